r"""
These are the options that several subcommands share, and the ways in which they read and write.

Importing this module loads no library.

EXAMPLES::

    sage: from argparse import ArgumentParser
    sage: from sage_gbtp.cli import options
    sage: parser = ArgumentParser()
    sage: options.add_output(parser)
    sage: options.output_format(parser.parse_args(["--format", "csv"])), options.span("3..8")
    ('csv', range(3, 9))
"""

from __future__ import annotations

import argparse
import os
import re
import sys
import time
from collections.abc import Callable, Iterable
from typing import Any

TABLES = ("text", "csv", "xlsx", "json", "latex", "html")
PICTURES = ("svg", "png", "pdf")
INSTANT = 1e-3  # seconds; the library takes only a positive time limit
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
    r"""Add the flags that settle how a file is read."""
    group = parser.add_argument_group("if a file is ambiguous")
    group.add_argument(
        "--columns",
        metavar="ROLES",
        help="the role of each column, as in skip,round,home,away, or of some, as in Ref=skip; "
        "the roles are round, venue, player, home, away, game, bye, seat and skip",
    )
    group.add_argument("--entry", metavar="KEY", help="one design or sheet of a file that has several")
    group.add_argument("--lines", metavar="A..B", help="read only these lines of the file, counted from 1")
    group.add_argument("--delimiter", metavar="CHAR", help="what stands between fields, or tab, gap, space or line")
    group.add_argument("--encoding", metavar="NAME", help="of the text, such as cp1250")
    group.add_argument("--layout", choices=["rounds-down", "rounds-across", "games", "opponents", "words"])
    group.add_argument("--separator", metavar="TEXT", help="what stands between the names in a cell")
    group.add_argument("--bye", metavar="WORD", help="the one word that marks a bye; - if every word is a name")
    group.add_argument("--holes", action="store_true", help="missing games may be the holes of an IGBTP or a frame")


def add_file(parser: argparse.ArgumentParser) -> None:
    r"""Add a file to read, with its flags."""
    parser.add_argument("file", metavar="FILE", help="a design, a schedule or a code; - for standard input")
    add_reading(parser)


def add_search(parser: argparse.ArgumentParser, time_limit: float | None, seed: bool = True) -> None:
    r"""Add ``--seed`` and ``--time-limit``."""
    if seed:
        parser.add_argument("--seed", type=int, default=0, help="default: 0")
    if time_limit:
        parser.add_argument(
            "--time-limit", type=float, default=time_limit, metavar="SECONDS", help=f"default: {time_limit}"
        )


def add_group(parser: argparse.ArgumentParser, name: str, permuted: str) -> None:
    r"""Add a flag that takes the generators of a group."""
    meaning = f"generators that permute {permuted}, as cycles from 1 such as '(1,2,3)(4,5)' or as JSON lists of images"
    parser.add_argument(f"--{name}", nargs="+", metavar="GENERATOR", help=meaning)


def add_workers(parser: argparse.ArgumentParser) -> None:
    r"""Add the options of an executor."""
    parser.add_argument("--workers", type=int, metavar="N", help="default: one a core")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")


def workers_of(arguments: argparse.Namespace) -> dict[str, Any]:
    r"""Return the options of an executor, as the library takes them."""
    return {"workers": arguments.workers, "scheduler": arguments.scheduler, "progress": not arguments.quiet}


def time_left(arguments: argparse.Namespace) -> float:
    r"""Return what is left of ``--time-limit``, now that Sage has loaded and the input is read."""
    from sage_gbtp.core.arguments import seconds

    left = seconds("time_limit", arguments.time_limit) - (time.monotonic() - arguments.started)
    return max(left, INSTANT)


def reading_of(arguments: argparse.Namespace) -> Any:
    r"""Return the flags that settle how a file is read."""
    from sage_gbtp.formats.reading.flags import Options

    return Options(**{name: getattr(arguments, name) for name in Options._fields if name in arguments})


def remark(*lines: str) -> None:
    r"""Print remarks on standard error."""
    for line in lines:
        print(line, file=sys.stderr)


def read(arguments: argparse.Namespace, filename: str, keeps_details: bool = False) -> Any:
    r"""Return the reading of the one design in a file, and print the reader's remarks."""
    from sage_gbtp.formats.reading.reader import read_design

    remarks: list[str] = []
    design = read_design(filename, reading_of(arguments), getattr(arguments, "entry", None), remarks, keeps_details)
    remark(*(f"{filename}: {line}" for line in remarks))
    return design


def load(arguments: argparse.Namespace, filename: str) -> Any:
    r"""Return the design in a file as a Sage object."""
    from sage_gbtp.designs.classes import narrowest_design
    from sage_gbtp.formats.reading.draft import record_of

    return narrowest_design(record_of(read(arguments, filename), reading_of(arguments).holes))


def overwrites(arguments: argparse.Namespace, filename: str) -> bool:
    r"""Return whether the output would replace this file, under whatever name."""
    try:
        source = os.fstat(0) if filename == "-" else os.stat(os.path.expanduser(filename))
        target = os.path.expanduser(arguments.output or "")
        return os.path.isfile(target) and os.path.samestat(source, os.stat(target))
    except OSError:
        return False


def output_format(arguments: argparse.Namespace, *inputs: str) -> str:
    r"""Return the format, and refuse now an output that could not be written, or that would replace an input."""
    from sage_gbtp.core.disk import check_writable
    from sage_gbtp.formats.writing.rendering import choose_format

    chosen = choose_format(arguments.format, arguments.output)
    if any(overwrites(arguments, filename) for filename in inputs):
        raise ValueError(f"{arguments.output} is also the input, which would be lost; write to another file")
    if arguments.output is not None:
        check_writable(arguments.output)
    elif chosen in ("png", "pdf", "xlsx") and sys.stdout.isatty():
        raise ValueError(f"a {chosen} file would garble the terminal; use -o FILE")
    return chosen


def write_out(data: bytes | str) -> None:
    r"""Write all of some data, or of a line of text, to standard output, or raise."""
    if isinstance(data, str):
        data = f"{data}\n".encode(sys.stdout.encoding or "utf-8", "backslashreplace")
    if not hasattr(sys.stdout, "buffer"):
        sys.stdout.write(data.decode(errors="replace"))
        return
    try:
        sys.stdout.flush()
        left = memoryview(data)
        while left:  # an unbuffered stream may take only a part
            left = left[sys.stdout.buffer.write(left) or 0 :]
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python would try again as it ends
        raise type(error)(f"cannot write standard output: {error.strerror}") from None


def emit(arguments: argparse.Namespace, data: bytes) -> None:
    r"""Write data to the file of ``-o``, or to standard output."""
    from sage_gbtp.core.disk import write_atomically

    if arguments.output is not None:
        write_atomically(arguments.output, data)
    else:
        write_out(data)


def emit_object(arguments: argparse.Namespace, result: Any) -> None:
    r"""Write a design, a code or a schedule, with its summary as a remark."""
    from sage_gbtp.formats.writing.rendering import render

    emit(arguments, render(result._record, output_format(arguments), arguments.view, repr(result), result._notes()))
    remark(repr(result), *result._notes())
