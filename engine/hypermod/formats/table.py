"""The one table that every tabular format is read from."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice

import numpy as np

from hypermod import limits
from hypermod._internal.arrays import Flags, Ints, Ragged, offsets_of
from hypermod._internal.text import shortened, tidy
from hypermod.errors import InputError
from hypermod.formats.delimited import SEPARATORS, Row, text_rows
from hypermod.formats.files import File, is_workbook
from hypermod.formats.options import Reading
from hypermod.formats.workbook import workbook_rows

EMPTY = 0  # the code of an empty cell
_WHOLE = re.compile(r"(-?\d+)[.,]0+")
_FRACTION = re.compile(r"-?\d+[.,]\d*[1-9]\d*")


@dataclass(frozen=True)
class Table:
    """Rows of codes into the distinct cells, so that each spelling is stored and parsed only once.

    Cells are trimmed, rows have no empty cells at their end, and there are no empty rows.
    """

    name: str
    cells: Sequence[str]
    rows: Ragged
    lines: Ints
    separator: str = ","
    comments: Sequence[Row] = field(default=())  # those above the first row

    def __len__(self) -> int:
        return self.rows.height

    @property
    def width(self) -> int:
        """The commonest length of a row."""
        return int(np.bincount(self.rows.sizes).argmax())

    def row(self, index: int) -> list[str]:
        return [self.cells[code] for code in self.rows.row(index).tolist()]

    def column(self, index: int) -> Ints:
        places = np.minimum(self.rows.offsets[:-1] + index, len(self.rows.values) - 1)
        return np.where(self.rows.sizes > index, self.rows.values[places], EMPTY)

    def distinct(self, codes: Ints) -> tuple[list[str], Ints]:
        """The different cells among these codes, and each code's place among them."""
        present = np.bincount(codes, minlength=1) > 0
        place = np.cumsum(present, dtype=np.int32) - 1
        return [self.cells[code] for code in np.flatnonzero(present).tolist()], place[codes]

    def ids(self, codes: Ints) -> tuple[list[str], Ints]:
        """Like `distinct`, where a spreadsheet's 1558.0 is 1558, unless ids such as 1.5 show it is meant."""
        texts, places = self.distinct(codes)
        if any(map(_FRACTION.fullmatch, texts)) or not any(map(_WHOLE.fullmatch, texts)):
            return texts, places
        index: dict[str, int] = {}
        merged = np.array([index.setdefault(whole(text), len(index)) for text in texts], dtype=np.int32)
        return list(index), merged[places]

    def after(self, count: int) -> "Table":
        """The table without its first rows."""
        start = self.rows.offsets[count]
        rows = Ragged(self.rows.offsets[count:] - start, self.rows.values[start:])
        return replace(self, rows=rows, lines=self.lines[count:])

    def refuse(self, bad: Flags, cause: str) -> None:
        """Raise for the first bad row, if there is one, with its file, line and content."""
        if bad.any():
            index, more = int(bad.argmax()), int(bad.sum()) - 1
            content = shortened(self.separator.replace("\t", " ").join(self.row(index)), 100)
            others = f" ({more:,} more like it)" if more else ""
            raise InputError(f"{self.name}, line {self.lines[index]}: {cause}: {content!r}{others}")


def whole(text: str) -> str:
    return match[1] if (match := _WHOLE.fullmatch(text)) else text


def read_table(file: File, reading: Reading) -> Table:
    comments: list[Row] = []
    if is_workbook(file):
        rows, separator = workbook_rows(file, reading, comments), ","
    else:
        rows, separator = text_rows(file, reading, comments)
    table = table_of(file.name, rows)
    above = [comment for comment in comments if comment[0] < table.lines[0]]
    reading.set_aside("comment lines among the rows", len(comments) - len(above))
    return replace(table, separator=separator, comments=above)


def separated_by(table: Table) -> str:
    return "" if table.name.lower().endswith((".xlsx", ".json")) else f", separated by {SEPARATORS[table.separator]}"


def table_of(name: str, rows: Iterable[Row]) -> Table:
    spellings = _Numbering({"": EMPTY})
    lines, sizes, codes = [np.empty(0, np.int32)], [np.empty(0, np.int32)], [np.empty(0, np.int32)]
    total = 0
    for numbers, batch in _batches(iter(rows)):
        lines.append(np.array(numbers, dtype=np.int32))
        sizes.append(np.fromiter(map(len, batch), np.int32, len(batch)))
        total += int(sizes[-1].sum())
        limits.check(total, limits.CELLS, "cells", name)
        codes.append(np.fromiter(map(spellings.__getitem__, chain.from_iterable(batch)), np.int32))

    cells = list(spellings)
    values = np.concatenate(codes)
    if padded := [(code, tidy(cell)) for code, cell in enumerate(cells) if cell != tidy(cell)]:
        trimmed = np.arange(len(cells), dtype=np.int32)
        for code, cell in padded:
            trimmed[code] = spellings[cell]
        cells, values = list(spellings), trimmed[values]
    ragged = _without_margins(Ragged(offsets_of(np.concatenate(sizes)), values))
    filled = ragged.sizes > 0
    if not filled.any():
        raise InputError(f"{name} is empty: it has no rows of data.")
    return Table(name, cells, ragged.keep_rows(filled), np.concatenate(lines)[filled])


class _Numbering(dict[str, int]):
    def __missing__(self, key: str) -> int:
        self[key] = number = len(self)
        return number


def _batches(rows: Iterator[Row]) -> Iterator[tuple[list[int], list[list[str]]]]:
    # Small enough to be freed before the garbage collector ages its lists, and to stay small if rows are long.
    while batch := list(islice(rows, 256)):
        yield [number for number, _ in batch], [cells for _, cells in batch]


def _without_margins(rows: Ragged) -> Ragged:
    """Drop the empty cells that end a row."""
    filled = rows.values != EMPTY
    if filled.all():
        return rows
    before = offsets_of(filled)
    return rows.keep_values(before[:-1] < before[rows.offsets[1:]][rows.owners()])
