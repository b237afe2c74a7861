"""Reading the files that people have. The samples are made here, from one small league."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_gbtp import GBTD, UnreadableFileError, load_design

ROUNDS = [
    [(1, 6), (2, 5), (3, 4)],
    [(4, 5), (1, 3), (2, 6)],
    [(2, 4), (3, 6), (1, 5)],
    [(3, 5), (4, 6), (1, 2)],
    [(2, 3), (1, 4), (5, 6)],
]
NAMES = dict(enumerate(["Zoë Li", "José-María", "Ann O'Neil", "Bo", "Åsa Öst", "Cy Young"], 1))
NAMED = [[tuple(map(NAMES.get, game)) for game in games] for games in ROUNDS]
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def grid(rounds, cell, delimiter, across=False, labels=False):
    lines = [[cell.format(*game) for game in games] for games in rounds]
    if labels:
        lines = [
            ["", "Court 1", "Court 2", "Court 3"],
            *([f"Week {j}", *line] for j, line in enumerate(lines, 1)),
        ]
    lines = list(zip(*lines)) if across else lines
    if delimiter == "aligned":
        return "".join("".join(field.ljust(26) for field in line) + "\n" for line in lines)
    quote = '"{}"' if delimiter in cell and not cell.startswith(("{{", "(")) and delimiter != " " else "{}"
    return "".join(delimiter.join(map(quote.format, line)) + "\n" for line in lines)


def games(rounds, line, header=""):
    return header + "".join(
        line.format(j, r, *game) + "\n" for j, gs in enumerate(rounds, 1) for r, game in enumerate(gs, 1)
    )


def read(tmp_path, text, encoding="utf-8", **options):
    path = tmp_path / "file"
    path.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
    return load_design(path, **options)


def rounds_of(design):
    return list(map(list, zip(*design.array())))


@pytest.mark.sweep
@pytest.mark.parametrize("labels", [False, True])
@pytest.mark.parametrize("across", [False, True])
@pytest.mark.parametrize("delimiter", [",", ";", "\t", " | ", "aligned"])
@pytest.mark.parametrize(
    "rounds, cell",
    [
        *(
            (ROUNDS, cell)
            for cell in ("{} v {}", "{}-{}", "{{{},{}}}", "({} {})", "{} vs. {}", "{},{}", "{} {}", "{}/{}")
        ),
        *((NAMED, cell) for cell in ("{} v {}", "{} - {}", "{{{}, {}}}", "{} & {}")),
        ([[tuple("?ABCDEF"[x] for x in game) for game in games] for games in ROUNDS], "({} {})"),
    ],
)
def test_grids(tmp_path, rounds, cell, delimiter, across, labels):
    design = read(tmp_path, grid(rounds, cell, delimiter, across, labels))
    assert isinstance(design, GBTD) and rounds_of(design) == rounds


@pytest.mark.parametrize(
    "rounds, text",
    [
        (ROUNDS, grid(ROUNDS, "{}-{}", " ")),
        (ROUNDS, grid(ROUNDS, "({} {})", " ", across=True)),
        (ROUNDS, grid(ROUNDS, "{} v {}", " ")),
        (
            ROUNDS,
            "Spring league 2025-26\n\n" + grid(ROUNDS, "{}-{}", ",", labels=True) + "\nPrinted 2026-01-05\n",
        ),
        (NAMED, "Club night, spring\n" + grid(NAMED, "{} v {}", "\t", True, True)),
        (
            ROUNDS,
            "".join(f"2026-01-0{j},19:30,{line}\n" for j, line in enumerate(grid(ROUNDS, "{}-{}", ",").split(), 1)),
        ),
        (
            ROUNDS,
            "".join(f"Round {j}: {line}\n" for j, line in enumerate(grid(ROUNDS, "{} v {}", ", ").splitlines(), 1)),
        ),
        (
            ROUNDS,
            "| Round | A | B | C |\n|---|---|---|---|\n"
            + "".join(f"| {j} | {x} |\n" for j, x in enumerate(grid(ROUNDS, "{}-{}", " | ").splitlines())),
        ),
        (NAMED, games(NAMED, "{},{},{},{}", "Week,Court,Home,Away\n")),
        (NAMED, games(NAMED, "{3};{2};3:1;Lane {1};{0}", "Title\naway;home;score;lane;round\n")),
        (NAMED, games(NAMED, "{},{},{} v {}", "Round,Table,Match\n")),
        (NAMED, games(NAMED, "{0},{2},{3}", "Round,Team 1,Team 2\n")),
        (NAMED, games(NAMED, "{},{},{},{}")),
        (NAMED, games(NAMED, "{},{},{},{}", "Week,Court,Team,Opponent\n")),
        (NAMED, games(NAMED, "{},{},{},{}", "Week,Court,Team,Rival\n")),
        (NAMED, games(NAMED, "{};{};{};{}", "Runde;Platz;Heim;Gast\n")),
        (ROUNDS, games(ROUNDS, "{},{},{},{}", "Draw,Sheet,Team 1,Team 2\n")),
        (
            ROUNDS,
            "Week,1-2,3-4,5-6\n" + "".join(f"{j},{x}\n" for j, x in enumerate(grid(ROUNDS, "{}-{}", ",").split())),
        ),
        (NAMED, games(NAMED, "Round {}\tCourt {}\t{} v {}")),
        (ROUNDS, games(ROUNDS, "{},{},{},{}")),
        (ROUNDS, games(ROUNDS, "{0} {2} {3}")),
        (
            NAMED,
            "\n".join(f"Round {j}\n" + "".join(f"{a} v {b}\n" for a, b in gs) for j, gs in enumerate(NAMED, 1)),
        ),
        (ROUNDS, json.dumps(ROUNDS)),
        (NAMED, json.dumps({"league": {"n": 6, "sol": list(zip(*NAMED))}}, indent=1)),
        (NAMED, json.dumps({f"Round {j}": gs for j, gs in enumerate(NAMED, 1)})),
        (ROUNDS, json.dumps([[f"{a} v {b}" for a, b in gs] for gs in ROUNDS])),
        (
            NAMED,
            json.dumps(
                [
                    {"round": j, "court": r, "home": a, "away": b}
                    for j, gs in enumerate(NAMED)
                    for r, (a, b) in enumerate(gs)
                ]
            ),
        ),
        (NAMED, f"schedule = {NAMED!r}"),
        (ROUNDS, "\n\n".join("[" + ",\n ".join(f"{{{a}, {b}}}" for a, b in gs) + "]" for gs in ROUNDS)),
        (ROUNDS, f"```json\n{json.dumps(ROUNDS)}\n```\n"),
    ],
    ids=lambda value: "",
)
def test_other_layouts(tmp_path, rounds, text):
    assert rounds_of(read(tmp_path, text)) == rounds


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r", " \n\n"])
def test_encodings_and_line_ends(tmp_path, encoding, end):
    assert (
        rounds_of(read(tmp_path, grid(NAMED, " {}  v\xa0{} ", ";", labels=True).replace("\n", end), encoding)) == NAMED
    )


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize(
    "form",
    [
        "{} {} {}",
        "{}, {}, {}",
        "{}{}{}",
        "[{}, {}, {}]",
        "({},{},{})",
        "word{3}\t{0}\t{1}\t{2}",
        " {}  {}  {}",
    ],
)
def test_codewords(tmp_path, first, form):
    words = [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 2, 1]]
    text = "".join(form.format(*(s + first for s in word), i) + "\n" for i, word in enumerate(words))
    assert read(tmp_path, "My code\n" + text).words().tolist() == words


def test_words_run_together_under_a_line_of_parameters(tmp_path):
    words = [[0, 1, 2, 2, 1], [1, 2, 0, 2, 0], [2, 1, 1, 0, 0], [2, 0, 0, 1, 1]]
    text = "4 5 3\n" + "".join("".join(map(str, word)) + "\n" for word in words)
    assert read(tmp_path, text).words().tolist() == words


@pytest.mark.parametrize("ending", ["Any questions? Write to us, or come by.", "Good luck to you all, and play fair!"])
def test_a_closing_sentence_is_no_game(tmp_path, ending):
    rounds = "".join(f"Round {j},\n" + games([pairs], "{2},{3}") for j, pairs in enumerate(ROUNDS, 1))
    design = read(tmp_path, f"Home,Away\n{rounds}\n{ending}\n")
    assert [[set(cell) for cell in column] for column in zip(*design.array())] == [list(map(set, x)) for x in ROUNDS]


def test_a_table_of_parameters_is_no_list_of_players(tmp_path):
    lines = [f"{k * m},{k},{m + k}\n" for k in (3, 4, 5) for m in range(7, 20)]
    with pytest.raises(UnreadableFileError, match="line 2.*absent or alone"):
        read(tmp_path, "players,group_size,rounds\n" + "".join(lines))


@pytest.mark.parametrize("mark", ["", "-", "—", "n/a", "{}", "BYE"])
def test_empty_cells(tmp_path, mark):
    for delimiter in (",", "aligned"):
        rows = [
            [mark, "1 v 4", "2 v 6", "3 v 5"],
            ["1 v 2 v 3", "2 v 5", "3 v 4", "1 v 6"],
            ["4 v 5 v 6", "3 v 6", "1 v 5", "2 v 4"],
        ]
        design = read(tmp_path, grid([[(cell,) for cell in row] for row in rows], "{}", delimiter))
        assert design.array()[0] == [(), (1, 4), (2, 6), (3, 5)] and type(design).__name__ == "GBTP"


def test_a_column_with_an_unknown_heading_is_judged_by_its_contents(tmp_path):
    text = "Week,Gym,Home,Away,Referee\n1,B,C,D,Jo\n1,A,E,F,Jo\n2,A,C,E,Jo\n2,B,D,F,Jo\n"
    with pytest.warns(UserWarning) as remarks:
        assert read(tmp_path, text).array() == [[("C", "D"), ("D", "F")], [("E", "F"), ("C", "E")]]
    assert "'Gym' as the venues" in str(remarks[0].message) and "set aside 'Referee'" in str(remarks[1].message)
    doubles = "Round,Table,Player 1,Partner 1,Player 2,Partner 2\n1,1,A,B,C,D\n2,1,A,C,B,D\n"
    assert read(tmp_path, doubles).array() == [[tuple("ABCD"), tuple("ACBD")]]


def test_byes_and_doubles(tmp_path):
    assert read(tmp_path, "1 v 2,3 v BYE\n1 v 3,2 v bye\n2 v 3,BYE v 1\n").blocks() == [
        [1, 2],
        [1, 3],
        [2, 3],
    ]
    design = read(tmp_path, "A & B v C & D\nA & C v B & D\nA & D v B & C\n", layout="rounds-down")
    assert design.ground_set() == list("ABCD")


def test_what_is_assumed_is_said_with_its_flag(tmp_path):
    with pytest.warns(UserWarning, match="only so does everyone play each round; --layout"):
        assert rounds_of(read(tmp_path, "1-4,2-5,3-6\n2-6,3-4,1-5\n"))[1] == [(2, 6), (3, 4), (1, 5)]
    with pytest.warns(UserWarning, match="Windows-1252.*--encoding"):
        read(tmp_path, grid(NAMED, "{} v {}", ","), "cp1252")
    with pytest.warns(UserWarning, match="'bo' was read as 'Bo'"):
        read(tmp_path, "bo".join(grid(NAMED, "{} v {}", ",").rsplit("Bo", 1)))
    czech = grid(NAMED, "{} v {}", ",").replace("Åsa", "Čeněk")
    (tmp_path / "czech").write_bytes(czech.encode("cp1250"))
    assert "Čeněk Öst" in load_design(tmp_path / "czech", encoding="cp1250").ground_set()


def test_what_cannot_be_settled_is_refused_with_its_flag(tmp_path):
    square = "1-4,2-5,3-6\n2-6,3-4,1-5\n3-5,1-6,2-4\n"
    with pytest.raises(UnreadableFileError, match="more than one way.*--layout"):
        read(tmp_path, square)
    assert read(tmp_path, square, layout="rounds-down").array() == rounds_of(
        read(tmp_path, square, layout="rounds-across")
    )
    spaced = grid([[tuple(NAMES[x].replace("-", " ") for x in game) for game in gs] for gs in ROUNDS], "({} {})", ",")
    with pytest.raises(UnreadableFileError, match="line 1.*may be one name"):
        read(tmp_path, spaced)
    several = json.dumps({"a": ROUNDS, "b": ROUNDS[:2], "c": {"sol": []}})
    with pytest.raises(UnreadableFileError, match="'a', 'b'; choose one with --entry"):
        read(tmp_path, several)
    assert rounds_of(read(tmp_path, several, entry="b")) == ROUNDS[:2]


@pytest.mark.parametrize(
    "data, message",
    [
        (b"", "empty"),
        (b"Dear all,\nsee you there.\n", "line 1, 'Dear all,', holds no game"),
        (b"PK\x03\x04...", "spreadsheet"),
        (bytes(range(256)) * 9, "not a text file"),
        (b"[" * 100_000, "nested"),
        (b"({" * 100_000, "nested"),
        (b'{"a":' * 100_000, "nested"),
        (b'{"weeks": [[[1, 2]]', "not valid JSON"),
        (b"[{1, 2}, {3", "never closed"),
        (b"0 1 2\n1 2\n", "word 2 has 2 symbols"),
        (b"0 1 2\n1 ? 0\n2 0 1\n", "'[?]', which is no symbol"),
        (b"0 1\n99999999 0\n", "rows"),
        ("Zoë v Bo\n".encode() + b"\xff v Bo\n", "not utf-8"),
    ],
    ids=lambda value: "",
)
def test_bad_files_name_the_cause(tmp_path, data, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, data)


def test_a_huge_file_is_refused_unread(tmp_path):
    with open(tmp_path / "huge", "wb") as file:
        file.truncate(2**31 + 1)
    with pytest.raises(ValueError, match="2147483649 bytes; the limit"):
        load_design(tmp_path / "huge")


PIECES = [
    *"0123456789",
    *",;\t|-{}[]()\"'`: \n\n\n#",
    " v ",
    "  ",
    "Round",
    "Court 1",
    "Home",
    "Away",
    "Player",
    "Match",
    "Bye",
    "é",
    "null",
    "10",
]
JSON = st.recursive(
    st.none() | st.integers(-1, 5) | st.floats() | st.sampled_from(["a", "1 v 2", "", "`["]),
    lambda inner: (
        st.lists(inner, max_size=4)
        | st.dictionaries(st.sampled_from(["array", "round", "home", "set", "1", "groups"]), inner)
    ),
)


def assert_no_traceback(cli, tmp_path, data, *flags):
    (tmp_path / "fuzz").write_bytes(data)
    result = cli("verify", "fuzz", "--json", *flags)
    assert result.status in (0, 1, 2) and (result.out or result.err.strip())
    try:
        load_design("fuzz")
    except ValueError as error:  # ours, and not a slip that merely has the same base class
        assert type(error).__module__.startswith("sage_gbtp"), repr(error)


@pytest.mark.slow
@settings(max_examples=250)
@given(
    st.binary(max_size=30)
    | st.lists(st.sampled_from(PIECES), max_size=40).map("".join).map(str.encode)
    | JSON.map(json.dumps).map(str.encode),
    st.sampled_from([(), *(("--layout", name) for name in ("games", "words", "rounds-down")), ("--separator", "-")]),
)
def test_fuzzed_files_give_a_result_or_a_clear_error(cli, tmp_path, data, flags):
    assert_no_traceback(cli, tmp_path, data, *flags)


@pytest.mark.slow
@settings(max_examples=150)
@given(
    st.sampled_from(
        [
            grid(NAMED, "{} v {}", ",", labels=True),
            grid(ROUNDS, "({} {})", "aligned"),
            games(NAMED, "{},{},{},{}", "Week,Court,Home,Away\n"),
            games(ROUNDS, "{},{},{},{}"),
            repr(ROUNDS),
            "word (symbols 0..1),0,1\n0,0,1\n1,1,0\n",
        ]
    ),
    st.lists(st.tuples(st.integers(0, 400), st.integers(0, 30), st.sampled_from(["", *PIECES])), max_size=4),
)
def test_damaged_samples_give_a_result_or_a_clear_error(cli, tmp_path, text, edits):
    for start, length, piece in edits:
        text = text[: start % (len(text) + 1)] + piece + text[start % (len(text) + 1) + length :]
    assert_no_traceback(cli, tmp_path, text.encode())


@settings(max_examples=150)
@given(
    st.sampled_from(
        [
            "version",
            "kind",
            "index",
            "rows",
            "points",
            "array",
            "words",
            "holes",
            "colours",
            "seated",
            "row_names",
        ]
    ),
    JSON
    | st.sampled_from(
        ["GBTD", "DRTD", "FrGBTD", "Schedule", 10**30, True, [{"points": [0, 9], "rows": [7], "columns": []}]]
    ),
)
def test_damaged_json_gives_a_result_or_a_clear_error(cli, tmp_path, key, value):
    data = {
        "format": "sage_gbtp",
        "version": 1,
        "rows": 2,
        "columns": 1,
        "points": [0, 1, 2],
        "array": [[[0, 1]], [[2]]],
    }
    assert_no_traceback(cli, tmp_path, json.dumps(data | {key: value}).encode())
