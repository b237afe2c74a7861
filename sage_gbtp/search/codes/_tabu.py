r"""
This is the tabu search for a heavy set of orbits of which no two clash.

A move takes in the orbit that gains most, and drops those in its way, which may not return for a few moves. Which
orbits clash with one is found only when that one is first taken in.

Cython compiles this file with the types in the ``.pxd`` file beside it. It gives the same answers as plain Python.

EXAMPLES:

With no symmetry, it finds the 14 planes of AG(3,2) among the balanced words::

    sage: from sage_gbtp import find_eswc
    sage: len(find_eswc(8, 4, 2, positions="()", workers=1))
    14
"""

from __future__ import annotations

from typing import Any

import numpy as np

from sage_gbtp.search.codes._orbit_tests import Action
from sage_gbtp.search.engine._walk import Walk

NEVER = 2**30  # the move from which a chosen orbit may be taken in; also less than any gain, if negated
JOLT = 100  # one move in so many takes in any orbit
MOVES = 30  # for each orbit


class Tabu(Walk):
    r"""A search among the orbits of ``words``. It starts from the first ``taken``, and ends at ``enough`` words."""

    def __init__(self, action: Action, words: Any, sizes: Any, taken: int, enough: int, seed: int) -> None:
        r"""Make room."""
        Walk.__init__(self, seed)
        self.action, self.words, self.sizes, self.taken, self.enough = action, words, sizes, taken, enough
        self.count = len(words)
        self.clash = np.empty((self.count, self.count), dtype=np.uint8)
        self.gain = np.array(sizes)  # [orbit] -> its size, less those of the chosen ones that it clashes with
        self.is_known, self.free_from, self.chosen = np.zeros((3, self.count), dtype=np.intc)
        self.best = np.arange(self.count, dtype=np.intc)
        self.best_length, self.most = taken, int(sizes[:taken].sum())
        self.length = self.size = self.move = 0

    def _learn(self, x: int) -> None:
        r"""Find the orbits that clash with orbit ``x``."""
        tiles = self.action.lay_out(self.words[x : x + 1], self.sizes[x], self.is_known[x : x + 1])
        for y in range(self.count):
            self.clash[x, y] = (
                self.clash[y, x] if y != x and self.is_known[y] else self.action.is_near(self.words, y, tiles)
            )

    def _charge(self, x: int, amount: int) -> None:
        r"""Add to the size of the choice, at the expense of the orbits that clash with ``x``."""
        gain, clash = self.gain, self.clash[x]
        for y in range(gain.shape[0]):
            gain[y] -= amount if clash[y] else 0
        self.size += amount
        self.action.work += 30 + self.count // 3

    def _take(self, x: int) -> None:
        r"""Choose orbit ``x``, and drop those that clash with it."""
        if not self.is_known[x]:
            self._learn(x)
        for place in range(self.length - 1, -1, -1):
            y = self.chosen[place]
            if self.clash[x, y]:
                self.length -= 1
                self.chosen[place], self.free_from[y] = self.chosen[self.length], self.move + 3 + self._draw(10)
                self._charge(y, -self.sizes[y])
        self.chosen[self.length], self.free_from[x] = x, NEVER
        self.length += 1
        self._charge(x, self.sizes[x])

    def _most_gainful(self) -> int:
        r"""Return an orbit that may be taken in and gains most, or else any."""
        most, move, floor = -NEVER, self.move, -NEVER
        for y in range(self.count):
            gain = self.gain[y]
            gain = gain if self.free_from[y] <= move else floor
            most = max(most, gain)
        x = self._draw(self.count)
        while most > floor and (self.gain[x] != most or self.free_from[x] > move):
            x = x + 1 if x + 1 < self.count else 0
        self.action.work += 30 + self.count
        return x

    def run(self, until: int) -> bool:
        r"""Move until the work done reaches ``until``; return whether more moves are not worth making."""
        start = self.action.work - self.work
        while self.work < until:
            if self.most >= self.enough or self.move >= MOVES * self.count or self.length == self.count:
                return True
            x = self.move if self.move < self.taken else self._most_gainful()
            if self.move >= self.taken and self.gain[x] <= 0 and self._draw(JOLT) == 0:
                x = self._draw(self.count)
            if self.free_from[x] != NEVER:
                self._take(x)
            if self.size >= self.most:  # an equal choice is taken, so that the code drifts
                self.most, self.best_length = self.size, self.length
                for place in range(self.length):
                    self.best[place] = self.chosen[place]
            self.move += 1
            self.work = self.action.work - start
        return False
