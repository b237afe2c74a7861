r"""
Binary words of one weight and one sum [GS1980]_.

Label the positions with elements of an abelian group, and let the *sum* of a word be that of the labels of its ones.
If no two sets of `t` labels have one sum, then two words of one weight and one sum have distance at least `2t + 2`.
The columns of a check matrix are such labels, and so are the sets of Singer, and of Bose and Chowla.

EXAMPLES:

No two pairs of 0, 1, 3 and 9 have one sum modulo 13, and one pair has the sum 4::

    sage: from sage_gbtp.constructions.codes.sum_codes import Labelling
    sage: labelling = Labelling([13], [0, 1, 3, 9])
    sage: labelling.separates(2), labelling.code(4).words.tolist()
    (True, [[0, 1, 1, 0]])
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations
from math import prod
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
    r"""
    A label for each position, in the product of the cyclic groups of the orders ``moduli``.

    An element is a number in mixed radix, with a digit for each modulus.
    """

    moduli: Sequence[int]
    labels: Sequence[int]

    def _digitwise(self, combine: Callable[..., Array], *elements: int | Sequence[int] | Array) -> Array:
        r"""Return the elements that a function makes of others, by adding and subtracting in each cyclic group."""
        result, unit = np.zeros(1, dtype=np.intp), 1
        for modulus in self.moduli:
            result = result + unit * (combine(*(np.asarray(x) // unit for x in elements)) % modulus)
            unit *= modulus
        return result

    def counts(self, heaviest: int) -> Array:
        r"""Return the number of words, as ``[weight, sum]``."""
        counts = np.zeros((heaviest + 1, prod(self.moduli)), dtype=np.int64)
        counts[0, 0], elements = 1, np.arange(counts.shape[1])
        for label in self.labels:
            counts[1:] += counts[:-1, self._digitwise(np.subtract, elements, label)]
        return counts

    def separates(self, t: int) -> bool:
        r"""Return whether no two sets of ``t`` labels have one sum."""
        sums = self._digitwise(lambda sets: sets.sum(axis=1), np.array(list(combinations(self.labels, t))))
        return len(np.unique(sums)) == len(sums)

    def code(self, total: int) -> Table:
        r"""Return the words of weight `\lfloor n/2 \rfloor` with this sum, by matching their two halves."""
        n = len(self.labels)
        half, ones = n // 2, np.ones(n, dtype=np.intp)
        # A key is a sum with a weight: that which a left half has, or that which a right half lacks.
        has = self._digitwise(_subset_sums, self.labels[:half]) * (n + 1) + _subset_sums(ones[:half])
        lacks = self._digitwise(lambda s, terms: s - _subset_sums(terms), total, self.labels[half:])
        lacks = lacks * (n + 1) + half - _subset_sums(ones[half:])
        order = np.argsort(lacks, kind="stable")
        first, end = (np.searchsorted(lacks[order], has, side) for side in ("left", "right"))
        lefts = np.repeat(np.arange(len(has)), end - first)
        rights = order[np.arange(len(lefts)) + (end - np.cumsum(end - first))[lefts]]
        numbers, words = lefts | rights << half, blank(len(lefts), 2, n)
        for j in range(n):
            words[:, j] = numbers >> j & 1
        return Table(words, 2)
