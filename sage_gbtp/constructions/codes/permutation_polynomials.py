r"""
The permutation polynomials of degree at most `e` over `\GF{q}`, as a code of distance `q - e` [CCD2004]_.

Two of them agree only at the roots of their difference. Each is `af + c` for just one *monic* `f` with no constant
term, so those are all that we look for. Substituting `x + b` clears the second coefficient, unless the characteristic
divides the degree, and substituting `tx` brings the next one that is not 0 to one of a few values.

EXAMPLES::

    sage: from sage_gbtp import EquitableSymbolWeightCode
    sage: from sage_gbtp.constructions.codes.permutation_polynomials import polynomial_permutations
    sage: EquitableSymbolWeightCode(polynomial_permutations(8, 4).words, 8)
    (8,4)_8 equitable symbol weight code of 1792 words
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from math import gcd

import numpy as np

from sage_gbtp.constructions.codes._permuting import Completions
from sage_gbtp.constructions.fields import Field
from sage_gbtp.core.counts import equal_words
from sage_gbtp.core.table import Array, Table, blank


def _monomials(F: Field, count: int) -> Array:
    r"""Return `x^i` as ``[i, x]``, for so many exponents from 0."""
    exponents = np.arange(count)[:, None]
    return np.where(F.elements == 0, exponents == 0, F.power(exponents * F.log))


def _highest_free(q: int, degree: int) -> int:
    r"""Return the highest degree, after the leading one, whose coefficient no substitution of `x + b` can clear."""
    return degree - 1 if gcd(q, degree) > 1 else degree - 2


def _is_barred(q: int, degree: int) -> bool:
    r"""Return whether Hermite's criterion rules out a degree: no divisor of `q - 1` but 1 occurs."""
    return degree > 1 and (q - 1) % degree == 0


def trials(q: int, degree: int) -> int:
    r"""Return about how many polynomials are tried for this degree."""
    if degree < 2 or _is_barred(q, degree):
        return 0
    return sum(gcd(degree - i, q - 1) * q ** (i - 1) for i in range(1, _highest_free(q, degree) + 1))


def _normalised(F: Field, degree: int) -> Iterator[Array]:
    r"""Yield the values of the monic permutation polynomials of a degree that have only free coefficients."""
    power = _monomials(F, degree + 1)
    terms, plus = F.mul(F.elements[:, None], power[:, None, :]), F.add(F.elements[:, None], F.elements)
    walk = Completions(terms.astype(np.uint8), plus.astype(np.uint8), lambda: None)
    yield walk.of(power[degree], 1)
    for i in range(2, _highest_free(F.q, degree) + 1):  # the degree of the second term
        classes = gcd(degree - i, F.q - 1)  # f(tx)/t^degree has that coefficient times t^(i - degree)
        found = np.vstack([walk.of(F.add(power[degree], terms[i, a]), i - 1) for a in F.exp[:classes]])
        for j in range((F.q - 1) // classes):
            yield F.mul(F.power(-j * degree), found[:, F.mul(F.exp[j], F.elements)])


def monic_permutations(q: int, degree: int) -> Array:
    r"""
    Return the values of the monic permutation polynomials of just this degree that take 0 to 0, for `q \leq 256`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.permutation_polynomials import monic_permutations
        sage: monic_permutations(5, 3).tolist()[0]
        [0, 1, 3, 2, 4]
    """
    F, degree = Field(q), int(degree)
    if degree == 1 or _is_barred(F.q, degree):
        return F.elements[None][: degree == 1]
    values = np.vstack(list(_normalised(F, degree)))
    shifts = range(F.q if _highest_free(F.q, degree) < degree - 1 else 1)
    return np.vstack([F.sub(values[:, F.add(F.elements, b)], values[:, b, None]) for b in shifts])


def polynomial_permutations(q: int, degree: int) -> Table:
    r"""Return all permutation polynomials of at most this degree; the monic ones that take 0 to 0 come first."""
    F, monic = Field(q), np.vstack([monic_permutations(q, e) for e in range(1, degree + 1)])
    words = blank(len(monic) * q * (q - 1), q, q)
    for block, (a, c) in zip(np.split(words, q * (q - 1)), ((a, c) for a in F.exp for c in F.elements)):
        block[:] = F.add(F.mul(a, F.elements), c)[monic]
    return Table(words, q)


def distance_by_degree(code: Table) -> int:
    r"""
    Return `q` less the highest degree of the first words, or 0 if one of them is not monic or they repeat.

    The coefficient of `x^i` in `f` is `-\sum_x f(x) x^{q - 1 - i}`, for `0 < i < q`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.permutation_polynomials import *
        sage: distance_by_degree(polynomial_permutations(11, 6))
        5
    """
    F, q = Field(code.rows), code.rows
    monic = code.words[: code.points // (q * (q - 1))]
    sums = reduce(F.add, (F.mul(values[:, None], powers) for values, powers in zip(monic.T, _monomials(F, q - 1).T)))
    first = (sums != 0).argmax(axis=1)  # the degree is q - 1 less this
    is_monic = (F.sub(0, sums[np.arange(len(monic)), first]) == 1) & (monic[:, 0] == 0)
    return int(first.min()) + 1 if is_monic.all() and not equal_words(monic) else 0
