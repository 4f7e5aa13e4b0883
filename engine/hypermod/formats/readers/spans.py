"""Cutting rows that have a start and an end into ticks of equal length."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from hypermod.data import limits
from hypermod.data.clock import DAY, HOUR, NIGHT, WEEK
from hypermod.errors import InputError
from hypermod.formats.log import Alternative, ReadLog
from hypermod.support.arrays import Flags, Floats, Ints, offsets_of
from hypermod.support.text import counted

_MOST_TICKS_UNASKED = 2_000_000  # past this, and past a few ticks a row, the user must choose a bin width
_FEW_TICKS_A_ROW = 3
_BIN_WIDTHS = (20, 60, 300, HOUR, DAY, WEEK, 30 * DAY, 365 * DAY)
_PARTS = 1000  # starts and ends are compared in thousandths of the file's unit
_ROWS_PER_STRAY = 50  # one row in so many may lie off the grid
_LEAST_GRID_POINTS = 10  # a grid with fewer distinct starts and ends may be chance
_BLOCK = 8  # rows; few enough that most blocks have no stray, and enough that their common divisor is the tick
_TICKS_TRIED = 3


class RowSpans(NamedTuple):
    """When each row starts and, if it lasts, when it ends."""

    starts: Floats
    ends: Floats | None = None
    closed: bool = False  # whether the end is the last instant, and not the first after it
    days: Ints | None = None  # each row's day, where whole days were added to times that start again

    def shifted(self, seconds: Floats) -> "RowSpans":
        ends = None if self.ends is None else self.ends + seconds
        days = np.unique(seconds, return_inverse=True)[1]
        return RowSpans(self.starts + seconds, ends, self.closed, days)

    @property
    def last(self) -> float:
        return float((self.starts if self.ends is None else self.ends).max())


class _Grid(NamedTuple):
    """A tick, and for each row a time at which a tick begins."""

    tick: float
    origins: Floats


def bin_numbers(times: Floats, width: float) -> Floats:
    return np.floor(times / width + 1e-9)  # 0.3 / 0.1 is just under 3


def bin_advice(width: int, log: ReadLog) -> str:
    """Offer a bin width in the preview, and return the sentence that names its flag."""
    log.offer(Alternative(f"Bins of {width:,} seconds", {"bin_width": width}))
    return f"Give the seconds that count as one moment with --bin-width, such as --bin-width {width}."


def cut_into_ticks(spans: RowSpans, name: str, log: ReadLog) -> tuple[Ints, Floats]:
    """Return the number of each row once for every tick that it lasts, and the times of those ticks."""
    starts, ends = spans.starts, spans.ends
    assert ends is not None
    if log.options.bin_width:
        tick, origins = _Grid(log.options.bin_width, np.zeros(len(starts)))
        first = bin_numbers(starts, tick)
        last = bin_numbers(ends, tick) if spans.closed else -bin_numbers(-ends, tick) - 1
    else:
        tick, origins = _grid_of(starts, ends, spans.days, name, log)
        first = np.rint((starts - origins) / tick)
        last = np.rint((ends - origins) / tick) - (not spans.closed)
    counts = np.maximum(last - first + 1, 1)
    if not log.options.bin_width and counts.sum() > max(_MOST_TICKS_UNASKED, _FEW_TICKS_A_ROW * len(starts)):
        total = (ends - starts).sum()
        enough = next((width for width in _BIN_WIDTHS if total / width <= _MOST_TICKS_UNASKED), _BIN_WIDTHS[-1])
        raise InputError(f"The starts and ends in {name} do not line up. {bin_advice(enough, log)}")
    limits.check(counts.sum(), limits.ROWS, f"rows, once its spans are cut into {tick:g} seconds", name)
    log.tick = tick
    every = "second" if tick == 1 else f"{tick:g} seconds"
    reach = "to its end, included" if spans.closed else "up to its end"
    log.notes.append(f"A row counts once for every {every} from its start {reach}.")
    rows = np.repeat(np.arange(len(starts)), counts.astype(np.int64))
    ticks = first[rows] + np.arange(len(rows)) - offsets_of(counts)[rows]
    return rows, origins[rows] + ticks * tick


def _grid_of(starts: Floats, ends: Floats, days: Ints | None, name: str, log: ReadLog) -> _Grid:
    """Find the longest tick on which all starts and ends fall, or all but a few strays.

    The grid may begin at another second on each day. It is found in the file's own unit, so that the time unit
    cannot change it.
    """
    part = (log.time_unit or 1) / _PARTS
    order = np.lexsort((ends, starts))
    bounds = np.column_stack((starts, ends))[order]
    firsts = _first_rows_of_days(bounds, None if days is None else days[order], part)
    sizes = np.diff(firsts, append=len(bounds))
    day_starts = np.repeat(bounds[firsts, 0], sizes)
    parts = np.rint(np.minimum((bounds - day_starts[:, None]) / part, 1e18)).astype(np.int64)
    exact = int(np.gcd.reduce(parts.ravel())) or _PARTS
    tick, phases = exact, np.zeros(len(parts), dtype=np.int64)
    for longer in _likely_ticks(parts, exact):
        commonest = [_commonest(day % longer) for day in np.split(parts, firsts[1:])]
        tried_phases = np.repeat(commonest, sizes)
        on_grid = parts % longer == tried_phases[:, None]
        if _has_few_strays(bounds, on_grid):
            tick, phases = longer, tried_phases
            _warn_of_strays(int((~on_grid.all(axis=1)).sum()), tick * part, exact * part, name, log)
            break
    origins = np.empty(len(starts))
    origins[order] = day_starts + phases * part
    return _Grid(float(f"{tick * part:.15g}"), origins)


def _first_rows_of_days(bounds: Floats, days: Ints | None, part: float) -> Ints:
    """Find where each day begins among sorted spans. Days of only a few rows show no grid of their own."""
    gaps = bounds[1:, 0] - np.maximum.accumulate(bounds[:-1, 1])
    is_new_day = gaps >= NIGHT * part * _PARTS
    if (is_new_day.sum() + 1) * _ROWS_PER_STRAY > len(bounds):
        is_new_day[:] = False
    if days is not None:
        is_new_day |= (np.diff(days) != 0) & (gaps > 0)
    return np.flatnonzero(np.concatenate(([True], is_new_day)))


def _likely_ticks(parts: Ints, exact: int) -> list[int]:
    """List the ticks above the exact one that small blocks of rows most often share, longest first."""
    blocks = parts[: len(parts) // _BLOCK * _BLOCK].reshape(-1, 2 * _BLOCK)
    divisors = np.gcd.reduce(blocks - blocks[:, :1], axis=1)
    common = [tick for tick, _ in Counter(divisors[divisors > exact].tolist()).most_common(_TICKS_TRIED)]
    shared = np.gcd.accumulate(np.array(common, dtype=np.int64)).tolist()
    return sorted({tick for tick in (*common, *shared) if tick > exact}, reverse=True)


def _commonest(values: Ints) -> int:
    distinct, counts = np.unique(values, return_counts=True)
    return int(distinct[counts.argmax()])


def _has_few_strays(bounds: Floats, on_grid: Flags) -> bool:
    strays = (~on_grid.all(axis=1)).sum()
    if strays * _ROWS_PER_STRAY > len(bounds):
        return False
    return len(np.unique(bounds[on_grid])) >= max(_LEAST_GRID_POINTS, len(np.unique(bounds[~on_grid])))


def _warn_of_strays(strays: int, tick: float, exact: float, name: str, log: ReadLog) -> None:
    log.offer(Alternative(f"Ticks of {exact:g} s, with no row moved", {"bin_width": float(f"{exact:.15g}")}))
    log.warnings.append(
        f"All but {counted(strays, 'row')} of {name} start and end on ticks of {tick:g} seconds, so the times of the "
        f"rest were moved to the nearest tick. Keep every time as it is with --bin-width {exact:g}."
    )
