r"""
This module chooses who is at home, in a schedule of pairs whose order is settled.

Take each player's games two by two, and ask for one at home and one away. These wishes join the games in paths and
even cycles, so they can always be met. Home and away are then even after every round, and nobody has either three
times running. Each path or cycle can still be reversed. We use that to swap the sides in return games, and to avoid
*breaks*, which are two games running at home or away. On the circle method in its own order this leaves the
fewest that are possible: `n - 2` for an even number of players, and none for an odd number [deW1981]_.

A double season cannot always be even after every round and also swap every return game. We then keep the
return games, if nobody is more than two games ahead and there is no run of three.

EXAMPLES::

    sage: from sage_gbtp.constructions.designs.round_robin import circle_method
    sage: from sage_gbtp.scheduling.order.home_away import home_and_away
    sage: for seats in home_and_away(circle_method(3)):
    ....:     print(*("HA"[seat] for seat in seats))
    H A H A H
    H A A H A
    A H H A H
    H A H A A
    A H A H H
    A H A H A
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components, minimum_spanning_tree

from sage_gbtp.core.counts import places, ranks
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.scheduling.order.rhythm import largest_lead, occupants, runs
from sage_gbtp.scheduling.order.runs_of_three import KEPT, without_runs

EVEN, RETURN, ALTERNATE = 64, 8, 1  # the weights of the wishes that may have to give way
MOST_LINKS = 100_000  # only the weightiest so many are heeded


class Wishes(NamedTuple):
    r"""Pairs of games, and for each whether just one of the two should be reversed."""

    first: Array
    second: Array
    differ: Array

    def __add__(self, other: Wishes) -> Wishes:  # type: ignore[override]
        r"""Return the wishes of both."""
        return Wishes(*map(np.concatenate, zip(self, other)))


def _meet_all(games: int, wishes: Wishes) -> tuple[Array, Array]:
    r"""
    Return the component of each game, and whether it is reversed in one way of meeting these consistent wishes.

    Each game has a vertex for each of its two directions, and a wish joins those that go together. So each
    component of games gives two components of vertices, of which we take the one with the lower number.
    """
    first, second = 2 * wishes.first, 2 * wishes.second + wishes.differ
    ends = np.append(first, first + 1), np.append(second, second ^ 1)
    graph = coo_matrix((np.ones(len(ends[0])), ends), (2 * games, 2 * games))
    as_it_is, reversed_ = connected_components(graph, directed=False)[1].reshape(games, 2).T
    return np.minimum(as_it_is, reversed_), as_it_is > reversed_


def _reversals(components: int, first: Array, second: Array, gain: Array) -> Array:
    r"""Return which components to reverse; reversing just one of two gains so much. The weightiest links come first."""
    links = np.argsort(-np.abs(gain), kind="stable")[: min(MOST_LINKS, np.count_nonzero(gain))]
    by_rank = coo_matrix((np.arange(1.0, len(links) + 1), (first[links], second[links])), (components, components))
    forest = links[minimum_spanning_tree(by_rank).data.astype(np.intp) - 1]  # each link that closes no cycle
    return _meet_all(components, Wishes(first[forest], second[forest], gain[forest] > 0))[1]


class _Games:
    r"""The games of a table. An *entry* is one player's game; they are listed player by player, in order of time."""

    def __init__(self, table: Table, seats: Array) -> None:
        r"""Number the games by their cells; a last one stands for what may not be reversed."""
        self.seats, self.plays = seats, table.words != ABSENT
        cells = np.arange(table.columns, dtype=np.intc) * table.rows + table.words
        self.game, self.seat = cells[self.plays], seats[self.plays].astype(bool)
        self.ground = table.rows * table.columns
        games = self.plays.sum(axis=1)
        self.earlier = np.arange(len(self.game)) - np.repeat(np.cumsum(games) - games, games)  # that player's games

    def by_entry(self, by_game: Array) -> Array:
        r"""Return what each game has, as an array ``[player, round]``."""
        result = np.full(self.seats.shape, KEPT)
        result[self.plays] = by_game[self.game]
        return result

    def unlike(self, first: Array, second: Array) -> Wishes:
        r"""Return the wishes that these entries have different seats."""
        return Wishes(self.game[first], self.game[second], self.seat[first] == self.seat[second])

    def in_turn(self, parity: int, among: Array | None = None) -> Wishes:
        r"""Return the wishes that a player's games `i` and `i + 1` differ, for `i` of this parity, among some games."""
        second = np.flatnonzero((self.earlier & 1 != parity) & (self.earlier > 0))
        if among is not None:
            second = second[among[self.game[second]] & among[self.game[second - 1]]]
        return self.unlike(second - 1, second)

    def seated(self, needs: Wishes, *weighted: tuple[Wishes, int]) -> Array:
        r"""Return seats that meet the ``needs``, and as much of the other wishes as a greedy choice does."""
        component, reverse = _meet_all(self.ground + 1, needs)
        count = int(component.max()) + 1
        keys, gains = [], []
        for (first, second, differ), weight in weighted:
            a, b = component[first], component[second]
            keys.append(np.minimum(a, b) * np.int64(count) + np.maximum(a, b))
            gains.append(np.where(differ ^ reverse[first] ^ reverse[second], weight, -weight))
        links, link = np.unique(np.concatenate(keys), return_inverse=True)
        gain = np.bincount(link, np.concatenate(gains), len(links))
        reverse ^= _reversals(count, *np.divmod(links, count), gain)[component]
        seats = self.seats.copy()
        seats[self.plays] = self.seat ^ reverse[self.game] ^ reverse[self.ground]
        return seats


def _return_games(table: Table) -> tuple[Array, Array]:
    r"""Return the entries of each first and second meeting of a pair, then of the third and fourth, and so on."""
    place, plays = places(table), table.words != ABSENT
    opponent = occupants(table, place)[1][np.arange(table.columns), table.words]  # [player, round], where place is 0
    entry = np.flatnonzero(place[plays] == 0)
    pair = np.nonzero(place == 0)[0] * table.points + opponent[place == 0]
    order = np.argsort(pair, kind="stable")
    again = np.flatnonzero(ranks(pair[order]) & 1)
    return entry[order[again - 1]], entry[order[again]]


def unswapped(table: Table, seats: Array) -> int:
    r"""Return the number of return games that have the same player at home as the first leg."""
    seat = seats[table.words != ABSENT]
    first, second = _return_games(table)
    return int(np.count_nonzero(seat[first] == seat[second]))


def is_good_double_season(table: Table, seats: Array) -> bool:
    r"""Return whether each game is played both ways, with no run of three and nobody more than two games ahead."""
    all_return = 4 * len(_return_games(table)[0]) == np.count_nonzero(table.words != ABSENT)
    return all_return and not unswapped(table, seats) and runs(seats).longest <= 2 and largest_lead(seats) <= 2


def home_and_away(table: Table, seats: Array | None = None, fixed: Array | None = None, repeats: bool = True) -> Array:
    r"""
    Return the seat of each player in each round: 0 at home, 1 away, or ``ABSENT``.

    The entries that are ``fixed`` keep their ``seats``. If no pair meets twice, ``repeats=False`` saves time.
    """
    games = _Games(table, places(table) if seats is None else seats)
    even, alternating = games.in_turn(0), (games.in_turn(1), ALTERNATE)
    first_legs, second_legs = _return_games(table) if repeats else (np.arange(0), np.arange(0))
    returns = games.unlike(first_legs, second_legs)
    free = np.ones(games.ground + 1, dtype=bool)  # [game]
    free[games.game[fixed[games.plays]] if fixed is not None else []] = False
    kept = np.flatnonzero(~free)
    staying = Wishes(kept, np.full(len(kept), games.ground), np.zeros(len(kept), dtype=bool))
    if len(kept):
        strict = games.seated(staying + games.in_turn(0, free), (even, EVEN), (returns, RETURN), alternating)
    else:
        strict = games.seated(even, (returns, RETURN), alternating)
    if not len(first_legs) or not unswapped(table, strict):
        return strict
    # Let the first legs decide, taken two by two from a player's first game or else from their second.
    returns = Wishes(*(part[free[returns.second]] for part in returns))
    tie = np.where(free, np.arange(len(free)), KEPT)  # [game]
    tie[returns.second], free[returns.second] = tie[returns.first], False
    for parity in (0, 1):
        seats = games.seated(staying + returns + games.in_turn(parity, free), (even, EVEN), alternating)
        if largest_lead(seats) <= 1:
            return seats
        if 4 * len(first_legs) == len(games.game):
            seats = without_runs(seats, games.by_entry(tie))
            if is_good_double_season(table, seats):
                return seats
    return strict
