r"""
An array of blocks as a Sage incidence structure.

EXAMPLES:

Example 3.1 of [CKLW2013]_ has one empty cell::

    sage: from sage_gbtp import paper_design
    sage: A = paper_design("Example 3.1")
    sage: A[1, 0], A.dimensions(), len(A.blocks())
    ((1, 2, 3), (3, 4), 11)
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any, Self

import numpy as np
from sage.combinat.designs.incidence_structures import IncidenceStructure
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from sage_gbtp.codes.block_code import BlockCode, EquitableSymbolWeightCode
from sage_gbtp.core.arguments import integer, sequence
from sage_gbtp.core.bootstrap import load_gap
from sage_gbtp.core.check import check_columns
from sage_gbtp.core.counts import closest_pair, row_counts
from sage_gbtp.core.kinds import check_kind
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Array, Hole, Table, from_cells, ordered
from sage_gbtp.designs.colourable import Colourable
from sage_gbtp.designs.incidence import TableIncidence


def array_record(array: Any, points: Any = None) -> Record:
    r"""Return the record of a user's array, or of a design, without its holes."""
    if isinstance(array, BlockArray):
        if points is None:
            return replace(array._record, table=Table(array._table.words, array._table.rows))
        array = array.array()
    return Record(*from_cells(array, None if points is None else sequence("points", points)))


def _reordered(record: Record, labels: list[Hashable], order: list[int]) -> Record:
    r"""Return the record in which point ``order[x]`` has become point ``x``, with these labels."""
    new = np.argsort(order)
    holes = tuple(Hole.of(new[list(hole.points)], hole.rows, hole.columns) for hole in record.table.holes)
    table = Table(record.table.words[order], record.table.rows, holes)
    return replace(
        record, table=table, labels=tuple(labels), seats=None if record.seats is None else record.seats[order]
    )


class BlockArray(Colourable, TableIncidence):
    r"""
    An array of blocks in which a column holds a point at most once; no more is asked.

    It is the base of all designs here. It is immutable, and as an incidence
    structure its blocks are the cells that are not empty. Two arrays are equal if
    they have the same points in the same cells, and the same holes. ``A[r, c]`` is the
    block in row ``r`` and column ``c``.

    INPUT:

    - ``array`` -- list of rows; a cell is a collection of hashable points, or ``None``
    - ``points`` -- (optional) all the points, in order; by default those that occur, sorted

    EXAMPLES::

        sage: from sage_gbtp import BlockArray
        sage: A = BlockArray([["ab", "ac"], ["c", None]])
        Traceback (most recent call last):
        ...
        TypeError: the cell in row 0, column 0 of array must be a list, not 'ab'
        sage: A = BlockArray([[["a", "b"], ["a", "c"]], [["c"], None]]); A
        Block array on 3 points, 2 x 2
        sage: A.blocks()
        [['a', 'b'], ['a', 'c'], ['c']]
        sage: A[0, 1], A[1, 1]
        (('a', 'c'), ())

    TESTS::

        sage: TestSuite(A).run()
    """

    _kind = "BlockArray"

    def __init__(self, array: Any, points: Any = None) -> None:
        r"""Read the array."""
        self._adopt(replace(array_record(array, points), lambd=None))

    def _adopt(self, record: Record) -> None:
        r"""Set what Sage's constructors would, which are skipped since they list all blocks at once."""
        self._record = replace(
            record, kind=self._kind, details=(), spans=None, gone=(), played=0, rules=(), distance=None
        )
        self._table = record.table
        self._points = list(record.points)
        numbered = record.labels is None or all(
            isinstance(label, (int, Integer, np.integer)) and label == x for x, label in enumerate(self._points)
        )
        self._point_to_index = None if numbered else {label: x for x, label in enumerate(self._points)}
        self._name, self._lambd = self._kind, record.lambd
        self._canonical_label: list[int] | None = None

    def _check(self) -> None:
        r"""Check the rules of the class."""
        check_kind(self._table, self._kind, self._lambd or 1, self._points)

    def _test_rules(self, **options: Any) -> None:
        r"""Check the rules of the class, for ``TestSuite``."""
        self._check()

    def _title(self) -> str:
        r"""Return the name of the design."""
        return "Block array"

    def __repr__(self) -> str:
        r"""Return the name and the size."""
        return "{} on {} points, {} x {}".format(self._title(), *self._table.shape)

    def __eq__(self, other: object) -> bool:
        r"""Compare the arrays and the holes; against a plain incidence structure, Sage compares the blocks."""
        if not isinstance(other, BlockArray):
            return NotImplemented
        if self._points == other._points:
            return self._table == other._table
        number = {label: x for x, label in enumerate(other._points)}
        if number.keys() != set(self._points):
            return False
        return self._table == _reordered(other._record, self._points, [number[x] for x in self._points]).table

    def __hash__(self) -> int:
        r"""Hash the points with their words."""
        return self._record.digest

    def __getitem__(self, cell: tuple[int, int]) -> tuple[Hashable, ...]:
        r"""Return the block in a row and a column, as :meth:`array` has it; negative numbers count from the end."""
        if not isinstance(cell, tuple) or len(cell) != 2:
            raise TypeError(f"a cell is named by its row and its column, as in D[0, 1], not by {cell!r:.60}")
        (_, m, n), r, j = self._table.shape, integer("the row", cell[0], None), integer("the column", cell[1], None)
        if not (-m <= r < m and -n <= j < n):
            raise IndexError(f"the array has {m} rows and {n} columns, and no cell ({r}, {j})")
        block = np.flatnonzero(self._table.words[:, j] == r % m)
        if self._record.seats is not None:
            block = block[np.argsort(self._record.seats[block, j], kind="stable")]
        return tuple(self._points[x] for x in block)

    def _gap_init_(self, *interface: Any) -> str:
        r"""Return the blocks as a design of GAP's DESIGN package; on Sage 9.5, ``SageObject`` would send our name."""
        blocks = [[x + 1 for x in block] for block in self._blocks]
        return f"BlockDesign({len(self._points)},{blocks})"

    def _gap_(self, interface: Any = None) -> Any:
        r"""Return what a plain incidence structure gives, which differs from one Sage to another."""
        plain = self._plain()
        return plain._gap_() if interface is None or not isinstance(plain, SageObject) else plain._gap_(interface)

    def _libgap_(self) -> Any:
        r"""Return the blocks as a GAP record."""
        return self._plain()._libgap_()

    def _plain(self) -> IncidenceStructure:
        r"""Return the blocks as a plain incidence structure, with no array."""
        return IncidenceStructure(self.ground_set(), self.blocks(), check=False)

    def canonical_label(self) -> dict[Hashable, int]:
        r"""
        Return labels from 0 up, with which isomorphic designs have the same blocks.

        The blocks have several such labellings if they have automorphisms. We choose among them by the
        array, so that designs which differ only in the names of their points become equal. Relabelling
        moves no block, so if they differ in where the blocks stand, compare their ``blocks()``.

        EXAMPLES::

            sage: from sage_gbtp import GBTD, gbtd
            sage: def canonical(D):
            ....:     return D.relabel(D.canonical_label(), inplace=False)
            sage: D = gbtd(2, 4)
            sage: canonical(D) == canonical(D.relabel("hbdfaceg", inplace=False))
            True
            sage: upside_down = GBTD(D.array()[::-1])
            sage: canonical(D).blocks() == canonical(upside_down).blocks()
            True
        """
        if self._canonical_label is None:
            # In the order of their words, the points have numbers that do not depend on their names.
            hole_of = {x: (hole.rows, hole.columns) for hole in self._table.holes for x in hole.points}
            words = self._table.words.tolist()
            order = sorted(range(len(words)), key=lambda x: (words[x], hole_of.get(x, ())))
            number = np.argsort(order).tolist()
            blocks = [[number[x] for x in block] for block in self._blocks]
            label = IncidenceStructure(len(order), blocks, check=False).canonical_label()
            self._canonical_label = [label[x] for x in number]
        return dict(zip(self._points, self._canonical_label))

    def copy(self) -> Self:
        r"""
        Return an equal design of the same class.

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: gbtd(3, 7).copy()
            GBTD_1(3,7) on 21 points, 7 x 10
        """
        return self.__copy__()

    def relabel(self, perm: Any = None, inplace: bool = True) -> Self:
        r"""
        Return the design with other labels.

        INPUT:

        - ``perm`` -- a dictionary, a function, or a list in the order of ``ground_set()``
          (default: number the points from 0)
        - ``inplace`` -- must be ``False``, since a design is immutable; the default is Sage's

        OUTPUT: a design of the same class

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: gbtd(2, 3).relabel("abcdef", inplace=False).array()[0][:2]
            [('a', 'f'), ('d', 'e')]
        """
        if inplace:
            raise ValueError("a design is immutable; use relabel(perm, inplace=False)")
        if isinstance(perm, Mapping):
            if missing := [x for x in self._points if x not in perm]:
                raise ValueError(f"perm gives no label for the point {missing[0]!r}")
            labels = [perm[x] for x in self._points]
        elif perm is None:
            labels = list(range(len(self._points)))
        elif callable(perm) and not hasattr(perm, "__len__"):
            labels = [perm(x) for x in self._points]
        else:
            labels = sequence("perm", list(perm) if isinstance(perm, str) else perm)
        old = {label: x for x, label in enumerate(labels)}
        if not len(old) == len(labels) == len(self._points):
            raise ValueError(f"perm must give {len(self._points)} distinct labels, not {len(old)}")
        points = list(ordered(labels))
        return self._of(_reordered(self._record, points, [old[label] for label in points]))

    def is_isomorphic(self, other: Any, certificate: bool = False) -> Any:
        r"""
        Return whether the two are isomorphic as incidence structures, whatever their arrays.

        See :meth:`is_equivalent` to compare the arrays.

        INPUT:

        - ``other`` -- an incidence structure
        - ``certificate`` -- boolean (default: ``False``); return a map of the points, empty if there is none

        OUTPUT: a boolean, or with ``certificate`` a dictionary, as in Sage

        EXAMPLES::

            sage: from sage_gbtp import GBTD, gbtd
            sage: D = gbtd(3, 7)
            sage: E = GBTD(D.array()[::-1])
            sage: D == E, D.is_isomorphic(E)
            (False, True)
        """
        theirs = IncidenceStructure(other.ground_set(), other.blocks(), check=False)
        return self._plain().is_isomorphic(theirs, certificate)

    def automorphism_group(self) -> Any:
        r"""
        Return the group of the permutations of the points that keep the blocks, wherever they stand.

        See :meth:`array_automorphism_group` for those that keep the array.

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: gbtd(2, 3).automorphism_group().order()  # long time
            720
        """
        load_gap()
        return super().automorphism_group()

    def array_automorphism_group(self) -> Any:
        r"""
        Return the group of the permutations of the points, the rows and the columns that keep the array and its holes.

        OUTPUT: a Sage permutation group on the labels ``("point", x)``, ``("row", r)`` and ``("column", j)``. If
        the points are ``0..v-1``, :func:`find_gbtd` takes it as its ``group``.

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: D = gbtd(2, 4)
            sage: G = D.array_automorphism_group(); G.order()  # long time
            6
            sage: sorted(len(orbit) for orbit in G.orbits() if orbit[0][0] == "row")  # long time
            [1, 3]
        """
        return self._group("point", "row", "column")

    def array(self) -> list[list[tuple[Hashable, ...]]]:
        r"""
        Return the array as a list of rows, in which a cell is a tuple of points.

        EXAMPLES::

            sage: from sage_gbtp import paper_design
            sage: paper_design("Example 3.1").array()[0]
            [(), (1, 4), (2, 6), (3, 5)]
        """
        return self._record.cells()

    def dimensions(self) -> tuple[Integer, Integer]:
        r"""
        Return the numbers of rows and of columns.

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: gbtd(3, 7).dimensions()
            (7, 10)
        """
        return Integer(self._table.rows), Integer(self._table.columns)

    def index(self) -> Integer:
        r"""
        Return the most times that two points meet.

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: gbtd(3, 6, 2).index()
            2
        """
        return Integer(closest_pair(self._table)[0])

    def row_counts(self) -> Array:
        r"""
        Return the NumPy array whose entry ``[x, r]`` is how often row ``r`` holds point number ``x``.

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: gbtd(2, 3).row_counts()[0].tolist()
            [1, 2, 2]
        """
        return row_counts(self._table)

    def holes(self) -> list[Hole]:
        r"""
        Return the holes or groups, each with the fields ``points``, ``rows`` and ``columns``.

        EXAMPLES::

            sage: from sage_gbtp import paper_design
            sage: paper_design("Figure 10").holes()[1]
            Hole(points=(1, 5), rows=(1,), columns=(2, 3))
        """
        labels: list[Any] = self._points
        return [hole._replace(points=tuple(labels[x] for x in hole.points)) for hole in self._table.holes]

    def code(self) -> BlockCode:
        r"""
        Return the code with a word for each point: the rows that hold it, column by column (Theorem 3.3).

        OUTPUT: an :class:`EquitableSymbolWeightCode` if the rows are even, else a :class:`BlockCode`

        EXAMPLES::

            sage: from sage_gbtp import gbtd
            sage: gbtd(3, 7).code()
            (10,9)_7 equitable symbol weight code of 21 words
        """
        record = replace(array_record(self), colours=None)
        check_columns(record.table, self._points)
        if record.table.rows < 2:
            raise ValueError("an array with one row has no code: all its words are equal")
        code = BlockCode._of(record)
        code._check()
        return EquitableSymbolWeightCode._of(record) if code.is_equitable() else code
