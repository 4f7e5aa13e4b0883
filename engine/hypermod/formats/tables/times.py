"""Reading times as people write them: seconds, steps, Unix time, times of day and dates."""

import re
from collections.abc import Collection, Sequence

import numpy as np

from hypermod.data.clock import DAY, HOUR, Clock
from hypermod.errors import InputError
from hypermod.formats.log import ReadLog
from hypermod.formats.tables.compact_times import expanded_dates, expanded_times_of_day
from hypermod.formats.tables.dates import DATE, read_dates
from hypermod.formats.tables.numbers import NUMBER, read_numbers
from hypermod.formats.tables.table import EMPTY, Table, table_of
from hypermod.support.arrays import Floats, Ints
from hypermod.support.text import shortened

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
UNIX_FROM = 1e8  # 1973; a recording that counts from its own start does not reach this
_UNIX_UNTIL = 4.2e9  # 2103
_LEAST_COMPACT_DATE = 19_000_101
_FINER_THAN_SECONDS = 1e11  # Unix time that is this large counts milliseconds or less
_LARGEST_NUMBER = 1e20  # Unix time in nanoseconds stays below it
_LATEST = 1e15  # seconds; beyond it a float no longer holds a whole second's parts
_TIME_OF_DAY = re.compile(r"(\d{1,3})[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?", re.IGNORECASE)
_SAMPLE = 20  # rows that show whether a column has numbers or written times
_SERIAL_OF_1970 = 25_569  # a spreadsheet counts days from 1900
_SERIALS_FROM, _SERIALS_UNTIL = 30_000, 60_000  # 1982 to 2064
_LONGEST_SERIAL_SPAN = 400  # days; numbers that are spread wider are more likely seconds of a day


def is_written_time(text: str) -> bool:
    """Tell whether the text is a date or a time of day, and not a bare number."""
    return bool(_TIME_OF_DAY.fullmatch(text) or DATE.match(text))


def is_value(cell: str) -> bool:
    """Tell whether the cell is a number, a date or a time of day."""
    return bool(NUMBER.fullmatch(cell)) or is_written_time(cell)


def times_if_clear(name: str, texts: list[str], log: ReadLog) -> Floats | None:
    """Return the texts as times if all can be read, and otherwise None. This is for times that no group depends on."""
    if not texts or not all(map(is_value, set(texts))):
        return None
    try:
        return read_times(table_of(name, ((line, [text]) for line, text in enumerate(texts, 1))), 0, log)
    except InputError as error:
        log.warnings.append(f"The times were not used. {error}")
        return None


def read_times(table: Table, column: int, log: ReadLog) -> Floats:
    """Read a column of times as seconds, and set the log's clock."""
    return np.asarray(read_time_columns(table, [column], log)[0])


def read_time_columns(
    table: Table, columns: Sequence[int], log: ReadLog, beside: Collection[str] = (), *, may_be_blank: bool = False
) -> Floats:
    """Read columns of times, such as starts and ends, by one rule, and set the log's clock.

    Return a row of seconds for each column, with NaN for a blank. `beside` names the roles of the other columns.
    """
    codes = np.stack([table.column(column) for column in columns])
    given = codes != EMPTY
    table.refuse(~given.all(axis=0) & (not may_be_blank or not given.any()), "the time is missing or not a number")
    texts, places = table.distinct(codes[given])
    written = texts if _are_written(texts, places) else _expanded(texts, beside, log)
    times = np.full(codes.shape, np.nan)
    if written is None:
        for numbers, rows, column in zip(times, given, columns, strict=True):
            numbers[rows] = read_numbers(table.keep(rows), column, "time", log) if rows.any() else []
        written = _expanded_numbers(times[given], places, beside, log)
    if written is None:
        return _as_seconds(times, "duration" in beside, log)
    times[given] = _read_written(written, table.name, log)[places]
    table.refuse((np.isnan(times) & given).any(axis=0), "the time is missing or cannot be read")
    return times


def read_durations(table: Table, column: int, log: ReadLog) -> Floats:
    """Read a column of durations as seconds. They are numbers in the time unit, or written as 0:01:20."""
    texts, places = table.distinct(table.column(column))
    if all(text.count(":") == 2 for text in texts):
        durations = np.array([_time_of_day(text) for text in texts])[places]
        table.refuse(np.isnan(durations), "the duration cannot be read")
        return durations
    log.relevant.add("time_unit")
    unit = log.options.time_unit
    if unit and not log.time_unit:
        log.notes.append(f"In the durations, 1 stands for {_seconds(unit)}.")
    return read_numbers(table, column, "duration", log) * (unit or 1)


def _are_written(texts: list[str], places: Ints) -> bool:
    sample = [texts[place] for place in places[:: max(len(places) // _SAMPLE, 1)]]
    are_numbers = all(NUMBER.fullmatch(text) and "." not in text and " " not in text for text in sample)
    return not are_numbers and 2 * sum(map(is_written_time, sample)) >= len(sample)


def _expanded(texts: list[str], beside: Collection[str], log: ReadLog) -> list[str] | None:
    """Return bare digits as the dates or times of day that they spell, or None if they are counts."""
    if log.options.time_unit and "duration" not in beside:  # the unit can only be meant for these numbers
        return None
    expanded = expanded_dates(texts) or expanded_times_of_day(texts, "day" in beside)
    if expanded:
        log.relevant.add("time_unit")
        digits, written = next(pair for pair in zip(texts, expanded, strict=True) if pair[1])
        log.notes.append(f"Times are written as bare digits: {shortened(digits)} is {written}.")
    return expanded


def _expanded_numbers(numbers: Floats, places: Ints, beside: Collection[str], log: ReadLog) -> list[str] | None:
    """Return the date of each distinct text, if a spreadsheet has formatted compact dates as 20,240,312 or the like."""
    if numbers.min() < _LEAST_COMPACT_DATE or numbers.max() >= _LATEST:
        return None
    distinct = np.empty(int(places.max()) + 1)
    distinct[places] = numbers
    return None if (distinct % 1).any() else _expanded([f"{number:.0f}" for number in distinct.tolist()], beside, log)


def _read_written(texts: list[str], name: str, log: ReadLog) -> Floats:
    sample = texts[:: max(len(texts) // _SAMPLE, 1)]
    if not any(map(_TIME_OF_DAY.fullmatch, sample)):
        return read_dates(texts, name, log)
    log.clock = Clock(note="clock time")
    return np.array([_time_of_day(text) for text in texts])


def _time_of_day(text: str) -> float:
    """Return the seconds since midnight, or NaN if the text is no time of day."""
    match = _TIME_OF_DAY.fullmatch(text)
    if not match or int(match[2]) > 59:
        return np.nan
    hours = int(match[1])
    if match[4]:
        hours = hours % 12 + (12 if match[4].lower() == "p" else 0)
    seconds = float((match[3] or "0").replace(",", "."))
    return hours * HOUR + int(match[2]) * 60 + seconds


def _as_seconds(numbers: Floats, has_durations: bool, log: ReadLog) -> Floats:
    """Turn plain numbers into seconds, by the time unit or else by their size, and set the log's clock."""
    log.relevant.add("time_unit")
    least, most = float(np.nanmin(numbers)), float(np.nanmax(numbers))
    largest = max(-least, most)
    if largest > _LARGEST_NUMBER:
        raise InputError(f"A time of {largest:g} is neither seconds nor Unix time.")
    unit = log.options.time_unit
    if unit and has_durations and least >= UNIX_FROM and not _is_unix(least * unit, most * unit):
        unit = None  # these are Unix times as they stand, so the unit is meant for the durations
    if least > _SERIALS_FROM and most < _SERIALS_UNTIL and (unit == DAY if unit else _are_serials(numbers)):
        log.notes.append("Times are a spreadsheet's date numbers, which count days.")
        log.clock = Clock(dated=True, note="clock time")
        return np.rint(numbers * DAY) - _SERIAL_OF_1970 * DAY
    if unit:
        if largest * unit > _LATEST:
            raise InputError(f"With a time unit of {_seconds(unit)}, the time {largest:g} is too large to use.")
        log.time_unit = unit
        log.notes.append(f"In the times{' and durations' if has_durations else ''}, 1 stands for {_seconds(unit)}.")
        if _is_unix(least * unit, most * unit):
            log.clock = Clock(dated=True, note="Unix time, shown in UTC")
        return numbers * unit
    if least >= UNIX_FROM:
        log.clock = Clock(dated=True, note="Unix time, shown in UTC")
        while np.nanmax(numbers) >= _FINER_THAN_SECONDS:
            numbers = numbers / 1000
        if np.nanmax(numbers) >= _UNIX_UNTIL:
            log.warnings.append(
                f"A time of {most:.15g} was read as Unix time, which puts it after the year 2100. If a spreadsheet has "
                "rounded dates, save them as text. Otherwise give the seconds that 1 stands for with --time-unit."
            )
    else:
        log.times_are_counts = True
    return numbers


def _is_unix(first: float, last: float) -> bool:
    return first >= UNIX_FROM and last < _UNIX_UNTIL


def _are_serials(numbers: Floats) -> bool:
    """Tell whether the numbers are days: whole seconds, as parts of a day, have more decimals than any clock gives."""
    days = numbers[~np.isnan(numbers)]
    seconds = days * DAY
    are_whole_seconds = (np.abs(seconds - np.rint(seconds)) < 0.05).all()
    have_many_decimals = (np.abs(days - days.round(4)) > 1e-7).any()
    return bool(np.ptp(days) < _LONGEST_SERIAL_SPAN and are_whole_seconds and have_many_decimals)


def _seconds(count: float) -> str:
    return "1 second" if count == 1 else f"{count:g} seconds"
