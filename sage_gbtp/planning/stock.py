r"""The designs that need no construction: stored starters, the paper's arrays and a user's ingredients."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from sage_gbtp.constructions.direct import frame_48, igbtp_33
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.table import Table
from sage_gbtp.database.figures import figures
from sage_gbtp.database.starters import stored
from sage_gbtp.planning.plan import Plan


def constant(table: Table) -> Callable[[], Table]:
    r"""
    Return a function that returns ``table``.

    EXAMPLES::

        sage: from sage_gbtp.planning.stock import Table, constant
        sage: constant(Table([[0]], 1))().shape
        (1, 1, 1)
    """
    return lambda: table


@cache
def stock() -> dict[Parameters, Plan]:
    r"""
    Return a plan for each design that comes with the package.

    EXAMPLES::

        sage: from sage_gbtp.planning.stock import Parameters, stock
        sage: stock()[Parameters.frame(3, [6] * 8)].step
        'the base blocks over Z_48 (Corollary 6.14)'
    """
    plans = [
        Plan(Parameters.parse(name), f"stored ({entry.origin()})", entry.table) for name, entry in stored().items()
    ]
    for record in figures().values():
        if record.kind and record.kind != "BlockArray":
            parameters = Parameters.of(record.table, record.kind, 1)
            plans.append(Plan(parameters, str(record.construction), constant(record.table)))
    plans += [
        Plan(Parameters.frame(3, [6] * 8), "the base blocks over Z_48 (Corollary 6.14)", frame_48),
        Plan(Parameters("IGBTP", 33, 16, 29, 1, ((9, 4, 5),)), "the base blocks of Corollary 6.10", igbtp_33),
    ]
    return {plan.parameters: plan for plan in plans}
