r"""The tripling construction."""

from __future__ import annotations

import numpy as np

from sage_gbtp.constructions.transversal import latin_squares
from sage_gbtp.core.colouring import pi_witnesses
from sage_gbtp.core.table import Array, Table


def tripling(rbibd: Table, colours: Array, drtd: Table) -> Table:
    r"""
    Return a GBTD_1(3,m) from a 3-\*coloured RBIBD(m,3,1) and a DRTD(3,m).

    This is Proposition 5.1 of [CKLW2013]_. In copy `j` of the RBIBD a block of
    colour `c` lies on layer `c + j`; the copies are stacked and the DRTD adjoined.
    The point `x_i` has the number `im + x`. If the colouring has property `\Pi`,
    the result is special.

    EXAMPLES::

        sage: from sage_gbtp.constructions.transversal import doubly_resolvable
        sage: from sage_gbtp.constructions.tripling import tripling
        sage: from sage_gbtp.database.figures import figures
        sage: rbibd = figures()["Figure 1"]
        sage: tripling(rbibd.table, rbibd.colours, doubly_resolvable(3, 15)).shape
        (45, 15, 22)
    """
    m = rbibd.points
    colour = colours[rbibd.words, np.arange(rbibd.columns)].astype(np.int16)
    copy = (np.arange(3, dtype=np.int16)[:, None, None] - colour) % 3
    stack = copy * rbibd.rows + rbibd.words
    squares = latin_squares(drtd)
    if pi := pi_witnesses(rbibd, colours, 3):
        row, witnesses = pi
        for square, witness in zip(squares, witnesses):  # bring the witnesses into the cell (row, 0)
            there = int(np.argmax(square[:, 0] == row))
            square[[there, witness]] = square[[witness, there]]
    return Table(np.concatenate([stack, squares], axis=2).reshape(3 * m, -1), m)
