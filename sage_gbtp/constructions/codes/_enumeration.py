r"""
The inner loops that go through the words of a linear code.

The code is *systematic*: a word is a message `m` of `k` symbols, followed by the check symbols `mA`.
``multiples[i, s]`` is `s` times row `i` of `A`, and ``plus`` is the addition table of the field.

Cython compiles this file with the types in the ``.pxd`` file beside it. It gives the same answers as plain Python.

EXAMPLES:

The binary words of length 3 with an even weight have distance 2::

    sage: from sage_gbtp.constructions.codes.linear_codes import Systematic
    sage: Systematic([[1], [1]], 2).distance(3)
    2
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

BREATH = 2**22  # messages between two chances for Ctrl-C


class Enumeration:
    r"""A walk through the messages, symbol by symbol."""

    def __init__(self, multiples: Any, plus: Any, pause: Callable[[int], None]) -> None:
        r"""Make room. ``pause`` is told the words found so far; Ctrl-C takes effect only in a Python function."""
        self.multiples, self.plus, self.pause = multiples, plus, pause
        self.k, self.order, self.r = multiples.shape
        self.checks = np.zeros((self.k + 1, self.r), dtype=np.int16)  # [depth] -> of the message so far
        self.word = np.zeros(self.k + self.r, dtype=np.int16)
        self.counts = np.zeros(self.order, dtype=np.intc)  # [symbol] -> how often the word has it so far
        self.patience, self.least, self.found = BREATH, 0, 0

    def _step(self, depth: int, i: int, s: int) -> None:
        r"""Set the check symbols after ``depth`` to those at it, plus ``s`` times row ``i``."""
        for j in range(self.r):
            self.checks[depth + 1, j] = self.plus[self.checks[depth, j], self.multiples[i, s, j]]
        self.patience -= 1
        if self.patience == 0:
            self.patience = BREATH
            self.pause(self.found)

    def _lighter(self, weight: int, start: int) -> None:
        r"""Try each way to add symbols other than 0, from position ``start`` on, to a message of this weight."""
        for i in range(start, self.k):
            for s in range(1, self.order if weight else 2):  # up to a factor, the first is 1
                if weight + 1 >= self.least:
                    return
                self._step(weight, i, s)
                total = weight + 1
                for j in range(self.r):
                    total += 1 if self.checks[weight + 1, j] else 0
                self.least = min(self.least, total)
                self._lighter(weight + 1, i + 1)

    def least_weight(self, ceiling: int) -> int:
        r"""Return the least weight of a word other than 0, or ``ceiling`` if that is less."""
        self.least = ceiling
        for j in range(self.r):
            self.checks[0, j] = 0
        self._lighter(0, 0)
        return self.least

    def _may_add(self, s: int, spare: int) -> bool:
        r"""Return whether the word may take the symbol ``s``, if so many more symbols may become heavy."""
        return s < self.q and (self.counts[s] < self.low or (self.counts[s] == self.low and spare > 0))

    def _finish(self, s: int, spare: int) -> None:
        r"""End the message with ``s``, and keep the word if its check symbols make it equitable."""
        taken = 0
        while taken < self.r:
            t = self.plus[self.checks[self.k - 1, taken], self.multiples[self.k - 1, s, taken]]
            if not self._may_add(t, spare):
                break
            spare -= 1 if self.counts[t] == self.low else 0
            self.counts[t] += 1
            self.word[self.k + taken] = t
            taken += 1
        for j in range(taken):
            self.counts[self.word[self.k + j]] -= 1
        if taken == self.r and self.found < self.words.shape[0]:
            for j in range(self.k + self.r):
                self.words[self.found, j] = self.word[j]
            self.found += 1

    def _extend(self, i: int, spare: int) -> None:
        r"""Try each symbol in position ``i`` of the message."""
        for s in range(self.q):
            if self.found < self.words.shape[0] and self._may_add(s, spare):
                left = spare - (1 if self.counts[s] == self.low else 0)
                self.counts[s] += 1
                self.word[i] = s
                if i + 1 == self.k:
                    self._finish(s, left)
                else:
                    self._step(i, i, s)
                    self._extend(i + 1, left)
                self.counts[s] -= 1

    def equitable(self, q: int, offset: Any, words: Any) -> int:
        r"""
        Fill ``words`` with the words `(m, mA + \text{offset})` that are equitable on ``q`` symbols, and count them.
        """
        self.q, self.words, self.found = q, words, 0
        self.low, heavy = divmod(self.k + self.r, q)
        for j in range(self.r):
            self.checks[0, j] = offset[j]
        self._extend(0, heavy)
        return self.found
