r"""Read nested lists, from JSON or from text in brackets, alone or inside a wrapper."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from sage_gbtp.core.record import Record
from sage_gbtp.formats.cells import Syntax
from sage_gbtp.formats.codewords import words_record
from sage_gbtp.formats.draft import Cell, Draft, Options, orient
from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.games import read_headed
from sage_gbtp.formats.labels import MAX_DEPTH, from_json
from sage_gbtp.formats.vocabulary import QUOTED, axis_of, read_name, tidy

TOKEN = re.compile(rf"{QUOTED.pattern}|'[^'\n]*'|[\[\](){{}},;]|[^\[\](){{}},;\s][^\[\](){{}},;\n]*")
OWN_HEADER = re.compile(r"(Row|Round|Player),")  # our CSV, in which a quoted name may hold brackets
TOO_DEEP = f"the lists are nested more than {MAX_DEPTH} deep"
ANNOTATIONS = ("colors", "colours", "groups", "hole", "holes")  # beside a design, these hold no second one


def parse_json(text: str) -> Any:
    r"""
    Return the value of a JSON text, or ``None`` if it is not JSON.

    EXAMPLES::

        sage: from sage_gbtp.formats.nested import parse_json
        sage: parse_json("[[1, 2]]"), parse_json("[{1, 2}]")
        ([[1, 2]], None)
    """
    try:
        return json.loads(text) if text.lstrip()[:1] in ("{", "[") else None
    except RecursionError:
        raise UnreadableFileError(TOO_DEEP) from None
    except ValueError as error:
        if re.match(r'\s*(\[\s*)?\{\s*"[^"]*"\s*:', text):
            raise UnreadableFileError(f"this is not valid JSON ({error})") from None
        return None


def parse_brackets(text: str) -> list[Any] | None:
    r"""
    Return the lists in a text, or ``None`` if no bracket holds another; text outside them is ignored.

    EXAMPLES::

        sage: from sage_gbtp.formats.nested import parse_brackets
        sage: parse_brackets("Week 1: [{1, 2}, (Ann Li, Bo)]  Week 2: [(1 2)]")
        [[[1, 2], ['Ann Li', 'Bo']], [[1, 2]]]
    """
    if not re.search(r"[\[({]\s*[\[({]", re.sub("`[^`]*`", "", text)) or OWN_HEADER.match(text):
        return None
    stack: list[list[Any]] = [[]]
    for token in (tidy(match[0]) for match in TOKEN.finditer(text)):
        if token in ("[", "(", "{"):
            if len(stack) > MAX_DEPTH:
                raise UnreadableFileError(TOO_DEEP)
            stack.append([])
        elif token in ("]", ")", "}"):
            if len(stack) == 1:
                raise UnreadableFileError(f"a {token!r} closes no bracket")
            items = stack.pop()
            if len(items) == 1 and isinstance(items[0], str):
                items = list(Syntax(items, None).read(items[0])[0])
            stack[-1].append(items)
        elif len(stack) > 1 and token not in (",", ";", ""):
            stack[-1].append(None if token in ("None", "null") else read_name(token))
    if len(stack) > 1:
        raise UnreadableFileError("a bracket is never closed")
    lists = [item for item in stack[0] if any(isinstance(inner, list) for inner in item)]
    return lists[0] if len(lists) == 1 else lists


def _depth(value: Any, limit: int = MAX_DEPTH) -> int:
    r"""Return how deep the lists of a value go."""
    if not limit:
        raise UnreadableFileError(TOO_DEEP)
    if not isinstance(value, list):
        return 0
    return 1 + max((_depth(item, limit - 1) for item in value if isinstance(item, list)), default=0)


def _cell(value: Any, syntax: Syntax) -> Cell:
    r"""Return the names in a cell, which is a list, a text or null."""
    if isinstance(value, str):
        return syntax.read(tidy(value))[0]
    items = value if isinstance(value, list) else [value]
    return tuple(tidy(x) if isinstance(x, str) else from_json(x) for x in items if x is not None)


def _design(value: list[Any], key: str, options: Options, remarks: list[str]) -> Draft | Record | None:
    r"""Return the design that a list is, if it is one."""
    if value and all(isinstance(item, dict) for item in value):  # one game an object
        header = list(value[0])
        text = [
            [", ".join(map(str, x)) if isinstance(x, list) else str(x) for x in map(item.get, header)] for item in value
        ]
        return read_headed([header, *text], options) if all(_flat(item) for item in value) else None
    depth = _depth(value)
    if depth not in (2, 3) or not all(isinstance(line, list) for line in value):
        return None
    items = [item for line in value for item in line]
    if depth == 2 and all(value) and all(type(item) is int for item in items):
        return words_record(value, remarks)
    syntax = Syntax((tidy(item) for item in items if isinstance(item, str)), options.separator)
    if any(isinstance(item, dict) for item in items):
        return None
    draft = Draft([[_cell(item, syntax) for item in line] for line in value])
    if not any(len(cell) > (depth == 2) for cells in draft.rounds for cell in cells):
        return None
    syntax.insist()
    axis = "venue" if key == "array" else axis_of(key, False)
    return orient(draft, options.layout, {"round": "rounds-down", "venue": "rounds-across"}.get(axis or ""))


def _flat(item: dict[str, Any]) -> bool:
    r"""Return whether an object holds only values and lists of values."""
    return all(not isinstance(x, dict) and _depth(x) <= 1 for x in item.values())


def find_designs(
    value: Any, options: Options, remarks: list[str], path: tuple[str, ...] = ()
) -> Iterator[tuple[str, Draft | Record]]:
    r"""
    Yield each design in a parsed value with the keys that lead to it; entries with none get a remark.

    EXAMPLES::

        sage: from sage_gbtp.formats.nested import Options, find_designs
        sage: remarks = []
        sage: data = {"a": {"sol": []}, "b": {"sol": [[["x", "y"]], [["x", "z"]]]}}
        sage: [name for name, _ in find_designs(data, Options(), remarks)], remarks
        (['b/sol'], ["skipped 'a', which holds no design"])
    """
    if len(path) > MAX_DEPTH:
        raise UnreadableFileError(TOO_DEEP)
    key = path[-1] if path else ""
    if isinstance(value, dict) and value and all(axis_of(name, True) == "round" or name.isdecimal() for name in value):
        rounds = list(value.values())
        if _depth(rounds) == 3 and (design := _design(rounds, "rounds", options, remarks)):
            yield "/".join(path), design
            return
    if isinstance(value, list) and (design := _design(value, key, options, remarks)):
        yield "/".join(path), design
        return
    items = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for name, item in items:
        if isinstance(item, (dict, list)) and not (name in ANNOTATIONS and "array" in value):
            found = list(find_designs(item, options, remarks, (*path, str(name))))
            if not found and isinstance(item, dict) and not path:
                remarks.append(f"skipped {name!r}, which holds no design")
            yield from found
