r"""
This module cuts the lines of a text into fields, in each way that it may be meant.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.splitting import cut, delimiters
    sage: text = "Week 1;Li, Bo v Ann;Cy v Di\nWeek 2;Li, Bo v Cy;Ann v Di"
    sage: delimiters(text), cut(text, ";").line(0)
    ([';', 'line', ','], ['Week 1', 'Li, Bo v Ann', 'Cy v Di'])
"""

from __future__ import annotations

import csv
import io
import re
from bisect import bisect
from functools import partial
from itertools import islice

from sage_gbtp.formats.reading.flags import Objection
from sage_gbtp.formats.reading.tabular import SAMPLE, Fields, Lines
from sage_gbtp.formats.vocabulary import COMMENT, DAY, QUOTED, label_of, tidy
from sage_gbtp.formats.writing.markup import width

DELIMITERS = "\t|;,"
# Where each delimiter is plainly one, and not part of a name or of a cell.
PLAINLY = {"\t": r"\S *\t", "|": r"\|", ";": ";", ",": r",(?! \S)", "gap": r"[^\s,;]\s\s+[^\s,;]"}
PLAINLY["space"] = r"^[\d ]+ \d+ *$"
START = 100 * SAMPLE  # the characters that decide for a whole file
# What Markdown and typists add: rules and fences, bold type, and bullets or a full stop after a game.
RULE = re.compile(r"^(?:[ |+:]*+[-=_─━]{3}[-=_─━ |+:┼]*+|\|(?: *:?-+:? *\|)++|```\w*) *$", re.M)
BOLD = re.compile(r"\*\*(\w[^*\n]*)\*\*")
BULLET = re.compile(r"^ *(?:[-*•]|\|(?!.*\|)) (?=[\w({])|(?<=\d[-–]\d)\.$|(?<=\d[-–]\d\d)\.$", re.M)
DECLARATION = re.compile(r'"?sep=(.)"?[ ,;]*(?=\n)')  # Excel's way to name the delimiter
LEAD = re.compile(r" *([\w .#]{0,30}\d(?=:)|\d+(?=[.)]))[:.)]\s+(\S.*)")
GAPPED = re.compile(r"\S+(?:(?:\s\s+vs?\.?\s+|\s)\S+)*")
BRACKETED = r"\{[^{}]*\}|\([^()]*\)|\[[^\[\]]*\]"
LOOSE = re.compile(rf"{BRACKETED}|(?i:{DAY.pattern}):?(?!\S)|\S+(?:(?: (?i:vs?)\.? | - (?=\w))\S+)*")


def _unsplit(row: list[str], delimiter: str) -> list[str]:
    r"""Join again the fields that one bracket holds."""
    fields: list[list[str]] = []
    depth = 0
    for field in row:
        if depth <= 0:
            fields.append([])
            depth = 0
        fields[-1].append(field)
        if depth or re.match(r"(?:[^:]*: )? *[{(\[]", field):
            bare = QUOTED.sub("", field)
            depth += sum(map(bare.count, "{([")) - sum(map(bare.count, "})]"))
    return row if depth > 0 else [delimiter.join(parts) for parts in fields]


def _delimited(text: str, delimiter: str) -> Lines:
    r"""Yield the lines of CSV; a comment stays one field, and so does a bracket."""
    if delimiter == "|":
        text = re.sub(r"^ *\|(?=.*\| *$)", "", text, flags=re.M)
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text), 2**31 - 1)))
    stream = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8")  # a quarter of a StringIO's size
    reader, number = csv.reader(stream, delimiter=delimiter, skipinitialspace=True), 0
    brackets = any(mark in text for mark in "{([")
    if not brackets and not any(mark in text for mark in ('"', *COMMENT)):
        yield from enumerate(reader, 1)  # each line is a row as it stands
        return
    for row in reader:
        if reader.line_num > number + 1 and any(delimiter in field.partition("\n")[2] for field in row[-1:]):
            raise Objection(f"line {number + 1} opens a quote that takes in the lines after it")
        if row and row[0].startswith(COMMENT):
            row = [delimiter.join(row).rstrip(delimiter)]
        yield number + 1, _unsplit(row, delimiter) if brackets else row
        number = reader.line_num


def _spans(line: str) -> list[tuple[int, int]]:
    r"""Return where each field between gaps starts and ends, on a screen."""
    return [(width(line[: found.start()]), width(line[: found.end()])) for found in GAPPED.finditer(line)]


def _gapped(text: str) -> Lines:
    r"""Yield lines cut at gaps of two spaces; if the gaps line up, a line may leave any column blank."""
    lines = text.expandtabs().split("\n")
    sample = [_spans(line) for line in lines[:SAMPLE] if len(line) < 10 * SAMPLE and not line.startswith(COMMENT)]
    longest = max(map(len, sample), default=0)
    ends: list[int] = []  # of the columns, which are the unions of overlapping fields
    for start, end in sorted({span for spans in sample if len(spans) > 1 for span in spans}):
        if ends and start < ends[-1]:
            ends[-1] = max(ends[-1], end)
        else:
            ends.append(end)
    for number, line in enumerate(lines, 1):
        row = [line] if line.startswith(COMMENT) else GAPPED.findall(line)
        if len(row) < len(ends) and longest <= len(ends) and not line.startswith(COMMENT):
            placed = {min(bisect(ends, start), len(ends) - 1): field for (start, _), field in zip(_spans(line), row)}
            row = [placed.get(j, "") for j in range(len(ends))] if len(placed) == len(row) else row
        yield number, row


def _spaced(text: str) -> Lines:
    r"""Yield lines cut at every space that is not within a game, a date, a label or a comment."""
    for number, line in enumerate(map(tidy, text.split("\n")), 1):
        if line.replace(" ", "").isdecimal():
            yield number, line.split()
            continue
        row = [line] if line.startswith(COMMENT) else LOOSE.findall(line)
        for j in reversed(range(len(row) - 1)):  # join a word to its number, as in "Week 1" and "Umferð 1:"
            label = f"{row[j]} {row[j + 1]}"
            if re.fullmatch(r"[^\W\d]+ \w{1,9}[:.]?", label) and (label_of(label) or re.search(r" \d+:$", label)):
                row[j : j + 2] = [label]
        yield number, row


def _whole(text: str) -> Lines:
    r"""Yield each line as one field."""
    return ((number, [line]) for number, line in enumerate(text.split("\n"), 1))


def _led(lines: Lines) -> Lines:
    r"""Yield lines with the label that leads one, such as ``Round 1:``, as a field of its own."""
    for number, row in lines:
        lead = LEAD.fullmatch(row[0]) if row else None
        yield number, [*lead.groups(), *row[1:]] if lead else row


def cut(text: str, delimiter: str, literally: bool = False, leads: bool = False) -> Fields:
    r"""Return the fields of a text; ``"gap"``, ``"space"`` and ``"line"`` are delimiters too."""
    for ornament, plain in () if literally else ((RULE, ""), (BOLD, r"\1"), (BULLET, "")):
        if ornament.search(text[:START]) and not (ornament is BULLET and delimiter == "space"):
            text = ornament.sub(plain, text)
    cutter = {"gap": _gapped, "space": _spaced, "line": _whole}.get(delimiter, partial(_delimited, delimiter=delimiter))
    return Fields.of(_led(cutter(text)) if leads else cutter(text), delimiter=delimiter)


def delimiters(text: str) -> list[str]:
    r"""
    Return the delimiters that a text may have, the likeliest first.

    A comma before a space may be part of a name or a cell, so whole lines come before it.
    """
    lines = [found[0] for found in islice(re.finditer(r"\S.*", text[:START]), SAMPLE)]
    enough = min(2, len(lines))
    having = {mark: sum(bool(re.search(pattern, line)) for line in lines) for mark, pattern in PLAINLY.items()}
    plain = [mark for mark, count in having.items() if count >= enough and 3 * count >= max(having.values())]
    loose = [mark for mark in DELIMITERS if sum(mark in line for line in lines) >= enough]
    between_words = sum(bool(re.search(r"[^\W\d]{2}[,;|\t][^\W\d]|\| ", line)) for line in lines)
    is_spaced = any(" " in line for line in lines) and 2 * between_words <= len(lines)  # or else names have the spaces
    loose += ["gap"] * bool(having["gap"]) + ["space"] * is_spaced
    return list(dict.fromkeys([*plain, "line", *loose]))
