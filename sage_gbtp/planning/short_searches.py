r"""
What the short searches inside some constructions find, so that a plan needs no search.

The searches are deterministic, and a build runs them again and checks its result.

- ``families.json`` has, for each `k`, the field orders `q` for which
  :func:`~sage_gbtp.constructions.designs.finite_field.difference_family` finds a `(q,k,1)` family.
- ``greedy.json`` has the sizes of the two greedy codes, where no rule gives as many words. Under ``"n q"`` stand a
  distance and the sizes from that distance up.

EXAMPLES::

    sage: from sage_gbtp.constructions.designs.finite_field import difference_family
    sage: from sage_gbtp.planning.short_searches import has_difference_family
    sage: has_difference_family(37, 4) == (difference_family(37, 4) is not None)
    True
"""

from __future__ import annotations

from functools import cache

from sage_gbtp.data import stored_table


@cache
def _families() -> dict[int, frozenset[int]]:
    r"""Return the field orders for each block size."""
    return {int(k): frozenset(qs) for k, qs in stored_table("families").items()}


def has_difference_family(q: int, k: int) -> bool:
    r"""Return whether we can build a `(q,k,1)` difference family over `\GF{q}`, for `k \geq 4`."""
    return q in _families().get(k, ())


def greedy_size(kind: str, n: int, d: int, q: int) -> int | None:
    r"""Return the size of the ``"lexicographic"`` or the ``"sampled"`` code, if it is in the table."""
    first, *sizes = stored_table("greedy")[kind].get(f"{n} {q}", [0])
    return sizes[d - first] if 0 <= d - first < len(sizes) else None
