"""Choosing some of the meetings: by time, and by who takes part."""

from dataclasses import replace

import numpy as np

from hypermod.data.cliques import groups_of_contacts
from hypermod.data.clock import DAY, Clock
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.support.arrays import Flags, Floats


def in_window(times: Floats, clock: Clock, start: float | str | None, end: float | str | None) -> Flags:
    """Which times lie from `start` up to, but not including, `end`."""
    first = float(times.min(initial=np.inf))
    low, low_daily = (-np.inf, False) if start is None else clock.read(start, first)
    high, high_daily = (np.inf, False) if end is None else clock.read(end, first, is_end=True)
    of_day = (times + clock.offset) % DAY
    if high_daily and not low_daily and start is not None:  # "day 2 12:00" to "14:00" ends on that day
        high, high_daily = low + (high - low - clock.offset) % DAY, False
    after, before = (of_day if low_daily else times) >= low, (of_day if high_daily else times) < high
    if low_daily and high_daily and low > high:
        return after | before  # through midnight
    if low_daily == high_daily and low >= high:
        raise InputError(f"The slice must start before it ends, but it runs from {start} to {end}.")
    return after & before


def without_people(meetings: Meetings, absent: Flags) -> Meetings:
    """The meetings as if these people had never been recorded."""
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
    return groups_of_contacts(meetings.ids, np.concatenate(first), np.concatenate(second), np.concatenate(times))[0]
