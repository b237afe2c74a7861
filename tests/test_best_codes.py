"""The best codes away from the paper's families: records, closure, bounds, and verification by structure."""

import pickle
import random
from dataclasses import replace
from functools import cache
from itertools import combinations_with_replacement
from math import comb, factorial, perm

import numpy
import pytest
from sage.categories.sets_cat import EmptySetError
from sage.coding.delsarte_bounds import delsarte_bound_hamming_space
from sage.coding.golay_code import GolayCode
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from sage_gbtp import (
    BlockCode,
    InvalidDesignError,
    SearchTimeoutError,
    TooLargeError,
    best_eswc,
    choose_codes,
    eswc_bounds,
    find_eswc,
    gbtp,
    load_design,
    optimal_eswc,
)
from sage_gbtp.constructions.codes import group_codes
from sage_gbtp.constructions.codes.linear_codes import bch_code
from sage_gbtp.constructions.codes.ordered_designs import last_symbols
from sage_gbtp.core.permutation_groups import Chain, orbit_numbers, sample_of_stabiliser
from sage_gbtp.core.table import Table
from sage_gbtp.planning.codes.code_rules import best_code
from sage_gbtp.planning.codes.coset_rules import best_coset
from sage_gbtp.planning.codes.delsarte import hamming_bound
from sage_gbtp.planning.codes.families import family_codes
from sage_gbtp.planning.codes.group_rules import lines, small_groups
from sage_gbtp.planning.rules import default_planner
from sage_gbtp.planning.verifying import verified
from sage_gbtp.starters.stored_codes import linear_codes, orbit_codes

import plain

long = pytest.mark.long
# Sizes that are known exactly: A(n, d, n/2) from Brouwer's table of constant weight codes, and the groups.
CONSTANT_WEIGHT = {(8, 4): 14, (10, 4): 36, (12, 4): 132, (12, 6): 22, (16, 8): 30, (22, 8): 672, (24, 8): 2576}
EXACT = [
    *((n - cut, d - cut, 2, size) for (n, d), size in CONSTANT_WEIGHT.items() for cut in (0, 1)),
    *((q - 1, 2, q, factorial(q) // 2) for q in range(5, 11)),
    *((n, n - 3, 11, 7920) for n in range(5, 12)),
    *((n, n - 4, 12, 95040) for n in range(6, 13)),
    (6, 4, 3, 15),
]
# Lower bounds from the same table, and on permutation codes from Smith and Montemanni.
RECORDS = [
    *((16, 6, 2, 120), (18, 6, 2, 320), (20, 6, 2, 944), (20, 8, 2, 176), (23, 8, 2, 1288), (26, 8, 2, 3588)),
    *((22, 10, 2, 46), (30, 10, 2, 1458), (32, 10, 2, 3038), (24, 12, 2, 46), (28, 12, 2, 172), (32, 14, 2, 122)),
    *((13, 4, 2, 166), (14, 4, 2, 325), (15, 4, 2, 585), (16, 4, 2, 1170), (25, 12, 2, 50), (29, 14, 2, 58)),
    *((21, 6, 2, 1474), (26, 10, 2, 234), (22, 6, 2, 2636), (25, 8, 2, 2610)),
    *((29, 6, 2, 92366), (30, 12, 2, 302), (31, 12, 2, 572), (32, 12, 2, 1144)),
    *((23, 6, 2, 3585), (24, 6, 2, 5616)),
    *((8, 5, 8, 616), (9, 6, 9, 1512), (16, 12, 16, 40320), (15, 13, 16, 480), (6, 3, 16, 22688)),
]
# Upper bounds from Brouwer's tables; those for q > 2 hold for all codes.
PUBLISHED = [
    *((16, 6, 2, 138), (18, 8, 2, 58), (22, 8, 2, 672), (24, 10, 2, 246), (26, 8, 2, 7080), (32, 10, 2, 27429)),
    *((7, 4, 3, 33), (11, 7, 3, 36), (14, 9, 3, 62), (16, 5, 3, 77217), (7, 4, 4, 155), (12, 6, 4, 5864)),
    *((7, 5, 5, 87), (8, 5, 5, 435), (11, 8, 5, 250)),
]


def assert_built(n, d, q, size=None):
    words = best_eswc(n, d, q).words()
    assert len(words) == (size or len(words)) == eswc_bounds(n, d, q).lower
    plain.assert_large_code(words[:: len(words) // 4000 + 1], n, d, q)


@pytest.mark.sweep
@pytest.mark.parametrize("n, d, q, size", EXACT)
def test_the_sizes_that_are_known_exactly(n, d, q, size):
    assert_built(n, d, q, size)
    assert eswc_bounds(n, d, q).upper >= size


@pytest.mark.parametrize("n, d, q, size", RECORDS)
def test_records_are_met(n, d, q, size):
    assert eswc_bounds(n, d, q).lower >= size
    assert_built(n, d, q)


@pytest.mark.parametrize("n, d, q, most", PUBLISHED)
def test_the_bounds_are_near_the_published_ones(n, d, q, most):
    lower, upper = eswc_bounds(n, d, q)
    assert lower <= most and upper <= 1.6 * most


@pytest.mark.sweep
@pytest.mark.parametrize("q", range(2, 33))
@pytest.mark.parametrize("every", [12, pytest.param(1, marks=long)])
def test_the_stored_codes(q, every):
    stored = [entry for entry in orbit_codes().values() if entry.code[2] == q]
    for entry in stored[::every]:
        words = entry.table().words
        assert len(words) == entry.size
        plain.assert_large_code(words[: 3000 if every > 1 else 25_000], *entry.code)
        if every == 1 and entry.size > 25_000:
            plain.assert_code_with_symmetries(words, entry.generators(), *entry.code)


@pytest.mark.parametrize("every", [10, pytest.param(1, marks=long)])
def test_the_stored_linear_codes(every):
    for entry in linear_codes()[::every]:
        (n, k, d), code = entry.code, entry.systematic()
        assert code.A.shape == (k, n - k) and code.distance(d) == d
        total = numpy.ones(k, dtype=int)
        for column in code.A.T:
            total = code.F.add(total, column)
        assert entry.sums_to_zero == (not total.any())
        for size, word in entry.rich_cosets():
            words = code.cut(len(word) - (n - k), n - k).equitable_words(entry.field, size + 1, word)
            assert len(words) == size <= eswc_bounds(len(word), d, entry.field).lower
            plain.assert_large_code(words[:1500], len(word), d, entry.field)


@pytest.mark.parametrize("q", [q if q < 50 else pytest.param(q, marks=long) for q in last_symbols()])
def test_the_stored_ordered_designs(q):
    words = optimal_eswc(4, 2, q).words().astype(int)
    assert len(words) == perm(q, 3) and (numpy.diff(numpy.sort(words)) > 0).all()
    assert all(len(set(numpy.delete(words, j, axis=1) @ [1, q, q * q])) == len(words) for j in range(4))


def test_the_ordered_designs_that_we_lack():
    lacking = [q for q in range(4, 67) if optimal_eswc(4, 2, q, existence=True) is not True]
    assert set(lacking) <= {7, 35, 39, 51, 57, 63}


@pytest.mark.slow
@pytest.mark.parametrize("most", [6000, pytest.param(500_000, marks=long)])
def test_the_groups_have_their_orders_and_distances(most):
    groups = [*small_groups(), *(plan for f in (5, 7, 8, 9, 11, 13, 16, 17) for plan in lines(f))]
    for plan in (plan for plan in groups if plan.parameters.points <= most):
        (size, q, n), words = plan.parameters.shape, plan.build().words
        assert len(words) == len({word.tobytes() for word in words}) == size, plan.explain()
        agreements = (words[1:] == words[0]).sum(axis=1).max()
        assert agreements == plan.parameters.lambd or (plan.parts and agreements < plan.parameters.lambd), (
            plan.explain()
        )
        plain.assert_large_code(words[:3000], n, n - plan.parameters.lambd, q)


def test_stabiliser_chains_agree_with_gap():
    import sage.libs.gap.element  # noqa: F401
    from sage.groups.perm_gps.permgroup import PermutationGroup

    rng = random.Random(0)
    for degree in [rng.randint(2, 9) for _ in range(40)]:
        generators = [rng.sample(range(degree), degree) for _ in range(rng.randint(1, 2))]
        G = PermutationGroup([[x + 1 for x in g] for g in generators])
        assert Chain(generators, degree).order == G.order()
        if G.order() < 1000:
            assert sorted((Chain(generators, degree).elements() + 1).tolist()) == sorted(g.domain() for g in G)
        sample = sample_of_stabiliser(list(map(numpy.array, generators)), 0)
        assert all(g[0] == 0 and (g + 1).tolist() in G for g in sample)
        assert len(set(orbit_numbers(degree, sample))) == len(G.stabilizer(1).orbits())
    assert PermutationGroup([(g + 1).tolist() for g in group_codes.mathieu(24)]).is_simple()


def test_the_golay_code_has_sages_number_of_dodecads():
    assert len(best_eswc(24, 8, 2)) == GolayCode(GF(2)).weight_distribution()[12]


@pytest.mark.parametrize("n", range(4, 201, 4))
def test_hadamard_codes(n):
    assert_built(n, n // 2, 2, 2 * n - 2)
    assert eswc_bounds(n - 1, n // 2, 2).lower >= n - 1 and eswc_bounds(n - 2, n // 2, 2).lower >= n // 2


@pytest.mark.parametrize(
    "n, d, q",
    [
        (6, 3, 13),
        (5, 3, 14),
        (8, 4, 8),
        (9, 5, 9),
        (12, 4, 3),
        (13, 6, 4),
        (10, 4, 6),
        (20, 6, 2),
        (11, 5, 5),
        (12, 8, 9),
    ],
)
def test_an_average_coset_is_found(n, d, q):
    plan = best_coset(n, d, q)
    words = plan.build().words
    assert len(words) == plan.parameters.points
    plain.assert_large_code(words[:8000], n, d, q)


def test_the_distance_of_a_linear_code_is_sages():
    from sage.coding.linear_code import LinearCode
    from sage.matrix.constructor import matrix

    for n, d, f in (15, 5, 2), (21, 7, 2), (9, 4, 3), (14, 7, 3), (5, 3, 5), (11, 6, 5):
        code = bch_code(n, d, f)
        rows = numpy.hstack([numpy.eye(len(code.A), dtype=int), code.A]).tolist()
        assert code.distance(n) == min(word.hamming_weight() for word in LinearCode(matrix(GF(f), rows)) if word) >= d


@pytest.mark.slow
@pytest.mark.parametrize("count", [40, pytest.param(700, marks=long)])
def test_random_requests_are_built_as_promised(count):
    rng, built = random.Random(count), 0
    while built < count:
        q = rng.choice([rng.randint(2, 6), rng.randint(2, 20), rng.randint(2, 40)])
        n = rng.choice([rng.randint(2, q), rng.randint(2, 30), rng.randint(2, 130)])
        plan = best_code(default_planner(), n, d := rng.randint(1, n), q)
        if (
            q < plan.parameters.points
            and plan.entries() < 3 * 10**6
            and all(p.trials < 10**8 for p in (plan, *plan.parts))
        ):
            assert_built(n, d, q)
            built += 1


def easier(n, d, q):
    """Yield the requests that a step leads to, each with the factor that it may cost."""
    yield from ((request, 1) for request in [(n, d - 1, q), (n + 1, d, q)])
    if n <= q:
        yield from [((n, d, q + 1), 1), ((n - 1, d - 1, q), 1), ((n - 1, d, q - 1), q)]
    elif n % q == 0:
        yield from [((n - 1, d - 1, q), 1), ((n - 1, d, q), q)]
    if q <= 8:
        yield (n, d, 2 * q), 1


@pytest.mark.parametrize(
    "q, longest", [*((q, 14) for q in (2, 3, 6, 10, 15, 16)), *(pytest.param(q, 34, marks=long) for q in range(2, 27))]
)
def test_the_bounds_are_closed(q, longest):
    bounds = cache(eswc_bounds)
    for d, n in combinations_with_replacement(range(1, longest + 1), 2):
        (lower, upper), best = bounds(n, d, q), best_code(default_planner(), n, d, q)
        assert best.parameters.points == lower
        assert max(plan.parameters.points for plan in family_codes(default_planner(), n, d, q)) <= lower <= upper
        for (length, distance, symbols), factor in easier(n, d, q):
            if 1 <= distance <= length and symbols > 1:
                other = bounds(length, distance, symbols)
                assert upper <= other.upper * factor, (n, d, length, distance, symbols)
                # Only shortening a code that is too large to list may leave one that we cannot reach.
                assert lower <= other.lower * factor or (factor > 1 and not best.is_quick), (n, d, length, symbols)


@pytest.mark.parametrize("n, d, q", [(13, 5, 2), (11, 7, 3), (9, 4, 4), (10, 7, 5), (14, 9, 7)])
def test_the_linear_programme_is_sages(n, d, q):
    assert hamming_bound(n, d, q) == delsarte_bound_hamming_space(Integer(n), Integer(d), Integer(q)).floor()


def test_long_codes_have_bounds_from_shortened_programmes():
    assert "Delsarte" in eswc_bounds(42, 20, 3).upper.reason
    assert eswc_bounds(100, 4, 2).upper <= comb(100, 50) // 40
    assert all(eswc_bounds(n, 10, 2).upper <= eswc_bounds(n + 1, 10, 2).upper for n in (39, 40, 41, 79, 80, 81, 82))


def test_a_large_code_is_verified_by_its_structure():
    code = optimal_eswc(12, 8, 12)
    assert "least number of moved points" in code.explain() and code.minimum_distance() == 8
    assert "the linear code's" in best_eswc(6, 3, 25).explain()
    assert "verified by structure" not in optimal_eswc(11, 8, 11).explain()


@pytest.mark.sweep
@pytest.mark.parametrize(
    "n, d, q", [(12, 8, 12), (7, 4, 17), (11, 5, 11), (32, 29, 32), (80, 42, 4), (6, 3, 16), (11, 7, 12)]
)
def test_structure_does_not_pass_a_wrong_code(n, d, q):
    plan = best_code(default_planner(), n, d, q)
    assert plan.by_structure

    def spoiled(change):
        def make(*parts):
            return Table(change(plan.make(*parts).words.copy()), q)

        return replace(plan, make=make)

    def with_a_constant_word(words):
        words[777] = 0
        return words

    def with_a_repeat(words):
        words[777] = words[0]
        return words

    too_good = replace(plan, parameters=plan.parameters._replace(lambd=plan.parameters.lambd - 3))
    for wrong in (too_good, *map(spoiled, (with_a_constant_word, with_a_repeat, lambda words: words[1:]))):
        with pytest.raises(InvalidDesignError):
            verified(wrong)


@pytest.mark.slow
def test_a_saved_large_code_opens_and_a_spoilt_one_is_found_out(tmp_path):
    code = best_eswc(7, 3, 12)
    code.save(tmp_path / "code.json")
    assert (loaded := load_design(tmp_path / "code.json")).index() == 4 and loaded.code() == code
    words = code.words().copy()
    words[70000, :6] = words[50000, :6]
    assert BlockCode(words, 12, check=False).minimum_distance() == (words[70000, 6] != words[50000, 6])


@pytest.mark.parametrize("seed", range(12))
def test_the_distance_of_many_short_words(seed):
    rng = numpy.random.default_rng(seed)
    n, q = rng.integers(3, 8), rng.choice([5, 40, 3000])
    words = rng.permutation(numpy.unique(rng.integers(q, size=(1500, n)), axis=0))
    distances = (words[:, None] != words).sum(axis=2)[numpy.triu_indices(len(words), 1)]
    assert BlockCode(words, q).minimum_distance() == distances.min()


def test_a_code_too_large_to_list_has_its_bound_and_smaller_codes():
    assert eswc_bounds(24, 16, 24).lower == 244823040
    with pytest.raises(TooLargeError, match="code of 6227020800 words is too large to list"):
        optimal_eswc(13, 2, 13)
    plain.assert_large_code(gbtp(2000, 24, 24, 8).code().words(), 24, 16, 24)
    plain.assert_large_code(gbtp(5000, 16, 16, 12).code().words(), 16, 4, 16)


def test_a_search_under_a_group_of_ones_own():
    import sage.libs.gap.element  # noqa: F401
    from sage.groups.perm_gps.permgroup_named import CyclicPermutationGroup

    for n, d, q, size, group in [
        (8, 5, 8, 616, {"symbols": [[2, 1, 4, 3, 6, 5, 8, 7], "(2,3,5,4,7,8,6)"]}),
        (7, 4, 2, 7, {"positions": CyclicPermutationGroup(7)}),
        (6, 4, 3, 15, {}),
        (4, 3, 10, 90, {"symbols": "(1,2,3,4,5,6,7,8,9)"}),
        (
            23,
            12,
            2,
            23,
            {"positions": ["(" + ",".join(map(str, range(1, 24))) + ")", [2 * x % 23 + 1 for x in range(23)]]},
        ),
        (5, 4, 5, 20, {"positions": ["(1,2,3,4,5)"], "symbols": ["(1,2,3,4,5)"], "together": True}),
    ]:
        code = find_eswc(n, d, q, **group, size=size, time_limit=120, workers=1)
        assert len(code) >= size
        plain.assert_code(code.words(), n, d, q)


def test_a_search_says_what_it_did_not_find(cli):
    with pytest.raises(SearchTimeoutError, match="proves nothing") as error:
        find_eswc(6, 5, 6, size=19, time_limit=0.3, workers=1)
    plain.assert_code(error.value.nearest.words(), 6, 5, 6)
    with pytest.raises(EmptySetError, match="at most 30"):
        find_eswc(6, 5, 6, size=31)
    with pytest.raises(EmptySetError, match="has this group"):
        find_eswc(6, 5, 6, symbols="(1,2)")
    with pytest.raises(TooLargeError, match="order up to"):
        find_eswc(60, 50, 60, symbols=["(1,2)", [*range(2, 61), 1]])
    result = cli("search", "code", 6, 5, 6, "--size", 19, "--time-limit", 0.3, "--workers", 1)
    assert result.status == 1 and result.out.startswith("word")
    for wrong in "(1,2", "(1,1)", "(0,1)", "(1,7)":
        result = cli("search", "code", 6, 5, 6, "--symbols", wrong)
        assert result.status == 2 and wrong in result.err


@pytest.mark.sweep
@pytest.mark.parametrize(
    "n, d, q",
    [
        *[(13, 3, 6), (16, 4, 16), (18, 4, 6), (24, 16, 24), (40, 1, 2), (200, 60, 2)],
        *(pytest.param(*large, marks=pytest.mark.long) for large in [(3, 2, 30000), (100, 2, 1000), (1000, 300, 3)]),
    ],
)
def test_a_part_of_a_code_that_is_too_large(n, d, q):
    code, best = best_eswc(n, d, q), eswc_bounds(n, d, q).lower
    assert 2048 < len(code) <= best
    assert len(code) == best or (f"part: our best has {best!r}" in repr(code) and repr(best) in code.explain())
    words = code.words()
    plain.assert_code(words[:: len(words) // 20], n, d, q)
    for x in (0, len(words) // 2, len(words) - 1):
        assert numpy.sort((words != words[x]).sum(axis=1))[1] >= d


def test_parts_follow_the_limit_and_the_commands_say_so(cli, monkeypatch):
    monkeypatch.setenv("SAGE_GBTP_MAX_ENTRIES", "20000")
    code = best_eswc(8, 2, 8)
    plain.assert_large_code(code.words(), 8, 2, 8)
    assert 336 <= len(code) <= 2500 and repr(pickle.loads(pickle.dumps(code))).endswith("our best has 40320)")
    assert "only a part" in best_eswc(8, 2, 8, explain_construction=True)
    for words in (["code", 8, 2, 8, "--best"], ["simulate", "8,2,8", "-p", 0.1, "--words", 5, "--workers", 1]):
        result = cli(*words)
        assert result.status == 0 and "only a part: our best has 40320" in result.err
    refused = cli("code", 8, 2, 8)
    assert refused.status == 2 and "add --best" in refused.err
    (choice,) = choose_codes(101, 102, 1, 1)  # the best code of length 3 has 10100 words
    assert (choice.n, choice.d) == (3, 2) and len(choice.code()) == choice.size >= 102


def test_a_refusal_says_why_it_speaks_of_a_larger_table():
    with pytest.raises(TooLargeError, match=r"GBTP_10\(\d+, 6 x 13\) is made from the"):
        best_code(default_planner(), 13, 3, 6).build()
