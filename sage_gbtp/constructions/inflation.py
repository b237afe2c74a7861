r"""Inflation by a DRTD, and the product of two GBTDs that it gives."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sage_gbtp.constructions.filling import embed
from sage_gbtp.constructions.transversal import latin_squares
from sage_gbtp.core.counts import places
from sage_gbtp.core.special import special_cells
from sage_gbtp.core.table import ABSENT, Array, Hole, Table, blank


def _spread(items: Sequence[int], n: int) -> Array:
    r"""Return the numbers of the ``n`` copies of each item."""
    return (np.array(items, dtype=np.intp)[:, None] * n + np.arange(n)).ravel()


def inflate(frame: Table, drtd: Table) -> Table:
    r"""
    Return an FrGBTD(k, nT) from an FrGBTD(k, T) of any index and a DRTD(k,n).

    This is Proposition 5.7 of [CKLW2013]_: each point, row and column becomes `n`,
    and each block a copy of the DRTD.

    EXAMPLES::

        sage: from sage_gbtp.constructions.inflation import inflate
        sage: from sage_gbtp.constructions.transversal import doubly_resolvable
        sage: from sage_gbtp.database.figures import figures
        sage: inflate(figures()["Figure 10"].table, doubly_resolvable(2, 3)).holes[0]
        Hole(points=(0, 1, 2, 12, 13, 14), rows=(0, 1, 2), columns=(0, 1, 2, 3, 4, 5))
    """
    v, m, columns = frame.shape
    n, squares, place = drtd.rows, latin_squares(drtd), places(frame)
    words = blank(v * n, m * n, columns * n)
    tiles = words.reshape(v, n, columns, n)
    for x, word in enumerate(frame.words):
        np.add(squares[place[x]].transpose(1, 0, 2), word[:, None] * n, out=tiles[x])
        tiles[x][:, word == ABSENT] = ABSENT
    return Table(words, m * n, tuple(Hole.of(*(_spread(part, n) for part in hole)) for hole in frame.holes))


def product(outer: Table, drtd: Table, inner: Table, lambd: int) -> Table:
    r"""
    Return a GBTD(k, qg) from a GBTD(k,q) with a parallel class of special cells, a DRTD(k,g) and a GBTD(k,g).

    This is not in the paper. Inflate the outer design, and put the inner one in
    place of each inflated special block. Its surplus columns are shared, since
    the special blocks partition the points and the rows. The result is special
    if the inner design is.

    EXAMPLES::

        sage: from sage_gbtp.constructions.finite_field import paper_starter
        sage: from sage_gbtp.constructions.inflation import product
        sage: from sage_gbtp.constructions.transversal import doubly_resolvable
        sage: seven = paper_starter(7).develop()
        sage: product(seven, doubly_resolvable(3, 7), seven, 1).shape
        (147, 49, 73)
    """
    k, g = outer.points // outer.rows, inner.rows
    holes = tuple(hole for hole in special_cells(outer, lambd) if hole.points == tuple(_spread(hole.rows, k)))
    large = inflate(Table(outer.words, outer.rows, holes), drtd)
    shared = range(large.columns, large.columns + inner.columns - lambd * g)
    words = blank(large.points, large.rows, shared.stop)
    words[:, : large.columns] = large.words
    for hole in large.holes:
        embed(words, inner, Hole(hole.points, hole.rows, (*hole.columns, *shared)))
    return Table(words, large.rows)
