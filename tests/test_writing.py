"""What we write reads back, keeps text as text, and never loses a file."""

import csv
import io
import os
import pickle
import warnings
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from sage_gbtp import (
    BlockArray,
    BlockCode,
    InvalidDesignError,
    UnreadableFileError,
    drtd,
    frgbtd,
    gbtd,
    gbtp,
    igbtp,
    load_design,
    optimal_eswc,
    paper_design,
    schedule,
)
from sage_gbtp.formats.vocabulary import tidy

import plain

VERSION_1 = Path(__file__).parent / "data" / "version_1"
MISREAD = Path(__file__).parent / "data" / "misread"
TABLES = [
    ("design 3 27 --explain", "explanation"),
    ("table --n 4 --q 3", "bounds"),
    ("table --up-to 5", "what can be built"),
    ("choose 7 21 5 --count 1", "choose from"),
    ("simulate 10,9,7 --words 10", "error rates"),
]
AWKWARD = ["=SUM(A1)", "<b>", "A&B_1", "-3", "$x^2$", 'Li, "Bo"', "Zoë v Åsa"]
DESIGNS = [
    lambda: gbtd(3, 7),
    lambda: gbtd(3, 1),
    lambda: gbtd(4, 5, 3),
    lambda: gbtp(9, 4, 5),
    lambda: gbtp(12, 6, 6),
    lambda: igbtp(29, 14, 25, (9, 4, 5)),
    lambda: igbtp(21, 7, 10, (3, 1, 1)),
    lambda: frgbtd(3, [6] * 5),
    lambda: drtd(3, 4),
    lambda: gbtp(2, 4, 3),
    lambda: optimal_eswc(3, 2, 2).design(),
    *(lambda name=name: paper_design(name) for name in ("Example 3.1", "Figure 1", "Figure 3", "Figure 4")),
]


@pytest.mark.sweep
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "name, view",
    [
        ("d.json", None),
        ("d.json", "games"),
        ("d.csv", None),
        ("d.csv", "games"),
        ("d.txt", None),
        ("d.txt", "games"),
        ("d.xlsx", None),
    ],
)
@pytest.mark.parametrize("make", DESIGNS)
def test_designs_read_back(tmp_path, make, name, view):
    design = make()
    design.save(tmp_path / name, view=view)
    again = load_design(tmp_path / name)
    assert again == design and type(again) is type(design)
    if name == "d.json":
        assert (again.colours(), again.explain(), again.ground_set()) == (
            design.colours(),
            design.explain(),
            design.ground_set(),
        )


@pytest.mark.parametrize("name", ["c.json", "c.csv", "c.txt", "c.xlsx"])
@pytest.mark.parametrize("code", [optimal_eswc(9, 8, 6), BlockCode([[2, 1], [1, 1]], 5), BlockCode([[1]], 2)], ids=repr)
def test_codes_read_back(tmp_path, code, name):
    code.save(tmp_path / name)
    assert load_design(tmp_path / name).code() == code


@pytest.mark.parametrize("name", ["d.json", "d.csv", "d.txt", "d.xlsx"])
def test_labels_read_back(tmp_path, name):
    labels = [
        (0, ("a", None)),
        frozenset([1, 2]),
        GF(9, "b").gen(),
        Zmod(6)(5),
        Infinity,
        QQ(1) / 3,
        2.5,
        "7",
        -7,
    ]
    design = gbtp(9, 4, 5).relabel(labels, inplace=False)
    design.save(tmp_path / name)
    assert load_design(tmp_path / name) == design
    with pytest.raises(TypeError, match="cannot be saved"):
        BlockArray([[[object()]]]).save(tmp_path / name, "csv")
    assert load_design(tmp_path / name) == design


NAME = st.sampled_from(
    [*AWKWARD, "Bye", "v", "-", "Round 1", "1", "007", "a  b", "[[1]]", "`", "Home", "x y", "# a", "Total"]
    + [
        "Off",
        "None",
        "Nan",
        "Li, Bo",
        "A & B",
        "A & C",
        "Bo (2-1)",
        "1-2",
        "{a}",
        "**a**",
        "a: b",
        "Frei",
        "May 3",
        "a|b",
    ]
) | st.text(max_size=6).filter(tidy)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*different names")
@settings(max_examples=150)
@given(
    st.lists(NAME, min_size=2, max_size=8, unique_by=tidy),
    st.integers(2, 3),
    st.sampled_from([None, 1, 2]),
    st.sampled_from(["grid", "games", "players"]),
)
def test_names_read_back_and_are_no_formulas(tmp_path, names, k, rounds, view):
    result = schedule(names, min(k, len(names)), rounds, time_limit=0.01)
    for name in ("s.json", "s.csv", "s.xlsx", *["s.txt"] * (view != "players")):
        result.save(tmp_path / name, view=view)
        again = load_design(tmp_path / name)
        assert list(map(list, zip(*again.array()))) == result.rounds() and set(again.ground_set()) == set(names)
    fields = [field for line in csv.reader(io.StringIO((tmp_path / "s.csv").read_text("utf-8-sig"))) for field in line]
    assert not any(field.startswith(tuple("=+-@\t\r")) for field in fields if field != "-")


@pytest.mark.parametrize("view", ["grid", "games", "players"])
def test_names_stay_text_in_html_and_latex(tmp_path, view):
    result, tags, text = schedule(AWKWARD), set(), []
    result.save(tmp_path / "s.html", view=view)
    parser = HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.add(tag), text.append
    parser.feed((tmp_path / "s.html").read_text("utf-8"))
    assert "b" not in tags and all(name in "".join(text) for name in AWKWARD)
    result.save(tmp_path / "s.tex", view=view)
    source = (tmp_path / "s.tex").read_text("utf-8")
    assert r"A\&B\_1" in source and r"\$x\textasciicircum{}2\$" in source and r"\textless{}b\textgreater{}" in source


@pytest.mark.slow
def test_pictures(tmp_path):
    schedule(AWKWARD).save(tmp_path / "s.svg")
    texts = {element.text for element in ElementTree.parse(tmp_path / "s.svg").iter()}
    assert set(AWKWARD) <= texts
    paper_design("Figure 3").save(tmp_path / "d.png")
    gbtd(3, 101).save(tmp_path / "d.pdf")
    assert (tmp_path / "d.png").read_bytes()[1:4] == b"PNG" and (tmp_path / "d.pdf").read_bytes()[:4] == b"%PDF"


def test_a_picture_shows_holes_and_colours():
    frame, coloured = (paper_design(name).plot().axes[0].images[0].get_array() for name in ("Figure 10", "Figure 2"))
    assert (frame[0, 0] == frame[1, 2]).all() and (frame[0, 0] != frame[0, 2]).any()
    assert len({tuple(colour) for colour in coloured.reshape(-1, 3).tolist()}) == 2


def test_a_failed_write_keeps_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "d.json"
    path.write_text("old")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="cannot write .*d.json: No space"):
        gbtd(3, 7).save(path)
    assert path.read_text() == "old" and os.listdir(tmp_path) == ["d.json"]


def test_a_claim_in_a_file_is_checked(tmp_path):
    text = (VERSION_1 / "design.json").read_text("utf-8")
    for old, new, error, message in [
        ('"index": 1', '"index": 2', InvalidDesignError, "columns"),
        ('"version": 1', '"version": 2', UnreadableFileError, "upgrade"),
        ('"GBTD"', '"FrGBTD"', InvalidDesignError, "groups"),
    ]:
        (tmp_path / "d.json").write_text(text.replace(old, new), "utf-8")
        with pytest.raises(error, match=message):
            load_design(tmp_path / "d.json")


def test_files_of_version_1_open_whole():
    design, frame = load_design(VERSION_1 / "design.json"), load_design(VERSION_1 / "frame.json")
    assert design == paper_design("Figure 2") == load_design(VERSION_1 / "design.csv")
    assert design.colours() == paper_design("Figure 2").colours() and "Figure 2" in design.explain()
    assert frame.holes() == paper_design("Figure 10").holes()
    assert load_design(VERSION_1 / "holed.json").holes()[0].points == tuple("abcdefghi")
    assert Zmod(6)(5) in load_design(VERSION_1 / "labels.json").ground_set()
    for name in ("code.json", "code.csv"):
        assert load_design(VERSION_1 / name).code() == paper_design("Example 3.1").code()
    league = load_design(VERSION_1 / "schedule.json")
    assert set(league.ground_set()) == set(AWKWARD) and set(plain.pair_counts(league.array()).values()) == {1}
    for view in ("grid", "games", "players"):
        assert load_design(VERSION_1 / f"schedule_{view}.csv").array() == league.array()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("view", ["", "_games", "_players"])
def test_holes_of_version_1_open_from_csv(view):
    assert load_design(VERSION_1 / f"frame{view}.csv") == paper_design("Figure 10")
    assert load_design(VERSION_1 / f"igbtp{view}.csv") == load_design(VERSION_1 / "igbtp.json")
    assert load_design(VERSION_1 / f"igbtp{view}.csv").holes()[0].shape == (3, 1, 1)


def test_punctuated_names_and_pickles_of_version_1_open_whole():
    names = ["Li, Bo", 'Bob "Ace" Wu', "Ash & Co", "O'Neil; Jr", "Libre", "007", "Nan"]
    league = load_design(VERSION_1 / "names.json")
    for view in ("grid", "games", "players"):
        assert load_design(VERSION_1 / f"names_{view}.csv").array() == league.array()
    assert league.ground_set() == names and load_design(VERSION_1 / "names_design.csv").ground_set() == sorted(
        names[:6]
    )
    design, frame, code, season = (
        pickle.loads((VERSION_1 / f"{name}.pickle").read_bytes()) for name in ("design", "frame", "code", "schedule")
    )
    assert (design, frame) == (paper_design("Figure 2"), paper_design("Figure 10"))
    assert code == paper_design("Example 3.1").code() and season.design() == league and "Li, Bo" in str(season)


@pytest.mark.parametrize("view", ["grid", "games", "players"])
@pytest.mark.parametrize("k", [2, 3])
def test_players_may_be_named_like_headings(tmp_path, view, k):
    names = ["Bye", "Ann", "PLAYER", "Home", "Seat 2", "Round", "court"]
    season = schedule(names, k, 1)
    season.save(tmp_path / "s.csv", view=view)
    again = load_design(tmp_path / "s.csv")
    assert list(map(list, zip(*again.array()))) == season.rounds() and set(again.ground_set()) == set(names)


def test_names_are_written_as_they_were_typed(cli):
    typed = ["Li, Bo", "Ash & Co", "Ann (A)", "Di"]
    result = cli("schedule", MISREAD / "roster_with_punctuation.txt", "--format", "csv", "--view", "games")
    assert {name for line in list(csv.reader(io.StringIO(result.out)))[1:] for name in line[2:]} == set(typed)
    assert '"' not in cli("schedule", MISREAD / "roster_with_punctuation.txt").out + cli("schedule", "3,4,5").out
    cli("schedule", "Bye,Off,None,007,7", "-o", "s.txt")
    assert set(load_design("s.txt").ground_set()) == {"Bye", "Off", "None", "007", 7}


@pytest.mark.parametrize("suffix", ["csv", "txt"])
def test_commas_and_emoji_are_not_escaped_in_a_grid_of_doubles(tmp_path, suffix):
    names = ["Li, Bo", "Ash & Co", "Al 👩‍👩‍👧", "Di; Jr", "Wu, Ed", "🎾", "Gus", "Hal", "Ivy"]
    season = schedule(names, 4, 3, sides=2, time_limit=0.01)
    season.save(path := tmp_path / f"s.{suffix}")
    assert "\\u" not in path.read_text("utf-8") and all(name in path.read_text("utf-8") for name in names)
    with pytest.warns(UserWarning, match="partners"):
        assert list(map(list, zip(*load_design(path).array()))) == season.rounds()


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    "text, players, first",
    [
        ('Round,North,Bye\n1,0 v 3,"1, 2"\n2,1 v 4,"2, 3"\n', 5, (0, 3)),
        ('Round,North,South\n1,"Schalke 04, Ash & Co, a|b",-\n', 3, ("Schalke 04", "Ash & Co", "a|b")),
        ('Round,Venue 1,Venue 1 Score,Kit bag\n1,"May 3, x y, A/B",0-2,red\n', 3, ("May 3", "x y", "A/B")),
        ("Round,Venue 1,Venue 2,Kit bag\n1,0 v 1,2 v 3,red\n2,0 v 2,1 v 3,red\n", 4, (0, 1)),
        ('Round,Venue 1,Bye\n1,A & B v C & D,"E, F"\n2,A & B v E & F,"C, D"\n', 6, tuple("ABCD")),
        ("Round,Venue 1,Venue 2\n1,Al v BO,Bo (2-1) v May 3\n", 4, ("Al", "BO")),
        ("Round,Venue,Home,Away\n1,Venue 1,1,2\n1,Bye,0,\n2,Venue 1,3,1\n2,Bye,2,\n", 4, (1, 2)),
    ],
)
def test_our_short_tables_with_details_or_a_changed_roster_read_back(tmp_path, text, players, first):
    (tmp_path / "s.csv").write_text(text)
    design = load_design(tmp_path / "s.csv")
    assert (design.num_points(), design[0, 0]) == (players, first)


def test_a_workbook_holds_no_formula_and_keeps_text(tmp_path):
    names = ["=SUM(A1)", "007", "1-2", "#N/A", "Li, Bo", "@x"]
    schedule(names).save(tmp_path / "s.xlsx", view="games")
    cells = [cell for row in load_workbook(tmp_path / "s.xlsx").active.iter_rows(min_row=2, min_col=3) for cell in row]
    assert {cell.value for cell in cells} == set(names) and {cell.data_type for cell in cells} == {"s"}
    assert set(load_design(tmp_path / "s.xlsx").ground_set()) == set(names)


@pytest.mark.sweep
@pytest.mark.parametrize(
    "words, name",
    [
        ("design 3 7 -o f.html", "HTML"),
        ("design 3 7 -o f.tex", "LaTeX"),
        ("schedule 6 --view players -o f.tex", "LaTeX"),
        ("design 2 3 -o f.svg", "SVG"),
        ("design 2 3 -o f.png", "picture"),
        ("design 2 3 -o f.pdf", "PDF"),
        ("schedule 6 --view players -o f.txt", "players view"),
        *((f"{words} -o f.{suffix}", name) for suffix in ("txt", "csv", "json", "xlsx") for words, name in TABLES),
    ],
)
def test_what_does_not_read_back_is_refused_by_name(cli, words, name):
    assert cli(*words.split()).status == 0
    result = cli("verify", words.split()[-1])
    assert result.status == 2 and name in result.err


def test_pickles_and_starters_are_refused_by_name(cli):
    gbtd(2, 3).save("d.sobj")
    cli("search", "design", 2, 5, "--into", ".", "--workers", 1)
    assert "Sage object" in cli("verify", "d.sobj").err and "pickle" in cli("verify", VERSION_1 / "code.pickle").err
    assert "starter for the database" in cli("verify", "GBTD_1-2-5.starter").err


def test_a_picture_spells_out_what_no_font_has(tmp_path, monkeypatch):
    monkeypatch.setattr("sage_gbtp.formats.writing.pictures._family", lambda character: None)
    league = schedule(["李明", "Bo"])
    with pytest.warns(UserWarning, match="no installed font") as caught:
        league.save(tmp_path / "s.png")
        drawn = [text.get_text() for text in league.plot().axes[0].texts]
    assert "\\u674e\\u660e" in drawn[0] and not any("Glyph" in str(warning.message) for warning in caught)
    with warnings.catch_warnings(action="error"):
        league.save(tmp_path / "s.svg")
    assert "李明" in (tmp_path / "s.svg").read_text("utf-8")


def test_a_byte_stream_of_version_1_decodes():
    code = load_design(VERSION_1 / "code.json").code()
    messages = list(map(int, (VERSION_1 / "stream.txt").read_text().strip()))
    assert code.encoder().unencode_bytes(messages) == bytes(range(70))
