"""Keeping days apart where times start again: by a column of days, by the files, or by the order of the rows."""

import re

import numpy as np

from hypermod.data.clock import DAY, WEEK
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.readers.spans import RowSpans
from hypermod.formats.tables.compact_times import expanded_dates
from hypermod.formats.tables.dates import DATE, read_dates
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.numbers import read_numbers
from hypermod.formats.tables.table import Table
from hypermod.formats.tables.times import WEEKDAYS
from hypermod.support.arrays import Flags, Floats, Ints, run_starts
from hypermod.support.text import natural_key

_FILES_OFFERED = 2
_WEEK_COLUMN = re.compile(r"(week|wk)[ _.]?(no|nr|num|number)?", re.IGNORECASE)
_ROWS_PER_STEP_BACK = 20  # rows that go back in time more often than this are not in time order
_LEAST_ROWS_OF_A_DAY = 3
_LEAST_ROWS_OF_A_PERSON = 2  # on average; with fewer, people's rows stand together by chance
_ROWS_OF_A_BLOCK = 10  # runs of one weekday that are this long on average do not come from shuffling


def on_their_days(spans: RowSpans, layout: TableLayout, log: ReadLog) -> RowSpans:
    """Add each row's day to its times, if the table has a column of days and the times do not run on by themselves."""
    if not layout.columns("day") or log.clock.dated:
        return spans
    exceeds_a_day = spans.starts.max() > DAY
    if exceeds_a_day and not _days_share_times(spans.starts, layout.body.column(layout.columns("day")[0])):
        return spans
    day_starts = _read_days(layout, spans.starts, log)
    if exceeds_a_day:
        log.relevant.add("time_unit")
        log.warnings.append(
            f"The times in {layout.body.name} start again each day, but run past 24 hours. The days were kept apart, "
            "but the clock is wrong. Give the seconds that 1 stands for with --time-unit."
        )
        day_starts = day_starts * (_whole_days(spans) / DAY)
    return spans.shifted(day_starts)


def _days_share_times(times: Floats, days: Ints) -> bool:
    """Tell whether times recur on different days. Neighbouring days may share the one time at which they meet."""
    order = np.lexsort((days, times))
    is_new_time = run_starts(times[order])
    shared = (run_starts(days[order]) & ~is_new_time).sum()
    steps_to_another_day = run_starts(days[order]).sum()
    return bool(shared and (steps_to_another_day > len(np.unique(days)) or is_new_time.sum() == 1))


def _whole_days(spans: RowSpans) -> float:
    """Return the seconds of as many whole days as it takes to hold all the spans."""
    return float((spans.last - spans.starts.min()) // DAY + 1) * DAY


def _read_days(layout: TableLayout, times: Floats, log: ReadLog) -> Floats:
    """Read a column of dates, weekdays or day numbers as the time at which each row's day begins."""
    table = layout.body
    column = layout.use("day") or 0
    texts, places = table.distinct(table.column(column))
    dates = texts if DATE.match(texts[places[0]]) else expanded_dates(texts)
    if dates:
        day_starts = read_dates(dates, table.name, log)[places]
        table.refuse(np.isnan(day_starts), "the date is missing or cannot be read")
        return day_starts
    weeks = _read_weeks(layout, log)
    if all(text[:3].lower() in WEEKDAYS for text in texts):
        days = _weekday_numbers(texts)[places]
        if weeks is None:
            weeks = _weeks_by_order(days, times, layout, log)
    else:
        days = read_numbers(table, column, "day", log)
        if weeks is None or np.ptp(days) >= len(WEEKDAYS):  # these days are counted through the weeks
            weeks = np.zeros(len(days))
    days = days + weeks * len(WEEKDAYS)
    return np.asarray((days - days.min()) * DAY)


def _read_weeks(layout: TableLayout, log: ReadLog) -> Floats | None:
    """Number the weeks, if a column that has no other role is headed "week"."""
    table = layout.body
    for column in layout.columns("skip"):
        if _WEEK_COLUMN.fullmatch(layout.name(column)) and not log.options.columns:
            texts, places = table.distinct(table.column(column))
            log.notes.append(f"Column {layout.title(column)} tells the weeks apart.")
            layout.used.add(column)
            if all(text.isdecimal() for text in texts):
                return np.array(texts, dtype=float)[places]
            ranks = {text: rank for rank, text in enumerate(sorted(texts, key=natural_key))}
            return np.array([ranks[text] for text in texts], dtype=float)[places]
    return None


def _weekday_numbers(texts: list[str]) -> Floats:
    """Number the weekdays from Monday. Where they carry numbers, "Mon 11" is a week after "Mon 4"."""
    days = [(WEEKDAYS.index(text[:3].lower()), tuple(map(int, re.findall(r"\d+", text)))) for text in texts]
    numbers = {day: [numbers for other, numbers in sorted(set(days)) if other == day] for day in range(len(WEEKDAYS))}
    return np.array([day + len(WEEKDAYS) * numbers[day].index(number) for day, number in days], dtype=float)


def _weeks_by_order(days: Floats, times: Floats, layout: TableLayout, log: ReadLog) -> Floats:
    """Number the weeks by the order of the rows: a new one begins where the weekday goes back."""
    table = layout.body
    one_week = np.zeros(len(days))
    if days.max() >= len(WEEKDAYS):  # the cells tell the weeks apart
        return one_week
    files = np.zeros(len(days), dtype=np.int32) if table.origins is None else table.origins
    is_new_file = run_starts(files)
    is_new_week = (np.diff(days, prepend=0) < 0) | _restarts(days * DAY + times)
    is_new_week &= ~is_new_file
    weeks = np.cumsum(is_new_week).astype(float)
    weeks -= np.maximum.accumulate(weeks * is_new_file)
    is_new_day = run_starts(files, weeks, days)
    day_count = int(is_new_day.sum())
    if day_count == len(np.unique(files[is_new_day].astype(float) * len(WEEKDAYS) + days[is_new_day])):
        # No weekday comes twice. Thursday to Tuesday runs over a weekend, but Fri, Mon, Thu, Tue is the alphabet.
        return weeks if np.ptp(days + weeks * len(WEEKDAYS)) * DAY < WEEK else one_week
    log.relevant.add("join")
    steps_back = ((np.diff(times, prepend=0) < 0) & ~is_new_day).sum()
    is_in_order = steps_back == 0 or len(days) >= _ROWS_OF_A_BLOCK * day_count
    several = is_in_order and not _is_sorted_by_person(layout)
    if log.options.join == "days" or (log.options.join and table.origins is None):
        several = log.options.join == "days"
    reading = "a new week was begun each time that the weekday goes back" if several else "all were put in one week"
    if log.options.join:
        log.notes.append(f"A weekday comes again after other rows, and {reading}.")
    else:
        advice = log.offer(
            Alternative("A weekday that comes again is a week later", {"join": "days"}),
            Alternative("All rows are of one week", {"join": "clock"}),
        )
        log.warnings.append(f"In {table.name} a weekday comes again after other rows, and {reading}. {advice}")
    return weeks if several else one_week


def _is_sorted_by_person(layout: TableLayout) -> bool:
    """Tell whether the rows of each person, or of each group, stand together, so that their order says nothing."""
    for column in layout.columns("person") + layout.columns("group"):
        codes = layout.body.column(column)
        runs = int(run_starts(codes).sum())
        if 1 < runs <= len(codes) / _LEAST_ROWS_OF_A_PERSON and runs == len(np.unique(codes)):
            return True
    return False


def _restarts(times: Floats) -> Flags:
    """Flag the rows at which a log in time order jumps back by more than half of the time that it had covered."""
    restarts = np.zeros(len(times), dtype=bool)
    steps_back = np.flatnonzero(np.diff(times) < 0) + 1
    if len(steps_back) > max(1, len(times) // _ROWS_PER_STEP_BACK):
        return restarts
    first = 0
    for row in steps_back.tolist():
        is_far = times[row] < (times[first] + times[row - 1]) / 2
        has_room = min(row - first, len(times) - row) >= _LEAST_ROWS_OF_A_DAY
        if is_far and has_room and times[row + 1] < times[row - 1]:  # one stray row is no restart
            restarts[row] = True
            first = row
    return restarts


def after_restarts(spans: RowSpans, layout: TableLayout, log: ReadLog) -> RowSpans:
    """Doubt a log whose time runs backwards, and begin a new day at each such row if the user says so."""
    table = layout.body
    if log.clock.dated or layout.from_network or table.origins is not None or "join" in log.relevant:
        return spans
    restarts = _restarts(spans.starts)
    if not restarts.any() or _is_sorted_by_person(layout):
        return spans
    log.relevant.add("join")
    if log.options.join == "days":
        log.notes.append("A new day begins at each row where the time goes back.")
        return spans.shifted(np.cumsum(restarts) * _whole_days(spans))
    if not log.options.join:
        advice = log.offer(
            Alternative("A new day begins there", {"join": "days"}),
            Alternative("The rows share a clock", {"join": "clock"}),
        )
        log.warnings.append(
            f"Time runs backwards at line {table.lines[restarts.argmax()]} of {table.name}. The rows were read as "
            f"sharing a clock, which mixes up the groups if a new day begins there. {advice}"
        )
    return spans


def across_files(spans: RowSpans, table: Table, files: Ints, log: ReadLog) -> RowSpans:
    """Put logs whose times overlap on one clock or on a day each, as the user says. `files` has each row's file."""
    log.relevant.add("join")
    if log.options.join == "days":
        log.notes.append("Each file is a day of its own, in the order of their names.")
        return spans.shifted(files * _whole_days(spans))
    first_rows = np.flatnonzero(run_starts(files))
    firsts = np.sort(np.minimum.reduceat(spans.starts, first_rows))
    lasts = np.sort(np.maximum.reduceat(spans.starts, first_rows))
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
