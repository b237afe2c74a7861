r"""
The subcommand ``schedule`` makes a schedule, and ``balance`` evens out the venues and seats of one in a file.

EXAMPLES::

    sage: from sage_gbtp.cli.main import main
    sage: main(["schedule", "Ann,Bo,Cy"])
    Round  Venue 1   Bye
    1      Bo v Cy   Ann
    2      Cy v Ann  Bo
    3      Ann v Bo  Cy
    Schedule of 3 players: 3 rounds, 1 venue
    Meetings per pair: 1.
    Visits to each venue: 2.
    Times at home, and away: 1.
    Byes: 1.
    Longest run at home or away: 1 game.
    Breaks (two games running at home, or away): 0.
    Longest wait: 1 round.
    Exact in meetings, venues, home games and byes: each is even to within one.
    0
"""

from __future__ import annotations

import os
import re
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING, Any

from sage_gbtp.cli import options, rule_flags

if TYPE_CHECKING:
    from sage_gbtp.formats.reading.roster import Roster

NUMBER, RANGE = re.compile(r"[-+]?[0-9]{1,18}"), re.compile(r"[0-9]{1,15} *\.\. *[0-9]{1,15}")


def _players(arguments: Namespace) -> tuple[Any, Roster]:
    r"""Return a number or a range of players, names between commas, or the names in a file; and their roster."""
    from sage_gbtp.formats.reading.roster import Roster, read_roster

    text = arguments.players
    if NUMBER.fullmatch(text) or RANGE.fullmatch(text):
        options.output_format(arguments)
        return int(text) if NUMBER.fullmatch(text) else text, Roster([], {})
    chosen = options.output_format(arguments, text)
    if "," in text and not os.path.exists(text):
        roster = Roster([name.strip() for name in text.split(",")], {})
    else:
        remarks: list[str] = []
        roster = read_roster(text, options.reading_of(arguments), arguments.entry, remarks)
        options.remark(*remarks)
    # In a table, the text "7" would need quotes to tell it from the number.
    return [int(x) if chosen != "json" and re.fullmatch("0|[1-9][0-9]{0,14}", x) else x for x in roster.names], roster


def _venues(text: str) -> Any:
    r"""Return a number or a range of venues, or the names between commas."""
    if NUMBER.fullmatch(text):
        return int(text)
    return text if RANGE.fullmatch(text) else [name.strip() for name in text.split(",")]


def _played(arguments: Namespace) -> Any:
    r"""Return the record of ``--played``; the flags for reading are its own unless a roster has taken them."""
    from sage_gbtp.formats.reading.draft import record_of

    options.output_format(arguments, arguments.played)
    flags = Namespace(**vars(arguments))
    if arguments.players == "-" or os.path.exists(arguments.players):
        flags.columns = flags.entry = flags.delimiter = flags.encoding = flags.lines = None
    return record_of(options.read(flags, arguments.played, keeps_details=True), False, details=True)


def _schedule(arguments: Namespace) -> None:
    r"""Run ``schedule``."""
    (players, roster), played = _players(arguments), None if arguments.played is None else _played(arguments)
    from sage_gbtp.scheduling.schedule import schedule

    wishes = {name: getattr(arguments, name) for name in ("sides", "meetings", "prefer", "seed", "title")}
    wishes |= rule_flags.asked(arguments, roster) | {"nearest": arguments.nearest or "mildest"}
    wishes |= {"played": played, "time_limit": None if arguments.time_limit is None else options.time_left(arguments)}
    result = schedule(players, arguments.group_size, arguments.rounds, arguments.venues, **wishes)
    options.emit_object(arguments, result)
    if arguments.explain:
        options.remark(result.explain())


def _balance_design(arguments: Namespace, design: Any) -> int:
    r"""Run ``balance --group``, which writes a design."""
    from sage_gbtp.core.arguments import seed_of
    from sage_gbtp.formats.reading.draft import record_of
    from sage_gbtp.scheduling.rebalancing import NO_SCHEDULE
    from sage_gbtp.search.balancing import balanced_design
    from sage_gbtp.search.workers import Deadline

    if arguments.sides is not None or arguments.reorder or arguments.nearest == "mildest":
        raise ValueError(NO_SCHEDULE)
    record, stop = record_of(design, arguments.holes), Deadline(options.time_left(arguments))
    result = balanced_design(record, seed_of(arguments.seed), stop, arguments.time_limit, group=arguments.group)
    options.emit_object(arguments, result)
    if arguments.explain:
        options.remark(result.explain())
    return 0


def _balance(arguments: Namespace) -> int:
    r"""Run ``balance``; it fails if all games may move and the venues stay uneven, but still writes the schedule."""
    from sage_gbtp.formats.reading.draft import Draft, record_of

    chosen = options.output_format(arguments)
    design = options.read(arguments, arguments.file, keeps_details=not arguments.group)
    lossy = design.lossy if isinstance(design, Draft) else chosen != "json"
    if lossy or arguments.group or chosen not in ("text", "csv", "json", "xlsx"):
        options.output_format(arguments, arguments.file)
    if arguments.group:
        return _balance_design(arguments, design)
    record = record_of(design, False, details=True)
    if record.details and isinstance(design, Draft) and design.listed:
        arguments.view = arguments.view or "games"
    from sage_gbtp.scheduling.rebalancing import has_been_played, rebalance

    wishes = {name: getattr(arguments, name) for name in ("sides", "reorder", "nearest")}
    result = rebalance(record, arguments.seed, options.time_left(arguments), **wishes)
    options.emit_object(arguments, result)
    if arguments.explain:
        options.remark(result.explain())
    return 1 if "venue_visits" in result.report().off and not has_been_played(record).any() else 0


def _add_shared(parser: ArgumentParser) -> None:
    r"""Add the flags that both subcommands have."""
    parser.add_argument("--sides", type=int, metavar="S", help="the sides in a group, such as 2 for doubles")
    parser.add_argument(
        "--nearest",
        choices=["mildest", "fewest"],
        help="if a count stays uneven: have nobody far off (the default), or the fewest players off",
    )
    parser.add_argument("--explain", action="store_true", help="also say how it was made")


def register(commands: options.Commands) -> None:
    r"""Add the two subcommands."""
    parser = options.command(commands, "schedule", "make a schedule with fair pairs, venues, seats and byes", _schedule)
    parser.add_argument(
        "players",
        metavar="PLAYERS",
        help="a number, a range such as 1..12, names between commas, or a roster with one name a line",
    )
    parser.add_argument("--group-size", type=int, default=2, metavar="K", help="default: 2")
    parser.add_argument("--rounds", type=int, metavar="R", help="default: a full season")
    parser.add_argument(
        "--meetings", type=int, metavar="N", help="every pair meets just so often, in the fewest rounds"
    )
    parser.add_argument(
        "--venues", type=_venues, metavar="M", help="a number, or names between commas; default: one for each group"
    )
    parser.add_argument("--played", metavar="FILE", help="rounds that stay as they are, and count towards --rounds")
    parser.add_argument(
        "--prefer",
        default="pairs",
        metavar="WORDS",
        help="what to put first: pairs (the default), opponents, venues, sizes, waits, or everyone, so that as many "
        "pairs meet as can; or several between commas",
    )
    parser.add_argument("--title", metavar="TEXT", help="the heading of the printed page")
    rule_flags.add_flags(parser)
    _add_shared(parser)
    options.add_search(parser, None)
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="default: at most 8")
    options.add_output(parser)
    options.add_reading(parser)
    parser = options.command(
        commands, "balance", "keep a schedule's groups and even out its venues and seats", _balance
    )
    options.add_file(parser)
    parser.add_argument("--reorder", action="store_true", help="let the rounds change places")
    options.add_group(parser, "group", "the points and then the rows of the design that is sought")
    _add_shared(parser)
    options.add_search(parser, 20)
    options.add_output(parser)
