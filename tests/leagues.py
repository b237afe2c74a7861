"""Random leagues, written in the layouts that people use, and random texts that hold none.

It shares no code with the package.
"""

import csv
import io
import json
import random
from typing import NamedTuple

NAMES = [
    *("Ann", "Bo", "Cy", "Di", "Ed", "Fay", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lu", "Nan", "Jan", "May", "Null"),
    *("Team X", "Team V", "Red Lions", "Red Tigers", "Blue Lions", "Blue Tigers", "Ann-Mari", "O'Neil", "Park Lane"),
    *("Li, Bo", "Ash & Co", "Ann (A)", "St. Ives", "1860 München", "Schalke 04", "Zoë", "李明", "Иван", "A/B", "007"),
]
PLAIN = NAMES[:12]
CLUBS = [f"{tree} {kind}" for tree in ("Oak", "Elm", "Ash", "Fir & Pine") for kind in ("FC", "Town", "Athletic Club")]
PLACES = ["North", "South", "East", "West", "Mill Lane"]


class Words(NamedTuple):
    when: str
    where: str
    home: str
    away: str
    game: str
    date: str
    score: str
    referee: str
    bye: str


KNOWN = [
    Words("Round", "Court", "Home", "Away", "Match", "Date", "Score", "Referee", "Bye"),
    Words("Week", "Table", "Player 1", "Player 2", "Game", "Day", "Result", "Umpire", "Sits out"),
    Words("Spieltag", "Platz", "Heim", "Gast", "Begegnung", "Datum", "Ergebnis", "Schiedsrichter", "Spielfrei"),
    Words("Jornada", "Pista", "Local", "Visitante", "Partido", "Fecha", "Resultado", "Árbitro", "Descansa"),
    Words("節", "コート", "ホーム", "アウェイ", "試合", "日付", "スコア", "審判", "休み"),
]
UNKNOWN = [  # to the package
    Words("Umferð", "Völlur", "Heimalið", "Útilið", "Leikur", "Dagsetning", "Úrslit", "Dómari", "Situr hjá"),
    Words("Γύρος", "Γήπεδο", "Έδρα", "Εκτός", "Αγώνας", "Ημέρα", "Σκορ", "Διαιτητής", "Ρεπό"),
]
TITLES = [
    "Autumn league 2026",
    "Our league, spring - all welcome",
    "= Division {n}",
    "# Plan for {v} players over {n} rounds",
    "Organised by {a} (tel. 555 01{n})",
]
SENTENCES = [
    "Every team plays each week.",
    "Questions? Ask at the desk, or ring us.",
    "Printed 2026-01-05",
    "There are {v} of us, and we have booked {n} evenings at 19:30.",
    "Last year {a} beat {b} by 3-1 in the final.",
    "{a} and {b} will bring the balls; {c} has the key.",
    "Thanks to {a}, {b} and {c} for their help!",
    "The big one is {a} v {b}, so do come early.",
]
BALANCED = [
    [(0, 5), (1, 4), (2, 3)],
    [(3, 4), (0, 2), (1, 5)],
    [(1, 3), (2, 5), (0, 4)],
    [(2, 4), (3, 5), (0, 1)],
    [(1, 2), (0, 3), (4, 5)],
]


class League(NamedTuple):
    players: list
    rounds: list  # each a list of games, one a venue

    @property
    def k(self):
        return max(len(game) for games in self.rounds for game in games)

    @property
    def width(self):
        return len(self.rounds[0])

    def resting(self, games):
        return [x for x in self.players if not any(x in game for game in games)] * (len(self.players) % self.k)


def random_players(rng, size):
    return rng.choice([list(range(1, size + 1)), *(rng.sample(names, size) for names in (NAMES, PLAIN, CLUBS))])


def random_league(rng, size, k, players=None):
    """Return a round robin, or random groups, with its players and venues shuffled."""
    players, rounds, odd = players or random_players(rng, size), [], size - 1 + size % 2
    for c in range(odd if k == 2 else rng.randint(5, 7)):
        if k == 2:
            games = [((c + i) % odd, (c - i) % odd) for i in range(1, odd // 2 + 1)] + [(c, odd)] * (odd < size)
        else:
            games = list(zip(*[iter(rng.sample(range(size), size))] * k))
        rounds.append([tuple(players[x] for x in rng.sample(game, k)) for game in rng.sample(games, len(games))])
    return League(players, rng.sample(rounds, len(rounds)))


def fair_league(rng):
    """Return a league with even venues: a balanced tournament, or a square that is as fair read sideways."""
    k = rng.choice([2, 3])
    square = [[tuple(5 * i + (r + (i + 1) * j) % 5 for i in range(k)) for r in range(5)] for j in range(5)]
    rounds = rng.choice([BALANCED, square])
    size = sum(map(len, rounds[0]))
    players = rng.choice([list(range(1, size + 1)), rng.sample(NAMES, size)])
    return League(players, [[tuple(players[x] for x in rng.sample(g, len(g))) for g in games] for games in rounds])


def without_one(rng, league):
    """Return the league with one game, or one player of one game, deleted."""
    rounds = [list(games) for games in league.rounds]
    games = rng.choice(rounds)
    r = rng.randrange(len(games))
    games[r] = rng.choice([(), games[r][1:], games[r][:-1]])
    return League(league.players, rounds)


class Style:
    """The habits of one typist, drawn at random: words, separators, forms of date, and sloppiness."""

    def __init__(self, rng, league):
        self.rng, self.league = rng, league
        self.words = rng.choice(KNOWN + UNKNOWN)
        self.numbered = isinstance(league.players[0], int)
        plain = self.numbered or set(league.players) <= set(PLAIN)
        self.joint = rng.choice([" v ", " vs ", " vs. ", " VS ", " - ", " – ", *["-", ", ", " / ", " x "] * plain])
        self.braces = plain and self.joint == ", " and rng.random() < 0.5
        self.date_form = rng.choice(["2026-09-{:02}", "{:02}/09/2026", "{}.9.2026", "Sat {} Sep", "Sep {}", "9/{}"])
        self.time_form = rng.choice(["1{}:30", "{} pm", "1{}.00"])
        self.sloppy = rng.choice([0, 0, 0, 0.1])
        self.some = rng.choice([1, 1, 0.5])  # the share of the lines that have a decoration

    def maybe(self, chance):
        return self.rng.random() < chance

    def typed(self, text):
        """Return a text, perhaps in another letter case or with stray spaces."""
        slips = [str.upper, str.lower, " {} ".format, lambda x: x.replace(" ", "\xa0")]
        return self.rng.choice(slips)(str(text)) if self.maybe(self.sloppy) else str(text)

    def cell(self, game):
        text = self.joint.join(self.typed(x).strip() for x in game)
        return f"{{{text}}}" if self.braces and game else text

    def date(self, j):
        return self.date_form.format(2 * j + 3)

    def time(self):
        return self.time_form.format(self.rng.randint(1, 8)) * self.maybe(self.some)

    def score(self):
        return f"{self.rng.randint(0, 4)}-{self.rng.randint(0, 4)}" * self.maybe(self.some)

    def table(self, rows, turned=False):
        """Return rows as CSV, TSV, Markdown or aligned text."""
        style = self.rng.choice([",", ",", ";", "\t", "|", "markdown", "aligned"])
        rows = [list(map(str, row)) for row in (zip(*rows) if turned else rows)]
        if style == "markdown":
            lines = ["| " + " | ".join(row) + " |" for row in rows]
            return "\n".join([lines[0], "|---" * len(rows[0]) + "|", *lines[1:]]) + "\n"
        if style == "aligned":
            rows = [[x.strip() for x in row] for row in rows]
            wide = [[len(x) + sum(c > "\u2e7f" for c in x) for x in row] for row in rows]
            widths = [max(column) + self.rng.randint(2, 5) for column in zip(*wide)]
            return "".join(
                "".join(x + " " * (w - n) for x, w, n in zip(*z, ns)) + "\n"
                for *z, ns in zip(rows, [widths] * 999, wide)
            )
        stream = io.StringIO()
        csv.writer(stream, delimiter=style, lineterminator="\n").writerows(rows)
        return stream.getvalue()

    def prose(self, forms, most):
        a, b, c = self.rng.sample(self.league.players, 3)
        lines = self.rng.sample(forms, self.rng.randint(0, most))
        facts = {"a": a, "b": b, "c": c, "v": len(self.league.players), "n": len(self.league.rounds)}
        return "".join(line.format(**facts) + "\n" for line in lines)


def as_list(style):
    rng, league, words = style.rng, style.league, style.words
    round_form = rng.choice(["{}", words.when + " {}"])
    columns = {words.when: lambda j, r, game: round_form.format(j + 1)}
    if venues := rng.choice([None, "12345", [f"{words.where} {r + 1}" for r in range(5)], PLACES]):
        columns[words.where] = lambda j, r, game: style.typed(venues[r])
    if style.maybe(0.3):
        columns[words.game] = lambda j, r, game: style.cell(game)
    else:
        for i, heading in enumerate(words[2:4] if league.k == 2 else [f"Player {i + 1}" for i in range(league.k)]):
            columns[heading] = lambda j, r, game, i=i: style.typed(game[i]) if i < len(game) else ""
    extras = {
        words.date: lambda j, r, game: style.date(j) * (r == 0 or style.some == 1),
        words.score: lambda j, r, game: style.score(),
        words.referee: lambda j, r, game: rng.choice(["Mr Roe", "Ms Poe"]) if words in KNOWN else "Mr Roe",
        words.bye: lambda j, r, game: "".join(map(str, league.resting(league.rounds[j]))),
    }
    columns |= {heading: extra for heading, extra in extras.items() if style.maybe(0.4)}
    header = rng.sample(list(columns), len(columns)) if style.maybe(0.5) else list(columns)
    titled = style.maybe(0.2)
    header = [heading for heading in header if heading != words.when] if titled and len(header) > 2 else header
    rows = [header]
    for j, games in enumerate(league.rounds):
        rows += [[f"{words.when} {j + 1}", *[""] * (len(header) - 1)]] * titled
        rows += [[columns[heading](j, r, game) for heading in header] for r, game in enumerate(games) if game]
    if not titled and style.maybe(0.15):
        return [dict(zip(header, row)) for row in rows[1:]]
    return style.table(rows)


def as_grid(style):
    rng, league, words = style.rng, style.league, style.words
    dated, scored, resting, spread = (style.maybe(0.3) for _ in range(4))
    second = rng.choice(["", "{}", "{} " + words.away])
    header, rows = [words.when, *[words.date] * dated], []
    for r in range(league.width):
        venue = f"{words.where} {r + 1}"
        first = f"{venue} {words.home}" if words.away in second else venue
        header += ([first, *[second.format(venue)] * (league.k - 1)] if spread else [venue]) + [words.score] * scored
    round_form = rng.choice(["{}", words.when + " {}"])
    for j, games in enumerate(league.rounds):
        rows.append([round_form.format(j + 1), *[style.date(j)] * dated])
        for game in games:
            names = [*map(style.typed, game), *[""] * (league.k - len(game))]
            rows[-1] += (names if spread else [style.cell(game)]) + [style.score()] * scored
        rows[-1] += [", ".join(map(str, league.resting(games)))] * resting
    return style.table([header + [words.bye] * resting, *rows], turned=style.maybe(0.4))


def as_bare_grid(style):
    return style.table([list(map(style.cell, games)) for games in style.league.rounds], turned=style.maybe(0.4))


def a_line_a_seat(style):
    """The venues go across, and a round has a line for each seat."""
    words, again = style.rng.choice(KNOWN), style.maybe(0.5)
    rows = [[words.when, *(f"{words.where} {r + 1}" for r in range(style.league.width))]]
    for j, games in enumerate(style.league.rounds):
        for i in range(style.league.k):
            rows.append([j + 1 if again or not i else "", *(style.typed(g[i]) if i < len(g) else "" for g in games)])
    return style.table(rows)


def a_team_a_lane(style):
    rows = [["Week", *(f"Lane {r + 1}" for r in range(2 * style.league.width))]]
    for j, games in enumerate(style.league.rounds):
        rows.append([j + 1, *(style.typed(x) for game in games for x in (*game, "", "")[:2])])
    return style.table(rows)


def under_headings(style):
    rng, league, words = style.rng, style.league, style.words
    title = rng.choice(["{} {}", "## {} {}", "{} {}:", "{1}. {0}", "**{} {}**", "{} {} (Saturday)", "{} {} - {}"])
    lead = rng.choice(["", "", "- ", "  ", "* ", "{r}. ", words.where + " {r}: ", "{time} "])
    scores = rng.choice(["", "", "between", "after"]) if not style.numbered else ""
    dated, text = style.maybe(0.2), ""
    for j, games in enumerate(league.rounds):
        text += title.format(words.when, j + 1, style.date(j)) + "\n" + f"[Sat Sep/{j + 1}]\n" * dated
        for r, game in enumerate(games):
            line, score = style.cell(game), style.score()
            if scores == "between" and len(game) == 2:
                line = rng.choice([" ", "   "]).join([style.typed(game[0]), score or "v", style.typed(game[1])])
            elif scores == "after" and score and " v" in line:
                line += rng.choice([f" ({score})", f"   {score}"])
            text += (lead.format(r=r + 1, time=style.time()) + line + "\n") * bool(game)
        text += "".join(f"{words.bye}: {x}\n" for x in league.resting(games)) + "\n" * (len(title) % 2)
    return text


def a_line_a_round(style):
    between = style.rng.choice(
        ["; ", " | ", "   ", *[", "] * (style.joint != ", " and "Li, Bo" not in style.league.players)]
    )
    lines = (between.join(map(style.cell, filter(None, games))) for games in style.league.rounds)
    return "".join(f"{style.words.when} {j + 1}: {line}\n" for j, line in enumerate(lines))


def as_nested_lists(style):
    rounds, words = [list(map(list, games)) for games in style.league.rounds], style.words
    return style.rng.choice(
        [
            rounds,
            {"n": len(style.league.players), words.when.lower(): rounds},
            {f"{KNOWN[1].when} {j + 1}": games for j, games in enumerate(rounds)},
            {"plan": [{words.game: games, words.bye: style.league.resting(games)} for games in rounds]},
            f"plan = {style.league.rounds!r}\n",
        ]
    )


def by_venues(style):
    league, words = style.league, style.rng.choice(KNOWN)
    seats = [{x: f"{words.where} {r + 1}" for r, game in enumerate(games) for x in game} for games in league.rounds]
    if style.maybe(0.5):
        rows = ([style.typed(x), j + 1, at] for j, round in enumerate(seats) for x, at in round.items())
        return style.table([["Name", words.when, words.where], *rows])
    rows = ([x, *(round.get(x, "-") for round in seats)] for x in league.players)
    return style.table([["Player", *(f"{words.when} {j + 1}" for j in range(len(seats)))], *rows], style.maybe(0.3))


def as_opponents(style):
    rng, league = style.rng, style.league
    away, idle = rng.choice(["{}", "@{}"]), rng.choice(["", "-", "BYE"])
    rows = [["Team", *(f"{style.words.when} {j + 1}" for j in range(len(league.rounds)))]]
    for x in league.players:
        games = [next((game for game in games if x in game), ()) for games in league.rounds]
        rows.append(
            [x, *(idle if len(g) < 2 else style.typed(g[1]) if g[0] == x else away.format(g[0]) for g in games)]
        )
    return style.table(rows, turned=style.maybe(0.3))


def as_cross_table(style):
    league, form, itself = style.league, style.rng.choice(["{}", "R{}"]), style.rng.choice(["", "-", "X"])
    when = {pair: form.format(j + 1) for j, games in enumerate(league.rounds) for g in games for pair in (g, g[::-1])}
    rows = ([x, *(when.get((x, y), itself) for y in league.players)] for x in league.players)
    return style.table([[style.rng.choice(["", "Team"]), *league.players], *rows])


FOR_ANY = [
    *[as_list, as_grid, under_headings] * 3,
    as_bare_grid,
    a_line_a_seat,
    a_line_a_round,
    as_nested_lists,
    by_venues,
]
FOR_PAIRS = [as_opponents, as_cross_table, a_team_a_lane]
WITHOUT_VENUES = (as_opponents, as_cross_table)
NUMBERED = [as_list, as_grid, under_headings, a_line_a_round]  # these number their rounds, so two may share a page
ENCODINGS = ["utf-8", "utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
SIZES = [(4, 2), (5, 2), (6, 2), (6, 2), (7, 2), (8, 2), (10, 2), (9, 3), (12, 3), (8, 4), (12, 4)]


class File(NamedTuple):
    leagues: list
    layouts: list
    text: str
    data: bytes


def encoded(rng, text):
    text = text.replace("\n", rng.choice(["\n", "\n", "\r\n", "\r"]))
    encoding = rng.choice(ENCODINGS)
    try:
        return text.encode(encoding)
    except UnicodeError:
        return text.encode()


def written(seed, fair=False, damaged=False):
    """Return a file with a random league in a random layout, or now and then with two."""
    rng = random.Random(seed)
    shape = rng.choice(SIZES)
    leagues = [fair_league(rng) if fair else random_league(rng, *shape)]
    layouts = [rng.choice(FOR_ANY + FOR_PAIRS * (leagues[0].k == 2))]
    if not fair and layouts[0] in NUMBERED and rng.random() < 0.15:
        leagues.append(random_league(rng, *shape, rng.choice([leagues[0].players, None])))
        layouts.append(rng.choice([layouts[0], rng.choice(NUMBERED)]))
    leagues = [without_one(rng, league) if damaged else league for league in leagues]
    styles = [Style(rng, league) for league in leagues]
    parts = [layout(style) for layout, style in zip(layouts, styles)]
    if not all(isinstance(part, str) for part in parts):
        leagues, layouts, parts = zip(*(x for x in zip(leagues, layouts, parts) if not isinstance(x[2], str)))
        value = parts[0] if len(parts) == 1 else {"spring": parts[0], "autumn": parts[1]}
        text = json.dumps(value, ensure_ascii=rng.random() < 0.5, indent=rng.choice([None, 1]))
    elif layouts[0] is as_nested_lists:
        text = parts[0]
    else:
        above = styles[0].prose(TITLES, 1) + rng.choice(["", "\n"]) + styles[0].prose(SENTENCES, 2)
        between = rng.choice(["\n", "\nSecond plan\n", "\n## The other half\n\n"])
        text = above + "\n" * bool(above.strip()) + between.join(parts) + "\n" + styles[0].prose(SENTENCES, 2)
    return File(list(leagues), list(layouts), text, encoded(rng, text))


FILLER = [
    "the",
    "a",
    "of",
    "to",
    "and",
    "in",
    "we",
    "it",
    "is",
    "was",
    "for",
    "on",
    "with",
    "club",
    "plan",
    "day",
    "walk",
    "rain",
    "tea",
    "late",
    "early",
    "by",
    "at",
    "v",
    "or",
    "not",
    "one",
    "two",
]
GOODS = ["Tea", "Coffee", "Cake", "Soup", "Bread", "Milk", "Fish and chips", "Apple pie", "Water", "Jam"]
CODE = [
    "def {a}({b}, {c}):",
    "    return {a} - {b}",
    "    {a}, {b} = {b}, {a}",
    "for {a} in range({m}, {n}):",
    "    {a}[{m}] = ({b}, {c})",
    "import {a}",
    "    print({a} + {b}, {n})",
    "int {a} = {m} / {n};",
    "if ({a} & {b}) {{ {c}({m}); }}",
    "{a} = [{m}, {n}]",
    "",
]


def some_prose(rng):
    words = [str(rng.choice([*FILLER, *FILLER, *PLAIN, rng.randint(1, 20)])) for _ in range(rng.randint(6, 120))]
    ends = [" "] * 8 + [", ", ". ", "\n"] + ["\n"] * rng.randint(0, 2) + ["\n\n"] * rng.randint(0, 1)
    return "".join(word + rng.choice(ends) for word in words)


def some_code(rng):
    def line():
        (a, b, c), (m, n) = rng.sample(["x", "y", "i", "total", "left", "right"], 3), rng.sample(range(10), 2)
        return rng.choice(CODE).format(a=a, b=b, c=c, m=m, n=n) + "\n"

    return "".join(line() for _ in range(rng.randint(3, 30)))


def some_prices(rng):
    price = rng.choice(
        [
            lambda: rng.randint(1, 99),
            lambda: f"{rng.randint(1, 9)}.{rng.randint(0, 9)}0",
            lambda: f"${rng.randint(1, 9)}",
        ]
    )
    header = rng.choice([["Item", "Price"], ["Item", "Small", "Large"], ["Vara", "2024", "2025", "2026"]])
    rows = [[item, *(price() for _ in header[1:])] for item in rng.sample(GOODS, rng.randint(2, 10))]
    return Style(rng, random_league(rng, 4, 2)).table([header] * (rng.random() < 0.7) + rows, rng.random() < 0.2)


def nonsense(seed):
    """Return prose, source code or a table of prices."""
    rng = random.Random(seed)
    return rng.choice([some_prose, some_code, some_prices])(rng)
