r"""
The power-line channel, as a Sage channel.

EXAMPLES:

An impulse turns on all tones in one slot::

    sage: from sage_gbtp import BlockCode, PowerLineChannel
    sage: C = BlockCode([[0, 1, 2]], 3)
    sage: sorted(map(len, PowerLineChannel(C, impulse=1).transmit(C[0])))
    [1, 1, 3]
"""

from __future__ import annotations

from typing import Any

import numpy as np
from sage.coding.channel import Channel
from sage.misc.prandom import randrange

from sage_gbtp.codes.symbols import ToneSets, light, symbol_matrix, symbols
from sage_gbtp.core.arguments import integer, probability, seed_of, sequence
from sage_gbtp.core.table import Array
from sage_gbtp.powerline.noise import KINDS, LONGEST_BURST, Levels, Noise
from sage_gbtp.powerline.receiver import Strengths, strengths_of


def burst_range(burst: Any) -> tuple[int, int]:
    r"""Return the least and the most words that a burst lasts."""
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

    With ``snr``, what comes out is the energy of each tone in each slot, in units of a
    sent tone's. Fading and deletions take the signal away, the other errors add
    interference, and every tone has Gaussian background noise.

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
    - ``snr`` -- (optional) the energy of a sent tone over that of the background
      noise in one tone and slot, in decibels
    - ``interference`` -- (default: 10) the energy of an interfering tone over that of
      a sent one, in decibels

    EXAMPLES::

        sage: from sage_gbtp import PowerLineChannel, optimal_eswc
        sage: C = optimal_eswc(10, 9, 7)
        sage: channel = PowerLineChannel(C, impulse=2, seed=1); channel
        Power-line channel on 10 slots of 7 tones with impulse=2
        sage: sorted(map(len, channel.transmit(C.encode(0))))
        [1, 1, 1, 1, 1, 1, 1, 1, 7, 7]
        sage: energies = PowerLineChannel(C, impulse=2, snr=15, seed=1).transmit(C.encode(5))
        sage: energies.shape, C.decoder(clip=1).decode_to_message(energies)
        ((10, 7), 5)
    """

    _strengths: Strengths | None = None  # for a channel that was pickled without them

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
        snr: float | None = None,
        interference: float | None = None,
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
        self._noise, self._strengths = Noise(*self._settings), strengths_of(snr, interference)
        super().__init__(space, ToneSets(n, q))

    def __eq__(self, other: object) -> bool:
        r"""Compare the settings and the seeds."""
        return isinstance(other, PowerLineChannel) and (self._settings, self._strengths) == (
            other._settings,
            other._strengths,
        )

    def __hash__(self) -> int:
        r"""Hash the settings."""
        return hash(self._settings)

    def _repr_(self) -> str:
        r"""List the errors."""
        n, q, counts, chances, _, _ = self._settings
        pairs = [*zip(KINDS, counts), *zip((f"p_{kind}" for kind in KINDS), chances)]
        errors = ", ".join(f"{name}={amount}" for name, amount in pairs if amount)
        if self._strengths:
            errors = "{}snr={:g}, interference={:g}".format(errors and f"{errors}, ", *self._strengths)
        return f"Power-line channel on {n} slots of {q} tones with {errors or 'no noise'}"

    def transmit_unsafe(self, message: Any) -> tuple[frozenset[int], ...] | Array:
        r"""
        Return what is heard of the word ``message``: a set of tones for each slot.

        INPUT:

        - ``message`` -- a word, which is not checked

        OUTPUT: a tuple of sets; with ``snr``, an ``n`` by ``q`` array of energies

        EXAMPLES::

            sage: from sage_gbtp import BlockCode, PowerLineChannel
            sage: PowerLineChannel(BlockCode([[0, 1]], 2), narrowband=2).transmit([0, 1])
            (frozenset({0, 1}), frozenset({0, 1}))
        """
        heard = self.transmit_batch(symbols("message", message, *self._settings[:2])[None])[0]
        return heard if self._strengths else tuple(frozenset(np.flatnonzero(slot).tolist()) for slot in heard)

    transmit = __call__ = transmit_unsafe  # it checks the word, and names the fault where Sage's would not

    def transmit_batch(self, words: Any) -> Array:
        r"""
        Return what is heard of many words sent one after another.

        INPUT:

        - ``words`` -- list of words, or an integer array ``(count, n)``

        OUTPUT: an array ``(count, n, q)`` of booleans, or with ``snr`` of energies, as ``decode_batch`` takes it

        EXAMPLES::

            sage: from sage_gbtp import PowerLineChannel, optimal_eswc
            sage: C = optimal_eswc(10, 9, 7)
            sage: heard = PowerLineChannel(C, deletion=3).transmit_batch(C.words()[:2])
            sage: [int(word.sum()) for word in heard]
            [7, 7]
        """
        n, q = self._settings[:2]
        return self._noise.heard(light(symbol_matrix("words", words, q, n), q), self._strengths)
