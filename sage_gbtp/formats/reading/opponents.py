r"""
The layouts with a line for each player, whose fields hold opponents or venues by round, or rounds by opponent.

EXAMPLES:

The sign ``@`` marks an away game::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: text = "Player,Round 1,Round 2,Round 3\nA,B,@C,D\nB,@A,D,C\nC,D,A,@B\nD,@C,@B,@A"
    sage: read_text(text, Options())[""].record().cells()[0]
    [('A', 'B'), ('C', 'A'), ('A', 'D')]
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from sage_gbtp.core.limits import MAX_ROWS
from sage_gbtp.core.table import ABSENT, Array
from sage_gbtp.formats.reading.body import Body
from sage_gbtp.formats.reading.flags import LAST_CHECK, Objection, Weight
from sage_gbtp.formats.reading.games import Games, stacked
from sage_gbtp.formats.reading.headers import header_above
from sage_gbtp.formats.reading.tabular import BLANK, Column
from sage_gbtp.formats.vocabulary import EMPTY, INTEGER, folded, heading_role, is_bye, label_of, stem

OPPONENT = re.compile(r"(?:(@ ?|at |-(?=\w))|vs?\.? |\+)?(.*?)(?: \((?:(a|away)|h|home)\))?", re.I)
OWNERS = ("player", "name")  # what heads the column of players
SPELLINGS = 8  # distinct texts for each line or column; a table with more does not keep naming the same players


def _is_nobody(text: str) -> bool:
    r"""Return whether a field says that its player has no game."""
    return bool(EMPTY.fullmatch(text)) or is_bye(text) or text in ("0", "X", "x")


def _opponents(texts: list[str], players: list[str]) -> tuple[Array, Array]:
    r"""Return for each text the player whom it names, or ``ABSENT``, and whether it marks an away game."""
    number = {folded(name): x for x, name in enumerate(players)} | {name: x for x, name in enumerate(players)}
    found = []
    for text in texts:
        before, name, after = match.groups("") if (match := OPPONENT.fullmatch(text)) else ("", text, "")
        whole = text.removeprefix("@").strip()  # a name may itself end in "(A)"
        spellings = [(whole, whole != text), (folded(whole), whole != text), (folded(name), bool(before or after))]
        found.append(next(((number[x], away) for x, away in spellings if x in number), (ABSENT, False)))
    player, away = np.array(found).T
    return player, away.astype(bool)


def _players_down(body: Body, owner: int) -> Body | None:
    r"""Return the lines of a block whose player is named on another line, or who name players themselves."""
    fields, lines = body.fields, body.block
    lines = lines[(fields.codes[lines, owner] != BLANK) & (fields.filled[lines] > 1)]
    players = [fields.texts[code] for code in fields.codes[lines, owner]]
    if len(set(players)) < max(len(lines), 3):
        return None
    named = _opponents(fields.texts, players)[0][np.delete(fields.codes[lines], owner, 1)]
    names_players = (2 * (named != ABSENT).sum(axis=1) > named.shape[1]) & (np.arange(len(lines)) > 0)
    lines = lines[np.isin(np.arange(len(lines)), named) | (names_players & (not players[-1].isdecimal()))]
    return replace(body, lines=lines, top=header_above(fields, lines[0])) if len(lines) > 2 else None


def _court(column: Column, owner: Column, *seats: Array) -> list[Column]:
    r"""Return the seats of the games that a column stands for, from the codes of their players under ``owner``."""
    return [replace(column, codes=codes, texts=owner.texts, parts=(owner, column)) for codes in seats]


def _against(body: Body, owner: Column) -> Iterator[Games]:
    r"""Yield the games, if nearly all players who are named as an opponent name that player in return."""
    texts, codes = list(owner.texts), body.fields.codes[body.lines]
    opponent, away = (part[codes] for part in _opponents(texts, [texts[code] for code in owner.codes]))
    me, field = np.indices(codes.shape)  # like opponent, away, named and mutual, these go by [line, field]
    named = (opponent != ABSENT) & (opponent != me)
    mutual = named & (opponent[opponent, field] == me)
    places = np.flatnonzero(mutual.any(axis=0) & (2 * mutual.sum(axis=0) >= named.sum(axis=0))).tolist()
    if len(places) < 2 or 4 * mutual.sum() < 3 * named.sum() or 2 * mutual.sum() < len(codes) * len(places):
        return
    stems = {stem(body.header[j]) for j in places}
    places = [j for j, text in enumerate(body.header) if j in places or (j > owner.position and stem(text) in stems)]
    is_headed = heading_role(owner.heading) in OWNERS or any(label_of(body.header[j]) == "round" for j in places)
    for x, j in np.argwhere(~mutual & (opponent != me)).tolist():
        if j in places and not _is_nobody(text := texts[codes[x, j]]):
            raise Objection(
                f"{body.place(x, j)} has the opponent {text!r} under {body.columns[j]}, who does not have "
                f"{owner.text(x)!r} there",
                weight=Weight(evidence=1 + is_headed, passed=LAST_CHECK),
            )
    listed = mutual & (me < opponent)  # each game once
    home, guest = (owner.codes[np.where(away, a, b)] * listed for a, b in ((opponent, me), (me, opponent)))
    courts = [_court(body.columns[j], owner, home[:, j], guest[:, j]) for j in places]
    games = Games.of(body, courts, told=is_headed or not owner.mostly(INTEGER.fullmatch) or bool(away.any()))
    yield replace(games, rounds=replace(games.places, role="round" if games.told else None, position=0))


def _at_venues(body: Body, owner: Column) -> Iterator[Games]:
    r"""Yield the players with their venues, if a word for players heads them and the rounds are numbered."""
    rounds = [column for column in body.columns if label_of(column.heading) == "round"]
    if heading_role(owner.heading) not in OWNERS or not rounds or len(owner.values) < len(owner.codes):
        return
    venues = replace(stacked(rounds, "the rounds"), role="venue")
    if 0 < 3 * sum(not is_bye(text) for text in venues.sample) <= 2 * len(owner.codes):
        games = Games.of(body, [_court(column, owner, owner.codes) for column in rounds], told=True, singly=True)
        yield replace(games, rounds=replace(games.places, role="round"), venues=venues)


def _crossed(body: Body, owner: Column) -> Iterator[Games]:
    r"""Yield the games of a cross table: the players head its columns too, and a field is the round of their game."""
    line_of = {folded(owner.text(x)): x for x in range(len(owner.codes))}
    columns = [column for column in body.columns[owner.position + 1 :] if folded(column.heading) in line_of]
    if len(columns) != len(owner.codes) or len(columns) < 3:
        return
    nothing = np.array([_is_nobody(text) and text != "0" for text in owner.texts])
    columns = [replace(column, codes=np.where(nothing[column.codes], BLANK, column.codes)) for column in columns]
    courts = []
    for column in columns:
        guest, played = line_of[folded(column.heading)], column.codes != BLANK
        if played[guest]:
            return
        courts.append(_court(column, owner, owner.codes * played, owner.codes[guest] * played))
    rounds = stacked(columns, "the table")
    are_numbers = not owner.mostly(INTEGER.fullmatch) and rounds.mostly(lambda text: re.fullmatch(r"\D*\d+\D*", text))
    yield Games.of(body, courts, told=True, rounds=replace(rounds, role="round" if are_numbers else None))


def _numbered_lines(body: Body) -> Column | None:
    r"""Return the players of a bare matrix of numbers, which are its lines."""
    texts, v = list(body.fields.texts), len(body.lines)
    if len(texts) > 2 * v + 1 or body.top is not None or not all(map(INTEGER.fullmatch, texts[1:])):
        return None
    numbers = [str(x + ("0" not in texts)) for x in range(v)]
    return Column("", np.arange(len(texts), len(texts) + v), texts + numbers)


def games_by_players(body: Body) -> Iterator[Games]:
    r"""Yield the games of a table by players; a number may stand before each name."""
    shape = body.fields.codes[body.block].shape if len(body.block) <= MAX_ROWS else (0, 0)
    if min(shape) < 2 or len(np.unique(body.fields.codes[body.block])) > SPELLINGS * max(shape):
        return
    headed = [j for j, text in enumerate(body.header) if heading_role(text) in OWNERS]
    after_numbers = [column.mostly(INTEGER.fullmatch) for column in body.columns[:2]] == [True, False]
    for j in dict.fromkeys([*headed[:1], 0, int(after_numbers)]):
        if lines := _players_down(body, j):
            yield from _against(lines, lines.columns[j])
        below = replace(body, lines=body.block[1:], top=int(body.block[0])) if body.top is None else body
        if len(below.lines):
            yield from _at_venues(below, below.columns[j])
            yield from _crossed(below, below.columns[j])
    if not body.upright and (players := _numbered_lines(body)):
        yield from _against(body, players)
