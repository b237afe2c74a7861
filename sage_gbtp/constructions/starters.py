r"""
The conditions on the four kinds of starter in [CKLW2013]_, Section 6, and the GBTD starter's array.

Each checker names the condition that fails, by the paper's numbering.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import permutations
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.check import times
from sage_gbtp.core.table import Array, InvalidDesignError, Table, blank

Point = tuple[Any, int]  # (x, i) is the paper's x_i; an infinite point has x = INFINITY
Block = Sequence[Point]
INFINITY = "inf"
BAND = 2**15


class CayleyTable:
    r"""
    An abelian group on ``0..q-1`` with zero 0, with the interface of a field's addition.

    EXAMPLES::

        sage: import numpy
        sage: from sage_gbtp.constructions.starters import CayleyTable
        sage: int(CayleyTable(numpy.array([[0, 1, 2], [1, 2, 0], [2, 0, 1]])).sub(0, 1))
        2
    """

    def __init__(self, sums: Array) -> None:
        r"""Keep the table, and find the inverses."""
        self.q, self._sums, self._negative = len(sums), sums, sums.argmin(axis=1)

    def add(self, x: Any, y: Any) -> Array:
        r"""Return ``x + y``."""
        return self._sums[x, y]

    def sub(self, x: Any, y: Any) -> Array:
        r"""Return ``x - y``."""
        return self._sums[x, self._negative[y]]


def _demand(condition: str, what: str, found: Iterable[Hashable], wanted: Iterable[Hashable], most: int = 1) -> None:
    r"""Raise unless each wanted item is found 1 to ``most`` times, and nothing else is."""
    counts, items = Counter(found), dict.fromkeys(wanted)
    for item in (*counts, *items):
        if not (1 <= counts[item] <= most if item in items else not counts[item]):
            rule = "it must not" if item not in items else "once" + " or twice" * (most == 2) + " is required"
            raise InvalidDesignError(f"condition {condition} fails: {what} {item} occurs {times(counts[item])}; {rule}")


class Starter(NamedTuple):
    r"""
    A GBTD starter (Definition 6.1) for any block size `k`; the point `x_i` is ``x * k + i``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.finite_field import paper_starter
        sage: paper_starter(7).A[0].tolist()
        [0, 1, 2]
    """

    group: Any  # a Field or a CayleyTable
    A: Array  # [alpha] -> block
    B: Array  # [t] -> block

    def check(self, name: Callable[[int], Any] = int) -> None:
        r"""
        Check conditions (i) to (v); ``name`` turns a number into the group element to report.

        EXAMPLES::

            sage: from sage_gbtp.constructions.finite_field import paper_starter
            sage: paper_starter(7).check()
        """
        (m, k), sub = self.A.shape, self.group.sub
        x, layer = np.divmod(np.vstack([self.A, self.B]), k)
        found: dict[tuple[int, int], list[Any]] = {(i, j): [] for i in range(k) for j in range(k)}
        for a, b in permutations(range(k), 2):
            for i, j, d in zip(layer[:, a].tolist(), layer[:, b].tolist(), sub(x[:, a], x[:, b]).tolist()):
                found[i, j].append(name(d))
        for i, j in sorted(found, key=lambda pair: pair[0] != pair[1]):
            what = f"in layer {i} the pure difference" if i == j else f"from layer {j} to {i} the mixed difference"
            _demand("(i)" if i == j else "(ii)", what, found[i, j], map(name, range(int(i == j), m)))

        def points(x: Array, layer: Array) -> Iterable[Point]:
            r"""Name the points with these coordinates."""
            return zip(map(name, x.ravel().tolist()), layer.ravel().tolist())

        everything = list(points(*np.indices((m, k))))
        _demand("(iii)", "in the blocks A the point", points(x[:m], layer[:m]), everything)
        for t, layers in enumerate(layer[m:].tolist()):
            _demand("(iv)", f"in B[{t}] the layer", layers, range(k))
        x[:m] = sub(x[:m], np.arange(m)[:, None])
        _demand("(v)", "in R the point", points(x, layer), everything, 2)

    def develop(self) -> Table:
        r"""
        Return the GBTD of Proposition 6.2.

        `A_\alpha + \beta` is in the cell `(\alpha + \beta, \beta)`, and `B_t + \alpha` in `(\alpha, t)`.

        EXAMPLES::

            sage: from sage_gbtp.constructions.finite_field import paper_starter
            sage: paper_starter(7).develop().shape
            (21, 7, 10)
        """
        (m, k), group = self.A.shape, self.group
        elements = np.arange(m)
        home = np.empty(m * k, dtype=np.int16)  # the index of the block A that holds a point
        home[self.A] = elements[:, None]
        homes = np.ascontiguousarray(home.reshape(m, k).T)
        by_layer = np.take_along_axis(self.B, np.argsort(self.B % k, axis=1), axis=1).T // k
        minus, minus_b = group.sub(0, elements), group.sub(0, by_layer)
        words = blank(m * k, m, m + len(self.B))
        layers = words.reshape(m, k, -1)
        for at in range(0, m, BAND // m + 1):
            band = slice(at, at + BAND // m + 1)
            x = elements[band, None]
            back = group.add(x, minus).astype(np.intp)
            for i in range(k):
                layers[band, i, :m] = group.add(homes[i].take(back), elements)
                layers[band, i, m:] = group.add(x, minus_b[i])
        return Table(words, m)


def moved(block: Block, m: int, layers: int, shift: int, turn: int) -> list[Point]:
    r"""
    Return ``block`` plus the element ``(shift, turn)``; infinite points stay.

    EXAMPLES::

        sage: from sage_gbtp.constructions.starters import moved
        sage: moved([(4, 1), ("inf", 0)], 5, 2, 1, 1)
        [(0, 0), ('inf', 0)]
    """
    return [(x, i) if x == INFINITY else ((x + shift) % m, (i + turn) % layers) for x, i in block]


def _check_igbtp(m: int, layers: int, w: int, A: list[Block], B: list[Block], rest: list[Block]) -> list[Point]:
    r"""Check what Definitions 6.6 and 6.8 share, conditions (i) to (iv), and return the points."""
    finite = [(x, i) for x in range(m) for i in range(layers)]
    everything: list[Point] = [*finite, *((INFINITY, i) for i in range(w))]
    differences = (
        ((x - y) % m, (i - j) % layers)
        for block in (*A, *B, *rest)
        for (x, i), (y, j) in permutations(block, 2)
        if INFINITY not in (x, y)
    )
    _demand("(i)", "the difference", differences, finite[layers:])
    for t, block in enumerate(A):
        _demand("(ii)", f"in A[{t}] the layer", (p if p[0] == INFINITY else p[1] for p in block), (0, layers // 2))
    _demand("(iii)", "in the base column the point", (p for block in (*B, *rest) for p in block), everything)
    for blocks, most in ((B, 0), (rest, 1)):
        for block in blocks:
            if sum(x == INFINITY for x, _ in block) > most:
                raise InvalidDesignError(
                    f"condition (iv) fails: the block {list(block)} has too many infinite points; "
                    "a block B has none, and the others at most one"
                )
    return everything


def check_z2_starter(m: int, w: int, A: list[Block], B: list[Block], C: list[Block]) -> None:
    r"""
    Check Definition 6.6.

    EXAMPLES::

        sage: from sage_gbtp.constructions.starters import check_z2_starter
        sage: check_z2_starter(11, 9, [], [], [])
        Traceback (most recent call last):
        ...
        InvalidDesignError: condition (i) fails: the difference (1, 0) occurs 0 times; once is required
    """
    everything = _check_igbtp(m, 2, w, A, B, C)
    shifted = [*((block, 0) for block in ([(0, 0)], *A)), *((block, -i) for i, block in enumerate(C))]
    R = (p for block, shift in shifted for j in range(2) for p in moved(block, m, 2, shift, j))
    _demand("(v)", "in R the point", R, everything, 2)


def check_z4_starter(m: int, x: int, y: int, A: Block, B: list[Block], C: list[Block], D: list[Block]) -> None:
    r"""
    Check Definition 6.8.

    EXAMPLES::

        sage: from sage_gbtp.constructions.starters import check_z4_starter
        sage: check_z4_starter(5, 1, 2, [(3, 0), (3, 2)], [], [], [])
        Traceback (most recent call last):
        ...
        InvalidDesignError: condition (i) fails: the difference (0, 2) occurs 2 times; it must not
    """
    everything = _check_igbtp(m, 4, 9, [A], B, [*C, *D])
    fixed = [
        [(0, 0), (0, 1), (x, 0), (x, 2), (y, 0), (y, 3)],
        [(0, 2), (0, 3), (x, 1), (x, 3), (y, 1), (y, 2)],
    ]
    for half, name in enumerate(("R_o", "R_*")):
        shifted = [(A, 0, 0), *((b, -i, 0) for i, b in enumerate(C)), *((b, -i, 1) for i, b in enumerate(D))]
        R = [p for b, shift, odd in shifted for j in (0, 2) for p in moved(b, m, 4, shift, half + odd + j)]
        _demand("(v)", f"in {name} the point", [*fixed[half], *R], everything, 2)


def check_frame_starter(t: int, A: dict[tuple[int, int], Block]) -> None:
    r"""
    Check Definition 6.12; ``A[i, j]`` is the block for `i` in ``1..t-1`` and `j` in ``0..1``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.starters import check_frame_starter
        sage: check_frame_starter(5, {(1, 0): [(1, 0), (6, 0), (2, 1)]})
        Traceback (most recent call last):
        ...
        InvalidDesignError: condition (i) fails: from layer 0 to 0 the difference 10 occurs once; it must not
    """
    outside = [x for x in range(3 * t) if x % t]
    pairs = [pair for block in A.values() for pair in permutations(block, 2)]
    for i, j in ((0, 0), (0, 1), (1, 1)):
        found = ((x - y) % (3 * t) for (x, a), (y, b) in pairs if (a, b) == (i, j))
        _demand("(i)", f"from layer {j} to {i} the difference", found, outside)
    points = (p for block in A.values() for p in block)
    _demand("(ii)", "the point", points, ((x, i) for x in outside for i in range(2)))
    for j in range(2):
        R = [((x - i) % t, layer) for i in range(1, t) for x, layer in A[i, j]]
        _demand("(iv)", f"in R_{j} the point", (p for p in R if p[0] == 0), ())
        _demand("(iii)", f"in R_{j} the point", R, ((x, i) for x in range(1, t) for i in range(2)), 2)
