"""Seasons in which no pair meets twice come from constructions."""

import pytest

from sage_gbtp import DRTD, GBTP, schedule
from sage_gbtp.core.parameters import Parameters, verify
from sage_gbtp.planning.rules import default_planner

import plain

# For each size of group, the most rounds that are known for so many players.
ROUNDS = {
    3: {v: 4 if v == 12 else (v - 1) // 2 for v in range(9, 61, 3)},
    4: {v: 5 if v == 20 else (v - 1) // 3 for v in range(16, 61, 4)},
    5: {25: 6, 30: 6, 35: 7, 40: 8, 45: 9, 50: 9, 55: 11, 60: 12},
    6: {36: 3, 42: 7, 48: 8, 54: 9, 60: 7},
}
LONGEST = [(players, k, rounds) for k, seasons in ROUNDS.items() for players, rounds in seasons.items()]
MAY_BE_UNEVEN = {3: {9, 15}, 4: {16, 32, 36, 44, 48, 60}, 5: {25, 30, 50}, 6: {36, 60}}


@pytest.mark.parametrize("players, k, rounds", LONGEST)
def test_the_longest_seasons_need_no_search(players, k, rounds):
    result = schedule(players, k, rounds, time_limit=1e-9)
    assert len(result.rounds()) == rounds
    plain.assert_golfers(result.rounds(), players, k)
    is_even = isinstance(result.design(), GBTP | DRTD)
    assert result.report().exact == is_even and (is_even or players in MAY_BE_UNEVEN[k])
    assert is_even or f"GBTP_1({players}," not in result.explain()


@pytest.mark.sweep
@pytest.mark.parametrize("players, k, longest", LONGEST)
def test_fewer_rounds_need_no_search(players, k, longest):
    for rounds in range(1, longest):
        result = schedule(players, k, rounds, time_limit=1e-9)
        plain.assert_golfers(result.rounds(), players, k)
        assert len(result.rounds()) == rounds and "local search" not in result.explain()


@pytest.mark.slow
@pytest.mark.parametrize("k", [2, 3, 4, 5, 6, 7])
def test_each_plan_gives_what_it_says(k):
    for m in range(1, 26):
        for n in range(1, 2 * m + 1):
            if plan := default_planner().find(Parameters.resolvable_packing(k, m, n)):
                p = plan.parameters
                table = verify(plan.build(), p._replace(kind="RP") if p.kind == "RBIBD" else p)
                assert table.shape == (k * m, m, n)
                plain.assert_golfers(list(zip(*plain.array_of(table.words, m))), k * m, k)


@pytest.mark.parametrize("players, k, rounds", [(32, 4, 9), (64, 4, 20), (21, 3, 8), (60, 3, 21), (40, 4, 9)])
def test_shorter_seasons_with_even_venues(players, k, rounds):
    result = schedule(players, k, rounds, time_limit=1e-9)
    plain.assert_packing(result.design().array())
    plain.assert_golfers(result.rounds(), players, k)


def test_a_missing_player_leaves_a_short_group():
    report = schedule(35, 4, 11, time_limit=1e-9).report()
    assert (report.meetings, report.group_sizes) == ((0, 1), (3, 4))
