r"""
Optimal `(4,2)_q` codes, a row of Table 1 of [CKLW2013]_: any three distinct symbols, in any three of the
four positions, occur in just one word. Such a code is an *ordered design*.

EXAMPLES:

No group or Steiner system gives one on 25 symbols, but the product of two on 5 symbols does::

    sage: from sage_gbtp import EquitableSymbolWeightCode
    sage: from sage_gbtp.constructions.codes.injection_codes import projective_maps
    sage: from sage_gbtp.constructions.codes.ordered_designs import ordered_product
    sage: five = projective_maps(4, 5)
    sage: EquitableSymbolWeightCode(ordered_product(five, five).words, 25)
    (4,2)_25 equitable symbol weight code of 13800 words
"""

from __future__ import annotations

from functools import cache
from itertools import permutations

import numpy as np

from sage_gbtp.constructions.fields import Field
from sage_gbtp.core.table import Table
from sage_gbtp.data import stored_table


@cache
def last_symbols() -> dict[int, list[int]]:
    r"""
    Return for some prime powers `q` the last symbols of the base words of :func:`affine_design`.

    They were found by an exact cover search, under a group that permutes the positions too.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.ordered_designs import last_symbols
        sage: len(last_symbols()[11]) == 2 * (11 - 2)
        True
    """
    return {int(q): symbols for q, symbols in stored_table("ordered_designs").items()}


def affine_design(q: int) -> Table:
    r"""
    Return the images of stored base words under the maps `x \mapsto sx + t` of `\GF{q}` in which `s` is a square.

    These maps take any three distinct symbols to just one `(0, u, a)` with `u = 1` or `\omega`. Each such beginning
    has a base word, in lexicographic order.

    EXAMPLES::

        sage: from sage_gbtp import EquitableSymbolWeightCode
        sage: from sage_gbtp.constructions.codes.ordered_designs import affine_design
        sage: EquitableSymbolWeightCode(affine_design(11).words, 11)
        (4,2)_11 equitable symbol weight code of 990 words
    """
    F = Field(q)
    beginnings = [(0, u, a) for u in F.exp[:2] for a in range(1, q) if a != u]
    base = np.column_stack([beginnings, last_symbols()[q]])
    multiples = F.mul(F.exp[::2, None, None], base).reshape(-1, 4)
    return Table(np.vstack([F.add(multiples, t) for t in F.elements]), q)


def ordered_product(inner: Table, outer: Table | None = None) -> Table:
    r"""
    Return a design on `mv` symbols, from ``inner`` on `v` and ``outer`` on `m`; without ``outer``, `m = 2`.

    The symbols are `m` copies of `\ZZ_v`. Three symbols lie in one copy, in two or in three, and a word of one
    of these kinds completes them.

    - A word of ``inner``, in one copy.
    - `x, x + e` from one copy and `y, y + e` from another, for `e \neq 0`, in any two and two positions.
    - Four symbols with sum 0, from the copies that a word of ``outer`` names.

    EXAMPLES::

        sage: from sage_gbtp import EquitableSymbolWeightCode
        sage: from sage_gbtp.constructions.codes.injection_codes import projective_maps
        sage: from sage_gbtp.constructions.codes.ordered_designs import ordered_product
        sage: EquitableSymbolWeightCode(ordered_product(projective_maps(4, 5)).words, 10)
        (4,2)_10 equitable symbol weight code of 720 words
    """
    v, m = inner.rows, outer.rows if outer else 2
    parts = [inner.words + copy * v for copy in range(m)]

    x, y, e = np.indices((v, v, v), dtype=np.int16).reshape(3, -1)
    pairs = np.column_stack([x, (x + e) % v, y, (y + e) % v])[e != 0]
    for one, other in permutations(range(m), 2):
        in_two_copies = pairs + np.array([one, one, other, other], dtype=np.int16) * v
        parts += [in_two_copies[:, order] for order in ([0, 1, 2, 3], [0, 2, 1, 3], [0, 2, 3, 1])]

    if outer:
        with_sum_zero = np.column_stack([x, y, e, -(x + y + e) % v])
        parts.append((outer.words[:, None] * v + with_sum_zero).reshape(-1, 4))
    return Table(np.vstack(parts), m * v)
