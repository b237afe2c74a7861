r"""
The syntax of cells, such as ``1 v 2``, ``1-2``, ``{1,2,3}`` and ``Court 1: Ann & Bo v Cy & Di (2-1)``.

The separator is decided once for a file. A note at either end of a cell is peeled off, unless the name with that
ending stands at the other end of some cell, where no such note could be.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.cells import syntaxes
    sage: cells = ["Court 1: Ann-Mari v Bo (2)", "Bo (2) v Cy 3-1", "13.00 Cy v Ann-Mari"]
    sage: syntax = syntaxes(cells, None)[0]
    sage: [syntax.apart(cell) for cell in cells]
    [(['Ann-Mari', 'Bo (2)'], {'venue': 'Court 1'}),
     (['Bo (2)', 'Cy'], {'score': '3-1'}),
     (['Cy', 'Ann-Mari'], {'time': '13.00'})]
"""

from __future__ import annotations

import re
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.formats.reading.notes import BETWEEN, Note, leading_notes, trailing_notes
from sage_gbtp.formats.vocabulary import COMMENT, DATE, EMPTY, QUOTED, TIME, VERSUS, folded, is_bye, is_label, masked

COMMA, SPACE, HYPHEN, LETTERS = map(re.compile, (" ?, ?", " ", " ?[-–—] ?", r"(?<=\w)(?=\w)"))
AT = re.compile(" @ | at ")  # the visitor stands first
AGAINST = re.compile(" (?:against|plays|gegen|contre|contra|contro|tegen|mot) | ?対 ?", re.I)
# Marks that stand between opponents, and marks that stand between the members of a group.
SIDES = (re.compile(VERSUS.pattern, re.I), AT, re.compile(r" x |(?<=\d)x(?=\d)"), AGAINST, re.compile(" [-–—] "))
JOINTS = (COMMA, re.compile(" ?; ?"), *map(re.compile, (" [/&+|] ", " ?[/&+|] ?", " : ", " ?: ?")))
NUMBERS = re.compile(r"\d+(?: ?[/&+] ?\d+)?")  # a player, or a side of doubles
PARTNERS = re.compile(r" ?[&+/,] ?| (?:and|und|et|y) |(?<=\d)[ -](?=\d)")
PARTNER_MARKS = (re.compile(" ?& ?"), re.compile(" [+/] "), PARTNERS)  # the first that nearly all sides have is taken
TRIED = 300  # texts on which each syntax is tried


def bracketed(text: str) -> bool:
    r"""Return whether ``text`` is in one pair of brackets."""
    return text[:1] + text[-1:] in ("{}", "()", "[]") and text[0] not in masked(text[1:-1])


def split(text: str, separator: re.Pattern[str]) -> list[str]:
    r"""Cut a text at ``separator``, but not inside quotes."""
    if '"' not in text and "`" not in text:
        return separator.split(text)
    cuts = [0, *(end for found in separator.finditer(masked(text)) for end in found.span()), len(text)]
    return [text[a:b] for a, b in zip(cuts[::2], cuts[1::2])]


def _is_word(name: str) -> bool:
    r"""Return whether a name has a letter, and no punctuation that shows a wrong cut."""
    loose = re.search(r"[,;]\S|^[\[{]|[,;:\]}]$", masked(name))
    return bool(QUOTED.fullmatch(name) or (re.search(r"[^\W\d]|^0\d", name) and not loose))


#: What a separator may stand between, as a test of a cell and its names.
KINDS: dict[str, Callable[[str, list[str]], bool]] = {
    "any": lambda text, names: True,
    "brackets": lambda text, names: bracketed(text) and not any("," in masked(name) for name in names),
    "numbers": lambda text, names: all(NUMBERS.fullmatch(name) or is_bye(name) for name in names),
    "words": lambda text, names: all(map(_is_word, names)),
    "letters": lambda text, names: (
        text.isalpha() and (text.isupper() or text.islower()) and len(set(text)) == len(text)
    ),
}


class Syntax(NamedTuple):
    r"""How the cells of one file are written."""

    separator: re.Pattern[str]
    kind: str = "any"  # one of KINDS
    plain: bool = False  # whatever it parts is a game, even if the names do not recur
    firsts: frozenset[str] = frozenset()  # the names that begin cells, folded
    lasts: frozenset[str] = frozenset()  # and those that end them

    def _cut(self, text: str) -> list[str]:
        r"""Return the names in a cell that has no notes, or the text alone if it is no cell."""
        names = split(text[1:-1].strip() if bracketed(text) else text, self.separator)
        if len(names) < 2 or self.separator is VERSUS:
            return names if self.separator is VERSUS or (self.plain and bracketed(text)) else [text]
        fits = KINDS[self.kind](text, names) and not (DATE.fullmatch(text) or TIME.fullmatch(text))
        return names if fits else [text]

    def _scored(self, text: str) -> re.Match[str] | None:
        r"""Return the score that stands between two names in place of the separator."""
        return BETWEEN.search(masked(text)) if self.separator in (VERSUS, *SIDES) and self.kind == "any" else None

    def _has_separator(self, text: str) -> bool:
        r"""Return whether a text may still hold a game."""
        return bool(self.separator.search(masked(text)) or self._scored(text))

    def _note(self, text: str, notes_of: Callable[[str], list[Note]], known: frozenset[str], end: int) -> Note | None:
        r"""Return the note to peel off one end: none off a ``known`` name, and if possible one that bares such."""

        def is_bare(game: str) -> bool:
            r"""Return whether the name at that end is known."""
            sides = split(game, self.separator)
            return folded((sides if len(sides) > 1 else BETWEEN.split(game))[end]) in known

        def leaves_a_game(note: Note) -> bool:
            r"""Return whether a note takes at most one separator, as ``- Court 1`` does; none if it may be players."""
            left, name = split(note.rest, self.separator), folded(note.text)
            may_play = name in self.firsts or name in self.lasts or (note.kind == "score" and names[0].isdecimal())
            taken = len(names) - len(left)
            return bool(left[end]) and self._has_separator(note.rest) and taken < (1 if may_play else 2)

        names = split(text, self.separator)
        notes = [] if is_bare(text) else list(filter(leaves_a_game, notes_of(text)))
        baring = [note for note in notes if is_bare(note.rest)]
        return max(baring, key=lambda note: len(note.rest)) if baring else next(iter(notes), None)

    def apart(self, text: str) -> tuple[list[str], dict[str, str]]:
        r"""Return the names in a cell, and its notes by their kinds; or the text alone, if it is no cell."""
        game, notes = text, dict[str, str]()
        if text.startswith(COMMENT) or not (self._has_separator(text) or bracketed(text)):
            return [text], {}
        for notes_of, known, end in ((leading_notes, self.lasts, 0), (trailing_notes, self.firsts, -1)):
            while note := self._note(game, notes_of, known, end):
                game, notes[note.kind] = note.rest, f"{notes.get(note.kind, '')} {note.text}".strip()
        names = self._cut(game)
        if len(names) == 1 and (score := self._scored(game)):
            names, notes["score"] = [game[: score.start()], game[score.end() :]], score[1]
        if len(names) == 1 and not bracketed(game):
            return [text], {}
        return ([text], {}) if any(map(is_bye, notes.values())) else (names, notes)

    def knowing(self, texts: Sequence[str]) -> Syntax:
        r"""Return the syntax with the names that begin and end these cells."""
        cells = [names for names, _ in map(self.apart, texts) if len(names) > 1]
        firsts, lasts = (
            frozenset(folded(x) for names in cells for x in names[part]) for part in (slice(-1), slice(1, None))
        )
        return self._replace(firsts=firsts, lasts=lasts)

    def games(self, texts: Sequence[str]) -> int:
        r"""Count the texts that are surely games: they are plainly so, or their names meet others elsewhere."""
        cells = [names for names, _ in map(self.apart, texts) if len(names) > 1]
        if self.plain:
            return len(cells)
        cells = [names for names in cells if not is_label(names[0])]
        if self.separator in SIDES:
            cells = [[name for side in names for name in split(side, PARTNERS)] for names in cells]
        groups = [frozenset(map(folded, names)) for names in cells]
        company = Counter(name for group in set(groups) for name in group)
        sure = sum(all(company[name] > 1 for name in group) for group in groups)
        return sure if 4 * sure > len(cells) else 0


SYNTAXES = [
    Syntax(VERSUS, plain=True),
    Syntax(COMMA, "brackets", True),
    *(Syntax(mark) for mark in SIDES),
    *(Syntax(mark, "words") for mark in (HYPHEN, *JOINTS)),
    *(Syntax(mark, "numbers", True) for mark in (*SIDES[1:], HYPHEN, *JOINTS, SPACE)),
    Syntax(SPACE, "words"),
    Syntax(SPACE, "brackets", True),
    Syntax(LETTERS, "letters"),
]


def syntaxes(texts: Sequence[str], separator: str | None) -> list[Syntax]:
    r"""Return the syntaxes that make games of a fair share of the texts, the plainest first."""
    sample = [text for text in texts[:: len(texts) // TRIED + 1] if not EMPTY.fullmatch(text)]
    if separator:
        mark = re.escape(separator.strip())
        pattern = (
            " "
            if not mark
            else rf"(?i) {mark} |(?<=\d){mark}(?=\d)"
            if separator.strip()[0].isalpha()
            else f" ?{mark} ?"
        )
        return [Syntax(re.compile(pattern), plain=True).knowing(sample)]
    everything = "\n".join(sample)
    games = {x: x.games(sample) for x in SYNTAXES if x.separator is VERSUS or x.separator.search(everything)}
    return [syntax.knowing(sample) for syntax in games if 4 * games[syntax] > max(games.values())]


class Parts:
    r"""The names in each of some texts, with each distinct name kept once."""

    def __init__(self, cells: Iterable[Sequence[str]]) -> None:
        r"""Number the names; each text has one or more."""
        number: dict[str, int] = defaultdict(count().__next__)
        flat, sizes = array("i"), array("i")
        for names in cells:
            flat.extend(map(number.__getitem__, names))
            sizes.append(len(names))
        self.names, self.flat, self.sizes = list(number), np.array(flat, np.intc), np.array(sizes, np.intc)
        self.starts = np.cumsum(self.sizes, dtype=np.intc) - self.sizes

    def spread(self, codes: Array) -> tuple[Array, Array]:
        r"""Return, for each name in the texts with these codes, the position of its text and its own number."""
        sizes = self.sizes[codes]
        owner = np.repeat(np.arange(len(codes), dtype=np.intc), sizes)
        shift = self.starts[codes] - (np.cumsum(sizes, dtype=np.intc) - sizes)
        return owner, self.flat[np.arange(len(owner), dtype=np.intc) + shift[owner]]

    def count(self, marked: Array) -> Array:
        r"""Return for each text how many of its names are marked."""
        return np.add.reduceat(marked[self.flat], self.starts, dtype=np.intc)


def partners(sides: Sequence[str], sure: bool, in_pairs: bool) -> Parts | None:
    r"""
    Return the players of the sides of doubles, or ``None`` unless that is ``sure`` or most change partners.

    A pair that always plays together is one player, like a team with ``&`` in its name. Unless the sides meet
    ``in_pairs``, a comma is more likely to stand between games.
    """
    real = sum(not EMPTY.fullmatch(side) for side in sides)
    for mark in PARTNER_MARKS if in_pairs else PARTNER_MARKS[:-1]:
        if 5 * sum(bool(mark.search(masked(side))) for side in sides) >= 4 * real > 0:
            parts = Parts(split(side, mark) for side in sides)
            pairs = {frozenset(map(folded, split(side, mark))) for side in sides}
            company = Counter(name for pair in pairs if len(pair) > 1 for name in pair)
            return parts if sure or 2 * sum(times > 1 for times in company.values()) > len(company) else None
    return None
