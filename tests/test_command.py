"""The sage-gbtp command."""

import csv
import io
import subprocess
import sys

import pytest

from sage_gbtp import gbtd, gbtp, load_design, optimal_eswc

import plain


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
        ("design 4 22", 1, "nearest"),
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
    assert cli("choose", 17, 51, 15, "--count", 2).out.split()[-6:-2] == ["25", "24", "17", "51"]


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
