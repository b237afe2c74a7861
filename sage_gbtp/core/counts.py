r"""
What a table counts: visits to rows, sizes of cells and meetings of pairs.

EXAMPLES:

In a GBTD_1(3,7) all 210 pairs meet once, and a point is once or twice in each row::

    sage: from sage_gbtp import gbtd
    sage: from sage_gbtp.core.counts import Table, meetings, row_counts
    sage: T = Table(gbtd(3, 7).words(), 7)
    sage: meetings(T).pairs, sorted(row_counts(T)[0].tolist())
    ({1: 210}, [1, 1, 1, 1, 2, 2, 2])
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations
from math import comb
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core import _counting
from sage_gbtp.core.limits import LIMIT_VARIABLE, TooLargeError, max_entries
from sage_gbtp.core.progress import Progress
from sage_gbtp.core.table import ABSENT, Array, Table

Pair = tuple[int, int]
TILE = 16  # points that the inner loops take together
MATES = 2**16  # a table with fewer entries may use as much working memory as one with so many
STEPS_PER_ENTRY = 256  # comparing words may take this many steps for each entry of the size limit
MANY_WORDS = 8  # for each column; with fewer, comparing all pairs is cheap anyway
FEW_WORDS = 200  # and so it is with no more words than this
SPOTS = 32  # words that a spot check compares with all others
SORT_STEPS = 50  # what sorting costs for each word, in such steps


def even_range(total: int, parts: int) -> tuple[int, int]:
    r"""Return the floor and the ceiling of ``total / parts``."""
    return total // parts, -(-total // parts)


def ranks(keys: Array) -> Array:
    r"""Return for each key how often it has occurred before."""
    order, position = np.argsort(keys, kind="stable"), np.arange(len(keys), dtype=np.intc)
    keys, rank = keys[order], np.empty_like(position)
    starts_run = np.append(True, keys[1:] != keys[:-1])[: len(keys)]
    rank[order] = position - np.maximum.accumulate(position * starts_run)
    return rank


def row_counts(table: Table, points: slice = slice(None)) -> Array:
    r"""Return the matrix whose entry ``[x, r]`` is how often row ``r`` holds point ``x``."""
    words = table.words[points]
    counts = np.zeros((len(words), table.rows), dtype=np.intc)
    _counting.count_rows(words, counts)
    return counts


def unevenness(table: Table) -> Array:
    r"""Return for each point how far its row counts lie, in all, outside the floor and ceiling of their mean."""
    if table.columns <= table.rows:  # each visit after the first to a row is one too many
        visits = np.sort(table.words, axis=1)
        again = np.count_nonzero((visits[:, 1:] == visits[:, :-1]) & (visits[:, 1:] != ABSENT), axis=1)
        everywhere = (visits[:, 0] != ABSENT) & (table.columns == table.rows)  # then each row that it misses counts too
        return np.where(everywhere, 2 * again, again)
    counts = row_counts(table)
    total = counts.sum(axis=1, keepdims=True)
    return np.abs(counts - np.clip(counts, total // table.rows, -(-total // table.rows))).sum(axis=1)


def visit_range(table: Table) -> tuple[int, int]:
    r"""Return the least and the most of the row counts, at a cost in proportion to the table."""
    if table.columns < table.rows:
        x, j = np.nonzero(table.words != ABSENT)
        return 0, int(np.unique(x * table.rows + table.words[x, j], return_counts=True)[1].max(initial=0))
    counts = row_counts(table)
    return int(counts.min()), int(counts.max())


def cell_sizes(table: Table) -> Array:
    r"""Return the matrix whose entry ``[r, j]`` is the size of that cell."""
    sizes = np.zeros((table.columns, table.rows), dtype=np.intc)
    _counting.count_rows(table.transposed(), sizes)
    return sizes.T


def places(table: Table) -> Array:
    r"""Return the matrix whose entry ``[x, j]`` is the rank of point ``x`` in its cell, or ``ABSENT``."""
    seen = np.zeros((table.rows + 1, table.columns), dtype=np.intc)  # points in each cell so far; ABSENT is a last row
    rank, columns = np.empty(table.words.shape, dtype=np.intc), np.arange(table.columns)
    for x, word in enumerate(table.words):
        rank[x] = seen[word, columns]
        seen[word, columns] = rank[x] + 1
    rank[table.words == ABSENT] = ABSENT
    return rank


def side_table(table: Table, seats: Array, side: int) -> Table:
    r"""Return the table whose cells are the sides of the cells of ``table``, each of ``side`` consecutive seats."""
    sides = int(seats.max()) // side + 1
    return Table(np.where(table.words == ABSENT, ABSENT, table.words * sides + seats // side), table.rows * sides)


def pair_counts(table: Table) -> Any:
    r"""Return a sparse matrix whose entry ``[x, y]``, for `x < y`, is the number of cells that hold both points."""
    from scipy.sparse import csr_matrix, triu  # slow to import, and seldom needed

    x, j = np.nonzero(table.words != ABSENT)
    cell = j * table.rows + table.words[x, j]
    incidence = csr_matrix((np.ones(len(x), dtype=np.intc), (x, cell)), (table.points, table.rows * table.columns))
    return triu(incidence @ incidence.T, 1).tocsr()


class Meetings(NamedTuple):
    r"""How often the pairs of a table meet; the keys are numbers of meetings."""

    pairs: dict[int, int]  # how many pairs, of those that share no hole, meet so often
    witness: dict[int, Pair]  # one such pair
    in_hole: Pair | None  # two points of one hole that meet


def _check_steps(points: int, columns: int, steps: int) -> None:
    r"""Refuse a comparison of words that takes too many steps."""
    if steps > STEPS_PER_ENTRY * max_entries():
        raise TooLargeError(
            f"comparing {points} words of length {columns} takes about {steps} steps; the limit is "
            f"{STEPS_PER_ENTRY} times the environment variable {LIMIT_VARIABLE}. Raise it, or pass check=False"
        )


def comparison_steps(points: int, rows: int, columns: int) -> int:
    r"""
    Return about how many steps it takes to compare all words of a table with even cells.

    Each point lists its mates in each column, and then tallies its meetings with each earlier point.

    EXAMPLES::

        sage: from sage_gbtp.core.counts import comparison_steps
        sage: comparison_steps(21, 7, 10)
        630
    """
    return points * (columns * (-(-points // rows) - 1) + points // 2)


def check_comparable(points: int, rows: int, columns: int, index: int) -> None:
    r"""Refuse a table, before it is built, if :func:`closest_pair` could not confirm that it has this index."""
    steps = comparison_steps(points, rows, columns)
    if steps > STEPS_PER_ENTRY * max_entries() and points > MANY_WORDS * columns:
        steps = min(steps, comb(columns, index + 1) * points * SORT_STEPS)
    _check_steps(points, columns, steps)


def meetings(table: Table) -> Meetings:
    r"""Count the pairs of points by the number of cells that hold both."""
    columns, largest = table.transposed(), np.empty(table.columns, dtype=np.intc)
    _counting.largest_cells(columns, table.rows, largest)
    depth = int(np.maximum(largest - 1, 0).sum())  # the most cell mates that a point has, over all columns
    _check_steps(table.points, table.columns, table.points * (depth + table.points // 2))
    hole = np.arange(table.points, dtype=np.intc)  # two points have equal entries only if they share a hole
    for i, part in enumerate(table.holes):
        hole[list(part.points)] = -1 - i
    pairs = np.zeros((2, table.columns + 1), dtype=np.longlong)  # [whether in one hole, meetings]
    witness = np.zeros((2, table.columns + 1, 2), dtype=np.intc)
    tiles = min(-(-table.points // TILE), max(table.words.size, MATES) // (2 * TILE * (depth + 1)) + 1)
    mates = np.empty((tiles, depth, TILE), dtype=np.intc)  # about as large as the table
    for start in range(0, table.points, TILE * tiles):
        _counting.list_mates(columns, table.rows, largest, start, mates)
        _counting.count_meetings(mates, start, hole, pairs, witness)
    outside, inside = (
        {c: (int(witness[s, c, 0]), int(witness[s, c, 1])) for c in np.flatnonzero(pairs[s]).tolist()} for s in range(2)
    )
    return Meetings(
        {c: int(pairs[0, c]) for c in outside},
        outside,
        next((pair for c, pair in inside.items() if c), None),
    )


def word_keys(words: Array) -> Array:
    r"""Return each word of a table as one string of bytes, so that NumPy can sort and compare whole words."""
    return np.ascontiguousarray(words).view(f"S{2 * words.shape[1]}").ravel()


def equal_words(words: Array) -> Pair | None:
    r"""Return two equal rows of ``words``, if there are any."""
    keys = word_keys(words)
    order = np.argsort(keys, kind="stable")
    same = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
    return (int(order[same[0]]), int(order[same[0] + 1])) if len(same) else None


def _agreeing(columns: Array, rows: int, chosen: tuple[int, ...]) -> Pair | None:
    r"""Return two words that agree in the chosen ones of the transposed ``columns``, if there are any."""
    if rows ** len(chosen) >= 2**63:
        return equal_words(columns[list(chosen)].T)
    keys = np.zeros(columns.shape[1], dtype=np.int64)  # the symbols there, as the digits of a number
    for j in chosen:
        keys *= rows
        keys += columns[j]
    in_order = np.sort(keys)
    if not len(repeated := in_order[1:][in_order[1:] == in_order[:-1]]):
        return None
    x, y = np.flatnonzero(keys == repeated[0])[:2].tolist()
    return x, y


def _closest_by_sorting(table: Table) -> tuple[int, Pair] | None:
    r"""Return what :func:`closest_pair` does, or ``None`` if comparing all pairs is no slower."""
    (v, m, n), words = table.shape, table.words
    limit, all_pairs = STEPS_PER_ENTRY * max_entries(), comparison_steps(v, m, n)
    pair: Pair = 0, int(np.count_nonzero(words[1:] == words[0], axis=1).argmax()) + 1
    columns, steps = table.transposed(), 0
    while True:  # look for a pair that agrees in one place more than the closest so far
        index = int(np.count_nonzero(words[pair[0]] == words[pair[1]]))
        if all_pairs <= min(limit, comb(n, index + 1) * v * SORT_STEPS):
            return None
        for chosen in combinations(range(n), index + 1):
            if (steps := steps + v * SORT_STEPS) > 2 * limit:
                return None
            if closer := _agreeing(columns, m, chosen):
                pair = closer
                break
        else:
            return index, pair


def closest_pair(table: Table) -> tuple[int, Pair | None]:
    r"""
    Return the least index of a table, which is the most meetings of a pair, with such a pair.

    If no point is absent, the minimum distance of the code is its length less that index. Two words agree in
    `t` places just if their projections on some `t` columns are equal. Where there are many short words,
    sorting those projections beats comparing all pairs.

    EXAMPLES::

        sage: from sage_gbtp.core.counts import Table, closest_pair
        sage: closest_pair(Table([[0, 0], [1, 1], [0, 1]], 2))
        (1, (0, 2))
    """
    is_tall = table.points > max(FEW_WORDS, MANY_WORDS * table.columns)
    if is_tall and table.words.min() != ABSENT and (found := _closest_by_sorting(table)):
        return found
    witness = meetings(Table(table.words, table.rows)).witness
    return max(witness.items(), default=(0, None))


def distance_from(words: Array, chosen: Iterable[int]) -> int:
    r"""Return the least distance from one of the ``chosen`` words to any other word; for one word, the length."""
    most, progress = 0, Progress("comparing words")
    for x in chosen:
        most = max(most, _counting.most_agreements(words, int(x)))
        progress()
    return words.shape[1] - most


def spread(count: int) -> list[int]:
    r"""Return a few of ``count`` word numbers, spread evenly, for a spot check."""
    return sorted({count * i // SPOTS for i in range(SPOTS)})
