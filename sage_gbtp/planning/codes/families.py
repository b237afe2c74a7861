r"""
The families of Theorem 2.3 and Table 1 of [CKLW2013]_, fitted to any length.

A code of a family may gain or lose columns, or be repeated. That needs no table of other codes, so it serves for
lengths past that table. It also keeps the cells of a design even, so a packing is first sought among these codes.

EXAMPLES:

Seven shifted copies of a design with 10 columns::

    sage: from sage_gbtp.planning.codes.families import family_codes
    sage: from sage_gbtp.planning.rules import default_planner
    sage: max(plan.parameters.points for plan in family_codes(default_planner(), 70, 63, 7))
    21
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from math import gcd

from sage.arith.misc import previous_prime_power

from sage_gbtp.constructions.fields import is_field_order
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.planning.codes.bounds import COUNTED_UP_TO, plotkin
from sage_gbtp.planning.codes.code_steps import distance_of, fitted, juxtaposed, lightest, repeated, shifts, size_of
from sage_gbtp.planning.codes.group_rules import affine_line, projective_line, symmetric_groups
from sage_gbtp.planning.codes.seed_rules import (
    greedy_codes,
    idempotent,
    ordered_design,
    orthogonal_squares,
    picked_words,
)
from sage_gbtp.planning.designs.index_rules import nearly_divisible
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.planner import Planner

BLOCK_SIZES = 12  # GBTDs up to this block size are tried, beside those that the parameters suggest
#: A source gives codes for `n`, `d` and `q`. It may leave out those that have fewer words than a last argument.
Source = Callable[[Planner, int, int, int, int], Iterable[Plan]]


def direct_codes(n: int, d: int, q: int, least: int = 0) -> Iterator[Plan]:
    r"""
    Yield the optimal injection codes of Table 1, on ``q`` symbols or the field below, that fit in ``n`` positions.

    Each has just the positions that its distance needs, so it can be listed where its whole group cannot.
    """
    field = int(previous_prime_power(q)) if q > 2 else q
    for s in dict.fromkeys([q, field, min(field + 1, q)]):
        if s <= min(n, COUNTED_UP_TO):
            yield from symmetric_groups(d, s)
        if d + 2 <= min(n, s):
            if is_field_order(s - 1):
                yield projective_line(d + 2, s - 1)
            elif d == 2:
                yield from filter(None, [ordered_design(s)])
        if d + 1 <= min(n, s) and least <= s * (s - 1):
            yield from filter(None, [affine_line(d + 1, s) if is_field_order(s) else idempotent(d + 1, s)])


def _block_sizes(n: int, d: int, q: int) -> list[int]:
    r"""Return the block sizes of the GBTDs worth trying."""
    # A GBTD of length n or n + 1 meets the Plotkin bound with its kq points.
    suggested = {(plotkin(n + more, d + more, q) or 0) // q for more in range(2)}
    # The resolvable designs of Table 1 have these block sizes.
    powers = {q * 2**a for a in range(4)} | {q**a for a in range(1, 4)}
    return sorted(k for k in {*range(2, BLOCK_SIZES + 1), *suggested, *powers} if k > 1)


def _nearby_gbtds(n: int, d: int, q: int, least: int) -> Iterator[Parameters]:
    r"""Yield the GBTDs worth trying, of at ``least`` so many points."""
    for k in (k for k in _block_sizes(n, d, q) if k * q >= least):
        # A GBTD has length lambd (kq - 1)/(k - 1) and distance lambd k (q - 1)/(k - 1), by Theorem 3.4.
        unit = (k - 1) // gcd(k - 1, k * q - 1)  # the least index for which the length is whole
        lowest = -(-d * (k - 1) // (k * (q - 1)))  # the least for which the distance is d
        # Round that up to the multiples that the rules reach: of the unit, of k - 1, and of q shifted copies.
        rounded = {-(-lowest // step) * step for step in (unit, k - 1, q * unit)}
        yield from (Parameters.gbtd(k, q, lambd) for lambd in sorted({unit, k - 1, *rounded, min(rounded) + unit}))


def design_codes(planner: Planner, n: int, q: int, gbtds: Iterable[Parameters]) -> Iterator[Plan]:
    r"""Yield the designs on ``q`` rows that are at hand, and the packings and ``gbtds`` that may give length ``n``."""
    yield from (planner.at_hand[p] for p in planner.at_hand if p.rows == q and p.kind in ("GBTP", "GBTD"))
    packings = (p for p in (Parameters.one_triple_packing(q), Parameters.triple_packing(q)) if p.has_triples)
    yield from filter(None, (planner.find(p) for p in (*packings, *gbtds) if p.columns <= n + 1))


def family_offers(planner: Planner, n: int, d: int, q: int, least: int) -> list[Plan]:
    r"""Return the codes of the families that may serve for these parameters, and have at ``least`` so many words."""
    offers = [shifts(n, q)]
    if q > 1:
        offers += design_codes(planner, n, q, _nearby_gbtds(n, d, q, least))
        if d < q and least <= q * (q - 1):
            offers += filter(None, [orthogonal_squares(planner, q)])
        offers += direct_codes(n, d, q, least)
        if n > q:  # whole permutation groups, to be repeated
            for distance in sorted({q - 1, q - 2, 3, 2} & set(range(2, q)), reverse=True):
                offers += direct_codes(q, distance, q, least)
        if n <= COUNTED_UP_TO:
            offers += [*picked_words(n, d, q), *greedy_codes(n, d, q)]
    return [plan for plan in offers if size_of(plan) >= least]


def _copies(base: Plan, n: int, d: int) -> Iterator[Plan]:
    r"""Yield the codes of just enough shifted copies of a code whose distance is too small."""
    p, needed = base.parameters, -(-d // distance_of(base))
    # Either any number of copies is equitable, and one more may lose a column; or their number is a multiple of q.
    for c in {needed, needed + 1} if nearly_divisible(p) else {-(-needed // p.rows) * p.rows}:
        if c * p.columns <= n + 1 and (plan := fitted(repeated(base, c), n, d, p.rows)):
            yield plan


def _repeatable(offers: list[Plan], d: int, q: int) -> Iterator[Plan]:
    r"""Yield the codes on all ``q`` symbols whose distance is too small."""
    return (x for x in offers if x.parameters.rows == q and not x.parameters.holes and 0 < distance_of(x) < d)


def _from_one(offers: list[Plan], n: int, d: int, q: int) -> Iterator[Plan]:
    r"""Yield the codes that are made from one of the ``offers``."""
    exact_first = sorted(offers, key=lambda plan: plan.parameters.columns != n)
    yield from filter(None, (fitted(base, n, d, q) for base in exact_first))
    for base in _repeatable(offers, d, q):
        yield from _copies(base, n, d)


def plain_codes(planner: Planner, n: int, d: int, q: int, least: int = 0) -> Iterator[Plan]:
    r"""Yield the codes that are made from one code of a family, of at ``least`` so many words."""
    return _from_one(family_offers(planner, n, d, q, least), n, d, q)


def beside_copies(
    offers: list[Plan], rests: Source, planner: Planner, n: int, d: int, q: int, least: int
) -> Iterator[Plan]:
    r"""
    Yield the most copies of a code that fall short of ``d`` and have all symbols equally often, and one of ``rests``.
    """
    for base in _repeatable(offers, d, q):
        p = base.parameters
        period = q // gcd(q, p.columns) if nearly_divisible(p) else q
        c = (d - 1) // distance_of(base) // period * period
        length, distance = n - c * p.columns, d - c * distance_of(base)
        if c and length >= distance and (plans := list(rests(planner, length, distance, q, least))):
            yield juxtaposed(repeated(base, c), lightest(plans, p.points))


def family_codes(planner: Planner, n: int, d: int, q: int, least: int = 0) -> Iterator[Plan]:
    r"""
    Yield plans of codes with these parameters from the families of the paper and the greedy codes, the simpler first.

    It saves time, and questions to Sage, to ask only for those of at ``least`` so many words.

    EXAMPLES::

        sage: from sage_gbtp.planning.codes.code_rules import family_codes
        sage: from sage_gbtp.planning.rules import default_planner
        sage: max(plan.parameters.points for plan in family_codes(default_planner(), 26, 24, 17))
        272
    """
    offers = family_offers(planner, n, d, q, least)
    yield from _from_one(offers, n, d, q)
    yield from beside_copies(offers, plain_codes, planner, n, d, q, least)
