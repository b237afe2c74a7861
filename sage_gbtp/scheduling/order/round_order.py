r"""
This module puts the rounds of a schedule in order, which changes no count of pairs or venues.

A round robin goes in laps, each in the order of the circle method if it has one. Any other schedule is ordered so
that two rounds lie far apart if they have a group, a pair or a bye in common.

EXAMPLES:

The last three columns of this design have the same groups, and are moved apart::

    sage: import numpy
    sage: from sage_gbtp import gbtd
    sage: from sage_gbtp.scheduling.order.round_order import Table, round_order
    sage: from sage_gbtp.scheduling.order.rhythm import groups_by_round, least_gap
    sage: table = gbtd(4, 5, 3)._table
    sage: ordered = Table(table.words[:, round_order(table, numpy.zeros(19, bool))], 5)
    sage: least_gap(*groups_by_round(table)), least_gap(*groups_by_round(ordered)) > 4
    (1, True)
"""

from __future__ import annotations

from itertools import product
from math import comb, gcd
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix

from sage_gbtp.core.counts import places
from sage_gbtp.core.table import ABSENT, Array, Table
from sage_gbtp.scheduling.order.rhythm import groups_by_round, least_gap, occupants, pairs_by_round, waits
from sage_gbtp.scheduling.order.seats import in_pairs
from sage_gbtp.scheduling.season import Season
from sage_gbtp.scheduling.starts.in_turn import games_in_turn

MOST_ROUNDS, MOST_ENTRIES = 320, 200_000  # a larger schedule is not searched for an order
MOST_TEAMS = 200  # a larger round robin is not searched for its circle
GROUP, BYE, PAIR = 10**4, 10**2, 1  # the prices of having one of these in common
STEEPNESS = 4  # a price falls with this power of the distance between two rounds
FEWEST_STEPS = 10
ALL_WORK = 5 * 10**5  # steps times the square of the rounds
END = 160  # rounds
STRIDES = (0.38, 0.28, 0.44, 0.17)  # in parts of a season that is too long to search


def _opponents(table: Table) -> Array:
    r"""Return each player's opponent in each round of pairs; with a bye it is the player themself."""
    place = places(table)
    opponent = occupants(table, place)[1 - place.clip(0), np.arange(table.columns), table.words]
    return np.where(place == ABSENT, np.arange(table.points)[:, None], opponent)


def _around_circle(opponent: Array) -> Array:
    r"""
    Return the order in which these rounds are the circle method, if there is one, and else their own.

    The centre of a round is the player with the bye, or the opponent of the one who is off the circle. The
    round reflects the circle in its centre, and so takes the centre before it to the one after it.
    """
    v, n = opponent.shape
    if n < 3 or n != v - 1 + v % 2 or v > MOST_TEAMS:
        return np.arange(n)
    choices = [(opponent == np.arange(v)[:, None]).argmax(axis=0)] if v % 2 else opponent[::-1]
    for centres, second in product(choices, range(1, min(n, 8))):
        round_of, order = dict(zip(centres.tolist(), range(n))), [0, second]
        while len(order) < n and (after := round_of.get(opponent[centres[order[-2]], order[-1]], 0)):
            order.append(after)
        if len(set(order)) == n:
            circle, (place, turn) = centres[order], np.indices((n, n))
            if ((opponent[np.ix_(circle, order)] == circle[(2 * turn - place) % n]) | (place == turn)).all():
                return np.array(order)
    return np.arange(n)


def _in_laps(table: Table) -> Array | None:
    r"""
    Return the order of a round robin, in which two rounds have the same games or none in common; else ``None``.

    With an even number of players a lap has an odd number of rounds. Each second lap then starts one round
    further on, which lets return games swap sides without a run of three.
    """
    if not in_pairs(table) or (table.words == ABSENT).sum(axis=0).max() > 1:
        return None
    opponent = _opponents(table)
    copies: dict[bytes, list[int]] = {}  # the rounds that have these games
    for j, games in enumerate(np.ascontiguousarray(opponent.T)):
        copies.setdefault(games.tobytes(), []).append(j)
    rounds = list(copies.values())
    lap = opponent[:, [same[0] for same in rounds]]
    if not np.diff(np.sort(lap, axis=1), axis=1).all():
        return None
    rounds = [rounds[i] for i in _around_circle(lap)]
    laps, order = max(map(len, rounds)), []
    for turn in range(laps):
        start = 0 if table.points % 2 else ((turn + 1) // 2 - laps // 2) % len(rounds)
        order += [same[turn] for same in rounds[start:] + rounds[:start] if turn < len(same)]
    return np.array(order)


def _on_one_court(table: Table) -> Array | None:
    r"""Return the order with the longest rests, if this is a single round robin with one game a round."""
    v, _, n = table.shape
    if n != comb(v, 2) or not in_pairs(table) or np.count_nonzero(table.words != ABSENT) != 2 * n:
        return None
    (pairs, rounds), (wanted, _) = pairs_by_round(table), pairs_by_round(games_in_turn(Season(v, 2, n, 1)))
    round_of = dict(zip(pairs.tolist(), rounds.tolist()))
    return np.array([round_of[pair] for pair in wanted.tolist()]) if len(round_of) == len(set(rounds)) == n else None


def _byes_by_round(table: Table) -> tuple[Array, Array]:
    r"""Return the players and the rounds of the byes, or of the games if those are fewer, in order of time."""
    absent = table.words.T == ABSENT
    rounds, players = np.nonzero(absent if 2 * absent.sum() <= absent.size else ~absent)
    return players, rounds


def _in_common(things: Array, rounds: Array, n: int) -> Array:
    r"""Return how many things each two different rounds have in common."""
    number = np.unique(things, return_inverse=True)[1].ravel()
    incidence = csr_matrix((np.ones(len(things)), (rounds, number)), (n, len(things) + 1))
    return (incidence @ incidence.T).toarray() * (1 - np.eye(n))


def _spread_out(common: list[Array], waiting: Array, held: Array) -> Array:
    r"""
    Return an order by tabu search, given what each two rounds have in common, the weightiest kind first.

    Each step exchanges two rounds that are not ``held``. The best order is the one with the shortest longest wait,
    that keeps the kinds from neighbouring rounds, and then as far apart as can be.
    """
    n = len(common[0])
    distance = np.abs(np.subtract.outer(np.arange(n), np.arange(n)))
    closeness = np.where(distance, 1 / np.maximum(distance, 1) ** STEEPNESS, 0)
    price = np.tensordot((GROUP, BYE, PAIR), np.array(common), 1)

    def rank(order: Array) -> tuple[float, ...]:
        r"""Return what makes an order better."""
        groups, byes, pairs = (kind[np.ix_(order, order)] for kind in common)
        gaps = [-distance[kind > 0].min(initial=n) for kind in (byes, groups, pairs)]
        wait = waits(waiting[:, order])[1].max(initial=0)
        return wait, groups.trace(1), byes.trace(1), *gaps, round((price[np.ix_(order, order)] * closeness).sum(), 6)

    order, barred_until = np.arange(n), np.zeros((n, n))  # [round, place] -> the step from which it may come back
    best, best_rank = order.copy(), rank(order)
    for step in range(FEWEST_STEPS + min(n**2, ALL_WORK // n**2)):
        prices = price[np.ix_(order, order)]
        cost = prices @ closeness  # [a, b] -> what the round in place a would cost in place b
        change = cost + cost.T - cost.diagonal() - cost.diagonal()[:, None] + 2 * prices * closeness
        barred = barred_until[order] > step
        change[(barred & barred.T) | (distance == 0)] = change[held] = change[:, held] = np.inf
        a, b = divmod(int(change.round(6).argmin()), n)
        if change[a, b] < np.inf:
            barred_until[order[[a, b]], [a, b]] = step + n // 2 + 2 + step % 7
            order[[a, b]] = order[[b, a]]
            if (new_rank := rank(order)) < best_rank:
                best, best_rank = order.copy(), new_rank
    return best


def _by_strides(table: Table) -> Array:
    r"""Return an order that steps through a long season, so that neighbouring rounds with one group come apart."""
    n, (groups, rounds) = table.columns, groups_by_round(table)
    if least_gap(groups, rounds) == 1:
        for part in STRIDES:
            stride = next(s for s in range(int(part * n), 2 * n) if gcd(s, n) == 1)
            place = rounds * stride % n
            by_time = np.argsort(place, kind="stable")
            if least_gap(groups[by_time], place[by_time]) != 1:
                return np.argsort(np.arange(n) * stride % n)
    return np.arange(n)


def round_order(table: Table, held: Array, present: Any = True) -> Array:
    r"""Return the rounds in the order in which to play them; those that are ``held`` stay where they are."""
    n = table.columns
    for rule in (_in_laps, _on_one_court):
        if not held.any() and (order := rule(table)) is not None:
            return order
    if n > MOST_ROUNDS or table.words.size > MOST_ENTRIES:
        order = np.arange(n) if held.any() else _by_strides(table)
        if n > END and not held[-END:].any() and table.points * END <= MOST_ENTRIES:
            end = Table(table.words[:, order[-END:]], table.rows)  # a long season repeats itself, but for its end
            order[-END:] = order[-END:][round_order(end, np.arange(END) < END // 4)]
        return order
    kinds = groups_by_round(table), _byes_by_round(table), pairs_by_round(table)
    common, waiting = [_in_common(things, rounds, n) for things, rounds in kinds], (table.words == ABSENT) & present
    if n - held.sum() < 2 or not np.any(common):
        return np.arange(n)
    return _spread_out(common, waiting[waiting.any(axis=1)], held)
