r"""The words and marks that people put in schedules, and how a name is written so that it is none of them."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Hashable
from typing import Any

from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.labels import from_json, to_json

ROUND = r"(?:round|rnd|rd|week|wk|gameweek|night|day|matchday|date|session|column|runde|ronde|jornada)s?"
VENUE = r"(?:venue|court|lane|table|field|pitch|station|period|board|sheet|rink|room|row|group|location)s?"
NUMBERED = r"\.?[\s_#-]*(?:\d+(?:\s*[-–&/]\s*\d+)?|(?<=[\s_])[a-z])"
BYE = re.compile(r"byes?|sit(?:s|ting)?[ -]?outs?|rest(?:s|ing)?|off", re.I)
EMPTY = re.compile(r"[-–—_.·*∅]+|n/a|none|null|nan|idle|free|empty|\{\s*\}|\(\s*\)|\[\s*\]", re.I)
VERSUS = re.compile(r"\s+(?:vs?\.?|versus|x|@)\s+", re.I)
WHEN = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?(?:[ T].*)?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?:\d\d\b.*")
INTEGER = re.compile(r"-?[0-9]{1,18}(?:\.0+)?")
QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"|`[^`]*`')
PLAIN = re.compile(r"[^\W\d_](?:[ '’.-]?\w|\. \w)*\.?")
_TITLES = {
    (axis, numbered): re.compile(
        rf"{words}{NUMBERED}:?" if numbered else rf"{words}(?:[ _]?(?:no\.?|number|#|id))?:?", re.I
    )
    for axis, words in (("round", ROUND), ("venue", VENUE))
    for numbered in (False, True)
}
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_WIDE_DIGITS = {0xFF10 + digit: str(digit) for digit in range(10)}


def axis_of(text: str, numbered: bool) -> str | None:
    r"""
    Return ``"round"`` or ``"venue"`` if ``text`` is such a heading, with or without a number.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import axis_of
        sage: axis_of("Lane 3", True), axis_of("Week", False), axis_of("Week", True)
        ('venue', 'round', None)
    """
    return next((axis for axis in ("round", "venue") if _TITLES[axis, numbered].fullmatch(text)), None)


def tidy(text: str) -> str:
    r"""
    Return ``text`` with composed accents, single spaces and no invisible marks.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import tidy
        sage: tidy("  Zoe\u0308\u00a0 Li ")
        'Zoë Li'
    """
    return " ".join(
        (text if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE | _WIDE_DIGITS))).split()
    )


def write_name(label: Hashable) -> str:
    r"""
    Return a label as it stands in CSV: bare if that is safe, else quoted.

    What is quoted cannot be taken for a formula, a number, a heading or two names.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import write_name
        sage: print(*map(write_name, [7, "7", "Zoë Li", "=SUM(A1)", (0, 1)]))
        7 "7" Zoë Li "=SUM(A1)" `[0,1]`
    """
    value = to_json(label)
    if type(value) is int and 0 <= value < 10**18:
        return str(value)
    if not isinstance(value, str):
        return "`" + json.dumps(value, separators=(",", ":")).replace("`", "\\u0060") + "`"
    taken = any(pattern.fullmatch(value) for pattern in (BYE, EMPTY, *_TITLES.values()))
    if PLAIN.fullmatch(value) and value == tidy(value) and not taken and not VERSUS.search(f" {value} "):
        return value
    # Delimiters, and whatever tidying would change, are written as escapes.
    text = json.dumps(value, ensure_ascii=value != tidy(value) or not value.isprintable())
    return re.sub(r"[,;|]|(?<= ) ", lambda found: f"\\u{ord(found[0]):04x}", text)


def write_heading(text: str) -> str:
    r"""
    Return text that fills a CSV field, quoted if a spreadsheet could take it for a formula.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import write_heading
        sage: print(write_heading("Court 1"), write_heading("=1+1"))
        Court 1 "=1+1"
    """
    return text if (text[:1].isalnum() or text[:1] == "(") and text.isprintable() else write_name(text)


def read_name(text: str) -> Hashable:
    r"""
    Return the label that ``text`` stands for: a number, a name, or what is quoted.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import read_name
        sage: [read_name(text) for text in ["7", '"7"', "Zoë Li", "`[0,1]`"]]
        [7, '7', 'Zoë Li', (0, 1)]
    """
    if INTEGER.fullmatch(text):
        return int(text.split(".")[0])
    if QUOTED.fullmatch(text):
        try:
            value: Any = json.loads(text.strip("`"), strict=False)
        except (ValueError, RecursionError):
            raise UnreadableFileError(f"the quoted name {text:.60} is malformed") from None
        return from_json(value)
    return text[1:-1] if len(text) > 2 and text[0] == "'" == text[-1] else text
