r"""
This module hunts for a large code under groups of its own choice.

The hunt keeps a few of the best codes for each order of group, and works in short jobs of these kinds.

- *Explore*: try new random groups.
- *Vary*: try a group that is near that of a kept code: a subgroup, an extension, or an extension of a subgroup.
- *Refine*: take a kept code, perhaps under a subgroup, and exchange some of its orbits.
- *Finish*: exchange single words of the best code.

A group first gets little work. If its code is among the best quarter at that *rung*, it gets three times as much.

EXAMPLES::

    sage: from sage_gbtp.search.codes.hunting import Hunt, CodeShape, explore
    sage: from sage_gbtp.search.codes.random_groups import pools_for
    sage: hunt = Hunt(CodeShape(12, 6, 2), 22, pools_for(CodeShape(12, 6, 2)))
    sage: explore(hunt, (0r, 0r), lambda: False).best.size
    22
"""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from functools import partial

import numpy as np

from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.core.table import Array
from sage_gbtp.search.codes.heavy_unions import Found, Orbits, without_symmetry
from sage_gbtp.search.codes.random_groups import Group, Groups, Pools, generated, trivial
from sage_gbtp.search.codes.single_words import exchanged, is_within_reach
from sage_gbtp.search.engine.problem import Stop

JOB = 2 * 10**8  # units of work, each of about a nanosecond
FOR_A_GROUP = 3 * 10**6  # what it takes to draw a small group
FIRST_RUNG, RUNGS = 400_000, 6
HISTORY, RISING = 200, 4  # of so many latest groups at a rung, one in so many goes on
KEPT = 3  # codes for each order of group, up to a factor of 2
LARGEST_GROUP = 2**17
MOST_PAIRS = 2**30  # of a base word and a word; verifying a code compares them all
Seed = tuple[int, ...]
Job = Callable[["Hunt", Seed, Stop], "Hunt"]  # takes what is known, and reports what it finds


class Hunt:
    r"""What a hunt has learnt. It ends at ``enough`` words."""

    def __init__(self, shape: CodeShape, enough: int, pools: Pools) -> None:
        r"""Begin with no word."""
        self.shape, self.enough, self.pools = shape, enough, pools
        self.best = without_symmetry(shape, np.empty((0, shape.n)))
        self.kept: dict[tuple[int, bool], list[Found]] = {}  # by the bits of the order, and whether refined
        self.history: list[list[int]] = [[] for _ in range(RUNGS)]  # the latest sizes at each rung

    def keep(self, found: Found, is_refined: bool) -> None:
        r"""Keep a code if it is among the best of its kind; of two equal ones, the later."""
        if not found.size:
            return
        key = found.order.bit_length(), is_refined
        others = [x for x in self.kept.get(key, ()) if x[:2] != found[:2]]
        self.kept[key] = sorted([found, *others], key=lambda x: -x.size)[:KEPT]
        self.best = max(found, self.best, key=lambda x: (x.size, -len(x.words)))

    def learn(self, other: Hunt) -> None:
        r"""Take in what a job has found."""
        for (_, is_refined), codes in other.kept.items():
            for found in codes:
                self.keep(found, is_refined)
        self.history = [(old + new)[-HISTORY:] for old, new in zip(self.history, other.history)]

    def blank(self) -> Hunt:
        r"""Return a hunt for a job to report in."""
        return Hunt(self.shape, self.enough, {})

    def snapshot(self) -> Hunt:
        r"""Return a copy for a job, which later finds leave as it is."""
        other = copy(self)
        other.kept = dict(self.kept)
        return other

    def pick(self, random: np.random.Generator, refined_too: bool) -> Found:
        r"""Return a kept code, most likely one of the largest."""
        codes = [x for (_, refined), codes in self.kept.items() for x in codes if refined_too or not refined]
        codes.sort(key=lambda x: (-x.size, random.random()))
        return codes[min(int(random.exponential(3 if refined_too else 6)), len(codes) - 1)] if codes else self.best


def _climb(orbits: Orbits, hunt: Hunt, report: Hunt, stop: Stop) -> None:
    r"""Give a group more work for as long as its code ranks high among those that have had as much; ties go by lot."""
    work = FIRST_RUNG + 30 * len(orbits.group) * hunt.shape.n
    for rung, (earlier, later) in enumerate(zip(hunt.history, report.history)):
        (orbits.improve if rung < 3 else orbits.polish)(work * 3**rung, hunt.enough, stop)
        later.append(orbits.size)
        sizes = np.array(earlier + later)
        rank = np.count_nonzero(sizes > orbits.size) + orbits.random.integers(np.count_nonzero(sizes == orbits.size))
        if rank >= len(sizes) // RISING or not 0 < orbits.size < hunt.enough or work * 3**rung > 2 * JOB or stop():
            break
    report.keep(orbits.found(), False)


def _try_groups(draw: Callable[[Hunt, Groups], Group], hunt: Hunt, seed: Seed, stop: Stop) -> Hunt:
    r"""Try one group after another, and return a report."""
    groups, report, work = Groups(hunt.shape, hunt.pools, seed), hunt.blank(), 0
    while work < JOB and report.best.size < hunt.enough and not stop():
        group = draw(hunt, groups)
        orbits = Orbits(hunt.shape, group.generators, groups.random, group.elements)
        _climb(orbits, hunt, report, stop)
        work += orbits.action.work + FOR_A_GROUP + 50 * group.elements.size
    return report


def _group_of(found: Found) -> Group:
    r"""Return the group of a code."""
    return generated(found.generators, found.order) or trivial(found.generators.shape[1])


def _new_group(hunt: Hunt, groups: Groups) -> Group:
    r"""Return a group whose order is near that of a kept code's group, or near the size of the best code."""
    if hunt.kept and groups.random.random() < 0.3:
        most = hunt.pick(groups.random, False).order * 2 ** groups.random.uniform(-1, 2)
    else:
        most = max(hunt.best.size, hunt.shape.n, hunt.shape.q) * 2 ** groups.random.uniform(-4.5, 3)
    return groups.new(int(np.clip(most, 2, LARGEST_GROUP)))


def _nearby_group(hunt: Hunt, groups: Groups) -> Group:
    r"""Return a group near that of a kept code."""
    group = _group_of(parent := hunt.pick(groups.random, False))
    if groups.random.random() < 0.7:
        group = groups.subgroup(group)
    most = parent.order * 2 ** groups.random.uniform(-1, 3.5) if groups.random.random() < 0.85 else 0
    return groups.enlarged(group, int(min(most, LARGEST_GROUP)))


def _by_sweeps(hunt: Hunt, words: Array, group: Group, seed: Seed, stop: Stop) -> Found | None:
    r"""Exchange single words, if all words of their kind can be looked at."""
    if len(group.elements) > 1 or not is_within_reach(hunt.shape, words):
        return None
    return without_symmetry(hunt.shape, exchanged(words, hunt.shape.d, hunt.enough, seed, stop))


def _by_tabu(hunt: Hunt, words: Array, group: Group, seed: Seed, stop: Stop) -> Found:
    r"""Exchange orbits for some that are gathered at random."""
    orbits = Orbits(hunt.shape, group.generators, seed, group.elements)
    orbits.take(words)
    orbits.polish(JOB + 300 * words.size, hunt.enough, stop)
    return orbits.found()


#: Each takes the words of a code and a group that keeps it, and gives no fewer words. The first that applies is used.
EXCHANGES = [_by_sweeps, _by_tabu]


def _polished(hunt: Hunt, found: Found, subgroup_of: Callable[[Group], Group], seed: Seed, stop: Stop) -> Hunt:
    r"""Return the report of exchanging the orbits of a code under a subgroup, unless they are too many to verify."""
    report, group = hunt.blank(), subgroup_of(whole := _group_of(found))
    if not 0 < found.size**2 <= MOST_PAIRS * len(group.elements):
        return report
    words = found.all_words(whole.elements)
    result = next(filter(None, (exchange(hunt, words, group, seed, stop) for exchange in EXCHANGES)))
    if result.size > found.size or len(result.words) <= len(found.words):
        report.keep(result, True)
    return report


def refine(hunt: Hunt, seed: Seed, stop: Stop) -> Hunt:
    r"""Exchange the orbits of a kept code, under its group or a subgroup."""
    groups = Groups(hunt.shape, hunt.pools, seed)
    found, is_split = hunt.pick(groups.random, True), groups.random.random() < 0.65
    return _polished(hunt, found, lambda group: groups.subgroup(group) if is_split else group, seed, stop)


def filled(hunt: Hunt, found: Found, seed: Seed, stop: Stop) -> Hunt:
    r"""Add single words to a code, and exchange a few."""
    return _polished(hunt, found, lambda _: trivial(hunt.shape.n + hunt.shape.q), seed, stop)


def finish(hunt: Hunt, seed: Seed, stop: Stop) -> Hunt:
    r"""Fill the best code; one that is too large for that is refined."""
    return refine(hunt, seed, stop) if hunt.best.size**2 > MOST_PAIRS else filled(hunt, hunt.best, seed, stop)


def under_one_group(generators: Array, hunt: Hunt, seed: Seed, stop: Stop) -> Hunt:
    r"""Search afresh under a given group. The work doubles with each job, and then starts small again."""
    orbits, report = Orbits(hunt.shape, generators, seed), hunt.blank()
    work = (JOB // 32 + 300 * len(orbits.group) * hunt.shape.n) << seed[-1] % 8
    orbits.improve(work // 4, hunt.enough, stop)
    orbits.polish(work, hunt.enough, stop)
    report.keep(orbits.found(), False)
    return report


explore, vary = partial(_try_groups, _new_group), partial(_try_groups, _nearby_group)
ROUND: list[Job] = [explore, explore, vary, explore, vary, refine, vary, refine]
