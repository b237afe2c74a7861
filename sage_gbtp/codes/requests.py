r"""What the catalogue functions of codes and of designs share: their options and their messages."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage_gbtp.codes.saved import Saved
from sage_gbtp.core.arguments import flag, sequence
from sage_gbtp.core.kinds import narrowest
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.planning.finder import Planner
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.planner import default_planner, planner_with
from sage_gbtp.planning.stock import constant


class Explanation(str):
    r"""Text that shows with its line breaks at the prompt."""

    def __repr__(self) -> str:
        r"""Return the text itself."""
        return str(self)


def check_options(existence: Any, explain_construction: Any, check: Any) -> None:
    r"""
    Check the flags of a catalogue function.

    EXAMPLES::

        sage: from sage_gbtp.codes.requests import check_options
        sage: check_options(True, True, True)
        Traceback (most recent call last):
        ...
        ValueError: existence and explain_construction cannot both be True
    """
    flag("check", check)
    if flag("existence", existence) & flag("explain_construction", explain_construction):
        raise ValueError("existence and explain_construction cannot both be True")


def planner_for(ingredients: Any) -> Planner:
    r"""
    Return a planner that has the user's designs at hand; each is checked again first.

    EXAMPLES::

        sage: from sage_gbtp.codes.requests import planner_for
        sage: planner_for([7])
        Traceback (most recent call last):
        ...
        TypeError: ingredients must be a list of designs or codes of this package, and 7 is none
    """
    plans = []
    for design in [ingredients] if isinstance(ingredients, Saved) else sequence("ingredients", ingredients or ()):
        if not isinstance(design, Saved):
            raise TypeError(
                f"ingredients must be a list of designs or codes of this package, and {design!r:.60} is none"
            )
        kind, lambd, table = narrowest(design._record.table)
        if kind == "BlockArray":
            raise ValueError(f"ingredients must have even rows and whole columns, and the {design!r} has not")
        plans.append(Plan(Parameters.of(table, kind, lambd), "your ingredient", constant(table)))
    return planner_with(plans) if plans else default_planner()


def nearest(neighbour: Callable[[int], str | None], reach: int = 100) -> str:
    r"""
    Return the end of a message that names the nearest sizes that work, below and above.

    EXAMPLES::

        sage: from sage_gbtp.codes.requests import nearest
        sage: nearest(lambda step: f"m = {10 + step}" if step % 3 == 0 else None)
        '. The nearest that we can build: m = 7 and m = 13'
    """
    found = [next(filter(None, (neighbour(sign * step) for step in range(1, reach + 1))), None) for sign in (-1, 1)]
    if not any(found):
        return ". We can build none of a nearby size"
    return ". The nearest that we can build: " + " and ".join(filter(None, found))
