r"""Upper bounds on the size of an equitable symbol weight code, each with its reason."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from math import perm
from typing import NamedTuple

from sage_gbtp.constructions.injections import word_count
from sage_gbtp.core.limits import TooLargeError, figure
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.planning.facts import EXACT_SIZES, PAPER, impossibility

MOST_BITS = 2**22
COUNTED_UP_TO = 10_000  # the length up to which equitable words are counted


class Bound(int):
    r"""
    A number of words, with the reason why it is a bound.

    EXAMPLES::

        sage: from sage_gbtp import eswc_bounds
        sage: upper = eswc_bounds(25, 24, 17).upper
        sage: upper, upper.reason
        (51, 'the generalised Plotkin bound')
    """

    reason: str

    def __new__(cls, size: int, reason: str = "") -> Bound:
        r"""Attach the reason."""
        bound = super().__new__(cls, size)
        bound.reason = reason
        return bound

    def __repr__(self) -> str:
        r"""Return the number, rounded if it is huge."""
        return figure(int(self))


class Bounds(NamedTuple):
    r"""The size of the best code that we can build, and a size that no code exceeds."""

    lower: Bound
    upper: Bound


def least_agreements(size: int, q: int) -> int:
    r"""
    Return the fewest pairs of ``size`` words that agree in one position.

    EXAMPLES::

        sage: from sage_gbtp.planning.bounds import least_agreements
        sage: least_agreements(7, 3)
        5
    """
    each, more = divmod(size, q)
    return q * each * (each - 1) // 2 + more * each


def plotkin(n: int, d: int, q: int) -> int | None:
    r"""
    Return the largest size that the generalised Plotkin bound allows, or ``None`` if it allows all.

    The share of pairs that must agree in a position never falls as the size grows,
    so the first size that fails is found by bisection.

    EXAMPLES::

        sage: from sage_gbtp.planning.bounds import plotkin
        sage: plotkin(25, 24, 17), plotkin(4, 2, 2)
        (51, None)
    """
    if q * d <= (q - 1) * n:
        return None
    classical = q * d // (q * d - (q - 1) * n)
    return bisect_left(
        range(1, classical + 1), True, key=lambda M: 2 * n * least_agreements(M, q) > (n - d) * M * (M - 1)
    )


def _plotkin_bounds(n: int, d: int, q: int) -> Iterator[Bound]:
    r"""Yield the Plotkin bound, less one where equality would make an impossible GBTD."""
    if (size := plotkin(n, d, q)) is None:
        return
    yield Bound(size, "the generalised Plotkin bound")
    k = size // q
    if size % q == 0 and k > 1 and n * (k - 1) == (n - d) * (size - 1):
        design = Parameters.gbtd(k, q, n - d)
        if reason := impossibility(design):
            yield Bound(size - 1, f"{size} words would be a {design}, but {reason}")


def _johnson_bounds(n: int, d: int, q: int) -> Iterator[Bound]:
    r"""Yield bounds from keeping the words that share their commonest first symbols."""
    shortened = min(n - 1, (q * d - 1) // (q - 1))  # the longest length to which Plotkin's bound applies
    for length in range(shortened, max(d, shortened - 3), -1):
        size, cut = plotkin(length, d, q) or 0, n - length
        yield Bound(q**cut * size, f"a Johnson-type bound: shortening by {cut}, then the Plotkin bound")
    if n <= q:  # a fixed symbol then leaves the alphabet
        for cut in range(1, min(n - d, 64) + 1):
            if size := plotkin(n - cut, d, q - cut) or 0:
                yield Bound(perm(q, cut) * size, f"a Johnson-type bound: shortening by {cut}, then the Plotkin bound")
        yield Bound(perm(q, n - d + 1), f"a Johnson-type bound: {n - d + 1} distinct symbols fix a word")


def upper_bound(n: int, d: int, q: int, known: bool = True) -> Bound:
    r"""
    Return the least of our upper bounds; without ``known``, leave out those that rest on a search.

    EXAMPLES::

        sage: from sage_gbtp.planning.bounds import upper_bound
        sage: upper_bound(7, 6, 5), upper_bound(7, 6, 5, False)
        (14, 15)
    """
    bounds = list(_plotkin_bounds(n, d, q))[: None if known else 1]
    for (length, distance, symbols), size in EXACT_SIZES.items() if known else ():
        if symbols == q and n <= length and d >= distance:  # columns can be added to a code
            bounds.insert(1, Bound(size, f"exhaustive search for ({length},{distance})_{q} ({PAPER}, Proposition 3.1)"))
    if n <= COUNTED_UP_TO or not bounds:
        if (n - d + 1) * int(q).bit_length() > MOST_BITS:
            raise TooLargeError(f"the bounds on an ESWC({n},{d})_{q} are numbers of more than {MOST_BITS} bits")
        bounds.append(Bound(q ** (n - d + 1), "the Singleton bound"))
    if n <= COUNTED_UP_TO:
        bounds += _johnson_bounds(n, d, q) if q > 1 else ()
        bounds.append(Bound(word_count(n, q), "the number of equitable words"))
    return min(bounds)
