r"""
This module reads the designs in a file of any kind, and words a refusal with the flags that prove to help.

EXAMPLES::

    sage: from sage_gbtp.formats.reading.reader import Options, read_text
    sage: for text in ("1 v 2, 3 v 4\n1 v 3, 2 v 4", "[[[1, 2], [3, 4]], [[1, 3], [2, 4]]]"):
    ....:     print(read_text(text, Options())[""].record().cells())
    [[(1, 2), (1, 3)], [(3, 4), (2, 4)]]
    [[(1, 2), (1, 3)], [(3, 4), (2, 4)]]
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from sage_gbtp.formats import native
from sage_gbtp.formats.files import UnreadableFileError, decode, read_bytes, refuse_text_format
from sage_gbtp.formats.reading import own
from sage_gbtp.formats.reading.draft import Design, Draft, Finished, skipping
from sage_gbtp.formats.reading.flags import Advice, Objection, Options, checked, spelled
from sage_gbtp.formats.reading.nested import find_designs, parse_brackets, parse_json
from sage_gbtp.formats.reading.pages import Page, read_page
from sage_gbtp.formats.reading.tabular import Fields
from sage_gbtp.formats.vocabulary import label_of, stem
from sage_gbtp.formats.workbook import ZIP, read_sheets

Entry = TypeVar("Entry")
Found = dict[str, Design]  # by the keys that lead to them
NAMED = 12  # entries in a message
FENCE = re.compile(r"^```\w*$", re.M)  # of Markdown, around pasted text


def _obeying(found: Found, *flags: str) -> Found:
    r"""Return the designs, with these flags among those that bore on their reading."""
    return {key: replace(design, obeyed=design.obeyed | set(flags)) for key, design in found.items()}


def _in_text(text: str, options: Options) -> Found:
    r"""Return the designs in a text: our JSON, other nested lists, or tables."""
    text = FENCE.sub("", text) if "```" in text else text
    text = str(Page(text).within(options.lines).source)
    value = parse_json(text)
    if isinstance(value, dict) and value.get("format") == native.FORMAT:
        return {"": Finished(native.loads(value))}
    if isinstance(value, dict) and {"design", "form", "cells"} <= value.keys():
        raise UnreadableFileError("this is a starter for the database; its design is the .json file beside it")
    if value is None and not own.delimiter_of(text):
        refuse_text_format(text)
        value = parse_brackets(text)
    if value is None:
        return _obeying(read_page(Page(text), options), "delimiter")
    try:
        return find_designs(value, options)
    except Objection as objection:
        line = re.split(r"[\[({]", text, maxsplit=1)[0].count("\n") + 1
        raise Objection(f"in the lists from line {line} on: {objection}", *objection.advice) from None


def _a_round_a_sheet(sheets: Mapping[str, Fields], options: Options) -> Found:
    r"""Return the one schedule of a workbook whose sheets are named alike, and are its rounds."""
    titles = [title for title in sheets if label_of(title) == "round"] or list(sheets)
    if len(titles) < 2 or len(set(map(stem, titles))) > 1:
        return {}
    rows = []
    for title in titles:
        rows += [[title], *map(sheets[title].line, range(len(sheets[title].codes)))]
    with suppress(Objection):
        draft = Page(Fields.of(enumerate(rows, 1), "row")).read(options)
        if isinstance(draft, Draft) and draft.rounds == len(titles) and not len(draft.clashes):
            return skipping({"": draft}, (f"the sheet {title!r}" for title in sheets if title not in titles))
    return {}


def _in_workbook(sheets: Mapping[str, Fields], options: Options) -> Found:
    r"""Return the designs on the sheets of a workbook; a sheet with nothing like a schedule is skipped."""
    if not options.lines and (rounds := _a_round_a_sheet(sheets, options)):
        return rounds
    found: Found = {}
    skipped: dict[str, Objection] = {}
    for title, fields in sheets.items():
        try:
            page = Page(fields).within(options.lines)
            found |= {f"{title}/{key}" if key else title: design for key, design in read_page(page, options).items()}
        except Objection as objection:
            skipped[title] = objection
    title = max(skipped, key=lambda title: skipped[title].weight, default="")
    if skipped and (not found or skipped[title].is_serious()):
        others = "".join(f"; {spelled({'entry': key})} reads that sheet alone" for key in list(found)[:1])
        raise Objection(f"the sheet {title!r}: {skipped[title]}{others}", *skipped[title].advice)
    return skipping(found, (f"the sheet {title!r}" for title in skipped))


def _tried(advice: Advice, read: Callable[[Options], Found], options: Options) -> str | None:
    r"""Return the first of the flags under which the file is read as the advice means it, in words."""
    for flags in advice.choices:
        with suppress(UnreadableFileError):
            if any(map(advice.is_meant, read(options._replace(**flags)).values())):  # type: ignore[arg-type]
                return f"{spelled(flags)} {advice.purpose}"
    return None


def _advising(read: Callable[[Options], Found], options: Options) -> Found:
    r"""Return what ``read`` finds, or refuse with such advice as has been tried and has worked."""
    try:
        return read(options)
    except Objection as objection:
        ways = [way for advice in objection.advice if (way := _tried(advice, read, options))]
        raise UnreadableFileError(f"{objection}; pass {', or '.join(ways)}" if ways else str(objection)) from None


def read_text(text: str, options: Options) -> Found:
    r"""Return the designs in a text, by the keys that lead to them."""
    return _obeying(_advising(partial(_in_text, text), options), "encoding")


def choose_entry(entries: Mapping[str, Entry], entry: str | None, what: str) -> Entry:
    r"""Return the entry of this name, or the only one."""
    if entry in entries or (entry is None and len(entries) == 1):
        return entries[entry] if entry is not None else next(iter(entries.values()))
    names = ", ".join(map(repr, list(entries)[:NAMED]))
    raise UnreadableFileError(
        f"there are {len(entries)} {what}, under {names}; choose one with --entry" if entries else "the file is empty"
    )


def _in_file(data: bytes, options: Options, entry: str | None, remarks: list[str]) -> Found:
    r"""Return the designs in the bytes of a file; of a workbook, only the sheet of ``entry`` is read."""
    if not data.startswith(ZIP):
        text = decode(data, options.encoding, remarks)
        del data
        return read_text(text, options)
    sheets = read_sheets(data)
    if entry is not None or not sheets:
        title = entry if entry is None or entry in sheets else entry.rpartition("/")[0] or entry
        sheets = {str(title): choose_entry(sheets, title, "sheets")}
    found = _advising(partial(_in_workbook, sheets), options)
    return {key: replace(x, lossy=True) if isinstance(x, Draft) else x for key, x in found.items()}


def _said_of(design: Design, options: Options, keeps_details: bool) -> list[str]:
    r"""Return the remarks on a design: those of its reading, what becomes of its details, and any idle flags."""
    said = list(design.remarks)
    if isinstance(design, Draft) and design.detailed:
        said.append(f"kept {design.detailed} with the games" if keeps_details else f"set aside {design.detailed}")
    given = [name for name, value in options._asdict().items() if value and name not in ("holes", "lines")]
    return said + [f"--{name} has no bearing on this file" for name in given if name not in design.obeyed]


def read_designs(
    filename: Any, options: Options, remarks: list[str], entry: str | None = None, keeps_details: bool = False
) -> Found:
    r"""Return the designs in a file, or those under the key ``entry``, and add to ``remarks`` what was assumed."""
    options = checked(options)
    try:
        found = _in_file(read_bytes(filename), options, entry, remarks)
        chosen = {key: design for key, design in found.items() if entry is None or f"{key}/".startswith(f"{entry}/")}
        if not chosen:
            names = ", ".join(map(repr, list(found)[:NAMED]))
            raise UnreadableFileError(f"no design is under the entry {entry!r}; the entries are {names}")
    except UnreadableFileError as error:
        raise UnreadableFileError(f"{filename}: {error}") from None
    remarks += next(iter(found.values())).skipped
    for key, design in chosen.items():
        remarks += [f"{key}: {line}" if len(found) > 1 else line for line in _said_of(design, options, keeps_details)]
        if key.isdecimal() and len(found) > 1 and isinstance(design, Draft) and "delimiter" in design.obeyed:
            remarks.append("{}: read from lines {}..{}".format(key, *design.span))
    return {key: replace(x, lossy=True) if key and isinstance(x, Draft) else x for key, x in chosen.items()}


def read_design(
    filename: Any, options: Options, entry: str | None, remarks: list[str], keeps_details: bool = False
) -> Design:
    r"""Return the one design in a file, or the one under the key ``entry``."""
    found = read_designs(filename, options, remarks, entry, keeps_details)
    try:
        return choose_entry(found, None, "designs")
    except UnreadableFileError as error:
        raise UnreadableFileError(f"{filename}: {error}") from None
