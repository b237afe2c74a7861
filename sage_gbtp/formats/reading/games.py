r"""
The games of a table, in the one form that every layout gives them: who plays in each, and what else is said of it.

A *court* is the column or columns that hold one game of each line. Game `g` is that of line ``g // width`` in court
``g % width``, and an *entry* is one name in one game.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.headers import Options, tables_in
    sage: from sage_gbtp.formats.reading.games import Games
    sage: from sage_gbtp.formats.reading.splitting import cut
    sage: (body,) = tables_in(cut("Week,Home,Away\n1,A,B\n1,C,Bye\n2,A,C", ","), Options())
    sage: games = Games.of(body, [body.columns[1:]]).without_marks()
    sage: games.game.tolist(), [games.names[x] for x in games.name], games.bye.tolist()
    ([0, 0, 1, 2, 2], ['A', 'B', 'C', 'A', 'C'], [False, True, False])
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.formats.names import VACANT
from sage_gbtp.formats.reading.body import Body
from sage_gbtp.formats.reading.cells import LETTERS, SPACE, Parts, Syntax, partners
from sage_gbtp.formats.reading.tabular import SAMPLE, Column, first_spellings
from sage_gbtp.formats.vocabulary import BYE, EMPTY, is_bye, label_of, role_of, stem

DUMMY = re.compile(r"\W*bye(?: week| round|\W+)|no (?:game|match|opponent)|ghost|dummy|vacant|open|tb[ad]", re.I)
NEVER_NAMES = re.compile("spielfrei|freilos|exempt|descansa|ripos[ao]|.*bye.*|no .*", re.I)


def stacked(columns: Sequence[Column], heading: str) -> Column:
    r"""Return a column by game, from one for each court."""
    codes = columns[0].codes if len(columns) == 1 else np.column_stack([column.codes for column in columns]).ravel()
    return replace(columns[0], heading=heading, codes=codes, parts=())


def _by_game(columns: Sequence[Column], courts: list[list[Column]]) -> list[Column]:
    r"""Return the other columns by game: a heading that comes once for each court goes with it, others with all."""
    width, series = len(courts), defaultdict(list)
    if width == 1:
        return list(columns)
    venues = sorted({court[0].heading for court in courts} - {""}, key=len, reverse=True)
    for column in columns:
        heading = next((column.heading.replace(x, "").strip(" _-:") for x in venues if x in column.heading), None)
        may_recur = column.position > (-1 if column.heading else courts[0][0].position)
        series[stem(heading or column.heading) if may_recur else column].append((column, heading or column.heading))
    found = []
    for like in series.values():
        each, left_over = divmod(len(like), width)
        if left_over:
            found += [stacked([column] * width, column.heading) for column, _ in like]
        else:
            found += [stacked([column for column, _ in like[i::each]], like[i][1]) for i in range(each)]
    return sorted(found, key=lambda column: (column.position < 0, column.position))


def _places(courts: list[list[Column]], lines: int) -> Column:
    r"""Return the court of each game, named by its heading."""
    headings = [court[0].heading for court in courts]
    role = "venue" if all(label_of(heading) == "venue" for heading in headings) else role_of(headings[0])
    codes = np.tile(np.arange(1, len(courts) + 1, dtype=np.intc), lines)
    return Column("the columns", codes, ["", *headings], role if role in ("venue", "game") else None)


def _case(word: str) -> tuple[bool, bool]:
    r"""Return how a word is capitalised."""
    return word.isupper(), word.islower()


@dataclass(frozen=True, eq=False)
class Games:
    r"""The players of each game of a body."""

    body: Body
    courts: list[list[Column]]  # the columns of each court, in the order of the seats
    game: Array  # by entry
    name: Array  # by entry, its position in names
    names: list[str]
    columns: list[Column]  # by game, all else that the file says
    places: Column  # by game, its court
    bye: Array  # by game, whether it is one player against nobody
    told: bool = False  # whether headings or the syntax leave no doubt that these are the players
    syntax: Syntax | None = None  # of cells that hold a whole game
    singly: bool = False  # whether each game is one player, so that those who share a venue are a group
    rounds: Column | None = None  # by game, if the layout fixes them
    venues: Column | None = None
    side: int = 1  # the most partners that are written as one side
    doubtful: tuple[str, ...] = ()  # names that may stand for nobody
    remarks: tuple[str, ...] = ()

    @classmethod
    def of(cls, body: Body, courts: list[list[Column]], parts: Parts | None = None, **known: Any) -> Games:
        r"""Read the names in the courts, whose fields hold one each, or else their ``parts``."""
        seats = [column for court in courts for column in court]
        codes = np.column_stack([column.codes for column in seats]).ravel()
        field = np.flatnonzero(codes).astype(np.intc)
        owner, name = parts.spread(codes[field]) if parts else (slice(None), codes[field])
        line, seat = np.divmod(field[owner], len(seats))
        court_of = np.array([r for r, court in enumerate(courts) for _ in court], dtype=np.intc)
        taken = {source.position for column in seats for source in column.sources()}
        others = [column for column in body.columns if column.position not in taken and column.role != "link"]
        columns = _by_game([column for column in (*others, *body.sections) if column.sample], courts)
        no_byes = np.zeros(len(body.lines) * len(courts), dtype=bool)
        names = parts.names if parts else list(seats[0].texts)
        game, places = line * len(courts) + court_of[seat], _places(courts, len(body.lines))
        return cls(body, courts, game, name, names, columns, places, no_byes, **known).keeping()

    @property
    def width(self) -> int:
        r"""Return the number of games on a line."""
        return len(self.courts)

    @property
    def is_plain(self) -> bool:
        r"""Return whether the games are cells that could be nothing else, or else scores."""
        return bool(self.syntax and self.syntax.plain)

    @property
    def is_sure(self) -> bool:
        r"""Return whether more than their recurring shows that the names are players."""
        return self.told or self.is_plain

    @property
    def are_numbered(self) -> bool:
        r"""Return whether the players are numbers, which headings and dates may have too."""
        return all(map(str.isdecimal, self.names[:SAMPLE]))

    @property
    def is_guess(self) -> bool:
        r"""Return whether only spaces, or nothing at all, part the names in cells; prose and names have those too."""
        return bool(self.syntax and self.syntax.separator in (SPACE, LETTERS) and not self.syntax.plain)

    @cached_property
    def size(self) -> Array:
        r"""Return the number of players of each game."""
        return np.bincount(self.game, minlength=len(self.bye)).astype(np.intc)

    @cached_property
    def visits(self) -> Array:
        r"""Return the number of entries of each name."""
        return np.bincount(self.name, minlength=len(self.names))

    def lines_without_games(self) -> Array:
        r"""Mark the lines of the body on which nobody plays."""
        return self.size.reshape(-1, self.width).max(axis=1) == 0

    def having(self, *roles: str | None) -> list[Column]:
        r"""Return the other columns that have these roles, in that order."""
        return [column for role in roles for column in self.columns if column.role == role]

    def place(self, game: int) -> str:
        r"""Name the line on which a game is written."""
        line, court = divmod(int(game), self.width)
        return self.body.place(line, self.courts[court][0].position)

    def place_of(self, name: str) -> str:
        r"""Name the first line on which a name is written."""
        return self.place(self.game[np.argmax(self.name == self.names.index(name))])

    def keeping(self, entries: Array | slice = slice(None)) -> Games:
        r"""Return the games with only these entries, and only the names that they have."""
        name = self.name[entries]
        used = np.bincount(name, minlength=1) > 0
        names = [self.names[x] for x in np.flatnonzero(used).tolist()]
        return replace(self, game=self.game[entries], name=(np.cumsum(used, dtype=np.intc) - 1)[name], names=names)

    def are_all_new(self) -> bool:
        r"""Return whether no name recurs; if the names are sides, no change of partners can then be seen."""
        return all(EMPTY.fullmatch(self.names[x]) for x in np.flatnonzero(self.visits > 1))

    def with_partners(self, sure: bool = False) -> Games:
        r"""Return the games with the sides of doubles parted into their players, if they are doubles."""
        if not (sides := partners(self.names, sure, self.size.max(initial=0) <= 2)):
            return self
        owner, name = sides.spread(self.name)
        return replace(self, game=self.game[owner], name=name, names=sides.names, side=int(sides.sizes.max()))

    def without(self, marks: Sequence[str]) -> Games:
        r"""Return the games without the marks for nobody; a player who is left alone by one has a bye."""
        if not marks:
            return self
        kept = self.keeping(~np.isin(self.name, [self.names.index(mark) for mark in marks]))
        return replace(kept, bye=(kept.size == 1) & (self.size > 1))

    def without_marks(self) -> Games:
        r"""Return the games without the names that stand for nobody; a word such as Nan is judged by its habits."""
        word = self.body.options.bye
        marks = [x for x in self.names if EMPTY.fullmatch(x) or (x == word if word else BYE.fullmatch(x))]
        words = [x for x in self.names if x.lower() in VACANT or DUMMY.fullmatch(x) or is_bye(x)]
        doubtful = [] if word else [x for x in words if x not in marks]
        others = [i for i, x in enumerate(self.names) if x not in marks and x not in doubtful] if doubtful else []
        cases = {_case(self.names[i]) for i in others if not self.names[i].isdecimal()}

        def acts_as_mark(name: str) -> bool:
            r"""Return whether a word stands alone, or more often than any player, or is written unlike the names."""
            games = self.game[self.name == self.names.index(name)]
            alone = self.size.max() > 1 and np.count_nonzero(self.size[games] == 1) > 1
            too_often = len(games) > self.visits[others].max(initial=0) + 1
            return bool(alone or too_often or _case(name) not in cases or NEVER_NAMES.fullmatch(name))

        found = list(filter(acts_as_mark, doubtful))
        remarks = (*self.remarks, *(f"{x!r} was taken for no player; if it is one, pass --bye -" for x in found))
        games = replace(self, doubtful=tuple(x for x in doubtful if x not in found), remarks=remarks)
        return games.without(marks + found)

    def spellings(self) -> list[Games]:
        r"""Return the games with one spelling for names that differ only in case or spaces, and then as they are."""
        by_use = np.argsort(-self.visits, kind="stable")
        usual = np.empty(len(by_use), dtype=np.intc)
        usual[by_use] = by_use[first_spellings([self.names[x] for x in by_use.tolist()])]
        pairs = [(self.names[x], self.names[y]) for x, y in enumerate(usual.tolist()) if x != y]
        if not pairs:
            return [self]
        more = f", and likewise {len(pairs) - 1} more" * (len(pairs) > 1)
        merged, apart = "{!r} was read as {!r}", "{!r} and {!r} were taken for different names"
        return [
            replace(self, name=usual[self.name], remarks=(*self.remarks, merged.format(*pairs[0]) + more)).keeping(),
            replace(self, remarks=(*self.remarks, apart.format(*pairs[0]) + more)),
        ]
