"""Handles text with spaces between its cells, where some cells also contain a space."""

import re
from dataclasses import replace

import numpy as np

from hypermod.formats.tables.table import Table
from hypermod.support.arrays import Ragged

_DATE = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}")
_TIME = re.compile(r"\d\d?:[\d:.+Z-]+")
_DATE_AND_TIME = re.compile(f"{_DATE.pattern} {_TIME.pattern}")
_HALF_OF_DAY = re.compile(r"[AaPp][Mm]")


def with_tabs(block: bytes) -> bytes:
    """Replace each run of blanks between aligned columns by one tab."""
    data = np.frombuffer(b"\n" + block, np.uint8)
    blank = (data == ord(" ")) | (data == ord("\t"))
    in_run = blank[:-1] & blank[1:]
    marked = data.copy()
    marked[:-1][in_run] = ord("\t")
    text: bytes = marked[np.append(True, ~in_run)].tobytes()
    return text.replace(b"\n\t", b"\n").replace(b"\t\n", b"\n")[1:]


def has_date_and_time(line: str) -> bool:
    return bool(_DATE_AND_TIME.search(" ".join(line.split())))


def with_whole_times(table: Table) -> Table:
    """Join a date, the time after it and any AM or PM into one cell."""
    return _joined_cells(_joined_cells(table, _DATE, _TIME), _DATE_AND_TIME, _HALF_OF_DAY)


def _joined_cells(table: Table, first: re.Pattern[str], second: re.Pattern[str]) -> Table:
    is_second = np.array([bool(second.fullmatch(cell)) for cell in table.cells])
    if not is_second.any():
        return table
    is_first = np.array([bool(first.fullmatch(cell)) for cell in table.cells])
    values = table.rows.values.copy()
    follows = np.append(False, is_first[values[:-1]] & is_second[values[1:]])
    follows[table.rows.offsets[:-1]] = False
    places = np.flatnonzero(follows)
    pairs, which = np.unique(values[places - 1].astype(np.int64) << 32 | values[places], return_inverse=True)
    codes = {cell: code for code, cell in enumerate(table.cells)}
    texts = (f"{table.cells[pair >> 32]} {table.cells[pair & 0xFFFFFFFF]}" for pair in pairs.tolist())
    values[places - 1] = np.array([codes.setdefault(text, len(codes)) for text in texts], dtype=np.int32)[which]
    offsets = table.rows.offsets - np.searchsorted(places, table.rows.offsets)
    return replace(table, cells=list(codes), rows=Ragged(offsets, values[~follows]))
