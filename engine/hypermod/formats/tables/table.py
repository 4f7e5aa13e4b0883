"""Defines the table from which every tabular format is read."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, islice

import numpy as np

from hypermod.data import limits
from hypermod.errors import InputError
from hypermod.support.arrays import Flags, Ints, Ragged, offsets_of
from hypermod.support.text import shortened, tidy

Row = tuple[int, list[str]]  # line number, cells

EMPTY = 0  # the code of an empty cell
NO_VALUE = frozenset({"na", "nan", "n/a", "#n/a", "<na>", "null", "none", "inf", "-", "?"})
FRACTION = re.compile(r"-?\d+[.,]\d*[1-9]\d*")
_WHOLE = re.compile(r"(-?\d+)[.,]0+")
_BATCH = 256  # rows: few enough to be freed before the garbage collector ages their lists


@dataclass(frozen=True)
class Table:
    """Rows of codes into the distinct cells, so that each spelling is stored and parsed only once.

    Cells are trimmed, rows have no empty cells at their end, and there are no empty rows.
    """

    name: str
    cells: Sequence[str]
    rows: Ragged
    lines: Ints
    separator: str = ""  # of a text file
    comments: Sequence[Row] = ()  # those above the first row
    errors: Mapping[int, Sequence[int]] = field(default_factory=dict)  # line → columns with a spreadsheet's error
    files: Sequence[str] = ()  # where several were joined
    origins: Ints | None = None  # each row's place in `files`

    def __len__(self) -> int:
        return self.rows.height

    @cached_property
    def sizes(self) -> Ints:
        return self.rows.sizes.astype(np.int32)

    @cached_property
    def width(self) -> int:
        """The commonest length of a row."""
        return int(np.bincount(self.sizes).argmax())

    @cached_property
    def longest(self) -> int:
        return int(self.sizes.max())

    def row(self, index: int) -> list[str]:
        return [self.cells[code] for code in self.rows.row(index).tolist()]

    def column(self, index: int) -> Ints:
        if index < self.longest and len(self.rows.values) == len(self) * self.longest:
            return self.rows.values[index :: self.longest]
        places = np.minimum(self.rows.offsets[:-1] + index, len(self.rows.values) - 1)
        return np.where(self.sizes > index, self.rows.values[places], EMPTY)

    def texts(self, index: int) -> list[str]:
        return [self.cells[code] for code in self.column(index).tolist()]

    def cell_columns(self) -> Ints:
        """Return the column of each cell in `rows.values`."""
        return np.arange(len(self.rows.values)) - np.repeat(self.rows.offsets[:-1], self.sizes)

    def distinct(self, codes: Ints) -> tuple[list[str], Ints]:
        """Return the different cells among these codes, and each code's index among them."""
        present = np.zeros(len(self.cells), dtype=bool)
        present[codes] = True
        place = np.cumsum(present, dtype=np.int32) - 1
        return [self.cells[code] for code in np.flatnonzero(present).tolist()], place[codes]

    def ids(self, codes: Ints) -> tuple[list[str], Ints]:
        """Do as `distinct` does, but read a spreadsheet's 1558.0 as 1558, unless ids such as 1.5 occur."""
        texts, places = self.distinct(codes)
        if any(map(FRACTION.fullmatch, texts)) or not any(map(_WHOLE.fullmatch, texts)):
            return texts, places
        index: dict[str, int] = {}
        merged = np.array([index.setdefault(whole(text), len(index)) for text in texts], dtype=np.int32)
        return list(index), merged[places]

    def after(self, count: int) -> "Table":
        """Return the table without its first rows."""
        return self.between(count, len(self)) if count else self

    def between(self, start: int, end: int) -> "Table":
        offsets = self.rows.offsets[start : end + 1]
        rows = Ragged(offsets - offsets[0], self.rows.values[offsets[0] : offsets[-1]])
        origins = None if self.origins is None else self.origins[start:end]
        return replace(self, rows=rows, lines=self.lines[start:end], origins=origins)

    def from_column(self, first: int) -> "Table":
        """Return the table without its first columns, and without the rows that are then empty."""
        rows = self.rows.keep_values(self.cell_columns() >= first)
        return replace(self, rows=rows).keep(rows.sizes > 0)

    def keep(self, which: Flags) -> "Table":
        if which.all():
            return self
        origins = None if self.origins is None else self.origins[which]
        return replace(self, rows=self.rows.keep_rows(which), lines=self.lines[which], origins=origins)

    def refuse(self, bad: Flags, cause: str) -> None:
        """Raise for the first bad row, if there is one, with its file, line and content."""
        if not bad.any():
            return
        index = int(bad.argmax())
        more = int(bad.sum()) - 1
        name = self.name if self.origins is None else self.files[self.origins[index]]
        content = shortened((self.separator or ",").replace("\t", " ").join(self.row(index)), 100)
        others = f" ({more:,} more like it)" if more else ""
        raise InputError(f"{name}, line {self.lines[index]}: {cause}: {content!r}{others}")


def pair_codes(first: Ints, second: Ints) -> Ints:
    """Pack each two codes into one number, with the first in the upper 32 bits."""
    return first.astype(np.int64) << 32 | second


def whole(text: str) -> str:
    """Drop the ".0" that a spreadsheet adds to a whole number."""
    match = _WHOLE.fullmatch(text)
    return match[1] if match else text


class TableBuilder:
    """Gathers rows, as text or as codes, within the limit on cells."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._spellings = _Numbering({"": EMPTY})
        self._codes: list[Ints] = [np.empty(0, np.int32)]
        self._sizes: list[Ints] = [np.empty(0, np.int32)]
        self._lines: list[Ints] = [np.empty(0, np.int32)]
        self._cell_count = 0

    def add_rows(self, rows: Iterable[Row]) -> None:
        rows = iter(rows)
        for batch in iter(lambda: list(islice(rows, _BATCH)), []):
            cells = [row for _, row in batch]
            sizes = np.fromiter(map(len, cells), np.int32, len(cells))
            lines = np.array([line for line, _ in batch], dtype=np.int32)
            self._add(self._numbered(chain.from_iterable(cells)), sizes, lines)

    def add_coded(self, cells: Iterable[str], codes: Ints, sizes: Ints, lines: Ints) -> None:
        self._add(self._numbered(cells)[codes], sizes, lines)

    def table(self) -> Table:
        values = self._trimmed(_drained(self._codes))
        rows = _without_margins(Ragged(offsets_of(_drained(self._sizes)), values))
        filled = rows.sizes > 0
        if not filled.any():
            raise no_rows(self._name)
        return Table(self._name, list(self._spellings), rows, _drained(self._lines)).keep(filled)

    def _numbered(self, cells: Iterable[str]) -> Ints:
        return np.fromiter(map(self._spellings.__getitem__, cells), np.int32)

    def _add(self, codes: Ints, sizes: Ints, lines: Ints) -> None:
        self._cell_count += len(codes)
        limits.check(self._cell_count, limits.CELLS, "cells", self._name)
        self._codes.append(codes)
        self._sizes.append(sizes)
        self._lines.append(lines)

    def _trimmed(self, codes: Ints) -> Ints:
        cells = list(self._spellings)
        tidied = list(map(tidy, cells))
        return codes if tidied == cells else self._numbered(tidied)[codes]


def no_rows(name: str) -> InputError:
    return InputError(f"{name} is empty: it has no rows of data.")


def table_of(name: str, rows: Iterable[Row]) -> Table:
    builder = TableBuilder(name)
    builder.add_rows(rows)
    return builder.table()


def joined(name: str, tables: Sequence[Table]) -> Table:
    """Stack the tables. A bad row is still reported with the name of its own file."""
    limits.check(sum(map(len, tables)), limits.ROWS, "rows", name)
    builder = TableBuilder(name)
    for table in tables:
        builder.add_coded(table.cells, table.rows.values, table.sizes, table.lines)
    return replace(
        builder.table(),
        separator=tables[0].separator,
        comments=tables[0].comments,
        files=[table.name for table in tables],
        origins=np.repeat(np.arange(len(tables), dtype=np.int16), list(map(len, tables))),
    )


class _Numbering(dict[str, int]):
    def __missing__(self, key: str) -> int:
        self[key] = len(self)
        return self[key]


def _drained(pieces: list[Ints]) -> Ints:
    """Join the pieces into one array, and empty the list so that they are not held twice."""
    values = np.concatenate(pieces)
    pieces.clear()
    return values


def _without_margins(rows: Ragged) -> Ragged:
    """Drop the empty cells that end a row."""
    if not len(rows.values) or rows.values[rows.offsets[1:] - 1].all():
        return rows
    before = offsets_of(rows.values != EMPTY)
    return rows.keep_values(before[:-1] < before[rows.offsets[1:]][rows.owners()])
