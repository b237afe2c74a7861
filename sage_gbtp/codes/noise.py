r"""The five kinds of error on a power line, applied to arrays of tones."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sage_gbtp.core.table import Array

KINDS = ("narrowband", "fading", "impulse", "insertion", "deletion")
LONGEST_BURST = 10**6  # in words


class Levels(NamedTuple):
    r"""An amount of each kind of error: counts, or probabilities."""

    narrowband: float = 0
    fading: float = 0
    impulse: float = 0
    insertion: float = 0
    deletion: float = 0


class Noise:
    r"""
    A seeded source of errors, which remembers the narrowband bursts that run on into later words.

    EXAMPLES::

        sage: import numpy
        sage: from sage_gbtp.codes.noise import Levels, Noise
        sage: noise = Noise(4, 3, Levels(impulse=1), Levels(), (1, 10), [0])
        sage: int(noise.corrupt(numpy.zeros((1, 4, 3), bool)).sum())
        3
    """

    def __init__(
        self, n: int, q: int, counts: Levels, chances: Levels, burst: tuple[int, int], seed: Sequence[int]
    ) -> None:
        r"""Start with a quiet line."""
        self.n, self.q, self.counts, self.chances, self.burst = n, q, counts, chances, burst
        self.random = np.random.Generator(np.random.PCG64(list(map(int, seed))))
        self.start, self.end = np.zeros((2, q), dtype=np.int64)  # each tone's latest burst, in slots from now

    def _pick(self, allowed: Array, count: float, chance: float) -> Array:
        r"""Pick in each row ``count`` of the allowed places, or all if they are fewer, and each by ``chance``."""
        picked = np.zeros(allowed.shape, dtype=bool)
        if count:
            keys = self.random.random(allowed.shape, dtype=np.float32) + ~allowed
            np.put_along_axis(picked, np.argpartition(keys, int(count) - 1, axis=1)[:, : int(count)], True, axis=1)
        if chance:
            picked |= self.random.random(allowed.shape, dtype=np.float32) < chance
        return picked & allowed

    def bursts(self, count: int) -> Array:
        r"""
        Move on by ``count`` words; return whether a burst holds each ``[tone, slot]`` of them.

        In a word where its last burst has ended, a tone starts a new one with the
        narrowband probability, at a uniform slot after that end.

        EXAMPLES::

            sage: from sage_gbtp.codes.noise import Levels, Noise
            sage: bool(Noise(4, 3, Levels(), Levels(narrowband=1), (9, 9), [0]).bursts(5)[:, 4:].all())
            True
        """
        n, horizon, shape = self.n, count * self.n, (self.q, count // self.burst[0] + 1)  # enough to pass the horizon
        waits = np.minimum(self.random.geometric(self.chances.narrowband, shape), 2**32) - 1
        lengths, luck = self.random.integers(*self.burst, shape, endpoint=True), self.random.random(shape)
        # A burst lasts whole words, so it ends in the slot where it began, and the next begins no earlier.
        slots, before = np.zeros(shape, dtype=np.int64), np.full(shape, -1)
        while not np.array_equal(slots, before):
            earliest = np.column_stack([self.end % n, slots[:, :-1]]) * (waits == 0)
            slots, before = earliest + (luck * (n - earliest)).astype(np.int64), slots
        ends = n * (self.end[:, None] // n + np.cumsum(waits + lengths, axis=1)) + slots
        starts, ends = np.column_stack([self.start, ends - n * lengths]), np.column_stack([self.end, ends])
        tones, latest = np.arange(self.q), (ends >= horizon).argmax(axis=1)
        self.start, self.end = starts[tones, latest] - horizon, ends[tones, latest] - horizon
        edges = np.zeros((self.q, horizon + 1), dtype=np.int8)
        for times, step in ((starts, 1), (ends, -1)):
            np.add.at(edges, (tones[:, None], np.clip(times, 0, horizon)), step)
        return np.cumsum(edges, axis=1, out=edges)[:, :-1].view(bool)

    def corrupt(self, tones: Array) -> Array:
        r"""Apply, in place, fading, insertions and deletions, impulses, then narrowband noise."""
        count, n, q = tones.shape
        amounts = dict(zip(KINDS, zip(self.counts, self.chances)))
        each_tone, each_slot = np.ones((count, q), dtype=bool), np.ones((count, n), dtype=bool)
        tones &= ~self._pick(each_tone, *amounts["fading"])[:, None, :]
        for part in np.array_split(tones.reshape(count, n * q), tones.size // 2**22 + 1):
            part ^= self._pick(~part, *amounts["insertion"]) | self._pick(part, *amounts["deletion"])
        tones |= self._pick(each_slot, *amounts["impulse"])[:, :, None]
        tones |= self._pick(each_tone, self.counts.narrowband, 0)[:, None, :]
        if self.chances.narrowband:
            tones |= self.bursts(count).T.reshape(count, n, q)
        return tones
