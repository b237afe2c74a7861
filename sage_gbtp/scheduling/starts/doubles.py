r"""
These are the starts of a season in which a group plays as sides of partners, such as doubles.

A stored whist tournament is used where it fits. Otherwise the partners come from a schedule of their own, in
which each side is a group.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: print(schedule(5, 4, sides=2).explain())
    a stored whist tournament
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sage_gbtp.constructions.operations import shifted_copies
from sage_gbtp.core.table import Table
from sage_gbtp.scheduling.league import League
from sage_gbtp.scheduling.season import Season
from sage_gbtp.scheduling.starts.from_designs import constructed, transversal
from sage_gbtp.scheduling.starts.in_turn import games_in_turn
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.scheduling.starts.stored_seasons import whist
from sage_gbtp.search.engine.tallies import Rounds


def whist_rounds(season: Season, side: int) -> Iterator[Start]:
    r"""Yield the rounds of a whist tournament, repeated if need be, with a court for each game."""
    if (season.k, side) == (4, 2) and (stored := whist(season.players)):
        table, seats = stored
        copies = -(-season.rounds // table.columns)
        rounds = Rounds.seated(shifted_copies(table, copies), np.tile(seats, copies), side)
        yield Start(rounds.columns(slice(season.rounds)), "a stored whist tournament")


def partners_first(season: Season, league: League, games: int) -> Iterator[Start]:
    r"""Yield so many games with even partners, and with any opponents."""
    sides, courts = season.k // league.side, min(season.venues, season.players // season.k)
    of_sides = Season(season.players, league.side, -(-games // courts), courts * sides)
    if league.side == 2:
        in_turn = Start(Rounds(games_in_turn(of_sides, games * sides, shift=False)), "a round robin")
        starts = [*transversal(of_sides, league), in_turn]
    else:
        starts = [*constructed(of_sides, league)]
    for start in starts:
        if set(start.rounds.sizes.ravel().tolist()) <= {0, league.side}:
            row, ends = np.divmod(start.rounds.table.words, sides)
            yield Start(Rounds(Table(row, courts), ends * start.rounds.plays, sides), f"partners from {start.how}")
