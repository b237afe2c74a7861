r"""
The kinds of array, each as a list of the checker's rules.

A GBTP has no hole, an IGBTP one, and a frame a partition into them. A GBTD, a
frame and a DRTD have one block size and cover their pairs exactly.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from sage_gbtp.core.check import check_block_size, check_columns, check_pairs, check_rows
from sage_gbtp.core.counts import cell_sizes, closest_pair
from sage_gbtp.core.table import ABSENT, Hole, InvalidDesignError, Labels, Table

KINDS = ("GBTD", "DRTD", "GBTP", "FrGBTD", "IGBTP", "BlockArray")  # narrower kinds first
UNIFORM = ("GBTD", "DRTD", "FrGBTD")


def _shape_fault(table: Table, kind: str, lambd: int) -> str | None:
    r"""Say what is wrong with the numbers of points, rows, columns and holes."""
    v, m, n = table.shape
    k, holes = v // m, table.holes
    if kind in ("GBTP", "GBTD") and holes:
        return f"a {kind} has no hole"
    if kind == "IGBTP" and len(holes) != 1:
        return f"an IGBTP has one hole, not {len(holes)}"
    if kind not in UNIFORM:
        return None
    if v % m or k < 2:
        return f"a {kind} with {m} rows has {m}k points for a block size k >= 2, not {v}"
    if kind == "GBTD":
        if n * (k - 1) != lambd * (v - 1):
            return (
                f"a GBTD of index {lambd} on {v} points with block size {k} has "
                f"{lambd * (v - 1)}/{k - 1} columns, not {n}"
            )
        return None
    if tuple(map(sum, zip(*(hole.shape for hole in holes)))) != (table.shape if kind == "FrGBTD" else (v, 0, 0)):
        return f"the groups of a {kind} partition its points" + ", rows and columns" * (kind == "FrGBTD")
    if kind == "DRTD":
        square = m == n and lambd == 1 and all(len(hole.points) == m for hole in holes)
        return None if square else "a DRTD of order n has index 1, n rows, n columns and groups of n points"
    for i, (points, rows, columns) in enumerate(hole.shape for hole in holes):
        if points != k * rows or columns * (k - 1) != lambd * points or not points:
            return (
                f"group {i} has {points} points, {rows} rows and {columns} columns; at index {lambd} "
                f"a group of g points owns g/{k} rows and {lambd}g/{k - 1} columns"
            )
    return None


def check_kind(table: Table, kind: str, lambd: int, labels: Labels | None = None) -> None:
    r"""
    Check that ``table`` is an array of this kind and index.

    EXAMPLES::

        sage: from sage_gbtp.core.kinds import Table, check_kind
        sage: check_kind(Table([[0], [0], [0]], 1), "GBTD", 1)
        sage: check_kind(Table([[0], [0], [0]], 1), "IGBTP", 1)
        Traceback (most recent call last):
        ...
        InvalidDesignError: an IGBTP has one hole, not 0
    """
    if kind == "BlockArray":
        return
    check_columns(table, labels)
    if fault := _shape_fault(table, kind, lambd):
        raise InvalidDesignError(fault)
    if kind in UNIFORM:
        check_block_size(table, table.points // table.rows)
    check_rows(table, labels)
    check_pairs(table, lambd, kind in UNIFORM, labels)


def find_holes(table: Table) -> Table:
    r"""
    Return ``table`` with the holes that its absent points suggest; nothing is checked.

    Points that miss the same columns form a hole, with the rows that hold none of them.

    EXAMPLES::

        sage: from sage_gbtp.core.kinds import Table, find_holes
        sage: find_holes(Table([[-1, 1], [1, 0]], 2)).holes
        (Hole(points=(0,), rows=(0,), columns=(0,)),)
    """
    absent = table.words == ABSENT
    classes = defaultdict(list)
    for x in np.flatnonzero(absent.any(axis=1)):
        classes[absent[x].tobytes()].append(x)
    holes = []
    for points in classes.values():
        columns = np.flatnonzero(absent[points[0]])
        used = np.union1d(table.words[points], table.words[:, columns])
        holes.append(Hole.of(points, np.setdiff1d(np.arange(table.rows), used), columns))
    return Table(table.words, table.rows, tuple(holes))


def find_groups(table: Table) -> Table:
    r"""
    Return ``table`` with the groups that it has if it is a DRTD; nothing is checked.

    EXAMPLES::

        sage: from sage_gbtp.core.kinds import Table, find_groups
        sage: [group.points for group in find_groups(Table([[0], [0]], 1)).holes]
        [(0,), (1,)]
    """
    free = np.ones(table.points, dtype=bool)
    groups = []
    while free.any():
        x = free.argmax()
        group = free & (table.words != table.words[x]).all(axis=1)
        group[x] = True
        groups.append(Hole.of(np.flatnonzero(group)))
        free &= ~group
    return Table(table.words, table.rows, tuple(groups))


def narrowest(table: Table) -> tuple[str, int, Table]:
    r"""
    Return the narrowest kind that fits, the index, and the table with that kind's holes.

    EXAMPLES::

        sage: from sage_gbtp.core.kinds import Table, narrowest
        sage: narrowest(Table([[0, 1], [1, 0], [0, 1]], 2))[:2]
        ('GBTP', 2)
    """
    lambd = max(closest_pair(table)[0], 1)
    holed = table if table.holes else find_holes(table)
    for kind in KINDS[:-1]:
        candidate = holed
        if kind == "DRTD" and not holed.holes:
            if (table.columns, lambd) != (table.rows, 1) or np.ptp(cell_sizes(table)):
                continue
            candidate = find_groups(table)
        try:
            check_kind(candidate, kind, lambd)
        except InvalidDesignError:
            continue
        return kind, lambd, candidate
    return "BlockArray", lambd, table
