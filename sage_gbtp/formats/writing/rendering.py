r"""
This module writes a record in the format that a name or a suffix asks for.

EXAMPLES::

    sage: from sage_gbtp.core.table import Table
    sage: from sage_gbtp.formats.writing.rendering import Record, choose_format, render
    sage: record = Record(Table([[0], [0]], 1), ("Ann", "Bo"), "Schedule")
    sage: print(render(record, choose_format(None, "league.csv")).decode())
    Round,Venue 1
    1,Ann v Bo
"""

from __future__ import annotations

import json
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from sage_gbtp.core.disk import as_path, write_atomically
from sage_gbtp.core.record import Record
from sage_gbtp.core.table import InvalidDesignError
from sage_gbtp.formats import native
from sage_gbtp.formats.files import UnreadableFileError, decode
from sage_gbtp.formats.labels import to_json
from sage_gbtp.formats.names import quoted_name, spreadsheet_name, typed_name
from sage_gbtp.formats.reading.draft import record_of
from sage_gbtp.formats.reading.flags import Options
from sage_gbtp.formats.reading.pages import Page
from sage_gbtp.formats.reading.reader import read_text
from sage_gbtp.formats.reading.tabular import Fields
from sage_gbtp.formats.workbook import as_workbook
from sage_gbtp.formats.writing.markup import as_csv, as_html, as_latex, as_lines, as_objects, as_text, shown, unbroken
from sage_gbtp.formats.writing.views import Sheet, lay_out

PICTURES = ("svg", "png", "pdf")
FORMATS = ("text", "csv", "xlsx", "json", "latex", "html", *PICTURES)
SUFFIXES = {".txt": "text", ".tex": "latex", ".htm": "html"} | {f".{name}": name for name in FORMATS}


def choose_format(format: str | None, filename: Any = None) -> str:
    r"""Return ``format``, or else the format of the file's suffix, or else ``"text"``."""
    if format is None and filename is not None:
        suffix = as_path(filename).suffix.lower()
        if suffix not in SUFFIXES:
            raise ValueError(
                f"the suffix of {filename} names no format; use .txt, .csv, .xlsx, .json, .tex, .html, .svg, .png "
                "or .pdf, or give the format"
            )
        return SUFFIXES[suffix]
    if format not in (None, *FORMATS):
        raise ValueError(f"format must be one of {', '.join(FORMATS)}, not {format!r}")
    return format or "text"


def printed(record: Record) -> str:
    r"""Return what ``print`` shows of a record."""
    return as_text(lay_out(record, None, shown)).rstrip()


def typeset(record: Record) -> str:
    r"""Return what ``latex`` makes of a record: a table for math mode."""
    return as_latex(lay_out(record, None, shown), math=True).rstrip()


def render_sheets(sheets: Sequence[Sheet], format: str, title: str, notes: Sequence[str] = ()) -> bytes:
    r"""Return sheets as a workbook, text, CSV, JSON, LaTeX or HTML; only a page shows the title and the notes."""
    if format == "html":
        return as_html(sheets, title, notes).encode()
    if format == "xlsx":
        return as_workbook(as_lines(sheets))
    if format == "json":
        return f"{json.dumps(as_objects(sheets), indent=1)}\n".encode()
    if format in PICTURES:
        raise ValueError(f"format must be text, csv, xlsx, json, latex or html for this table, not {format!r}")
    text = as_csv(sheets) if format == "csv" else as_latex(sheets) if format == "latex" else as_text(sheets)
    # Excel reads accents rightly only after a byte-order mark.
    return text.encode("utf-8-sig" if format == "csv" and not text.isascii() else "utf-8")


def _reads_back(record: Record, sheets: Sequence[Sheet], format: str) -> bool:
    r"""Return whether the reader finds the record's players in the record's cells."""
    try:
        if format == "xlsx":
            design = Page(Fields.of(enumerate(as_lines(sheets)))).read(Options())
        else:
            design = read_text(decode(render_sheets(sheets, format, ""), None, []), Options())[""]
        again = record_of(design, False)
    except (UnreadableFileError, InvalidDesignError, KeyError):
        return False
    return set(again.points) == set(record.points) and again.cells() == record.cells()


def _as_json_or_text(label: Hashable) -> Hashable:
    r"""Return a label, or its text if no file can hold it."""
    try:
        to_json(label)
    except TypeError:
        return shown(label)
    return label


def _readable_sheets(record: Record, view: str | None, format: str) -> list[Sheet]:
    r"""Return sheets with the names as typed if those read back; else in quotes, and at worst with escapes."""
    if format == "text" and record.labels is not None:
        record = replace(record, labels=tuple(map(_as_json_or_text, record.labels)))
    for name in (spreadsheet_name if format == "csv" else typed_name, partial(quoted_name, escaped=False)):
        sheets = lay_out(record, view, name)
        same = all(name(label) == quoted_name(label) for label in record.labels or ())
        if same or (format, view) == ("text", "players") or _reads_back(record, sheets, format):
            return sheets
    return lay_out(record, view, quoted_name)


def render(record: Record, format: str, view: str | None = None, title: str = "", notes: Sequence[str] = ()) -> bytes:
    r"""
    Return the file of a record.

    JSON is the same for every view, but for ``games`` and ``players`` it also lists their lines. It alone has the
    ``notes``: a page is for the wall. A title of the user's replaces ours, and heads LaTeX too.
    """
    title = shown(record.title or title)
    if format in PICTURES:
        from sage_gbtp.formats.writing.pictures import draw  # Matplotlib is slow to import

        return draw(record, title, spelled=format != "svg").render(format)
    if format in ("text", "csv", "xlsx"):
        return render_sheets(_readable_sheets(record, view, format), format, title)
    if format == "html":
        return render_sheets(lay_out(record, view, unbroken), format, title)
    if format == "latex":
        return as_latex(lay_out(record, view, shown), title=title if record.title else "").encode()
    extra: dict[str, Any] = {"notes": list(notes) or None}
    if view not in (None, "grid", "words"):
        extra[str(view)] = as_objects(lay_out(record, view, str))
    return native.dumps(record, extra).encode("utf-8", "backslashreplace")


def save(
    record: Record, filename: Any, format: str | None, view: str | None, title: str, notes: Sequence[str] = ()
) -> None:
    r"""Write a record to a file, whole or not at all."""
    write_atomically(filename, render(record, choose_format(format, as_path(filename)), view, title, notes))
