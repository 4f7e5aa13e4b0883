"""A log's meetings in order of time, when each person is present, and the speeds at which it plays."""

from dataclasses import dataclass

import numpy as np

from hypermod import Hypergraph
from hypermod.data.clock import NIGHT
from hypermod.data.edges import Edges
from hypermod.data.ticks import group_runs, instants_of
from hypermod.hypergraph import meetings_of
from hypermod.support.arrays import Flags, Floats, Ints, run_starts
from hypermod_explorer.scene.durations import ROUND_DURATIONS

_DAY_PLAY_TIME = 120  # seconds that a day takes at the usual speed, at most
_SLOWER = 30  # the slowest speed on offer is this many times slower than the usual one
_FASTER = 6  # and the fastest is this many times faster
_PIECE_PLAY_TIME = 12  # seconds of play, at the usual speed, that the player fetches at once
_ABSENT_AFTER = 900  # seconds from the nearest meeting
_LEAST_STEPS = 3  # time steps that an absence or a night must last


@dataclass(frozen=True, eq=False)
class Spans:
    """Groups of people, each with a span of time, in order of their starts."""

    members: Edges
    starts: Floats
    ends: Floats

    @classmethod
    def in_order(cls, members: Edges, starts: Floats, ends: Floats) -> "Spans":
        order = np.argsort(starts, kind="stable")
        return cls(members[order], starts[order], ends[order])

    def touching(self, first: float, last: float) -> "Spans":
        """Return the spans that overlap the time from `first` to `last`."""
        begun = np.searchsorted(self.starts, last, side="right")
        rows = np.flatnonzero(self.ends[:begun] > first)
        return Spans(self.members[rows], self.starts[rows], self.ends[rows])

    def rows(self) -> list[tuple[float, float, list[int]]]:
        return list(zip(self.starts.tolist(), self.ends.tolist(), self.members.tolist(), strict=True))


@dataclass(frozen=True, eq=False)
class DayLog:
    meetings: Spans  # unbroken runs of ticks
    presence: Spans  # the spans in which each person is present
    stretches: Floats  # the first and the last moment of each time between nights
    step: float
    usual_speed: float  # seconds of the log in a second of play

    @property
    def absent_after(self) -> float:
        return _absent_after(self.step)

    @property
    def speeds(self) -> list[int]:
        return [one for one in ROUND_DURATIONS if self.usual_speed / _SLOWER <= one <= self.usual_speed * _FASTER]

    @property
    def piece_length(self) -> float:
        """Return the seconds of the log that the player fetches at once."""
        return _round_above(_PIECE_PLAY_TIME * self.usual_speed)

    @property
    def longest_fade(self) -> float:
        """Return the longest time for which an ended meeting stays visible. More would blur a fast replay."""
        return self.piece_length / _PIECE_PLAY_TIME

    @property
    def busy_time(self) -> float:
        """Return the length of the log in seconds, without the nights."""
        return float(np.ptp(self.stretches, axis=1).sum())

    def present(self, time: float, people: int) -> Flags:
        """Return whether each person is present at this time."""
        return np.bincount(self.presence.touching(time, time).members.pins, minlength=people) > 0

    def times_at(self, elapsed: Floats) -> Floats:
        """Convert seconds since the start, not counting the nights, to the log's own times."""
        lengths = np.ptp(self.stretches, axis=1)
        before = np.cumsum(lengths) - lengths
        stretch = np.searchsorted(before, elapsed, side="right") - 1
        times: Floats = self.stretches[stretch, 0] + elapsed - before[stretch]
        return times


def day_log(hypergraph: Hypergraph, step: float, places: Ints) -> DayLog:
    """Prepare a log for playing. A group is kept only if all its members are drawn.

    `places` gives each node's index in the drawing, or -1.
    """
    assert hypergraph.times is not None
    runs = group_runs(hypergraph, step)
    members = Edges.joined([one.members for one in runs]).mapped(places)
    starts = np.concatenate([one.first_times for one in runs])
    ends = np.concatenate([one.last_times for one in runs]) + step
    is_placed = np.minimum.reduceat(members.pins, members.starts[:-1]) >= 0
    meetings = Spans.in_order(members[is_placed], starts[is_placed], ends[is_placed])

    stretches = _stretches(instants_of(hypergraph.times), step)
    usual_speed = _round_above(float(np.ptp(stretches, axis=1).mean()) / _DAY_PLAY_TIME)
    return DayLog(meetings, _presence(hypergraph, step, places), stretches, step, usual_speed)


def _stretches(instants: Floats, step: float) -> Floats:
    nights = np.flatnonzero(np.diff(instants) >= max(NIGHT, _LEAST_STEPS * step))
    return np.column_stack((instants[np.append(0, nights + 1)], instants[np.append(nights, -1)] + step))


def _presence(hypergraph: Hypergraph, step: float, places: Ints) -> Spans:
    """Return the spans in which each person is near enough to one of their meetings to count as present."""
    assert hypergraph.times is not None
    groups = meetings_of(hypergraph).groups
    people = places[groups.values]
    times = np.repeat(hypergraph.times, groups.sizes)
    order = np.lexsort((times, people))
    order = order[people[order] >= 0]
    people = people[order]
    times = times[order]

    reach = _absent_after(step)
    is_arrival = run_starts(people)
    is_arrival[1:] |= np.diff(times) > 2 * reach + step
    is_departure = np.roll(is_arrival, -1)
    members = Edges.of(people[is_arrival, None])
    return Spans.in_order(members, times[is_arrival] - reach, times[is_departure] + step + reach)


def _absent_after(step: float) -> float:
    return max(_ABSENT_AFTER, _LEAST_STEPS * step)


def _round_above(seconds: float) -> float:
    """Round a duration up to the next round one."""
    return next((one for one in ROUND_DURATIONS if one >= seconds), seconds)
