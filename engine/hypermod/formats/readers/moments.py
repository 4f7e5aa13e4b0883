"""Reading when each row took place: at an instant, or over a span that is cut into ticks."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hypermod.data.clock import NIGHT
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.readers.days import across_files, after_restarts, on_their_days
from hypermod.formats.readers.spans import RowSpans, bin_numbers, cut_into_ticks
from hypermod.formats.tables.cell_lists import is_timeset, timeset_lists
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.table import table_of
from hypermod.formats.tables.times import read_durations, read_time_columns
from hypermod.support.arrays import Floats, Ints, run_starts
from hypermod.support.text import shortened

_SAMPLE = 1000  # rows that are searched for Gephi's lists of times
_SHARE_OF_INSTANTS = 0.05  # where more of a network's spans end as they start, the end must be part of a span
_LEAST_STEPS = 20  # distinct times; a smaller table is likely typed by hand, and its clock means nothing
_USUAL_STEPS = {20: "20 seconds", 60: "1 minute", 300: "5 minutes"}  # of wearable sensors and of Bluetooth scans


class RowTimes(NamedTuple):
    rows: Ints | slice  # a row comes once for each of its times
    times: Floats


def is_timed(layout: TableLayout) -> bool:
    return bool(layout.columns("time") or layout.columns("start"))


def read_row_times(layout: TableLayout, log: ReadLog) -> RowTimes:
    """Read the times of the rows in seconds, and set the log's clock and tick."""
    table = layout.body
    column = layout.use("start" if layout.columns("start") else "time") or 0
    rows: Ints | slice = slice(None)
    first_cells, _ = table.distinct(table.column(column)[:_SAMPLE])
    if any(map(is_timeset, first_cells)):
        rows, spans = _read_timesets(layout, column, log)
    else:
        spans = _read_spans(layout, column, log)
    as_written = spans.starts
    if isinstance(rows, slice):
        spans = after_restarts(on_their_days(spans, layout, log), layout, log)
    if table.origins is not None:
        spans = across_files(spans, table, table.origins[rows], log)
    _doubt_steps(as_written, table.name, log)
    if spans.ends is not None:
        repeated, times = cut_into_ticks(spans, table.name, log)
        return RowTimes(np.arange(len(table))[rows][repeated], times)
    width = log.options.bin_width
    if not width:
        return RowTimes(rows, spans.starts)
    log.tick = width
    log.notes.append(f"Times are rounded down to bins of {width:g} seconds.")
    return RowTimes(rows, bin_numbers(spans.starts, width) * width)


def _read_spans(layout: TableLayout, column: int, log: ReadLog) -> RowSpans:
    table = layout.body
    end = layout.use("end")
    duration = layout.use("duration") if end is None and layout.columns("start") else None
    beside = ["day"] * bool(layout.columns("day")) + ["duration"] * (duration is not None)
    if end is not None:
        may_be_open = layout.from_network or layout.format == "membership"
        bounds = read_time_columns(table, [column, end], log, beside, may_be_blank=may_be_open)
        starts, ends = _with_open_ends_filled(bounds, log)
    else:
        (starts,) = read_time_columns(table, [column], log, beside)
        if duration is None:
            return RowSpans(starts)
        ends = starts + read_durations(table, duration, log)
    table.refuse(ends < starts, f"the {'contact' if layout.format == 'contacts' else 'row'} ends before it starts")
    instants = (starts == ends) & layout.from_network
    if instants.all():
        return RowSpans(starts)
    closed = bool(instants.mean() > _SHARE_OF_INSTANTS)
    if layout.from_network:
        reading = "the last moment of its span" if closed else "the first moment after its span"
        log.notes.append(
            f"Each end was taken as {reading}, since {instants.sum():,} of {len(starts):,} spans end where they start."
        )
    return RowSpans(starts, ends, closed=closed)


def _with_open_ends_filled(bounds: Floats, log: ReadLog) -> tuple[Floats, Floats]:
    """Return the starts and the ends, with the first time in the file for a blank start and the last for an end."""
    if np.isnan(bounds).any():
        log.notes.append(
            "A row without a start begins at the first time in the file, and one without an end lasts to the last."
        )
    return np.nan_to_num(bounds[0], nan=float(np.nanmin(bounds))), np.nan_to_num(
        bounds[1], nan=float(np.nanmax(bounds))
    )


def _read_timesets(layout: TableLayout, column: int, log: ReadLog) -> tuple[Ints, RowSpans]:
    """Read a column in which Gephi lists each row's instants or intervals. Return the row of each, and its times."""
    table = layout.body
    cells = table.texts(column)
    table.refuse(np.array([bool(cell) and not is_timeset(cell) for cell in cells]), "the time cannot be read")
    timesets = [timeset_lists(cell) for cell in cells]
    log.set_aside("rows with no time", sum(not timeset for timeset in timesets))
    all_have_two = all(len(times) == 2 for timeset in timesets for times in timeset)
    are_intervals = all_have_two and "stamp" not in layout.name(column).lower()
    kind = "intervals" if are_intervals else "instants"
    log.notes.append(f"Column {layout.title(column)} lists {kind}, as Gephi does.")
    rows = []
    listed = []
    for row, timeset in enumerate(timesets):
        intervals = timeset if are_intervals else [[time, time] for times in timeset for time in times]
        for interval in intervals:
            bounds = ["" if "inf" in time.lower() else time for time in interval]
            rows.append(row)
            listed.append((int(table.lines[row]), [shortened(cells[row]), *bounds]))
    body = table_of(table.name, listed)
    as_spans = replace(layout, body=body, roles=["skip", "start", "end"], from_network=True, used=set())
    return np.array(rows, dtype=np.int64), _read_spans(as_spans, 1, log)


def _doubt_steps(times: Floats, name: str, log: ReadLog) -> None:
    """Suggest a time unit if the times count up by 1 with no gap as long as a night, as numbered steps do."""
    if log.options.time_unit or not log.times_are_counts:
        return
    instants = np.unique(times[run_starts(times)])
    gaps = np.diff(instants)
    if len(instants) < _LEAST_STEPS or (instants % 1).any() or np.median(gaps) != 1 or gaps.max() >= NIGHT:
        return
    log.offer(*(Alternative(f"A step is {words}", {"time_unit": unit}) for unit, words in _USUAL_STEPS.items()))
    log.warnings.append(
        f"The times in {name} count up by 1, from {instants[0]:,.0f} to {instants[-1]:,.0f}, so they may be steps. "
        "They were read as seconds. That leaves the groups right, but may make the clock and the durations wrong. "
        "Give the length of a step with --time-unit, such as --time-unit 20."
    )
