"""When each row took place: at an instant, or over a span that is cut into ticks."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hypermod.data import limits
from hypermod.data.clock import DAY
from hypermod.errors import InputError
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.cell_lists import is_timeset, timeset_lists
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.numbers import read_numbers
from hypermod.formats.tables.table import EMPTY, Table, table_of
from hypermod.formats.tables.times import read_days, read_times
from hypermod.support.arrays import Floats, Ints, offsets_of
from hypermod.support.text import shortened

_EXACT_TICKS = 2_000_000  # most rows that spans are cut into without being asked
_BIN_WIDTHS = (20, 60, 300, 3600, DAY, 7 * DAY, 30 * DAY, 365 * DAY)
_FILES_OFFERED = 2


class RowTimes(NamedTuple):
    rows: Ints | slice  # a row comes once for each of its times
    times: Floats


class _Spans(NamedTuple):
    starts: Floats
    ends: Floats | None = None
    closed: bool = False  # whether the end is the last instant, and not the first after it


def is_timed(layout: TableLayout) -> bool:
    return bool(layout.columns("time") or layout.columns("start"))


def read_row_times(layout: TableLayout, log: ReadLog) -> RowTimes:
    table = layout.body
    column = layout.use("start" if layout.columns("start") else "time") or 0
    rows: Ints | slice = slice(None)
    if any(map(is_timeset, table.distinct(table.column(column)[:1000])[0])):
        rows, spans = _timesets(layout, column, log)
    else:
        spans = _spans(layout, column, log)
    if table.origins is not None:
        spans = _across_files(spans, table, table.origins[rows], log)
    if spans.ends is not None:
        repeated, times = _ticks(spans.starts, spans.ends, spans.closed, table.name, log)
        return RowTimes(np.arange(len(table))[rows][repeated], times)
    width = log.options.bin_width
    if not width:
        return RowTimes(rows, spans.starts)
    log.tick = width
    log.notes.append(f"Times are rounded down to bins of {width:g} seconds.")
    return RowTimes(rows, _bins(spans.starts, width) * width)


def _spans(layout: TableLayout, column: int, log: ReadLog) -> _Spans:
    table = layout.body
    end = layout.use("end")
    if end is None:
        starts = _on_their_days(layout, read_times(table, column, log), log)
        duration = layout.use("duration") if layout.columns("start") else None
        if duration is None:
            return _Spans(starts)
        ends: Floats = starts + read_numbers(table, duration, "duration", log)
    elif layout.from_network or layout.format == "membership":
        starts, ends = _open_spans(layout, column, end, log)
    else:
        starts = _on_their_days(layout, read_times(table, column, log), log)
        ends = _on_their_days(layout, read_times(table, end, log), log)
    table.refuse(ends < starts, f"the {'contact' if layout.format == 'contacts' else 'row'} ends before it starts")
    instants = (starts == ends) & layout.from_network
    return _Spans(starts) if instants.all() else _Spans(starts, ends, closed=bool(instants.mean() > 0.05))


def _on_their_days(layout: TableLayout, times: Floats, log: ReadLog) -> Floats:
    if not layout.columns("day") or np.nanmax(times) > DAY:  # past one day, the times run on by themselves
        return times
    return times + read_days(layout.body, layout.use("day") or 0, log)


def _open_spans(layout: TableLayout, start: int, end: int, log: ReadLog) -> tuple[Floats, Floats]:
    """Spans in which a blank start or end means from the first time in the file, or to the last."""
    table = layout.body
    bounds = np.full((2, len(table)), np.nan)
    for bound, column in zip(bounds, (start, end), strict=True):
        given = table.column(column) != EMPTY
        if given.any():
            bound[given] = read_times(table.keep(given), column, log)
            bound[:] = _on_their_days(layout, bound, log)
    blank = np.isnan(bounds)
    table.refuse(blank.all(axis=0) & blank.all(), "the time is missing")
    if blank.any():
        log.notes.append(
            "A row without a start begins at the first time in the file, and one without an end lasts to the last."
        )
    return np.where(blank[0], np.nanmin(bounds), bounds[0]), np.where(blank[1], np.nanmax(bounds), bounds[1])


def _timesets(layout: TableLayout, column: int, log: ReadLog) -> tuple[Ints, _Spans]:
    table = layout.body
    cells = table.texts(column)
    table.refuse(np.array([bool(cell) and not is_timeset(cell) for cell in cells]), "the time cannot be read")
    lists = [timeset_lists(cell) for cell in cells]
    log.set_aside("rows with no time", sum(not one for one in lists))
    intervals = all(len(times) == 2 for one in lists for times in one) and "stamp" not in layout.name(column).lower()
    log.notes.append(f"Column {layout.title(column)} lists {'intervals' if intervals else 'instants'}, as Gephi does.")
    spans = [
        (row, [shortened(cells[row]), *("" if "inf" in time.lower() else time for time in span)])
        for row, one in enumerate(lists)
        for span in (one if intervals else ([time, time] for times in one for time in times))
    ]
    rows = np.array([row for row, _ in spans], dtype=np.int64)
    listed = table_of(table.name, ((int(table.lines[row]), span) for row, span in spans))
    own = replace(layout, body=listed, roles=["skip", "start", "end"], from_network=True, used=set())
    return rows, _spans(own, 1, log)


def _across_files(spans: _Spans, table: Table, origins: Ints, log: ReadLog) -> _Spans:
    """Logs whose times overlap may share a clock, or each start it again."""
    log.relevant.add("join")
    if log.options.join == "days":
        last = (spans.starts if spans.ends is None else spans.ends).max()
        shift = origins * float(np.ceil((last - spans.starts.min() + 1) / DAY) * DAY)
        log.notes.append("Each file is a day of its own, in the order of their names.")
        return spans._replace(starts=spans.starts + shift, ends=None if spans.ends is None else spans.ends + shift)
    bounds = np.flatnonzero(np.diff(origins, prepend=-1))
    firsts = np.sort(np.minimum.reduceat(spans.starts, bounds))
    lasts = np.sort(np.maximum.reduceat(spans.starts, bounds))
    overlap = (firsts[1:] < lasts[:-1]) | (firsts[1:] == firsts[:-1])
    if overlap.any() and not log.clock.dated and not log.options.join:
        raise log.unclear(
            table.name,
            "their times overlap, so they may be separate days, one recording, or separate studies",
            Alternative("Each file is a day", {"join": "days"}),
            Alternative("They share a clock", {"join": "clock"}),
            *(Alternative(f"Only {name}", {"file": name}) for name in table.files[:_FILES_OFFERED]),
        )
    return spans


def _bins(times: Floats, width: float) -> Floats:
    return np.floor(times / width + 1e-9)


def _ticks(starts: Floats, ends: Floats, closed: bool, name: str, log: ReadLog) -> tuple[Ints, Floats]:
    """Cut each span into ticks of a clock: the spans, repeated once a tick, and the ticks' times."""
    width = log.options.bin_width
    origin = 0.0
    if not width:  # the coarsest clock that all starts and ends fall on loses nothing
        origin = float(starts.min())
        milliseconds = np.rint(np.minimum(np.concatenate((starts, ends)) - origin, 1e15) * 1000).astype(np.int64)
        width = float(np.gcd.reduce(milliseconds)) / 1000 or 1
    first = _bins(starts - origin, width)
    beyond = _bins(ends - origin, width) + 1 if closed else -_bins(origin - ends, width)
    counts = np.maximum(beyond - first, 1)
    if not log.options.bin_width and counts.sum() > max(_EXACT_TICKS, 3 * len(starts)):
        enough = next((one for one in _BIN_WIDTHS if (ends - starts).sum() / one <= _EXACT_TICKS), _BIN_WIDTHS[-1])
        raise InputError(f"The starts and ends in {name} do not line up. {bin_advice(enough, log)}")
    limits.check(counts.sum(), limits.ROWS, f"rows, once its spans are cut into {width:g} seconds", name)
    log.tick = width
    reach = "to its end, included" if closed else "up to its end"
    log.notes.append(f"A row counts once for every {width:g} seconds from its start {reach}.")
    rows = np.repeat(np.arange(len(starts)), counts.astype(np.int64))
    return rows, origin + (first[rows] + np.arange(len(rows)) - offsets_of(counts)[rows]) * width


def bin_advice(width: int, log: ReadLog) -> str:
    log.offer(Alternative(f"Moments of {width:,} seconds", {"bin_width": width}))
    return f"Give the seconds that count as one moment with --bin-width, such as --bin-width {width}."
