r"""These rules share out the byes, the venues and the short groups among the players."""

from __future__ import annotations

from typing import Any

import numpy as np

from sage_gbtp.core.counts import closest_pair, unevenness, visit_range
from sage_gbtp.core.table import Array
from sage_gbtp.scheduling.rules.proofs import limits
from sage_gbtp.scheduling.rules.rule import Floor, Measure, Rule
from sage_gbtp.search.engine.problem import UNBOUNDED
from sage_gbtp.search.engine.tallies import NONE, Rounds, Tally, Visits


def _shares(counts: Array, peers: Array, forced: Array) -> tuple[Array, Array]:
    r"""Return the floor and ceiling of the mean of each player's peers; who is ``forced`` to more gets just that."""
    beyond = np.zeros(len(counts), dtype=bool)
    while True:
        total, number = (
            np.bincount(peers, part)[peers].astype(np.int64) for part in (counts - forced * beyond, ~beyond)
        )
        least, most = total // number.clip(1), -(-total // number.clip(1))
        if not (forced > most)[~beyond].any():
            return np.where(beyond, forced, least), np.where(beyond, forced, most)
        beyond |= forced > most


class Share(Rule):
    r"""Something that all players should have equally often, to within one."""

    def shared(self, rounds: Rounds, marks: Any, per_bye: int) -> list[Tally]:
        r"""Return the tally of the cells with the mark 0, of which the byes have so many."""
        league, n = self.league, rounds.table.columns
        tally = Visits(marks, 0, 0, excused=per_bye * league.rounds_outside(n))
        least, most = _shares(tally.counts(rounds)[:, 0], league.peers(rounds), per_bye * league.absences(n))
        return [
            tally._replace(least=(least * league.stays)[:, None], most=np.where(league.stays, most, UNBOUNDED)[:, None])
        ]


class Byes(Share):
    r"""All players sit out equally often. An absence is a bye."""

    name = option = "byes"

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Count the byes."""
        return [] if rounds.plays.all() else self.shared(rounds, [NONE] * rounds.table.rows + [0], 1)


class Sizes(Share):
    r"""All players face equally many empty seats."""

    name, option = "vacancies", "sizes"

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Count the empty seats. Unless a rule of the user's decides who sits out, a bye is a group of one."""
        sizes, largest = rounds.sizes, int(rounds.sizes.max())
        if not ((sizes > 0) & (sizes < largest)).any():
            return []
        per_bye = 0 if self.league.wishes or rounds.plays.all() else largest - 1
        empty = np.vstack([np.where(sizes > 0, largest - sizes, 0), np.full(sizes.shape[1], per_bye)])
        return self.shared(rounds, np.where(empty[:, :, None, None] > np.arange(empty.max()), 0, NONE), per_bye)


class Alike(Rule):
    r"""Groups differ in size by at most one, and nobody is left out for want of a group."""

    option, is_judged = "sizes", False

    def measure(self, rounds: Rounds) -> Measure:
        r"""Count the rounds that fail. No move mends one, so this only chooses between starts."""
        if self.league.wishes or self.league.since or self.league.meetings:  # which decide the sizes
            return Measure()
        sizes = np.ma.masked_equal(rounds.sizes, 0)
        number = int(((sizes.ptp(axis=0) > 1) | (sizes.sum(axis=0) < sizes.sum(axis=0).max())).sum())
        return Measure.of_faults(number)


class Venues(Rule):
    r"""Each player visits all venues equally often, unless they are a host."""

    name, option = "venue_visits", "venues"
    at_venues = True

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Count the visits."""
        m, games = rounds.table.rows, rounds.plays.sum(axis=1, keepdims=True)
        roams = (self.league.stays & ~self.league.at_home)[:, None]
        least, most = np.where(roams, games // m, 0), np.where(roams, -(-games // m), UNBOUNDED)
        return [Visits([*range(m), NONE], least, most, at_venues=True)]

    def _unevenness(self, rounds: Rounds) -> Array | None:
        r"""Return the compiled count of how uneven each player is, if all of them count."""
        return unevenness(rounds.table) if self.league.stays.all() and not self.league.at_home.any() else None

    def measure(self, rounds: Rounds) -> Measure:
        r"""Return the measure; the compiled count is quicker to show that a large season is even."""
        is_even = (uneven := self._unevenness(rounds)) is not None and not uneven.any()
        return Measure(visit_range(rounds.table)) if is_even else super().measure(rounds)

    def off(self, rounds: Rounds) -> Array:
        r"""Mark the players whose visits are uneven."""
        return super().off(rounds) if (uneven := self._unevenness(rounds)) is None else uneven > 0

    def floor(self, rounds: Rounds) -> Floor:
        r"""Return the bound on equitable codes, which limits the search only while the pairs come first."""
        known, past = limits(self.league, rounds), super().floor(rounds)
        if not known.uneven_players:
            return past
        applies = self.option not in self.league.prefer and closest_pair(rounds.table)[0] <= known.most_meetings
        return Floor(past.cost, past.worst, known.uneven_players * applies, *known.on_venues)
