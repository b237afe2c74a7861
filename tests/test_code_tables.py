"""The codes and bounds that rest on stored tables, the programs that make those, and the tables that we print."""

import importlib
import json
import re
from functools import cache
from itertools import combinations, permutations, product
from math import comb, factorial
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF
from scipy.optimize import linprog

import sage_gbtp.data
from sage_gbtp import best_eswc, eswc_bounds, find_optimal_eswc
from sage_gbtp.constructions.codes import ordered_designs, partitioning
from sage_gbtp.constructions.codes.equitable_words import all_words
from sage_gbtp.constructions.codes.gilbert_codes import gilbert_code, gilbert_size
from sage_gbtp.constructions.codes.linear_codes import bch_code
from sage_gbtp.constructions.codes.permutation_polynomials import (
    distance_by_degree,
    monic_permutations,
    polynomial_permutations,
    trials,
)
from sage_gbtp.constructions.codes.sum_codes import Labelling
from sage_gbtp.core.parameters import Parameters
from sage_gbtp.core.table import InvalidDesignError, Table
from sage_gbtp.data import stored_table
from sage_gbtp.formats.writing.bound_tables import published
from sage_gbtp.planning.codes.code_rules import best_code
from sage_gbtp.planning.codes.code_steps import first_words
from sage_gbtp.planning.codes.coset_rules import sum_codes
from sage_gbtp.planning.codes.seed_rules import partitioned, polynomial_codes
from sage_gbtp.planning.codes.stored_bounds import stored_bounds
from sage_gbtp.planning.codes.subcodes import listable_code
from sage_gbtp.planning.rules import default_planner
from sage_gbtp.planning.verifying import is_listable, verified
from sage_gbtp.search.workers import Deadline
from sage_gbtp.starters.stored_codes import linear_codes

import plain
from test_search import uncompiled

ROOT, long = Path(__file__).parent.parent, pytest.mark.long


@pytest.fixture
def tool(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "tools" / "tables")
    return importlib.import_module


def test_each_stored_file_names_a_command_that_exists():
    text = sage_gbtp.data.__doc__
    files = {path.name for path in Path(sage_gbtp.data.__file__).parent.glob("*.json*")}
    assert files == set(re.findall(r"^``(\w+\.jsonl?)``", text, re.M))
    programs = {path.name for path in ROOT.glob("tools/tables/*.py")} - {"storing.py"}
    assert programs == set(re.findall(r"``([a-z_]+\.py)\b", text))


@pytest.mark.parametrize("q", [5, 9, 13, 25, 29, 81, 101])
def test_conference_codes(q):
    assert eswc_bounds(q, q // 2, 2).lower >= 2 * q
    plain.assert_large_code(best_eswc(q, q // 2, 2).words(), q, q // 2, 2)


@pytest.mark.parametrize("m, search", [(13, "with_a_multiplier"), (23, "of_turyns_type")])
def test_the_search_for_sequences(tool, m, search):
    rows = getattr(tool("sequences"), search)(m)
    assert [int((rows * np.roll(rows, shift, axis=1)).sum()) for shift in range(m)] == [4 * m] + [0] * (m - 1)


@pytest.mark.parametrize(
    "q, degree",
    [(7, 5), (8, 4), (8, 3), (9, 3), (11, 4), pytest.param(8, 6, marks=long), pytest.param(9, 5, marks=long)],
)
def test_permutation_polynomials_are_those_that_sage_finds(q, degree):
    F = GF(q, "w")
    points, lower = list(F), product(F, repeat=degree - 1)
    polynomials = (F["x"]([0, *coefficients, 1]) for coefficients in lower)
    count = sum(all(f(x) for x in points if x) and len(set(map(f, points))) == q for f in polynomials)
    assert len(set(map(bytes, monic_permutations(q, degree)))) == len(monic_permutations(q, degree)) == count


def test_the_polynomials_are_the_same_without_a_compiler(monkeypatch):
    compiled, loops = monic_permutations(9, 5).tolist(), uncompiled("constructions/codes/_permuting").Completions
    monkeypatch.setattr("sage_gbtp.constructions.codes.permutation_polynomials.Completions", loops)
    assert monic_permutations(9, 5).tolist() == compiled


@pytest.mark.parametrize("most", [10**5, pytest.param(2**30, marks=long)])
def test_the_stored_counts_of_polynomials(most):
    """The long run takes every degree that a code uses."""
    used = {(plan.parameters.rows, e + 1) for plan in polynomial_codes() for e in range(plan.parameters.lambd)}
    for order, counts in stored_table("permutation_polynomials").items():
        for e, count in enumerate(counts, 1):
            if trials(q := int(order), e) <= (most if (q, e) in used else 10**5):
                assert len(monic_permutations(q, e)) == count


@pytest.mark.sweep
@pytest.mark.parametrize("q, d, size", [(17, 12, 83504), (23, 18, 279818), (13, 6, 271908), (16, 9, 1052160)])
def test_the_codes_of_polynomials(q, d, size):
    words = polynomial_permutations(q, q - d).words
    assert len(set(map(bytes, words))) == len(words) == size <= len(best_eswc(q, d, q))
    plain.assert_large_code(words[:: size // 3000], q, d, q)
    assert eswc_bounds(q - 1, d - 1, q).lower >= size and eswc_bounds(q - 1, d, q - 1).lower >= size / q


def test_a_polynomial_of_too_high_a_degree_is_found_out():
    words = polynomial_permutations(13, 5).words
    assert distance_by_degree(Table(words, 13)) == 8
    for wrong in monic_permutations(13, 7)[0], words[2], words[1] * 2 % 13:
        assert distance_by_degree(Table(np.vstack([words[0], wrong, words[2:]]), 13)) < 8


@pytest.mark.parametrize("n, q", [(6, 6), (4, 7), (8, 2), (9, 3), (8, 4)])
def test_the_gilbert_varshamov_bound_is_counted_and_met(n, q):
    words = all_words(n, q).words
    for d in range(2, n + 1):
        ball = np.count_nonzero((words != words[0]).sum(axis=1) < d)
        assert gilbert_size(n, d, q) == -(-len(words) // ball)
        plain.assert_large_code(gilbert_code(n, d, q, -(-gilbert_size(n, d, q) // q)).words, n, d, q)


@cache
def derangements(k):
    return k * derangements(k - 1) + (-1) ** k if k else 1


@pytest.mark.parametrize("n", [20, 21, 33, *(pytest.param(n, marks=long) for n in range(4, 50, 2))])
def test_no_permutation_code_is_below_that_bound(n):
    for d in range(2, n + 1):
        assert eswc_bounds(n, d, n).lower * sum(comb(n, k) * derangements(k) for k in range(d)) >= factorial(n)


def test_a_code_that_is_too_slow_to_draw_hides_none_that_can_be_listed():
    assert eswc_bounds(19, 11, 19).lower >= gilbert_size(19, 11, 19) and eswc_bounds(20, 10, 21).lower > 10**8
    for request, released in ((21, 7, 7), 4522753), ((24, 12, 17), 489600), ((15, 7, 16), 1247096):
        plan = listable_code(default_planner(), *request)
        assert plan.parameters.points >= released and is_listable(plan)


@pytest.mark.parametrize("n, d, q", [(26, 24, 17), (70, 63, 7), (20, 8, 13), (40, 30, 8), (100, 80, 9), (5, 3, 8)])
def test_the_first_words_of_a_plan_are_those_of_its_code(n, d, q):
    whole = first_words(best_code(default_planner(), n, d, q), 1000)
    part = first_words(whole, 15)
    assert np.array_equal(part.build().words, whole.build().words[:15]) and part.work <= whole.work
    plain.assert_code(part.build().words, n, d, q)


@pytest.mark.parametrize(
    "v, n, d, q", [(1247096, 64, 31, 17), (489600, 70, 34, 19), (372000, 70, 43, 32), (1048576, 100, 49, 32)]
)
def test_a_better_code_that_is_past_the_limits_still_gives_as_many_words(v, n, d, q):
    plan = default_planner().find(Parameters("GBTP", v, q, n, n - d))
    assert plan.parameters.shape == (v, q, n) and plan.parameters.lambd <= n - d and is_listable(plan)


def test_a_long_build_says_how_far_it_is(monkeypatch, caplog):
    gilbert_code(8, 5, 8, 6)
    assert not caplog.records
    monkeypatch.setattr("sage_gbtp.core.progress.QUIET_SECONDS", 0)
    bch_code(13, 7, 17).coset(17, 500_000), gilbert_code(8, 5, 8, 6)
    for task in "listing a coset", "drawing random words":
        assert re.search(rf"{task}: [1-9]\d* of \d+ words, \d+ s", caplog.text)


@pytest.mark.parametrize("key", stored_table("partitions"))
def test_the_stored_partitions(key):
    m, w = map(int, key.split())
    for weight in w, m - w:
        classes = partitioning.classes(m, weight)
        assert len(set(map(bytes, np.vstack(classes)))) == sum(partitioning.class_sizes(m, weight)) == comb(m, w)
        for words in classes:
            shared = words.astype(float) @ words.T
            assert (shared.diagonal() == weight).all() and np.triu(shared, 1).max() <= weight - 2


@pytest.mark.sweep
@pytest.mark.parametrize("n", [22, *range(4, 22), 23, 24, 25])
def test_the_partitioning_construction(n):
    words = partitioned(n).build().words
    assert len(words) == partitioned(n).parameters.points <= eswc_bounds(n, 4, 2).lower
    assert (words.sum(axis=1) == n // 2).all()
    numbers = words @ 2 ** np.arange(n)
    shadows = np.concatenate([numbers[words[:, j] == 1] - 2**j for j in range(n)])
    assert len(np.unique(shadows)) == len(shadows)


def test_binary_codes_of_distance_4_are_near_the_records():
    assert all(eswc_bounds(n, 4, 2).lower >= 0.9 * published()[n, 4, 2].lower for n in range(6, 31))
    assert all(eswc_bounds(n, 4, 2).lower * (n + 1) >= comb(n, n // 2) for n in range(31, 65))


def test_the_search_for_partitions(tool):
    labels = tool("partitions").partition(8, 4, Deadline(0))
    for label in set(labels):
        plain.assert_code(partitioning.words_of_weight(8, 4)[labels == label], 8, 4, 2)


@pytest.mark.parametrize("seed", range(20))
def test_words_with_one_sum_are_those_of_a_plain_search(seed):
    random = np.random.default_rng(seed)
    n, modulus = int(random.integers(4, 12)), int(2 ** random.uniform(1, 10))
    labelling = Labelling(modulus, random.integers(modulus, size=n).tolist())
    words = np.array(list(product((0, 1), repeat=n)))
    weights, sums = words.sum(axis=1), words @ labelling.labels % modulus
    for total in random.choice(sums[weights == n // 2], 3):
        wanted = words[(weights == n // 2) & (sums == total)].tolist()
        assert sorted(labelling.code(total).words.tolist()) == wanted
        assert labelling.counts(n // 2)[n // 2, total] == len(wanted)
    assert all(labelling.separates(t) == (len(set(sums[weights == t])) == comb(n, t)) for t in (1, 2, 3))


@pytest.mark.parametrize(
    "key", [pytest.param(key, marks=[long] * (entry[0] > 10**5)) for key, entry in stored_table("sum_codes").items()]
)
def test_the_stored_sums(key):
    (n, d, q), (size, _, modulus, labels, total) = map(int, key.split()), stored_table("sum_codes")[key]
    words = Labelling(modulus, labels).code(total).words
    assert len({sum(some) % modulus for some in combinations(labels, d // 2 - 1)}) == comb(n, d // 2 - 1)
    for part in np.array_split(words, size // 10**5 + 1):
        assert (part.sum(axis=1) == n // 2).all() and (part @ labels % modulus == total).all()
    assert len(np.unique(np.packbits(words.astype(bool), axis=1), axis=0)) == size <= eswc_bounds(n, d, q).lower
    plain.assert_large_code(words[:2000], n, d, q)


def test_labels_with_two_equal_sums_are_found_out(monkeypatch):
    labels = [i * i % 401 for i in range(26)]
    size = int(Labelling(401, labels).counts(13)[13, 0])
    table = {"26 6 2": [size, "the squares", 401, labels, 0]}
    monkeypatch.setattr("sage_gbtp.planning.codes.coset_rules.stored_table", lambda _: table)
    with pytest.raises(InvalidDesignError, match="only 2 is sure"):
        verified(next(sum_codes()))


def test_the_search_for_sums(tool):
    program = tool("sum_codes")
    for n, t in (8, 2), (9, 3), (26, 2):
        assert [labelling.separates(t) for _, labelling in program.from_fields(n, t)] == [True, True]
    assert program.best_entry(28, 2, 50000)[0] == 53021 and program.best_entry(28, 2, 53021) is None


def test_the_characters_give_the_programme_of_the_whole_group():
    """Here the inequalities come from the eigenspaces of the class matrices of S_5, with no rule for characters."""
    group = np.array(list(permutations(range(5))))
    quotients = np.argsort(group)[:, group]
    squares = np.take_along_axis(quotients, quotients, axis=2)
    moved, moved_twice = ((x != np.arange(5)).sum(axis=2) for x in (quotients, squares))
    kinds = 6 * moved + moved_twice
    vectors = np.linalg.eigh(np.sqrt(kinds + 2.0))[1].T
    classes = [kinds == kind for kind in np.unique(kinds[moved >= 4])]
    rows = [[-v @ matrix @ v / matrix[0].sum() for matrix in classes] for v in vectors]
    most = 1 - linprog([-1] * len(classes), rows, [1] * len(rows)).fun
    assert int(most + 1e-6) == stored_bounds("permutation_bounds")[5, 4, 5]


@pytest.mark.parametrize("lengths", [range(5, 10), pytest.param(range(10, 14), marks=long)])
def test_the_stored_programmes(tool, lengths):
    for (n, d, _), size in stored_bounds("permutation_bounds").items():
        assert n not in lengths or tool("permutation_bounds").programme_bound(n, d) == size


@pytest.mark.slow
@pytest.mark.parametrize("n", [14, 15, 16])
def test_the_long_programmes_agree_with_floating_point(tool, n):
    program = tool("permutation_bounds")
    shapes = [frozenset(p + i for i, p in enumerate(reversed(shape))) for shape in program.partitions(n, n)]
    for d in range(4, n):
        size = stored_bounds("permutation_bounds")[n, d, n]
        classes = [(1,) * n, *(cycles for cycles in program.partitions(n, n) if n - cycles.count(1) >= d)]
        table = np.array([[program.character(beads, cycles) for cycles in classes] for beads in shapes], dtype=float)
        dual = linprog(table[:, 0], table[:, 1:].T, [-1] * (len(classes) - 1))
        assert 1 + dual.fun == pytest.approx(size, rel=1e-4, abs=1)


@pytest.mark.parametrize(
    "n, d, q, most", [(7, 4, 7, 543), (8, 5, 8, 926), (6, 4, 7, 543), (5, 2, 2, 10), (6, 4, 3, 15), (11, 2, 2, 462)]
)
def test_upper_bounds(n, d, q, most):
    assert eswc_bounds(n, d, q).lower <= eswc_bounds(n, d, q).upper <= most


def test_the_programme_carries_to_more_symbols():
    assert eswc_bounds(17, 6, 17).upper <= 17 * eswc_bounds(16, 6, 16).upper < factorial(17) // factorial(5)


@pytest.mark.slow
@pytest.mark.parametrize("request_", stored_bounds("optimal_sizes"), ids=str)
def test_the_stored_optimal_sizes(request_):
    size = stored_bounds("optimal_sizes")[request_]
    assert len(find_optimal_eswc(*request_, workers=1)) == size and tuple(eswc_bounds(*request_)) == (size, size)


def test_the_search_for_linear_codes(tool):
    program = tool("linear_codes")
    found = program.best_codes(3, 11)
    assert [12, 6, 6] in [line["code"] for line in found] and not any(map(program.is_a_gain, found))


@pytest.mark.parametrize("seed", range(5))
def test_the_richest_binary_coset_is_that_of_a_plain_count(tool, seed):
    random = np.random.default_rng(seed)
    A = random.integers(2, size=(k := 3 + seed, 5))
    words = np.array([word for word in product((0, 1), repeat=k + 5) if sum(word) == (k + 5) // 2])
    syndromes = [tuple(x) for x in ((words[:, :k] @ A + words[:, k:]) % 2).tolist()]
    assert syndromes.count(tuple(tool("linear_codes").commonest_syndrome(A))) == max(map(syndromes.count, syndromes))


def test_the_search_for_rich_cosets(tool, monkeypatch):
    program, golay = tool("linear_codes"), next(stored for stored in linear_codes() if stored.code == [24, 12, 8])
    assert program.rich_coset(golay) is None
    monkeypatch.setattr(program, "eswc_bounds", lambda n, *_: SimpleNamespace(lower=2576 if n == 24 else 0))
    size, word = program.rich_coset(golay)
    assert (size, len(word)) == (1288, 23)


@pytest.mark.slow
def test_the_search_for_ordered_designs(tool, monkeypatch):
    monkeypatch.setattr(ordered_designs, "last_symbols", lambda: {11: tool("ordered_designs").last_symbols(11)})
    plain.assert_large_code(ordered_designs.affine_design(11).words, 4, 2, 11)


def test_the_search_for_difference_families(tool, monkeypatch):
    monkeypatch.setattr(program := tool("families"), "MAX_ROWS", 200)
    for k in 4, 5, 9:
        assert program.orders(k) == [q for q in stored_table("families")[str(k)] if q <= 200]


def test_a_table_is_extended_in_order(tool, tmp_path, monkeypatch):
    monkeypatch.setattr(storing := tool("storing"), "DATA", tmp_path)
    storing.extend("sizes", {"10 2": [1, 2]}), storing.extend("sizes", {"9 3": 4})
    assert (tmp_path / "sizes.json").read_text() == '{"9 3":4,\n"10 2":[1,2]}\n'


def test_the_searches_for_seasons(tool):
    courts = tool("seasons").cyclic_whist(13)["base"]
    partners = [(x - y) % 13 for a, b, c, d in courts for x, y in ((a, b), (b, a), (c, d), (d, c))]
    opponents = [sign * (x - y) % 13 for court in courts for x in court[:2] for y in court[2:] for sign in (1, -1)]
    assert sorted(partners) == sorted(sum(courts, [])) == [*range(1, 13)] and sorted(opponents) == sorted(partners * 2)
    venues = tool("seasons").circle_venues(10)
    assert len(venues) == 9 and all(sorted(row) == [*range(5)] for row in venues)


def test_no_bound_crosses_a_published_one_and_the_manual_names_our_larger_codes():
    beyond = (ROOT / "doc" / "beyond.rst").read_text("utf-8")
    for (n, d, q), record in published().items():
        if q == 2 or n < 20:
            lower, upper = eswc_bounds(n, d, q)
            assert (record.lower or 0) <= upper and lower <= (record.upper or upper)
            if record.lower and record.lower < lower < 10**5:
                weights = np.bincount(best_eswc(n, d, q).words().sum(axis=1))
                assert weights.max() <= record.lower or f"`A({n},{d},{n // 2})`" in beyond, (n, d)


def test_the_list_of_bounds_has_all_digits_and_ends_where_asked(cli):
    request = ["table", "bounds", "--n", 120, "--d", 2, "--q", 2, "--format", "json"]
    assert cli(*request).json()[0]["lower"] == str(comb(120, 60))
    assert cli(*request, "--numbers").json() == [
        {key: int(text) if text.isdecimal() else text for key, text in cli(*request).json()[0].items()}
    ]
    for flags, last in (["--up-to", 12], 12), (["--n", "4..9", "--up-to", 5], 5), (["--permutations", "--up-to", 8], 8):
        assert max(line["n"] for line in cli("table", "bounds", *flags, "--format", "json", "--numbers").json()) == last
    assert len(cli("table", "bounds", "--n", 3000, "--d", 1, "--q", 100).out) > 10_000
    assert [cli("table", *words).status for words in (["--numbers"], ["records", "--q", 2])] == [2, 2]


def test_the_grid_has_the_bounds_with_letters_that_the_manual_explains(cli):
    manual = (ROOT / "doc" / "bounds.rst").read_text("utf-8")
    for flags in (
        ["--q", 2, "--n", "8..32", "--d", "4..14", "--step", 2],
        ["--permutations", "--q", "6..17", "--d", "4..9"],
    ):
        for line in json.loads(cli("table", "grid", *flags, "--format", "json").out):
            n, q = int(line.pop("n")), int(line.pop("q"))
            for d, cell in ((int(key[4:]), cell) for key, cell in line.items() if cell):
                lower, upper, letters, other = re.fullmatch(
                    r"(\d+)(?:-(\d+))? ([A-Z][a-z])(?: \[(\d+)])?", cell
                ).groups()
                assert (int(lower), int(upper or lower)) == tuple(eswc_bounds(n, d, q))
                assert all(f"\n{letter}  " in manual for letter in letters)
                record = published().get((n, d, q))
                assert int(other or lower) == ((record and record.lower) or int(lower))
