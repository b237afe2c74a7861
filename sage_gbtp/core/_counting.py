r"""
The inner loops of the checker.

Cython compiles this file with the types in the ``.pxd`` file beside it. It
gives the same answers as plain Python.
"""

from __future__ import annotations

from typing import Any

import numpy as np


def count_rows(words: Any, counts: Any) -> None:
    r"""Add to ``counts[x, r]`` the number of times that row ``r`` holds point ``x``."""
    for x in range(words.shape[0]):
        for j in range(words.shape[1]):
            if words[x, j] >= 0:
                counts[x, words[x, j]] += 1


def count_cells(words: Any, sizes: Any) -> None:
    r"""Add to ``sizes[j, r]`` the size of the cell in column ``j`` and row ``r``."""
    n = words.shape[1]
    for strip in range((n + 31) // 32):  # the sizes of a strip of columns stay in the cache
        for x in range(words.shape[0]):
            for j in range(32 * strip, min(32 * strip + 32, n)):
                if words[x, j] >= 0:
                    sizes[j, words[x, j]] += 1


def count_meetings(words: Any, rows: int, hole: Any, pairs: Any, witness: Any) -> None:
    r"""
    Count the pairs of points by their number of meetings.

    ``pairs[s, c]`` gains the pairs that meet ``c`` times, and ``witness[s, c]``
    is one of them; ``s`` is 1 if they share a number in ``hole``, else 0.

    Each cell is a chain through the points seen so far. A point follows all its
    chains one link at a time, so the loads do not wait for one another.
    """
    v, n = words.shape[0], words.shape[1]
    last = np.full((n, rows), -1, dtype=np.intc)
    before = np.empty((v, n), dtype=np.intc)
    met = np.zeros(v, dtype=np.intc)
    mate = np.empty(n + 1, dtype=np.intc)
    column = np.empty(n + 1, dtype=np.intc)
    for x in range(v):
        live = 0
        for j in range(n):
            r = words[x, j]
            if r >= 0:
                y = last[j, r]
                last[j, r] = x
                before[x, j] = y
                mate[live] = y
                column[live] = j
                live += 1 if y >= 0 else 0
        while live:
            chains, live = live, 0
            for i in range(chains):
                y = mate[i]
                j = column[i]
                met[y] += 1
                y = before[y, j]
                mate[live] = y
                column[live] = j
                live += 1 if y >= 0 else 0
        y = 0
        while y < x:  # tally runs of equal counts, which are long in a design
            first, times, side = y, met[y], 1 if hole[y] == hole[x] else 0
            while y < x and met[y] == times and (1 if hole[y] == hole[x] else 0) == side:
                met[y] = 0
                y += 1
            if pairs[side, times] == 0:
                witness[side, times, 0] = first
                witness[side, times, 1] = x
            pairs[side, times] += y - first
