r"""
This module measures what depends on the order of the rounds: runs at home or away, rests, and repeats.

EXAMPLES:

The first player is at home twice and then away, and meets the second in rounds 0 and 2::

    sage: import numpy
    sage: from sage_gbtp.scheduling.order.rhythm import Table, runs, soonest_repeat
    sage: table = Table([[0, 0, 0], [0, -1, 0], [-1, 0, -1]], 1)
    sage: runs(numpy.array([[0, 0, 1], [1, -1, 0], [-1, 1, -1]])), soonest_repeat(table)
    (Runs(longest=2, breaks=1), 2)
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from sage_gbtp.core.counts import places
from sage_gbtp.core.table import ABSENT, Array, Table

NOBODY = -1


class Runs(NamedTuple):
    r"""The most games running that a player has in one seat, and how often anyone has a seat twice running."""

    longest: int
    breaks: int


def occupants(table: Table, seats: Array) -> Array:
    r"""Return the player in each ``[seat, column, row]``; the last row stands for a bye."""
    k, n = int(seats.max()) + 1, table.columns
    occupant = np.full((k + 1, n, table.rows + 1), NOBODY, dtype=np.intc)
    occupant[seats, np.arange(n), table.words] = np.arange(table.points)[:, None]
    occupant[:, :, -1] = NOBODY
    return occupant[:k]


def runs(seats: Array) -> Runs:
    r"""Return the runs of these seats; a bye does not end one."""
    plays = seats != ABSENT
    seat = seats[plays]  # player by player, in order of play
    starts_run = np.append(True, seat[1:] != seat[:-1])
    first_games = np.cumsum(plays.sum(axis=1))
    starts_run[first_games[first_games < len(seat)]] = True
    starts = np.flatnonzero(starts_run)
    return Runs(int(np.diff(starts, append=len(seat)).max()), len(seat) - len(starts))


def largest_lead(seats: Array) -> int:
    r"""Return the most by which a player has had one seat more often than another, after any round."""
    most = least = np.cumsum(seats == 0, axis=1, dtype=np.intc)
    for seat in range(1, int(seats.max()) + 1):
        so_far = np.cumsum(seats == seat, axis=1, dtype=np.intc)
        most, least = np.maximum(most, so_far), np.minimum(least, so_far)
    return int((most - least).max())


def least_gap(things: Array, rounds: Array) -> int | None:
    r"""
    Return the fewest rounds from one occurrence of a thing to the next, or ``None`` if none occurs twice.

    The occurrences of each thing must be listed in order of time.
    """
    order = np.argsort(things, kind="stable")
    gaps = np.diff(rounds[order])[np.diff(things[order]) == 0]
    return int(gaps.min()) if len(gaps) else None


def waits(waiting: Array) -> tuple[Array, Array]:
    r"""Return the player and the length of each run of rounds in which ``waiting[player, round]`` holds."""
    player, edge = np.nonzero(np.diff(waiting, axis=1, prepend=False, append=False))
    return player[::2], edge[1::2] - edge[::2]


def shortest_rest(table: Table) -> int | None:
    r"""Return the fewest rounds that a player sits out between two games."""
    gap = least_gap(*np.nonzero(table.words != ABSENT))
    return None if gap is None else gap - 1


def pairs_by_round(table: Table) -> tuple[Array, Array]:
    r"""Return a number for the pair of each meeting, and its round, in order of time."""
    member = occupants(table, places(table)).transpose(1, 2, 0)  # [round, venue, place], in rising order
    first, second = (member[:, :, place] for place in np.triu_indices(member.shape[2], 1))
    met = second != NOBODY
    return first[met] * np.int64(table.points) + second[met], np.nonzero(met)[0]


def groups_by_round(table: Table) -> tuple[Array, Array]:
    r"""Return a number for each group that plays, which equal groups share, and its round, in order of time."""
    member = occupants(table, places(table)).transpose(1, 2, 0)
    plays = member[:, :, 0] != NOBODY
    groups = np.ascontiguousarray(member[plays])
    as_bytes = groups.view(f"V{groups.itemsize * groups.shape[1]}").ravel()
    return np.unique(as_bytes, return_inverse=True)[1].ravel(), np.nonzero(plays)[0]


def soonest_repeat(table: Table) -> int | None:
    r"""Return after how few rounds a pair meets again, if any does."""
    return least_gap(*pairs_by_round(table))
