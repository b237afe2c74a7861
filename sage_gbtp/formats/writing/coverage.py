r"""
This module tabulates what the planner can build. The manual's table comes from here.

EXAMPLES::

    sage: from sage_gbtp.formats.writing.coverage import coverage
    sage: sheet = coverage(20)
    sage: list(zip(sheet.header, sheet.lines[0]))[:4]
    [('family', 'GBTD_1(3,m)'), ('sizes', 'odd m'), ('built', '8 of 10'), ('impossible', '3, 5')]
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from sage_gbtp.constructions.fields import is_field_order
from sage_gbtp.core.arguments import integer
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.formats.writing.views import Sheet
from sage_gbtp.planning.facts import citation, impossibility
from sage_gbtp.planning.rules import default_planner

MOST_ROWS = 10_000
LISTED = 24  # runs of sizes in one cell
LACKING = ("impossible", "only cited", "unknown")  # the columns for what we do not build


def _design(k: int, lambd: int) -> Callable[[int], Parameters]:
    r"""Return the parameters of a family of GBTDs by its number of rows."""
    return partial(Parameters.gbtd, k, lambd=lambd)


class Family(NamedTuple):
    r"""A family of designs with one for each number of rows `m` that it admits."""

    name: str
    sizes: str  # the admissible m, in words
    admits: Callable[[int], bool]
    parameters: Callable[[int], Parameters]


FAMILIES = [
    Family("GBTD_1(3,m)", "odd m", lambda m: m % 2 == 1, _design(3, 1)),
    Family("GBTP({2,3*}), m rows", "m >= 4", lambda m: m >= 4, Parameters.one_triple_packing),
    Family("the same, hole 9", "m >= 14", lambda m: m >= 14, partial(Parameters.one_triple_packing, hole=9)),
    Family("the same, hole 11", "m >= 17", lambda m: m >= 17, partial(Parameters.one_triple_packing, hole=11)),
    Family("GBTP of triples, m rows", "even m >= 6", lambda m: m >= 6 and m % 2 == 0, Parameters.triple_packing),
    *(Family(f"GBTD_{k - 1}({k},m)", "all m", lambda m: True, _design(k, k - 1)) for k in (2, 3, 4, 5, 6)),
    Family("GBTD_(m-1)(m,m)", "prime powers", is_field_order, lambda m: Parameters.gbtd(m, m, m - 1)),
    Family("GBTD_1(4,m)", "m = 1 mod 3", lambda m: m % 3 == 1, _design(4, 1)),
    Family("GBTD_1(5,m)", "prime powers 1 mod 20", lambda m: m % 20 == 1 and is_field_order(m), _design(5, 1)),
    Family("GBTD_1(6,m)", "prime powers 1 mod 30", lambda m: m % 30 == 1 and is_field_order(m), _design(6, 1)),
]


def _runs(sizes: list[int], admissible: list[int]) -> str:
    r"""Return sizes as text; ``a..b`` stands for all the ``admissible`` sizes from `a` to `b`, if three or more."""
    if not sizes:
        return "-"
    rank = {m: i for i, m in enumerate(admissible)}
    runs: list[list[int]] = []
    for m in sizes:
        if runs and rank[m] == rank[runs[-1][-1]] + 1:
            runs[-1].append(m)
        else:
            runs.append([m])
    parts = [f"{run[0]}..{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
    if len(parts) > LISTED:
        parts[LISTED:] = ["..."]
    return ", ".join(parts)


def _why_lacking(p: Parameters) -> str:
    r"""Say of a design that we cannot build whether it is impossible, only cited, or unknown."""
    if impossibility(p):
        return "impossible"
    return "only cited" if citation(p) else "unknown"


def coverage(up_to: int) -> Sheet:
    r"""Return for each family how many sizes up to ``up_to`` rows we build, and those that we do not."""
    lines, find, up_to = [], default_planner().find, integer("--up-to", up_to, 1, MOST_ROWS)
    for name, sizes, admits, parameters in FAMILIES:
        admissible = list(filter(admits, range(1, up_to + 1)))
        lacking: dict[str, list[int]] = {why: [] for why in LACKING}
        for m in admissible:
            if not find(p := parameters(m)):
                lacking[_why_lacking(p)].append(m)
        built = len(admissible) - sum(map(len, lacking.values()))
        runs = [_runs(lacking[why], admissible) for why in LACKING]
        lines.append([name, sizes, f"{built} of {len(admissible)}", *runs])
    return Sheet("", ["family", "sizes", "built", *LACKING], lines)
