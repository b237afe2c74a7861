"""Schedules, judged by counting their rounds here."""

from collections import Counter
from itertools import combinations

import play
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_gbtp import GBTP, schedule

PATIENT = 600  # seconds; these searches meet their bounds long before


class Counts:
    def __init__(self, result, players):
        rounds, everyone = result.rounds(), range(players)
        for games, byes, seats in zip(rounds, result.byes(), result.seats()):
            assert sorted([*byes, *(x for game in games for x in game)]) == list(everyone)
            assert all(seats[x] < seats[y] for game in games for x, y in zip(game, game[1:]))
        games = [(venue, game) for line in rounds for venue, game in enumerate(line) if game]
        met = Counter(frozenset(pair) for _, game in games for pair in combinations(game, 2))
        visits = Counter((x, venue) for venue, game in games for x in game)
        seated = Counter(pair for seats in result.seats() for pair in seats.items())
        self.sizes = {len(game) for _, game in games}
        self.pairs = {met[frozenset(pair)] for pair in combinations(everyone, 2)}
        self.venues = [{visits[x, venue] for venue in range(len(rounds[0]))} for x in everyone]
        self.seats = [{seated[x, seat] for seat in range(max(self.sizes))} for x in everyone]
        self.byes = {sum(x in byes for byes in result.byes()) for x in everyone}
        self.visits = set().union(*self.venues)
        self.off = [x for x in everyone if not even(self.venues[x])]
        report = result.report()
        assert (report.meetings, report.venue_visits, report.byes) == tuple(
            map(span, (self.pairs, self.visits, self.byes))
        )
        assert report.off.get("venue_visits", []) == self.off and ("meetings" in report.off) != even(self.pairs)
        assert all(map(even, self.seats)) and even(self.byes) and report.exact == (report.status == "exact")


def span(values):
    return min(values), max(values)


def even(values):
    return max(values) - min(values) <= 1


def counted(players, *numbers, **options):
    result = schedule(players, *numbers, **{"time_limit": PATIENT} | options)
    return result, Counts(result, players)


@pytest.mark.sweep
@pytest.mark.parametrize("players", range(6, 201, 2))
def test_even_counts_in_pairs(players):
    result, counts = counted(players)
    assert (counts.pairs, counts.visits, counts.byes) == ({1}, {1, 2}, {0}) and result.report().exact


@pytest.mark.parametrize("players", [3, 5, 7, 25, 101])
def test_odd_counts_in_pairs(players):
    result, counts = counted(players)
    assert (counts.pairs, counts.visits, counts.byes) == ({1}, {2}, {1}) and result.report().exact


@pytest.mark.sweep
@pytest.mark.parametrize(
    "players, k, venues, rounds, pairs, visits",
    [
        (10, 2, 6, 9, {1}, {1, 2}),
        (8, 2, 4, 4, {0, 1}, {1}),
        (12, 2, 6, 6, {0, 1}, {1}),
        (20, 2, 10, 10, {0, 1}, {1}),
        (14, 3, 5, 7, {1}, {1, 2}),
        (20, 4, 5, 19, {3}, {3, 4}),
        (28, 4, 7, 9, {1}, {1, 2}),
        (40, 2, 23, 39, {1}, {1, 2}),
        (40, 2, 20, 30, {0, 1}, {1, 2}),
        (41, 2, 20, 12, {0, 1}, {0, 1}),
        (20, 2, 4, 19, {0, 1}, {1, 2}),
        (21, 2, 5, 42, {1}, {4}),
        (12, 2, 6, 15, {1, 2}, {2, 3}),
        (24, 3, 8, 8, {0, 1}, {1}),
        (21, 3, 5, 10, {0, 1}, {1, 2}),
        (20, 3, 7, 10, {1}, {1, 2}),
        (18, 4, 5, 19, {3}, {3, 4}),
    ],
)
def test_exact_requests(players, k, venues, rounds, pairs, visits):
    result, counts = counted(players, k, rounds, venues)
    assert (counts.pairs, counts.visits) == (pairs, visits) and result.report().exact


@pytest.mark.parametrize("players, k, venues, rounds, meetings", [(15, 3, 5, 7, 1), (12, 4, 3, 11, 3), (4, 2, 2, 3, 1)])
def test_one_player_off_is_the_best(players, k, venues, rounds, meetings):
    result, counts = counted(players, k, rounds, venues, nearest="fewest")
    assert counts.pairs == {meetings} and counts.sizes == {k} and len(counts.off) == 1
    assert result.report().status == "impossible" and f"at most {players - 1}" in result.report().reason
    assert "impossible" in str(result.report()) and not isinstance(result.design(), GBTP)


def test_some_pairs_must_meet_twice():
    result = play.eventually(lambda S: S.report().meetings[1] == 2, 20, 5, 4, 4, prefer="venues")
    counts = Counts(result, 20)
    assert (counts.visits, max(counts.pairs), counts.sizes) == ({1}, 2, {5})
    assert result.report().status == "impossible" and "2 times" in result.report().reason


def test_venues_first_on_request():
    result, counts = counted(4, prefer="venues", time_limit=None)
    assert not counts.off and not even(counts.pairs) and result.report().status == "impossible"


def test_a_search_that_gives_up_does_not_say_impossible():
    result, counts = counted(36, 4, 11, time_limit=0.001)
    assert counts.pairs == {0, 1} and result.report().status == "not found" and "may exist" in str(result.report())


@pytest.mark.parametrize("players", [8, 9])
def test_a_double_season_has_each_game_once_each_way(players):
    result, counts = counted(players, rounds=2 * (players - 1 + players % 2))
    games = [game for line in result.rounds() for game in line]
    assert counts.pairs == {2} and len(set(games)) == len(games) and result.report().exact


@pytest.mark.parametrize(
    "players, k, rounds, venues",
    [(7, 2, 7, 3), (12, 3, 11, 4), (13, 3, 7, 5), (28, 4, 9, 7), (30, 5, 29, 6), (3, 3, 1, 1)],
)
def test_defaults(players, k, rounds, venues):
    lines = counted(players, k)[0].rounds()
    assert (len(lines), len(lines[0])) == (rounds, venues)


@settings(max_examples=120)
@given(
    st.integers(2, 26),
    st.integers(2, 6),
    st.none() | st.integers(1, 20),
    st.none() | st.integers(1, 14),
    st.sampled_from(["pairs", "venues"]),
)
def test_any_request_gets_a_schedule_with_a_true_report(players, k, rounds, venues, prefer):
    result, counts = counted(players, min(k, players), rounds, venues, prefer=prefer, time_limit=0.05)
    assert min(counts.sizes) >= 2 and max(counts.sizes) <= k
    assert len(result.rounds()) == (rounds or len(result.rounds())) and len(result.rounds()[0]) == (
        venues or len(result.rounds()[0])
    )


def test_a_seed_repeats():
    first, again, other = (schedule(10, 2, 9, 6, seed=seed, time_limit=PATIENT) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: schedule(["Zoë", "Bo", "Zoe\u0308 "]), ValueError, "'Zoë' more than once"),
        (lambda: schedule(["Ann", " "]), ValueError, "blank"),
        (lambda: schedule("Ann"), TypeError, "players must"),
        (lambda: schedule(1), ValueError, "players must"),
        (lambda: schedule(10**9), ValueError, "players must"),
        (lambda: schedule(4, 5), ValueError, "group_size must"),
        (lambda: schedule(4, rounds=0), ValueError, "rounds must"),
        (lambda: schedule(4, rounds=10**9), ValueError, "limit"),
        (lambda: schedule(4, prefer="x"), ValueError, "prefer must"),
        (lambda: schedule(4, time_limit=0), ValueError, "time_limit must"),
    ],
)
def test_bad_requests(call, error, message):
    with pytest.raises(error, match=message):
        call()
