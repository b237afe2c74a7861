r"""These rules depend on the order of the rounds: short waits, rests, and an end to runs at home or away."""

from __future__ import annotations

import numpy as np

from sage_gbtp.core.table import ABSENT, Array
from sage_gbtp.scheduling.order.rhythm import waits
from sage_gbtp.scheduling.rules.rule import Counts, Measure, Rule
from sage_gbtp.search.engine.problem import UNBOUNDED
from sage_gbtp.search.engine.tallies import NONE, Rounds, Tally, Visits

LONGEST_WINDOW = 32  # rounds; the search leaves longer waits to the order of the rounds


def _games_in_windows(rounds: Rounds, length: int) -> Array:
    r"""Return the marks that count a player's games in each run of so many rounds, numbered by its first."""
    _, m, n = rounds.table.shape
    window = np.arange(n)[:, None] - np.arange(length)  # [round, layer]
    marks = np.full((m + 1, n, 1, length), NONE)
    marks[:m, :, 0] = np.where((window >= 0) & (window <= n - length), window, NONE)
    return marks


class Timing(Rule):
    r"""A rule that "exact" says nothing of."""

    is_judged, needs_order = False, True

    def is_pressing(self, rounds: Rounds, measure: Measure) -> bool:
        r"""Return whether to search for long; the groups that give each pair just its meetings seldom yield."""
        return self.is_firm or not self.league.meetings


class Waits(Timing):
    r"""Nobody sits out for long, at the start and the end of the season too. An absence is no part of a wait."""

    name, option = "longest_wait", "waits"

    def _shortest(self, rounds: Rounds) -> int:
        r"""Return the longest wait if the players take their turns in a queue."""
        players = int(self.league.stays.sum())
        return min(max(-(-players // int(rounds.sizes.sum(axis=0).max())) - 1, 1), rounds.table.columns)

    def measure(self, rounds: Rounds) -> Measure:
        r"""Measure each wait."""
        if rounds.plays.all():
            return Measure()
        waiting = ~rounds.plays & self.league.present(rounds.table.columns) & self.league.stays[:, None]
        player, length = waits(waiting)
        return Measure.of([Counts(length, 0, self._shortest(rounds), (player,))])

    def _at_most(self, rounds: Rounds, wait: int) -> list[Tally]:
        r"""Ask for a game in any run of rounds that is longer than ``wait``."""
        n, length = rounds.table.columns, max(wait, self._shortest(rounds)) + 1
        if rounds.plays.all() or length > min(n, LONGEST_WINDOW):
            return []
        there = np.pad(self.league.present(n) & self.league.stays[:, None], ((0, 0), (1, 0))).cumsum(axis=1)
        is_there = there[:, length:] - there[:, :-length] == length  # [player, window]
        return [Visits(_games_in_windows(rounds, length), 1 * is_there, UNBOUNDED)]

    def guards(self, rounds: Rounds) -> list[Tally]:
        r"""Allow no longer wait than the longest."""
        return self._at_most(rounds, self.measure(rounds).span[1])

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Aim at a round less than the longest wait."""
        return self._at_most(rounds, self.measure(rounds).span[1] - 1) + self.guards(rounds)


class Rests(Timing):
    r"""Nobody plays in two rounds running, if at most half of the players play at once."""

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Count the games in each two rounds running."""
        if 2 * rounds.sizes.sum(axis=0).max() > self.league.stays.sum() or rounds.table.columns < 2:
            return []
        return [Visits(_games_in_windows(rounds, 2), 0, np.where(self.league.at_home, UNBOUNDED, 1)[:, None])]


class Runs(Timing):
    r"""Players who end the played rounds twice at home, or twice away, do not meet next: one would have three."""

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Count those of each kind in each game of the next round."""
        seats, (_, m, n), since = self.league.played_seats, rounds.table.shape, self.league.since
        if seats is None or rounds.sizes.max() > 2 or since == n:
            return []
        last_two = [line[line != ABSENT][-2:].tolist() for line in seats]
        kind = np.array([two[0] if two in ([0, 0], [1, 1]) else NONE for two in last_two])
        marks = np.full((m + 1, n), NONE)
        marks[:m, since] = range(m)
        return [Visits(marks, 0, 1, kind)] if kind.max() != NONE else []
