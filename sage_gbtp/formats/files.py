r"""Bytes to and from disk: decoding what people save, and writing so that nothing is lost."""

from __future__ import annotations

import codecs
import os
import secrets
import shutil
import sys
from pathlib import Path
from typing import Any

from sage_gbtp.core.limits import LIMIT_VARIABLE, TooLargeError, max_entries

BYTES_PER_ENTRY = 8  # a file may have this many bytes for each entry that a table may have
PEEK = 4096
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


class UnreadableFileError(ValueError):
    r"""A file holds no design that we can make out, or can be read in more than one way."""


def as_path(filename: Any) -> Path:
    r"""
    Return ``filename`` as a path.

    EXAMPLES::

        sage: from sage_gbtp.formats.files import as_path
        sage: as_path(3)
        Traceback (most recent call last):
        ...
        TypeError: filename must be a path, not 3
    """
    if not isinstance(filename, (str, os.PathLike)):
        raise TypeError(f"filename must be a path, not {filename!r:.60}")
    return Path(filename).expanduser()


def _check_bytes(size: int, name: object) -> None:
    r"""Refuse a file that is past the limit; reading and writing share it, so what we write reads back."""
    if size > BYTES_PER_ENTRY * max_entries():
        raise TooLargeError(
            f"{name} has {size} bytes; the limit is {BYTES_PER_ENTRY * max_entries()}, which is "
            f"{BYTES_PER_ENTRY} times the environment variable {LIMIT_VARIABLE}"
        )


def _marked_encoding(start: bytes) -> str | None:
    r"""Return the encoding that a file's first bytes show, and refuse a file that is not text."""
    for mark, encoding in MARKS:
        if start.startswith(mark):
            return encoding
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise UnreadableFileError("this is a spreadsheet or an archive; save the sheet as CSV")
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > 8 * min(even, odd) + len(start) // 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    if even or odd:
        raise UnreadableFileError("this is not a text file; if it is, name its encoding with --encoding")
    return None


def read_text(filename: Any, encoding: str | None, remarks: list[str]) -> str:
    r"""
    Return the text of a file, or of standard input for ``"-"``, with plain line ends.

    A guess at a legacy encoding is added to ``remarks``.

    EXAMPLES::

        sage: from sage_gbtp.formats.files import read_text, write_atomically
        sage: name = tmp_filename()
        sage: write_atomically(name, "Zoë\r\n".encode("utf-16"))
        sage: read_text(name, None, [])
        'Zoë\n'
    """
    with open(sys.stdin.fileno() if filename == "-" else as_path(filename), "rb", closefd=filename != "-") as file:
        _check_bytes(os.fstat(file.fileno()).st_size, filename)
        data = bytearray(file.read(PEEK))
        chosen = encoding or _marked_encoding(bytes(data))
        while piece := file.read(1 << 24):
            data += piece
            _check_bytes(len(data), filename)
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


def check_writable(filename: Any) -> None:
    r"""
    Refuse a path that cannot be written, so that no long work is lost to it.

    EXAMPLES::

        sage: from sage_gbtp.formats.files import check_writable
        sage: check_writable("no/such/folder/d.json")
        Traceback (most recent call last):
        ...
        FileNotFoundError: cannot write no/such/folder/d.json: there is no folder no/such/folder
    """
    path = as_path(filename)
    if not path.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: there is no folder {path.parent}")
    if path.is_dir():
        raise IsADirectoryError(f"cannot write {path}: it is a folder")


def write_atomically(filename: Any, data: bytes) -> None:
    r"""
    Write a file whole or not at all; a file that was there stays until the new one is complete.

    EXAMPLES::

        sage: from sage_gbtp.formats.files import write_atomically
        sage: name = tmp_filename()
        sage: write_atomically(name, b"whole")
        sage: os.path.getsize(name)
        5
    """
    check_writable(filename)
    _check_bytes(len(data), filename)
    path = as_path(filename)
    if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
        path.write_bytes(data)
        return
    path = path.resolve()
    partial = path.with_name(f".{secrets.token_hex(8)}.partial")
    try:
        with open(partial, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, partial)
        os.replace(partial, path)
    except OSError as error:
        raise type(error)(f"cannot write {filename}: {error.strerror or error}") from None
    finally:
        partial.unlink(missing_ok=True)
