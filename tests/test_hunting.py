"""The search for codes: its kernels and groups against plain versions, and the hunt as its users see it."""

import json
import sys
from itertools import product

import numpy as np
import pytest

from sage_gbtp import SearchTimeoutError, UnreadableFileError, best_eswc, find_eswc, load_design
from sage_gbtp.core.parameters import CodeShape
from sage_gbtp.core.permutation_groups import Chain
from sage_gbtp.search.codes import heavy_unions, hunting, random_groups
from sage_gbtp.search.codes._sweeping import Sweep
from sage_gbtp.search.codes.finds import read_orbits
from sage_gbtp.search.codes.heavy_unions import Orbits
from sage_gbtp.search.codes.random_groups import Groups, pools_for
from sage_gbtp.search.codes.single_words import exchanged, is_within_reach

import plain
from test_search import uncompiled

SHAPES = [(9, 4, 2), (12, 6, 2), (8, 6, 3), (7, 5, 4), (6, 4, 6), (4, 3, 7), (10, 9, 7), (2, 2, 2), (1, 1, 3)]


def never():
    return False


def groups_for(shape, seed):
    return Groups(CodeShape(*shape), pools_for(CodeShape(*shape)), seed)


def orbit(group, word):
    n, images = len(word), set()
    for g in group.tolist():
        images.add(tuple(g[n + word[g.index(j)]] - n for j in range(n)))
    return images


def words_of(orbits):
    return [image for word in orbits.found().words.tolist() for image in orbit(orbits.group, word)]


@pytest.mark.parametrize("shape", [*SHAPES, (24, 10, 2), (16, 12, 10)])
def test_random_groups_are_groups_of_symmetries(shape):
    (n, _, q), groups, orders = shape, groups_for(shape, 0), set()
    for most in [1, 2, *[10, 100, 2000] * 5]:
        group = groups.new(most)
        subgroup = groups.subgroup(group)
        for generators, elements in group, subgroup:
            assert sorted(elements.tolist()) == sorted(Chain(generators, n + q).elements().tolist())
            assert (elements[:, :n] < n).all() and len(elements) <= most
        assert set(map(bytes, subgroup.elements)) <= set(map(bytes, group.elements))
        assert len(subgroup.elements) < max(len(group.elements), 2)
        orders.add(len(group.elements))
    assert len(orders) > min(n - 1, 4)


@pytest.mark.parametrize("shape, seed", list(product(SHAPES, range(3))))
def test_every_step_keeps_a_code_and_loses_no_word(shape, seed):
    groups = groups_for(shape, seed)
    group = groups.new(40)
    orbits, sizes = Orbits(CodeShape(*shape), group.generators, seed), []
    for share in 1, 0.3, 0:
        orbits.improve(300_000, 10**6, never, share)
        sizes.append(orbits.size)
        assert len(words_of(orbits)) == orbits.size
        plain.assert_code(words_of(orbits), *shape)
    assert sizes == sorted(sizes)
    finer = Orbits(CodeShape(*shape), groups.subgroup(group).generators)
    finer.take(orbits.found().all_words(orbits.group))
    assert sorted(words_of(finer)) == sorted(words_of(orbits))


def test_single_words_fill_the_holes_of_a_code():
    shape, golay = CodeShape(24, 8, 2), best_eswc(24, 8, 2).words()
    hunt = hunting.Hunt(shape, len(golay), {})
    hunt.keep(heavy_unions.without_symmetry(shape, golay[3:]), False)
    for seed in range(200):
        hunt.learn(hunting.finish(hunt, (seed,), never))
        if hunt.best.size == len(golay):
            break
    assert sorted(hunt.best.words.tolist()) == sorted(golay.tolist())


def some_words(n, d, seed):
    """Return a few words of one weight, from our best code with its positions shuffled."""
    words = best_eswc(n, d, 2).words()
    words = words[words.sum(axis=1) == words[0].sum()]
    return np.random.default_rng(seed).permutation(words[: seed + 1], axis=1)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("n, d", [(4, 4), (9, 4), (12, 4), (13, 6), (16, 6), (15, 8), (18, 10)])
def test_exchanging_words_keeps_a_code_and_loses_no_word(n, d, seed):
    words = some_words(n, d, seed)
    assert is_within_reach(CodeShape(n, d, 2), words) and exchanged(words, d, 30, seed, lambda: True) is words
    result = exchanged(words, d, 30, seed, never)
    plain.assert_code(result, n, d, 2)
    assert len(words) <= len(result) <= 30 and (len(result) > len(words) or n == d)


def random_graph(seed):
    upper = np.triu(np.random.default_rng(seed).random((14, 14)) < 0.3, 1)
    graph = upper | upper.T
    return graph, np.cumsum([0, *graph.sum(axis=1)], dtype=np.intc), np.nonzero(graph)[1].astype(np.intc)


@pytest.mark.parametrize("seed", range(10))
def test_sweeps_find_a_largest_independent_set(seed):
    graph, *lists = random_graph(seed)
    sets = np.array(list(product((0, 1), repeat=len(graph))))
    sweep = Sweep(*lists, 1, len(graph), seed)
    sweep.run(10**6)
    best = np.asarray(sweep.best).astype(int)
    assert best @ graph @ best == 0 and best.sum() == sets[(sets @ graph * sets).sum(axis=1) == 0].sum(axis=1).max()


@pytest.mark.filterwarnings("error")
def test_a_sweep_gives_the_same_set_without_a_compiler(monkeypatch):
    def result(kind):
        sweep = kind(*random_graph(0)[1:], 1, 14, 5)
        sweep.run(10**5)
        return list(sweep.best), sweep.work

    compiled = result(Sweep)
    monkeypatch.setitem(sys.modules, "sage_gbtp.search.engine._walk", uncompiled("search/engine/_walk"))
    assert result(uncompiled("search/codes/_sweeping").Sweep) == compiled


@pytest.mark.parametrize("workers", [1, pytest.param(2, marks=pytest.mark.slow)])
def test_a_lengthened_code_is_filled_by_the_first_job(monkeypatch, tmp_path, workers):
    monkeypatch.setattr("sage_gbtp.search.codes.orbit_unions.catalogue_best", lambda _: ())
    code = find_eswc(23, 6, 2, improve=True, size=3400, into=tmp_path, workers=workers, time_limit=600)
    assert len(code) >= 3400 and next(read_orbits(tmp_path / "ESWC-23-6-2.orbits"))[2] == 1
    plain.assert_large_code(code.words(), 23, 6, 2)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("shape", [(9, 4, 2), (17, 15, 16)])
def test_the_kernels_give_the_same_results_without_a_compiler(monkeypatch, shape):
    def result():
        orbits = Orbits(CodeShape(*shape), groups_for(shape, 2).new(4).generators, 1)
        for share in 1, 0.5:
            orbits.improve(60_000, 1000, never, share)
        return orbits.generators.tolist(), orbits.found().words.tolist(), orbits.action.work

    compiled = result()
    for name in "engine/_walk", "codes/_orbit_tests":
        monkeypatch.setitem(sys.modules, f"sage_gbtp.search.{name.replace('/', '.')}", uncompiled(f"search/{name}"))
    for name in "_orbit_tests", "_gathering", "_tabu", "_small_groups":
        for key, value in vars(uncompiled(f"search/codes/{name}")).items():
            for user in (heavy_unions, random_groups) if callable(value) else ():
                if hasattr(user, key):
                    monkeypatch.setattr(user, key, value)
    assert result() == compiled and compiled[1]


@pytest.mark.sweep
@pytest.mark.parametrize(
    "n, d, q, size",
    [(12, 4, 2, 132), (18, 10, 3, 153), (16, 12, 4, 60), (16, 15, 10, 20), (6, 3, 13, 9360), (40, 39, 37, 38)],
)
def test_a_hunt_from_nothing(n, d, q, size):
    code = find_eswc(n, d, q, size=size, time_limit=600, workers=1)
    assert len(code) >= size
    plain.assert_large_code(code.words(), n, d, q)


def test_one_worker_repeats_a_hunt():
    first, second = (find_eswc(14, 6, 2, size=42, seed=5, time_limit=600, workers=1) for _ in "12")
    assert first.words().tolist() == second.words().tolist()


def test_a_hunt_keeps_its_best_in_a_folder_and_goes_on_from_it(tmp_path):
    path, options = tmp_path / "new" / "ESWC-16-6-2.orbits", {"into": tmp_path / "new", "workers": 1, "time_limit": 600}
    first = find_eswc(16, 6, 2, size=30, **options)
    jobs = next(read_orbits(path))[2]
    assert find_eswc(16, 6, 2, size=2, **options) == first == load_design(path.with_suffix(".json")).code()
    assert next(read_orbits(path))[2] == jobs > 0
    assert len(find_eswc(16, 6, 2, size=112, **options)) == next(read_orbits(path))[0].size >= 112
    kept = path.with_suffix(".json").read_bytes()
    assert len(find_eswc(16, 6, 2, positions="()", size=5, **options)) < 112 <= next(read_orbits(path))[0].size
    assert path.with_suffix(".json").read_bytes() == kept
    path.unlink()
    assert len(find_eswc(16, 6, 2, size=2, **options)) >= 112


def test_an_interrupted_hunt_has_kept_its_best(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("sage_gbtp.search.codes.orbit_unions.ROUND", [hunting.explore, interrupt])
    with pytest.raises(KeyboardInterrupt):
        find_eswc(38, 36, 38, into=tmp_path, workers=1, time_limit=600)
    plain.assert_large_code(next(read_orbits(tmp_path / "ESWC-38-36-38.orbits"))[0].table().words, 38, 36, 38)


@pytest.mark.parametrize(
    "change",
    [
        *({"size": size} for size in (8, "7", -1)),
        *({"words": words} for words in ([], ["1111000"], ["110100"], ["1101002"], ["11?1000"], [7], "1101000")),
        *({"group": group} for group in (["1234560"], ["1234566 01"], ["1234560 0"], ["1234560 01", "1023456 01"])),
        *({"code": code} for code in ([7, 4], [7, 5, 2], [7, 3, 2], [7.0, 4, 2], None)),
        {"jobs": -1},
        {"colour": 1},
    ],
    ids=str,
)
def test_a_spoilt_file_is_refused_and_left(tmp_path, change):
    line, path = {"code": [7, 4, 2], "size": 7, "group": ["1234560 01"], "words": ["1101000"]}, "ESWC-7-4-2.orbits"
    (tmp_path / path).write_text(json.dumps(line))
    assert len(find_eswc(7, 4, 2, into=tmp_path, workers=1)) == 7
    (tmp_path / path).write_text(text := json.dumps(line | change))
    with pytest.raises((UnreadableFileError, ValueError), match=path):
        find_eswc(7, 4, 2, into=tmp_path, workers=1)
    assert (tmp_path / path).read_text() == text


def test_a_hunt_may_start_from_our_best_code():
    for request in (20, 6, 2), (22, 8, 2), (4, 4, 2), (5, 4, 7), (7, 6, 5):
        size = len(best_eswc(*request))
        assert len(find_eswc(*request, improve=True, size=size, time_limit=0.001, workers=1)) == size
    with pytest.raises(ValueError, match="give none"):
        find_eswc(7, 4, 2, positions="(1,2)", improve=True)
    with pytest.raises(SearchTimeoutError, match="proves nothing") as error:
        find_eswc(20, 6, 2, improve=True, size=1400, time_limit=0.2, workers=1)
    assert len(error.value.nearest) >= 944


def test_the_command_takes_ranges(cli, tmp_path):
    result = cli("search", "code", "3..4", "3..4", 4, "--into", "codes", "--workers", 1, "--time-limit", 600)
    assert (result.status, result.out) == (0, "") and "(4,3)_4 equitable symbol weight code of 12 words" in result.err
    assert [len(load_design(path).code()) for path in sorted(tmp_path.glob("codes/*.json"))] == [4, 12, 4]
    for flags, cause in ([], "--into"), (["--into", "codes", "-o", "c.json"], "-o writes one"):
        result = cli("search", "code", "3..4", 3, 4, *flags)
        assert result.status == 2 and cause in result.err
