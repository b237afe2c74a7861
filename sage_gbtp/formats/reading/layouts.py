r"""
The layouts, in one list. A layout only proposes: it finds the lines of a table, and the games or the code in them.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.layouts import Options, proposals
    sage: from sage_gbtp.formats.reading.splitting import cut
    sage: fields = cut("A v B;A v C;A v D\nC v D;B v D;B v C", ";")
    sage: sorted({(layout, reading.rounds) for layout, reading in proposals(fields, Options())})
    [('rounds-across', 3), ('rounds-down', 2)]
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from sage_gbtp.formats.reading.body import Body
from sage_gbtp.formats.reading.codewords import codes_in, word_lines
from sage_gbtp.formats.reading.doubts import more_lines_aside
from sage_gbtp.formats.reading.draft import Finished
from sage_gbtp.formats.reading.flags import Objection, Options
from sage_gbtp.formats.reading.games import Games
from sage_gbtp.formats.reading.grids import ways_of_cells
from sage_gbtp.formats.reading.headers import tables_in
from sage_gbtp.formats.reading.lists import games_by_names
from sage_gbtp.formats.reading.opponents import games_by_players
from sage_gbtp.formats.reading.roles import Reading, readings
from sage_gbtp.formats.reading.tabular import Fields

Proposal = Reading | Finished | Objection
DOWN, ACROSS = ("rounds-down", "games"), ("rounds-across",)


class Layout(NamedTuple):
    r"""One way to read a table."""

    down: tuple[str, ...]  # the values of --layout that ask for it as the table stands
    across: tuple[str, ...]  # and for it with the table turned
    bodies: Callable[[Fields, Options], Iterable[Body]]
    read: Callable[[Body], Iterable[Games | Finished]]


def layouts(fields: Fields, options: Options) -> Iterator[Layout]:
    r"""Yield the layouts; that of cells comes once for each syntax that the table may have."""
    tables = cache(lambda fields, options: list(tables_in(fields, options)))
    yield Layout(DOWN, ACROSS, tables, games_by_names)
    yield Layout(("opponents",), ("opponents",), tables, games_by_players)
    if options.layout not in ("words", "opponents"):
        yield from (Layout(DOWN, ACROSS, cells.bodies, cells.games) for cells in ways_of_cells(fields, options))
    if not options.columns or options.layout:
        yield Layout(("words",), (), word_lines, codes_in)


def _bodies(layout: Layout, fields: Fields, options: Options) -> Iterator[tuple[str, Body]]:
    r"""Yield each body of a layout in each direction that the user allows, with the flag that asks for it."""
    down, across = (bool(names) and options.layout in (None, *names) for names in (layout.down, layout.across))
    across &= bool(options.layout or not options.columns)
    for body in layout.bodies(fields, options) if down or across else ():
        if down:
            yield layout.down[0], body
        if across and (turned := body.turned):
            yield from ((layout.across[0], replace(other, upright=body)) for other in layout.bodies(turned, options))


def _with_roles(found: Games | Finished, body: Body) -> list[Proposal]:
    r"""Return the readings of some games, in each spelling; or a code, if it explains its file."""
    if isinstance(found, Games):
        spelt = (games.without_marks() for games in found.spellings())
        return [reading for games in spelt if games.names for reading in readings(games)]
    kept = len(body.lines) if len(body.lines) > 1 else 0  # any line of numbers is one word
    return [*map(Objection, () if body.options.layout else more_lines_aside(body, kept))] or [found]


def proposals(fields: Fields, options: Options) -> Iterator[tuple[str, Proposal]]:
    r"""Yield what each layout makes of a table, with its value of ``--layout``; it may be an objection."""
    for layout in layouts(fields, options):
        for name, body in _bodies(layout, fields, options):
            try:
                yield from ((name, proposal) for found in layout.read(body) for proposal in _with_roles(found, body))
            except Objection as objection:
                yield name, objection
