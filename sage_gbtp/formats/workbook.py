r"""
This module reads and writes Excel workbooks. It uses openpyxl, which is slow to import and so is loaded on first use.

EXAMPLES::

    sage: from sage_gbtp.formats.workbook import as_workbook, read_sheets
    sage: data = as_workbook([["Round", "Venue 1"], ["1", "1-2"]])
    sage: read_sheets(data)["Sheet"].line(1)
    ['1', '1-2']
"""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from datetime import datetime, time
from typing import Any

from sage_gbtp.core.disk import check_bytes
from sage_gbtp.core.limits import TooLargeError
from sage_gbtp.formats.files import RESAVE, UnreadableFileError
from sage_gbtp.formats.reading.tabular import Fields, Lines
from sage_gbtp.formats.writing.markup import width

ZIP = b"PK\x03\x04"
MOST_LINES, MOST_COLUMNS, LONGEST_TEXT = 2**20, 2**14, 2**15 - 1  # Excel's limits
WIDEST = 60  # characters, of a column on the screen


def _text(value: Any) -> str:
    r"""Return the value of a cell as it would be typed."""
    if isinstance(value, datetime):
        return value.isoformat(" ", "minutes").removesuffix(" 00:00")
    if isinstance(value, time):
        return value.isoformat("minutes")
    return "" if value is None else str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _lines(data: bytes, sheet: Any) -> Lines:
    r"""Yield the rows of a sheet; a formula stands for the value that was saved with it."""
    from openpyxl import load_workbook

    sheet.reset_dimensions()  # some programs state them wrongly
    results: list[tuple[Any, ...]] = []
    for number, cells in enumerate(sheet.iter_rows(), 1):
        values = [cell.value for cell in cells]
        for j in (j for j, cell in enumerate(cells) if cell.data_type == "f"):
            if not results:
                saved = load_workbook(io.BytesIO(data), read_only=True, data_only=True)[sheet.title]
                saved.reset_dimensions()
                results = list(saved.iter_rows())
            values[j] = results[number - 1][j].value
            if values[j] is None and results[number - 1][j].data_type not in ("s", "str"):
                raise UnreadableFileError(
                    f"the formula in {sheet.title}!{cells[j].coordinate} has no saved value; open the workbook in a "
                    "spreadsheet and save it again"
                )
        if any(value is not None for value in values):
            yield number, list(map(_text, values))


def read_sheets(data: bytes) -> dict[str, Fields]:
    r"""Return the sheets of a workbook that are not blank, by their titles."""
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # on styles and extensions, which we do not read
            check_bytes(sum(item.file_size for item in archive.infolist()), "the unpacked workbook")
            if "xl/workbook.xml" not in archive.namelist():
                raise UnreadableFileError(f"this is an archive, a document or an OpenDocument spreadsheet; {RESAVE}")
            book = load_workbook(io.BytesIO(data), read_only=True)
            sheets = {sheet.title: Fields.of(_lines(data, sheet), "row") for sheet in book.worksheets}
    except (UnreadableFileError, TooLargeError):
        raise
    except Exception as error:  # openpyxl lets the errors of its zip and XML readers through
        raise UnreadableFileError(f"this is a damaged spreadsheet or archive ({error})") from None
    return {title: fields for title, fields in sheets.items() if len(fields.codes)}


def as_workbook(lines: Sequence[Sequence[str]]) -> bytes:
    r"""Return a workbook of one sheet; a whole number is a number, and all else is text and never a formula."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    widths = [max(map(width, column)) for column in zip(*lines)]
    if len(lines) > MOST_LINES or len(widths) > MOST_COLUMNS or max(widths) > LONGEST_TEXT:
        raise TooLargeError(
            f"a sheet has at most {MOST_LINES} rows, {MOST_COLUMNS} columns and {LONGEST_TEXT} characters in a cell; "
            "use another view, or CSV"
        )
    book, data = Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet("Sheet")
    sheet.freeze_panes = "A2"
    for j, characters in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(j)].width = min(characters, WIDEST) + 2

    def cells(line: Sequence[str], bold: bool) -> Iterator[Any]:
        r"""Yield the cells of a line."""
        for text in line:
            number = re.fullmatch("0|[1-9][0-9]{0,14}", text)
            cell = WriteOnlyCell(sheet, int(text) if number else text or None)
            if text and not number:
                cell.data_type, cell.number_format = "s", "@"  # it stays text when it is edited, too
            if bold:
                cell.font = Font(bold=True)
            yield cell

    for i, line in enumerate(lines):
        sheet.append(list(cells(line, i == 0)))
    book.save(data)
    return data.getvalue()
