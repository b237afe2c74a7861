r"""The GBTD of index `q - 1` with `q` rows and block size `q`."""

from __future__ import annotations

import numpy as np

from sage_gbtp.constructions.fields import Field
from sage_gbtp.core.table import Array, Table, blank


def _even_agreements(q: int) -> Array:
    r"""
    Return a `q \times q` table with one zero in each row, in which two rows agree once.

    Its columns are partitions of ``0..q`` that cover each pair once: two halves,
    then matchings between them. The part that holds ``q`` is labelled 0.
    """
    h = q // 2
    partitions = [[list(range(h + 1)), list(range(h + 1, q + 1))]]
    for s in range(h + 1):
        matching = [[(s + j) % (h + 1), h + 1 + j] for j in range(h)]
        partitions += [matching[:1], matching[1:]] if s < h - 2 else [matching]
    f = np.empty((q, q), dtype=np.intp)
    for x, parts in enumerate(partitions):
        leader = np.arange(q + 1)
        for part in parts:
            leader[part] = max(part)
        f[:, x] = np.unique(-leader, return_inverse=True)[1][:q]
    return f


def square_design(q: int) -> Table:
    r"""
    Return a GBTD_{q-1}(q,q) for a prime power `q \geq 3`; the even ones are not in the paper.

    The word `(a,b)` has `u f(a,x) + b` at the positions `(u \neq 0, x)`, then `a + t`
    for `t \neq 0`. Each row of `f` has one zero and two rows agree once; for odd `q`,
    `f(a,x) = (x + a)^2`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.squares import square_design
        sage: square_design(4).shape
        (16, 4, 15)
    """
    words, F = blank(q * q, q, q * q - 1), Field(q)
    sums = F.add(F.elements[:, None], F.elements)
    f = F.mul(sums, sums) if q % 2 else _even_agreements(q)
    for a, rows in enumerate(words.reshape(q, q, -1)):
        rows[:, : q * (q - 1)] = sums[:, F.mul(F.elements[1:, None], f[a]).ravel()]
        rows[:, q * (q - 1) :] = sums[a, 1:]
    return Table(words, q)
