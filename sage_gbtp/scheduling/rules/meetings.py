r"""
These are the rules on pairs: even meetings, partners and opponents, and that everyone meets.

A pair counts for nothing if a rule of the user's decides how often it meets, or if one of the two has left.
"""

from __future__ import annotations

from math import comb
from typing import Any

import numpy as np

from sage_gbtp.core.counts import even_range, meetings
from sage_gbtp.core.table import Array
from sage_gbtp.scheduling.rules.proofs import least_in_common, limits
from sage_gbtp.scheduling.rules.rule import Counts, Floor, Measure, Rule
from sage_gbtp.search.engine.problem import UNBOUNDED
from sage_gbtp.search.engine.tallies import Pairs, Rounds, Tally


def within_groups(sizes: Array) -> int:
    r"""Return the number of pairs within groups of these sizes."""
    return int((sizes.astype(np.int64) * (sizes - 1)).sum()) // 2


class Meetings(Rule):
    r"""All pairs meet equally often, to within one; or just so many ``times``."""

    name, option = "meetings", "pairs"
    partners = opponents = True  # which of the two count
    times: int | None = None

    def counted(self, rounds: Rounds) -> Array | None:
        r"""Mark the pairs `x < y` that count, or return ``None`` if all do."""
        return self.league.open_pairs(rounds, as_partners=not self.opponents)

    def total(self, rounds: Rounds) -> tuple[int, int]:
        r"""Return the sum of the counts, and their number."""
        if (counted := self.counted(rounds)) is not None:
            counts = Pairs(0, 0, self.partners, self.opponents).counts(rounds)[counted]
            return int(counts.sum()), len(counts)
        partners = rounds.sides * within_groups(rounds.sizes // rounds.sides)
        opponents = within_groups(rounds.sizes) - partners
        return self.partners * partners + self.opponents * opponents, comb(rounds.table.points, 2)

    def allowed(self, rounds: Rounds) -> tuple[int, int]:
        r"""Return the least and the most for a pair."""
        total, pairs = self.total(rounds)
        return (self.times, self.times) if self.times else even_range(total, max(pairs, 1))

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Count the pairs."""
        least: Any
        most: Any
        (least, most), counted = self.allowed(rounds), self.counted(rounds)
        if counted is not None:
            least, most = np.where(counted, least, 0), np.where(counted, most, UNBOUNDED)
        return [Pairs(least, most, self.partners, self.opponents)]

    def measure(self, rounds: Rounds) -> Measure:
        r"""Return the measure, from the compiled count of meetings where that has all that it takes."""
        if not self.partners or self.counted(rounds) is not None:
            return super().measure(rounds)
        times, pairs = zip(*meetings(rounds.table if self.opponents else rounds.of_sides).pairs.items())
        return Measure.of([Counts(np.array(times), *self.allowed(rounds), (), np.array(pairs))])

    def floor(self, rounds: Rounds) -> Floor:
        r"""Return the bounds on codes, and the cost that follows from the pairs that any two rounds have in common."""
        past = super().floor(rounds)
        if self.counted(rounds) is not None:
            return past
        (total, pairs), (least, most) = self.total(rounds), self.allowed(rounds)
        known, repeats = limits(self.league, rounds), least_in_common(rounds) if rounds.sides == 1 else 0
        # The counts c have the sum `total`, and c(c - 1)/2 has a sum of at least `repeats`. Sum (c - least)(c - most).
        cost = 2 * repeats + total - (least + most) * total + least * most * pairs
        worst, why, source = known.most_meetings - known.allowed if rounds.sides == 1 else 0, *known.on_pairs
        if cost > 0 and not why:
            why, source = "with so few groups, any two rounds have too many pairs in common", "counting them"
        return Floor(max(cost, past.cost), max(worst, past.worst), 0, why or past.why, source)


class Partners(Meetings):
    r"""All pairs are on one side equally often."""

    name, opponents, between_sides = "partners", False, False


class Opponents(Meetings):
    r"""All pairs face each other equally often."""

    name, option, partners = "opponents", "opponents", False

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Count the pairs. Never to face someone costs the more, the more often most pairs do."""
        [even], (total, pairs) = super().tallies(rounds), self.total(rounds)
        never = Pairs(np.minimum(even.least, 1), UNBOUNDED, partners=False)
        return [even, *[never] * min(round(total / max(pairs, 1)) - 1, 2)]


class Everyone(Meetings):
    r"""As few pairs as possible never meet."""

    name, option, is_judged = "never_meet", "everyone", False

    def allowed(self, rounds: Rounds) -> tuple[int, int]:
        r"""Allow any count but 0."""
        return 1, UNBOUNDED

    def floor(self, rounds: Rounds) -> Floor:
        r"""Return how many pairs are left over if no meeting is a repeat."""
        total, pairs = self.total(rounds)
        return Floor(cost=2 * max(pairs - total, 0))
