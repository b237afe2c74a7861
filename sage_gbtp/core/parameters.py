r"""
The parameters of a design: what is asked for, planned, stored and verified.

EXAMPLES:

They print in the notation of [CKLW2013]_. A packing is written without its set `K` of block sizes, as
``GBTP_1(v, m x n)``, and a design as ``GBTD_1(k,m)``::

    sage: from sage_gbtp.core.parameters import Parameters
    sage: p = Parameters.gbtd(3, 17)
    sage: print(p, "has", p.points, "points and", p.columns, "columns")
    GBTD_1(3,17) has 51 points and 25 columns
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from sage_gbtp.core.counts import cell_sizes
from sage_gbtp.core.kinds import RESOLVABLE_PACKING, check_kind
from sage_gbtp.core.phrases import figure
from sage_gbtp.core.special import special_cells
from sage_gbtp.core.table import InvalidDesignError, Table

Shape = tuple[int, int, int]  # points, rows, columns


class CodeShape(NamedTuple):
    r"""The length, the distance and the number of symbols of a code."""

    n: int
    d: int
    q: int

    def __str__(self) -> str:
        r"""Return the usual notation."""
        return f"({self.n},{self.d})_{self.q}"


def type_name(sizes: Iterable[int]) -> str:
    r"""Return the type of a group divisible design in exponential notation."""
    return " ".join(f"{g}^{t}" for g, t in sorted(Counter(sizes).items(), reverse=True))


def _hole_shapes(table: Table) -> tuple[Shape, ...]:
    r"""Return the shapes of the holes of a table, largest first."""
    return tuple(sorted((hole.shape for hole in table.holes), reverse=True))


class Parameters(NamedTuple):
    r"""The kind, shape and index of a design, with the shapes of its holes, largest first."""

    kind: str
    points: int
    rows: int
    columns: int
    lambd: int = 1
    holes: tuple[Shape, ...] = ()
    special: bool = False

    @classmethod
    def gbtd(cls, k: int, m: int, lambd: int = 1, special: bool = False) -> Parameters:
        r"""Return the parameters of a GBTD."""
        return cls("GBTD", k * m, m, lambd * (k * m - 1) // (k - 1), lambd, (), special)

    @classmethod
    def frame(cls, k: int, sizes: Iterable[int], lambd: int = 1) -> Parameters:
        r"""Return the parameters of a frame with groups of these numbers of points; zeros are dropped."""
        holes = tuple((g, g // k, lambd * g // (k - 1)) for g in sorted(sizes, reverse=True) if g)
        v, m, n = map(sum, zip(*holes))
        return cls("FrGBTD", v, m, n, lambd, holes)

    @classmethod
    def drtd(cls, k: int, n: int) -> Parameters:
        r"""Return the parameters of a doubly resolvable transversal design."""
        return cls("DRTD", k * n, n, n, 1, ((n, 0, 0),) * k)

    @classmethod
    def one_triple_packing(cls, m: int, hole: int = 0) -> Parameters:
        r"""
        Return the parameters of the paper's GBTP({2,3*}) on ``m`` rows, or of its IGBTP with a hole on so many points.

        The hole has the shape of a smaller packing of the same family.
        """
        whole = cls("GBTP", 2 * m + 1, m, 2 * m - 3)
        if not hole:
            return whole
        return whole._replace(kind="IGBTP", holes=(cls.one_triple_packing(hole // 2).shape,))

    @classmethod
    def triple_packing(cls, m: int) -> Parameters:
        r"""
        Return the parameters of a GBTP of triples on an even number of rows, in which each point misses just one other.
        """
        return cls("GBTP", 3 * m, m, (3 * m - 2) // 2)

    @classmethod
    def resolvable_packing(cls, k: int, m: int, n: int) -> Parameters:
        r"""Return the parameters of ``n`` partitions into ``m`` blocks of ``k``, with no pair twice and any rows."""
        return cls(RESOLVABLE_PACKING, k * m, m, n)

    @classmethod
    def of(cls, table: Table, kind: str, lambd: int) -> Parameters:
        r"""Return the parameters of a table of this kind and index."""
        special = kind == "GBTD" and next(special_cells(table, lambd), None) is not None
        return cls(kind, *table.shape, lambd, _hole_shapes(table), special)

    @property
    def shape(self) -> Shape:
        r"""Return the numbers of points, rows and columns."""
        return self.points, self.rows, self.columns

    @property
    def k(self) -> int:
        r"""Return the block size, or the floor of its mean where blocks differ."""
        return self.points // self.rows

    @property
    def one_triple(self) -> bool:
        r"""Return whether this has the shape of the paper's family; :func:`has_one_triple` looks at the blocks."""
        return self.rows >= 4 and self.lambd == 1 and self.shape == self.one_triple_packing(self.rows).shape

    @property
    def all_triples(self) -> bool:
        r"""Return whether this has the shape of :meth:`triple_packing`, with the 6 or more rows that triples need."""
        has_shape = self.rows % 2 == 0 and self.shape == self.triple_packing(self.rows).shape
        return has_shape and self.rows >= 6 and self.lambd == 1

    @property
    def has_triples(self) -> bool:
        r"""Return whether this has the shape of either family of packings whose columns are to have triples."""
        return self.one_triple or self.all_triples

    def __str__(self) -> str:
        r"""Return the name in the paper's notation."""
        if self.kind == "DRTD":
            return f"DRTD({self.k},{self.rows})"
        if self.kind == "GBTD":
            name = f"GBTD_{self.lambd}({self.k},{self.rows})"
            return f"special {name}" if self.special else name
        if self.kind == "FrGBTD":
            return f"FrGBTD_{self.lambd}({self.k}, {type_name(hole[0] for hole in self.holes)})"
        shapes = "; ".join(f"{figure(v)}, {m} x {n}" for v, m, n in (self.shape, *self.holes))
        return f"{self.kind}_{self.lambd}({shapes})"


def has_one_triple(table: Table) -> bool:
    r"""Return whether each column outside the holes has one triple and pairs otherwise."""
    sizes = cell_sizes(table)
    for hole in table.holes:
        for j in hole.columns:
            sizes[list(hole.rows), j] = 2
    return table.points == 2 * table.rows + 1 and bool(sizes.min() == 2)


def verify(table: Table, wanted: Parameters) -> Table:
    r"""Return ``table`` after checking that it is a design with the ``wanted`` parameters."""
    check_kind(table, wanted.kind, wanted.lambd)
    if wanted.special:
        found = Parameters.of(table, wanted.kind, wanted.lambd)
    else:  # any design will do, so spare the search for a special cell
        found = Parameters(wanted.kind, *table.shape, wanted.lambd, _hole_shapes(table))
    if found != wanted:
        raise InvalidDesignError(f"the array is a {found}, not a {wanted}")
    return table
