r"""Cut the lines of a text into fields, in each way that it may be meant."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.vocabulary import NUMBERED, QUOTED, ROUND, VENUE, VERSUS, tidy

Fields = list[list[str]]
DELIMITERS = "\t|;,"
RULE = re.compile(r"[\s|+:]*[-=_─━]{3,}(?:[|+:┼]+[-=_─━]*|\s*\|\s*:?-+:?)*[\s|+:]*")
LEAD = re.compile(rf"\s*((?:{ROUND}|{VENUE}){NUMBERED}|\d+)\s*:\s+", re.I)
BRACKETED = r"\{[^{}]*\}|\([^()]*\)|\[[^\[\]]*\]"
LOOSE = re.compile(rf"{BRACKETED}|(?:{ROUND}|{VENUE}){NUMBERED}\b|\S+(?:(?:{VERSUS.pattern}|\s-\s(?=\w))\S+)*", re.I)


def _open_brackets(field: str) -> int:
    r"""Return how many brackets ``field`` leaves open."""
    bare = QUOTED.sub("", field) if '"' in field or "`" in field else field
    return sum(map(bare.count, "{([")) - sum(map(bare.count, "})]"))


def _delimited(text: str, delimiter: str) -> Fields:
    r"""Read CSV, keeping together what an unquoted bracket holds."""
    rows = []
    csv.field_size_limit(max(csv.field_size_limit(), min(len(text), 2**31 - 1)))
    try:
        for row in csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True):
            fields: list[list[str]] = []
            depth = 0
            for field in row:
                if depth <= 0:
                    fields.append([])
                    depth = 0
                fields[-1].append(field)
                depth += _open_brackets(field) if depth or field.lstrip()[:1] in "{([" else 0
            rows.append(row if depth > 0 else [delimiter.join(parts) for parts in fields])
    except csv.Error as error:
        raise UnreadableFileError(f"this is not valid CSV ({error})") from None
    return rows


def _aligned(lines: list[str]) -> Fields:
    r"""Cut at gaps of two spaces; where lines lack cells, place each field under those that it overlaps."""
    spans = [list(re.finditer(r"\S+(?:\s\S+)*", line)) for line in lines]
    widest = max(map(len, spans))
    full = np.array([[match.span() for match in line] for line in spans if len(line) == widest])
    starts, ends = full[:, :, 0].min(axis=0), full[:, :, 1].max(axis=0)
    if (starts[1:] < ends[:-1]).any():  # the text is not aligned after all
        return [[match[0] for match in line] for line in spans]
    rows = []
    for line in spans:
        places = [int((np.minimum(ends, m.end()) - np.maximum(starts, m.start())).argmax()) for m in line]
        placed = dict(zip(places, line))
        fits = len(placed) == len(line)
        rows.append([placed[i][0] if i in placed else "" for i in range(widest)] if fits else [m[0] for m in line])
    return rows


def _finish(leads: list[str], rows: Fields) -> Fields:
    r"""Tidy the fields, put back the labels, drop blank lines, and make all lines as long."""
    if any(leads) and len(leads) == len(rows):
        rows = [[lead, *row] for lead, row in zip(leads, rows)]
    rows = [row for row in ([tidy(field) for field in row] for row in rows) if any(row)]
    width = max(map(len, rows), default=0)
    if width * len(rows) > 16 * sum(map(len, rows)) + 4096:
        raise UnreadableFileError(f"the lines differ too much in length to be a table; one has {width} fields")
    rows = [row + [""] * (width - len(row)) for row in rows]
    used = [j for j in range(width) if any(row[j] for row in rows)]
    return [row[used[0] : used[-1] + 1] for row in rows]


def cuttings(text: str, delimiter: str | None) -> Iterator[tuple[Fields, bool]]:
    r"""
    Yield the fields of ``text`` for each delimiter that most lines have, then for gaps.

    Last, and marked as the last resort, come its fields between single spaces.

    EXAMPLES::

        sage: from sage_gbtp.formats.lines import cuttings
        sage: next(cuttings("Round 1: {1,2},{3,4}", None))[0]
        [['Round 1', '{1,2}', '{3,4}']]
    """
    if declared := re.match(r'"?sep=(.)"?[ ,;]*\n', text):
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    leads, lines = [], []
    for line in text.split("\n"):
        comment = line.lstrip().startswith(("# ", "//"))
        if line.strip() and not comment and not (len(line) < 10**4 and RULE.fullmatch(line.strip())):
            lead = LEAD.match(line)
            leads.append(lead[1] if lead else "")
            lines.append(line[lead.end() :] if lead else line)
    if not lines:
        return
    counts = Counter(mark for line in lines for mark in DELIMITERS if mark in line)
    for mark in delimiter or [mark for mark in DELIMITERS if 2 * counts[mark] >= len(lines)]:
        yield _finish(leads, _delimited("\n".join(lines), mark)), False
    if not delimiter:
        yield _finish(leads, _aligned([line.expandtabs() for line in lines])), False
        yield _finish(leads, [[match[0] for match in LOOSE.finditer(tidy(line))] for line in lines]), True
