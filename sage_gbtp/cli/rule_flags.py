r"""
These are the flags of ``schedule`` that state an organiser's rules.

EXAMPLES::

    sage: from sage_gbtp.cli.main import main
    sage: main(["schedule", "1..6", "--apart", "1..3", "--apart", "4,5,6"])
    Round  Venue 1  Venue 2  Venue 3
    ...
    Rules kept: apart.
    ...
    0
"""

from __future__ import annotations

import csv
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from typing import TYPE_CHECKING, Any

from sage_gbtp.cli.options import remark, span

if TYPE_CHECKING:
    from sage_gbtp.formats.reading.roster import Roster

ON_LISTS = {
    "apart": "no two of these players share a group",
    "together": "these players are always in one group, and on one side",
    "spread": "each group, and each side, has its even share of these players",
}
LONGEST_RANGE = 10**5
PAIRS = re.compile(r"([^=]+)=([^=]+?)(?:,(?=[^,=]+=)|$)")  # a comma ends a pair only before the next name


def _numbers(text: str) -> list[int]:
    r"""Read numbers and ranges between commas."""
    ranges = [span(part.strip()) for part in text.split(",")]
    if sum(map(len, ranges)) > LONGEST_RANGE:
        raise ArgumentTypeError(f"{text!r:.60} has more than {LONGEST_RANGE} numbers")
    return [number for numbers in ranges for number in numbers]


def _pairs(text: str) -> list[tuple[str, str]]:
    r"""Read ``NAME=VALUE``, or several between commas."""
    if PAIRS.sub("", text) or not text:
        raise ArgumentTypeError(f"expected a name, then = and a value, not {text!r:.60}")
    return [(name.strip(), value.strip()) for name, value in PAIRS.findall(text)]


def _absences(text: str) -> list[tuple[str, list[int]]]:
    r"""Read ``NAME=ROUNDS``, or several between commas."""
    return [(name, _numbers(rounds)) for name, rounds in _pairs(text)]


def _lists(flag: str, text: str, roster: Roster) -> list[Any]:
    r"""Return the classes in a column of the roster, or else the one list that a text spells out."""
    from sage_gbtp.scheduling.request import spelled_out

    if (classes := roster.classes(text)) is not None:
        remark(f"--{flag} {text}: the lists have {', '.join(str(len(names)) for names in classes) or 'no'} players")
        return classes
    names: list[Any] = []
    for name in next(csv.reader([" ".join(text.split())], skipinitialspace=True), ()):
        numbers = spelled_out(flag, name)
        names += [name] if isinstance(numbers, str) else numbers
    if len(names) < 2:
        headings = f"one of the headings {list(roster.columns)}" if roster.columns else "a heading of a roster"
        raise ValueError(f"--{flag} takes two or more names between commas, or {headings}, not {text!r:.60}")
    return [names]


def asked(arguments: Namespace, roster: Roster) -> dict[str, Any]:
    r"""Return the rules as :func:`~sage_gbtp.schedule` takes them; ``None`` where there is no flag."""
    lists = {
        flag: [players for text in getattr(arguments, flag) for players in _lists(flag, text, roster)]
        for flag in ON_LISTS
        if getattr(arguments, flag)
    }
    hosts, absent = (
        texts and [pair for pairs in texts for pair in pairs] for texts in (arguments.hosts, arguments.absent)
    )
    return {**lists, "hosts": hosts, "absent": absent, "sizes": arguments.sizes}


def add_flags(parser: ArgumentParser) -> None:
    r"""Add a flag for each rule."""
    group = parser.add_argument_group(
        "rules", "NAMES stand between commas, or are the heading of a column of the roster. Repeat a flag for more."
    )
    for flag, meaning in ON_LISTS.items():
        group.add_argument(f"--{flag}", action="append", metavar="NAMES", help=meaning)
    several: dict[str, Any] = {"action": "extend", "nargs": "+"}
    group.add_argument("--hosts", type=_pairs, metavar="NAME=VENUE", help="who always plays where", **several)
    group.add_argument("--absent", type=_absences, metavar="NAME=ROUNDS", help="such as Cy=3 or Cy=3,5..7", **several)
    group.add_argument("--sizes", type=_numbers, help="the groups of every round, such as 4,4,3,3")
