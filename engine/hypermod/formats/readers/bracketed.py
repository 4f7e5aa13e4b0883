"""Reads files with a group a line in brackets, as Python prints a tuple, a list or a set."""

import re

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.tabular import read_layout
from hypermod.formats.tables.cell_lists import members_in
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.table import Row, table_of

_LINE = re.compile(r"(\([^()]*\)|\[[^\[\]]*\]|\{[^{}:]*\}),?")


def is_bracketed(content: FileContent) -> bool:
    lines = content.first_lines[:20]
    return all(map(_LINE.fullmatch, lines)) and any("," in line for line in lines)


def read_bracketed(content: FileContent, log: ReadLog) -> Meetings:
    rows: list[Row] = []
    for number, line in enumerate(map(str.strip, content.text().split("\n")), 1):
        match = _LINE.fullmatch(line)
        if match:
            rows.append((number, members_in(match[1], ",")))
        elif line and not line.startswith("#"):
            raise InputError(f"{content.name}, line {number}: expected members in brackets: {line[:80]!r}")
    layout = TableLayout(table_of(content.name, rows), None, "groups", None)
    return read_layout(layout, f"{content.name} is a group list, with its members in brackets.", log)
