r"""
This module fits a construction to a request, and deals random groups that fit it.

In each round that lacks the right sizes of groups, or breaks a pin or a party, a few players move.

EXAMPLES:

Of 16 golfers who all meet once, two stay at home. They would have met, but no group is left two short::

    sage: from sage_gbtp import schedule
    sage: schedule(14, 4, 5, time_limit=0.1).report().group_sizes  # indirect doctest
    (3, 4)
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sage_gbtp.core.counts import ranks
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.scheduling.league import FREE, League
from sage_gbtp.scheduling.request import Request, Sizes
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.search.engine.problem import SearchTimeoutError
from sage_gbtp.search.engine.tallies import Rounds

ATTEMPTS = 200  # to seat the parties of a round


def _with_past(request: Request, start: Start) -> Start:
    r"""Return the played rounds and then those of a start, on all the players and venues of the league."""
    league, later = request.league, start.rounds
    if request.is_plain:
        return start._replace(rounds=Rounds(Table(later.table.words, len(league.venues)), later.ends, later.sides))
    cells = later.of_sides.words
    cells = np.pad(cells, ((0, len(league.points) - len(cells)), (0, 0)), constant_values=ABSENT)
    later = Rounds.of_cells(cells, len(league.venues), later.sides)
    if request.past is None:
        return start._replace(rounds=later)
    how = f"the played rounds\nthen {start.how}"
    return start._replace(rounds=request.past.followed_by(later), how=how)


def _seated(request: Request, wanted: Array, sizes: Sizes, pins: Array, random: np.random.RandomState) -> Array:
    r"""
    Return the cells of one round, as like those that are ``wanted`` as may be.

    The sizes go to the venues that have hosts, and then to those that most players want. Then the hosts take their
    seats, then the larger parties, and then the others.
    """
    sides, venues, (row, end) = request.sides, request.season.venues, np.divmod(wanted, request.sides)
    for x in np.flatnonzero((pins >= 0) & (row != ABSENT)):  # a host takes their group along
        row = np.select([row == row[x], row == pins[x]], [pins[x], row[x]], row)
    wanted = np.where((row != ABSENT) & (row < venues), row * sides + end, ABSENT)
    pull = (row[:, None] == np.arange(venues)).sum(axis=0) + len(pins) * np.isin(np.arange(venues), pins)
    seats = np.zeros(venues, dtype=int)
    seats[np.argsort(-pull, kind="stable")[: len(sizes)]] = np.array(sizes, dtype=int) // sides
    cells = np.append(np.arange(venues * sides), ABSENT)
    parties = [there for party in request.league.parties if len(there := party[pins[party] != ABSENT]) > 1]
    bound = [*parties, *np.setdiff1d(np.flatnonzero(pins != FREE), np.concatenate([[], *parties]))[:, None]]
    for attempt in range(ATTEMPTS):
        cell, room = np.full(len(pins), FREE), np.append(seats.repeat(sides), len(pins) - sum(sizes))
        for players in sorted(bound, key=lambda players: (pins[players[0]] == FREE, -len(players))):
            pin, first_choice = pins[players[0]], wanted[players[0]]
            if not len(choices := cells[(room >= len(players)) & ((pin == FREE) | (cells // sides == pin))]):
                break
            cell[players] = first_choice if first_choice in choices and not attempt else random.choice(choices)
            room[cell[players[0]]] -= len(players)
        else:
            queue = random.permutation(np.flatnonzero(cell == FREE))
            content = queue[ranks(wanted[queue]) < room[wanted[queue]]]
            cell[content] = wanted[content]
            np.subtract.at(room, wanted[content], 1)
            cell[cell == FREE] = random.permutation(cells.repeat(room))
            return cell
    rule = "together" if pin == FREE else "hosts"
    raise SearchTimeoutError(f"found no way to keep {rule} for {request.league.named(players)} in groups of {sizes}")


def _misfits(league: League, rounds: Rounds, layout: Sequence[Sizes]) -> Array:
    r"""Mark the rounds after those played that lack their sizes, or break a pin or a party."""
    later, cells, wrong = slice(league.since, None), rounds.of_sides.words, False
    of_sizes = {sizes: [0] * (rounds.table.rows - len(sizes)) + [*sizes[::-1]] for sizes in set(layout)}
    if league.wishes:
        pins = league.pins(rounds.table.columns)
        split = [(cells[party] != cells[party[0]]).any(axis=0) for party in league.parties]
        wrong = np.any([((pins != FREE) & (pins != rounds.table.words)).any(axis=0), *split], axis=0)[later]
    return wrong | (np.sort(rounds.sizes.T[later], axis=1) != [of_sizes[sizes] for sizes in layout]).any(axis=1)


def _mended(request: Request, rounds: Rounds, layout: Sequence[Sizes], seed: int) -> Rounds:
    r"""Return the rounds with each misfit seated again; if there is none, the very same object."""
    league = request.league
    if not len(misfits := np.flatnonzero(_misfits(league, rounds, layout))):
        return rounds
    cells, pins, random = rounds.of_sides.words.copy(), league.pins(rounds.table.columns), np.random.RandomState(seed)
    for j in (misfits + league.since).tolist():
        cells[:, j] = _seated(request, cells[:, j], layout[j - league.since], pins[:, j], random)
    return Rounds.of_cells(cells, rounds.table.rows, rounds.sides)


def fitted(request: Request, start: Start, layout: Sequence[Sizes] | None, seed: int) -> Start:
    r"""Return the played rounds and then those of a start, with groups of the sizes of a ``layout`` or of their own."""
    league, start = request.league, _with_past(request, start)
    if layout is None and not league.wishes:
        return start
    if layout is None:
        own, there = start.rounds.layout(league.since), league.present(start.rounds.table.columns).T[league.since :]
        layout = [
            sizes if sum(sizes) <= present.sum() else request.sizes(present) for sizes, present in zip(own, there)
        ]
    rounds = _mended(request, start.rounds, layout, seed)
    return start.then(rounds, "fitted to the request")._replace(is_ordered=start.is_ordered and rounds is start.rounds)


def dealt(request: Request, layout: Sequence[Sizes], seed: int) -> Start:
    r"""Return the played rounds and then random groups, in which byes and short groups go round in turn."""
    v, sides, random = request.season.players, request.sides, np.random.RandomState(seed)
    cells = np.empty((v, len(layout)), dtype=np.intc)
    had = running = np.zeros(v, dtype=int)  # how often each has been unlucky, in all and of late
    for column, sizes in zip(cells.T, layout):
        # The cell of each place in a queue: first the byes, then the short groups, then the larger ones.
        seats = np.arange(len(sizes) * sides).repeat((np.array(sizes[::-1], dtype=int) // sides).repeat(sides))
        unlucky = v - sum(sizes) or sum(size for size in sizes if size < sizes[0])
        queue = np.lexsort((random.rand(v), running, had))
        is_unlucky = np.argsort(queue) < unlucky
        had, running = had + is_unlucky, (running + 1) * is_unlucky
        queue = np.concatenate([random.permutation(queue[:unlucky]), random.permutation(queue[unlucky:])])
        column[queue] = np.append(np.full(v - len(seats), ABSENT), seats)
    start = _with_past(request, Start(Rounds.of_cells(cells, request.season.venues, sides), "random groups"))
    return start._replace(rounds=_mended(request, start.rounds, layout, seed)) if request.league.wishes else start
