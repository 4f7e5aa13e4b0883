"""Finds where a table's rows begin: below a title, a header, both or neither."""

import re
from collections.abc import Callable

import numpy as np

from hypermod.errors import InputError
from hypermod.formats.guessing.names import names_many_groups, names_many_people, names_nominations, role_of, roles_of
from hypermod.formats.guessing.nominations import lists_neighbours
from hypermod.formats.tables.layout import Header
from hypermod.formats.tables.table import Table
from hypermod.formats.tables.times import is_value
from hypermod.support.arrays import Ints

_TOP = 20  # rows in which a header is looked for
_MOST_NAMES = 200  # cells of a row are looked at
_COLUMNS_COMPARED = 50  # are enough to show that a row is a copy of the header
_COLUMNS_TRIED = 10  # a log has its time or its ids among the first columns
_CELLS_TRIED = 500  # are enough to show that a column holds numbers
_SHORTEST_STEM = 3  # letters; "P1, P2" are likelier to be ids than "hero1, hero2" are
_EVEN_SHARE = 0.9  # of the rows have one length in a table of columns, which leaves room for bad rows
_FEWEST_ROWS = 5  # fewer rows do not show that the first is unlike the rest
_TITLE_WORDS = 4  # a line of fewer words may be a row of a log


def names_data_columns(cells: list[str]) -> bool:
    """Tell whether a row has the usual names of a table's columns."""
    names = cells[:_MOST_NAMES]
    roles = sum(role != "skip" for role in roles_of(names))
    lists = any(names_many_people(name) or names_many_groups(name) for name in names)
    named = roles + sum(map(names_nominations, names)) >= min(2, len(cells)) or (roles == 1 and lists)
    return named and not any(map(is_value, cells))


def names_some_column(cells: list[str]) -> bool:
    """Tell whether a row names a column. One name will do once the user has said what the table holds."""
    words = [cell for cell in cells[:_MOST_NAMES] if len(cell) >= _SHORTEST_STEM and cell.isalpha()]
    named = any(role_of(word) != "skip" for word in words) and not any(map(is_value, cells))
    return named or names_data_columns(cells)


def split_header(
    table: Table, has_header: bool | None, is_header: Callable[[list[str]], bool] = names_data_columns
) -> tuple[Header, Table, int]:
    """Return the header if there is one, the rows below it, and the number of title rows above it."""
    if has_header is False:
        return None, table, 0
    top = [table.row(index) for index in range(min(_TOP, len(table)))]
    width = table.after(min(_TOP, len(table) // 2)).width
    start = next((index for index in range(len(top)) if _is_header_row(table, index, is_header)), None)
    if start is not None and all(_is_title(table, index, len(top[start])) for index in range(start)):
        return _with_header(top[start], table, start)
    for _, cells in reversed(table.comments):
        if sum(map(bool, cells)) > 1 and len(cells) in (width, int(table.longest)) and is_header(cells):
            return list(cells), table, 0

    if len(table) > 2 and (_numbers_its_columns(table) or _counts_from_zero(table) or _heads_nominations(table)):
        return _with_header(top[0], table, 0)

    # Names that are not the usual ones still show, as words above numbers.
    words = next((index for index, row in enumerate(top) if any(map(is_value, row)) and not _is_prose(row, table)), 0)
    if words and not _recur(table, words) and _is_numeric(table.after(words)):
        if abs(len(top[words - 1]) - width) <= 1 < len(top[words - 1]) and not any(map(is_value, top[words - 1])):
            return _with_header(top[words - 1], table, words - 1)
        return _with_header(top[words - 1], table, words - 1) if has_header else (None, table.after(words), words)
    title = next((index for index, row in enumerate(top) if len(row) > 1), 0)
    return _with_header(top[title], table, title) if has_header else (None, table.after(title), title)


def _with_header(header: list[str], table: Table, index: int) -> tuple[Header, Table, int]:
    """Split the table at the row that is its header."""
    if index + 1 == len(table):
        raise InputError(f"{table.name} has a header but no rows.")
    body = table.after(index + 1)
    if (body.sizes == len(header) + 1).all():
        first, _ = body.distinct(body.column(0))
        if len(first) == len(body) and all(map(str.isdigit, first)) and max(map(int, first)) <= len(body):
            header = ["", *header]  # R leaves its row numbers without a name or a separator
    return header, body, index


def _is_header_row(table: Table, index: int, is_header: Callable[[list[str]], bool]) -> bool:
    row = table.row(index)
    if len(row) == 1 and table.longest > 1 and (index + 1 < len(table) and is_header(table.row(index + 1))):
        return False  # a title of one word
    if len(row) == 1 and role_of(row[0]) != "person":
        return False
    if not is_header(row) or _is_like_the_rest(table, index):
        return False
    return _is_new(table, index) or _repeats_whole(table, index)


def _is_like_the_rest(table: Table, index: int) -> bool:
    """Tell whether the row holds ids like those below it, as "P1, P2" does above "P3, P4"."""
    row = table.row(index)
    cells = {cell for one in range(min(_TOP, len(table))) for cell in table.row(one)}
    stem = row[0].rstrip("0123456789")
    if len(table) < 2 or not all(cell.startswith(stem) and cell[len(stem) :].isdigit() for cell in cells):
        return False
    in_order = row == [f"{stem}{number + 1}" for number in range(len(row))]
    return not in_order or f"{stem}{len(row) + 1}" in cells


def is_placeholder(header: list[str]) -> bool:
    """Tell whether the names only number the columns, as pandas and R do for columns without names."""
    return all(re.fullmatch(r"[VX]?\d+|", name) for name in header)


def _counts_from_zero(table: Table) -> bool:
    """Tell whether the first row is pandas' "0,1,2": after an unnamed index, or above rows without small numbers."""
    row = table.row(0)
    indexed = not row[0]
    if row[indexed:] != [str(number) for number in range(table.longest - indexed)]:
        return False
    if indexed:
        return True
    cells, _ = table.distinct(table.after(1).rows.values)
    return len(table) >= _TOP and not set("0123456789").intersection(cells)


def _is_new(table: Table, index: int) -> bool:
    """Tell whether most of the row's words never come again. People's ids would."""
    row = table.rows.row(index)
    codes = [code for code in set(row.tolist()) if code and not is_value(table.cells[code])]
    again = _counts(table, codes) > np.bincount(row)[codes]
    return bool(again.sum() * 2 < max(len(codes), 1))


def _repeats_whole(table: Table, index: int) -> bool:
    """Tell whether a header comes again whole, as where two files were joined. The copy is then a bad row."""
    row = table.rows.row(index)
    copies = np.all([table.column(place) == code for place, code in enumerate(row[:_COLUMNS_COMPARED])], axis=0).sum()
    return bool((_counts(table, row[row > 0].tolist()) == copies).all())


def _counts(table: Table, codes: list[int]) -> Ints:
    """Count how often each of a few cells occurs in the table."""
    wanted = np.zeros(len(table.cells), dtype=bool)
    wanted[codes] = True
    values = table.rows.values
    return np.bincount(values[wanted[values]], minlength=len(wanted))[codes]


def _numbers_its_columns(table: Table) -> bool:
    """Tell whether the first row is like "hero1, hero2", and the ids below it are not."""
    row = table.row(0)
    stem = re.sub(r"\d+$", "", row[-1])
    numbers = [cell.removeprefix(stem) for cell in row if cell.startswith(stem)]
    if len(stem) < _SHORTEST_STEM or len(numbers) < 2 or numbers != [str(number + 1) for number in range(len(numbers))]:
        return False
    return _is_new(table, 0) and sum(cell.startswith(stem) for cell in table.cells) == len(numbers)


def _heads_nominations(table: Table) -> bool:
    """Tell whether the first row is all new words, while below it everyone who is named has a row of their own."""
    if len(table) <= _FEWEST_ROWS or table.sizes[0] < max(table.longest, 3) or any(map(is_value, table.row(0))):
        return False
    return not _recur(table, 1) and lists_neighbours(table.after(1))


def _is_title(table: Table, index: int, header_width: int) -> bool:
    row = table.row(index)
    return sum(map(bool, row)) < max(header_width, 2) or (_is_new(table, index) and not all(map(is_value, row)))


def _is_prose(row: list[str], table: Table) -> bool:
    """Tell whether the row is a title such as "Contacts of day 1" that was split at its spaces."""
    return (
        table.separator == " "
        and sum(map(is_value, row)) * 2 < len(row)
        and not is_value(row[0])
        and len(row) >= _TITLE_WORDS
    )


def _recur(table: Table, count: int) -> bool:
    """Tell whether any word of the first rows comes again below them."""
    end = table.rows.offsets[count]
    words = [code for code in table.rows.values[:end].tolist() if code and not is_value(table.cells[code])]
    return bool(_counts(table.after(count), words).any())


def _is_numeric(body: Table) -> bool:
    """Tell whether words would be out of place: the table has a column of numbers, or ragged rows of numbers."""

    def numeric(codes: Ints) -> bool:
        return all(map(is_value, body.distinct(codes[:_CELLS_TRIED])[0]))

    if (body.sizes == body.width).mean() < _EVEN_SHARE:
        return len(body) >= _FEWEST_ROWS and numeric(body.rows.values)
    return any(numeric(body.column(column)) for column in range(min(body.width, _COLUMNS_TRIED)))
