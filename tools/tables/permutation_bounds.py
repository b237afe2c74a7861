"""Solve Tarnanen's linear programme for permutation codes exactly, for each length that is given and each distance.

Let x_C be the mean number of words of a code that differ from one of its words by a member of the class C. Then
chi(1) + sum x_C chi(C) >= 0 for each irreducible character chi, and the code has 1 + sum x_C words. Few of these
inequalities matter, so we add the worst violated ones until none is left.
"""

import sys
from functools import cache

from sage_gbtp.planning.codes.delsarte import programme_with, require

from storing import extend

BATCH = 4  # inequalities that are added at a time


@cache
def partitions(n, largest):
    """Return the partitions of n into parts of at most the largest."""
    return [(p, *rest) for p in range(min(n, largest), 0, -1) for rest in partitions(n - p, p)] if n else [()]


@cache
def character(beads, cycles):
    """Apply the rule of Murnaghan and Nakayama: a rim hook is a bead that jumps down to a free place."""
    if not cycles:
        return 1
    jumps = ((b, b - cycles[0]) for b in beads if b >= cycles[0] and b - cycles[0] not in beads)
    return sum(
        (-1) ** sum(low < b < high for b in beads) * character(beads - {high} | {low}, cycles[1:])
        for high, low in jumps
    )


def programme_bound(n, d):
    """Return the floor of the optimum."""
    classes = [cycles for cycles in partitions(n, n) if n - cycles.count(1) >= d]
    shapes = [frozenset(part + i for i, part in enumerate(reversed(shape))) for shape in partitions(n, n)]
    rows = sorted([character(beads, cycles) for cycles in [(1,) * n, *classes]] for beads in shapes)
    programme = programme_with([], len(classes))
    violated = [[sum(row[0] ** 2 for row in rows), *[-1] * len(classes)]]  # there are no more than n! words
    while violated:
        require(programme, violated[:BATCH])
        point = programme.optimizing_point()
        x = [int(value) for value in (point.divisor(), *point.coefficients())]
        slacks = sorted((sum(a * b for a, b in zip(row, x)) // row[0], row) for row in rows)
        violated = [row for slack, row in slacks if slack < 0]
    return sum(x) // x[0]


if __name__ == "__main__":
    for length in map(int, sys.argv[1:]):
        print(found := {f"{length} {d} {length}": programme_bound(length, d) for d in range(4, length)}, flush=True)
        extend("permutation_bounds", found)
