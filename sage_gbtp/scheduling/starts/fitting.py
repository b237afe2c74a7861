r"""
This module fits a construction to a request, and deals random groups that fit it.

A construction is relabelled to suit the user's rules, and its best rounds follow those that have been played. Then,
in each round that lacks the right sizes of groups, or breaks a pin or a party, a few players move.

EXAMPLES:

Of 16 golfers who all meet once, two stay at home. They would have met, but no group is left two short::

    sage: from sage_gbtp import schedule
    sage: schedule(14, 4, 5, time_limit=0.1).report().group_sizes  # indirect doctest
    (3, 4)
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from sage_gbtp.core.counts import pair_counts
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.scheduling.league import FREE, League
from sage_gbtp.scheduling.order.rhythm import pairs_by_round
from sage_gbtp.scheduling.request import Request, Sizes
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.search.engine.problem import SearchTimeoutError
from sage_gbtp.search.engine.tallies import NONE, Rounds

ATTEMPTS = 200  # to seat the parties of a round


def _renumbered(rounds: Rounds, point: Array) -> Rounds:
    r"""Return the rounds in which player ``x`` takes the part of ``point[x]``."""
    ends = None if rounds.ends is None else rounds.ends[point]
    return Rounds(Table(rounds.table.words[point], rounds.table.rows), ends, rounds.sides)


def _of_cells(cells: Array, rows: int, sides: int) -> Rounds:
    r"""Return the rounds with these cells. A cell is a side at a venue, or ``ABSENT``."""
    return Rounds(Table(cells // sides, rows), (cells % sides) * (cells != ABSENT) if sides > 1 else None, sides)


def _with_past(request: Request, start: Start) -> Start:
    r"""Return the played rounds and then those of a start, on all the players and venues of the league."""
    league, later = request.league, start.rounds
    if request.is_plain:
        return start._replace(rounds=Rounds(Table(later.table.words, len(league.venues)), later.ends, later.sides))
    cells = later.of_sides.words
    cells = np.pad(cells, ((0, len(league.points) - len(cells)), (0, 0)), constant_values=ABSENT)
    later = _of_cells(cells, len(league.venues), later.sides)
    if request.past is None:
        return start._replace(rounds=later)
    how = f"the played rounds\nthen {start.how}"
    return start._replace(rounds=request.past.followed_by(later), how=how, kept=league.since)


def relabelled(rounds: Rounds, lists: Sequence[Array], parties: Sequence[Array]) -> Rounds:
    r"""Give the players of each party points that often meet, and those of each list points that seldom do."""
    met = pair_counts(rounds.of_sides).toarray()
    met, point = met + met.T, np.full(len(met), NONE)
    for players, sign in [*((party, -1) for party in parties), *((players, 1) for players in lists)]:
        for x in players[point[players] == NONE]:
            cost = sign * met[point[players][point[players] != NONE]].sum(axis=0, dtype=float)
            cost[point[point != NONE]] = np.inf
            point[x] = cost.argmin()
    point[point == NONE] = np.setdiff1d(np.arange(len(met)), point)
    return _renumbered(rounds, point)


def after_played(rounds: Rounds, past: Rounds) -> Iterator[Rounds]:
    r"""
    Yield the rounds that repeat least of the ``past``, less as many as have been played.

    They are tried as they stand, and with the players matched so that the first rounds are as like the past as may be.
    """
    (v, _, n), since = rounds.table.shape, past.table.columns
    matched = np.empty(v, dtype=int)
    matched[np.lexsort(past.of_sides.words[:v].T[::-1])] = np.lexsort(rounds.of_sides.words.T[:since][::-1])
    met = pair_counts(past.table).toarray()[:v, :v].ravel()
    for version in (rounds, _renumbered(rounds, matched)):
        pairs, when = pairs_by_round(version.table)
        yield version.columns(np.sort(np.argsort(np.bincount(when, met[pairs], n), kind="stable")[: n - since]))


class _Round:
    r"""The seats of one round, which players take one party at a time."""

    def __init__(self, request: Request, wanted: Array, sizes: Sizes, pins: Array) -> None:
        r"""Give the sizes to the venues that have hosts, and then to those that most players have ``wanted``."""
        self.sides, self.pins, venues = request.sides, pins, request.season.venues
        self.wanted = np.where(wanted < venues * self.sides, wanted, ABSENT)
        for x in np.flatnonzero(pins >= 0):  # a host takes their group along
            row, end = np.divmod(self.wanted, self.sides)
            if row[x] != ABSENT:
                self.wanted = np.select([row == row[x], row == pins[x]], [pins[x], row[x]], row) * self.sides + end
        pull = np.bincount(self.wanted[self.wanted != ABSENT] // self.sides, minlength=venues)
        pull += len(pins) * np.bincount(pins[pins >= 0], minlength=venues)[:venues]
        room = np.zeros(venues, dtype=int)
        room[np.argsort(-pull, kind="stable")[: len(sizes)]] = sizes
        self.room = np.append((room // self.sides).repeat(self.sides), len(pins) - sum(sizes))  # the byes come last
        self.cell = np.full(len(pins), FREE)

    def seat(self, players: Array, random: np.random.RandomState, is_choosy: bool) -> bool:
        r"""Seat some players in the cell that they want, or else in any they may have; return whether one had room."""
        pin, cells = self.pins[players[0]], np.append(np.arange(len(self.room) - 1), ABSENT)
        cells = cells[(self.room >= len(players)) & ((pin == FREE) | (cells // self.sides == pin))]
        if len(cells):
            cell = self.wanted[players[0]] if is_choosy and self.wanted[players[0]] in cells else random.choice(cells)
            self.cell[players] = cell
            self.room[cell] -= len(players)
        return bool(len(cells))


def _refitted(request: Request, wanted: Array, sizes: Sizes, pins: Array, random: np.random.RandomState) -> Array:
    r"""Return the cells of one round: those who are pinned come first, then the larger parties, then the others."""
    parties = [there for party in request.league.parties if len(there := party[pins[party] != ABSENT]) > 1]
    alone = np.setdiff1d(np.arange(len(pins)), np.concatenate([[], *parties]))
    bound = [*parties, *alone[pins[alone] != FREE, None]]
    for attempt in range(ATTEMPTS):
        seats = _Round(request, wanted, sizes, pins)
        in_turn = sorted(bound, key=lambda players: (pins[players[0]] == FREE, -len(players)))
        if unseated := [players for players in in_turn if not seats.seat(players, random, not attempt)]:
            continue
        for x in random.permutation(np.flatnonzero(seats.cell == FREE)):
            if seats.room[seats.wanted[x]]:
                seats.cell[x] = seats.wanted[x]
                seats.room[seats.wanted[x]] -= 1
        spare = np.append(np.arange(len(seats.room) - 1), ABSENT).repeat(seats.room)
        seats.cell[seats.cell == FREE] = random.permutation(spare)
        return seats.cell
    rule = "together" if pins[unseated[0][0]] == FREE else "hosts"
    raise SearchTimeoutError(
        f"found no way to keep {rule} for {request.league.named(unseated[0])} in groups of {sizes}"
    )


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
        cells[:, j] = _refitted(request, cells[:, j], layout[j - league.since], pins[:, j], random)
    return _of_cells(cells, rounds.table.rows, rounds.sides)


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
    if (rounds := _mended(request, start.rounds, layout, seed)) is start.rounds:
        return start
    return start.then(rounds, "fitted to the request")._replace(is_ordered=False)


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
    start = _with_past(request, Start(_of_cells(cells, request.season.venues, sides), "random groups"))
    return start._replace(rounds=_mended(request, start.rounds, layout, seed)) if request.league.wishes else start
