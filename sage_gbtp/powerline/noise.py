r"""
The five kinds of error on a power line, applied to arrays of tones.

EXAMPLES:

Narrowband noise holds one of three tones on through all four slots::

    sage: import numpy
    sage: from sage_gbtp.powerline.noise import Levels, Noise
    sage: noise = Noise(4, 3, Levels(narrowband=1), Levels(), (1, 10), [0])
    sage: sorted(noise.corrupt(numpy.zeros((1, 4, 3), bool))[0].sum(axis=0).tolist())
    [0, 0, 4]
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.portable import PortableArray
from sage_gbtp.core.table import Array
from sage_gbtp.powerline.receiver import Strengths

KINDS = ("narrowband", "fading", "impulse", "insertion", "deletion")
LONGEST_BURST = 10**6  # in words


class Levels(NamedTuple):
    r"""An amount of each kind of error: counts, or probabilities."""

    narrowband: float = 0
    fading: float = 0
    impulse: float = 0
    insertion: float = 0
    deletion: float = 0


def _generator(state: dict[str, Any]) -> np.random.Generator:
    r"""Return the generator in this state. Pickles call it, so it keeps its name."""
    bits = np.random.PCG64()
    bits.state = state  # type: ignore[assignment]
    return np.random.Generator(bits)


class _PortableGenerator:
    r"""A stand-in for a generator, which comes out of a pickle as the generator itself."""

    def __init__(self, generator: np.random.Generator) -> None:
        r"""Keep its state, which is plain numbers."""
        self._state = generator.bit_generator.state

    def __reduce__(self) -> tuple[Any, ...]:
        r"""Pickle the state."""
        return _generator, (self._state,)


@lru_cache(maxsize=16)
def _end_slots(n: int, p: float) -> Array:
    r"""
    Return the share of the bursts that end in each slot of a word, in the long run.

    A burst ends in the slot where it began. With probability `p` that is uniform from the last one's end `s` on,
    and otherwise uniform in the whole word. So `\pi_t = (1 - p)/n + p \sum_{s \leq t} \pi_s/(n - s)`.
    """
    shares, earlier = np.zeros(n), 0.0  # the sum over s < t
    for t in range(n - 1):
        shares[t] = ((1 - p) / n + p * earlier) / (1 - p / (n - t))
        earlier += shares[t] / (n - t)
    shares[-1] = max(0.0, 1 - shares.sum())
    return shares


class Noise:
    r"""A seeded source of errors, which remembers the narrowband bursts that run on into later words."""

    def __init__(
        self, n: int, q: int, counts: Levels, chances: Levels, burst: tuple[int, int], seed: Sequence[int]
    ) -> None:
        r"""Start with a quiet line."""
        self.n, self.q, self.counts, self.chances, self.burst = n, q, counts, chances, burst
        self.random = np.random.Generator(np.random.PCG64(list(map(int, seed))))
        self.start, self.end = np.zeros((2, q), dtype=np.int64)  # each tone's latest burst, in slots from now

    def __getstate__(self) -> dict[str, Any]:
        r"""Pickle the generator and the arrays so that any NumPy can load them."""
        arrays = {"start": PortableArray(self.start), "end": PortableArray(self.end)}
        return vars(self) | arrays | {"random": _PortableGenerator(self.random)}

    def _pick(self, allowed: Array, count: float, chance: float) -> Array:
        r"""Pick in each row ``count`` of the allowed places, or all if they are fewer, and each by ``chance``."""
        picked = np.zeros(allowed.shape, dtype=bool)
        if count:
            keys = self.random.random(allowed.shape, dtype=np.float32) + ~allowed  # the least win, so others go last
            np.put_along_axis(picked, np.argpartition(keys, int(count) - 1, axis=1)[:, : int(count)], True, axis=1)
        if chance:
            picked |= self.random.random(allowed.shape, dtype=np.float32) < chance
        return picked & allowed

    def _starting_slots(self, waits: Array, luck: Array) -> Array:
        r"""
        Return the slot, within its word, in which each ``[tone, burst]`` starts; ``luck`` is uniform in `[0, 1)`.

        A burst lasts whole words, so it ends in the slot where it began. One that starts in the very word
        where the last one ended must start in that slot or later. So each slot depends on the one before.
        We compute all at once and repeat until none changes, which takes as many passes as the longest
        run of bursts with no wait between them.
        """
        slots = np.zeros(waits.shape, dtype=np.int64)
        while True:
            previous = np.column_stack([self.end % self.n, slots[:, :-1]])
            earliest = np.where(waits == 0, previous, 0)
            updated = earliest + (luck * (self.n - earliest)).astype(np.int64)
            if np.array_equal(updated, slots):
                return slots
            slots = updated

    def bursts(self, count: int) -> Array:
        r"""
        Move on by ``count`` words; return whether a burst holds each ``[tone, slot]`` of them.

        In a word where its last burst has ended, a tone starts a new one with the
        narrowband probability, at a uniform slot after that end.
        """
        n, horizon = self.n, count * self.n  # times are in slots from now
        shape = (self.q, count // self.burst[0] + 1)  # [tone, burst], with enough bursts to pass the horizon
        waits = np.minimum(self.random.geometric(self.chances.narrowband, shape), 2**32) - 1  # in words
        lengths = self.random.integers(*self.burst, shape, endpoint=True)  # in words
        slots = self._starting_slots(waits, self.random.random(shape))
        last_words = self.end[:, None] // n + np.cumsum(waits + lengths, axis=1)
        new_ends = n * last_words + slots
        starts = np.column_stack([self.start, new_ends - n * lengths])
        ends = np.column_stack([self.end, new_ends])

        tones, running = np.arange(self.q), (ends >= horizon).argmax(axis=1)  # the bursts that the next call inherits
        self.start, self.end = starts[tones, running] - horizon, ends[tones, running] - horizon

        # Mark each start by 1 and each end by -1; the running sum is then 1 just inside the bursts.
        marks = np.zeros((self.q, horizon + 1), dtype=np.int8)
        np.add.at(marks, (tones[:, None], np.clip(starts, 0, horizon)), 1)
        np.add.at(marks, (tones[:, None], np.clip(ends, 0, horizon)), -1)
        return np.cumsum(marks, axis=1, out=marks)[:, :-1].view(bool)

    def snapshots(self, count: int) -> Array:
        r"""
        Return whether a burst holds each ``[word, slot, tone]``, for words sent far apart on a line long in use.

        A burst of `L` words fills `L - 1` of them and ends in one. After that, `(1 - p)/p` words on average begin
        with the tone free. These are the odds of the three kinds of word, and the last two may see a new burst.

        EXAMPLES:

        The share of the slots that are jammed is that on one line over many words::

            sage: from sage_gbtp.powerline.noise import Levels, Noise
            sage: noise = Noise(4, 3, Levels(), Levels(narrowband=0.25), (1, 10), [0])
            sage: bool(abs(noise.snapshots(50000).mean() - noise.bursts(50000).mean()) < 0.01)
            True
        """
        n, p, shape = self.n, float(self.chances.narrowband), (count, 1, self.q)
        filled = sum(self.burst) / 2 - 1
        kind = self.random.random(shape) * (p * filled + 1)  # the odds, times p, are p (L - 1), p and 1 - p
        end = np.searchsorted(_end_slots(n, p).cumsum()[:-1], self.random.random(shape), side="right")
        end = np.where(kind < p * filled, n, np.where(kind < p * filled + p, end, 0))
        start = np.where(self.random.random(shape) < p, end + self.random.random(shape) * (n - end), n).astype(int)
        slot = np.arange(n)[:, None]
        return (slot < end) | (slot >= start)

    def corrupt(self, tones: Array, far_apart: bool = False, foreign: Array | None = None) -> Array:
        r"""
        Apply, in place, fading, insertions and deletions, impulses, then bursts, perhaps to words ``far_apart``.

        The tones that noise switches on go into ``foreign``, if that is given, and only the sent ones stay.
        """
        (count, n, q), foreign = tones.shape, tones if foreign is None else foreign
        amounts, parts = dict(zip(KINDS, zip(self.counts, self.chances))), tones.size // 2**22 + 1
        each_tone, each_slot = np.ones((count, q), dtype=bool), np.ones((count, n), dtype=bool)
        tones &= ~self._pick(each_tone, *amounts["fading"])[:, None, :]
        for sent, added in zip(*(np.array_split(x.reshape(count, n * q), parts) for x in (tones, foreign))):
            inserted = self._pick(~sent, *amounts["insertion"])
            sent ^= self._pick(sent, *amounts["deletion"])
            added |= inserted
        foreign |= self._pick(each_slot, *amounts["impulse"])[:, :, None]
        foreign |= self._pick(each_tone, self.counts.narrowband, 0)[:, None, :]
        if self.chances.narrowband and far_apart:
            for part in np.array_split(foreign, parts):
                part |= self.snapshots(len(part))
        elif self.chances.narrowband:
            foreign |= self.bursts(count).T.reshape(count, n, q)
        return tones

    def heard(self, tones: Array, strengths: Strengths | None, far_apart: bool = False) -> Array:
        r"""Return the tones that are on after the errors; or with ``strengths``, the energies of all."""
        if strengths is None:
            return self.corrupt(tones, far_apart)
        foreign = np.zeros_like(tones)
        return strengths.energies(self.corrupt(tones, far_apart, foreign), foreign, self.random)
