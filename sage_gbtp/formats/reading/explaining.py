r"""
The rule that a reading must explain its file. Every reading of every layout passes through these two lists of checks.

A reading that meets one of the ``DOUBTS`` is not what the file means, and gives way to others. If the best reading
has one of the ``FAULTS``, the file is refused. A check yields what is wrong, with its line.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: read_text("Round 1\nA v B\nC v D\nRound 2\nA v C\nB v D\nRound 3\nA - D\nB v C", Options())
    Traceback (most recent call last):
    ...
    UnreadableFileError: line 8, 'A - D', names players but is not written like the games; ...
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from sage_gbtp.formats.reading import doubts, faults
from sage_gbtp.formats.reading.flags import LAST_CHECK, Objection, Weight
from sage_gbtp.formats.reading.roles import Reading

Check = Callable[[Reading], Iterator[str | Objection]]

#: What fails one of these is not even like a schedule, so its headings are no evidence.
GROSS: list[Check] = [doubts.sideways, doubts.no_names, doubts.one_round]
DOUBTS: list[Check] = [
    *GROSS,
    doubts.no_rounds,
    doubts.no_league,
    doubts.second_head,
    doubts.second_start,
    doubts.clashes,
    doubts.no_groups,
    doubts.cut_names,
    doubts.too_much_aside,
]
FAULTS: list[Check] = [
    faults.dates_for_games,
    faults.doubtful_byes,
    faults.doubtful_groups,
    faults.names_with_notes,
    faults.games_in_other_lines,
    faults.games_between,
    faults.games_below,
    faults.games_in_other_columns,
    faults.odd_rounds,
    faults.odd_venues,
]
LIKE_A_LEAGUE = DOUBTS.index(doubts.no_league)  # what passes more checks than this is meant for a schedule


def _weighted(found: str | Objection, evidence: int, passed: int) -> Objection:
    r"""Return what a check has found as an objection of this weight."""
    objection = Objection(found) if isinstance(found, str) else found
    objection.weight = Weight(evidence, passed)
    return objection


def doubt_about(reading: Reading) -> Objection | None:
    r"""Return the first doubt about a reading; it weighs more if the reading has got further."""
    for passed, check in enumerate(DOUBTS):
        for found in check(reading):
            is_slight = check in GROSS or (reading.rounds == 1 and reading.games.body.upright)
            return _weighted(found, 0 if is_slight else reading.evidence, passed)
    return None


def is_overruled(doubt: Objection, reading: Reading) -> bool:
    r"""Return whether flags, or the headings of numbered venues, insist on a reading; a second table always counts."""
    games, options = reading.games, reading.games.body.options
    under_venues = games.is_plain and games.places.role == "venue" and reading.has_a_round_a_line()
    is_asked = options.layout not in (None, "games") or (options.columns and (games.told or games.syntax))
    has_rounds = games.syntax or games.width > 1 or reading.key.role != "line"
    return bool((under_venues or is_asked) and has_rounds and not doubt.cuts)


def fault_of(reading: Reading) -> Objection | None:
    r"""Return the first fault of a reading."""
    found = next((found for check in FAULTS for found in check(reading)), None)
    return None if found is None else _weighted(found, max(reading.evidence, 1), LAST_CHECK)
