r"""
The layout in which a field holds one name: a list of games or of players, or a grid with several columns a venue.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: read_text("Week,Court 1,,Court 2,\n1,A,B,C,D\n2,A,C,B,D", Options())[""].record().cells()[0]
    [('A', 'B'), ('A', 'C')]
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, groupby, product

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.formats.reading.body import Body
from sage_gbtp.formats.reading.faults import AS_DATE
from sage_gbtp.formats.reading.flags import DECISIVE, Objection
from sage_gbtp.formats.reading.games import Games
from sage_gbtp.formats.reading.roles import FEW, WIDEST
from sage_gbtp.formats.reading.tabular import BLANK, PLAYERS, Column
from sage_gbtp.formats.vocabulary import DATE, EMPTY, INTEGER, SCORE, has_versus, is_bye, label_of, role_of, stem

Team = list[Column]  # the columns that hold the players of a game
WIDEST_OF_NUMBERS = 12  # columns; more bare numbers than this on a line are no list of games


def _is_numeric(column: Column) -> bool:
    r"""Return whether a column holds numbers."""
    return column.mostly(lambda text: INTEGER.fullmatch(text) and not text.startswith("00"))


def _in_seat_order(body: Body, team: Team) -> Team:
    r"""Order columns of players: home before away, then by the numbers in their headings."""
    numbers = {column: re.findall("[0-9]{1,9}", column.heading) for column in team}
    numbered = not body.named and all(numbers.values())
    return sorted(team, key=lambda x: (x.role == "away", int(numbers[x][0]) if numbered else 0, x.position))


def _venue_of_each_column(body: Body) -> list[str]:
    r"""Return for each column its heading up to a number, or without the word for a side; a blank one runs on."""
    names = [""]
    for text in body.upper or body.header:
        numbered = re.match(r"\D+\d+(?:-\d+)?|\w+ [A-Z]\b", text)
        venue = numbered[0] if numbered else " ".join(x for x in re.split("[ _]+", text) if role_of(x) not in PLAYERS)
        names.append(names[-1] if not text else "" if role_of(venue) in PLAYERS else venue)
    return names[1:]


def _under_venues(body: Body) -> dict[str, Team]:
    r"""Return the columns of names under each heading that may be a venue's."""
    venues = _venue_of_each_column(body)
    columns = [c for c in body.columns if c.role in (None, "venue", *PLAYERS) and not c.mostly(SCORE.fullmatch)]
    runs = {name: list(run) for name, run in groupby(columns, lambda column: venues[column.position]) if name}
    return {  # beside names, numbers are scores
        name: [replace(c, heading=name) for c in run if _is_numeric(c) == _is_numeric(run[0]) or not c.sample]
        for name, run in runs.items()
    }


def _in_turns(body: Body) -> list[Team]:
    r"""Return the columns of each game of a line, if headings such as ``Home, Away`` come round again."""
    told = [column for column in body.columns if column.role in PLAYERS]
    roles = [column.role if column.role != "player" or body.named else column.heading for column in told]
    period = roles.index(roles[0], 1) if roles[:1] and roles[0] in roles[1:] else 1
    has_venue = any(column.role == "venue" for column in body.columns)
    if period == 1 or roles != roles[:period] * (len(roles) // period) or has_venue:
        return []
    return [[replace(column, heading="") for column in told[j : j + period]] for j in range(0, len(told), period)]


def _a_name_a_venue(body: Body, lanes: Team) -> list[Games]:
    r"""Return the games of a grid with one name a venue: a round has several lines, or else lanes play in pairs."""
    for lane in (lane for lane in lanes if lane.mostly(DATE.fullmatch)):
        place = body.place(int(np.argmax(lane.codes > 0)))
        raise Objection(f"{place} has {lane.sample[0]!r} under {lane}: {AS_DATE}", weight=DECISIVE)
    games = Games.of(body, [[lane] for lane in lanes], singly=True)
    if games.visits.max(initial=0) < len(body.lines) - 1:
        return [games]
    pairs = [[replace(a, heading=f"{a.heading}-{b.heading.split()[-1]}"), b] for a, b in zip(lanes[::2], lanes[1::2])]
    return [] if len(lanes) % 2 else [Games.of(body, pairs, remarks=("neighbouring columns were read as one game",))]


def _spread_grids(body: Body) -> list[Games]:
    r"""Return the games of a grid whose headings name venues, or come round again for each game of a line."""
    runs = _under_venues(body) if len(body.named) < len(body.columns) else {}
    wide = [run for run in runs.values() if len(run) > 1]
    pools = [set(np.concatenate([body.fields.kin[column.values] for column in run]).tolist()) for run in wide[:WIDEST]]
    are_venues = any(a & b for a, b in combinations(pools, 2)) or any(label_of(run[0].heading) for run in wide)
    if courts := wide if are_venues else _in_turns(body):
        return [Games.of(body, [_in_seat_order(body, court) for court in courts], told=True)]
    lanes = [run[0] for name, run in runs.items() if label_of(name) == "venue"]
    return _a_name_a_venue(body, lanes) if len(lanes) > 1 else []


def _alike(heading: str, other: str) -> bool:
    r"""Return whether two headings differ only in their numbers or letters, as ``A1`` and ``B2`` do."""
    return stem(heading) == stem(other) and bool(stem(heading) or re.fullmatch(r"\w\d \w\d", f"{heading} {other}"))


def _names_in(column: Column, kin: Array) -> Array:
    r"""Return the codes of a column in their first spellings, with blanks for the marks for nobody."""
    marks = [code for code in column.values[:WIDEST] if EMPTY.fullmatch(text := column.texts[code]) or is_bye(text)]
    return np.where(np.isin(column.codes, marks), BLANK, kin[column.codes])


def _largest_teams(names: dict[Column, Array], told: Team) -> list[frozenset[Column]]:
    r"""Return the largest sets of columns that draw on one list of names, and never have the same name on a line."""
    pools = {column: set(np.unique(codes).tolist()) - {BLANK} for column, codes in names.items()}
    apart, akin = set(), set()
    for a, b in combinations(names, 2):
        slips = 0 if _is_numeric(a) else 1
        if np.count_nonzero((names[a] == names[b]) & (names[a] != BLANK)) <= slips:
            apart |= {(a, b), (b, a)}
        if pools[a] & pools[b] or _alike(a.heading, b.heading):
            akin |= {(a, b), (b, a)}
    teams = [list(told)] if told else [[a, b] for a, b in combinations(names, 2) if (a, b) in apart & akin]
    for team, column in product(teams, [*names, *names]):  # twice, since one may belong only once another has joined
        pairs = {(column, other) for other in team}
        if pairs <= apart and pairs & akin:
            team.append(column)
    return list(dict.fromkeys(map(frozenset, teams)))


def _teams(body: Body, told: Team) -> list[Team]:
    r"""Return the sets of columns that may hold the players, beside those ``told`` to; names beat numbers."""
    unknown = [column for column in body.columns if column.role is None and column.sample]
    if len(unknown) > (WIDEST_OF_NUMBERS if all(map(_is_numeric, unknown[1:WIDEST])) else WIDEST):
        unknown = []
    names = {column: _names_in(column, body.fields.kin) for column in told + unknown}
    names = {c: codes for c, codes in names.items() if c in told or 4 * np.count_nonzero(codes) >= len(codes)}
    teams = _largest_teams(names, told)
    teams = [team for team in teams if not all(map(_is_numeric, team))] or teams
    # Those who sit out keep apart from the players too, and so may rounds, venues and goals, by chance.
    smaller = {team - set(odd) for team in teams for n in (1, 2) for odd in combinations(team - set(told), n)}
    found = {*teams, *(team for team in smaller if len(team) > 1)}
    return sorted(map(list, found), key=lambda team: sorted(column.position for column in team))


def games_by_names(body: Body) -> Iterator[Games]:
    r"""Yield the games for each choice of the columns that hold the players."""
    if any(column.mostly(has_versus) for column in body.columns if column.role in (*PLAYERS, "venue", "game")):
        if not {"home", "away"} <= {column.role for column in body.columns if not column.mostly(has_versus)}:
            return
    lengths = body.fields.filled[body.lines]
    if body.fields.delimiter == "space" and FEW * np.count_nonzero(lengths != np.median(lengths)) > len(lengths):
        return  # the spaces are within names, or within prose
    if (grids := _spread_grids(body)) or body.upright:
        yield from grids
        return
    told = [column for column in body.columns if column.role in PLAYERS]
    is_complete = {column.role for column in told} >= {"home", "away"} or len(body.named) == len(body.columns)
    for team in [told] * bool(told) if is_complete else _teams(body, told):
        sure = len(team) in (len(told), 2 * len(told))  # each player may have a partner under another word
        games = Games.of(body, [_in_seat_order(body, team)], told=sure, singly=len(team) == 1)
        if len(team) > 1 or games.having("venue", "group", "game"):
            yield games.with_partners() if len(team) == 2 else games
