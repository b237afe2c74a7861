"""Improve the partitions of the binary words of one length and weight into codes of distance 4.

The arguments are the seconds for each partition, and the lengths. The aim is the largest sum of squares of the sizes.
A trial keeps the first classes of a partition, and takes one large code after another out of the rest: as unions of
orbits of a random group, then of its subgroups. Class i is written as the i-th letter.
"""

import sys
from itertools import count

import numpy as np

from sage_gbtp.constructions.codes.partitioning import class_sizes, words_of_weight
from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.core.permutation_groups import orbit_numbers
from sage_gbtp.search.codes._orbit_tests import Action
from sage_gbtp.search.codes._tabu import Tabu
from sage_gbtp.search.codes.random_groups import Groups, generated, pools_for
from sage_gbtp.search.workers import Deadline

from storing import extend

LETTERS = 26
WORK = 3000  # of the tabu search, for each orbit


class Peeling:
    """The words of one length and weight, and random groups on their positions."""

    def __init__(self, m, w, seed):
        self.m, self.bits = m, words_of_weight(m, w)
        self.groups = Groups(CodeShape(m, 4, 2), pools_for(CodeShape(m, 4, 2)), seed)
        self.random, self.words = self.groups.random, (self.bits + m).astype(np.uint8)

    def new_group(self):
        """Return a random group that fixes the symbols."""
        generators = self.groups.new(int(2 ** self.random.uniform(1, 7))).generators.copy()
        generators[:, self.m :] = self.m, self.m + 1
        return generated(generators, 2**7)

    def heavy_classes(self, labels, group):
        """Yield one large code after another from the words with no label, each a union of orbits of the group."""
        numbers, action = self.bits @ 2 ** np.arange(self.m), Action(group.elements, self.m, self.m - 4)
        moves = [np.searchsorted(numbers, self.bits @ 2 ** g[: self.m].astype(int)) for g in group.generators]
        _, first, orbit = np.unique(orbit_numbers(len(numbers), moves), return_index=True, return_inverse=True)
        sizes = np.array([action.measure(self.words, x) for x in first], dtype=np.intc)
        while len(free := np.flatnonzero((sizes > 0) & (np.bincount(orbit, labels >= 0) == 0))):
            tabu = Tabu(action, self.words[first[free]], sizes[free], 0, len(numbers), self.random.integers(2**31))
            tabu.run(WORK * len(free) * (10 + len(free) // 20))
            yield np.isin(orbit, free[np.asarray(tabu.best)[: tabu.best_length]])

    def trial(self, labels, group):
        """Complete a partition; a subgroup takes over once the classes get small. Return it with its last groups."""
        groups = []
        while (labels < 0).any():
            for chosen in self.heavy_classes(labels, group):
                last = np.count_nonzero(labels == labels.max()) if labels.max() >= 0 else 0
                if len(group.elements) > 1 and chosen.sum() < last * self.random.uniform(0.6, 0.95):
                    break
                labels[chosen] = labels.max() + 1
                groups.append(group)
            group = self.groups.subgroup(group)
        return labels, groups


def norm(labels):
    return int((np.bincount(labels) ** 2).sum()) if labels.max() < LETTERS else 0


def partition(m, w, stop, seed=0):
    """Return the class of each word in the best partition found. Groups with a large first class get a trial."""
    peeling, kept, firsts = Peeling(m, w, seed), [], [0]
    for turn in count():
        labels = np.full(len(peeling.bits), -1)
        if kept and stop():
            return kept[0][0]
        if kept and turn % 12 == 0:
            parent, groups = kept[min(int(peeling.random.exponential(1)), len(kept) - 1)]
            cut = peeling.random.integers(len(groups) * 2 // 3 + 1)
            labels, later = peeling.trial(np.where(parent < cut, parent, -1), groups[cut])
            kept.append((labels, groups[:cut] + later))
        else:
            group = peeling.new_group()
            firsts.append(sum(np.count_nonzero(x) for _, x in zip("1", peeling.heavy_classes(labels, group))))
            if len(firsts) > 12 and firsts[-1] >= np.quantile(firsts, 0.92):
                kept.append(peeling.trial(labels, group))
        kept = sorted(kept, key=lambda entry: -norm(entry[0]))[:5]


if __name__ == "__main__":
    for length in map(int, sys.argv[2:]):
        for weight in range(2, length // 2 + 1):
            before = sum(size**2 for size in class_sizes(length, weight))
            found = partition(length, weight, Deadline(float(sys.argv[1]) / (1 if weight > 3 else 4)), before)
            print(length, weight, before, norm(found), np.bincount(found).tolist(), flush=True)
            if norm(found) > before:
                extend("partitions", {f"{length} {weight}": "".join(chr(ord("a") + i) for i in found)})
