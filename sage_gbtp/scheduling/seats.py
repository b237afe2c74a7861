r"""
Seats, or home and away: an equitable edge colouring of players against groups.

A greedy choice comes close, and alternating paths bring every player within one
(de Werra). A short group leaves its last seats empty if that can be kept even, and
another seat otherwise.
"""

from __future__ import annotations

from collections import deque
from itertools import permutations

import numpy as np

from sage_gbtp.core.counts import places
from sage_gbtp.core.table import Array, Table

NOBODY = -1
Swap = tuple[int, int, int]  # two players and a column


def _occupants(table: Table, seats: Array) -> Array:
    r"""Return the player in each ``[seat, column, row]``; the last row stands for a bye."""
    k, n = int(seats.max()) + 1, table.columns
    occupant = np.full((k + 1, n, table.rows + 1), NOBODY, dtype=np.intc)
    occupant[seats, np.arange(n), table.words] = np.arange(table.points)[:, None]
    occupant[:, :, -1] = NOBODY
    return occupant[:k]


def _home_and_away(table: Table, place: Array) -> Array:
    r"""Seat pairs by a parity rule that is even over a round robin, and let each return game swap sides."""
    occupant, seats = _occupants(table, place), np.array(place.T, order="C")
    swapped = np.zeros((table.points, table.points), dtype=np.int8)
    for column, x, y in zip(seats, *occupant):
        x, y = x[y != NOBODY], y[y != NOBODY]
        side = (x + y + swapped[x, y]) & 1
        swapped[x, y] ^= 1
        column[x], column[y] = side, 1 - side
    return np.ascontiguousarray(seats.T)


def _greedy(table: Table, place: Array) -> Array:
    r"""Give each seat, round by round, to the member who has had it least."""
    occupant, seats = _occupants(table, place), place.copy()
    had = np.zeros((table.points + 1, len(occupant)))
    for j in range(table.columns):
        members = occupant[:, j].T.copy()
        sizes = (members != NOBODY).sum(axis=1)
        for seat in reversed(range(len(occupant))):
            groups = np.flatnonzero(sizes > seat)
            left = members[groups]
            need = np.where(left == NOBODY, np.inf, had[left, seat] - had[left, : seat + 1].mean(axis=2))
            x = members[groups, need.argmin(axis=1)]
            members[groups, need.argmin(axis=1)] = NOBODY
            seats[x, j] = seat
            had[x, seat] += 1
    return seats


def seat_counts(seats: Array) -> Array:
    r"""
    Return how often each player has each seat.

    EXAMPLES::

        sage: import numpy
        sage: from sage_gbtp.scheduling.seats import seat_counts
        sage: seat_counts(numpy.array([[0, 0, -1], [1, 1, -1]])).tolist()
        [[2, 0], [0, 2]]
    """
    return np.stack([(seats == seat).sum(axis=1) for seat in range(seats.max() + 1)], axis=1)


def _path(start: int, surplus: Array, has_a: Array, partner: Array, words: Array, gaps: bool) -> list[Swap]:
    r"""Return swaps that pass one seat ``a`` from ``start`` to a player who needs it more, or to a vacancy."""
    came: dict[int, tuple[int, int]] = {start: (start, 0)}
    seen = np.zeros(len(surplus), dtype=bool)
    seen[start], seen[NOBODY] = True, not gaps
    queue = deque([start])
    while queue:
        x = queue.popleft()
        columns = np.flatnonzero(has_a[x])
        others = partner[columns, words[x, columns]]
        columns, others = columns[~seen[others]], others[~seen[others]]
        seen[others] = True
        came.update((y, (x, j)) for y, j in zip(others.tolist(), columns.tolist()))
        if len(others) and surplus[others].min() < surplus[start] - 2:
            y, swaps = int(others[surplus[others].argmin()]), []
            while y != start:
                swaps.append((came[y][0], y, came[y][1]))
                y = came[y][0]
            return swaps
        queue.extend(dict.fromkeys(others.tolist()))
    return []


def _even_out(table: Table, seats: Array, gaps: bool) -> None:
    r"""Swap seats along paths while that helps; with ``gaps``, a short group may leave any seat empty."""
    counts = seat_counts(seats)
    if np.ptp(counts, axis=1).max() <= 1:
        return
    occupant, moved = _occupants(table, seats), True
    while moved:
        moved = False
        for a, b in permutations(range(len(occupant)), 2):
            surplus, has_a = (
                np.append(counts[:, a] - counts[:, b], -1),
                seats == a,
            )  # a vacancy always needs one
            for start in np.flatnonzero(surplus > 1).tolist():
                while surplus[start] > 1 and (swaps := _path(start, surplus, has_a, occupant[b], table.words, gaps)):
                    moved = True
                    for x, y, j in swaps:
                        occupant[[a, b], j, table.words[x, j]] = y, x
                        for player, old, new in ((x, a, b), (y, b, a))[: 1 + (y != NOBODY)]:
                            seats[player, j], has_a[player, j] = new, new == a
                            counts[player, [old, new]] += [-1, 1]
                            surplus[player] = counts[player, a] - counts[player, b]


def choose_seats(table: Table) -> Array:
    r"""
    Return the seat of each player in each round, or ``ABSENT``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.squares import square_design
        sage: from sage_gbtp.scheduling.seats import choose_seats, seat_counts
        sage: sorted(set(seat_counts(choose_seats(square_design(3))).ravel().tolist()))
        [2, 3]
    """
    place = places(table)
    seats = (_home_and_away if place.max() == 1 else _greedy)(table, place)
    for gaps in (False, True):
        _even_out(table, seats, gaps)
    return seats
