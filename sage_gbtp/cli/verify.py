r"""
The subcommand ``verify`` checks the design in a file, and names its first fault. That needs no Sage.

It can also count the symmetries of a design, and say whether those in two files are equivalent.

EXAMPLES::

    sage: from sage_gbtp.cli.main import main
    sage: from pathlib import Path
    sage: path = Path(tmp_filename(ext=".csv"))
    sage: _ = path.write_text("Round,Court 1,Court 2\n1,A v B,C v D\n2,A v C,B v D\n")
    sage: main(["verify", str(path)])
    not valid: point 'A' occurs 2 times in row 0; it must occur once
      4 points, 2 rows, 2 columns, index 1, row counts 0 to 2
    1
"""

from __future__ import annotations

import json
from argparse import Namespace
from typing import Any

from sage_gbtp.cli import options


def _words(facts: dict[str, Any]) -> str:
    r"""Return the facts of one design as text."""
    from sage_gbtp.core.phrases import figure

    head = "".join(f"{facts[key]}: " for key in ("file", "entry") if facts.get(key))
    verdict = f"valid {facts['kind']}" if facts["valid"] else f"not valid: {facts['fault']}"
    least, most = facts["row_counts"]
    sizes = "{points} points, {rows} rows, {columns} columns, index {index}".format(**facts)
    text = f"{head}{verdict}\n  {sizes}, row counts {least} to {most}"
    if facts.get("holes_inferred"):
        text += "\n  its holes were inferred from the games that it lacks"
    if "group_order" in facts:
        text += f"\n  its group has order {figure(facts['group_order'])}"
    return f"{facts['read_as']}\n{text}" if "read_as" in facts else text


def _examine(arguments: Namespace, filename: str, entry: str | None) -> tuple[list[dict[str, Any]], list[Any]]:
    r"""Return the facts of each design in a file, and the Sage objects if they are needed."""
    from sage_gbtp.core.arguments import integer
    from sage_gbtp.formats.reading.reader import read_designs
    from sage_gbtp.formats.verdict import as_read, examined
    from sage_gbtp.formats.writing.markup import shown

    lambd = None if arguments.lambd is None else integer("--lambd", arguments.lambd, 0)
    remarks: list[str] = []
    try:
        found = read_designs(filename, options.reading_of(arguments), remarks, entry)
    finally:
        options.remark(*(f"{filename}: {line}" if arguments.other else line for line in remarks))
    if arguments.other and len(found) > 1:
        raise ValueError(f"{filename} holds {len(found)} designs; choose one with --entry or --other-entry")
    results, arrays = [], []
    for key, design in found.items():
        facts, record = examined(design, lambd, arguments.holes)
        if arguments.show:
            facts["read_as"] = as_read(design)
        results.append(facts | ({"entry": shown(key)} if len(found) > 1 else {}))
        if arguments.other or arguments.group:
            from sage_gbtp.designs.block_array import BlockArray  # this starts Sage

            arrays.append(array := None if record is None else BlockArray._of(record))
            if arguments.group and array is not None:
                results[-1]["group_order"] = array._group_order
    return results, arrays


def _compare(arguments: Namespace) -> int:
    r"""Run ``verify`` on two files."""
    from sage_gbtp.formats.writing.markup import shown

    results, arrays = [], []
    for filename, entry in (arguments.file, arguments.entry), (arguments.other, arguments.other_entry):
        (facts,), (array,) = _examine(arguments, filename, entry)
        if array is None:
            raise ValueError(f"{filename} cannot be compared: {facts['fault']}")
        results.append({"file": shown(filename)} | facts)
        arrays.append(array)
    equivalent, maps = arrays[0].is_equivalent(arrays[1], certificate=True)
    named = {sort: {str(x): str(y) for x, y in getattr(maps, sort).items()} for sort in (maps._fields if maps else ())}
    if arguments.json:
        certificate = maps and maps._asdict() | {"points": named["points"]}
        options.write_out(json.dumps({"designs": results, "equivalent": equivalent, "certificate": certificate}))
    else:
        lines = (f"  {sort}: " + shown(", ".join(map(" -> ".join, pairs.items()))) for sort, pairs in named.items())
        options.write_out("\n".join([*map(_words, results), "equivalent" if equivalent else "not equivalent", *lines]))
    return 0 if equivalent and all(facts["valid"] for facts in results) else 1


def _verify(arguments: Namespace) -> int:
    r"""Run ``verify``."""
    if arguments.other:
        return _compare(arguments)
    results, _ = _examine(arguments, arguments.file, arguments.entry)
    if arguments.json:
        options.write_out(json.dumps(results if len(results) > 1 else results[0]))
    else:
        options.write_out("\n".join(map(_words, results)))
    return 0 if all(facts["valid"] for facts in results) else 1


def register(commands: options.Commands) -> None:
    r"""Add the subcommand."""
    parser = options.command(commands, "verify", "check that columns partition the points and rows are even", _verify)
    options.add_file(parser)
    parser.add_argument("other", nargs="?", metavar="OTHER", help="a second file: say whether the two are equivalent")
    parser.add_argument("--other-entry", metavar="KEY", help="as --entry, for the second file")
    parser.add_argument("--group", action="store_true", help="also count the symmetries of the array")
    parser.add_argument("--lambd", type=int, metavar="L", help="also check that no pair meets more than L times")
    parser.add_argument("--show", action="store_true", help="also print the schedule as it was read")
    parser.add_argument("--json", action="store_true", help="print the facts as JSON")
