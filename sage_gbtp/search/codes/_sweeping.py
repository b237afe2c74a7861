r"""
This is the search for a large independent set in a sparse graph.

Each vertex counts its chosen neighbours. A sweep goes through all vertices. It takes in each that has none, half of
those that have one, and a few that have two; the neighbours in the way are dropped. A move costs only the degrees of
its vertices, so the graph may be far larger than that of the tabu search.

Cython compiles this file with the types in the ``.pxd`` file beside it. It gives the same answers as plain Python.

EXAMPLES:

In a path of three vertices, the middle one gives way to the two ends::

    sage: import numpy
    sage: from sage_gbtp.search.codes._sweeping import Sweep
    sage: sweep = Sweep(numpy.intc([0, 2, 3, 4]), numpy.intc([1, 2, 0, 0]), 1, 2, 0)
    sage: sweep.run(10**6), numpy.flatnonzero(sweep.best).tolist()
    (True, [1, 2])
"""

from __future__ import annotations

from typing import Any

import numpy as np

from sage_gbtp.search.engine._walk import Walk

CHOSEN = 2**20  # is added to the count of a chosen vertex


class Sweep(Walk):
    r"""
    A search that starts from the first ``taken`` vertices, and ends at ``enough``.

    The neighbours of ``x`` are ``near[starts[x]:starts[x + 1]]``.
    """

    def __init__(self, starts: Any, near: Any, taken: int, enough: int, seed: int) -> None:
        r"""Choose the first vertices."""
        Walk.__init__(self, seed)
        self.starts, self.near, self.enough, self.count = starts, near, enough, len(starts) - 1
        is_taken = np.arange(self.count) < taken
        self.best = is_taken.astype(np.uint8)
        self.counts = (np.bincount(near[: starts[taken]], minlength=self.count) + CHOSEN * is_taken).astype(np.intc)
        self.set_free = np.empty(self.count, dtype=np.intc)
        self.size = self.most = taken

    def _drop(self, x: int, freed: int) -> int:
        r"""Drop a vertex, add those that this sets free to the list of ``freed`` ones, and return its length."""
        counts, near = self.counts, self.near
        counts[x] -= CHOSEN
        for i in range(self.starts[x], self.starts[x + 1]):
            y = near[i]
            counts[y] -= 1
            if counts[y] == 0:
                self.set_free[freed] = y
                freed += 1
        self.size -= 1
        return freed

    def _take(self, x: int) -> int:
        r"""Take a vertex in, drop those in its way, and return how many that sets free."""
        counts, near, freed = self.counts, self.near, 0
        first, end = int(self.starts[x]), int(self.starts[x + 1])
        self.work += 20 + 3 * (end - first)
        for i in range(first, end):
            counts[near[i]] += 1
        counts[x] += CHOSEN
        while counts[x] > CHOSEN:
            end -= 1
            if counts[near[end]] > CHOSEN:
                freed = self._drop(near[end], freed)
        self.size += 1
        return freed

    def _keep(self) -> None:
        r"""Note the choice, unless it is smaller than the best; an equal one is taken, so that the code drifts."""
        if self.size >= self.most:
            self.most = self.size
            for x in range(self.count):
                self.best[x] = self.counts[x] >= CHOSEN

    def run(self, until: int) -> bool:
        r"""Sweep until the work done reaches ``until``; return whether there are enough vertices."""
        while self.work < until and self.most < self.enough:
            for x in range(self.count):
                in_the_way = self.counts[x]
                if in_the_way > 2 or (in_the_way and self._draw(2 if in_the_way == 1 else 8 + self.size // 2)):
                    continue
                for i in range(self._take(x)):
                    if self.counts[self.set_free[i]] == 0:
                        self._take(self.set_free[i])
            self._keep()
            self.work += 100 + 2 * self.count
        return self.most >= self.enough
