r"""What is true of the design in a file, whether or not it is valid."""

from __future__ import annotations

from collections import Counter
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix, triu

from sage_gbtp.core.check import check_columns, check_pairs, check_rows
from sage_gbtp.core.counts import closest_pair, row_counts
from sage_gbtp.core.kinds import classify
from sage_gbtp.core.limits import check_size
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import InvalidDesignError, Table
from sage_gbtp.formats.draft import Draft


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
    array, number = draft.array(), {name: x for x, name in enumerate(draft.visits())}
    v, m, n = len(number), len(array), len(draft.rounds)
    flags = [(number[name], r, j) for r, row in enumerate(array) for j, cell in enumerate(row) for name in set(cell)]
    x, r, j = np.array(flags).T
    check_size(v, m, max(m, n, sum(size**2 for size in Counter(zip(r, j)).values()) // v))
    cells, ones = (x, r * n + j), np.ones(len(x), dtype=int)
    incidence = csr_matrix((ones, cells))
    return _facts(
        (v, m, n),
        triu(incidence @ incidence.T, 1).tocsr().max(),
        csr_matrix((ones, (x, r)), (v, m)),
        None,
        fault,
    )


def facts_of(design: Draft | Record, lambd: int | None = None) -> dict[str, Any]:
    r"""
    Return the size, the index, the row counts and the kind of a design, and its first fault.

    It is valid if its columns partition the points and its rows are even, outside
    any holes, and if its index is at most ``lambd``.

    EXAMPLES::

        sage: from sage_gbtp.formats.facts import Draft, facts_of
        sage: facts_of(Draft([[(1, 2), (3, 4)], [(1, 3), (2, 4)]]))["fault"]
        'point 1 occurs 2 times in row 0; it must occur once'
    """
    try:
        record = design.record() if isinstance(design, Draft) else design
    except InvalidDesignError as error:
        assert isinstance(design, Draft)
        return _clashing(design, str(error))
    table, kind, fault = record.table, None, None
    check_size(table.points, table.rows, table.rows // 4)  # the counts of points by rows
    try:
        kind, _, table = classify(record)
        if kind == "BlockArray":
            check_columns(table, record.points)
            check_rows(table, record.points)
        if lambd is not None:
            check_pairs(Table(table.words, table.rows), lambd, labels=record.points)
    except InvalidDesignError as error:
        fault = str(error)
    counts = np.ma.array(row_counts(table))
    for hole in table.holes if fault is None else ():
        counts[np.ix_(hole.points, hole.rows)] = np.ma.masked
    return _facts(table.shape, closest_pair(table)[0], counts if counts.count() else counts.data, kind, fault)
