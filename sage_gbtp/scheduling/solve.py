r"""
This is the search for the fairest rounds. It reads a list of rules, and knows none of them.

Rounds are compared rule by rule, in order of priority. The search takes turns. In each it picks a start, or the best
rounds so far, and anneals them for the first rule that they miss, while the rules above hold their ground; then,
more briefly, for each later rule. The turns get longer, and depend on the seed alone. A turn that the clock cuts
short is thrown away, so more time never gives a worse result.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: S = schedule(10, 2, 9, 6)
    sage: S.report().exact, S.explain().splitlines()[-1]
    (True, 'then local search')
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from math import inf
from random import Random
from typing import Any

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.scheduling.rules.rule import Measure, Rule
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.scheduling.styles import LATER, MODES, STYLES, WALL, Effort, Mode
from sage_gbtp.search.engine.annealing import NO_WALLS, Aim, Freedom, annealed
from sage_gbtp.search.engine.problem import SEEDS, UNBOUNDED
from sage_gbtp.search.engine.rearranging import MAX_VALUES, setup_seconds
from sage_gbtp.search.engine.tallies import Rounds, Tally, Visits
from sage_gbtp.search.workers import Deadline

FIRST_WORK, GROWTH = 100_000, 1.15  # the moves of the first turn, and the factor from each turn to the next
MOST_WORK = 1000  # moves of a turn, for each pair of entries
BRIEF_WORK = 10**7  # moves without a gain, after which the search leaves what no bound or verdict speaks of
ORDERLY_WORK = 2 * 10**7  # moves for the venues of a construction, before its groups may change
QUICK = 50_000  # entries; all starts of a smaller season are made, whatever the time
SMALL = 2000  # entries; a turn then takes some hundredths of a second
LUCK = 2  # a style that brings a gain gets so many more lots in the draw
STEPS = 8  # of a cooling


def _is_at_venues(tally: Tally) -> bool:
    r"""Return whether a tally changes when groups change venues."""
    return isinstance(tally, Visits) and tally.at_venues


def _is_on_venues(rule: Rule, rounds: Rounds) -> bool:
    r"""Return whether a rule can be kept by moving whole groups."""
    return bool(tallies := rule.tallies(rounds)) and all(map(_is_at_venues, tallies))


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
        self.strictly_best: Candidate  # it may be the nearer to a gain in some worst case
        self.work = self.last_gain = 0

    def _offer(self, candidate: Candidate) -> None:
        r"""Keep some rounds if they are the best so far."""
        if not self.starts or candidate.strict < self.strictly_best.strict:
            self.strictly_best = candidate
        if not self.starts or candidate.beats(self.best):
            self.best, self.last_gain = candidate, self.work

    def begin(self, starts: Iterable[Start]) -> None:
        r"""Take starts until one will do."""
        for start in starts:
            self._offer(candidate := Candidate(self, start))
            self.starts.append(candidate)
            if start.is_ordered and candidate is self.best:  # its order is worth more than another's venues
                self._even_venues()
            if not self.best.misses or (self.stop() and start.rounds.table.words.size > QUICK):
                break

    def _aims(self, candidate: Candidate, focus: int, effort: Effort) -> list[Aim]:
        r"""Return an aim for each rule. The others hold their ground, unless they are below one that is firm."""
        aims, style, below = [], effort.style, effort.style.below
        for i, (rule, measure) in enumerate(zip(self.rules, candidate.measures)):
            tallies = (rule.tallies if i == focus else rule.guards)(candidate.rounds)
            tallies = [tally for tally in tallies if effort.mode is not Mode.VENUES or _is_at_venues(tally)]
            walls = measure.below, measure.above
            if i == focus:
                walls = tuple(np.subtract(walls, style.tighter).clip(0)) if style.tighter else NO_WALLS
                aims.append(Aim(tallies, 1, rule.floor(candidate.rounds).cost, walls, WALL, self.nearest == "fewest"))
            elif i < min(focus, self.firm):
                aims.append(Aim(tallies, style.above * (2 if i < self.demands else 1), measure.cost, walls, 1))
            elif focus >= self.firm and (rule.is_judged or i < focus):
                aims.append(Aim(tallies, 0.1, 0, walls, 10 * style.above, only_walls=True))
            elif effort.mode is Mode.TIMING and rule.needs_order:
                aims.append(Aim(tallies, 2, measure.cost))
            elif tallies and below and not _is_at_venues(tallies[0]):
                aims.append(Aim(tallies, below, UNBOUNDED))
                below *= style.below
            else:
                aims.append(Aim([]))
        return aims

    def _stage(self, candidate: Candidate, focus: int, effort: Effort) -> Candidate | None:
        r"""Return the better of some rounds and what annealing them for one rule gives; or ``None`` if time is up."""
        start, (style, mode, work) = candidate.start, effort
        if self.stop.left() < setup_seconds(start.rounds.table):
            return None
        self.work += work
        aims = self._aims(candidate, focus, effort)
        if not aims[focus].tallies:
            return candidate
        at_venues = [any(map(_is_at_venues, aim.tallies)) for aim in aims]
        share = (100 if mode is Mode.VENUES else 70) if at_venues[focus] else 20 * any(at_venues)
        habits = style.habits._replace(venue_moves=share)
        freedom = self.freedom(start.rounds)._replace(since=start.kept)
        if mode is Mode.BYES and candidate.is_well_timed:
            freedom = freedom._replace(players=freedom.players & start.rounds.plays)
        heats, seed = np.geomspace(style.hot, style.cold, STEPS).tolist(), (self.seed + self.work) % SEEDS
        rounds = annealed(start.rounds, aims, freedom, habits, heats, work, seed, self.stop)
        if rounds is None:
            return None
        start = start.then(rounds, "local search")._replace(is_ordered=start.is_ordered and mode is Mode.VENUES)
        return min(candidate, Candidate(self, start), key=lambda choice: (choice.rank[:focus], choice.strict[focus]))

    def _push(self, candidate: Candidate, focus: int, effort: Effort) -> Candidate | None:
        r"""Anneal for one rule. If it is not firm, go on against its worst case for as long as that yields."""
        while focus in candidate.misses:
            better = self._stage(candidate, focus, effort)
            if better is None or focus < self.firm or better.rank[focus] >= candidate.rank[focus]:
                return better
            candidate, measure = better, better.measures[focus]
            effort = effort._replace(style=LATER._replace(tighter=(1, 0) if measure.below > measure.above else (0, 1)))
        return candidate

    def _turn(self, candidate: Candidate, first: int, effort: Effort) -> bool:
        r"""Anneal for the rule ``first`` and the later ones, while there is hope; return whether there was time."""
        found = []
        for i, rule in enumerate(self.rules[first:], first):
            if candidate.rank[:i] > self.best.rank[:i] and i <= self.timeless:
                break
            if i not in candidate.misses:
                continue
            candidate = candidate.in_order if rule.needs_order else candidate
            work = effort.work if candidate.rank[:i] < self.best.rank[:i] else effort.work // 4
            efforts = [effort if i == first else Effort(LATER, effort.mode, work)]
            if effort.mode is not Mode.VENUES and candidate is not self.best and _is_on_venues(rule, candidate.rounds):
                efforts.insert(0, Effort(LATER, Mode.VENUES, effort.work // 8))  # this can spoil nothing above
            for each in efforts:
                if (better := self._push(candidate, i, each)) is None:
                    return False
                found.append(candidate := better)
        for candidate in found:
            self._offer(candidate)
        return True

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

    def _pick(self, turn: int, rivals: Sequence[Candidate], chance: Random) -> tuple[Candidate, int]:
        r"""Return the rounds and the rule of a turn: a start every other time, and else the best for some miss."""
        if rivals and (turn % 2 or not self.best.misses):
            start = rivals[turn // 2 % len(rivals)]
            return start, min(start.misses, default=0)
        if turn % 4 == 0 and self.strictly_best.misses:
            return self.strictly_best, self.strictly_best.misses[0]
        return self.best, chance.choice(self.best.misses[1:3] or self.best.misses)

    def improve(self, most_work: float, modes: Sequence[Mode] = MODES, bar: Any = None) -> None:
        r"""Take turns until the bounds are met, time is up or so much more work is done."""
        (v, m, n), kept = self.best.rounds.table.shape, self.best.start.kept
        if max(v, m) > MAX_VALUES or kept >= n:
            return
        styles, chance, end = list(STYLES), Random(self.seed), self.work + most_work
        longest = max(FIRST_WORK, MOST_WORK * (v * (n - kept)) ** 2)
        for turn in count():
            rivals, leader = [] if Mode.VENUES in modes else self._rivals(), self.strictly_best
            if self.work >= end or not self._is_worth_going_on(rivals):
                return
            self.work += FIRST_WORK // 10  # a turn may find nothing to do
            if bar is not None:
                bar.update()
            style = STYLES[turn] if turn < len(STYLES) else chance.choice(styles)
            effort = Effort(style, chance.choice(modes), int(min(FIRST_WORK * GROWTH ** min(turn, 100), longest)))
            if not self._turn(*self._pick(turn, rivals, chance), effort) or self.stop():
                return
            if self.strictly_best is not leader and turn >= len(STYLES):
                styles += [style] * LUCK

    def _even_venues(self, most_work: float = inf) -> None:
        r"""Give the best groups their chance at even venues, if nothing above those is missed."""
        best = self.best
        if best.misses and _is_on_venues(self.rules[best.misses[0]], best.rounds):
            self.improve(min(most_work, ORDERLY_WORK, MOST_WORK * best.rounds.table.words.size**2 // 10), [Mode.VENUES])

    def run(self, starts: Iterable[Start], most_work: float) -> Candidate:
        r"""Return the best rounds found, in order."""
        self.begin(starts)
        begun = time.monotonic()
        best = self.best = self.best.in_order
        stop = Deadline(self.stop.left() - (time.monotonic() - begun))  # what it will take to order better rounds
        if best.misses and best.misses[0] < self.demands and best.rounds.table.words.size <= SMALL:
            self.stop = Deadline(inf)  # a moment's work may keep a user's rule, so it is never skipped
            self._turn(best, best.misses[0], Effort(STYLES[0], Mode.FREE, FIRST_WORK))
        self.stop = stop
        if not self.best.start.is_ordered:
            self._even_venues(most_work)
        self.improve(most_work)
        return self.best.in_order
