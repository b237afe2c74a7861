r"""
This module knows the words and marks that people put in schedules.

The words of headings are in ``words.json``, by the role that they name. They are
only evidence: a column under an unknown heading is judged by its contents.

EXAMPLES::

    sage: from sage_gbtp.formats.vocabulary import role_of
    sage: [role_of(heading) for heading in ["Spieltag", "Court 2", "Away team", "Weather"]]
    ['round', 'venue', 'away', None]
"""

from __future__ import annotations

import json
import re
import unicodedata
from functools import lru_cache
from importlib.resources import files

_MONTH = r"(?:jan|feb|fév|m[aä]r|a[pvb]r|ma[yij]|ju[nil]|aug|aoû|sep|o[ck]t|nov|d[eé][cz])[a-zé]{0,6}\.?"
_DAY = r"\d\d?(?:st|nd|rd|th|\.)?"
TIME = re.compile(r"\d\d?[:h]\d\d(?::\d\d)?(?: ?[ap]m\b)?|\d\d?(?:\.\d\d)? ?[ap]m\b", re.I)
WEEKDAY = r"(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\.?"
CALENDAR = (
    r"(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?\.\d\d?\.(?:\d\d)?"
    rf"|(?:{_DAY}[- ]{_MONTH}|{_MONTH}[-/ ]{_DAY})(?:,?[- ]\d{{2,4}}(?![\d:.]))?)"
)
DAY = re.compile(rf"(?:[^\W\d]{{2,10}}[.,]{{0,2}} )?{CALENDAR}", re.I)  # after a weekday in any language
DATE = re.compile(rf"{DAY.pattern}(?:[ T](?:{TIME.pattern})(?:[.Z+-][\d:]*)?)?", re.I)
SCORE = re.compile(r"[\d½]{1,3} ?[-–:x] ?[\d½]{1,3}(?:,? \d\d?[-–]\d\d?)*(?: \(\d+[-–:]\d+\))?")
INTEGER = re.compile(r"-?[0-9]{1,18}(?:\.0+)?")
QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"|`[^`]*`')
VERSUS = re.compile(r"(?:^| )(?:v\.?|(?i:vs\.?|versus))(?: |$)|(?<=\d)vs?(?=\d)")
EMPTY = re.compile(r"[-–—_.·*∅]*|(?i:n/a)|NaN|empty|\{ ?\}|\( ?\)|\[ ?\]")  # never a name
BYE = re.compile(r"\(?(?:byes?|sit(?:s|ting)?[ -]?outs?)\)?", re.I)
ORDINAL = re.compile(r"(?<=\d)(?:[ªº°ae]|[èe]?re|[èe]me|er)\b")
FIRST_ROUND = re.compile(r"\D*0*[01](?!\d|[-/.:]\d)")  # the start of a label whose number is 0 or 1
COMMENT = ("# ", "##", "//")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_WIDE_DIGITS = {0xFF10 + digit: str(digit) for digit in range(10)}


def tidy(text: str) -> str:
    r"""
    Return ``text`` with composed accents, single spaces and no invisible marks.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import tidy
        sage: tidy("  Zoe\u0308\u00a0 Li ")
        'Zoë Li'
    """
    plain = text if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE | _WIDE_DIGITS))
    plain = " ".join(plain.split())
    return text if plain == text else plain  # a large file then holds each text once


def folded(text: str) -> str:
    r"""Return what the spellings of one name have in common, if they differ only in case, spaces or width."""
    return unicodedata.normalize("NFKC", text).casefold().replace(" ", "")


def masked(text: str) -> str:
    r"""Return a text of the same length, with a plain word in place of each name in quotes."""
    return QUOTED.sub(lambda found: "q" * len(found[0]), text) if '"' in text or "`" in text else text


def has_versus(text: str) -> bool:
    r"""Return whether a text is a game such as ``A v B``, and so no name."""
    return bool(VERSUS.search(masked(text))) and not is_link(text)


def is_link(text: str) -> bool:
    r"""Return whether a field only links the names on its two sides."""
    return text.lower() in ("v", "v.", "vs", "vs.", "versus", "x", "@", ":") and text not in ("V", "X")


def is_sentence(text: str) -> bool:
    r"""Return whether a text is prose: it has many words in small letters, or some and a sentence's ending."""
    small = sum(len(word) > 1 and word.islower() and not is_link(word) for word in text.split())
    return small > 3 or (small > 1 and text.endswith((".", "?", "!", ":")))


def _tokens(text: str) -> list[str]:
    r"""Return the words and numbers of ``text``, in lower case and without accents."""
    letters = unicodedata.normalize("NFKD", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold())
    return re.findall(r"[^\W\d_]+|\d+", "".join(c for c in letters if not unicodedata.combining(c)))


_ROLES = json.loads(files(__package__).joinpath("words.json").read_text("utf-8"))  # the first role wins
WORDS = {word: role for role, words in _ROLES.items() for word in _tokens(words)}
VENUE = re.compile(rf"(?:{_ROLES['venue'].replace(' ', '|')}) (?:\d+|[a-z])\b", re.I)  # such as "Court 2"


@lru_cache(maxsize=4096)
def stem(text: str) -> str:
    r"""
    Return a heading without what numbers it; all dates have one stem.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import stem
        sage: stem("Kenttä 2"), stem("Court B"), stem("5 May 2026")
        ('kentta', 'court', 'date')
    """
    words = (x for x in _tokens(text) if not x.isdecimal() and (len(x) > 1 or not x.isascii()))
    return "date" if DATE.fullmatch(text.strip("#[] ")) else " ".join(words)


@lru_cache(maxsize=4096)
def role_of(heading: str) -> str | None:
    r"""
    Return the role that a heading names, if we know its words.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import role_of
        sage: [role_of(text) for text in ["Tennis court", "homeTeam", "Home goals", "Team colour"]]
        ['venue', 'home', 'score', None]
    """
    roles = {WORDS.get(word) for word in stem(heading).split()}
    if re.fullmatch(r"[pt]\d+|seat[ _]?\d+", heading, re.I):
        return "player"
    role = next((role for role in _ROLES if role in roles and role != "filler"), None)
    if role in ("home", "away", "player", "name") and (None in roles or {"home", "away"} <= roles):
        return None
    return role


def heading_role(text: str) -> str | None:
    r"""Return the role of a text that can only be a heading: we know all its words, and it has no number."""
    is_heading = all(word in WORDS for word in stem(text).split()) and not re.search(r"\d|\b[A-Za-z]$", text)
    return role_of(text) if is_heading and not QUOTED.fullmatch(text) and stem(text) != "" else None


@lru_cache(maxsize=4096)
def label_of(text: str) -> str | None:
    r"""
    Return ``"round"`` or ``"venue"`` if ``text`` starts by naming one with its number or letter.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import label_of
        sage: [label_of(text) for text in ["Lane 3", "2. Spieltag", "Week", "Park Lane"]]
        ['venue', 'round', None, None]
    """
    first, second, *_ = *(x for x in _tokens(ORDINAL.sub(" ", text)) if WORDS.get(x) != "filler"), "", ""
    word, number = (second, first) if first.isdecimal() else (first, second)
    role = {"day": "round", "group": "venue"}.get(word) or WORDS.get(word)
    return role if role in ("round", "venue") and (number.isdecimal() or len(number) == 1) else None


def is_label(name: str) -> bool:
    r"""Return whether a text that starts with this name is a heading, as ``Lanes 1-2`` is."""
    if QUOTED.fullmatch(name):
        return False
    return bool(label_of(name)) or (name.isalpha() and role_of(name) in ("round", "venue", "date"))


@lru_cache(maxsize=4096)
def is_bye(text: str) -> bool:
    r"""
    Return whether ``text`` is a word for sitting out, and no more.

    EXAMPLES::

        sage: from sage_gbtp.formats.vocabulary import is_bye
        sage: is_bye("Spielfrei"), is_bye("Rest Area")
        (True, False)
    """
    if QUOTED.fullmatch(text):  # quotes make a name of any word
        return False
    return bool(BYE.fullmatch(text)) or WORDS.get(" ".join(_tokens(text))) == "bye"
