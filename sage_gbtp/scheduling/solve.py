r"""
This is the search for the fairest rounds. It reads a list of rules, and knows none of them.

Rounds are compared rule by rule, in order of priority. The search takes turns. In each it picks a start, or the best
rounds so far, and anneals them for a rule that they miss, while the rules above hold their ground. If that gives new
rounds which may become the best, it anneals them for each later rule. The turns get longer, and depend on the seed
alone. A turn that the clock cuts short is thrown away, so more time never gives a worse result.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: S = schedule(10, 2, 9, 6)
    sage: S.report().exact, S.explain().splitlines()[-1]
    (True, 'then local search')
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from math import inf
from random import Random
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.scheduling.rules.rule import Measure, Rule
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.search.engine.annealing import Aim, Freedom, Habits, annealed
from sage_gbtp.search.engine.problem import SEEDS
from sage_gbtp.search.engine.rearranging import MAX_VALUES, setup_seconds
from sage_gbtp.search.engine.tallies import Rounds
from sage_gbtp.search.workers import Deadline

FIRST_WORK, GROWTH = 100_000, 1.1  # the moves of the first turn, and the factor from each turn to the next
MOST_WORK = 1000  # moves of a turn, for each pair of entries
BRIEF_WORK = 10**7  # moves without a gain, after which the search leaves what no bound or verdict speaks of
ORDERLY_WORK = 2 * 10**7  # moves for the venues of a construction, before its groups may change
SMALL = 2000  # entries; a turn then takes some hundredths of a second
QUICK = 50_000  # entries that may change; after a start with no more, the next is made whatever the time
SLIGHT = 0.05  # the weight of a sum, where the worst case is what counts
VENUE_MOVES = 12  # per cent, if players move too
STEPS = 8  # of a cooling
# A cooling is the first heat, the last, and how stubborn the kernel is. These were chosen on the everyday benchmark.
FOR_PLAYERS = (0.25, 0.15, 2), (0.25, 0.15, 2), (0.12, 0.08, 10), (0.45, 0.28, 3)
FOR_GROUPS = (0.9, 0.4, 0), (1.2, 0.5, 3), (0.25, 0.15, 3), (0.1, 0.1, 100)
NARROWER = (0, 0), (1, 0), (0, 1)


class OutOfTime(Exception):
    r"""The clock has cut a turn short."""


class Style(NamedTuple):
    r"""One way to anneal for a rule. A count that is one off costs 1 or 2, on the scale of the heats."""

    cooling: tuple[float, float, int] = (0.4, 0.15, 3)
    above: float = 3  # the weight of the firm rules above it
    narrower: tuple[int, int] = (0, 0)  # by how much its lowest and its highest count are to come nearer
    side_moves: int = 30  # see Habits
    heeds_below: bool = False  # whether the loose rules below it hold their ground
    only_venues: bool = False  # whether the groups stay as they are

    @classmethod
    def drawn(cls, chance: Random, only_venues: bool) -> Style:
        r"""Return a random style, since no one suits all requests."""
        return cls(
            chance.choice(FOR_GROUPS if only_venues else FOR_PLAYERS),
            above=chance.choice([1, 1, 2, 3.5]),
            narrower=chance.choice([(0, 0), *NARROWER]),
            side_moves=chance.choice([10, 10, 90]),
            heeds_below=chance.random() < 1 / 3,
            only_venues=only_venues,
        )


class Candidate:
    r"""Some rounds, with how far they are from keeping each rule."""

    def __init__(self, search: Search, start: Start) -> None:
        r"""Measure the rounds. The shorter of two seasons is the better, once the demands are met."""
        self.search, self.start, self.rounds = search, start, start.rounds
        self.length = start.rounds.table.columns
        is_proven = [start.is_ordered and rule.needs_order and not rule.is_firm for rule in search.rules]
        self.measures = [
            Measure() if is_so else rule.measure(self.rounds) for rule, is_so in zip(search.rules, is_proven)
        ]
        ranks = [measure.rank(search.nearest) for measure in self.measures]
        self.strict = [first + rest for first, rest in ranks]  # each rule in full, before the next
        self.strict[search.demands] = (self.length, *self.strict[search.demands])
        loose = ranks[search.firm :]
        self.rank = [*self.strict[: search.firm], *(first for first, _ in loose), *(rest for _, rest in loose)]

    @cached_property
    def misses(self) -> list[int]:
        r"""Return the numbers of the rules at which a search may gain."""
        return [
            i
            for i, (rule, measure) in enumerate(zip(self.search.rules, self.measures))
            if measure.cost and not rule.floor(self.rounds).is_reached(measure, self.search.nearest)
        ]

    @property
    def is_well_timed(self) -> bool:
        r"""Return whether all rules on the order of the rounds are kept."""
        return not any(measure.cost for rule, measure in zip(self.search.rules, self.measures) if rule.needs_order)

    @cached_property
    def in_order(self) -> Candidate:
        r"""Return these rounds in their order of play, unless that order is worse by some rule."""
        order = np.arange(self.length) if self.start.is_ordered else self.search.order(self.rounds)
        if (np.diff(order) == 1).all():
            return self
        other = Candidate(self.search, self.start._replace(rounds=self.rounds.columns(order)))
        other.in_order = other
        rules = zip(self.search.rules, other.measures, self.measures)
        is_worse = any(new.worst > old.worst if rule.needs_order else new != old for rule, new, old in rules)
        return self if is_worse else other

    @property
    def first_miss(self) -> int:
        r"""Return the first rule that is missed, or else the first of all."""
        return min(self.misses, default=0)

    def beats(self, other: Candidate) -> bool:
        r"""Return whether these rounds are better, once both are in order."""
        timeless = self.search.timeless
        if self.rank[:timeless] != other.rank[:timeless] or other.is_well_timed:
            return self.rank < other.rank
        return self.in_order.rank < other.in_order.rank


@dataclass
class Search:
    r"""The best rounds so far, and the way to improve on them."""

    rules: Sequence[Rule]
    demands: int  # so many of the first rules must be kept
    freedom: Callable[[Rounds], Freedom]
    order: Callable[[Rounds], Array]
    seed: int
    stop: Deadline

    def __post_init__(self) -> None:
        r"""Find where the list of rules divides."""
        self.nearest = self.rules[0].league.nearest
        self.timeless = next((i for i, rule in enumerate(self.rules) if rule.needs_order), len(self.rules))
        # Past the pairs and whatever is preferred, the worst case of every rule comes before the sums of any.
        self.firm = max([self.demands + 1, *(i + 1 for i, rule in enumerate(self.rules) if rule.is_firm)])
        self.starts: list[Candidate] = []
        self.best: Candidate
        self.work = self.last_gain = 0

    def _offer(self, candidate: Candidate) -> None:
        r"""Keep some rounds if they are the best so far."""
        if not self.starts or candidate.beats(self.best):
            self.best, self.last_gain = candidate, self.work

    def begin(self, starts: Iterable[Start], most_work: float = 0) -> None:
        r"""Take starts until one will do."""
        for start in starts:
            self._offer(candidate := Candidate(self, start))
            self.starts.append(candidate)
            if candidate is self.best and (start.is_ordered or start.kept):  # its order is worth keeping
                self._even_venues(most_work)
            if not self.best.misses or (self.stop() and start.rounds.table.words[:, start.kept :].size > QUICK):
                break

    def _aim(self, candidate: Candidate, i: int, focus: int, style: Style) -> Aim:
        r"""Return what is asked of the rule ``i``, while the search is for the rule ``focus``."""
        rule, rounds, measure = self.rules[i], candidate.rounds, candidate.measures[i]
        walls = measure.below, measure.above
        if style.only_venues and not rule.at_venues:
            return Aim([])
        if i == focus:
            aim = Aim(rule.tallies(rounds), 1, rule.floor(rounds).cost, flat=self.nearest == "fewest")
            if sum(walls) < 2 or not any(np.minimum(walls, style.narrower)):
                return aim
            aim = aim._replace(walls=tuple(np.subtract(walls, style.narrower)), wall_price=2)
            return aim if i < self.firm else aim._replace(weight=SLIGHT, enough=0, only_walls=True)
        if i < min(focus, self.firm):  # its sum may not grow; if byes weighed much, nobody could change theirs
            pull = max(1, candidate.measures[focus].worst)  # a square falls the faster, the further its count is off
            weight = 2 * style.above * pull if i < self.demands else style.above if rule.is_firm else 1.2
            return Aim(rule.guards(rounds), weight, measure.cost, walls)
        if i < focus or (style.heeds_below and (rule.needs_order or (rule.is_judged and focus >= self.firm))):
            return Aim(rule.guards(rounds), SLIGHT, 0, walls, 1.5, only_walls=True)  # its worst case may not grow
        return Aim([])

    def _stage(self, candidate: Candidate, focus: int, style: Style, work: int) -> Candidate:
        r"""Return what annealing some rounds for one rule gives, unless that is worse."""
        if self.stop.left() < setup_seconds(candidate.rounds.table):
            raise OutOfTime
        self.work += work
        candidate = candidate.in_order if self.rules[focus].needs_order else candidate
        aims = [self._aim(candidate, i, focus, style) for i in range(len(self.rules))]
        if not aims[focus].tallies:
            return candidate
        (hot, cold, stubborn), start = style.cooling, candidate.start
        counts_venues = any(rule.at_venues and aim.tallies for rule, aim in zip(self.rules, aims))
        venue_moves = 100 if style.only_venues else VENUE_MOVES * counts_venues
        habits = Habits(venue_moves, style.side_moves * self.rules[focus].between_sides, stubborn)
        heats, seed = np.geomspace(hot, cold, STEPS).tolist(), (self.seed + self.work) % SEEDS
        freedom = self.freedom(start.rounds)
        freedom = freedom._replace(since=max(freedom.since, start.kept))
        rounds = annealed(start.rounds, aims, freedom, habits, heats, work, seed, self.stop)
        if rounds is None:
            raise OutOfTime
        start = start.then(rounds, "local search")._replace(is_ordered=start.is_ordered and style.only_venues)
        return min(candidate, Candidate(self, start), key=lambda choice: (choice.rank[:focus], choice.strict[focus]))

    def _turn(self, origin: Candidate, first: int, style: Style, work: int) -> None:
        r"""Anneal for the rule ``first``; and then for the later ones, while the rounds may become the best."""
        found = [self._stage(origin, first, style, work)]
        for i, rule in enumerate(self.rules[first:], first):
            if found[-1] is self.best or (found[-1].rank[:i] > self.best.rank[:i] and i <= self.timeless):
                break
            is_ahead = found[-1].rank[:i] < self.best.rank[:i]
            if rule.at_venues:  # moving whole groups is quick, and can spoil nothing above
                later = [
                    (Style(FOR_GROUPS[1], narrower=narrower, only_venues=True), work // 6) for narrower in NARROWER
                ]
            elif i > first:
                later = [(Style(only_venues=style.only_venues), work // (2 if is_ahead else 5))]
            else:
                continue
            for each in later:
                if i in found[-1].misses:
                    found.append(self._stage(found[-1], i, *each))
        for candidate in found:
            self._offer(candidate)

    def _rivals(self) -> list[Candidate]:
        r"""Return the starts that may yet beat the best. Once the demands are met, a longer season is none of them."""
        best = self.best
        if any(measure.cost for measure in best.measures[: self.demands]):
            return self.starts
        return [start for start in self.starts if start.length < best.length + bool(best.misses)]

    def _is_worth_going_on(self, rivals: Sequence[Candidate]) -> bool:
        r"""Return whether something is missed that is pressing, or at which the search has lately gained."""
        best = self.best
        if any(self.rules[i].is_pressing(best.rounds, best.measures[i]) for i in best.misses):
            return True
        is_fresh = bool(best.misses) and self.work < self.last_gain + BRIEF_WORK
        return is_fresh or any(start.length < best.length for start in rivals)

    def improve(self, most_work: float, only_venues: bool = False, bar: Any = None) -> None:
        r"""Take turns until the bounds are met, time is up or so much more work is done. Each third is from a start."""
        (v, m, n), kept = self.best.rounds.table.shape, self.rules[0].league.since
        if max(v, m) > MAX_VALUES or kept >= n:
            return
        chance, end = Random(self.seed), self.work + most_work
        longest = max(FIRST_WORK, MOST_WORK * (v * (n - kept)) ** 2)
        with suppress(OutOfTime):
            for turn in count():
                if any(self.rules[i].needs_order for i in self.best.misses):
                    self.best = self.best.in_order
                rivals, misses = [] if only_venues else self._rivals(), self.best.misses
                if self.work >= end or not self._is_worth_going_on(rivals):
                    return
                if rivals and (turn % 3 == 1 or not misses):
                    origin = rivals[turn // 3 % len(rivals)]
                    first = origin.first_miss
                else:
                    origin, first = self.best, chance.choice([misses[0], chance.choice(misses[:3])])
                # If a rule above is missed too, changing the groups tends to make that worse.
                odds = 1 / 4 if first == origin.first_miss else 3 / 4
                style = Style.drawn(chance, only_venues or (self.rules[first].at_venues and chance.random() < odds))
                self._turn(origin, first, style, int(min(FIRST_WORK * GROWTH ** min(turn, 150), longest)))
                if bar is not None:
                    bar.update()

    def _even_venues(self, most_work: float) -> None:
        r"""Give the best groups their chance at even venues, if nothing above those is missed."""
        best = self.best
        if best.misses and self.rules[best.misses[0]].at_venues:
            self.improve(min(most_work, ORDERLY_WORK, MOST_WORK * best.rounds.table.words.size**2 // 10), True)

    def run(self, starts: Iterable[Start], most_work: float) -> Candidate:
        r"""Return the best rounds found, in order."""
        self.begin(starts, most_work)
        begun = time.monotonic()
        best = self.best = self.best.in_order
        stop = Deadline(self.stop.left() - (time.monotonic() - begun))  # what it will take to order better rounds
        if best.misses and best.misses[0] < self.demands and best.rounds.table.words.size <= SMALL:
            self.stop = Deadline(inf)  # a moment's work may keep a user's rule, so it is never skipped
            self._turn(best, best.misses[0], Style(), FIRST_WORK)
        self.stop = stop
        if not self.best.start.is_ordered:
            self._even_venues(most_work)
        self.improve(most_work)
        return self.best.in_order
