"""Tells comment lines from rows whose first id begins with the same mark, as hashtags do."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from hypermod.formats.log import ReadLog
from hypermod.formats.tables.table import Row, Table, no_rows
from hypermod.support.arrays import Flags

SPREADSHEET_ERROR = re.compile(r"#(N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!)")
_TAG = re.compile(r"[#%]\w")


@dataclass
class Comments:
    marks: str = "#"
    certain: list[Row] = field(default_factory=list)
    possible: list[int] = field(default_factory=list)  # lines such as "#Ann,Bo", which are read as rows for now

    def is_marked(self, line: str) -> bool:
        text = line.lstrip()
        return text.startswith(tuple(self.marks)) and not SPREADSHEET_ERROR.match(text)


def may_be_row(line: str) -> bool:
    return bool(_TAG.match(line.lstrip())) and line.count('"') % 2 == 0


def without_comments(table: Table, comments: Comments, log: ReadLog) -> Table:
    found = list(comments.certain)
    if comments.possible:
        marked = np.isin(table.lines, comments.possible)
        is_comment = marked & ~_are_rows(table, marked)
        for index in np.flatnonzero(is_comment).tolist():
            first, *rest = table.row(index)
            found.append((int(table.lines[index]), [first[1:], *rest]))
        if is_comment.all():
            raise no_rows(table.name)
        table = table.keep(~is_comment)
    above = sorted(comment for comment in found if comment[0] < table.lines[0])
    log.set_aside("comment lines among the rows", len(found) - len(above))
    return replace(table, comments=above)


def _are_rows(table: Table, marked: Flags) -> Flags:
    """Flag the marked lines that are data, because their first cell or their other cells are ids elsewhere."""
    elsewhere = np.ones(len(table.rows.values), dtype=bool)
    elsewhere[table.rows.offsets[:-1][marked]] = False
    counts = np.bincount(table.rows.values[elsewhere], minlength=len(table.cells))
    known = {table.cells[code] for code in np.flatnonzero(counts).tolist()}
    unmarked = table.keep(~marked)
    plain = set(table.distinct(unmarked.rows.values)[0])
    full_rows = int((marked & (table.sizes > 1)).sum())
    tags_are_ids = any(map(_TAG.match, known)) or full_rows >= max(len(table) / 2, 3)
    even = len(unmarked) > 1 and unmarked.longest == unmarked.sizes.min()
    rows = np.zeros(len(table), dtype=bool)
    for index in np.flatnonzero(marked).tolist():
        first, *rest = table.row(index)
        if first in known:
            rows[index] = True
        elif rest and not (even and len(rest) + 1 != unmarked.longest):
            recurs = (counts[table.rows.row(index)[1:]] > 1).any()
            if tags_are_ids:
                rows[index] = recurs or index > 0 or any(map(_TAG.match, rest))
            else:
                rows[index] = _is_new_id(first[1:], rest, plain)
    return rows


def _is_new_id(word: str, rest: Sequence[str], plain: set[str]) -> bool:
    """Tell whether a marked word is an id. A row that was commented out begins with a number or a known id."""
    return not word[0].isdigit() and word not in plain and 2 * sum(cell in plain for cell in rest) >= len(rest)
