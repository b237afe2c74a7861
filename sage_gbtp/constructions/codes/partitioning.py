r"""
Balanced binary codes of distance 4, by the partitioning construction [BSSS1990]_.

A *partition* splits all words of one length and weight into codes of distance 4, its *classes*. Write each word of
class `i` of one partition before each word of class `i` of another. Two results differ in both halves, or lie in one
class in the half where they differ, so they are at distance 4. So are any two whose first halves differ in weight
by 2, and we take all first weights of one parity. Large classes are paired with large ones.

Some partitions are stored. In the others, the class of a word is the sum of the positions of its ones, modulo the
length [GS1980]_.

EXAMPLES::

    sage: from sage_gbtp import EquitableSymbolWeightCode
    sage: from sage_gbtp.constructions.codes.partitioning import Halves
    sage: EquitableSymbolWeightCode(Halves(4, 4, 0).code().words, 2)
    (8,4)_2 equitable symbol weight code of 14 words
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from operator import mul
from typing import NamedTuple

import numpy as np

from sage_gbtp.constructions.codes.sum_codes import Labelling, numbers_of_weight
from sage_gbtp.core.table import Array, Table, blank
from sage_gbtp.data import stored_table


def words_of_weight(m: int, w: int) -> Array:
    r"""Return the binary words of length ``m`` and weight ``w``, in the order of the numbers with these bits."""
    return (numbers_of_weight(m, w)[:, None] >> np.arange(m) & 1).astype(np.int16)


@cache
def _stored_labels(m: int, w: int) -> Array | None:
    r"""Return the class of each word, if that is stored. Complements have the same classes, and the reverse order."""
    if not (text := stored_table("partitions").get(f"{m} {min(w, m - w)}")):
        return None
    return np.frombuffer(text.encode(), dtype=np.uint8)[:: 1 if 2 * w <= m else -1] - ord("a")


@cache
def _counts_by_sum(m: int) -> Array:
    r"""Return the number of words of length ``m``, as ``[weight, sum]``."""
    return Labelling(m, range(m)).counts(m)


@cache
def class_sizes(m: int, w: int) -> list[int]:
    r"""Return the sizes of the classes of our partition, the largest first."""
    labels = _stored_labels(m, w)
    return sorted((_counts_by_sum(m)[w] if labels is None else np.bincount(labels)).tolist(), reverse=True)


def classes(m: int, w: int) -> list[Array]:
    r"""Return the classes of our partition, the largest first."""
    words, labels = words_of_weight(m, w), _stored_labels(m, w)
    labels = words @ np.arange(m) % m if labels is None else labels
    return sorted((words[labels == i] for i in np.unique(labels)), key=len, reverse=True)


def _has_distance_4(words: Array) -> bool:
    r"""Return whether no two words of one weight become equal when each loses a one."""
    x, j = np.nonzero(words)
    return len(np.unique((words @ 2 ** np.arange(words.shape[1]))[x] - 2**j)) == len(x)


class Halves(NamedTuple):
    r"""The lengths of the two halves of a code, and the parity of the weight of the first."""

    left: int
    right: int
    parity: int

    def _pairs(self) -> Iterator[tuple[tuple[int, int], tuple[int, int]]]:
        r"""Yield the length and the weight of each two partitions that go together."""
        weight = (self.left + self.right) // 2
        for w in range(self.parity, min(self.left, weight) + 1, 2):
            if weight - w <= self.right:
                yield (self.left, w), (self.right, weight - w)

    def size(self) -> int:
        r"""Return the number of words."""
        return sum(sum(map(mul, class_sizes(*first), class_sizes(*second))) for first, second in self._pairs())

    def code(self) -> Table:
        r"""Return the words."""
        words, count = blank(self.size(), 2, self.left + self.right), 0
        for first, second in self._pairs():
            for X, Y in zip(classes(*first), classes(*second)):
                block = words[count : (count := count + len(X) * len(Y))].reshape(len(X), len(Y), -1)
                block[:, :, : self.left], block[:, :, self.left :] = X[:, None], Y
        return Table(words, 2)

    def distance(self) -> int:
        r"""Return 4 if each class has that distance, and else 2."""
        parts = {part for pair in self._pairs() for part in pair}
        return 4 if all(_has_distance_4(words) for part in parts for words in classes(*part)) else 2
