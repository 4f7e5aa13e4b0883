"""Showing times to people, and reading the times they type."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from hypermod.errors import InputError

DAY = 86_400
NIGHT = 3 * 3600  # seconds without a meeting
_EPOCH = datetime(1970, 1, 1)
_TIME_OF_DAY = re.compile(r"(?:day\s*(\d+)[\s,]*)?(?:(\d{1,2}):(\d\d)(?::(\d\d))?)?", re.IGNORECASE)


@dataclass(frozen=True)
class Clock:
    """How the data's times, in seconds, relate to the clock on the wall."""

    offset: float = 0.0  # added to a time, it gives seconds since a midnight
    dated: bool = False  # that midnight began 1970-01-01, so there are dates; otherwise it began day 1
    note: str = "time counted from t = 0"

    def day(self, time: float) -> str:
        if self.dated:
            moment = _EPOCH + timedelta(seconds=time + self.offset)
            return f"{moment:%a} {moment.day} {moment:%b}"
        return f"day {int((time + self.offset) // DAY) + 1}"

    def hour(self, time: float) -> str:
        minutes, seconds = divmod(int((time + self.offset) % DAY), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")

    def write(self, time: float) -> str:
        """The time in a form that `read` takes back.

        >>> Clock().write(117240)
        'day 2 08:34'
        """
        if time != int(time) or time + self.offset < 0:
            return repr(float(time))
        day = f"{_EPOCH + timedelta(seconds=time + self.offset):%Y-%m-%d}" if self.dated else self.day(time)
        return f"{day} {self.hour(time)}"

    def read(self, typed: float | str, first: float, *, is_end: bool = False) -> tuple[float, bool]:
        """A typed time, and whether it is a time of day that holds on every day.

        Days count from the day of `first` where there are dates. As an end, a bare day means its last moment.
        """
        text = str(typed).strip()
        if re.fullmatch(r"-?\d+(\.\d*)?(e[+-]?\d+)?", text):
            return float(text), False
        if text and (match := _TIME_OF_DAY.fullmatch(text)):
            day, hours, minutes, seconds = (int(part or 0) for part in match.groups())
            since_midnight = hours * 3600 + minutes * 60 + seconds if match[2] else DAY * is_end
            if minutes < 60 and seconds < 60 and since_midnight <= DAY:
                if not match[1]:
                    return since_midnight, True
                start = (first + self.offset) // DAY if self.dated else 0
                return (start + day - 1) * DAY + since_midnight - self.offset, False
        try:
            moment = datetime.fromisoformat(text)
        except ValueError:
            forms = "seconds as in the file, 12:30, 'day 2 12:30' or '2013-12-02 12:30'"
            raise InputError(f"{text!r} is not a time. Write {forms}.") from None
        if not self.dated:
            raise InputError(f"This data has no dates, so {text!r} is not in it. Write 'day 2 12:30' instead.")
        if moment.tzinfo:
            return moment.timestamp(), False
        whole_day = DAY * (is_end and len(text) <= len("2013-12-02"))
        return moment.replace(tzinfo=UTC).timestamp() + whole_day - self.offset, False
