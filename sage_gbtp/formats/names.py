r"""
Names in text files: how a label is written, and what a text stands for.

A name is written as it was typed if that is safe. Otherwise it is a JSON string, and
a label that is neither text nor a whole number is JSON in backquotes.

EXAMPLES::

    sage: from sage_gbtp.formats.names import quoted_name, read_names
    sage: texts = [quoted_name(label) for label in ("Ann", "Bye", (0, 1))]; texts
    ['Ann', '"Bye"', '`[0,1]`']
    sage: read_names(texts)
    ['Ann', 'Bye', (0, 1)]
"""

from __future__ import annotations

import json
import re
from collections.abc import Hashable, Iterable, Sequence
from unicodedata import category

from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.labels import from_json, to_json
from sage_gbtp.formats.vocabulary import EMPTY, INTEGER, QUOTED, VERSUS, WORDS, is_bye, label_of, stem, tidy

VACANT = ("nan", "null", "none", "na", "empty")  # words that programs write for no value, and that may be names
PLAIN = re.compile(r"[^\W\d_](?:[ '’.-]?\w|\. \w)*\.?")
JOINERS = {"\u200c", "\u200d", *map(chr, range(0xE0020, 0xE0080))}
FORMULA = tuple("=+-@")


def quoted_name(label: Hashable, escaped: bool = True) -> str:
    r"""
    Return a label so that it reads back in any table: bare only if it is a number or plain words.

    Within the quotes, delimiters are ``escaped``. If they are not, a text reads back in a table that we wrote.

    EXAMPLES::

        sage: from sage_gbtp.formats.names import quoted_name
        sage: print(*map(quoted_name, [7, "7", "Zoë Li", "Bye", "Ash & Co", (0, 1)]))
        7 "7" Zoë Li "Bye" "Ash & Co" `[0,1]`
    """
    value = to_json(label)
    if type(value) is int and 0 <= value < 10**18:
        return str(value)
    if not isinstance(value, str):
        return "`" + json.dumps(value, separators=(",", ":")).replace("`", "\\u0060") + "`"
    if PLAIN.fullmatch(value) and not (_is_reserved(value) or label_of(value) or stem(value) in WORDS):
        return value
    # Whatever tidying would change is written as an escape, and perhaps so are delimiters and Markdown's stars.
    text = json.dumps(value, ensure_ascii=not _is_typable(value))
    return re.sub(r"[,;|]|(?<= ) |(?<=\*)\*" if escaped else "(?<= ) ", lambda x: f"\\u{ord(x[0]):04x}", text)


def _is_typable(name: str) -> bool:
    r"""Return whether a name is tidy and has no control characters; the joiners within an emoji are none."""
    return name == tidy(name) and all(category(c) not in ("Cc", "Cs", "Cf") or c in JOINERS for c in name)


def _is_reserved(name: str) -> bool:
    r"""Return whether a bare name would be taken for something else, wherever it stood."""
    marks = is_bye(name) or name.lower() in VACANT or EMPTY.fullmatch(name) or VERSUS.search(name)
    return bool(marks) or not _is_typable(name) or read_names([name, "a"])[0] != name


def typed_name(label: Hashable) -> str:
    r"""
    Return a name as it was typed, unless it is a word that the reader reserves.

    EXAMPLES::

        sage: from sage_gbtp.formats.names import typed_name
        sage: print(*map(typed_name, ["Li, Bo", "007", "Off"]))
        Li, Bo 007 "Off"
    """
    bare = isinstance(label, str) and label[:1] not in '"`' and not _is_reserved(label)
    return str(label) if bare else quoted_name(label, escaped=False)


def spreadsheet_name(label: Hashable) -> str:
    r"""
    Return :func:`typed_name`, but quote what a spreadsheet would take for a formula, a number or a date.

    EXAMPLES::

        sage: from sage_gbtp.formats.names import spreadsheet_name
        sage: print(*map(spreadsheet_name, ["Li, Bo", "007", "=SUM(A1)"]))
        Li, Bo "007" "=SUM(A1)"
    """
    changed = isinstance(label, str) and (label.startswith(FORMULA) or re.fullmatch(r"[\d .,:/%$-]+", label))
    return quoted_name(label, escaped=False) if changed else typed_name(label)


def write_heading(text: str) -> str:
    r"""
    Return text that fills a CSV field, quoted if a spreadsheet could take it for a formula.

    EXAMPLES::

        sage: from sage_gbtp.formats.names import write_heading
        sage: print(write_heading("Court 1"), write_heading("=1+1"))
        Court 1 "=1+1"
    """
    return quoted_name(text) if text.lstrip().startswith(FORMULA) or not text.isprintable() else text


def read_heading(text: str) -> str:
    r"""
    Return the text that :func:`write_heading` was given.

    EXAMPLES::

        sage: from sage_gbtp.formats.names import read_heading
        sage: read_heading('"=1+1"')
        '=1+1'
    """
    return str(read_names([text])[0]) if text[:1] == '"' else text


def distinct_names(headings: Iterable[str]) -> tuple[str, ...] | None:
    r"""
    Return the names of rounds or venues, if each has its own.

    EXAMPLES::

        sage: from sage_gbtp.formats.names import distinct_names
        sage: distinct_names(["North", "South"]), distinct_names(["Court", "Court"])
        (('North', 'South'), None)
    """
    names = tuple(map(read_heading, headings))
    return names if all(names) and len(set(names)) == len(names) else None


def read_names(texts: Sequence[str]) -> list[Hashable]:
    r"""
    Return the labels of all names of a file; a numeral with a leading zero is a number only among numerals.

    EXAMPLES::

        sage: from sage_gbtp.formats.names import read_names
        sage: read_names(["7", '"7"', "007", "`[0,1]`"]), read_names(["09", "10"])
        ([7, '7', '007', (0, 1)], [9, 10])
    """
    numerals = all(map(INTEGER.fullmatch, texts))
    labels: list[Hashable] = []
    for text in texts:
        if numerals or (INTEGER.fullmatch(text) and not re.match("0[0-9]", text)):
            labels.append(int(text.split(".")[0]))
        elif QUOTED.fullmatch(text):
            try:
                labels.append(from_json(json.loads(text.strip("`"), strict=False)))
            except (ValueError, RecursionError):
                raise UnreadableFileError(f"the quoted name {text:.60} is malformed") from None
        else:
            labels.append(text[1:-1] if len(text) > 2 and text[0] == "'" == text[-1] else text)
    return labels
