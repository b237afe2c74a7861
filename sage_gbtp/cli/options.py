r"""The options that several subcommands share, and their output. Importing this loads no library."""

from __future__ import annotations

import argparse
import re
import sys
import warnings
from collections.abc import Callable, Iterable
from typing import Any

TABLES = ("text", "csv", "json", "latex", "html")
PICTURES = ("svg", "png", "pdf")
Commands = Any  # argparse keeps the class of its subparsers private


def command(commands: Commands, name: str, summary: str, run: Callable[[Any], int | None]) -> argparse.ArgumentParser:
    r"""Add a subcommand."""
    parser = commands.add_parser(name, help=summary, description=summary[0].upper() + summary[1:] + ".")
    parser.set_defaults(run=run)
    return parser


def span(text: str) -> range:
    r"""Read ``A`` or ``A..B``."""
    ends = re.fullmatch(r"([0-9]{1,9})(?:(?:\.\.|-|:)([0-9]{1,9}))?", text)
    if not ends or not (numbers := range(int(ends[1]), int(ends[2] or ends[1]) + 1)):
        raise argparse.ArgumentTypeError(f"expected a number or a range such as 3..8, not {text!r}")
    return numbers


def add_numbers(parser: argparse.ArgumentParser, **meanings: str) -> None:
    r"""Add positional integers."""
    for name, meaning in meanings.items():
        parser.add_argument(name, type=int, metavar=name.upper(), help=meaning)


def add_output(parser: argparse.ArgumentParser, formats: Iterable[str] = TABLES + PICTURES, views: bool = True) -> None:
    r"""Add ``--format``, ``-o`` and perhaps ``--view``."""
    parser.add_argument("--format", choices=list(formats), help="default: by the suffix of FILE, or text")
    parser.add_argument("-o", "--output", metavar="FILE", help="write this file, whole or not at all")
    if views:
        parser.add_argument("--view", choices=["grid", "games", "players", "words"], help="how to lay the result out")


def add_reading(parser: argparse.ArgumentParser) -> None:
    r"""Add a file to read, and the flags that settle how."""
    parser.add_argument("file", metavar="FILE", help="a design, a schedule or a code; - for standard input")
    group = parser.add_argument_group("if the file is ambiguous")
    group.add_argument("--layout", choices=["rounds-down", "rounds-across", "games", "words"])
    group.add_argument("--entry", metavar="KEY", help="one design of a file that has several")
    group.add_argument("--delimiter", metavar="CHAR", help="what stands between fields, or 'tab'")
    group.add_argument("--separator", metavar="TEXT", help="what stands between the names in a cell")
    group.add_argument("--encoding", metavar="NAME", help="of the text, such as cp1250")


def add_search(parser: argparse.ArgumentParser, time_limit: float | None, seed: bool = True) -> None:
    r"""Add ``--seed`` and ``--time-limit``."""
    if seed:
        parser.add_argument("--seed", type=int, default=0, help="default: 0")
    if time_limit:
        parser.add_argument(
            "--time-limit", type=float, default=time_limit, metavar="SECONDS", help=f"default: {time_limit}"
        )


def add_workers(parser: argparse.ArgumentParser) -> None:
    r"""Add the options of an executor."""
    parser.add_argument("--workers", type=int, metavar="N", help="default: one a core")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")


def workers_of(arguments: argparse.Namespace) -> dict[str, Any]:
    r"""Return the options of an executor, as the library takes them."""
    return {"workers": arguments.workers, "scheduler": arguments.scheduler, "progress": not arguments.quiet}


def reading_of(arguments: argparse.Namespace) -> Any:
    r"""Return the flags that settle how a file is read."""
    from sage_gbtp.formats.draft import Options

    return Options(*(getattr(arguments, name) for name in Options._fields))


def remark(*lines: str) -> None:
    r"""Print remarks on standard error."""
    for line in lines:
        print(line, file=sys.stderr)


def load(filename: str) -> Any:
    r"""Return the design in a file, with the reader's warnings as remarks."""
    from sage_gbtp.designs.loading import load_design

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        design = load_design(filename)
    remark(*(str(warning.message) for warning in caught))
    return design


def output_format(arguments: argparse.Namespace) -> str:
    r"""Return the format, and refuse now an output that could not be written after the work."""
    from sage_gbtp.formats.files import check_writable
    from sage_gbtp.formats.writing import choose_format

    chosen = choose_format(arguments.format, arguments.output)
    if arguments.output is not None:
        check_writable(arguments.output)
    elif chosen in ("png", "pdf") and sys.stdout.isatty():
        raise ValueError(f"a {chosen} file would garble the terminal; use -o FILE")
    return chosen


def emit(arguments: argparse.Namespace, data: bytes) -> None:
    r"""Write data to the file of ``-o``, or to standard output."""
    from sage_gbtp.formats.files import write_atomically

    if arguments.output is not None:
        write_atomically(arguments.output, data)
    elif hasattr(sys.stdout, "buffer"):
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
    else:
        sys.stdout.write(data.decode(errors="replace"))


def emit_object(arguments: argparse.Namespace, result: Any) -> None:
    r"""Write a design, a code or a schedule, with its summary as a remark."""
    from sage_gbtp.formats.writing import render

    emit(
        arguments,
        render(result._record, output_format(arguments), arguments.view, repr(result), result._notes()),
    )
    sys.stdout.flush()
    remark(repr(result), *result._notes())
