"""The rules of an organiser, each checked from its definition."""

import json
import pickle
import random
from collections import Counter
from itertools import combinations, pairwise, product

import play
import pytest
from sage.categories.sets_cat import EmptySetError

from sage_gbtp import SearchTimeoutError, balance, load_design, schedule

PATIENT = {"time_limit": 600}  # these searches meet their bounds long before


def blocks(size, count):
    return [list(range(start, start + size)) for start in range(0, size * count, size)]


def sides_of(game, sides):
    size = len(game) // sides
    return [game[i : i + size] for i in range(0, len(game), size)]


def assert_rules(result, *, since=0, sides=None, **rules):
    """Check each rule in each round from ``since``."""
    for j, line in list(enumerate(result.rounds(), 1))[since:]:
        away = {x for x, missed in rules.get("absent", {}).items() if j in missed}
        games = [game for game in line if game]
        parts = [part for game in games for part in sides_of(game, sides or 1)]
        assert away.isdisjoint(x for game in games for x in game)
        assert all(len(set(game) & set(players)) <= 1 for game in games for players in rules.get("apart", ()))
        for party in (set(players) - away for players in rules.get("together", ())):
            assert all(party <= set(part) or party.isdisjoint(part) for part in parts)
        for players, groups in product(rules.get("spread", ()), (games, parts)):
            shares = [(len(group), len(set(group) & set(players))) for group in groups]
            assert all(a - b <= 1 for (size, a), (other, b) in product(shares, shares) if size <= other)
        assert sorted(map(len, games)) == sorted(rules.get("sizes", map(len, games)))
        for host, venue in rules.get("hosts", {}).items():
            assert host in away or host in line[result.venues().index(venue)]


def across(result, lists):
    """Return the meetings of the pairs that are not within a list."""
    players = sorted(x for players in lists for x in players)
    within = {pair for players in lists for pair in combinations(players, 2)}
    times = zip(combinations(players, 2), play.met(result.rounds(), players))
    return {count for pair, count in times if pair not in within}


@pytest.mark.parametrize("n, k", [(5, 2), (10, 2), (7, 3)])
def test_pools_give_orthogonal_latin_squares(n, k):
    pools = blocks(n, k)
    for rounds in (n, None):
        result = schedule(n * k, k, rounds, apart=pools, **PATIENT)
        assert_rules(result, apart=pools)
        assert across(result, pools) == {1} and len(result.rounds()) == n
        assert result.report().venue_visits == (1, 1) and not any(play.off_venues(result.rounds(), range(n * k)))
        assert result.report().exact and not result.report().never_meet


def test_pairs_and_one_triple_give_the_packing_of_the_paper():
    sizes = [2] * 10 + [3]
    result = schedule(23, rounds=19, sizes=sizes, **PATIENT)
    assert_rules(result, sizes=sizes)
    assert max(play.met(result.rounds(), range(23))) == 1 and not any(play.off_venues(result.rounds(), range(23)))


@pytest.mark.parametrize("n, rounds", [(8, 7), (6, 6)])
def test_mixed_doubles(n, rounds):
    def is_good(result):
        partners, opponents = play.partners_and_opponents(result.rounds(), range(2 * n))
        return max(partners) == 1 and max(opponents) <= 2

    result = play.eventually(is_good, 2 * n, 4, rounds, sides=2, spread=blocks(n, 2))
    assert all(min(side) < n <= max(side) for _, game in play.games(result.rounds()) for side in sides_of(game, 2))


@pytest.mark.parametrize(
    "numbers, rules, most",
    [
        ((14, 4, 5), {"sizes": [4, 4, 3, 3]}, 2),
        ((20, 4, 5), {"spread": blocks(5, 4)}, 1),
        ((24, 4, 5), {"apart": blocks(2, 12)}, 1),
        ((12, 4, 6), {"together": [[3, 7]]}, 2),
        ((24, 4, 4, list("ABCDEF")), {"hosts": dict(enumerate("ABCDEF"))}, 1),
        ((14, 4, 6, 3), {"absent": {0: [3, 4], 5: [3]}}, 2),
    ],
)
def test_few_repeats_under_a_rule(numbers, rules, most):
    def is_good(result):
        times = zip(combinations(range(numbers[0]), 2), play.met(result.rounds(), range(numbers[0])))
        return all(count <= most for pair, count in times if list(pair) not in rules.get("together", ()))

    result = play.eventually(is_good, *numbers, **rules)
    assert_rules(result, **rules)
    assert "sizes" in rules or {len(game) for line in result.rounds() for game in line} == {4}
    assert result.report().rules == tuple(rules)


def drawn(seed):
    """Return a random request, with rules that may or may not go together."""
    draw = random.Random(seed)
    k, sides = draw.choice([(2, None), (3, None), (4, None), (4, None), (5, None), (4, 2), (4, 2), (6, 2)])
    v, rounds = draw.randint(2 * k + 1, 24), draw.randint(2, 7)
    venues = list("ABCDEFGHIJKL"[: v // k + draw.choice([-1, 0, 1])])

    def lists(size, count):
        order = draw.sample(range(v), v)
        return [order[i * size : (i + 1) * size] for i in range(count)]

    rules = {
        "apart": lists(draw.randint(2, 3), draw.randint(1, 2)),
        "together": lists(2, draw.randint(1, 2)),
        "spread": lists(draw.randint(2, v // 2), draw.randint(1, 2)),
        "sizes": [draw.choice([k, max(2, k - (sides or 1))]) for _ in range(min(len(venues), v // k) - 1)] + [k],
        "hosts": dict(zip(draw.sample(range(v), 2), venues)),
        "absent": {x: [draw.randint(2, rounds)] for x in draw.sample(range(v), 2)},
    }
    rules = {name: rules[name] for name in draw.sample(sorted(rules), draw.randint(1, 3))}
    prefer = draw.choice(["pairs", "pairs", "venues", "waits", "everyone", "sizes,opponents"])
    return (v, k, rounds, venues), {"sides": sides, **rules}, prefer, draw.random() < 0.3


@pytest.mark.sweep
@pytest.mark.parametrize("batch", range(12))
def test_random_rules_hold_or_are_named(batch):
    kept = 0
    for seed in range(12 * batch, 12 * batch + 12):
        (v, k, rounds, venues), rules, prefer, is_resumed = drawn(seed)
        played = schedule(v, k, 1, venues, sides=rules["sides"], time_limit=0.01) if is_resumed else None
        try:
            result = schedule(v, k, rounds, venues, played=played, prefer=prefer, time_limit=0.2, **rules)
        except (ValueError, SearchTimeoutError) as error:
            assert any(name in str(error) for name in rules.keys() - {"sides"}), seed
            continue
        assert_rules(result, since=is_resumed, **rules)
        assert len(result.rounds()) == rounds and (not played or result.rounds()[0] == played.rounds()[0])
        for line, byes in zip(result.rounds(), result.byes()):
            assert sorted([*byes, *(x for game in line for x in game)]) == list(range(v))
        kept += 1
    assert kept


@pytest.mark.parametrize(
    "numbers, rules",
    [
        ((9, 3), {"apart": [[0, 1]]}),
        ((10, 2), {"apart": [[0, 1, 2], [3, 4]]}),
        ((8, 4), {"together": [[0, 1]]}),
        ((8, 2), {"absent": {0: [1, 2]}}),
        ((7, 2), {"sizes": [3, 2, 2]}),
    ],
)
def test_the_default_season_lets_all_meet_who_may(numbers, rules):
    result = play.eventually(lambda S: not S.report().never_meet, *numbers, **rules)
    assert_rules(result, **rules)
    alone = ([x] for x in set(range(numbers[0])).difference(*rules.get("apart", ())))
    assert 0 not in across(result, [*rules.get("apart", ()), *alone])


def test_meetings_count_only_the_pairs_that_may_meet():
    pools = [[0, 1, 2], [3, 4, 5, 6]]
    result = play.eventually(lambda S: len(S.rounds()) == 8, 7, apart=pools, meetings=2)
    assert across(result, pools) == {2}
    assert_rules(result, apart=pools)


NAMES = ["Ann", "Bo", "Cy", "Di", "Ed", "Fay", "Gus", "Hal"]


@pytest.mark.parametrize(
    "options, words",
    [
        ({"apart": [["Ann", "Zed"]]}, ["apart", "Zed"]),
        ({"apart": [["Ann", "Ann"]]}, ["apart", "Ann", "more than once"]),
        ({"apart": [NAMES[:3]]}, ["apart", "Cy", "2 groups"]),
        ({"apart": [["Ann", "Cy"]], "together": [["Ann", "Bo"], ["Bo", "Cy"]]}, ["apart", "together", "Ann", "Cy"]),
        ({"together": [NAMES[:5]]}, ["together", "Ed", "at most 4"]),
        ({"together": [NAMES[:3]], "sides": 2}, ["together", "Cy", "side"]),
        ({"together": [NAMES[:2]], "spread": [NAMES[:2]]}, ["together", "spread", "Bo"]),
        ({"together": [NAMES[:2]], "hosts": {"Ann": "North", "Bo": "South"}}, ["together", "hosts", "Bo"]),
        ({"apart": [NAMES[:2]], "hosts": {"Ann": "North", "Bo": "North"}}, ["apart", "hosts", "Bo"]),
        ({"hosts": {"Ann": "West"}}, ["hosts", "West"]),
        ({"hosts": dict.fromkeys(NAMES[:5], "North")}, ["hosts", "Ed"]),
        ({"absent": {"Cy": [4]}}, ["absent", "Cy", "4"]),
        ({"absent": {"Cy": [0]}}, ["Cy", "absent"]),
        ({"absent": {"Cy": [1]}, "played": [[NAMES[:4], NAMES[4:]]]}, ["absent", "Cy", "played"]),
        ({"sizes": [4, 4, 2]}, ["sizes", "10 seats"]),
        ({"sizes": [4, 4], "absent": {"Cy": [2]}}, ["sizes", "absent", "round 2"]),
        ({"sizes": [4, 3], "sides": 2}, ["sizes", "sides"]),
    ],
)
def test_contradictions_are_refused_with_the_names(options, words):
    with pytest.raises(ValueError) as caught:
        schedule(NAMES, 4, 3, ["North", "South"], **options, **PATIENT)
    assert all(word in str(caught.value) for word in words), caught.value


@pytest.mark.parametrize(
    "options", [{"apart": ["Ann", "Bo"]}, {"hosts": ["Ann"]}, {"title": 7}, {"sizes": 4}, {"asunder": [["Ann", "Bo"]]}]
)
def test_arguments_of_the_wrong_shape_are_named(options):
    with pytest.raises(TypeError, match=next(iter(options))):
        schedule(NAMES, **options)


def test_meetings_that_the_rules_rule_out():
    with pytest.raises(EmptySetError, match="apart"):
        schedule(9, 3, meetings=1, apart=[[0, 1]])


def test_a_rule_that_the_search_cannot_keep_is_named(cli):
    triangle = [["Ann", "Bo"], ["Bo", "Cy"], ["Ann", "Cy"]]  # two groups cannot part three players
    with pytest.raises(SearchTimeoutError, match="apart") as caught:
        schedule(NAMES, 4, 3, apart=triangle, time_limit=0.1)
    report = caught.value.nearest.report()
    assert not report.exact and not report.rules and set(report.off["apart"]) <= set(NAMES[:3])
    flags = [word for pair in triangle for word in ("--apart", ",".join(pair))]
    done = cli("schedule", ",".join(NAMES), "--group-size", 4, "--rounds", 3, "--time-limit", 0.1, *flags)
    assert (done.status, done.out) == (1, "") and "apart" in done.err


RULES = {"apart": [["Ann", "Bo"]], "together": [["Cy", "Di"]], "hosts": {"Ed": "South"}, "absent": {"Hal": [2]}}
BRIEF = {"time_limit": 0.2}


def test_json_and_pickles_remember_the_rules(tmp_path):
    before = schedule(NAMES, 4, 3, ["North", "South"], title="Winter", **RULES, **BRIEF)
    before.save(tmp_path / "s.json")
    assert pickle.loads(pickle.dumps(before)).report()._asdict() == before.report()._asdict()
    for after in (
        schedule(NAMES, 4, 6, ["North", "South"], played=tmp_path / "s.json", **BRIEF),
        balance(tmp_path / "s.json", reorder=True, **BRIEF),
    ):
        assert_rules(after, **RULES)
        assert set(after.report().rules) == set(RULES) and str(after).startswith("Winter\n")
    dropped = schedule(NAMES, 4, 4, ["North", "South"], played=before, together=[], **BRIEF)
    assert "together" not in dropped.report().rules
    assert play.unordered(zip(*load_design(tmp_path / "s.json").array())) == play.unordered(before.rounds())


def test_the_rules_of_a_player_who_has_left_lapse():
    before = schedule(NAMES, 4, 2, ["North", "South"], **RULES, **BRIEF)
    after = schedule([*NAMES[1:4], *NAMES[5:], "Ivy", "Jo"], 4, 4, ["North", "South"], played=before, **BRIEF)
    assert_rules(after, since=2, together=RULES["together"])
    assert after.report().left == ["Ann", "Ed"]


@pytest.mark.parametrize(
    "key, value",
    [
        ("rules", {"apart": [["Ann", "Zed"]]}),
        ("rules", {"apart": 3}),
        ("rules", {"asunder": []}),
        ("rules", []),
        ("played", 9),
        ("gone", [8]),
        ("title", 3),
    ],
)
def test_damaged_rules_are_refused(cli, tmp_path, key, value):
    data = cli("schedule", ",".join(NAMES), "--format", "json").json()
    (tmp_path / "s.json").write_text(json.dumps(data | {key: value}))
    done = cli("balance", "s.json")
    assert done.status == 2 and any(word in done.err for word in (key, *(value if key == "rules" else ())))


@pytest.mark.parametrize("suffix", ["json", "csv"])
def test_singles_beside_doubles_are_saved(tmp_path, suffix):
    before = schedule([*NAMES, "Ivy", "Jo"], rounds=3, sizes=[4, 4, 2], sides=2, **BRIEF)
    before.save(tmp_path / f"s.{suffix}")
    assert Counter(cell.count("&") for cell in str(before).split("\n")[2].split("  ") if " v " in cell) == {2: 2, 0: 1}
    if suffix == "json":
        assert balance(tmp_path / "s.json", **BRIEF).report().partners == before.report().partners


def test_the_flags(cli, tmp_path):
    rows = [f"{name},{'FM'[i % 2]},{'xx'[i:][:1]}\n" for i, name in enumerate(NAMES)]
    (tmp_path / "club.csv").write_text("Name,Gender,Family\n" + "".join(rows) + '"Li, Bo",f.,\n')
    flags = [
        "--group-size",
        "4",
        "--sides",
        "2",
        "--rounds",
        "4",
        "--venues",
        "North,South",
        "--spread",
        "gender",
        "--apart",
        "Family",
    ]
    flags += ["--hosts", "Cy=North", "Di=South", "--absent", "Li, Bo=1,3..4", "--together", '"Li, Bo",Fay']
    done = cli("schedule", "club.csv", *flags, "--title", "Club night", "--time-limit", 2, "-o", "s.json")
    assert done.status == 0 and "--spread gender: the lists have 5, 4 players" in done.err, done.err
    saved = json.loads((tmp_path / "s.json").read_text())
    assert saved["title"] == "Club night" and saved["rules"].keys() == {*RULES, "spread"}
    assert_rules(
        balance(tmp_path / "s.json", **BRIEF),
        sides=2,
        spread=[[*NAMES[::2], "Li, Bo"], NAMES[1::2]],
        apart=[["Ann", "Bo"]],
        together=[["Li, Bo", "Fay"]],
        hosts={"Cy": "North", "Di": "South"},
        absent={"Li, Bo": [1, 3, 4]},
    )


@pytest.mark.parametrize(
    "flags, word",
    [
        ("--apart Team", "heading"),
        ("--apart 1,9", "9"),
        ("--hosts 1", "="),
        ("--hosts 1=7", "7"),
        ("--absent 1=x", "number"),
        ("--absent 1=1..999999999", "more than"),
        ("--sizes 2,1", "sizes"),
        ("--prefer pairs,luck", "prefer"),
    ],
)
def test_bad_flags(cli, flags, word):
    done = cli("schedule", "1..6", *flags.split())
    assert done.status == 2 and word in done.err


def test_ranges_and_several_pairs_in_a_flag(cli):
    flags = [
        "--rounds",
        "3",
        "--sizes",
        "2,2",
        "--apart",
        "1..3",
        "--absent",
        "1=1,2,4=3",
        "--time-limit",
        "2",
        "--format",
        "json",
    ]
    rules = cli("schedule", "1..6", *flags).json()["rules"]
    assert rules == {"sizes": [2, 2], "absent": [[1, 1], [1, 2], [4, 3]], "apart": [[1, 2, 3]]}


def test_more_time_is_never_worse():
    def faults(limit):
        rounds = schedule(17, 4, 9, seed=5, time_limit=limit).rounds()
        times = play.met(rounds, range(17))
        return max(1 - min(times), max(times) - 2), max(times) - min(times), sum(count**2 for count in times)

    assert all(later <= earlier for earlier, later in pairwise(map(faults, (1e-9, 0.05, 0.4, 1.6))))
