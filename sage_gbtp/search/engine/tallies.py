r"""
A tally says what is counted in some rounds, and which counts are allowed. The rules of a schedule are made of them.

There are two kinds. :class:`Pairs` counts how often two players are together, and :class:`Visits` how often a
player, or a class of players, is in the cells that carry some mark. Either is a matrix with a line for each player
or class.

EXAMPLES:

Three players take turns at one venue. We mark the byes, and count them::

    sage: from sage_gbtp.search.engine.tallies import NONE, Rounds, Table, Visits
    sage: rounds = Rounds(Table([[0, 0, -1], [0, -1, 0], [-1, -1, 0], [-1, 0, -1]], 1))
    sage: Visits([[NONE], [0]], least=1, most=2).counts(rounds).tolist()
    [[1], [1], [2], [2]]
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.counts import cell_sizes, pair_counts, places, side_table
from sage_gbtp.core.table import ABSENT, Array, Table

NONE = -1  # no mark, or no class


@dataclass(frozen=True, eq=False)
class Rounds:
    r"""Who is at which venue in each round, and on which of its ``sides``."""

    table: Table
    ends: Array | None = None  # [player, round] -> their side; None if there are no sides
    sides: int = 1

    @classmethod
    def seated(cls, table: Table, seats: Array | None, side: int) -> Rounds:
        r"""Return the rounds in which so many consecutive seats make a side."""
        if side == 1 or seats is None:
            return cls(table)
        return cls(table, seats.clip(0) // side, int(seats.max()) // side + 1)

    @classmethod
    def of_cells(cls, cells: Array, rows: int, sides: int) -> Rounds:
        r"""Return the rounds with these cells, each a side at a venue or ``ABSENT``; this undoes :attr:`of_sides`."""
        return cls(Table(cells // sides, rows), (cells % sides) * (cells != ABSENT) if sides > 1 else None, sides)

    @cached_property
    def sizes(self) -> Array:
        r"""Return the size of the group at each ``[venue, round]``."""
        return cell_sizes(self.table)

    @cached_property
    def plays(self) -> Array:
        r"""Return whether there is a game for each ``[player, round]``."""
        return self.table.words != ABSENT

    @cached_property
    def of_sides(self) -> Table:
        r"""Return the table whose cells are the sides."""
        return self.table if self.ends is None else side_table(self.table, self.ends, 1)

    def seats(self, side: int) -> Array:
        r"""Return seats of which so many consecutive ones make a side; this undoes :meth:`seated`."""
        seats = places(self.of_sides)
        return seats if self.ends is None else np.where(self.plays, self.ends * side + seats, ABSENT)

    def layout(self, since: int) -> list[tuple[int, ...]]:
        r"""Return the sizes of the groups of each round from ``since``, the largest first."""
        return [tuple(sorted(filter(None, sizes), reverse=True)) for sizes in self.sizes.T[since:].tolist()]

    def columns(self, chosen: Any) -> Rounds:
        r"""Return some of the rounds, in the order in which they are chosen."""
        table = Table(np.ascontiguousarray(self.table.words[:, chosen]), self.table.rows)
        return Rounds(table, None if self.ends is None else self.ends[:, chosen], self.sides)

    def followed_by(self, later: Rounds) -> Rounds:
        r"""Return these rounds and then some others."""
        table = Table(np.hstack([self.table.words, later.table.words]), max(self.table.rows, later.table.rows))
        if self.ends is None or later.ends is None:
            return Rounds(table)
        return Rounds(table, np.hstack([self.ends, later.ends]), self.sides)


class Pairs(NamedTuple):
    r"""How often each two players are ``partners`` or ``opponents``; without sides, all in a group are both."""

    least: Any  # a number, or a matrix [player, player]
    most: Any
    partners: bool = True
    opponents: bool = True
    since: int = 0  # earlier rounds are left out

    def sparse_counts(self, rounds: Rounds) -> Any:
        r"""Return the count of each ``[x, y]`` with `x < y`, as a sparse matrix."""
        if self.since:
            words = np.where(np.arange(rounds.table.columns) < self.since, ABSENT, rounds.table.words)
            rounds = replace(rounds, table=Table(words, rounds.table.rows))
        if self.partners and self.opponents:
            return pair_counts(rounds.table)
        partners = pair_counts(rounds.of_sides)
        return partners if self.partners else pair_counts(rounds.table) - partners

    def counts(self, rounds: Rounds) -> Array:
        r"""Return the count of each ``[x, y]`` with `x < y`; the other entries are 0."""
        return self.sparse_counts(rounds).toarray()


class Visits(NamedTuple):
    r"""
    How often each player is in a cell with each mark.

    ``marks[venue, round]`` is a number from 0, or ``NONE``, and a last venue stands for the byes. An axis of length
    1 is repeated. If marks differ between the sides, there is a third axis; and if a cell has several, a fourth.
    """

    marks: Any
    least: Any  # a number, or a matrix [player or class, mark]
    most: Any
    classes: Array | None = None  # [player] -> the class in which they are counted, or NONE
    at_venues: bool = False  # whether a mark stays when its group moves to another venue
    excused: Any = 0  # [player] -> how many of their visits do not count

    def until(self, end: int) -> Visits:
        r"""Return the tally of the first so many rounds."""
        marks = np.asarray(self.marks)
        return self._replace(marks=marks[:, :end] if marks.ndim > 1 else marks)

    def layers(self, rounds: Rounds) -> Array:
        r"""Return the marks with all four axes, ``[venue, round, side, layer]``."""
        marks, (_, m, n) = np.asarray(self.marks), rounds.table.shape
        marks = marks.reshape(marks.shape + (1,) * (4 - marks.ndim))
        return np.broadcast_to(marks, (m + 1, n, rounds.sides, np.size(marks, 3)))

    def lines(self, points: int) -> Array:
        r"""Return the line of the matrix in which each player is counted."""
        return np.arange(points) if self.classes is None else self.classes

    def shape(self, points: int) -> tuple[int, int]:
        r"""Return the numbers of lines and of marks."""
        width = max(int(np.max(self.marks)) + 1, *np.shape(self.least)[-1:], *np.shape(self.most)[-1:], 1)
        return int(self.lines(points).max()) + 1, width

    def keys(self, rounds: Rounds) -> Array:
        r"""Return for each visit its place in the flattened matrix."""
        (v, _, n), ends = rounds.table.shape, 0 if rounds.ends is None else rounds.ends
        if np.ndim(self.marks) == 1:  # the same marks in each round are quicker to look up
            mark = np.asarray(self.marks)[rounds.table.words][:, :, None]
        else:
            mark = self.layers(rounds)[rounds.table.words, np.arange(n), ends]  # [player, round, layer]
        line = self.lines(v)[:, None, None]
        return (line * self.shape(v)[1] + mark)[(mark != NONE) & (line != NONE)]

    def counts(self, rounds: Rounds) -> Array:
        r"""Return the count of each ``[player or class, mark]``."""
        shape = self.shape(rounds.table.points)
        counts = np.bincount(self.keys(rounds), minlength=shape[0] * shape[1]).reshape(shape)
        return counts - np.reshape(self.excused, (-1, 1)) if np.any(self.excused) else counts


Tally = Pairs | Visits


def excess(counts: Any, least: Any, most: Any) -> Array:
    r"""Return by how much counts are too high, or minus by how much they are too low."""
    return counts - np.clip(counts, least, most)


def squares(excess: Any, least: Any, most: Any) -> Array:
    r"""Return the cost of being so far off. If the mean is allowed, its sum is that of the squares, less a constant."""
    return np.abs(excess) * (np.abs(excess) + (least < most))
