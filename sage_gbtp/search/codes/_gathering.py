r"""
This is the inner loop that gathers good orbits which keep their distance from a code.

It builds a random equitable word one *cell*, a symbol in a position, at a time, and backtracks. Some symmetries are
*forced* to fix the word, so that each cell brings its images with it. A word begins with up to two of them, since
short orbits are more often good. Where few agreements are allowed, it also counts those of the word so far with its
images and with the code. A symmetry that has too many is forced as well, for only so can the orbit be good.
Some words follow a *model*, one that has been gathered, in all but a few positions; where it fits, they may too.

Cython compiles this file with the types in the ``.pxd`` file beside it. It gives the same answers as plain Python.

EXAMPLES:

Few of the balanced words of length 23 have their shifts at distance 12::

    sage: from sage_gbtp.search.codes.heavy_unions import Orbits, CodeShape
    sage: orbits = Orbits(CodeShape(23, 12, 2), [[*range(1, 23), 0, 23, 24]])
    sage: orbits.polish(10**10, 23, lambda: False)
    sage: orbits.size
    23
"""

from __future__ import annotations

from typing import Any

import numpy as np

from sage_gbtp.search.codes._orbit_tests import Action
from sage_gbtp.search.engine._walk import Walk

DIVE = 12  # cells that are tried for one word, for each of its positions
DEPARTURES = 3  # positions in which a word is free of its model, on average
STREAK = 24  # words that are built with the same forced symmetries, while they give new orbits


def _carry(tally: Any, depth: int, start: int) -> None:
    r"""Copy the counts from ``start`` on to a depth, from the one before."""
    for i in range(start, tally.shape[1]):
        tally[depth, i] = tally[depth - 1, i]


class Gatherer(Walk):
    r"""A source of base words. ``starts`` are the symmetries to force, and ``watched`` is how many have counts."""

    def __init__(self, action: Action, starts: Any, watched: int, seed: int) -> None:
        r"""Make room, and list for each two cells the watched symmetries that take the one to the other."""
        Walk.__init__(self, seed)
        self.action, self.group, self.starts, self.watched = action, action.group, starts, watched
        # Without a compiler, these types keep sums of bytes from overflowing.
        self.n, self.q = np.array([action.n, action.group.shape[1] - action.n], dtype=np.intc)
        self.word = np.zeros((1, self.n), dtype=np.uint8)  # 0 marks a free position
        self.order = np.arange(self.n, dtype=np.intc)
        self.trail, self.counts = np.zeros((2, self.n + self.q), dtype=np.intc)  # [depth] -> position; [symbol]
        self.forced, self.followed = np.zeros((2, watched + 2), dtype=np.intc)  # with the cells that each has moved
        self.low, self.spare, self.depth, self.forcing = self.n // self.q, self.n % self.q, 0, 0
        if watched:
            self._list_movers()

    def _list_movers(self) -> None:
        r"""Sort the watched symmetries, but for the identity, by each cell and its image."""
        n, q = self.n, self.q
        self.first = np.zeros((n * q) ** 2 + 2, dtype=np.intc)
        self.movers = np.empty(self.watched * n * q, dtype=np.uint16)
        for is_filling in range(2):
            for j in range(n):
                for s in range(q):
                    for g in range(1, self.watched):
                        pair = (j * q + s) * n * q + self.group[g, j] * q + self.group[g, n + s] - n
                        if is_filling:
                            self.movers[self.first[pair + 1]] = g
                        self.first[pair + 2 - is_filling] += 1
            for pair in range(0 if is_filling else self.first.shape[0] - 1):
                self.first[pair + 1] += self.first[pair]
        self.action.work += 4 * self.watched * n * q + 2 * self.first.shape[0]

    def begin(self, tiles: Any, words: Any, sizes: Any, count: int, light: int) -> None:
        r"""
        Gather orbits that are far from ``tiles`` into ``words`` and ``sizes``, which have ``count`` already.

        The symbol ``light``, if there is such a one, is never heavy in a base word.
        """
        self.light = light
        self.tiles, self.words, self.sizes, self.count, self.names = tiles, words, sizes, count, set()
        self.work = self.dives = self.fruitful = 0
        for x in range(count):
            self.names.add(self.action.orbit_name(self.words, x))
        self.rivals = min(self.tiles.shape[0], 256) if self.watched else 0  # the tiles that have counts
        self.tally = np.zeros((self.n + 1, 64 * self.rivals + self.watched), dtype=np.uint8)  # [depth, word or g]

    def _count_rivals(self, j: int, symbol: int) -> bool:
        r"""Count the agreements of a new cell with the code, and return whether they are few enough."""
        most, depth = 0, self.depth
        for i in range(self.rivals):
            part = [0] * 64
            for t in range(64):
                part[t] = self.tally[depth - 1, 64 * i + t] + (self.tiles[i, j, t] == symbol)
                most = max(most, part[t])
            for t in range(64):
                self.tally[depth, 64 * i + t] = part[t]
            self.action.work += 6
            if most > self.action.index:
                return False
        return True

    def _count_movers(self, pair: int) -> None:
        r"""Count one agreement for each symmetry that takes one cell to another."""
        for place in range(self.first[pair], self.first[pair + 1]):
            g = self.movers[place]
            self.tally[self.depth, 64 * self.rivals + g] += 1
            if self.tally[self.depth, 64 * self.rivals + g] == self.action.index + 1:
                self._force(g)
        self.action.work += 6 + self.first[pair + 1] - self.first[pair]

    def _force(self, g: int) -> None:
        r"""Demand that a symmetry fix the word."""
        self.forced[self.forcing], self.followed[self.forcing] = g, 0
        self.forcing += 1

    def _put(self, j: int, s: int) -> bool:
        r"""Add a cell, and return whether the word may still be equitable and far from the code."""
        if self.counts[s] > self.low or (self.counts[s] == self.low and (self.spare == 0 or s == self.light)):
            return False
        self.spare -= self.counts[s] == self.low
        self.counts[s] += 1
        self.word[0, j], self.trail[self.depth] = self.n + s, j
        self.depth += 1
        self.action.work += 15
        if not self.watched:
            return True
        if not self._count_rivals(j, self.n + s):
            return False
        depth, cells, cell = self.depth, self.n * self.q, j * self.q + s
        _carry(self.tally, depth, 64 * self.rivals)
        self.action.work += self.watched // 32
        self._count_movers(cell * cells + cell)
        for earlier in range(depth - 1):
            other = self.trail[earlier] * self.q + self.word[0, self.trail[earlier]] - self.n
            self._count_movers(cell * cells + other)
            self._count_movers(other * cells + cell)
        return True

    def _close(self) -> bool:
        r"""Add the images of the cells under the forced symmetries, and return whether they fit."""
        f = 0
        while f < self.forcing:
            depth, g = self.depth, self.forced[f]
            while self.followed[f] < self.depth:
                j = self.trail[self.followed[f]]
                position, symbol = self.group[g, j], self.group[g, self.word[0, j]]
                self.followed[f] += 1
                self.action.work += 4
                if self.word[0, position] != symbol and (
                    self.word[0, position] or not self._put(position, symbol - self.n)
                ):
                    return False
            f = f + 1 if self.depth == depth else 0
        return True

    def _back_to(self, depth: int, forcing: int) -> None:
        r"""Take back the later cells, and the later demands."""
        while self.depth > depth:
            self.depth -= 1
            s = self.word[0, self.trail[self.depth]] - self.n
            self.word[0, self.trail[self.depth]] = 0
            self.counts[s] -= 1
            self.spare += self.counts[s] == self.low
        self.forcing = forcing
        for f in range(forcing):
            self.followed[f] = min(self.followed[f], depth)

    def _offer(self) -> bool:
        r"""Keep the word if its orbit is good, new, and far from the code."""
        size = 0 if self.action.is_near(self.word, 0, self.tiles) else self.action.measure(self.word, 0)
        if size == 0:
            return False
        name = self.action.orbit_name(self.word, 0)
        self.action.work += 50
        if name in self.names:
            return False
        self.names.add(name)
        for j in range(self.n):
            self.words[self.count, j] = self.word[0, j]
        self.sizes[self.count] = size
        self.count += 1
        return True

    def _grow(self, step: int) -> bool:
        r"""Complete the word from this step of the order on, and return whether it gave a new orbit."""
        if self.depth == self.n:
            self.patience -= self.n
            return self._offer()
        while self.word[0, self.order[step]]:
            step += 1
        depth, forcing, s = self.depth, self.forcing, self._draw(self.q)
        if self.model >= 0 and self._draw(self.n) >= DEPARTURES:
            s = self.words[self.model, self.order[step]] - self.n - 1  # so that the model's symbol comes first
        self.patience -= 1
        for _ in range(self.q):
            s = s + 1 if s + 1 < self.q else 0
            if self._put(self.order[step], s) and self._close() and self._grow(step + 1):
                return True
            self._back_to(depth, forcing)
            if self.patience < 0:
                break
        return False

    def _dive(self, forcing: int) -> bool:
        r"""Build one word, with its positions in a new order."""
        for j in range(self.n):
            other = self._draw(j + 1)
            self.order[j], self.order[other] = self.order[other], self.order[j]
        self.patience = DIVE * self.n
        self.action.work += 10 * self.n
        self.dives += 1
        is_fruitful = self._grow(0)
        self._back_to(0, forcing)
        if is_fruitful:
            self.fruitful = self.dives
        return is_fruitful

    def run(self, until: int) -> bool:
        r"""Gather until the work done reaches ``until``; return whether there is no more room, or seems no more."""
        start = self.action.work - self.work
        while self.work < until:
            self.forcing, self.model = 0, self._draw(self.count) if self.count and self._draw(3) == 0 else -1
            for _ in range((self._draw(8) + 3) // 5 if self.starts.shape[0] and self.model < 0 else 0):  # mostly one
                self._force(self.starts[self._draw(self.starts.shape[0])])
            for _ in range(STREAK):
                if self.count == self.words.shape[0] or self.dives > 4 * self.fruitful + self.words.shape[0] * 8:
                    return True
                if not self._dive(self.forcing):
                    break
            self.work = self.action.work - start
        return False
