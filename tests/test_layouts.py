"""A file is read rightly or refused, and a damaged one is never valid."""

import datetime
import json
from pathlib import Path

import numpy
import pytest
from openpyxl import Workbook

from sage_gbtp import UnreadableFileError, best_eswc, load_design, paper_design

import leagues

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
MISREAD = Path(__file__).parent / "data" / "misread"
ROUNDS = [[(x + 1, y + 1) for x, y in games] for games in leagues.BALANCED]
NAMES = dict(enumerate(["Ann Li", "Bo", "Cy Young", "Di", "Ed", "Fay"], 1))
# A game is in round j at venue r and has the number n; its players have the numbers x, y and the names a, b.
LISTS = [  # a header, and a line for each game
    (
        "Match Number,Round Number,Date,Location,Home Team,Away Team,Result",
        "{n},{j},0{j}/09/2026 15:00,Ground {r},{a},{b},1 - 0",
    ),
    (
        "Wk,Day,Date,Time,Home,xG,Score,xG,Away,Attendance,Referee",
        '{j},Sat,2026-09-0{j},15:00,{a},1.2,1–0,0.4,{b},"12,00{n}",Mr {n}',
    ),
    ("Week,Home,Home Goals,Away Goals,Away,Winner", "{j},{a},{r},0,{b},{a}"),
    ("Umferð,Lið A,Lið B,Mörk A,Mörk B", "{j},{a},{b},{j},0"),
    ("Date,Time,Field,Home,Away", "2026-09-0{j},19:00,{r},{a},{b}"),
    ("Date,Time,Home,Away", "9/{j}/26,1{r}:00,{a},{b}"),
    ("Round,Team,,Team,Court", "{j},{a},v,{b},{r}"),
    ("Round,Court,Team A,vs,Team B", "{j},{r},{a},vs,{b}"),
    ("Round,Board,White,Result,Black", "{j},{r},{a},1-0,{b}"),
    ("", "Round {j}, Court {r}: {a} v {b}"),
    ("", "Round {j} Court {r}: {a} vs {b}"),
    ("", "Week {j} - Court {r} - {a} vs {b}"),
    ("Round,Location,Court,Home,Away", "{j},Hall,{r},{a},{b}"),
    ("Game,Round,Home,Away", "{n},{j},{a},{b}"),
    ("Week,Lanes,Home,Away", "{j},{r}1-{r}2,{a},{b}"),
    ("Week,Lanes,Teams", "{j},{r}1-{r}2,{x}-{y}"),
    ("a,b,c,d", "{j},{r},{x},{y}"),
    ("", "{j},{r},{x},{y},2-1"),
    ("", "{j}\t{b} @ {a}"),
    ("Round,Home,Away", "{j},Team {x},Team {y}"),
    ("", "Round {j},Court {r},Team {x},Team {y}"),
    ("", "R{j},C{r},T{x},T{y}"),
    ("Team,Week,Opponent", "{a},{j},{b}\n{b},{j},{a}"),
    ("Name,Round,Table", "{a},{j},{r}\n{b},{j},{r}"),
    ("", '{{"round": {j}, "court": {r}, "home": "{a}", "away": "{b}"}}'),
    ("round_id,home_id,away_id,home_name,away_name", "{j},{x},{y},{a},{b}"),
    ("Round,Court,Team 1,Team 2,Work Team", "{j},{r},{a},{b},{a}"),
    ("Round,Court,Home,Away,Notes", '{j},{r},{a},{b},"bring balls,\nplease"'),
    ("Div,Date,HomeTeam,AwayTeam,FTHG,FTAG,FTR,B365H,B365A", "E0,1{j}/08/23,{a},{b},1,0,H,1.{n},2.{n}"),
    ("Round,White,Black,Result", "{j}.{r},{a},{b},½-½"),
    ("Date,Visitor/Neutral,PTS,Home/Neutral,PTS", "2026-09-0{j},{b},9{r},{a},8{j}"),
    ("", "2026-09-0{j} 18:00 Court {r} {a} vs {b}"),
]
SECTIONS = [  # a heading for each round, and a line for each game
    ("Round {j}", "Court {r}: {a} v {b}"),
    ("Week {j} - 2026-09-0{j}", "{r}. {a} - {b}"),
    ("Matchday {j}\n[Sat Sep/{j}]", "  15.00  {a}   2-1 (1-0)  {b}"),
    ("Saturday {j} September 2026", "1{r}:30 {a} v {b}"),
    ("", "{a} v {b}"),
    ("ROUND {j}\n=======", "{a} vs {b} (Court {r})"),
    ("Round {j}", "{a} vs {b} - Court {r}"),
    ("Round {j}\nCourt,Home,Away", "{r},{a},{b}"),
    ("Round {j},Home,Away", "Court {r},{a},{b}"),
    ("### Round {j}\n\n| Table | White | Black |\n|---|---|---|", "| {r} | {a} | {b} |"),
    ("Round {j}:", "  ({x}, {y})"),
    ("Round {j}:", "  ('{a}', '{b}')"),
    ("{j}. Runde", "{a} gegen {b}"),
    ("{j}. Spieltag", "{a} : {b}"),
    ("{j}. Spieltag", "{a} - {b} 2:1"),
    ("Round {j}", "Match {n}: Team {x} vs Team {y}"),
    ("Week {j}", "Group {r}: {a}, {b}"),
    ("Week {j}", "{x} {y}"),
    ("Round {j}", "{a} vs {b}, Rink {r}"),
    ("Round {j}", "{a} plays {b} at table {r}"),
    ("Round {j}", "Court {r}: {a} v {b} 6-4, 6-{r}"),
    ("Round {j}", "{b} @ {a}"),
    ("{j}ª giornata", "{a}-{b} {r}-0"),
    ("{j}e journée", "Piste {r} : {a} contre {b}"),
    ("{j}. Spieltag (0{j}.01.2026)", "{a} - {b}  {r}:0"),
]
GRIDS = [  # a header, the start of a line, a cell, and what stands between cells
    (",Court 1,,Court 2,,Court 3,\nWeek,Home,Away,Home,Away,Home,Away", "{j}", "{a},{b}", ","),
    (",North,,South,,East,\nWeek,Home,Away,Home,Away,Home,Away", "{j}", "{a},{b}", ","),
    ("Week,Home 1,Away 1,Home 2,Away 2,Home 3,Away 3", "{j}", "{a},{b}", ","),
    ("Week,North,,South,,East,", "{j}", "{a},{b}", ","),
    ("Week,Sheet A,,,Sheet B,,,Sheet C,,", "{j}", "{x},v,{y}", ","),
    ("Date,6:00 pm,7:00 pm,8:00 pm", "Jan {j}", "{x}v{y}", ","),
    ("Round,Court 1,Ref,Court 2,Ref,Court 3,Ref", "{j}", "{x}-{y},{x}", ","),
    ("Round,Court 1,Court 2,Court 3", "{j}", "{a} v {b} ({r}-0)", ","),
    ("", "Round {j}", "Court {r}: {a} v {b}", ","),
    ("", "Week {j}", "{x} {y}", " | "),
    ("", "Week {j}:", "[{x}, {y}]", " "),
    ("Status: OPTIMAL", "Day {j}:", "({x}, {y})", " "),
    ("Status: OPTIMAL", "Round {j}:", "{x}-{y}", " "),
]


def fill(form, j, r=0):
    x, y = ROUNDS[j - 1][r - 1]
    return form.format(j=j, r=r, n=3 * j + r - 3, x=x, y=y, a=NAMES[x], b=NAMES[y])


def listed(header, line, heading=None):
    lines = [
        [*[fill(heading or "", j)] * (heading is not None), *(fill(line, j, r) for r in (1, 2, 3))] for j in range(1, 6)
    ]
    return "\n".join([header, *sum(lines, [])]).lstrip("\n") + "\n"


def read(tmp_path, text, **options):
    (tmp_path / "file").write_text(text, "utf-8")
    return load_design(tmp_path / "file", **options)


def rounds_of(design):
    return list(map(list, zip(*design.array())))


def assert_is_the_league(design):
    number = {name: x for x in NAMES for name in (x, NAMES[x], f"Team {x}", f"T{x}")}
    assert [[tuple(map(number.get, game)) for game in games] for games in rounds_of(design)] == ROUNDS


@pytest.mark.parametrize(
    "name, players, rounds, venues, valid",
    [
        ("player_named_nan.csv", 6, 5, 3, True),
        ("name_ending_in_x.csv", 6, 5, 3, True),
        ("one_game_missing.csv", 6, 5, 3, False),
        ("date_column.csv", 4, 3, 2, False),
        ("date_before_round.csv", 4, 3, 2, False),
        ("group_before_court.csv", 4, 2, 2, True),
        ("opponent_table.csv", 4, 3, 2, False),
        ("scores_between_names.txt", 4, 3, 2, False),
        ("french_headings.csv", 4, 3, 2, False),
        ("round_headings.md", 4, 3, 2, False),
        ("prose_around_table.md", 3, 3, 1, False),
        ("doubles_games.csv", 4, 3, 1, True),
        ("doubles_grid.csv", 8, 4, 2, False),
        ("games_with_scores.json", 4, 2, 2, False),
        ("letters_run_together.txt", 4, 3, 2, False),
        ("prose_taken_for_players.txt", 9, 4, 3, False),
        ("time_on_some_lines.txt", 6, 3, 3, False),
        ("rounds_as_objects.json", 8, 3, 2, False),
        ("venue_in_capitals.csv", 4, 3, 2, False),
        ("aligned_v_with_long_names.txt", 4, 3, 2, False),
        ("each_game_from_both_sides.txt", 3, 3, 1, False),
        ("small_letters_run_together.txt", 9, 4, 3, False),
    ],
)
def test_sample_files(cli, name, players, rounds, venues, valid):
    result = cli("verify", MISREAD / name, "--json")
    facts = result.json()
    assert (facts["points"], facts["columns"], facts["rows"], facts["valid"]) == (players, rounds, venues, valid)
    assert result.status == (not valid)


@pytest.mark.parametrize(
    "name, cause",
    [
        ("gap_resolution.txt", "GAP record"),
        ("games.xml", "XML"),
        ("cells_turned_into_dates.csv", "line 2.*into a date"),
        ("csv_split_at_spaces.csv", "line 3"),
        ("blocks_without_classes.txt", "line 1.*codewords, or blocks.*--layout words"),
        ("dates_only.csv", "line 2 on have no rounds"),
        ("games_without_rounds.txt", "line 1 on have no rounds.*--layout rounds-down"),
    ],
)
def test_sample_files_that_are_refused(name, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        load_design(MISREAD / name)


@pytest.mark.parametrize("header, line", LISTS)
def test_lists(tmp_path, header, line):
    assert_is_the_league(read(tmp_path, listed(header, line)))


@pytest.mark.parametrize("heading, line", SECTIONS)
def test_headings_between_rounds(tmp_path, heading, line):
    assert_is_the_league(read(tmp_path, listed("", line, heading)))


@pytest.mark.parametrize("header, start, cell, between", GRIDS)
def test_grids_with_more_than_games(tmp_path, header, start, cell, between):
    lines = [between.join([fill(start, j), *(fill(cell, j, r) for r in (1, 2, 3))]) for j in range(1, 6)]
    assert_is_the_league(read(tmp_path, "\n".join([header, *lines])))


@pytest.mark.parametrize(
    "value",
    [
        [{"round": j, "games": games} for j, games in enumerate(ROUNDS, 1)],
        [[{"home": x, "away": y} for x, y in games] for games in ROUNDS],
        {f"Week {j}": [{"home": NAMES[x], "away": NAMES[y]} for x, y in games] for j, games in enumerate(ROUNDS, 1)},
        [{"week": j, "table": r, "players": game} for j, games in enumerate(ROUNDS) for r, game in enumerate(games)],
        {
            "rounds": [
                {
                    "name": f"Matchday {j}",
                    "matches": [
                        {
                            "team1": {"key": x, "name": NAMES[x]},
                            "team2": {"key": y, "name": NAMES[y]},
                            "goals": [{}, {}],
                        }
                        for x, y in games
                    ],
                }
                for j, games in enumerate(ROUNDS, 1)
            ]
        },
    ],
)
def test_objects_in_json(tmp_path, value):
    assert_is_the_league(read(tmp_path, json.dumps(value)))


def test_venues_follow_their_labels_and_not_the_order(tmp_path):
    for line in ("{a} v {b} (Court {r})", "Court {r}: {a} v {b}"):
        rounds = [
            f"Round {j}\n" + "".join(fill(line, j, (r + j) % 3 + 1) + "\n" for r in range(3)) for j in range(1, 6)
        ]
        assert_is_the_league(read(tmp_path, "".join(rounds)))
    tables = {x: [f"Table {r}" for games in ROUNDS for r, game in enumerate(games, 1) if x in game] for x in NAMES}
    text = "Player,Round 1,Round 2,Round 3,Round 4,Round 5\n" + "".join(f"{x},{','.join(tables[x])}\n" for x in NAMES)
    assert_is_the_league(read(tmp_path, text))


@pytest.mark.parametrize(
    "name", ["Nan", "Null", "None", "Off", "Rest", "Free", "Frei", "Na", "Empty", "Team V", "Home"]
)
def test_a_player_may_have_the_name_of_a_mark(tmp_path, name):
    design = read(tmp_path, listed("Week,Court,Home,Away", "{j},{r},{a},{b}").replace("Fay", name))
    assert name in design.ground_set() and type(design).__name__ == "GBTD"


@pytest.mark.parametrize("mark", ["BYE", "Bye", "", "-", "nan", "NaN", "spielfrei", "Spielfrei", "OFF"])
def test_an_opponent_may_be_a_bye(tmp_path, mark):
    design = read(tmp_path, listed("Spieltag,Heim,Gast", "{j},{a},{b}").replace("Fay", mark))
    assert design.ground_set() == sorted(NAMES.values())[:5] and design.dimensions() == (2, 5)


def test_a_flag_says_whether_a_word_is_a_bye(tmp_path):
    text = listed("Week,Home,Away", "{j},{a},{b}").replace("Fay", "Free")
    with pytest.raises(UnreadableFileError, match="line 2 has 'Free'.*--bye Free"):
        read(tmp_path, text)
    assert [len(read(tmp_path, text, bye=word).ground_set()) for word in ("Free", "-")] == [5, 6]


@pytest.mark.parametrize(
    "text",
    [
        "Round,Court 1\n1,1&2 v 3&4\n2,1&3 v 2&4\n3,1&4 v 2&3\n",
        "Runde;Paar;Gegner\n1;A/B;C/D\n2;A/C;B/D\n3;A/D;B/C\n",
        "Round,Court,Team 1 Player 1,Team 1 Player 2,Team 2 Player 1,Team 2 Player 2\n"
        "1,1,A,B,C,D\n2,1,A,C,B,D\n3,1,A,D,B,C",
        "Round,A1,A2,B1,B2\n1,Al,Bo,Cy,Di\n2,Al,Cy,Bo,Di\n3,Al,Di,Bo,Cy\n",
    ],
)
def test_doubles(tmp_path, text):
    assert [list(map(len, row)) for row in read(tmp_path, text).array()] == [[4, 4, 4]]


def test_pairs_that_never_change_are_players(tmp_path):
    text = listed("Round,Team 1,Team 2", "{j},{a} & Co{x},{b} & Co{y}")
    assert read(tmp_path, text).ground_set()[:2] == ["Ann Li & Co1", "Bo & Co2"]


@pytest.mark.parametrize(
    "text, cause",
    [
        ("Round,Court,Home,Away\n,1,A,B\n1,2,C,D\n2,1,A,C\n2,2,B,D\n", "line 2 has a game but no round"),
        ("Round,Court,Home,Away\n1,1,A,B\n1,,C,D\n2,1,A,C\n2,2,B,D\n", "line 3 has a game but no venue"),
        ("Round,Court,Home,Away\n1,1,A,B\n1,1,C,D\n2,1,A,C\n2,2,B,D\n", "line 3 is a second game at the venue"),
        (listed("", "{a} (W) v {b} (B)", "Round {j}"), "name with a note"),
        (listed("", "{a} v {b} in the annexe", "Round {j}"), "name with a note"),
        ("2 3 4\n1 4 3\n4 1 2\n3 2 1\n", "codewords or games.*--layout words.*--layout opponents"),
        (listed("Round,Home,Away", "{j},{a},{b}").replace("\n2,", "\nn/a,", 1), "line 5 has 'n/a'.*no round"),
        ("Home,Away\nA,B\nC,D\nA,C\nB,D\nA,D\nB,C\n", "line 2 on have no rounds"),
        (listed("", "{a} v {b}", "Round {j}") + "Round 6\nBo - Di\n", "line 22.*not written like the games"),
        (listed("", "{a} v {b}", "Round {j}").replace("v Bo\n", "v Bo (forfeit)\n", 1), "name with a note"),
        (listed("Round,Home,Away,Note", "{j},{a},{b},").replace("Ed,\n", 'Ed,"oops\n', 1), "line 3 opens a quote"),
        ("Team,Week 1,Week 2,Week 3\nA,B,C,D\nB,A,D,C\nC,D,A,B\nD,C,B,\n", "line 2 has the opponent 'D'"),
        ("Week,Court 1,Court 2\n1,13-14,02-Jan\n2,13-15,14-16\n3,13-16,14-15\n", "line 2.*into a date"),
        ("k,x,y,z\n1,A,B,C\n2,B,C,A\n3,C,A,B\n".replace("k,x,y,z", "Umferð,Heima,Úti,Situr"), "all hold players"),
    ],
    ids=lambda value: "",
)
def test_a_refusal_names_the_line_and_the_cause(tmp_path, text, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        read(tmp_path, text)


def test_roles_can_be_named(cli, tmp_path):
    text = listed("Umferð,Dómari,Völlur,Úti,Heima", "{j},{r}{j}{r},{r},{b},{a}")
    for columns in ("round,skip,venue,away,home", ["round", "skip", "venue", "away", "home"], "Úti=away,heima=home"):
        assert_is_the_league(read(tmp_path, text, columns=columns))
    assert_is_the_league(read(tmp_path, listed("", "{j},{r},{x} v {y}"), columns="round,venue,game"))
    assert cli("verify", "file", "--columns", "round,venue,game").status == 0
    for columns, cause in [
        ("round,pitch", "one of round"),
        ("Pitch=venue", "the headings are"),
        ("skip," * 3 + "round", "4 roles"),
    ]:
        with pytest.raises(ValueError, match=cause):
            read(tmp_path, listed("a,b,c", "{j},{a},{b}"), columns=columns)


def test_holes_are_inferred_only_from_our_own_layout_or_on_request(cli, tmp_path):
    result = cli("verify", MISREAD / "one_game_missing.csv")
    assert "points 'Ann' and 'Fay' are missing from column 0 (round '1')" in result.out
    assert type(load_design(MISREAD / "one_game_missing.csv")).__name__ == "BlockArray"
    assert type(load_design(MISREAD / "one_game_missing.csv", holes=True)).__name__ == "IGBTP"
    paper_design("Figure 10").save("frame.csv")
    for words in (["frame.csv"], [MISREAD / "one_game_missing.csv", "--holes"]):
        result = cli("verify", *words)
        assert result.status == 0 and "holes were inferred" in result.out
    for view, suffix in [("grid", "csv"), ("games", "csv"), ("grid", "json")]:
        cli("schedule", 6, "--view", view, "-o", f"s.{suffix}")
        text = (tmp_path / f"s.{suffix}").read_text()
        cut = text.replace("0 v 5", "-").replace("1,Venue 1,0,5\n", "").replace("[0,5]", "[]")
        (tmp_path / "cut").write_text(cut)
        assert cut != text and cli("verify", "cut").status == 1


@pytest.mark.slow
@pytest.mark.parametrize("form", ["%d", "%2d", "%.18e"])
def test_a_large_code_from_numpy(tmp_path, form):
    code = best_eswc(24, 22, 24) if form == "%d" else best_eswc(12, 11, 12)
    numpy.savetxt(tmp_path / "code", code.words(), fmt=form)
    assert numpy.array_equal(load_design(tmp_path / "code").words(), code.words())


def test_workbooks(cli, tmp_path):
    book = Workbook()
    book.active.append(["Fees are due in May"])
    sheet = book.create_sheet("Fixtures")
    sheet.append(["Autumn league"])
    sheet.append([None, "Date", "Time", "Court", "Home", "Away"])
    for j, games in enumerate(ROUNDS, 1):
        for r, (x, y) in enumerate(games, 1):
            sheet.append([None, datetime.date(2026, 9, j), datetime.time(19), float(r), NAMES[x], NAMES[y]])
    book.save("league.xlsx")
    assert_is_the_league(load_design("league.xlsx"))
    assert "skipped the sheet 'Sheet'" in cli("verify", "league.xlsx").err
    book.copy_worksheet(sheet)["E3"] = "=E4"
    book.save("league.xlsx")
    assert "E3 has no saved value" in cli("verify", "league.xlsx").err
    book["Fixtures Copy"]["E3"] = NAMES[1]
    book.save("league.xlsx")
    assert "choose one with --entry" in cli("balance", "league.xlsx").err
    assert_is_the_league(load_design("league.xlsx", entry="Fixtures"))


@pytest.mark.parametrize(
    "text, flags",
    [
        ("Name,Rating\nAnn Li,3.5\nBo,4.0\nCy,\n", []),
        ("Nafn;Stig\nAnn Li;3,5\nBo;4\nCy;1\n", []),
        ("Autumn league\nNo,Club,Player,Email\n1,Ash,Ann Li,a@x\n2,Elm,Bo,b@x\n3,Oak,Cy,c@x\n", []),
        ("Last name\tFirst name\nLi\tAnn\n\tBo\n\tCy\n", []),
        ("1,Ann Li\n2,Bo\n3,Cy\n", []),
        ("Ann Li, 3\nBo, 4\nCy, 1\n", []),
        ("Spieler\nAnn Li\nBo\nCy\n", []),
        ("Ann Li, Bo and Cy\n", []),
        ("Tuesday night\n\nAnn Li\nBo\nCy\n", []),
        ("# Spring\n\n- Ann Li\n- Bo\n- Cy\n", []),
        ("| # | Player |\n|--|--|\n| 1 | Ann Li |\n| 2 | Bo |\n| 3 | Cy |\n", []),
        ("Name,Paid\nAnn Li,5\nBo,5\nCy,0\nTotal,10\n", []),
        ('[{"name": "Ann Li", "elo": 1}, {"name": "Bo", "elo": 2}, {"name": "Cy"}]', []),
        ("Félag,Nafn\nAsh,Ann Li\nElm,Bo\nOak,Cy\n", ["--columns", "Nafn=player"]),
    ],
)
def test_rosters(cli, tmp_path, text, flags):
    (tmp_path / "roster").write_text(text, "utf-8")
    assert cli("schedule", "roster", "--format", "json", *flags).json()["points"] == ["Ann Li", "Bo", "Cy"]
    assert not flags or "--columns" in cli("schedule", "roster").err


def test_sample_rosters(cli, tmp_path):
    def players(path):
        return cli("schedule", path, "--format", "json").json()["points"]

    assert players(MISREAD / "roster_with_ratings.csv") == ["Ann", "Bo", "Cy", "Di"]
    (tmp_path / "roster").write_text("Li, Bo\nWu, Al\nPlayer 3, Jr\n")
    assert players("roster") == ["Li, Bo", "Wu, Al", "Player 3, Jr"]
    book = Workbook()
    for row in [("Team", "Fee"), ("Ash", 5), ("Elm", 5)]:
        book.active.append(row)
    book.save("roster.xlsx")
    assert players("roster.xlsx") == ["Ash", "Elm"]


def test_a_roster_without_a_name(cli):
    refused, read = (cli("schedule", MISREAD / f"roster_{name}.csv") for name in ("heading_only", "blank_name"))
    assert refused.status == 2 and "line 1 has only the headings" in refused.err
    assert "Schedule of 4 players" in read.err and "set aside ',2', which has no name" in read.err


def test_a_word_in_one_seat_of_every_round_may_be_a_bye(cli):
    assert "--bye 'отдых'" in cli("verify", MISREAD / "bye_in_another_language.csv").err
    assert cli("verify", MISREAD / "bye_in_another_language.csv", "--bye", "отдых", "--json").json()["points"] == 3


@pytest.mark.parametrize("header", ["Week,Court,Home,Away", "Round,Venue,Home,Away"])
def test_spellings_are_one_name_unless_they_share_a_round(tmp_path, header):
    text = listed(header, "{j},Court {r},{a},{b}")
    with pytest.warns(UserWarning, match="'ANNLI' was read as 'Ann Li'"):
        assert_is_the_league(read(tmp_path, text.replace("Ann Li", "ANNLI", 1)))
    with pytest.warns(UserWarning, match="read as one venue"):
        assert_is_the_league(read(tmp_path, text.replace("3,Court 2", "3,COURT 2")))
    assert {"Bo", "BO"} <= set(read(tmp_path, text.replace("Ed", "BO")).ground_set())


@pytest.mark.parametrize("blank", [1, 3])
def test_a_line_of_a_grid_needs_no_label(tmp_path, blank):
    lines = [[j if j != blank else "", *(f"{x} v {y}" for x, y in games)] for j, games in enumerate(ROUNDS, 1)]
    text = "Round,Court 1,Court 2,Court 3\n" + "".join(",".join(map(str, line)) + "\n" for line in lines)
    assert_is_the_league(read(tmp_path, text))


def test_one_team_a_lane_and_two_lines_a_round(tmp_path):
    lanes = "".join(f"{j},{','.join(str(x) for game in games for x in game)}\n" for j, games in enumerate(ROUNDS, 1))
    with pytest.warns(UserWarning, match="neighbouring columns"):
        assert_is_the_league(read(tmp_path, "Week," + ",".join(f"Lane {r}" for r in range(1, 7)) + "\n" + lanes))
    seats = [(j * (1 - i) or "", *seat) for j, games in enumerate(ROUNDS, 1) for i, seat in enumerate(zip(*games))]
    text = "Week,Court 1,Court 2,Court 3\n" + "".join(",".join(map(str, line)) + "\n" for line in seats)
    assert_is_the_league(read(tmp_path, text))


def test_a_cross_table_gives_rounds_and_not_scores(tmp_path):
    when = {pair: j for j, games in enumerate(ROUNDS, 1) for game in games for pair in (game, game[::-1])}

    def table(field):
        lines = ([NAMES[x], *(field(x, y) if x != y else "X" for y in NAMES)] for x in NAMES)
        return "".join(",".join(line) + "\n" for line in [["", *NAMES.values()], *lines])

    found = rounds_of(read(tmp_path, table(lambda x, y: str(when[x, y]))))
    assert [set(map(frozenset, games)) for games in found] == [
        {frozenset(map(NAMES.get, game)) for game in games} for games in ROUNDS
    ]
    with pytest.raises(UnreadableFileError, match="line"):
        read(tmp_path, table(lambda x, y: f"{x % 3}-{y % 3}"))


@pytest.mark.parametrize("title", ["Round {}", "Umferð {}", "{} May 2026"])
def test_one_sheet_a_round(tmp_path, title):
    book = Workbook()
    for j, games in enumerate(ROUNDS, 1):
        sheet = book.create_sheet(title.format(j))
        for row in [("Court", "Home", "Away"), *((r, NAMES[x], NAMES[y]) for r, (x, y) in enumerate(games, 1))]:
            sheet.append(row)
    book.save(tmp_path / "league.xlsx")
    assert_is_the_league(load_design(tmp_path / "league.xlsx"))


def test_several_schedules_are_several_entries(cli, tmp_path):
    facts = cli("verify", MISREAD / "two_schedules_on_a_page.md", "--json").json()
    assert [(x["entry"], x["points"], x["columns"], x["rows"]) for x in facts] == [("1", 4, 3, 2), ("2", 4, 3, 2)]
    one = listed("Week,Court,Home,Away", "{j},{r},{a},{b}")
    for text in (one + one.partition("\n")[2], one + one, f"{one}\nAutumn\n{listed('', '{a} v {b}', 'Round {j}')}"):
        with pytest.raises(UnreadableFileError, match="2 designs, under '1', '2'; choose one with --entry"):
            read(tmp_path, text)
        for entry in "12":
            assert_is_the_league(read(tmp_path, text, entry=entry))
    header, *lines = one.splitlines(keepends=True)
    assert_is_the_league(read(tmp_path, "".join([header, *sorted(lines, key=lambda line: line[2])])))


def test_other_tables_on_a_page_are_set_aside(tmp_path):
    standings = "Team,P,W\n" + "".join(f"{name},5,{x % 4}\n" for x, name in NAMES.items())
    games = listed("Week,Court,Home,Away", "{j},{r},{a},{b}")
    for text in (f"{games}\n{standings}", f"{standings}\n{games}", f"{games}Total,15,,6\n"):
        with pytest.warns(UserWarning, match="set aside line"):
            assert_is_the_league(read(tmp_path, text))


def test_lines_pick_a_table_out_of_a_page(cli, tmp_path):
    text = "Ann Li v Bo\nBo - Di\n" + listed("", "{j} {x} {y} {r}") + "Ed v Fay\n"
    assert_is_the_league(read(tmp_path, text, lines="3..17", columns="round,home,away,venue"))
    assert cli("verify", "file", "--lines", "3..17", "--columns", "round,home,away,venue").status == 0
    with pytest.raises(UnreadableFileError, match="line 9 has a game but no venue"):
        read(tmp_path, "\n" * 6 + "Week,Court,Home,Away\n1,1,A,B\n1,,C,D", lines="7..")
    for lines, cause in [
        ("5", "such as 3..20"),
        ("9..2", "such as 3..20"),
        ("0..4", "from 1"),
        ("50..60", "are empty"),
    ]:
        with pytest.raises(ValueError, match=cause):
            read(tmp_path, text, lines=lines)
    (tmp_path / "roster").write_text("Fees, dues, and more\nAl\nBo\nCy\nPay up\n")
    assert cli("schedule", "roster", "--lines", "2..4", "--format", "json").json()["points"] == ["Al", "Bo", "Cy"]


def test_a_flag_is_obeyed_or_refused_or_said_to_have_no_bearing(cli, tmp_path):
    (tmp_path / "blocks").write_text("[[1, 1, 2], [1, 3, 4], [2, 1, 3], [2, 2, 4], [3, 1, 4], [3, 2, 3]]")
    assert cli("verify", "blocks", "--layout", "games", "--json").json()["points"] == 4
    assert cli("verify", "blocks", "--layout", "words", "--json").json()["points"] == 6
    assert cli("verify", MISREAD / "rounds_as_objects.json", "--layout", "words", "--json").status != 1
    assert cli("verify", MISREAD / "round_headings.md", "--separator", "/").status == 2
    assert cli("verify", MISREAD / "aligned_v_with_long_names.txt", "--separator", "v", "--json").json()["points"] == 4
    paper_design("Figure 2").save("d.json")
    for flag, value in [("--delimiter", ";"), ("--layout", "games"), ("--columns", "round")]:
        result = cli("verify", "d.json", flag, value)
        assert result.status == 0 and f"{flag} has no bearing" in result.err
    lines = "".join(f"Round {j}: " + ", ".join(f"{x} v {y}" for x, y in games) + "\n" for j, games in enumerate(ROUNDS))
    assert_is_the_league(read(tmp_path, lines, columns="round,game,game,game"))


def test_verify_shows_what_it_has_read(cli, tmp_path):
    (tmp_path / "f").write_text("Week,Gym,Home,Away\n1,X,A,B\n1,Y,C,D\n2,Y,A,C\n2,X,D,B\n")
    shown = cli("verify", "f", "--show").out.splitlines()
    assert shown[1:4] == ["Round  X      Y", "1      A v B  C v D", "2      D v B  A v C"] and "'Gym'" in shown[0]
    assert "A v B" in cli("verify", "f", "--show", "--json").json()["read_as"]
    (tmp_path / "twice").write_text("Round,Court 1,Court 2\n1,1-2,3-4\n2,1-3,1-2\n")
    assert "1 v 3    1 v 2" in cli("verify", "twice", "--show").out
    (tmp_path / "code").write_text("0 1 2\n1 2 0\n")
    assert cli("verify", "code", "--show").out.splitlines()[2].split() == ["1", "1", "2", "0"]


def test_columns_that_are_kept_are_not_said_to_be_set_aside(cli, tmp_path):
    (tmp_path / "f.csv").write_text(listed("Week,Court,Home,Away,Referee", "{j},{r},{a},{b},Jo"))
    assert "set aside 'Referee'" in cli("verify", "f.csv").err
    for words in (["balance", "f.csv"], ["schedule", ",".join(NAMES.values()), "--played", "f.csv"]):
        assert "kept 'Referee'" in (remarks := cli(*words).err) and "set aside" not in remarks
