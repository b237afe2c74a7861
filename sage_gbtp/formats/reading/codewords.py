r"""
The layout of a code: one word a line, perhaps after a label.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: code = read_text("A small code\n123\n231", Options())[""]
    sage: code.record.table.words.tolist(), code.remarks[0]
    ([[0, 1, 2], [1, 2, 0]], 'read as 2 codewords over the symbols 1..3')
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from itertools import combinations

import numpy as np

from sage_gbtp.core.limits import check_size
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Array, Table
from sage_gbtp.formats.files import EXCERPT
from sage_gbtp.formats.names import read_names
from sage_gbtp.formats.reading.body import Body
from sage_gbtp.formats.reading.draft import Finished
from sage_gbtp.formats.reading.flags import OF_A_CODE, Advice, Objection, Options
from sage_gbtp.formats.reading.tabular import SAMPLE, WHOLE, Fields
from sage_gbtp.formats.vocabulary import COMMENT, role_of, stem

TUPLE = re.compile(r"[\[(] ?[0-9]+(?:[, ]+[0-9]+)+ ?[\])],?|[0-9]+")  # a whole word in one field
NUMBERING = re.compile(r"|#|id|no\.?|(code)?word|point|message|player", re.I)
AS_WORDS = Advice("if they are codewords", [{"layout": "words"}])


def _are_blocks(words: Array) -> bool:
    r"""Return whether the lines look like the blocks of a design: sorted sets, or sets that cover each pair once."""
    (count, length), symbols = words.shape, len(np.unique(words))
    if count < 3 or not 1 < length < symbols:
        return False
    if count * length * (length - 1) == symbols * (symbols - 1):
        pairs = {frozenset(pair) for word in words.tolist() for pair in combinations(word, 2)}
        if len(pairs) == symbols * (symbols - 1) // 2 and min(map(len, pairs)) == 2:
            return True
    return bool((np.diff(words, axis=1) > 0).all())


def code_of(words: Array, place: str, is_sure: bool, labels: Sequence[Hashable] | None = None) -> Finished:
    r"""Return the code of some words, whose symbols count from 1 if none is 0; ``place`` is that of the first."""
    least, most = int(words.min()), int(words.max())
    if least < 0:
        raise Objection(f"the numbers from {place} on include {least}, which is no symbol of a code")
    first = min(least, 1)
    check_size(len(words), most + 1 - first, words.shape[1])
    used = np.count_nonzero(np.bincount(words.ravel()))
    recur = labels is None and words.size >= 2 * used  # a price list has labels, or numbers that seldom recur
    if not (is_sure or recur) and 4 * used < 3 * (most + 1 - first):
        raise Objection(
            f"the numbers from {place} on are no codewords: they use only {used} of the symbols {first}..{most}"
        )
    if not is_sure and _are_blocks(words):
        raise Objection(
            f"{place} and those after it may be codewords, or blocks that are not sorted into rounds",
            AS_WORDS,
            weight=OF_A_CODE,
        )
    record = Record(Table(words - first, most + 1 - first), None if labels is None else tuple(labels))
    return Finished(
        record, (f"read as {len(words)} codewords over the symbols {first}..{most}",), frozenset(["layout"])
    )


def symbols_in(fields: Fields, lines: Array, start: int) -> Array:
    r"""Return the numbers on these lines from the field ``start`` on, or refuse the first line that is no word."""
    number, width = fields.whole_numbers, int(np.flatnonzero(fields.codes[lines[0]])[-1]) + 1
    symbols = fields.codes[lines, start:width]
    for i in np.flatnonzero(~number[symbols].all(axis=1) | (fields.filled[lines] != width))[:1]:
        texts = [text for text in fields.line(lines[i])[start:] if text and not WHOLE.fullmatch(text)]
        length = f"{fields.filled[lines[i]] - start} symbols, but the first has {width - start}"
        fault = f"{texts[0][:EXCERPT]!r}, which is no symbol" if texts else length
        raise Objection(f"{fields.place(lines[i])}: word {i + 1} has {fault}", weight=OF_A_CODE)
    return np.array([int(float(text)) if whole else 0 for text, whole in zip(fields.texts, number)])[symbols]


def _spelled_out(fields: Fields) -> Fields:
    r"""Return a table with the symbols parted, if its last column holds whole words, run together or in brackets."""
    if (width := fields.codes.shape[1]) > 2:
        return fields
    texts = [fields.texts[code] for code in fields.codes[:, -1].tolist()]
    if width == 2 and not (len(set(map(len, texts[1:]))) == 1 and len(texts[-1]) > 4):  # no numbered list of words
        return fields
    if not any(map(TUPLE.fullmatch, texts[:SAMPLE])):
        return fields
    rows = (re.findall("[0-9]" if x.isdecimal() else "[0-9]+", x) if TUPLE.fullmatch(x) else [x] for x in texts)
    return Fields.of(zip(fields.numbers.tolist(), rows), fields.unit, fields.delimiter)


def word_lines(fields: Fields, options: Options) -> list[Body]:
    r"""Return the lines from the first to the last that hold numbers after at most one label, without comments."""
    fields = _spelled_out(fields)
    number, lengths = fields.whole_numbers[fields.codes], fields.filled
    numbers, unlabelled = np.count_nonzero(number, axis=1), number[:, 0]
    bare = np.flatnonzero(unlabelled & (numbers == lengths))
    labelled = np.flatnonzero(~unlabelled & (numbers == lengths - 1) & (numbers > 1))
    lines = bare if len(bare) >= len(labelled) else labelled[lengths[labelled] == lengths[labelled].max()]
    if not len(lines):
        return []
    damaged = (lengths == lengths[lines[0]]) & (2 * numbers > lengths) & (unlabelled == unlabelled[lines[0]])
    lines = np.union1d(lines, np.flatnonzero(damaged))
    kept = [i for i in range(lines[0], lines[-1] + 1) if numbers[i] or not fields.line(i)[0].startswith(COMMENT)]
    if len(kept) > 2 and NUMBERING.fullmatch(fields.line(kept[0])[0]):  # a header such as "word,1,2,3"
        kept = kept[1:]
    above, width = kept[0] - 1, lengths[kept[0]]
    is_near = above >= 0 and fields.numbers[kept[0]] - fields.numbers[above] < 3
    is_title = fields.delimiter == "space" and (lengths[above] > width or width < fields.codes.shape[1])
    headings = [text for text in fields.line(above)[1:width] if text]
    is_series = len(set(map(stem, headings))) < len(headings)
    is_header = is_near and (0 < len(headings) == width - 1 or is_series) and not is_title
    return [Body(fields, np.array(kept), above if is_header else None, options)]


def _counts_up(numbers: Array, others: Array) -> bool:
    r"""Return whether ``numbers`` is a running count that goes past every symbol."""
    counting = numbers[0] in (0, 1) and (np.diff(numbers) == 1).all()
    return bool(counting and min(others.shape) > 1 and numbers[-1] > others.max())


def _names_more_than_positions(body: Body) -> bool:
    r"""Return whether the header of a table of numbers says what its columns mean, as that of a code does not."""
    positions = body.header[1 : body.fields.filled[body.lines[0]]]
    if body.top is None:
        return False
    is_numbering = len(set(map(stem, positions))) == 1 and len(set(positions)) == len(positions)
    return not is_numbering or role_of(positions[0]) in ("player", "venue")


def codes_in(body: Body) -> list[Finished]:
    r"""Return the code in a table of numbers, unless it is plainly something else."""
    fields, lines, remarks = body.fields, body.lines, []
    number = fields.whole_numbers[fields.codes[lines]]
    start = int((body.top is not None and bool(NUMBERING.fullmatch(body.header[0]))) or not number[:, 0].any())
    strays = fields.filled[lines] - start - number[:, start:].sum(axis=1)
    labels = read_names([fields.texts[code] for code in fields.codes[lines, 0]]) if start else None
    is_damaged_text = 4 * strays.sum() >= fields.filled[lines].sum() > 6 or not number[:, start:].any(axis=1).all()
    if _names_more_than_positions(body) or is_damaged_text or (labels and len(set(labels)) < len(labels)):
        return []
    words = symbols_in(fields, lines, start)
    if not labels and _counts_up(words[0], words[1:]):
        words, remarks = words[1:], ["the first line was taken for column numbers"]
    if not labels and _counts_up(words[:, 0], words[:, 1:]):
        words, labels, remarks = (
            words[:, 1:],
            words[:, 0].tolist(),
            [*remarks, "the first column was taken for word numbers"],
        )
    code = code_of(words, body.place(0), body.options.layout == "words", labels)
    remarks += [f"set aside {len(body.around)} line(s) without codewords"] * bool(body.around)
    return [Finished(code.record, (*code.remarks, *remarks), code.obeyed)]
