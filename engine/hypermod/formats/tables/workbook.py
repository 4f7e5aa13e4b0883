"""Reading a sheet of an Excel workbook as a table."""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from hypermod.data import limits
from hypermod.errors import InputError
from hypermod.formats.files import DAMAGE, File
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.comments import Comments, may_be_row, without_comments
from hypermod.formats.tables.table import Row, Table, no_rows, table_of
from hypermod.formats.tables.typed import cell_text
from hypermod.support.text import listed

_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]*?\br=[\"']([A-Z]+)(\d+)")
_ERROR_CELL = re.compile(rb"(<(?:\w+:)?c\s[^<>]*?\bt=[\"']e[\"'][^<>]*>)(?:[^#]{0,2000}?>(#[^<]{1,20})<)?")
_ATTRIBUTE = re.compile(r"([\w]+)=([\"'])(.*?)\2")
_SHEETS_OFFERED = 4


class _ErrorCell(NamedTuple):
    line: int
    column: int
    words: str


def workbook_table(file: File, log: ReadLog) -> Table:
    """Read the sheet that the user chose, or else the longest that is visible."""
    from python_calamine import CalamineError, CalamineWorkbook

    log.progress(f"Reading {file.name}", None)
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
            _check_size(archive, file.name)
            sheet = _chosen_sheet(CalamineWorkbook.from_filelike(io.BytesIO(file.data)), file.name, log)
            errors = _error_cells(archive, sheet.name)
    except InputError:
        raise
    except (CalamineError, *DAMAGE) as error:
        raise InputError(f"{file.name} is not a readable workbook: {error}.") from None
    _, left = sheet.start
    columns: dict[int, list[int]] = {}
    for cell in errors:
        columns.setdefault(cell.line, []).append(cell.column - left)
    if errors:
        log.set_aside("error cells", len(errors))
        log.warnings.append(f"{file.name} has errors in place of values, in {listed([one.words for one in errors])}.")
    comments = Comments()
    table = table_of(file.name, _rows(sheet, comments))
    return without_comments(replace(table, errors=columns), comments, log)


def _rows(sheet: Any, comments: Comments) -> Iterator[Row]:
    top, _ = sheet.start
    for number, values in enumerate(sheet.to_python(), top + 1):
        cells = [cell_text(value) for value in values]
        if comments.is_marked(cells[0]):
            if not may_be_row(cells[0]):
                comments.certain.append((number, [cells[0].lstrip("# "), *cells[1:]]))
                continue
            comments.possible.append(number)
        yield number, cells


def _chosen_sheet(book: Any, name: str, log: ReadLog) -> Any:
    from python_calamine import SheetTypeEnum, SheetVisibleEnum

    worksheets = [one for one in book.sheets_metadata if one.typ == SheetTypeEnum.WorkSheet]
    sheets = {one.name: book.get_sheet_by_name(one.name) for one in worksheets}
    filled = [title for title, sheet in sheets.items() if sheet.height]
    visible = [one.name for one in worksheets if one.visible == SheetVisibleEnum.Visible and one.name in filled]
    if not filled:
        raise no_rows(name)
    log.relevant.add("sheet")
    log.choices["sheet"] = filled
    if log.options.sheet is None:
        chosen = max(visible or filled, key=lambda title: sheets[title].height)
    else:
        chosen = _named(str(log.options.sheet), filled, name)
    others = [title for title in filled if title != chosen]
    log.set_aside("other sheets", len(others))
    passed_over = f"Only sheet {chosen!r} of {name} was read, not {listed(others)}"
    if log.options.sheet is None and len(visible) > 1:
        offered = [Alternative(f"Sheet {title}", {"sheet": title}) for title in visible[:_SHEETS_OFFERED]]
        log.warnings.append(f"{passed_over}. {log.offer(*offered)}")
    elif others:
        log.notes.append(f"{passed_over} (hidden)." if visible == [chosen] else f"{passed_over}.")
    return sheets[chosen]


def _named(wanted: str, titles: list[str], name: str) -> str:
    for title in titles:
        if title.casefold() == wanted.casefold():
            return title
    raise InputError(f"{name} has no sheet {wanted!r} with anything in it. It has {listed(titles, 12)}.")


def _error_cells(archive: zipfile.ZipFile, title: str) -> list[_ErrorCell]:
    """Find the cells that hold errors such as #N/A in the sheet's XML, since the parser gives them as empty."""
    ids = [tag.get("id") for tag in _tags(archive, "xl/workbook.xml", "sheet") if tag.get("name") == title]
    links = _tags(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    paths = [
        "xl/" + tag.get("Target", "").removeprefix("/").removeprefix("xl/") for tag in links if tag.get("Id") in ids
    ]
    if not paths or paths[0] not in archive.namelist():
        return []
    found = []
    for tag, value in _ERROR_CELL.findall(archive.read(paths[0])):
        place = _CELL.match(tag)
        if place:
            words = f"{place[1].decode()}{place[2].decode()} ({value.decode(errors='replace') or 'an error'})"
            found.append(_ErrorCell(int(place[2][:9]), _column_number(place[1]) - 1, words))
    return found


def _tags(archive: zipfile.ZipFile, path: str, tag: str) -> list[dict[str, str]]:
    text = archive.read(path).decode(errors="replace") if path in archive.namelist() else ""
    tags = re.findall(rf"<(?:\w+:)?{tag}\s([^<]{{0,2000}})", text)
    return [{key: html.unescape(value) for key, _, value in _ATTRIBUTE.findall(one)} for one in tags]


def _column_number(letters: bytes) -> int:
    """Return a column's number from its letters, with A as 1."""
    return sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1][:5]))


def _check_size(archive: zipfile.ZipFile, name: str) -> None:
    size = sum(entry.file_size for entry in archive.infolist())
    limits.check(size, limits.WORKBOOK_BYTES, "bytes for an unpacked workbook", name)
    for path in archive.namelist():
        if not path.endswith(".xml"):
            continue
        height = 0
        last = b""
        for match in _CELL.finditer(archive.read(path)):
            height = max(height, int(match[2][:9]))
            if (len(match[1]), match[1]) > (len(last), last):
                last = match[1]
        limits.check(height * _column_number(last), limits.SHEET_CELLS, "cells in a sheet, empty ones included", name)
