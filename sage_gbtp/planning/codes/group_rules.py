r"""
The permutation groups that make good codes, and their contractions.

The distance of a group is its degree less the most points that an element other than the identity fixes.

EXAMPLES::

    sage: from sage_gbtp.planning.codes.group_rules import small_groups
    sage: [plan.lines()[0] for plan in small_groups() if plan.parameters.rows == 9]
    ['GBTP_3(432, 9 x 9): AGL(2,3)',
     'GBTP_3(1512, 9 x 9): PGL(2,8) with 3 automorphisms of the field',
     'GBTP_3(144, 9 x 9): AGL(1,9) with 2 automorphisms of the field',
     'GBTP_6(1440, 9 x 9): contraction']
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, partial
from math import factorial, perm, prod

from sage.arith.misc import factor

from sage_gbtp.constructions.codes import group_codes
from sage_gbtp.constructions.codes.equitable_words import all_words
from sage_gbtp.constructions.codes.injection_codes import affine_maps, even_permutations, projective_maps
from sage_gbtp.constructions.fields import is_field_order
from sage_gbtp.core.table import Array, Table
from sage_gbtp.planning.codes.code_steps import GROUP, code, distance_of
from sage_gbtp.planning.plan import Plan, Structure

MOST_POINTS = 130  # of the groups beyond AGL(1,q) and PGL(2,q)
CONTRACTION = Structure(
    "contraction costs 2 of the distance, or 3 at an element with a 3-cycle",
    lambda _, group: group_codes.contracted_distance(group),
)


def _group(order: int, n: int, d: int, q: int, name: str, make: Callable[[], Table]) -> Plan:
    r"""Return the plan of ``n`` coordinates of a group on ``q`` points."""
    return Plan(code(order, n, d, q), name, make, structure=GROUP, letter="G")


def symmetric_groups(d: int, q: int) -> Iterator[Plan]:
    r"""Yield the symmetric and the alternating group, if they have distance ``d``."""
    if d <= 2:
        yield _group(factorial(q), q, 2, q, "all permutations", partial(all_words, q, q))
    if d <= 3 and q >= 4:
        yield _group(factorial(q) // 2, q, 3, q, "the even permutations", partial(even_permutations, q))


def affine_line(n: int, f: int) -> Plan:
    r"""Return the plan of ``n`` coordinates of AGL(1,f), which is sharply 2-transitive."""
    return _group(perm(f, 2), n, n - 1, f, f"AGL(1,{f})", partial(affine_maps, n, f))


def projective_line(n: int, f: int) -> Plan:
    r"""Return the plan of ``n`` coordinates of PGL(2,f), which is sharply 3-transitive on `f + 1` points."""
    return _group(perm(f + 1, 3), n, n - 2, f + 1, f"PGL(2,{f})", partial(projective_maps, n, f + 1))


def contracted(group: Plan, cost: int = 3) -> Plan:
    r"""Return the plan of the contraction of a whole group, which loses ``cost`` of its distance."""
    order, degree, _ = group.parameters.shape
    whole = code(order, degree - 1, distance_of(group) - cost, degree - 1)
    return Plan(whole, "contraction", group_codes.contract, (group,), structure=CONTRACTION)


def lines(f: int) -> Iterator[Plan]:
    r"""
    Yield AGL(1,f), PGL(2,f) and their contractions, for a prime power `f`.

    An element with a 3-cycle has order 3. Unless 3 divides `f - 1` it fixes fewer points than others do, so that
    contraction costs only 2 [BLS2015]_.

    EXAMPLES::

        sage: from sage_gbtp.planning.codes.group_rules import lines
        sage: [str(plan.parameters) for plan in lines(8)]
        ['GBTP_1(56, 8 x 8)', 'GBTP_2(56, 7 x 7)', 'GBTP_2(504, 9 x 9)', 'GBTP_3(504, 8 x 8)']
    """
    for group in affine_line(f, f), projective_line(f + 1, f):
        yield group
        if f > 4:
            yield contracted(group, 3 if f % 3 == 1 else 2)


def _generated(generators: Callable[[], list[Array]], fixed: int = 0) -> Callable[[], Table]:
    r"""Return a function that lists a group, or the stabiliser of so many points."""
    return lambda: group_codes.group_code(generators(), fixed)


def _linear_groups(k: int, f: int) -> Iterator[Plan]:
    r"""
    Yield AGL(k,f) and PGL(k,f), alone and with automorphisms of the field.

    A linear map fixes at most a hyperplane, and in projective space one point more. One with an automorphism fixes
    at most a space of the same dimension over a subfield.
    """
    p, degree = map(int, factor(f)[0])
    linear = prod(f**k - f**i for i in range(k))  # the order of GL(k,f)
    for maps in (e for e in range(1, degree + 1) if degree % e == 0):
        s = max((p ** (degree // e) for e in range(2, maps + 1) if maps % e == 0), default=0)  # the largest fixed field
        suffix = f" with {maps} automorphisms of the field" if maps > 1 else ""
        if f**k <= MOST_POINTS and (k > 1 or s):
            points, fixed = f**k, max(f ** (k - 1), s**k)
            make = _generated(partial(group_codes.affine_group, k, f, maps))
            yield _group(points * linear * maps, points, points - fixed, points, f"AGL({k},{f}){suffix}", make)
        if (points := _projective(k, f)) <= MOST_POINTS and (k > 2 or (k == 2 and s)):
            fixed = max(_projective(k - 1, f) + (f > 2), _projective(k, s))
            make = _generated(partial(group_codes.projective_group, k, f, maps))
            yield _group(linear // (f - 1) * maps, points, points - fixed, points, f"PGL({k},{f}){suffix}", make)


def _projective(k: int, f: int) -> int:
    r"""Return the number of lines through 0 in `k` dimensions."""
    return sum(f**i for i in range(k))


def _sporadic_groups() -> Iterator[Plan]:
    r"""Yield the Mathieu groups, which are 5-transitive, the stabilisers of their points, and `2^4{:}A_7`."""
    for degree, d, order, most in (12, 8, 95040, 1), (24, 16, 244823040, 4):
        for fixed in range(most + 1):
            n, make = degree - fixed, _generated(partial(group_codes.mathieu, degree), fixed)
            yield _group(order // perm(degree, fixed), n, d, n, f"the Mathieu group M_{n}", make)
    yield _group(40320, 16, 12, 16, "the group 2^4:A_7", _generated(group_codes.affine_a7))


@cache
def small_groups() -> list[Plan]:
    r"""
    Return the sporadic groups, the linear ones on up to 130 points but for those of :func:`lines`, and contractions.
    """
    groups = list(_sporadic_groups())
    for f in filter(is_field_order, range(MOST_POINTS)):
        for k in (k for k in range(1, MOST_POINTS.bit_length()) if f ** (k - 1) < MOST_POINTS):
            groups += _linear_groups(k, f)
    return [*groups, *(contracted(group) for group in groups if distance_of(group) > 4)]
