r"""
The symmetries of the four kinds of starter in [CKLW2013]_, Section 6.

A point `x_i` has the number ``x * layers + i``. Infinite points, and the rows
and columns of a hole, come last.
"""

from __future__ import annotations

import numpy as np

from sage_gbtp.constructions.symmetry import Cell, Form, Generator, grid, side_by_side, turn
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.table import Hole


def last_hole(parameters: Parameters) -> tuple[Hole]:
    r"""
    Return the hole of an IGBTP, on its last points, rows and columns.

    EXAMPLES::

        sage: from sage_gbtp.constructions.paper_forms import Parameters, last_hole
        sage: last_hole(Parameters("IGBTP", 21, 7, 10, 1, ((3, 1, 1),)))
        (Hole(points=(18, 19, 20), rows=(6,), columns=(9,)),)
    """
    return (Hole.of(*(range(all - own, all) for all, own in zip(parameters.shape, parameters.holes[0]))),)


def residue_groups(parameters: Parameters, owners: list[np.ndarray]) -> tuple[Hole, ...]:
    r"""
    Return the groups of a frame from the group number of each point, row and column.

    EXAMPLES::

        sage: from sage_gbtp.constructions.paper_forms import frame_starter
        sage: frame_starter(5).holes[0]
        Hole(points=(0, 1, 10, 11, 20, 21), rows=(0, 1), columns=(0, 5, 10))
    """
    return tuple(Hole.of(*(np.flatnonzero(owner == i) for owner in owners)) for i in range(len(parameters.holes)))


def gbtd_starter(k: int, m: int) -> Form:
    r"""
    Return the form of Definition 6.1 over `\ZZ_m`, special, with `A_0 = \{0\} \times [k]`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.paper_forms import gbtd_starter
        sage: print(gbtd_starter(3, 11).parameters)
        special GBTD_1(3,11)
    """
    if k < 2 or m % 2 == 0 or (m - 1) % (k - 1):
        raise ValueError(f"m must be odd and 1 modulo k - 1, with k at least 2, not m = {m}, k = {k}")
    shift = Generator(grid(turn(m), k), turn(m), side_by_side(turn(m), (m - 1) // (k - 1)), m)
    return Form(Parameters.gbtd(k, m, 1, True), [shift], given=[Cell(0, 0, tuple(range(k)))])


def one_triple_with_hole(order: int, w: int) -> Parameters:
    r"""
    Return the parameters of an IGBTP({2,3*}) with ``2 * order`` points outside a hole on ``w``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.paper_forms import one_triple_with_hole
        sage: print(one_triple_with_hole(10, 9))
        IGBTP_1(29, 14 x 25; 9, 4 x 5)
    """
    hole = (w, (w - 1) // 2, w - 4)
    return Parameters("IGBTP", 2 * order + w, order + hole[1], 2 * order + hole[2], 1, (hole,))


def z2_starter(m: int, w: int) -> Form:
    r"""
    Return the form of Definition 6.6, over `(\ZZ_m \times \ZZ_2) \cup W_w`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.paper_forms import z2_starter
        sage: print(z2_starter(11, 9).parameters)
        IGBTP_1(31, 15 x 27; 9, 4 x 5)
    """
    if m % 2 == 0 or w % 2 == 0 or not 5 <= w <= m:
        raise ValueError(f"m and w must be odd with 5 <= w <= m, not m = {m}, w = {w}")
    parameters, h = one_triple_with_hole(m, w), (w - 1) // 2
    shift, flip = grid(turn(m), 2), grid(m, turn(2))
    generators = [
        Generator(side_by_side(shift, w), side_by_side(turn(m), h), side_by_side(shift, w - 4), m),
        Generator(side_by_side(flip, w), np.arange(m + h), side_by_side(flip, 1, grid(h - 2, turn(2))), 2),
    ]
    return Form(parameters, generators, last_hole(parameters), [Cell(0, 2 * m, (0, 1))])


def z4_starter(m: int, x: int = 1, y: int = 2, a: int = 3, b: int = 4) -> Form:
    r"""
    Return the form of Definition 6.8, over `(\ZZ_m \times \ZZ_4) \cup W_9`, with `A = \{a_0, b_2\}`.

    Row ``2i`` is the paper's `(i, \circ)`, and row ``2i + 1`` its `(i, \bullet)`.
    Only `\ZZ_m` preserves the five columns of the hole, so they are rigid.

    EXAMPLES::

        sage: from sage_gbtp.constructions.paper_forms import z4_starter
        sage: print(z4_starter(5).parameters)
        IGBTP_1(29, 14 x 25; 9, 4 x 5)
    """
    if m % 2 == 0 or m < 5:
        raise ValueError(f"m must be odd and at least 5, not {m}")
    parameters = one_triple_with_hole(2 * m, 9)
    top = [[(0, 0), (0, 1)], [(x, 0), (x, 2)], [(y, 0), (y, 3)], [(a, 0), (b, 2)], [(a, 2), (b, 0)]]
    bottom = [[(0, 2), (0, 3)], [(x, 1), (x, 3)], [(y, 1), (y, 2)], [(a, 1), (b, 3)], [(a, 3), (b, 1)]]
    rigid = [
        Cell(2 * i + half, 4 * m + j, tuple((p + i) % m * 4 + layer for p, layer in block))
        for half, blocks in enumerate((top, bottom))
        for j, block in enumerate(blocks)
        for i in range(m)
    ]
    generators = [
        Generator(side_by_side(points, 9), side_by_side(rows, 4), side_by_side(points, 5), order)
        for points, rows, order in [
            (grid(turn(m), 4), grid(turn(m), 2), m),
            (grid(m, turn(4)), grid(m, turn(2)), 4),
        ]
    ]
    return Form(parameters, generators, last_hole(parameters), rigid=rigid)


def frame_starter(t: int) -> Form:
    r"""
    Return the form of Definition 6.12, over `\ZZ_{3t} \times [2]`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.paper_forms import frame_starter
        sage: print(frame_starter(5).parameters)
        FrGBTD_1(3, 6^5)
    """
    if t % 2 == 0 or t < 5:
        raise ValueError(f"t must be odd and at least 5, not {t}")
    parameters = Parameters.frame(3, [6] * t)
    shift = Generator(grid(turn(3 * t), 2), grid(turn(t), 2), turn(3 * t), 3 * t)
    owners = [np.arange(6 * t) // 2 % t, np.arange(2 * t) // 2, np.arange(3 * t) % t]
    return Form(parameters, [shift], residue_groups(parameters, owners))
