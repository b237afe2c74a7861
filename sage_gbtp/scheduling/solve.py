r"""
This is the search for the fairest rounds. It reads a list of rules, and knows none of them.

Rounds are compared rule by rule, in order of priority. The search takes turns. In each it picks a start, or the best
rounds so far, and anneals them for the first rule that they miss, while the rules above hold their ground; then,
more briefly, for each later rule. The turns get longer, and depend on the seed alone. A turn that the clock cuts
short is thrown away, so more time never gives a worse result.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: print(schedule(13, 4, 3).explain().splitlines()[-1])  # indirect doctest
    then local search
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import count
from math import inf
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.scheduling.rules.rule import Rule
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.search.engine.annealing import Aim, Freedom, Habits, annealed
from sage_gbtp.search.engine.problem import SEEDS, UNBOUNDED
from sage_gbtp.search.engine.rearranging import MAX_VALUES, setup_seconds
from sage_gbtp.search.engine.tallies import Rounds, Tally, Visits
from sage_gbtp.search.workers import Deadline

FIRST_WORK, GROWTH = 100_000, 1.2  # the moves of the first turn, and the factor from each turn to the next
MOST_WORK = 1000  # moves of a turn, for each pair of entries
BRIEF_WORK = 10**7  # moves without a gain, after which the search leaves what no bound or verdict speaks of
ORDERLY_WORK = 2 * 10**7  # moves for the venues of a construction, before its groups may change
QUICK = 50_000  # entries; all starts of a smaller season are made, whatever the time
STEPS = 8  # of a cooling


class Style(NamedTuple):
    r"""One way to anneal for a rule. No one way suits all requests, so they take turns."""

    hot: float
    cold: float
    above: float  # the weight of the rules above it
    below: float = 0  # and of the next one below
    tighter: tuple[int, int] | None = None  # by how much its lowest and its highest count are to come nearer
    habits: Habits = Habits()


STUBBORN = Habits(aimed=90, stubborn=5)
STYLES = (
    Style(0.2, 0.1, 2, habits=STUBBORN),
    Style(0.7, 0.2, 2),
    Style(0.2, 0.1, 4, 0.2, (0, 1), STUBBORN),
    Style(0.6, 0.15, 1.2, 0.3, (0, 0)),
    Style(0.25, 0.15, 8, 0, (1, 0), STUBBORN),
)
LATER = Style(0.2, 0.1, 4, habits=STUBBORN)  # for the rules that follow in a turn
WALL = 2  # what a step past a wall costs the rule in focus


def _is_at_venues(tally: Tally) -> bool:
    r"""Return whether a tally changes when groups change venues."""
    return isinstance(tally, Visits) and tally.at_venues


class Candidate:
    r"""Some rounds, with how far they are from keeping each rule."""

    def __init__(self, search: Search, start: Start) -> None:
        r"""Measure the rounds. The shorter of two seasons is the better, once the demands are met."""
        self.search, self.start, self.rounds = search, start, start.rounds
        self.measures = [rule.measure(start.rounds) for rule in search.rules]
        ranks = [measure.rank(search.nearest) for measure in self.measures]
        firm, loose = [first + rest for first, rest in ranks[: search.firm]], ranks[search.firm :]
        self.rank = [*firm, *(first for first, _ in loose), *(rest for _, rest in loose)]
        self.rank[search.demands] = (start.rounds.table.columns, *self.rank[search.demands])

    @cached_property
    def misses(self) -> list[int]:
        r"""Return the numbers of the rules at which a search may gain."""
        search, rounds = self.search, self.rounds
        return [
            i
            for i, (rule, measure) in enumerate(zip(search.rules, self.measures))
            if measure.cost and not (rule.needs_order and self.start.is_ordered and i >= search.pressing)
            if not rule.floor(rounds).is_reached(measure, search.nearest)
        ]

    @cached_property
    def in_order(self) -> Candidate:
        r"""Return these rounds in their order of play, unless that order is worse by some rule."""
        order = np.arange(self.rounds.table.columns) if self.start.is_ordered else self.search.order(self.rounds)
        if (np.diff(order) == 1).all():
            return self
        other = Candidate(self.search, self.start._replace(rounds=self.rounds.columns(order)))
        other.in_order = other
        rules = zip(self.search.rules, other.measures, self.measures)
        return self if any(new.worst > old.worst if rule.needs_order else new != old for rule, new, old in rules) else other

    def beats(self, other: Candidate) -> bool:
        r"""Return whether these rounds are better, once both are in order."""
        timeless = self.search.timeless
        if self.rank[:timeless] != other.rank[:timeless] or not any(m.cost for m in other.measures[timeless:]):
            return self.rank < other.rank
        return self.in_order.rank < other.in_order.rank


class Search:
    r"""The best rounds so far, and the way to improve on them."""

    def __init__(
        self, rules: Sequence[Rule], demands: int, freedom: Callable[[Rounds], Freedom], order: Any, seed: int
    ) -> None:
        r"""Take the rules, of which the first so many are ``demands``; what may move; and how rounds are put in order."""
        self.rules, self.demands, self.freedom, self.order, self.seed = rules, demands, freedom, order, seed
        self.nearest = rules[0].league.nearest
        # The rules before these two numbers keep the search going, and do not depend on the order of the rounds.
        self.pressing = 1 + max(i for i, rule in enumerate(rules) if rule.is_judged)
        self.timeless = next((i for i, rule in enumerate(rules) if rule.needs_order), len(rules))
        # Past the pairs and whatever is preferred, the worst case of every rule comes before the sums of any.
        self.firm = max([demands, *(i + 1 for i, rule in enumerate(rules) if rule.is_firm)])
        self.starts: list[Candidate] = []
        self.best: Candidate
        self.work = self.last_gain = 0

    def offer(self, candidate: Candidate) -> None:
        r"""Keep some rounds if they are the best so far."""
        if not self.starts or candidate.beats(self.best):
            self.best, self.last_gain = candidate, self.work

    def begin(self, starts: Iterable[Start], stop: Deadline) -> None:
        r"""Take starts until one will do."""
        for start in starts:
            self.offer(candidate := Candidate(self, start))
            self.starts.append(candidate)
            if not self.best.misses or (stop() and start.rounds.table.words.size > QUICK):
                break

    def _aims(self, candidate: Candidate, focus: int, style: Style, regroup: bool) -> list[Aim]:
        r"""Return an aim for each rule. The others hold their ground, unless they are below one that is firm."""
        aims, below = [], style.below
        for i, (rule, measure) in enumerate(zip(self.rules, candidate.measures)):
            tallies = [tally for tally in rule.tallies(candidate.rounds) if regroup or _is_at_venues(tally)]
            walls = measure.below, measure.above
            if i == focus:
                walls = tuple(np.subtract(walls, style.tighter).clip(0)) if style.tighter else (UNBOUNDED,) * 2
                is_flat = self.nearest == "fewest"
                aims.append(Aim(tallies, 1, rule.floor(candidate.rounds).cost, walls, WALL, flat=is_flat))
            elif i < min(focus, self.firm):
                aims.append(Aim(tallies, style.above * (2 if i < self.demands else 1), measure.cost, walls, 1))
            elif focus >= self.firm and (rule.is_judged or i < focus):
                aims.append(Aim(tallies, 0.1, 0, walls, 10 * style.above, only_walls=True))
            elif tallies and below and not _is_at_venues(tallies[0]):
                aims.append(Aim(tallies, below, UNBOUNDED))
                below *= style.below
            else:
                aims.append(Aim([]))
        return aims

    def _stage(self, candidate: Candidate, focus: int, style: Style, work: int, regroup: bool, stop: Deadline) -> Candidate | None:
        r"""Return the better of some rounds and what annealing them for one rule gives; or ``None`` if time is up."""
        start, aims = candidate.start, self._aims(candidate, focus, style, regroup)
        if stop.left() < setup_seconds(start.rounds.table):
            return None
        self.work += work
        if not aims[focus].tallies:
            return candidate
        at_venues = [any(map(_is_at_venues, aim.tallies)) for aim in aims]
        venue_moves = 100 if not regroup else 70 if at_venues[focus] else 20 * any(at_venues)
        freedom = self.freedom(start.rounds)._replace(since=start.kept)
        heats = np.geomspace(style.hot, style.cold, STEPS).tolist()
        rounds = annealed(start.rounds, aims, freedom, style.habits._replace(venue_moves=venue_moves), heats, work, (self.seed + self.work) % SEEDS, stop)
        if rounds is None:
            return None
        start = start.then(rounds, "local search")._replace(is_ordered=start.is_ordered and not regroup)
        return min(candidate, Candidate(self, start), key=lambda choice: choice.rank)

    def _turn(self, candidate: Candidate, first: int, style: Style, work: int, regroup: bool, stop: Deadline) -> bool:
        r"""Anneal for the rule ``first`` and the later ones, while there is hope; return whether there was time."""
        for i in range(first, len(self.rules)):
            if candidate.rank[:i] > self.best.rank[:i] and i <= self.timeless:
                break
            if i == self.timeless and i in candidate.misses:
                candidate = candidate.in_order
            if i in candidate.misses:
                found = self._stage(candidate, i, *((style, work) if i == first else (LATER, work // 4)), regroup, stop)
                if found is None:
                    return False
                candidate = found
        self.offer(candidate)
        return True

    def improve(self, stop: Deadline, most_work: float = inf, regroup: bool = True, bar: Any = None) -> None:
        r"""Take turns until the bounds are met, time is up or the work is done. Without ``regroup``, only venues change."""
        v, m, n = self.best.rounds.table.shape
        if max(v, m) > MAX_VALUES or self.best.start.kept >= n:
            return
        for turn in count():
            best, n = self.best, self.best.rounds.table.columns
            is_valid = not any(measure.cost for measure in best.measures[: self.demands])
            rivals = [start for start in self.starts if not is_valid or start.rounds.table.columns < n + bool(best.misses)]
            is_pressing = any(i < self.pressing for i in best.misses) or any(s.rounds.table.columns < n for s in rivals)
            if not (best.misses or rivals) or self.work >= (most_work if is_pressing else self.last_gain + BRIEF_WORK):
                return
            if best.misses and not (turn % 2 and regroup and rivals):
                candidate, first = best, best.misses[turn // 2 % 2 * (turn // 4) % len(best.misses)]
            else:
                candidate = rivals[turn // 2 % len(rivals)]
                first = min(candidate.misses, default=0)
            work = int(min(FIRST_WORK * GROWTH ** min(turn, 100), max(FIRST_WORK, MOST_WORK * (v * (n - best.start.kept)) ** 2)))
            self.work += 1
            if bar is not None:
                bar.update()
            if not self._turn(candidate, first, STYLES[turn % len(STYLES)], work, regroup, stop) or stop():
                return

    def run(self, starts: Iterable[Start], stop: Deadline, most_work: float = inf) -> Start:
        r"""Return the best rounds found, in order. The groups of a good construction first get their chance at even venues."""
        self.begin(starts, stop)
        begun = time.monotonic()
        self.best = self.best.in_order
        stop = Deadline(stop.left() - (time.monotonic() - begun))  # what it will take to order better rounds
        first = self.best.misses and self.rules[self.best.misses[0]].tallies(self.best.rounds)
        if first and all(map(_is_at_venues, first)):
            self.improve(stop, min(most_work, ORDERLY_WORK, MOST_WORK * self.best.rounds.table.words.size**2 // 10), regroup=False)
        self.improve(stop, most_work)
        return self.best.in_order.start
