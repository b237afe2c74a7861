r"""
This module goes on with a season of which some rounds have been played, perhaps by other players.

Whoever is in those rounds but not on the roster has left, and whoever is only on the roster has just joined.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: S = schedule(["Ann", "Bo", "Cy", "Ed"], played=[[("Ann", "Bo"), ("Cy", "Di")]])
    sage: S.rounds()[0], S.report().left, S.report().joined
    ([('Ann', 'Bo'), ('Cy', 'Di')], ['Di'], ['Ed'])
"""

from __future__ import annotations

import os
from collections.abc import Hashable
from dataclasses import replace
from itertools import zip_longest
from typing import Any

import numpy as np

from sage_gbtp.core.arguments import sequence
from sage_gbtp.core.counts import cell_sizes, places
from sage_gbtp.core.record import Record
from sage_gbtp.core.saved import Saved
from sage_gbtp.core.table import ABSENT, Array, InvalidDesignError, Labels, Table, from_cells, seats_of
from sage_gbtp.formats.loading import read_with_warnings
from sage_gbtp.formats.reading.draft import record_of
from sage_gbtp.scheduling.league import finder
from sage_gbtp.scheduling.rules.wishes import MAX_GROUP
from sage_gbtp.scheduling.season import Season


def seated_rounds(name: str, rounds: Any) -> Record:
    r"""Return the record of a user's rounds, with each group seated as it is listed; ``name`` is for the messages."""
    columns = [
        [
            [] if group is None else sequence(f"a group in round {j} of {name}", group)
            for group in sequence(f"round {j} of {name}", groups)
        ]
        for j, groups in enumerate(sequence(name, rounds))
    ]
    if not any(map(any, columns)):
        raise ValueError(f"{name} has no game")
    array = list(zip_longest(*columns, fillvalue=()))
    try:
        table, labels = from_cells(array)
    except InvalidDesignError as error:
        raise InvalidDesignError(f"in {name}, where a point is a player and a column a round: {error}") from None
    return Record(table, tuple(labels), seats=seats_of(array, labels))


def read_played(played: Any) -> Record | None:
    r"""Return the record of rounds, of a schedule or of a file; ``None`` if no round has been played."""
    if played is None or isinstance(played, Record):
        return played
    if isinstance(played, Saved):
        return played._record
    if isinstance(played, (str, os.PathLike)):
        return record_of(read_with_warnings(played, True), holes=False, details=True)
    rounds = sequence("played", played)
    return seated_rounds("played", rounds) if rounds else None


def _numbers(played: Record, roster: Labels) -> tuple[Array, tuple[Hashable, ...]]:
    r"""Return the number of each player who has played, and all labels: the roster, and then those who have left."""
    known = list(map(finder(roster), played.points))
    stayers = [x for x in known if x is not None]
    if not stayers:
        raise ValueError(f"nobody in played is among the players; played has names such as {played.points[0]!r}")
    if len(set(stayers)) < len(stayers):
        raise ValueError("played has two names that look alike for one of the players; write them the same")
    leavers = [label for label, x in zip(played.points, known) if x is None]
    after_roster = iter(range(len(roster), len(roster) + len(leavers)))
    return np.array([next(after_roster) if x is None else x for x in known]), (*roster, *leavers)


def _venues(played: Record, venues: int, new: tuple[str, ...] | None) -> tuple[Array, tuple[str, ...] | None, int]:
    r"""Return the row of each venue that has been played at, all names, and all rows; those still open come first."""
    old, m = played.row_names, played.table.rows
    if old and new and not set(old).isdisjoint(new):
        names = (*new, *(name for name in old if name not in new))
        return np.array([names.index(name) for name in old]), names, len(names)
    rows, given = max(m, venues), new or old
    spare = (name for name in map(str, range(len(given or ()) + 1, 3 * rows)) if name not in (given or ()))
    return np.arange(m), given and (*given, *(next(spare) for _ in range(rows - len(given)))), rows


def as_history(
    played: Record, season: Season, side: int, names: Labels | None, venue_names: tuple[str, ...] | None
) -> Record:
    r"""Return the played rounds on the numbers of the new schedule, with when each player joined and left."""
    table, (number, labels) = played.table, _numbers(played, names or range(season.players))
    row, venue_names, m = _venues(played, season.venues, venue_names)
    sizes = set(cell_sizes(table).ravel().tolist()) - {0}
    if max(sizes) > MAX_GROUP or (side > 1 and played.side == 1 and sizes != {season.k}):
        raise ValueError(
            f"played has a group of {max(sizes - {season.k})}, which does not go with group_size and sides"
        )
    if played.side > 1 and (played.side, max(sizes)) != (side, season.k):
        raise ValueError(f"played has sides of {played.side} partners; ask for them with group_size and sides")

    def renumbered(by_player: Array, blank: int) -> Array:
        r"""Return an array with a line for each player, on the new numbers."""
        result = np.full((len(labels), by_player.shape[1]), blank, dtype=by_player.dtype)
        result[number] = by_player
        return result

    spans = renumbered(np.array(played.spans or [(0, table.columns)] * table.points), table.columns)
    return Record(
        Table(renumbered(np.where(table.words == ABSENT, ABSENT, row[table.words]), ABSENT), m),
        labels,
        seats=renumbered(places(table) if played.seats is None else played.seats, ABSENT),
        row_names=venue_names,
        column_names=played.column_names,
        details=tuple(detail._replace(codes=renumbered(detail.codes, 0)) for detail in played.details),
        side=side,
        spans=tuple(map(tuple, spans.tolist())),
        title=played.title,
    )


def extended(history: Record, roster: int, rounds: int) -> Record:
    r"""Return the names, details and spans of the played rounds, fitted to a season that its first players finish."""
    played, names = history.table.columns, history.column_names
    spans = tuple((start, rounds if x < roster else end) for x, (start, end) in enumerate(history.spans or ()))
    details = (
        detail._replace(codes=np.pad(detail.codes, ((0, 0), (0, rounds - played)))) for detail in history.details
    )
    names = names and (*names, *map(str, range(played + 1, rounds + 1)))
    return replace(
        history,
        column_names=names if names and len(set(names)) == rounds else None,
        details=tuple(details),
        spans=None if set(spans) == {(0, rounds)} else spans,
        gone=tuple(x for x in range(roster, len(spans)) if spans[x][1] == rounds),
        played=played,
    )
