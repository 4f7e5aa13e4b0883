"""Turns a run into frames, from its start to its result, and sets how long Play spends on each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from hypermod import Phase, Result, Step
from hypermod.support.arrays import Ints, offsets_of
from hypermod_explorer.model.letters import final_letters, lettered, letterings_up_to, letters_by_size, spare_letters
from hypermod_explorer.scene.names import LabelCounter
from hypermod_explorer.scene.steps import captions
from hypermod_explorer.scene.steps.frames import Frame, facts_of, sides_of, with_changes
from hypermod_explorer.scene.steps.keyframes import duration_of
from hypermod_explorer.scene.steps.motion import motion_of
from hypermod_explorer.scene.steps.step_groups import GroupKind, StepGroup, step_groups
from hypermod_explorer.theme import THEME

MOST_FRAMES = 44
_TOLD_IN_FULL = 6  # components; the others share a frame
_PLAY_MS = 57_000  # that a whole run aims to stay within
_SLOWEST_FRAME_MS = 3_000
_FASTEST_FRAME_MS = 1_500
_SHORTEST_REPEAT = 0.4  # of a motion's full length; any shorter cannot be followed


def frames_of(first_run: Sequence[Result], searched: Sequence[Result] | None, ends: Sequence[Ints] = ()) -> list[Frame]:
    """Return the frames of the run on each component, and then those of the search if there was one.

    `ends` has everyone's letters at the end of each of those runs. By default, they go by size.
    """
    run = _Run(first_run)
    alone = len(first_run) == 1
    letters = ends[0] if ends else letters_by_size(first_run)
    start, *frames = run.frames(first_run, MOST_FRAMES, letters)
    start.caption = captions.opening(first_run, start.scores[0])
    frames = [start, *frames, Frame("result", captions.closing(first_run, letters), first_run[0].q if alone else None)]
    if searched:
        last = ends[1] if ends else final_letters(first_run, searched)
        frames += run.frames(searched, MOST_FRAMES // 3, last)
        moved = np.flatnonzero(last != letters)
        words = captions.search_closing(first_run, searched, len(moved), last)
        closing = Frame("result", words, searched[0].q if alone else None, ringed=moved.tolist())
        frames.append(with_changes(closing, run.shown, last, run.labels))
    _mark_repeats(frames)
    _shorten_repeats(frames)
    return frames


def pace_of(frames: Sequence[Frame]) -> int:
    """Return how many milliseconds Play stays on a frame that has no motion."""
    even_share = _PLAY_MS // max(sum(not frame.hurried for frame in frames), 1)
    if any(frame.motion for frame in frames):
        even_share = max(even_share // 2, _FASTEST_FRAME_MS)  # the motion needs the time more
    return min(_SLOWEST_FRAME_MS, even_share)


def play_time(frames: Sequence[Frame]) -> int:
    """Return how many milliseconds Play takes over the frames that it does not hurry over."""
    pace = pace_of(frames)
    return sum(time_on(frame, pace) for frame in frames if not frame.hurried)


def time_on(frame: Frame, pace: int) -> int:
    """Return how many milliseconds Play spends on a frame: its motion and a short rest, or else the pace."""
    return int(duration_of(frame.motion) + THEME.motion.rest_ms) if frame.motion else pace


def _shorten_repeats(frames: Sequence[Frame]) -> None:
    """Speed up each motion of a kind that has been seen already, if the run would otherwise take too long."""
    seen = set()
    repeats = []
    for frame in frames:
        for clip in [] if frame.hurried else frame.motion:
            kind = bool(clip["curve"]) or clip["phase"], frame.rejected
            if kind in seen:
                repeats.append(clip)
            seen.add(kind)
    excess = play_time(frames) - _PLAY_MS
    if excess <= 0 or not repeats:
        return
    factor = max(1 - excess / duration_of(repeats), _SHORTEST_REPEAT)
    for clip in repeats:
        for keyframe in clip["keyframes"]:
            keyframe["ms"] = int(factor * keyframe["ms"])


def _mark_repeats(frames: Sequence[Frame]) -> None:
    seen = set()
    for frame in frames:
        if frame.rejected or (frame.phase == "summary" and not frame.nodes):
            frame.hurried = frame.phase in seen
            seen.add(frame.phase)


@dataclass(frozen=True)
class _FrameSteps:
    """The steps of one frame: a group from one component, or all steps of the components that share a frame."""

    by_component: dict[int, Sequence[Step]]
    group: StepGroup | None = None


class _Run:
    """Follows the partitions and scores of the drawn components while their frames are made."""

    def __init__(self, results: Sequence[Result]) -> None:
        traces = [result.trace for result in results if result.trace is not None]
        self._results = results
        self._parts = [result.component for result in results]
        self._firsts = offsets_of([len(part.nodes) for part in self._parts]).tolist()
        self._traced = [trace.before(0) for trace in traces]
        self._scores = [trace.start_q for trace in traces]
        self._told = [0] * len(results)
        self.labels = LabelCounter(self._parts)
        self.shown: Ints | None = None  # each node's letter

    def frames(self, results: Sequence[Result], most: int, last: Ints) -> list[Frame]:
        """Return frames for the steps that have none yet, ending on the letters `last`.

        The first call also returns the frame of the start.
        """
        plan = self._plan(results, most)
        partitions = list(self._partitions(plan))
        letterings = letterings_up_to(last, map(self._numbered_apart, partitions), self.shown)
        frames = []
        if self.shown is None:
            self.shown = lettered(self._numbered_apart(partitions[0]), letterings[0])
            start = Frame("start", "", self._scores[0] if len(self._parts) == 1 else None)
            start.scores = dict(enumerate(self._scores))
            frames.append(with_changes(start, None, self.shown, self.labels))
        spares = spare_letters(letterings)
        for index, steps in enumerate(plan):
            after = lettered(self._numbered_apart(partitions[index + 1]), letterings[index + 1])
            frames.append(self._frame(steps, partitions[index], (self.shown, after), spares[index]))
            self.shown = after
        return frames

    def _plan(self, results: Sequence[Result], most: int) -> list[_FrameSteps]:
        untold: dict[int, Sequence[Step]] = {}
        for index, result in enumerate(results):
            assert result.trace is not None
            if len(result.trace) > self._told[index]:
                untold[index] = result.trace[self._told[index] :]
            self._told[index] = len(result.trace)
        eventful = [index for index, steps in untold.items() if len(results) == 1 or any(step.kept for step in steps)]
        eventful = eventful[:_TOLD_IN_FULL]
        plan = [
            _FrameSteps({index: group.steps}, group)
            for index in eventful
            for group in step_groups(untold.pop(index), max(most // len(eventful), 5))
        ]
        return [*plan, _FrameSteps(untold)] if untold else plan

    def _partitions(self, plan: Sequence[_FrameSteps]) -> Iterator[list[Ints]]:
        """Yield every component's partition, by its trace's numbers, before the first frame and after each."""
        yield list(self._traced)
        for frame_steps in plan:
            for index, steps in frame_steps.by_component.items():
                self._traced[index] = self._traced[index].copy()
                for step in steps:
                    if step.kept:
                        step.apply(self._traced[index])
            yield list(self._traced)

    def _numbered_apart(self, partitions: Sequence[Ints]) -> Ints:
        joined = np.concatenate(partitions)
        counts = np.maximum.reduceat(joined, self._firsts[:-1]) + 1
        return np.asarray(joined + np.repeat(offsets_of(counts)[:-1], np.diff(self._firsts)), dtype=np.int32)

    def _frame(self, steps: _FrameSteps, traced: Sequence[Ints], letters: tuple[Ints, Ints], spare: int) -> Frame:
        frame = with_changes(Frame("summary", "", None), *letters, self.labels)
        for index, own_steps in steps.by_component.items():
            frame.scores[index] = next((step.q for step in reversed(own_steps) if step.kept), self._scores[index])
        if steps.group:
            (index,) = steps.by_component
            self._tell(frame, index, steps.group, traced[index], letters, spare)
        else:
            frame.caption = captions.other_components(len(steps.by_component), bool(frame.nodes))
        for index, q in frame.scores.items():
            self._scores[index] = q
        return frame

    def _tell(
        self, frame: Frame, index: int, group: StepGroup, traced: Ints, letters: tuple[Ints, Ints], spare: int
    ) -> None:
        first, end = self._firsts[index : index + 2]
        before, after = (shown[first:end] for shown in letters)
        lead = group.lead
        larger, smaller = sides_of(traced, lead)
        frame.phase = {GroupKind.BLOCKED: "block", GroupKind.SUMMARY: "summary"}.get(group.kind, lead.phase.value)
        frame.q = group.steps[-1].q
        frame.rejected = group.kind in (GroupKind.REJECTED, GroupKind.BLOCKED)
        if frame.phase not in (Phase.BISECTION, Phase.MERGE):
            frame.ringed = frame.nodes
        if group.kind is not GroupKind.SUMMARY and lead.phase is not Phase.SEARCH:
            frame.focus = np.unique(after[np.concatenate((larger, smaller, np.flatnonzero(before != after)))]).tolist()
            result = self._results[index]
            frame.motion = motion_of(result, group.steps, traced, letters, self._scores[index], spare, first, index)
        scores = self._scores[index], frame.scores[index]
        frame.caption = captions.caption(
            group, facts_of(self._parts[index], (larger, smaller), (before, after), scores)
        )
        if len(self._parts) > 1:
            frame.caption = f"Component {index + 1}: {frame.caption}"
            frame.focus = frame.focus or np.unique(after).tolist()
