"""Finding where a table's rows begin: below a title, a header, both or neither."""

import re
from collections.abc import Callable

import numpy as np

from hypermod.errors import InputError
from hypermod.formats.guessing.names import names_many_groups, names_many_people, role_of, roles_of
from hypermod.formats.tables.layout import Header
from hypermod.formats.tables.table import Table
from hypermod.formats.tables.times import is_value
from hypermod.support.arrays import Ints

_TOP = 20  # rows in which a header is looked for


def names_data_columns(cells: list[str]) -> bool:
    roles = sum(role != "skip" for role in roles_of(cells[:200]))
    lists = any(names_many_people(cell) or names_many_groups(cell) for cell in cells[:200])
    named = roles >= min(2, len(cells)) or (roles == 1 and lists)
    return named and not any(map(is_value, cells))


def split_header(
    table: Table, has_header: bool | None, is_header: Callable[[list[str]], bool] = names_data_columns
) -> tuple[Header, Table, int]:
    """The header if there is one, the rows below it, and how many rows of title were passed over."""
    if has_header is False:
        return None, table, 0
    top = [table.row(index) for index in range(min(_TOP, len(table)))]
    width = table.after(min(_TOP, len(table) // 2)).width
    start = next((index for index in range(len(top)) if _is_named(table, index, is_header)), None)
    if start is not None and all(_is_title(table, index, len(top[start])) for index in range(start)):
        return _fitted(top[start], table, start)
    for _, cells in reversed(table.comments):
        if sum(map(bool, cells)) > 1 and len(cells) in (width, int(table.longest)) and is_header(cells):
            return list(cells), table, 0

    if len(table) > 2 and (_numbers_its_columns(table) or _counts_from_zero(table)):
        return _fitted(top[0], table, 0)

    # Names that are not the usual ones still show, as words above numbers.
    words = next((index for index, row in enumerate(top) if any(map(is_value, row)) and not _is_prose(row, table)), 0)
    if words and not _recur(table, words) and _is_numeric(table.after(words)):
        if abs(len(top[words - 1]) - width) <= 1 < len(top[words - 1]) and not any(map(is_value, top[words - 1])):
            return _fitted(top[words - 1], table, words - 1)
        return None, table.after(words), words
    title = next((index for index, row in enumerate(top) if len(row) > 1), 0)
    return _fitted(top[title], table, title) if has_header else (None, table.after(title), title)


def _fitted(header: list[str], table: Table, index: int) -> tuple[Header, Table, int]:
    if index + 1 == len(table):
        raise InputError(f"{table.name} has a header but no rows.")
    body = table.after(index + 1)
    if (body.sizes == len(header) + 1).all():
        first, _ = body.distinct(body.column(0))
        if len(first) == len(body) and all(map(str.isdigit, first)) and max(map(int, first)) <= len(body):
            header = ["", *header]  # R leaves its row numbers without a name or a separator
    return header, body, index


def _is_named(table: Table, index: int, is_header: Callable[[list[str]], bool]) -> bool:
    row = table.row(index)
    if len(row) == 1 and table.longest > 1 and (index + 1 < len(table) and is_header(table.row(index + 1))):
        return False  # a title of one word
    if len(row) == 1 and role_of(row[0]) != "person":
        return False
    if not is_header(row) or _is_like_the_rest(table, index):
        return False
    return _is_new(table, index) or _repeats_whole(table, index)


def _is_like_the_rest(table: Table, index: int) -> bool:
    """Whether the row is like "P1, P2" above "P3, P4": ids, though they could name columns."""
    row = table.row(index)
    cells = {cell for one in range(min(_TOP, len(table))) for cell in table.row(one)}
    stem = row[0].rstrip("0123456789")
    if len(table) < 2 or not all(cell.startswith(stem) and cell[len(stem) :].isdigit() for cell in cells):
        return False
    in_order = row == [f"{stem}{number + 1}" for number in range(len(row))]
    return not in_order or f"{stem}{len(row) + 1}" in cells


def is_placeholder(header: list[str]) -> bool:
    """Whether the names only count the columns, as pandas and R do for columns that have none."""
    return all(re.fullmatch(r"[VX]?\d+|", name) for name in header)


def _counts_from_zero(table: Table) -> bool:
    """Whether the first row is pandas' "0,1,2": after an unnamed index, or above rows that have no small numbers."""
    row = table.row(0)
    indexed = not row[0]
    if row[indexed:] != [str(number) for number in range(table.longest - indexed)]:
        return False
    if indexed:
        return True
    cells, _ = table.distinct(table.after(1).rows.values)
    return len(table) >= _TOP and not {str(number) for number in range(10)}.intersection(cells)


def _is_new(table: Table, index: int) -> bool:
    """Whether most of the row's words never come again, as people's ids would."""
    row = table.rows.row(index)
    codes = [code for code in set(row.tolist()) if code and not is_value(table.cells[code])]
    again = _counts(table, codes) > np.bincount(row)[codes]
    return bool(again.sum() * 2 < max(len(codes), 1))


def _repeats_whole(table: Table, index: int) -> bool:
    """Whether a header comes again as it is, as where two files were joined. Its second copy is then a bad row."""
    row = table.rows.row(index)
    copies = np.all([table.column(place) == code for place, code in enumerate(row[:50])], axis=0).sum()
    return bool((_counts(table, row[row > 0].tolist()) == copies).all())


def _counts(table: Table, codes: list[int]) -> Ints:
    """How often each of a few cells occurs."""
    wanted = np.zeros(len(table.cells), dtype=bool)
    wanted[codes] = True
    values = table.rows.values
    return np.bincount(values[wanted[values]], minlength=len(wanted))[codes]


def _numbers_its_columns(table: Table) -> bool:
    """Whether the first row is like "hero1, hero2", and the ids below it are not."""
    row = table.row(0)
    stem = re.sub(r"\d+$", "", row[-1])
    numbers = [cell.removeprefix(stem) for cell in row if cell.startswith(stem)]
    if len(stem) < 3 or len(numbers) < 2 or numbers != [str(number + 1) for number in range(len(numbers))]:
        return False
    return _is_new(table, 0) and sum(cell.startswith(stem) for cell in table.cells) == len(numbers)


def _is_title(table: Table, index: int, header_width: int) -> bool:
    row = table.row(index)
    return sum(map(bool, row)) < max(header_width, 2) or (_is_new(table, index) and not all(map(is_value, row)))


def _is_prose(row: list[str], table: Table) -> bool:
    """A title such as "Contacts of day 1", cut into words along with the rest."""
    return table.separator == " " and sum(map(is_value, row)) * 2 < len(row) and not is_value(row[0]) and len(row) > 3


def _recur(table: Table, count: int) -> bool:
    """Whether any word of the first rows comes again below them."""
    end = table.rows.offsets[count]
    words = [code for code in table.rows.values[:end].tolist() if code and not is_value(table.cells[code])]
    return bool(_counts(table.after(count), words).any())


def _is_numeric(body: Table) -> bool:
    """Whether words would be out of place: it has a column of numbers, or ragged rows of nothing else."""

    def numeric(codes: Ints) -> bool:
        return all(map(is_value, body.distinct(codes[:500])[0]))

    if (body.sizes == body.width).mean() < 0.9:
        return len(body) >= 5 and numeric(body.rows.values)
    return any(numeric(body.column(column)) for column in range(min(body.width, 10)))
