"""Reading written dates, with their order of day and month and their time zones."""

import re
import warnings

import numpy as np

from hypermod.data.clock import DAY, HOUR, WEEK, Clock
from hypermod.errors import InputError
from hypermod.formats.log import Alternative, ReadLog
from hypermod.support.arrays import Floats, run_starts

_YEAR_LAST = re.compile(r"(\d\d?)([-/.])\s?(\d\d?)\2\s?(\d{4}|\d\d)\b")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
DATE = re.compile(
    rf"(?:[a-z]{{3,9}},? )?(?:\d{{4}}([-/.])\d\d?\1\d|\d\d?([-/.])\s?\d\d?\2\s?(?:\d{{4}}|\d\d)\b"
    rf"|\d{{8}}T\d|(?:19|20)\d\d[01]\d[0-3]\d[ _-][0-2]?\d:?[0-5]\d(?::?[0-5]\d)?\b"
    rf"|\d\d?(?:st|nd|rd|th|\.)?[ -]{_MONTH}[ ,-]+\d\d|{_MONTH} +\d\d?\w*,? .*\d{{4}})",
    re.IGNORECASE,
)
_BEFORE_COMPACT_HOUR = re.compile(r"(?<=^\d{8})[_-]")
# Hours east of UTC. Some names stand for other zones too, but a clock shows the time as written either way.
_ZONE_NAMES = {
    **{"Z": 0, "UTC": 0, "GMT": 0, "BST": 1, "WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3},
    **{"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
    **{"AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13},
}
_ZONE = re.compile(
    r"(?:[:T]\d\d|T\d{4}|[T ]\d{6})(?:[.,]\d+)?(?: ?[AaPp][Mm])?"  # the end of the time of day
    r"(?P<zone> ?(?:(?:GMT|UTC)?(?P<sign>[+-])(?P<hours>\d\d?):?(?P<minutes>\d\d)?"
    rf"|(?P<name>{'|'.join(_ZONE_NAMES)})\b)(?: ?[\[(].*| [A-Z]{{3,5}})?)(?: \d{{4}})?$"
)
_CHANGE_OF_CLOCKS = 2 * HOUR  # the local time at which most countries change their clocks
_FIRST_SHORT_YEAR = 70  # a year of two digits lies in 1970 to 2069


def read_dates(texts: list[str], name: str, log: ReadLog) -> Floats:
    """Return each date as Unix time, or NaN if it cannot be read. Set the log's clock to show them as written."""
    without_zones, zones = zip(*map(_split_zone, _with_year_first(texts, name, log)), strict=True)
    offsets = np.array(zones)
    times: Floats = _parsed(list(without_zones)) - offsets
    known = ~np.isnan(times)
    if known.any():
        log.clock = _clock_of(times[known], offsets[known], log)
    return times


def _split_zone(text: str) -> tuple[str, float]:
    """Return the date without its time zone, and the zone's seconds east of UTC, or 0 if it has none."""
    match = _ZONE.search(text)
    if not match:
        return text, 0.0
    rest = text[: match.start("zone")] + text[match.end("zone") :]
    if match["name"]:
        return rest, float(_ZONE_NAMES[match["name"]] * HOUR)
    seconds = int(match["hours"]) * HOUR + int(match["minutes"] or 0) * 60
    return rest, float(-seconds if match["sign"] == "-" else seconds)


def _parsed(texts: list[str]) -> Floats:
    import pandas as pd
    from pandas.tseries.api import guess_datetime_format

    written = pd.Series(texts, dtype=object)
    seconds = np.full(len(texts), np.nan)
    with warnings.catch_warnings(action="ignore"):  # pandas warns of what it guesses; failures are reported by row
        for form in ("ISO8601", guess_datetime_format(texts[-1]) or "ISO8601", "mixed"):  # the quickest first
            unread = written[np.isnan(seconds)]
            if len(unread):
                dates = pd.to_datetime(unread, format=form, utc=True, errors="coerce")
                seconds[unread.index] = (dates - pd.Timestamp(0, tz="UTC")).dt.total_seconds()
    return seconds


def _clock_of(times: Floats, offsets: Floats, log: ReadLog) -> Clock:
    """Return a clock that follows the offsets from UTC, if they change as rarely as summer time does."""
    order = np.argsort(times, kind="stable")
    times, offsets = times[order], offsets[order]
    firsts = np.flatnonzero(run_starts(offsets))[1:]
    changes_often = (np.diff(times[firsts]) < WEEK).any()
    two_at_once = (times[firsts] == times[firsts - 1]).any()
    if changes_often or two_at_once:
        zones, counts = np.unique(offsets, return_counts=True)
        commonest = float(zones[counts.argmax()])
        log.notes.append(f"The times are in several time zones, and are shown in the commonest, {_zone(commonest)}.")
        return Clock(commonest, dated=True, note=f"clock time in {_zone(commonest)}")
    changes = tuple(
        (_time_of_change(times[first - 1], times[first], offsets[first - 1]), float(offsets[first])) for first in firsts
    )
    if changes:
        log.notes.append("The offset from UTC changes, as with summer time. The clock shows each time as written.")
    return Clock(float(offsets[0]), dated=True, note="clock time", changes=changes)


def _time_of_change(last_before: float, first_after: float, old_offset: float) -> float:
    """Choose a time between two records for the change of clocks: at night, if a night lies between them."""
    at_night = first_after - (first_after + old_offset - _CHANGE_OF_CLOCKS) % DAY
    return float(at_night if at_night > last_before else first_after)


def _zone(offset: float) -> str:
    return f"UTC{offset / HOUR:+g}" if offset else "UTC"


def _with_year_first(texts: list[str], name: str, log: ReadLog) -> list[str]:
    """Rewrite dates such as 02/12/2013 as ISO 8601 has them, and leave blank whatever is no date."""
    matches = [None if text[:4].isdigit() else _YEAR_LAST.search(text, 0, 24) for text in texts]
    dates = {match[0]: match for match in matches if match}
    day_first = (log.options.date_order or _date_order(list(dates.values()), name, log)) == "dmy"
    if dates:
        log.notes.append(f"Dates have the {'day' if day_first else 'month'} first.")
    iso_dates = {text: _iso_date(match, day_first) for text, match in dates.items()}
    rewritten = []
    for text, match in zip(texts, matches, strict=True):
        if match:
            rewritten.append(iso_dates[match[0]] + text[match.end() :].replace(",", ""))
        else:
            rewritten.append(_BEFORE_COMPACT_HOUR.sub("T", text) if DATE.match(text) else "")
    return rewritten


def _iso_date(match: re.Match[str], day_first: bool) -> str:
    day, month = (int(match[1]), int(match[3])) if day_first else (int(match[3]), int(match[1]))
    year = int(match[4])
    if len(match[4]) == 2:
        year += 1900 if year >= _FIRST_SHORT_YEAR else 2000
    return f"{year:04}-{month:02}-{day:02}" if month <= 12 else "no date"


def _date_order(dates: list[re.Match[str]], name: str, log: ReadLog) -> str:
    """Tell from the dates whether the day or the month comes first, or ask."""
    if any(int(date[1]) > 12 for date in dates):
        return "dmy"
    if any(int(date[3]) > 12 for date in dates):
        return "mdy"
    unclear = [date[0] for date in dates if date[2] != "." and int(date[1]) != int(date[3])]
    if unclear:
        advice = log.offer(
            Alternative("Day first", {"date_order": "dmy"}), Alternative("Month first", {"date_order": "mdy"})
        )
        raise InputError(f"{name} has dates such as {unclear[0]}, where the day may come first or the month. {advice}")
    return "dmy"  # with dots it always is
