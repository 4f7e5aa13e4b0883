"""Splitting plain lines at compiled speed. Text with anything unusual in it is left to `delimited`."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hypermod.formats.tables.table import TableBuilder
from hypermod.support.arrays import Ints
from hypermod.support.jit import kernel, leaf

Bytes = NDArray[np.uint8]

_TAB = ord("\t")
_NEWLINE = ord("\n")
_SPACE = ord(" ")
_QUOTE = ord('"')
_HASH = ord("#")
_PERCENT = ord("%")
_UNUSUAL = -1
_OTHER_BLANK = re.compile(r"[^\S \n]")


def scan(block: bytes, separator: str, first_line: int, builder: TableBuilder) -> bool:
    """Add the rows of some whole lines of UTF-8, unless they have a comment or an unusual quote."""
    plain, text, codes, sizes, lines = _split(np.frombuffer(block, np.uint8), ord(separator))
    cells = text.tobytes().decode()
    if not plain or (separator == " " and _OTHER_BLANK.search(cells)):
        return False
    builder.add_coded(cells.split("\n")[:-1], codes, sizes.copy(), lines + first_line)
    return True


@kernel
def _split(data: Bytes, separator: int) -> tuple[bool, Bytes, Ints, Ints, Ints]:
    """Split the text into cells.

    Return whether the lines were plain, the distinct cells with one on each line, each cell's code, and each row's
    size and line number.
    """
    slots = np.zeros(1024, np.int32)  # a hash table of codes, counted from 1
    text = np.empty(len(data), np.uint8)
    starts = np.empty(len(data) + 1, np.int32)  # of each distinct cell in `text`
    codes = np.empty(len(data), np.int32)
    sizes = np.empty(len(data), np.int32)
    lines = np.empty(len(data), np.int32)
    starts[0] = 0
    distinct = cells = rows = line = place = 0
    while place < len(data):
        first = _past_blanks(data, place, True)
        if data[first] == _HASH or data[first] == _PERCENT:
            return False, text[:0], codes[:0], sizes[:0], lines[:0]
        row_start = filled = cells
        while True:
            start, end, place = _next_cell(data, place, separator)
            if place == _UNUSUAL:
                return False, text[:0], codes[:0], sizes[:0], lines[:0]
            slot = _slot_of(data, start, end, slots, text, starts)
            if not slots[slot]:
                _append(data, start, end, text, starts, distinct)
                distinct += 1
                slots[slot] = distinct
            codes[cells] = slots[slot] - 1
            cells += 1
            if end > start:
                filled = cells
            if 2 * distinct > len(slots):
                slots = _rehashed(text, starts, distinct)
            place += 1
            if data[place - 1] == _NEWLINE:
                break
        cells = filled
        if cells > row_start:
            sizes[rows] = cells - row_start
            lines[rows] = line
            rows += 1
        line += 1
    return True, text[: starts[distinct]], codes[:cells], sizes[:rows], lines[:rows]


@leaf
def _past_blanks(data: Bytes, place: int, tabs_too: bool) -> int:
    while data[place] == _SPACE or (tabs_too and data[place] == _TAB):
        place += 1
    return place


@leaf
def _ends_cell(byte: Any, separator: int) -> bool:
    return bool(byte == separator or byte == _NEWLINE or (separator == _SPACE and byte == _TAB))  # noqa: SIM109


@leaf
def _next_cell(data: Bytes, place: int, separator: int) -> tuple[int, int, int]:
    """Return where the cell's text starts and ends, and the place of the separator or line end that follows it."""
    start = _past_blanks(data, place, separator == _SPACE)
    end = start
    if data[start] != _QUOTE:
        while not _ends_cell(data[end], separator):
            if data[end] == _QUOTE:
                return start, end, _UNUSUAL
            end += 1
        return start, end, end
    end += 1
    while data[end] != _QUOTE and data[end] != _NEWLINE:
        end += 1
    if data[end] == _NEWLINE or not _ends_cell(data[end + 1], separator):
        return start, end, _UNUSUAL
    return start + 1, end, end + 1


@leaf
def _slot_of(data: Bytes, start: int, end: int, slots: Ints, text: Bytes, starts: Ints) -> int:
    """Return the slot that holds this cell, or the free one where it belongs."""
    digest = 2166136261  # FNV-1a
    for place in range(start, end):
        digest = ((digest ^ int(data[place])) * 16777619) & 0xFFFFFFFF
    slot = (digest ^ (digest >> 15)) & (len(slots) - 1)
    while slots[slot]:
        known = starts[slots[slot] - 1]
        if starts[slots[slot]] - known - 1 == end - start:
            same = 0
            while start + same < end and text[known + same] == data[start + same]:
                same += 1
            if start + same == end:
                break
        slot = (slot + 1) & (len(slots) - 1)
    return slot


@leaf
def _append(data: Bytes, start: int, end: int, text: Bytes, starts: Ints, code: int) -> None:
    for offset in range(end - start):
        text[starts[code] + offset] = data[start + offset]
    starts[code + 1] = starts[code] + end - start + 1
    text[starts[code + 1] - 1] = _NEWLINE


@kernel
def _rehashed(text: Bytes, starts: Ints, distinct: int) -> Any:
    size = 1
    while size < 8 * distinct:
        size *= 2
    slots = np.zeros(size, np.int32)
    for code in range(distinct):
        slots[_slot_of(text, starts[code], starts[code + 1] - 1, slots, text, starts)] = code + 1
    return slots
