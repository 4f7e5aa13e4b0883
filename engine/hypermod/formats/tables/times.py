"""Times as people write them: seconds, Unix time, times of day and dates."""

import re
import warnings

import numpy as np

from hypermod.data.clock import DAY, Clock
from hypermod.errors import InputError
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.tables.numbers import NUMBER, read_numbers
from hypermod.formats.tables.table import Table, table_of
from hypermod.support.arrays import Floats

_OF_DAY = re.compile(r"(\d{1,3})[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?", re.IGNORECASE)
_NUMERIC_DATE = re.compile(r"(\d\d?)([-/.])\s?(\d\d?)\2\s?(\d{4}|\d\d)\b")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    rf"(?:[a-z]{{3,9}},? )?(?:\d{{4}}([-/.])\d\d?\1\d|\d\d?([-/.])\s?\d\d?\2\s?(?:\d{{4}}|\d\d)\b|\d{{8}}T\d"
    rf"|\d\d?(?:st|nd|rd|th|\.)?[ -]{_MONTH}[ ,-]+\d\d|{_MONTH} +\d\d?\w*,? .*\d{{4}})",
    re.IGNORECASE,
)
_ZONE = re.compile(r":\d\d(?:\.\d+)? ?([+-])(\d\d):?(\d\d)?$")
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_SERIAL_OF_1970 = 25_569
UNIX_FROM = 1e8  # 1973; a recording that counts from its own start does not reach this
_UNIX_UNTIL = 1e11  # beyond it, the unit is finer than seconds


def is_written_time(text: str) -> bool:
    return bool(_OF_DAY.fullmatch(text) or _DATE.match(text))


def is_value(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell)) or is_written_time(cell)


def read_days(table: Table, column: int, log: ReadLog) -> Floats:
    """A column of weekdays, dates or day numbers, as the seconds at which each day begins."""
    texts, places = table.distinct(table.column(column))
    if all(text[:3].lower() in WEEKDAYS for text in texts):
        days = np.array([WEEKDAYS.index(text[:3].lower()) for text in texts], dtype=float)[places]
    elif _DATE.match(texts[places[0]]):
        return read_times(table, column, log)
    else:
        days = read_numbers(table, column, "day", log)
    return np.asarray((days - days.min()) * DAY)


def times_if_clear(name: str, texts: list[str], log: ReadLog) -> Floats | None:
    """The texts as times, if all can be read. For times that the groups do not depend on."""
    if not texts or not all(map(is_value, set(texts))):
        return None
    try:
        return read_times(table_of(name, ((line, [text]) for line, text in enumerate(texts, 1))), 0, log)
    except InputError as error:
        log.warnings.append(f"The times were not used. {error}")
        return None


def unix_or_elapsed(times: Floats, log: ReadLog) -> Floats:
    """Plain numbers as seconds, with the clock that their size implies."""
    if np.abs(times).max() > 1e20:
        raise InputError(f"A time of {np.abs(times).max():g} is neither seconds nor Unix time.")
    if times.min() > 30_000 and times.max() < 60_000 and np.ptp(times) < 400 and _are_serials(times, times * DAY):
        log.notes.append("Times are a spreadsheet's date numbers, which count days.")
        log.clock = Clock(dated=True, note="clock time")
        return np.rint(times * DAY) - _SERIAL_OF_1970 * DAY
    if times.min() >= UNIX_FROM:
        log.clock = Clock(dated=True, note="Unix time, shown in UTC")
        while times.max() >= _UNIX_UNTIL:
            times = times / 1000
    return times


def _are_serials(times: Floats, seconds: Floats) -> bool:
    """Whole seconds as fractions of a day have more decimals than any clock gives."""
    return bool((np.abs(seconds - np.rint(seconds)) < 0.05).all() and (np.abs(times - times.round(4)) > 1e-7).any())


def read_times(table: Table, column: int, log: ReadLog) -> Floats:
    """A column of times in seconds. Sets the log's clock."""
    texts, places = table.distinct(table.column(column))
    sample = [texts[place] for place in places[:: max(len(places) // 20, 1)]]
    if sum(map(is_written_time, sample)) * 2 < len(sample) or all(NUMBER.fullmatch(t) and "." not in t for t in sample):
        return unix_or_elapsed(read_numbers(table, column, "time", log), log)
    if any(map(_OF_DAY.fullmatch, sample)):
        values = np.array([_time_of_day(text) for text in texts])
        log.clock = Clock(note="clock time")
    else:
        values = _dates(texts, table, log)
    table.refuse(np.isnan(values)[places], "the time is missing or cannot be read")
    return values[places]


def _time_of_day(text: str) -> float:
    match = _OF_DAY.fullmatch(text)
    if not match or int(match[2]) > 59:
        return np.nan
    hours = int(match[1]) % 12 + 12 * (match[4].lower() == "p") if match[4] else int(match[1])
    return hours * 3600 + int(match[2]) * 60 + float((match[3] or "0").replace(",", "."))


def _dates(texts: list[str], table: Table, log: ReadLog) -> Floats:
    import pandas as pd
    from pandas.tseries.api import guess_datetime_format

    written = pd.Series(_year_first(texts, table, log), dtype=object)
    values = np.full(len(texts), np.nan)
    with warnings.catch_warnings(action="ignore"):  # pandas warns of what it guesses; failures are reported by row
        for form in ("ISO8601", guess_datetime_format(written.iloc[-1]) or "ISO8601", "mixed"):
            rest = written[np.isnan(values)]
            if len(rest):
                parsed = pd.to_datetime(rest, format=form, utc=True, errors="coerce")
                values[rest.index] = (parsed - pd.Timestamp(0, tz="UTC")).dt.total_seconds()
    offset = 0
    zone = _ZONE.search(min(texts))
    if zone:
        offset = int(zone[1] + "1") * (int(zone[2]) * 3600 + int(zone[3] or 0) * 60)
    log.clock = Clock(offset, dated=True, note="clock time")
    return values


def _year_first(texts: list[str], table: Table, log: ReadLog) -> list[str]:
    """The dates, with 02/12/2013 written as ISO has it, and anything that is no date left blank."""
    matches = [_NUMERIC_DATE.search(text, 0, 24) if not text[:4].isdigit() else None for text in texts]
    days = {match[0]: match for match in matches if match}
    day_first = (log.options.date_order or _date_order(list(days.values()), table, log)) == "dmy"
    iso = {}
    for text, match in days.items():
        day, month = (match[1], match[3]) if day_first else (match[3], match[1])
        year = match[4] if len(match[4]) == 4 else f"{19 if int(match[4]) >= 70 else 20}{match[4]}"
        iso[text] = f"{year}-{int(month):02}-{int(day):02}" if int(month) <= 12 else "no date"
    if days:
        log.notes.append(f"Dates have the {'day' if day_first else 'month'} first.")
    return [
        iso[match[0]] + text[match.end() :].replace(",", "") if match else text if _DATE.match(text) else ""
        for text, match in zip(texts, matches, strict=True)
    ]


def _date_order(dates: list[re.Match[str]], table: Table, log: ReadLog) -> str:
    if any(int(date[1]) > 12 for date in dates):
        return "dmy"
    if any(int(date[3]) > 12 for date in dates):
        return "mdy"
    unclear = [date[0] for date in dates if date[2] != "." and int(date[1]) != int(date[3])]
    if unclear:
        orders = Alternative("Day first", {"date_order": "dmy"}), Alternative("Month first", {"date_order": "mdy"})
        raise InputError(
            f"{table.name} has dates such as {unclear[0]}, where the day may come first or the month. "
            + log.offer(*orders)
        )
    return "dmy"  # with dots it always is
