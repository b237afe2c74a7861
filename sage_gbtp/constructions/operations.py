r"""Operations on tables that keep the rows even: subcodes, columns added or deleted, juxtaposition."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_flow

from sage_gbtp.core.counts import row_counts
from sage_gbtp.core.table import ABSENT, Array, Table, blank


def assign(items: Array, options: Array, room: Array) -> Array:
    r"""
    Give each item one of its options, using option ``i`` at most ``room[i]`` times.

    ``items[e]`` may take ``options[e]``, and no pair is listed twice. The caller
    knows that this can be done. SciPy's flow is used since Sage's graphs are slow to fill.

    EXAMPLES::

        sage: from numpy import array
        sage: from sage_gbtp.constructions.operations import assign
        sage: assign(array([0, 0, 1]), array([0, 1, 0]), array([1, 1])).tolist()
        [1, 0]
    """
    count = int(items.max()) + 1
    source = count + len(room)
    tails = np.concatenate([np.full(count, source), items, count + np.arange(len(room))])
    heads = np.concatenate([np.arange(count), count + options, np.full(len(room), source + 1)])
    capacity = np.concatenate([np.ones(count + len(items)), room]).astype(np.intc)
    network = csr_matrix((capacity, (tails.astype(np.intc), heads.astype(np.intc))), (source + 2, source + 2))
    flow = maximum_flow(network, source, source + 1).flow.tocoo()
    used = (flow.data > 0) & (flow.row < count)
    choice = np.full(count, -1)
    choice[flow.row[used]] = flow.col[used] - count
    if choice.min() < 0:
        raise ValueError("some item has no option left")
    return choice


def resize(table: Table, points: int, rows: int, columns: int) -> Table:
    r"""
    Return the first ``points`` words on ``rows`` symbols, cut or extended to ``columns``.

    A new column gives each word one of its rarest symbols, so equity holds, and
    the distance does not fall. Cutting keeps equity if no word repeats a symbol,
    or if one column goes from a length that ``rows`` divides.

    EXAMPLES::

        sage: from sage_gbtp.constructions.operations import Table, resize
        sage: resize(Table([[0], [1], [2]], 3), 2, 3, 4).words.tolist()
        [[0, 1, 2, 0], [1, 2, 0, 1]]
    """
    kept = Table(table.words[:points, :columns], rows)
    if columns <= table.columns:
        return kept
    words = blank(points, rows, columns)
    words[:, : kept.columns] = kept.words
    turn = (np.arange(rows) - kept.words[:, :1]) % rows  # words break ties in different ways
    rarest = np.argsort(row_counts(kept) * rows + turn, axis=1)
    words[:, kept.columns :] = rarest[:, np.arange(columns - kept.columns) % rows]
    return Table(words, rows)


def shifted_copies(table: Table, copies: int) -> Table:
    r"""
    Return copies of ``table`` side by side, the rows of copy `i` shifted by `i`.

    The rows are even if their number divides ``copies``, whatever the table; or if
    the table's are, and its length is 0, 1 or `-1` modulo their number.

    EXAMPLES::

        sage: from sage_gbtp.constructions.operations import Table, shifted_copies
        sage: shifted_copies(Table([[0, 0], [1, 2]], 3), 3).words.tolist()
        [[0, 0, 1, 1, 2, 2], [1, 2, 2, 0, 0, 1]]
    """
    v, m, n = table.shape
    words = blank(v, m, n * copies)
    parts = words.reshape(v, copies, n)
    for shift in range(min(m, copies)):
        shifted = np.array([*range(shift, m), *range(shift), ABSENT], dtype=np.int16)
        parts[:, shift::m] = shifted[table.words][:, None]
    return Table(words, m)


def juxtapose(left: Table, right: Table) -> Table:
    r"""
    Return the words of two tables side by side, as many as both have.

    Distances add up, and equity holds if the number of rows divides one length.

    EXAMPLES::

        sage: from sage_gbtp.constructions.operations import Table, juxtapose
        sage: juxtapose(Table([[0, 1], [1, 0]], 2), Table([[1]], 2)).words.tolist()
        [[0, 1, 1]]
    """
    points = min(left.points, right.points)
    return Table(np.hstack([left.words[:points], right.words[:points]]), left.rows)


def join(left: Table, right: Table) -> Table:
    r"""
    Return two GBTDs side by side, where ``right`` has 0, 1 or `-1` columns modulo its rows.

    This is not in the paper. Each point of ``right`` has one odd row, say a light
    one, and it takes the name of a point for which that row is heavy in ``left``.
    Such a naming exists by Hall's theorem, since the heavy rows form a regular graph.

    EXAMPLES::

        sage: from sage_gbtp.constructions.operations import join, row_counts
        sage: from sage_gbtp.constructions.round_robin import balanced_tournament
        sage: counts = row_counts(join(balanced_tournament(4), balanced_tournament(4)))
        sage: int(counts.min()), int(counts.max())
        (3, 4)
    """
    m = left.rows
    if left.columns % m and right.columns % m:
        sign = 1 if right.columns % m == m - 1 else -1
        ours, odd_row = sign * row_counts(left), (sign * row_counts(right)).argmin(axis=1)
        points, rows = np.nonzero(ours == ours.max())
        names = np.empty(left.points, dtype=np.intp)
        names[np.argsort(assign(points, rows, np.bincount(odd_row)), kind="stable")] = np.argsort(
            odd_row, kind="stable"
        )
        right = Table(right.words[names], m)
    return juxtapose(left, right)
