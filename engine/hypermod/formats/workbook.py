"""The rows of an Excel workbook."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import datetime, time, timedelta

from hypermod import limits
from hypermod._internal.text import as_text, is_missing, listed
from hypermod.errors import InputError
from hypermod.formats.delimited import Row
from hypermod.formats.files import File
from hypermod.formats.options import Reading

_CELL = re.compile(rb"<(?:\w+:)?c\s[^>]*?\br=[\"']([A-Z]+)(\d+)")
_CELLS = 20_000_000  # the parser holds a sheet as one rectangle, at 32 bytes a cell


def workbook_rows(file: File, reading: Reading, comments: list[Row]) -> Iterator[Row]:
    """The rows of the longest sheet."""
    from python_calamine import CalamineError, CalamineWorkbook

    reading.progress(f"Reading {file.name}", None)
    try:
        _check_size(file)
        book = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
        sheets = [sheet for sheet in map(book.get_sheet_by_name, book.sheet_names) if sheet.height]
    except (CalamineError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(f"{file.name} is not a readable workbook: {error}.") from None
    if not sheets:
        return
    sheet = max(sheets, key=lambda sheet: sheet.height)
    if others := [other.name for other in sheets if other is not sheet]:
        reading.warnings.append(f"Only sheet {sheet.name!r} of {file.name} was read, not {listed(others)}.")
    top, _ = sheet.start or (0, 0)
    for number, values in enumerate(sheet.to_python(), top + 1):
        cells = [cell_text(value) for value in values]
        if cells[0].startswith("#"):
            comments.append((number, [cells[0].lstrip("# "), *cells[1:]]))
        else:
            yield number, cells


def cell_text(value: object) -> str:
    """A typed cell of a spreadsheet or a data frame, as a text file would have it."""
    if is_missing(value):
        return ""
    if isinstance(value, timedelta):
        return as_text(value.total_seconds())
    return value.isoformat() if isinstance(value, datetime | time) else as_text(value)


def _check_size(file: File) -> None:
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        size = sum(entry.file_size for entry in archive.infolist())
        limits.check(size, limits.WORKBOOK_BYTES, "bytes for an unpacked workbook", file.name)
        for name in archive.namelist():
            if name.endswith(".xml"):
                height, last = 0, b""
                for match in _CELL.finditer(archive.read(name)):
                    height = max(height, int(match[2][:9]))
                    if (len(match[1]), match[1]) > (len(last), last):
                        last = match[1]
                width = sum((letter - 64) * 26**place for place, letter in enumerate(last[::-1][:5]))
                limits.check(height * width, _CELLS, "cells in a sheet, empty ones included", file.name)
