r"""
These seasons were found by computer search, and are kept in ``seasons.json``.

A *whist tournament* is a season of doubles in which each pair partners once and opposes twice. Its entry has a
``base`` round, which lists each court as one side and then the other. Adding 1 turns the players below
``turned_players`` and the courts below ``turned_courts``, and gives a round for each such player. The
``rounds`` follow as they are.

A *circle* entry gives the venue of each game of the circle method, for numbers of players that the
construction of Haselgrove and Leech misses.

EXAMPLES::

    sage: from sage_gbtp.scheduling.starts.stored_seasons import whist
    sage: table, seats = whist(5)
    sage: table.cells(None, seats)
    [[(4, 1, 3, 2), (0, 2, 4, 3), (1, 3, 0, 4), (2, 4, 1, 0), (3, 0, 2, 1)]]
"""

from __future__ import annotations

import numpy as np

from sage_gbtp.constructions.designs.round_robin import circle_method
from sage_gbtp.core.table import Array, Table, from_cells, seats_of
from sage_gbtp.data import stored_table


def whist(players: int) -> tuple[Table, Array] | None:
    r"""Return the table and the seats of a whist tournament, if one is stored."""
    entry = stored_table("seasons")["whist"].get(str(players))
    if entry is None:
        return None
    v, m, rounds = entry.get("turned_players", 0), entry.get("turned_courts"), []
    for j in range(v):
        games = [[(x + j) % v if x < v else x for x in game] for game in entry["base"]]
        rounds.append([games[(r - j) % m if r < m else r] for r in range(len(games))])
    array = list(zip(*rounds, *entry.get("rounds", ())))
    return from_cells(array, range(players))[0], seats_of(array, range(players))


def even_circle(m: int) -> Table | None:
    r"""Return the rounds of the circle method on ``m`` even venues, if they are stored."""
    venues = stored_table("seasons")["circle"].get(str(2 * m))  # [round, row in the circle method]
    if venues is None:
        return None
    return Table(np.array(venues)[np.arange(2 * m - 1), circle_method(m).words], m)
