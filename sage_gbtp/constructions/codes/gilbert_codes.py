r"""
Codes that meet the bound of Gilbert and Varshamov, for `n \leq q` or for `q` dividing `n`.

If `B` of all `T` equitable words are too near a given one, then fewer than `T/B` words leave one that is far from all.
So random words can be added until there are `T/B`. Each comes with its shifts, which differ from it everywhere.

EXAMPLES::

    sage: from sage_gbtp import EquitableSymbolWeightCode
    sage: from sage_gbtp.constructions.codes.gilbert_codes import gilbert_code, gilbert_size
    sage: EquitableSymbolWeightCode(gilbert_code(20, 16, 20, 14).words, 20), gilbert_size(20, 16, 20)
    ((20,16)_20 equitable symbol weight code of 280 words, 274)
"""

from __future__ import annotations

from functools import lru_cache
from itertools import accumulate
from math import comb, factorial, perm

import numpy as np

from sage_gbtp.core.counts import distance_from
from sage_gbtp.core.progress import Progress
from sage_gbtp.core.table import Table, blank


def _pinned(n: int, q: int) -> list[int]:
    r"""Return for each `k` the number of ways to pick `k` positions, and a word that agrees there with a given one."""
    if n <= q:
        return [comb(n, k) * perm(q - k, n - k) for k in range(n + 1)]
    c, product = n // q, np.array([1], dtype=object)
    for _ in range(q):  # pin t of the c places of a symbol; its other c - t copies are then arranged with the rest
        product = np.convolve(product, np.array([comb(c, t) * perm(c, t) for t in range(c + 1)], dtype=object))
    return [factorial(n - k) * ways // factorial(c) ** q for k, ways in enumerate(product)]


@lru_cache(maxsize=1024)
def _balls(n: int, q: int) -> list[int]:
    r"""Return for each radius the number of equitable words within it of a given one, by inclusion and exclusion."""
    counts = _pinned(n, q)
    for start in range(n):  # put x - 1 for x in the polynomial with these coefficients
        for k in range(n - 1, start - 1, -1):
            counts[k] -= counts[k + 1]
    return list(accumulate(reversed(counts)))


def gilbert_size(n: int, d: int, q: int) -> int:
    r"""Return the number of words that are sure to be found."""
    balls = _balls(int(n), int(q))
    return -(-balls[-1] // balls[d - 1])


def gilbert_code(n: int, d: int, q: int, bases: int) -> Table:
    r"""Return so many base words, always the same, and then their shifts."""
    (n, q), random, size = (int(n), int(q)), np.random.RandomState(0), int(bases * q)
    if size - q >= gilbert_size(n, d, q):
        raise ValueError(f"only {gilbert_size(n, d, q)} words are sure to be found")
    words, count, progress = blank(size, q, n), 0, Progress("drawing random words", size)
    while count < len(words):
        words[count] = random.permutation(max(n, q))[:n] % q
        if not count or distance_from(words[: count + 1], [count]) >= d:
            words[count : count + q] = (words[count] + np.arange(q)[:, None]) % q
            progress(count := count + q)
    return Table(words.reshape(bases, q, n).swapaxes(0, 1).reshape(-1, n), q)
