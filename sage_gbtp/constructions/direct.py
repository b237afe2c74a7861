r"""The two designs that [CKLW2013]_ gives by base blocks of their own kind."""

from __future__ import annotations

import numpy as np

from sage_gbtp.constructions.forms import cyclic_frame
from sage_gbtp.constructions.symmetry import Cell, Form, Generator, grid, side_by_side, turn
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.table import Hole, Table

# "xi" is the point x_i of Z_3 x Z_8, and "3i" the infinite point i + 1.
A_33 = (
    "10,12 11,15 00,04 13,16 03,05 11,13 14,17 01,06 00,05 02,04 "
    "14,16 10,13 02,05 12,17 01,07 15,17 02,06 03,07 11,14 10,16"
)
B_33 = "00,01 05,15 11,24 07,13"
# The first three correct the paper, which misprints them.
C_33 = "10,21,03 06,14 26,17 02,30 04,31 12,32 20,33 23,34 16,35 27,36 22,37 25,38"
A_48 = ((2, 3, 5), (4, 14, 31), (9, 22, 45), (15, 34, 43), (20, 35, 42), (13, 17, 47), (1, 6, 12))


def _blocks(text: str) -> list[tuple[int, ...]]:
    r"""Read base blocks; `x_i` has the number `8x + i`."""
    return [tuple(8 * int(x[0]) + int(x[1]) for x in block.split(",")) for block in text.split()]


def igbtp_33() -> Table:
    r"""
    Return the IGBTP on 33 points of Corollary 6.10, laid out as Figure 9.

    EXAMPLES::

        sage: from sage_gbtp.constructions.direct import igbtp_33
        sage: igbtp_33().shape
        (33, 16, 29)
    """
    generators = [
        Generator(side_by_side(grid(x, i), 9), side_by_side(4, grid(band, x)), side_by_side(5, grid(i, x)), order)
        for x, i, band, order in [(turn(3), 8, 4, 3), (3, turn(8), turn(4), 8)]
    ]
    rigid = [  # the blocks A develop over Z_3 only
        Cell(4 + 3 * (a // 5) + x, a % 5, tuple((np.add(block, 8 * x) % 24).tolist()))
        for a, block in enumerate(_blocks(A_33))
        for x in range(3)
    ]
    parameters = Parameters("IGBTP", 33, 16, 29, 1, ((9, 4, 5),))
    form = Form(parameters, generators, (Hole.of(range(24, 33), range(4), range(5)),), rigid=rigid)
    return form.develop(Cell(row, 5, block) for row, block in enumerate(_blocks(f"{B_33} {C_33}")))


def frame_48() -> Table:
    r"""
    Return the FrGBTD(3, 6^8) over `\ZZ_{48}` of Corollary 6.14: `A_i + j` is in the cell `(i + j, j)`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.direct import frame_48
        sage: frame_48().shape
        (48, 16, 24)
    """
    return cyclic_frame(3, 8, 2, 1).develop(Cell(i, 0, block) for i, block in enumerate(A_48, 1))
