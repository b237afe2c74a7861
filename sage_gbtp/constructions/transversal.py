r"""
Transversal designs, as orthogonal arrays, and their doubly resolvable form.

Sage's builder takes 22 s and 1.7 GB at order 293, so orders whose prime-power
factors are large enough are built here from fields, by MacNeish's product.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from sage.combinat.designs import orthogonal_arrays

from sage_gbtp.constructions.fields import Field, prime_powers
from sage_gbtp.core.table import Array, Hole, Table, blank

SAGE_ORDERS, SAGE_GROUPS = 2000, 32  # past these, even asking Sage whether it has a TD is slow


def from_fields(k: int, n: int) -> bool:
    r"""
    Return whether a product of fields gives a TD(k,n).

    EXAMPLES::

        sage: from sage_gbtp.constructions.transversal import from_fields
        sage: from_fields(5, 20), from_fields(5, 12)
        (True, False)
    """
    return all(q >= k - 1 for q in prime_powers(n))


@lru_cache(maxsize=4096)
def has_transversal_design(k: int, n: int) -> bool:
    r"""
    Return whether :func:`orthogonal_array` can build a TD(k,n).

    EXAMPLES::

        sage: from sage_gbtp.constructions.transversal import has_transversal_design
        sage: has_transversal_design(5, 12), has_transversal_design(4, 6)
        (True, False)
    """
    if from_fields(k, n):
        return True
    within = n <= SAGE_ORDERS and k <= min(SAGE_GROUPS, n + 1)
    return within and orthogonal_arrays.orthogonal_array(k, n, existence=True) is True


def orthogonal_array(k: int, n: int) -> Array:
    r"""
    Return the `n^2` blocks of a TD(k,n); entry ``[b, i]`` is the point of block ``b`` in group ``i``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.transversal import orthogonal_array
        sage: orthogonal_array(3, 2).tolist()
        [[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]
    """
    if not from_fields(k, n):
        return np.array(orthogonal_arrays.orthogonal_array(k, n, check=False), dtype=np.int16)
    squares = np.zeros((k, 1, 1), dtype=np.int16)
    for q in prime_powers(n):
        F = Field(q)
        lines = np.empty((k, q, q), dtype=np.int16)
        lines[0] = F.elements[:, None]
        for slope in range(k - 1):
            lines[slope + 1] = F.add(F.mul(slope, F.elements)[:, None], F.elements)
        size = squares.shape[1] * q
        squares = (squares[:, :, None, :, None] * q + lines[:, None, :, None, :]).reshape(k, size, size)
    return squares.reshape(k, n * n).T


def drtd_from_td(blocks: Array, n: int) -> Table:
    r"""
    Return the DRTD(k,n) of a TD(k+2,n), whose last two groups name the rows and the columns.

    Point ``x`` of group ``i`` has the number ``i * n + x``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.transversal import drtd_from_td, orthogonal_array
        sage: drtd_from_td(orthogonal_array(4, 3), 3).cells()[0]
        [(0, 3), (1, 5), (2, 4)]
    """
    k = blocks.shape[1] - 2
    words = blank(k * n, n, n)
    for i in range(k):
        words[i * n : (i + 1) * n][blocks[:, i], blocks[:, -1]] = blocks[:, -2]
    return Table(words, n, tuple(Hole.of(range(i * n, (i + 1) * n)) for i in range(k)))


def doubly_resolvable(k: int, n: int) -> Table:
    r"""
    Return a DRTD(k,n).

    EXAMPLES::

        sage: from sage_gbtp.constructions.transversal import doubly_resolvable
        sage: doubly_resolvable(3, 4).shape
        (12, 4, 4)
    """
    return drtd_from_td(orthogonal_array(k + 2, n), n)


def latin_squares(drtd: Table) -> Array:
    r"""
    Return the rows of a DRTD as a stack ``[group, point of the group, column]``.

    EXAMPLES::

        sage: from sage_gbtp.constructions.transversal import doubly_resolvable, latin_squares
        sage: latin_squares(doubly_resolvable(2, 3)).shape
        (2, 3, 3)
    """
    return drtd.words[np.array([group.points for group in drtd.holes])]


def td_from_drtd(drtd: Table) -> Array:
    r"""
    Return the blocks of the TD(k+2,n) of a DRTD(k,n).

    EXAMPLES::

        sage: from sage_gbtp.constructions.transversal import doubly_resolvable, td_from_drtd
        sage: td_from_drtd(doubly_resolvable(2, 3))[:3].tolist()
        [[0, 0, 0, 0], [1, 2, 0, 1], [2, 1, 0, 2]]
    """
    points = latin_squares(drtd).argsort(axis=1)
    return np.concatenate([points, np.indices(points.shape[1:])]).reshape(len(points) + 2, -1).T
