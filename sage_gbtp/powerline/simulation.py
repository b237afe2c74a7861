r"""
Error rates on the power-line channel, with confidence intervals.

EXAMPLES::

    sage: from sage_gbtp import optimal_eswc, simulate
    sage: quiet, noisy = simulate(optimal_eswc(10, 9, 7), [0.1, 0.5], words=2000, workers=1)
    sage: quiet.word.high < noisy.word.low
    True
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from sage.coding.abstract_code import AbstractCode
from sage.coding.linear_code_no_metric import AbstractLinearCodeNoMetric

from sage_gbtp.codes.block_code import BlockCode
from sage_gbtp.codes.decoder import batch_size, clip_level, decode_at_random, detection_threshold
from sage_gbtp.codes.energies import Correlator
from sage_gbtp.codes.symbols import light
from sage_gbtp.core.arguments import flag, integer, probability, seed_of, sequence
from sage_gbtp.core.saved import Saved
from sage_gbtp.core.table import Array, Table
from sage_gbtp.powerline.channel import burst_range
from sage_gbtp.powerline.noise import Levels, Noise
from sage_gbtp.powerline.rates import ErrorRates, Rate, Row
from sage_gbtp.powerline.receiver import Strengths, strengths_of
from sage_gbtp.search.workers import open_pool, progress_bar

JOB_WORDS = 5000  # a job has its own seed, so the result does not depend on who runs it
TAIL = 0.025  # on each side of a 95 % interval


class _Receiver(NamedTuple):
    r"""What is measured, and how it is decided on."""

    strengths: Strengths | None  # without them, tones are on or off
    is_soft: bool
    clip: float | None
    detects: bool


def _receiver(snr: Any, interference: Any, decisions: Any, clip: Any, detects: Any) -> _Receiver:
    r"""Check the arguments that describe the receiver."""
    strengths, detects = strengths_of(snr, interference), flag("detect_narrowband", detects)
    if decisions not in (None, "soft", "hard"):
        raise ValueError(f"decisions must be 'soft' or 'hard', not {decisions!r:.60}")
    is_soft = decisions == "soft" or (decisions is None and strengths is not None)
    if not (is_soft and strengths) and (is_soft or clip is not None):
        raise ValueError("clip goes with soft decisions, and those need energies, so give an snr")
    if is_soft and detects:
        raise ValueError("narrowband detection goes with hard decisions; for soft ones, use clip")
    return _Receiver(strengths, is_soft, clip_level(clip), detects)


class _Job(NamedTuple):
    r"""Some words for one code at one level of noise; it needs no Sage on the worker's thread."""

    table: Table
    most: int | None  # the threshold of detection
    receiver: _Receiver
    chances: Levels
    burst: tuple[int, int]
    words: int
    seed: tuple[int, int]


def _run(job: _Job) -> Array:
    r"""Return for symbols, words and bits the number of words, the sum of their shares wrong, and that of squares."""
    table = job.table.words.astype(np.intc)
    size, q, n = job.table.shape
    bits = np.arange(max(size - 1, 1).bit_length())  # of a message number
    noise, sums = Noise(n, q, Levels(), job.chances, job.burst, job.seed), np.zeros((3, 3))
    (strengths, is_soft, clip, _), random = job.receiver, noise.random
    correlator = Correlator(table, q, clip)
    for at in range(0, job.words, batch_size(n, q)):
        sent = random.integers(size, size=min(batch_size(n, q), job.words - at))
        heard = noise.heard(light(table[sent], q), strengths, far_apart=True)
        if is_soft:
            decoded = correlator.decode_at_random(heard, random)
        else:
            decoded = decode_at_random(table, heard > strengths.threshold() if strengths else heard, job.most, random)
        wrong_symbols = (table[decoded] != table[sent]).mean(axis=1)
        wrong_bits = ((decoded ^ sent)[:, None] >> bits & 1).mean(axis=1)
        sums += [[len(x), x.sum(), x @ x] for x in (wrong_symbols, (decoded != sent).astype(float), wrong_bits)]
    return sums


def _rate(words: float, errors: float, squares: float) -> Rate:
    r"""
    Return the mean share that is wrong in independent words, with Clopper and Pearson's interval.

    That interval is for shares of 0 or 1. Others vary less, so they count as more words, in the ratio of the
    variances. The ratio is taken with one right word and one wholly wrong one added, lest a few errors mislead.
    """
    from scipy.special import betaincinv  # slow to import

    rate, padded = errors / words, (errors + 1) / (words + 2)
    worth = words * padded * (1 - padded) / ((squares + 1) / (words + 2) - padded**2)
    wrong, right = worth * rate, worth * (1 - rate)
    low = betaincinv(wrong, right + 1, TAIL) if wrong > 0 else 0
    high = betaincinv(wrong + 1, right, 1 - TAIL) if right > 0 else 1
    return Rate(rate, float(low), float(high))


def _named(codes: Any) -> dict[str, BlockCode]:
    r"""Return the codes by name; a linear code keeps Sage's name, which needs no minimum distance."""
    if isinstance(codes, Mapping):
        pairs = [(str(name), code) for name, code in codes.items()]
    else:
        listed = [codes] if isinstance(codes, (Saved, AbstractCode)) else sequence("codes", codes)
        pairs = [(repr(code), code) for code in listed]
    named: dict[str, BlockCode] = {}
    for name, code in pairs:
        if isinstance(code, AbstractLinearCodeNoMetric):
            code = BlockCode(code, check=False)  # its words are distinct
        if not isinstance(code, BlockCode):
            raise TypeError(f"codes must hold BlockCode objects, such as D.code(), or linear codes, not {code!r:.60}")
        named[f"{name} ({len(named) + 1})" if name in named else name] = code
    if not named:
        raise ValueError("codes must hold at least one code")
    return named


def simulate(
    codes: Any,
    p: Any,
    *,
    background: float = 0.05,
    words: int = 10_000,
    detect_narrowband: bool = False,
    burst: tuple[int, int] = (1, 10),
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
    snr: float | None = None,
    interference: float | None = None,
    decisions: str | None = None,
    clip: float | None = None,
) -> ErrorRates:
    r"""
    Measure symbol, word and bit error rates over a range of narrowband noise.

    The model is that of [CKPW2013]_; see :class:`PowerLineChannel`. Each word meets the line
    at a moment of its own, so the errors are independent and the 95 % intervals hold for any number
    of words. Ties are broken at random. A seed gives the same result for any number of workers.

    INPUT:

    - ``codes`` -- a :class:`BlockCode` or a Sage linear code, a list of them, or a dictionary of them by name
    - ``p`` -- the probability of a narrowband burst, or a list of them
    - ``background`` -- (default: 0.05) the probability of each other kind of error
    - ``words`` -- (default: 10000) words sent for each code and level
    - ``detect_narrowband`` -- boolean (default: ``False``); passed to the decoder
    - ``burst`` -- (default: ``(1, 10)``) the least and most words that a burst lasts
    - ``seed`` -- integer (default: 0)
    - ``workers`` -- the number of processes (default: one a core)
    - ``scheduler`` -- (optional) the address of a Dask scheduler
    - ``progress`` -- boolean (default: ``False``); show a bar on standard error
    - ``snr``, ``interference`` -- (optional) in decibels, as for :class:`PowerLineChannel`; the receiver then
      measures energies
    - ``decisions`` -- ``'soft'`` (the default with ``snr``) adds the energies up; ``'hard'`` first calls each
      tone on or off, by a threshold of a quarter plus the energy of the background noise
    - ``clip`` -- (optional) passed to the decoder; a sent tone has the energy 1

    OUTPUT: an :class:`~sage_gbtp.powerline.rates.ErrorRates`

    EXAMPLES::

        sage: from sage_gbtp import optimal_eswc, simulate
        sage: rates = simulate(optimal_eswc(25, 24, 17), [0.3], workers=1)
        sage: 0.05 < rates[0].symbol.value < 0.09
        True
    """
    named, receiver = _named(codes), _receiver(snr, interference, decisions, clip, detect_narrowband)
    levels = [probability("p", level) for level in (sequence("p", p) if np.iterable(p) else [p])]
    if not levels:
        raise ValueError("p must hold at least one probability")
    rest, lasting = probability("background", background), burst_range(burst)
    words, seed = integer("words", words), seed_of(seed)
    starts = range(0, words, JOB_WORDS)

    def jobs() -> Iterator[_Job]:
        r"""Yield the jobs in the order of the rows."""
        for code, level in product(named.values(), levels):
            most = detection_threshold(code) if receiver.detects else None
            for at in starts:
                yield _Job(
                    code._table,
                    most,
                    receiver,
                    Levels(level, *[rest] * 4),
                    lasting,
                    min(JOB_WORDS, words - at),
                    (seed, at),
                )

    rows, total = [], len(named) * len(levels) * words
    with open_pool(workers, scheduler) as pool, progress_bar(progress, "simulating", "word", total) as bar:
        results = pool.map(_run, jobs())
        for name, level in product(named, levels):
            sums = np.zeros((3, 3))
            for _ in starts:
                sums += (result := next(results))
                bar.update(int(result[0, 0]))
            rows.append(Row(name, level, words, *(_rate(*part) for part in sums.tolist())))
    return ErrorRates(rows)
