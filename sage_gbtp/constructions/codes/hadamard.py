r"""
Balanced binary codes from Hadamard matrices and conference matrices.

Make the first row of a Hadamard matrix of order `n` positive. Its other rows and their negatives are then
`2n - 2` balanced words at distance `n/2`, and no such code is larger. Sage's own matrices are not in the base
install, so they are built here by Paley's two constructions, Sylvester's doubling, and the array of Goethals and
Seidel [GS1970]_. That array takes four stored sequences of signs, whose periodic autocorrelations add up to 0.

EXAMPLES::

    sage: from sage_gbtp import EquitableSymbolWeightCode
    sage: from sage_gbtp.constructions.codes.hadamard import hadamard_code
    sage: EquitableSymbolWeightCode(hadamard_code(12).words, 2)
    (12,6)_2 equitable symbol weight code of 22 words
"""

from __future__ import annotations

import numpy as np

from sage_gbtp.constructions.fields import Field, is_field_order
from sage_gbtp.core.table import Array, Table
from sage_gbtp.data import stored_table

SYLVESTER = np.array([[1, 1], [1, -1]], dtype=np.int8)


def _paley_field(n: int) -> int | None:
    r"""Return the field from which Paley builds a Hadamard matrix of order ``n``, if there is one."""
    if n % 4 == 0 and is_field_order(n - 1):
        return n - 1
    return n // 2 - 1 if n % 8 == 4 and is_field_order(n // 2 - 1) else None


def has_hadamard_matrix(n: int) -> bool:
    r"""
    Return whether we can build a Hadamard matrix of order `n \geq 4`.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.hadamard import has_hadamard_matrix
        sage: [n for n in range(4, 240, 4) if not has_hadamard_matrix(n)]
        [236]
    """
    return n >= 4 and n % 4 == 0 and bool(_paley_field(n) or _sequences(n) or has_hadamard_matrix(n // 2))


def _sequences(n: int) -> list[str] | None:
    r"""Return the four stored sequences for a matrix of order ``n``, if there are any."""
    return stored_table("sequences").get(str(n // 4))


def _goethals_seidel(sequences: list[str]) -> Array:
    r"""Return the Hadamard matrix of four circulants; multiplying by `R` reverses the columns."""
    signs, i = (
        np.where(np.array(list(map(list, sequences))) == "+", 1, -1).astype(np.int8),
        np.arange(len(sequences[0])),
    )
    circulants = signs[:, i - i[:, None]]
    A, (BR, CR, DR), (BtR, CtR, DtR) = circulants[0], circulants[1:, :, ::-1], circulants.swapaxes(1, 2)[1:, :, ::-1]
    return np.block([[A, BR, CR, DR], [-BR, A, DtR, -CtR], [-CR, -DtR, A, BtR], [-DR, CtR, -BtR, A]])


def _characters(q: int) -> Array:
    r"""Return the matrix whose entry ``[x, y]`` is 1, -1 or 0 as `x - y` is a square of `\GF{q}`, is none, or is 0."""
    F = Field(q)
    character = np.where(F.log % 2, -1, 1).astype(np.int8)
    character[0] = 0
    return character[F.sub(F.elements[:, None], F.elements)]


def _matrix(n: int) -> Array:
    r"""Return a Hadamard matrix."""
    if (q := _paley_field(n)) is None:
        return _goethals_seidel(rows) if (rows := _sequences(n)) else np.kron(SYLVESTER, _matrix(n // 2))
    conference, identity = np.ones((q + 1, q + 1), dtype=np.int8), np.eye(q + 1, dtype=np.int8)
    conference[1:, 1:] = _characters(q)
    conference[1:, 0], conference[0, 0] = 1 if q % 4 == 1 else -1, 0  # symmetric if -1 is a square, else skew
    if q % 4 == 3:
        return conference + identity
    return np.kron(conference, SYLVESTER) + np.kron(identity, np.array([[1, -1], [-1, -1]], dtype=np.int8))


def hadamard_code(n: int) -> Table:
    r"""
    Return the `(n, n/2)_2` code of `2n - 2` words.

    EXAMPLES::

        sage: from sage_gbtp.constructions.codes.hadamard import hadamard_code
        sage: hadamard_code(4).words.tolist()
        [[1, 0, 1, 0],
         [1, 0, 0, 1],
         [1, 1, 0, 0],
         [0, 1, 0, 1],
         [0, 1, 1, 0],
         [0, 0, 1, 1]]
    """
    H = _matrix(int(n))
    differs = H[1:] != H[0]
    return Table(np.vstack([differs, ~differs]).astype(np.int16), 2)


def conference_code(q: int) -> Table:
    r"""
    Return the `(q, (q-1)/2)_2` code of `2q` words, for a prime power `q \equiv 1 \pmod 4` [SS1970]_.

    Its words are the translates of the squares, and of the elements that are none.

    EXAMPLES::

        sage: from sage_gbtp import EquitableSymbolWeightCode
        sage: from sage_gbtp.constructions.codes.hadamard import conference_code
        sage: EquitableSymbolWeightCode(conference_code(25).words, 2)
        (25,12)_2 equitable symbol weight code of 50 words
    """
    S = _characters(int(q))
    return Table(np.vstack([S > 0, S < 0]).astype(np.int16), 2)
