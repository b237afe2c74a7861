"""The commands shown in the README and the manual print what is shown; ``sage -t`` runs the other examples."""

import doctest
import re
import shlex
import textwrap
from pathlib import Path

import pytest

import sage_gbtp

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("doc/*.rst"))]}
CONSOLE = re.compile(r"^```console\n(.*?)^```|^\.\. code-block:: console\n\n((?:   [^\n]*\n)+)", re.M | re.S)


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if CONSOLE.search(text)])
def test_commands(cli, page):
    for block in CONSOLE.findall(PAGES[page]):
        for example in re.split(r"^\$ ", textwrap.dedent("".join(block)), flags=re.M)[1:]:
            command, shown = example.split("\n", 1)
            program, *words = shlex.split(command)
            result = cli(*words)
            assert (program, result.status) == ("sage-gbtp", 0), command
            assert doctest.OutputChecker().check_output(shown, result.out + result.err, doctest.ELLIPSIS), result


def test_the_readmes_python():
    (block,) = re.findall(r"^```pycon\n(.*?)^```", PAGES["README.md"], re.M | re.S)
    outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(block, {}, "README", None, 0))
    assert outcome.attempted and not outcome.failed


def test_the_reference_has_every_export():
    assert set(sage_gbtp.__all__) <= set(re.findall(r"^\.\. auto\w+:: (\w+)$", PAGES["reference.rst"], re.M))
