r"""
A request is what an organiser asks for, once its arguments have been checked one by one and against each other.

EXAMPLES::

    sage: from sage_gbtp.scheduling.request import Request
    sage: request = Request.of("1..14", 4, 5, ["North", "South", "East", "West"], {"absent": {7: [2]}})
    sage: request.layout(3)
    [(4, 4, 3, 3), (4, 3, 3, 3), (4, 4, 3, 3)]
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import comb, gcd
from typing import Any

import numpy as np

from sage_gbtp.core.arguments import integer, sequence
from sage_gbtp.core.limits import TooLargeError, check_size
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Array
from sage_gbtp.formats.vocabulary import BYE, EMPTY, tidy
from sage_gbtp.scheduling.league import MOST_ENTRIES, MOST_PLAYERS, League, named_venues
from sage_gbtp.scheduling.played import as_history, read_played
from sage_gbtp.scheduling.rules.contradictions import check_parties
from sage_gbtp.scheduling.rules.priorities import check_nearest, preferences
from sage_gbtp.scheduling.rules.wishes import MAX_GROUP, Apart, GroupSizes
from sage_gbtp.scheduling.season import Season
from sage_gbtp.search.engine.tallies import NONE, Rounds

MAX_PLAYERS = 20_000
NAMED = 12  # in a message
RANGE = re.compile(r" *([0-9]{1,15}) *\.\. *([0-9]{1,15}) *")
Sizes = tuple[int, ...]  # of the groups of a round, the largest first


def _distinct(argument: str, names: tuple[Hashable, ...]) -> tuple[Any, ...]:
    r"""Return a user's names, which must differ by more than spaces and the way that accents are typed."""
    try:
        counts = Counter(tidy(name) if isinstance(name, str) else name for name in names)
    except TypeError:
        raise TypeError(f"{argument} must be a number, or a list of hashable names") from None
    if twice := [name for name, count in counts.items() if count > 1]:
        raise ValueError(f"{argument} lists {', '.join(map(repr, twice[:NAMED]))} more than once")
    if "" in counts:
        raise ValueError(f"{argument} has a blank name")
    return names


def spelled_out(argument: str, value: Any) -> Any:
    r"""Return the numbers of a range such as ``'1..12'``, as text if it has leading zeros; any other value stays."""
    if not (isinstance(value, str) and (ends := RANGE.fullmatch(value))):
        return value
    numbers = range(int(ends[1]), int(ends[2]) + 1)
    if not 0 < len(numbers) <= MAX_PLAYERS:
        raise ValueError(f"the range {value!r} of {argument} must rise, and have at most {MAX_PLAYERS} numbers")
    return [f"{x:0{len(ends[1])}}" for x in numbers] if re.match("0.", ends[1]) else numbers


def _players(players: Any) -> tuple[int, tuple[Hashable, ...] | None]:
    r"""Return the number of players, and their names unless they count from 0."""
    players = spelled_out("players", players)
    if not hasattr(players, "__iter__"):
        return integer("players", players, 2, MAX_PLAYERS), None
    names = players if isinstance(players, range) else sequence("players", players)
    return integer("the number of players", len(names), 2, MAX_PLAYERS), _distinct("players", tuple(names))


def _venues(venues: Any) -> tuple[int | None, tuple[str, ...] | None]:
    r"""Return the number of venues, if it is given, and their names if they have any."""
    venues = spelled_out("venues", venues)
    if not hasattr(venues, "__iter__"):
        return None if venues is None else integer("venues", venues), None
    names = _distinct("venues", tuple(map(str, sequence("venues", venues))))
    for name in names:
        if BYE.fullmatch(tidy(name)) or EMPTY.fullmatch(tidy(name)):
            raise ValueError(f"venues has the name {name!r}, which would be read as no venue")
    return integer("the number of venues", len(names)), names


def side_size(k: int, sides: Any, size_name: str = "group_size") -> int:
    r"""Return the number of partners on a side; it is 1 if there are no partners, or no opponents."""
    if sides is None:
        return 1
    if k % integer("sides", sides):
        raise ValueError(f"sides must divide {size_name}, but {k} players do not make {sides} equal sides")
    return 1 if sides == 1 else k // int(sides)


def _check_sizes(sizes: Sizes, players: int, group_size: int, venues: int | None, sides: Any) -> None:
    r"""Refuse sizes that do not go with the other arguments."""
    if not 0 < sum(sizes) <= players:
        raise ValueError(f"sizes has {sum(sizes)} seats, for {players} players")
    if group_size not in (2, sizes[0]):
        raise ValueError(f"group_size is {group_size}, but the largest of sizes is {sizes[0]}")
    if len(sizes) > (venues or len(sizes)):
        raise ValueError(f"sizes has {len(sizes)} groups, but venues has room for {venues}")
    for size in set(sizes):
        side_size(size, sides, "each of sizes")


def _season(players: int, k: int, rounds: int | None, venues: int | None, side: int) -> Season:
    r"""Fill in the defaults. With sides only full groups play, until every pair can have been partners."""
    if side == 1:
        return Season.of(players, k, rounds, venues)
    venues = venues or players // k
    partnerships = min(venues, players // k) * k * (side - 1) // 2  # in a round
    return Season(players, k, rounds or -(-comb(players, 2) // partnerships), venues)


@dataclass(eq=False)
class Request:
    r"""The season in numbers, with its league and the rounds that have been played."""

    season: Season  # of those who are on the roster, and of the venues that are open
    league: League
    history: Record | None = None
    names: tuple[Hashable, ...] | None = None
    venue_names: tuple[str, ...] | None = None
    has_rounds: bool = True  # whether their number was given

    @classmethod
    def of(
        cls,
        players: Any,
        group_size: Any,
        rounds: Any,
        venues: Any,
        asked: Mapping[str, Any],
        *,
        sides: Any = None,
        meetings: Any = None,
        played: Any = None,
        prefer: Any = "pairs",
        nearest: Any = "mildest",
    ) -> Request:
        r"""Check the arguments of :func:`schedule`. The rules of a ``played`` schedule hold unless replaced."""
        (count, names), (venues, venue_names) = _players(players), _venues(venues)
        k = integer("group_size", group_size, 2, min(count, MAX_GROUP))
        rounds, meetings = (
            None if x is None else integer(name, x) for name, x in (("rounds", rounds), ("meetings", meetings))
        )
        if rounds and meetings:
            raise ValueError("meetings and rounds cannot both be given, since meetings decides the number of rounds")
        check_nearest(nearest)
        history = read_played(played)
        asked = dict(history.rules if history else ()) | {name: x for name, x in asked.items() if x is not None}
        asked = {name: x for name, x in asked.items() if not (isinstance(x, list | tuple | dict) and not x)}
        if GroupSizes.name in asked:
            sizes = asked[GroupSizes.name] = GroupSizes.checked(asked[GroupSizes.name])
            _check_sizes(sizes, count, k, venues, sides)
            k, venues = sizes[0], venues or len(sizes)
        side = side_size(k, sides)
        season = _season(count, k, rounds, venues, side)
        options = {"asked": asked, "meetings": meetings, "prefer": preferences(prefer), "nearest": nearest}
        if history:
            history = as_history(history, season, side, names, venue_names)
            league = League.continuing(history, count, **options)
            names, venue_names = history.labels, history.row_names
        else:
            check_size(count, season.venues, 1)
            league = League(names or range(count), named_venues(venue_names, season.venues), side, **options)
        if rounds and league.since > rounds:
            raise ValueError(f"played has {league.since} rounds, but rounds is {rounds}, which counts them in")
        check_parties(league, k)
        return cls(season, league, history, names, venue_names, rounds is not None)

    @cached_property
    def past(self) -> Rounds | None:
        r"""Return the rounds that have been played."""
        if self.history is None:
            return None
        return Rounds.seated(self.history.table, self.history.seats, self.league.side)

    @property
    def sides(self) -> int:
        r"""Return the number of sides in a group, or 1."""
        return self.season.k // self.league.side if self.league.side > 1 else 1

    @property
    def is_plain(self) -> bool:
        r"""Return whether all players are alike."""
        return not (self.history or self.league.wishes)

    @property
    def is_open_ended(self) -> bool:
        r"""Return whether the season lasts until all pairs have met, however long that takes."""
        return bool(self.league.meetings or (self.league.wishes and not self.has_rounds))

    @property
    def has_vacancies(self) -> bool:
        r"""Return whether groups of three or more may be short of a player."""
        return (
            self.sides == 1
            and self.season.k > 2
            and bool(self.season.players % self.season.k or "sizes" in self.league.asked)
        )

    def check_length(self, n: int) -> None:
        r"""Refuse a season of ``n`` rounds if it is too large."""
        v = len(self.league.points)
        check_size(v, len(self.league.venues), n)
        if not self.is_plain and (v > MOST_PLAYERS or v * n > MOST_ENTRIES):
            limits = f"{MOST_PLAYERS} players and {MOST_ENTRIES} players times rounds"
            raise TooLargeError(f"with played or a rule, a season has at most {limits}")

    def sizes(self, present: Array) -> Sizes:
        r"""Return the groups of a round with these players: as many play as can, in groups that are alike in size."""
        league, (_, k, _, venues), count = self.league, self.season, int(present.sum())
        if GroupSizes.name in league.asked:
            return league.asked[GroupSizes.name]
        if league.side > 1 or k == 2:  # only full groups play
            lists = [players for wish in league.wishes if k == 2 and isinstance(wish, Apart) for players in wish.lists]
            others = (count - int(present[players].sum()) for players in lists)  # each game needs one of them
            return (k,) * min(venues, count // k, *others)
        hosts = sum(bool(present[players].any()) for players in league.households)
        groups = min(venues, max(-(-count // k), hosts), count // 2)
        if not groups:
            return ()
        parties = np.unique(league.party[present], return_counts=True)
        unit = 1 if NONE in parties[0] else gcd(k, *parties[1].tolist())  # couples, say, make groups of even size
        size, larger = divmod(min(count, groups * k) // unit, groups)
        return ((size + 1) * unit,) * larger + (size * unit,) * (groups - larger)

    def layout(self, n: int) -> list[Sizes]:
        r"""Return the groups of each round that is still to be played, in a season of ``n``."""
        self.check_length(n)
        if self.is_plain:
            return [self.sizes(self.league.stays)] * n
        present = self.league.present(n).T[self.league.since :]
        layout = [self.sizes(players) for players in present]
        for j, (sizes, players) in enumerate(zip(layout, present), self.league.since + 1):
            if sum(sizes) > players.sum():
                raise ValueError(
                    f"sizes has {sum(sizes)} seats, but absent leaves {players.sum()} players for round {j}"
                )
        if layout and not any(layout):
            raise ValueError(f"no game is possible with {' and '.join(self.league.asked)}")
        return layout
