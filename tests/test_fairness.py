"""Nobody takes all the unfairness, the priorities can be reordered, and the page is fit for a wall."""

import re
from collections import Counter

import play
import pytest

from sage_gbtp import balance, schedule


def test_the_only_four_goes_round():
    def is_good(result):
        fours = Counter(x for _, game in play.games(result.rounds()) if len(game) == 4 for x in game)
        low, high = result.report().venue_visits
        return (
            {fours[x] for x in range(13)} == {3, 4} and low >= 2 and high <= 4 and "meetings" not in result.report().off
        )

    result = play.eventually(is_good, 13, 4, 12)
    assert max(play.off_venues(result.rounds(), range(13))) <= 1 and set(play.met(result.rounds(), range(13))) <= {2, 3}


@pytest.mark.slow
def test_three_against_three_oppose_evenly():
    def is_good(result):
        partners, opponents = play.partners_and_opponents(result.rounds(), range(15), 3)
        return set(partners) == {1, 2} and max(opponents) <= 4 and opponents.count(0) <= 3

    play.eventually(is_good, 15, 6, 10, 2, sides=2)


def test_doubles_with_spare_players_have_even_courts():
    result = play.eventually(play.is_exact, 27, 4, 4, sides=2)
    assert not any(play.off_venues(result.rounds(), range(27)))


@pytest.mark.slow
def test_doubles_with_no_opponent_twice():
    play.eventually(
        lambda S: max(map(max, play.partners_and_opponents(S.rounds(), range(32)))) == 1, 32, 4, 13, sides=2
    )


def test_everyone_meets_in_a_doubled_design():
    play.eventually(lambda S: 0 not in play.met(S.rounds(), range(30)), 30, 6, 7, prefer="everyone")


@pytest.mark.parametrize("numbers, sides, most", [((50, 6, 25, 1), None, 12), ((31, 6, 7, 2), 2, 3)])
def test_waits_are_short(numbers, sides, most):
    result = play.eventually(lambda S: S.report().longest_wait <= most and play.is_exact(S), *numbers, sides=sides)
    assert result.report().longest_wait == play.longest_wait(result.rounds(), range(numbers[0]))
    assert f"Longest wait: {result.report().longest_wait} rounds." in result.report().lines()


def test_a_construction_goes_on_from_its_own_first_round():
    result = schedule(28, 4, 9, played=schedule(28, 4, 9).rounds()[:1], time_limit=1e-9)
    assert set(play.met(result.rounds(), range(28))) == {1}


@pytest.mark.parametrize(
    "numbers, options",
    [((4, 2, 3), {"played": [[(0, 1), (2, 3)]]}), ((8, 4, 7), {"sides": 2}), ((9, 3, 4), {"apart": [[0, 1]]})],
)
def test_venues_come_first_with_any_other_argument(numbers, options):
    def is_even(result):
        return not any(play.off_venues(result.rounds(), range(numbers[0])))

    play.eventually(is_even, *numbers, prefer="venues", **options)


def test_played_rounds_have_the_proofs_of_new_ones():
    new = schedule(4)
    again = schedule(4, played=new.rounds())
    assert again.report().status == new.report().status == "impossible" and "local search" not in again.explain()


def test_a_player_who_leaves_after_the_last_round_is_named():
    assert schedule(5, rounds=2, played=schedule(6, rounds=2)).report().left == [5]


def test_a_copy_of_a_report_is_whole():
    report = schedule(6, venues=2).report()
    assert report._replace(reason="x").never_meet == report._asdict()["never_meet"] == report.never_meet == 5
    assert report._replace(never_meet=0).never_meet == 0


@pytest.mark.parametrize("players, k, rounds", [(14, 4, 5), (22, 5, 6), (13, 4, 5), (7, 3, 4), (6, 4, 3)])
def test_groups_differ_by_one_player_at_most(players, k, rounds):
    result = schedule(players, k, rounds, time_limit=0.1)
    sizes = {len(game) for _, game in play.games(result.rounds())}
    assert max(sizes) - min(sizes) <= 1 and not any(result.byes())


def test_group_sizes_come_before_an_exact_season_on_request():
    assert schedule(18, 4, 19, time_limit=1e-9).report().exact
    assert schedule(18, 4, 19, prefer="sizes", time_limit=1e-9).report().group_sizes == (3, 4)


@pytest.mark.filterwarnings("ignore:.*Score")
def test_a_game_with_a_score_keeps_its_venue(tmp_path):
    games = ["Ann,Bo", "Cy,Di", "Ann,Bo", "Cy,Di", "Ann,Bo", "Cy,Di", "Ann,Bo", "Cy,Di"]
    lines = [f"{i // 2 + 1},{'AB'[i % 2]},{game},{'2-1' * (i < 4)}\n" for i, game in enumerate(games)]
    (tmp_path / "s.csv").write_text("Round,Court,Home,Away,Score\n" + "".join(lines))
    assert [set(line[0]) for line in balance(tmp_path / "s.csv").rounds()] == [{"Ann", "Bo"}] * 2 + [{"Cy", "Di"}] * 2


@pytest.mark.filterwarnings("ignore:.*rating")
def test_a_game_with_ratings_may_move(tmp_path):
    lines = [f"{j},A,Ann,1500,Bo,1400\n{j},B,Cy,1300,Di,1200\n" for j in range(1, 5)]
    (tmp_path / "s.csv").write_text("Round,Court,Home,Home rating,Away,Away rating\n" + "".join(lines))
    assert balance(tmp_path / "s.csv").report().venue_visits == (2, 2)


@pytest.mark.parametrize("view", ["grid", "games", "players"])
def test_the_page_has_the_title_and_whole_names_and_no_verdict(cli, view):
    names = ["Red Lions", "Ann-Mari", "<b>", "Di"]
    done = cli("schedule", ",".join(names), "--title", "Spring & <i>", "--format", "html", "--view", view)
    assert "<h1>Spring &amp; &lt;i&gt;</h1>" in done.out and "span { white-space: nowrap }" in done.out
    assert not re.search("Lions|Mari|<b>", re.sub("<span>(Red Lions|Ann-Mari)</span>", "", done.out))
    assert "Not exact" in done.err and not re.search("exact|uneven", done.out)


def test_a_title_heads_latex_and_pictures_as_text(cli):
    assert cli("schedule", 3, "--title", "50% & more", "--format", "latex").out.startswith("\\section*{50\\% \\& more}")
    assert schedule(3, title="$5 cup$").plot().get_axes()[0].get_title() == "$5 cup$"


@pytest.mark.slow
@pytest.mark.parametrize("numbers", [(19, 5, 14, 3), (16, 5, 13), (16, 3), (22, 3)])
def test_pairs_venues_and_byes_come_out_even_together(numbers):
    result = play.eventually(play.is_exact, *numbers)
    met = play.met(result.rounds(), range(numbers[0]))
    assert max(met) - min(met) <= 1 and not any(play.off_venues(result.rounds(), range(numbers[0])))


def test_the_next_games_let_runs_from_played_rounds_end():
    played = [[(0, 1), (2, 3), (4, 5), (6, 7)], [(0, 3), (2, 5), (4, 7), (6, 1)]]
    play.eventually(
        lambda S: play.longest_run(S) == 2 and max(play.met(S.rounds(), range(8))) == 1, 8, 2, 4, played=played
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "numbers, apart, counts", [((8, 2, 150), [0, 1], {20, 25}), ((10, 2, 140), [0, 1, 2], {13, 14, 20})]
)
def test_a_rule_leaves_a_long_season_as_even_as_it_can_be(numbers, apart, counts):
    play.eventually(lambda S: set(play.met(S.rounds(), range(numbers[0]))) == {0, *counts}, *numbers, apart=[apart])
