r"""
The nearest-word decoder, for sets of tones or for their energies.

EXAMPLES:

Noise holds five of the seven tones on, and the message still gets through::

    sage: from sage_gbtp import optimal_eswc
    sage: C = optimal_eswc(10, 9, 7)
    sage: C.decode_to_message([{0, 1, 2, 3, 4, symbol} for symbol in C.words()[12]])
    12

REFERENCES:

- [CKPW2013]_
"""

from __future__ import annotations

from typing import Any

import numpy as np
from sage.coding.decoder import Decoder
from sage.rings.integer import Integer

from sage_gbtp.codes import _scoring
from sage_gbtp.codes.energies import Correlator
from sage_gbtp.codes.symbols import ToneSets, light, symbol_matrix, tone_stack, tones
from sage_gbtp.core.arguments import flag, real, sequence
from sage_gbtp.core.table import Array

BATCH_BYTES = 2**22  # received words are copied this much at a time, where they must be


def batch_size(n: int, q: int) -> int:
    r"""Return how many received words to hold at once; a multiple of 64, which the kernel takes together."""
    return max(1, BATCH_BYTES // (64 * n * q)) * 64


def detection_threshold(code: Any) -> int:
    r"""Return the most slots in which a tone may be on before detection clears it."""
    return int(code.length() + code.narrowband_profile(1)) // 2


def clip_level(clip: Any) -> float | None:
    r"""Return the most that one energy counts for, checked."""
    return None if clip is None else real("clip", clip, 1e-30, 1e30)


def _cleared(heard: Array, most: int | None) -> Array:
    r"""Return received words without the tones that are on in more than ``most`` slots."""
    return heard if most is None else heard & (heard.sum(axis=-2, keepdims=True, dtype=np.intc) <= most)


def decode(words: Array, received: Array, most: int | None, ranks: Array | None = None) -> tuple[Array, Array]:
    r"""
    Return the first nearest of ``words`` to each received word, and the number of nearest ones.

    With ``ranks``, return the nearest of that rank, counted from 1, in place of the first.
    """
    count, n, q = received.shape
    table, step = np.asarray(words, dtype=np.intc), batch_size(n, q)
    messages, ties = np.empty((2, count), dtype=np.longlong)
    ranks = np.ones(count, dtype=np.intc) if ranks is None else ranks.astype(np.intc)
    for part in (slice(at, at + step) for at in range(0, count, step)):
        flat = np.ascontiguousarray(_cleared(received[part], most)).reshape(-1, n * q).view(np.uint8)
        _scoring.nearest(flat, table, q, ranks[part], messages[part], ties[part])
    return messages, ties


def decode_at_random(words: Array, received: Array, most: int | None, random: np.random.Generator) -> Array:
    r"""Return for each received word one of the nearest of ``words``, each equally likely."""
    messages, ties = decode(words, received, most)
    ranks = random.integers(1, ties, endpoint=True)
    again = np.flatnonzero(ranks > 1)
    messages[again] = decode(words, received[again], most, ranks[again])[0]
    return messages


class NearestWordDecoder(Decoder):
    r"""
    The decoder that picks the word whose symbols are heard in the most slots.

    Of equally near words it picks the lowest message. It is right whenever

    .. MATH::

        e_{\text{deletion}} + e_{\text{impulse}} + e_{\text{insertion}}
        + E_C(e_{\text{narrowband}}) + E_C(e_{\text{fading}}) < d.

    Given the energies of the tones as floats, it picks the word with the most energy on its tones.

    INPUT:

    - ``code`` -- a :class:`BlockCode`
    - ``detect_narrowband`` -- boolean (default: ``False``); first clear each tone
      that is on in more than `\lfloor (n + r)/2 \rfloor` slots, where `r = E_C(1)`.
      The guarantee does not cover this, and it takes no energies.
    - ``clip`` -- (optional) the most that one energy counts for, so that a strong
      interferer cannot swamp the sum; about the energy of a sent tone

    EXAMPLES::

        sage: from sage_gbtp import optimal_eswc
        sage: C = optimal_eswc(25, 24, 17)
        sage: jammed = set(range(15))
        sage: C.decoder().decode_to_message([jammed | {symbol} for symbol in C.words()[42]])
        42
    """

    _decoder_type = {"complete", "hard-decision", "minimum-distance"}

    def __init__(self, code: Any, detect_narrowband: bool = False, clip: float | None = None) -> None:
        r"""Keep the code and the options."""
        self._q, self._n = int(code.alphabet_size()), int(code.length())
        self._detect = flag("detect_narrowband", detect_narrowband)
        self._most = detection_threshold(code) if self._detect else None
        self._words = code.words().astype(np.intc)
        self._soft = Correlator(self._words, self._q, clip_level(clip))
        super().__init__(code, ToneSets(self._n, self._q), "MessageNumber")

    def __reduce__(self) -> tuple[Any, ...]:
        r"""Pickle the arguments."""
        return type(self), (self.code(), self._detect, self._soft.clip)

    def __eq__(self, other: object) -> bool:
        r"""Compare the codes and the options."""
        return isinstance(other, NearestWordDecoder) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        r"""Hash the code and the option."""
        return hash((self.code(), self._detect))

    def _repr_(self) -> str:
        r"""Name the code."""
        option = " with narrowband detection" if self._detect else ""
        option += "" if self._soft.clip is None else f" that clips at {self._soft.clip:g}"
        return f"Nearest word decoder{option} for the {self.code()!r}"

    def _is_soft(self, received: Array) -> bool:
        r"""Return whether some received words are energies."""
        if received.dtype != bool and self._detect:
            raise TypeError("narrowband detection needs booleans, the tones that are on; for energies, use clip")
        return received.dtype != bool

    def decoding_radius(self) -> Integer:
        r"""
        Return the number of wrong symbols in a plain word that are always corrected without detection.

        EXAMPLES::

            sage: from sage_gbtp import optimal_eswc
            sage: optimal_eswc(25, 24, 17).decoder().decoding_radius()
            11
        """
        return (self.code().minimum_distance() - 1) // 2

    def decode_batch(self, received: Any, ties: bool = False) -> Any:
        r"""
        Return the messages of many received words.

        INPUT:

        - ``received`` -- array of the shape ``(count, n, q)``; booleans for the tones that are on,
          or floats for their energies
        - ``ties`` -- boolean (default: ``False``); also return how many words are nearest

        OUTPUT: a NumPy array of message numbers, or a pair of arrays

        EXAMPLES::

            sage: import numpy
            sage: from sage_gbtp import optimal_eswc
            sage: C = optimal_eswc(10, 9, 7)
            sage: received = C.words()[[3, 20], :, None] == numpy.arange(7)
            sage: received[:, :8] = True  # impulses in eight of the ten slots
            sage: [part.tolist() for part in C.decoder().decode_batch(received, ties=True)]
            [[3, 20], [1, 1]]
        """
        if self._is_soft(stack := tone_stack(received, self._n, self._q)):
            return self._soft.decode(stack, flag("ties", ties))
        messages, equals = decode(self._words, stack, self._most)
        return (messages, equals) if flag("ties", ties) else messages

    def decode_to_message(self, r: Any) -> Integer:
        r"""
        Return the message of the nearest word.

        INPUT:

        - ``r`` -- a received word: for each slot a symbol or a set of them; an
          ``n`` by ``q`` array of booleans or energies; or the output of Sage's ``ErrorErasureChannel``

        OUTPUT: an integer

        EXAMPLES::

            sage: from sage_gbtp import BlockCode
            sage: BlockCode([[0, 1, 2], [1, 2, 0]], 3).decoder().decode_to_message([{0, 1}, 2, set()])
            1
        """
        return Integer(self.decode_batch(tones(r, self._n, self._q)[None])[0])

    def decode_to_code(self, r: Any) -> Any:
        r"""
        Return the nearest word to ``r``, which is as for :meth:`decode_to_message`.

        INPUT:

        - ``r`` -- a received word

        OUTPUT: a vector

        EXAMPLES::

            sage: from sage_gbtp import BlockCode
            sage: BlockCode([[0, 1, 2], [1, 2, 0]], 3).decode_to_code([1, 2, 2])
            (1, 2, 0)
        """
        return self.code()[self.decode_to_message(r)]

    def nearest_messages(self, r: Any) -> list[Integer]:
        r"""
        Return all the messages that tie for nearest to ``r``, which is as for :meth:`decode_to_message`.

        INPUT:

        - ``r`` -- a received word

        OUTPUT: a list of integers

        EXAMPLES::

            sage: from sage_gbtp import BlockCode
            sage: BlockCode([[0, 1, 2], [1, 2, 0]], 3).decoder().nearest_messages([0, 2, 1])
            [0, 1]
        """
        if self._is_soft(heard := tones(r, self._n, self._q)):
            is_best = next(self._soft.are_best(heard[None]))[0]
        else:
            scores = _cleared(heard, self._most)[np.arange(self._n), self._words].sum(axis=1)
            is_best = scores == scores.max()
        return [Integer(x) for x in np.flatnonzero(is_best)]

    def decode_bytes(self, received: Any) -> bytes:
        r"""
        Return the bytes that ``encode_bytes`` sent, or raise ``DecodingError`` if their checksum fails.

        INPUT:

        - ``received`` -- array ``(count, n, q)`` of booleans or energies, integer array ``(count, n)``,
          or a list of received words

        OUTPUT: ``bytes``

        EXAMPLES::

            sage: from sage_gbtp import optimal_eswc
            sage: C = optimal_eswc(25, 24, 17)
            sage: stream = C.encoder().encode_bytes(b"on")
            sage: stream[:, :11] = 0  # up to eleven wrong symbols in each word
            sage: C.decoder().decode_bytes(stream)
            b'on'
        """
        if not isinstance(received, np.ndarray):
            messages = [self.decode_to_message(word) for word in sequence("received", received)]
        elif received.ndim == 2:
            words, step = symbol_matrix("received", received, self._q, self._n), batch_size(self._n, self._q)
            parts = (light(words[at : at + step], self._q) for at in range(0, len(words), step))
            messages = [message for part in parts for message in self.decode_batch(part)]
        else:
            messages = self.decode_batch(received)
        return self.connected_encoder().unencode_bytes(messages)
