r"""
This module turns nested lists into tables. They may be JSON or text in brackets, alone or inside a wrapper.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.nested import Options, find_designs, parse_brackets
    sage: parse_brackets("Week 1: [{1, 2}, (Ann Li, Bo)]  Week 2: [(1 2)]")
    [[[1, 2], ['Ann Li', 'Bo']], [[1, 2]]]
    sage: found = find_designs({"a": {"sol": []}, "b": {"sol": [[["x", "y"]], [["x", "z"]]]}}, Options())
    sage: list(found), found["b/sol"].skipped
    (['b/sol'], ("skipped 'a', which holds no design",))
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.labels import MAX_DEPTH, from_json
from sage_gbtp.formats.names import quoted_name, read_names
from sage_gbtp.formats.reading.cells import HYPHEN, JOINTS, SPACE, split
from sage_gbtp.formats.reading.codewords import code_of
from sage_gbtp.formats.reading.draft import Design, Draft, skipping
from sage_gbtp.formats.reading.flags import OF_A_CODE, Objection, Options
from sage_gbtp.formats.reading.own import refuse_other_table
from sage_gbtp.formats.reading.roles import FEW
from sage_gbtp.formats.reading.settling import settle
from sage_gbtp.formats.reading.tabular import PLAYERS, Fields
from sage_gbtp.formats.vocabulary import BYE, QUOTED, VERSUS, label_of, role_of, tidy

TOKEN = re.compile(rf"{QUOTED.pattern}|'[^'\n]*'|[\[\](){{}},;]|[^\[\](){{}},;\s][^\[\](){{}},;\n]*")
OPENING = re.compile(r"^(?:[^,;|\t\n\"`]*[:=])? *[\[({]\s*[\[({]", re.M)  # of a list of lists, first in its line
TOO_DEEP = f"the lists are nested more than {MAX_DEPTH} deep"
ANNOTATIONS = ("colors", "colours", "groups", "hole", "holes")  # beside a design, these hold no second one
HOLD_GAMES = ("game", "venue", "group", "round")  # a list under another key, such as the goals, holds no games
HUGE = 10**18  # a number from here on may not fit in 64 bits, and is a name


def parse_json(text: str) -> Any:
    r"""Return the value of a JSON text, or ``None`` if it is not JSON."""
    try:
        return json.loads(text) if text.lstrip()[:1] in ("{", "[") else None
    except RecursionError:
        raise UnreadableFileError(TOO_DEEP) from None
    except ValueError as error:
        if re.match(r'\s*\{.*\}\n\{"', text):  # one object a line
            return parse_json("[" + ",".join(filter(str.strip, text.split("\n"))) + "]")
        if re.match(r'\s*(\[\s*)?\{\s*"[^"]*"\s*:', text):
            raise UnreadableFileError(f"this is not valid JSON ({error})") from None
        return None


def _parted(text: str) -> list[str]:
    r"""Return the names in a bracket that has no commas."""
    return next((names for mark in (VERSUS, *JOINTS, SPACE, HYPHEN) if len(names := split(text, mark)) > 1), [text])


def _line_at(text: str, position: int) -> str:
    r"""Name the line of a position in a text."""
    return f"line {text.count(chr(10), 0, position) + 1}"


def parse_brackets(text: str) -> list[Any] | None:
    r"""Return the lists in a text, or ``None`` if no bracket holds another; text outside them is ignored."""
    if not re.search(r"[\[({]\s*[\[({]", text) or not OPENING.search(text):
        return None
    stack: list[list[Any]] = [[]]
    opened: list[int] = []  # where each open bracket stands
    bare = False  # whether the last name had no quotes
    for match in TOKEN.finditer(text):
        if (token := tidy(match[0])) in ("[", "(", "{"):
            if len(stack) > MAX_DEPTH:
                raise UnreadableFileError(f"on {_line_at(text, match.start())}, {TOO_DEEP}")
            stack.append([])
            opened.append(match.start())
        elif token in ("]", ")", "}"):
            if not opened:
                raise UnreadableFileError(f"a {token!r} on {_line_at(text, match.start())} closes no bracket")
            items, _ = stack.pop(), opened.pop()
            is_unparted = len(items) == 1 and isinstance(items[0], str) and bare
            stack[-1].append(read_names(_parted(items[0])) if is_unparted else items)
        elif opened and token not in (",", ";", ""):
            stack[-1].append(None if token in ("None", "null") else read_names([token, "a"])[0])
            bare = token[0] not in "'\"`"
    if opened:
        raise UnreadableFileError(f"a bracket on {_line_at(text, opened[-1])} is never closed")
    lists = [item for item in stack[0] if any(isinstance(inner, list) for inner in item)]
    return lists[0] if len(lists) == 1 else lists


def _depth(value: Any, limit: int = MAX_DEPTH) -> int:
    r"""Return how deep the lists of a value go."""
    if not limit:
        raise UnreadableFileError(TOO_DEEP)
    if not isinstance(value, list):
        return 0
    return 1 + max((_depth(item, limit - 1) for item in value if isinstance(item, list)), default=0)


def _holds_more(value: Any) -> bool:
    r"""Return whether a value is a list of lists or of objects."""
    return isinstance(value, list) and any(isinstance(item, (dict, list)) for item in value)


def _may_be_round(games: list[Any]) -> bool:
    r"""Return whether a list holds objects, or lists of names that seldom repeat, as those of codewords would."""
    names = [name for game in games if isinstance(game, list) for name in game]
    return not _holds_more(names) and 4 * len(set(names)) >= 3 * len(names)


def _flattened(value: Any, key: str = "", depth: int = 0) -> list[dict[str, Any]]:
    r"""Return a flat object for each game, which has the values of the objects around it too."""
    if depth > MAX_DEPTH:
        raise UnreadableFileError(TOO_DEEP)
    if not isinstance(value, (dict, list)):
        return [{key: value}]
    if _holds_more(value):
        parts = [_flattened(item, "player" if isinstance(item, list) else "", depth + 1) for item in value]
        unnamed_rounds = max(map(len, parts)) > 1 and not {"round", "date"} & set(map(role_of, parts[0][0]))
        return [({"round": j} if unnamed_rounds else {}) | game for j, part in enumerate(parts, 1) for game in part]
    items = dict(value if isinstance(value, dict) else enumerate(value, 1))
    lists = [name for name, item in items.items() if _holds_more(item)]
    is_game = any(role_of(str(name)) in PLAYERS for name in items.keys() - lists)
    is_round = depth == 1 and len(lists) == 1 and not is_game and _may_be_round(items[lists[0]])
    games: list[dict[str, Any]] = [{}]
    for name, item in items.items():
        if name not in lists or is_round or role_of(str(name)) in HOLD_GAMES:
            inner = _flattened(item, f"{key} {name}".strip(), depth + 1)
            games = [x | more for x in games for more in inner] if 1 in (len(games), len(inner)) else games + inner
    return games


def _cell(value: Any, bye: str | None) -> str:
    r"""Return a list of names as a cell in braces, in which only a bye is a mark."""
    items = [tidy(x) if isinstance(x, str) else from_json(x) for x in (value if isinstance(value, list) else [value])]
    marks = [x for x in items if isinstance(x, str) and (x == bye if bye else BYE.fullmatch(x))]
    names = [str(x) if x in marks else quoted_name(x, escaped=False) for x in items if x is not None]
    return "{" + ",".join(names) + "}" if names else "-"


def _table(rows: Iterable[Iterable[Any]], start: int, unit: str, options: Options) -> Design:
    r"""Return the reading of rows of plain values."""
    fields = Fields.of(enumerate((["" if x is None else str(x) for x in row] for row in rows), start), unit)
    if len(fields.codes):
        refuse_other_table(fields)
    return settle([fields], options)


def _array(lines: list[list[Any]], key: str, options: Options) -> Design:
    r"""Return the reading of lists of cells; the key of the lists may say whether they are rounds or venues."""
    rows = [[_cell(item, options.bye) for item in line] or ["-"] for line in lines]
    options = options._replace(separator=",", columns=None)
    named = {"round": "rounds-down", "venue": "rounds-across"}.get("venue" if key == "array" else role_of(key) or "")
    hinted = None if options.layout or not named else _table(rows, 1, "list", options._replace(layout=named))
    if isinstance(hinted, Draft) and FEW * len(hinted.clashes) > hinted.playing.shape[1]:
        with suppress(Objection):
            hinted = _table(rows, 1, "list", options)
    design = hinted or _table(rows, 1, "list", options)
    return replace(design, obeyed=design.obeyed - {"separator", "columns"})


def _design(value: list[Any], key: str, options: Options) -> Design | None:
    r"""Return the design that a list is, or ``None`` if it has not the shape of one."""
    items = [item for line in value if isinstance(line, list) for item in line]
    if value and all(isinstance(item, dict) for item in items or value):  # one game an object
        games = _flattened(value)
        header = list(dict.fromkeys(name for game in games for name in game))
        return _table([header, *(map(game.get, header) for game in games)], 0, "object", options)
    depth = _depth(value)
    if depth not in (2, 3) or not all(isinstance(x, list) for x in value) or any(isinstance(x, dict) for x in items):
        return None
    if depth == 3:
        return _array(value, key, options) if any(items) else None
    are_numbers = all(value) and all(type(item) is int and abs(item) < HUGE for item in items)
    if not are_numbers or options.layout not in (None, "words") or options.columns:
        return _table(value, 1, "list", options)
    for i in (i for i, word in enumerate(value) if len(word) != len(value[0])):
        raise Objection(
            f"list {i + 1} has {len(value[i])} numbers, but the first has {len(value[0])}", weight=OF_A_CODE
        )
    return code_of(np.array(value), "list 1", bool(options.layout))


def _as_rounds(value: Any) -> list[Any] | None:
    r"""Return the rounds of an object whose keys name them; each may be an object whose keys name the venues."""
    if not isinstance(value, dict) or not value or not all(label_of(x) == "round" or x.isdecimal() for x in value):
        return None
    rounds = list(value.values())
    if all(isinstance(games, dict) and all(map(label_of, games)) for games in rounds):
        venues = sorted({name for games in rounds for name in games}, key=lambda name: (len(name), name))
        rounds = [list(map(games.get, venues)) for games in rounds]
    return rounds if all(isinstance(x, list) and not any(type(y) is int for y in x) for x in rounds) else None


def _walk(value: Any, options: Options, path: tuple[str, ...]) -> Iterator[tuple[str, Design | Objection]]:
    r"""Yield each design in a value with the keys that lead to it, and the objection to each list that is none."""
    if len(path) > MAX_DEPTH:
        raise UnreadableFileError(TOO_DEEP)
    rounds, place = _as_rounds(value), "/".join(path)
    try:
        key = "rounds" if rounds else "".join(path[-1:])
        if (rounds or isinstance(value, list)) and (design := _design(rounds or value, key, options)):
            yield place, design
            return
    except Objection as objection:
        yield place, objection
        if not any(isinstance(item, dict) for item in rounds or value):  # so its parts are no entries
            return
    is_holed = isinstance(value, dict) and (value.get("hole") or value.get("kind") in ("IGBTP", "FrGBTD"))
    for name, item in value.items() if isinstance(value, dict) else enumerate(value):
        if (isinstance(item, dict) or _holds_more(item)) and not (name in ANNOTATIONS and "array" in value):
            for at, found in _walk(item, options, (*path, str(name))):
                yield at, replace(found, holes=True) if is_holed and isinstance(found, Draft) else found


def find_designs(value: Any, options: Options) -> dict[str, Design]:
    r"""Return the designs in a parsed value, by the keys that lead to them; an entry with none gets a remark."""
    outcomes = list(_walk(value, options, ()))
    found = {key: x for key, x in outcomes if not isinstance(x, Objection)}
    failed = [(key, x) for key, x in outcomes if isinstance(x, Objection)]
    for key, objection in sorted(failed, key=lambda failure: failure[1].weight, reverse=True)[:1]:
        if objection.is_serious() or not found:
            raise Objection(f"under {key!r}, {objection}" if key else str(objection), *objection.advice)
    if not found:
        raise Objection("no list holds rounds of games, objects for games, or codewords")
    entries = [name for name, item in value.items() if isinstance(item, dict)] if isinstance(value, dict) else []
    skipped = [
        name for name in entries if "" not in found and not any(f"{key}/".startswith(f"{name}/") for key in found)
    ]
    return skipping(found, map(repr, skipped))
