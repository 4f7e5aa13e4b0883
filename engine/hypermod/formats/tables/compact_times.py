"""Dates and times of day that are written as bare digits, such as 20240312080000, and so look like numbers."""

import re
from typing import NamedTuple

from hypermod.data.clock import DAY

_YEAR = r"(?P<year>(?:19|20)\d\d)"
_MONTH_AND_DAY = r"(?P<month>0[1-9]|1[0-2])(?P<day>0[1-9]|[12]\d|3[01])"
_HOUR = r"(?P<hour>[01]\d|2[0-3])"
_SECOND = r"(?P<second>[0-5]\d)\.?(?P<fraction>\d*)"
_OPTIONAL_TIME = rf"(?:{_HOUR}(?:(?P<minute>[0-5]\d)(?:{_SECOND})?)?)?(?:\.0+)?"
_UP_TO_31 = r"0?[1-9]|[12]\d|3[01]"
_TIME_OF_DAY = re.compile(r"([01]?\d|2[0-3])([0-5]\d)([0-5]\d)")
_HOUR_AND_MINUTE = re.compile(r"([01]\d|2[0-3])([0-5]\d)")
_SAMPLE = 200  # values, spread over the column


class _Form(NamedTuple):
    pattern: re.Pattern[str]
    date: str  # the template of the date as `read_dates` takes it
    digits: range  # how many the whole number may have; Unix time in milliseconds, with 13, is never among them
    least_share: float  # of the sample that must fit. Counts seldom fit a year of four digits, so a few may be slips


_YEAR_FIRST = re.compile(_YEAR + _MONTH_AND_DAY + _OPTIONAL_TIME)
_FORMS = (
    _Form(_YEAR_FIRST, "{year}-{month}-{day}", range(8, 15, 2), 0.6),
    _Form(_YEAR_FIRST, "{year}-{month}-{day}", range(17, 21, 3), 1),
    _Form(
        re.compile(rf"(?P<first>{_UP_TO_31})(?P<middle>[0-3]\d){_YEAR}{_OPTIONAL_TIME}"),
        "{first}/{middle}/{year}",
        range(8, 15, 6),
        1,
    ),
    _Form(
        re.compile(rf"(?P<year>[0-3]\d){_MONTH_AND_DAY}{_OPTIONAL_TIME}"), "20{year}-{month}-{day}", range(12, 13), 1
    ),
)


def expanded_dates(texts: list[str]) -> list[str] | None:
    """Return the texts with dashes and colons put in, if they are compact dates. One that is not is left blank."""
    sample = texts[:: max(len(texts) // _SAMPLE, 1)]
    for form in _FORMS:
        fitting = sum(bool(_expanded_date(text, form)) for text in sample)
        if fitting >= form.least_share * len(sample):
            return [_expanded_date(text, form) for text in texts]
    return None


def _expanded_date(text: str, form: _Form) -> str:
    match = form.pattern.fullmatch(text)
    if not match or len(text.partition(".")[0]) not in form.digits:
        return ""
    parts = {name: digits or "00" for name, digits in match.groupdict().items()}
    time = " {hour}:{minute}:{second}" if match["hour"] else ""
    fraction = ".{fraction}" if match["fraction"] else ""
    return (form.date + time + fraction).format(**parts)


def expanded_times_of_day(texts: list[str], beside_days: bool) -> list[str] | None:
    """Return the texts with colons put in, if they are times of day such as 083000 or 0830, and not counts.

    A count may fit the form by chance. So the morning must have its leading 0, or else a column of days must stand
    beside values that are too large for the seconds of one day.
    """
    pattern = _HOUR_AND_MINUTE if all(len(text) == 4 for text in texts) else _TIME_OF_DAY
    if not all(map(pattern.fullmatch, texts)):
        return None
    is_padded = any(text[0] == "0" for text in texts) and not any(text.startswith("00") for text in texts)
    if is_padded or (beside_days and max(map(int, texts)) > DAY):
        return [":".join(match.groups()) for match in map(pattern.fullmatch, texts) if match]
    return None
