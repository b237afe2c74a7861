r"""Read a list of codewords, one a line, with symbols from 0 or from 1."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence

import numpy as np

from sage_gbtp.core.limits import check_size
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Table
from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.lines import Fields
from sage_gbtp.formats.vocabulary import INTEGER, read_name

TUPLE = re.compile(r"[\[(] ?[0-9]+(?:[, ]+[0-9]+)+ ?[\])],?")
ALPHABET = re.compile(r"word \(symbols 0\.\.([0-9]{1,9})\)")  # the corner of our own lists


def words_record(
    words: Sequence[Sequence[int]],
    remarks: list[str],
    labels: Sequence[Hashable] | None = None,
    q: int | None = None,
) -> Record:
    r"""
    Return the record of words; unless ``q`` is known, symbols count from 1 if none is 0.

    EXAMPLES::

        sage: from sage_gbtp.formats.codewords import words_record
        sage: words_record([[1, 2], [2, 1]], []).table.words.tolist()
        [[0, 1], [1, 0]]
    """
    for i, word in enumerate(words):
        if len(word) != len(words[0]):
            raise UnreadableFileError(f"word {i + 1} has {len(word)} symbols, but the first has {len(words[0])}")
    least, most = min(map(min, words)), max(map(max, words))
    if least < 0 or most >= (q or most + 1):
        raise UnreadableFileError(f"the symbol {least if least < 0 else most} is not in the alphabet of a code")
    first = 0 if q else min(least, 1)
    if not q:
        remarks.append(
            f"read as {len(words)} codewords over the symbols {first}..{most}; if these lines are games, "
            "pass --layout games"
        )
    check_size(len(words), q or most + 1 - first, len(words[0]))
    return Record(Table(np.array(words) - first, q or most + 1 - first), None if labels is None else tuple(labels))


def _counts_up(numbers: Sequence[int], others: Sequence[Sequence[int]]) -> bool:
    r"""Return whether ``numbers`` is a running count that goes past every symbol."""
    counting = list(numbers) == list(range(numbers[0], numbers[0] + len(numbers))) and numbers[0] in (0, 1)
    return counting and len(others) > 1 and len(others[0]) > 1 and numbers[-1] > max(map(max, others))


def read_words(fields: Fields, remarks: list[str]) -> Record | None:
    r"""
    Return the record of a table of numbers under any titles and header, or ``None`` if it is none.

    EXAMPLES::

        sage: from sage_gbtp.formats.codewords import read_words
        sage: read_words([["A small code"], ["012"], ["120"]], []).table.shape
        (2, 3, 3)
    """
    rows = [row[: max(j for j, text in enumerate(row) if text) + 1] for row in fields]
    rows = [re.findall(r"[0-9]+", row[0]) if len(row) == 1 and TUPLE.fullmatch(row[0]) else row for row in rows]
    top = next((i for i, row in enumerate(rows) if row[0] and all(map(INTEGER.fullmatch, row[1:] or row))), len(rows))
    stated = None
    for i, row in enumerate(rows[: top + 1]):
        if found := ALPHABET.fullmatch(row[0]):
            stated, top = found, i + 1
    header, rows = rows[top - 1] if top else [], rows[top:]
    while rows and len(rows[-1]) == 1 and not INTEGER.fullmatch(rows[-1][0]):
        remarks.append(f"skipped the line {rows.pop()[0][:40]!r}")
    if rows and all(len(row) == 1 and row[0].isascii() and row[0].isdecimal() for row in rows):
        rows = [list(row[0]) for row in rows]
    strays = [(i, text) for i, row in enumerate(rows) for text in row[1:] if not INTEGER.fullmatch(text)]
    if strays and (stated or 4 * len(strays) < sum(len(row) - 1 for row in rows)):
        raise UnreadableFileError(f"word {strays[0][0] + 1} has {strays[0][1][:40]!r}, which is no symbol")
    if strays or not rows:
        return None
    named = len(header) == len(rows[0]) and re.fullmatch(r"|#|id|no\.?|(code)?word|point|message", header[0], re.I)
    labels = None
    if stated or named or not any(INTEGER.fullmatch(row[0]) for row in rows):
        labels, rows = [read_name(row[0]) for row in rows], [row[1:] for row in rows]
    if not all(row and INTEGER.fullmatch(row[0]) for row in rows) or (labels and len(set(labels)) < len(labels)):
        return None
    words = [[int(text.split(".")[0]) for text in row] for row in rows]
    if not labels and len({len(word) for word in words}) == 1:
        if _counts_up(words[0], words[1:]):
            words = words[1:]
            remarks.append("the first line was taken for column numbers")
        if _counts_up([word[0] for word in words], [word[1:] for word in words]):
            labels, words = [word[0] for word in words], [word[1:] for word in words]
            remarks.append("the first column was taken for word numbers")
    return words_record(words, remarks, labels, int(stated[1]) + 1 if stated else None)
