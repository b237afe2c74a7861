r"""
A view lays a record out as sheets of text: as a grid, one game a line, by player, or as codewords.

EXAMPLES::

    sage: from sage_gbtp.core.table import Table
    sage: from sage_gbtp.formats.writing.views import Record, lay_out
    sage: record = Record(Table([[0], [0], [-1]], 1), ("Ann", "Bo", "Cy"), "Schedule")
    sage: lay_out(record, "grid", str)[0].lines
    [['1', 'Ann v Bo', 'Cy']]
    sage: lay_out(record, "games", str)[0].lines
    [['1', 'Venue 1', 'Ann', 'Bo'], ['1', 'Bye', 'Cy', '']]
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from sage_gbtp.core.record import CODES, SCHEDULE, Record
from sage_gbtp.core.table import ABSENT
from sage_gbtp.formats.names import read_heading, write_heading

Namer = Callable[[Hashable], str]  # turns a label into text
VACANT = "-"  # an empty seat


class Sheet(NamedTuple):
    r"""A table of text, with a header line and a title that may be empty."""

    title: str
    header: Sequence[str]
    lines: Sequence[Sequence[str]]


def headings(record: Record) -> tuple[list[str], list[str]]:
    r"""Return the names of the rows and of the columns: a schedule counts from 1, a design from 0."""
    scheduled = record.kind == SCHEDULE
    first = 1 if scheduled else 0
    rows = record.row_names or [str(first + r) for r in range(record.table.rows)]
    columns = record.column_names or [str(first + j) for j in range(record.table.columns)]
    return [f"Venue {name}" if scheduled and name.isdecimal() else name for name in rows], list(columns)


def _safe(text: str, name: Namer) -> str:
    r"""Return a user's text that is no name; if it could be a formula, it is written as a name would be."""
    return text if write_heading(text) == text else name(text)


def _details(record: Record, name: Namer, points: Sequence[int | None], column: int) -> list[str]:
    r"""Return each detail of these points in a round; where they differ, all are given."""
    found = []
    for detail in record.details:
        codes = dict.fromkeys(detail.codes[x, column] for x in points if x is not None)
        found.append(_safe(" / ".join(read_heading(detail.texts[code]) for code in codes if code), name))
    return found


def _grid_details(record: Record, name: Namer, venues: list[str]) -> tuple[list[str], list[list[str]]]:
    r"""Return the headings and the lines of the details of a grid: one column for a round, or one for each venue."""
    cells = record.cells(range(record.table.points))
    by_game = [[_details(record, name, cell, j) for j, cell in enumerate(row)] for row in cells]
    everyone = [_details(record, name, range(record.table.points), j) for j in range(record.table.columns)]
    columns = []
    for i, detail in enumerate(record.details):
        if all(
            games[j][i] == everyone[j][i] for row, games in zip(cells, by_game) for j, cell in enumerate(row) if cell
        ):
            columns.append([_safe(detail.heading, name), *(texts[i] for texts in everyone)])
        else:
            columns += [
                [f"{venue} {detail.heading}", *(texts[i] for texts in row)] for venue, row in zip(venues, by_game)
            ]
    header, *lines = map(list, zip(*columns))
    return header, lines


def _parts(record: Record, name: Namer) -> tuple[list[str], list[str], list[str], list[list[str]]]:
    r"""Return the names of the rows, the columns and the points, and those who sit out of each column."""
    names = [name(label) for label in record.points]
    rows, columns = ([_safe(text, name) for text in texts] for texts in headings(record))
    byes = [[names[x] for x in out] for out in record.byes()]
    return rows, columns, names, byes


def count_sides(record: Record) -> int:
    r"""Return the number of sides in a group, or 0 if there are no partners."""
    return 0 if record.side == 1 or record.seats is None else int(record.seats.max()) // record.side + 1


def sides_of(group: Sequence[str], sides: int) -> Sequence[str]:
    r"""Return the text of each of so many sides of a group; with no sides, each player is one."""
    size = len(group) // sides if sides and group else 1
    return [" & ".join(group[i : i + size]) for i in range(0, len(group), size)]


def grid(record: Record, name: Namer) -> list[Sheet]:
    r"""Return the array: rounds down for a schedule, and the paper's way for a design."""
    rows, columns, names, byes = _parts(record, name)
    cells = record.cells(names)
    if record.kind != SCHEDULE:
        comma = "," if all(str(label).isdecimal() for label in record.points) else ", "
        blocks = [["{" + comma.join(cell) + "}" if cell else "-" for cell in row] for row in cells]
        return [Sheet("", ["Row", *columns], [[title, *row] for title, row in zip(rows, blocks)])]
    header = ["Round", *rows]
    sides = count_sides(record)
    joint = " v " if record.side > 1 or max(len(cell) for row in cells for cell in row) <= 2 else ", "
    lines = [
        [title, *(joint.join(sides_of(cell, sides)) or "-" for cell in games)]
        for title, games in zip(columns, zip(*cells))
    ]
    if any(byes):
        header.append("Bye")
        for line, out in zip(lines, byes):
            line.append(", ".join(out))
    if record.details:
        more, details = _grid_details(record, name, rows)
        header, lines = header + more, [line + extra for line, extra in zip(lines, details)]
    return [Sheet("", header, lines)]


def games(record: Record, name: Namer) -> list[Sheet]:
    r"""Return one game a line, with a line for each bye."""
    rows, columns, names, byes = _parts(record, name)
    cells = record.seated(names, VACANT)
    seats = max(2, *(len(cell) for row in cells for cell in row))
    lines = [
        [title, venue, *cell, *[""] * (seats - len(cell))]
        for title, played, out in zip(columns, zip(*cells), byes)
        for venue, cell in (*zip(rows, played), *(("Bye", (player,)) for player in out))
    ]
    players = ["Home", "Away"] if seats == 2 else [f"Seat {seat + 1}" for seat in range(seats)]
    if record.side > 1:
        titles = (
            ["Home", "Away"] if seats == 2 * record.side else [f"Side {i + 1}" for i in range(seats // record.side)]
        )
        players = [f"{title} player {i + 1}" for title in titles for i in range(record.side)]
    if record.details:
        absent = ([(x,) for x in out] for out in record.byes())
        rounds = enumerate(zip(zip(*record.cells(range(record.table.points))), absent))
        details = (_details(record, name, cell, j) for j, (played, out) in rounds for cell in (*played, *out))
        lines = [line + extra for line, extra in zip(lines, details)]
    return [Sheet("", ["Round", "Venue", *players, *(_safe(detail.heading, name) for detail in record.details)], lines)]


def players(record: Record, name: Namer) -> list[Sheet]:
    r"""Return a sheet for each player, with a line for each round."""
    rows, columns, _, _ = _parts(record, name)
    names, cells = [name(label) for label in record.points], record.seated(range(record.table.points), None)
    header = ["Round", "Venue", "Seat", "Meets", *(_safe(detail.heading, name) for detail in record.details)]
    sheets, side, count = [], record.side, count_sides(record)
    for x, word in enumerate(record.table.words.tolist()):
        lines = []
        start, end = record.spans[x] if record.spans else (0, len(columns))
        for j, title, r in zip(range(start, end), columns[start:], word[start:]):
            if r == ABSENT:
                line = [title, "Bye", "", ""]
            else:
                group = cells[r][j]
                others = ", ".join(names[y] for y in group if y not in (x, None))
                if side > 1:
                    sides, own = sides_of([names[y] for y in group if y is not None], count), group.index(x) // side
                    partners = " & ".join(names[y] for y in group[own * side : (own + 1) * side] if y not in (x, None))
                    others = " against ".join([f"with {partners or VACANT}", *sides[:own], *sides[own + 1 :]])
                line = [title, rows[r], str(group.index(x) + 1), others]
            lines.append(line + _details(record, name, [x], j))
        sheets.append(Sheet(names[x], header, lines))
    return sheets


def words(record: Record, name: Namer) -> list[Sheet]:
    r"""Return one codeword a line."""
    table = record.table
    if table.words.min() == ABSENT:
        raise ValueError("view 'words' needs every point in every column; use 'grid'")
    lines = [[name(label), *map(str, word)] for label, word in zip(record.points, table.words.tolist())]
    return [Sheet("", [f"word (symbols 0..{table.rows - 1})", *map(str, range(table.columns))], lines)]


VIEWS = {"grid": grid, "games": games, "players": players, "words": words}


def lay_out(record: Record, view: str | None, name: Namer) -> list[Sheet]:
    r"""Return the sheets of a view; the default is ``words`` for a code and ``grid`` otherwise."""
    if view is not None and view not in VIEWS:
        raise ValueError(f"view must be one of {', '.join(VIEWS)}, not {view!r}")
    return VIEWS[view or ("words" if record.kind in CODES else "grid")](record, name)
