r"""
Delsarte's linear programme, in exact arithmetic.

Let `A_i` be the mean number of words at distance `i` from a word of a code, so that the code has `\sum_i A_i`
words. In an association scheme with second eigenmatrix `Q`, each `\sum_i A_i Q_k(i)` is at least 0 [Del1973]_.
The largest sum that these inequalities allow is a bound.

The solver is the Parma Polyhedra Library, which Sage ships, and which computes with rational numbers. Sage's own
Delsarte bounds use it too, but those of Sage 9.5 lack the Johnson scheme.

EXAMPLES:

The Golay code and its dodecads are optimal::

    sage: from sage_gbtp.planning.codes.delsarte import hamming_bound, johnson_bound
    sage: hamming_bound(24, 8, 2), johnson_bound(24, 8)
    (4096, 2576)
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from math import comb, lcm

from ppl import Linear_Expression, MIP_Problem, Variable

MOST_CLASSES = 40  # of a scheme; a larger programme may take more than a tenth of a second


def programme_with(inequalities: Iterable[list[int]], unknowns: int) -> MIP_Problem:
    r"""Return the problem of the largest `1 + \sum x_i`, for `x \geq 0` that meet the inequalities."""
    programme = MIP_Problem(unknowns)
    programme.set_objective_function(Linear_Expression([1] * unknowns, 1))
    require(programme, inequalities)
    for i in range(unknowns):
        programme.add_constraint(Variable(i) >= 0)
    return programme


def require(programme: MIP_Problem, inequalities: Iterable[list[int]]) -> None:
    r"""Add `c_0 + \sum c_i x_i \geq 0` for each `c`."""
    for constant, *coefficients in inequalities:
        programme.add_constraint(Linear_Expression(coefficients, constant) >= 0)


def _most_words(inequalities: Iterable[list[int]], unknowns: int) -> int:
    r"""Return the floor of the optimum."""
    if unknowns < 1:
        return 1
    most = programme_with(inequalities, unknowns).optimal_value()
    return int(most.numerator // most.denominator)


@lru_cache(maxsize=64)
def _krawtchouk(n: int, q: int) -> list[list[int]]:
    r"""Return `K_k(i)` as ``[k][i]``, by the three-term recurrence."""
    K = [[1] * (n + 1), [(q - 1) * n - q * i for i in range(n + 1)]]
    for k in range(1, n):
        factor, back = k + (q - 1) * (n - k), (q - 1) * (n - k + 1)
        K.append([((factor - q * i) * K[k][i] - back * K[k - 1][i]) // (k + 1) for i in range(n + 1)])
    return K


@lru_cache(maxsize=4096)
def hamming_bound(n: int, d: int, q: int) -> int:
    r"""Return the bound of the Hamming scheme, which holds for all codes, equitable or not."""
    n, d, q = int(n), int(d), int(q)
    return _most_words(([K[0], *K[d:]] for K in _krawtchouk(n, q)[1:]), n - d + 1)


@lru_cache(maxsize=1024)
def johnson_bound(n: int, d: int) -> int:
    r"""
    Return the bound of the Johnson scheme on binary words of weight `w = n/2`, for even ``n`` and ``d``.

    Words at distance `2i` are in class `i`. Up to a positive factor, `Q_k(i)` is Eberlein's `E_i(k)` over the
    number `\binom{w}{i}^2` of words in that class.

    EXAMPLES::

        sage: from sage_gbtp.planning.codes.delsarte import johnson_bound
        sage: johnson_bound(12, 4)
        132
    """
    w = int(n) // 2
    classes = [0, *range(int(d) // 2, w + 1)]
    denominator = lcm(*(comb(w, i) ** 2 for i in classes))

    def Q(k: int, i: int) -> int:
        r"""Return the entry of the eigenmatrix, made whole."""
        eberlein = sum((-1) ** j * comb(k, j) * comb(w - k, i - j) ** 2 for j in range(i + 1))
        return eberlein * denominator // comb(w, i) ** 2

    return _most_words(([Q(k, i) for i in classes] for k in range(1, w + 1)), len(classes) - 1)
