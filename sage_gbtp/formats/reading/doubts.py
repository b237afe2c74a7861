r"""
The signs that a reading is not what its file means. Each function yields those of one kind.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: read_text("Home,Away\nA,B\nC,D\nA,C\nB,D", Options())
    Traceback (most recent call last):
    ...
    UnreadableFileError: the games from line 2 on have no rounds: ...
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from sage_gbtp.core.table import Array
from sage_gbtp.formats import vocabulary as words
from sage_gbtp.formats.files import EXCERPT
from sage_gbtp.formats.reading.body import ORNAMENTS, Body
from sage_gbtp.formats.reading.cells import HYPHEN, JOINTS, SPACE
from sage_gbtp.formats.reading.draft import repeats
from sage_gbtp.formats.reading.flags import Advice, Objection
from sage_gbtp.formats.reading.roles import FEW, Reading
from sage_gbtp.formats.reading.tabular import BLANK, SAMPLE, Column

SLIPS = 2  # names that even a small file may repeat, if headings speak for its reading
FEWEST = 6  # names in games, if only the contents speak for a reading
SMALL_LEAGUE = 12  # names; so few need not recur if headings speak for them
SIGN = re.compile(r"[&+/|,;:]")
PRICE = re.compile(r"\W?\d+[.,]\d+\W?")
CUT_WRONGLY = re.compile(r"^[^\"`]*(?:\||[,;](?! ))")  # a delimiter within a name
# A name has a few words, of which only the first and short particles may be in small letters.
NAME = re.compile(rf"{words.QUOTED.pattern}|[^\s,;:=]+(?:,? (?:[^\sa-z]\S*|[a-z]{{1,3}}(?= ))){{0,4}}")


def sideways(reading: Reading) -> Iterator[str]:
    r"""The venues are called weeks or dates, or the rounds are called courts, or a list has been turned."""
    games = reading.games
    if games.rounds or reading.is_asked_for:
        return
    venues_are_rounds = games.places.labelled() == "round" or games.places.mostly(words.DATE.fullmatch)
    labels = [column for column in games.having("venue") if column.position >= 0 and games.width > 1]
    lines_are_venues = any(x.labelled() or not (x.position or games.having("round")) for x in labels)
    is_a_list = games.body.upright and reading.rounds > len(games.body.lines)  # so it should not have been turned
    rounds_are_venues = reading.key.labelled() == "venue" or (lines_are_venues and reading.has_a_round_a_line())
    if venues_are_rounds or rounds_are_venues or is_a_list:
        yield f"the headings of {games.place(0)} do not show which way its rounds go"


def _is_no_name(text: str) -> bool:
    r"""Return whether a text is a date, a time, a price, a round, a game or a sentence."""
    is_datum = any(pattern.fullmatch(text) for pattern in (words.DATE, words.TIME, PRICE))
    is_more = words.is_sentence(text) or words.has_versus(text) or bool(CUT_WRONGLY.search(text))
    return is_datum or is_more or words.label_of(text) == "round"


def no_names(reading: Reading) -> Iterator[str]:
    r"""Most of the players are not named as players are, and do not prove to be some by playing in every round."""
    games = reading.games
    sample = games.names[:: len(games.names) // 100 + 1]
    odd = list(filter(_is_no_name, sample))
    if 2 * len(odd) > len(sample) and not (games.body.options.columns or (reading.is_whole() and reading.rounds > 1)):
        yield f"{games.place_of(odd[0])} has {odd[0][:EXCERPT]!r} in the place of a player's name"


def one_round(reading: Reading) -> Iterator[str]:
    r"""Any cut of a text gives one round of distinct names, so that needs headings, or must be the whole file."""
    games, body, names = reading.games, reading.games.body, reading.games.names[:SAMPLE]
    if reading.rounds > 1 or reading.is_asked_for or reading.is_confirmed:
        return
    is_versus = games.syntax and games.syntax.separator is words.VERSUS
    has_venues = is_versus and games.width > 1 and body.top is not None and len(body.around) + len(reading.others) < 2
    is_headed = (reading.is_headed or has_venues) and (not body.upright or games.places.role == "venue")
    has_labels = reading.key.role != "line" or (body.upright or body).top is not None
    has_more = reading.others or body.around or body.left_out or (has_labels and (body.upright or not games.told))
    has_two_cases = len({name.islower() for name in names if name.lower() != name.upper()}) > 1
    is_prose = (games.syntax and has_two_cases) or any(map(_is_no_name, names))
    is_alone = not has_more and all(map(NAME.fullmatch, names))
    if is_prose or not (games.is_sure and (is_headed or is_alone)):
        yield f"{games.place(0)} would be a single round, and nothing else in the file shows that it is one"


def no_rounds(reading: Reading) -> Iterator[Objection]:
    r"""A list says nothing of its rounds. Only a cell that seats half of the players may be a round by itself."""
    games, syntax = reading.games, reading.games.syntax
    if reading.key.role != "line" or games.width > 1 or reading.venue is games.places:
        return
    may_be_fields = syntax and (syntax.separator is SPACE or (syntax.separator in JOINTS and syntax.kind != "brackets"))
    if not syntax or not (
        games.body.options.layout or (reading.holds() and (reading.is_confirmed or not may_be_fields))
    ):
        yield Objection(
            f"the games from {games.place(0)} on have no rounds: no column or heading parts them so that nobody "
            "plays twice in a round, and no venue is used twice",
            Advice("to make a round of each line", [] if games.columns else [{"layout": "rounds-down"}]),
        )


def no_league(reading: Reading) -> Iterator[str]:
    r"""Many names do not recur, or the rounds are nearly empty."""
    games = reading.games
    is_believed = reading.is_headed and games.is_sure and (not games.syntax or len(games.names) <= SMALL_LEAGUE)
    if reading.rounds == 1 or is_believed:
        return
    if 3 * len(once := np.flatnonzero(games.visits == 1)) > len(games.names):
        name = games.names[once[0]]
        yield f"{games.place_of(name)} has {name[:EXCERPT]!r}, which like many of the names occurs only once"
    is_tiny = reading.entries < FEWEST and (reading.others or not games.is_plain)  # plain cells may be scores
    if (is_tiny or 3 * reading.fullness < (2 if games.is_guess else 1)) and not reading.is_headed:
        yield f"the rounds from {games.place(0)} on have too few of the {len(games.names)} names"


def _kind(heading: str) -> str:
    r"""Return the word that the headings of one series share."""
    return words.stem(heading).partition(" ")[0]


def second_head(reading: Reading) -> Iterator[Objection]:
    r"""Among the games there stands another header, or the first of another series of rounds."""
    games, body = reading.games, reading.games.body
    numbers = body.fields.numbers[body.lines]
    texts = {} if body.upright else {n: " ".join(fields).strip(ORNAMENTS) for n, fields in body.around.items()}
    kinds = {_kind(text) for number, text in texts.items() if number < numbers[0]}
    for number, text in texts.items():
        is_header = len(body.around[number]) > 2 and number in body.prose and number - 1 not in numbers
        is_first = words.FIRST_ROUND.match(text) and ":" not in text and _kind(text) not in kinds
        if numbers[0] < number < numbers[-1] and (is_header or is_first) and not words.is_sentence(text):
            cause = "heads a second table, which is no schedule of its own"
            yield Objection(f"{body.unit} {number} {cause}", cuts=[number])
    for column in (x for x in games.having("round", None) if x.role or x.position < 0):
        game = int(np.argmax(column.codes > 0))
        if game >= 2 * games.width and words.FIRST_ROUND.match(column.text(game)):
            cut = int(numbers[game // games.width - 1]) + 1
            yield Objection(f"{games.place(game)} is in a first round, but other games stand above it", cuts=[cut])


def _restarts(label: Column) -> Array:
    r"""Return the games at which the rounds go back to the first: by their numbers, or else by their texts."""
    found = [re.search(r"\d{1,9}", label.texts[code]) for code in label.values.tolist()]
    if label.role != "date" and all(found):
        number = np.zeros(len(label.texts), dtype=np.intc)
        number[label.values] = [int(digits[0]) for digits in found if digits]
        rounds = number[label.codes]
    else:
        rounds = (label.numbered(label.codes != BLANK, by_number=False)[0] + 1) * (label.role in ("round", "date"))
    return np.flatnonzero((np.diff(rounds) < 0) & (rounds[1:] <= 1)) + 1


def second_start(reading: Reading) -> Iterator[Objection]:
    r"""The rounds start again, and not merely within each week, or because a list is sorted by something else."""
    games, body, key = reading.games, reading.games.body, reading.key
    if games.rounds or body.upright or sum(part.role == "round" for part in key.sources()) > 1:
        return
    labels = [*games.having("round"), *(column for column in games.columns if not column.position)]
    label = labels[0].carried_down() if labels and (key.role == "line" or len(key.sources()) > 1) else key
    if not len(again := _restarts(label)):
        return
    numbers, lines, before = body.fields.numbers[body.lines], again // games.width, games.game < again[0]
    after_a_gap = numbers[lines[0]] - numbers[lines[0] - 1] > np.diff(numbers).min()
    same_rounds = label is key and key.codes[again[0]] == key.codes[0] and not len(reading.clashes)
    is_one_season = same_rounds and np.isin(games.name[before], games.name[~before]).any()
    if not is_one_season and (after_a_gap or key.role == "line" or not reading.holds()):
        yield Objection(
            f"{body.place(lines[0])} starts the rounds again, but what follows is no schedule of its own",
            cuts=(numbers[lines - 1] + 1).tolist(),
            header=None if after_a_gap or body.top is None else int(body.fields.numbers[body.top]),
        )


def clashes(reading: Reading) -> Iterator[str]:
    r"""Names repeat within rounds too often for it to be a slip of the file's."""
    games, count = reading.games, len(reading.clashes)
    if count > (0 if games.is_guess else max(SLIPS * reading.is_headed, reading.entries // FEW)):
        game, name = (part[reading.clashes[0]] for part in reading.seated)
        yield f"{games.place(game)} has {games.names[name]!r} again in its round, and names repeat so {count} times"


def no_groups(reading: Reading) -> Iterator[str]:
    r"""In a list of players, most of them are absent from a round, or alone at their venue."""
    games, venue = reading.games, reading.venue
    if games.singly and venue and not reading.is_confirmed and 2 * reading.fullness < 1:
        if 2 * len(repeats(reading.key.codes[games.game], venue.codes[games.game])) < len(games.game):
            yield f"as a list of players, the table from {games.place(0)} on has most of them absent or alone"


def cut_names(reading: Reading) -> Iterator[str]:
    r"""A sign within a name has become a player, or two names that a space or a hyphen parts are always together."""
    games, syntax = reading.games, reading.games.syntax
    for name in filter(SIGN.fullmatch, games.names[:SAMPLE] if reading.is_torn() else ()):
        yield f"{games.place_of(name)} has {name!r} in the place of a player's name"
    if syntax:
        may_cut = syntax.separator in (SPACE, HYPHEN) and syntax.kind in ("words", "brackets")
    else:
        may_cut = games.body.fields.delimiter == "space"
    if not may_cut or len(games.names) < 3:
        return
    together = np.flatnonzero(games.game[1:] == games.game[:-1])[:SAMPLE]
    by_chance = 1 if np.ptp(games.size) else 2  # a pair may meet twice, in games of the usual size
    for (x, y), times in Counter(zip(games.name[together].tolist(), games.name[together + 1].tolist())).items():
        if times == games.visits[x] == games.visits[y] > by_chance:
            pair = f"{games.names[x]!r} and {games.names[y]!r}"
            yield f"{pair} stand together on {games.place_of(games.names[x])} and all others, so they may be one name"


def more_lines_aside(body: Body, kept: int) -> Iterator[str]:
    r"""More lines are set aside than so many that are ``kept``; comments do not count."""
    aside = [number for number, text in body.prose.items() if not text.startswith(words.COMMENT)]
    if len(aside) > kept:
        yield f"the table at {body.place(0)} has no headings, and explains less than it leaves, from line {aside[0]} on"


def too_much_aside(reading: Reading) -> Iterator[str]:
    r"""More is set aside than is kept, and no headings, no word such as ``v`` and no whole league speak for it."""
    games = reading.games
    is_marked = games.told and games.syntax and games.syntax.kind == "any" and reading.entries >= FEWEST
    is_proved = reading.is_whole() and min(reading.rounds, len(games.names) - 1) > 2  # no text is that by chance
    if reading.is_asked_for or is_proved or ((reading.is_headed or is_marked) and not reading.is_torn()):
        return
    yield from more_lines_aside(games.body, len(np.unique(reading.seated[0])))  # a lone name is no game
    is_bare = games.body.top is None or games.are_numbered
    if is_bare and len(reading.others) > 2 + sum(map(len, games.courts)):  # beside the players, a round and a venue
        yield f"{games.place(0)} has no known headings, and more of its fields are unexplained than explained"
