r"""
These are the rules that a user asks for. They come before all others, and a schedule that breaks one is not returned.

They bind the rounds that are still to be played. Each is an argument of :func:`~sage_gbtp.schedule`, by its name.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: schedule(6, apart=[[0, 1, 2], [3, 4, 5]]).report().rules
    ('apart',)
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from sage_gbtp.core.arguments import integer, sequence
from sage_gbtp.core.table import ABSENT, Array
from sage_gbtp.scheduling.rules.rule import Measure, Rule, counts_of
from sage_gbtp.search.engine.problem import UNBOUNDED
from sage_gbtp.search.engine.tallies import NONE, Pairs, Rounds, Tally, Visits

if TYPE_CHECKING:
    from sage_gbtp.scheduling.league import League

MAX_GROUP = 64


class Wish(Rule):
    r"""
    A rule of the user's. Besides its tallies it may pin players to cells, or tie them into parties.

    Its ``value`` is what was asked, as nested tuples of labels and numbers, which is how files keep it.
    """

    parties: Sequence[Array] = ()  # the players of each are on one side, or sit out together

    def __init__(self, league: League, value: Any) -> None:
        r"""Keep what was asked."""
        super().__init__(league)
        self.value = value

    def pins(self) -> Iterator[tuple[int, Any, int]]:
        r"""Yield a player, some rounds, and the venue that the player then has, or ``ABSENT``."""
        return iter(())

    def parted(self, rounds: Rounds, as_partners: bool) -> Sequence[Array]:
        r"""Return lists of players, no two of whom can meet, or be partners."""
        return ()

    def check(self, rounds: Rounds) -> None:
        r"""Refuse the rule if no rounds with groups of these sizes can keep it."""

    def off(self, rounds: Rounds) -> Array:
        r"""Mark the players for whom the rule is broken."""
        marked, words, pins = super().off(rounds), rounds.of_sides.words, self.league.pins(rounds.table.columns)
        present, later = pins != ABSENT, slice(self.league.since, None)
        for x, _, _ in self.pins():
            marked[x] |= (rounds.plays[x] & (pins[x] >= ABSENT) & (pins[x] != rounds.table.words[x]))[later].any()
        for party in self.parties:
            cells = np.ma.masked_array(words[party], ~present[party])[:, later]
            marked[party] |= (cells.min(axis=0) < cells.max(axis=0)).filled(False).any()
        return marked

    def measure(self, rounds: Rounds) -> Measure:
        r"""Return the measure of the tallies if there are any, and else count who is off."""
        if tallies := self.tallies(rounds):
            return Measure.of([counts_of(tally, rounds) for tally in tallies])
        return Measure.of_faults(int(self.off(rounds).sum()))


class _Lists(Wish):
    r"""A rule on some lists of players."""

    def __init__(self, league: League, value: Any) -> None:
        r"""Find the players of each list."""
        lists = [sequence(f"each list of {self.name}", part) for part in sequence(self.name, value)]
        numbers = [[league.player(self.name, label) for label in part] for part in lists]
        if twice := [x for part in numbers if len(set(part)) < len(part) for x in part if part.count(x) > 1]:
            raise ValueError(f"a list of {self.name} has {league.named(twice[:1])} more than once")
        super().__init__(league, tuple(tuple(league.points[x] for x in part) for part in numbers))
        self.lists = [np.array(staying) for part in numbers if (staying := [x for x in part if league.stays[x]])]


class Apart(_Lists):
    r"""No two players of a list share a group."""

    name = "apart"

    def parted(self, rounds: Rounds, as_partners: bool) -> Sequence[Array]:
        r"""Return the lists."""
        return self.lists

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Allow those pairs no meeting."""
        return [Pairs(0, np.where(self.league.within(self.lists), 0, UNBOUNDED), since=self.league.since)]


class Together(_Lists):
    r"""The players of a list are always in one group, and on one side."""

    name = "together"

    def __init__(self, league: League, value: Any) -> None:
        r"""Make each list a party."""
        super().__init__(league, value)
        self.parties = self.lists


class Spread(_Lists):
    r"""Each group, and each side, has its even share of each list."""

    name = "spread"

    def _share(self, members: Array, rounds: Rounds, sides: int) -> tuple[Array, Array, Array]:
        r"""Return by ``[venue, later round]`` the seats of one of so many sides, and the least and most members."""
        later, side = slice(self.league.since, None), self.league.side
        seats, present = rounds.sizes[:, later] // sides, self.league.present(rounds.table.columns)[:, later]
        part, whole = present[members].sum(axis=0), present.sum(axis=0).clip(1)
        if side > 1 and len(self.lists) == side and len(set(np.concatenate(self.lists))) == self.league.stays.sum():
            # As in mixed doubles: each side has one of each list, in the rounds for which all lists are long enough.
            fewest = np.min([present[other].sum(axis=0) for other in self.lists], axis=0)
            is_mixed = fewest * side >= rounds.sizes[:, later].sum(axis=0)
            part, whole = np.where(is_mixed, 1, part), np.where(is_mixed, side, whole)
        least, most = seats * part // whole, -(-seats * part // whole)
        # Groups that are alike in size, to within one, also get shares that are.
        alike = (seats > 0) & (seats.max(axis=0) - np.where(seats > 0, seats, MAX_GROUP).min(axis=0) <= 1)
        total, groups = seats.sum(axis=0) * part, np.count_nonzero(seats, axis=0).clip(1) * whole
        least = np.where(alike, np.maximum(least, total // groups), least)
        return seats, least, np.where(alike, np.minimum(most, -(-total // groups)), most)

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Count the members of each list in each group, and on each side."""
        (v, m, n), since = rounds.table.shape, self.league.since
        tallies: list[Tally] = []
        for members in self.lists if since < n else ():
            for sides in {1, rounds.sides}:
                marks = np.full((m + 1, n, sides), NONE)
                marks[:m, since:] = np.arange(m * (n - since) * sides).reshape(m, n - since, sides)
                _, least, most = (end.repeat(sides) for end in self._share(members, rounds, sides))
                tallies.append(Visits(marks, least, most, np.where(np.isin(np.arange(v), members), 0, NONE)))
        return tallies

    def parted(self, rounds: Rounds, as_partners: bool) -> Sequence[Array]:
        r"""Return the lists whose share is at most one, and the other players if theirs is."""
        found = []
        for members in self.lists if self.league.since < rounds.table.columns else ():
            seats, least, most = self._share(members, rounds, rounds.sides if as_partners else 1)
            others = np.setdiff1d(np.flatnonzero(self.league.stays), members)
            found += [players for players, share in ((members, most), (others, seats - least)) if share.max() <= 1]
        return found

    def check(self, rounds: Rounds) -> None:
        r"""Refuse a party that has more than the share of a side."""
        for members in self.lists if self.league.since < rounds.table.columns else ():
            share = self._share(members, rounds, rounds.sides)[2].max()
            for party in self.league.parties:
                if len(both := np.intersect1d(party, members)) > share:
                    raise ValueError(
                        f"together joins {self.league.named(both)}, but spread allows {share} of their list"
                    )


class GroupSizes(Wish):
    r"""Each round has groups of these sizes, at any venues."""

    name = "sizes"

    def __init__(self, league: League, value: Any) -> None:
        r"""Check the sizes."""
        super().__init__(league, self.checked(value))

    @staticmethod
    def checked(value: Any) -> tuple[int, ...]:
        r"""Return the sizes, the largest first."""
        sizes = (integer("each of sizes", size, 2, MAX_GROUP) for size in sequence("sizes", value))
        return tuple(sorted(sizes, reverse=True))

    def off(self, rounds: Rounds) -> Array:
        r"""Mark everyone if some round has other sizes."""
        found = set(rounds.layout(self.league.since))
        return np.full(rounds.table.points, bool(found - {self.value}))


class _ByPlayer(Wish):
    r"""A rule that says something of each of some players."""

    def _entries(self, league: League, value: Any) -> list[tuple[int, Any]]:
        r"""Return the numbers of the players, each with what is said."""
        pairs = list(value.items()) if isinstance(value, Mapping) else sequence(self.name, value)
        if not all(isinstance(pair, (tuple, list)) and len(pair) == 2 for pair in pairs):
            raise TypeError(f"{self.name} must be a dictionary whose keys are players, not {value!r:.60}")
        return [(league.player(self.name, label), said) for label, said in pairs]


class Hosts(_ByPlayer):
    r"""A host plays at home in each round, unless absent."""

    name, at_venues = "hosts", True

    def __init__(self, league: League, value: Any) -> None:
        r"""Find the hosts and their venues."""
        self.homes: dict[int, int] = {}
        for x, venue in self._entries(league, value):
            if self.homes.setdefault(x, row := league.venue(self.name, venue)) != row:
                raise ValueError(f"hosts gives {league.named([x])} two venues")
        super().__init__(league, tuple((league.points[x], league.venues[row]) for x, row in self.homes.items()))

    def pins(self) -> Iterator[tuple[int, Any, int]]:
        r"""Pin each host."""
        return ((x, slice(None), row) for x, row in self.homes.items() if self.league.stays[x])

    def tallies(self, rounds: Rounds) -> list[Tally]:
        r"""Allow a host no visit to another venue."""
        (_, m, n), home = rounds.table.shape, self.league.home[:, None]
        marks = np.where(np.arange(n) < self.league.since, NONE, np.append(np.arange(m), NONE)[:, None])
        most = np.where((home >= 0) & (home != np.arange(m)), 0, UNBOUNDED)
        return [Visits(marks, 0, most, at_venues=True)] if self.league.since < n else []

    def parted(self, rounds: Rounds, as_partners: bool) -> Sequence[Array]:
        r"""Return one host of each venue."""
        return [np.array([*{row: x for x, _, row in self.pins()}.values()], dtype=int)]


class Absent(_ByPlayer):
    r"""A player sits out these rounds, which count from 1."""

    name = "absent"

    def __init__(self, league: League, value: Any) -> None:
        r"""Find the players and their rounds."""
        self.away = {
            (x, integer(f"a round in which {league.named([x])} is absent", j))
            for x, rounds in self._entries(league, value)
            for j in (sequence(self.name, rounds) if np.iterable(rounds) else [rounds])
        }
        super().__init__(league, tuple((league.points[x], j) for x, j in sorted(self.away)))

    def pins(self) -> Iterator[tuple[int, Any, int]]:
        r"""Pin each absence."""
        return ((x, slice(j - 1, j), ABSENT) for x, j in self.away)

    def check(self, rounds: Rounds) -> None:
        r"""Refuse a round that the season lacks, or one that the player has played."""
        for x, j in sorted(self.away):
            if j > rounds.table.columns or (j <= self.league.since and rounds.plays[x, j - 1]):
                fault = "it was played" if j <= self.league.since else f"the last round is {rounds.table.columns}"
                raise ValueError(f"absent has {self.league.named([x])} miss round {j}, but {fault}")


#: the rules that a user may ask for, by the names of their arguments
WISHES: dict[str, type[Wish]] = {wish.name: wish for wish in (GroupSizes, Absent, Hosts, Together, Apart, Spread)}
