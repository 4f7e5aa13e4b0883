"""Counts meetings in bins of time, leaving out the empty nights."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hypermod import Hypergraph
from hypermod.data.clock import DAY, NIGHT, Clock
from hypermod.data.slicing import in_intervals, in_window
from hypermod.support.arrays import Floats, Ints
from hypermod_explorer.model.store import Dataset

_WIDTHS = (1, 5, 20, 60, 300, 600, 900, 1800, 3600, 3 * 3600, 6 * 3600, DAY, 7 * DAY)
_MOST_BINS = 360
_MOST_BREAKS = 20  # nights that are cut out; the longest go first
_MOST_TICKS = 15  # more hours would touch on a laptop's screen


@dataclass(frozen=True)
class Activity:
    clock: Clock
    width: float
    starts: Floats
    counts: Ints
    first: float  # the time of the first meeting

    def chart(self, start: str, end: str, intervals: Sequence[tuple[float, float]] | None = None) -> dict[str, Any]:
        """Return the chart's data. The bins from `start` to `end` are chosen, if they lie in any given intervals."""
        clock = self.clock
        starts = self.starts.tolist()
        middles = np.concatenate(([self.first], self.starts + self.width / 2))
        chosen = in_window(middles, clock, start or None, end or None)[1:]
        if intervals is not None:
            chosen &= in_intervals(middles[1:], intervals)
        wall = clock.local(self.starts)
        breaks = np.diff(wall, prepend=wall[0]) > 1.5 * self.width
        new_day = np.diff(wall // DAY, prepend=-np.inf) > 0
        tick_interval = next((width for width in _WIDTHS if (wall % width == 0).sum() <= _MOST_TICKS), np.inf)
        return {
            "counts": self.counts.tolist(),
            "chosen": chosen.tolist(),
            "starts": [clock.write(time) for time in starts],
            "ends": [clock.write(time) for time in clock.times_at(wall + self.width).tolist()],
            "breaks": np.flatnonzero(breaks).tolist(),
            "days": [[index, clock.day(starts[index])] for index in np.flatnonzero(new_day).tolist()],
            "hours": [
                [index, clock.hour(starts[index])]
                for index in np.flatnonzero(wall % tick_interval == 0).tolist()
                if tick_interval < DAY
            ],
            "note": clock.note,
        }


def is_timed(hypergraph: Hypergraph) -> bool:
    """Return whether the meetings have at least two different times."""
    return hypergraph.times is not None and bool(np.ptp(hypergraph.times))


def activity_of(dataset: Dataset) -> Activity | None:
    return dataset.cache.get("activity", lambda: binned(dataset.hypergraph)) if is_timed(dataset.hypergraph) else None


def binned(hypergraph: Hypergraph, least_width: float = 0) -> Activity:
    """Count the meetings in bins of the smallest round width that keeps the chart readable."""
    assert hypergraph.times is not None
    clock = hypergraph.about.clock
    wall = np.sort(clock.local(hypergraph.times))
    gaps = np.diff(wall)
    longest = np.sort(np.argsort(gaps)[-_MOST_BREAKS:])
    nights = longest[gaps[longest] >= NIGHT]
    busy = float(wall[-1] - wall[0] - gaps[nights].sum())
    widths = [width for width in _WIDTHS if width >= min(least_width, _WIDTHS[-1])]
    width = next((width for width in widths if busy / width <= _MOST_BINS), DAY * np.ceil(busy / DAY / _MOST_BINS))
    bins = wall // width
    spans = zip(bins[np.concatenate(([0], nights + 1))], bins[np.concatenate((nights, [-1]))], strict=True)
    kept = np.unique(np.concatenate([np.arange(first, last + 1) for first, last in spans]))
    counts = np.bincount(np.searchsorted(kept, bins), minlength=len(kept))
    return Activity(clock, float(width), clock.times_at(kept * width), counts, float(hypergraph.times.min()))
