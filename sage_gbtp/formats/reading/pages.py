r"""
A page is a text or a sheet. If it holds several schedules, each is an entry.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.pages import Options, Page, read_page
    sage: plan = "Round,Court 1\n1,A v B\n2,B v C\n3,C v A\n"
    sage: found = read_page(Page(f"Spring\n{plan}\nAutumn\n{plan}"), Options())
    sage: {entry: draft.span for entry, draft in found.items()}
    {'1': (2, 5), '2': (8, 11)}
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from sage_gbtp.formats.reading import own
from sage_gbtp.formats.reading.draft import Design, Draft
from sage_gbtp.formats.reading.explaining import LIKE_A_LEAGUE
from sage_gbtp.formats.reading.flags import Advice, Objection, Options, span_of
from sage_gbtp.formats.reading.headers import HEADER_WITHIN
from sage_gbtp.formats.reading.settling import settle
from sage_gbtp.formats.reading.splitting import DECLARATION, cut, delimiters
from sage_gbtp.formats.reading.tabular import SAMPLE, Fields
from sage_gbtp.formats.vocabulary import DATE, FIRST_ROUND, label_of

PATIENCE = 10 * SAMPLE  # the lines that are read, in all, in looking for the parts of a page


@dataclass(frozen=True, eq=False)
class Page:
    r"""A text, or the fields of a sheet."""

    source: str | Fields

    def __len__(self) -> int:
        r"""Return the number of the last line."""
        return self.source.count("\n") + 1 if isinstance(self.source, str) else int(self.source.numbers.max(initial=0))

    def part(self, first: int, last: int, header: int | None = None) -> Page:
        r"""Return some lines and perhaps a header, under the numbers that they have."""
        if isinstance(self.source, Fields):
            numbers = self.source.numbers
            return Page(self.source.only(((first <= numbers) & (numbers <= last)) | (numbers == header)))
        lines = self.source.split("\n", last)[:last]
        kept = {header, 1 if DECLARATION.match(self.source) else None}
        return Page("\n".join(line if n >= first or n in kept else "" for n, line in enumerate(lines, 1)))

    def within(self, lines: str | None) -> Page:
        r"""Return the part that ``--lines`` asks for, or the whole page."""
        return self.part(*span_of(lines)) if lines else self

    def lines(self) -> dict[int, str]:
        r"""Return the lines that are not blank, by their numbers."""
        if isinstance(self.source, Fields):
            return {int(n): " ".join(self.source.line(i)) for i, n in enumerate(self.source.numbers)}
        return {n: line for n, line in enumerate(self.source.split("\n"), 1) if re.search(r"\w", line)}

    def cuttings(self, options: Options) -> Iterator[Fields]:
        r"""Yield the fields of the page, cut in each way that it may be meant."""
        text, delimiter = self.source, options.delimiter
        if isinstance(text, Fields):
            yield text
            return
        if declared := DECLARATION.match(text):
            delimiter, text = delimiter or declared[1], text[declared.end() :]
        ours = own.delimiter_of(text)
        for mark in [delimiter] if delimiter else filter(None, dict.fromkeys([ours, *delimiters(text)])):
            yield cut(text, mark, literally=mark == ours == ",", leads=bool(options.columns))

    def read(self, options: Options) -> Design:
        r"""Return the one design on the page."""
        cuttings = (fields for fields in self.cuttings(options) if len(fields.codes))
        if (first := next(cuttings, None)) is None:
            raise Objection("the file is empty" if options.lines is None else f"the lines {options.lines} are empty")
        own.refuse_other_table(first)
        return own.read_own(first, options) or settle(_chained(first, cuttings), options)

    def outcome(self, options: Options) -> Design | Objection:
        r"""Return the one design on the page, or the objection to there being one."""
        try:
            return self.read(options)
        except Objection as objection:
            return objection


def _chained(first: Fields, others: Iterator[Fields]) -> Iterator[Fields]:
    r"""Yield the cuttings; one that cannot be made is no reason to refuse what an earlier one gives."""
    yield first
    try:
        yield from others
    except Objection:
        return


class Part(NamedTuple):
    r"""Some lines of a page, and the schedule on them."""

    first: int
    last: int
    draft: Draft


def _schedule_on(page: Page, options: Options, first: int, last: int, header: int | None = None) -> Part | None:
    r"""Return the schedule on some lines, if it has several rounds and most of its players are in each."""
    draft = page.part(first, last, header).outcome(options) if first < last else None
    if not isinstance(draft, Draft) or draft.rounds < 2:
        return None
    return Part(first, last, draft) if 2 * draft.playing.shape[1] > len(draft.labels) * draft.rounds else None


def _begins_anew(part: Part, lines: dict[int, str]) -> bool:
    r"""Return whether a part begins with a first round, or on a date that the page has had before."""
    name = (part.draft.round_names or [""])[0]
    if DATE.fullmatch(name):
        return any(name in text for number, text in lines.items() if number < part.first)
    return bool(FIRST_ROUND.match(name))


def _cuts(lines: dict[int, str]) -> set[int]:
    r"""Return the lines at which a schedule may begin: after a blank, at a first round, or at a header that recurs."""
    first_seen = {text: number for number, text in reversed(lines.items())}
    firsts = {number for number, text in lines.items() if label_of(text) == "round" and FIRST_ROUND.match(text)}
    return firsts | {number for number, text in lines.items() if number - 1 not in lines or first_seen[text] < number}


def _to_its_top(page: Page, options: Options, part: Part, numbers: list[int]) -> Part:
    r"""Return a part with the lines above it that belong to its table: more of its first round, and its header."""
    draft = part.draft
    for first in reversed(numbers[: bisect_left(numbers, part.first)][-HEADER_WITHIN:]):
        ends_a_paragraph = first - 1 in numbers and any(n not in numbers for n in range(first, draft.span[0]))
        longer = None if ends_a_paragraph else _schedule_on(page, options, first, part.last)
        is_as_good = longer and (longer.draft.rounds, len(longer.draft.clashes)) == (draft.rounds, len(draft.clashes))
        if longer and is_as_good and longer.draft.span[0] < draft.span[0]:
            return _to_its_top(page, options, longer, numbers)
    return part


def _parts(page: Page, options: Options, objection: Objection) -> list[Part]:
    r"""Return the schedules on a page, from its foot up: each is the shortest that begins anew."""
    lines, parts = page.lines(), list[Part]()
    cuts = sorted(_cuts(lines) | set(objection.cuts))
    for first in reversed(cuts[1:]) if len(cuts) * len(lines) <= PATIENCE else ():
        last = parts[0].first - 1 if parts else len(page)
        part = _schedule_on(page, options, first, last, objection.header if first in objection.cuts else None)
        if part and _begins_anew(part, lines):
            parts.insert(0, _to_its_top(page, options, part, list(lines)))
    if not parts:
        return []
    if head := _schedule_on(page, options, 1, parts[0].first - 1):
        return [head, *parts]
    return [_schedule_on(page, options, 1, parts[0].last) or parts[0], *parts[1:]]  # the first, with its titles


def _is_meant_for_a_schedule(outcome: Design | Objection) -> bool:
    r"""Return whether some lines hold several rounds, or are refused only after they have passed for a league."""
    if isinstance(outcome, Objection):
        return outcome.weight.evidence > 0 and outcome.weight.passed > LIKE_A_LEAGUE
    return isinstance(outcome, Draft) and outcome.rounds > 1


def _designs_beside(rest: Page, options: Options) -> list[Design]:
    r"""Return the schedules on lines that a reading has left; they must be some without the flags that force one."""
    unforced = options._replace(layout=None, columns=None, separator=None)
    if len(rest.lines()) < 3 or not _is_meant_for_a_schedule(outcome := rest.outcome(unforced)):
        return []
    return _designs(rest, options, outcome if options == unforced else rest.outcome(options))


def _designs(page: Page, options: Options, outcome: Design | Objection) -> list[Design]:
    r"""Return the designs on a page, given the outcome of reading it as one; any that cannot be read is refused."""
    try:
        if isinstance(outcome, Objection):
            raise outcome
        if not (isinstance(outcome, Draft) and outcome.lossy and len(page) <= SAMPLE):
            return [outcome]
        above, below = page.part(1, outcome.span[0] - 1), page.part(outcome.span[1] + 1, len(page))
        return [*_designs_beside(above, options), outcome, *_designs_beside(below, options)]
    except Objection as objection:
        parts = _parts(page, options, objection) if len(page) <= SAMPLE else []
        if len(parts) < 2 or parts[0].first > 1:
            spans = [f"{part.first}..{part.last}" for part in parts[:3] if part.first - 1 not in page.lines()]
            objection.advice += tuple(Advice("for the schedule there", [{"lines": span}]) for span in spans)
            raise
        return [part.draft for part in parts]


def read_page(page: Page, options: Options) -> dict[str, Design]:
    r"""Return the designs on a page: one under the key ``""``, or several under their numbers."""
    designs = _designs(page, options, page.outcome(options))
    return {"": designs[0]} if len(designs) == 1 else {str(i): design for i, design in enumerate(designs, 1)}
