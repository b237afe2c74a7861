r"""
The body of a table: its lines of games, the header above them, and all that stands around them.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.headers import Options, tables_in
    sage: from sage_gbtp.formats.reading.splitting import cut
    sage: (body,) = tables_in(cut("Our cup\nHome,Gast\nWeek 1\nA,B\nWeek 2\nB,C\nWeek 3\nC,A", ","), Options())
    sage: [column.role for column in (*body.columns, *body.sections)], body.prose
    (['home', 'away', 'round'], {1: 'Our cup'})
"""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sage_gbtp.core.limits import MAX_ROWS
from sage_gbtp.core.table import Array
from sage_gbtp.formats.reading.flags import Options, named_roles
from sage_gbtp.formats.reading.tabular import PLAYERS, Column, Fields, coded
from sage_gbtp.formats.vocabulary import INTEGER, heading_role, is_bye, is_sentence, label_of, role_of, stem

ORNAMENTS = "#*=_:[]»-~ "  # around a heading
ROUND_AND_BOARD = re.compile(r"\d+\.\d+")  # as in chess


@dataclass(frozen=True, eq=False)
class Body:
    r"""Some lines of a table, under the header at ``top``."""

    fields: Fields
    lines: Array
    top: int | None
    options: Options
    upright: Body | None = None  # if the lines are the columns of the file, the body that was turned to give them

    @cached_property
    def upper(self) -> list[str]:
        r"""Return the line above the header if it names venues, each over headings such as ``Home, Away``."""
        line = self.fields.line(self.top - 1) if self.top else []
        series = [text for text in line[1:] if text and (label_of(text) or not role_of(text))]
        return line if len(set(series)) > 1 and not any(map(is_sentence, line)) and "" in line[1:] else []

    @cached_property
    def header(self) -> list[str]:
        r"""Return the heading of each column."""
        header = [""] * self.fields.codes.shape[1] if self.top is None else self.fields.line(self.top)
        return [lower or above for lower, above in zip(header, self.upper or header)]

    @cached_property
    def named(self) -> dict[int, str]:
        r"""Return the roles that the user has given, by position."""
        place = self.fields.place(self.lines[0] if self.top is None else self.top)
        return named_roles(self.options.columns, self.header, place)

    @cached_property
    def columns(self) -> list[Column]:
        r"""Return the columns, with the roles that the user, their headings or their contents give them."""
        codes, texts = self.fields.codes[self.lines], self.fields.texts
        columns = [Column(heading, codes[:, j], texts, None, j) for j, heading in enumerate(self.header)]
        for j, column in enumerate(columns):
            column.role = self.named.get(j) or column.guess()
            if column.role == "round" and column.mostly(ROUND_AND_BOARD.fullmatch) and len(column.values) == len(codes):
                rounds, names = coded(text.partition(".")[0] for text in texts)
                columns[j] = Column(column.heading, rounds[column.codes], names, "round", j)
        if self.upright and not columns[0].labelled() and columns[0].role in ("round", "venue"):
            # The corner was written above the labels of the file's lines, and so says nothing of its header.
            counts = columns[0].role == "venue" or columns[0].mostly(INTEGER.fullmatch)
            columns[0].role = "round" if counts else None
        return columns

    @property
    def unit(self) -> str:
        r"""Return what the file's lines are called."""
        return (self.upright or self).fields.unit

    @property
    def span(self) -> tuple[int, int]:
        r"""Return the numbers of the first and the last line of the file that hold the body and its header."""
        numbers = (self.upright or self).fields.numbers
        if self.upright:
            return int(numbers[self.upright.block[0]]), int(numbers[self.upright.block[-1]])
        return int(numbers[self.lines[0] if self.top is None else self.top]), int(numbers[self.lines[-1]])

    def place(self, line: int, column: int = 0) -> str:
        r"""Name the line of the file that holds a field of the body."""
        if self.upright:
            return self.upright.fields.place(self.upright.block[max(column, 0)])
        return self.fields.place(self.lines[line])

    @cached_property
    def around(self) -> dict[int, list[str]]:
        r"""Return the fields of the other lines of the file by their numbers, without what repeats the header."""
        if self.upright:
            block = set(self.upright.fields.numbers[self.upright.block].tolist())
            return {number: line for number, line in self.upright.around.items() if number not in block}
        outside = np.ones(len(self.fields.codes), dtype=bool)
        outside[self.lines] = False
        header = ["" if label_of(text) == "round" and not j else text for j, text in enumerate(self.header)]
        lines = ((i, self.fields.line(i)) for i in np.flatnonzero(outside).tolist())
        rest = ((i, [x for x, y in zip(line, header) if x and x != y]) for i, line in lines if line != self.upper)
        return {int(self.fields.numbers[i]): line for i, line in rest if line}

    @cached_property
    def left_out(self) -> list[Column]:
        r"""Return the columns of the file that a turned body leaves out."""
        outside = set(range(len(self.fields.codes))) - {*self.lines.tolist(), self.top or 0} if self.upright else ()
        return [Column("", self.fields.codes[i], self.fields.texts, None, i) for i in sorted(outside)]

    @cached_property
    def _series(self) -> dict[str, dict[int, str]]:
        r"""Return the short lines above the last game by their numbers, in series that begin with one word."""
        series: dict[str, dict[int, str]] = defaultdict(dict)
        for number, line in self.around.items():
            text = " ".join(line).strip(ORNAMENTS)
            if text and number < self.span[1] and not is_bye(text.split()[0]) and not is_sentence(text):
                series[label_of(text) or stem(text).partition(" ")[0]][number] = text
        return series

    def _paragraphs(self, numbers: Array) -> list[Column]:
        r"""Return the runs of lines as a column, if there are several; each is named by its heading."""
        steps = np.diff(self.fields.heights[self.lines])
        begins = np.append(True, steps > steps.min(initial=2))
        titles: dict[int, str] = {}
        for like in (like for kind, like in self._series.items() if len(like) > 1 and kind != "date"):
            titles |= dict(zip(np.searchsorted(numbers, list(like)).tolist(), like.values()))
        texts = [titles.get(i, "paragraph") for i in np.flatnonzero(begins).tolist()]
        return [Column("paragraph", np.cumsum(begins), ["", *texts], "break")] if len(texts) > 1 else []

    @cached_property
    def sections(self) -> list[Column]:
        r"""Return each series of headings between the lines as a column, and then the paragraphs."""
        if self.upright:
            return []
        numbers, sections = self.fields.numbers[self.lines], []
        for kind, headings in self._series.items():
            role = kind if kind in ("round", "venue", "date") else None
            if role or (len(headings) > 1 and min(headings) < numbers[0]):
                codes, texts = coded(["", *headings.values()])
                above = codes[np.searchsorted(list(headings), numbers)]
                sections.append(Column((role or "heading").title(), above, texts, role))
        return sections + self._paragraphs(numbers)

    @cached_property
    def prose(self) -> dict[int, str]:
        r"""Return the lines outside the body that are neither headings of its sections nor notes of a bye."""
        titles = {section.texts[code] for section in self.sections for code in section.values}
        texts = ((number, " ".join(line)) for number, line in self.around.items())
        return {n: text for n, text in texts if text.strip(ORNAMENTS) not in titles and not is_bye(text.split()[0])}

    @cached_property
    def block(self) -> Array:
        r"""Return the body with its header, and with the lines like them that adjoin it."""
        filled, numbers = self.fields.filled, self.fields.heights
        wide = filled > np.clip(filled[self.lines].max() / 2, 1, 2)
        first, last = int(self.lines[0] if self.top is None else self.top), int(self.lines[-1])
        while first and wide[first - 1] and numbers[first] - numbers[first - 1] == 1:
            first -= 1
        while last + 1 < len(wide) and wide[last + 1] and numbers[last + 1] - numbers[last] == 1:
            last += 1
        return np.arange(first, last + 1)

    @cached_property
    def turned(self) -> Fields | None:
        r"""Return the block with its columns as lines, unless it is broken, ragged or too long, or is a list."""
        if len(self.block) > MAX_ROWS or len(set(np.diff(self.fields.heights[self.block[1:]]).tolist())) > 1:
            return None
        if sum(heading_role(text) in PLAYERS for text in self.header[1:]) > 1:  # so it is a list
            return None
        if self.fields.delimiter == "space" and np.ptp(self.fields.filled[self.block]) > 1:
            return None
        codes = self.fields.codes[self.block]
        if self.top is not None and np.count_nonzero((codes == self.fields.codes[self.top]).all(axis=1)) > 1:
            return None
        numbers = np.arange(codes.shape[1], dtype=np.intc) + 1
        return replace(self.fields, codes=codes.T, numbers=numbers, unit="column")
