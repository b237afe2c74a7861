r"""
The subcommand ``search`` looks for designs and codes, finds the stored starters again, and proves optimal sizes.

With ``--into FOLDER`` each find is written at once, as a design and as a line for
the stored starters, and a rerun skips what is there. A search for a code goes on from what is there.

EXAMPLES::

    sage: from sage_gbtp.cli.main import main
    sage: main(["search", "bound", "5", "4", "4", "--workers", "1", "--quiet"])
    A_4(5,4) = 12. Optimal: no code has more than 12 words, by exhaustive search.
    0
"""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

from sage_gbtp.cli import classify, options

MOST_TARGETS = 10_000


def _targets(arguments: Namespace) -> list[tuple[int, ...]]:
    r"""Return each choice of the numbers, some of which may be ranges."""
    spans = [getattr(arguments, name) for name in arguments.names] if arguments.names else arguments.numbers
    if prod(map(len, spans)) > MOST_TARGETS:
        raise ValueError(f"a run takes at most {MOST_TARGETS} targets; ask for smaller ranges")
    if prod(map(len, spans)) > 1 and not arguments.into:
        raise ValueError("a range needs --into FOLDER, for its finds")
    return list(product(*spans))


def _keep(folder: Path, name: str, entry: Any, design: Any) -> None:
    r"""Write a find; its design comes last, since that marks it as done."""
    from sage_gbtp.core.disk import write_atomically

    write_atomically(folder / f"{name}.starter", f"{entry.line()}\n".encode())
    design.save(folder / f"{name}.json")


def _is_done(arguments: Namespace, path: Path, wanted: Any) -> bool:
    r"""Return whether a file holds a valid design of this shape."""
    if not path.exists():
        return False
    design = options.load(arguments, str(path))
    if design.words().shape != (wanted.points, wanted.columns) or design._kind == "BlockArray":
        raise ValueError(f"{path} is in the way: it holds no {wanted}")
    return True


def _one(arguments: Namespace, numbers: tuple[int, ...]) -> None:
    r"""Search for one target, unless its file is there."""
    from sage_gbtp.search.starters.finding import Effort, design_of, starter_under, target
    from sage_gbtp.starters.catalogue import make_form

    if arguments.what == "form":
        wanted = make_form(arguments.form, numbers).parameters
    else:
        wanted = target(arguments.what, numbers, arguments.lambd, getattr(arguments, "special", False))
    name = re.sub(r"\W+", "-", str(wanted)).strip("-")
    if arguments.into and _is_done(arguments, Path(arguments.into, f"{name}.json"), wanted):
        options.remark(f"{wanted}: already in {arguments.into}")
        return
    effort = Effort(arguments.seed, arguments.time_limit, **options.workers_of(arguments))
    if arguments.what == "form":
        entry = effort.run(wanted, [(arguments.form, numbers)])
    else:
        entry = starter_under(wanted, effort, arguments.group, arguments.block_group)
    design = design_of(entry)
    if arguments.into:
        _keep(Path(arguments.into), name, entry, design)
    if arguments.output or not arguments.into:
        options.emit_object(arguments, design)
    options.remark(f"found {design.explain()}")


def _each(targets: list[tuple[int, ...]], search: Callable[[tuple[int, ...]], None]) -> int:
    r"""Search for each target, and return the exit status; of several, one that fails only gets a remark."""
    from sage_gbtp.search.engine.problem import SearchTimeoutError  # isort: skip (this starts Sage)
    from sage.categories.sets_cat import EmptySetError

    missed = 0
    for numbers in targets:
        try:
            search(numbers)
        except (EmptySetError, NotImplementedError, SearchTimeoutError) as error:
            if len(targets) == 1:
                raise
            options.remark(str(error))
            if not isinstance(error, EmptySetError):  # what is impossible was not missed
                missed += 1
    return 1 if missed else 0


def _find(arguments: Namespace) -> int:
    r"""Run ``search design``, ``packing``, ``frame`` or ``form``."""
    options.output_format(arguments)
    targets = _targets(arguments)
    if arguments.into:
        Path(arguments.into).mkdir(parents=True, exist_ok=True)
    return _each(targets, partial(_one, arguments))


def _stored(arguments: Namespace) -> int:
    r"""Run ``search stored``."""
    from sage_gbtp.core.arguments import seconds
    from sage_gbtp.search.starters.attempts import first_starter
    from sage_gbtp.search.workers import open_pool
    from sage_gbtp.starters.stored import stored

    entries = [entry for p, entry in stored().items() if arguments.name in str(p) and entry.seed is not None]
    if not entries:
        raise ValueError(f"no stored starter with a seed has {arguments.name!r} in its name")
    missed, limit = 0, seconds("--time-limit", arguments.time_limit)
    with open_pool(arguments.workers, arguments.scheduler) as pool:
        for entry in entries:
            recipe, wanted = (entry.form, entry.numbers), entry.parameters
            found, _ = first_starter([recipe], entry.seed or 0, limit, pool, special=wanted.special)
            options.write_out(f"{wanted}: {'found again' if found else 'NOT found again'} by {entry.origin()}")
            missed += not found
    return 1 if missed else 0


def _bound(arguments: Namespace) -> None:
    r"""Run ``search bound``."""
    from sage_gbtp.formats.writing.rendering import Sheet, render_sheets
    from sage_gbtp.planning.facts import EXACT_SIZES
    from sage_gbtp.search.classification.exhaustive import find_optimal_eswc

    if len(arguments.numbers) not in (0, 3):
        raise ValueError("search bound takes N D Q, or nothing for the nine values of Proposition 3.1")
    if arguments.output and not arguments.numbers:
        raise ValueError("-o needs N D Q, since it writes one code")
    chosen, lines = options.output_format(arguments), []
    say = options.write_out if arguments.output or chosen == "text" else options.remark
    targets = [arguments.numbers] if arguments.numbers else list(EXACT_SIZES)
    for n, d, q in targets:
        code = find_optimal_eswc(n, d, q, time_limit=arguments.time_limit, **options.workers_of(arguments))
        say(f"A_{q}({n},{d}) = {len(code)}. {code._record.verdict}")
        lines.append(list(map(str, (q, n, d, len(code)))))
    if arguments.numbers and (arguments.output or chosen != "text"):
        options.emit_object(arguments, code)
    elif chosen != "text":
        options.emit(arguments, render_sheets([Sheet("", ["q", "n", "d", "size"], lines)], chosen, "Optimal sizes"))


def _one_code(arguments: Namespace, numbers: tuple[int, ...], is_written: bool) -> None:
    r"""Search for one code; ``is_written`` holds for the best one of a search that falls short too."""
    from sage_gbtp.codes.catalogue import eswc_bounds
    from sage_gbtp.search.codes.orbit_unions import find_eswc
    from sage_gbtp.search.engine.problem import SearchTimeoutError

    names = "group", "symbols", "positions", "together", "size", "seed", "time_limit", "into", "improve"
    settings = {name: getattr(arguments, name) for name in names} | options.workers_of(arguments)
    try:
        code = find_eswc(*numbers, **settings)
    except SearchTimeoutError as error:
        if is_written and error.nearest is not None:
            options.emit_object(arguments, error.nearest)
        raise
    if is_written:
        options.emit_object(arguments, code)
    else:
        options.remark(repr(code))
    options.remark(code.explain(), f"The catalogue's best has {eswc_bounds(*numbers).lower!r} words.")


def _code(arguments: Namespace) -> int:
    r"""Run ``search code``; a range leaves out the distances past the length."""
    options.output_format(arguments)
    targets = _targets(arguments)
    if len(targets) > 1 and arguments.output:
        raise ValueError("-o writes one code; those of a range are in the folder of --into")
    possible = [ndq for ndq in targets if ndq[1] <= ndq[0]] or targets[:1]
    return _each(possible, partial(_one_code, arguments, is_written=bool(arguments.output or not arguments.into)))


def _register_code(kinds: options.Commands) -> None:
    r"""Add ``search code``."""
    summary = "search for a large code, under a group of your own or under random ones; a number may be a range A..B"
    parser = options.command(kinds, "code", summary, _code)
    parser.set_defaults(names="ndq")
    for name, meaning in zip("ndq", ("the length", "the distance", "the number of symbols")):
        parser.add_argument(name, type=options.span, metavar=name.upper(), help=meaning)
    options.add_group(parser, "group", "the positions and then the symbols")
    options.add_group(parser, "symbols", "the symbols")
    options.add_group(parser, "positions", "the positions")
    parser.add_argument("--together", action="store_true", help="the two lists of generators act in pairs")
    parser.add_argument("--size", type=int, metavar="M", help="stop at so many words")
    parser.add_argument("--into", metavar="FOLDER", help="keep the best code so far here, and go on from it")
    parser.add_argument("--improve", action="store_true", help="start from the catalogue's best code")
    options.add_search(parser, 10)
    options.add_workers(parser)
    options.add_output(parser)


def register(commands: options.Commands) -> None:
    r"""Add the subcommand, with one of its own for each kind of target."""
    summary = "search for a design or a code, classify packings, or prove a bound"
    kinds = commands.add_parser("search", help=summary).add_subparsers(dest="what", metavar="WHAT", required=True)
    meanings = {
        "k": "block size",
        "m": "rows",
        "v": "points",
        "n": "columns",
        "g": "points in a group",
        "t": "groups",
    }
    for what, title, names in (
        ("design", "GBTD", "km"),
        ("packing", "GBTP", "vmn"),
        ("frame", "frame", "kgt"),
        ("form", "starter of one form", ""),
    ):
        parser = options.command(kinds, what, f"search for a {title}; a number may be a range A..B", _find)
        parser.set_defaults(names=names)
        for name in names:
            parser.add_argument(name, type=options.span, metavar=name.upper(), help=meanings[name])
        if names:
            parser.add_argument("--lambd", type=int, default=1, metavar="L", help="the index; default: 1")
            options.add_group(parser, "group", "the points, then the rows, then the columns")
            options.add_group(parser, "block-group", "the same, and need keep only the blocks and the columns")
        else:
            parser.add_argument("form", metavar="FORM", help="the kind of starter; a wrong name lists them all")
            parser.add_argument("numbers", type=options.span, nargs="*", metavar="NUMBER", help="its parameters")
        if what == "design":
            parser.add_argument("--special", action="store_true", help="ask for a special cell")
        parser.add_argument(
            "--into", metavar="FOLDER", help="write each find here at once, and skip those already there"
        )
        options.add_search(parser, 60)
        options.add_workers(parser)
        options.add_output(parser)
    _register_code(kinds)
    classify.register(kinds)
    parser = options.command(kinds, "stored", "search again for starters like the stored ones", _stored)
    parser.add_argument("name", nargs="?", default="", metavar="TEXT", help="only those with this in their name")
    options.add_search(parser, 600, seed=False)
    options.add_workers(parser)
    parser = options.command(kinds, "bound", "find the size of an optimal code by exhaustive search", _bound)
    parser.add_argument("numbers", type=int, nargs="*", metavar="N D Q", help="default: the nine of Proposition 3.1")
    options.add_search(parser, 600, seed=False)
    options.add_workers(parser)
    options.add_output(parser)
