r"""
Random groups of symmetries, of a given order at most, for a code of length `n` on `q` symbols. None needs GAP.

A group starts as a random subgroup of an affine, projective, Mathieu or wreath group. It acts on the positions and on
the symbols through the cosets of its own subgroups, or two such groups act on one each. It then grows by random
permutations that normalise it, which gives the products, and the extensions by multipliers and automorphisms.

EXAMPLES::

    sage: from sage_gbtp.search.codes.random_groups import Groups, CodeShape, pools_for
    sage: group = Groups(CodeShape(12, 8, 6), pools_for(CodeShape(12, 8, 6)), 0r).new(500)
    sage: len(group.elements) <= 500, group.elements.shape[1]
    (True, 18)
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from math import gcd
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.constructions.codes.group_codes import affine_a7, affine_group, mathieu, projective_group
from sage_gbtp.constructions.fields import Field, is_field_order
from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.core.table import Array
from sage_gbtp.search.codes._orbit_tests import KEYS
from sage_gbtp.search.codes._small_groups import closure, conjugator, cycle_types

POOL = 64  # random elements that stand for a large group
WREATH = 8  # the most blocks of a wreath product, and the most points in a block
TRIES = 6  # for a subgroup that is small enough, and for a permutation that enlarges a group
CHOICES = 100  # images that are tried for a generator, in the search for an automorphism
Pools = dict[int, list[Array]]  # by their degree, random elements of each large group


class Group(NamedTuple):
    r"""The generators and the elements of a group, as rows of bytes."""

    generators: Array
    elements: Array


def generated(generators: Array | list[Array], most: int) -> Group | None:
    r"""Return the group of some generators, unless it has more than ``most`` elements."""
    rows = np.ascontiguousarray(generators, dtype=np.uint8)
    return None if (elements := closure(rows, most)) is None else Group(rows, elements)


def _extended(group: Group, g: Array, most: int) -> Group | None:
    r"""Return a group with one more generator, if that makes it larger but leaves it ``most`` elements or fewer."""
    larger = generated([*group.generators, g], most)
    return larger if larger and len(larger.elements) > len(group.elements) else None


def trivial(degree: int) -> Group:
    r"""Return the group of the identity."""
    return Group(np.empty((0, degree), dtype=np.uint8), np.arange(degree, dtype=np.uint8)[None])


def _wreath(points: int, blocks: int) -> list[Array]:
    r"""Return generators of the group that permutes some blocks, and the points within each."""
    items = np.arange(points * blocks).reshape(blocks, points)
    turned, swapped, exchanged = items.copy(), items.copy(), items.copy()
    turned[0], swapped[0, :2], exchanged[:2] = np.roll(items[0], 1), items[0, 1::-1], items[1::-1]
    return [g.ravel() for g in (turned, swapped, exchanged, np.roll(items, 1, axis=0))]


def _large_groups(degree: int) -> Iterator[list[Array]]:
    r"""Yield generators of the affine, projective, Mathieu and wreath groups on so many points."""
    for f in filter(is_field_order, range(degree + 1)):
        for k in range(1, degree.bit_length() + 1):
            if f**k == degree:
                yield affine_group(k, f, Field(f).degree)
            if k > 1 and (f**k - 1) // (f - 1) == degree:
                yield projective_group(k, f, Field(f).degree)
    if degree in (12, 16, 24):
        yield affine_a7() if degree == 16 else mathieu(degree)
    yield from (_wreath(a, degree // a) for a in range(2, WREATH + 1) if degree % a == 0 and degree <= a * WREATH)


@cache
def _pools_on(degree: int) -> list[Array]:
    r"""Return random elements of each large group on so many points, by the product replacement algorithm."""
    random, pools = np.random.default_rng(degree), []
    for generators in _large_groups(degree):
        pool = np.resize(np.array(generators, dtype=np.uint8), (POOL, degree))
        for i, step in random.integers((0, 1), POOL, (12 * POOL, 2)).tolist():
            pool[i] = pool[i][pool[(i + step) % POOL]]
        pools.append(pool)
    return pools


def pools_for(shape: CodeShape) -> Pools:
    r"""Return the large groups that may serve for a shape. This needs Sage's fields, unlike all that follows."""
    return {degree: pools for degree in range(2, max(shape.n, shape.q) + 2) if (pools := _pools_on(degree))}


def _names(elements: Array) -> Array:
    r"""Return a number that names each permutation."""
    return KEYS[np.arange(elements.shape[-1]), elements].sum(axis=-1)


def _powers(g: Array) -> Array:
    r"""Return the powers of a permutation, or only the identity if there are very many."""
    return (generated([g], 5000) or trivial(len(g))).elements


def _prime_powers(order: int) -> Iterator[int]:
    r"""Yield the coprime prime powers whose product is ``order``. Sage may not factor on the thread of a worker."""
    for p in range(2, order + 1):
        if order % p == 0:
            yield (part := gcd(order, p ** order.bit_length()))
            order //= part
        if order == 1:
            return


def _on_cosets(group: Group, subgroup: Array) -> Array:
    r"""Return how the generators of a group permute the cosets of a subgroup, which is given by its elements."""
    members, number, images = [subgroup[0]], {int(_names(subgroup).min()): 0}, []
    for member in members:  # the list grows as we go
        products = group.generators[:, member]
        for product, name in zip(products, _names(products[:, subgroup]).min(axis=1).tolist()):
            if name not in number:
                number[name] = len(members)
                members.append(product)
            images.append(number[name])
    return np.reshape(images, (len(members), -1)).T


class Groups:
    r"""A seeded source of groups for codes of one shape."""

    def __init__(self, shape: CodeShape, pools: Pools, seed: Any) -> None:
        r"""Keep the shape, and the large groups of :func:`pools_for`."""
        self.shape, self.pools, self.degree = shape, pools, int(shape.n + shape.q)
        self.random = np.random.default_rng(seed)

    def _one_of(self, rows: Array | list[Array]) -> Array:
        r"""Return a random row."""
        return rows[self.random.integers(len(rows))]

    def _power_of(self, g: Array) -> Array:
        r"""Return a random power of a permutation; each order but 1 is equally likely."""
        powers = _powers(g)
        steps = [step for step in range(1, len(powers) // 2 + 1) if len(powers) % step == 0]
        return powers[steps[self.random.integers(len(steps))]] if steps else powers[0]

    def _abstract(self, points: int, most: int) -> Group:
        r"""Return a random subgroup of a large group, whose degree mostly goes into ``points`` with little left."""
        degrees = np.array([degree for degree in self.pools if degree <= points + 1])
        weights = np.where(degrees > points, 0.1, (1 - points % degrees / points) ** 6 * np.sqrt(degrees / points))
        degree = int(self.random.choice(degrees, p=weights / weights.sum()))
        pool, group = self._one_of(self.pools[degree]), trivial(degree)
        for _ in range(TRIES * 2):
            g = self._power_of(self._one_of(pool)[self._one_of(pool)][self._one_of(pool)])
            group = _extended(group, g, most) or group
            if len(group.generators) > 2 or 4 * len(group.elements) > most:
                break
        return group

    def subgroup(self, group: Group) -> Group:
        r"""Return a random subgroup, which is a proper one unless the group is trivial."""
        found = trivial(group.elements.shape[1])
        for _ in range(self.random.integers(1, TRIES + 1)):
            g = self._power_of(self._one_of(group.elements))
            found = _extended(found, g, max(len(group.elements) // 2, 1)) or found
        return found

    def _actions(self, group: Group) -> list[Array]:
        r"""Return the generators in some transitive actions of a group: on its orbits, and on cosets."""
        firsts = group.elements.min(axis=0)
        orbits = (np.flatnonzero(firsts == first) for first in np.unique(firsts))
        actions = [np.searchsorted(orbit, group.generators[:, orbit]) for orbit in orbits]
        subgroups = [self.subgroup(group).elements for _ in range(TRIES)]
        large = [x for x in subgroups if len(group.elements) <= len(x) * max(self.shape.n, self.shape.q)]
        return actions + [_on_cosets(group, elements) for elements in large if len(group.generators)]

    def _filled(self, actions: list[Array], points: int) -> Array:
        r"""Return the generators on so many points, as some actions side by side; they mostly have few orbits."""
        count, fills = len(actions[0]), []
        for _ in range(self.random.integers(1, 4)):
            parts, left = [], points
            while left:
                fitting = [action for action in actions if action.shape[1] <= left] + [np.zeros((count, 1), int)]
                luck = self.random.random(len(fitting)) * [action.shape[1] for action in fitting]
                parts.append(fitting[luck.argmax()] + points - left)
                left -= parts[-1].shape[1]
            fills.append(parts)
        return np.hstack(min(fills, key=len))

    def _seed(self, most: int) -> Group | None:
        r"""Return a group that acts on both the positions and the symbols, or a product of groups on one each."""
        (n, _, q), identity = self.shape, np.arange(self.degree)
        if self.random.random() < (0.5 if q > 2 else 0.3):
            actions = self._actions(self._abstract(n if self.random.random() < 0.6 or q < 4 else q, most))
            return generated(np.hstack([self._filled(actions, n), n + self._filled(actions, q)]), most)
        generators, left = np.empty((0, self.degree)), most
        for start, points in self.random.permutation([(0, n), (n, q)])[: self.random.integers(1, 3)].tolist():
            factor = self._abstract(points, left)
            rows = np.tile(identity, (len(factor.generators), 1))
            rows[:, start : start + points] = start + self._filled(self._actions(factor), points)
            generators, left = np.vstack([generators, rows]), left // len(factor.elements)
        return generated(generators, most)

    def _is_promising(self, elements: Array) -> bool:
        r"""Return whether no symmetry of these makes an average word agree too often, in its fixed positions alone."""
        (n, d, q), is_fixed = self.shape, elements == np.arange(self.degree, dtype=np.uint8)
        cells = np.count_nonzero(is_fixed[:, :n], axis=1) * np.count_nonzero(is_fixed[:, n:], axis=1)
        return bool(cells.max(initial=0) <= q * (n - d))

    def _normalising(self, group: Group, types: Array) -> Array | None:
        r"""Return a random permutation that takes each generator to itself, or to another element of its type."""
        n, order = self.shape.n, self.random.permutation(self.degree).astype(np.uint8)
        after, identity = group.generators.copy(), group.elements[0]
        if not len(after):
            x = np.concatenate([order[order < n], order[order >= n]])
        elif self.random.random() < 0.4:
            x = conjugator(group.generators, after, group.generators[-1:], len(after), n, order)
        else:
            for count, kind in enumerate(cycle_types(group.generators, n), 1):
                alike = np.flatnonzero(types == kind)
                choices = group.elements[alike[self.random.integers(len(alike), size=min(CHOICES, 2 * len(alike)))]]
                if (x := conjugator(group.generators, after, choices, count, n, order)) is None:
                    break
            return x
        alone = (identity < n) == (self.random.random() < 0.5)  # a centralising permutation may leave one side be
        return np.where(alone, x, identity) if self.random.random() < 0.4 else x

    def enlarged(self, group: Group, most: int) -> Group:
        r"""Return a group with normalising permutations added, for as long as it can have ``most`` elements."""
        types, tries = None, 2 * TRIES
        while tries and 2 * len(group.elements) <= most:
            tries, types = tries - 1, cycle_types(group.elements, self.shape.n) if types is None else types
            if (x := self._normalising(group, types)) is None or len(powers := _powers(x)) == 1:
                continue
            parts = [powers[len(powers) // part] for part in _prime_powers(len(powers))]  # of prime power order
            luck = self.random.random(len(parts)) * np.count_nonzero(np.array(parts) != powers[0], axis=1)
            g = self._power_of(parts[luck.argmax()])
            larger = _extended(group, g, most) if self._is_promising(g[None]) else None
            if larger and self._is_promising(larger.elements[1:]):
                group, types, tries = larger, None, 2 * TRIES
        return group

    def new(self, most: int) -> Group:
        r"""Return a group of at most so many symmetries."""
        seeds = (self._seed(most) for _ in range(TRIES))
        seed = next((x for x in seeds if x and self._is_promising(x.elements[1:])), trivial(self.degree))
        return self.enlarged(seed, most) if self.random.random() < 0.8 else seed
