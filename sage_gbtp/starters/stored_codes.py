r"""
The stored codes. Each was found by computer search, and the tests verify each.

A line of ``orbit_codes.jsonl`` has ``code``, which is `[n, d, q]`, the ``size``, the generators of a ``group``,
and the base ``words``. A generator is the images of the positions and, after a space, those of the symbols. A word
or a list of images is a string of digits in base 36; if one would be larger, each number is decimal and has a comma
after it. ``sage-gbtp search code --into`` writes such lines.

A line of ``linear_codes.jsonl`` has the ``field``, ``code``, which is `[n, k, d]`, and the arguments of
:func:`~sage_gbtp.constructions.codes.linear_codes.polynomial_code`. They came from trying the factors of `x^n - a`.
It says whether each word ``sums_to_zero``. It lists the ``rich`` cosets, which have more equitable words than the
average, each as their number and one word. If that word is shorter than `n`, the code is shortened.

EXAMPLES:

The best known code of permutations of 8 symbols at distance 5::

    sage: from sage_gbtp.starters.stored_codes import orbit_codes
    sage: orbit_codes()[8, 5, 8].table().points
    616
"""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cache
from string import ascii_lowercase, digits
from typing import Any, NamedTuple

import numpy as np

from sage_gbtp.constructions.codes.linear_codes import Systematic, polynomial_code
from sage_gbtp.constructions.codes.orbit_codes import orbit_code
from sage_gbtp.core.table import Array, Table
from sage_gbtp.data import data_text

DIGITS = digits + ascii_lowercase


def _lines(name: str) -> list[dict[str, Any]]:
    r"""Return the entries of a file."""
    return [json.loads(line) for line in data_text(name).splitlines()]


def _digits(text: str, offset: int = 0) -> list[int]:
    r"""Return the numbers in a string of digits, or of decimal numbers with commas, each plus ``offset``."""
    numbers = map(int, text.split(",")[:-1]) if "," in text else (int(digit, 36) for digit in text)
    return [number + offset for number in numbers]


def spelt(numbers: list[int]) -> str:
    r"""Return the text that :func:`_digits` reads."""
    return "".join(DIGITS[x] if max(numbers) < len(DIGITS) else f"{x}," for x in numbers)


class OrbitCode(NamedTuple):
    r"""A stored union of orbits."""

    code: list[int]
    size: int
    group: list[str]
    words: list[str]

    @classmethod
    def of(cls, code: Sequence[int], size: int, generators: Array, words: Array) -> OrbitCode:
        r"""Return the entry for some generators and base words."""
        n = code[0]
        group = [f"{spelt(g[:n].tolist())} {spelt((g[n:] - n).tolist())}" for g in generators]
        return cls(list(code), size, group, [spelt(word) for word in words.tolist()])

    def line(self, **more: Any) -> str:
        r"""Return the line of a file, perhaps with further keys."""
        return json.dumps(self._asdict() | more, separators=(",", ":")) + "\n"

    def base_words(self) -> list[list[int]]:
        r"""Return a word of each orbit."""
        return [_digits(word) for word in self.words]

    def generators(self) -> list[list[int]]:
        r"""Return for each generator the images of the `n` positions, and then those of the symbols plus `n`."""
        n = self.code[0]
        return [_digits(positions) + _digits(symbols, n) for positions, symbols in map(str.split, self.group)]

    def table(self) -> Table:
        r"""Return the words, unchecked, with the base words first."""
        return orbit_code(self.generators(), self.base_words(), self.code[2])


class LinearCode(NamedTuple):
    r"""A stored linear code."""

    field: int
    code: list[int]
    polynomial: list[int]
    extended: bool
    sums_to_zero: bool = False
    rich: Sequence[tuple[int, str]] = ()
    name: str = ""

    def systematic(self) -> Systematic:
        r"""Return the code in systematic form."""
        return polynomial_code(self.polynomial, self.code[1], self.field, self.extended)

    def rich_cosets(self) -> list[tuple[int, Array]]:
        r"""Return for each rich coset its number of equitable words, and a word."""
        return [(size, np.array(_digits(word))) for size, word in self.rich]


@cache
def orbit_codes() -> dict[tuple[int, ...], OrbitCode]:
    r"""Return the stored unions of orbits, by length, distance and number of symbols."""
    return {tuple(line["code"]): OrbitCode(**line) for line in _lines("orbit_codes.jsonl")}


@cache
def linear_codes() -> list[LinearCode]:
    r"""Return the stored linear codes."""
    return [LinearCode(**line) for line in _lines("linear_codes.jsonl")]
