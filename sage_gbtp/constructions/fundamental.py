r"""Wilson's fundamental construction for frames, and the master designs that feed it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from sage_gbtp.constructions.transversal import orthogonal_array
from sage_gbtp.core.table import ABSENT, Array, Hole, Table, blank

BAND = 2**14  # entries written at a time; their indices stay in the cache


class Master(NamedTuple):
    r"""A group divisible design of index 1 on ``0..v-1``; ``blocks`` has a matrix for each block size."""

    groups: Sequence[Sequence[int]]
    blocks: Sequence[Array]

    @classmethod
    def of(cls, groups: Sequence[Sequence[int]], blocks: Iterable[Sequence[int]]) -> Master:
        r"""
        Return the master design with these groups and blocks.

        EXAMPLES::

            sage: from sage_gbtp.constructions.fundamental import Master
            sage: Master.of([[0], [1], [2]], [[0, 1, 2]]).blocks[0].shape
            (1, 3)
        """
        by_size = defaultdict(list)
        for block in blocks:
            by_size[len(block)].append(block)
        return cls(groups, [np.array(same, dtype=np.intp) for same in by_size.values()])


def transversal_master(k: int, n: int) -> Master:
    r"""
    Return a TD(k,n) in which point ``x`` of group ``i`` is ``i * n + x``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.fundamental import transversal_master
        sage: transversal_master(3, 2).blocks[0].tolist()
        [[0, 2, 4], [0, 3, 5], [1, 2, 5], [1, 3, 4]]
    """
    return Master([range(i * n, (i + 1) * n) for i in range(k)], [orthogonal_array(k, n) + n * np.arange(k)])


def _coordinates(frame: Table, holes: Sequence[Hole], axis: int) -> tuple[Array, Array]:
    r"""Return the group of each row or column of a frame, and its rank in the group."""
    group, rank = np.zeros((2, frame.shape[axis]), dtype=np.intp)
    for i, hole in enumerate(holes):
        group[list(hole[axis])], rank[list(hole[axis])] = i, np.arange(len(hole[axis]))
    return group, rank


def _lay(words: Array, starts: Sequence[Array], blocks: Array, frame: Table) -> None:
    r"""Write a copy of ``frame`` on each block; the blocks list their points by falling weight."""
    holes = sorted(frame.holes, key=lambda hole: -len(hole.points))
    (row_group, row_rank), (column_group, column_rank) = (_coordinates(frame, holes, axis) for axis in (1, 2))
    step = BAND // (len(holes[0].points) * frame.columns) + 1
    for i, hole in enumerate(holes):  # point by point of the master, so that the writes stay close together
        own = frame.words[list(hole.points)]
        x, j = np.nonzero(own != ABSENT)
        r = own[x, j]
        offsets = (x * words.shape[1] + column_rank[j])[:, None]
        ranks = row_rank[r].astype(np.int16)[:, None]
        order = np.argsort(blocks[:, i], kind="stable")
        for at in range(0, len(blocks), step):
            band = blocks[order[at : at + step]].T
            corners = starts[0][band[i]] * words.shape[1] + starts[2][band]
            words.ravel()[corners[column_group[j]] + offsets] = starts[1][band].astype(np.int16)[row_group[r]] + ranks


def fundamental_construction(
    master: Master, weights: Array, k: int, lambd: int, ingredient: Callable[[tuple[int, ...]], Table]
) -> Table:
    r"""
    Return the frame made by weighting the points of a master design and putting a frame on each block.

    This is Proposition 5.8 of [CKLW2013]_, for any index. ``ingredient`` takes the
    positive weights of a block, largest first, and returns a frame of that type.
    Weight 0 deletes a point, so truncated designs need no code of their own.

    EXAMPLES::

        sage: import numpy
        sage: from sage_gbtp.constructions.fundamental import fundamental_construction, transversal_master
        sage: from sage_gbtp.database.figures import figures
        sage: frame = figures()["Figure 10"].table
        sage: fundamental_construction(transversal_master(4, 3), numpy.full(12, 2), 2, 1, lambda _: frame).shape
        (24, 12, 24)
    """
    owned = [weights, weights // k, weights * lambd // (k - 1)]  # points, rows and columns of a master point
    starts = [np.cumsum(count) - count for count in owned]
    v, m, n = (int(count.sum()) for count in owned)
    words = blank(v, m, n)
    for blocks in master.blocks:
        blocks = np.take_along_axis(blocks, np.argsort(-weights[blocks], axis=1, kind="stable"), axis=1)
        while len(blocks):
            kind = weights[blocks[0]]
            alike = (weights[blocks] == kind).all(axis=1)
            if np.count_nonzero(kind) > 1:
                _lay(words, starts, blocks[alike], ingredient(tuple(kind[kind > 0].tolist())))
            blocks = blocks[~alike]
    groups = (
        Hole.of(*([i for x in group for i in range(s[x], s[x] + c[x])] for s, c in zip(starts, owned)))
        for group in master.groups
    )
    return Table(words, m, tuple(group for group in groups if group.points))


def truncation_weights(groups: Sequence[Sequence[int]], kept: Sequence[int], weight: int) -> Array:
    r"""
    Return the weights that keep the first ``kept[i]`` points of group ``i``, as in Proposition 5.10.

    EXAMPLES::

        sage: from sage_gbtp.constructions.fundamental import truncation_weights
        sage: truncation_weights([[0, 1], [2, 3]], [2, 1], 6).tolist()
        [6, 6, 6, 0]
    """
    weights = np.zeros(sum(map(len, groups)), dtype=np.intp)
    for group, size in zip(groups, kept):
        weights[list(group[:size])] = weight
    return weights
