r"""The parameters of a design: what is asked for, planned, stored and verified."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from sage_gbtp.core.counts import cell_sizes
from sage_gbtp.core.kinds import check_kind
from sage_gbtp.core.limits import figure
from sage_gbtp.core.special import special_cells
from sage_gbtp.core.table import InvalidDesignError, Table

Shape = tuple[int, int, int]  # points, rows, columns


def type_name(sizes: Iterable[int]) -> str:
    r"""
    Return the type of a group divisible design in exponential notation.

    EXAMPLES::

        sage: from sage_gbtp.core.parameters import type_name
        sage: type_name([24, 30, 30, 30])
        '30^3 24^1'
    """
    return " ".join(f"{g}^{t}" for g, t in sorted(Counter(sizes).items(), reverse=True))


class Parameters(NamedTuple):
    r"""
    The kind, shape and index of a design, with the shapes of its holes, largest first.

    EXAMPLES::

        sage: from sage_gbtp.core.parameters import Parameters
        sage: print(Parameters("IGBTP", 29, 14, 25, 1, ((9, 4, 5),)))
        IGBTP_1(29, 14 x 25; 9, 4 x 5)
    """

    kind: str
    points: int
    rows: int
    columns: int
    lambd: int = 1
    holes: tuple[Shape, ...] = ()
    special: bool = False

    @classmethod
    def gbtd(cls, k: int, m: int, lambd: int = 1, special: bool = False) -> Parameters:
        r"""
        Return the parameters of a GBTD.

        EXAMPLES::

            sage: from sage_gbtp.core.parameters import Parameters
            sage: Parameters.gbtd(3, 17).shape
            (51, 17, 25)
        """
        return cls("GBTD", k * m, m, lambd * (k * m - 1) // (k - 1), lambd, (), special)

    @classmethod
    def frame(cls, k: int, sizes: Iterable[int], lambd: int = 1) -> Parameters:
        r"""
        Return the parameters of a frame with groups of these numbers of points; zeros are dropped.

        EXAMPLES::

            sage: from sage_gbtp.core.parameters import Parameters
            sage: print(Parameters.frame(3, [6] * 5 + [0]))
            FrGBTD_1(3, 6^5)
        """
        holes = tuple((g, g // k, lambd * g // (k - 1)) for g in sorted(sizes, reverse=True) if g)
        v, m, n = map(sum, zip(*holes))
        return cls("FrGBTD", v, m, n, lambd, holes)

    @classmethod
    def drtd(cls, k: int, n: int) -> Parameters:
        r"""
        Return the parameters of a doubly resolvable transversal design.

        EXAMPLES::

            sage: from sage_gbtp.core.parameters import Parameters
            sage: print(Parameters.drtd(3, 5))
            DRTD(3,5)
        """
        return cls("DRTD", k * n, n, n, 1, ((n, 0, 0),) * k)

    @classmethod
    def of(cls, table: Table, kind: str, lambd: int) -> Parameters:
        r"""
        Return the parameters of a table of this kind and index.

        EXAMPLES::

            sage: from sage_gbtp.core.parameters import Parameters, Table
            sage: print(Parameters.of(Table([[0], [0], [0]], 1), "GBTD", 1))
            special GBTD_1(3,1)
        """
        holes = tuple(sorted((hole.shape for hole in table.holes), reverse=True))
        special = kind == "GBTD" and next(special_cells(table, lambd), None) is not None
        return cls(kind, *table.shape, lambd, holes, special)

    @classmethod
    def parse(cls, name: str) -> Parameters:
        r"""
        Return the parameters of the GBTD, GBTP, IGBTP or frame with this name.

        EXAMPLES::

            sage: from sage_gbtp.core.parameters import Parameters
            sage: Parameters.parse("FrGBTD_1(3, 6^5)") == Parameters.frame(3, [6] * 5)
            True
        """
        kind = name.split("_")[0]
        lambd, *rest = map(int, re.findall(r"\d+", name))
        if kind.endswith("FrGBTD"):
            return cls.frame(rest[0], [g for g, t in zip(rest[1::2], rest[2::2]) for _ in range(t)], lambd)
        if kind.endswith("GBTD"):
            return cls.gbtd(rest[0], rest[1], lambd, kind != "GBTD")
        whole, *holes = zip(rest[::3], rest[1::3], rest[2::3])
        return cls(kind, *whole, lambd, tuple(holes))

    @property
    def shape(self) -> Shape:
        r"""Return the numbers of points, rows and columns."""
        return self.points, self.rows, self.columns

    @property
    def k(self) -> int:
        r"""Return the block size, or its floor where blocks differ."""
        return self.points // self.rows

    @property
    def one_triple(self) -> bool:
        r"""Return whether this is the paper's family of pairs with one triple in each full column."""
        v, m, n = self.shape
        return (v, n, self.lambd) == (2 * m + 1, 2 * m - 3, 1) and m >= 4

    def __str__(self) -> str:
        r"""Return the name in the paper's notation."""
        if self.kind == "DRTD":
            return f"DRTD({self.k},{self.rows})"
        if self.kind == "GBTD":
            return f"{'special ' * self.special}GBTD_{self.lambd}({self.k},{self.rows})"
        if self.kind == "FrGBTD":
            return f"FrGBTD_{self.lambd}({self.k}, {type_name(hole[0] for hole in self.holes)})"
        shapes = "; ".join(f"{figure(v)}, {m} x {n}" for v, m, n in (self.shape, *self.holes))
        return f"{self.kind}_{self.lambd}({shapes})"


def has_one_triple(table: Table) -> bool:
    r"""
    Return whether each column outside the holes has one triple and pairs otherwise.

    EXAMPLES::

        sage: from sage_gbtp.core.parameters import Table, has_one_triple
        sage: has_one_triple(Table([[0], [0], [1], [1], [1]], 2))
        True
    """
    sizes = cell_sizes(table)
    for hole in table.holes:
        for j in hole.columns:
            sizes[list(hole.rows), j] = 2
    return table.points == 2 * table.rows + 1 and bool(sizes.min() == 2)


def verify(table: Table, wanted: Parameters) -> Table:
    r"""
    Return ``table`` after checking that it is a design with the ``wanted`` parameters.

    EXAMPLES::

        sage: from sage_gbtp.core.parameters import Parameters, Table, verify
        sage: verify(Table([[0], [0], [0]], 1), Parameters.gbtd(3, 7))
        Traceback (most recent call last):
        ...
        InvalidDesignError: the array is a GBTD_1(3,1), not a GBTD_1(3,7)
    """
    check_kind(table, wanted.kind, wanted.lambd)
    holes = tuple(sorted((hole.shape for hole in table.holes), reverse=True))
    found = Parameters(wanted.kind, *table.shape, wanted.lambd, holes, wanted.special)
    if wanted.special:
        found = Parameters.of(table, wanted.kind, wanted.lambd)
    if found != wanted:
        raise InvalidDesignError(f"the array is a {found}, not a {wanted}")
    return table
