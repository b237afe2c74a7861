r"""
Upper bounds on the size of an equitable symbol weight code, each with its reason.

The main one is the generalised Plotkin bound, Theorem 2.2 of [CKLW2013]_. In each of the `n` positions
at least :func:`least_agreements` pairs of words agree, and each pair may agree `n - d` times in all.
Where it does not apply, the best is mostly Delsarte's linear programme. The steps that make one code from another
carry bounds the other way, so that a harder request gets no larger bound.

EXAMPLES:

Theorem 3.6::

    sage: from sage_gbtp.planning.codes.bounds import plotkin
    sage: all(plotkin(2*m - 3, 2*m - 4, m) == 2*m + 1 for m in range(7, 50))
    True
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from math import comb, perm

from sage_gbtp.constructions.codes.equitable_words import word_count
from sage_gbtp.core.limits import TooLargeError
from sage_gbtp.core.parameters import CodeShape, Parameters
from sage_gbtp.core.phrases import figure
from sage_gbtp.planning.codes.delsarte import MOST_CLASSES, hamming_bound, johnson_bound
from sage_gbtp.planning.codes.stored_bounds import MOST_SHORTENED, carried, stored_bounds
from sage_gbtp.planning.facts import EXACT_SIZES, PAPER, impossibility

MOST_BITS = 2**22
DELSARTE = "Delsarte's linear programme"
TARNANEN = "Tarnanen's linear programme for {}"
COUNTED_UP_TO = 10_000  # the length up to which equitable words are counted


class Bound(int):
    r"""
    A number of words, with the reason why it is a bound.

    EXAMPLES::

        sage: from sage_gbtp.planning.codes.bounds import upper_bound
        sage: upper = upper_bound(25, 24, 17)
        sage: upper, upper.reason
        (51, 'the generalised Plotkin bound')
    """

    reason: str
    letter = "c"  # stands for the reason in a table of bounds; this one, for counting

    def __new__(cls, size: int, reason: str = "", letter: str = letter) -> Bound:
        r"""Attach the reason."""
        bound = super().__new__(cls, size)
        bound.reason, bound.letter = reason, letter
        return bound

    def __repr__(self) -> str:
        r"""Return the number, rounded if it is huge."""
        return figure(int(self))


def least_agreements(size: int, q: int) -> int:
    r"""Return the fewest pairs of ``size`` words that agree in one position."""
    each, more = divmod(size, q)
    return q * each * (each - 1) // 2 + more * each


def plotkin(n: int, d: int, q: int) -> int | None:
    r"""
    Return the largest size that the generalised Plotkin bound allows, or ``None`` if it allows all.

    The share of pairs that must agree in a position never falls as the size grows,
    so the first size that fails is found by bisection.

    EXAMPLES::

        sage: from sage_gbtp.planning.codes.bounds import plotkin
        sage: plotkin(25, 24, 17), plotkin(4, 2, 2)
        (51, None)
    """
    if q * d <= (q - 1) * n:
        return None
    classical = q * d // (q * d - (q - 1) * n)

    def too_many(M: int) -> bool:
        r"""Return whether ``M`` words must agree more often than their pairs may."""
        return n * least_agreements(M, q) > (n - d) * M * (M - 1) // 2

    return bisect_left(range(1, classical + 1), True, key=too_many)  # the number of sizes before the first that fails


def _plotkin_bounds(n: int, d: int, q: int) -> Iterator[Bound]:
    r"""Yield the Plotkin bound, less one where equality would make an impossible GBTD."""
    if (size := plotkin(n, d, q)) is None:
        return
    yield Bound(size, "the generalised Plotkin bound", "p")
    k = size // q
    if size % q == 0 and k > 1 and n * (k - 1) == (n - d) * (size - 1):
        design = Parameters.gbtd(k, q, n - d)
        if reason := impossibility(design):
            yield Bound(size - 1, f"{size} words would be a {design}, but {reason}", "p")


def _carried_bounds(sizes: dict[CodeShape, int], wanted: CodeShape, reason: str, letter: str) -> Iterator[Bound]:
    r"""Yield the least bound that some known ones give; the ``reason`` has a place for the request that gives it."""
    factors = ((carried(known, wanted), known) for known in sizes)
    offers = [(factor * sizes[known], factor, known) for factor, known in factors if factor]
    for size, factor, known in sorted(offers)[:1]:
        yield Bound(size, "shortening, then " * (factor > 1) + reason.format(known), letter)


def _searched_bounds(shape: CodeShape) -> Iterator[Bound]:
    r"""Yield the bounds from the values of Proposition 3.1, and from our own exhaustive searches."""
    yield from _carried_bounds(EXACT_SIZES, shape, f"exhaustive search for {{}} ({PAPER}, Proposition 3.1)", "e")
    yield from _carried_bounds(stored_bounds("optimal_sizes"), shape, "exhaustive search for {}", "e")


def _johnson_bounds(n: int, d: int, q: int) -> Iterator[Bound]:
    r"""
    Yield bounds from shortening: a `q`-th of the words share a first symbol, so `A(n,d) \leq q A(n-1,d)`.

    The shortened words need not be equitable, and the Plotkin bound does not ask that.
    """
    shortened = min(n - 1, (q * d - 1) // (q - 1))  # the longest length to which Plotkin's bound applies
    for length in range(shortened, max(d, shortened - 3), -1):  # it is weak at that length, so try the next two
        if size := plotkin(length, d, q):
            cut = n - length
            yield Bound(q**cut * size, f"a Johnson-type bound: shortening by {cut}, then the Plotkin bound")
    if n <= q:  # a fixed symbol then leaves the alphabet
        for cut in range(1, min(n - d, MOST_SHORTENED) + 1):
            if rest := plotkin(n - cut, d, q - cut):
                yield Bound(perm(q, cut) * rest, f"a Johnson-type bound: shortening by {cut}, then the Plotkin bound")
        yield Bound(perm(q, n - d + 1), f"a Johnson-type bound: {n - d + 1} distinct symbols fix a word")


def _sphere_packing(n: int, d: int, q: int) -> Bound:
    r"""Return Hamming's bound; for even ``d``, that of the punctured code."""
    length, radius = n - (d + 1) % 2, (d - 1) // 2
    ball = sphere = 1
    for i in range(radius):
        sphere = sphere * (length - i) * (q - 1) // (i + 1)
        ball += sphere
    return Bound(q**length // ball, "the sphere-packing bound")


@lru_cache(maxsize=2**14)
def _constant_weight(n: int, half: int, w: int) -> int:
    r"""
    Return Johnson's bound on binary words of weight ``w`` at distance ``2 * half``.

    Some position has a 1 in the share `w/n` of the words, and some position has a 0 in the share `(n - w)/n`.
    """
    if min(w, n - w) < half:
        return 1
    bounds = [n * _constant_weight(n - 1, half, w - 1) // w, n * _constant_weight(n - 1, half, w) // (n - w)]
    if (excess := w * w - n * (w - half)) > 0:  # from counting the ones that pairs of words share
        bounds.append(n * half // excess)
    return min(bounds)


def _programme_bounds(n: int, d: int, q: int) -> Iterator[Bound]:
    r"""Yield Delsarte's bounds for `n > q`, at this length, or after shortening to one that is quick to solve."""
    longest = min(n, MOST_CLASSES)
    for length in range(longest, max(d, q, longest - 2), -1):  # rounding down may favour the shorter
        shortening = f"shortening by {n - length}, then " if length < n else ""
        yield Bound(q ** (n - length) * hamming_bound(length, d, q), f"{shortening}{DELSARTE}", "d")
    if q == 2 and n % 2 == d % 2 == 0 and d <= (length := min(n, 2 * MOST_CLASSES)):
        shortening = f"shortening by {n - length}, then " if length < n else ""
        for size, reason, letter in (
            (_constant_weight(length, d // 2, length // 2), "Johnson's bound for words of one weight", "c"),
            (johnson_bound(length, d), f"{DELSARTE} in the Johnson scheme", "d"),
        ):
            yield Bound(size * comb(n, n // 2) // comb(length, length // 2), f"{shortening}{reason}", letter)


def _own_bound(n: int, d: int, q: int, known: bool, programmes: bool) -> Bound:
    r"""Return the least of the bounds that look at no other equitable code."""
    from_plotkin = list(_plotkin_bounds(n, d, q))
    bounds = from_plotkin[:1]  # of equal bounds the first gives the reason, so the plainest come first
    if known:
        bounds += [*_searched_bounds(CodeShape(n, d, q)), *from_plotkin[1:]]
    if n <= COUNTED_UP_TO or not bounds:
        if (n - d + 1) * q.bit_length() > MOST_BITS:
            raise TooLargeError(f"the bounds on an ESWC({n},{d})_{q} are numbers of more than {MOST_BITS} bits")
        bounds.append(Bound(q ** (n - d + 1), "the Singleton bound"))
    if n <= COUNTED_UP_TO:
        if q > 1:
            bounds += _johnson_bounds(n, d, q)
        bounds.append(Bound(word_count(n, q), "the number of equitable words"))
        if d > 1 and n % q:  # a heavy symbol can change to each light one, and all words are alike
            bounds.append(Bound(word_count(n, q) // (q - n % q + 1), "counting the words that differ in one place"))
        if n <= q:
            bounds += _carried_bounds(stored_bounds("permutation_bounds"), CodeShape(n, d, q), TARNANEN, "t")
        if n > q > 1 and programmes:
            bounds += [_sphere_packing(n, d, q), *_programme_bounds(n, d, q)]
    return min(bounds)


def upper_bound(n: int, d: int, q: int, known: bool = True, programmes: bool = True) -> Bound:
    r"""
    Return the least of our upper bounds; without ``known``, trust no known value and no non-existence of a GBTD.

    Without ``programmes``, use only the bounds that take no time.

    EXAMPLES::

        sage: from sage_gbtp.planning.codes.bounds import upper_bound
        sage: upper_bound(7, 6, 5), upper_bound(7, 6, 5, False)
        (14, 15)
        sage: upper_bound(23, 7, 2), upper_bound(23, 7, 2).reason
        (2576,
         "a (24,8)_2 code that it would give, and Delsarte's linear programme in the Johnson scheme")
    """
    n, d, q = int(n), int(d), int(q)
    bounds = [_own_bound(n, d, q, known, programmes)]
    if not (programmes and 1 < q < n <= COUNTED_UP_TO):
        return bounds[0]
    if q == 2 and (n % 2 or d % 2):  # a last bit gives all words one weight, and so even distances
        even = upper_bound(n + n % 2, d + d % 2, q, known)
        bounds.append(
            Bound(even, f"a ({n + n % 2},{d + d % 2})_2 code that it would give, and {even.reason}", even.letter)
        )
    elif n % q == 0 and 1 < d < n:  # any position can go, and so can a symbol that a q-th of the words have there
        punctured, shortened = (_own_bound(n - 1, distance, q, known, True) for distance in (d - 1, d))
        bounds.append(Bound(punctured, f"puncturing, then {punctured.reason}", punctured.letter))
        bounds.append(Bound(q * shortened, f"shortening, then {shortened.reason}", shortened.letter))
    return min(bounds)
