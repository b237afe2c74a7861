r"""
The best code that we can build, for any parameters.

It is the largest of the ``SOURCES``, and nearly always comes from the first. For `n \leq q` that asks
:mod:`~sage_gbtp.planning.codes.injection_rules`, and up to length 64 the table of
:mod:`~sage_gbtp.planning.codes.closure`. Longer codes come from ``LONG_RULES`` and the families.

EXAMPLES:

No family has these parameters, so two codes are put side by side::

    sage: from sage_gbtp.planning.codes.code_rules import best_code
    sage: from sage_gbtp.planning.rules import default_planner
    sage: print(best_code(default_planner(), 26, 24, 17).explain())
    GBTP_2(272, 17 x 26): juxtaposition
      GBTP_1(272, 17 x 17): AGL(1,17)
      GBTP_1(272, 17 x 9): 8 columns deleted
        GBTP_1(272, 17 x 17): AGL(1,17)
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import inf

from sage_gbtp.core.parameters import Parameters
from sage_gbtp.planning.codes.bounds import COUNTED_UP_TO
from sage_gbtp.planning.codes.closure import LONGEST, closed_table
from sage_gbtp.planning.codes.code_steps import fitted, is_offered, resized, shifts, shorter_codes, size_of
from sage_gbtp.planning.codes.coset_rules import best_coset
from sage_gbtp.planning.codes.families import Source, beside_copies, direct_codes, family_codes, family_offers
from sage_gbtp.planning.codes.injection_rules import best_injection
from sage_gbtp.planning.codes.seed_rules import gilbert, hadamard
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.planner import Planner


def _lengthened(planner: Planner, n: int, d: int, q: int) -> Iterator[Plan]:
    r"""Yield the best of the longest codes that have another source, with columns added."""
    if d <= (longest := max(q, LONGEST)):
        yield resized(best_code(planner, longest, d, q, [_constructed]), n, q)


def _concatenated(planner: Planner, n: int, d: int, q: int) -> Iterator[Plan]:
    r"""Yield the best Reed--Solomon code that has the words of a code of the table for symbols."""
    if q < LONGEST and n <= COUNTED_UP_TO:
        yield from filter(None, [closed_table(planner, q).concatenation(n, d)])


def _hadamard_codes(planner: Planner, n: int, d: int, q: int) -> Iterator[Plan]:
    r"""Yield the binary codes of the Hadamard matrices whose orders are nearest to the length."""
    for base in filter(None, map(hadamard, range(max(n - 8, 2 * d), n + 3) if q == 2 else ())):
        yield from filter(None, (fitted(plan, n, d, q) for plan in (base, *shorter_codes(base))))


def _cosets(planner: Planner, n: int, d: int, q: int) -> Iterator[Plan]:
    r"""Yield the best coset of a linear code."""
    if 1 < d < n <= COUNTED_UP_TO and (plan := best_coset(n, d, q, beat=q)) and is_offered(plan):
        yield plan


def _random_words(planner: Planner, n: int, d: int, q: int) -> Iterator[Plan]:
    r"""Yield a code that meets the Gilbert--Varshamov bound."""
    if plan := gilbert(n, d, q, beat=q):
        yield resized(plan, n, q)


LONG_RULES = [_lengthened, _concatenated, _hadamard_codes, _cosets, _random_words]


def _simplest(planner: Planner, best: Plan, d: int) -> Plan:
    r"""Return a design or a code of Table 1 in place of a code that is no larger, as it is more regular and quicker."""
    size, q, n = best.parameters.shape
    k, offers = size // q, [*(direct_codes(n, d, q, size) if n <= q else ()), best]
    if 1 < k <= n:
        design = Parameters.drtd(k, q) if n == q else Parameters.gbtd(k, q, max(1, n * (k - 1) // (size - 1)))
        if design.shape == (size, q, n) and n - design.lambd >= d and (plan := planner.find(design)):
            offers.insert(0, plan)
    return resized(max(offers, key=size_of), n, q)


@lru_cache(maxsize=1024)
def by_rule(planner: Planner, n: int, d: int, q: int) -> list[Plan]:
    r"""Return the codes that do not come from the families at this length; a short request has just its best."""
    if n > max(q, LONGEST):
        return [plan for rule in LONG_RULES for plan in rule(planner, n, d, q)]
    return [resized(best_injection(planner, n, d, q), n, q) if n <= q else closed_table(planner, q).best(n, d)]


def _constructed(planner: Planner, n: int, d: int, q: int, least: int) -> Iterator[Plan]:
    r"""Yield the codes of the rules and the families."""
    if q < 2:
        yield shifts(n, q)
    elif n <= max(q, LONGEST):
        yield _simplest(planner, by_rule(planner, n, d, q)[0], d)
    else:
        plans = by_rule(planner, n, d, q)
        # The families are the simpler, so they win a tie. They are quicker to plan once they know what to reach.
        yield from family_codes(planner, n, d, q, max([least, *map(size_of, plans)]))
        yield from plans


def _quick_codes(planner: Planner, n: int, d: int, q: int, least: int) -> Iterator[Plan]:
    r"""Yield the codes of the rules that are quick to list."""
    return (plan for plan in by_rule(planner, n, d, q) if plan.is_quick)


def _combined(planner: Planner, n: int, d: int, q: int, least: int) -> Iterator[Plan]:
    r"""Yield copies of a code of a family beside a code of a rule. Up to length 64, the table has done so."""
    if n > max(q, LONGEST) and q > 1:
        yield from beside_copies(family_offers(planner, n, d, q, least), _quick_codes, planner, n, d, q, least)


def _drawn(planner: Planner, n: int, d: int, q: int, least: int) -> Iterator[Plan]:
    r"""Yield all the random words without a repeated symbol that are sure to be found, however long that takes."""
    if plan := gilbert(min(n, q), d, q, beat=least - 1, budget=inf):
        yield resized(plan, n, q)


#: A later source may have a larger code that cannot be listed. So whoever lists words tries the earlier ones alone too.
SOURCES: list[Source] = [_constructed, _combined, _drawn]


def _so_far(planner: Planner, n: int, d: int, q: int, least: int, sources: list[Source]) -> Iterator[list[Plan]]:
    r"""Ask the sources in turn, each only for larger codes, and after each yield all the plans so far."""
    plans: list[Plan] = []
    for source in sources:
        plans = [*plans, *source(planner, n, d, q, max([least, *(size_of(plan) + 1 for plan in plans)]))]
        yield plans


def codes(planner: Planner, n: int, d: int, q: int, least: int = 1, sources: list[Source] = SOURCES) -> list[Plan]:
    r"""Return plans of codes with these parameters, among them our best if it has at ``least`` so many words."""
    *_, plans = _so_far(planner, n, d, q, least, sources)
    return plans


def by_sources(planner: Planner, n: int, d: int, q: int) -> Iterator[tuple[list[Source], Plan]]:
    r"""Yield ever more of the sources, each time with their best code."""
    for count, plans in enumerate(_so_far(planner, int(n), int(d), int(q), 1, SOURCES), 1):
        yield SOURCES[:count], max(plans, key=size_of)


def best_code(planner: Planner, n: int, d: int, q: int, sources: list[Source] = SOURCES) -> Plan:
    r"""Return the plan of the largest code that we can build."""
    return max(codes(planner, int(n), int(d), int(q), sources=sources), key=size_of)
