r"""
The table of our best codes on `q` symbols, for the lengths from `q + 1` to 64.

It starts from the designs, the stored codes, the cosets and the greedy codes. Then it applies these steps until
no entry grows.

- A code serves for any greater length and any smaller distance.
- Puncturing and shortening keep a share of the words.
- Each symbol can be split into equally many; we do so for `q \leq 16`.
- Binary words of one weight are an even distance apart.
- Shifted copies of a code, two codes side by side, and a Reed--Solomon code with words for symbols, are longer codes.

EXAMPLES:

The Golay code gives the largest balanced code of length 22 and distance 8::

    sage: from sage_gbtp.planning.codes.closure import closed_table
    sage: from sage_gbtp.planning.rules import default_planner
    sage: print(closed_table(default_planner(), 2).best(22, 8).explain())
    GBTP_14(672, 2 x 22): shortened by 2
      GBTP_16(2576, 2 x 24): a coset of a [24,12,8] Golay code over GF(2)
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property, lru_cache, partial
from math import log

from sage.arith.misc import previous_prime_power

from sage_gbtp.constructions.codes.linear_codes import concatenate, outer_distance
from sage_gbtp.constructions.operations import resize, split_symbols
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.planning.codes.code_steps import (
    code,
    derived,
    distance_of,
    is_offered,
    juxtaposed,
    lightest,
    repeated,
    resized,
    shifts,
    shorter_codes,
    size_of,
)
from sage_gbtp.planning.codes.coset_rules import best_coset, rich_codes, sum_codes
from sage_gbtp.planning.codes.families import design_codes
from sage_gbtp.planning.codes.injection_rules import best_injection
from sage_gbtp.planning.codes.seed_rules import (
    gilbert,
    greedy_codes,
    hadamard,
    listed_codes,
    partitioned,
    picked_words,
)
from sage_gbtp.planning.designs.index_rules import nearly_divisible
from sage_gbtp.planning.plan import Plan, Structure
from sage_gbtp.planning.planner import Planner

LONGEST = 64
LARGEST_OUTER_FIELD = 2**10
SPLIT_UP_TO = 16  # symbols; each divisor needs a table of its own


@lru_cache(maxsize=LARGEST_OUTER_FIELD)
def _field_within(size: int) -> int:
    r"""Return the largest prime power that is at most ``size``."""
    return int(previous_prime_power(size + 1))


def _outer_field(inner: Plan) -> int:
    r"""Return the order of the largest field whose elements the words of a code can stand for, in concatenation."""
    return _field_within(min(size_of(inner), LARGEST_OUTER_FIELD))


def _concatenated(inner: Plan, blocks: int, k: int) -> Plan:
    r"""Return the plan of a Reed--Solomon code of length ``blocks`` and dimension ``k`` with words for symbols."""
    (_, q, n), d, f = inner.parameters.shape, distance_of(inner), _outer_field(inner)
    return Plan(
        code(f**k, blocks * n, (blocks - k + 1) * d, q),
        f"concatenation with a [{blocks},{k},{blocks - k + 1}] Reed-Solomon code over GF({f})",
        partial(concatenate, f=f, blocks=blocks, k=k),
        (inner,),
        structure=Structure("the two distances multiply", lambda table, _: outer_distance(table, blocks) * d),
    )


def _gbtds(q: int) -> Iterator[Parameters]:
    r"""Yield the GBTDs on ``q`` rows whose index is small enough for the table."""
    for lambd in range(1, LONGEST // q + 1):  # a GBTD has lambd q + lambd (q - 1)/(k - 1) columns
        block_sizes = (k for k in range(2, lambd * (q - 1) + 2) if lambd * (q - 1) % (k - 1) == 0)
        yield from (Parameters.gbtd(k, q, lambd) for k in block_sizes)


class ClosedTable:
    r"""For each length and distance, the plan of our largest code; it may be shorter, or have a larger distance."""

    def __init__(self, planner: Planner, q: int) -> None:
        r"""Enter the first codes, and take steps until nothing improves."""
        self._q = q = int(q)
        # Entry [n][d] is for the distance d, from 1 on. One length more than is promised feeds the last by puncturing.
        self._plans = [[shifts(max(n, 1), q)] * (n + 1) for n in range(LONGEST + 2)]
        self._sizes = [[q] * (n + 1) for n in range(LONGEST + 2)]
        self._fresh: list[Plan] = []  # what has been entered, and has had no steps taken from it
        for n in {*range(1, min(q, LONGEST + 1 - q) + 1), q}:  # the short codes that can be parts of longer ones
            for d in range(n, 0, -1):
                self._put(resized(best_injection(planner, n, d, q), n, q))
        stored = *listed_codes(planner), *rich_codes(q), *sum_codes()
        for plan in (*design_codes(planner, LONGEST, q, _gbtds(q)), *stored):
            if plan.parameters.rows == q:
                self._enter(plan)
        for n in range(q + 1, LONGEST + 1):
            self._enter_families(n)
        for parts in (p for p in range(2, q) if q % p == 0 and q <= SPLIT_UP_TO):
            self._enter_split(closed_table(planner, q // parts), parts)
        while self._fresh:
            while self._fresh:
                self._step_from(self._fresh.pop())
            for n in range(q + 1, LONGEST + 1):
                self._enter_juxtapositions(n)

    def best(self, n: int, d: int) -> Plan:
        r"""Return the plan of our largest code of length ``n`` and distance at least ``d``."""
        return resized(self._plans[n][d], n, self._q)

    @cached_property
    def _inner_codes(self) -> list[tuple[Plan, int, int, int]]:
        r"""Return the quick codes whose words have all symbols equally often, with length, distance and outer field."""
        lengths = range(self._q, LONGEST + 1, self._q)
        plans = dict.fromkeys(plan for n in lengths for plan in self._plans[n][1:])
        fit = (plan for plan in plans if plan.parameters.columns in lengths and plan.is_quick)
        return [(plan, plan.parameters.columns, distance_of(plan), _outer_field(plan)) for plan in fit]

    def concatenation(self, n: int, d: int) -> Plan | None:
        r"""Return the plan of the largest concatenation with a code of the table, for any length and distance."""
        most, best = 0.0, None
        for inner, length, distance, f in self._inner_codes:
            blocks = min(n // length, f)
            k = blocks - (d - 1) // distance
            if k * log(f) > most:
                most, best = k * log(f), (inner, blocks, k)
        return resized(_concatenated(*best), n, self._q) if best else None

    def _beats(self, size: int, n: int, d: int) -> bool:
        r"""Return whether a code of this size would improve an entry."""
        return self._q < n <= LONGEST + 1 and 0 < d <= n and size > self._sizes[n][d]

    def _put(self, plan: Plan) -> None:
        r"""Write a code into its entry, and into the easier ones that it improves."""
        size, length, distance = size_of(plan), plan.parameters.columns, distance_of(plan)
        if size > self._sizes[length][distance]:
            self._fresh.append(plan)
        for n in range(length, LONGEST + 2):
            if size <= self._sizes[n][distance]:
                break
            for d in range(distance, 0, -1):
                if size <= self._sizes[n][d]:
                    break
                self._sizes[n][d], self._plans[n][d] = size, plan

    def _enter(self, plan: Plan | None) -> None:
        r"""Write a code into the table, if it is better and may be offered."""
        if plan and self._beats(size_of(plan), plan.parameters.columns, distance_of(plan)) and is_offered(plan):
            self._put(plan)

    def _enter_families(self, n: int) -> None:
        r"""Enter the codes of one length that need no parts."""
        q = self._q
        binary = [hadamard(n), partitioned(n)] if q == 2 else []
        for plan in (*binary, *picked_words(n, 2, q), *picked_words(n, 1, q)):
            self._enter(plan)
        for d in range(n - 1, 1, -1):
            self._enter(best_coset(n, d, q, beat=self._sizes[n][d]))
            self._enter(gilbert(n, d, q, beat=self._sizes[n][d]))
            for plan in greedy_codes(n, d, q, beat=self._sizes[n][d]):
                self._enter(plan)

    def _enter_split(self, fewer: ClosedTable, parts: int) -> None:
        r"""Enter the codes of a table on fewer symbols, with each symbol split."""
        step, make = f"each symbol split into {parts}", partial(split_symbols, parts=parts)
        for n in range(self._q + 1, LONGEST + 1):
            for d in range(n, 0, -1):
                if self._beats(size := fewer._sizes[n][d], n, d):
                    self._enter(derived(code(size, n, d, self._q), step, make, fewer.best(n, d)))

    def _step_from(self, plan: Plan) -> None:
        r"""Enter the codes that one step makes of a code, unless a better one has replaced it."""
        (size, q, n), d = plan.parameters.shape, distance_of(plan)
        if self._plans[n][d] is not plan:
            return
        if n > q:
            for shorter in shorter_codes(plan, self._beats):
                self._enter(shorter)
        if q == 2 and d % 2 and self._beats(size, even := n + n % 2, d + 1):
            step = "a balancing bit" if n % 2 else "words of one weight are an even distance apart"
            self._enter(
                derived(code(size, even, d + 1, q), step, partial(resize, points=size, rows=q, columns=even), plan)
            )
        period = 1 if nearly_divisible(plan.parameters) else q  # the numbers of copies that are equitable
        for copies in range(period, (LONGEST + 1) // n + 1, period):
            if self._beats(size, copies * n, copies * d):
                self._enter(repeated(plan, copies))
        if n % q == 0 and 2 * n <= LONGEST:
            f = _outer_field(plan)
            for blocks in range(2, min(f, LONGEST // n) + 1):
                for k in range(2, blocks + 1):
                    if self._beats(f**k, blocks * n, (blocks - k + 1) * d):
                        self._enter(_concatenated(plan, blocks, k))

    def _part(self, size: int, n: int, d: int) -> Plan:
        r"""Return the lightest code of ``size`` words: a shorter one may have enough, and so may a plain coset."""
        length = next(length for length in range(d, n + 1) if self._sizes[length][d] >= size)
        coset = best_coset(length, d, self._q) if d > 1 else None
        return resized(lightest(filter(None, [self._plans[n][d], self._plans[length][d], coset]), size), n, self._q)

    def _enter_juxtapositions(self, n: int) -> None:
        r"""
        Enter the best pairs of codes side by side, of which the first has all symbols equally often.

        A part can have `M` words at as many distances as its line of the table has entries of at least `M`.
        So the pair has, at distance `d`, the `d`-th largest of the entries in both lines.
        """
        for first in range(self._q, n, self._q):
            left, right = self._sizes[first][1:], self._sizes[n - first][1:]
            together = sorted(left + right, reverse=True)
            for size, known in zip(together, self._sizes[n][1:]):
                if size > known:
                    distances = [sum(entry >= size for entry in line) for line in (left, right)]
                    if all(distances):
                        self._enter(juxtaposed(*map(partial(self._part, size), (first, n - first), distances)))


@lru_cache(maxsize=32)
def closed_table(planner: Planner, q: int) -> ClosedTable:
    r"""Return the table of a planner for `2 \leq q \leq 64` symbols, which is made once."""
    return ClosedTable(planner, q)
