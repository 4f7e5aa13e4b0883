"""The periods of a log as bands along a chart of time."""

from collections.abc import Sequence
from typing import NamedTuple

from hypermod.data.clock import Clock
from hypermod.data.timetable import Kind, Period
from hypermod_explorer.model.renames import NamesByTimes
from hypermod_explorer.scene.day.timeline import Timeline


class PeriodBand(NamedTuple):
    start: float
    end: float
    kind: Kind
    name: str  # the user's own, or ""
    left: float  # its edges, as shares of the chart's width
    right: float
    title: str  # such as "Mixing: lunch"
    tip: str


def period_bands(periods: Sequence[Period], names: NamesByTimes, timeline: Timeline, clock: Clock) -> list[PeriodBand]:
    """Return a band for each period that lies on the timeline, which may show only a slice of the log."""
    bands = []
    for period in periods:
        left, right = timeline.shares_of(period.start, period.end)
        if left < right:
            name = names.get((period.start, period.end), "")
            title = f"{period.kind.capitalize()}: {name}" if name else period.kind.capitalize()
            times = clock.describe(period.start, period.end)
            tip = f"{title}, {times}. {period.crossing:.0%} of the contact is between communities."
            bands.append(PeriodBand(period.start, period.end, period.kind, name, left, right, title, tip))
    return bands
