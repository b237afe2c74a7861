"""What organisers ask for: meetings, doubles, everyone, played rounds and names."""

import json
import pickle
import warnings
from math import comb

import play
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.categories.sets_cat import EmptySetError

from sage_gbtp import SearchTimeoutError, balance, load_design, schedule

PATIENT = {"time_limit": 600}  # these searches meet their bounds long before


def spread(counts):
    return max(counts) - min(counts)


@pytest.mark.sweep
@pytest.mark.parametrize(
    "players, k, venues, meetings, rounds",
    [
        (6, 2, 2, 1, 8),
        (7, 2, 2, 2, 21),
        (9, 2, None, 1, 9),
        (10, 2, 4, 3, 34),
        (8, 2, 6, 2, 14),
        (15, 3, 3, 1, 12),
        (14, 3, None, 1, 7),
        (16, 4, 2, 1, 10),
        (12, 3, None, 2, 11),
    ],
)
def test_every_pair_meets_just_so_often(players, k, venues, meetings, rounds):
    result = play.eventually(lambda S: len(S.rounds()) == rounds, players, k, venues=venues, meetings=meetings)
    assert set(play.met(result.rounds(), range(players))) == {meetings}


@pytest.mark.slow
def test_meetings_from_a_design_that_is_not_resolvable():
    rounds = schedule(11, 5, meetings=2, time_limit=0.1).rounds()
    assert set(play.met(rounds, range(11))) == {2}


def test_meetings_that_cannot_be_had_are_refused():
    with pytest.raises(EmptySetError, match="no whole number of games"):
        schedule(12, 3, meetings=1)
    with pytest.raises(EmptySetError, match="all partners once"):
        schedule(6, 4, sides=2, meetings=1)
    with pytest.raises(SearchTimeoutError, match="just once"):
        schedule(36, 6, meetings=1, time_limit=0.2)


@pytest.mark.sweep
@pytest.mark.parametrize("players", [v for v in range(4, 42) if v % 4 < 2])
def test_whist(players):
    result = schedule(players, 4, sides=2, nearest="fewest")
    partners, opponents = play.partners_and_opponents(result.rounds(), range(players))
    assert (set(partners), set(opponents)) == ({1}, {2})
    assert (result.report().partners, result.report().opponents) == ((1, 1), (2, 2))
    uneven = sum(map(bool, play.off_venues(result.rounds(), range(players))))
    assert uneven == (players in (8, 12)) and result.report().status == ("impossible" if uneven else "exact")


@pytest.mark.slow
@pytest.mark.parametrize("players, courts, rounds", [(8, 1, 14), (12, 2, 17), (13, 2, 20)])
def test_whist_on_fewer_courts(players, courts, rounds):
    result = play.eventually(lambda S: len(S.rounds()) == rounds, players, 4, venues=courts, sides=2, meetings=1)
    partners, opponents = play.partners_and_opponents(result.rounds(), range(players))
    assert (set(partners), set(opponents), len(result.rounds())) == ({1}, {2}, rounds)


@pytest.mark.sweep
@pytest.mark.parametrize("players, courts, rounds", [(10, 2, 15), (6, 1, 8), (14, 3, 6), (16, 4, 5), (11, 2, 9)])
def test_other_seasons_of_doubles(players, courts, rounds):
    most = 1 + (players == 6)
    result = play.eventually(lambda S: spread(S.report().opponents) <= most, players, 4, rounds, courts, sides=2)
    partners, opponents = play.partners_and_opponents(result.rounds(), range(players))
    assert spread(partners) <= 1 and spread(opponents) <= most
    assert result.report().byes[1] - result.report().byes[0] <= 1


@pytest.mark.slow
@settings(max_examples=60)
@given(st.sampled_from([(4, 2), (6, 2), (6, 3)]), st.integers(6, 22), st.none() | st.integers(1, 25), st.integers(0, 5))
def test_any_season_with_sides_has_a_true_report(shape, players, rounds, venues):
    k, sides = shape
    result = schedule(players, k, rounds, venues or None, sides=sides, time_limit=0.05)
    partners, opponents = play.partners_and_opponents(result.rounds(), range(players), k // sides)
    report = result.report()
    assert {len(game) for _, game in play.games(result.rounds())} == {k}
    assert (report.partners, report.opponents) == ((min(partners), max(partners)), (min(opponents), max(opponents)))
    assert ("opponents" in report.off) == (spread(opponents) > 1) and "byes" not in report.off
    assert k > 2 * sides or spread(partners) <= 1


def pairs_of(result, side=2):
    return [{frozenset(g[i : i + side]) for g in line for i in range(0, len(g), side)} for line in result.rounds()]


@pytest.mark.sweep
@pytest.mark.parametrize("view", ["grid", "games", "players"])
@pytest.mark.parametrize("suffix", ["csv", "xlsx", "json"])
@pytest.mark.parametrize("k, sides, rounds", [(4, 2, 6), (4, 2, 1), (6, 2, 4), (6, 3, 4)])
def test_balance_keeps_partners_together(tmp_path, view, suffix, k, sides, rounds):
    before = schedule([f"P{chr(97 + x)}" for x in range(13)], k, rounds, sides=sides, time_limit=0.05)
    before.save(tmp_path / f"s.{suffix}", view=view)
    with warnings.catch_warnings(action="ignore"):
        after = balance(tmp_path / f"s.{suffix}", time_limit=0.2)
    assert pairs_of(after, k // sides) == pairs_of(before, k // sides)
    assert after.report().partners == before.report().partners is not None


def test_balance_is_told_of_sides_in_a_list():
    before = schedule(8, 4, sides=2, time_limit=0.1)
    assert (
        pairs_of(balance(before.rounds(), sides=2, time_limit=0.1))
        == pairs_of(balance(before, time_limit=0.1))
        == pairs_of(before)
    )
    with pytest.raises(ValueError, match="sides must divide the size of the groups"):
        balance(before.rounds(), sides=3)


@pytest.mark.slow
@pytest.mark.parametrize("players, k, rounds", [(8, 4, 4), (6, 3, 4), (8, 4, 3), (12, 4, 5)])
def test_everyone_meets(players, k, rounds):
    result = play.eventually(lambda S: not S.report().never_meet, players, k, rounds, prefer="everyone")
    assert 0 not in play.met(result.rounds(), range(players))


@pytest.mark.parametrize("before, after", [(22, range(24)), (24, range(21)), (22, range(3, 27))])
def test_a_changed_roster_repeats_no_pair(before, after):
    played = schedule(before, 3, 2).rounds()
    result = schedule(after, 3, 5, played=played, **PATIENT)
    rounds, report = result.rounds(), result.report()
    assert [line[: len(played[0])] for line in rounds[:2]] == played and len(rounds) == 5
    assert max(play.met(rounds, range(30))) == 1
    assert all(sorted(x for game in line for x in game) == list(after) for line in rounds[2:])
    assert set(report.left) == set(range(before)) - set(after) and set(report.joined) == set(after) - set(range(before))
    assert not any(result.byes()) and "Bye" not in str(result)


@pytest.mark.parametrize("n, done", [(8, 3), (12, 4), (9, 5)])
def test_a_round_robin_is_finished(n, done):
    played = schedule(n).rounds()[:done]
    for options in ({}, {"meetings": 1}):
        result = play.eventually(play.is_exact, n, played=played, **options)
        assert result.rounds()[:done] == played and set(play.met(result.rounds(), range(n))) == {1}
        assert len(play.games(result.rounds())) == comb(n, 2) and len(result.rounds()) == n - 1 + n % 2
        assert "seats" not in result.report().off and play.longest_run(result) <= 2


def test_doubles_go_on_without_a_partner_twice():
    played = schedule(10, 4, 3, sides=2)
    result = play.eventually(lambda S: S.report().partners[1] == 1, 12, 4, 7, sides=2, played=played)
    assert [line[:2] for line in result.rounds()[:3]] == played.rounds()
    assert max(play.partners_and_opponents(result.rounds(), range(12))[0]) == 1
    with pytest.raises(ValueError, match="played has sides of 2"):
        schedule(12, 4, 7, played=played)


def test_played_rounds_from_a_file_keep_their_venues_and_scores(cli, tmp_path):
    (tmp_path / "so_far.csv").write_text("Round,Court,Home,Away,Score\n1,East,Ann,Bo,2-1\n1,West,Cy,Di,0-0\n")
    done = cli("schedule", "Ann,Bo,Cy,Ed", "--played", "so_far.csv", "--view", "games", "--format", "csv")
    assert done.status == 0 and done.out.splitlines()[1:3] == ["1,East,Ann,Bo,2-1", "1,West,Cy,Di,0-0"]
    assert "Left: Di." in done.err and "Joined: Ed." in done.err and done.out.count("Di") == 1
    assert cli("schedule", "Ann,Bo,Cy,Ed", "--played", "so_far.csv", "-o", "so_far.csv").status == 2
    cli("schedule", "Ann,Bo,Cy,Ed", "--played", "so_far.csv", "-o", "all.json")
    again = schedule(["Ann", "Bo", "Cy", "Ed"], rounds=4, played=tmp_path / "all.json")
    assert (again.report().left, again.report().joined, again.venues()) == (["Di"], ["Ed"], ["East", "West"])
    assert pickle.loads(pickle.dumps(again)).byes() == again.byes() == [()] * 4


@pytest.mark.sweep
@pytest.mark.parametrize("format", ["text", "csv", "json", "latex", "html", "svg"])
@pytest.mark.parametrize("view", ["grid", "games", "players"])
def test_names_appear_in_every_format(cli, format, view):
    done = cli("schedule", "101..106", "--venues", "North,South", "--format", format, "--view", view)
    assert done.status == 0 and all(name in done.out for name in ("North", "South", "101", "106"))


@pytest.mark.parametrize("venues", [None, ["North", "South", "East"]])
@pytest.mark.parametrize("players", [10, ["Li, Bo", *"BCDEFGHI"], [f"Ann {x}" for x in "BCDEFGHIJKL"]], ids=str)
@pytest.mark.parametrize("suffix, rounds", [("csv", 1), ("csv", 4), ("txt", 1), ("txt", 4), ("xlsx", 2)])
def test_groups_are_written_with_commas_and_read_back(tmp_path, venues, players, suffix, rounds):
    result = schedule(players, 4, rounds, venues, time_limit=0.01)
    assert "empty" not in str(result) and " v " not in str(result)
    result.save(tmp_path / f"s.{suffix}")
    with warnings.catch_warnings(action="ignore"):
        assert play.unordered(zip(*load_design(tmp_path / f"s.{suffix}").array())) == play.unordered(result.rounds())


def test_the_report_speaks_to_an_organiser(cli):
    done = cli("schedule", 15, "--group-size", 3)
    assert "uneven for player " in done.err and "at most 14" in done.err and "Proposition" not in done.err
    assert "Proposition 3.1" in cli("schedule", 15, "--group-size", 3, "--explain").err
    short = str(schedule(6, venues=2).report())
    assert "Pairs who never meet: 5; all games would take 8 rounds." in short and "not every pair meets" in short


def test_a_report_still_unpacks_and_pickles():
    report = schedule(6).report()
    meetings, *_, off = report
    assert (len(report), meetings, off) == (9, (1, 1), {}) and pickle.loads(pickle.dumps(report)).breaks == 4


@pytest.mark.sweep
@pytest.mark.parametrize("key, value", [("side", 3), ("side", 0), ("spans", [[0, 1]] * 8), ("spans", [[0]])])
def test_damaged_sides_and_spans_are_refused(cli, tmp_path, key, value):
    data = cli("schedule", 8, "--group-size", 4, "--sides", 2, "--format", "json").json()
    (tmp_path / "s.json").write_text(json.dumps(data | {key: value}))
    done = cli("balance", "s.json")
    assert done.status == 2 and key in done.err


ROUND = [(0, 1), (2, 3)]


@pytest.mark.parametrize(
    "options, words",
    [
        ({"group_size": 4, "sides": 3}, ["sides", "group_size"]),
        ({"meetings": 1, "rounds": 5}, ["meetings", "rounds"]),
        ({"played": [ROUND] * 3, "rounds": 2}, ["played", "rounds"]),
        ({"played": [ROUND] * 2, "meetings": 1}, ["played", "meetings"]),
        ({"played": [[("x", "y")]]}, ["played", "players"]),
        ({"played": [ROUND], "group_size": 4, "sides": 2}, ["played", "sides"]),
        ({"played": [[(0, 1), (1, 2)]]}, ["twice"]),
        ({"venues": ["A", "A"]}, ["venues", "more than once"]),
        ({"venues": ["A", "Bye"]}, ["venues", "Bye"]),
        ({"venues": []}, ["venues"]),
        ({"nearest": "best"}, ["nearest"]),
        ({"meetings": 10**9}, ["limit"]),
    ],
)
def test_a_request_that_contradicts_itself_is_refused(options, words):
    with pytest.raises(ValueError) as caught:
        schedule(8, **options)
    assert all(word in str(caught.value) for word in words)


@pytest.mark.parametrize("suffix", ["csv", "txt", "xlsx"])
def test_one_named_venue_reads_back_with_those_who_have_yet_to_play(tmp_path, suffix):
    before = schedule(["Ann", "Bo", "Cy", "Di", "Ed", "Fay", "Gus", "Hal"], rounds=3, venues=["Centre"])
    before.save(tmp_path / f"s.{suffix}")
    after = balance(tmp_path / f"s.{suffix}")
    assert (after.venues(), after.byes()) == (["Centre"], before.byes())


def test_ranges_of_players_and_venues(cli):
    assert cli("schedule", "01..04", "--venues", "5..6").out.split()[:5] == ["Round", "Venue", "5", "Venue", "6"]
    assert schedule("08..10").byes() == [("08",), ("09",), ("10",)]
    assert "must rise" in cli("schedule", "12..1").err


def test_one_round_of_doubles_beside_idle_courts_reads_back(tmp_path):
    result = schedule(["x y", "Ann and Bo", "Round 1", "Di"], 4, 1, ["North", "South", "East"], sides=2)
    result.save(tmp_path / "s.csv")
    with pytest.warns(UserWarning, match="partners"):
        assert pairs_of(balance(tmp_path / "s.csv")) == pairs_of(result)
