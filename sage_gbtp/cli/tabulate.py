r"""
The subcommand ``table`` prints what can be built, or the bounds on codes: as a list, as a grid, or beside the records.

EXAMPLES::

    sage: from sage_gbtp.cli.main import main
    sage: main(["table", "--up-to", "20", "--format", "csv"])
    family,sizes,built,impossible,only cited,unknown
    "GBTD_1(3,m)",odd m,8 of 10,"3, 5",-,-
    ...
    0
"""

from __future__ import annotations

from argparse import Namespace
from typing import TYPE_CHECKING

from sage_gbtp.cli import options

if TYPE_CHECKING:
    from sage_gbtp.core.parameters import CodeShape

MOST_ROWS = 300


def _requests(arguments: Namespace) -> list[CodeShape]:
    r"""Return the parameters that the ranges ask for, as far as the length ``--up-to``."""
    from sage_gbtp.core.arguments import integer
    from sage_gbtp.formats.writing.bound_tables import requests

    step = integer("--step", arguments.step)
    end = None if arguments.up_to is None else integer("--up-to", arguments.up_to) + 1

    def lengths(given: range | None, default: range) -> range:
        r"""Return a range of lengths, which ends no later than asked."""
        return range(given.start, min(given.stop, end or given.stop)) if given else range(3, end or default.stop)

    distances, alphabets = arguments.d and arguments.d[::step], range(3, 7)
    if arguments.permutations:
        return requests(None, distances, lengths(arguments.q, alphabets))
    return requests(lengths(arguments.n, range(3, 11))[::step], distances, arguments.q or alphabets)


def _table(arguments: Namespace) -> None:
    r"""Run ``table``."""
    chosen = options.output_format(arguments)
    from sage_gbtp.formats.writing import bound_tables, coverage
    from sage_gbtp.formats.writing.rendering import render_sheets

    has_ranges = any((arguments.n, arguments.d, arguments.q, arguments.permutations))
    what = arguments.what or ("bounds" if has_ranges else "coverage")
    if arguments.numbers and (what, chosen) != ("bounds", "json"):
        raise ValueError("--numbers is for table bounds as JSON")
    if what == "records" and (has_ranges or arguments.up_to is not None):
        raise ValueError("table records takes no range; table grid shows the records within one")
    sheet = {
        "coverage": lambda: coverage.coverage(MOST_ROWS if arguments.up_to is None else arguments.up_to),
        "bounds": lambda: bound_tables.listed(_requests(arguments)),
        "grid": lambda: bound_tables.grid(_requests(arguments)),
        "records": bound_tables.beside_records,
    }[what]()
    data = bound_tables.with_numbers(sheet) if arguments.numbers else render_sheets([sheet], chosen, "sage_gbtp")
    options.emit(arguments, data)


def register(commands: options.Commands) -> None:
    r"""Add the subcommand."""
    parser = options.command(commands, "table", "print what can be built, or bounds on codes over a range", _table)
    parser.add_argument("what", nargs="?", choices=["coverage", "bounds", "grid", "records"], help="default: coverage")
    meaning = f"coverage: the most rows, by default {MOST_ROWS}; bounds: the greatest length"
    parser.add_argument("--up-to", type=int, metavar="M", help=meaning)
    parser.add_argument("--numbers", action="store_true", help="bounds: write numbers in JSON without quotes")
    lengths = parser.add_mutually_exclusive_group()
    lengths.add_argument("--n", type=options.span, metavar="A..B", help="bounds: the lengths; default: 3..10")
    lengths.add_argument("--permutations", action="store_true", help="bounds: only the length q")
    parser.add_argument(
        "--d", type=options.span, metavar="A..B", help="bounds: the distances; default: n - 2 and n - 1"
    )
    parser.add_argument("--q", type=options.span, metavar="A..B", help="bounds: the alphabets; default: 3..6")
    parser.add_argument("--step", type=int, default=1, metavar="S", help="bounds: every S-th length and distance")
    options.add_output(parser, options.TABLES, views=False)
