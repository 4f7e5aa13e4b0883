"""Points out columns with unknown names whose values suggest that they should shape the groups."""

import numpy as np

from hypermod.formats.guessing.absurd import offer_roles
from hypermod.formats.log import ReadLog
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.times import is_value, is_written_time
from hypermod.support.arrays import Ints
from hypermod.support.text import listed

_SAMPLE = 20_000  # rows
_MOST_COLUMNS = 50
_COUNTER_SHARE = 0.8  # a column with a new value in more of its rows tells any rows apart, and so means nothing


def check_other_columns(layout: TableLayout, log: ReadLog) -> None:
    """Warn where a table without times has a column that may be its time, or part of a group's or a person's name."""
    if layout.format not in ("pairs", "membership") or layout.columns("time") or layout.columns("end"):
        return
    top = layout.body.between(0, min(len(layout.body), _SAMPLE))
    others = [
        column
        for column, role in enumerate((layout.roles or [])[:_MOST_COLUMNS])
        if role in ("skip", "label", "start") and layout.name(column) and top.column(column).all()
    ]
    cells = {column: top.distinct(top.column(column))[0] for column in others}
    dated = [column for column in others if len(cells[column]) > 1 and all(map(is_written_time, cells[column]))]
    if len(dated) == 2:
        span = {dated[0]: "start", dated[1]: "end"}
        _warn(layout, dated, "say when each row starts and ends", {"They are a start and an end": span}, log)
        return
    named = [top.column(column) for column in layout.columns("person") + layout.columns("group")]
    repeats = len(top) - _distinct_rows(named)
    for column in others:
        repeats_left = len(top) - _distinct_rows([*named, top.column(column)])
        explains_most_repeats = 2 * repeats_left < repeats
        if not explains_most_repeats or len(cells[column]) > _COUNTER_SHARE * len(top) or layout.columns("start"):
            continue
        if layout.format == "membership":
            readings = {"It is part of the group": {column: "group"}, "It is part of the id": {column: "prefix"}}
            _warn(layout, [column], "tell apart groups or people of the same name", readings, log)
            return
        if all(map(is_value, cells[column])):
            _warn(layout, [column], "be the time", {"It is the time": {column: "time"}}, log)
            return


def _distinct_rows(columns: list[Ints]) -> int:
    return len(np.unique(np.column_stack(columns), axis=0))


def _warn(
    layout: TableLayout, columns: list[int], doubt: str, readings: dict[str, dict[int, str]], log: ReadLog
) -> None:
    advice = offer_roles(layout, readings, log)
    names = listed([layout.title(column) for column in columns])
    log.warnings.append(f"In {layout.body.name}, {names} may {doubt}, but did not shape the groups. {advice}")
