"""Showing times to people, and reading the times they type."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

import numpy as np

from hypermod.errors import InputError
from hypermod.support.arrays import Floats

HOUR = 3600
DAY = 24 * HOUR
WEEK = 7 * DAY
NIGHT = 3 * HOUR  # a gap in the records that is at least this long counts as a night
_EPOCH = datetime(1970, 1, 1)
_SECONDS = re.compile(r"-?\d+(\.\d*)?(e[+-]?\d+)?")
_DAY_AND_HOUR = re.compile(r"(?:day\s*(\d+)[\s,]*)?(?:(\d{1,2}):(\d\d)(?::(\d\d))?)?", re.IGNORECASE)


@dataclass(frozen=True)
class Clock:
    """How the data's times, in seconds, relate to local time, which is what a clock on the wall showed."""

    offset: float = 0.0  # added to a time, it gives local time: seconds since a midnight
    dated: bool = False  # that midnight began 1970-01-01, so there are dates; otherwise it began day 1
    note: str = "time counted from t = 0"
    changes: tuple[tuple[float, float], ...] = ()  # for summer time: a time, and the offset from then on, in order

    def local(self, times: Floats) -> Floats:
        """Return the local time of each of the data's times."""
        return times + self._offsets(times)

    def time_at(self, local: float) -> float:
        """Return the first of the data's times at which the clock shows this local time, or a later one."""
        return float(self.times_at(np.asarray(local, dtype=float)))

    def times_at(self, local: Floats) -> Floats:
        """Return `time_at` for each of these local times."""
        times = local - self.offset
        for changed_at, offset in self.changes:
            times = np.where(times >= changed_at, np.maximum(local - offset, changed_at), times)
        return times

    def bins(self, times: Floats, width: float) -> tuple[Floats, Floats]:
        """Return the start and the end of each time's bin. Bins begin on round times of the clock."""
        local_starts = self.local(times) // width * width
        if width <= HOUR:  # an hour that comes twice has its bins twice
            starts = local_starts - self._offsets(times)
            return starts, starts + width
        return self.times_at(local_starts), self.times_at(local_starts + width)

    def day(self, time: float) -> str:
        """Return the day of a time, as "Mon 2 Dec" or as "day 2"."""
        if self.dated:
            date = self._datetime(time)
            return f"{date:%a} {date.day} {date:%b}"
        return f"day {int(self._local(time) // DAY) + 1}"

    def hour(self, time: float) -> str:
        """Return the time of day, as "08:34", with the seconds unless they are 0."""
        minutes, seconds = divmod(int(self._local(time) % DAY), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")

    def describe(self, first: float, last: float) -> str:
        """Return a range of times in words, to the minute.

        >>> Clock().describe(31220, 62300)
        'day 1, 08:40 to 17:18'
        """
        start, end = (self.hour(time)[: len("08:40")] for time in (first, last))
        if self._local(first) // DAY == self._local(last) // DAY:
            return f"{self.day(first)}, {start} to {end}"
        return f"{self.day(first)}, {start} to {self.day(last)}, {end}"

    def write(self, time: float) -> str:
        """Return the time in a form that `read` takes back.

        >>> Clock().write(117240)
        'day 2 08:34'
        """
        local = self._local(time)
        is_repeated_hour = self.time_at(local) != time  # when summer time ends
        if time != int(time) or local < 0 or is_repeated_hour:
            return repr(float(time))
        day = f"{self._datetime(time):%Y-%m-%d}" if self.dated else self.day(time)
        return f"{day} {self.hour(time)}"

    def read(self, typed: float | str, first: float, *, is_end: bool = False) -> tuple[float, bool]:
        """Return a typed time in seconds, and whether it is a time of day that holds on every day.

        Where there are dates, day 1 is the day of the time `first`. As an end, a bare day means the end of that day.
        """
        text = str(typed).strip()
        if _SECONDS.fullmatch(text):
            return float(text), False
        match = _DAY_AND_HOUR.fullmatch(text)
        if not text or not match:
            return self._read_date(text, is_end), False
        day, hours, minutes, seconds = (int(part or 0) for part in match.groups())
        since_midnight = hours * HOUR + minutes * 60 + seconds if match[2] else DAY * is_end
        if minutes >= 60 or seconds >= 60 or since_midnight > DAY:
            raise _not_a_time(text)
        if not match[1]:
            return since_midnight, True
        first_day = self._local(first) // DAY if self.dated else 0
        return self.time_at((first_day + day - 1) * DAY + since_midnight), False

    def _read_date(self, text: str, is_end: bool) -> float:
        try:
            date = datetime.fromisoformat(text)
        except ValueError:
            raise _not_a_time(text) from None
        if not self.dated:
            raise InputError(f"This data has no dates, so {text!r} is not in it. Write 'day 2 12:30' instead.")
        if date.tzinfo:
            return date.timestamp()
        local = date.replace(tzinfo=UTC).timestamp()
        is_bare_day = len(text) <= len("2013-12-02")
        return self.time_at(local + DAY if is_end and is_bare_day else local)

    def _offsets(self, times: Floats) -> Floats | float:
        if not self.changes:
            return self.offset
        changed_at, offsets = zip(*self.changes, strict=True)
        return np.array([self.offset, *offsets])[np.searchsorted(changed_at, times, side="right")]

    def _local(self, time: float) -> float:
        return float(self.local(np.asarray(time, dtype=float)))

    def _datetime(self, time: float) -> datetime:
        return _EPOCH + timedelta(seconds=self._local(time))


def _not_a_time(text: str) -> InputError:
    forms = "seconds as in the file, 12:30, 'day 2 12:30' or '2013-12-02 12:30'"
    return InputError(f"{text!r} is not a time. Write {forms}.")
