r"""
The package's own JSON format, which keeps everything in a record.

EXAMPLES::

    sage: import json
    sage: from sage_gbtp import gbtd
    sage: from sage_gbtp.formats.native import dumps
    sage: json.loads(dumps(gbtd(2, 3)._record))["array"][0]
    [[0, 5], [3, 4], [1, 3], [2, 4], [1, 2]]
"""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

import numpy as np

from sage_gbtp.core.colouring import check_colouring
from sage_gbtp.core.kinds import KINDS
from sage_gbtp.core.limits import check_size
from sage_gbtp.core.record import CODES, SCHEDULE, Detail, Record
from sage_gbtp.core.table import ABSENT, Hole, InvalidDesignError, Table, from_cells, seats_of
from sage_gbtp.formats.files import UnreadableFileError
from sage_gbtp.formats.labels import from_json, to_json

FORMAT = "sage_gbtp"
VERSION = 1


def _detail_to_json(detail: Detail) -> dict[str, Any]:
    r"""Return a detail with only the texts that it uses."""
    used = np.union1d(detail.codes, [0])
    texts, codes = [detail.texts[code] for code in used], np.searchsorted(used, detail.codes).tolist()
    return detail._replace(texts=texts, codes=codes)._asdict()


def dumps(record: Record, extra: dict[str, Any] | None = None) -> str:
    r"""Return a record as JSON, a row of the array to a line; readers ignore the keys of ``extra``."""
    table, code = record.table, record.kind in CODES
    fields = {
        "format": FORMAT,
        "version": VERSION,
        "kind": record.kind,
        "index": record.lambd,
        "rows": table.rows,
        "columns": table.columns,
        "points": [to_json(label) for label in record.points],
        "row_names": record.row_names,
        "column_names": record.column_names,
        "seated": True if record.seats is not None else None,
        "side": record.side if record.side > 1 and record.seats is not None else None,
        "spans": record.spans,
        "gone": record.gone or None,
        "played": record.played or None,
        "rules": {name: to_json(value) for name, value in record.rules} or None,
        "title": record.title,
        "construction": record.explanation,
        "field": None if record.field is None else to_json(record.field.gen()),
        "holes": [hole._asdict() for hole in table.holes] or None,
        "words" if code else "array": table.words.tolist() if code else record.seated(range(table.points), None),
        "colours": None if record.colours is None else record.colours.tolist(),
        "details": [_detail_to_json(detail) for detail in record.details] or None,
        **(extra or {}),
    }
    compact = json.JSONEncoder(separators=(",", ":"), ensure_ascii=False).encode
    lines = []
    for key, value in fields.items():
        if isinstance(value, list) and key != "points":
            lines.append(f' "{key}": [\n  ' + ",\n  ".join(map(compact, value)) + "\n ]")
        elif value is not None:
            lines.append(f' "{key}": {compact(value)}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _nested(depth: int, *leaves: type) -> Callable[[Any], bool]:
    r"""Return a test for lists ``depth`` deep with leaves of exactly these types."""
    if depth == 0:
        return lambda value: type(value) in leaves
    if depth == 1:
        return lambda value: type(value) is list and set(map(type, value)) <= set(leaves)
    inner = _nested(depth - 1, *leaves)
    return lambda value: type(value) is list and all(map(inner, value))


def _field(data: dict[str, Any], key: str, depth: int, leaf: type, required: bool = False) -> Any:
    r"""Return the value of a key, after checking its type."""
    if (required or key in data) and not _nested(depth, leaf)(data.get(key)):
        shape = "list of " * depth + {int: "integer", str: "string", bool: "boolean", dict: "object"}[leaf]
        raise UnreadableFileError(f'the key "{key}" must hold a value of type {shape}')
    return data.get(key)


def _table(data: dict[str, Any], labels: tuple[Any, ...]) -> Table:
    r"""Return the table of a file, without its holes."""
    v, m, n = len(labels), _field(data, "rows", 0, int, True), _field(data, "columns", 0, int, True)
    check_size(v, m, n)
    key = "words" if "words" in data else "array"
    if key == "array" and data.get("seated") and _nested(3, int, type(None))(data.get(key)):  # null is an empty seat
        data = {key: [[[x for x in cell if x is not None] for cell in row] for row in data[key]]}
    lines = _field(data, key, 2 if key == "words" else 3, int, True)
    if min(v, m, n) < 1 or [len(line) for line in lines] != [n] * (v if key == "words" else m):
        raise UnreadableFileError(f'"{key}" does not have the shape that "points", "rows" and "columns" state')
    if key == "words":
        if not all(min(word) >= 0 and max(word) < m for word in lines):
            raise InvalidDesignError(f"a word has a symbol outside 0..{m - 1}")
        return Table(np.array(lines), m)
    if stray := [x for row in lines for cell in row for x in cell if not 0 <= x < v]:
        raise InvalidDesignError(f"the array holds the point {stray[0]}, but its points are 0..{v - 1}")
    return from_cells([[[labels[x] for x in cell] for cell in row] for row in lines], labels)[0]


def _detail(data: dict[str, Any], table: Table) -> Detail:
    r"""Return a detail, after checking its shape."""
    texts, codes = _field(data, "texts", 1, str, True), _field(data, "codes", 2, int, True)
    shaped = list(map(len, codes)) == [table.columns] * table.points
    if not (shaped and all(0 <= code < len(texts) for line in codes for code in line)):
        raise UnreadableFileError('the "codes" of a detail must name one of its "texts" for each point and column')
    return Detail(_field(data, "heading", 0, str, True), texts, np.array(codes), bool(_field(data, "sided", 0, bool)))


def _alphabet(data: dict[str, Any], table: Table) -> Any:
    r"""Return the finite field of a code, which the file names by its generator, if it has one."""
    generator = _field(data, "field", 0, dict)
    if generator is None:
        return None
    field = from_json(generator).parent() if list(generator) == ["field"] else None  # type: ignore[attr-defined]
    if field is None or field.order() != table.rows:
        raise UnreadableFileError(f'the key "field" must hold an element of a field of order {table.rows}')
    return field


def _side(data: dict[str, Any], table: Table, seated: bool) -> int:
    r"""Return the number of partners on a side."""
    side = _field(data, "side", 0, int)
    if side is None:
        return 1
    groups = {tuple(x is not None for x in cell) for row in data["array"] for cell in row if cell} if seated else set()
    if groups and 0 < side <= (seats := max(map(len, groups))) and not seats % side:
        # Each group has equally many players on each side, in the first seats of that side.
        shapes = {tuple(seat % side < size for seat in range(seats - side + size)) for size in range(1, side + 1)}
        if groups <= shapes:
            return side
    raise UnreadableFileError('the key "side" needs seated groups with sides of equal size, and of at most so many')


def _spans(data: dict[str, Any], table: Table) -> tuple[tuple[int, int], ...] | None:
    r"""Return the rounds in which the players belong to the league."""
    spans = _field(data, "spans", 2, int)
    if spans is None:
        return None
    if list(map(len, spans)) != [2] * table.points or not all(0 <= a <= b <= table.columns for a, b in spans):
        raise UnreadableFileError('the key "spans" must hold a first round and an end for each point')
    spans = tuple(map(tuple, spans))
    if ((table.words != ABSENT) & ~Record(table, spans=spans).enrolled()).any() or max(
        b for _, b in spans
    ) < table.columns:
        raise UnreadableFileError(
            'the key "spans" must cover the games of each point, and someone must stay to the end'
        )
    return spans


def _of_schedule(data: dict[str, Any], table: Table) -> dict[str, Any]:
    r"""Return who has just left, the rounds that had been played, the rules and the title."""
    gone, played = _field(data, "gone", 1, int) or (), _field(data, "played", 0, int) or 0
    if not set(gone) < set(range(table.points)) or not 0 <= played <= table.columns:
        raise UnreadableFileError('the key "gone" must hold some of the points, and "played" a number of columns')
    rules = tuple((name, from_json(value)) for name, value in (_field(data, "rules", 0, dict) or {}).items())
    return {"gone": tuple(gone), "played": played, "rules": rules, "title": _field(data, "title", 0, str)}


def loads(data: dict[str, Any]) -> Record:
    r"""Return the record of parsed JSON; its kind and index are still only claims."""
    if _field(data, "version", 0, int, True) != VERSION:
        raise UnreadableFileError(f"this release reads format version {VERSION}, not {data['version']}; upgrade it")
    kind, lambd = _field(data, "kind", 0, str), _field(data, "index", 0, int)
    if kind not in (None, SCHEDULE, *KINDS, *CODES) or (lambd is not None and lambd < 1):
        raise UnreadableFileError(f"there is no kind {kind!r} with index {lambd}")
    if not isinstance(data.get("points"), list):
        raise UnreadableFileError('the key "points" must hold a list of labels')
    labels = tuple(map(from_json, data["points"]))
    if len(set(labels)) < len(labels):
        raise UnreadableFileError('the key "points" lists a label twice')
    table = _table(data, labels)
    holes = [
        Hole.of(*(_field(hole, key, 1, int, True) for key in Hole._fields))
        for hole in _field(data, "holes", 1, dict) or ()
    ]
    colours = _field(data, "colours", 2, int)
    if colours is not None and (
        list(map(len, colours)) != [table.columns] * table.rows or max(map(max, colours)) >= 2**31
    ):
        raise UnreadableFileError('the key "colours" must hold a small integer for each cell')
    names = [_field(data, key, 1, str) for key in ("row_names", "column_names")]
    if any(given is not None and len(given) != size for given, size in zip(names, table.shape[1:])):
        raise UnreadableFileError("there must be one name for each row, and one for each column")
    row_names, column_names = (None if given is None else tuple(given) for given in names)
    seated = _field(data, "seated", 0, bool) and "words" not in data
    return Record(
        Table(table.words, table.rows, tuple(holes)),
        labels,
        kind,
        lambd,
        None if colours is None else check_colouring(table, colours, None, labels),
        seats_of(data["array"], range(len(labels))) if seated else None,
        _field(data, "construction", 0, str),
        row_names,
        column_names,
        tuple(_detail(detail, table) for detail in _field(data, "details", 1, dict) or ()),
        field=_alphabet(data, table),
        side=_side(data, table, bool(seated)),
        spans=_spans(data, table),
        **_of_schedule(data, table),
    )
