r"""
This module reads a list of players: one a line, perhaps under a heading and beside other columns.

EXAMPLES::

    sage: from pathlib import Path
    sage: from sage_gbtp.formats.reading.roster import Options, read_roster
    sage: path = Path(tmp_filename())
    sage: _ = path.write_text("Surname,First name,Rating\nLi,Bo,4\nRay,Ann,3\n")
    sage: read_roster(path, Options(), None, []).names
    ['Bo Li', 'Ann Ray']
"""

from __future__ import annotations

import csv
import re
from typing import Any, NamedTuple
from unicodedata import normalize

from sage_gbtp.formats.files import UnreadableFileError, decode, read_bytes, refuse_text_format
from sage_gbtp.formats.reading.flags import Options, checked, named_headings, named_roles, spelled
from sage_gbtp.formats.reading.nested import parse_json
from sage_gbtp.formats.reading.pages import Page
from sage_gbtp.formats.reading.reader import choose_entry
from sage_gbtp.formats.reading.splitting import DECLARATION, DELIMITERS
from sage_gbtp.formats.vocabulary import COMMENT, EMPTY, role_of, stem, tidy
from sage_gbtp.formats.workbook import ZIP, read_sheets

Rows = list[list[str]]
HEADER_WITHIN = 3  # lines
DATUM = re.compile(r"[\d\s.,:/+()%#-]*|\S+@\S+")  # a rating, a date, a telephone number or an address
ITEM = re.compile(r"^ *(?:[-*•]|\d+[.)]) +")
TITLE = re.compile(r"\b(?:roster|players|teams|entries|participants)\b", re.I)
FIRST = re.compile(r"(first|given|fore) ?name|first|vorname|prenom|voornaam|fornamn|etunimi")
LAST = re.compile(r"(last|family|sur) ?name|last|nachname|nom|apellidos?|cognome|achternaam|efternamn|sukunimi")


class Roster(NamedTuple):
    r"""The names as they were typed, and the other columns that have a heading."""

    names: list[str]
    columns: dict[str, list[str]]

    def classes(self, heading: str) -> list[list[str]] | None:
        r"""Return the players who share each entry under a heading, in any letter case; ``None`` if there is none."""
        column = {text.casefold(): column for text, column in self.columns.items()}.get(tidy(heading).casefold())
        if column is None:
            return None
        classes: dict[str, list[str]] = {}
        for name, entry in zip(self.names, column):
            classes.setdefault(normalize("NFKC", entry).casefold().rstrip("."), []).append(name)
        return [names for entry, names in classes.items() if not EMPTY.fullmatch(entry)]


def _is_heading(text: str) -> bool:
    r"""Return whether a text heads a column of names."""
    named = role_of(text) in ("player", "name") or FIRST.fullmatch(stem(text)) or stem(text) == "full name"
    return bool(named) and not re.search(r"\d|\b[A-Z]$", text)


def _lines(text: str, remarks: list[str]) -> list[str]:
    r"""Return the lines of a text without bullets or numbering, and without comments, titles and subheadings."""
    lines = re.sub(r"^(?:[|: -]*--[|: -]*|```\w*)(?:\n|$)", "", text, flags=re.M).strip("\n").split("\n")
    named = len(lines) > 3 and (TITLE.search(lines[0]) or (not lines[1].strip() and all(map(str.strip, lines[2:]))))
    titles = [lines[0]] if named and not re.search("[,;|\t]", lines[0]) else []
    titles += [line for line in lines if line.startswith(COMMENT) or line.rstrip().endswith(":")]
    remarks += [f"{title!r} was taken for a heading" for title in dict.fromkeys(titles)]
    lines = [line for line in lines if line.strip() and line not in titles]
    return [ITEM.sub("", line) for line in lines] if all(map(ITEM.match, lines[1:] or lines)) else lines


def _rows(text: str, delimiter: str | None, remarks: list[str]) -> Rows:
    r"""Cut a text into fields; a comma before a space is part of a name, unless a heading or numbers show otherwise."""
    if declared := DECLARATION.match(text):
        delimiter, text = delimiter or declared[1], text[declared.end() :]
    if isinstance(value := parse_json(text), list) and all(isinstance(name, (str, int)) for name in value):
        return [list(map(str, value))]
    if isinstance(value, list) and all(isinstance(item, dict) for item in value):
        return [list(value[0]), *([str(item.get(key, "")) for key in value[0]] for item in value)]
    if value is not None:
        raise UnreadableFileError("a roster in JSON is a list of names, or of objects that have names")
    refuse_text_format(text)
    lines = _lines(text, remarks)
    if len(lines) == 1:
        lines = [re.sub(r"(,[^,]*?),? and ([^,]*)$", r"\1, \2", lines[0])]
    marks = DELIMITERS if delimiter is None else delimiter
    if delimiter in ("gap", "space"):  # these do not cut a roster
        marks = ""
    for mark in marks:
        rows = list(csv.reader([f"{line}\n" for line in lines], delimiter=mark, skipinitialspace=True))
        cut = [row for row in rows if len(row) > 1]
        headed = any(len(row) > 1 and any(_is_heading(tidy(x)) for x in row) for row in rows[:HEADER_WITHIN])
        data = sum(any(DATUM.fullmatch(x) for x in row) for row in cut)
        in_names = mark == "," and len(rows) > 1 and all(line.count(", ") == line.count(",") < 2 for line in lines)
        if delimiter or headed or (2 * len(cut) > len(rows) and (2 * data > len(cut) or not in_names)):
            return rows
    names = map(str.strip, lines)
    return [[name[1:-1].replace('""', '"') if re.fullmatch(r'"([^"]|"")*"', name) else name] for name in names]


def _name_columns(rows: Rows, columns: str | None) -> tuple[int, list[int]]:
    r"""Return the number of lines before the first player, and the columns that make up a name."""
    asked = named_headings(columns)
    headers = (
        i for i, row in enumerate(rows[:HEADER_WITHIN]) if any(_is_heading(x) or x.casefold() in asked for x in row)
    )
    top = next((i + 1 for i in headers if i == 0 or sum(map(bool, rows[i])) > sum(map(bool, rows[0]))), 0)
    data = [any(column[1:]) and all(map(DATUM.fullmatch, column[1:])) for column in zip(*rows)]
    if not top and not all(data) and any(numeric and not DATUM.fullmatch(x) for numeric, x in zip(data, rows[0])):
        top = 1  # words above numbers are headings, in any language
    header = rows[top - 1] if top else [""] * len(rows[0])
    if columns:
        return top, [j for j, role in named_roles(columns, header, "the roster").items() if role == "player"]
    first, last = ([j for j, x in enumerate(header) if part.fullmatch(stem(x))] for part in (FIRST, LAST))
    if first or last:
        other = [j for j, x in enumerate(header) if stem(x) == "name"]  # beside one part, this is the other
        first, last = first or other, last or other
        if first and last:
            return top, [first[0], last[0]]
    below = list(zip(*rows[top:]))
    worded = [j for j, column in enumerate(below) if not all(map(DATUM.fullmatch, column))]
    headed = [j for j, text in enumerate(header) if _is_heading(text)]
    filled = [j for j, column in enumerate(below) if any(column)]
    by_preference = ([j for j in headed if j in worded], headed, worded)
    named = next(filter(None, by_preference), filled)
    distinct = [j for j in named if all(below[j]) and len(set(below[j])) == len(below[j])]
    chosen = named if len(named) == 1 else [j for j in distinct if role_of(header[j]) == "name"] or distinct
    return top, chosen if len(chosen) == 1 else []


def _rows_of_file(data: bytes, options: Options, entry: str | None, remarks: list[str]) -> Rows:
    r"""Return the lines of a text or a sheet as fields, without blank lines and a line of totals."""
    if data.startswith(ZIP):
        page = Page(choose_entry(read_sheets(data), entry, "sheets"))
    else:
        page = Page(decode(data, options.encoding, remarks))
    source = page.within(options.lines).source
    if isinstance(source, str):
        rows = _rows(source, options.delimiter, remarks)
    else:
        rows = [source.line(i) for i in range(len(source.codes))]
    rows = [row for row in ([tidy(x) for x in row] for row in rows) if any(row)]
    if len(rows) > 2 and len(rows[-1]) > 1 and {"total", "totals"} & set(map(stem, rows[-1])):
        remarks.append(f"{' '.join(rows.pop())!r} was taken for a total")
    return rows


def read_roster(filename: Any, options: Options, entry: str | None, remarks: list[str]) -> Roster:
    r"""
    Return the players of a file, and add to ``remarks`` what was set aside.

    EXAMPLES::

        sage: from sage_gbtp.core.disk import write_atomically
        sage: from sage_gbtp.formats.reading.roster import Options, read_roster
        sage: name = tmp_filename()
        sage: write_atomically(name, b'Name,Rating\r\n Ann ,3.5\r\n"Li, Bo",4\r\n')
        sage: read_roster(name, Options(), None, [])
        Roster(names=['Ann', 'Li, Bo'], columns={'Rating': ['3.5', '4']})
    """
    options, data = checked(options), read_bytes(filename)
    try:
        rows = _rows_of_file(data, options, entry, remarks)
        if len(rows) <= 1:
            names = [name for row in rows for name in row if name]
            if any(map(_is_heading, names)) and (_is_heading(names[0]) or sum(map(bool, map(role_of, names))) > 1):
                raise UnreadableFileError(f"line 1 has only the headings {', '.join(map(repr, names))}, and no names")
            return Roster(names, {})
        rows = [row + [""] * (max(map(len, rows)) - len(row)) for row in rows] if len(set(map(len, rows))) > 1 else rows
        top, chosen = _name_columns(rows, options.columns)
        if not chosen:
            raise UnreadableFileError(
                f"cannot tell which of {rows[max(top - 1, 0)]} holds the names; say so with --columns, as in "
                f"{spelled({'columns': ','.join(['skip'] * (len(rows[0]) - 1) + ['player'])})} if it is the last"
            )
    except (UnreadableFileError, csv.Error) as error:
        raise UnreadableFileError(f"{filename}: {error}") from None
    if top:
        remarks.append(f"{', '.join(filter(None, rows[top - 1]))!r} was taken for a heading")
    if any(x for row in rows[top:] for j, x in enumerate(row) if j not in chosen):
        remarks.append(f"the names were taken from field {' and '.join(str(j + 1) for j in chosen)}; see --columns")
    nameless = [row for row in rows[top:] if not any(row[j] for j in chosen)]
    remarks += [f"set aside {','.join(row)!r}, which has no name" for row in nameless]
    rows = [row for row in rows if row not in nameless]
    others = {text: j for j, text in enumerate(rows[top - 1] if top else ()) if text and j not in chosen}
    return Roster(
        [" ".join(filter(None, (row[j] for j in chosen))) for row in rows[top:]],
        {heading: [row[j] for row in rows[top:]] for heading, j in others.items()},
    )
