r"""
This is what all rules share. A rule states its tallies, and from those follows how far some rounds are from keeping it.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: from sage_gbtp.scheduling.league import League, Rounds
    sage: from sage_gbtp.scheduling.rules.shares import Venues
    sage: record = schedule(4)._record
    sage: Venues(League.of(record)).measure(Rounds(record.table))
    Measure(span=(0, 3), below=1, above=1, cost=4, number=1, widest=2)
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.search.engine.problem import UNBOUNDED
from sage_gbtp.search.engine.tallies import Pairs, Rounds, Tally, Visits, excess, squares

if TYPE_CHECKING:
    from sage_gbtp.scheduling.league import League

DENSE = 10**6  # a matrix of counts with so many entries is never too large
Range = tuple[int, int]


class Counts(NamedTuple):
    r"""The counts of a tally that matter, in flat arrays."""

    times: Array
    least: Any
    most: Any
    lines: tuple[Array, ...]  # whom each count concerns: a player or a class, or the two players of a pair
    weight: Any = 1  # for how many pairs each stands

    @property
    def excess(self) -> Array:
        r"""Return by how much each count is off, with its sign."""
        return excess(self.times, self.least, self.most)


def _pair_counts(tally: Pairs, rounds: Rounds) -> Counts:
    r"""Return the counts of pairs. If all have one range, those who never meet are listed by player, for brevity."""
    v = rounds.table.points
    if np.ndim(tally.least) or np.ndim(tally.most):
        least, most = (np.broadcast_to(end, (v, v)) for end in (tally.least, tally.most))
        pair = np.nonzero(np.triu((least > 0) | (most < UNBOUNDED), 1))
        return Counts(tally.counts(rounds)[pair], least[pair], most[pair], pair)
    met = tally.sparse_counts(rounds).tocoo()
    strangers = v - 1 - np.bincount(np.append(met.row, met.col), minlength=v)
    lacking = np.flatnonzero(strangers)
    lines = np.append(met.row, lacking), np.append(met.col, lacking)
    weight = np.append(np.ones(met.nnz), strangers[lacking] / 2)
    return Counts(np.append(met.data, 0 * lacking), tally.least, tally.most, lines, weight)


def _visit_counts(tally: Visits, rounds: Rounds) -> Counts:
    r"""Return the counts of visits. Where the matrix is nearly all zero, and may be, only its other entries."""
    shape = tally.shape(rounds.table.points)
    least, most = (np.broadcast_to(end, shape) for end in (tally.least, tally.most))
    entry: tuple[Array, ...]
    if shape[0] * shape[1] > max(rounds.table.words.size, DENSE) and not (np.any(tally.least) or np.any(tally.excused)):
        keys, count = np.unique(tally.keys(rounds), return_counts=True)
        entry, count = np.divmod(np.append(keys, 0), shape[1]), np.append(count, 0)  # one entry stands for the zeros
    else:
        counts, matter = tally.counts(rounds), (least > 0) | (most < UNBOUNDED)
        listed = (counts < least) | (counts > most)
        if matter.any():  # of the counts that are allowed, only the two ends are of interest
            listed.flat[[np.where(matter, counts, UNBOUNDED).argmin(), np.where(matter, counts, -1).argmax()]] = True
        entry, count = np.nonzero(listed), counts[listed]
    return Counts(count, least[entry], most[entry], entry[:1])


def counts_of(tally: Tally, rounds: Rounds) -> Counts:
    r"""Return the counts of a tally."""
    return _pair_counts(tally, rounds) if isinstance(tally, Pairs) else _visit_counts(tally, rounds)


class Measure(NamedTuple):
    r"""How far some rounds are from keeping a rule."""

    span: Range = (0, 0)  # the least and the most of its counts
    below: int = 0  # the most by which a count is too low
    above: int = 0
    cost: int = 0  # the sum of the squares, less the least that it could be
    number: int = 0  # of the players who are off, or of the pairs
    widest: int = 0  # the most by which one player's counts are too low and too high, together

    @classmethod
    def of(cls, parts: list[Counts]) -> Measure:
        r"""Return the measure of some counts."""
        parts = [part for part in parts if len(part.times)]
        if not parts:
            return cls()
        below = above = cost = number = widest = 0
        for part in parts:
            off = part.excess
            below, above = max(below, -int(off.min())), max(above, int(off.max()))
            cost += round(np.sum(part.weight * squares(off, part.least, part.most)))
            if len(part.lines) == 1:  # by player
                players, player = np.unique(part.lines[0][off != 0], return_inverse=True)
                ends = np.zeros((len(players), 2), dtype=int)  # [player, whether too high]
                np.maximum.at(ends, (player, 1 * (off[off != 0] > 0)), np.abs(off[off != 0]))
                number, widest = number + len(players), max(widest, int(ends.sum(axis=1).max(initial=0)))
            else:
                number += round(np.sum(part.weight * (off != 0)))
        return cls((int(parts[0].times.min()), int(parts[0].times.max())), below, above, cost, number, widest)

    @classmethod
    def of_faults(cls, number: int) -> Measure:
        r"""Return the measure of so many faults that have no degree."""
        return cls(above=min(number, 1), cost=number, number=number)

    @property
    def worst(self) -> int:
        r"""Return the most by which a count is off."""
        return max(self.below, self.above)

    def rank(self, nearest: str) -> tuple[tuple[int, ...], tuple[int, ...]]:
        r"""Return what makes a miss nearer: first that nobody is far off, or that few are off; and then the rest."""
        far = self.worst, self.widest, self.below + self.above
        return ((self.number,), (*far, self.cost)) if nearest == "fewest" else (far, (self.cost, self.number))


class Floor(NamedTuple):
    r"""What no schedule can beat. If that is more than nothing, the rule cannot be kept, and ``why`` proves it."""

    cost: int = 0
    worst: int = 0
    number: int = 0
    why: str = ""
    source: str = ""  # the name of the bound

    def is_reached(self, measure: Measure, nearest: str) -> bool:
        r"""Return whether a search may leave a measure as it is."""
        is_mild = nearest == "fewest" or measure.worst <= max(self.worst, 1)
        is_least = measure.cost <= self.cost and not (measure.below and measure.above)
        return is_mild and (is_least or measure.number <= self.number)


class Rule:
    r"""Something that should hold in the rounds of a league."""

    name = ""  # its key in the report
    option = ""  # its word in ``prefer``
    is_judged = True  # whether an exact schedule keeps it
    at_venues = False  # whether it can be kept by moving whole groups between venues
    between_sides = True  # whether it can gain if whole sides change places
    needs_order = False  # whether it depends on the order of the rounds

    def __init__(self, league: League) -> None:
        r"""Belong to a league."""
        self.league = league

    @property
    def is_firm(self) -> bool:
        r"""Return whether its sum, and not only its worst case, comes before the rules below it."""
        return self.option in self.league.prefer or (self.is_judged and self.option in ("pairs", "opponents"))

    def is_pressing(self, rounds: Rounds, measure: Measure) -> bool:
        r"""Return whether a miss is worth a long search; it is not if it is unavoidable, and as mild as can be."""
        if self.is_firm or not self.is_judged:
            return self.is_firm
        floor = self.floor(rounds)
        return not (floor.why and measure.worst <= max(floor.worst, 1))

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Return what is counted in these rounds, with the counts that are allowed."""
        return []

    def guards(self, rounds: Rounds) -> list[Tally]:
        r"""Return the tallies that keep the rule from getting worse, while a search works at another."""
        return self.tallies(rounds)

    def measure(self, rounds: Rounds) -> Measure:
        r"""Return how far the rounds are from keeping the rule."""
        return Measure.of([counts_of(tally, rounds) for tally in self.tallies(rounds)])

    def off(self, rounds: Rounds) -> Array:
        r"""Mark the players who have a count that is not allowed."""
        marked = np.zeros(rounds.table.points, dtype=bool)
        for tally in self.tallies(rounds):
            counts = counts_of(tally, rounds)
            lines = np.concatenate([line[counts.excess != 0] for line in counts.lines])
            marked |= np.isin(tally.lines(len(marked)) if isinstance(tally, Visits) else np.arange(len(marked)), lines)
        return marked

    def floor(self, rounds: Rounds) -> Floor:
        r"""Return a bound for all rounds of this shape; by default, what is too high in the played rounds already."""
        since = self.league.since
        if not since:
            return Floor()
        tallies = (tally.until(since) if isinstance(tally, Visits) else tally for tally in self.tallies(rounds))
        past = [counts_of(tally, rounds.columns(slice(since))) for tally in tallies]
        too_high = Measure.of([counts._replace(times=np.maximum(counts.times, counts.least)) for counts in past])
        return Floor(too_high.cost, too_high.worst, why="the played rounds are too uneven" * (too_high.cost > 0))
