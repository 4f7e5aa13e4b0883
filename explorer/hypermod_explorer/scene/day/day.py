"""The data that "Play the day" shows: people's positions, their colours, and the log."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hypermod import Hypergraph, InputError
from hypermod.data.clock import DAY, Clock
from hypermod.data.edges import Edges
from hypermod.data.ticks import step_for
from hypermod.hypergraph import meetings_of
from hypermod.layout.positions import FIGURE_UP_TO, place
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress
from hypermod.support.text import counted
from hypermod_explorer.model.analysis import Analysis, default_positions_of
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.periods import periods_of
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.activity import binned
from hypermod_explorer.scene.contacts import lack_of_times, tick_of
from hypermod_explorer.scene.day.colouring import Colouring, colouring_of
from hypermod_explorer.scene.day.log import DayLog, day_log
from hypermod_explorer.scene.day.periods import PeriodBand, period_bands
from hypermod_explorer.scene.day.timeline import Timeline
from hypermod_explorer.scene.durations import duration_text
from hypermod_explorer.scene.scene import Scene, scene_of_people


@dataclass(frozen=True, eq=False)
class Day:
    sliced: Hypergraph
    scene: Scene  # the people, without links or frames
    places: Ints  # the index in the scene of each node of the slice, or -1 if it is not drawn
    log: DayLog
    timeline: Timeline

    @property
    def clock(self) -> Clock:
        return self.sliced.about.clock

    @property
    def note(self) -> str:
        note = f"People are drawn faintly when they have no meeting within {duration_text(self.log.absent_after)}."
        unplaced = int((self.places < 0).sum())
        return (
            f"{note} Not drawn: {counted(unplaced, 'person')} without a place, and their groups." if unplaced else note
        )

    def moment(self, typed: str) -> float:
        """Read a typed time, and return the first moment of the log at or after it.

        A time of day without a day is taken on the first day that has it.
        """
        starts, ends = self.log.stretches.T
        if not typed:
            return float(starts[0])
        time, is_daily = self.clock.read(typed, float(starts[0]))
        if is_daily:
            candidates = starts + (time - self.clock.local(starts)) % DAY
            time = candidates[np.argmax(candidates < ends)]
        stretch = min(int(np.searchsorted(ends, time, side="right")), len(ends) - 1)
        return float(np.clip(time, starts[stretch], ends[stretch]))

    def index_at(self, time: float) -> int:
        """Return the index of the piece of the log that holds this moment."""
        return int((time + self.clock.offset) // self.log.piece_length)

    def piece(self, index: int) -> dict[str, Any]:
        """Return the meetings and presences that the player needs for one span of time."""
        log = self.log
        start = index * log.piece_length - self.clock.offset
        end = start + log.piece_length
        meetings = log.meetings.touching(start - log.longest_fade, end)
        return {"index": index, "meetings": meetings.rows(), "presence": log.presence.touching(start, end).rows()}

    @cached_property
    def content(self) -> dict[str, Any]:
        log = self.log
        return {
            "scene": self.scene.setting,
            "clock": vars(self.clock),
            "stretches": log.stretches.tolist(),
            "step": log.step,
            "pieceLength": log.piece_length,
            "longestFade": log.longest_fade,
            "activity": {name: np.asarray(value).tolist() for name, value in vars(self.timeline).items()}
            | {"marks": self.timeline.marks},
            "note": self.note,
        }


@dataclass(frozen=True)
class DayView:
    """A day with the colours, moment, speed and selection that a view state chooses."""

    day: Day
    colouring: Colouring
    across: Ints  # for each bin of the timeline, the meetings whose members are known to differ in colour
    periods: Sequence[PeriodBand] = ()
    time: float = 0
    speed: float = 1
    selection: tuple[str, ...] = ()
    names: bool = True  # whether they are written on the drawing

    def with_playback(self, view_state: ViewState) -> "DayView":
        """Return this view with the moment, speed, selection and names of a view state."""
        speed = view_state.speed or self.day.log.usual_speed
        time = self.day.moment(view_state.at)
        return replace(self, time=time, speed=speed, selection=view_state.selection, names=not view_state.no_names)

    def period_at(self, time: float) -> PeriodBand | None:
        return next((band for band in self.periods if band.start <= time < band.end), None)

    @property
    def content(self) -> dict[str, Any]:
        """Return the data for assets/contacts/day-player.js, including the piece of the log that it opens on."""
        piece = self.day.piece(self.day.index_at(self.time))
        return {"day": self.day.content, "colouring": self.colours, "spot": self.playback, "piece": piece}

    @property
    def colours(self) -> dict[str, Any]:
        periods = [band._asdict() for band in self.periods]
        return vars(self.colouring) | {"across": self.across.tolist(), "periods": periods}

    @property
    def playback(self) -> dict[str, Any]:
        speeds = [[one, f"{duration_text(one)} a second"] for one in sorted({*self.day.log.speeds, self.speed})]
        return {
            "time": self.time,
            "speed": self.speed,
            "speeds": speeds,
            "selection": self.selection,
            "names": self.names,
        }


def day_view(analysis: Analysis, view_state: ViewState, progress: Progress, renames: Renames | None = None) -> DayView:
    day = day_of(analysis, view_state, progress)
    renames = renames or Renames()
    colouring = colouring_of(analysis, view_state, day.scene.setting, day.log.step, renames, progress)
    periods = periods_of(analysis.dataset, progress)
    bands = period_bands(periods, renames.period_names(analysis.dataset), day.timeline, day.clock)
    return DayView(day, colouring, _mixed_meetings(day, colouring), bands).with_playback(view_state)


def _mixed_meetings(day: Day, colouring: Colouring) -> Ints:
    """Count, for each bin of the timeline, the meetings whose members are known to differ in colour."""
    assert day.sliced.times is not None
    groups = meetings_of(day.sliced).groups
    times = day.sliced.times[colouring.is_across(Edges(groups.offsets, day.places[groups.values]))]
    return np.bincount(day.timeline.bins_of(times), minlength=len(day.timeline.starts))


def day_of(analysis: Analysis, view_state: ViewState, progress: Progress) -> Day:
    dataset = analysis.dataset
    tick = tick_of(dataset, view_state)
    if tick is None:
        raise InputError(f"{lack_of_times(dataset)}, so there is no day to play.")
    shared = default_positions_of(dataset, progress)
    depends_on = Affects.SLICE if shared else Affects.POSITIONS

    def build() -> Day:
        progress("Putting the meetings in order", None)
        sliced = analysis.sliced
        positions = {node: shared[node] for node in sliced.nodes} if shared else _positions(analysis, progress)
        ids = list(positions)
        order = {node: place for place, node in enumerate(ids)}
        places = np.array([order.get(node, -1) for node in sliced.nodes])
        scene = scene_of_people(ids, np.array(list(positions.values())), dataset.hypergraph)
        log = day_log(sliced, step_for(dataset.hypergraph, tick), places)
        return Day(sliced, scene, places, log, Timeline.of(binned(sliced, log.step)))

    return dataset.cache.get(("day", analysis.settings.key(depends_on), tick), build)


def _positions(analysis: Analysis, progress: Progress) -> dict[str, Any]:
    """Return positions for data with no shared layout: a new layout for a few people, or else those of Explore."""
    if len(analysis.sliced.nodes) <= FIGURE_UP_TO:
        parts = analysis.sliced.components()
        placed = place(parts, None)
    elif analysis.is_overview and analysis.is_too_large_to_draw:
        raise InputError("There are too many people to draw each. Take a slice, or go inside a community in Explore.")
    else:
        parts = [result.component for result in analysis.results]
        placed = analysis.positions.laid_out(progress)
    return {
        node: point
        for part, points in zip(parts, placed, strict=True)
        for node, point in zip(part.nodes, points, strict=True)
    }
