"""The order of play: home and away, seats, repeats and rests, in new schedules and in balanced ones."""

import random
from itertools import combinations

import play
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_gbtp import balance, schedule

PATIENT = {"time_limit": 600}  # these searches meet their bounds long before


def circle(n):
    return [[(n - 1, c), *(((c + i) % (n - 1), (c - i) % (n - 1)) for i in range(1, n // 2))] for c in range(n - 1)]


@pytest.mark.parametrize("n", range(2, 62))
def test_a_single_season_has_the_fewest_breaks(n):
    result = schedule(n)
    assert play.lead(result) <= 1 and result.report().breaks == play.breaks(result)
    assert n == 4 or result.report().exact
    assert play.breaks(result) == (0 if n % 2 else n - 2) or (n % 6 == 4 and n > 22)


@pytest.mark.parametrize("n", range(4, 42))
def test_a_double_season_returns_each_game_much_later(n):
    lap = n - 1 + n % 2
    result = schedule(n, rounds=2 * lap)
    games = [game for _, game in play.games(result.rounds())]
    assert len(set(games)) == len(games) == n * (n - 1) and result.report().same_home == 0
    assert play.longest_run(result) <= 2 and play.lead(result) <= 2 - n % 2
    assert result.report().soonest_repeat == play.soonest(result.rounds()) >= lap - 1
    assert result.report().exact


@pytest.mark.slow
@settings(max_examples=150)
@given(st.integers(2, 24), st.integers(2, 5), st.integers(1, 50), st.none() | st.integers(1, 12))
def test_seats_are_even_after_every_round(players, k, rounds, venues):
    result = schedule(players, min(k, players), rounds, venues, time_limit=0.05)
    report, lines = result.report(), result.rounds()
    met = play.met(lines, range(players))
    in_pairs = max(len(game) for _, game in play.games(lines)) == 2
    is_double = in_pairs and not any(count % 2 for count in met) and report.same_home == 0
    assert play.lead(result) <= 1 + is_double
    if in_pairs:
        assert report.longest_run == play.longest_run(result) <= 2 and report.breaks == play.breaks(result)
    assert report.never_meet == met.count(0) and report.soonest_repeat == play.soonest(lines, 2)
    assert report.shortest_rest is None or report.shortest_rest == play.soonest(lines, 1) - 1


@pytest.mark.parametrize("n, rounds", [(10, 990), (12, 135), (9, 504), (20, 76), (28, 108)])
def test_long_seasons_have_no_run_of_three(n, rounds):
    result = schedule(n, rounds=rounds, **PATIENT)
    assert play.longest_run(result) <= 2 and play.soonest(result.rounds()) >= n - 2 and result.report().exact


@pytest.mark.slow
@pytest.mark.parametrize("n, rounds", [(10, 1000), (9, 500), (20, 30)])
def test_return_games_stay_apart_where_even_venues_need_other_rounds(n, rounds):
    result = schedule(n, rounds=rounds, **PATIENT)
    assert play.longest_run(result) <= 2 and play.soonest(result.rounds()) >= 2 and result.report().exact


@pytest.mark.parametrize("players, k, rounds, gap", [(20, 4, 19, 6), (18, 3, 17, 6), (16, 4, 15, 4), (24, 4, 460, 2)])
def test_no_group_plays_twice_running(players, k, rounds, gap):
    result = schedule(players, k, rounds, **PATIENT)
    assert (play.soonest(result.rounds()) or gap) >= gap and result.report().exact
    assert result.report().soonest_group_repeat == play.soonest(result.rounds())


@pytest.mark.parametrize("n", range(3, 31))
def test_everyone_rests_on_one_court(n):
    for result in (schedule(n, venues=1, meetings=1), schedule(n, venues=1), schedule(n, 2, n * (n - 1) + 3, 1)):
        assert (play.soonest(result.rounds(), 1) or n) - 1 >= (n - 3) // 2 and result.report().exact


@pytest.mark.slow
@pytest.mark.parametrize(
    "players, k, rounds, venues",
    [(9, 2, 18, 2), (10, 2, 22, 2), (13, 2, 26, 3), (20, 2, 19, 4), (20, 4, 15, 1), (24, 4, 12, 2), (19, 4, 14, 1)],
)
def test_nobody_plays_twice_running_on_a_few_courts(players, k, rounds, venues):
    play.eventually(lambda S: play.soonest(S.rounds(), 1) > 1 and S.report().exact, players, k, rounds, venues)


@pytest.mark.slow
@pytest.mark.parametrize("players, k, rounds, venues", [(7, 2, 14, 3), (10, 2, 11, 4), (14, 4, 7, 3), (20, 4, 5, 4)])
def test_nobody_has_two_byes_running(players, k, rounds, venues):
    play.eventually(lambda S: play.longest_wait(S.rounds(), range(players)) == 1, players, k, rounds, venues)


@pytest.mark.parametrize("n, laps", [(8, 1), (12, 1), (10, 2), (8, 3)])
def test_balance_mends_the_runs_and_keeps_the_order(n, laps):
    rounds = [[tuple(sorted(game)) for game in line] for line in circle(n) * laps]
    result = balance(rounds, as_schedule=True)
    assert play.unordered(result.rounds()) == play.unordered(rounds) and play.longest_run(result) <= 2
    assert play.lead(result) <= 1 or result.report().same_home == 0
    assert laps > 1 or play.breaks(result) == n - 2


def test_balance_keeps_a_good_double_season():
    before = schedule(12, rounds=22)
    assert balance(before) == before


@pytest.mark.parametrize("n", [8, 12, 14])
def test_balance_may_put_the_rounds_in_order(n):
    rounds = random.Random(n).sample(circle(n), n - 1)
    result = balance(rounds, reorder=True)
    assert play.breaks(result) == n - 2 < play.breaks(balance(rounds, as_schedule=True))
    assert {frozenset(line) for line in play.unordered(result.rounds())} == set(map(frozenset, play.unordered(rounds)))


LEAGUE = "Round,Date,Court,Home,Away,Score,Ref\n" + "".join(
    f"{j + 1},2027-03-0{j + 1},1,{game},{'2-1' if j == 0 else ''},{game[0]}x\n"
    for j, game in enumerate(["Ann,Bo", "Ann,Bo", "Cy,Di", "Cy,Di"])
)


def test_reordering_keeps_scored_rounds_and_the_calendar(cli, tmp_path):
    (tmp_path / "league.csv").write_text(LEAGUE)
    lines = [line.split(",") for line in cli("balance", "league.csv", "--reorder", "--format", "csv").out.splitlines()]
    games = [line for line in lines[1:] if line[1] != "Bye"]
    assert [(min(line[2:4]), *line[4:]) for line in games] == [
        ("Ann", "2027-03-01", "2-1", "Ax"),
        ("Cy", "2027-03-02", "", "Cx"),
        ("Ann", "2027-03-03", "", "Ax"),
        ("Cy", "2027-03-04", "", "Cx"),
    ]


@pytest.mark.parametrize("players, k, rounds, forced", [(16, 4, 5, 4), (25, 5, 6, 5), (9, 3, 4, 3)])
def test_the_two_ways_to_be_near(players, k, rounds, forced):
    fewest, mildest = (
        play.off_venues(schedule(players, k, rounds, nearest=nearest).rounds(), range(players))
        for nearest in ("fewest", "mildest")
    )
    assert sum(map(bool, fewest)) == forced < sum(map(bool, mildest)) and max(mildest) == 1 < max(fewest)


def test_nobody_stays_on_one_court_for_the_others_sake():
    rounds = circle(28)
    assert max(play.off_venues(rounds, range(28))) == 25
    play.eventually(lambda S: max(play.off_venues(S.rounds(), range(28))) <= 1, rounds, make=balance, as_schedule=True)


@pytest.mark.parametrize("n, venues", [(6, 1), (8, 1), (8, 2), (12, 3), (9, 2), (7, 1)])
def test_return_games_swap_on_few_courts(n, venues):
    result = schedule(n, venues=venues, meetings=2)
    assert len({game for _, game in play.games(result.rounds())}) == n * (n - 1) and play.longest_run(result) <= 2


@pytest.mark.sweep
@pytest.mark.parametrize("n, done", [(8, 7), (9, 9), (14, 13), (10, 3), (12, 3), (14, 11), (8, 4), (11, 3), (15, 9)])
def test_a_second_half_follows_played_rounds(n, done):
    result = schedule(n, played=schedule(n).rounds()[:done], meetings=2, **PATIENT)
    assert len({game for _, game in play.games(result.rounds())}) == n * (n - 1) and play.longest_run(result) <= 2
    assert play.soonest(result.rounds()) >= n - 2


@pytest.mark.parametrize("players, k", [(8, 4), (6, 3), (10, 5)])
def test_two_rounds_have_different_groups(players, k):
    play.eventually(lambda S: play.soonest(S.rounds()) is None, players, k, 2)


@pytest.mark.slow
def test_no_pair_takes_all_the_repeats():
    play.eventually(lambda S: max(play.met(S.rounds(), range(12))) <= 2, 12, 4, 5)


@pytest.mark.parametrize("n", [9, 10, 14])
def test_reordering_one_court_gives_the_longest_rests(n):
    result = balance([[game] for game in combinations(range(n), 2)], reorder=True)
    assert play.soonest(result.rounds(), 1) - 1 == (n - 3) // 2


def test_a_very_long_season_is_exact_without_a_search():
    assert schedule(10, rounds=45 * 200 + 10, time_limit=1e-9).report().exact
