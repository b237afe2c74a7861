r"""
Codes that no group or linear code gives, such as those of Latin squares, Hadamard matrices and polynomials.

EXAMPLES:

Five orthogonal Latin squares of order 12 give 60 permutations that agree at most once, or 132 shorter words::

    sage: from sage_gbtp.planning.rules import default_planner
    sage: from sage_gbtp.planning.codes.seed_rules import square_codes
    sage: [str(plan.parameters) for plan in square_codes(default_planner(), 12)]
    ['DRTD(5,12)', 'GBTP_1(132, 12 x 6)']
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, lru_cache, partial
from itertools import accumulate, takewhile
from math import isqrt, perm, sqrt

from sage_gbtp.constructions.codes.equitable_words import all_words, with_commonest_sum, word_count
from sage_gbtp.constructions.codes.gilbert_codes import gilbert_code, gilbert_size
from sage_gbtp.constructions.codes.greedy_codes import greedy_code, sampled_code
from sage_gbtp.constructions.codes.hadamard import conference_code, hadamard_code, has_hadamard_matrix
from sage_gbtp.constructions.codes.injection_codes import idempotent_square, idempotent_squares, ordered_quadruples
from sage_gbtp.constructions.codes.ordered_designs import affine_design, last_symbols, ordered_product
from sage_gbtp.constructions.codes.partitioning import Halves
from sage_gbtp.constructions.codes.permutation_polynomials import distance_by_degree, polynomial_permutations, trials
from sage_gbtp.constructions.designs.transversal import SAGE_GROUPS, has_transversal_design
from sage_gbtp.constructions.fields import is_field_order
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.phrases import counted
from sage_gbtp.data import stored_table
from sage_gbtp.planning.codes.code_steps import code, distance_of, from_base_words
from sage_gbtp.planning.codes.group_rules import projective_line
from sage_gbtp.planning.plan import Plan, Structure
from sage_gbtp.planning.planner import Planner
from sage_gbtp.planning.short_searches import greedy_size
from sage_gbtp.starters.stored_codes import OrbitCode, orbit_codes

#: The (n, q) for which Sage has no TD(n+1,q), but soon finds q disjoint blocks in its TD(n,q).
DISJOINT_BLOCKS = {(6, 14), (6, 20), (5, 22), (6, 34), (6, 38), (7, 58), (7, 62)}
SQUARE_ORDERS = 1000  # past this, asking Sage for idempotent squares is slow
GILBERT_LENGTH = 128  # past this, counting the words in a ball is slow
UNEVEN = 6  # the most by which a part is shorter than half of a partitioned code
GILBERT_TRIALS, SYMBOLS_IN_A_TRIAL = 2**24, 160  # comparing so many symbols takes as long as one trial for a coset
BY_DEGREE = Structure("two polynomials agree no more often than their degree", distance_by_degree)


def _stored(stored: OrbitCode) -> Plan:
    r"""Return the plan of a stored code."""
    what = f"{counted(len(stored.words), 'orbit')} of a stored group" if stored.group else "stored"
    step, structure = f"{what} (found by computer search)", from_base_words(len(stored.words))
    return Plan(code(stored.size, *stored.code), step, stored.table, structure=structure, letter="O")


@cache
def _stored_codes() -> list[Plan]:
    r"""Return the plans of all stored codes."""
    return [_stored(stored) for stored in orbit_codes().values()]


def listed_codes(planner: Planner) -> list[Plan]:
    r"""Return the packings that a planner has at hand, and the stored codes."""
    packings = (plan for p, plan in planner.at_hand.items() if p.kind in ("GBTP", "GBTD") and distance_of(plan) > 0)
    return [*packings, *_stored_codes()]


def picked_words(n: int, d: int, q: int) -> Iterator[Plan]:
    r"""Yield all equitable words, or those with one sum, if that gives the distance ``d``."""
    total = word_count(n, q)
    if d == 1 or (d == 2 and n % q == 0):  # words with the same symbol counts differ at least twice
        yield Plan(code(total, n, d, q), "all equitable words", partial(all_words, n, q), letter="A")
    elif d == 2:
        share, parts = -(-total // q), tuple(picked_words(n, 1, q))
        make = partial(with_commonest_sum, size=share)
        yield Plan(code(share, n, 2, q), "equitable words with one sum", make, parts, letter="A")


def greedy_codes(n: int, d: int, q: int, beat: int = 0) -> Iterator[Plan]:
    r"""Yield the greedy codes whose sizes we know, if they have more than ``beat`` words."""
    for kind, step, make in (
        ("lexicographic", "the lexicographic code", greedy_code),
        ("sampled", "a greedy choice from random words", sampled_code),
    ):
        if (size := greedy_size(kind, n, d, q) or 0) > beat:
            yield Plan(code(size, n, d, q), step, partial(make, n, d, q), letter="R")


def gilbert(n: int, d: int, q: int, beat: int = 0, budget: float = GILBERT_TRIALS) -> Plan | None:
    r"""
    Return the plan of the random words that a ``budget`` of trials gives, if they are more than ``beat``.

    They end at the Gilbert--Varshamov bound, and by default after some seconds.
    """
    n = min(n, GILBERT_LENGTH)
    n -= n % q if n > q else 0
    if not 1 < d <= n:
        return None
    most = sqrt(budget * SYMBOLS_IN_A_TRIAL * q / n)
    if most < beat + 1 or (size := int(min(gilbert_size(n, d, q), most))) <= beat:
        return None
    bases = -(-size // q)  # each comes with its shifts
    step, make = "random words, within the Gilbert-Varshamov bound", partial(gilbert_code, n, d, q, bases)
    structure, work = from_base_words(bases), bases * size * n // SYMBOLS_IN_A_TRIAL
    return Plan(code(bases * q, n, d, q), step, make, structure=structure, trials=work, letter="R")


@cache
def polynomial_codes() -> list[Plan]:
    r"""Return the codes of permutation polynomials that have more words than PGL(2,q)."""
    plans = []
    for order, counts in stored_table("permutation_polynomials").items():
        q = int(order)
        for e, monic in enumerate(accumulate(counts), 1):
            if counts[e - 1] and monic > q + 1:
                step = f"the permutation polynomials of degree at most {e} over GF({q})"
                p, make = code(q * (q - 1) * monic, q, q - e, q), partial(polynomial_permutations, q, e)
                work = sum(trials(q, degree) for degree in range(e + 1)) // 2  # each is quicker than a coset's
                plans.append(Plan(p, step, make, structure=BY_DEGREE, trials=work, letter="P"))
    return plans


def partitioned(n: int) -> Plan | None:
    r"""Return the plan of the best `(n,4)_2` code of the partitioning construction."""
    if n < 4:
        return None
    lefts = range(max(n // 2 - UNEVEN, 1), n // 2 + 1)
    halves = max((Halves(left, n - left, parity) for left in lefts for parity in (0, 1)), key=Halves.size)
    step = f"the partitioning construction, on {halves.left} and {halves.right} positions"
    structure = Structure("each class of a partition has distance 4", lambda _: halves.distance())
    return Plan(code(halves.size(), n, 4, 2), step, halves.code, structure=structure, letter="X")


def hadamard(n: int) -> Plan | None:
    r"""Return the plan of the binary code of a Hadamard matrix of order ``n``, or of a conference matrix."""
    if n % 4 == 1 and is_field_order(n):
        return Plan(code(2 * n, n, n // 2, 2), "a conference matrix", partial(conference_code, n), letter="H")
    if not has_hadamard_matrix(n):
        return None
    return Plan(code(2 * n - 2, n, n // 2, 2), "a Hadamard matrix", partial(hadamard_code, n), letter="H")


def idempotent(n: int, q: int) -> Plan | None:
    r"""
    Return the plan of the optimal `(n, n-1)_q` code of `n - 2` idempotent orthogonal Latin squares, if we have them.
    """
    p = code(q * (q - 1), n, n - 1, q)
    if n == 3:
        return Plan(p, "an idempotent Latin square", partial(idempotent_square, q))
    if n > 3 and q <= SQUARE_ORDERS and (has_transversal_design(n + 1, q) or (n, q) in DISJOINT_BLOCKS):
        return Plan(p, "Sage's idempotent orthogonal Latin squares", partial(idempotent_squares, n, q))
    return None


def orthogonal_squares(planner: Planner, q: int) -> Plan | None:
    r"""Return the plan of a DRTD(k,q) with the largest `k` that we have: a `(q, q-1)_q` code of `kq` words."""
    known = takewhile(lambda k: has_transversal_design(k + 2, q), range(2, min(q - 1, SAGE_GROUPS) + 1))
    return planner.find(Parameters.drtd(k, q)) if (k := max(known, default=0)) else None


def square_codes(planner: Planner, q: int) -> Iterator[Plan]:
    r"""
    Yield the codes from the most orthogonal Latin squares of order ``q`` that we have, and the most idempotent ones.
    """
    yield from filter(None, [orthogonal_squares(planner, q)])
    yield from list(filter(None, takewhile(bool, (idempotent(n, q) for n in range(3, q + 1)))))[-1:]


@lru_cache(maxsize=1024)
def ordered_design(q: int) -> Plan | None:
    r"""Return the plan of an optimal `(4,2)_q` code, if we have one."""
    if (q := int(q)) < 4:
        return None
    p, stored = code(perm(q, 3), 4, 2, q), orbit_codes().get((4, 2, q))
    if is_field_order(q - 1):
        return projective_line(4, q - 1)
    if q % 6 in (2, 4):
        return Plan(p, "an ordered Steiner quadruple system", partial(ordered_quadruples, q))
    if q in last_symbols():
        return Plan(p, f"orbits of half of AGL(1,{q}) (found by computer search)", partial(affine_design, q))
    if stored and stored.size == p.points:
        return _stored(stored)
    for m in (m for m in range(2, isqrt(q) + 1) if q % m == 0):
        factors = [q // m, m] if m > 2 else [q // m]  # two symbols need no design
        if len(parts := tuple(filter(None, map(ordered_design, factors)))) == len(factors):
            return Plan(p, "a product of ordered designs", ordered_product, parts)
    return None
