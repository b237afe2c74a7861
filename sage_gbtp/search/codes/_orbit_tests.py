r"""
These are the inner loops that follow words round their orbits, and ask whether words agree too often.

A symmetry is a row of bytes that permutes the `n` positions and then the `q` symbols, so that here a word holds
symbol `s` as the item `n + s`. Many words are laid out in *tiles*: ``tiles[i, j, t]`` is the symbol in position `j`
of word `64i + t`. The compiler then compares one word with a whole tile at once.

Cython compiles this file with the types in the ``.pxd`` file beside it. It gives the same answers as plain Python.

EXAMPLES:

The shifts of 001 are three words at distance 2::

    sage: import numpy
    sage: from sage_gbtp.search.codes._orbit_tests import Action
    sage: shifts = numpy.array([[0, 1, 2, 3, 4], [1, 2, 0, 3, 4], [2, 0, 1, 3, 4]], numpy.uint8)
    sage: word = numpy.array([[3, 3, 4]], numpy.uint8)
    sage: [Action(shifts, 3, index).measure(word, 0) for index in (1, 0)]
    [3, 0]
"""

from __future__ import annotations

from typing import Any

import numpy as np

#: [item, item] -> a random number. The sum over the cells of a word, or over the images of a permutation, names it.
KEYS = np.random.RandomState(0).randint(1, 2**54, (256, 256), dtype=np.longlong)


class Names:
    r"""A hash table with room for ``count`` names."""

    def __init__(self, count: int) -> None:
        r"""Make twice the room, as a power of 2."""
        self.table = np.zeros(2 << int(count).bit_length(), dtype=np.longlong)

    def is_new(self, name: int) -> bool:
        r"""Add a name, and return whether it was not there."""
        last = self.table.shape[0] - 1
        place = name & last
        while self.table[place] != 0 and self.table[place] != name:
            place = (place + 1) & last
        was_free = self.table[place] == 0
        self.table[place] = name
        return was_free


class Action:
    r"""A group, the identity first, that acts on words of length ``n``; two may agree in ``index`` places."""

    def __init__(self, group: Any, n: int, index: int) -> None:
        r"""Start with no work done. A unit of work takes about a nanosecond."""
        self.group, self.n, self.index, self.keys, self.work = group, n, index, KEYS, 0

    def name(self, words: Any, x: int, g: int) -> int:
        r"""Return the name of the image of word ``x`` under symmetry ``g``."""
        total = 0
        for j in range(self.n):
            total += self.keys[self.group[g, j], self.group[g, words[x, j]]]
        self.work += self.n
        return total

    def orbit_name(self, words: Any, x: int) -> int:
        r"""Return the least name in the orbit of word ``x``."""
        least = self.name(words, x, 0)
        for g in range(1, self.group.shape[0]):
            least = min(least, self.name(words, x, g))
        return least

    def measure(self, words: Any, x: int) -> int:
        r"""Return the size of the orbit of word ``x``, or 0 if two of its words are too near."""
        fixing = 1
        for g in range(1, self.group.shape[0]):
            agreements = 0
            for j in range(self.n):
                agreements += words[x, self.group[g, j]] == self.group[g, words[x, j]]
            self.work += self.n
            if agreements == self.n:
                fixing += 1
            elif agreements > self.index:
                return 0
        return self.group.shape[0] // fixing

    def lay_out(self, words: Any, total: int, sizes: Any) -> Any:
        r"""Return as tiles the ``total`` words in the orbits of ``words``; ``sizes`` gets how many each adds."""
        tiles, names = np.zeros(((total + 63) // 64, self.n, 64), dtype=np.uint8), Names(total)
        count = 0
        for x in range(words.shape[0]):
            sizes[x] = 0
            for g in range(self.group.shape[0]):
                if count < total and names.is_new(self.name(words, x, g)):
                    for j in range(self.n):
                        tiles[count >> 6, self.group[g, j], count & 63] = self.group[g, words[x, j]]
                    count += 1
                    sizes[x] += 1
                elif g == 0:  # its orbit is there already
                    break
        self.work += 3000 + 3 * total * self.n
        return tiles

    def is_near(self, words: Any, x: int, tiles: Any) -> bool:
        r"""Return whether word ``x`` agrees too often with a word of the tiles; no symbol is 0, as blanks are."""
        for i in range(tiles.shape[0]):
            tally = [0] * 64
            for j in range(self.n):
                symbol = words[x, j]
                for t in range(64):
                    tally[t] += tiles[i, j, t] == symbol
            most = 0
            for t in range(64):
                most = max(most, tally[t])
            self.work += 2 * self.n
            if most > self.index:
                return True
        return False
