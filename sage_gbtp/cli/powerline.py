r"""
The subcommand ``simulate`` measures error rates on a power line, and ``choose`` lists the codes that suit one.

EXAMPLES:

Here are two codes on at most 4 tones that carry 10 messages and survive 1 jammed tone::

    sage: from sage_gbtp.cli.main import main
    sage: main(["choose", "4", "10", "1", "--count", "2"])
    n  d  q  size  rate    c
    3  2  4  12    0.5975  2
    4  3  4  12    0.4481  3
    0
"""

from __future__ import annotations

import os
import re
from argparse import Namespace
from typing import Any

import sage_gbtp
from sage_gbtp.cli import options


def _code(arguments: Namespace, text: str) -> tuple[str, Any]:
    r"""Return the name and the code of ``N,D,Q`` or of a file."""
    if re.fullmatch(r"[0-9]+,[0-9]+,[0-9]+", text):
        numbers = list(map(int, text.split(",")))
        code = sage_gbtp.best_eswc(*numbers)
        if code._record.best_size:
            options.remark(f"{text}: {code!r}")
        return "({},{})_{}".format(*numbers), code
    if re.fullmatch(r"[0-9]+(,[0-9]+)+", text) and not os.path.exists(text):
        raise ValueError(f"a code is a file or three numbers N,D,Q, and {text} is neither")
    return text, options.load(arguments, text).code()


def _simulate(arguments: Namespace) -> None:
    r"""Run ``simulate``."""
    chosen = options.output_format(arguments, *arguments.codes)
    rates = sage_gbtp.simulate(
        dict(_code(arguments, text) for text in arguments.codes),
        arguments.p,
        background=arguments.background,
        words=arguments.words,
        detect_narrowband=arguments.detect,
        burst=arguments.burst,
        seed=arguments.seed,
        **{name: getattr(arguments, name) for name in ("snr", "interference", "decisions", "clip")},
        **options.workers_of(arguments),
    )
    options.emit(arguments, rates.render(chosen))


def _choose(arguments: Namespace) -> None:
    r"""Run ``choose``."""
    from sage_gbtp.core.limits import max_entries
    from sage_gbtp.core.phrases import figure
    from sage_gbtp.formats.writing.rendering import Sheet, render_sheets

    chosen = options.output_format(arguments)
    choices = sage_gbtp.choose_codes(
        arguments.tones,
        arguments.messages,
        arguments.narrowband,
        arguments.count,
        impulse=arguments.impulse,
        fading=arguments.fading,
    )
    if not choices:
        raise NotImplementedError(
            f"we can build no such code of up to {max_entries()} symbols in all, which is the limit on a table; "
            "allow more tones, fewer messages or less noise"
        )
    lines = [[str(c.n), str(c.d), str(c.q), figure(c.size), f"{c.rate:.4f}", str(c.capability)] for c in choices]
    options.emit(arguments, render_sheets([Sheet("", ["n", "d", "q", "size", "rate", "c"], lines)], chosen, "Codes"))


def register(commands: options.Commands) -> None:
    r"""Add the two subcommands."""
    parser = options.command(commands, "simulate", "measure error rates on a power line", _simulate)
    parser.add_argument("codes", nargs="+", metavar="CODE", help="N,D,Q for our best such code, or a file")
    levels = [0.1, 0.2, 0.3, 0.4, 0.5]
    parser.add_argument("-p", "--p", type=float, nargs="+", default=levels, help="probabilities of a narrowband burst")
    parser.add_argument(
        "--background", type=float, default=0.05, metavar="Q", help="of each other error; default: 0.05"
    )
    parser.add_argument(
        "--words", type=int, default=10_000, metavar="N", help="for each code and level; default: 10000"
    )
    parser.add_argument(
        "--burst", type=int, nargs=2, default=[1, 10], metavar=("MIN", "MAX"), help="its length in words"
    )
    parser.add_argument("--detect", action="store_true", help="clear jammed tones before decoding")
    parser.add_argument("--snr", type=float, metavar="DB", help="measure energies, at this signal-to-noise ratio")
    parser.add_argument("--interference", type=float, metavar="DB", help="an interferer over the signal; default: 10")
    parser.add_argument("--decisions", choices=["soft", "hard"], help="default: soft, with --snr")
    parser.add_argument("--clip", type=float, metavar="E", help="the most that a tone counts for; a sent one has 1")
    options.add_search(parser, None)
    options.add_workers(parser)
    options.add_output(parser, views=False)
    options.add_reading(parser)
    parser = options.command(commands, "choose", "list the codes that suit a power line", _choose)
    options.add_numbers(
        parser, tones="the number of tones", messages="the words needed", narrowband="jammed tones to survive"
    )
    for flags, what in (("--impulse", "--impulses"), "slots with all tones on"), (("--fading",), "faded tones"):
        parser.add_argument(*flags, type=int, default=0, metavar="N", help=f"{what} to survive as well; default: 0")
    parser.add_argument("--count", type=int, default=10, metavar="N", help="the most codes to list; default: 10")
    options.add_output(parser, options.TABLES, views=False)
