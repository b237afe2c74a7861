"""Every call is bounded: plans do arithmetic only, costs follow the size, and refusals come before the work."""

import random
import tracemalloc
from itertools import combinations

import numpy
import pytest
from sage.arith.misc import is_prime_power
from sage.combinat.designs import difference_family, orthogonal_arrays
from sage.combinat.designs.bibd import steiner_triple_system
from sage.combinat.designs.incidence_structures import IncidenceStructure
from sage.combinat.designs.resolvable_bibd import resolvable_balanced_incomplete_block_design

from sage_gbtp import (
    SearchTimeoutError,
    TooLargeError,
    balance,
    best_eswc,
    choose_codes,
    eswc_bounds,
    find_optimal_eswc,
    frgbtd,
    gbtd,
    gbtp,
    optimal_eswc,
    schedule,
)
from sage_gbtp.codes.catalogue import build_code
from sage_gbtp.constructions.codes import greedy_codes
from sage_gbtp.constructions.designs import finite_field
from sage_gbtp.constructions.fields import Field
from sage_gbtp.core.table import Table
from sage_gbtp.data import stored_table
from sage_gbtp.planning.codes.code_rules import best_code
from sage_gbtp.planning.codes.seed_rules import DISJOINT_BLOCKS
from sage_gbtp.planning.plan import Plan
from sage_gbtp.planning.rules import default_planner
from sage_gbtp.planning.short_searches import greedy_size, has_difference_family

import plain


def peak(work):
    """Return the result of some work, and the most megabytes that it held at once."""
    tracemalloc.start()
    try:
        return work(), tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def test_planning_builds_no_table_and_calls_no_solver(monkeypatch):
    default_planner.cache_clear()
    default_planner()  # this reads the paper's arrays
    for owner, name in [
        (Table, "__post_init__"),
        (Field, "__init__"),
        (orthogonal_arrays, "OA_find_disjoint_blocks"),
        (difference_family, "one_cyclic_tiling"),
    ]:
        monkeypatch.setattr(owner, name, None)
    assert optimal_eswc(6, 5, 27, existence=True) is gbtd(4, 15625, existence=True) is True
    assert eswc_bounds(8, 5, 31).lower >= 24 * 29 * 30 and gbtp(104, 26, 6, existence=True) is True
    assert frgbtd(3, [6] * 211, existence=True) is True
    rng = random.Random(0)
    for n, q in ((rng.randint(2, 30), rng.choice([rng.randint(2, 12), rng.randint(2, 100)])) for _ in range(200)):
        d = rng.choice([n - 1, rng.randint(1, n)])
        lower, upper = eswc_bounds(n, d, q)
        assert q <= lower <= upper and lower.reason in best_eswc(n, d, q, explain_construction=True)


@pytest.mark.slow
@pytest.mark.parametrize("count", [12, pytest.param(400, marks=pytest.mark.long)])
def test_the_stored_sizes_are_those_of_the_greedy_codes(count):
    rng, builds = (
        random.Random(count),
        {"lexicographic": greedy_codes.greedy_code, "sampled": greedy_codes.sampled_code},
    )
    lines = [
        (kind, *map(int, key.split()), line) for kind in builds for key, line in stored_table("greedy")[kind].items()
    ]
    for kind, n, q, (first, *sizes) in rng.sample(lines, count):
        d = first + rng.randrange(len(sizes))
        assert builds[kind](n, d, q).points == greedy_size(kind, n, d, q) <= eswc_bounds(n, d, q).lower


@pytest.mark.parametrize("top", [400, pytest.param(3000, marks=pytest.mark.long)])
def test_the_stored_field_orders_are_those_with_a_family(top):
    for k in range(4, 56):
        for q in filter(is_prime_power, range(k * (k - 1) + 1, top, k * (k - 1))):
            assert has_difference_family(q, k) == (finite_field.difference_family(q, k) is not None), (q, k)


@pytest.mark.parametrize(
    "n, q", [pytest.param(*x, marks=[pytest.mark.long] * (x[1] > 22)) for x in sorted(DISJOINT_BLOCKS)]
)
def test_the_listed_idempotent_squares_are_built(n, q):
    words = optimal_eswc(n, n - 1, q).words().tolist()
    assert len(words) == q * (q - 1) and all(len(set(word)) == n for word in words)
    assert all(len({(word[i], word[j]) for word in words}) == len(words) for i, j in combinations(range(n), 2))


def whole_best_code(n, d, q):
    return build_code(best_code(default_planner(), n, d, q), d)


@pytest.mark.parametrize(
    "call",
    [
        lambda: whole_best_code(1000, 500, 50),
        lambda: optimal_eswc(13, 2, 13),
        lambda: gbtp(300_000, 50, 1000, 500),
        lambda: whole_best_code(24, 16, 24),
        lambda: whole_best_code(15, 6, 15),
        lambda: whole_best_code(8, 2, 15),
        lambda: gbtd(3, 20001),
        lambda: find_optimal_eswc(26, 23, 26),
        lambda: schedule(20000),
    ],
)
def test_what_is_too_large_is_refused_before_any_work(monkeypatch, call):
    monkeypatch.setattr(Plan, "build", None)
    with pytest.raises(TooLargeError):
        call()


def test_balancing_two_long_words_is_refused_in_little_memory(cli, tmp_path):
    cli("schedule", 4)
    (tmp_path / "f").write_text(" ".join(map(str, range(16000))) + "\n" + "0 " * 16000)
    result, megabytes = peak(lambda: cli("balance", "f"))
    assert result.status == 2 and "at most 3000 points and rows" in result.err and megabytes < 50


@pytest.mark.slow
@pytest.mark.parametrize(
    "players, k, rounds", [(19999, 2, 2), (20000, 2, 1), (20000, 2, 5), (19998, 3, 3), (20000, 4, 4)]
)
def test_a_short_season_costs_in_proportion_to_its_own_size(players, k, rounds):
    report, megabytes = peak(lambda: schedule(players, k, rounds).report())
    assert report.exact and report.meetings == report.venue_visits == (0, 1) and megabytes < 50


@pytest.mark.parametrize("players, k, rounds", [(220, 2, 3), (306, 3, 20), (240, 4, 15)])
def test_short_seasons_of_many_players_are_packings(players, k, rounds):
    plain.assert_packing(schedule(players, k, rounds).design().array())


@pytest.mark.slow
@pytest.mark.parametrize("asked", [(10, 2, 20000), (7, 2, 1000), (9, 3, 1003), (8, 2, 560, 2), (14, 3, 700)])
def test_a_long_season_repeats_exact_ones(asked):
    assert schedule(*asked, time_limit=600).report().exact


@pytest.mark.parametrize("asked", [(100, 6), (95, 4, 60), (301, 2, 150, 40), (70, 5, 200, 9)])
def test_seats_are_even_in_large_schedules(asked):
    result = schedule(*asked, time_limit=0.01)
    counts = numpy.zeros((asked[0], asked[1]), dtype=int)
    for games, seats in zip(result.rounds(), result.seats()):
        counts[list(seats), list(seats.values())] += 1
        assert all(len({seats[x] for x in game}) == len(game) for game in games)
    assert numpy.ptp(counts, axis=1).max() <= 1


def test_the_search_for_a_resolution_has_the_time_limit():
    with pytest.raises(SearchTimeoutError, match="no resolution in time"):
        balance(steiner_triple_system(45), time_limit=0.2)
    with pytest.raises(ValueError, match="has no resolution"):
        balance(steiner_triple_system(7))
    pairs = IncidenceStructure(list(combinations("abcdef", 2)))
    plain.assert_gbtd(balance(pairs, time_limit=600).array(), 2, 3)
    plain.assert_gbtd(balance(resolvable_balanced_incomplete_block_design(8, 2), time_limit=600).array(), 2, 4)


def test_more_tones_still_give_a_code():
    for tones in (8, 16, 22):
        (choice,) = choose_codes(tones, 4096, 2, count=1)
        assert choice.n <= 8 and len(choice.code()) >= 4096


def test_an_ingredient_of_distance_zero_is_of_no_use():
    assert best_eswc(4, 3, 3, ingredients=[gbtp(6, 3, 1)]) == best_eswc(4, 3, 3)


def test_the_words_of_a_checked_object_cannot_be_changed():
    code = optimal_eswc(10, 9, 7)
    for words in (code.words(), code.words()[:2], code.design().words(), schedule(6).words()):
        with pytest.raises(ValueError, match="WRITEABLE"):
            words.setflags(write=True)
