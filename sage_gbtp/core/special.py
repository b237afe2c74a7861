r"""
Special cells.

A GBTD of index `\lambda` is special if one block stands `\lambda` times in a row
that holds its points nowhere else. Emptying those cells leaves an IGBTP.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sage_gbtp.core.counts import cell_sizes, row_counts
from sage_gbtp.core.table import ABSENT, Hole, Table


def special_cells(table: Table, lambd: int) -> Iterator[Hole]:
    r"""
    Yield each special block as the hole that it would leave.

    EXAMPLES::

        sage: from sage_gbtp.core.special import Table, special_cells
        sage: list(special_cells(Table([[0], [0], [0]], 1), 1))
        [Hole(points=(0, 1, 2), rows=(0,), columns=(0,))]
    """
    elsewhere = np.take_along_axis(row_counts(table) != lambd, table.words, axis=1)
    spoiled = cell_sizes(Table(np.where(elsewhere, table.words, ABSENT), table.rows))
    seen = set()
    for r, j in np.argwhere(spoiled == 0).tolist():
        block = np.flatnonzero(table.words[:, j] == r)
        if len(block) and (r, block[0]) not in seen:
            seen.add((r, block[0]))
            where = np.flatnonzero(table.words[block[0]] == r)
            if ((table.words[:, where] == r) == (table.words[:, [j]] == r)).all():
                yield Hole.of(block, [r], where)


def open_hole(table: Table, hole: Hole) -> Table:
    r"""
    Return ``table`` with the subarray of ``hole`` emptied.

    EXAMPLES::

        sage: from sage_gbtp.core.special import Hole, Table, open_hole
        sage: open_hole(Table([[0, 1], [1, 0]], 2), Hole.of([0], [0], [0])).words.tolist()
        [[-1, 1], [1, 0]]
    """
    words = table.words.copy()
    words[np.ix_(hole.points, hole.columns)] = ABSENT
    return Table(words, table.rows, (*table.holes, hole))
