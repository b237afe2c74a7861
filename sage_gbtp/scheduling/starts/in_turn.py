r"""
This module deals games to rounds, when there are too few venues for everyone to play at once.

EXAMPLES:

On one court, each of seven players rests for two games or more::

    sage: from sage_gbtp.scheduling.starts.in_turn import Season, games_in_turn
    sage: games_in_turn(Season(7, 2, 21, 1)).cells()[0][:9]
    [(0, 6), (1, 5), (2, 4), (3, 6), (0, 1), (2, 5), (3, 4), (1, 6), (0, 2)]
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sage_gbtp.core.counts import ranks
from sage_gbtp.core.table import ABSENT, Array, Table, blank
from sage_gbtp.scheduling.season import Season
from sage_gbtp.search.engine.problem import FIXED, UNBOUNDED, Counters, Problem, Stop
from sage_gbtp.search.engine.rearranging import MAX_VALUES

IN_TURN = "the games of a round robin, in turn"
WORK, MOST_WORK = 20_000, 5 * 10**6  # trial moves for each game, and in all, to save rounds


def _circle_games(players: int, games: Array) -> tuple[Array, Array]:
    r"""
    Return the games of the circle method, for an even number of players.

    The game with centre `c` and step `i` is between `c + i` and `c - i`. At step 0, `c` meets the last player.
    """
    centre, step = np.divmod(games, players // 2)
    return (centre + step) % (players - 1), np.where(step == 0, players - 1, (centre - step) % (players - 1))


def _walecki_games(players: int, games: Array) -> tuple[Array, Array]:
    r"""
    Return the games of an odd number `2m + 1` of players, so that any `m` games running are disjoint.

    They are the edges of the cycles `\infty, c, c + 1, c - 1, c + 2, \ldots, c + m` on `\ZZ_{2m}`, of which any `m`
    consecutive ones have each pair once. We go twice round each cycle, taking every second edge.
    """
    c, turn = np.divmod(games, players)

    def vertex(place: Array) -> Array:
        r"""Return the players in these places of their cycles."""
        return np.where(place == 0, players - 1, (c + np.where(place % 2, -1, 1) * (place // 2)) % (players - 1))

    return vertex(2 * turn % players), vertex((2 * turn + 1) % players)


def games_in_turn(season: Season, count: int | None = None, shift: bool = True) -> Table:
    r"""
    Deal the games of a round robin to the venues, until the rounds are full or ``count`` games are dealt.

    Any `\lfloor (n - 1)/2 \rfloor` games running are disjoint, for `n` players. So on one court everyone rests for
    `\lfloor (n - 3)/2 \rfloor` games, and on a few nobody plays twice running. With ``shift``, the venues move
    on by one each round.
    """
    players, _, rounds, venues = season
    games = np.arange(rounds * venues if count is None else count)
    column, place = np.divmod(games, venues)
    words = blank(players, venues, rounds)
    for player in (_walecki_games if players % 2 else _circle_games)(players, games):
        words[player, column] = (place + column) % venues if shift else place
    return Table(words, venues)


def _first_fit(games: Sequence[Sequence[int]], players: int, venues: int) -> Array:
    r"""Return for each game the first round that has a venue free, and its players; sets of rounds are bit masks."""
    busy, full, load, rounds = [0] * players, 0, [0] * len(games), []
    for game in games:
        taken = full
        for x in game:
            taken |= busy[x]
        j = (~taken & (taken + 1)).bit_length() - 1
        for x in game:
            busy[x] |= 1 << j
        load[j] += 1
        full |= (load[j] == venues) << j
        rounds.append(j)
    return np.array(rounds)


def _packed(games: Sequence[Sequence[int]], v: int, venues: int, n: int, seed: int, stop: Stop) -> Array | None:
    r"""Return a round below ``n`` for each game, if a search finds them. The rounds are values after the players."""
    of_pair = np.zeros((v + n, v + n), dtype=np.intc)
    of_pair[:v, v:] = 1 + np.arange(v * n).reshape(v, n)
    counters = Counters(of_pair + of_pair.T, np.array([[0, UNBOUNDED, 0]] + [[0, 1, 1]] * (v * n)))
    # A round has a cell for each venue. Each cell holds its round, which may move, and the players of a game or none.
    players = [*games, *[()] * (n * venues - len(games))]
    rounds = [v + j for j in range(n) for _ in range(venues)]
    cells = [[*game, j] for game, j in zip(players, rounds)]
    values = np.concatenate(cells)
    problem = Problem(values, list(map(len, cells)), np.where(values < v, FIXED, 0), counters)
    found, cost = problem.solve(seed, min(WORK * len(games), MOST_WORK), stop)
    return None if cost else found[values >= v][: len(games)] - v


def in_rounds(games: Sequence[Sequence[int]], players: int, venues: int, seed: int, stop: Stop) -> tuple[Table, Array]:
    r"""Return a table of these games in as few rounds as we find, and the place of each player in their game."""
    x, sizes = np.concatenate(games), list(map(len, games))
    column = _first_fit(games, players, venues)
    fewest = max(-(-len(games) // min(venues, players // min(sizes))), int(np.bincount(x).max()))
    n = fewest  # if that fails, come down from the first fit
    while fewest <= n <= column.max() and players + n <= MAX_VALUES and not stop():
        if (found := _packed(games, players, venues, n, seed, stop)) is not None:
            column = np.unique(found, return_inverse=True)[1].ravel()
        elif n == column.max():
            break
        else:
            fewest += 1
        n = int(column.max())
    words = blank(players, venues, int(column.max()) + 1)
    seats, game = np.full(words.shape, ABSENT, dtype=np.intc), np.repeat(np.arange(len(games)), sizes)
    words[x, column[game]], seats[x, column[game]] = ((ranks(column) + column) % venues)[game], ranks(game)
    return Table(words, venues), seats
