r"""
The notes that people write before and after a game: its number, round, venue, date, time and score.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.notes import leading_notes, trailing_notes
    sage: leading_notes("Week 3 - Ann v Bo")[0], trailing_notes("Ann v Bo at table 2")[0]
    (Note(kind='round', text='Week 3', rest='Ann v Bo'), Note(kind='venue', text='table 2', rest='Ann v Bo'))
"""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from sage_gbtp.formats.vocabulary import CALENDAR, SCORE, TIME, WEEKDAY, label_of, masked, role_of, stem

BETWEEN = re.compile(rf"(?<=\S) ({SCORE.pattern}) (?=\S*[^\W\d]|\d+ [^\W\d]|0\d)(?!\d+[-–:]\d)")  # as in "Oak 2-1 Elm"
NUMBERED = r"[^\W\d]+\.? ?#?(?:\d{1,9}(?:[-–]\d{1,3}(?=:))?|(?<= )[^\W\d]\b)"  # such as "Court 2" or "Sheet B"
WHEN = {
    "date": rf"(?:{WEEKDAY},? )?(?:{CALENDAR}|\d\d?/\d\d?/\d\d)",
    "time": rf"{TIME.pattern}|[012]?\d\.[0-5]\d",
}
OPEN, CLOSE = r"[(\[]?", r"[)\]]?"
# Each kind of note with its pattern. A label is of the kind that its word says; a known label has a word that we know.
LEADING = [
    *((kind, rf"{OPEN}({when}){CLOSE}(?: ?[-–,:|])? ") for kind, when in WHEN.items()),
    ("date", r"(\d\d?/\d\d?)(?::| -)? (?=[^\W\d])"),
    ("known", rf"{OPEN}({NUMBERED}){CLOSE}(?: ?[-–,:|.])? "),
    ("label", rf"{OPEN}({NUMBERED})(?:[)\]]:?| ?[:|]| [-–](?= .*(?: vs?\.? |:))|,(?= .*(?: vs?\.? |:))) "),
    ("number", r"[#(]?(\d{1,9})[.):] "),
    ("label", r"((?:[\w.'#]+ ){0,2}[\w.']+): "),
]
TRAILING = [
    *((kind, rf"(?:,| [-–@]| at| on)? {OPEN}({when}){CLOSE}$") for kind, when in WHEN.items()),
    ("score", rf"(?:[,:]| [-–])? {OPEN}({SCORE.pattern}){CLOSE}$"),
    ("known", rf"(?:,| [-–@]| at| on| in)? {OPEN}({NUMBERED}){CLOSE}$"),
    ("label", rf" [(\[]({NUMBERED})[)\]]$"),
    ("note", r" [(\[]([^()\[\]]*\d[^()\[\]]*|ref\b[^()]*)[)\]]$"),
]
_LEADING, _TRAILING = ([(kind, re.compile(x, re.I)) for kind, x in notes] for notes in (LEADING, TRAILING))
ROLE_OF_KIND = {kind: kind for kind in ("round", "venue", "date", "time", "score", "game", "label")}
ROLE_OF_KIND |= {"note": "skip", "number": "game"}
LONGEST = 60  # characters of a note


class Note(NamedTuple):
    r"""A note, and what is left of its cell."""

    kind: str  # a role, or the word of a label that we do not know
    text: str
    rest: str


def _kind(kind: str, text: str) -> str | None:
    r"""Return the kind of a note that matches a pattern of this ``kind``, or ``None`` if it is no note after all."""
    if kind not in ("known", "label"):
        return kind
    known = label_of(text) or (role_of(text) == "game" and "game") or None
    return known or (None if kind == "known" else stem(text) if re.fullmatch(NUMBERED, text) else "label")


@lru_cache(maxsize=4096)
def leading_notes(text: str) -> list[Note]:
    r"""Return what may be the first note of a cell, the likeliest first."""
    start = masked(text)[: 2 * LONGEST]
    found = ((_kind(kind, x[1]), x) for kind, pattern in _LEADING if (x := pattern.match(start)))
    return [Note(kind, x[1], text[x.end() :]) for kind, x in found if kind is not None]


@lru_cache(maxsize=4096)
def trailing_notes(text: str) -> list[Note]:
    r"""Return what may be the last note of a cell, the likeliest first."""
    whole, start = masked(text), max(len(text) - LONGEST, 0)
    found = ((_kind(kind, x[1]), x) for kind, pattern in _TRAILING if (x := pattern.search(whole, start)))
    return [Note(kind, text[x.start(1) : x.end(1)], text[: x.start()]) for kind, x in found if kind is not None]
