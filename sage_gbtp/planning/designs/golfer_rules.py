r"""
Rules for resolvable packings: `n` partitions of `km` points into blocks of `k`, with no pair twice.

These are the schedules of the social golfer problem, and are not in [CKLW2013]_. Where we can, we take one
whose rows are even. Otherwise a plan calls it a resolvable packing, RP, and never a GBTP.

EXAMPLES:

Thirty-two players in fours, for nine rounds::

    sage: from sage_gbtp.core.parameters import Parameters
    sage: from sage_gbtp.planning.rules import default_planner
    sage: print(default_planner().find(Parameters.resolvable_packing(4, 8, 9)).explain())
    GBTP_1(32, 8 x 9): a transversal design, then a packing within each group
      DRTD(4,8): a TD(6,8) from finite fields (Proposition 4.10)
      RP_1(8, 2 x 1): one partition
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from sage_gbtp.constructions.designs.golfers import (
    first_columns,
    one_partition,
    parallel_classes,
    square_lines,
    with_groups_filled,
)
from sage_gbtp.constructions.designs.transversal import has_transversal_design
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.planning.designs.index_rules import resolvable_designs
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.planner import Planner
from sage_gbtp.planning.stock import stock
from sage_gbtp.starters.stored import stored


def transversal_classes(planner: Planner, k: int, m: int, n: int) -> Plan | None:
    r"""Plan `n \leq m` or more parallel classes of a TD(k,m); those of a DRTD have even rows."""
    if plan := planner.find(Parameters.drtd(k, m)):
        return plan
    if not has_transversal_design(k + 1, m):
        return None
    step = f"parallel classes of a TD({k},{m})"
    return Plan(Parameters.resolvable_packing(k, m, n), step, partial(parallel_classes, k, m, n))


def _filled_groups(planner: Planner, p: Parameters) -> Plan | None:
    r"""Plan `n = m + r`, from a resolvable TD(k,m) and a packing with `r` columns on the `m` points of a group."""
    k, m, n = p.k, p.rows, p.columns
    inner = None if m % k else planner.find(Parameters.resolvable_packing(k, m // k, n - m))
    if inner and (classes := transversal_classes(planner, k, m, m)):
        is_even = classes.parameters.kind == "DRTD" and n - m <= k
        step = "a transversal design, then a packing within each group"
        return Plan(p._replace(kind="GBTP") if is_even else p, step, with_groups_filled, (classes, inner))
    return None


def _stored_packings(k: int, m: int) -> list[Plan]:
    r"""Return the stored packings of index 1 whose ``m`` rows all have blocks of ``k``, the shortest first."""
    packings = [
        p
        for p, entry in stored().items()
        if (p.points, p.rows, p.lambd, p.holes) == (k * m, m, 1, ()) and entry.block_sizes() == {k}
    ]
    return [stock()[p] for p in sorted(packings, key=lambda p: p.columns)]


def _candidates(planner: Planner, p: Parameters) -> Iterator[Plan | None]:
    r"""Yield packings with the blocks of ``p`` that may have enough columns."""
    k, m, n = p.k, p.rows, p.columns
    yield transversal_classes(planner, k, m, n) if n <= m else _filled_groups(planner, p)
    yield from _stored_packings(k, m)
    if k == 3 and (triples := Parameters.triple_packing(m)).all_triples:
        yield planner.find(triples)
    yield from resolvable_designs(planner, k, m, 1)
    if k == m >= 3:
        yield Plan(Parameters.resolvable_packing(k, k, 3), "the lines of a Latin square", partial(square_lines, k))


def _stays_even(plan: Plan, n: int) -> bool:
    r"""Return whether the first ``n`` columns of a design are known to have even rows."""
    p = plan.parameters
    return p.kind in ("GBTD", "GBTP", "DRTD") and (p.columns == n or p.columns <= p.rows)


def no_pair_twice(planner: Planner, p: Parameters) -> Plan | None:
    r"""Plan a resolvable packing as the first columns of a design, a transversal design or a stored packing."""
    if p.columns * (p.k - 1) >= p.points:  # a point would need more partners than there are
        return None
    if p.columns == 1:
        return Plan(p, "one partition", partial(one_partition, p.k, p.rows))
    plans = [plan for plan in _candidates(planner, p) if plan and plan.parameters.columns >= p.columns]
    if not plans:
        return None
    plan = min(plans, key=lambda plan: not _stays_even(plan, p.columns))
    if plan.parameters.columns == p.columns and plan.parameters.kind != "DRTD":
        return plan
    shorter = p._replace(kind="GBTP") if _stays_even(plan, p.columns) else p
    return Plan(shorter, f"the first {p.columns} columns", partial(first_columns, n=p.columns), (plan,))
