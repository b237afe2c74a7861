r"""Filling a hole, and filling the groups of a frame, for any index."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sage_gbtp.core.special import open_hole, special_cells
from sage_gbtp.core.table import ABSENT, Array, Hole, Table, blank


def embed(words: Array, table: Table, place: Hole) -> None:
    r"""
    Write ``table`` into ``words`` on the points, rows and columns that ``place`` lists in its order.

    EXAMPLES::

        sage: from sage_gbtp.constructions.filling import Hole, Table, blank, embed
        sage: words = blank(2, 9, 2)
        sage: embed(words, Table([[0, -1]], 1), Hole((1,), (8,), (1, 0)))
        sage: words.tolist()
        [[-1, -1], [-1, 8]]
    """
    words[np.ix_(place.points, place.columns)] = np.array([*place.rows, ABSENT], dtype=np.int16)[table.words]


def fill_hole(igbtp: Table, filler: Table) -> Table:
    r"""
    Return the GBTP that an IGBTP becomes with a GBTP in its hole.

    This is Proposition 5.3 of [CKLW2013]_. It holds only if the filler's row counts
    are the floor or the ceiling of the large array's `n/m`, which the caller checks.

    EXAMPLES::

        sage: from sage_gbtp.constructions.filling import Hole, Table, fill_hole
        sage: fill_hole(Table([[-1, 1]], 2, [Hole((0,), (0,), (0,))]), Table([[0]], 1)).words.tolist()
        [[0, 1]]
    """
    words = igbtp.words.copy()
    embed(words, filler, igbtp.holes[0])
    return Table(words, igbtp.rows)


def empty_special_cell(gbtd: Table, lambd: int) -> Table:
    r"""
    Return the IGBTP that a special GBTD is without its special block.

    EXAMPLES::

        sage: from sage_gbtp.constructions.filling import empty_special_cell
        sage: from sage_gbtp.constructions.finite_field import paper_starter
        sage: empty_special_cell(paper_starter(7).develop(), 1).holes
        (Hole(points=(0, 1, 2), rows=(0,), columns=(0,)),)
    """
    return open_hole(gbtd, next(special_cells(gbtd, lambd)))


def fill_frame(frame: Table, fillers: Sequence[Table]) -> Table:
    r"""
    Return the IGBTP that a frame becomes with an IGBTP on each group and a common hole.

    This is Proposition 5.4 of [CKLW2013]_. One filler may be a whole GBTP, a step
    that the paper lacks; it fills the common hole, and the result is a GBTP, special
    if that filler is. The new points, rows and columns come last.

    EXAMPLES::

        sage: from sage_gbtp.constructions.filling import Table, fill_frame
        sage: from sage_gbtp.constructions.round_robin import balanced_tournament
        sage: from sage_gbtp.constructions.filling import empty_special_cell
        sage: from sage_gbtp.constructions.inflation import inflate
        sage: from sage_gbtp.constructions.transversal import doubly_resolvable
        sage: from sage_gbtp.database.figures import figures
        sage: frame = inflate(figures()["Figure 10"].table, doubly_resolvable(2, 3))
        sage: four = balanced_tournament(4)
        sage: fill_frame(frame, [empty_special_cell(four, 1)] * 3 + [four]).shape
        (26, 13, 25)
    """
    extra = np.subtract(fillers[0].shape, frame.holes[0].shape).tolist()
    common = Hole.of(*(range(size, size + more) for size, more in zip(frame.shape, extra)))
    v, m, n = np.add(frame.shape, extra).tolist()
    words = blank(v, m, n)
    words[: frame.points, : frame.columns] = frame.words
    for group, filler in sorted(zip(frame.holes, fillers), key=lambda pair: not pair[1].holes):
        place = []
        for axis, size in enumerate(filler.shape):
            shared = np.zeros(size, dtype=bool)
            shared[list(filler.holes[0][axis] if filler.holes else range(size - extra[axis], size))] = True
            target = np.empty(size, dtype=np.intp)
            target[shared], target[~shared] = common[axis], group[axis]
            place.append(tuple(target.tolist()))
        embed(words, filler, Hole(*place))
    return Table(words, m, (common,) if all(filler.holes for filler in fillers) else ())
