r"""
What is known not to exist, and what the literature has that we cannot build; each with its argument or its source.

EXAMPLES:

The two odd exceptions for block size 3::

    sage: from sage_gbtp.planning.facts import Parameters, impossibility
    sage: [m for m in range(1, 12, 2) if impossibility(Parameters.gbtd(3, m))]
    [3, 5]

REFERENCES:

- [CKLW2013]_, Proposition 3.1 and Theorem 3.5
- [LV1989]_, [Lam1990]_, [Lam1992]_, [Lam1994]_, [YYW2008]_, [CKW2013]_ and [DWY2013]_, which that theorem sums up
- [Brouwer]_, for the ternary code
"""

from __future__ import annotations

from sage.combinat.designs.block_design import projective_plane

from sage_gbtp.core.parameters import CodeShape, Parameters

PAPER = "Chee, Kiah, Ling and Wang"
#: Proposition 3.1: the sizes of optimal codes. ``sage-gbtp search bound`` proves each again.
EXACT_SIZES = {
    CodeShape(3, 2, 2): 3, CodeShape(5, 3, 2): 4, CodeShape(7, 4, 2): 7,
    CodeShape(3, 2, 3): 6, CodeShape(4, 3, 3): 6, CodeShape(11, 8, 3): 11,
    CodeShape(5, 4, 4): 12, CodeShape(7, 6, 5): 14, CodeShape(9, 8, 6): 14,
}  # fmt: skip
CITED_BLOCK_SIZE_5 = {*range(5, 19), 30, 42, 46, 48, 49, 50, 54, 55, 56, 57}


def _no_two_rows(k: int) -> str:
    r"""
    Say why there is no GBTD_{k-1}(k,2).

    Its code is binary, with `2k` words of length `2k - 1` at mutual distance `k`. The three distances between
    three binary words have an even sum, so `k` is even, and all weights have one parity. An equitable word has
    weight `k - 1` or `k`, so all have the same. The words are then `2k` subsets of `2k - 1` positions, of which
    any two meet equally often. Fisher's inequality allows at most `2k - 1`.
    """
    if k % 2:
        return f"three binary words cannot be at mutual distance {k}, which is odd"
    return (
        f"its {2 * k} binary words would have one weight and one distance, and Fisher's inequality allows "
        f"only {2 * k - 1} of length {2 * k - 1}"
    )


def _no_gbtd(p: Parameters) -> str | None:
    r"""Say why a GBTD is impossible, if it is known to be."""
    k, m, n, lambd = p.k, p.rows, p.columns, p.lambd
    if lambd * (k * m - 1) % (k - 1):
        odd = " (m must be odd)" if k == 3 else ""
        return f"a point would lie in {lambd * (k * m - 1)}/{k - 1} blocks, which is not a whole number{odd}"
    if m == 1:
        return None
    if (size := EXACT_SIZES.get(CodeShape(n, n - lambd, m), k * m)) < k * m:
        return (
            f"it would be an ESWC({n},{n - lambd})_{m} of {k * m} words, and the largest has {size} "
            f"({PAPER}, Proposition 3.1)"
        )
    if (m, lambd) == (2, k - 1):
        return _no_two_rows(k)
    if (k, m, lambd) == (5, 3, 4):
        return (
            "it would be a ternary code of 15 words with length 14 and distance 10, and the largest has 13 "
            "(Brouwer's table of ternary codes)"
        )
    if lambd * (m - 1) < k - 1:
        return "it breaks Bose's inequality b >= v + r - 1 for resolvable designs"
    if lambd * (m - 1) == k - 1 and k % m:
        return f"it would be affine resolvable, and two blocks would share {k}/{m} points (Bose)"
    if (m, lambd) == (k, 1):
        return (
            f"a row would hold {k + 1} lines of an affine plane, no two parallel and no three through a "
            f"point, and these cover only {k * (k + 1) // 2} of the {k * k} points"
        )
    if p.special and m <= k:
        return f"the {k} points of a special block need {k} other rows in the remaining columns"
    if p.special and lambd < n // m:
        return f"a special row holds some points {lambd} times, but each must occur at least {n // m} times"
    return None


def _no_frame(p: Parameters) -> str | None:
    r"""Say why a frame is impossible, if it is known to be."""
    if len(p.holes) <= p.k:
        return f"a column misses one group and its blocks meet {p.k} others, so it needs {p.k + 1} groups"
    largest = p.holes[0][0]
    if p.k * largest > p.points - p.holes[-1][0]:
        return f"a column that misses the smallest group has fewer blocks than the {largest} points of the largest"
    return None


def _no_igbtp(p: Parameters) -> str | None:
    r"""Say why an IGBTP is impossible, if it is known to be."""
    w, rows, columns = p.holes[0]
    if columns < p.columns and w > p.rows - rows:
        return f"the {w} points of the hole need {w} rows outside it, and there are {p.rows - rows}"
    low, high = p.columns // p.rows, -(-p.columns // p.rows)
    if not low * (p.rows - rows) <= p.columns - columns <= high * (p.rows - rows):
        return f"a point of the hole cannot occur {low} to {high} times in each row outside the hole"
    return None


def _no_drtd(p: Parameters) -> str | None:
    r"""Say why a DRTD is impossible, if it is known to be."""
    k, n = p.k, p.rows
    squares = f"it would be {k} orthogonal Latin squares of order {n}"
    if 1 < n <= k:
        return f"{squares}, and there are at most {n - 1}"
    if n == 6:
        return f"{squares}, and there are no two (Tarry)"
    if k == n - 1 and projective_plane(n, existence=True) is False:
        return f"{squares}, a projective plane, which is ruled out (Bruck and Ryser; Lam, Thiel and Swiercz)"
    return None


def impossibility(p: Parameters) -> str | None:
    r"""
    Return the reason why no such design exists, or ``None`` if we know none.

    For packings see :mod:`sage_gbtp.planning.codes.bounds`.

    EXAMPLES::

        sage: from sage_gbtp.planning.facts import Parameters, impossibility
        sage: impossibility(Parameters.gbtd(3, 4))
        'a point would lie in 11/2 blocks, which is not a whole number (m must be odd)'
    """
    reasons = {"GBTD": _no_gbtd, "FrGBTD": _no_frame, "IGBTP": _no_igbtp, "DRTD": _no_drtd}
    return reasons[p.kind](p) if p.kind in reasons else None


def citation(p: Parameters) -> str | None:
    r"""Return where the literature proves that such a GBTD exists, if we know."""
    if p.kind != "GBTD" or p.special or p.lambd != p.k - 1:
        return None
    if p.k == 4 and p.rows >= 4:
        return f"{PAPER}, Theorem 3.5(iii)"
    if p.k == 5 and (p.rows >= 62 or p.rows in CITED_BLOCK_SIZE_5):
        return f"{PAPER}, Theorem 3.5(iv)"
    return None
