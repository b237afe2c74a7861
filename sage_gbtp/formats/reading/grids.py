r"""
The layout in which a field holds a whole game: a grid of cells, or a list with one cell a line.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: draft = read_text("Week,Date,Lanes 1-2\n1,9/5,1-2\n2,9/12,1-3", Options())[""]
    sage: draft.record().cells(), draft.detailed
    ([[(1, 2), (1, 3)]], "'Date'")
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.formats.reading.body import Body
from sage_gbtp.formats.reading.cells import AT, JOINTS, LETTERS, SPACE, Parts, Syntax, bracketed, syntaxes
from sage_gbtp.formats.reading.flags import Options
from sage_gbtp.formats.reading.games import Games, stacked
from sage_gbtp.formats.reading.headers import header_above
from sage_gbtp.formats.reading.notes import ROLE_OF_KIND
from sage_gbtp.formats.reading.tabular import SAMPLE, Column, Fields, coded, first_spellings
from sage_gbtp.formats.vocabulary import DATE, EMPTY, VERSUS, is_bye, is_label, is_sentence, label_of, role_of, stem

NO_GAMES = ("round", "date", "time", "score", "skip", "bye")  # under these headings, 1-2 is no game
KINDS_OF_COLUMN = 8  # a grid with more kinds of heading has named venues, and no column of scores is looked for


class Cells:
    r"""The texts of a table that are games in one syntax."""

    def __init__(self, fields: Fields, syntax: Syntax) -> None:
        r"""Cut each distinct text, and mark those that are games and those that may stand in place of one."""
        self.syntax, self.texts = syntax, fields.texts
        self.notes: dict[str, dict[int, str]] = defaultdict(dict)  # by their kind, and the code of their cell
        self.parts = parts = Parts(self._names())
        self.game = parts.sizes > 1
        if syntax.separator is not VERSUS:
            self.game &= ~np.array([is_label(name) for name in parts.names])[parts.flat[parts.starts]]
        kin = first_spellings(parts.names)
        visits = np.bincount(kin[parts.spread(fields.codes[self.game[fields.codes]])[1]], minlength=len(kin))[kin]
        self.familiar = self.game & (parts.count(visits > 1) == parts.sizes)  # all its names recur
        self.game &= syntax.plain | (parts.count(visits > 1) > 0)
        self.filler = (parts.sizes == 1) & (parts.count(visits > 0) > 0)  # a lone player, or a mark
        has_brackets = syntax.plain and syntax.separator is not VERSUS and syntax.kind != "numbers"
        for code in np.flatnonzero(parts.sizes == 1).tolist():
            text = fields.texts[code]
            self.filler[code] |= bool(EMPTY.fullmatch(text) or is_bye(text))
            self.game[code] = has_brackets and bracketed(text) and not (EMPTY.fullmatch(text) or DATE.search(text))

    def _names(self) -> Iterator[Sequence[str]]:
        r"""Yield the names in each text, and keep its notes; it is quick where the usual mark parts two known names."""
        known: set[str] = set()
        mark = " v "
        for code, text in enumerate(self.texts):
            first, _, second = text.partition(mark)
            if first in known and second in known:
                yield first, second
                continue
            names, notes = self.syntax.apart(text)
            for kind, note in notes.items():
                self.notes[kind][code] = note
            if len(names) == 2 and (between := self.syntax.separator.search(text)) and text == between[0].join(names):
                mark = between[0] or mark
                known.update(filter(None, names))
            yield names

    def _game_lines(self, fields: Fields) -> Array:
        r"""Return the lines that have games, without titles and prose that look like one, or a header of lanes."""
        found, sure = (np.count_nonzero(kind[fields.codes], axis=1) > 0 for kind in (self.game, self.familiar))
        usual = np.median(fields.filled[found]) if found.any() else 0
        for i in np.flatnonzero(found & ~sure)[:SAMPLE].tolist() if sure.any() else ():
            found[i] = 2 * fields.filled[i] > usual and not is_sentence(" ".join(fields.line(i)))
        lines = np.flatnonzero(found)
        if len(lines) > 1 and not self.game[fields.codes[lines[0], 0]] and self.syntax.separator is not VERSUS:
            corner, first = (fields.line(i)[0] for i in lines[:2])
            if (is_label(corner) and not label_of(corner)) or (first in ("0", "1") and not corner.isdecimal()):
                return lines[1:]
        return lines

    def bodies(self, fields: Fields, options: Options) -> Iterator[Body]:
        r"""Yield the lines that have games, with those that are labelled like them but stand empty."""
        if not len(lines := self._game_lines(fields)):
            return
        kept, places = np.zeros(len(fields.codes), dtype=bool), self.game[fields.codes[lines]].max(axis=0)
        kept[lines] = True
        stems = set() if places[0] else {stem(fields.texts[code]) for code in fields.codes[lines[:SAMPLE], 0] if code}
        for i in np.flatnonzero(~kept & self.filler[fields.codes[:, places]].all(axis=1)).tolist():
            label, *rest = fields.line(i)
            numbered = stem(label) in stems and any(map(str.isdigit, label)) and not DATE.fullmatch(label)
            marks = [fields.texts[code] for code in fields.codes[i, places] if code]
            kept[i] = (numbered and (places.sum() > 1 or any(rest))) or (marks and all(map(EMPTY.fullmatch, marks)))
        lines = np.flatnonzero(kept)
        yield Body(fields, lines, header_above(fields, lines[0]), options)

    def _holds_games(self, column: Column, body: Body) -> bool:
        r"""Return whether most fields of a column are games, unless its heading shows them to be scores or lanes."""
        games, fillers = (np.count_nonzero(kind[column.codes]) for kind in (self.game, self.filler))
        role = role_of(column.heading)
        role = None if label_of(column.heading) and role not in ("score", "skip", "time") else role
        lanes = role == "venue" and body.header.count(column.heading) == 1 < len(body.columns) - 1
        may = role != "bye" and (self.syntax.separator is VERSUS or not (role in NO_GAMES or lanes))
        return bool(games and may and 2 * (games + fillers) > len(column.codes))

    def _courts(self, body: Body) -> Iterator[list[Column]]:
        r"""Yield the columns of games; since scores look like games of numbers, also without each kind of heading."""
        if "game" in body.named.values():
            yield [column for column in body.columns if body.named.get(column.position) == "game"]
            return
        free = [column for column in body.columns if column.position not in body.named]
        held = {column for column in free if self._holds_games(column, body)}
        stems = {stem(column.heading) for column in held}

        def stands_empty(column: Column) -> bool:
            r"""Return whether a column without games is a court all the same."""
            like = column.heading and column.position and stem(column.heading) in stems
            marked = len(column.values) and not column.sample and not role_of(column.heading)
            dated = like and label_of(column.heading) == "venue" and column.mostly(DATE.fullmatch)
            return bool(dated or ((like or marked) and self.filler[column.codes].all()))

        if held:
            yield (courts := [column for column in free if column in held or stands_empty(column)])
        if self.syntax.kind == "numbers" and 1 < len(stems) <= KINDS_OF_COLUMN:
            yield from ([column for column in courts if stem(column.heading) != odd] for odd in sorted(stems))

    def _note_columns(self, courts: list[Column]) -> Iterator[Column]:
        r"""Yield each kind of note in the cells as a column by game."""
        for kind, notes in self.notes.items():
            note_of = np.zeros(len(self.texts), dtype=np.intc)
            note_of[list(notes)], texts = coded(notes.values())
            columns = [Column("", note_of[court.codes], texts, ROLE_OF_KIND.get(kind)) for court in courts]
            if (column := stacked(columns, kind.title())).sample:
                yield column

    def _in(self, body: Body, courts: list[Column]) -> Games:
        r"""Return the games in these columns, with the home side first and with partners parted."""
        syntax, told = self.syntax, self.syntax.plain and self.syntax.kind != "numbers"
        games = Games.of(body, [[column] for column in courts], self.parts, told=told, syntax=syntax)
        games = replace(games, columns=[*games.columns, *self._note_columns(courts)])
        if syntax.separator is AT:
            games = replace(games, name=games.name[np.lexsort((-np.arange(len(games.game)), games.game))])
        if syntax.separator is VERSUS:
            return games.with_partners(sure=games.are_all_new())
        has_sides = syntax.separator not in (*JOINTS, SPACE, LETTERS) and games.size.max() == 2
        return games.with_partners() if has_sides else games

    def games(self, body: Body) -> Iterator[Games]:
        r"""Yield the games of each choice of columns; a line whose games are all elsewhere is of another table."""
        is_game = self.game[body.fields.codes[body.lines]]
        for courts in self._courts(body):
            elsewhere = is_game.any(axis=1) & ~is_game[:, [court.position for court in courts]].any(axis=1)
            if elsewhere.any() and not elsewhere.all() and not body.upright:
                lines = body.lines[~elsewhere]
                yield from self.games(replace(body, lines=lines, top=header_above(body.fields, lines[0])))
            elif len(courts) > (1 if self.syntax.separator is LETTERS else 0):
                yield self._in(body, courts)


def ways_of_cells(fields: Fields, options: Options) -> Iterator[Cells]:
    r"""Yield the cells of a table in each syntax that it may have."""
    return (Cells(fields, syntax) for syntax in syntaxes(fields.texts, options.separator))
