"""The sage-gbtp command."""

import csv
import io
import os
import resource
import subprocess
import sys

import pytest

from sage_gbtp import gbtd, gbtp, load_design, optimal_eswc
from sage_gbtp.cli.abbreviations import RELEASED, spelt_out
from sage_gbtp.cli.main import parser

import plain
from releases.calls import subcommands


@pytest.mark.parametrize("suffix", ["json", "csv", "txt"])
def test_what_it_writes_verifies_and_reads_back(cli, suffix):
    for words, expected in [
        (["design", 3, 7], gbtd(3, 7)),
        (["design", 4, 5, "--lambd", 3], gbtd(4, 5, 3)),
        (["packing", 25, 12, 21], gbtp(25, 12, 21)),
        (["code", 9, 8, 6], optimal_eswc(9, 8, 6).design()),
    ]:
        result = cli(*words, "-o", f"x.{suffix}")
        assert (result.status, result.out) == (0, "") and load_design(f"x.{suffix}") == expected
        facts = cli("verify", f"x.{suffix}", "--json").json()
        assert facts["valid"] and (facts["rows"], facts["columns"], facts["index"]) == (
            *expected.dimensions(),
            expected.index(),
        )


def test_data_goes_to_standard_output_and_remarks_do_not(cli):
    result = cli("design", 3, 7, "--format", "json")
    plain.assert_gbtd(result.json()["array"], 3, 7)
    assert (result.json()["format"], result.json()["version"]) == (
        "sage_gbtp",
        1,
    ) and "GBTD_1(3,7)" in result.err
    assert cli("code", 10, 9, 7, "--format", "latex").out.startswith(r"\begin{tabular}")
    assert "tripling" in cli("design", 3, 27, "--explain").out and "Plotkin" in cli("code", 25, 24, 17, "--explain").out


@pytest.mark.parametrize(
    "words, status, message",
    [
        ("design 3 5", 1, "Proposition 3.1"),
        ("design 6 9 --lambd 5", 1, "nearest"),
        ("code 26 24 17", 1, "best_eswc"),
        ("packing 26 12 21", 1, "Plotkin"),
        ("design 3 0", 2, "m must"),
        ("design 3 x", 2, "invalid int"),
        ("design 3 99999", 2, "SAGE_GBTP_MAX_ENTRIES"),
        ("design 3 7 -o d.xyz", 2, "suffix"),
        ("design 3 7 -o no/d.json", 2, "no folder"),
        ("code 5 6 3", 2, "d must"),
        ("verify nothing.csv", 2, "nothing.csv"),
        ("verify .", 2, "directory"),
        ("", 2, "required"),
        ("schedule 1", 2, "players must"),
        ("schedule A,B,A", 2, "'A' more than once"),
        ("schedule 5 --view words", 2, "view"),
        ("simulate 10,9,7 -p 2", 2, "probability"),
        ("search design 3 5", 1, "Proposition 3.1"),
        ("search form x 1", 2, "cyclic"),
        ("search design 3 7..9", 2, "--into"),
        ("search bound 30 20 9", 2, "exhaustive search takes"),
        ("table --q 1", 2, "q must"),
        ("search stored nothing", 2, "no stored"),
        ("choose 7 20 7", 2, "narrowband must"),
    ],
)
def test_errors_have_a_status_and_a_message(cli, words, status, message):
    result = cli(*words.split())
    assert (result.status, result.out) == (status, "") and message in result.err


def test_verify_gives_the_facts_of_invalid_files(cli, tmp_path):
    (tmp_path / "uneven").write_text("1-2,3-4\n1-3,2-4\n1-4,2-3\n")
    result = cli("verify", "uneven", "--json")
    expected = {"points": 4, "rows": 2, "columns": 3, "index": 1, "row_counts": [0, 3], "valid": False}
    assert result.status == 1 and expected.items() <= result.json().items()
    (tmp_path / "twice").write_text("Round,Court 1,Court 2\n1,1-2,3-4\n2,1-3,1-2\n3,1-4,2-3\n")
    result = cli("verify", "twice", "--json")
    assert (
        result.status == 1
        and result.json()["index"] == 2
        and "point 1 occurs twice in column 1" in result.json()["fault"]
    )
    cli("design", 3, 5, "--lambd", 2, "-o", "d.csv")
    assert [cli("verify", "d.csv", "--lambd", lambd).status for lambd in (1, 2, 3)] == [1, 0, 0]


def test_verify_lists_several_designs(cli, tmp_path):
    (tmp_path / "f").write_text('{"a": {"sol": [[0, 1], [1, 0]]}, "b": {"sol": []}, "c": {"sol": [[0, 0], [1, 1]]}}')
    result = cli("verify", "f", "--json")
    assert (
        [facts["valid"] for facts in result.json()] == [True, False]
        and "skipped 'b'" in result.err
        and result.status == 1
    )


def test_schedule_from_a_file_of_names(cli, tmp_path):
    (tmp_path / "names").write_bytes("Name\r\nZoë Li\r\n\r\n Bo \r\n=1+1\r\n".encode("utf-16"))
    result = cli("schedule", "names", "--view", "games", "-o", "s.csv")
    assert (
        result.status == 0
        and "Exact" in result.err
        and set(load_design("s.csv").ground_set()) == {"Zoë Li", "Bo", "=1+1"}
    )
    assert "impossible" in cli("schedule", 4).err


@pytest.mark.parametrize("players", [10, 11])
def test_balance_keeps_groups_rounds_and_headings(cli, tmp_path, players):
    size = players - 1 + players % 2
    rounds = [
        [((c + i) % size, (c - i) % size) for i in range(1, size // 2 + 1)] + [(size, c)] * (size < players)
        for c in range(size)
    ]
    rounds = [sorted(map(sorted, games)) for games in rounds]
    lines = [f"May {j + 1}," + ",".join(f"P{a} v P{b}" for a, b in games) for j, games in enumerate(rounds)]
    (tmp_path / "old.csv").write_text("\n".join(["Date,North,South,East,West,Centre", *lines]))
    result = cli("balance", "old.csv", "-o", "new.csv", "--time-limit", 600)
    assert result.status == 0 and "Exact" in result.err
    assert (tmp_path / "new.csv").read_text().startswith("Round,North,South,East,West,Centre") and "May 3," in (
        tmp_path / "new.csv"
    ).read_text()
    design = load_design("new.csv")
    assert design.row_counts().max() == 2
    for column, games in zip(zip(*design.array()), rounds):
        assert set(map(frozenset, column)) == {frozenset(f"P{x}" for x in game) for game in games}
    homes = [cell[0] for row in design.array() for cell in row]
    assert all(abs(2 * homes.count(x) - (players - 1)) <= 1 for x in design.ground_set())


def test_balance_says_when_it_cannot(cli, tmp_path):
    (tmp_path / "f").write_text("1-2,3-4\n1-3,2-4\n1-4,2-3\n")
    result = cli("balance", "f")
    assert result.status == 1 and "impossible" in result.err and "Venue 2" in result.out


def test_tables(cli):
    lines = list(csv.DictReader(io.StringIO(cli("table", "--n", "4..5", "--q", "3", "--format", "csv").out)))
    assert ("4", "3", "6", "6") in [(x["n"], x["d"], x["lower"], x["upper"]) for x in lines]
    assert cli("table", "--up-to", 20, "--format", "json").json()[0]["impossible"] == "3, 5"


def test_search_simulate_and_choose(cli):
    assert cli("search", "stored", "12 x 21", "--workers", 1).out.startswith("GBTP_1(25, 12 x 21): found again")
    assert cli("search", "bound", 5, 4, 4, "--workers", 1).out.startswith("A_4(5,4) = 12")
    assert cli("search", "form", "frame-starter", 5, "--seed", 1, "--workers", 1, "-o", "f.json").status == 0
    assert "your ingredient" in cli("design", 3, 41, "--ingredient", "f.json", "--explain").out
    cli("code", 9, 8, 6, "-o", "c.json")
    lines = cli("simulate", "10,9,7", "c.json", "-p", 0.1, 0.4, "--words", 500, "--format", "json").json()
    assert [line["code"] for line in lines] == ["(10,9)_7"] * 2 + ["c.json"] * 2 and float(lines[0]["wer"]) < float(
        lines[1]["wer"]
    )
    assert cli("choose", 17, 51, 15, "--count", 2).out.split()[-6:-2] == ["18", "17", "17", "51"]


@pytest.mark.parametrize(
    "words, expected, absent",
    [
        (["--help"], "usage", "numpy"),
        (["--version"], "Kernels: ", "numpy"),
        (["verify", "-"], "valid GBTP", "sage"),
    ],
)
def test_light_commands_do_not_import_sage(words, expected, absent):
    command = [sys.executable, "-X", "importtime", "-m", "sage_gbtp", *words]
    result = subprocess.run(command, input="0 1\n1 0\n", capture_output=True, text=True, check=True)
    imported = {line.split("|")[-1].strip().split(".")[0] for line in result.stderr.splitlines()}
    assert expected in result.stdout and "sage_gbtp" in imported and not {absent, "sage"} & imported


@pytest.mark.slow
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("words", [["schedule", "100", "--format", "csv"], ["verify", "-"], ["--version"]])
def test_a_failed_write_to_standard_output_is_an_error(tmp_path, words, unbuffered):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))

    with open(tmp_path / "out", "w") as out:
        result = subprocess.run(
            [sys.executable, "-m", "sage_gbtp", *words],
            input="0 1\n1 0\n",
            stdout=out,
            stderr=subprocess.PIPE,
            text=True,
            env=os.environ | {"PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"},
            preexec_fn=limit,
        )
    assert result.returncode == 2 and "cannot write standard output" in result.stderr


@pytest.mark.parametrize(
    "text, words",
    [
        ("Ann\nBo\n", "schedule f.txt -o link.txt"),
        ("0 1\n1 0\n", "simulate f.txt -o f.txt"),
        ("0 1\n1 0\n", "code 2 2 2 --ingredient f.txt -o ./f.txt"),
        ("Autumn league\n1-2,3-4\n1-3,2-4\n1-4,2-3\n", "balance f.txt -o f.txt"),
        ("1-2,3-4\n1-3,2-4\n1-4,2-3\n", "balance f.txt -o f.txt --format png"),
    ],
)
def test_an_input_is_not_lost_to_the_output(cli, tmp_path, text, words):
    (tmp_path / "f.txt").write_text(text)
    (tmp_path / "link.txt").symlink_to("f.txt")
    result = cli(*words.split())
    assert result.status == 2 and "would be lost" in result.err and (tmp_path / "f.txt").read_text() == text


def unfair_games():
    """Yield a round robin of six in which the first has always the first court, and the smaller number is at home."""
    for c in range(5):
        games = [(c, 5), ((c + 1) % 5, (c - 1) % 5), ((c + 2) % 5, (c - 2) % 5)]
        for r, game in enumerate(games):
            yield c + 1, r + 1, *(f"P{x}" for x in sorted(game))


@pytest.mark.sweep
@pytest.mark.parametrize("route", [["f.csv"], ["g.json", "h.csv"], ["g.xlsx", "h.csv"], ["g.txt", "h.csv"]])
def test_balance_keeps_the_other_columns_with_their_games(cli, tmp_path, route):
    games = [
        {"Date": f"2026-09-{j}{r}", "Round": str(j), "Court": str(r), "Home": a, "Away": b}
        | {"Score": f"{j}-{r}" * (j == 1), "Referee": f"Ref {a}{b}"}
        for j, r, a, b in unfair_games()
    ]
    (tmp_path / "f.csv").write_text("".join(",".join(line) + "\n" for line in [games[0], *map(dict.values, games)]))
    for source, target in zip(["f.csv", *route], route):
        assert cli("balance", source, "-o", target, "--view", "games", "--time-limit", 600).status == 0
    after = {
        frozenset([x["Home"], x["Away"]]): x for x in csv.DictReader((tmp_path / route[-1]).read_text().splitlines())
    }
    for game in games:
        kept = ["Date", "Round", "Score", "Referee", *["Home"] * bool(game["Score"])]
        assert [after[frozenset([game["Home"], game["Away"]])][key] for key in kept] == [game[key] for key in kept]
    assert cli("verify", route[-1]).status == 0
    assert {sum(x["Home"] == f"P{i}" for x in after.values()) for i in range(6)} == {2, 3}


def test_balance_keeps_a_grids_dates_with_rounds_and_its_scores_with_games(cli, tmp_path):
    lines = {j: [str(j), f"May {j}"] for j in range(1, 6)}
    for j, _, a, b in unfair_games():
        lines[j] += [f"{a} v {b}", f"{a[1]}-{b[1]}"]
    header = "Week,Date,North,Score,South,Score,East,Score\n"
    (tmp_path / "f.csv").write_text(header + "".join(",".join(line) + "\n" for line in lines.values()))
    result = cli("balance", "f.csv", "-o", "f.csv")
    assert result.status == 0 and "a game with a score keeps its venue" in result.err
    for line in csv.DictReader((tmp_path / "f.csv").read_text().splitlines()):
        assert line["Date"] == f"May {line['Round']}"
        for venue in ("North", "South", "East"):
            assert line[f"{venue} Score"] == line[venue].replace("P", "").replace(" v ", "-")
        assert [line["North"], line["South"], line["East"]] == lines[int(line["Round"])][2::2]


def test_balance_says_whose_score_or_rating_a_column_holds(cli, tmp_path):
    lines = [f"{j},{b},1{b[1]}00,{a},1{a[1]}00,{b[1]}-{a[1]}\n" for j, _, a, b in unfair_games()]
    (tmp_path / "f.csv").write_text("Round,Away,Elo,Home,Elo,Score\n" + "".join(lines))
    games = list(csv.DictReader(cli("balance", "f.csv", "--format", "csv", "--time-limit", 600).out.splitlines()))
    assert len(games) == 15
    for game in games:
        home, away = game["Home"][1], game["Away"][1]
        assert (game["Home Elo"], game["Away Elo"]) == (f"1{home}00", f"1{away}00")
        assert game["Score (away first)"] == f"{away}-{home}"


def test_every_command_that_reads_takes_the_reading_flags(cli, tmp_path):
    (tmp_path / "f").write_text('{"a": [[0, 1], [1, 0]], "b": [[0, 1, 2], [1, 2, 0], [2, 0, 1]]}')
    for words in (["simulate", "f", "--words", 10], ["code", 3, 3, 3, "--ingredient", "f"], ["balance", "f"]):
        assert [cli(*words, *flags).status for flags in ([], ["--entry", "b"])] == [2, 0]


def test_explanations_and_proofs_follow_the_format(cli, tmp_path):
    assert "tripling" in cli("design", 3, 27, "--explain", "--format", "json").json()[0]["explanation"]
    result = cli("design", 3, 27, "--explain", "-o", "e.png")
    assert result.status == 2 and "no png picture" in result.err and not (tmp_path / "e.png").exists()
    assert len(cli("search", "bound", 5, 4, 4, "--workers", 1, "--format", "json").json()["words"]) == 12


@pytest.mark.parametrize("slip", [lambda *_, **__: int("x"), lambda *_, **__: len(3), lambda *_, **__: [][0]])
def test_a_slip_of_ours_is_not_blamed_on_the_user(cli, monkeypatch, slip):
    monkeypatch.setattr("sage_gbtp.formats.writing.rendering.render", slip)
    result = cli("design", 3, 7)
    assert result.status == 70 and "Traceback" in result.err and "fault of the package" in result.err


@pytest.mark.parametrize(
    "short, long",
    [
        ("design 3 7 --e", "design 3 7 --explain"),
        ("design 3 7 --l 1", "design 3 7 --lambd 1"),
        ("schedule 8 --p pairs", "schedule 8 --prefer pairs"),
        ("schedule 8 --s=1", "schedule 8 --seed 1"),
        ("schedule 8 --group-size 4 --si 2", "schedule 8 --group-size 4 --sides 2"),
    ],
)
def test_the_oldest_flag_keeps_its_abbreviation(cli, short, long):
    result = cli(*short.split())
    assert (result.status, result.out) == (0, cli(*long.split()).out)


def test_every_flag_in_full_means_itself_and_what_was_ambiguous_stays_so(cli):
    for name, subcommand in subcommands(parser()):
        flags = [flag for action in subcommand._actions for flag in action.option_strings]
        assert spelt_out([*name.split(), *flags]) == [*name.split(), *flags]
        assert {f"--{flag}" for release in RELEASED.get(name, ()) for flag in release.split()} <= set(flags)
    assert "ambiguous" in cli("schedule", 8, "--v", 2).err
