r"""Sage's group divisible, pairwise balanced and transversal designs, read as master designs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from itertools import combinations
from typing import Any

from sage.combinat.designs.incidence_structures import IncidenceStructure

from sage_gbtp.constructions.fundamental import Master
from sage_gbtp.core.arguments import sequence
from sage_gbtp.core.check import times
from sage_gbtp.core.table import InvalidDesignError


def read_master(name: str, design: Any) -> tuple[Master, list[Hashable]]:
    r"""
    Return a GDD of index 1, checked, with its points numbered group by group, and their labels.

    ``design`` is an incidence structure, or a pair of groups and blocks. Without
    groups each point is its own.

    EXAMPLES::

        sage: from sage_gbtp.designs.masters import read_master
        sage: read_master("master", ([[1], [2], [3]], [[1, 2], [1, 3]]))
        Traceback (most recent call last):
        ...
        InvalidDesignError: points 2 and 3 of master meet 0 times; points of different groups meet once
    """
    if isinstance(design, IncidenceStructure):
        groups = design.groups() if hasattr(design, "groups") else [[x] for x in design.ground_set()]
        blocks = design.blocks()
    elif isinstance(design, (tuple, list)) and len(design) == 2:
        groups, blocks = (
            [sequence(f"each item of {name} = (groups, blocks)", x) for x in sequence(name, part)] for part in design
        )
    else:
        raise TypeError(f"{name} must be a Sage design, or a pair of groups and blocks, not {design!r:.60}")
    labels = [x for group in groups for x in group]
    number = {label: x for x, label in enumerate(labels)}
    if len(number) < len(labels) or not all(x in number for block in blocks for x in block):
        raise InvalidDesignError(f"the groups of {name} must partition its points")
    owner = [i for i, group in enumerate(groups) for _ in group]
    numbered = [sorted(number[x] for x in block) for block in blocks if len(block) > 1]
    met = Counter(pair for block in numbered for pair in combinations(block, 2))
    for x, y in (*met, *combinations(range(len(labels)), 2)):
        if met[x, y] != (owner[x] != owner[y]):
            rule = "points of different groups meet once" if owner[x] != owner[y] else "points of a group never meet"
            raise InvalidDesignError(
                f"points {labels[x]!r} and {labels[y]!r} of {name} meet {times(met[x, y])}; {rule}"
            )
    return Master.of([[number[x] for x in group] for group in groups], numbered), labels


def read_td(name: str, design: Any) -> Master:
    r"""
    Return a transversal design, checked; point ``x`` of group ``i`` gets the number ``i * n + x``.

    EXAMPLES::

        sage: from sage_gbtp.designs.masters import read_td
        sage: read_td("td", designs.transversal_design(4, 3)).blocks[0].shape
        (9, 4)
    """
    master = read_master(name, design)[0]
    if len(set(map(len, master.groups))) != 1 or [blocks.shape[1] for blocks in master.blocks] != [len(master.groups)]:
        raise InvalidDesignError(f"{name} must be a transversal design: equal groups, and blocks that meet them all")
    return master
