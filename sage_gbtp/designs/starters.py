r"""
The four kinds of starter in [CKLW2013]_, Section 6, checked when they are made.

The paper's point `x_i` is the pair ``(x, i)``, with ``i`` from 0, and `\infty_{i+1}`
is ``("inf", i)``. These pairs are the labels of the developed design.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import deepcopy
from typing import Any

import numpy as np
from sage.structure.sage_object import SageObject

from sage_gbtp.constructions import paper_forms
from sage_gbtp.constructions.fields import is_field_order
from sage_gbtp.constructions.finite_field import paper_starter
from sage_gbtp.constructions.starters import (
    INFINITY,
    Block,
    CayleyTable,
    Point,
    Starter,
    check_frame_starter,
    check_z2_starter,
    check_z4_starter,
)
from sage_gbtp.constructions.symmetry import Cell, Form
from sage_gbtp.core.arguments import integer, sequence
from sage_gbtp.core.limits import MAX_ROWS, check_size
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import InvalidDesignError
from sage_gbtp.designs.classes import GBTD, narrowest_design


def _pairs(name: str, block: Any, size: int) -> list[list[Any]]:
    r"""Return the points of a block of this size."""
    points = [sequence(f"a point of {name}", point) for point in sequence(name, block)]
    if len(points) != size or any(len(point) != 2 for point in points):
        raise InvalidDesignError(f"{name} must have {size} points, each a pair (x, i), not {block!r:.80}")
    return points


def _listed(name: str, blocks: Any, count: int) -> list[Any]:
    r"""Return a list of so many blocks."""
    if len(items := sequence(name, blocks)) != count:
        raise InvalidDesignError(f"{name} must have {count} blocks, not {len(items)}")
    return items


class _Starter(SageObject):
    r"""A starter is fixed by its arguments."""

    _arguments: tuple[Any, ...]

    def __eq__(self, other: object) -> bool:
        r"""Compare the classes and the arguments."""
        return isinstance(other, type(self)) and self._arguments == other._arguments

    def __hash__(self) -> int:
        r"""Hash the first argument."""
        return hash(self._arguments[0])

    def __reduce__(self) -> tuple[Any, ...]:
        r"""Pickle the arguments."""
        return type(self), self._arguments


class GBTDStarter(_Starter):
    r"""
    A starter for a GBTD of index 1 on `\Gamma \times [k]` (Definition 6.1, for any `k`).

    INPUT:

    - ``group`` -- an integer `m` for `\ZZ_m`, or a finite Sage group or ring, written additively
    - ``A`` -- dictionary of blocks by group element, or a list in the order of the group
    - ``B`` -- list of `(m-1)/(k-1)` blocks

    EXAMPLES::

        sage: from sage_gbtp import GBTDStarter
        sage: S = GBTDStarter.finite_field(7); S
        GBTD starter with block size 3 over a group of order 7
        sage: A, B = S.blocks()
        sage: GBTDStarter(GF(7), A, B).develop()
        GBTD_1(3,7) on 21 points, 7 x 10
        sage: GBTDStarter(GF(7), A, [B[0], B[0], B[2]])
        Traceback (most recent call last):
        ...
        InvalidDesignError: condition (ii) fails: from layer 1 to 0 the mixed difference ... occurs 2 times;
        once is required
    """

    def __init__(self, group: Any, A: Any, B: Any) -> None:
        r"""Number the group, and check the conditions."""
        cyclic = not hasattr(group, "cardinality")
        m = integer("group", group if cyclic else group.cardinality(), 1, MAX_ROWS)
        check_size(2 * m, m, m)
        listed = list(range(m) if cyclic else group)
        elements = sorted(listed, key=lambda x: x != (0 if cyclic else group.zero()))
        number = {x: i for i, x in enumerate(elements)}

        def place(x: Any) -> int:
            r"""Return the number of a group element."""
            return integer("a group element", x, None) % m if cyclic else number[group(x)]

        by_element = A.items() if isinstance(A, Mapping) else zip(listed, _listed("A", A, m))
        blocks = {place(alpha): block for alpha, block in by_element}
        k = integer("the size of a block of A", len(sequence("a block of A", _listed("A", blocks.values(), m)[0])), 2)
        if (m - 1) % (k - 1):
            raise InvalidDesignError(f"the order {m} of group must be 1 modulo k - 1 = {k - 1}")
        named = [(f"A[{elements[i]}]", blocks[i]) for i in range(m)]
        named += [(f"B[{t}]", block) for t, block in enumerate(_listed("B", B, (m - 1) // (k - 1)))]
        points = np.array(
            [
                [place(x) * k + integer(f"a layer in {name}", i, 0, k - 1) for x, i in _pairs(name, block, k)]
                for name, block in named
            ]
        )
        sums = (
            np.add.outer(listed, listed) % m
            if cyclic
            else np.array([[number[x + y] for y in elements] for x in elements])
        )
        self._keep(m if cyclic else group, elements, Starter(CayleyTable(sums), points[:m], points[m:]))

    def _keep(self, group: Any, elements: list[Any], starter: Starter) -> None:
        r"""Check and keep a numbered starter."""
        starter.check(elements.__getitem__)
        self._elements, self._starter = elements, starter
        self._labels = tuple((x, i) for x in elements for i in range(starter.A.shape[1]))
        self._arguments = (group, *self.blocks())

    @classmethod
    def finite_field(cls, q: int) -> GBTDStarter:
        r"""
        Return the special starter of Proposition 6.3.

        INPUT:

        - ``q`` -- a prime power that is 1 modulo 6

        EXAMPLES::

            sage: from sage_gbtp import GBTDStarter
            sage: GBTDStarter.finite_field(25).is_special()
            True
        """
        q = integer("q", q, 7)
        check_size(3 * q, q, (3 * q - 1) // 2)
        if q % 6 != 1 or not is_field_order(q):
            raise ValueError(f"q must be a prime power that is 1 modulo 6, not {q}")
        starter, result = paper_starter(q), cls.__new__(cls)
        result._keep(starter.group.sage, sorted(starter.group.sage, key=starter.group.number), starter)
        return result

    def _repr_(self) -> str:
        r"""Name the sizes."""
        return "GBTD starter with block size {1} over a group of order {0}".format(*self._starter.A.shape)

    def blocks(self) -> tuple[dict[Any, list[Point]], list[list[Point]]]:
        r"""
        Return the blocks ``A``, by group element, and the blocks ``B``.

        EXAMPLES::

            sage: from sage_gbtp import GBTDStarter
            sage: GBTDStarter.finite_field(7).blocks()[0][0]
            [(0, 0), (0, 1), (0, 2)]
        """
        A, B = ([[self._labels[x] for x in sorted(block)] for block in part] for part in self._starter[1:])
        return dict(zip(self._elements, A)), B

    def is_special(self) -> bool:
        r"""
        Return whether condition (vi) holds: each point of `A_0` occurs once in `R`.

        EXAMPLES::

            sage: from sage_gbtp import GBTDStarter
            sage: GBTDStarter.finite_field(13).is_special()
            True
        """
        return bool((self._starter.develop().words[self._starter.A[0]] == 0).sum() == len(self._starter.A[0]))

    def develop(self) -> GBTD:
        r"""
        Return the GBTD of Proposition 6.2; for conditions (vii) and (viii), call its ``coloured(3, pi=True)``.

        EXAMPLES::

            sage: from sage_gbtp import GBTDStarter
            sage: GBTDStarter.finite_field(7).develop().array()[0][0]
            ((0, 0), (0, 1), (0, 2))
        """
        return GBTD(narrowest_design(Record(self._starter.develop(), self._labels, construction=repr(self))))


class _Cyclic(_Starter):
    r"""A starter over a cyclic group with layers and infinite points, developed by its form."""

    def _start(self, form: Form, order: int, layers: int, w: int) -> None:
        r"""Keep the form, and label its points."""
        self._form, self._order, self._layers, self._w = form, order, layers, w
        self._cells: list[Cell] = []
        self._labels = (
            *((x, i) for x in range(order) for i in range(layers)),
            *((INFINITY, i) for i in range(w)),
        )

    def _read(self, name: str, block: Any, size: int) -> Block:
        r"""Return a user's block."""
        return [
            (x, integer(f"an infinite point of {name}", i, 0, self._w - 1))
            if isinstance(x, str) and x == INFINITY
            else (
                integer(f"a point of {name}", x, None) % self._order,
                integer(f"a layer in {name}", i, 0, self._layers - 1),
            )
            for x, i in _pairs(name, block, size)
        ]

    def _place(self, name: str, blocks: Any, cells: Sequence[tuple[int, int]], first: int = 2) -> list[Block]:
        r"""Read a list of pairs, or a triple and pairs, and put them in these cells."""
        given = _listed(name, blocks, len(cells))
        read = [self._read(f"{name}[{i}]", block, 2 if i else first) for i, block in enumerate(given)]
        self._cells += [Cell(*cell, tuple(map(self._labels.index, block))) for cell, block in zip(cells, read)]
        return read

    def _repr_(self) -> str:
        r"""Name the design."""
        return f"Starter for an {self._form.parameters}"

    def develop(self) -> Any:
        r"""
        Return the design: Proposition 6.7, 6.9 or 6.13.

        EXAMPLES::

            sage: from sage_gbtp import find_starter
            sage: find_starter("frame-starter", 5).develop()
            FrGBTD_1(3, 6^5) on 30 points, 10 x 15
        """
        table = self._form.develop(self._cells)
        return narrowest_design(Record(table, self._labels, self._form.parameters.kind, 1, construction=repr(self)))


def _order(name: str, value: Any) -> int:
    r"""Return the order of a cyclic group."""
    order = integer(name, value)
    check_size(2 * order, order, 2 * order)
    return order


class Z2Starter(_Cyclic):
    r"""
    A starter for an IGBTP({2,3*}) on `(\ZZ_m \times \ZZ_2) \cup W_w` (Definition 6.6).

    INPUT:

    - ``m``, ``w`` -- odd integers; the order and the size of the hole
    - ``A``, ``B`` -- lists of `(w-5)/2` and `(w-1)/2` pairs
    - ``C`` -- list of `m` blocks: a triple, then pairs

    EXAMPLES::

        sage: from sage_gbtp import Z2Starter, find_starter
        sage: A, B, C = find_starter("z2-starter", 11, 9).blocks()
        sage: Z2Starter(11, 9, A, B, C).develop()
        IGBTP_1 with a hole (9, 4 x 5) on 31 points, 15 x 27
    """

    def __init__(self, m: int, w: int, A: Any, B: Any, C: Any) -> None:
        r"""Check the conditions."""
        m, w = _order("m", m), integer("w", w)
        self._start(paper_forms.z2_starter(m, w), m, 2, w)
        self._cells.append(Cell(0, 2 * m, (0, 1)))
        blocks = (
            self._place("A", A, [(0, 2 * m + 1 + 2 * i) for i in range((w - 5) // 2)]),
            self._place("B", B, [(m + i, 0) for i in range((w - 1) // 2)]),
            self._place("C", C, [(i, 0) for i in range(m)], 3),
        )
        check_z2_starter(m, w, *blocks)
        self._arguments = (m, w, *blocks)

    def blocks(self) -> tuple[Any, ...]:
        r"""
        Return ``A``, ``B`` and ``C``.

        EXAMPLES::

            sage: from sage_gbtp import find_starter
            sage: list(map(len, find_starter("z2-starter", 11, 9).blocks()))
            [2, 4, 11]
        """
        return deepcopy(self._arguments[2:])


class Z4Starter(_Cyclic):
    r"""
    A starter for an IGBTP({2,3*}) on `(\ZZ_m \times \ZZ_4) \cup W_9` (Definition 6.8).

    INPUT:

    - ``m`` -- odd integer, at least 5
    - ``x``, ``y`` -- elements of `\ZZ_m`
    - ``A`` -- one pair, with a point in layer 0 and one in layer 2
    - ``B`` -- list of four pairs
    - ``C``, ``D`` -- lists of `m` blocks; ``C[0]`` is a triple and the rest are pairs

    EXAMPLES::

        sage: from sage_gbtp import Z4Starter, find_starter
        sage: Z4Starter(5, *find_starter("z4-starter", 5).blocks()).develop()
        IGBTP_1 with a hole (9, 4 x 5) on 29 points, 14 x 25
    """

    def __init__(self, m: int, x: int, y: int, A: Any, B: Any, C: Any, D: Any) -> None:
        r"""Check the conditions."""
        m = _order("m", m)
        x, y = integer("x", x, None) % m, integer("y", y, None) % m
        self._start(paper_forms.z4_starter(m), m, 4, 9)
        pair = sorted(self._read("A", A, 2), key=lambda point: point[1])
        blocks = (
            self._place("B", B, [(2 * m + i, 0) for i in range(4)]),
            self._place("C", C, [(2 * i, 0) for i in range(m)], 3),
            self._place("D", D, [(2 * i + 1, 0) for i in range(m)]),
        )
        check_z4_starter(m, x, y, pair, *blocks)
        self._form = paper_forms.z4_starter(m, x, y, pair[0][0], pair[1][0])
        self._arguments = (m, x, y, pair, *blocks)

    def blocks(self) -> tuple[Any, ...]:
        r"""
        Return ``x``, ``y``, ``A``, ``B``, ``C`` and ``D``.

        EXAMPLES::

            sage: from sage_gbtp import find_starter
            sage: find_starter("z4-starter", 5).blocks()[:3]
            (1, 2, [(3, 0), (4, 2)])
        """
        return deepcopy(self._arguments[1:])


class FrameStarter(_Cyclic):
    r"""
    A starter for an FrGBTD(3, 6^t) on `\ZZ_{3t} \times [2]` (Definition 6.12).

    INPUT:

    - ``t`` -- odd integer, at least 5
    - ``A`` -- dictionary of triples by ``(i, j)``, for ``i`` in ``1..t-1`` and ``j`` in ``0..1``

    EXAMPLES::

        sage: from sage_gbtp import FrameStarter, find_starter
        sage: FrameStarter(5, find_starter("frame-starter", 5).blocks())
        Starter for an FrGBTD_1(3, 6^5)
    """

    def __init__(self, t: int, A: Any) -> None:
        r"""Check the conditions."""
        t = _order("t", t)
        self._start(paper_forms.frame_starter(t), 3 * t, 2, 0)
        keys = [(i, j) for i in range(1, t) for j in range(2)]
        if not isinstance(A, Mapping) or set(A) != set(keys):
            raise InvalidDesignError(f"A must be a dictionary with the keys (i, j) for i in 1..{t - 1} and j in 0..1")
        blocks = {(i, j): self._place(f"A[{i}, {j}]", [A[i, j]], [(2 * i + j, 0)], 3)[0] for i, j in keys}
        check_frame_starter(t, blocks)
        self._arguments = (t, blocks)

    def blocks(self) -> dict[tuple[int, int], Block]:
        r"""
        Return ``A``.

        EXAMPLES::

            sage: from sage_gbtp import find_starter
            sage: len(find_starter("frame-starter", 5).blocks())
            8
        """
        return deepcopy(self._arguments[1])
