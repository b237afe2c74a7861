r"""
This module tells the lines of data in a table from its headers and from the prose around it.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.headers import Options, tables_in
    sage: from sage_gbtp.formats.reading.splitting import cut
    sage: (body,) = tables_in(cut("Our cup, again\nx,y,z\n1,A,B\n2,A,C\n\nYours, Jo", ","), Options())
    sage: body.header, body.around
    (['x', 'y', 'z'], {1: ['Our cup', 'again'], 6: ['Yours', 'Jo']})
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.formats.reading.body import Body
from sage_gbtp.formats.reading.flags import Options, named_headings
from sage_gbtp.formats.reading.tabular import BLANK, SAMPLE, Fields
from sage_gbtp.formats.vocabulary import INTEGER, heading_role, is_link, is_sentence, label_of

HEADER_WITHIN = 4  # lines above the first game
TOTAL = re.compile("totals?:?", re.I)
EDGE = 10  # lines at either end of a file, where prose is likely


def _is_foreign(fields: Fields, i: int, first: int) -> bool:
    r"""Return whether a line above the first game is prose, or the end of another table before a blank line."""
    line, heights, filled = fields.line(i), fields.heights, fields.filled
    is_prose = is_sentence(" ".join(line)) and filled[i] <= filled[first] and any(x.count(" ") > 2 for x in line)
    goes_on = i > 0 and heights[i] == heights[i - 1] + 1 and filled[i] == filled[i - 1] > 1
    return not any(map(heading_role, line)) and (is_prose or (goes_on and heights[first] - heights[i] > first - i))


def header_above(fields: Fields, first: int) -> int | None:
    r"""Return the nearest line above the first game that has headings, some of them over the right half of it."""
    used = np.flatnonzero(fields.codes[first])
    middle = used[min(len(used) // 2 + 1, len(used) - 1)]
    for i in range(first - 1, max(first - HEADER_WITHIN, -1), -1):
        if _is_foreign(fields, i, first):
            return None
        is_title = label_of(fields.line(i)[0]) == "round" and fields.filled[i] < len(used) - 1
        has_open_corner = used[0] == 0 and fields.codes[i, 0] == BLANK
        is_wide = has_open_corner or min(fields.filled[i], len(used)) > 1
        if is_wide and not is_title and fields.codes[i, middle - (middle > 2) :].any():
            return i
    return None


def _is_headed(line: list[str], options: Options) -> bool:
    r"""Return whether the words of a line make it a header."""
    roles = list(map(heading_role, line))
    has_corner = roles[0] in ("round", "venue", "player") and sum(map(bool, line)) > 2
    is_named = not named_headings(options.columns).keys().isdisjoint(text.casefold() for text in line)
    is_numbering = line[:4] == ["", "1", "2", "3"]
    return has_corner or is_named or is_numbering or sum(role not in (None, "date", "bye") for role in roles) > 1


def _familiar(fields: Fields, lines: list[int], counts: Array) -> Iterator[int]:
    r"""Count for each of some lines the fields that are numbers, or that occur elsewhere than in copies of it."""
    rows = [tuple(fields.kin[fields.codes[i]].tolist()) for i in lines]
    copies = Counter(rows)
    for row in rows:
        times, here = copies[row], Counter(row)
        yield sum(counts[code] > times * here[code] or bool(INTEGER.fullmatch(fields.texts[code])) for code in row)


def _data_lines(fields: Fields, options: Options) -> Array:
    r"""
    Mark the lines of data: two of their fields are familiar, or they go on from such a line or from a header.

    Within a run of lines whose fields recur that is plain. The others are looked at one by one.
    """
    codes, filled = fields.kin[fields.codes], fields.filled
    counts = np.bincount(codes.ravel(), minlength=len(fields.texts))
    counts[[code for code, text in enumerate(fields.texts[:SAMPLE]) if not re.search(r"\w", text) or is_link(text)]] = 0
    data = np.count_nonzero((counts > 1)[codes], axis=1) > 1
    adjoins = np.append(False, np.diff(fields.heights) == 1)
    within_a_run = data & adjoins & np.roll(data, 1)
    within_a_run[:EDGE] = within_a_run[-EDGE:] = False
    doubtful, headers = np.flatnonzero((filled > 1) & ~within_a_run)[:SAMPLE].tolist(), set()
    usual = np.median(filled[data]) if data.any() else 2
    for i, familiar in zip(doubtful, _familiar(fields, doubtful, counts)):
        is_as_wide = filled[i] >= min(usual, filled[i - 1]) - (filled[i] > 2)  # a field may have been left blank
        goes_on = i > 0 and (data[i - 1] or i - 1 in headers) and is_as_wide
        is_surely_data = goes_on and familiar > 1 and (adjoins[i] or i - 1 in headers)
        if _is_headed(fields.line(i), options) and not is_surely_data:
            headers.add(i)
        is_data = not any(map(is_sentence, fields.line(i))) and familiar > (0 if goes_on else 1)
        is_total = counts[codes[i, 0]] == 1 and TOTAL.fullmatch(fields.line(i)[0])
        data[i] = not (i in headers or is_total) and (is_data or (goes_on and adjoins[i]))
    headings = codes[:, 1:] if codes.shape[1] > 2 else codes  # in a copy of a header, the corner may name the round
    for i in {headings[i].tobytes(): i for i in headers}.values():
        data &= (headings != headings[i]).any(axis=1)
    return data


def tables_in(fields: Fields, options: Options) -> Iterator[Body]:
    r"""Yield the lines of data under each header; a header that comes again continues its table."""
    data = _data_lines(fields, options)
    lines = np.flatnonzero(data)
    tables: dict[bytes, tuple[int | None, list[Array]]] = {}
    key = b""
    for run in np.split(lines, np.flatnonzero(np.diff(lines) > 1)[:SAMPLE] + 1) if len(lines) else ():
        top = header_above(fields, run[0])
        if top is not None and not data[top : run[0]].any() and 2 * fields.filled[top] > fields.filled[run[0]]:
            key = fields.kin[fields.codes[top, 1:]].tobytes()
        tables.setdefault(key, (top, []))[1].append(run)
    for top, runs in tables.values():
        yield Body(fields, np.concatenate(runs), top, options)
