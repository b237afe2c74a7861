r"""
This module tabulates the bounds on codes, as a list or as a grid, and sets them beside published records.

EXAMPLES::

    sage: from sage_gbtp.formats.writing.bound_tables import grid, requests
    sage: sheet = grid(requests(range(7, 9), range(5, 7), range(8, 9)))
    sage: sheet.header, sheet.lines
    (['q', 'n', 'd = 5', 'd = 6'], [['8', '7', '336 Gc', '56 Gc'], ['8', '8', '...-926 Ot', '336 Gc']])
"""

from __future__ import annotations

import json
from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import NamedTuple

from sage.rings.integer import Integer

from sage_gbtp.codes.catalogue import code_parameters, eswc_bounds
from sage_gbtp.core.limits import TooLargeError
from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.core.phrases import figure
from sage_gbtp.data import stored_table
from sage_gbtp.formats.writing.views import Sheet
from sage_gbtp.planning.codes.bounds import upper_bound
from sage_gbtp.planning.codes.code_rules import best_code
from sage_gbtp.planning.codes.code_steps import size_of
from sage_gbtp.planning.codes.stored_bounds import by_shape
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.rules import default_planner

MOST_LINES = 100_000
NUMBERS = ["q", "n", "d", "lower", "upper"]


class Published(NamedTuple):
    r"""The size of a published code, an upper bound if the source has one, and where and when that was."""

    lower: int | None
    upper: int | None
    source: str
    date: str


@cache
def published() -> dict[CodeShape, Published]:
    r"""Return the published records. For binary codes of odd length, the code has the one weight `(n - 1)/2`."""
    return {
        shape: Published(lower, upper, table["source"], table["date"])
        for table in stored_table("published")
        for shape, (lower, upper) in by_shape(table["sizes"]).items()
    }


def requests(lengths: range | None, distances: range | None, alphabets: range) -> list[CodeShape]:
    r"""Return the parameters in these ranges; the distances default to `n - 2` and `n - 1`, and the length to `q`."""
    if (1 if lengths is None else len(lengths)) * len(alphabets) * len(distances or "12") > MOST_LINES:
        raise TooLargeError(f"a table has at most {MOST_LINES} lines; ask for smaller ranges")
    pairs = zip(alphabets, alphabets) if lengths is None else product(alphabets, lengths)
    return [code_parameters(n, d, q) for q, n in pairs for d in distances or (n - 2, n - 1) if 1 <= d <= n]


def listed(wanted: Iterable[CodeShape]) -> Sheet:
    r"""Return a line of :func:`eswc_bounds` for each request, with all digits."""
    lines = []
    for n, d, q in wanted:
        lower, upper = eswc_bounds(n, d, q)
        numbers = (str(Integer(int(x))) for x in (q, n, d, lower, upper))  # Python limits the digits that it prints
        lines.append([*numbers, "yes" if lower == upper else "?", str(lower.step), upper.reason])
    return Sheet("", [*NUMBERS, "optimal", "built by", "bounded by"], lines)


def with_numbers(sheet: Sheet) -> bytes:
    r"""Return such a list as JSON whose numbers are not in quotes."""
    objects = (
        ", ".join(f'"{key}": {text if key in NUMBERS else json.dumps(text)}' for key, text in zip(sheet.header, line))
        for line in sheet.lines
    )
    return ("[" + ",".join(f"\n {{{fields}}}" for fields in objects) + "\n]\n").encode()


def _letter(plan: Plan) -> str:
    r"""Return the letter of the code that a plan starts from; one with no letter and no structure is a design."""
    return plan.letter or (_letter(plan.parts[0]) if plan.structure and plan.parts else "D")


def _cell(request: CodeShape) -> str:
    r"""Return the bounds, or the one size if they meet, with their letters and any published size that differs."""
    plan, upper, record = best_code(default_planner(), *request), upper_bound(*request), published().get(request)
    sizes = "-".join(map(figure, sorted({size_of(plan), int(upper)})))
    differs = record and record.lower not in (None, size_of(plan))
    return f"{sizes} {_letter(plan)}{upper.letter}" + (f" [{record.lower}]" if record and differs else "")


def grid(wanted: list[CodeShape]) -> Sheet:
    r"""Return a grid with a line for each alphabet and length, and a column for each distance."""
    cells, distances = {request: _cell(request) for request in wanted}, sorted({d for _, d, _ in wanted})
    rows = dict.fromkeys((q, n) for n, _, q in wanted)
    lines = [[str(q), str(n), *(cells.get(CodeShape(n, d, q), "") for d in distances)] for q, n in rows]
    return Sheet("", ["q", "n", *(f"d = {d}" for d in distances)], lines)


def beside_records() -> Sheet:
    r"""Return the published records that differ from our lower bounds, or that are below our upper ones."""
    lines = []
    for (n, d, q), record in sorted(published().items(), key=lambda item: (item[0][2], *item[0][1::-1])):
        lower, upper = eswc_bounds(n, d, q)
        if record.lower not in (None, lower) or (record.upper or upper) < upper:
            sizes = (str(size or "-") for size in (q, n, d, lower, record.lower, upper, record.upper))
            lines.append([*sizes, record.source, record.date])
    return Sheet("", ["q", "n", "d", "lower", "published", "upper", "published upper", "source", "date"], lines)
