r"""
Binary words of one weight and one sum [GS1980]_.

Label the positions with residues, and let the *sum* of a word be that of the labels of its ones.
If no two sets of `t` labels have one sum, then two words of one weight and one sum have distance at least `2t + 2`.
The sets of Singer, and of Bose and Chowla, are such labels.

EXAMPLES:

No two pairs of 0, 1, 3 and 9 have one sum modulo 13, and one pair has the sum 4::

    sage: from sage_gbtp.constructions.codes.sum_codes import Labelling
    sage: labelling = Labelling(13, [0, 1, 3, 9])
    sage: labelling.separates(2), labelling.code(4).words.tolist()
    (True, [[0, 1, 1, 0]])
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from sage_gbtp.core.table import Array, Table, blank


def _subset_sums(terms: Array) -> Array:
    r"""Return the sum of each set of terms; the bits of an index say which are in its set."""
    sums = np.zeros(1, dtype=terms.dtype)
    for term in terms:
        sums = np.append(sums, sums + term)
    return sums


def numbers_of_weight(n: int, w: int) -> Array:
    r"""Return in order the numbers of ``n`` bits of which ``w`` are ones."""
    return np.flatnonzero(_subset_sums(np.ones(n, dtype=np.uint8)) == w)


class Labelling(NamedTuple):
    r"""A label for each position, modulo a number."""

    modulus: int
    labels: Sequence[int]

    def counts(self, heaviest: int, minus: np.ufunc = np.subtract) -> Array:
        r"""Return the number of words, as ``[weight, sum]``; ``minus`` may subtract in another group of this order."""
        counts = np.zeros((heaviest + 1, self.modulus), dtype=np.int64)
        counts[0, 0], sums = 1, np.arange(self.modulus)
        for label in self.labels:
            counts[1:] += counts[:-1, minus(sums, label) % self.modulus]
        return counts

    def separates(self, t: int) -> bool:
        r"""Return whether no two sets of ``t`` labels have one sum."""
        sums = [sum(labels) % self.modulus for labels in combinations(self.labels, t)]
        return len(set(sums)) == len(sums)

    def code(self, total: int) -> Table:
        r"""Return the words of weight `\lfloor n/2 \rfloor` with this sum, by matching their two halves."""
        n, labels = len(self.labels), np.array(self.labels, dtype=np.intp)
        half, ones = n // 2, np.ones(n, dtype=np.intp)
        # A key is a sum with a weight: that which a left half has, or that which a right half lacks.
        has = _subset_sums(labels[:half]) % self.modulus * (n + 1) + _subset_sums(ones[:half])
        lacks = (total - _subset_sums(labels[half:])) % self.modulus * (n + 1) + half - _subset_sums(ones[half:])
        order = np.argsort(lacks, kind="stable")
        first, end = (np.searchsorted(lacks[order], has, side) for side in ("left", "right"))
        lefts = np.repeat(np.arange(len(has)), end - first)
        rights = order[np.arange(len(lefts)) + (end - np.cumsum(end - first))[lefts]]
        numbers, words = lefts | rights << half, blank(len(lefts), 2, n)
        for j in range(n):
            words[:, j] = numbers >> j & 1
        return Table(words, 2)
