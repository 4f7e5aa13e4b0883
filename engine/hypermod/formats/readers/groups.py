"""Reads group lists, which have a group a row, with a cell for each member or one for all."""

import numpy as np

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.fillers import fillers_of_groups
from hypermod.formats.readers.moments import is_timed, read_row_times
from hypermod.formats.readers.pairs import row_weights
from hypermod.formats.readers.people import named_people, within_threshold
from hypermod.formats.tables.cell_lists import list_separator, members_in
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.table import EMPTY
from hypermod.support.arrays import Flags, Ints, Ragged, offsets_of


def read_groups(layout: TableLayout, log: ReadLog) -> Meetings:
    ids, groups = _members(layout)
    fillers = fillers_of_groups(ids, groups, log)
    if fillers.any():
        log.set_aside("cells that stand for nobody", int(fillers.sum()))
        groups = groups.keep_values(~fillers)
        used, values = np.unique(groups.values, return_inverse=True)
        ids = [ids[index] for index in used.tolist()]
        groups = Ragged(groups.offsets, values.astype(np.int32))
    whole = _without_errors(layout, log)
    kept = whole.copy()
    if whole.any():
        kept[whole] = within_threshold(layout.keep(whole), log)
    if not kept.any():
        raise InputError(f"{layout.body.name} has no group of two or more people: every row was set aside.")
    layout = layout.keep(kept)
    groups = groups.keep_rows(kept)
    if not is_timed(layout):
        return Meetings(ids, groups, None, row_weights(layout, log))
    rows, times = read_row_times(layout, log)
    has_weights = layout.columns("weight") or not layout.used.intersection(layout.columns("duration"))
    weights = row_weights(layout, log) if has_weights else None
    repeated = _rows_of(groups, np.arange(groups.height)[rows])
    return Meetings(ids, repeated, times, None if weights is None else weights[rows])


def _members(layout: TableLayout) -> tuple[list[str], Ragged]:
    table = layout.body
    if layout.columns("members"):
        return _members_of_cells(layout)
    if layout.columns("prefix"):
        ids, places = named_people(layout)
        groups = Ragged.from_matrix(places.T)
        return ids, groups.keep_values(np.array([bool(one) for one in ids])[groups.values])
    keep = table.rows.values != EMPTY
    if layout.roles is not None:
        columns = layout.use_all("person")
        if layout.roles[-1] == "person":  # a header need not name every member of the longest group
            columns += range(len(layout.roles), table.longest)
            layout.used.update(columns)
        keep &= np.isin(table.cell_columns(), columns)
    members = table.rows.keep_values(keep)
    ids, values = table.ids(members.values)
    return ids, Ragged(members.offsets, values)


def _members_of_cells(layout: TableLayout) -> tuple[list[str], Ragged]:
    table = layout.body
    groups: list[list[str]] = [[] for _ in range(len(table))]
    for column in layout.use_all("person"):
        for group, cell in zip(groups, table.texts(column), strict=True):
            group += [cell] if cell else []
    for column in layout.use_all("members"):
        cells = table.texts(column)
        separator = list_separator(cells) or ","
        limits.check(sum(cell.count(separator) for cell in cells), limits.CELLS, "members", table.name)
        for group, cell in zip(groups, cells, strict=True):
            group += members_in(cell, separator)
    meetings = Meetings.from_groups(groups)
    return list(meetings.ids), meetings.groups


def _without_errors(layout: TableLayout, log: ReadLog) -> Flags:
    """Flag the rows with no spreadsheet error for a member. The others must not pass for smaller groups."""
    table = layout.body
    lines = [
        line for line, columns in table.errors.items() if layout.roles is None or layout.used.intersection(columns)
    ]
    damaged = np.isin(table.lines, lines)
    log.set_aside("rows with an error for a member", int(damaged.sum()))
    return ~damaged


def _rows_of(groups: Ragged, rows: Ints) -> Ragged:
    sizes = groups.sizes[rows]
    offsets = offsets_of(sizes)
    limits.check(int(offsets[-1]), limits.CELLS, "places in groups")
    places = np.repeat(groups.offsets[rows] - offsets[:-1], sizes) + np.arange(offsets[-1])
    return Ragged(offsets, groups.values[places])
