r"""
This module recognises the tables that we write, and reads them strictly: no word in them is a guess or a note.

A table is ours if it has the header of one of our views and keeps to that view's grammar throughout. A table that
only begins so, or that someone has edited, is left to the general reader.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.own import Options, delimiter_of, read_own
    sage: from sage_gbtp.formats.reading.splitting import cut
    sage: text = "Round,Venue 1,Bye\n1,Libre v bo,Bo\n2,Bo v Libre,bo\n3,bo v Bo,Libre"
    sage: read_own(cut(text, delimiter_of(text)), Options()).labels
    ('Bo', 'Libre', 'bo')
    sage: read_own(cut(text.replace("v Bo,", "v Bo (2-1),"), ","), Options()) is None
    True
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from sage_gbtp.core.limits import check_size
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import Array, Table
from sage_gbtp.formats.names import distinct_names, read_names
from sage_gbtp.formats.reading.aside import mentions
from sage_gbtp.formats.reading.body import Body
from sage_gbtp.formats.reading.cells import Parts, Syntax, split
from sage_gbtp.formats.reading.codewords import symbols_in
from sage_gbtp.formats.reading.draft import Design, Draft, Finished, repeats
from sage_gbtp.formats.reading.drafting import drafted
from sage_gbtp.formats.reading.faults import names_with_notes
from sage_gbtp.formats.reading.flags import DECISIVE, Objection, Options
from sage_gbtp.formats.reading.games import Games
from sage_gbtp.formats.reading.roles import Reading
from sage_gbtp.formats.reading.tabular import Column, Fields, first_spellings
from sage_gbtp.formats.vocabulary import BYE, EMPTY, VERSUS, has_versus, is_bye, masked, role_of

ALPHABET = r"word \(symbols 0\.\.([0-9]{1,9})\)"
CORNERS = ("Row", "Round", "Player")
START = re.compile(rf"(?:{'|'.join(CORNERS)}|(?:.*\n){{0,9}}?{ALPHABET})(?P<delimiter>,|  )(?=[^;|\t\n]*\n)")
SEATS = re.compile(r"Home|Away|Seat \d+|(?:Home|Away|Side \d+) player \d+")
RESERVED = re.compile(rf"{BYE.pattern}|idle|free|off|rests?|resting|nan|null|none", re.I)  # we quote these as names
HOW = "the layout of our own files"
AGAINST, COMMA, TIGHT_COMMA, WITH_OR_AGAINST = map(re.compile, (" v ", ", ", ", ?", "^with | against "))
NO_DESIGNS = {  # by their first headings
    "n d q size": "a list of codes to choose from",
    "q n d lower": "a table of bounds",
    "family sizes built impossible": "a table of what can be built",
    "code p words ser": "a table of error rates",
    "q n d size": "a table of optimal sizes",
    "explanation$": "the explanation of a design",
}


def delimiter_of(text: str) -> str | None:
    r"""Return the delimiter of a text that begins as our tables do."""
    start = START.match(text)
    return start and {",": ",", "  ": "gap"}[start["delimiter"]]


def _reading(games: Games, key: Column, venue: Column | None = None) -> Reading:
    r"""Return the reading of some games without their empty seats; by default each court is a venue."""
    games = replace(games.without([name for name in games.names if EMPTY.fullmatch(name)]), told=True, venues=venue)
    games = replace(games, bye=np.zeros_like(games.bye))
    return Reading(games, key, venue or games.places)


def _design_grid(body: Body) -> Iterator[Reading]:
    r"""``Row, column...`` over lines of a label and blocks in braces."""
    if body.header[0] != "Row" or not body.fields.codes.all() or (turned := body.turned) is None:
        return
    if all(re.fullmatch(r"\{.+\}|-", turned.texts[code]) for code in np.unique(turned.codes[1:, 1:])):
        across = Body(turned, np.arange(1, len(turned.codes)), 0, body.options, body)
        parts = Parts(split(text[1:-1], TIGHT_COMMA) if text[:1] == "{" else [text] for text in turned.texts)
        games = Games.of(across, [[column] for column in across.columns[1:]], parts)
        yield from (_reading(games, labels) for labels in games.columns)


def _has_games(column: Column) -> bool:
    r"""Return whether a column of a grid that may be a venue's holds games."""
    return role_of(column.heading) in (None, "venue") and column.mostly(lambda text: " v " in text or ", " in text)


def _is_venue(column: Column) -> bool:
    r"""Return whether a column of a grid has a game or a dash in each round, unlike the byes and the details."""
    is_idle = not column.sample and role_of(column.heading) in (None, "venue")
    return bool(column.codes.all()) and (is_idle or _has_games(column))


def _rest_singly(games: Games) -> bool:
    r"""Return whether those who sit out are single players, though those who play are written as pairs."""
    return any(" & " not in masked(name) for name in _resting(games))


def _schedule_grid(body: Body) -> Iterator[Reading]:
    r"""``Round, venue..., [Bye], detail...`` over rounds of ``A v B``, ``A & B v C & D`` or ``A, B, C``."""
    label, courts = body.columns[0], list(takewhile(_is_venue, body.columns[1:]))
    if label.heading != "Round" or len(label.values) < len(body.lines) or not label.sample:
        return
    others = body.columns[len(courts) + 1 :]
    if not distinct_names(court.heading for court in courts) or any(map(_has_games, others)):
        return
    for mark, is_doubles in ((AGAINST, True), (AGAINST, False), (COMMA, False)):
        games = Games.of(body, [[court] for court in courts], Parts(split(text, mark) for text in body.fields.texts))
        has_mark = games.size.max() > 1
        games = games.with_partners(sure=games.are_all_new() or _rest_singly(games)) if is_doubles else games
        if has_mark and (games.side > 1) == is_doubles:
            yield _reading(games, games.columns[0])


def _games(body: Body) -> Iterator[Reading]:
    r"""``Round, Venue, seat..., detail...`` over a line for each round and venue, and one for each bye."""
    key, venue, *others = body.columns
    seats = [column for column in others if SEATS.fullmatch(column.heading)]
    if body.header[:2] == ["Round", "Venue"] and len(seats) > 1 and key.codes.all() and venue.codes.all():
        venues = [code for code in venue.values.tolist() if venue.texts[code] != "Bye"]
        if np.count_nonzero(np.isin(venue.codes, venues)) == len(key.values) * len(venues):
            yield _reading(Games.of(body, [seats]), key, venue)


def _players(body: Body) -> Iterator[Reading]:
    r"""``Player, Round, Venue, Seat, Meets, detail...``; in doubles, one meets ``with A against B & C``."""
    if body.header[:5] == ["Player", "Round", "Venue", "Seat", "Meets"] and body.fields.codes[:, :3].all():
        player, key, venue, seat, meets = body.columns[:5]
        sides = min((len(split(text, WITH_OR_AGAINST)) - 1 for text in meets.sample), default=0)
        games = Games.of(body, [[player]], singly=True, side=max(len(seat.sample) // sides, 1) if sides > 1 else 1)
        yield _reading(replace(games, columns=[column for column in games.columns if column is not meets]), key, venue)


def _resting(games: Games) -> list[str]:
    r"""Return the names under ``Bye``, for all rounds; a name may have a comma in it."""
    found: list[str] = []
    for column in (column for column in games.columns if column.heading == "Bye"):
        players = mentions(games.names, " ".join(column.sample))
        for text in filter(None, map(column.text, range(0, len(column.codes), games.width))):
            found += known if ", ".join(known := players.findall(text)) == text else split(text, COMMA)
    return found


@dataclass
class Seating:
    r"""A reading by one of our views, with the names that it has under ``Bye``."""

    reading: Reading
    resting: list[str]

    def __post_init__(self) -> None:
        r"""Find all the names, and whether each round accounts for every one of them."""
        self.games = self.reading.games
        self.names = {*self.games.names, *self.resting}
        self.is_complete = len(self.games.game) + len(self.resting) == len(self.names) * len(self.reading.key.values)

    def repeats(self, numbers: Array) -> bool:
        r"""Return whether some round has a number twice, if the names have these numbers."""
        return len(repeats(self.reading.key.codes[self.games.game], numbers[self.games.name])) > 0


def _is_plausible(seating: Seating) -> bool:
    r"""We write some names, quote those that are reserved words, and give each venue one game a round."""
    return (
        bool(seating.games.names)
        and not len(seating.reading.crowded)
        and not any(map(RESERVED.fullmatch, seating.names))
    )


def _has_a_slip(seating: Seating) -> bool:
    r"""We leave no ``v`` in a name, and seat nobody twice in a round."""
    return any(map(has_versus, seating.names)) or seating.repeats(np.arange(len(seating.games.names)))


def _has_notes(seating: Seating) -> bool:
    r"""We put no score, time or venue into a cell; but what comes in each of several rounds is part of a name."""
    if seating.is_complete and len(seating.reading.key.values) > 1:
        return False
    cells = [text for court in seating.games.courts for text in court[0].sample]
    syntax = Syntax(VERSUS).knowing(cells)
    return any(syntax.apart(text)[1].keys() - {"date", "round"} for text in cells)


def _has_doubtful_absences(seating: Seating) -> bool:
    r"""We leave leavers and newcomers out of some rounds; but these may be other spellings, byes or noted names."""
    if seating.is_complete:
        return False
    spellings = first_spellings(seating.games.names)
    if len(set(spellings.tolist())) < len(spellings) and not seating.repeats(spellings):
        return True
    has_own_venues = seating.reading.venue is seating.games.places and "Venue 1" not in seating.games.places.texts
    return has_own_venues and (any(map(is_bye, seating.names)) or any(names_with_notes(seating.reading)))


class View(NamedTuple):
    r"""One of the ways in which we lay a design out. A table that fits it, and has no sign of editing, is ours."""

    readings: Callable[[Body], Iterator[Reading]]
    layout: str  # the value of --layout that agrees with it
    is_common: bool  # whether people head their own tables so, and so its names must be such as we write
    shows_holes: Callable[[Seating], bool]


SIGNS_OF_EDITING = [_has_a_slip, _has_notes, _has_doubtful_absences]
VIEWS = [
    View(_design_grid, "rounds-across", False, lambda seating: True),
    View(_games, "games", True, lambda seating: seating.is_complete and not seating.reading.others),
    View(_players, "games", False, lambda seating: seating.is_complete),
    View(_schedule_grid, "rounds-down", True, lambda seating: False),
]


def _drafts(view: View, body: Body) -> Iterator[Draft]:
    r"""Yield the drafts of a table in a view, if we could have written it so."""
    for reading in view.readings(body):
        seating = Seating(reading, _resting(reading.games))
        if _is_plausible(seating) and not (view.is_common and any(sign(seating) for sign in SIGNS_OF_EDITING)):
            draft = replace(drafted(reading, seating.resting), how=HOW, holes=view.shows_holes(seating))
            yield draft if view.is_common else replace(draft, remarks=())


def _words(fields: Fields) -> Finished | None:
    r"""``word (symbols 0..q), position...`` over a line for each word."""
    corners = (re.fullmatch(ALPHABET, fields.texts[code]) for code in fields.codes[:10, 0])
    top, corner = next(((i, corner) for i, corner in enumerate(corners) if corner), (0, None))
    if not corner or top + 1 == len(fields.codes):
        return None
    lines, q = np.arange(top + 1, len(fields.codes)), int(corner[1]) + 1
    words, labels = symbols_in(fields, lines, 1), read_names([fields.texts[code] for code in fields.codes[lines, 0]])
    for i in np.flatnonzero(((words < 0) | (words >= q)).any(axis=1) | (not words.size)).tolist():
        raise Objection(f"{fields.place(lines[i])} has no word over the symbols 0..{q - 1}")
    number = {label: i for i, label in enumerate(labels)}
    for i in (i for i, label in enumerate(labels) if number[label] != i):
        raise Objection(f"{fields.place(lines[i])} has the same label as {fields.place(lines[number[labels[i]]])}")
    check_size(len(words), q, words.shape[1])
    remarks = (f"set aside {top} line(s) without codewords",) if top else ()
    return Finished(Record(Table(words, q), tuple(labels)), remarks, frozenset(["layout"]))


def refuse_other_table(fields: Fields) -> None:
    r"""Refuse by name a table of ours that is no design."""
    header = re.sub("[ ,]+", " ", " ".join(fields.line(0)[:20])).strip()
    for start, name in NO_DESIGNS.items():
        if re.match(rf"{start}\b", header):
            raise Objection(f"{fields.place(0)} begins {name}, and not a design", weight=DECISIVE)


def read_own(fields: Fields, options: Options) -> Design | None:
    r"""Return the design in a table that we wrote, or ``None`` if it is not ours or flags ask for another reading."""
    if min(fields.codes.shape) < 2 or fields.delimiter not in (",", "gap", None):
        return None
    if options.layout in (None, "words") and (code := _words(fields)):
        return code
    if options.columns or options.separator or options.bye not in (None, "-") or fields.line(0)[0] not in CORNERS:
        return None
    body = Body(fields, np.arange(1, len(fields.codes)), 0, options)
    views = (view for view in VIEWS if options.layout in (None, view.layout))
    return next((draft for view in views for draft in _drafts(view, body)), None)
