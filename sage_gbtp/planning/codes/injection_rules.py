r"""
The best injection code that we can build: a code with `n \leq q`, whose words repeat no symbol.

We start from *seeds*: groups, permutation polynomials, orthogonal Latin squares, ordered designs and stored codes. A
seed of `M` words of length `m` on `s` symbols gives other codes.

- Puncturing deletes a position, and may cost 1 of the distance.
- Shortening keeps `M/s` words that share a symbol in one position, and deletes both.
- Avoiding a symbol keeps the `M(s - m)/s` words that lack it.
- More positions, or more symbols, cost nothing.

The order of these steps does not matter, so the best that a seed gives has a formula. As every seed is tried,
an easier request never gets a smaller code.

EXAMPLES::

    sage: from sage_gbtp.planning.codes.injection_rules import best_injection
    sage: from sage_gbtp.planning.rules import default_planner
    sage: print(best_injection(default_planner(), 22, 20, 23).explain())
    GBTP_2(1012, 23 x 22): the words that avoid 1 symbol
      GBTP_2(12144, 24 x 22): 2 columns deleted
        GBTP_2(12144, 24 x 24): PGL(2,23)
"""

from __future__ import annotations

from functools import cache, lru_cache, partial
from itertools import count, islice
from math import perm

from sage_gbtp.constructions.codes.shortening import avoid
from sage_gbtp.constructions.fields import is_field_order
from sage_gbtp.core.phrases import counted
from sage_gbtp.planning.codes.bounds import COUNTED_UP_TO
from sage_gbtp.planning.codes.code_steps import (
    code,
    derived,
    distance_of,
    is_offered,
    resized,
    shifts,
    shortened,
    size_of,
)
from sage_gbtp.planning.codes.coset_rules import best_coset
from sage_gbtp.planning.codes.group_rules import lines, small_groups, symmetric_groups
from sage_gbtp.planning.codes.seed_rules import (
    gilbert,
    listed_codes,
    ordered_design,
    orthogonal_squares,
    picked_words,
    polynomial_codes,
    square_codes,
)
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.planner import Planner

SQUARES_UP_TO = 128  # symbols; with more, it takes too long to ask Sage about the squares of all nearby orders
SMALL_ALPHABETS = 64  # a coset on so few symbols may be quick to list where one on more is not
LEAST_DIMENSION = 4  # AGL(1,q) and PGL(2,q) beat the cosets of smaller Reed-Solomon codes


@cache
def _nearby_fields(q: int) -> list[int]:
    r"""Return the two prime powers below ``q``, and the two from it on; the groups of others give no more."""
    below, above = (islice(filter(is_field_order, orders), 2) for orders in (range(q - 1, 1, -1), count(q)))
    return sorted([*below, *above])


def _nearby_orders(q: int) -> range:
    r"""Return the orders between those of the nearby groups."""
    return range(_nearby_fields(q)[0], _nearby_fields(q)[-1] + 2)


@lru_cache(maxsize=64)
def _seeds(planner: Planner, q: int) -> list[Plan]:
    r"""Return the seeds that may serve for ``q`` symbols, the largest first, but for the Latin squares."""
    seeds = [*(group for f in _nearby_fields(q) for group in lines(f)), *small_groups(), *polynomial_codes()]
    seeds += filter(None, map(ordered_design, _nearby_orders(q)))
    seeds += (plan for plan in listed_codes(planner) if plan.parameters.columns <= plan.parameters.rows)
    return sorted(seeds, key=size_of, reverse=True)


@lru_cache(maxsize=64)
def _squares(planner: Planner, q: int) -> list[Plan]:
    r"""Return the seeds from Latin squares, which take Sage some time to find, and give at most `q(q-1)` words."""
    orders = (order for order in _nearby_orders(q) if order <= SQUARES_UP_TO and not is_field_order(order))
    own = orthogonal_squares(planner, q) if q > SQUARES_UP_TO else None
    return [*(plan for order in orders for plan in square_codes(planner, order)), *filter(None, [own])]


def _reduced(seed: Plan, n: int, d: int, q: int, beat: int) -> Plan | None:
    r"""
    Return the best code of at most ``n`` positions and ``q`` symbols that a seed gives, or else ``None``.

    It must have more than ``beat`` words, unless it has all those of the seed.
    """
    _, size, s, length, index, _, _ = seed.parameters
    if length - index < d:
        return None
    if s <= q and index + d <= n:
        return resized(seed, min(n, length), s)
    m = index + d  # puncturing is free as far as this length
    avoided = min(max(s - q - max(m - n, 0), 0), s - m)  # it keeps more words than shortening, where both would do
    cuts = max(m - n, s - q - avoided)
    kept = -(-size * perm(s - m, avoided) // perm(s, cuts + avoided))
    if kept <= beat:
        return None
    plan = resized(seed, m, s)
    if cuts:
        plan = shortened(plan, cuts, -(-size // perm(s, cuts)))
    if avoided:
        left, step = s - cuts - avoided, f"the words that avoid {counted(avoided, 'symbol')}"
        plan = derived(code(kept, m - cuts, distance_of(plan), left), step, partial(avoid, q=left, size=kept), plan)
    return plan if is_offered(plan) else None


def _best_coset(n: int, d: int, q: int, best: Plan) -> Plan:
    r"""
    Return the largest coset that we offer on at most ``n`` positions and ``q`` symbols, or else ``best``.

    Fewer symbols may do better if they fit a smaller field, or if they are just ``n``. Where a coset
    is too slow to list, one with fewer positions or symbols may not be.
    """
    shortest, is_blocked = d - 1 + LEAST_DIMENSION, False
    likely = [q, n, *(f for f in _nearby_fields(q) if f < q)]
    for i, symbols in enumerate([*likely, *range(min(q, SMALL_ALPHABETS) - 1, shortest - 1, -1)]):
        if i == len(likely) and not is_blocked:
            break
        for length in range(min(n, symbols), shortest - 1, -1):
            if not (plan := best_coset(length, d, symbols, size_of(best))):
                break
            if is_offered(plan):
                best = plan
                break
            is_blocked = True
    return best


def best_injection(planner: Planner, n: int, d: int, q: int) -> Plan:
    r"""Return the plan of our largest code of distance `d` with at most `n \leq q` positions and `q` symbols."""
    best = shifts(n, q)
    if d <= 3 and n <= COUNTED_UP_TO:
        groups = (*symmetric_groups(d, n), *(symmetric_groups(d + 1, n + 1) if n < q else ()))
        best = max([best, *picked_words(n, d, q), *(resized(g, n, g.parameters.rows) for g in groups)], key=size_of)
    for seed in _seeds(planner, q):
        if size_of(seed) < size_of(best) + (not best.parts):  # a seed is simpler than as many words of a larger one
            break
        best = _reduced(seed, n, d, q, size_of(best)) or best
    if d < n and size_of(best) < q * (q - 1):
        best = max([best, *filter(None, (_reduced(seed, n, d, q, 0) for seed in _squares(planner, q)))], key=size_of)
    if 1 < d <= n <= COUNTED_UP_TO:
        best = _best_coset(n, d, q, best)
    return gilbert(n, d, q, beat=size_of(best)) or best
