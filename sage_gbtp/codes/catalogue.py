r"""
Optimal codes, the best codes that we can build, and the bounds.

EXAMPLES:

Theorem 2.3(vi) of [CKLW2013]_ has `3q` words for odd `q \geq 7`::

    sage: from sage_gbtp import eswc_bounds
    sage: [eswc_bounds((3*q - 1)//2, (3*q - 3)//2, q).lower for q in (3, 5, 7, 9, 11)]
    [6, 14, 21, 27, 33]
"""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.misc.unknown import Unknown
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from sage_gbtp.codes.block_code import EquitableSymbolWeightCode
from sage_gbtp.codes.integer_bound import IntegerBound
from sage_gbtp.core.arguments import integer
from sage_gbtp.core.limits import TooLargeError
from sage_gbtp.core.parameters import CodeShape, Parameters
from sage_gbtp.core.phrases import figure
from sage_gbtp.core.record import Record
from sage_gbtp.planning.codes.bounds import Bound, plotkin, upper_bound
from sage_gbtp.planning.codes.code_rules import best_code
from sage_gbtp.planning.codes.code_steps import distance_of, size_of
from sage_gbtp.planning.codes.families import family_codes
from sage_gbtp.planning.codes.subcodes import listable_code
from sage_gbtp.planning.facts import citation
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.planner import Planner
from sage_gbtp.planning.requests import Explanation, check_options, nearest, planner_for
from sage_gbtp.planning.verifying import is_listable, verified

LARGEST = 10**7  # of n and q; the bounds of larger codes are numbers too long to work with


def code_parameters(n: Any, d: Any, q: Any) -> CodeShape:
    r"""Return a length, a distance and an alphabet size, checked."""
    n, q = integer("n", n), integer("q", q, 2)
    if max(n, q) > LARGEST:
        raise TooLargeError(f"n and q must be at most {LARGEST}, not {max(n, q)}")
    return CodeShape(n, integer("d", d, 1, n), q)


class Bounds(NamedTuple):
    r"""The size of the best code that we can build, and a size that no code exceeds."""

    lower: IntegerBound
    upper: IntegerBound


def _best(planner: Planner, n: int, d: int, q: int) -> tuple[Plan, Bound]:
    r"""Return the plan of our best code, and the upper bound."""
    upper = upper_bound(n, d, q)  # first, since it refuses numbers that are too long
    return best_code(planner, n, d, q), upper


def _meets(plan: Plan, upper: Bound) -> bool:
    r"""Return whether the code of a plan is as large as the upper bound."""
    return plan.parameters.points == upper


def _ceiling(upper: Bound) -> str:
    r"""Word an upper bound."""
    return f"no code has more than {upper!r} words, by {upper.reason}."


def verdict(size: int, upper: Bound) -> str:
    r"""Say how a code of this size stands to the upper bound."""
    state = "Optimal" if size == upper else "Not known to be optimal"
    return f"{state}: {_ceiling(upper)}"


def build_code(
    plan: Plan, d: int, check: bool = True, verdict: str | None = None, best_size: int | None = None
) -> EquitableSymbolWeightCode:
    r"""
    Return the code of a plan, checked to have distance at least ``d``; it may stand in for one of ``best_size`` words.
    """
    size, q, n = plan.parameters.shape
    promised = max(d, distance_of(plan))
    try:
        table = verified(plan, Parameters("GBTP", size, q, n, n - promised)) if check else plan.build()
    except TooLargeError as error:
        raise TooLargeError(f"the ({n},{d})_{q} code of {figure(size)} words is too large to list: {error}") from None
    distance = promised if check else None
    record = Record(table, construction=plan.explain(), verdict=verdict, distance=distance, best_size=best_size)
    return EquitableSymbolWeightCode._of(record)


def plotkin_bound(n: int, d: int, q: int) -> Integer | Any:
    r"""
    Return the most words that the generalised Plotkin bound allows (Theorem 2.2).

    INPUT:

    - ``n``, ``d``, ``q`` -- integers; the length, the distance and the size of the alphabet

    OUTPUT: an integer, or ``Infinity`` if `d \leq n(q-1)/q`

    EXAMPLES::

        sage: from sage_gbtp import plotkin_bound
        sage: plotkin_bound(25, 24, 17), plotkin_bound(7, 5, 8)
        (51, +Infinity)
    """
    size = plotkin(*code_parameters(n, d, q))
    return Infinity if size is None else Integer(size)


def eswc_bounds(n: int, d: int, q: int, *, ingredients: Any = ()) -> Bounds:
    r"""
    Return bounds on the size of an optimal equitable symbol weight code.

    INPUT:

    - ``n``, ``d``, ``q`` -- integers; the length, the distance and the size of the alphabet
    - ``ingredients`` -- (optional) list of your own designs or codes

    OUTPUT: a pair with the fields ``lower``, the size of :func:`best_eswc`, and
    ``upper``; each is an integer with a ``reason``, and has the arithmetic and the methods of Sage's

    EXAMPLES::

        sage: from sage_gbtp import eswc_bounds
        sage: eswc_bounds(7, 5, 8)
        Bounds(lower=336, upper=336)
        sage: print(eswc_bounds(7, 5, 8).upper.reason)
        a Johnson-type bound: ...

    .. SEEALSO::

        :func:`plotkin_bound`
    """
    plan, upper = _best(planner_for(ingredients), *code_parameters(n, d, q))
    return Bounds(IntegerBound(plan.parameters.points, plan.explain(), plan.step), IntegerBound(upper, upper.reason))


def _answer(plan: Plan, d: int, upper: Bound, explain: bool, check: bool) -> EquitableSymbolWeightCode | Explanation:
    r"""Return the code of a plan, or its explanation, with how it stands to the upper bound."""
    judged = verdict(plan.parameters.points, upper)
    return Explanation.of([*plan.lines(), judged]) if explain else build_code(plan, d, check, judged)


def best_eswc(
    n: int, d: int, q: int, *, explain_construction: bool = False, check: bool = True, ingredients: Any = ()
) -> EquitableSymbolWeightCode | Any:
    r"""
    Return the largest equitable code of length ``n`` and distance at least ``d`` that we can build.

    INPUT:

    - ``n``, ``d``, ``q`` -- integers; the length, the distance and the size of the alphabet
    - ``explain_construction``, ``check``, ``ingredients`` -- as for :func:`gbtd`

    OUTPUT: an :class:`EquitableSymbolWeightCode`. If the best code is too large to list, it is a large one that
    takes a few seconds, and says that it is only a part.

    EXAMPLES::

        sage: from sage_gbtp import best_eswc
        sage: best_eswc(26, 24, 17).cardinality()
        272
        sage: best_eswc(13, 2, 13)
        (13,...)_13 equitable symbol weight code of 131072 words (only a part: our best has 6227020800)

    .. SEEALSO::

        :func:`optimal_eswc`, :func:`eswc_bounds`
    """
    check_options(False, explain_construction, check)
    n, d, q = code_parameters(n, d, q)
    planner = planner_for(ingredients)
    plan, upper = _best(planner, n, d, q)
    if is_listable(plan, check):
        return _answer(plan, d, upper, explain_construction, check)
    size, judged = size_of(plan), verdict(size_of(plan), upper)
    if explain_construction:
        return Explanation.of([*plan.lines(), "This is too large to list, so best_eswc returns only a part.", judged])
    part = listable_code(planner, n, d, q, check)
    if size_of(part) >= size:  # another plan of as many words is within the limits
        return build_code(part, d, check, judged)
    remark = f"Only a part: our best code has {figure(size)} words, and is too large to list; {_ceiling(upper)}"
    return build_code(part, d, check, remark, size)


def optimal_eswc(
    n: int,
    d: int,
    q: int,
    *,
    existence: bool = False,
    explain_construction: bool = False,
    check: bool = True,
    ingredients: Any = (),
) -> EquitableSymbolWeightCode | Any:
    r"""
    Return an equitable symbol weight code that meets an upper bound on its size.

    This covers Proposition 3.1, Theorem 2.3 and Table 1 of [CKLW2013]_, but for the few sizes that
    the manual lists under "What can be built".

    INPUT:

    - ``n``, ``d``, ``q`` -- integers; the length, the distance and the size of the alphabet
    - ``existence`` -- boolean (default: ``False``); return ``True`` if the bounds
      meet and ``Unknown`` if not, and build nothing
    - ``explain_construction``, ``check``, ``ingredients`` -- as for :func:`gbtd`

    OUTPUT: an :class:`EquitableSymbolWeightCode`; its ``explain()`` says why it is optimal. One that is too large
    to list raises ``TooLargeError``; :func:`best_eswc` then gives a part.

    EXAMPLES::

        sage: from sage_gbtp import optimal_eswc
        sage: C = optimal_eswc(19, 18, 13); C
        (19,18)_13 equitable symbol weight code of 39 words
        sage: print(C.explain())
        special GBTD_1(3,13): the starter over GF(13) (Proposition 6.3)
        Optimal: no code has more than 39 words, by the generalised Plotkin bound.
        sage: optimal_eswc(26, 24, 17, existence=True)
        Unknown

    .. SEEALSO::

        :func:`best_eswc`, :func:`eswc_bounds`, :func:`gbtd`
    """
    check_options(existence, explain_construction, check)
    n, d, q = code_parameters(n, d, q)
    planner = planner_for(ingredients)
    plan, upper = _best(planner, n, d, q)
    if _meets(plan, upper):
        return True if existence else _answer(plan, d, upper, explain_construction, check)
    if existence:
        return Unknown

    def neighbour(step: int) -> str | None:
        r"""Name a code of the same index whose bounds meet: in the same family, or a little longer or shorter."""
        for length, symbols in ((n + round(step * n / q), q + step), (n + step, q)):
            distance = d + length - n
            if distance > 0 and symbols > 1:
                bound = upper_bound(length, distance, symbols, programmes=False)
                if _meets(max(family_codes(planner, length, distance, symbols), key=size_of), bound):
                    return f"({length},{distance})_{symbols}"
        return None

    k = upper // q
    design = Parameters.gbtd(k, q, n - d) if 1 < k <= n + 1 else None
    source = citation(design) if design and design.shape == (upper, q, n) else None
    cited = f"; the literature has an optimal one ({source})" if source else ""
    raise NotImplementedError(
        f"we cannot build an ESWC({n},{d})_{q} that is known to be optimal: "
        f"best_eswc gives {figure(plan.parameters.points)} words, "
        f"and the upper bound is {upper!r}, by {upper.reason}{cited}{nearest(neighbour, 8)}"
    )
