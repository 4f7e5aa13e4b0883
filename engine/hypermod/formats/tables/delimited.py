"""Splits text into rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from hypermod.data import limits
from hypermod.errors import InputError
from hypermod.formats.encoding import utf8_lines
from hypermod.formats.files import File
from hypermod.formats.log import ReadLog
from hypermod.formats.tables.comments import Comments, may_be_row, without_comments
from hypermod.formats.tables.scanner import scan
from hypermod.formats.tables.separators import separator_of
from hypermod.formats.tables.spaced import has_date_and_time, with_tabs, with_whole_times
from hypermod.formats.tables.table import Row, Table, TableBuilder

FIRST_BLOCK = 2**17  # bytes. A file this small never needs the compiled scanner
BLOCK = 2**20
_SAMPLE = 2000  # lines
_LINES_IN_A_CELL = 20
_DECLARED = re.compile(rb'"?sep=([\t;|,])"?[ \t]*(?=\n)', re.IGNORECASE)


def text_table(file: File, log: ReadLog, separator: str | None = None) -> Table:
    data = utf8_lines(file, log)
    declared = _DECLARED.match(data)
    if declared:
        separator = declared[1].decode()
        data = data[declared.end() :]
    splitter = _Splitter(file.name, data, separator)
    table = splitter.table(log)
    return without_comments(replace(table, separator=splitter.separator), splitter.comments, log)


class _Splitter:
    """Reads a block of lines at a time: by the scanner where they are plain, and otherwise line by line."""

    def __init__(self, name: str, data: bytes, separator: str | None) -> None:
        self._name = name
        self._size = len(data)
        self._stream = io.BytesIO(data)
        self._lines_read = 0
        self.comments = Comments("#%" if data[:100].lstrip().startswith(b"%") else "#")
        head = [line[:4000].decode(errors="ignore").strip() for line in islice(io.BytesIO(data), _SAMPLE)]
        sample = [line for line in head if line and not self.comments.is_marked(line)]
        tagged = [line for line in head if may_be_row(line)]
        self.separator = separator or separator_of(sample if len(sample) > 1 else sample + tagged)
        self._delimiter = "\t" if self.separator == "  " else self.separator
        self._has_dates = self.separator == " " and any(map(has_date_and_time, head))
        if " " not in self.separator:  # refuse an endless file now, not after parsing the cells that are allowed
            limits.check(data.count(self.separator.encode()), limits.CELLS, "cells", name)

    def table(self, log: ReadLog) -> Table:
        builder = TableBuilder(self._name)
        while self._stream.tell() < self._size:
            log.progress(f"Reading {self._name}", self._stream.tell() / self._size)
            first_line = self._lines_read + 1
            block = self._read(BLOCK if self._lines_read else FIRST_BLOCK)
            if self.separator == "  ":
                block = with_tabs(block)
            if not (first_line > 1 and scan(block, self._delimiter, first_line, builder)):
                builder.add_rows(self._rows(block, first_line))
        return with_whole_times(builder.table()) if self._has_dates else builder.table()

    def _read(self, size: int) -> bytes:
        """Read at least this many bytes, up to the end of a line."""
        block = self._stream.read(size) + self._stream.readline()
        if len(block) > limits.LINE_CHARACTERS:
            longest = max(map(len, block.decode().split("\n")))
            limits.check(longest, limits.LINE_CHARACTERS, "characters in a line", self._name)
        block = block if block.endswith(b"\n") else block + b"\n"
        self._lines_read += block.count(b"\n")
        return block

    def _lines_beyond(self) -> Iterator[str]:
        while self._stream.tell() < self._size:
            yield self._read(0).decode()[:-1]

    def _rows(self, block: bytes, first_line: int) -> Iterator[Row]:
        numbered = enumerate(block.decode().split("\n")[:-1], first_line)
        for number, written in numbered:
            line = self._prepared(written)
            if ("#" in line or "%" in line) and self.comments.is_marked(line):
                if not may_be_row(line):
                    self.comments.certain.append((number, self._comment_cells(line)))
                    continue
                self.comments.possible.append(number)
            if '"' in line:
                following = chain((more for _, more in numbered), self._lines_beyond())
                yield number, self._quoted_row(number, line, following)
            elif line:
                yield number, line.split() if self.separator == " " else line.split(self._delimiter)

    def _prepared(self, line: str) -> str:
        """Rewrite a line with blanks between its cells so that the csv module can split it."""
        return line.strip().replace("\t", " ") if self.separator == " " else line

    def _comment_cells(self, line: str) -> list[str]:
        marks = self.comments.marks
        text = line.strip(" ").lstrip(marks + "\t" if line[1:2] == "\t" else marks).lstrip(" ")
        return [cell.strip('" ') for cell in text.split(self._delimiter) if cell or self.separator != " "]

    def _quoted_row(self, number: int, line: str, following: Iterator[str]) -> list[str]:
        def lines() -> Iterator[str]:
            yield line + "\n"
            for more in islice(following, _LINES_IN_A_CELL):
                yield more + "\n"
            raise csv.Error("a quote is opened and never closed")

        try:
            return next(csv.reader(lines(), delimiter=self._delimiter, skipinitialspace=True), [])
        except csv.Error as error:
            raise InputError(f"{self._name}, line {number}: {error}: {line[:80]!r}") from None
