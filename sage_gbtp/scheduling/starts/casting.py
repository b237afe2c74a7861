r"""
This module casts the players as the points of a design, and cuts it down to the venues and rounds that are left.

EXAMPLES:

Two pools become the groups of a transversal design, whoever is in them, and no search is needed::

    sage: from sage_gbtp import schedule
    sage: S = schedule(10, apart=[[0, 3, 4, 8, 9], [1, 2, 5, 6, 7]])  # indirect doctest
    sage: S.report().exact, "search" in S.explain()
    (True, False)
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from sage_gbtp.core.counts import cell_sizes, pair_counts
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.scheduling.order.rhythm import pairs_by_round
from sage_gbtp.search.engine.tallies import NONE, Rounds

CROWDING = 4  # a cell with e of a list costs e to this power, so that they spread over many cells
BYE_WEIGHT = 4.0  # with each bye, a player's claim to play grows by this factor


def _renumbered(rounds: Rounds, point: Array) -> Rounds:
    r"""Return the rounds in which player ``x`` takes the part of ``point[x]``; whoever is left alone sits out."""
    table = Table(rounds.of_sides.words[point], rounds.of_sides.rows)
    is_alone = len(point) < rounds.table.points and cell_sizes(table)[table.words, np.arange(table.columns)] == 1
    return Rounds.of_cells(np.where(is_alone, ABSENT, table.words), rounds.table.rows, rounds.sides)


def cast(rounds: Rounds, players: int, parties: Sequence[Array], lists: Sequence[Array]) -> Rounds:
    r"""
    Give each party points that often meet, and each list points that seldom do.

    The points beyond the players are vacancies, and those are one more list. The last point is one of them, since
    a design often treats it unlike the others.
    """
    cells, vacancies = rounds.of_sides.words, np.arange(players, rounds.table.points)
    if not (len(vacancies) or parties or lists):
        return rounds
    point = np.full(len(cells), NONE)
    point[vacancies[-1:]] = vacancies[-1:]
    for members, sign in [(vacancies, 1), *((party, -1) for party in parties), *((members, 1) for members in lists)]:
        crowd = np.zeros(cells.shape, dtype=np.int8)  # [point, round] -> the members in its cell
        cost = np.zeros(len(cells))  # [point] -> the sum over the rounds of crowd ** CROWDING
        cost[point[point != NONE]] = np.inf
        for member in sorted(members, key=lambda x: point[x] == NONE):
            if point[member] == NONE:
                point[member] = cost.argmin()
            cost[point[member]] = np.inf
            x, j = np.nonzero((cells == cells[point[member]]) & rounds.plays[point[member]])
            cost += sign * np.bincount(x, (crowd[x, j] + 1.0) ** CROWDING - (crowd[x, j] + 0.0) ** CROWDING, len(cost))
            crowd[x, j] += 1
    point[point == NONE] = np.setdiff1d(np.arange(len(cells)), point)
    return _renumbered(rounds, point[:players])


def on_venues(rounds: Rounds, venues: int) -> Rounds:
    r"""
    Cancel in each round the groups whose players have sat out least, if there are too many for the venues.

    The claim of a group is the sum of its players' claims. These grow exponentially with the byes,
    so that a player who has sat out most counts for more than several who have not.
    """
    if rounds.table.rows <= venues:
        return rounds
    words, byes = rounds.table.words.copy(), np.zeros(rounds.table.points)
    for column in words.T:
        player_claims = BYE_WEIGHT ** (byes - byes.max())  # scaled to at most 1, so that none overflows
        group_claims = np.bincount(column + 1, player_claims, rounds.table.rows + 1)[1:]
        new_row = np.full(rounds.table.rows + 1, ABSENT)  # the last is for the byes
        new_row[np.argsort(-group_claims, kind="stable")[:venues]] = np.arange(venues)
        column[:] = new_row[column]
        byes += column == ABSENT
    return Rounds(Table(words, venues), None if rounds.ends is None else rounds.ends * (words != ABSENT), rounds.sides)


def after_played(rounds: Rounds, past: Rounds) -> Iterator[Rounds]:
    r"""
    Yield the rounds that repeat least of the ``past``, less as many as have been played.

    They are tried as they stand, and with the players matched so that the first rounds are as like the past as may be.
    """
    (v, _, n), since = rounds.table.shape, past.table.columns
    matched = np.empty(v, dtype=int)
    matched[np.lexsort(past.of_sides.words[:v].T[::-1])] = np.lexsort(rounds.of_sides.words.T[:since][::-1])
    met = pair_counts(past.table).toarray()[:v, :v].ravel()
    for version in (rounds, _renumbered(rounds, matched)):
        pairs, when = pairs_by_round(version.table)
        yield version.columns(np.sort(np.argsort(np.bincount(when, met[pairs], n), kind="stable")[: n - since]))
