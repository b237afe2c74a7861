"""Files that nobody chose: each is read as exactly its schedule or is refused, and nonsense is never valid."""

import re
import shlex

import pytest

from sage_gbtp import UnreadableFileError, load_design

import leagues

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
BATCH = 250
FLAG = re.compile(r"--(\w+) ('[^']*'|\S+) ")


def batches(quick, long):
    firsts = range(0, long, BATCH)
    return [pytest.param(range(a, a + BATCH), marks=[pytest.mark.long] * (a >= quick), id=str(a)) for a in firsts]


def is_the_league(design, league, layout):
    def games(cells):
        found = [frozenset("".join(str(x).casefold().split()) for x in cell) for cell in cells]
        return set(found) if layout in leagues.WITHOUT_VENUES else found

    same_games = list(map(games, zip(*design.array()))) == list(map(games, league.rounds))
    return same_games and design.num_points() == len(league.players)


def designs_in(path, **flags):
    try:
        return [load_design(path, **flags)]
    except UnreadableFileError as error:
        if not (entries := re.search("designs, under (.*); choose one with --entry", str(error))):
            raise
    return [load_design(path, entry=entry, **flags) for entry in re.findall("'(.*?)'", entries[1])]


def advised(message):
    """Return each set of flags that a refusal advises."""
    ways = message.partition("; pass ")[2].split(", or ")
    return [flags for way in ways if (flags := {name: shlex.split(value)[0] for name, value in FLAG.findall(way)})]


def is_read(path, file):
    """Return whether a file needs no flag, after checking its reading or its refusal."""
    path.write_bytes(file.data)
    wanted = list(zip(file.leagues, file.layouts))
    try:
        found = designs_in(path)
    except UnreadableFileError as error:
        assert re.search(r"line \d", str(error)), file.text
        found = [designs_in(path, **flags)[0] for flags in advised(str(error))]
        assert not found or any(is_the_league(design, *x) for design in found for x in wanted), (error, file.text)
        return False
    assert len(found) == len(wanted) and all(is_the_league(x, *y) for x, y in zip(found, wanted)), file.text
    return True


@pytest.mark.parametrize("seeds", batches(500, 20_000))
def test_a_random_league_in_a_random_layout(tmp_path, seeds):
    assert sum(is_read(tmp_path / "file", leagues.written(seed)) for seed in seeds) >= 0.95 * len(seeds)


TRAPS = {
    "a wrong cutting fits a page of two leagues": [8151, 15902, 16572, 112308],
    "a player is named like a label": [105144],
    "the numbers of the byes part the rounds as the headings do": [104132, 110697, 110700],
    "the games of one player look like a series of headings": [112442],
}


@pytest.mark.parametrize("trap", TRAPS)
def test_a_league_is_read_though(tmp_path, trap):
    assert all(is_read(tmp_path / "file", leagues.written(seed)) for seed in TRAPS[trap])


def test_games_in_another_column_are_not_taken_for_headings(tmp_path):
    is_read(tmp_path / "file", leagues.written(112126))  # which asserts the right reading, or a refusal with a line


@pytest.mark.parametrize("seeds", batches(0, 1000))
def test_a_fair_league_in_a_random_layout(tmp_path, seeds):
    """Half of these are squares that fit both ways, so more of them are refused."""
    assert sum(is_read(tmp_path / "file", leagues.written(seed, fair=True)) for seed in seeds) >= 0.85 * len(seeds)


@pytest.mark.parametrize("seeds", batches(0, 1000))
def test_a_fair_league_without_one_game_or_player_is_never_valid(cli, tmp_path, seeds):
    for seed in seeds:
        (tmp_path / "file").write_bytes(leagues.written(seed, fair=True, damaged=True).data)
        assert cli("verify", "file").status in (1, 2), seed


@pytest.mark.parametrize("seeds", batches(250, 2000))
def test_text_that_holds_no_schedule_is_never_valid(cli, tmp_path, seeds):
    for text in map(leagues.nonsense, seeds):
        (tmp_path / "file").write_text(text, "utf-8")
        result = cli("verify", "file")
        assert not re.search("(?m)(^|: )valid", result.out), text
        assert result.status == 1 or re.search(r"line \d|empty", result.err), text
