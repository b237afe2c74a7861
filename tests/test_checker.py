"""The checker rejects damaged arrays of every kind, and agrees with the plain one."""

import random
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_gbtp import DRTD, GBTD, GBTP, IGBTP, FrGBTD, InvalidDesignError, drtd, frgbtd, gbtd, gbtp, igbtp
from sage_gbtp.core import counts
from sage_gbtp.core.table import Table

import plain

KINDS = {
    "GBTD": (lambda: gbtd(3, 7), 1, 3, GBTD),
    "GBTD of index 3": (lambda: gbtd(4, 5, 3), 3, 4, lambda array: GBTD(array, 3)),
    "GBTP": (lambda: gbtp(15, 7, 11), 1, None, GBTP),
    "IGBTP": (lambda: igbtp(29, 14, 25, (9, 4, 5)), 1, None, IGBTP),
    "frame": (lambda: frgbtd(3, [6] * 5), 1, 3, FrGBTD),
    "frame of index 2": (lambda: frgbtd(3, [3] * 6, 2), 2, 3, lambda array: FrGBTD(array, 2)),
    "DRTD": (lambda: drtd(3, 5), 1, 3, DRTD),
}


def damage(array, how, rng):
    j, (r, s) = rng.randrange(len(array[0])), rng.sample(range(len(array)), 2)
    a, b = array[r][j], array[s][j]
    if how == "swap cells":
        array[r][j], array[s][j] = b, a
    elif how == "swap points" and a and b:
        a[0], b[0] = b[0], a[0]
    elif how == "move" and a:
        b.append(a.pop())
    elif how == "drop" and a:
        a.pop()
    elif how == "repeat" and a:
        b.append(a[0])
    elif how == "stranger":
        a.append(1000)
    elif how == "copy column":
        for row in array:
            row[j] = list(row[j - 1])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("how", ["swap cells", "swap points", "move", "drop", "repeat", "stranger", "copy column"])
def test_damage_is_judged_as_the_plain_checker_judges_it(kind, how):
    make, lambd, k, cls = KINDS[kind]
    design, rejected = make(), 0
    for seed in range(20):
        array = [[list(cell) for cell in row] for row in design.array()]
        damage(array, how, random.Random(seed))
        try:
            plain.assert_packing(array, lambd, plain.holes_of(design), k)
        except AssertionError:
            rejected += 1
            with pytest.raises(InvalidDesignError):
                cls(array)
        else:
            assert cls(array).dimensions() == design.dimensions()
    assert rejected >= 5


@pytest.mark.parametrize(
    "array, message",
    [
        ([[[1, 2], [1, 2]], [[3], [2, 3]]], "point 2 occurs twice in column 1, in rows 0 and 1"),
        ([[["a", "b"], ["a"]], [["c"], ["b"]]], "point 'c' is missing from column 1"),
        ([[[1], [1], [1]], [[2], [2], [2]]], "point 1 occurs 3 times in row 0; 1 or 2 are allowed"),
        (
            [[[1, 2], []], [[], [1, 2]]],
            "points 1 and 2 meet 2 times, in columns 0, 1; a pair must meet at most once",
        ),
        ([[[1], [1]], [[2]]], "row 1 of array has 1 cells, but row 0 has 2"),
        ([[[], None]], "array holds no point"),
    ],
)
def test_a_fault_names_the_place_and_the_rule(array, message):
    with pytest.raises(InvalidDesignError, match=message):
        GBTP(array)


def test_a_gap_in_a_frame_is_named_although_the_groups_are_inferred():
    array = frgbtd(3, [6] * 5).array()
    lost, *array[0][1] = array[0][1]
    with pytest.raises(InvalidDesignError, match=f"point {lost} is missing from column 1"):
        FrGBTD(array)


def test_a_wrong_hole_is_rejected():
    design = igbtp(29, 14, 25, (9, 4, 5))
    points, rows, columns = design.holes()[0]
    assert IGBTP(design.array(), hole=points) == IGBTP(design.array(), hole=(points, rows, columns)) == design
    for hole in [
        (points[1:], rows, columns),
        (points, rows[1:], columns),
        (points, rows, [*columns, 99]),
        ["z"],
    ]:
        with pytest.raises(InvalidDesignError):
            IGBTP(design.array(), hole=hole)


def test_a_packing_is_no_design_and_a_design_has_one_index():
    with pytest.raises(InvalidDesignError, match="points for a block size"):
        GBTD(gbtp(15, 7, 11).array())
    with pytest.raises(InvalidDesignError, match="columns, not 10"):
        GBTD(gbtd(3, 7).array(), 2)


@given(st.integers(1, 40), st.integers(1, 6), st.integers(1, 7), st.randoms(use_true_random=False))
def test_counts_agree_with_the_plain_checker(v, m, n, rng):
    words = [[rng.randrange(-1, m) for _ in range(n)] for _ in range(v)]
    array, table = plain.array_of(words, m), Table(words, m)
    expected = Counter(plain.pair_counts(array).values())
    expected[0] = v * (v - 1) // 2 - sum(expected.values())
    assert counts.meetings(table).pairs == +expected
    assert counts.cell_sizes(table).tolist() == [list(map(len, row)) for row in array]
    assert counts.row_counts(table).tolist() == [[word.count(r) for r in range(m)] for word in words]


@pytest.mark.parametrize("v, m, n", [(3000, 30, 4), (3000, 3, 8), (700, 200, 3), (1200, 2, 40)])
def test_the_index_of_many_words_is_right_by_either_method(v, m, n):
    rng = random.Random(v)
    words = list(dict.fromkeys(tuple(rng.randrange(m) for _ in range(n)) for _ in range(v)))
    table = Table(words, m)
    index, (x, y) = counts.closest_pair(table)
    assert sum(a == b for a, b in zip(words[x], words[y])) == index
    assert index == max((table.words[:i] == table.words[i]).sum(axis=1).max() for i in range(1, len(words)))
