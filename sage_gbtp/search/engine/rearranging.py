r"""
This module describes a whole array to the kernel, which moves the blocks of each column between the rows.

The values are the `v` points and then the `m` rows. A cell holds a block, which is fixed, and the row that it has.

EXAMPLES:

Two blocks that never leave their rows learn to take turns::

    sage: from sage_gbtp.search.engine.rearranging import Table, rearrange
    sage: table = rearrange(Table([[0, 0], [0, 0], [1, 1], [1, 1]], 2), 0, 10^4, lambda: False)
    sage: table.words.sum(axis=1).tolist()
    [1, 1, 1, 1]
"""

from __future__ import annotations

import numpy as np

from sage_gbtp.core.limits import TooLargeError
from sage_gbtp.core.table import ABSENT, Table
from sage_gbtp.search.engine.problem import FIXED, UNBOUNDED, Counters, Problem, Stop

MAX_VALUES = 3000  # points and rows together; the counters take memory in the square of this
SECONDS_A_SLOT, SECONDS_A_COUNTER = 1e-6, 2e-7  # to set a problem up


def _counters(table: Table) -> Counters:
    r"""Return a counter for the visits of each point to each row."""
    v, m, _ = table.shape
    games = (table.words != ABSENT).sum(axis=1)
    most = -(-games // m)
    least = np.where(most * m > games + 1, games // m, 0)  # else the upper bounds imply it
    of_pair = np.zeros((v + m, v + m), dtype=np.intc)  # counter 0 takes all that does not count
    of_pair[:v, v:] = 1 + np.arange(v * m).reshape(v, m)
    allowed = np.column_stack([least, most, np.ones(v, dtype=int)]).repeat(m, axis=0)
    return Counters(of_pair + of_pair.T, np.vstack([[0, UNBOUNDED, 0], allowed]))


def setup_seconds(table: Table) -> float:
    r"""Return an estimate of the time that a search on a table takes before it first looks at the clock."""
    v, m, n = table.shape
    return SECONDS_A_SLOT * (v + m) * n + SECONDS_A_COUNTER * (v + m) ** 2


def check_searchable(table: Table) -> None:
    r"""Refuse a table that is past the limit of the search."""
    if (values := table.points + table.rows) > MAX_VALUES:
        raise TooLargeError(f"a search takes at most {MAX_VALUES} points and rows together, not {values}")


def rearrange(table: Table, seed: int, work: int, stop: Stop) -> Table:
    r"""Return the blocks of a table on the most even rows found."""
    v, m, n = table.shape
    check_searchable(table)
    point, column = np.nonzero(table.words != ABSENT)  # of each entry
    block_row, block_column = np.indices((m, n)).reshape(2, -1)
    cells = np.append(column * m + table.words[point, column], block_column * m + block_row)
    values, pools = np.append(point, v + block_row), np.append(np.full(len(point), FIXED), block_column)
    by_cell = np.argsort(cells, kind="stable")
    problem = Problem(values[by_cell], np.bincount(cells), pools[by_cell], _counters(table))
    values[by_cell] = problem.solve(seed, work, stop)[0]
    new_row = values[len(point) :].reshape(m, n) - v  # [row, column] -> where that block has gone
    return Table(np.where(table.words == ABSENT, ABSENT, new_row[table.words, np.arange(n)]), m)
