"""The rules of the tree itself: imports point one way, and docstrings meet Sage's conventions."""

import ast
from pathlib import Path

import pytest

import sage_gbtp

ROOT = Path(sage_gbtp.__file__).parent
LAYERS = [
    "core",
    "formats",
    "constructions",
    "database",
    "planning",
    "codes",
    "designs",
    "search",
    "scheduling",
    "cli",
]
SOURCES = {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text("utf-8")) for path in ROOT.glob("*/*.py")}


def imports(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_a_folder_imports_only_from_those_above_it():
    assert {name.split("/")[0] for name in SOURCES} == set(LAYERS)
    upward = {
        (name, module.split(".")[1])
        for name, tree in SOURCES.items()
        for module in imports(tree)
        if module.startswith("sage_gbtp.") and LAYERS.index(module.split(".")[1]) > LAYERS.index(name.split("/")[0])
    }
    assert upward == {("codes/block_code.py", "designs")}  # C.design()


@pytest.mark.parametrize("name", SOURCES)
def test_docstrings(name):
    """Everything has a docstring; outside the kernels and the command, public functions have an example."""
    tree = SOURCES[name]
    for node in ast.walk(tree):
        if isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef)):
            assert ast.get_docstring(node), getattr(node, "name", "the module")
    for node in tree.body if "/_" not in name and not name.startswith("cli/") else ():
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
            assert "EXAMPLES" in ast.get_docstring(node), node.name
