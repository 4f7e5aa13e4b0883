"""Reads incidence and adjacency matrices, from a table or from an array."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.guessing.matrices import TOTAL, name_key, people_in_rows
from hypermod.formats.guessing.names import plain_name
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.own_labels import read_own_labels
from hypermod.formats.readers.people import named_people
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.marks import mark_values
from hypermod.formats.tables.table import whole
from hypermod.formats.tables.times import is_written_time, times_if_clear
from hypermod.support.arrays import Floats, Ints, Ragged
from hypermod.support.text import listed

_COLUMNS_SUMMED = 50


class _Entries(NamedTuple):
    """The cells of a matrix that are not 0."""

    rows: Ints
    columns: Ints
    values: Floats


def read_incidence(layout: TableLayout, log: ReadLog) -> Meetings:
    layout = _without_totals(layout, log)
    table = layout.body
    entries = _table_entries(layout, log)
    across = _column_names(layout)
    by_rows = bool(layout.columns("person"))
    if not by_rows and not layout.columns("group"):
        by_rows = people_in_rows(table.name, None, log)
    if not by_rows:
        key = layout.use("group")
        down = [""] * len(table) if key is None else table.texts(key)
        _check_distinct(across, table.name)
        return _incidence(across, entries.columns, entries.rows, down, entries.values, "column", log)
    ids, places = _row_people(layout)
    read_own_labels(layout, ids, places[None, :], log)
    if len(ids) < len(places):
        twice = [ids[index] for index in np.flatnonzero(np.bincount(places) > 1).tolist()]
        log.warnings.append(f"{table.name} has more than one row for {listed(twice)}. Each counts as one person.")
    return _incidence(ids, places[entries.rows], entries.columns, across, entries.values, "row", log)


def read_adjacency(layout: TableLayout, log: ReadLog) -> Meetings:
    table = layout.body
    entries = _table_entries(layout, log)
    across = _column_names(layout)
    down = [whole(name) for name in table.texts(layout.use("person") or 0)] if layout.columns("person") else across
    if len(down) != len(across) or len(down) != len(table):
        raise InputError(f"An adjacency matrix is square, but {table.name} is {len(table):,} by {len(across):,}.")
    _check_distinct(down, table.name)
    place = {name_key(name): index for index, name in enumerate(down)}
    keys = [name_key(name) for name in across]
    if place.keys() == set(keys) and len(place) == len(down):  # the columns may be in another order
        entries = entries._replace(columns=np.array([place[key] for key in keys])[entries.columns])
    return _adjacency(down, entries, log)


def read_array(name: str, matrix: Any, first_id: int, adjacency: bool, log: ReadLog) -> Meetings:
    """Read a SciPy matrix in coordinate form, and number its people from `first_id`."""
    limits.check(max(matrix.shape), limits.ROWS, "rows", name)
    matrix = matrix.astype(np.float64)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    if not (np.isfinite(matrix.data) & (matrix.data > 0)).all():
        raise InputError(f"{name} has entries that are negative or not finite, so it does not say who met.")
    height, width = matrix.shape
    if adjacency and height != width:
        raise InputError(f"An adjacency matrix is square, but {name} is {height:,} by {width:,}.")
    log.layout = "adjacency" if adjacency else "incidence"
    by_rows = adjacency or people_in_rows(name, "rows", log)
    people = matrix.row if by_rows else matrix.col
    others = matrix.col if by_rows else matrix.row
    numbers = np.union1d(people, others) if adjacency else np.unique(people)
    log.set_aside("people in no group", (height if by_rows else width) - len(numbers))
    ids = [str(number + first_id) for number in numbers.tolist()]
    places = np.searchsorted(numbers, people)
    if adjacency:
        return _adjacency(ids, _Entries(places, np.searchsorted(numbers, others), matrix.data), log)
    names = [""] * (width if by_rows else height)
    return _incidence(ids, places, others, names, matrix.data, "row" if by_rows else "column", log)


def _incidence(
    ids: list[str], people: Ints, groups: Ints, names: Sequence[str], values: Floats, side: str, log: ReadLog
) -> Meetings:
    log.notes.append(f"Each {side} is a person, and each {'column' if side == 'row' else 'row'} a group.")
    if (values != 1).any():
        log.notes.append("Any number above 0 counts as present.")
    times = times_if_clear("The matrix", list(names), log) if all(map(is_written_time, names)) else None
    return Meetings(ids, Ragged.from_pairs(groups, people.astype(np.int32), len(names)), times)


def _adjacency(ids: list[str], entries: _Entries, log: ReadLog) -> Meetings:
    rows, columns, values = entries
    log.set_aside("self-contacts", int((rows == columns).sum()))
    forward = np.lexsort((columns, rows))
    backward = np.lexsort((rows, columns))
    mirrored = (rows[forward] == columns[backward]).all() and (columns[forward] == rows[backward]).all()
    if mirrored and np.allclose(values[forward], values[backward], atol=0):
        keep = rows < columns
        log.notes.append("The matrix is symmetric, and a cell is the weight of a pair.")
    else:
        keep = rows != columns
        log.notes.append("The matrix is not symmetric, so the weight of a pair is the sum of its two cells.")
    pairs = np.column_stack((rows[keep], columns[keep])).astype(np.int32)
    meetings = Meetings(ids, Ragged.from_matrix(pairs), None, values[keep])
    log.relevant.add("threshold")
    if log.options.threshold is None:
        return meetings
    strong = values[keep] >= log.options.threshold
    log.notes.append(f"Only cells of at least {log.options.threshold:g} count.")
    log.set_aside("cells past the threshold", int((~strong).sum()))
    return meetings.keep(strong)


def _table_entries(layout: TableLayout, log: ReadLog) -> _Entries:
    table = layout.body
    place = np.full(max(table.longest, len(layout.roles or ())), -1)
    columns = layout.use_all("matrix")
    place[columns] = np.arange(len(columns))
    places = place[table.cell_columns()]
    within = places >= 0
    texts, codes = table.distinct(table.rows.values[within])
    values = mark_values(texts, log.options.decimal)[codes]
    rows = table.rows.owners()[within]
    bad = ~(values >= 0)
    if bad.any():
        cause = f"{texts[codes[bad.argmax()]][:40]!r} is neither a number from 0 up nor a mark such as x"
        table.refuse(np.isin(np.arange(len(table)), rows[bad]), cause)
    return _Entries(rows[values > 0], places[within][values > 0], values[values > 0])


def _without_totals(layout: TableLayout, log: ReadLog) -> TableLayout:
    table = layout.body
    named_so = any(TOTAL.fullmatch(plain_name(cell)) for cell in table.row(len(table) - 1)[:3])
    if len(table) < 2 or not (named_so or _ends_with_sums(layout)):
        return layout
    log.set_aside("rows of totals", 1)
    return replace(layout, body=table.between(0, len(table) - 1))


def _ends_with_sums(layout: TableLayout) -> bool:
    """Tell whether the last row counts the marks above it, whatever it is called."""
    table = layout.body
    values = mark_values(list(table.cells))
    columns = [values[table.column(column)] for column in layout.columns("matrix")[:_COLUMNS_SUMMED]]
    if not any(column[-1] > 1 for column in columns):
        return False
    return all(column[-1] == (column[:-1] == 1).sum() and (column[:-1] <= 1).all() for column in columns)


def _column_names(layout: TableLayout) -> list[str]:
    return [whole(layout.name(column)) or str(place) for place, column in enumerate(layout.columns("matrix"), 1)]


def _row_people(layout: TableLayout) -> tuple[list[str], Ints]:
    table = layout.body
    if not layout.columns("person"):
        return [str(number + 1) for number in range(len(table))], np.arange(len(table))
    if len(layout.columns("person")) > 1:
        raise InputError("A matrix has at most one person column.")
    ids, (places,) = named_people(layout)
    table.refuse(np.array([not one for one in ids])[places], "a person's id is missing")
    return ids, places


def _check_distinct(ids: list[str], name: str) -> None:
    twice = [one for one, count in Counter(ids).items() if count > 1]
    if twice or "" in ids:
        raise InputError(
            f"{name} must name each person once, but it has {f'{listed(twice)} twice' if any(twice) else 'a blank id'}."
        )
