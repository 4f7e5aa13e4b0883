"""Reads membership tables and visits, which have a person and a group a row, and perhaps times."""

from dataclasses import replace

import numpy as np

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.formats.doubts import alike_spellings
from hypermod.formats.guessing.roles import groups_separator
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.readers.moments import is_timed, read_row_times
from hypermod.formats.readers.people import kept, read_people, without_absences
from hypermod.formats.tables.cell_lists import members_in
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.table import EMPTY, pair_codes, table_of
from hypermod.formats.tables.times import is_value
from hypermod.support.arrays import Floats, Ints, Ragged
from hypermod.support.text import listed

_SHARED_TIMES = 0.8  # of the rows share their time with another of their group, if the times are those of meetings


def read_membership(layout: TableLayout, log: ReadLog) -> Meetings:
    people = read_people(_with_a_group_a_row(layout, log), log)
    people = without_absences(people, "rows of people who were absent", log)
    table = people.layout.body
    for column in layout.columns("group")[:1]:
        in_group = table.column(column) != EMPTY
        table.refuse(~in_group & (" " in table.separator), "the group is missing")
        log.set_aside("rows with no group", int((~in_group).sum()))
        people = kept(people, in_group)
    layout, ids, (members,) = people
    groups = _groups(layout, log)
    if not _uses_times(layout, groups, log):
        return _gathered(ids, groups, members, None, log)
    rows, times = read_row_times(layout, log)
    instants, moments = np.unique(times, return_inverse=True)
    keys, meetings = np.unique(moments * len(groups) + groups[rows], return_inverse=True)
    places = "".join(f" with the same {layout.name(column) or 'group'}" for column in layout.columns("group")[:1])
    log.notes.append(f"A group is those who are there at one time{places}.")
    return _gathered(ids, meetings, members[rows], instants[keys // len(groups)], log)


def _with_a_group_a_row(layout: TableLayout, log: ReadLog) -> TableLayout:
    """Split each row that lists a person's groups in one cell into a row for each group."""
    table = layout.body
    columns = layout.columns("group")
    separator = groups_separator(table, columns[0], layout.name(columns[0])) if len(columns) == 1 else None
    if not separator or layout.from_network or table.origins is not None:
        return layout
    column = columns[0]
    cells = table.texts(column)
    limits.check(sum(cell.count(separator) + 1 for cell in cells), limits.ROWS, "rows", table.name)
    log.notes.append(f"Column {layout.title(column)} lists several groups in a cell.")
    rows = (
        (line, [*(table.row(index) + [""] * column)[:column], group, *table.row(index)[column + 1 :]])
        for index, line in enumerate(table.lines.tolist())
        for group in members_in(cells[index], separator) or [""]
    )
    return replace(layout, body=table_of(table.name, rows))


def _gathered(ids: list[str], groups: Ints, members: Ints, times: Floats | None, log: ReadLog) -> Meetings:
    log.set_aside("repeated memberships", len(members) - _joint(groups, members).max() - 1)
    return Meetings(ids, Ragged.from_pairs(groups, members, int(groups.max()) + 1), times)


def _joint(first: Ints, second: Ints) -> Ints:
    """Number the distinct pairs of codes from 0."""
    return np.unique(pair_codes(first, second), return_inverse=True)[1]


def _groups(layout: TableLayout, log: ReadLog) -> Ints:
    """Number each row's group, which all the group columns name together."""
    table = layout.body
    if not layout.columns("group"):
        return np.zeros(len(table), dtype=np.int32)
    first, *others = layout.use_all("group")
    names, groups = table.ids(table.column(first))
    twins = alike_spellings(names)
    if twins:
        log.warnings.append(
            f"Some groups' names differ only in letter case or form, and count as different groups: {listed(twins, 4)}."
        )
    for column in others:
        groups = _joint(groups, table.ids(table.column(column))[1])
    if groups.max() + 1 > len(names):
        together = (
            f"A group is named by the columns {listed([layout.title(one) for one in (first, *others)])} together."
        )
        log.notes.append(together)
        if not log.options.columns:
            log.offer(
                Alternative("The columns name a group together", {"columns": layout.with_roles({})}),
                Alternative(
                    f"Only {layout.title(first)} does", {"columns": layout.with_roles(dict.fromkeys(others, "skip"))}
                ),
            )
    return groups


def _uses_times(layout: TableLayout, groups: Ints, log: ReadLog) -> bool:
    """Tell whether the times say when a group met. A lone time may only say when each member joined."""
    if not is_timed(layout):
        return False
    if log.options.columns or log.options.bin_width or layout.columns("end") or not layout.columns("group"):
        return True
    if layout.columns("start") and layout.columns("duration"):
        return True
    table = layout.body
    column = (layout.columns("start") or layout.columns("time"))[0]
    if not all(map(is_value, table.distinct(table.column(column))[0])):
        return False
    occasions = _joint(groups, table.column(column))
    if occasions.max() == groups.max() and not layout.columns("day"):
        return True
    shared = bool((np.bincount(occasions)[occasions] > 1).mean() >= _SHARED_TIMES) and not layout.columns("start")
    advice = log.offer(
        Alternative("A group is those there at one time", {"columns": layout.with_roles({})}),
        Alternative("A group is all who were ever in it", {"columns": layout.with_roles({column: "skip"})}),
    )
    reading = "Each time was read as a meeting of its own" if shared else "It was not used"
    log.warnings.append(f"Column {layout.title(column)} of {table.name} varies within a group. {reading}. {advice}")
    return shared
