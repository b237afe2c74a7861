r"""
What a receiver measures: the energy of each tone in each slot, in units of that of a tone as it is sent.

A tone is the sum of three complex amplitudes: the signal, any interference, and Gaussian background noise. Their
phases are independent, and the receiver knows none of them.

EXAMPLES:

At 10 dB the noise adds a tenth, on average::

    sage: import numpy
    sage: from sage_gbtp.powerline.receiver import Strengths
    sage: on = numpy.ones(10**5, bool)
    sage: round(float(Strengths.of(10, 0).energies(on, ~on, numpy.random.default_rng(0r)).mean()), 2)
    1.1
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.arguments import real
from sage_gbtp.core.table import Array

INTERFERENCE = 10  # decibels, by default
MOST_DECIBELS = 200


class Strengths(NamedTuple):
    r"""In decibels, the signal over the background noise, and an interferer over the signal."""

    snr: float
    interference: float

    @classmethod
    def of(cls, snr: Any, interference: Any) -> Strengths:
        r"""Check the two numbers."""
        pairs = ("snr", snr), ("interference", INTERFERENCE if interference is None else interference)
        return cls(*(real(name, value, -MOST_DECIBELS, MOST_DECIBELS) for name, value in pairs))

    def energies(self, signal: Array, foreign: Array, random: np.random.Generator) -> Array:
        r"""Return the energies of the tones, given which of them have the ``signal``, and which have interference."""
        parts = random.standard_normal((2, *signal.shape), dtype=np.float32)  # in phase with the signal, and not
        parts *= np.float32(np.sqrt(10 ** (-self.snr / 10) / 2))
        parts[0] += signal
        phases = 2 * np.pi * random.random(np.count_nonzero(foreign), dtype=np.float32)
        for part, wave in zip(parts, (np.cos, np.sin)):
            part[foreign] += np.float32(10 ** (self.interference / 20)) * wave(phases)
        return np.square(parts, out=parts).sum(axis=0)

    def threshold(self) -> float:
        r"""Return the energy above which a hard decision calls a tone on; its two errors are then about as likely."""
        return 1 / 4 + 10 ** (-self.snr / 10)


def strengths_of(snr: Any, interference: Any) -> Strengths | None:
    r"""Return the strengths, or ``None`` for a line whose tones are just on or off."""
    if snr is None and interference is not None:
        raise ValueError("interference is a strength, so it needs an snr as well")
    return None if snr is None else Strengths.of(snr, interference)
