"""The activity chart as the day's player and film draw it."""

from dataclasses import dataclass

import numpy as np

from hypermod.support.arrays import Floats, Ints
from hypermod_explorer.scene.activity import Activity

_NIGHT_GAP = 3  # bins
_LETTER_ROOM = 0.011  # the width of one character, as a share of the chart's width


@dataclass(frozen=True)
class Timeline:
    counts: Ints  # meetings in each bin
    starts: Floats
    places: Ints  # each bin's left edge, in bin widths, with gaps for the nights
    width: float  # of a bin, in seconds
    marks: list[tuple[int, str]]  # the axis labels: a place, and its day or hour

    @classmethod
    def of(cls, activity: Activity) -> "Timeline":
        chart = activity.chart("", "")
        bins = np.arange(len(activity.counts))
        places = bins + _NIGHT_GAP * np.searchsorted(chart["breaks"], bins, side="right")
        wanted = [(int(places[index]), text) for index, text in (*chart["days"], *chart["hours"])]
        return cls(
            activity.counts, activity.starts, places, activity.width, _without_overlaps(wanted, int(places[-1]) + 1)
        )

    @property
    def length(self) -> int:
        """Return the width of the whole chart, in bin widths."""
        return int(self.places[-1]) + 1

    def shares_of(self, start: float, end: float) -> tuple[float, float]:
        """Return the edges of a range of time as shares of the chart's width. They leave out a night at either end."""
        first = min(int(np.searchsorted(self.starts, start - self.width, side="right")), len(self.starts) - 1)
        left = self.places[first] + np.clip((start - self.starts[first]) / self.width, 0, 1)
        last = max(int(np.searchsorted(self.starts, end)) - 1, 0)
        right = self.places[last] + np.clip((end - self.starts[last]) / self.width, 0, 1)
        return float(left / self.length), float(right / self.length)

    def bins_of(self, times: Floats) -> Ints:
        return np.maximum(np.searchsorted(self.starts, times, side="right") - 1, 0)

    def place_of(self, time: float) -> float:
        """Return the horizontal position of a time, in bin widths."""
        index = self.bins_of(np.array([time]))[0]
        return float(self.places[index] + np.clip((time - self.starts[index]) / self.width, 0, 1))


def _without_overlaps(marks: list[tuple[int, str]], length: int) -> list[tuple[int, str]]:
    """Keep each axis label that does not overlap one earlier in the list."""
    taken: list[tuple[float, float]] = [(length, np.inf)]
    kept = []
    for place, text in marks:
        end = place + _LETTER_ROOM * length * len(text)
        if all(end <= left or place >= right for left, right in taken):
            taken.append((place, end))
            kept.append((place, text))
    return kept
