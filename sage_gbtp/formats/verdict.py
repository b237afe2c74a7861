r"""
This module finds what is true of the design in a file, whether or not it is valid.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: from sage_gbtp.formats.verdict import examined
    sage: facts = examined(read_text("Round,Court 1,Court 2\n1,1-2,3-4\n2,2-4,1-4", Options())[""])[0]
    sage: facts["valid"], facts["points"], facts["fault"]
    (False,
     4,
     'point 4 occurs twice in column 1, in rows 0 and 1; a column holds a point once')
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from sage_gbtp.core.check import check_pairs, check_rows
from sage_gbtp.core.counts import closest_pair, row_counts
from sage_gbtp.core.kinds import classify
from sage_gbtp.core.limits import check_size
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import ABSENT, InvalidDesignError, Table
from sage_gbtp.formats.reading.draft import Design, Draft, record_of
from sage_gbtp.formats.writing.markup import as_text, shown
from sage_gbtp.formats.writing.rendering import printed
from sage_gbtp.formats.writing.views import Sheet, sides_of

NAMED = 10  # missing points in a message


def _facts(shape: tuple[int, ...], index: Any, counts: Any, kind: str | None, fault: str | None) -> dict[str, Any]:
    r"""Return the facts under the keys that ``verify --json`` prints."""
    return dict(zip(("points", "rows", "columns"), shape)) | {
        "index": int(index),
        "row_counts": [int(counts.min()), int(counts.max())],
        "valid": fault is None,
        "kind": kind,
        "fault": fault,
    }


def _clashing(draft: Draft, fault: str) -> dict[str, Any]:
    r"""Return the facts of an array that is no table, since a column holds a point twice."""
    from scipy.sparse import csr_matrix, triu  # slow to import, and seldom needed

    v, m, n = len(draft.labels), draft.venues, draft.rounds
    x, j, r = np.unique(draft.playing[:3], axis=1).astype(np.intp)
    check_size(v, m, max(m, n, int((np.bincount(r * n + j) ** 2).sum()) // v))
    ones = np.ones(len(x), dtype=int)
    incidence = csr_matrix((ones, (x, r * n + j)), (v, m * n))
    index = triu(incidence @ incidence.T, 1).tocsr().max()
    return _facts((v, m, n), index, csr_matrix((ones, (x, r)), (v, m)), None, fault)


def _check_present(record: Record) -> None:
    r"""Check that nobody is absent, and name all who are from the first column that lacks any."""
    absent = record.table.words == ABSENT
    if len(lacking := np.flatnonzero(absent.any(axis=0))):
        j = lacking[0]
        *others, last = [repr(record.points[x]) for x in np.flatnonzero(absent[:, j]).tolist()]
        others = others if len(others) <= NAMED else [*others[:NAMED], f"{len(others) - NAMED} others"]
        who = f"points {', '.join(others)} and {last} are" if others else f"point {last} is"
        heading = record.column_names[j] if record.column_names else j
        where = f"column {j}" if str(heading) == str(j) else f"column {j} (round {heading!r})"
        raise InvalidDesignError(f"{who} missing from {where}; a column holds each point once")


def as_read(design: Design) -> str:
    r"""Return the rounds of a file as a table, with any name that a round repeats; or the words of a code."""
    if not isinstance(design, Draft):
        return printed(replace(design.record, kind=design.record.kind or "BlockCode"))
    cells: list[list[list[str]]] = [[[] for _ in range(design.venues)] for _ in range(design.rounds)]
    for x, j, r, _ in design.playing.T[np.argsort(design.playing[3], kind="stable")].tolist():
        cells[j][r].append(shown(design.labels[x]))
    venues = design.venue_names or [f"Venue {r + 1}" for r in range(design.venues)]
    rounds = design.round_names or [str(j + 1) for j in range(design.rounds)]

    def game(names: list[str]) -> str:
        r"""Return a cell, with its sides."""
        return " v ".join(sides_of(names, len(names) // design.side)) or "-"

    lines = [[shown(name), *map(game, games)] for name, games in zip(rounds, cells)]
    return f"read with {design.how}:\n" + as_text([Sheet("", ["Round", *map(shown, venues)], lines)]).rstrip()


def examined(design: Design, lambd: int | None = None, holes: bool = False) -> tuple[dict[str, Any], Record | None]:
    r"""
    Return the facts of a design, and its record with any holes that were found, unless a column repeats a point.

    The facts are its size, its index, its row counts, its kind and its first fault.
    It is valid if its columns partition the points and its rows are even, outside
    any holes, and if its index is at most ``lambd``. With ``holes``, absent points may be holes.

    EXAMPLES::

        sage: from sage_gbtp.formats.reading.reader import Options, read_text
        sage: from sage_gbtp.formats.verdict import examined
        sage: examined(read_text("1-2,3-4\n1-3,2-4", Options())[""])[0]["fault"]
        'point 1 occurs 2 times in row 0; it must occur once'
    """
    try:
        record = record_of(design, holes)
    except InvalidDesignError as error:
        assert isinstance(design, Draft)
        return _clashing(design, str(error)), None
    table, kind, fault = record.table, None, None
    check_size(table.points, table.rows, table.rows // 4)  # the counts of points by rows
    try:
        kind, _, table = classify(record)
        if kind == "BlockArray":
            _check_present(record)
            check_rows(table, record.points)
        if lambd is not None:
            check_pairs(Table(table.words, table.rows), lambd, labels=record.points)
    except InvalidDesignError as error:
        fault = str(error)
    counts = np.ma.array(row_counts(table))
    if fault is None:
        for hole in table.holes:
            counts[np.ix_(hole.points, hole.rows)] = np.ma.masked
    facts = _facts(table.shape, closest_pair(table)[0], counts if counts.count() else counts.data, kind, fault)
    if kind in ("IGBTP", "FrGBTD") and not record.table.holes:
        facts["holes_inferred"] = True
    return facts, replace(record, table=table)
