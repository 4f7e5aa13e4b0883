"""A group list needs evidence too: its cells must look like people, and its rows like groups."""

import re

import numpy as np

from hypermod.formats.log import Alternative, NotDataError, ReadLog
from hypermod.formats.tables.table import EMPTY, FRACTION, Table
from hypermod.formats.tables.times import is_value, is_written_time

_SAMPLE = 2000  # rows
_ENOUGH_ROWS = 4
_ROWS_FOR_A_PATTERN = 30
_CODE = re.compile(r"[{}]|[=:]=.|=>|&&|::|\(\)|^=$|^#(define|include|ifndef|endif)$")
_PUNCTUATION = re.compile(r"[(){}\[\],;\"]|^--|=[^=]|^=|[.:!?]$")
_AS_GROUPS = Alternative("Each row is a group", {"format": "groups"})


def check_groups(table: Table, log: ReadLog) -> None:
    top = table.between(0, min(len(table), _SAMPLE))
    cells, _ = top.distinct(top.rows.values)
    if sum(map(_is_code, cells)) >= max(0.15 * len(cells), 2) and not has_recurring_ids(top):
        raise NotDataError(
            f"{table.name} is not data that hypermod reads. It seems to be source code, since its cells are not like "
            "ids. If each line is a group after all, say so with --format groups."
        )
    if len(top) < _ENOUGH_ROWS:
        return
    objection = _objection(top)
    if objection:
        why = f"{objection}, so it does not seem to list groups. Name its columns, or have each row read as a group"
        raise log.unclear(table.name, why, _AS_GROUPS)
    if len(top) < 2 * _ENOUGH_ROWS or top.longest < 3:
        return
    constant = [index for index in range(min(top.width, 10)) if (top.column(index) == top.column(index)[0]).all()]
    if constant and top.column(constant[0])[0] != EMPTY:
        doubt = f"Every row of {table.name} has {top.row(0)[constant[0]]!r:.60}, which may be no member"
        _warn_of_column(doubt, constant[0], top, log)
    elif _lists_neighbours(table):
        advice = log.offer(Alternative("Each row is a person's neighbours", {"format": "adjlist"}), _AS_GROUPS)
        log.warnings.append(
            f"Each person begins one row of {table.name}, as in an adjacency list. "
            f"Each row was read as a group. {advice}"
        )
    elif _has_own_kinds(top):
        log.warnings.append(
            f"No value of {table.name} is in two of its columns, so they may be attributes and not members. "
            f"Each row was read as a group. {log.offer(_AS_GROUPS)}"
        )
    elif _starts_with_names(top):
        _warn_of_column(
            f"The first cell of a row of {table.name} never comes again, so it may name the group", 0, top, log
        )


def has_recurring_ids(table: Table) -> bool:
    """Whether its cells come again in other rows and not in their own, as people do, whatever they are called."""
    top = table.between(0, min(len(table), _SAMPLE))
    filled = top.rows.keep_values(top.rows.values != EMPTY)
    if " " in table.separator and any(map(_PUNCTUATION.search, top.distinct(filled.values)[0])):
        return False  # words recur too
    rows = len({tuple(filled.row(index).tolist()) for index in range(len(top))})
    places = len(np.unique(filled.owners().astype(np.int64) << 32 | filled.values))
    again = np.bincount(table.rows.values)[filled.values] > 1
    several = (filled.sizes > 1).mean() >= 0.7 and rows > 1
    return bool(several and places >= 0.995 * len(filled.values) and again.mean() >= 0.5)


def check_first_row(table: Table, log: ReadLog) -> None:
    if len(table) >= _ROWS_FOR_A_PATTERN and (_has_new_words_first(table) or _counts_its_rows(table)):
        advice = log.offer(
            Alternative("It is a header", {"header": True}), Alternative("It is data", {"header": False})
        )
        log.warnings.append(f"The first row of {table.name} may be a header, but was read as data. {advice}")


def _has_new_words_first(table: Table) -> bool:
    """A header of unusual names shows only in that its words, unlike the ids, never come again."""
    if any(map(is_value, table.row(0))):
        return False
    top = table.between(0, min(len(table), _SAMPLE))
    again = (np.bincount(table.rows.values)[top.rows.values] > 1) & (top.rows.values != EMPTY)
    alone = np.add.reduceat(again, top.rows.offsets[:-1], dtype=np.int32) == 0
    return bool(alone[0] and alone.sum() == 1 and top.sizes[0] == top.longest)


def _counts_its_rows(table: Table) -> bool:
    """Whether it begins with the numbers of nodes and of edges."""
    first = table.row(0)
    count = str(len(table) - 1)
    if len(first) != 2 or count not in first or not all(map(str.isdigit, first)):
        return False
    return bool((table.rows.values == table.rows.values[first.index(count)]).sum() == 1)


def _lists_neighbours(table: Table) -> bool:
    """Whether no one begins two rows, and nearly all begin one."""
    begun = np.bincount(table.column(0), minlength=len(table.cells))
    if begun.max() > 1:
        return False
    others = table.rows.values[(table.cell_columns() > 0) & (table.rows.values != EMPTY)]
    return bool(begun[others].mean() >= 0.9)


def _warn_of_column(doubt: str, column: int, top: Table, log: ReadLog) -> None:
    roles = ["person"] * column + ["skip"] + ["person"] * (column + 1 < top.longest)
    without = Alternative(f"Without column {column + 1}", {"columns": ",".join(roles), "format": "groups"})
    advice = log.offer(without, _AS_GROUPS)
    log.warnings.append(f"{doubt}. It was read as a member. {advice}")


def _starts_with_names(top: Table) -> bool:
    counts = np.bincount(top.rows.values)
    others = top.rows.values[top.cell_columns() > 0]
    return bool((counts[top.column(0)] == 1).all() and (counts[others] > 1).mean() > 0.5)


def _is_code(cell: str) -> bool:
    return bool(_CODE.search(cell)) or any(cell.count(left) != cell.count(right) for left, right in ("()", "[]"))


def _shares_ids(top: Table) -> bool:
    """Whether ids such as 2.1 move between the columns, as measurements of different things do not."""
    return has_recurring_ids(top) and np.isin(top.column(0), top.column(top.longest - 1)).mean() >= 0.4


def _objection(top: Table) -> str | None:
    filled = top.rows.keep_values(top.rows.values != EMPTY)
    texts, places = top.distinct(filled.values)
    fractions = np.array([bool(FRACTION.fullmatch(text)) for text in texts])[places]
    if fractions.mean() >= 0.3 and top.sizes.min() == top.longest and not _shares_ids(top):
        return "it holds measurements"
    times = np.array([is_written_time(text) for text in texts])[places]
    if times.sum() >= 0.8 * len(top):
        return "its rows hold dates or times"
    # Padding is repeated too, but only at the end of a row.
    owners = filled.owners()
    inner = filled.values != filled.values[filled.offsets[1:] - 1][owners]
    pairs, counts = np.unique(owners[inner].astype(np.int64) << 32 | filled.values[inner], return_counts=True)
    if len(np.unique(pairs[counts > 1] >> 32)) >= 0.5 * len(top):
        return "most of its rows have some value twice"
    return None


def _has_own_kinds(top: Table) -> bool:
    """Whether each column has values of its own, and one has few, as in a table of name, class and gender."""
    if top.sizes.min() < top.longest or not 3 <= top.longest <= 100:
        return False
    counts = [len(np.unique(top.column(index))) for index in range(top.longest)]
    return sum(counts) == len(np.unique(top.rows.values)) and min(counts) <= len(top) / 2
