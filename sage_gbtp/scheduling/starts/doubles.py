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

from collections.abc import Iterator, Sequence

import numpy as np

from sage_gbtp.constructions.operations import shifted_copies
from sage_gbtp.core.table import Array
from sage_gbtp.scheduling.league import League
from sage_gbtp.scheduling.season import Season
from sage_gbtp.scheduling.starts.from_designs import constructed, suited, transversal
from sage_gbtp.scheduling.starts.in_turn import games_in_turn
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.scheduling.starts.stored_seasons import whist
from sage_gbtp.search.engine.tallies import Rounds


def _whist_rounds(season: Season, side: int) -> Iterator[Start]:
    r"""Yield the rounds of a whist tournament, repeated if need be."""
    if (season.k, side) == (4, 2) and (stored := whist(season.players)):
        table, seats = stored
        copies = -(-season.rounds // table.columns)
        rounds = Rounds.seated(shifted_copies(table, copies), np.tile(seats, copies), side)
        yield Start(rounds.columns(slice(season.rounds)), "a stored whist tournament")


def with_sides(season: Season, league: League, lists: Sequence[Array], games: int | None = None) -> Iterator[Start]:
    r"""Yield a whist tournament, and then rounds with even partners and any opponents; perhaps just so many games."""
    if games is None:
        yield from suited(_whist_rounds(season, league.side), season, league, lists)
    sides, courts = season.k // league.side, min(season.venues, season.players // season.k)
    of_sides = Season(season.players, league.side, season.rounds, courts * sides)
    starts = constructed(of_sides, league, lists)
    if league.side == 2:
        in_turn = Start(Rounds(games_in_turn(of_sides, games and games * sides, shift=False)), "a round robin")
        starts = suited([*transversal(of_sides, league), in_turn], of_sides, league, lists)
    for start in starts:
        if set(start.rounds.sizes.ravel().tolist()) <= {0, league.side}:
            yield Start(Rounds.of_cells(start.rounds.table.words, courts, sides), f"partners from {start.how}")
