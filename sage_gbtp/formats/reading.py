r"""Read the designs in a file of any kind, and say what was assumed."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import Any

from sage_gbtp.core.record import Record
from sage_gbtp.formats import native
from sage_gbtp.formats.codewords import ALPHABET, read_words
from sage_gbtp.formats.draft import LAYOUTS, Draft, Options
from sage_gbtp.formats.files import UnreadableFileError, read_text
from sage_gbtp.formats.games import HEADER_LINES, read_bare, read_headed
from sage_gbtp.formats.grids import read_grid
from sage_gbtp.formats.lines import cuttings
from sage_gbtp.formats.nested import find_designs, parse_brackets, parse_json
from sage_gbtp.formats.vocabulary import axis_of, tidy

Found = dict[str, Draft | Record]  # by the keys that lead to each design in its file
FENCE = re.compile(r"^```\w*$", re.M)  # of Markdown, around pasted text
COMPARED_UP_TO = 500_000  # characters; a longer file takes the first delimiter that gives a design


def _check(options: Options) -> Options:
    r"""Return the options, after checking them."""
    for name, value in options._asdict().items():
        if value is not None and not isinstance(value, str):
            raise TypeError(f"{name} must be text, not {value!r:.60}")
    if options.layout not in (None, *LAYOUTS):
        raise ValueError(f"layout must be one of {', '.join(LAYOUTS)}, not {options.layout!r}")
    delimiter = {"tab": "\t", "\\t": "\t"}.get(options.delimiter or "", options.delimiter)
    if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\r\n'):
        raise ValueError(f"delimiter must be one character or 'tab', not {delimiter!r}")
    return options._replace(delimiter=delimiter)


def _rank(draft: Draft) -> tuple[float, ...]:
    r"""Rank the readings of a text; a wrong cut makes up names that do not recur."""
    share, size, evenness = draft.fitness()
    return share - 1 / len(draft.rounds) + (len(draft.rounds) > 1), size, len(draft.array()) > 1, evenness


def _convincing(draft: Draft) -> bool:
    r"""Return whether a reading has nearly whole rounds of several proper groups."""
    proper = len(draft.array()) > 1 and all(len(cell) != 1 for cells in draft.rounds for cell in cells)
    return proper and not draft.clashes() and draft.fitness()[0] >= 2 / 3


def _read_table(text: str, options: Options, remarks: list[str]) -> Draft | Record | None:
    r"""Return the fittest reading of delimited or aligned text."""
    drafts: list[Draft] = []
    errors: list[UnreadableFileError] = []
    for fields, last_resort in cuttings(text, options.delimiter):
        enough = len(text) > COMPARED_UP_TO or (last_resort and any(len(d.array()) > 1 < len(d.rounds) for d in drafts))
        if not fields or (drafts and enough):
            continue
        if any(ALPHABET.fullmatch(row[0]) for row in fields[:HEADER_LINES]):
            return read_words(fields, remarks)
        if options.layout in (None, "games") and (headed := read_headed(fields, options)):
            return headed
        said: list[str] = []
        try:
            if options.layout in (None, "games") and (listed := read_bare(fields, options)):
                drafts.append(listed)
            if options.layout not in ("games", "words") and (grid := read_grid(fields, options)):
                if len(fields[0]) > 1 and axis_of(fields[0][0], False) and not (drafts or grid.clashes()):
                    return grid  # its corner says what it is
                drafts.append(grid)
            words = read_words(fields, said) if options.layout in (None, "words") else None
        except UnreadableFileError as error:
            errors.append(error)
            if not drafts:
                raise
            continue
        if words:
            games = max(
                (d for d in drafts if _convincing(d) and 2 * d.visits().total() >= words.table.words.size),
                key=_rank,
                default=None,
            )
            remarks += ["read as games; if these lines are codewords, pass --layout words"] if games else said
            return games or words
    best = max(drafts, key=_rank, default=None)
    if errors and not (best and _convincing(best)):
        raise errors[0]
    return best


def _keys(found: Found) -> str:
    r"""List the first keys of the designs in a file."""
    return ", ".join(map(repr, list(found)[:12]))


def _lookalikes(draft: Draft) -> list[str]:
    r"""Return a remark on names that differ only in case or punctuation."""
    spellings = defaultdict(list)
    for name in draft.visits():
        spellings["".join(filter(str.isalnum, str(name).casefold()))].append(name)
    alike = [names for key, names in spellings.items() if len(names) > 1 and len(key) > 1]
    return [f"{names[0]!r} and {names[1]!r} were taken for different names" for names in alike[:3]]


def read_designs(filename: Any, options: Options, remarks: list[str], entry: str | None = None) -> Found:
    r"""
    Return the designs in a file, or those under the key ``entry``, and add to ``remarks`` what was skipped or assumed.

    EXAMPLES::

        sage: from sage_gbtp.formats.files import write_atomically
        sage: from sage_gbtp.formats.reading import Options, read_designs
        sage: name = tmp_filename()
        sage: write_atomically(name, b"1-2;3-4\n1-3;2-4\n1-4;2-3\n")
        sage: read_designs(name, Options(), [])[""].record().table.shape
        (4, 2, 3)
    """
    options = _check(options)
    try:
        text = FENCE.sub("", read_text(filename, options.encoding, remarks))
        value = parse_json(text)
        if isinstance(value, dict) and value.get("format") == native.FORMAT:
            return {"": native.loads(value)}
        found: Found = {}
        if value is not None or (value := parse_brackets(text)) is not None:
            found = dict(find_designs(value, options, remarks))
        elif design := _read_table(text, options, remarks):
            found = {"": design}
        if not found:
            raise UnreadableFileError(
                "the file is empty" if not text.strip() else
                "found no design: expected a grid of cells such as '1 v 2' or '{1,2,3}', one game a line, "
                "nested lists or codewords; --layout, --delimiter and --separator may help"
            )  # fmt: skip
        chosen = {key: design for key, design in found.items() if entry is None or f"{key}/".startswith(f"{entry}/")}
        if not chosen:
            raise UnreadableFileError(f"no design is under the entry {entry!r}; the entries are {_keys(found)}")
    except UnreadableFileError as error:
        raise UnreadableFileError(f"{filename}: {error}") from None
    for name, design in chosen.items():
        if isinstance(design, Draft):
            remarks += [f"{name}: " * (len(found) > 1) + remark for remark in (*design.remarks, *_lookalikes(design))]
    return chosen


def read_design(filename: Any, options: Options, entry: str | None, remarks: list[str]) -> Record:
    r"""
    Return the one design in a file, or the one under the key ``entry``.

    EXAMPLES::

        sage: from sage_gbtp.formats.files import write_atomically
        sage: from sage_gbtp.formats.reading import Options, read_design
        sage: name = tmp_filename()
        sage: write_atomically(name, b'{"a": [[0, 1], [1, 0]], "b": [[0, 1, 2]]}')
        sage: read_design(name, Options(), "b", []).table.shape
        (1, 3, 3)
    """
    found = read_designs(filename, options, remarks, entry)
    if len(found) > 1:
        raise UnreadableFileError(
            f"{filename} holds {len(found)} designs, under {_keys(found)}; choose one with --entry"
        )
    (design,) = found.values()
    return design.record() if isinstance(design, Draft) else design


def read_names(filename: Any, encoding: str | None, remarks: list[str]) -> list[str]:
    r"""
    Return the names in a file that has one a line; a spreadsheet's quotes and empty columns are dropped.

    EXAMPLES::

        sage: from sage_gbtp.formats.files import write_atomically
        sage: from sage_gbtp.formats.reading import read_names
        sage: name = tmp_filename()
        sage: write_atomically(name, b' Ann \r\n\r\n"Li, Bo",\r\n')
        sage: read_names(name, None, [])
        ['Ann', 'Li, Bo']
    """
    lines = [tidy(line).strip(",; ") for line in read_text(filename, encoding, remarks).split("\n")]
    lines = [line for line in lines if line and not line.startswith("sep=")]
    if len(lines) == 1:
        lines = [name.strip() for name in re.split("[,;]", lines[0])]
    elif lines and all(re.search("[,;]", line) and line[0] != '"' for line in lines):
        remarks.append("each whole line was taken for one name, with its commas; keep only the column of names")
    names = [name[1:-1].replace('""', '"').strip() if name[:1] == '"' == name[-1:] else name for name in lines]
    if names and re.fullmatch("(name|player|team)s?:?", names[0], re.I):
        remarks.append(f"the first line, {names.pop(0)!r}, was taken for a heading")
    return [name for name in names if name]
