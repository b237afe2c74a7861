r"""
This module makes the games of a reading, keeps its other columns as their details, and says what it has assumed.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: draft = read_text("Week,Gym,Home,Away,Ref\n1,X,A,B,Jo\n1,Y,C,D,Jo\n2,Y,A,C,Al\n2,X,B,D,Al", Options())[""]
    sage: draft.venue_names, draft.detailed, draft.remarks
    (('X', 'Y'), "'Ref'", ("read 'Gym' as the venues; --columns overrules that",))
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence

import numpy as np

from sage_gbtp.core.counts import ranks
from sage_gbtp.core.record import Detail
from sage_gbtp.core.table import ABSENT, Array, ordered
from sage_gbtp.formats.files import EXCERPT
from sage_gbtp.formats.names import distinct_names, read_heading, read_names
from sage_gbtp.formats.reading.aside import sitting_out
from sage_gbtp.formats.reading.cells import AT
from sage_gbtp.formats.reading.draft import Draft
from sage_gbtp.formats.reading.flags import Objection, spelled
from sage_gbtp.formats.reading.games import Games
from sage_gbtp.formats.reading.roles import Reading
from sage_gbtp.formats.reading.tabular import BLANK, SAMPLE, Column
from sage_gbtp.formats.vocabulary import BYE, EMPTY, INTEGER, SCORE, is_bye, stem

Names = tuple[str, ...] | None
OF_A_SIDE = re.compile(r"((?:side|team|pair) ?\w)[ _,-]+player ?\w", re.I)  # a heading such as "Team A player 1"
SPARSEST, ALWAYS_ROOM = 64, 10**7  # the array may have so many entries for each name in the file, and so many more


def _rounds(reading: Reading) -> tuple[Array, Names]:
    r"""Return the round of each game, and the names of the rounds; a round with no game is kept, as a fault."""
    key = reading.key
    if key.role == "line":
        return key.codes - 1, None
    played = np.flatnonzero(np.bincount(key.codes[reading.games.size > 0]))
    stems = {stem(key.texts[code]) for code in played[:SAMPLE]}
    empty = [code for code in np.setdiff1d(key.values, played) if stem(key.texts[code]) in stems]
    in_runs = np.count_nonzero(np.diff(key.codes)) < len(key.values)
    by_number = key.role == "round" and not reading.has_a_round_a_line() or not in_runs
    rounds, names = key.numbered(np.isin(key.codes, [*played, *empty]), by_number)
    return rounds, names if all(names) and len(set(names)) == len(names) else None


def _venues(reading: Reading) -> tuple[Array, Names]:
    r"""Return the venue of each game, or ``ABSENT`` if it is a bye, and the names of the venues."""
    games, venue = reading.games, reading.venue
    if venue is None:
        place = np.full(len(games.size), ABSENT, dtype=np.intc)
        place[games.size > 1] = ranks(reading.key.codes[games.size > 1])
        return place, None
    if venue is games.places:
        return np.where(games.bye, ABSENT, venue.codes - 1), distinct_names(venue.texts[1:])
    largest = np.zeros(len(venue.texts), dtype=np.intc)  # of the games at each venue
    np.maximum.at(largest, venue.codes, games.size)
    usual = stem(venue.texts[int(largest.argmax())])

    def is_nowhere(text: str, size: int) -> bool:
        r"""Return whether this is no venue; whatever its name, it is none if nobody has an opponent there."""
        unlike = is_bye(text) or (size == 1 and stem(text) != usual and not (games.singly or games.venues))
        return bool(EMPTY.fullmatch(text) or BYE.fullmatch(text) or (size < 2 and unlike))

    nowhere = np.isin(venue.codes, [BLANK, *(c for c in venue.values if is_nowhere(venue.texts[c], largest[c]))])
    place, names = venue.numbered(~nowhere & ~games.bye)
    return np.where(nowhere | games.bye, ABSENT, place), names


def _entries(games: Games, idle: Sequence[str], rounds: Array, venues: Array) -> tuple[tuple[Hashable, ...], Array]:
    r"""Return the labels of the points, and the point, the round, the venue and the seat of each entry."""
    named = read_names([*games.names, *idle])
    labels = ordered(named)
    number = {label: x for x, label in enumerate(labels)}
    entries = np.empty((4, len(games.game)), dtype=np.intc)
    entries[0] = np.array([number[label] for label in named], np.intc)[games.name]
    entries[1], entries[2] = rounds[games.game], venues[games.game]
    if not games.singly:
        entries[3] = ranks(games.game)
        return labels, entries
    order = np.arange(len(games.game))
    for seat in games.having("seat")[:1]:
        order = np.argsort(seat.numbered(seat.codes != BLANK)[0][games.game], kind="stable")
    cell = entries[1] * np.int64(venues.max() + 2) + entries[2]
    entries[3, order] = ranks(cell[order])
    return labels, entries


def _side(games: Games, entries: Array) -> int:
    r"""Return the number of partners on a side, if the file shows it and all games have that shape; else 1."""
    seats, side = np.bincount(entries[3, entries[2] != ABSENT], minlength=1), games.side  # how often each is taken
    titles = [OF_A_SIDE.fullmatch(column.heading) for column in games.courts[0]]
    roles = Counter(column.role for column in games.courts[0])
    if side == 1 and roles["home"] == roles["away"] > 1:
        side = roles["home"]
    elif side == 1 and all(titles):
        side = len(titles) // len({title[1] for title in titles if title})
    return side if 0 < side < len(seats) and len(seats) % side == 0 and seats.min() == seats.max() else 1


def _owner(games: Games, column: Column, columns: list[Column]) -> str | None:
    r"""Name the seat that a column belongs to, if its heading comes once for each player: Home, Elo, Away, Elo."""
    team, alike = games.courts[0], [other for other in columns if other.heading == column.heading]
    if games.width > 1 or len(team) < 2 or len(alike) != len(team):
        return None
    seat = team.index(sorted(team, key=lambda player: player.position)[alike.index(column)])
    return ("Home", "Away")[seat] if len(team) == 2 else f"Seat {seat + 1}"


def _details(games: Games, columns: list[Column]) -> Iterator[Detail]:
    r"""Yield the other columns by entry, and mark those that would be wrong if home and away changed places."""
    numeric = [column for column in columns if column.role is None and column.mostly(INTEGER.fullmatch)]
    court = games.courts[0]
    away_first = bool(games.syntax and games.syntax.separator is AT) or court[0].position > court[-1].position
    for column in columns:
        scored = column.role == "score" or (column.role not in ("date", "time") and column.mostly(SCORE.fullmatch))
        for_a_side = column.is_of_a_side()
        heading = read_heading(column.heading) or ("score" if scored else column.role or "note").title()
        if owner := _owner(games, column, columns):
            heading = f"{owner} {heading}"
        elif scored and not for_a_side and away_first:
            heading += " (away first)"
        written = np.count_nonzero(column.codes) // games.width
        merged_cells = column.role == "date" and len(column.values) == written <= len(games.body.lines) // 2
        codes = (column.carried_down() if merged_cells else column).codes[games.game]
        may_be_goals = column in numeric and len(numeric) > 1
        yield Detail(heading, column.texts, codes, scored or for_a_side or may_be_goals or bool(owner))


def _may_be_byes(reading: Reading, entries: Array) -> Iterator[str]:
    r"""Yield the names that may stand for nobody: doubtful words, and one that has the same seat in every round."""
    games = reading.games
    yield from (name for name in games.doubtful if name in games.names)
    if games.size.max() == 2 and reading.rounds > 2 and not (games.body.options.bye or games.rounds or games.bye.any()):
        away = np.bincount(games.name, entries[3], len(games.names))
        fixed = np.flatnonzero((games.visits == reading.rounds) & (away % reading.rounds == 0)).tolist()
        likeliest = sorted(fixed, key=lambda x: (games.names[x].islower(), away[x]))[-1:]
        yield from (games.names[x] for x in likeliest if not INTEGER.fullmatch(games.names[x]))


def _remarks(reading: Reading, entries: Array) -> Iterator[str]:
    r"""Say what was read from its contents alone, and which lines were set aside."""
    games, key, venue = reading.games, reading.key, reading.venue
    yield from games.remarks
    for name in dict.fromkeys(_may_be_byes(reading, entries)):
        yield f"{name!r} was taken for a player; if it marks a bye, pass {spelled({'bye': name})}"
    if venue is None and not reading.has_a_round_a_line():
        yield "no column was found for the venues, so the order of the games in a round was taken for them"
    elif venue and len(venue.values) < max(len(source.values) for source in venue.sources()):
        yield f"under {venue}, spellings that differ only in case or spaces were read as one venue"
    roles = [("round", key), ("venue", venue)]
    guessed = [
        f"{c} as the {role}s"
        for role, c in roles
        if c and c.role not in (role, "line") and c not in (games.places, games.rounds)
    ]
    if not (games.told or games.syntax):
        guessed.append(f"{', '.join(map(str, games.courts[0]))} as the players")
    if guessed and (games.width == 1 or not reading.has_a_round_a_line()):
        yield f"read {', and '.join(guessed)}; --columns overrules that"
    for number, text in list(games.body.prose.items())[:1]:
        more = f", and {len(games.body.prose) - 1} more" * (len(games.body.prose) > 1)
        yield f"set aside {games.body.unit} {number}, {text[:EXCERPT]!r}{more}"
    if games.side > 1:
        yield "partners and their opponents were read as one group, with its sides"


def described(reading: Reading) -> str:
    r"""Return a reading in words."""
    games = reading.games
    if games.rounds:
        return "a table by players"
    by_lines = reading.has_a_round_a_line() or games.body.upright
    parts = ["the rounds " + ("across" if games.body.upright else "down" if by_lines else f"under {reading.key}")]
    if not games.syntax:
        parts.append(f"the players under {', '.join(map(str, games.courts[0]))}")
    return ", ".join(parts + [f"the venues under {reading.venue}"] * (reading.venue not in (None, games.places)))


def drafted(reading: Reading, idle: Sequence[str] | None = None) -> Draft:
    r"""Return the draft of a reading; ``idle`` are the players who sit out, if the caller knows them."""
    games, body = reading.games, reading.games.body
    (rounds, round_names), (venues, venue_names) = _rounds(reading), _venues(reading)
    byes = {column: sitting_out(reading, column) for column in reading.others if column.role != "seat"}
    aside = [column for column, names in byes.items() if names is None]
    idle = [name for names in byes.values() for name in names or ()] if idle is None else idle
    labels, entries = _entries(games, idle, rounds, venues)
    m = games.width if reading.venue is games.places else len(venue_names or ()) or max(int(venues.max()) + 1, 1)
    if max(len(labels), m) * (n := int(rounds.max()) + 1) > SPARSEST * len(games.game) + ALWAYS_ROOM:
        raise Objection(f"from {games.place(0)} on, the players, rounds and venues repeat too seldom to be a schedule")
    without_games = np.repeat(games.lines_without_games(), games.width)
    bears = {"layout": True, "columns": not games.rounds, "separator": games.syntax, "bye": True}
    return Draft(
        labels,
        entries,
        m,
        n,
        how=described(reading),
        span=body.span,
        venue_names=venue_names,
        round_names=round_names,
        side=_side(games, entries),
        details=tuple(_details(games, aside)),
        detailed=", ".join(dict.fromkeys(map(str, aside))),
        remarks=tuple(_remarks(reading, entries)),
        obeyed=frozenset(flag for flag, does in bears.items() if does),
        listed=games.width == 1 and reading.venue is not games.places,
        lossy=bool(body.prose or body.left_out) or any(column.codes[without_games].any() for column in aside),
    )
