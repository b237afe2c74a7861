r"""
This module mends runs of three home or away games, where some games must keep their sides or swap them on return.

The paths of :mod:`sage_gbtp.scheduling.order.home_away` are then not all free to be reversed. So we reverse one game
at a time, or one with its return game, and now and then accept a step back. The totals never get less even.

EXAMPLES:

Only the third game may be reversed::

    sage: import numpy
    sage: from sage_gbtp.scheduling.order.runs_of_three import without_runs
    sage: without_runs(numpy.array([[0, 0, 0], [1, 1, 1]]), numpy.array([[-1, -1, 0], [-1, -1, 0]])).tolist()
    [[0, 0, 1], [1, 1, 0]]
"""

from __future__ import annotations

from collections import defaultdict
from itertools import accumulate
from random import Random

from sage_gbtp.core.table import ABSENT, Array

KEPT = -1  # the tie of a game that may not be reversed
MOST_GAMES = 3000  # a larger schedule is left as it is
WORK = 300_000  # moves times the games of a player
TRIES = 200  # moves for each game
SETBACK = 0.03  # the chance that a move is kept although it adds one fault; its powers are for more


def _faults(seats: list[int]) -> tuple[int, int, int]:
    r"""Return how uneven one player's total is, their runs of three, and how often they are three games ahead."""
    leads = list(accumulate(2 * seat - 1 for seat in seats)) or [0]
    triples = sum(a == b == c for a, b, c in zip(seats, seats[1:], seats[2:]))
    return abs(leads[-1]) // 2, triples, sum(abs(lead) > 2 for lead in leads)


def without_runs(seats: Array, ties: Array) -> Array:
    r"""
    Return seats of pairs with as few runs of three as we find. The entries with one number in ``ties`` change together.
    """
    plays = seats != ABSENT
    if plays.sum() > 2 * MOST_GAMES:
        return seats
    lines, ties_of = ([line[games].tolist() for line, games in zip(array, plays)] for array in (seats, ties))
    entries = defaultdict(list)  # tie -> its players, each with the position of the game in their line
    for x, line in enumerate(ties_of):
        for i, tie in enumerate(line):
            entries[tie].append((x, i))
    movable = [[tie for tie in line if tie != KEPT] for line in ties_of]
    faults, chance = list(map(_faults, lines)), Random(0)
    best, best_faults = seats.copy(), list(map(sum, zip(*faults)))

    def reverse(tie: int) -> int:
        r"""Reverse the games of a tie, and return by how many the faults rise."""
        for x, i in entries[tie]:
            lines[x][i] ^= 1
        rise = 0
        for x in {x for x, _ in entries[tie]}:
            before, faults[x] = faults[x], _faults(lines[x])
            rise += sum(faults[x]) - sum(before)
        return rise

    for _ in range(min(WORK // max(map(len, lines)), TRIES * len(entries))):
        faulty = [x for x, fault in enumerate(faults) if any(fault) and movable[x]]
        if not faulty:
            break
        tie = chance.choice(movable[chance.choice(faulty)])
        if (rise := reverse(tie)) > 0 and chance.random() > SETBACK**rise:
            reverse(tie)
        elif (total := list(map(sum, zip(*faults)))) < best_faults:
            best[plays], best_faults = [seat for line in lines for seat in line], total
    return best
