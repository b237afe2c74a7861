r"""
This module chooses the seats in each group.

Cut each player's games, in order of time, into runs of `k`, and join each run to the groups that it is played in.
The seats are then a proper colouring of the edges of this bipartite graph with `k` colours, which König's theorem
provides; compare [deW1971]_. So after every round, a player has had each seat equally often, to within one.
A short group may leave any seat empty. For pairs, see :mod:`sage_gbtp.scheduling.order.home_away`.

If some seats must stay as they are, we swap the others along alternating paths while that helps.

EXAMPLES:

Each of five players is twice at home and twice away::

    sage: from sage_gbtp.constructions.designs.round_robin import odd_round_robin
    sage: from sage_gbtp.scheduling.order.seats import choose_seats, seat_counts
    sage: seat_counts(choose_seats(odd_round_robin(2))).tolist()
    [[2, 2], [2, 2], [2, 2], [2, 2], [2, 2]]
"""

from __future__ import annotations

from collections import deque
from itertools import permutations

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from sage_gbtp.constructions.assignment import assign
from sage_gbtp.core.counts import cell_sizes, ranks
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.scheduling.order.home_away import home_and_away
from sage_gbtp.scheduling.order.rhythm import NOBODY, occupants
from sage_gbtp.scheduling.order.runs_of_three import KEPT, without_runs
from sage_gbtp.search.engine.tallies import Rounds

RUNS_UP_TO = 4000  # entries; around fixed seats, a larger schedule is evened only in its totals
SIDE_PASSES = 3
Swap = tuple[int, int, int]  # two players and a column


def _alternate(left: Array, right: Array) -> Array:
    r"""
    Mark half of the edges at each vertex of a bipartite graph of even degrees, given the two ends of each edge.

    Pairing off the edges at each vertex links them in even cycles. Going two steps at a time
    splits each cycle into its two halves, of which one is marked.
    """
    edges, mates = len(left), []
    for end in (left, right):
        pairs, mate = np.argsort(end, kind="stable").reshape(-1, 2), np.empty(edges, dtype=np.intc)
        mate[pairs] = pairs[:, ::-1]
        mates.append(mate)
    left_mate, right_mate = mates  # [edge] -> the edge that it is paired with at that end
    two_steps = csr_matrix((np.ones(edges), right_mate[left_mate], np.arange(edges + 1)), (edges, edges))
    half = connected_components(two_steps, connection="strong")[1]  # [edge] -> the number of its half
    return half < half[left_mate]


def _perfect_matching(left: Array, right: Array) -> Array:
    r"""Mark one edge at each vertex of a regular bipartite graph; SciPy's own matching is far slower on these."""
    size = int(left.max()) + 1
    # The edge from x to y has the key x * size + y. Of parallel edges, only the first is offered.
    keys, first_edge = np.unique(left * np.int64(size) + right, return_index=True)
    partner = assign(*np.divmod(keys, size), np.ones(size))  # [left vertex] -> right vertex
    marked = np.zeros(len(left), dtype=bool)
    marked[first_edge[np.searchsorted(keys, np.arange(size) * size + partner)]] = True
    return marked


def _edge_colours(left: Array, right: Array, degree: int) -> Array:
    r"""Colour the edges of a regular bipartite graph so that each vertex has each colour once (König)."""
    colours = np.zeros(len(left), dtype=np.intc)
    if degree <= 1:
        return colours
    if degree % 2:  # split the graph into two regular graphs, and colour each
        marked, marked_degree = _perfect_matching(left, right), 1
    else:
        marked, marked_degree = _alternate(left, right), degree // 2
    colours[marked] = _edge_colours(left[marked], right[marked], marked_degree)
    colours[~marked] = marked_degree + _edge_colours(left[~marked], right[~marked], degree - marked_degree)
    return colours


def _run_numbers(players: Array, k: int) -> Array:
    r"""Number the runs of ``k`` games of one player, given the player of each game, sorted by player and time."""
    return np.cumsum(ranks(players) % k == 0) - 1


def _matched(table: Table, k: int) -> Array:
    r"""Colour with ``k`` seats the edges between the groups and copies of the players that take ``k`` games each."""
    x, j = np.nonzero(table.words != ABSENT)  # an edge for each game of each player
    copy = _run_numbers(x, k)  # [edge] -> its end among the copies
    group = np.unique(j * table.rows + table.words[x, j], return_inverse=True)[1]  # [edge] -> its other end
    # Give both sides equally many vertices, and add dummy edges until each vertex has degree k.
    vertices = np.arange(max(copy.max(), group.max()) + 1)
    left, right = (
        np.append(end, np.repeat(vertices, k - np.bincount(end, minlength=len(vertices)))) for end in (copy, group)
    )
    seats = np.full(table.words.shape, ABSENT, dtype=np.intc)
    seats[x, j] = _edge_colours(left, right, k)[: len(x)]
    return seats


def seat_counts(seats: Array) -> Array:
    r"""Return how often each player has each seat."""
    return np.stack([(seats == seat).sum(axis=1) for seat in range(seats.max() + 1)], axis=1)


def _path(start: int, surplus: Array, has_a: Array, partner: Array, words: Array, gaps: bool) -> list[Swap]:
    r"""
    Return swaps that pass one seat ``a`` from ``start`` to a player who needs it more, or to a vacancy.

    The search is breadth first. It goes from a player who has seat ``a`` in some game to the
    ``partner[column, row]`` who has seat ``b`` there. Those on the way give one ``a`` and take one,
    so only the two ends change their ``surplus`` of ``a`` over ``b``, each by 2.
    """
    came: dict[int, tuple[int, int]] = {start: (start, 0)}  # from which player, and in which column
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
                giver, j = came[y]
                swaps.append((giver, y, j))
                y = giver
            return swaps
        queue.extend(dict.fromkeys(others.tolist()))
    return []


def _even_out(table: Table, seats: Array, gaps: bool, fixed: Array) -> None:
    r"""Swap seats along paths while that helps; with ``gaps``, a short group may leave any seat empty."""
    counts = seat_counts(seats)  # [player, seat]
    if np.ptp(counts, axis=1).max() <= 1:
        return
    occupant, moved = occupants(table, seats), True
    while moved:
        moved = False
        for a, b in permutations(range(len(occupant)), 2):
            surplus = np.append(counts[:, a] - counts[:, b], -1)  # the last is NOBODY's: a vacancy always needs an a
            has_a = (seats == a) & ~fixed  # [player, round], where it may be given up
            for start in np.flatnonzero(surplus > 1).tolist():
                while surplus[start] > 1 and (swaps := _path(start, surplus, has_a, occupant[b], table.words, gaps)):
                    moved = True
                    for x, y, j in swaps:
                        occupant[[a, b], j, table.words[x, j]] = y, x
                        for player, old, new in ((x, a, b), (y, b, a)):
                            if player == NOBODY:
                                continue
                            seats[player, j], has_a[player, j] = new, new == a
                            counts[player, [old, new]] += [-1, 1]
                            surplus[player] = counts[player, a] - counts[player, b]


def in_pairs(table: Table) -> bool:
    r"""Return whether every game has two players."""
    sizes = cell_sizes(table)
    return bool(sizes.max() == 2 and not (sizes == 1).any())


def choose_seats(table: Table, repeats: bool = True) -> Array:
    r"""Return the seat of each player in each round, or ``ABSENT``; ``repeats`` says whether a pair may meet twice."""
    return home_and_away(table, repeats=repeats) if in_pairs(table) else _matched(table, int(cell_sizes(table).max()))


def choose_sides(table: Table, seats: Array, side: int, fixed: Array) -> Array:
    r"""
    Return seats that keep the partners of ``seats`` together, and share out the sides as well as a greedy choice does.

    A side has ``side`` consecutive seats. The entries that are ``fixed`` keep theirs.
    """
    given, member = seats, occupants(table, seats).transpose(1, 2, 0)  # [round, venue, seat]
    sides = -(-member.shape[2] // side)
    member = np.pad(member, ((0, 0), (0, 0), (0, sides * side - member.shape[2])), constant_values=NOBODY)
    games = [(j, member[j, r].reshape(sides, side)) for j, r in np.argwhere(member[:, :, 0] != NOBODY).tolist()]
    seats, had = np.vstack([seats, 0 * seats[0]]), np.zeros((table.points + 1, sides), dtype=int)  # the last is NOBODY
    for turn in range(SIDE_PASSES if table.words.size <= RUNS_UP_TO else 1):
        for j, players in games:  # players goes by [side, partner]
            if turn:  # choose again, now that the later games are known
                had[players, seats[players, j] // side] -= 1
            had[NOBODY] = 0
            if not fixed[players[0, 0], j]:
                chosen = linear_sum_assignment(had[players].sum(axis=1))[1]
                seats[players, j] = chosen[:, None] * side + np.arange(side)
            had[players, seats[players, j] // side] += 1
    return min(seats[:NOBODY], given, key=lambda choice: np.ptp(seat_counts(choice // side), axis=1).sum())


def reseat(table: Table, seats: Array, fixed: Array) -> Array:
    r"""Return seats that are as even as swaps can make them, if the entries that are ``fixed`` keep theirs."""
    if in_pairs(table):
        seats = home_and_away(table, seats, fixed)
        _even_out(table, seats, False, fixed)
        game = np.arange(table.columns) * table.rows + table.words
        return without_runs(seats, np.where(fixed, KEPT, game))
    if table.words.size <= RUNS_UP_TO:
        # Even out each run of k games as if it were a player, and then the totals.
        x, j = np.nonzero(table.words != ABSENT)
        run = _run_numbers(x, int(seats.max()) + 1)
        words, by_run, stays = (np.full((run[-1] + 1, table.columns), value) for value in (ABSENT, ABSENT, False))
        words[run, j], by_run[run, j], stays[run, j] = table.words[x, j], seats[x, j], fixed[x, j]
        _even_out(Table(words, table.rows), by_run, True, stays)
        seats = np.full_like(seats, ABSENT)
        seats[x, j] = by_run[run, j]
    else:
        seats = seats.copy()
    _even_out(table, seats, True, fixed)
    return seats


def all_seats(rounds: Rounds, side: int, played: Array | None, repeats: bool = True) -> Array:
    r"""Return the seats of some rounds with sides of so many partners. Those that are ``played`` come first."""
    if side == 1 and played is None:
        return choose_seats(rounds.table, repeats)
    seats, fixed = rounds.seats(side), np.zeros(rounds.table.words.shape, dtype=bool)
    if played is not None:
        seats[:, : played.shape[1]], fixed[:, : played.shape[1]] = played, True
    return choose_sides(rounds.table, seats, side, fixed) if side > 1 else reseat(rounds.table, seats, fixed)
