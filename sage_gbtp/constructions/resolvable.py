r"""
Resolvable designs whose rows need not be even.

As codes they are equidistant. Shifting one through all its rows makes it a GBTD,
which gives the frequency permutation arrays in Table 1 of [CKLW2013]_.
"""

from __future__ import annotations

from math import comb

import numpy as np
from sage.arith.misc import factor
from sage.modules.free_module import VectorSpace

from sage_gbtp.constructions.fields import Field
from sage_gbtp.constructions.operations import assign
from sage_gbtp.core.table import Table, blank


def subspace_count(q: int, s: int, t: int) -> int:
    r"""
    Return the number of `t`-dimensional subspaces of `\GF{q}^s`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.resolvable import subspace_count
        sage: subspace_count(2, 4, 2)
        35
    """
    count = 1
    for i in range(t):
        count = count * (q ** (s - i) - 1) // (q ** (i + 1) - 1)
    return count


def subfields(order: int) -> list[tuple[int, int]]:
    r"""
    Return each `(q, a)` with `q` a prime power and `q^a` equal to ``order``, largest `q` first.

    EXAMPLES::

        sage: from sage_gbtp.constructions.resolvable import subfields
        sage: subfields(16), subfields(6)
        ([(16, 1), (4, 2), (2, 4)], [])
    """
    factors = factor(order)
    if len(factors) != 1:
        return []
    p, degree = map(int, factors[0])
    return [(p ** (degree // a), a) for a in range(1, degree + 1) if degree % a == 0]


def flats(q: int, s: int, t: int) -> Table:
    r"""
    Return the `t`-flats of AG(s,q), a column for each parallel class.

    EXAMPLES::

        sage: from sage_gbtp.constructions.resolvable import flats
        sage: flats(3, 2, 1).shape
        (9, 3, 4)
    """
    words, F = blank(q**s, q ** (s - t), subspace_count(q, s, t)), Field(q)
    coordinates = np.indices((q,) * s).reshape(s, -1)
    for j, equations in enumerate(VectorSpace(F.sage, s).subspaces(s - t)):
        words[:, j] = 0
        for equation in equations.basis():
            value = np.zeros(q**s, dtype=np.intp)
            for coefficient, x in zip(equation, coordinates):
                value = F.add(value, F.mul(F.number(coefficient), x))
            words[:, j] = words[:, j] * q + value
    return Table(words, q ** (s - t))


def linear_forms(order: int, m: int) -> Table:
    r"""
    Return the words `(L(ux))_{u \neq 0}` for `x` in the field of this order, `L` additive onto ``m`` symbols.

    EXAMPLES::

        sage: from sage_gbtp.constructions.resolvable import linear_forms
        sage: linear_forms(4, 2).words.tolist()
        [[0, 0, 0], [1, 0, 1], [0, 1, 1], [1, 1, 0]]
    """
    words, F = blank(order, m, order - 1), Field(order)
    words[0] = 0
    words[1:] = np.lib.stride_tricks.sliding_window_view(np.tile(F.exp % m, 2)[:-1], order - 1)
    return Table(words, m)


def baranyai(k: int, m: int) -> Table:
    r"""
    Return all `k`-subsets of `km` points in parallel classes.

    This is the flow proof of Baranyai's theorem: each class takes the points one at
    a time, and each partial block is extended as often as it has completions with that point.

    EXAMPLES::

        sage: from sage_gbtp.constructions.resolvable import baranyai
        sage: len({block for row in baranyai(3, 3).cells() for block in row})
        84
    """
    v, n = k * m, comb(k * m - 1, k - 1)
    words, columns = blank(v, m, n), np.arange(n)
    name, size = np.zeros((2, n, m), dtype=np.intp)  # equal partial blocks have equal names
    for x in range(v):
        _, first, name = np.unique(name, return_index=True, return_inverse=True)
        name = name.reshape(n, m)
        room = np.array([comb(v - x - 1, k - s - 1) if s < k else 0 for s in size.ravel()[first].tolist()])
        chosen = assign(*np.divmod(np.unique(columns[:, None] * len(room) + name), len(room)), room)
        words[x] = (name == chosen[:, None]).argmax(axis=1)
        name[columns, words[x]] += len(room)
        size[columns, words[x]] += 1
    return Table(words, m)


def lift(design: Table, lambd: int) -> Table:
    r"""
    Return a resolvable design with `q` times the points of one with `q` rows, `r` columns and this index.

    For a prime power `q`, the word `(w, b)` is `u w_x + b` over all `u \neq 0` and `x`,
    then `b` repeated `r - q\lambda` times, then `w`. Two words agree `r` times.

    EXAMPLES::

        sage: from sage_gbtp.constructions.resolvable import flats, lift
        sage: lift(flats(3, 2, 1), 1).shape
        (27, 3, 13)
    """
    v, q, r = design.shape
    words, F = blank(v * q, q, r * (q + 1) - q * lambd), Field(q)
    multiples = F.mul(F.elements[1:, None], design.words[:, None, :]).reshape(v, -1)
    for b, rows in enumerate(words.reshape(q, v, -1)):
        rows[:] = b
        rows[:, : r * (q - 1)] = F.add(multiples, b)
        rows[:, -r:] = design.words
    return Table(words, q)
