r"""
A table of text and its columns. Each distinct text is kept once, and so is examined once.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.tabular import Column, Fields
    sage: fields = Fields.of([(1, ["5 May", " b"]), (3, ["", "c"])])
    sage: fields.codes.tolist(), fields.line(1), fields.place(1)
    ([[1, 2], [0, 3]], ['', 'c'], 'line 3')
    sage: column = Column("When?", fields.codes[:, 0], fields.texts)
    sage: column.guess(), column.carried_down().codes.tolist()
    ('date', [1, 1])
"""

from __future__ import annotations

import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, count, islice

import numpy as np

from sage_gbtp.core.table import ABSENT, Array
from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.names import read_heading
from sage_gbtp.formats.vocabulary import (
    DATE,
    EMPTY,
    INTEGER,
    TIME,
    folded,
    has_versus,
    is_link,
    label_of,
    role_of,
    stem,
    tidy,
)

Lines = Iterable[tuple[int, Sequence[str]]]  # the number of each line, with its fields
PLAYERS = ("home", "player", "away")
BLANK = 0  # the code of a blank field
WHOLE = re.compile(rf"{INTEGER.pattern}|[0-9](?:\.[0-9]+)?[eE]\+0[0-4]")  # the second is NumPy's default
SAMPLE = 5000  # a decision that holds for a whole file looks at this many of its lines or texts
LOOKED_AT = 200  # distinct texts of a column
BATCH = 200  # lines that are taken in at a time
SPARSEST, ALWAYS_ROOM = 16, 10**6  # a table may have so many fields for each one in the file, and so many more


def coded(texts: Iterable[str]) -> tuple[Array, list[str]]:
    r"""Return a code for each text, and the distinct texts, of which the first is blank."""
    code = {"": BLANK}
    return np.fromiter((code.setdefault(text, len(code)) for text in texts), np.intc), list(code)


def first_spellings(texts: Sequence[str]) -> Array:
    r"""Return for each text the position of the first that differs from it only in case or spaces."""
    first: dict[str, int] = {}
    return np.fromiter((first.setdefault(folded(text), i) for i, text in enumerate(texts)), np.intc)


@dataclass(frozen=True, eq=False)
class Fields:
    r"""A table of text, without its blank lines."""

    codes: Array  # [line, field] -> its position in texts
    texts: list[str]
    numbers: Array  # of the lines, in the file
    unit: str = "line"
    delimiter: str | None = None  # at which a text was cut

    @classmethod
    def of(cls, lines: Lines, unit: str = "line", delimiter: str | None = None) -> Fields:
        r"""Tidy the fields, and drop blank lines and the blank columns at either side."""
        raw: dict[str, int] = defaultdict(count().__next__)
        flat, lengths, numbers, waiting = array("i"), array("i"), array("i"), iter(lines)
        while batch := list(islice(waiting, BATCH)):
            places, rows = zip(*batch)
            flat.fromlist(list(map(raw.__getitem__, chain.from_iterable(rows))))
            lengths.extend(map(len, rows))
            numbers.extend(places)
        longest, spellings = max(lengths, default=0), list(raw)
        if longest * len(lengths) > SPARSEST * len(flat) + ALWAYS_ROOM:
            raise UnreadableFileError(
                f"{unit} {numbers[lengths.index(longest)]} has {longest} fields; the lines differ too much in length "
                "to be a table"
            )
        raw.clear()
        code, texts = coded(map(tidy, spellings))
        codes = np.zeros((len(lengths), longest), dtype=np.intc)
        codes[np.arange(longest) < np.array(lengths)[:, None]] = code[np.array(flat, dtype=np.intc)]
        fields = cls(codes, texts, np.array(numbers, dtype=np.intc), unit, delimiter)
        return fields.only(codes.max(axis=1, initial=0) > 0)

    def only(self, lines: Array) -> Fields:
        r"""Return some lines, without the columns at either side that they leave blank."""
        codes = self.codes[lines]
        used = np.flatnonzero(codes.any(axis=0))
        return replace(
            self, codes=codes[:, used[0] : used[-1] + 1] if len(used) else codes, numbers=self.numbers[lines]
        )

    @cached_property
    def filled(self) -> Array:
        r"""Return for each line the number of its fields that are not blank."""
        return np.count_nonzero(self.codes, axis=1).astype(np.intc)

    @cached_property
    def heights(self) -> Array:
        r"""Return the numbers of the lines, as if a Markdown table had no rule under its first."""
        steps = np.diff(self.numbers, prepend=-2)
        return self.numbers - np.cumsum(
            (steps == 2) & (np.roll(steps, 1) > 1) & (np.roll(steps, -1) == 1) & (self.delimiter == "|")
        )

    @cached_property
    def kin(self) -> Array:
        r"""Return for each text the code of its first spelling; a very large table is taken as it is spelt."""
        return (
            first_spellings(self.texts) if len(self.texts) < 20 * SAMPLE else np.arange(len(self.texts), dtype=np.intc)
        )

    @cached_property
    def whole_numbers(self) -> Array:
        r"""Mark the texts that are whole numbers."""
        return np.array([bool(WHOLE.fullmatch(text)) and float(text).is_integer() for text in self.texts])

    def line(self, i: int) -> list[str]:
        r"""Return the fields of a line."""
        return [self.texts[code] for code in self.codes[i].tolist()]

    def place(self, i: int) -> str:
        r"""Name a line as the user sees it."""
        return f"{self.unit} {self.numbers[i]}"


@dataclass(eq=False)
class Column:
    r"""A text for each line or game: from a column of the file, from the headings between its lines, or from notes."""

    heading: str
    codes: Array  # positions in texts
    texts: Sequence[str]
    role: str | None = None
    position: int = -1  # in the line; negative if it is no column of the file
    parts: tuple[Column, ...] = ()  # the columns that it is made from

    def __str__(self) -> str:
        r"""Name the column for the user."""
        return repr(self.heading) if self.heading else f"field {self.position + 1}"

    @classmethod
    def joined(cls, columns: Sequence[Column]) -> Column:
        r"""Return the column whose texts are those of these columns together, such as a week and a time."""
        if len(columns) == 1:
            return columns[0]
        codes = np.zeros(len(columns[0].codes), dtype=np.int64)
        for column in columns:
            _, first, codes = np.unique(codes * len(column.texts) + column.codes, True, True)
        texts = ["", *(" ".join(filter(None, (column.text(i) for column in columns))) for i in first.tolist())]
        codes = np.where(np.any([column.codes for column in columns], axis=0), codes + 1, BLANK)
        heading = " and ".join(column.heading or str(column) for column in columns)
        parts = tuple(part for column in columns for part in column.sources())
        return cls(heading, codes, texts, columns[0].role, columns[0].position, parts)

    def sources(self) -> tuple[Column, ...]:
        r"""Return the columns that this one stands for."""
        return self.parts or (self,)

    def text(self, i: int) -> str:
        r"""Return the text of a line or a game."""
        return self.texts[self.codes[i]]

    @cached_property
    def values(self) -> Array:
        r"""Return the distinct codes, without the blank."""
        return np.flatnonzero(np.bincount(self.codes)[1:]) + 1

    @cached_property
    def sample(self) -> list[str]:
        r"""Return some distinct texts, without the marks for nothing."""
        texts = (self.texts[code] for code in self.values[:: len(self.values) // LOOKED_AT + 1].tolist())
        return [text for text in texts if not EMPTY.fullmatch(text)]

    def mostly(self, test: Callable[[str], object]) -> bool:
        r"""Return whether most of the distinct texts pass a test."""
        return 2 * sum(bool(test(text)) for text in self.sample) > len(self.sample)

    def labelled(self) -> str | None:
        r"""Return ``"round"`` or ``"venue"`` if most texts name one, as ``Week 3`` and ``Court B`` do."""
        labels = [label_of(text) for text in self.sample if not has_versus(text)]
        return next((role for role in ("round", "venue") if 2 * labels.count(role) > len(self.sample)), None)

    def is_of_a_side(self) -> bool:
        r"""Return whether the heading speaks of one side or player, as ``Home goals`` does."""
        return any(role_of(word) in PLAYERS for word in stem(self.heading).split())

    def guess(self) -> str | None:
        r"""Return the role that the heading and the contents give together."""
        role = role_of(self.heading)
        if role not in (*PLAYERS, "venue") and all(map(is_link, self.sample)):
            return "link"
        if role in (*PLAYERS, "group", "skip", "score", "bye", "seat"):
            return role
        if known := self.labelled() or (role in ("round", "venue") and role):
            return known
        for kind, pattern in (("date", DATE), ("time", TIME)):
            if self.mostly(pattern.fullmatch):
                return kind
        return "player" if role == "name" else role

    def with_codes(self, codes: Array) -> Column:
        r"""Return the column with other codes for the same texts."""
        return replace(self, codes=codes, parts=self.sources())

    def carried_down(self) -> Column:
        r"""Return the column with each blank taking the text above it."""
        if self.codes.all():
            return self
        return self.with_codes(self.codes[np.maximum.accumulate(np.arange(len(self.codes)) * (self.codes != BLANK))])

    def respelt(self) -> Column:
        r"""Return the column with one spelling for the texts that differ only in case or spaces."""
        values = self.values[:SAMPLE]
        spelling = np.arange(len(self.texts), dtype=np.intc)
        spelling[values] = values[first_spellings([self.texts[code] for code in values.tolist()])]
        return self if (spelling[values] == values).all() else self.with_codes(spelling[self.codes])

    def numbered(self, counted: Array, by_number: bool = True) -> tuple[Array, tuple[str, ...]]:
        r"""Number the texts that are ``counted``: by their numbers if they differ only in those, else as they come."""
        codes, first = np.unique(self.codes[counted], return_index=True)
        order = codes[np.argsort(first)].tolist()
        parts = [found for code in order if (found := re.fullmatch(r"(\D*)([0-9]{1,18})(\D*)", self.texts[code]))]
        if by_number and len(parts) == len(order) and len({folded(part[1] + "#" + part[3]) for part in parts}) == 1:
            order = [code for _, code in sorted(zip((int(part[2]) for part in parts), order))]
        number = np.full(len(self.texts), ABSENT, dtype=np.intc)
        number[order] = np.arange(len(order))
        return number[self.codes], tuple(read_heading(self.texts[code]) for code in order)
