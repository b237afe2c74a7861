r"""Read a list: one game a line, or one player a line with round and venue."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from sage_gbtp.formats.cells import SPACE, Syntax, is_heading
from sage_gbtp.formats.draft import Cell, Draft, Options
from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.grids import find_games
from sage_gbtp.formats.lines import Fields
from sage_gbtp.formats.vocabulary import BYE, EMPTY, INTEGER, axis_of, read_name

PLAYER = re.compile(
    r"(?:home|away|host|guest|visitor|white|black|partner|opponent)(?:[ _]?(?:team|player))?(?:[ _]?\d)?"
    r"|(?:player|team|name)(?:[ _]?\w)?|seat[ _]?\d+|[pt]\d",
    re.I,
)
AXES = ("round", "venue")
GAME = re.compile(r"match(?:up)?|game|pairing|fixture|players|teams|block", re.I)
HEADER_LINES = 10
NO_VENUE = "no column was found for the venues, so the order of the games in a round was taken for them"


class Columns(NamedTuple):
    r"""What the columns of a list hold."""

    round: Sequence[int]
    venue: int | None
    players: Sequence[int]
    seat: int | None = None


def _in_order(names: list[str]) -> list[str]:
    r"""Return the distinct names: by number if they differ only in that, else as they come."""
    distinct = list(dict.fromkeys(names))
    parts = [re.fullmatch(r"(\D*)([0-9]{1,18})", name) for name in distinct]
    if all(parts) and len({part[1] for part in parts if part}) == 1:
        return [part[0] for part in sorted(filter(None, parts), key=lambda part: int(part[2]))]
    return distinct


def _collect(lines: Fields, columns: Columns, syntax: Syntax | None) -> Draft:
    r"""Gather the lines into rounds; ``syntax`` reads a whole game in one field."""
    by_player = syntax is None and len(columns.players) == 1
    if columns.seat is not None:
        lines = sorted(lines, key=lambda line: line[columns.seat or 0].zfill(9))
    games: dict[str, dict[str, Cell]] = defaultdict(dict)
    idle: list[Hashable] = []
    when = [""] * len(columns.round)
    for line in lines:
        when = [line[j] or before for j, before in zip(columns.round, when)]  # a round may be named once
        texts = [line[j] for j in columns.players if line[j] and not EMPTY.fullmatch(line[j])]
        names, resting = syntax.read(texts[0]) if syntax and texts else (_players(texts), ())
        venues = games[" ".join(when)]
        venue = str(len(venues) + 1) if columns.venue is None else line[columns.venue]
        if resting or BYE.fullmatch(venue) or (len(names) == 1 < len(texts)):
            idle += resting + names
        elif names and venue in venues and not by_player:
            raise UnreadableFileError(
                f"round {' '.join(when)!r} has two games at venue {venue!r}; give each time slot a round of its own"
            )
        else:
            venues[venue] = venues.get(venue, ()) + names
    rounds = _in_order([name for name, venues in games.items() if any(venues.values())])
    places = _in_order([venue for name in rounds for venue in games[name]])
    if len(rounds) * len(places) > 64 * len(lines) + 4096:
        raise UnreadableFileError("the rounds and venues of this list repeat too seldom to be a schedule")
    cells = [[games[name].get(venue, ()) for venue in places] for name in rounds]
    return Draft(cells, idle, *(tuple(str(read_name(name)) for name in part) for part in (rounds, places)))


def _players(texts: list[str]) -> Cell:
    r"""Return the players of a line that has one a field."""
    return tuple(
        read_name(text) for text in texts if not BYE.fullmatch(text) and text.lower() not in ("v", "vs", "vs.")
    )


def _seat_order(heading: str) -> tuple[bool, int]:
    r"""Order the columns of players: home before away, then by number."""
    number = re.search(r"[0-9]{1,9}", heading)
    return heading.lower().startswith(("away", "visitor", "guest", "black", "opponent")), int(
        number[0]
    ) if number else 0


def _place_others(lines: Fields, header: list[str], columns: Columns, by_names: bool) -> tuple[Columns, list[str]]:
    r"""Judge by their contents the columns whose headings we do not know; return remarks on each."""
    remarks, used = [], {*columns.round, columns.venue, *columns.players, columns.seat}
    for j, heading in enumerate(header):
        if j in used or heading == "Meets" or not any(line[j] for line in lines):
            continue
        entries = [(tuple(line[i] for i in columns.round), line[j]) for line in lines if line[j]]
        playing = {(tuple(line[i] for i in columns.round), line[p]) for line in lines for p in columns.players}
        values, once_a_round = {value for _, value in entries}, len(set(entries)) == len(entries)
        if by_names and once_a_round and playing.isdisjoint(entries) and values & {name for _, name in playing}:
            columns, taken = columns._replace(players=sorted([*columns.players, j])), "read as players"
        elif columns.venue is None and once_a_round and 2 * len(values) <= len(entries):
            columns, taken = columns._replace(venue=j), "read as the venue"
        else:
            taken = "skipped"
        remarks.append(f"the column {heading!r} was {taken}; head it Round, Venue or Player if that is wrong")
    return columns, remarks


def read_headed(fields: Fields, options: Options) -> Draft | None:
    r"""
    Return the draft of a list whose header names a round and the players, or ``None``.

    EXAMPLES::

        sage: from sage_gbtp.formats.games import Options, read_headed
        sage: read_headed([["Week", "Home", "Away"], ["1", "A", "B"], ["1", "C", "D"]], Options()).rounds
        [[('A', 'B'), ('C', 'D')]]
    """
    for i, header in enumerate(fields[:HEADER_LINES]):
        rounds, venues = ([j for j, text in enumerate(header) if axis_of(text, False) == axis] for axis in AXES)
        players = sorted(
            (j for j, text in enumerate(header) if PLAYER.fullmatch(text)), key=lambda j: _seat_order(header[j])
        )
        whole = [j for j, text in enumerate(header) if GAME.fullmatch(text)][-1:]
        lines = [line for line in fields[i + 1 :] if line != header and sum(map(bool, line)) > 1]
        lines = [line for line in lines if 0 in players or line[0].lower() not in ("total", "totals")]
        if not (lines and rounds and (players or whole)):
            continue
        slots = [j for j, text in enumerate(header) if text.lower() in ("slot", "time")]
        seat = next((j for j, text in enumerate(header) if text.lower() == "seat"), None)
        venue = venues[0] if venues else slots.pop() if slots else None
        crowded = len({(line[rounds[0]], line[venue or 0]) for line in lines}) < len(lines)
        columns = Columns(rounds[:1] + slots * crowded, venue, players or whole, seat)
        columns, remarks = _place_others(lines, header, columns, bool(players))
        syntax = None if players else Syntax((line[whole[0]] for line in lines), options.separator)
        if syntax:
            syntax.insist()
        return replace(_collect(lines, columns, syntax), remarks=(*remarks, *[NO_VENUE] * (columns.venue is None)))
    return None


def _without_header(lines: Fields) -> Fields:
    r"""Drop a first line of which no field occurs again: its headings are in words that we do not know."""
    below = {text for line in lines[1:] for text in line}
    return lines[1:] if lines and below.isdisjoint(filter(None, lines[0])) else lines


def read_bare(fields: Fields, options: Options) -> Draft | None:
    r"""
    Return the best reading of a list without a header: a round, perhaps a venue, then the players.

    EXAMPLES::

        sage: from sage_gbtp.formats.games import Options, read_bare
        sage: read_bare([["Round 1"], ["A v B"], ["C v D"], ["Round 2"], ["A v C"], ["B v D"]], Options()).rounds
        [[('A', 'B'), ('C', 'D')], [('A', 'C'), ('B', 'D')]]
    """
    syntax = Syntax((text for row in fields for text in row), options.separator)
    games = find_games(fields, syntax)
    held = [j for j, marks in enumerate(zip(*games)) if any(marks)]
    layouts: list[tuple[Fields, Columns, Syntax | None]] = []
    if len(held) == 1:
        lines, title = [], ""
        for row, marks in zip(fields, games):
            if any(marks):
                lines.append([title, *row])
            elif sum(map(bool, row)) == 1 and (is_heading("".join(row)) or INTEGER.fullmatch("".join(row))):
                title = "".join(row)
        first = 0 if len({line[0] for line in lines}) > 1 else 1
        if first <= held[0]:
            layouts.append((lines, Columns([first], held[0] if first < held[0] else None, [held[0] + 1]), syntax))
    lines, width = _without_header([row for row in fields if sum(map(bool, row)) > 2]), len(fields[0])
    if not held or (syntax.separator is SPACE and not syntax.numeric):  # a name may have spaces
        layouts += [(lines, Columns([0], venue, range(start, width)), None) for venue, start in ((1, 2), (None, 1))]
    drafts = []
    for lines, columns, whole in layouts:
        with suppress(UnreadableFileError):
            draft = _collect(lines, columns, whole) if lines and (whole or len(columns.players) > 1) else None
            if draft and (options.layout == "games" or (len(draft.rounds) < len(lines) and draft.fitness()[0] >= 0.5)):
                drafts.append(draft.noting(NO_VENUE) if columns.venue is None else draft)
    return max((draft for draft in drafts if draft.visits()), key=lambda draft: draft.fitness()[0], default=None)
