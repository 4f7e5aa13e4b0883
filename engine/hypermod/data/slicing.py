"""Choosing some of the meetings: by time, and by who takes part."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from hypermod.data.cliques import groups_of_contacts
from hypermod.data.clock import DAY, Clock
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.support.arrays import Flags, Floats


def in_window(times: Floats, clock: Clock, start: float | str | None, end: float | str | None) -> Flags:
    """Flag the times from `start` up to, but not including, `end`. A time of day holds on every day."""
    first = float(times.min(initial=np.inf))
    low, low_is_daily = (-np.inf, False) if start is None else clock.read(start, first)
    high, high_is_daily = (np.inf, False) if end is None else clock.read(end, first, is_end=True)
    if high_is_daily and not low_is_daily and start is not None:  # "day 2 12:00" to "14:00" ends on that day
        local_start = float(clock.local(np.asarray(low)))
        high = clock.time_at(local_start + (high - local_start) % DAY)
        high_is_daily = False
    times_of_day = clock.local(times) % DAY
    after = (times_of_day if low_is_daily else times) >= low
    before = (times_of_day if high_is_daily else times) < high
    if low_is_daily and high_is_daily and low > high:
        return after | before  # through midnight
    if low_is_daily == high_is_daily and low >= high:
        raise InputError(f"The slice must start before it ends, but it runs from {start} to {end}.")
    return after & before


def in_intervals(times: Floats, intervals: Iterable[tuple[float, float]]) -> Flags:
    """Flag the times that lie in any of the intervals, each from its start up to, but not including, its end."""
    bounds = np.array([(start, end) for start, end in intervals if start < end], dtype=float).reshape(-1, 2)
    started = np.searchsorted(np.sort(bounds[:, 0]), times, side="right")
    ended = np.searchsorted(np.sort(bounds[:, 1]), times, side="right")
    return started > ended


def without_people(meetings: Meetings, absent: Flags) -> Meetings:
    """Return the meetings as they would be if the absent people had never been recorded."""
    groups = meetings.groups.keep_values(~absent[meetings.groups.values])
    if not meetings.from_contacts or meetings.times is None or not len(groups.values):
        return replace(meetings, groups=groups)
    # What is left of a clique may now lie inside another, so find the maximal ones again.
    first, second, times = [], [], []
    for rows, members in groups.by_size():
        left, right = np.triu_indices(members.shape[1], 1)
        first.append(members[:, left].ravel())
        second.append(members[:, right].ravel())
        times.append(np.repeat(meetings.times[rows], len(left)))
    cliques, _ = groups_of_contacts(meetings.ids, np.concatenate(first), np.concatenate(second), np.concatenate(times))
    return cliques
