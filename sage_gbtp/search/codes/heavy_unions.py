r"""
This module makes a code larger among the unions of orbits of one group.

An orbit is *good* if it is itself a code of the distance asked for. Two good orbits *clash* if a word of one is too
near a word of the other. One step serves all searches: free some orbits of the code, gather good orbits that do not
clash with the rest, and choose a heavy set among them by tabu search. From no code it finds one. With no symmetry it
adds single words, and exchanges a few.

EXAMPLES:

The squares modulo 11 and their shifts are at distance 6::

    sage: from sage_gbtp.search.codes.heavy_unions import Orbits, CodeShape
    sage: orbits = Orbits(CodeShape(11, 6, 2), [[*range(1, 11), 0, 11, 12]])
    sage: orbits.improve(10**6, 11, lambda: False)
    sage: orbits.found().size, len(orbits.found().words)
    (11, 1)
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.limits import TooLargeError
from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.core.permutation_groups import Chain
from sage_gbtp.core.table import Array
from sage_gbtp.search.codes._gathering import Gatherer
from sage_gbtp.search.codes._orbit_tests import Action
from sage_gbtp.search.codes._small_groups import closure, cycle_types
from sage_gbtp.search.codes._tabu import Tabu
from sage_gbtp.search.engine.problem import Stop, run_in_slices

MOST_SYMMETRIES = 500_000
FEWEST_CANDIDATES, MOST_CANDIDATES = 40, 6000  # the good orbits among which a step chooses
MOST_FREED = 1500  # orbits
MOST_CELLS, MOST_MOVERS = 2048, 2**20  # the limits on nq, and on nq times the symmetries whose agreements are counted
STARTS = 64  # symmetries, one or two of which a gathered word is made to have
SURE_WORK = 10**7  # which each half of a step gets even if time is up, so that there is some code


class Found(NamedTuple):
    r"""A union of orbits, as arrays of bytes: the generators of a group of this ``order``, and the base words."""

    size: int
    order: int
    generators: Array
    words: Array

    def all_words(self, group: Array) -> Array:
        r"""Return the words of all the orbits, given the elements of the group."""
        count, n = self.words.shape
        tiles = Action(group, n, 0).lay_out(self.words + np.uint8(n), self.size, np.empty(count, dtype=np.intc))
        return np.transpose(tiles, (0, 2, 1)).reshape(-1, n)[: self.size] - np.uint8(n)


def without_symmetry(shape: CodeShape, words: Array) -> Found:
    r"""Return some words as the orbits of the trivial group."""
    return Found(len(words), 1, np.empty((0, shape.n + shape.q), dtype=np.uint8), words.astype(np.uint8))


def sized_group(shape: CodeShape, generators: Any) -> tuple[Array, int]:
    r"""Return some generators as bytes, and the order of their group, unless it is past the limit."""
    degree = shape.n + shape.q
    if (order := Chain(generators, degree, MOST_SYMMETRIES).order) > MOST_SYMMETRIES:
        raise TooLargeError(f"a search for a code takes a group of order up to {MOST_SYMMETRIES}")
    return np.array(generators, dtype=np.uint8).reshape(-1, degree), order


def _of_each_type(group: Array, n: int, random: np.random.Generator) -> Array:
    r"""Return the numbers of some symmetries other than the identity, with each cycle type equally likely."""
    types = cycle_types(group[1:], n)
    _, kinds, counts = np.unique(types, return_inverse=True, return_counts=True)
    chances = np.cumsum(1 / counts[kinds])
    return 1 + np.searchsorted(chances, random.random(STARTS) * chances[-1]) if len(types) else kinds


class Orbits:
    r"""A code that grows as a union of orbits of the group of ``generators``. A unit of work is about a nanosecond."""

    def __init__(self, shape: CodeShape, generators: Any, seed: Any = 0, group: Array | None = None) -> None:
        r"""Begin with no word. ``group`` lists the symmetries, if the caller has done so."""
        (n, d, q), self.shape, self.random = shape, shape, np.random.default_rng(seed)
        self.generators = np.array(generators, dtype=np.uint8).reshape(-1, n + q)
        self.group = closure(self.generators, MOST_SYMMETRIES) if group is None else group
        self.action = Action(self.group, n, n - d)
        self.words, self.sizes = np.empty((0, n), dtype=np.uint8), np.empty(0, dtype=np.intc)
        # Counting pays where a word can agree too often well before it is complete.
        watched = min(len(self.group), MOST_MOVERS // (n * q), 2**15) if 2 * d > n + 2 and n * q <= MOST_CELLS else 0
        starts = _of_each_type(self.group, n, self.random).astype(np.intc)
        self.gatherer = Gatherer(self.action, starts, watched, self._seed())

    def _seed(self) -> int:
        r"""Return a seed for a kernel."""
        return int(self.random.integers(2**31))

    @property
    def size(self) -> int:
        r"""Return the number of words."""
        return int(self.sizes.sum())

    def found(self) -> Found:
        r"""Return the code so far."""
        return Found(self.size, len(self.group), self.generators, self.words - np.uint8(self.shape.n))

    def _tiles(self, chosen: Any) -> Array:
        r"""Return the words of some of the orbits, in tiles."""
        sizes = self.sizes[chosen].copy()
        return np.asarray(self.action.lay_out(self.words[chosen], int(sizes.sum()), sizes))

    def take(self, words: Array) -> None:
        r"""Start from all the words of a code that the group keeps."""
        words = np.ascontiguousarray(words + np.uint8(self.shape.n))
        self.action.lay_out(words, len(words), sizes := np.empty(len(words), dtype=np.intc))
        self.words, self.sizes = words[sizes > 0], sizes[sizes > 0]

    def _to_free(self, share: float, most: int) -> Array:
        r"""Mark about this share of the orbits: those whose base words are nearest to one of them."""
        is_free, count = np.zeros(len(self.words), dtype=bool), int(share * len(self.words) + self.random.random())
        if count:
            distances = (self.words != self.random.choice(self.words)).sum(axis=1)
            is_free[np.argsort(distances + 4 * self.random.random(len(distances)))[: min(count, most)]] = True
        return is_free

    def _light_symbol(self) -> int:
        r"""Return a symbol to keep light, or -1. Binary words of one weight get the even distances for nothing."""
        n, d, q = self.shape
        if q > 2 or d % 2 or self.random.random() < 0.2:
            return -1
        return int(2 * np.count_nonzero(self.words > n) < self.words.size)

    def improve(self, work: int, enough: int, stop: Stop, share: float = 1) -> None:
        r"""Free this ``share`` of the orbits, and put no fewer words in their place; stop at ``enough``."""
        for_each = (len(self.group) // 64 + 1) * 2 * self.shape.n * (30 + min(len(self.words), 100))
        room = int(np.clip(work // for_each, FEWEST_CANDIDATES, MOST_CANDIDATES))
        is_free = self._to_free(share, min(MOST_FREED, room))
        words = np.vstack([self.words[is_free], np.empty((room, self.shape.n), dtype=np.uint8)])
        sizes = np.append(self.sizes[is_free], np.empty(room, dtype=np.intc))
        freed, lacking = len(words) - room, enough - int(self.sizes[~is_free].sum())
        self.gatherer.begin(self._tiles(~is_free), words, sizes, freed, self._light_symbol())
        run_in_slices(self.gatherer, work, lambda: self.gatherer.work >= SURE_WORK and stop())
        count = self.gatherer.count
        tabu = Tabu(self.action, words[:count], sizes[:count], freed, lacking, self._seed())
        run_in_slices(tabu, work, lambda: tabu.work >= SURE_WORK and stop())
        best = np.asarray(tabu.best)[: tabu.best_length]
        self.words = np.vstack([self.words[~is_free], words[best]])
        self.sizes = np.append(self.sizes[~is_free], sizes[best])

    def polish(self, work: int, enough: int, stop: Stop) -> None:
        r"""Take steps of all sizes, for about so much work."""
        end = self.action.work + work
        while self.action.work < end and self.size < enough and not stop():
            piece, share = int(work * 30 ** -self.random.random() / 3), (len(self.words) + 2) ** -self.random.random()
            self.improve(piece, enough, stop, min(1, 1.5 * share))
            self.action.work += 200_000  # what Python takes
