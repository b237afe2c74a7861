r"""
The upper bounds that take too long to compute on request, and how they carry to other requests.

``optimal_sizes.json`` has sizes that an exhaustive search has proved. ``permutation_bounds.json`` has the linear
programme over the characters of the symmetric group [Tar1999]_, solved in rational numbers. Both are the same on
every installation.

EXAMPLES:

A word of 6 distinct symbols out of 7 can take the last one too::

    sage: from sage_gbtp.planning.codes.stored_bounds import carried, stored_bounds
    sage: carried((7, 4, 7), (6, 4, 7)), stored_bounds("permutation_bounds")[7, 4, 7]
    (1, 543)
"""

from __future__ import annotations

from functools import cache
from math import perm
from typing import Any

from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.data import stored_table

MOST_SHORTENED = 64  # positions


def by_shape(table: dict[str, Any]) -> dict[CodeShape, Any]:
    r"""Return the entries of a stored table whose keys are ``"n d q"``."""
    return {CodeShape(*map(int, key.split())): entry for key, entry in table.items()}


@cache
def stored_bounds(name: str) -> dict[CodeShape, int]:
    r"""Return the sizes in a file."""
    return by_shape(stored_table(name))


def carried(known: CodeShape, wanted: CodeShape) -> int | None:
    r"""
    Return by what factor a code for ``wanted`` can exceed the largest for ``known``, if steps lead from it to that.

    Any code can be lengthened, and its symbols split. One that repeats no symbol can also be given more symbols,
    punctured, and shortened; shortening keeps one word in `q`, and takes away a symbol.
    """
    (length, distance, symbols), (n, d, q) = known, wanted
    if d < distance:
        return None
    if n <= length and symbols % q == 0:
        return 1
    cuts = max(0, q - symbols, n - min(length, symbols) - (d - distance))
    return perm(q, cuts) if n <= q and cuts <= min(n - d, MOST_SHORTENED) else None
