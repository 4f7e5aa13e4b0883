"""A trace as stops to stand at, at three levels of detail, with steady names and colours for its communities."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from hypermod import Phase, Result
from hypermod.detection import objective_behind
from hypermod.support.arrays import Ints, offsets_of
from hypermod.support.progress import Progress
from hypermod_explorer.model.letters import letter, letterings_up_to, letters_by_size, spare_letters
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour

PASSES = (Phase.LOCAL, Phase.GLOBAL, Phase.MERGE)
_MOST_BARS = 150
_MOST_BRANCHES = 10


class Stop(NamedTuple):
    """After the steps `first` to `last`, or after so many moves of one. There is one before all and one after."""

    first: int
    last: int
    move: int = 0


@dataclass(frozen=True)
class Naming:
    """The letters of the trace's communities between two steps."""

    numbers: Ints  # of the letters, by the trace's number; one that is not in use has the spare letter
    spare: int  # the letter of the next new community


class Stepper:
    def __init__(self, result: Result, progress: Progress) -> None:
        assert result.trace is not None
        self.result = result
        self.trace = result.trace
        self.objective = objective_behind(result)
        # Every stop is a point on the finest scale, which is how a change of detail keeps the place.
        self._starts = 1 + offsets_of([len(step.gains) * (step.phase in PASSES) + 1 for step in self.trace])
        phases = [step.phase for step in self.trace]
        self._run_ends = np.flatnonzero([*map(str.__ne__, phases, phases[1:]), True][: len(phases)])
        end = self._starts[-1:]
        self.points = {
            "phases": np.concatenate(([0], self._starts[self._run_ends + 1] - 1, end)),
            "passes": np.concatenate((self._starts - 1, end)),
            "moves": np.arange(end[0] + 1),
        }
        self.namings: list[Naming] = []  # before each step, and after the last
        self._branches: list[dict[str, Any]] = []
        self._follow(progress)

    def index_of(self, point: int, detail: str) -> int:
        return int(np.searchsorted(self.points[detail], point))

    def point_of(self, step: int, move: int = 0) -> int:
        """After a step, or after so many of its moves."""
        return int(self._starts[step] + move - 1 if move else self._starts[step + 1] - 1)

    def stop(self, index: int, detail: str) -> Stop:
        point = int(self.points[detail][index])
        step = int(np.searchsorted(self._starts, point, side="right")) - 1
        if not 0 <= step < len(self.trace):
            return Stop(step, step)
        if point < self.point_of(step):
            return Stop(step, step, point - int(self._starts[step]) + 1)
        return Stop(self.run_of(step)[0] if detail == "phases" else step, step)

    def run_of(self, step: int) -> range:
        """The passes of the phase that a step belongs to."""
        run = int(np.searchsorted(self._run_ends, step))
        return range(int(self._run_ends[run - 1]) + 1 if run else 0, int(self._run_ends[run]) + 1)

    def q_before(self, step: int) -> float:
        return self.trace[step - 1].q if step > 0 else self.trace.start_q

    def q_at(self, stop: Stop) -> float:
        if stop.move:
            return self.q_before(stop.last) + float(self.trace[stop.last].gains[: stop.move].sum())
        return self.q_before(min(stop.last + 1, len(self.trace)))

    def phase_at(self, stop: Stop) -> tuple[str, bool]:
        """A key of the captions' titles, and whether what is done there does not last."""
        if not 0 <= stop.last < len(self.trace):
            return "start" if stop.last < 0 else "result", False
        step = self.trace[stop.first]
        return step.phase.value, step.phase is not Phase.BLOCK and step.kept < max(stop.move, 1)

    def timeline(self, detail: str) -> dict[str, Any]:
        """What the timeline draws: a bar a stop, or a bar for every so many."""
        count = len(self.points[detail])
        shown = min(count, _MOST_BARS)
        stops = [self.stop((bar + 1) * count // shown - 1, detail) for bar in range(shown)]
        bars = [dict(zip(("phase", "rejected"), self.phase_at(stop), strict=True), q=self.q_at(stop)) for stop in stops]
        return {"count": count, "bars": bars, "pace": 1_200 if detail == "moves" else 2_500}

    def tree(self, steps: int) -> list[dict[str, Any]]:
        """The communities that there have been after so many steps: whom each came from, and whom it joined."""
        return [
            branch | ({} if branch["died"] is not None and branch["died"] < steps else {"died": None, "into": None})
            for branch in self._branches[:_MOST_BRANCHES]
            if branch["born"] < steps
        ]

    def _partitions(self, progress: Progress) -> Iterator[Ints]:
        """At the start and after each step that is kept, as one array that changes."""
        traced = self.trace.before(0)
        yield traced
        for index, step in enumerate(self.trace):
            progress("Following the run", index / len(self.trace))
            if step.kept:
                step.apply(traced)
                yield traced

    def _follow(self, progress: Progress) -> None:
        letterings = letterings_up_to(letters_by_size([self.result]), self._partitions(progress))
        indices = [-1, *(index for index, step in enumerate(self.trace) if step.kept)]
        living: dict[int, int] = {}  # letter → its branch
        before = None
        partitions = zip(self._partitions(progress), letterings, spare_letters(letterings), strict=True)
        for (traced, lettering, spare), (index, end) in zip(
            partitions, pairwise([*indices, len(self.trace)]), strict=True
        ):
            numbers = np.full(max(lettering) + 2, spare)
            numbers[list(lettering)] = list(lettering.values())
            self.namings += [Naming(numbers, spare)] * (end - index)
            after = numbers[traced]
            self._grow_tree(living, index, after if before is None else before, after)
            before = after

    def _grow_tree(self, living: dict[int, int], index: int, before: Ints, after: Ints) -> None:
        sizes = np.bincount(after)
        present = set(np.flatnonzero(sizes).tolist())
        parents = dict(living)
        for born in sorted(present - living.keys()):
            parent = parents.get(int(np.bincount(before[after == born]).argmax()))
            living[born] = len(self._branches)
            self._branches.append({"name": letter(born), "born": index, "parent": parent, "died": None})
        for gone in living.keys() - present:
            heir = living[int(np.bincount(after[before == gone]).argmax())]
            self._branches[living.pop(gone)].update(died=index, into=heir)
        for number, branch in living.items():
            self._branches[branch]["colour"] = community_colour(number) if sizes[number] > 1 else ALONE
