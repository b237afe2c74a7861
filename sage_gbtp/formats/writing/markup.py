r"""
This module writes sheets as aligned text, CSV, LaTeX and HTML. In each, what a user wrote stays text.

EXAMPLES::

    sage: from sage_gbtp.formats.writing.markup import Sheet, as_csv, as_text
    sage: sheet = Sheet("", ["Round", "Game"], [["1", "Li, Bo v Ann"]])
    sage: print(as_text([sheet]) + as_csv([sheet]))
    Round  Game
    1      Li, Bo v Ann
    Round,Game
    1,"Li, Bo v Ann"
"""

from __future__ import annotations

import csv
import html
import io
import unicodedata
from collections.abc import Hashable, Sequence

from sage_gbtp.formats.writing.views import Sheet

LATEX = str.maketrans(
    {mark: f"\\{mark}" for mark in "&%$#_{}"}
    | {
        mark: f"\\text{name}{{}}"
        for mark, name in zip(
            "\\~^<>|`", ("backslash", "asciitilde", "asciicircum", "less", "greater", "bar", "asciigrave")
        )
    }
)
STYLE = """\
body { font: 11pt/1.35 system-ui, sans-serif; margin: 2em; color: #111; background: #fff }
h1 { font-size: 1.4em; margin-bottom: .4em }
section { display: inline-block; vertical-align: top; margin: 0 2em 1.5em 0; break-inside: avoid }
section:only-of-type { display: block; margin-right: 0; break-inside: auto }
h2 { font-size: 1.05em; margin: .3em 0 }
table { border-collapse: collapse }
th, td { border: 1px solid #999; padding: .25em .6em; text-align: left }
thead th { background: #e4e9f0 }
tbody tr:nth-child(even) { background: #f5f6f8 }
tr { break-inside: avoid }
p { margin: .2em 0; color: #333 }
span { white-space: nowrap }
@page { margin: 12mm; size: %s }
@media print { body { margin: 0; font-size: 9pt } }"""
PORTRAIT_COLUMNS = 6
SPANS = str.maketrans({"\x02": "<span>", "\x03": "</span>"})


def shown(label: Hashable) -> str:
    r"""Return a label as one line of text, with control characters spelled out."""
    hidden = ("Cc", "Cs", "Cn", "Zl", "Zp")
    return "".join(ascii(c)[1:-1] if unicodedata.category(c) in hidden else c for c in str(label))


def unbroken(label: Hashable) -> str:
    r"""Return a label for :func:`as_html`, between marks if a browser could break a line within it."""
    text = shown(label)
    return text if text.isascii() and text.isalnum() else f"\x02{text}\x03"


def width(text: str) -> int:
    r"""Return the columns that a terminal gives ``text``."""
    if text.isascii():
        return len(text)
    # A character takes one column unless it is a combining accent, and one more if it is wide.
    return sum((not unicodedata.combining(c)) + (unicodedata.east_asian_width(c) in "WF") for c in text)


def as_text(sheets: Sequence[Sheet]) -> str:
    r"""Return sheets as aligned text."""
    parts = []
    for title, header, lines in sheets:
        widths = [max(map(width, column)) for column in zip(header, *lines)]
        padded = ("  ".join(t + " " * (w - width(t)) for t, w in zip(line, widths)) for line in (header, *lines))
        heading = f"{title}\n" if title else ""
        parts.append(heading + "".join(f"{line.rstrip()}\n" for line in padded))
    return "\n".join(parts)


def as_lines(sheets: Sequence[Sheet]) -> list[Sequence[str]]:
    r"""Return sheets as one table under one header; their titles, if they have any, become the column ``Player``."""
    if not sheets[0].title:
        return [sheets[0].header, *sheets[0].lines]
    return [["Player", *sheets[0].header], *([sheet.title, *line] for sheet in sheets for line in sheet.lines)]


def as_csv(sheets: Sequence[Sheet]) -> str:
    r"""Return sheets as one CSV table."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(as_lines(sheets))
    return text.getvalue()


def as_objects(sheets: Sequence[Sheet]) -> list[dict[str, str]]:
    r"""Return the lines of sheets as objects for JSON, with the keys of :func:`as_csv`."""
    return [
        ({"Player": title} if title else {}) | dict(zip(header, line))
        for title, header, lines in sheets
        for line in lines
    ]


def as_latex(sheets: Sequence[Sheet], math: bool = False, title: str = "") -> str:
    r"""Return sheets as ``tabular`` environments, or as an ``array`` for math mode."""
    name, box = ("array", "\\text") if math else ("tabular", "")
    parts = [f"\\section*{{{title.translate(LATEX)}}}\n"] if title else []
    for caption, header, lines in sheets:
        rows = (" & ".join(f"{box}{{{text.translate(LATEX)}}}" for text in line) for line in (header, *lines))
        heading = f"\\paragraph*{{{caption.translate(LATEX)}}}\n" if caption else ""
        parts.append(
            heading
            + f"\\begin{{{name}}}{{{'|l' * len(header)}|}}\n\\hline\n"
            + "".join(f"{row} \\\\ \\hline\n" for row in rows)
            + f"\\end{{{name}}}\n"
        )
    return "\n".join(parts)


def as_html(sheets: Sequence[Sheet], title: str, notes: Sequence[str] = ()) -> str:
    r"""Return a page that prints well and loads nothing else."""
    escape, parts = html.escape, []
    for caption, header, lines in sheets:
        head = "".join(f'<th scope="col">{escape(text)}</th>' for text in header)
        body = "".join(
            f'<tr><th scope="row">{escape(first)}</th>{"".join(f"<td>{escape(text)}</td>" for text in rest)}</tr>\n'
            for first, *rest in lines
        )
        heading = f"<h2>{escape(caption)}</h2>" if caption else ""
        parts.append(
            f"<section>{heading}<table>\n<thead><tr>{head}</tr></thead>\n<tbody>\n{body}</tbody></table></section>\n"
        )
    style = STYLE % ("landscape" if len(sheets[0].header) > PORTRAIT_COLUMNS else "portrait")
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{style}\n</style>\n</head>\n<body>\n<h1>{escape(title)}</h1>\n"
        + "".join(parts).translate(SPANS)
        + "".join(f"<p>{escape(note)}</p>\n" for note in notes)
        + "</body>\n</html>\n"
    )
