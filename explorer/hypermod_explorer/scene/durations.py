"""Lengths of time in words."""

from hypermod.data.clock import DAY

_UNITS = ((3600, "h"), (60, "min"))
ROUND_DURATIONS = (1, 2, 5, 10, 20, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, DAY, 7 * DAY, 28 * DAY, 364 * DAY)


def unit_for(seconds: float) -> tuple[int, str]:
    """Return the largest unit that fits into this duration, as its length in seconds and its name."""
    return next(((length, name) for length, name in _UNITS if seconds >= length), (1, "s"))


def rounded(value: float) -> str:
    """Write a number with two significant digits, or as a whole number from 10 up.

    >>> [rounded(value) for value in (0, 0.01234, 1.26, 37.4, 134540)]
    ['0', '0.012', '1.3', '37', '134,540']
    """
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def duration_text(seconds: float) -> str:
    """Write a duration in seconds, minutes or hours.

    >>> [duration_text(seconds) for seconds in (32.45, 300, 34960)]
    ['32 s', '5 min', '9.7 h']
    """
    length, name = unit_for(seconds)
    return f"{rounded(seconds / length)} {name}"
