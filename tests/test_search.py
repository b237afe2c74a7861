"""The searches: results, repeatability, time limits, interruptions and clusters."""

import importlib.util
import sys
from pathlib import Path

import numpy as np
import pytest
from sage.categories.sets_cat import EmptySetError
from sage.combinat.designs.resolvable_bibd import kirkman_triple_system
from sage.groups.perm_gps.permgroup import PermutationGroup

import sage_gbtp
from sage_gbtp import (
    GBTD,
    InvalidDesignError,
    PowerLineChannel,
    SearchTimeoutError,
    balance,
    find_frgbtd,
    find_gbtd,
    find_gbtp,
    find_optimal_eswc,
    frgbtd,
    gbtd,
    optimal_eswc,
)
from sage_gbtp.core.parameters import verify
from sage_gbtp.core.table import Table
from sage_gbtp.search.classification.exhaustive import find_code
from sage_gbtp.search.engine.annealing import Aim, Freedom, Habits, annealed
from sage_gbtp.search.engine.tallies import NONE, Pairs, Rounds, Visits
from sage_gbtp.search.starters.attempts import attempt, first_starter
from sage_gbtp.search.workers import Pool
from sage_gbtp.starters.catalogue import KINDS, make_form
from sage_gbtp.starters.stored import stored

import plain

COMMAND = [sys.executable, "-m", "sage_gbtp"]


@pytest.mark.parametrize("m", [7, 9, 11, 13, 17, 25, 35])
def test_balancing_sages_kirkman_systems(m):
    system = kirkman_triple_system(3 * m)
    design = balance(system, time_limit=600)
    assert isinstance(design, GBTD) and design.blocks() == system.blocks()
    plain.assert_gbtd(design.array(), 3, m)


def test_balancing_keeps_the_rounds_and_may_add_rows():
    rounds = [[("x", c), *(((c + i) % 9, (c - i) % 9) for i in range(1, 5))] for c in range(9)]
    design = balance(rounds, 6, time_limit=600)
    plain.assert_packing(design.array())
    assert design.dimensions() == (6, 9) and design == balance(rounds, 6, time_limit=600)
    for column, games in zip(zip(*design.array()), rounds):
        assert set(map(frozenset, filter(None, column))) == set(map(frozenset, games))


def test_balancing_that_fails_carries_the_nearest_array():
    with pytest.raises(SearchTimeoutError, match="uneven") as caught:
        balance(kirkman_triple_system(99), time_limit=1e-6)
    assert caught.value.nearest.is_t_design(2, 99, 3, 1) and type(caught.value.nearest).__name__ == "BlockArray"
    with pytest.raises(EmptySetError, match="at most 14 of the 15") as caught:
        balance(kirkman_triple_system(15))
    assert caught.value.nearest.dimensions() == (5, 7)
    with pytest.raises(InvalidDesignError, match="missing from column 1"):
        balance([[(1, 2), (3, 4)], [(1, 3)]])


@pytest.mark.parametrize("m", [12, 13])
def test_the_open_packings_are_found(m):
    plain.assert_one_triple_packing(find_gbtp(2 * m + 1, m, 2 * m - 3, workers=1, time_limit=600).array(), m)


def test_a_seed_gives_one_result_for_any_number_of_workers():
    first, again, other = (find_gbtd(3, 17, seed=s, workers=w, time_limit=600) for s, w in ((0, 1), (0, 3), (50, 2)))
    assert first == again != other
    plain.assert_gbtd(first.array(), 3, 17)


def test_a_find_extends_the_catalogue():
    assert frgbtd(3, [12] * 19, 2, existence=True) is not True
    frame = find_frgbtd(3, 3, 19, 2, workers=1, time_limit=600)
    plain.assert_frame(frgbtd(3, [12] * 19, 2, ingredients=[frame]), 3, [12] * 19, 2)


def test_giving_up_is_unknown_and_impossible_is_refused():
    with pytest.raises(SearchTimeoutError, match="unknown; to go on, start from seed"):
        find_gbtd(6, 18, 5, time_limit=0.2)
    with pytest.raises(SearchTimeoutError, match="unknown"):
        find_optimal_eswc(7, 6, 5, time_limit=1e-3, workers=1)
    with pytest.raises(EmptySetError):
        find_gbtd(3, 5)
    with pytest.raises(TypeError, match="'sed' is no option"):
        find_gbtd(3, 7, sed=1)
    with pytest.raises(ValueError, match="at most 2000 points"):
        find_gbtd(3, 999)


def starters_to_find():
    """Yield the four smallest stored starters of each kind that a search has found; all but the first are long."""
    entries = sorted(stored().values(), key=lambda entry: len(entry.cells) * max(entry.numbers))
    for kind in KINDS:
        own = [entry for entry in entries if entry.form == kind.name and entry.seed is not None]
        for i, entry in enumerate(own[:4]):
            yield pytest.param(entry, marks=[pytest.mark.long] if i else [], id=str(entry.parameters))


@pytest.mark.parametrize("entry", list(starters_to_find()))
def test_a_search_finds_the_like_of_a_stored_starter(entry):
    found, _ = first_starter([(entry.form, entry.numbers)], entry.seed, 3600, Pool(), special=entry.parameters.special)
    verify(found.table(), entry.parameters)


Z7, Z7_TWICE = (PermutationGroup([[tuple(range(i, i + 7)) for i in range(1, end, 7)]]) for end in (36, 43))


def uncompiled(module):
    spec = importlib.util.spec_from_file_location("uncompiled", Path(sage_gbtp.__file__).parent / f"{module}.py")
    source = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(source)
    return source


@pytest.mark.filterwarnings("error")
def test_the_kernels_give_the_same_results_without_a_compiler(monkeypatch):
    words = np.repeat([[0], [0], [0], [0], [1], [1], [1], [1], [-1]], 5, axis=1)
    doubles = Rounds(Table(words, 2), np.indices(words.shape)[0] % 2 * (words >= 0), 2)
    tallies = Pairs(0, 1, opponents=False), Pairs(1, 1, partners=False), Visits([0, 1, NONE], 2, 2, at_venues=True)
    aims = [Aim([tally]) for tally in tallies]

    def results():
        code = optimal_eswc(10, 9, 7)
        heard = PowerLineChannel(code, p_narrowband=0.5, p_insertion=0.2, seed=0).transmit_batch(code.words())
        return (
            first_starter([("cyclic", (3, 6))], 0, 600, Pool()),
            [design.canonical_form() for design in (gbtd(3, 7), frgbtd(2, [2] * 4))],
            attempt(make_form("affine-frame", (3, 5, 2)), 0),
            find_gbtd(3, 7, group=Z7, seed=3, workers=1, time_limit=600).array(),
            find_gbtd(3, 7, 2, group=Z7_TWICE, seed=3, workers=1, time_limit=600).array(),
            annealed(
                doubles, aims, Freedom(), Habits(20, 80, 5), [9.0], 3000, 0, lambda: False
            ).of_sides.words.tolist(),
            frgbtd(3, [6] * 5).index(),
            gbtd(4, 5, 3).row_counts().tolist(),
            [part.tolist() for part in code.decoder().decode_batch(heard, ties=True)],
            [find_code((4, 3, 3, size), 600, Pool()) for size in (6, 7)],
        )

    compiled = results()
    monkeypatch.setitem(sys.modules, "sage_gbtp.search.engine._walk", uncompiled("search/engine/_walk"))
    monkeypatch.setattr("sage_gbtp.core.equivalence.refinement.Viewer", uncompiled("core/equivalence/_refining").Viewer)
    monkeypatch.setattr("sage_gbtp.core.counts._counting", uncompiled("core/_counting"))
    monkeypatch.setattr("sage_gbtp.codes.decoder._scoring", uncompiled("codes/_scoring"))
    monkeypatch.setattr("sage_gbtp.search.starters.regular_blocks.Cover", uncompiled("search/engine/_cover").Cover)
    monkeypatch.setattr("sage_gbtp.search.engine.annealing.Annealer", uncompiled("search/engine/_annealing").Annealer)
    monkeypatch.setattr("sage_gbtp.search.engine.problem.Kernel", uncompiled("search/engine/_kernel").Kernel)
    monkeypatch.setattr(
        "sage_gbtp.search.classification.exhaustive.Extender", uncompiled("search/classification/_cliques").Extender
    )
    assert results() == compiled and compiled[0][0]
