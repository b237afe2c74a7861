r"""
This module describes rounds and their tallies to the annealing kernel, and cools it.

Each round keeps the sizes of its groups and sides. The search is led by the weighted sum of the costs of the tallies,
but the best state is the one that is best at the first aim, then at the second, and so on.

EXAMPLES:

Three equal rounds become a round robin::

    sage: from sage_gbtp.search.engine.annealing import Aim, Freedom, Habits, Pairs, Rounds, annealed
    sage: from sage_gbtp.core.table import Table
    sage: rounds, once = Rounds(Table([[0] * 3, [0] * 3, [1] * 3, [1] * 3], 2)), Pairs(1, 1)
    sage: found = annealed(rounds, [Aim([once])], Freedom(), Habits(), [1.0], 1000, 0, lambda: False)
    sage: once.counts(found)[0].tolist()
    [0, 1, 1, 1]
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.table import ABSENT, Array
from sage_gbtp.search.engine._annealing import Annealer
from sage_gbtp.search.engine.problem import UNBOUNDED, Stop, run_in_slices
from sage_gbtp.search.engine.tallies import NONE, Pairs, Rounds, Tally, excess, squares

UNIT = 20  # the kernel's whole number for a cost of 1 at weight 1
GRAVE = 2**20  # the fault of a count that is past a wall, for each step
NO_WALLS = UNBOUNDED, UNBOUNDED


class Aim(NamedTuple):
    r"""The tallies of a rule, and how much their counts cost when they are off."""

    tallies: Sequence[Tally]
    weight: float = 1
    enough: int = 0  # the search ends once each aim costs no more
    walls: tuple[int, int] = NO_WALLS  # a count may be so much too low, and too high, before it is grave
    wall_price: float = 0  # for each step past a wall
    flat: bool = False  # whether being far off costs hardly more than being off at all
    only_walls: bool = False  # whether all else is no fault, though it has its price


class Freedom(NamedTuple):
    r"""What may move."""

    since: int = 0  # earlier rounds stay as they are
    players: Any = True  # [player, round] -> whether they may change groups
    groups: Any = True  # [venue, round] -> whether the group may change venues
    parties: Array | None = None  # [player] -> a number that those share who move together, or NONE


class Habits(NamedTuple):
    r"""How the kernel takes its steps."""

    venue_moves: int = 0  # per cent of the steps
    side_moves: int = 0  # per cent of the other steps, if there are sides, take a whole side
    stubborn: int = 0  # per cent of the aimed steps that fail add weight to their counter


class _Places(NamedTuple):
    r"""The rounds that may change. A cell is a side of a group; the last cell of a round has the byes."""

    player: Array  # [round, place], cell by cell
    cell: Array  # [round, place]
    start: Array  # [round, cell] -> its first place
    row: Array  # [round, group] -> its venue
    free: Array  # [round, player]
    movable: Array  # [round, group]
    party: Array  # [player]
    sides: int


class _Counters(NamedTuple):
    r"""The counters of all tallies in one list, those of pairs first."""

    pair_base: Array  # [layer, 0 for opponents or 1 for partners] -> the counter of the pair (0, 0), or NONE
    marks: Array  # [round, cell, layer]
    line: Array  # [player, layer] -> their counter for the mark 0, or NONE
    venue_layers: int  # the marks of the first so many layers stay at their venues
    owner: Array  # [counter of visits] -> its player, or NONE for a class
    level: Array  # [counter] -> its position on the curves


class _Curves(NamedTuple):
    r"""One curve after another, each with a level for every count from 0."""

    price: Array  # [level] -> what leads the search
    fault: Array  # [level] -> what the best state is judged by
    rule: Array  # [level] -> the number of its aim
    sums: Array  # [aim] -> its faults
    enough: Array  # [aim]


def _ints(array: Any) -> Array:
    r"""Return a copy for the kernel."""
    return np.array(array, dtype=np.intc, order="C")


def _places(rounds: Rounds, freedom: Freedom) -> _Places:
    r"""Return the places of the rounds that may change."""
    (v, m, n), sides, later = rounds.table.shape, rounds.sides, slice(freedom.since, None)
    cell = np.where(rounds.plays, rounds.of_sides.words, m * sides).T[later]  # [round, player]
    player = np.argsort(cell, axis=1, kind="stable")
    sizes = np.zeros((len(cell), m * sides + 2), dtype=np.intc)
    np.add.at(sizes, (np.arange(len(cell))[:, None], cell + 1), 1)
    arrays = (
        player,
        np.take_along_axis(cell, player, axis=1),
        sizes.cumsum(axis=1),
        np.tile(np.arange(m), (len(cell), 1)),
        np.broadcast_to(freedom.players, (v, n)).T[later],
        np.broadcast_to(freedom.groups, (m, n)).T[later],
        np.full(v, NONE) if freedom.parties is None else freedom.parties,
    )
    return _Places._make([*map(_ints, arrays), sides])


def _curve(aim: Aim, least: int, most: int, top: int) -> tuple[Array, Array]:
    r"""Return the price and the fault of each count up to ``top``."""
    off = excess(np.arange(top + 1), least, most)
    cost = np.abs(off) + (off != 0) if aim.flat else squares(off, least, most)
    past_wall = np.abs(excess(off, -aim.walls[0], aim.walls[1]))
    return np.round(UNIT * (aim.weight * cost + aim.wall_price * past_wall)), cost * (
        not aim.only_walls
    ) + GRAVE * past_wall


def _highest(tally: Tally, rounds: Rounds) -> int:
    r"""Return a bound on the counts of a tally."""
    if isinstance(tally, Pairs):
        return rounds.table.columns
    largest_class = np.bincount(tally.lines(rounds.table.points) + 1)[1:].max()
    return rounds.table.columns * tally.layers(rounds).shape[3] * int(largest_class)


def _counters(rounds: Rounds, aims: Sequence[Aim], since: int) -> tuple[_Counters, _Curves]:
    r"""Return the counters of the aims, with a curve for each range of counts that a tally allows."""
    v, m, n = rounds.table.shape
    tallies = [(i, tally) for i, aim in enumerate(aims) for tally in aim.tallies]
    tallies.sort(key=lambda entry: 0 if isinstance(entry[1], Pairs) else 2 - entry[1].at_venues)
    pair_base, marks, lines = [], [np.empty((m + 1, n, rounds.sides, 0))], [np.empty((v, 0))]
    owners: list[Any] = [[]]
    levels: list[Array] = []
    curves: list[Any] = [([0], [0], [0])]  # prices, faults and aims; this one gives each other level one below it
    venue_layers = 0
    for i, tally in tallies:
        counts, first = tally.counts(rounds), sum(map(len, levels))
        allowed = np.broadcast_to(np.int64(2 * UNBOUNDED) * tally.least + tally.most, counts.shape)  # as one number
        if isinstance(tally, Pairs):
            allowed = np.where(np.tri(v, dtype=bool), UNBOUNDED, allowed)
            pair_base.append([first if tally.opponents else NONE, first if tally.partners else NONE])
        else:
            marks.append(tally.layers(rounds))
            line, depth = tally.lines(v)[:, None], marks[-1].shape[3]
            lines.append(np.where(line == NONE, NONE, first + line * counts.shape[1]).repeat(depth, axis=1))
            owners.append(np.indices(counts.shape)[0].ravel() if tally.classes is None else [NONE] * counts.size)
            venue_layers += depth * tally.at_venues
        ranges, top = np.unique(allowed), _highest(tally, rounds) + 1
        levels.append(
            (sum(len(curve[0]) for curve in curves) + np.searchsorted(ranges, allowed) * (top + 1) + counts).ravel()
        )
        for least, most in zip(*np.divmod(ranges, 2 * UNBOUNDED)):
            curves.append((*_curve(aims[i], least, most, top), np.full(top + 1, i)))
    by_cell = np.concatenate(marks, axis=3).transpose(1, 0, 2, 3)[since:]
    by_cell = by_cell.reshape(n - since, (m + 1) * rounds.sides, by_cell.shape[3])
    price, fault, rule = (np.concatenate(parts).astype(np.longlong) for parts in zip(*curves))
    level = _ints(np.concatenate(levels))
    sums = np.bincount(rule[level], fault[level], len(aims)).astype(np.longlong)
    arrays = map(_ints, (np.reshape(pair_base, (-1, 2)), by_cell, np.hstack(lines)))
    return (
        _Counters._make([*arrays, venue_layers, _ints(np.concatenate(owners)), level]),
        _Curves(price, fault, _ints(rule), sums, np.array([aim.enough for aim in aims], dtype=np.longlong)),
    )


def annealed(
    rounds: Rounds,
    aims: Sequence[Aim],
    freedom: Freedom,
    habits: Habits,
    heats: Sequence[float],
    work: int,
    seed: int,
    stop: Stop,
) -> Rounds | None:
    r"""Return the best rounds found in so many moves, shared among the ``heats``; or ``None`` if ``stop()`` cuts in."""
    places, (_, m, _) = _places(rounds, freedom), rounds.table.shape
    scrambled = np.random.RandomState(int(seed)).randint(2**31 - 1)
    kernel = Annealer(places, *_counters(rounds, aims, freedom.since), habits, scrambled)
    for step, heat in enumerate(heats, 1):
        kernel.set_heat(UNIT * heat)
        if run_in_slices(kernel, work * step // len(heats), stop):
            break
        if kernel.work < work * step // len(heats):
            return None
    cell = np.take_along_axis(places.cell, np.argsort(kernel.best_player, axis=1), axis=1)  # [round, player]
    group, ends = np.divmod(cell, rounds.sides)
    venue = np.take_along_axis(np.pad(kernel.best_row, ((0, 0), (0, 1)), constant_values=ABSENT), group, axis=1)
    found = Rounds.of_cells(np.where(venue == ABSENT, ABSENT, venue * rounds.sides + ends).T, m, rounds.sides)
    return rounds.columns(slice(freedom.since)).followed_by(found) if freedom.since else found
