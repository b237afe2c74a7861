r"""
This module finds the columns that give the rounds and the venues of some games, whatever their layout.

EXAMPLES:

The dates only split the rounds, so they are not taken for them::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: read_text("d,r,Home,Away\nSa,1,A,B\nSu,1,C,D\nMo,2,A,C\nTu,2,B,D", Options())[""].how
    "the rounds under 'r', the players under 'Home', 'Away'"
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.formats.reading.cells import SPACE
from sage_gbtp.formats.reading.draft import repeats
from sage_gbtp.formats.reading.games import Games
from sage_gbtp.formats.reading.tabular import BLANK, SAMPLE, Column
from sage_gbtp.formats.vocabulary import INTEGER, SCORE, is_bye, role_of

FEW = 8  # one fault among this many entries may be the file's; more show that the reading is wrong
VAST = 10 * SAMPLE  # entries; no wrong cutting, layout or key gives a plausible reading with so many
NUMBERED = re.compile(r"\d")
WIDEST = 32  # columns without a known heading that are tried for a role


@dataclass(frozen=True, eq=False)
class Reading:
    r"""Games with the columns that give their rounds and venues; the order in a round may stand for the venue."""

    games: Games
    key: Column  # gives the rounds; its role is "line" if each line is one
    venue: Column | None

    @cached_property
    def seated(self) -> tuple[Array, Array]:
        r"""Return the game and the name of each entry that is no bye."""
        games, is_game = self.games, self.games.size > (0 if self.games.singly else 1)
        if not is_game.any():
            is_game = games.size > 0
        kept = slice(None) if is_game.all() else is_game[games.game]
        return games.game[kept], games.name[kept]

    @cached_property
    def clashes(self) -> Array:
        r"""Return the positions in :attr:`seated` at which a name occurs again in its round."""
        game, name = self.seated
        return repeats(self.key.codes[game], name)

    @cached_property
    def crowded(self) -> Array:
        r"""Return the games whose venue is already taken in their round."""
        if self.venue is None or self.games.singly:
            return np.zeros(0, dtype=np.intp)
        games = np.flatnonzero((self.games.size > 1) & (self.venue.codes != BLANK))
        again = games[repeats(self.key.codes[games], self.venue.codes[games])]
        return again[
            ~np.isin(self.venue.codes[again], [c for c in self.venue.values[:SAMPLE] if is_bye(self.venue.texts[c])])
        ]

    @cached_property
    def rounds(self) -> int:
        r"""Return the number of rounds that have players."""
        return int(np.count_nonzero(np.bincount(self.key.codes[self.games.size > 0])))

    @property
    def entries(self) -> int:
        r"""Return the number of names in games."""
        return len(self.seated[0])

    @property
    def fullness(self) -> float:
        r"""Return the share of the players who play in a round, on average."""
        return self.entries / max(len(self.games.names) * self.rounds, 1)

    def is_whole(self) -> bool:
        r"""Return whether everyone plays once in every round."""
        return self.fullness == 1 and not len(self.clashes)

    def has_a_round_a_line(self) -> bool:
        r"""Return whether each line is a round of its own."""
        return len(self.key.values) == len(self.games.body.lines)

    def holds(self) -> bool:
        r"""Return whether the key can give the rounds: few names or venues repeat in one, and most names are in it."""
        may_be_thin, excused = self.key.role in ("round", "date"), int(self.key.role == "round")
        if not (self.entries and (may_be_thin or 2 * self.fullness >= 1)) or self.fullness > 2:
            return False
        return FEW * (max(len(self.clashes), 2 * len(self.crowded)) - excused) <= self.entries

    @cached_property
    def others(self) -> list[Column]:
        r"""Return the columns that give neither players, nor rounds, nor venues."""
        used = [source for column in (self.key, self.venue) if column for source in column.sources()]
        return [column for column in self.games.columns if column not in used and column.role != "break"]

    def is_torn(self) -> bool:
        r"""
        Return whether mere spaces part the names, and the rounds have gaps or words are left over.

        Spaces also stand within names and between fields, so only a perfect fit shows that they were taken rightly.
        """
        fields, syntax = self.games.body.fields, self.games.syntax
        is_spaced = fields.delimiter == "space" or (syntax and syntax.separator is SPACE and syntax.kind != "brackets")
        is_perfect = self.is_whole() and all(column.role for column in self.others)
        return bool(is_spaced) and not (is_perfect or self.is_confirmed)

    @cached_property
    def evidence(self) -> int:
        r"""Count the roles for which more than the contents speak: the players, the rounds and the venues."""
        key, venue = self.key, self.venue
        return self.games.told + (key.role == "round" or _has_headings(key)) + bool(venue and venue.role == "venue")

    @property
    def is_asked_for(self) -> bool:
        r"""Return whether the user has named the layout or the roles."""
        return bool(self.games.body.options.layout or self.games.body.options.columns)

    @property
    def is_confirmed(self) -> bool:
        r"""Return whether the user has said which fields are the names, or what parts them."""
        return bool(self.games.body.options.columns or self.games.body.options.separator)

    @property
    def is_headed(self) -> bool:
        r"""Return whether flags speak for the reading, or headings and syntax do for two of its three roles."""
        return (
            self.is_asked_for or self.is_confirmed or self.evidence + (self.games.is_sure and not self.games.told) > 1
        )


def _has_headings(column: Column) -> bool:
    r"""Return whether a column is a series of numbered headings between the lines, in a word that we do not know."""
    return column.role is None and column.position < 0 and len(column.values) > 1 and column.mostly(NUMBERED.search)


def _is_finer(column: Column, other: Column) -> bool:
    r"""Return whether all the games that share a text of ``column`` share one of ``other``."""
    text_in_other = np.zeros(len(column.texts), dtype=np.intc)
    text_in_other[column.codes] = other.codes
    return bool((text_in_other[column.codes] == other.codes).all())


def _coarsest(columns: list[Column]) -> list[Column]:
    r"""Drop each column that only splits the classes of another, or that repeats an earlier one."""
    kept: list[Column] = []
    for column in columns:
        if not any(_is_finer(column, other) for other in kept):
            kept = [other for other in kept if not _is_finer(other, column)] + [column]
    return kept


def _may_be_key(games: Games, column: Column) -> bool:
    r"""Return whether a column with no word for rounds may give them; mere labels of the lines stand before them."""
    is_before = column.position < min(seat.position for seat in games.courts[0])
    recurs = games.width == 1 and len(column.values) < len(column.codes)
    is_free = column.position not in games.body.named and not column.mostly(SCORE.fullmatch)
    return is_free and bool(is_before or recurs or column.role)


def _keys(games: Games) -> Iterator[list[Column]]:
    r"""Yield what may give the rounds, in order of trust: what is headed so, that with a time, then other columns."""
    told = [column.respelt().carried_down() for column in games.having("round")]
    if flagged := [column for column in told if column.position in games.body.named]:
        yield [Column.joined(flagged)]
        return
    from_the_start = [column for column in told if column.codes[0]]
    yield told if games.width == 1 else from_the_start  # a list that begins with no round is at fault, a grid is not
    told = from_the_start
    yield [Column.joined(told)] if len(told) > 1 else []
    others = [column for column in games.having(None, "date", "game", "break", "time") if _may_be_key(games, column)]
    players = {name for name in games.names if not name.isdecimal()}
    others.sort(key=lambda x: (x.mostly(players.__contains__), not _has_headings(x)))  # the byes part the rounds too
    others = [column if column.role == "break" else column.respelt().carried_down() for column in others[:WIDEST]]
    slots = [x for x in others if x.role in ("time", "date") or (games.width > 1 and x.position >= 0)]
    yield [Column.joined([*told, slot]) for slot in slots if told and slot.codes[0]]
    yield others
    yield [Column.joined([*told, x, time]) for time in others if time.role == "time" for x in others if x is not time]


def _by_line(games: Games) -> Column:
    r"""Return the key that makes a round of each line."""
    lines = len(games.body.lines)
    return Column("", np.repeat(np.arange(1, lines + 1, dtype=np.intc), games.width), [""] * (lines + 1), "line")


def _once_each(reading: Reading) -> Reading:
    r"""Drop the second of the two lines of each game, if the file gives every game from both sides."""
    games = reading.games
    if 2 * len(reading.clashes) != reading.entries or games.size.max() != 2:
        return reading
    game, name = reading.seated
    rounds, first, second = reading.key.codes[game[::2]], name[::2], name[1::2]
    again = repeats(rounds, np.minimum(first, second), np.maximum(first, second))
    if 4 * len(again) != reading.entries or len(repeats(rounds, first)):
        return reading
    return replace(reading, games=games.keeping(~np.isin(games.game, game[::2][again])))


def _merged(reading: Reading) -> Reading:
    r"""Return the reading with each round running on through the next, for as long as no player or venue repeats."""
    key, venue = reading.key, reading.venue
    uses: dict[int, set[object]] = defaultdict(set)
    for game, name in zip(*(part.tolist() for part in reading.seated)):
        uses[key.codes[game]] |= {name, ("venue", venue.codes[game])} if venue else {name}
    merged, busy, first = np.arange(len(key.texts), dtype=np.intc), set[object](), BLANK
    for code, used in uses.items():
        first, busy = (first, busy | used) if first and busy.isdisjoint(used) else (code, used)
        merged[code] = first
    return replace(reading, key=replace(key, codes=merged[key.codes]))


def _as_rounds(reading: Reading) -> Reading | None:
    r"""Return the reading if its key gives rounds, and not mere parts of them; dates are joined into whole rounds."""
    reading, key = _once_each(reading), reading.key
    if not reading.holds():
        return None
    if key.role == "round" or reading.games.width > 1 or reading.is_whole() or reading.entries > VAST:
        return reading
    merged = _merged(reading)
    if len(key.sources()) > 1:
        return reading if merged.rounds == reading.rounds else None
    if not merged.is_whole() or (key.role == "date" and reading.has_a_round_a_line()):
        return reading
    return merged if key.role == "date" else None


def _stated_venue(games: Games, key: Column) -> Column | None:
    r"""Return the venues that the file states: in columns that are headed so, or by the places in a grid."""
    if games.rounds:
        return games.venues
    headed = [column for column in games.having("venue") if column not in key.sources()]
    if games.width > 1:
        headed = [column for column in headed if np.ptp(column.codes.reshape(-1, games.width), axis=1).any()]
    if headed:  # there may be several, such as a hall and a court
        return Column.joined([column for column in headed if len(column.values) > 1] or headed[:1])
    places, a_round_a_line = games.places, len(key.values) == len(games.body.lines)
    if games.width > 1:
        return places if a_round_a_line or (places.texts[1] and places.role != "game") else None
    is_named = games.syntax and a_round_a_line and places.texts[1] and not role_of(places.texts[1])
    return places if places.role == "venue" or is_named else None


def _under(games: Games, key: Column) -> Reading:
    r"""Return the reading under a key, with any venues that are stated, in one spelling unless they then collide."""
    venue = _stated_venue(games, key)
    as_typed = Reading(games, key, venue)
    if venue is None or venue is games.places or (respelt := venue.respelt()) is venue:
        return as_typed
    reading = Reading(games, key, respelt)
    return reading if len(reading.crowded) <= len(as_typed.crowded) else as_typed


def _may_be_venue(reading: Reading, column: Column) -> bool:
    r"""Return whether a column behaves as venues do: each game has one, they recur, and never within a round."""
    games = np.flatnonzero(reading.games.size > (0 if reading.games.singly else 1))
    used, most = np.unique(column.codes[games]), np.bincount(reading.key.codes[games]).max(initial=0)
    texts = [column.texts[code] for code in used[:SAMPLE]]
    if column.role == "time":
        named = len(used) == most
    elif all(map(INTEGER.fullmatch, texts)):  # goals start at 0, and teams' numbers are twice as many as the games
        named = len(used) == most or (2 * len(used) <= 3 * most + 1 and all(float(text) > 0 for text in texts))
    else:
        named = not (column.mostly(SCORE.fullmatch) and len(used) > most) and set(reading.games.names).isdisjoint(texts)
    recurs = 2 * len(used) <= len(games) or len(used) == most
    is_crowded = len(replace(reading, venue=column).crowded) > 0
    return named and recurs and BLANK not in used and not (is_crowded or column.is_of_a_side())


def _with_venues(reading: Reading) -> list[Reading]:
    r"""Return a reading for each column that may give the venues, if the file states none."""
    if reading.venue is None and (reading.games.width == 1 or not reading.has_a_round_a_line()):
        for roles in ((None,), ("group", "game"), ("time",)):
            columns = [c.respelt() for c in reading.others if c.role in roles and (c.position >= 0 or c.role)]
            if found := [column for column in columns[:WIDEST] if _may_be_venue(reading, column)]:
                return [replace(reading, venue=column) for column in _coarsest(found)]
    return [] if reading.games.singly and reading.venue is None else [reading]


def readings(games: Games) -> list[Reading]:
    r"""
    Return the readings under the most trusted keys that hold.

    If none does, it returns the one that the file suggests, so that the refusal can name its fault.
    """
    if games.rounds:
        return [_once_each(_under(games, games.rounds))]
    by_lines = games.syntax and games.body.options.layout in ("rounds-down", "rounds-across")
    suggested = None
    for keys in _keys(games):
        tried = [_under(games, key) for key in keys]
        tried = [reading for reading in tried if reading.has_a_round_a_line() or not by_lines]
        suggested = suggested or next((reading for reading in tried if reading.key.role == "round"), None)
        held = {reading.key: reading for reading in filter(None, map(_as_rounds, tried))}
        if found := [x for key in _coarsest(list(held)) for x in _with_venues(held[key])]:
            return found
    is_grid = games.width > 1 and not (suggested and suggested.has_a_round_a_line()) and not games.singly
    return _with_venues(suggested if suggested and not is_grid else _under(games, _by_line(games)))
