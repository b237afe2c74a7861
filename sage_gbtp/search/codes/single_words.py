r"""
This module exchanges single words of a binary code of one weight, if the words are few enough to look at each.

It counts for every word the codewords that are too near it, and looks for a larger code among the words with the
fewest. A word is held as the number with its bits.

EXAMPLES:

From seven words at distance 4, it finds the 14 planes of AG(3,2)::

    sage: import numpy
    sage: from sage_gbtp.search.codes.single_words import exchanged
    sage: words = numpy.array([[1, *numpy.roll([1, 1, 0, 1, 0, 0, 0], i)] for i in range(7)])
    sage: exchanged(words, 4r, 14r, 0r, lambda: False).shape
    (14, 8)
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from math import comb
from typing import Any

import numpy as np

from sage_gbtp.constructions.codes.sum_codes import numbers_of_weight
from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.core.table import Array
from sage_gbtp.search.codes._sweeping import Sweep
from sage_gbtp.search.engine.problem import Stop, run_in_slices

LONGEST = 25  # there is an entry for each of the 2^n words
MOST_BLOCKINGS = 2**26  # pairs of a codeword and a word that is too near it
FEWEST_EACH, MOST_EACH = 8, 32  # candidates for each codeword; between these, they are all the words that fit at once
FOR_A_LOOK, LEAST_WORK = 30, 10**8  # units of work that the search gets, for each look at a near word, and anyway
CHUNK = 2**20  # words that are listed at once


def _degree(n: int, d: int) -> int:
    r"""Return how many words of its weight are too near a word."""
    return sum(comb(n // 2, k) * comb(n - n // 2, k) for k in range(1, d // 2))


def is_within_reach(shape: CodeShape, words: Array) -> bool:
    r"""Return whether a code is one that :func:`exchanged` takes."""
    n, d, q = shape
    is_small = n <= LONGEST and 0 < len(words) * _degree(n, d) <= MOST_BLOCKINGS
    return q == 2 and d % 2 == 0 and is_small and not np.ptp(words.sum(axis=1))


def _too_near(numbers: Array, n: int, d: int, stop: Stop) -> Iterator[Array]:
    r"""Yield for each word those that swapping fewer than `d/2` of its ones for zeros gives; end if time is up."""
    bits = np.intc(1) << np.arange(n, dtype=np.intc)
    for chunk in np.array_split(numbers, min(len(numbers), len(numbers) * _degree(n, d) // CHUNK + 1)):
        if stop():
            return
        is_one, swaps = chunk[:, None] & bits > 0, []
        ones, zeros = (bits[np.nonzero(side)[1]].reshape(len(chunk), -1) for side in (is_one, ~is_one))
        for k in range(1, d // 2):
            off, on = (x[:, list(combinations(range(x.shape[1]), k))].sum(axis=2, dtype=np.intc) for x in (ones, zeros))
            swaps.append((off[:, :, None] | on[:, None, :]).reshape(len(chunk), -1))
        yield from chunk[:, None] ^ np.hstack(swaps)


def _candidates(code: Array, n: int, d: int, random: np.random.Generator, stop: Stop) -> Array:
    r"""Return the other words that have the fewest codewords too near them; ties go by lot."""
    blockers = np.zeros(2**n, dtype=np.uint16)
    for near in _too_near(code, n, d, stop):
        blockers[near] += 1
    alike = numbers_of_weight(n, bin(code[0]).count("1"))
    others = np.delete(alike, np.searchsorted(alike, code))
    ranks = blockers[others] + random.random(len(others))
    fitting = int(np.count_nonzero(ranks < 1))
    count = min(max(fitting, FEWEST_EACH * len(code)), MOST_EACH * len(code), len(others))
    return others[np.argpartition(ranks, count - 1)[:count]].astype(np.intc)


def exchanged(words: Array, d: int, enough: int, seed: Any, stop: Stop) -> Array:
    r"""Return no fewer words at distance ``d``; stop at ``enough``."""
    n, random = words.shape[1], np.random.default_rng(seed)
    code = (words @ 2 ** np.arange(n)).astype(np.intc)
    numbers, place = np.append(code, _candidates(code, n, d, random, stop)), np.full(2**n, -1, dtype=np.intc)
    place[numbers] = np.arange(len(numbers))
    clashes = [places[places >= 0] for places in map(place.take, _too_near(numbers, n, d, stop))]
    if len(clashes) < len(numbers):
        return words
    starts = np.cumsum([0, *map(len, clashes)], dtype=np.intc)
    sweep = Sweep(starts, np.concatenate(clashes), len(code), enough, int(random.integers(2**31)))
    run_in_slices(sweep, LEAST_WORK + FOR_A_LOOK * len(numbers) * _degree(n, d), stop)
    return numbers[np.flatnonzero(sweep.best)[: max(enough, len(code))], None] >> np.arange(n) & 1
