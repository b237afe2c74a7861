r"""
These are the starts of a season that lasts until each pair has met a set number of times.

EXAMPLES::

    sage: from sage_gbtp import schedule
    sage: schedule(7, 3, meetings=1, venues=1).report().meetings  # indirect doctest
    (1, 1)
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from sage.combinat.designs.bibd import balanced_incomplete_block_design

from sage_gbtp.constructions.designs.fundamental import bibd_blocks
from sage_gbtp.core.counts import pair_counts
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.scheduling.order.seats import in_pairs
from sage_gbtp.scheduling.request import Sizes
from sage_gbtp.scheduling.season import Season
from sage_gbtp.scheduling.starts.in_turn import IN_TURN, games_in_turn, in_rounds
from sage_gbtp.scheduling.starts.start import Start
from sage_gbtp.scheduling.starts.task import Task
from sage_gbtp.search.engine.tallies import Rounds

SAGE_POINTS = 200  # past this, Sage may search before it says whether it has a design


def thinned(layout: Sequence[Sizes], games: int) -> list[Sizes] | None:
    r"""Return a layout with just so many games, shared evenly by its rounds; or ``None`` if it has too few."""
    turns = sorted((i, j) for j, sizes in enumerate(layout) for i in range(len(sizes)))
    kept = np.bincount([j for _, j in turns[:games]], minlength=len(layout))
    return [sizes[:count] for sizes, count in zip(layout, kept)] if len(turns) >= games else None


def _dealt_to_rounds(task: Task, games: Sequence[Sequence[int]]) -> Rounds:
    r"""Return some games, each of which lists one side and then the next, in as few rounds as we find."""
    players, _, _, venues = task.request.season
    task.request.check_length(-(-len(games) // venues))
    return Rounds.seated(*in_rounds(games, players, venues, task.seed, task.stop), task.request.league.side)


def _games_of(pairs: Array) -> list[list[int]]:
    r"""Return so many games for each two players."""
    return [game for turn in range(pairs.max(), 0, -1) for game in np.argwhere(pairs >= turn).tolist()]


def _first_laps(task: Task, past: Rounds, lap: Season) -> Iterator[Rounds]:
    r"""Yield the played rounds as they go on in a construction, and then with the games that they lack."""
    yield from (past.followed_by(start.rounds) for start in task.designs(lap))
    games = _games_of(np.triu(pair_counts(past.table).toarray() == 0, 1) * 1)
    yield past.followed_by(_dealt_to_rounds(task, games)) if games else past


def in_laps(task: Task) -> Iterator[Start]:
    r"""
    Yield the rest of the first lap of a round robin, and then that lap again, if the request is for whole laps.

    With an even number of players each second lap starts a round further on, as in any round robin of ours.
    """
    (v, k, rounds, venues), past, league = task.request.season, task.request.past, task.request.league
    lap = Season(v, k, v - 1 + v % 2, venues)
    laps, part = (league.meetings, 0) if league.meetings else divmod(rounds, lap.rounds)
    if past is None or k > 2 or part or league.wishes or past.table.shape[:2] != (v, venues) or venues < v // 2:
        return
    if not in_pairs(past.table) or pair_counts(past.table).max() > 1:
        return
    for first in (rounds.table for rounds in _first_laps(task, past, lap)):
        if first.columns == lap.rounds and pair_counts(first).max() == 1:
            later = [np.roll(first.words, 0 if v % 2 else -((turn + 1) // 2), axis=1) for turn in range(laps)]
            shifted = [np.where(words == ABSENT, ABSENT, (words + turn) % venues) for turn, words in enumerate(later)]
            season = Rounds(Table(np.hstack(shifted)[:, league.since :], venues))
            yield Start(season, "a round robin", is_ordered=laps > 1)
            return


def in_turn(task: Task) -> Iterator[Start]:
    r"""Yield the games of a round robin one after another, if some players of pairs must wait."""
    players, k, _, venues = season = task.request.season
    if task.request.is_plain and k == 2 and venues < players // 2:
        yield Start(Rounds(games_in_turn(season, task.games)), IN_TURN, is_ordered=True)


def whole_designs(task: Task) -> Iterator[Start]:
    r"""Yield the designs in which all play at once, with their games dealt to fewer venues if need be."""
    request, league, (v, k, _, venues) = task.request, task.request.league, task.request.season
    season = Season.of(v, k, league.since + int(task.need.games.max()), None)
    if league.side > 1:
        season = season._replace(rounds=league.since + -(-(task.games or 0) // (v // k)), venues=v // k)
    elif request.is_plain:  # the vacancies meet everyone too
        length, left = divmod((league.meetings or 1) * (k * season.full_groups - 1), k - 1)
        season = season._replace(rounds=0 if left else length)
    for start in task.designs(season) if season.rounds else ():
        rounds = start.rounds
        if request.is_plain and any(rule.measure(rounds).cost for rule in league.on_pairs):
            continue
        if rounds.table.rows > venues:
            by_round = zip(*rounds.table.cells(None, rounds.seats(league.side)))
            rounds = _dealt_to_rounds(task, [game for games in by_round for game in games if game])
        yield start.then(rounds, "dealt to fewer venues")


def lacking_games(task: Task) -> Iterator[Start]:
    r"""Yield the games that the players of pairs lack."""
    if task.request.season.k == 2 and task.need.pairs is not None:
        yield Start(_dealt_to_rounds(task, _games_of(task.need.pairs)), "the games that are lacking")


def partners(task: Task) -> Iterator[Start]:
    r"""Yield just the games that give the partners their meetings."""
    if task.request.is_plain and task.request.league.side > 1 and task.games:
        yield from task.designs(task.request.season, task.games)


def from_sage(task: Task) -> Iterator[Start]:
    r"""Yield the blocks of a design of Sage's, or of copies of one."""
    (v, k, _, _), league = task.request.season, task.request.league
    if task.request.is_plain and league.side == 1 and league.meetings and task.games and v <= SAGE_POINTS:
        for index in dict.fromkeys((league.meetings, 1)):
            if balanced_incomplete_block_design(v, k, index, existence=True) is True:
                blocks = bibd_blocks(v, k, index) * (league.meetings // index)
                yield Start(_dealt_to_rounds(task, blocks), f"the blocks of Sage's BIBD({v},{k},{index}), in rounds")


FOR_MEETINGS = (in_laps, in_turn, whole_designs, lacking_games, partners, from_sage)
