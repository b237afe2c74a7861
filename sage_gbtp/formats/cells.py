r"""The syntax of cells: ``1 v 2``, ``1-2``, ``{1,2,3}``, ``(A B)``, and names with spaces."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache

from sage_gbtp.formats.draft import Cell
from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.vocabulary import BYE, EMPTY, QUOTED, VERSUS, WHEN, axis_of, read_name

SPACE = re.compile(r"\s+")
HYPHEN = re.compile(r"\s*[-–—]\s*")
PARTNERS = re.compile(r"\s*[&+/,]\s*|\s+and\s+")
SEPARATORS = (VERSUS, *map(re.compile, (r"\s*,\s*", r"\s*;\s*", r"\s+[-–—]\s+", r"\s*[/&+|:]\s*")), HYPHEN)
NUMBERS = re.compile(r"[0-9]{1,18}(?:(?:\s*(?:vs?\.?|[-–—,;/&+|x])\s*|\s+)[0-9]{1,18})+", re.I)
SAMPLE = 2000

_name = lru_cache(maxsize=1 << 16)(read_name)


def bracketed(text: str) -> bool:
    r"""
    Return whether ``text`` is in one pair of brackets.

    EXAMPLES::

        sage: from sage_gbtp.formats.cells import bracketed
        sage: bracketed("{1, 2}"), bracketed("(A) v (B)")
        (True, False)
    """
    return text[:1] + text[-1:] in ("{}", "()", "[]") and text[0] not in QUOTED.sub("", text[1:-1])


def is_heading(text: str) -> bool:
    r"""
    Return whether ``text`` names a round, a venue, a date or a time.

    EXAMPLES::

        sage: from sage_gbtp.formats.cells import is_heading
        sage: is_heading("Lanes 1-2"), is_heading("2026-03-01"), is_heading("1-2")
        (True, True, False)
    """
    return text[:1] not in "{([" and bool(WHEN.fullmatch(text) or axis_of(text, True))


def split(text: str, separator: re.Pattern[str]) -> list[str]:
    r"""
    Cut a cell at ``separator``, but not inside quotes.

    EXAMPLES::

        sage: from sage_gbtp.formats.cells import SPACE, split
        sage: split('(A "B C")', SPACE)
        ['A', '"B C"']
    """
    if bracketed(text):
        text = text[1:-1].strip()
    masked = QUOTED.sub(lambda found: "q" * len(found[0]), text)
    cuts = [0, *(end for found in separator.finditer(masked) for end in found.span()), len(text)]
    return [part for a, b in zip(cuts[::2], cuts[1::2]) if (part := text[a:b].strip())]


def _inseparable(cells: Iterable[Sequence[str]]) -> tuple[str, str] | None:
    r"""Return two words that stand next to each other wherever either occurs, and do so often."""
    after: dict[str, list[str | None]] = defaultdict(list)
    for cell in cells:
        for word, following in zip(cell, [*cell[1:], None]):
            after[word].append(following)
    for word, (second, *others) in after.items():
        always = second is not None and len(others) >= 2 and set(others) == {second}
        if always and second is not None and len(after[second]) == len(others) + 1:
            return word, second
    return None


class Syntax:
    r"""
    How the cells of one file are written, judged from all of them.

    EXAMPLES::

        sage: from sage_gbtp.formats.cells import Syntax
        sage: Syntax(["Ann-Mari Oja v Bo", "Cy vs. Di"], None).read("Ann-Mari Oja v Bo")
        (('Ann-Mari Oja', 'Bo'), ())
    """

    def __init__(self, fields: Iterable[str], separator: str | None) -> None:
        r"""Choose the separator that cuts the most fields, unless the user has named one."""
        texts = [text for text in fields if text and not EMPTY.fullmatch(text) and not is_heading(text)]
        sample = texts[:: len(texts) // SAMPLE + 1]
        self.doubles = False
        if separator:
            mark = re.escape(separator.strip())
            self.separator = re.compile(rf"\s+{mark}\s+" if mark.isalpha() else mark or r"\s+")
            self.numeric = False
            return
        cut = {mark: sum(len(split(text, mark)) > 1 for text in sample) for mark in (*SEPARATORS, SPACE)}
        most = max(cut[mark] for mark in SEPARATORS)
        self.separator = next(mark for mark in SEPARATORS if 2 * cut[mark] >= most) if 4 * most > cut[SPACE] else SPACE
        numeric = sum(bool(NUMBERS.fullmatch(text.strip("{([ ])}"))) for text in sample)
        self.numeric = 2 * numeric > max(cut.values())
        if self.separator is VERSUS:
            sides = [split(side, PARTNERS) for text in sample if VERSUS.search(text) for side in split(text, VERSUS)]
            self.doubles = all(len(side) > 1 for side in sides) and len(set(map(tuple, sides))) == len(sides)
        elif self.separator in (SPACE, HYPHEN) and not self.numeric:
            self.doubt = _inseparable(split(text, self.separator) for text in texts)

    doubt: tuple[str, str] | None = None

    def insist(self) -> None:
        r"""Raise if the separator seems to cut names in two."""
        if self.doubt:
            raise UnreadableFileError(
                "{!r} and {!r} always stand together, so they may be one name; write the cells as "
                "'A v B' or 'A, B', or confirm what parts the names with --separator".format(*self.doubt)
            )

    def read(self, text: str) -> tuple[Cell, Cell]:
        r"""Return the names that play in a cell, and those that it gives a bye."""
        if not text or EMPTY.fullmatch(text) or BYE.fullmatch(text):
            return (), ()
        if self.numeric and NUMBERS.fullmatch(text.strip("{([ ])}")):
            return tuple(map(int, re.findall("[0-9]+", text))), ()
        parts = split(text, self.separator)
        if self.doubles:
            parts = [name for side in parts for name in split(side, PARTNERS)]
        names: tuple[Hashable, ...] = tuple(
            _name(part) for part in parts if not (BYE.fullmatch(part) or EMPTY.fullmatch(part))
        )
        return ((), names) if len(names) == 1 < len(parts) else (names, ())

    def listed(self, text: str) -> Cell:
        r"""Return the names in a list of those who sit out."""
        parts = split(text, SEPARATORS[1]) if self.separator is VERSUS else [text]
        return tuple(name for part in parts for name in self.read(part)[0])
