r"""
Balancing keeps the blocks of each round, and chooses their rows so that each point visits the rows evenly.

EXAMPLES:

These are the numbers of uneven points in a round robin, before and after::

    sage: from sage_gbtp.constructions.designs.round_robin import circle_method
    sage: from sage_gbtp.search.balancing import Deadline, even_rows, rows_cost
    sage: table = circle_method(5)
    sage: rows_cost(table)[0], rows_cost(even_rows(table, 0, Deadline(60)))[0]
    (1, 0)
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import count, zip_longest
from typing import Any

import numpy as np
from sage.categories.sets_cat import EmptySetError
from sage.combinat.designs.incidence_structures import IncidenceStructure

from sage_gbtp.core.arguments import sequence
from sage_gbtp.core.check import check_columns
from sage_gbtp.core.counts import cell_sizes, closest_pair, even_range, row_counts, unevenness
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import ABSENT, Array, Hole, Labels, Table
from sage_gbtp.designs.block_array import BlockArray, array_record
from sage_gbtp.designs.classes import narrowest_design
from sage_gbtp.planning.codes.bounds import COUNTED_UP_TO, upper_bound
from sage_gbtp.search.column_groups import column_group
from sage_gbtp.search.engine.problem import SEEDS, SearchTimeoutError
from sage_gbtp.search.engine.rearranging import check_searchable, rearrange, setup_seconds
from sage_gbtp.search.resolving import resolution
from sage_gbtp.search.symmetric_rows import SymmetricRows
from sage_gbtp.search.workers import Deadline

LONGEST_RUN = 10**9  # trial moves
FIRST_WORK = 200  # trial moves for each entry in the first run; each run has twice those of the last
MOST_WORK = 100  # trial moves for each pair of entries


def _excess_with_holes(table: Table) -> Array:
    r"""Return for each point how far its row counts are off, if it is to stay out of the rows of its hole."""
    counts = row_counts(table)
    allowed = np.clip(counts, *even_range(table.columns, table.rows))
    for hole in table.holes:
        allowed[np.ix_(hole.points, hole.rows)] = 0
    return np.abs(counts - allowed).sum(axis=1)


def rows_cost(table: Table) -> tuple[int, int]:
    r"""Return how many points are uneven over the rows, and by how much in all."""
    excess = _excess_with_holes(table) if table.holes else unevenness(table)
    return int(np.count_nonzero(excess)), int(excess.sum())


def fewest_uneven(table: Table) -> tuple[int, str]:
    r"""
    Return how many points stay uneven in any arrangement of these blocks, as far as we can prove, and the bound.

    The even points form an equitable code, which our upper bounds limit.
    """
    (v, m, n), index = table.shape, closest_pair(table)[0]
    if m < 2 or index == n or n > COUNTED_UP_TO or table.words.min() < 0:
        return 0, ""
    bound = upper_bound(n, n - index, m)
    return max(0, int(v - bound)), bound.reason


def even_rows(
    table: Table,
    seed: int,
    stop: Deadline,
    enough: int = 0,
    bar: Any = None,
    search: Callable[[int, int, Deadline], Table] | None = None,
) -> Table:
    r"""
    Return the most even rows found before ``stop()``, or once only ``enough`` points are uneven.

    A ``search`` takes a seed, the work and ``stop``, and makes each run in place of one from the best table so far.
    """
    best, entries = table, table.words.size
    if rows_cost(table)[0] > enough:
        check_searchable(table)
    for run in count():
        if rows_cost(best)[0] <= enough or stop.left() <= setup_seconds(table):
            break
        doublings = min(run, LONGEST_RUN.bit_length())  # more would change nothing
        work = min(FIRST_WORK * entries * 2**doublings, MOST_WORK * entries**2, LONGEST_RUN)
        one_run = search or partial(rearrange, best)
        best = min(best, one_run((seed + run) % SEEDS, work, stop), key=rows_cost)
        if bar is not None:
            bar.set_postfix(uneven=rows_cost(best)[0], refresh=False)
            bar.update()
    return best


def read_rounds(rounds: Any, stop: Deadline) -> Record:
    r"""Return the record of a user's rounds, or of the parallel classes of a design."""
    if isinstance(rounds, BlockArray):
        return rounds._record
    if isinstance(rounds, IncidenceStructure):
        rounds = resolution(rounds, stop)
    columns = [sequence(f"round {j} of rounds", blocks) for j, blocks in enumerate(sequence("rounds", rounds))]
    return array_record(list(zip_longest(*columns)))


def _with_holes(table: Table, may_infer: bool) -> Table:
    r"""
    Return a table with the holes that bear on its rows, which the groups of a DRTD do not.

    An inferred hole is two or more points that miss the same columns, with the rows that are empty in all of those.
    """
    holes = [hole for hole in table.holes if hole.columns]
    if may_infer and not holes:
        absent, sizes = table.words == ABSENT, cell_sizes(table)
        for missed in np.unique(absent[absent.any(axis=1)], axis=0):
            points = np.flatnonzero((absent == missed).all(axis=1))
            rows = np.flatnonzero(~sizes[:, missed].any(axis=1))
            if len(points) > 1 and len(rows):
                holes.append(Hole.of(points, rows, np.flatnonzero(missed)))
    return Table(table.words, table.rows, tuple(sorted(holes)))


def _check_blocks(table: Table, labels: Labels) -> None:
    r"""Check that each column has the points outside its hole. Its blocks may still be in the rows of the hole."""
    check_columns(Table(table.words, table.rows, tuple(hole._replace(rows=()) for hole in table.holes)), labels)


def balanced_design(
    record: Record, seed: int, stop: Deadline, limit: float, bar: Any = None, group: Any = None
) -> BlockArray:
    r"""
    Return the design with the columns of a record, or raise with the nearest array; ``limit`` is for the message.
    """
    table = _with_holes(record.table, group is not None)
    _check_blocks(table, record.points)
    enough, why = fewest_uneven(table)
    refusal = enough and f"at most {table.points - enough} of the {table.points} points can be even, by {why}"
    step, search = f"balancing, with seed {seed}", None
    if group is not None or table.holes:
        check_searchable(table)
        rows = SymmetricRows.of(table, column_group(replace(record, table=table), group))
        table, search = rows.search(seed, 0, stop), rows.search
        check_columns(table, record.points)
        if group is not None:
            step = f"balancing under your group of order {len(rows.on_points)}, with seed {seed}"
        if rows.is_hopeless():
            refusal = refusal or "under this group, some point comes to some row too often or too seldom"
    if refusal:  # the call will fail, so spend little on the nearest array
        stop = Deadline(min(stop.left(), 1))
    table = even_rows(table, seed, stop, enough, bar, search=search)
    uneven = rows_cost(table)[0]
    result = replace(record, table=table, kind=None, colours=None, row_names=None, construction=step, verdict=None)
    design = narrowest_design(
        replace(result, table=Table(table.words, table.rows), kind="BlockArray") if uneven else result
    )
    if not uneven:
        return design
    if refusal:
        error = EmptySetError(f"these rounds cannot be balanced: {refusal}")
        error.nearest = design
        raise error
    raise SearchTimeoutError(
        f"found no balance in {limit:g} s; in the nearest array {uneven} points are uneven", design
    )
