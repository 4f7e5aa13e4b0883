"""Contact logs: a row for each pair of people at each time, or from a start to an end."""

import numpy as np

from hypermod import limits
from hypermod._internal.arrays import Floats, Ints, offsets_of
from hypermod.cliques import groups_of_contacts
from hypermod.errors import InputError
from hypermod.formats.numbers import read_numbers
from hypermod.formats.options import Reading
from hypermod.formats.own_labels import read_own_labels
from hypermod.formats.shape import Shape
from hypermod.formats.times import read_times
from hypermod.meetings import Meetings

_EXACT_TICKS = 2_000_000  # most contacts that spans are cut into without being asked


def read_contacts(shape: Shape, reading: Reading) -> Meetings:
    ids, people = shape.people()
    read_own_labels(shape, ids, people, reading)
    (first, second), width = people, reading.options.bin_width
    starts, ends = _spans(shape, reading)
    if ends is not None:
        rows, times = _ticks(starts, ends, shape, reading)
        first, second = first[rows], second[rows]
    elif width:
        times = _bins(starts, width) * width
        reading.notes.append(f"Times are rounded down to bins of {width:g} seconds.")
    else:
        times = starts
        _warn_if_scattered(times, shape, reading)

    apart = first != second
    reading.set_aside("self-contacts", int((~apart).sum()))
    meetings, repeats = groups_of_contacts(ids, first[apart], second[apart], times[apart], reading.progress)
    reading.set_aside("repeated contacts", repeats)
    reading.notes.append("A group is a set of people who are all in contact with each other at one time.")
    return meetings


def _spans(shape: Shape, reading: Reading) -> tuple[Floats, Floats | None]:
    table, day = shape.body, shape.column("day")
    starts = read_times(table, (shape.columns("start") or shape.columns("time"))[0], reading, day)
    if (end := shape.column("end")) is not None:
        ends = read_times(table, end, reading, day)
    elif (duration := shape.column("duration")) is not None and shape.columns("start"):
        ends = starts + read_numbers(table, duration, "duration", reading)
    else:
        return starts, None
    table.refuse(ends < starts, "the contact ends before it starts")
    return starts, ends


def _bins(times: Floats, width: float) -> Floats:
    return np.floor(times / width + 1e-9)


def _ticks(starts: Floats, ends: Floats, shape: Shape, reading: Reading) -> tuple[Ints, Floats]:
    """Cut each span into ticks of a clock: the rows, repeated once a tick, and the ticks' times."""
    width, origin = reading.options.bin_width, 0.0
    if not width:  # the coarsest clock that all starts and ends fall on loses nothing
        origin = float(starts.min())
        width = (
            float(np.gcd.reduce(np.rint((np.concatenate((starts, ends)) - origin) * 1000).astype(np.int64))) / 1000 or 1
        )
    first = _bins(starts - origin, width)
    counts = np.maximum(-_bins(origin - ends, width) - first, 1)
    if not reading.options.bin_width and counts.sum() > max(_EXACT_TICKS, 3 * len(starts)):
        raise InputError(
            f"The starts and ends in {shape.body.name} do not line up. "
            "Give the seconds that count as one moment with --bin-width, such as --bin-width 20."
        )
    limits.check(counts.sum(), limits.ROWS, f"rows, once its spans are cut into {width:g} seconds", shape.body.name)
    reading.notes.append(f"A contact counts once for every {width:g} seconds from its start up to its end.")
    rows = np.repeat(np.arange(len(starts)), counts.astype(np.int64))
    return rows, origin + (first[rows] + np.arange(len(rows)) - offsets_of(counts)[rows]) * width


def _warn_if_scattered(times: Floats, shape: Shape, reading: Reading) -> None:
    instants = np.unique(times)
    gaps = np.diff(instants)
    if (
        len(instants) >= max(0.5 * len(times), 3)
        and (gaps < 10).mean() > 0.3
        and (len(instants) > 0.8 * len(times) or np.ptp(gaps[gaps < 10]))
    ):
        reading.warnings.append(
            f"The times in {shape.body.name} seldom coincide, so groups of three or more may be missed. "
            "Give the seconds that count as one moment with --bin-width, such as --bin-width 20."
        )
