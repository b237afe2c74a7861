r"""The power-line channel, as a Sage channel."""

from __future__ import annotations

from typing import Any

import numpy as np
from sage.coding.channel import Channel
from sage.misc.prandom import randrange
from sage.structure.sage_object import SageObject

from sage_gbtp.codes.noise import KINDS, LONGEST_BURST, Levels, Noise
from sage_gbtp.codes.symbols import symbol_matrix, symbols, tones
from sage_gbtp.core.arguments import integer, probability, seed_of, sequence
from sage_gbtp.core.table import Array


class ToneSets(SageObject):
    r"""
    What a receiver can hear: a set of tones in each of ``n`` slots.

    EXAMPLES::

        sage: from sage_gbtp.codes.channel import ToneSets
        sage: ({0, 2}, set()) in ToneSets(2, 3), ({3}, set()) in ToneSets(2, 3)
        (True, False)
    """

    def __init__(self, n: int, q: int) -> None:
        r"""Keep the shape."""
        self._shape = n, q

    def __contains__(self, word: Any) -> bool:
        r"""Return whether ``word`` is a received word."""
        try:
            tones(word, *self._shape)
        except (TypeError, ValueError):
            return False
        return True

    def __eq__(self, other: object) -> bool:
        r"""Compare the shapes."""
        return isinstance(other, ToneSets) and self._shape == other._shape

    def __hash__(self) -> int:
        r"""Hash the shape."""
        return hash(self._shape)

    def _repr_(self) -> str:
        r"""Name the shape."""
        return "Sequences of {} subsets of {} tones".format(*self._shape)


def light(words: Array, q: int) -> Array:
    r"""
    Return the tones of words as they are sent, a boolean array ``(count, n, q)``.

    EXAMPLES::

        sage: import numpy
        sage: from sage_gbtp.codes.channel import light
        sage: light(numpy.array([[1]]), 2).tolist()
        [[[False, True]]]
    """
    sent = np.zeros((*words.shape, q), dtype=bool)
    np.put_along_axis(sent, words[:, :, None], True, axis=2)
    return sent


def burst_range(burst: Any) -> tuple[int, int]:
    r"""
    Return the least and the most words that a burst lasts.

    EXAMPLES::

        sage: from sage_gbtp.codes.channel import burst_range
        sage: burst_range([1, 10])
        (1, 10)
    """
    if len(ends := sequence("burst", burst)) != 2:
        raise ValueError(f"burst must be the least and the most words that a burst lasts, not {burst!r:.60}")
    least = integer("the shortest burst", ends[0], 1, LONGEST_BURST)
    return least, integer("the longest burst", ends[1], least, LONGEST_BURST)


class PowerLineChannel(Channel):
    r"""
    The channel of [CKPW2013]_: a word goes in, and a set of tones for each slot comes out.

    Each kind of error has an exact count for each word and a probability; they add
    up. They strike in this order: fading, insertions and deletions, impulses,
    narrowband noise.

    INPUT:

    - ``code`` -- a :class:`BlockCode`, or its ambient space
    - ``narrowband``, ``fading`` -- the number of tones that are on, or off, through a word
    - ``impulse`` -- the number of slots with all tones on
    - ``insertion``, ``deletion`` -- the number of single tones that are switched on, or off
    - ``p_narrowband`` -- the probability that a tone free of bursts starts one in a word
    - ``p_fading``, ``p_impulse``, ``p_insertion``, ``p_deletion`` -- the
      probability for each tone, each slot, or each tone of each slot
    - ``burst`` -- (default: ``(1, 10)``) a burst lasts a uniform whole number of
      words in this range, and runs on from one transmission to the next
    - ``seed`` -- integer (default: drawn from Sage's random state)

    EXAMPLES::

        sage: from sage_gbtp import PowerLineChannel, optimal_eswc
        sage: C = optimal_eswc(10, 9, 7)
        sage: channel = PowerLineChannel(C, impulse=2, seed=1); channel
        Power-line channel on 10 slots of 7 tones with impulse=2
        sage: sorted(map(len, channel.transmit(C.encode(0))))
        [1, 1, 1, 1, 1, 1, 1, 1, 7, 7]
    """

    def __init__(
        self,
        code: Any,
        narrowband: int = 0,
        fading: int = 0,
        impulse: int = 0,
        insertion: int = 0,
        deletion: int = 0,
        *,
        p_narrowband: float = 0,
        p_fading: float = 0,
        p_impulse: float = 0,
        p_insertion: float = 0,
        p_deletion: float = 0,
        burst: tuple[int, int] = (1, 10),
        seed: int | None = None,
    ) -> None:
        r"""Check the amounts of noise."""
        try:
            space = code if hasattr(code, "is_ambient") else code.ambient_space()
            n, q = int(space.degree()), int(space.base_ring().cardinality())
        except (AttributeError, TypeError):
            raise TypeError(f"code must be a code or its ambient space, not {code!r:.60}") from None
        given = zip(KINDS, (narrowband, fading, impulse, insertion, deletion), (q, q, n, n * (q - 1), n))
        counts = Levels(*(integer(kind, count, 0, most) for kind, count, most in given))
        chances = zip(KINDS, (p_narrowband, p_fading, p_impulse, p_insertion, p_deletion))
        levels = Levels(*(probability(f"p_{kind}", chance) for kind, chance in chances))
        self._settings = (
            n,
            q,
            counts,
            levels,
            burst_range(burst),
            (randrange(2**32) if seed is None else seed_of(seed),),
        )
        self._noise = Noise(*self._settings)
        super().__init__(space, ToneSets(n, q))

    def __eq__(self, other: object) -> bool:
        r"""Compare the settings and the seeds."""
        return isinstance(other, PowerLineChannel) and self._settings == other._settings

    def __hash__(self) -> int:
        r"""Hash the settings."""
        return hash(self._settings)

    def _repr_(self) -> str:
        r"""List the errors."""
        n, q, counts, chances, _, _ = self._settings
        pairs = [*zip(KINDS, counts), *zip((f"p_{kind}" for kind in KINDS), chances)]
        errors = ", ".join(f"{name}={amount}" for name, amount in pairs if amount)
        return f"Power-line channel on {n} slots of {q} tones with {errors or 'no noise'}"

    def transmit_unsafe(self, message: Any) -> tuple[frozenset[int], ...]:
        r"""
        Return what is heard of the word ``message``: a set of tones for each slot.

        EXAMPLES::

            sage: from sage_gbtp import BlockCode, PowerLineChannel
            sage: PowerLineChannel(BlockCode([[0, 1]], 2), narrowband=2).transmit([0, 1])
            (frozenset({0, 1}), frozenset({0, 1}))
        """
        heard = self.transmit_batch(symbols("message", message, *self._settings[:2])[None])[0]
        return tuple(frozenset(np.flatnonzero(slot).tolist()) for slot in heard)

    transmit = __call__ = transmit_unsafe  # it checks the word, and names the fault where Sage's would not

    def transmit_batch(self, words: Any) -> Array:
        r"""
        Return what is heard of many words sent one after another.

        INPUT:

        - ``words`` -- list of words, or an integer array ``(count, n)``

        OUTPUT: a boolean array ``(count, n, q)``, as ``decode_batch`` takes it

        EXAMPLES::

            sage: from sage_gbtp import PowerLineChannel, optimal_eswc
            sage: C = optimal_eswc(10, 9, 7)
            sage: PowerLineChannel(C, p_narrowband=0.3).transmit_batch(C.words()).shape
            (21, 10, 7)
        """
        n, q = self._settings[:2]
        return self._noise.corrupt(light(symbol_matrix("words", words, q, n), q))
