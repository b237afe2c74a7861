r"""The subcommands ``schedule`` and ``balance``."""

from __future__ import annotations

import re
from argparse import Namespace
from typing import Any

from sage_gbtp.cli import options


def _players(text: str, encoding: str | None) -> Any:
    r"""Return a number of players, names between commas, or the names in a file."""
    from pathlib import Path

    from sage_gbtp.formats.reading import read_names

    if re.fullmatch(r"[-+]?[0-9]{1,18}", text):
        return int(text)
    if "," in text and not (len(text) < 255 and Path(text).exists()):
        return [name.strip() for name in text.split(",")]
    remarks: list[str] = []
    names = read_names(text, encoding, remarks)
    options.remark(*remarks)
    return names


def _schedule(arguments: Namespace) -> None:
    r"""Run ``schedule``."""
    options.output_format(arguments)
    players = _players(arguments.players, arguments.encoding)
    from sage_gbtp.scheduling.schedule import schedule

    search = {name: getattr(arguments, name) for name in ("prefer", "seed", "time_limit")}
    result = schedule(players, arguments.group_size, arguments.rounds, arguments.venues, **search)
    options.emit_object(arguments, result)
    if arguments.explain:
        options.remark(result.explain())


def _balance(arguments: Namespace) -> int:
    r"""Run ``balance``; it fails if venues or seats stay uneven, though it still writes the nearest schedule."""
    from sage_gbtp.formats.reading import read_design

    options.output_format(arguments)
    remarks: list[str] = []
    record = read_design(arguments.file, options.reading_of(arguments), arguments.entry, remarks)
    options.remark(*remarks)
    from sage_gbtp.scheduling.schedule import rebalance

    result = rebalance(record, arguments.seed, arguments.time_limit)
    options.emit_object(arguments, result)
    return 1 if result.report().off.keys() & {"venue_visits", "seats"} else 0


def register(commands: options.Commands) -> None:
    r"""Add the two subcommands."""
    parser = options.command(commands, "schedule", "make a schedule with fair pairs, venues, seats and byes", _schedule)
    parser.add_argument(
        "players", metavar="PLAYERS", help="a number, names between commas, or a file with one name a line"
    )
    parser.add_argument("--group-size", type=int, default=2, metavar="K", help="default: 2")
    parser.add_argument("--rounds", type=int, metavar="R", help="default: a full season")
    parser.add_argument("--venues", type=int, metavar="M", help="default: one for each group")
    parser.add_argument("--prefer", choices=["pairs", "venues"], default="pairs", help="which to make even first")
    parser.add_argument("--encoding", metavar="NAME", help="of the file of names")
    parser.add_argument("--explain", action="store_true", help="also say how it was made")
    options.add_search(parser, 8)
    options.add_output(parser)
    parser = options.command(
        commands, "balance", "keep a schedule's groups and even out its venues and seats", _balance
    )
    options.add_reading(parser)
    options.add_search(parser, 20)
    options.add_output(parser)
