r"""
The equitable words in a coset of a linear code, and concatenation with a Reed--Solomon code.

A linear code over `\GF{f}` with `r` check symbols has `f^r` cosets, and each has the code's distance. They share
out the equitable words on any `q \leq f` of the field's elements, so some coset has at least one in `f^r` of them.

EXAMPLES:

Of the 840 words of length 4 that repeat none of 7 symbols, a seventh have distance 2::

    sage: from sage_gbtp import EquitableSymbolWeightCode
    sage: from sage_gbtp.constructions.codes.linear_codes import bch_code
    sage: EquitableSymbolWeightCode(bch_code(4, 2, 7).coset(7, 120).words, 7)
    (4,2)_7 equitable symbol weight code of 120 words
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Any

import numpy as np
from sage.matrix.constructor import matrix

from sage_gbtp.constructions.codes._enumeration import Enumeration
from sage_gbtp.constructions.fields import Field, field_elements
from sage_gbtp.core.progress import Progress
from sage_gbtp.core.table import Array, Table, blank


class Systematic:
    r"""
    The linear code over `\GF{f}` of the words `(m, mA)`. The entries of `A` are numbered as in ``Field``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.linear_codes import Systematic
        sage: Systematic([[1, 1], [1, 2]], 3).distance(4)
        3
    """

    def __init__(self, A: Any, f: int) -> None:
        r"""Keep the matrix."""
        self.A, self.F = np.array(A, dtype=np.intp), Field(f)

    def _walk(self, progress: Progress) -> Enumeration:
        r"""Return the compiled loops over this code."""
        F = self.F
        multiples, plus = F.mul(self.A[:, None, :], F.elements[:, None]), F.add(F.elements[:, None], F.elements)
        return Enumeration(np.ascontiguousarray(multiples, np.int16), np.ascontiguousarray(plus, np.int16), progress)

    def cut(self, k: int, r: int) -> Systematic:
        r"""Return the code shortened to ``k`` message symbols, and punctured to ``r`` check symbols."""
        return Systematic(self.A[:k, :r], self.F.q)

    def distance(self, ceiling: int) -> int:
        r"""Return the minimum distance, or ``ceiling`` if that is less. It tries each message that is light enough."""
        return self._walk(Progress("finding the distance of a linear code")).least_weight(int(ceiling))

    def equitable_words(self, q: int, most: int, through: Array | None = None) -> Array:
        r"""Return up to ``most`` equitable words of the code, or of its coset ``through`` a word."""
        F, (k, r) = self.F, self.A.shape
        offset = np.zeros(r, dtype=np.intp)
        if through is not None:
            offset = reduce(F.sub, F.mul(through[:k, None], self.A), through[k:])
        words, walk = blank(most, q, k + r), self._walk(Progress("listing a coset", most))
        return words[: walk.equitable(int(q), offset.tolist(), words)]

    def coset(self, q: int, size: int, through: Array | None = None) -> Table:
        r"""
        Return ``size`` equitable words from one coset; some coset must have so many.

        It tries the code itself, or its coset ``through`` a word. Then it tries the cosets through random equitable
        words, which favours the full ones.
        """
        random, n = np.random.RandomState(0), sum(self.A.shape)
        words = self.equitable_words(q, size, through)
        while len(words) < size:
            words = self.equitable_words(q, size, random.permutation(int(q))[random.permutation(n) % q])
        return Table(words, q)


def _reduced(rows: Array, F: Field) -> Array:
    r"""Return the matrix `B` for which these rows span the same space as `(I | B)`, up to the order of the columns."""
    element = field_elements(F.sage)
    echelon = matrix(F.sage, [[element[x] for x in row] for row in rows.tolist()]).echelon_form()
    others = echelon.nonpivots()
    return np.array([[F.number(row[j]) for j in others] for row in echelon.rows()[: echelon.rank()]])


@lru_cache(maxsize=4096)
def extension_degree(n: int, f: int) -> int:
    r"""
    Return the least `m \geq 1` with `f^m \geq n`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.linear_codes import extension_degree
        sage: extension_degree(16, 2), extension_degree(17, 2), extension_degree(5, 7)
        (4, 5, 1)
    """
    return next(m for m in range(1, n + 1) if f**m >= n)


@lru_cache(maxsize=4096)
def bch_checks(m: int, d: int, f: int) -> int:
    r"""
    Return how many check symbols over `\GF{f}` the extended BCH code of length `f^m` and distance `d` has.

    Its checks are `\sum_x c_x x^i = 0` for `0 \leq i \leq d - 2`, and each implies the one for the exponent `fi`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.linear_codes import bch_checks
        sage: [bch_checks(4, d, 2) for d in (2, 4, 6, 8)], bch_checks(1, 5, 7)
        ([1, 5, 9, 11], 4)
    """
    return d - 1 if m == 1 else 1 + len({i * f**j % (f**m - 1) for i in range(1, d - 1) for j in range(m)})


def bch_code(n: int, d: int, f: int) -> Systematic:
    r"""
    Return the extended BCH code shortened to length ``n``; for `n \leq f` it is a Reed--Solomon code.

    The symbols of each word add up to 0.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.linear_codes import bch_code
        sage: code = bch_code(12, 6, 4)
        sage: code.A.shape, code.distance(12)
        ((5, 7), 6)
    """
    m = extension_degree(n, f)
    F, E = Field(f), Field(f**m)
    # The trace maps E onto F, and the traces of w^a y for a < m are coordinates of y.
    conjugates = (np.where(E.elements == 0, 0, E.power(E.log * f**j)) for j in range(m))
    trace = reduce(E.add, conjugates)
    in_F = np.where(trace == 0, 0, F.power(E.log[trace] // ((E.q - 1) // (f - 1))))  # Conway's roots are compatible
    x = E.elements[:n]
    rows = [np.where(x == 0, 0, in_F[E.power(a + i * E.log[x])]) for i in range(1, d - 1) for a in range(m)]
    B = _reduced(np.array([np.ones(n, dtype=np.intp), *rows]), F)  # the check matrix is (I | B)
    # The shorter code may need fewer checks than the whole one. Then message symbols that are always 0 stand in.
    r = bch_checks(m, d, f)
    return Systematic(np.pad(F.sub(0, B.T[: n - r]), ((0, 0), (0, r - len(B)))), f)


def polynomial_code(polynomial: Sequence[int], k: int, f: int, extended: bool = False) -> Systematic:
    r"""
    Return the code that ``k`` shifts of a polynomial span; ``extended`` by a symbol that makes each sum 0.

    Cyclic and constacyclic codes have this form.

    EXAMPLES:

    The Golay code::

        sage: from sage_gbtp.constructions.codes.linear_codes import polynomial_code
        sage: golay = polynomial_code([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 12, 2, extended=True)
        sage: golay.distance(24), len(golay.equitable_words(2, 4096))
        (8, 2576)
    """
    F = Field(f)
    rows = np.array([[0] * i + list(polynomial) + [0] * (k - 1 - i) for i in range(k)], dtype=np.intp)
    if extended:
        rows = np.column_stack([rows, F.sub(0, reduce(F.add, rows.T))])
    return Systematic(_reduced(rows, F), f)


def concatenate(inner: Table, f: int, blocks: int, k: int) -> Table:
    r"""
    Return the Reed--Solomon code of length ``blocks`` and dimension ``k`` over `\GF{f}`, with words for symbols.

    Symbol `s` becomes word `s` of ``inner``. The distances multiply, and the result is equitable if each of
    those words has all symbols equally often.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.linear_codes import Table, concatenate
        sage: concatenate(Table([[0, 1], [1, 0]], 2), 2, 2, 2).words.tolist()
        [[0, 1, 0, 1], [1, 0, 1, 0], [0, 1, 1, 0], [1, 0, 0, 1]]
    """
    F, words = Field(f), blank(f**k, inner.rows, blocks * inner.columns)
    for x, block in enumerate(np.split(words, blocks, axis=1)):
        values = F.elements  # of all polynomials at x, by Horner's rule
        for _ in range(k - 1):
            values = F.add(F.mul(values, x)[:, None], F.elements).ravel()
        block[:] = inner.words[values]
    return Table(words, inner.rows)


def outer_distance(code: Table, blocks: int) -> int:
    r"""
    Return the fewest blocks in which a word of a concatenated code differs from the first, which is that of 0.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.equitable_words import shifted_words
        sage: from sage_gbtp.constructions.codes.linear_codes import concatenate, outer_distance
        sage: outer_distance(concatenate(shifted_words(5, 5, 5), 5, 4, 2), 4)
        3
    """
    differs = (code.words[1:] != code.words[0]).reshape(code.points - 1, blocks, -1)
    return int(differs.any(axis=2).sum(axis=1).min())
