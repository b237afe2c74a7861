r"""
The faults for which a file is refused though its layout is clear. Each function yields those of one kind.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: read_text("Round,Court,Home,Away\n1,1,A,B\n1,,C,D\n2,1,A,C\n2,2,B,D", Options())
    Traceback (most recent call last):
    ...
    UnreadableFileError: line 3 has a game but no venue under 'Court'; fill it in
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from sage_gbtp.formats import vocabulary as words
from sage_gbtp.formats.reading.aside import mentions, names_the_idle, sitting_out, without_notes
from sage_gbtp.formats.reading.draft import repeats
from sage_gbtp.formats.reading.flags import Advice, Objection
from sage_gbtp.formats.reading.roles import FEW, Reading
from sage_gbtp.formats.reading.tabular import BLANK, SAMPLE

SELDOM_BYES = ("nan", "null", "na", "empty")
AS_DATE = "a spreadsheet may have turned a game such as 1-2 into a date; format the cells as text, and type them again"
UNLIKE = "is not written like the games; write it like them, or start it with '# '"


def dates_for_games(reading: Reading) -> Iterator[str]:
    r"""A date stands in a cell, and does not recur as a player's name would."""
    games = reading.games
    for name, visits in zip(games.names[:SAMPLE], games.visits):
        if games.syntax and reading.rounds > 1 and visits < 3 and words.DATE.fullmatch(name):
            yield f"{games.place_of(name)} has {name!r} in the place of a game: {AS_DATE}"


def doubtful_byes(reading: Reading) -> Iterator[Objection]:
    r"""A word may be either a player or a bye; one that a list gives a venue is a player."""
    games = reading.games
    has_venue = games.width == 1 and reading.venue is not None and reading.venue.role == "venue"
    for name in games.doubtful:
        if name.lower() not in SELDOM_BYES and not has_venue:
            advice = Advice("if it is a bye", [{"bye": name}]), Advice("if it is a player", [{"bye": "-"}])
            yield Objection(f"{games.place_of(name)} has {name!r}, which may be a player or a bye", *advice)


def doubtful_groups(reading: Reading) -> Iterator[str]:
    r"""Three columns of players or more need not be one group, and no heading says that they are."""
    games, team = reading.games, reading.games.courts[0]
    if games.width > 1 or games.told or len(team) < 3:
        return
    unlike = 1 in Counter(words.stem(column.heading) for column in team).values() or team[0].heading.isdecimal()
    beside = [c for c in reading.others if c.role is None and min(abs(c.position - x.position) for x in team) == 1]
    fixed_player = any(len(column.values) == 1 for column in beside)  # as the circle method has
    several_games = len(team) > 3 and (unlike or games.body.top is None)
    if (len(team) == 3 and unlike) or (reading.has_a_round_a_line() and (several_games or fixed_player)):
        yield (
            f"on {games.place(0)}, {', '.join(map(str, team))} all hold players, who may be one group, several "
            "games, or sitting out; head them with words such as Home, Away, Player and Bye"
        )


def _without_note(name: str, players: set[str]) -> str:
    r"""Return the longest of the folded ``players`` that begins or ends a name, or else the name without an ending."""
    gaps = [] if words.INTEGER.fullmatch(name) else [found.span() for found in re.finditer(r"\W+", name)]
    ends = (words.folded(part) for start, end in gaps for part in (name[:start], name[end:]))
    bare = words.folded(re.sub(r" ?\([^()]*\)$| \d\d?$", "", name))
    return max(players.intersection(ends), key=lambda end: (len(end), end), default=bare)


def names_with_notes(reading: Reading) -> Iterator[str]:
    r"""A name may be another with a note that we do not know, as ``Bo (W)`` may: the two never share a round."""
    games, spellings = reading.games, defaultdict(list)
    if reading.is_confirmed or reading.is_whole():
        return
    players, rounds = set(map(words.folded, games.names)), reading.key.codes[games.game]
    for x, name in enumerate(games.names[:SAMPLE]):
        spellings[_without_note(name, players)].append(x)
    alike = (sorted(xs, key=lambda x: len(games.names[x])) for xs in spellings.values())
    pairs = ([shortest, x] for shortest, *others in alike for x in others[:FEW])
    noted = [pair for pair in pairs if not len(repeats(rounds[np.isin(games.name, pair)]))]
    noted += [[x] for x in np.flatnonzero(games.visits == 1)[:SAMPLE] if words.is_sentence(games.names[x])]
    if len(noted) > (0 if 2 * reading.fullness > 1 else 2):  # in thin rounds, a few names miss each other by chance
        name = max((games.names[x] for x in noted[0]), key=len)
        yield f"{games.place_of(name)} has {name!r}, which may be a name with a note; give such notes their own column"


def _is_game(gaps: list[str]) -> bool:
    r"""Return whether the gaps around the players of a line begin as in ``A v B``, or have a word each at most."""
    counts = [len(re.findall(r"[^\W\d]+", gap)) for gap in gaps]
    return len(gaps) > 2 and not counts[0] and (words.is_link(gaps[1].strip()) or (not counts[-1] and max(counts) < 2))


def games_in_other_lines(reading: Reading) -> Iterator[str]:
    r"""A line that is set aside, or taken for the header, is as much like a game as those that are kept."""
    games, body = reading.games, reading.games.body
    lines = {number: body.around[number] for number in (body.prose if games.are_numbered else body.around)}
    if body.top is not None and not (games.are_numbered or body.upright or games.rounds):
        lines[int(body.fields.numbers[body.top])] = list(filter(None, body.header))
    players = mentions(games.names, " ".join(map(" ".join, lines.values())))
    for number, fields in lines.items():
        text, gaps = " ".join(fields), players.split(without_notes(fields, games.are_numbered))
        if text.startswith(words.COMMENT) or any(map(words.is_bye, fields)):
            continue
        is_within = body.span[0] < number < body.span[1] and number in body.prose
        if _is_game(gaps) or (is_within and games.singly and len(gaps) > 1 and not gaps[0]):
            yield f"{body.unit} {number}, {text!r:.60}, names players but {UNLIKE}"


def games_between(reading: Reading) -> Iterator[str]:
    r"""A line between the games is set aside with a ``v`` in it, or is a game in their syntax with a known player."""
    games, body = reading.games, reading.games.body
    players, (first, last) = set(map(words.folded, games.names)), body.span
    for number, fields in body.around.items():
        text = " ".join(fields)
        is_remark = text.startswith(words.COMMENT) or words.is_sentence(text) or any(map(words.is_bye, fields))
        if is_remark or not first < number < last:
            continue
        names = games.syntax.apart(text)[0] if games.syntax and not games.is_guess else [text]
        is_game = len(names) > 1 and not words.is_label(names[0]) and not any(map(words.is_bye, names))
        has_a_player = not players.isdisjoint(map(words.folded, names))
        if (is_game and has_a_player) or (number in body.prose and words.has_versus(text)):
            yield f"{body.unit} {number}, {text!r:.60}, looks like a game but {UNLIKE}"


def games_below(reading: Reading) -> Iterator[str]:
    r"""A line below the first game is set aside, though it has players in all the columns that hold them."""
    games, fields = reading.games, reading.games.body.fields
    if games.syntax or games.rounds or games.singly or games.are_numbered or games.body.upright:
        return
    players, places = set(map(words.folded, games.names)), [seat.position for seat in games.courts[0]]
    for i in np.searchsorted(fields.numbers, [number for number in games.body.prose if number > games.body.span[0]]):
        if all(words.folded(fields.texts[code]) in players for code in fields.codes[i, places]):
            yield f"{fields.place(i)} has players where the games have, but {UNLIKE}"


def games_in_other_columns(reading: Reading) -> Iterator[str]:
    r"""A column that is set aside holds games of strangers, or of players who have no other game in that round."""
    games = reading.games
    for column in (c for c in reading.others if c.position >= 0 and c.position not in games.body.named):
        players = mentions(games.names, " ".join(column.sample))
        counts = [len(players.findall(text)) for text in column.sample]
        strangers = column.mostly(words.has_versus) and not any(counts)
        if strangers or (min(counts) > 1 and names_the_idle(reading, column) and sitting_out(reading, column) is None):
            place = games.place(int(np.argmax(column.codes > 0)))
            yield f"{place} has {column.sample[0]!r:.60} under {column}, whose games are not written like the others"
    for column in games.body.left_out:
        if column.mostly(words.has_versus):
            yield f"{games.place(0)} has games in field {column.position + 1} that are not written like the others"


def odd_rounds(reading: Reading) -> Iterator[str]:
    r"""A game has no round, or one to itself that is named unlike the others; the last may be so, as a final is."""
    games, key = reading.games, reading.key
    for game in np.flatnonzero((key.codes == BLANK) & (games.size > 0)).tolist():
        yield f"{games.place(game)} has a game but no round under {key}; fill it in"
    counts = np.bincount(key.codes[games.size > 0], minlength=len(key.texts))
    stems = Counter(words.stem(key.texts[code]) for code in np.flatnonzero(counts)[:SAMPLE])
    has_a_pattern = max(stems.values()) > max(1, len(stems) - 1) and np.median(counts[counts > 0]) > 1
    for game in np.flatnonzero(counts[key.codes[:-1]] == 1).tolist() if has_a_pattern else ():
        if stems[words.stem(text := key.text(game))] == 1 or words.EMPTY.fullmatch(text):
            yield f"{games.place(game)} has {text!r} under {key}, which is no round"
    for column in games.having("label"):  # such as "Last year's final: A v B", above or below the games
        game, *others = np.flatnonzero(column.codes).tolist()
        if not others and game in (0, len(column.codes) - 1) and not reading.is_whole():
            yield f"{games.place(game)} begins with {column.text(game)!r}, and may be no game of a round"


def odd_venues(reading: Reading) -> Iterator[str]:
    r"""The file has venues, but a game has none to itself, or one venue has two names."""
    games, venue = reading.games, reading.venue
    if venue is None:
        return
    marks = [] if venue is games.places else [code for code in venue.values if words.EMPTY.fullmatch(venue.texts[code])]
    for game in np.flatnonzero(np.isin(venue.codes, [BLANK, *marks]) & (games.size > 1)).tolist():
        yield f"{games.place(game)} has a game but no venue under {venue}; fill it in"
    for game in reading.crowded:
        yield f"{games.place(game)} is a second game at the venue {venue.text(game)!r} in its round"
    for name in filter(words.VENUE.fullmatch, venue.sample):
        if (number := name.split()[1]) in venue.sample:
            place = games.place(int(np.argmax(venue.codes == venue.texts.index(name))))
            yield f"{place} has {name!r}, which may be the venue {number!r}; write them alike"
