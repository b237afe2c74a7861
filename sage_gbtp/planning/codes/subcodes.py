r"""
Some words of a code that may be too large to list.

A code for a harder request serves for an easier one, and is smaller. A request gets harder along three *paths*: a
larger distance, a shorter length, and, if no word repeats a symbol, fewer symbols. On each path we look for the place
where the best code has about as many words as are wanted.

EXAMPLES:

We know of 81 billion permutations of 16 symbols at distance 4, and list some::

    sage: from sage_gbtp.planning.rules import default_planner
    sage: from sage_gbtp.planning.codes.subcodes import listable_code
    sage: listable_code(default_planner(), 16, 4, 16).parameters.points
    131072
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import cache, partial

from sage_gbtp.constructions.codes.equitable_words import shifted_words
from sage_gbtp.core.counts import check_comparable
from sage_gbtp.core.limits import TooLargeError, max_entries
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.planning.codes.code_rules import SOURCES, best_code, by_sources
from sage_gbtp.planning.codes.code_steps import first_words, fitted, lightest, resized, shifts, size_of
from sage_gbtp.planning.codes.families import family_codes
from sage_gbtp.planning.plan import QUICK_WORK, Plan
from sage_gbtp.planning.planner import Planner
from sage_gbtp.planning.verifying import is_listable

PART_WORDS, PART_ENTRIES = 2**17, 2**23  # the most that we list of a code that is too large
BRISK_ENTRIES, BRISK_TRIALS = 2**24, 2**25  # a plan within both is built in a few seconds


def _paths(n: int, d: int, q: int) -> Iterator[tuple[int, Callable[[int], tuple[int, int, int]]]]:
    r"""Yield for each path its number of requests, and the request after so many steps."""
    yield n - d + 1, lambda steps: (n, d + steps, q)
    yield n - d + 1, lambda steps: (n - steps, d, q)
    if n <= q:
        yield q - max(d, 2) + 1, lambda steps: (min(n, q - steps), d, q - steps)


def _along(plan_at: Callable[[int], Plan], length: int, words: int) -> Iterator[Plan]:
    r"""Yield the last code on a path that has so many words, and then the later ones at ever longer strides."""
    strides = [0, *(2**i for i in range(length.bit_length()))]
    # Small codes are the quickest to plan, so we come from the far end.
    behind = (length - 1 - stride for stride in strides if stride < length)
    enough = next((steps for steps in behind if size_of(plan_at(steps)) >= words), 0)
    last = enough + bisect_left(range(enough + 1, length), True, key=lambda steps: size_of(plan_at(steps)) < words)
    yield from (plan_at(last + stride) for stride in strides if last + stride < length)


def harder_codes(planner: Planner, n: int, d: int, q: int, words: int) -> list[Iterator[Plan]]:
    r"""
    Return for each path some codes that get smaller, from the last with so many words. They may need :func:`resized`.

    They come from the fewest sources that have enough words.
    """
    sources = next((sources for sources, best in by_sources(planner, n, d, q) if size_of(best) >= words), SOURCES)

    def plans(request: Callable[[int], tuple[int, int, int]]) -> Callable[[int], Plan]:
        r"""Return the best code after so many steps, planned once."""
        return cache(lambda steps: best_code(planner, *request(steps), sources))

    return [_along(plans(request), length, words) for length, request in _paths(int(n), int(d), int(q))]


def _is_brisk(plan: Plan) -> bool:
    r"""Return whether a plan is built in a few seconds."""
    return plan.cost.entries <= BRISK_ENTRIES and plan.cost.trials <= BRISK_TRIALS


def _is_comparable(plan: Plan) -> bool:
    r"""Return whether a code could be verified without its structure."""
    try:
        check_comparable(*plan.parameters.shape, plan.parameters.lambd)
    except TooLargeError:
        return False
    return True


def listable_code(planner: Planner, n: int, d: int, q: int, check: bool = True) -> Plan:
    r"""
    Return the plan of a large code that takes a few seconds, for a request whose best code is past the limits.

    The best code of the paper's families, or of the earlier sources, is taken whole if it is larger and can be listed.
    That may be slower, but programs rely on getting no less.

    EXAMPLES::

        sage: from sage_gbtp.planning.rules import default_planner
        sage: from sage_gbtp.planning.codes.subcodes import listable_code
        sage: listable_code(default_planner(), 24, 16, 24).parameters.points >= 12144
        True
    """
    words = max(1, min(PART_WORDS, min(PART_ENTRIES, max_entries()) // n))
    families = list(family_codes(planner, n, d, q))
    paths = [*harder_codes(planner, n, d, q, words), iter(sorted(families, key=size_of, reverse=True))]
    cuts = ((first_words(resized(plan, n, q), words) for plan in path) for path in paths)
    brisk = (next((plan for plan in path if _is_brisk(plan) and is_listable(plan, check)), None) for path in cuts)
    part = lightest([*filter(None, brisk), first_words(shifts(n, q), words)], words)
    wholes = [family] if _is_comparable(family := max(families, key=size_of)) or not check else []
    wholes += (best for _, best in by_sources(planner, n, d, q))
    return max([part, *(whole for whole in wholes if is_listable(whole, check))], key=size_of)


def subcode(planner: Planner, p: Parameters) -> Plan | None:
    r"""Take words of the smallest code that has enough, since its cells are the most even."""
    v, m, n = p.shape
    if p.has_triples:
        return None
    d = n - p.lambd
    if d < 1:
        return Plan(p, "shifts of one word, repeated", partial(shifted_words, v, n, m))
    plans = list(family_codes(planner, n, d, m, least=v))
    if v % m == 0 and v > m and (drtd := planner.find(Parameters.drtd(v // m, m))):
        plans[:0] = filter(None, [fitted(drtd, n, d, m)])
    plans = [plan for plan in plans if size_of(plan) >= v]

    def work(plan: Plan) -> int:
        r"""Return what it takes to list the words that we want; all quick plans are alike."""
        return max(first_words(resized(plan, n, m), v).work, QUICK_WORK)

    is_settled = plans and work(min(plans, key=size_of)) == QUICK_WORK
    if m > 1 and not is_settled and size_of(best_code(planner, n, d, m)) >= v:
        # A larger distance keeps the cells even. The other paths add columns that do not, and so come last.
        for path in harder_codes(planner, n, d, m, v):
            plans.append(next(path))
            if work(plans[-1]) == QUICK_WORK:
                break
    base = min(plans, key=lambda plan: (work(plan), size_of(plan)), default=None)
    return base and first_words(resized(base, n, m), v)
