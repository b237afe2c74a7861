r"""
Parse the command line, run a subcommand, and turn errors into exit codes.

Exit 0: done, or valid. Exit 1: invalid, impossible or not known. Exit 2: a bad
call or an unreadable file.

Each module in ``COMMANDS`` has ``register(commands)``, which adds its parsers and
sets ``run`` on each. They import the library inside ``run``, so that ``--help``
and ``--version`` load neither Sage nor NumPy.
"""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from sage_gbtp.cli.version import describe

COMMANDS = ("catalogue", "verify", "table", "search", "scheduling", "powerline")
INTERRUPTED = 130
BROKEN_PIPE = 141


def parser() -> argparse.ArgumentParser:
    r"""Return the parser of the whole command."""
    top = argparse.ArgumentParser(
        prog="sage-gbtp",
        description="Balanced tournament designs, equitable symbol weight codes and fair schedules.",
        epilog="Exit status: 0 done or valid; 1 invalid, impossible or not known; 2 a bad call or file.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    top.add_argument("--version", action="version", version=describe())
    commands = top.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name in COMMANDS:
        import_module(f"sage_gbtp.cli.{name}").register(commands)
    return top


def _status(error: Exception) -> int:
    r"""Return the exit code of an error that is the user's to mend."""
    # Compared by name, since EmptySetError is Sage's and Sage may not be loaded.
    names = {kind.__name__ for kind in type(error).__mro__}
    no = {"EmptySetError", "NotImplementedError", "InvalidDesignError", "SearchTimeoutError"}
    return 1 if names & no else 2


def main(argv: Sequence[str] | None = None) -> int:
    r"""
    Run the command and return its exit code.

    EXAMPLES::

        sage: from sage_gbtp.cli.main import main
        sage: main(["design", "3", "5"])
        sage-gbtp: ...
        1
    """
    arguments = parser().parse_args(argv)
    try:
        status = arguments.run(arguments) or 0
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except KeyboardInterrupt:
        print("sage-gbtp: interrupted", file=sys.stderr)
        return INTERRUPTED
    except (ValueError, TypeError, OSError, ImportError, NotImplementedError, MemoryError) as error:
        print(f"sage-gbtp: {str(error) or 'out of memory'}", file=sys.stderr)
        return _status(error)
