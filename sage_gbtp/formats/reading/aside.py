r"""
This module finds players in the text that a reading sets aside, and the columns that list those who sit out.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.aside import mentions, without_notes
    sage: mentions(["Bo", "Bo Li", "Al"], "Bo Li, Alf").findall("bo li, Alf")
    ['bo li']
    sage: without_notes(["Court 2", "13:00 Ann - Bo 2-1"], False).split()
    ['Ann', '-', 'Bo']
"""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from sage_gbtp.formats.names import VACANT
from sage_gbtp.formats.reading.cells import split
from sage_gbtp.formats.reading.notes import leading_notes, trailing_notes
from sage_gbtp.formats.reading.roles import Reading
from sage_gbtp.formats.reading.tabular import SAMPLE, Column
from sage_gbtp.formats.vocabulary import CALENDAR, EMPTY, SCORE, TIME, folded, is_bye, label_of

LISTED = re.compile(r" ?[,;&+/] ?| and |(?<=\d) (?=\d)")  # between those who sit out
WHEN = re.compile(rf"(?<!\w)(?:{CALENDAR}|{TIME.pattern})(?!\w)", re.I)


def mentions(names: Sequence[str], text: str) -> re.Pattern[str]:
    r"""Return a pattern for those of the names that stand in a text, as whole words; long ones may be in any case."""
    text = text.casefold()
    present = sorted((name for name in names[:SAMPLE] if name.casefold() in text), key=len, reverse=True)
    choices = "|".join(f"(?i:{re.escape(name)})" if len(name) > 1 else re.escape(name) for name in present)
    return re.compile(rf"(?<!\w)(?:{choices or '(?!)'})(?!\w)")


def without_notes(fields: Sequence[str], numbered_players: bool) -> str:
    r"""Return the text of a line without its rounds, venues, dates and times, and scores if they are no games."""
    text = " ".join(x for x in fields if not (label_of(x) and len(x.split()) < 3))
    for notes_of in (leading_notes, trailing_notes):
        while notes := [note for note in notes_of(text) if note.kind not in ("label", "note", "score")]:
            text = notes[0].rest
    return WHEN.sub("", text if numbered_players else SCORE.sub("", text))


def names_the_idle(reading: Reading, column: Column) -> bool:
    r"""Return whether each text of a column names players, and only such as have no game in that round."""
    games, rounds = reading.games, reading.key.codes
    players = mentions(games.names, " ".join(column.sample))
    named = {text: players.findall(text) for text in column.sample if not is_bye(text)}
    if not named or not all(named.values()):
        return False
    lines = np.flatnonzero(column.codes)[:SAMPLE].tolist()
    game, name = reading.seated
    near = np.isin(rounds[game], rounds[lines])
    busy = {(j, folded(games.names[x])) for j, x in zip(rounds[game[near]].tolist(), name[near].tolist())}
    return not any((rounds[i], folded(x)) in busy for i in lines for x in named.get(column.text(i), ()))


def sitting_out(reading: Reading, column: Column) -> list[str] | None:
    r"""Return ``None`` unless a column lists byes, whatever its heading; then return those in it who never play."""
    players = mentions(reading.games.names, " ".join(column.sample))
    rest = [x for text in column.sample for x in split(players.sub("", text), LISTED)]
    rest = [x.strip() for x in rest if not (EMPTY.fullmatch(x.strip()) or is_bye(x) or x.lower() in VACANT)]
    if column.role == "bye":
        only_known_players = len(column.sample) > 1 and all(map(players.search, column.sample))
        return [] if only_known_players else rest
    is_unknown = column.role is None and column.position >= 0 and column.position not in reading.games.body.named
    return [] if is_unknown and not rest and names_the_idle(reading, column) else None
