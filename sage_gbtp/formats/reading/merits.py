r"""
What makes one reading of a table better than another.

EXAMPLES:

Read across, nobody plays twice in a round either, but only half of the players play::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: read_text("1-4,2-5,3-6\n2-6,3-4,1-5", Options())[""].how
    'the rounds down'
"""

from __future__ import annotations

from collections.abc import Callable
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.core.counts import unevenness
from sage_gbtp.core.table import Table
from sage_gbtp.formats.reading.roles import Reading

CLASH = 3  # a name that repeats in a round speaks against a reading as much as so many others speak for it


class Candidate(NamedTuple):
    r"""A reading, with the value of ``--layout`` that asks for it, and the rank of its cutting."""

    reading: Reading
    layout: str
    cutting: int


class Standing(IntEnum):
    r"""How a reading of some numbers as games stands to their reading as codewords."""

    WORSE, EQUAL, LIKELIER, SURE = range(4)


def support(reading: Reading) -> float:
    r"""Return how much of the file speaks for a reading: its entries, which count for less in thin rounds."""
    return max(reading.entries - CLASH * len(reading.clashes), 1) * min(reading.fullness, 1) ** 2


def against_a_code(reading: Reading, code: Table) -> Standing:
    r"""
    Any table of numbers is some code. Games are sure if headings speak for them, or if they take in more of the file.

    Otherwise they must have real rounds and leave nothing; and then an equitable code in unbroken lines is as good.
    """
    if reading.evidence > 1 or support(reading) > code.words.size:
        return Standing.SURE
    has_rounds = reading.rounds > 1 and (reading.games.width > 1 or not reading.has_a_round_a_line())
    if not has_rounds or len(reading.clashes) or (reading.others and not reading.is_whole()):
        return Standing.WORSE
    return Standing.LIKELIER if unevenness(code).any() or reading.key.role == "break" else Standing.EQUAL


#: The merits, in order. Each is given the most support that any reading still in the running has.
MERITS: list[Callable[[Reading, float], Any]] = [
    lambda reading, most: not reading.games.is_guess,
    lambda reading, most: reading.rounds > 1,  # a coarse cut makes one round of any names
    lambda reading, most: not reading.is_torn(),
    lambda reading, most: 2 * support(reading) > most,
    lambda reading, most: reading.evidence + bool(reading.games.syntax and reading.games.body.options.separator),
    lambda reading, most: not len(reading.clashes),
    lambda reading, most: 4 * support(reading) > 3 * most,
    lambda reading, most: reading.is_whole() and reading.rounds > 1,
    lambda reading, most: support(reading),
    lambda reading, most: -len(reading.games.names),
    lambda reading, most: len(reading.games.body.lines) - np.ptp(reading.games.body.lines),  # it skips few lines
    lambda reading, most: reading.games.width == 1 or reading.has_a_round_a_line(),  # it is a plain list or grid
    lambda reading, most: any(len(dates.values) == reading.rounds for dates in reading.games.having("date")),
]


def best_of(candidates: list[Candidate]) -> list[Candidate]:
    r"""Return the candidates that no other beats; of equals, those of the first cutting and the first syntax."""
    for merit in MERITS:
        most = max(support(candidate.reading) for candidate in candidates)
        scores = [merit(candidate.reading, most) for candidate in candidates]
        candidates = [candidate for candidate, score in zip(candidates, scores) if score == max(scores)]
    candidates = [candidate for candidate in candidates if candidate.cutting == candidates[0].cutting]
    plainest = next(filter(None, (candidate.reading.games.syntax for candidate in candidates)), None)
    return [candidate for candidate in candidates if candidate.reading.games.syntax in (None, plainest)]
