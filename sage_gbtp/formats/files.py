r"""
This module reads and decodes the bytes of a file that someone saved, or refuses their format by name.

EXAMPLES::

    sage: from sage_gbtp.formats.files import decode
    sage: remarks = []
    sage: decode("Zoë v Bo".encode("cp1252"), None, remarks)
    'Zoë v Bo'
    sage: remarks
    ['the file is not UTF-8, so it was read as Windows-1252; if names look wrong, pass --encoding']
"""

from __future__ import annotations

import codecs
import os
import re
import sys
from typing import Any

from sage_gbtp.core.disk import as_path, check_bytes

PEEK = 4096  # bytes or characters that show the format of a file
EXCERPT = 40  # characters of a file that a message quotes
PIECE = 1 << 24  # bytes read at a time
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
RESAVE = "save it as .xlsx or CSV"
OURS = "we do not read it; save the design as .json, .csv, .txt or .xlsx"
BINARY_FORMATS = {  # by their first bytes
    rb"\xd0\xcf\x11\xe0": f"an old Excel or Word file; {RESAVE}",
    rb"%PDF|\x89PNG|\xff\xd8\xff|GIF8[79]a": f"a picture or a PDF file; {OURS}",
    rb"\x80[\x02-\x05]|x\x9c": "a pickle or a Sage object file, which can run code; open it with Sage's load()",
    rb"\x93NUMPY": "a NumPy file; write it with numpy.savetxt(name, words, fmt='%d')",
    rb"\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ": "a compressed file; unpack it first",
}
TEXT_FORMATS = {  # by what stands near their start
    r"\A\s*(<\?xml[^>]*>\s*)?(<!DOCTYPE svg|<svg)": f"an SVG picture; {OURS}",
    r"(?i)<!DOCTYPE html|^\s*<(html|table)[ >]": f"HTML; {OURS}",
    r"\A\s*(<\?xml|<\w[^<>]*>\s*<[\w!])": f"XML, which we do not read; {RESAVE}",
    r"^\s*\\(begin\{(tabular|array)|documentclass|paragraph\*)": f"LaTeX; {OURS}",
    r"\brec\(\s*\w+\s*:=": "a GAP record, which we do not read; print its blocks as nested lists",
    r"\A(BEGIN:VCALENDAR|\{\\rtf)": f"a calendar or a rich text file, which we do not read; {RESAVE}",
    r"\A.*\nRound +Venue +Seat +Meets\b": "the players view as text, which we do not read; save it as .csv or .xlsx",
    r"\A(special )?(GBT[DP]_|IGBTP_|FrGBTD_|DRTD\()\S.*: ": "the explanation of a design, and not the design",
}


class UnreadableFileError(ValueError):
    r"""A file holds no design that we can make out, or can be read in more than one way."""


def _marked_encoding(start: bytes) -> str | None:
    r"""Return the encoding that a file's first bytes show, and refuse a file that is not text."""
    for mark, encoding in MARKS:
        if start.startswith(mark):
            return encoding
    # In UTF-16, Latin text has a zero in every other byte: far more on one side, and more than a stray few.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > 8 * min(even, odd) + len(start) // 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    if even or odd:
        raise UnreadableFileError("this is not a text file; if it is, name its encoding with --encoding")
    return None


def read_bytes(filename: Any) -> bytes:
    r"""
    Return the contents of a file, or of standard input for ``"-"``.

    EXAMPLES::

        sage: from sage_gbtp.core.disk import write_atomically
        sage: from sage_gbtp.formats.files import read_bytes
        sage: name = tmp_filename()
        sage: write_atomically(name, b"whole")
        sage: read_bytes(name)
        b'whole'
    """
    with open(sys.stdin.fileno() if filename == "-" else as_path(filename), "rb", closefd=filename != "-") as file:
        check_bytes(os.fstat(file.fileno()).st_size, filename)
        pieces = [file.read(PEEK)]
        if len(pieces[0]) == PEEK and not any(pieces[0]):  # such as an endless device
            return pieces[0]
        while piece := file.read(PIECE):
            pieces.append(piece)
            check_bytes(sum(map(len, pieces)), filename)
    return b"".join(pieces)


def decode(data: bytes, encoding: str | None, remarks: list[str]) -> str:
    r"""
    Return the text of a file with plain line ends, or refuse by name a binary format.

    A guess at a legacy encoding is added to ``remarks``.

    EXAMPLES::

        sage: from sage_gbtp.formats.files import decode
        sage: decode("Zoë\r\n".encode("utf-16"), None, [])
        'Zoë\n'
    """
    for signature, name in BINARY_FORMATS.items():
        if re.match(signature, data):
            raise UnreadableFileError(f"this is {name}")
    chosen = encoding or _marked_encoding(data[:PEEK])
    try:
        text = data.decode(chosen or "utf-8")
    except LookupError:
        raise ValueError(f"encoding must be a text encoding that Python knows, not {encoding!r}") from None
    except UnicodeError as error:
        if chosen or not data.decode("utf-8", "ignore").isascii():  # partly UTF-8 is no legacy text
            raise UnreadableFileError(
                f"this is not {chosen or 'utf-8'} ({error}); name its encoding with --encoding"
            ) from None
        text = data.decode("cp1252", "backslashreplace")
        remarks.append("the file is not UTF-8, so it was read as Windows-1252; if names look wrong, pass --encoding")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def refuse_text_format(text: str) -> None:
    r"""Refuse by name a text in a format that we do not read."""
    start = text[:PEEK]
    for pattern, name in TEXT_FORMATS.items():
        if found := re.search(pattern, start, re.M):
            raise UnreadableFileError(f"line {start.count(chr(10), 0, found.end()) + 1} shows that this is {name}")
