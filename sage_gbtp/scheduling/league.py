r"""
A league is what the rules know besides the rounds: the players and venues, who has left or joined, and what was asked.

It gathers what the user's rules decide between them, so that no rule need know another.

EXAMPLES::

    sage: from sage_gbtp.scheduling.league import League
    sage: league = League("abcd", ["North", "South"], asked={"hosts": {"a": "South"}, "together": [["a", "b"]]})
    sage: league.at_home.tolist()
    [True, True, False, False]
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from sage_gbtp.core.limits import TooLargeError
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import ABSENT, Array, Labels
from sage_gbtp.formats.vocabulary import tidy
from sage_gbtp.scheduling.rules.meetings import Meetings, Opponents, Partners
from sage_gbtp.scheduling.rules.wishes import WISHES, Wish
from sage_gbtp.scheduling.wording import listed
from sage_gbtp.search.engine.problem import UNBOUNDED
from sage_gbtp.search.engine.tallies import NONE, Rounds

FREE = -2  # no pin
MOST_PLAYERS, MOST_ENTRIES = 2000, 10**6  # with a rule of the user's, or with played rounds


def spelling(label: Hashable) -> str:
    r"""Return what two labels share if they name one player, as the text ``'7'`` and the number 7 do."""
    return tidy(str(label))


def finder(labels: Labels) -> Callable[[Hashable], int | None]:
    r"""Return the function that gives the number of a label, or else of one that is spelt alike, or ``None``."""
    exact = {label: x for x, label in enumerate(labels)}
    alike = {spelling(label): x for x, label in enumerate(labels)}
    return lambda label: exact.get(label, alike.get(spelling(label)))


def named_venues(names: Sequence[str] | None, count: int) -> Sequence[str]:
    r"""Return the names of the venues, or else their numbers from 1."""
    return names or [str(row + 1) for row in range(count)]


@dataclass(eq=False)
class League:
    r"""The players, the venues, and the rules that the user has asked for."""

    points: Labels
    venues: Sequence[str]  # their names, or their numbers from 1
    side: int = 1  # players
    spans: Array | None = None  # [player] -> their first round, and the one after their last or else UNBOUNDED
    since: int = 0  # so many rounds have been played
    asked: Mapping[str, Any] = field(default_factory=dict)  # the name of a rule -> its argument
    meetings: int | None = None
    prefer: Sequence[str] = ()
    nearest: str = "mildest"
    played_seats: Array | None = None

    def __post_init__(self) -> None:
        r"""Make the user's rules."""
        if unknown := self.asked.keys() - WISHES.keys():
            raise TypeError(f"there is no rule {min(unknown)!r}; the rules are {listed(list(WISHES))}")
        if self.asked and len(self.points) > MOST_PLAYERS:
            raise TooLargeError(f"with {min(self.asked)}, a season has at most {MOST_PLAYERS} players")
        self.first, self.end = (np.array([[0, UNBOUNDED]] * len(self.points)) if self.spans is None else self.spans).T
        self.stays = self.end == UNBOUNDED
        self.wishes: list[Wish] = [wish(self, self.asked[name]) for name, wish in WISHES.items() if name in self.asked]
        self.on_pairs: list[Meetings] = [Partners(self), Opponents(self)] if self.side > 1 else [Meetings(self)]

    @classmethod
    def of(cls, record: Record, **options: Any) -> League:
        r"""Return the league of a schedule."""
        (v, m, n), spans = record.table.shape, None
        if record.spans or record.gone:
            spans = np.array(record.spans or [(0, n)] * v)
            spans[(spans[:, 1] == n) & ~np.isin(np.arange(v), record.gone), 1] = UNBOUNDED
        venues = named_venues(record.row_names, m)
        return cls(record.points, venues, record.side, spans, record.played, dict(record.rules), **options)

    @classmethod
    def continuing(cls, history: Record, roster: int, **options: Any) -> League:
        r"""Return the league that goes on from some played rounds with their first so many players."""
        (_, m, n), spans = history.table.shape, np.array(history.spans)
        spans[:roster, 1] = UNBOUNDED
        venues = named_venues(history.row_names, m)
        return cls(history.points, venues, history.side, spans, n, played_seats=history.seats, **options)

    @cached_property
    def _find(self) -> Callable[[Hashable], int | None]:
        r"""Return the finder of the players."""
        return finder(self.points)

    def player(self, rule: str, label: Any) -> int:
        r"""Return the number of a player whom a rule names."""
        number = self._find(label) if isinstance(label, Hashable) else None
        if number is None:
            raise ValueError(
                f"{rule} names {label!r:.60}, who is not among the players {self.named(range(len(self.points)))}"
            )
        return number

    def venue(self, rule: str, name: Any) -> int:
        r"""Return the row of a venue that a rule names, perhaps as it is printed."""
        for row, venue in enumerate(self.venues):
            if spelling(name) in (tidy(venue), f"Venue {venue}"):
                return row
        raise ValueError(f"{rule} names the venue {name!r:.60}, which is not among {listed(self.venues)}")

    def named(self, players: Any) -> str:
        r"""Return the labels of some players, for a message."""
        return listed([repr(self.points[x]) for x in players])

    def within(self, lists: Sequence[Array]) -> Array:
        r"""Mark each two players who are in one of these lists."""
        marked = np.zeros((len(self.points),) * 2, dtype=bool)
        for players in lists:
            marked[np.ix_(players, players)] = True
        return marked

    @cached_property
    def party(self) -> Array:
        r"""Return for each player a number that they share with those who go with them, or ``NONE``."""
        lists = [party for wish in self.wishes for party in wish.parties]
        if not lists:
            return np.full(len(self.points), NONE)
        number = connected_components(self.within(lists))[1]
        return np.where(np.bincount(number)[number] > 1, number, NONE)

    @cached_property
    def party_size(self) -> Array:
        r"""Return the size of each player's party; it is 1 for those who go alone."""
        return np.where(self.party == NONE, 1, np.bincount(self.party + 1)[self.party + 1])

    @cached_property
    def parties(self) -> list[Array]:
        r"""Return the players of each party."""
        return [np.flatnonzero(self.party == number) for number in np.unique(self.party[self.party != NONE])]

    @cached_property
    def _pins(self) -> list[tuple[Any, Any, int]]:
        r"""Return the pins of all rules. A party is at the venue of its host, and an absence overrules that."""
        pins = [pin for wish in self.wishes for pin in wish.pins()]
        at_venues = [(x, rounds, row) for x, rounds, row in pins if row != ABSENT]
        guests = [(party, rounds, row) for x, rounds, row in at_venues for party in self.parties if x in party]
        return [*guests, *at_venues, *(pin for pin in pins if pin[2] == ABSENT)]

    def pins(self, n: int) -> Array:
        r"""Return the venue that each ``[player, round]`` must have, or ``ABSENT``, or ``FREE``."""
        pins, rounds = np.full((len(self.points), n), FREE, dtype=np.int16), np.arange(n)
        for players, when, row in self._pins:
            if row == ABSENT or not self.meetings:  # which decides how many games a host has
                pins[players, when] = row
        if self.spans is not None:
            pins[(rounds < self.first[:, None]) | (rounds >= self.end[:, None])] = ABSENT
        return pins

    def present(self, n: int) -> Array:
        r"""Return whether each ``[player, round]`` can have a game."""
        return self.pins(n) != ABSENT

    @cached_property
    def home(self) -> Array:
        r"""Return for each player the venue that they never leave, or ``FREE``."""
        home = np.full(len(self.points), FREE)
        for players, when, row in self._pins:
            if row != ABSENT and when == slice(None):
                home[players] = row
        return home

    @property
    def at_home(self) -> Array:
        r"""Mark the players who never leave their venue."""
        return self.home != FREE

    @cached_property
    def households(self) -> list[Array]:
        r"""Return the players who are at home at each venue that has any."""
        return [np.flatnonzero(self.home == row) for row in np.unique(self.home[self.at_home])]

    def rounds_outside(self, n: int) -> Array:
        r"""Return how many of ``n`` rounds fall before each player has joined, or after they have left."""
        return n - (self.end.clip(max=n) - self.first)

    def absences(self, n: int) -> Array:
        r"""Return how many rounds each player misses while they belong to the league."""
        return (~self.present(n)).sum(axis=1) - self.rounds_outside(n)

    def parted(self, rounds: Rounds, as_partners: bool) -> list[Array]:
        r"""Return lists of players, no two of whom can meet, or be partners."""
        return [players for wish in self.wishes for players in wish.parted(rounds, as_partners)]

    def open_pairs(self, rounds: Rounds, as_partners: bool) -> Array | None:
        r"""Mark the pairs `x < y` of whom no rule decides whether they meet; or return ``None`` if that is all."""
        if not self.wishes and self.stays.all():
            return None
        size = self.party_size
        room = self.side if as_partners else rounds.sizes.max()
        decided = self.within([*self.parted(rounds, as_partners), *self.parties]) | (size[:, None] + size > room)
        decided |= np.outer(self.at_home, self.at_home) | ~np.outer(self.stays, self.stays)
        return np.triu(~decided, 1) if np.triu(decided, 1).any() else None

    def peers(self, rounds: Rounds) -> Array:
        r"""
        Return a number that players share if their byes compare.

        They have joined in the same round. A host has no peers, and a list that is so long that its players must sit
        out more than others is compared within itself.
        """
        v, playing = len(self.points), rounds.sizes[:, -1].sum()
        kind, groups = np.zeros(v, dtype=int), np.count_nonzero(rounds.sizes[:, -1])
        for sides in {1, rounds.sides}:
            for players in self.parted(rounds, sides > 1):
                if len(players) * playing > groups * sides * self.stays.sum():
                    kind[players] = players[0] + 1
        alone = self.at_home | ~self.stays
        keys = np.where(alone, -1 - np.arange(v), self.first * (v + 1) + kind)
        return np.unique(keys, return_inverse=True)[1].ravel()
