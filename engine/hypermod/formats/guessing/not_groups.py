"""Checks a table that would be read as a group list: its cells must look like people, and its rows like groups."""

import re

import numpy as np

from hypermod.formats.guessing.nominations import lists_neighbours
from hypermod.formats.guessing.not_data import refusal
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.marks import mark_values
from hypermod.formats.tables.table import EMPTY, FRACTION, Table, pair_codes
from hypermod.formats.tables.times import is_value, is_written_time
from hypermod.support.arrays import Ragged
from hypermod.support.text import listed

_SAMPLE = 2000  # rows
_ROWS_TO_OBJECT = 4  # fewer rows show no pattern
_ROWS_TO_WARN = 8  # in fewer rows, the patterns that get a warning arise by chance
_ROWS_TO_DOUBT_A_HEADER = 30  # in fewer rows, some group has members who never come again
_WIDEST_ROSTER = 100  # columns
_CODE_SHARE = 0.15  # of the cells; ids with operators or open brackets are much rarer than this
_GROUP_SHARE = 0.7  # of the rows have several cells; a group list may have some people alone
_UNREPEATED_SHARE = 0.995  # of the cells are alone in their row; words repeat in a line more often than ids do
_FRACTION_SHARE = 0.3  # of the cells; this is one column in three
_MOVING_SHARE = 0.4  # of the first column is also in the last, if both hold people; sorted rows keep this low
_TIMED_SHARE = 0.8  # of the rows have a date, which leaves room for some without one
_ONE_MARK_SHARE = 0.7  # of the cells; even a person who is in every pair fills only half of them
_CODE = re.compile(r"[{}]|[=:]=.|=>|&&|::|\(\)|^=$|^#(define|include|ifndef|endif)$")
_PUNCTUATION = re.compile(r"[(){}\[\],;\"]|^--|=[^=]|^=|[.:!?]$")
_AS_GROUPS = Alternative("Each row is a group", {"format": "groups"})


def check_groups(table: Table, log: ReadLog) -> None:
    """Refuse a table that clearly lists no groups, and warn about one that may not."""
    top = _top(table)
    cells, _ = top.distinct(top.rows.values)
    if sum(map(_is_code, cells)) >= max(_CODE_SHARE * len(cells), 2) and not has_recurring_ids(top):
        advice = "If each line is a group after all, say so with --format groups"
        raise refusal(table.name, f"source code, since its cells are not like ids. {advice}")
    objection = _objection(top) if len(top) >= _ROWS_TO_OBJECT else None
    if objection:
        why = f"{objection}, so it does not seem to list groups. Name its columns, or have each row read as a group"
        raise log.unclear(table.name, why, _AS_GROUPS)
    doubt = _doubt(table, top, log) if len(top) >= _ROWS_TO_WARN and top.longest >= 3 else None
    if doubt:
        words, readings = doubt
        log.warnings.append(f"{words}. Each row was read whole as a group. {log.offer(*readings, _AS_GROUPS)}")


def has_recurring_ids(table: Table) -> bool:
    """Tell whether the cells come again in other rows but not in their own, as people do, whatever they are called."""
    top = _top(table)
    filled = _filled(top)
    if " " in table.separator and any(map(_PUNCTUATION.search, top.distinct(filled.values)[0])):
        return False  # words recur too
    distinct_rows = len({tuple(filled.row(index).tolist()) for index in range(len(top))})
    are_groups = (filled.sizes > 1).mean() >= _GROUP_SHARE and distinct_rows > 1
    once_a_row = len(np.unique(pair_codes(filled.owners(), filled.values))) >= _UNREPEATED_SHARE * len(filled.values)
    recurring = np.bincount(table.rows.values)[filled.values] > 1
    return bool(are_groups and once_a_row and 2 * recurring.sum() >= len(recurring))


def check_first_row(table: Table, log: ReadLog) -> None:
    if len(table) >= _ROWS_TO_DOUBT_A_HEADER and (_has_new_words_first(table) or _counts_its_rows(table)):
        advice = log.offer(
            Alternative("It is a header", {"header": True}), Alternative("It is data", {"header": False})
        )
        log.warnings.append(f"The first row of {table.name} may be a header, but was read as data. {advice}")


def _top(table: Table) -> Table:
    return table.between(0, min(len(table), _SAMPLE))


def _filled(table: Table) -> Ragged:
    return table.rows.keep_values(table.rows.values != EMPTY)


def _has_new_words_first(table: Table) -> bool:
    """Tell whether the first row is the only one whose words never come again, as an unusual header is."""
    if any(map(is_value, table.row(0))):
        return False
    top = _top(table)
    recurring = (np.bincount(table.rows.values)[top.rows.values] > 1) & (top.rows.values != EMPTY)
    is_all_new = np.add.reduceat(recurring, top.rows.offsets[:-1], dtype=np.int32) == 0
    return bool(is_all_new[0] and is_all_new.sum() == 1 and top.sizes[0] == top.longest)


def _counts_its_rows(table: Table) -> bool:
    """Tell whether the table begins with the numbers of nodes and of edges."""
    first = table.row(0)
    count = str(len(table) - 1)
    if len(first) != 2 or count not in first or not all(map(str.isdigit, first)):
        return False
    return bool((table.rows.values == table.rows.values[first.index(count)]).sum() == 1)


def _doubt(table: Table, top: Table, log: ReadLog) -> tuple[str, list[Alternative]] | None:
    """Say why some cells may not be members, and return the readings that leave them out."""
    filled = _filled(top)
    rows_with = np.bincount(np.unique(pair_codes(filled.values, filled.owners())) >> 32)
    everywhere = [] if log.options.missing else np.flatnonzero(rows_with == len(top)).tolist()
    constant = [top.row(0).index(top.cells[code]) for code in everywhere]
    constant = [column for column in constant if (top.column(column) == top.column(column)[0]).all()]
    if constant or len(everywhere) > 1:
        ids = [top.cells[code] for code in everywhere]
        without = Alternative(f"Without {listed(ids)}", {"missing": ",".join(ids)})
        if len(constant) == len(everywhere):
            without = _without_columns(constant, top)
        return f"Every row of {table.name} has {listed(ids)}, which may not be a person", [without]
    if lists_neighbours(table):
        nominations = Alternative("Each row is a person and those whom they name", {"format": "adjlist"})
        return f"Each person begins one row of {table.name}, as in an adjacency list", [nominations]
    if _has_own_kinds(top):
        return f"No value of {table.name} is in two of its columns, so they may be attributes and not members", []
    for column, place in ((0, "first"), (top.longest - 1, "last")):
        if _names_the_rows(top, column):
            words = f"The {place} cell of a row of {table.name} never comes again, so it may name the group"
            return words, [_without_columns([column], top)]
    return None


def _without_columns(columns: list[int], top: Table) -> Alternative:
    width = min(max(columns) + 2, top.longest)  # a last "person" stands for all the columns from there on
    roles = ["skip" if column in columns else "person" for column in range(width)]
    numbers = listed([column + 1 for column in sorted(columns)])
    return Alternative(f"Without column {numbers}", {"columns": ",".join(roles), "format": "groups"})


def _names_the_rows(top: Table, column: int) -> bool:
    """Tell whether no cell of a column comes again, while most other cells do."""
    counts = np.bincount(top.rows.values, minlength=len(top.cells))
    recurring = counts[top.rows.values[top.cell_columns() != column]] > 1
    is_full = top.sizes.min() > column
    return bool(is_full and (counts[top.column(column)] == 1).all() and 2 * recurring.sum() > len(recurring))


def _is_code(cell: str) -> bool:
    return bool(_CODE.search(cell)) or any(cell.count(left) != cell.count(right) for left, right in ("()", "[]"))


def _shares_ids(top: Table) -> bool:
    """Tell whether ids such as 2.1 move between the columns, which measurements of different things do not."""
    return has_recurring_ids(top) and np.isin(top.column(0), top.column(top.longest - 1)).mean() >= _MOVING_SHARE


def _objection(top: Table) -> str | None:
    """Say why the rows are not groups, if something shows it."""
    filled = _filled(top)
    texts, places = top.distinct(filled.values)
    fractions = np.array([bool(FRACTION.fullmatch(text)) for text in texts])[places]
    if fractions.mean() >= _FRACTION_SHARE and top.sizes.min() == top.longest and not _shares_ids(top):
        return "it holds measurements"
    times = np.array([is_written_time(text) for text in texts])[places]
    if times.sum() >= _TIMED_SHARE * len(top):
        return "its rows hold dates or times"
    commonest = np.bincount(places).argmax()
    if mark_values([texts[commonest]])[0] == 1 and (places == commonest).mean() > _ONE_MARK_SHARE:
        return f"most of its cells are the mark {texts[commonest]}"
    # Padding is repeated too, but only at the end of a row.
    owners = filled.owners()
    inner = filled.values != filled.values[filled.offsets[1:] - 1][owners]
    pairs, counts = np.unique(pair_codes(owners[inner], filled.values[inner]), return_counts=True)
    if 2 * len(np.unique(pairs[counts > 1] >> 32)) >= len(top):
        return "most of its rows have some value twice"
    return None


def _has_own_kinds(top: Table) -> bool:
    """Tell whether each column has values of its own, as in a table of names, classes and genders.

    Some column must have few values, or else nobody may be in two rows.
    """
    if top.sizes.min() < top.longest or top.longest > _WIDEST_ROSTER:
        return False
    counts = [len(np.unique(top.column(index))) for index in range(top.longest)]
    return sum(counts) == len(np.unique(top.rows.values)) and (2 * min(counts) <= len(top) or min(counts) == len(top))
