r"""
Soft decisions: of all words, the one with the most energy on its tones.

EXAMPLES:

One loud tone outweighs the three that were sent, unless it is clipped::

    sage: import numpy
    sage: from sage_gbtp import BlockCode
    sage: C = BlockCode([[0, 1, 2], [1, 2, 0]], 3)
    sage: heard = numpy.array([[1.1, 9.0, 0.0], [0.1, 0.8, 0.2], [0.0, 0.1, 0.9]])
    sage: C.decoder().decode_to_message(heard), C.decoder(clip=1).decode_to_message(heard)
    (1, 0)
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from sage_gbtp.core.table import Array

DENSE_TONES, DENSE_ENTRIES = 32, 2**25  # within both, a dense product is the faster
AT_ONCE = 2**21  # energies or scores; so many stay in the cache


class Correlator:
    r"""The words of a code as a matrix, with a 1 for each tone of each."""

    def __init__(self, words: Array, q: int, clip: float | None = None) -> None:
        r"""Keep the words; a tone counts for at most ``clip``."""
        self.words, self.q, self.clip = words, q, clip

    @cached_property
    def _matrix(self) -> Any:
        r"""Return the matrix ``[(slot, tone), word]``."""
        from scipy.sparse import csc_matrix  # slow to import

        size, n = self.words.shape
        tones = (self.words + self.q * np.arange(n)).ravel()
        matrix = csc_matrix((np.ones(len(tones), dtype=np.float32), tones, n * np.arange(size + 1)), (n * self.q, size))
        return matrix.toarray() if self.q <= DENSE_TONES and size * n * self.q <= DENSE_ENTRIES else matrix

    def _scored(self, energies: Array) -> Iterator[tuple[Array, Array, Array]]:
        r"""Yield for some received words at a time the energy of each word, the first best word, and its energy."""
        step = max(AT_ONCE // max(self._matrix.shape), min(64, DENSE_ENTRIES // max(self._matrix.shape)), 1)
        matrix = self._matrix.astype(np.promote_types(energies.dtype, np.float32), copy=False)
        for at in range(0, len(energies), step):
            part = energies[at : at + step].reshape(-1, matrix.shape[0])
            with np.errstate(invalid="ignore", over="ignore"):
                part = part if self.clip is None else np.minimum(part, self.clip)
                scores = part @ matrix
            firsts = scores.argmax(axis=1)
            most = scores[np.arange(len(firsts)), firsts, None]
            # A bad energy spoils scores too, so the smaller array will do. An overflow matters only in the best score.
            is_finite = np.isfinite(min(part, scores, key=np.size))
            if not (is_finite.all() and np.isfinite(most).all()):
                word = at + int(np.argmin((is_finite & np.isfinite(most)).all(axis=1)))
                raise ValueError(f"received word {word} has an energy that is not finite, or too large to add up")
            yield scores, firsts, most

    def are_best(self, energies: Array) -> Iterator[Array]:
        r"""Yield whether each ``[received word, word]`` has the most energy, for some received words at a time."""
        return (scores == most for scores, _, most in self._scored(energies))

    def decode(self, energies: Array, ties: bool) -> Any:
        r"""Return the first of the best words for each received word, and with ``ties`` also how many there are."""
        messages, equals = [np.empty(0, dtype=np.longlong)], [np.empty(0, dtype=np.longlong)]
        for scores, firsts, most in self._scored(energies):
            messages.append(firsts)
            if ties:
                equals.append(np.count_nonzero(scores == most, axis=1))
        return (np.concatenate(messages), np.concatenate(equals)) if ties else np.concatenate(messages)

    def decode_at_random(self, energies: Array, random: np.random.Generator) -> Array:
        r"""Return for each received word one of the best words, each equally likely."""
        lots = (is_best + random.random(is_best.shape) for is_best in self.are_best(energies))
        return np.concatenate([lot.argmax(axis=1) for lot in lots])
