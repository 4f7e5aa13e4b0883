"""The periods of a log, and the bins of time from which `hypermod.analysis.periods` finds them."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from hypermod.support.arrays import Floats, Ints

Kind = Literal["apart", "mixing"]


class Period(NamedTuple):
    """A stretch of time, from `start` up to `end` in the log's own seconds, with the contact in it."""

    start: float
    end: float
    kind: Kind
    ticks: int  # of all pairs in contact
    crossing_ticks: int  # of the pairs from different communities

    @property
    def crossing(self) -> float:
        """Return the share of the contact that is between communities."""
        return self.crossing_ticks / self.ticks


class ContactBins(NamedTuple):
    """The bins of time that have any contact, in order."""

    starts: Floats
    ends: Floats
    width: float
    ticks: Ints
    crossing_ticks: Ints
    stretches: Ints  # the first bin, each bin that follows a long gap, and the number of bins


class Timetable(NamedTuple):
    periods: Sequence[Period]  # empty if none stand out
    bins: ContactBins | None  # None if nobody is in contact with a member of any community
    communities: int = 0  # how many were told apart
