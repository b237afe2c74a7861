r"""
Special cells.

A GBTD of index `\lambda` is special if one block stands `\lambda` times in a row
that holds its points nowhere else. Emptying those cells leaves an IGBTP.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sage_gbtp.core.table import ABSENT, Hole, Table


def special_cells(table: Table, lambd: int) -> Iterator[Hole]:
    r"""
    Yield each special block as the hole that it would leave.

    EXAMPLES::

        sage: from sage_gbtp.core.special import Table, special_cells
        sage: list(special_cells(Table([[0], [0], [0]], 1), 1))
        [Hole(points=(0, 1, 2), rows=(0,), columns=(0,))]
    """
    for r in range(table.rows):
        inside = table.words == r
        points, columns = np.divmod(np.flatnonzero(inside), table.columns)
        visits = np.bincount(points, minlength=table.points)
        blocks = {}
        for j in np.setdiff1d(columns, columns[visits[points] != lambd]):
            blocks[tuple(points[columns == j].tolist())] = j
        for block in blocks:
            where = np.flatnonzero(inside[block[0]])
            if (inside[:, where] == inside[:, where[:1]]).all():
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
