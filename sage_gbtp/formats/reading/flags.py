r"""
The flags by which a user settles how a file is read, and the objections that may advise one.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.flags import Options, checked, spelled
    sage: checked(Options(delimiter="tab")).delimiter, spelled({"bye": "No game"})
    ('\t', "--bye 'No game'")
    sage: checked(Options(columns="round,pitch"))
    Traceback (most recent call last):
    ...
    ValueError: a role in columns must be one of round, venue, player, ..., skip, not 'pitch'
"""

from __future__ import annotations

import re
import shlex
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from sage_gbtp.core.arguments import flag
from sage_gbtp.formats.files import UnreadableFileError

LAYOUT_NAMES = ("rounds-down", "rounds-across", "games", "words", "opponents")
ROLES = ("round", "venue", "player", "home", "away", "game", "bye", "seat", "skip")
SPAN = re.compile(r"([0-9]{1,9})?\.\.([0-9]{1,9})?")
LAST_LINE = 10**9
LAST_CHECK = 99


class Options(NamedTuple):
    r"""What a user may settle about a file; ``None`` leaves it to the reader."""

    layout: str | None = None  # one of LAYOUT_NAMES
    delimiter: str | None = None  # between the fields of a line
    separator: str | None = None  # between the names in a cell
    encoding: str | None = None
    columns: str | None = None  # ROLES between commas, by position or as HEADING=ROLE
    bye: str | None = None  # the one word that marks a bye
    lines: str | None = None  # A..B, the first and the last line to read
    holes: bool = False  # whether missing games may be holes


class Advice(NamedTuple):
    r"""Flags that may settle a refusal. The user is told of the first that proves to work, and of none otherwise."""

    purpose: str  # such as "if it is a bye"
    choices: Sequence[Mapping[str, str]]
    is_meant: Callable[[Any], bool] = bool  # whether a design that results is the one that the purpose names


class Weight(NamedTuple):
    r"""How much speaks for the reading that an objection is made to."""

    evidence: int = 0  # the roles, of players, rounds and venues, that the file states
    passed: int = 0  # the checks that the reading has passed


OF_NO_READING = Weight(evidence=-1)
OF_A_GUESS = Weight()
OF_A_FLAG = Weight(passed=3)  # ahead of what is not even like a schedule
OF_A_CODE = Weight(passed=LAST_CHECK)
DECISIVE = Weight(evidence=3, passed=LAST_CHECK)


class Objection(UnreadableFileError):
    r"""The line and the cause for which a reading fails. Of several, the user is given the one of most ``weight``."""

    def __init__(
        self,
        message: str,
        *advice: Advice,
        cuts: Sequence[int] = (),
        header: int | None = None,
        weight: Weight = OF_A_GUESS,
    ) -> None:
        r"""Keep the advice, the lines at which other schedules seem to begin, and a ``header`` that they all share."""
        super().__init__(message)
        self.advice, self.cuts, self.header, self.weight = advice, cuts, header, weight

    def is_serious(self) -> bool:
        r"""Return whether it objects to what is plainly meant for a schedule or a code, and so may not be skipped."""
        return self.weight.evidence > 1 or self.weight.passed == LAST_CHECK


def span_of(lines: str) -> tuple[int, int]:
    r"""Return the first and the last line of ``A..B``; either end may be left out."""
    if ends := SPAN.fullmatch(lines.strip()):
        first, last = int(ends[1] or 1), int(ends[2] or LAST_LINE)
        if 1 <= first <= last:
            return first, last
    raise ValueError(f"lines must be a range of lines that count from 1, such as 3..20, not {lines!r:.60}")


def checked(options: Options) -> Options:
    r"""Return the options, after checking them."""
    flag("holes", options.holes)
    for name, value in zip(options._fields, options[:-1]):
        if value is not None and not isinstance(value, str):
            raise TypeError(f"{name} must be text, not {value!r:.60}")
    if options.layout not in (None, *LAYOUT_NAMES):
        raise ValueError(f"layout must be one of {', '.join(LAYOUT_NAMES)}, not {options.layout!r}")
    for item in () if options.columns is None else options.columns.split(","):
        if (role := item.rpartition("=")[2].strip()) not in ROLES:
            raise ValueError(f"a role in columns must be one of {', '.join(ROLES)}, not {role!r}")
    if options.lines is not None:
        span_of(options.lines)
    delimiter = {"tab": "\t", "\\t": "\t", " ": "space"}.get(options.delimiter or "", options.delimiter)
    if delimiter not in (None, "gap", "space", "line") and (len(delimiter or "") != 1 or delimiter in '"\r\n'):
        raise ValueError(f"delimiter must be one character, 'tab', 'gap', 'space' or 'line', not {delimiter!r}")
    return options._replace(delimiter=delimiter)


def spelled(flags: Mapping[str, str]) -> str:
    r"""Return flags as they are typed in a shell."""
    return " ".join(f"--{name} {shlex.quote(value)}" for name, value in flags.items())


def named_headings(columns: str | None) -> dict[str, str]:
    r"""Return the roles that ``--columns`` gives by heading, under the headings in lower case."""
    items = (item.rpartition("=") for item in (columns or "").split(","))
    return {heading.strip().casefold(): role.strip() for heading, sign, role in items if sign}


def named_roles(columns: str | None, header: Sequence[str], place: str) -> dict[int, str]:
    r"""Return the role that ``--columns`` gives to each position; ``place`` names the header's line."""
    if not columns:
        return {}
    if "=" not in columns:
        roles = [role.strip() for role in columns.split(",")]
        if len(roles) > len(header):
            raise Objection(
                f"--columns names {len(roles)} roles, but {place} has {len(header)} columns", weight=OF_A_FLAG
            )
        return dict(enumerate(roles + ["skip"] * (len(header) - len(roles))))
    folded, named = [heading.casefold() for heading in header], named_headings(columns)
    for item in columns.split(","):
        if (heading := item.rpartition("=")[0].strip()).casefold() not in named.keys() & folded:
            raise Objection(
                f"--columns names the heading {heading!r}, but on {place} the headings are {list(header)}",
                weight=OF_A_FLAG,
            )
    return {j: named[heading] for j, heading in enumerate(folded) if heading in named}
