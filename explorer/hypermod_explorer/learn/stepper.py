"""Divides a trace into the stops that Learn steps through, by phases, by passes or by single moves.

A point is a stop's index among the single moves. It names the same place at every detail.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from typing import Any, NamedTuple

import numpy as np

from hypermod import Phase, Result, Step
from hypermod.detection import objective_behind
from hypermod.support.arrays import Ints, offsets_of
from hypermod.support.progress import Progress
from hypermod_explorer.model.letters import (
    Lettering,
    in_order_of_appearance,
    letter,
    letterings_up_to,
    letters_by_size,
    spare_letters,
)
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour

PASSES = (Phase.LOCAL, Phase.GLOBAL, Phase.MERGE)
_MOST_BARS = 150
_MOST_BRANCHES = 10


class Stop(NamedTuple):
    """A place in a run: after the steps `first` to `last`, or after `move` moves of one step.

    The start has the step -1, and the result has the step after the last.
    """

    first: int
    last: int
    move: int = 0


@dataclass(frozen=True)
class Naming:
    """The letters of the trace's communities between two steps."""

    numbers: Ints  # each community's letter, by its number in the trace; unused numbers get the spare letter
    spare: int  # the letter of the next new community


class Stepper:
    """The stops of one run, with letters and colours that stay the same from stop to stop.

    The run ends on `letters`, which has each person's. Without them, the result is lettered by size.
    """

    def __init__(
        self, result: Result, progress: Progress, letters_by_appearance: bool = False, letters: Ints | None = None
    ) -> None:
        assert result.trace is not None
        self.result = result
        self.trace = result.trace
        self.objective = objective_behind(result)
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
        self._follow(progress, letters_by_appearance, letters_by_size([result]) if letters is None else letters)

    def index_of(self, point: int, detail: str) -> int:
        """Return the index of the first stop at or after a point."""
        return int(np.searchsorted(self.points[detail], point))

    def point_of(self, step: int, move: int = 0) -> int:
        """Return the point after a step, or after `move` of its moves."""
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
        """Return the indices of all the passes in the phase that a step belongs to."""
        run = int(np.searchsorted(self._run_ends, step))
        return range(int(self._run_ends[run - 1]) + 1 if run else 0, int(self._run_ends[run]) + 1)

    def q_before(self, step: int) -> float:
        return self.trace[step - 1].q if step > 0 else self.trace.start_q

    def q_at(self, stop: Stop) -> float:
        if stop.move:
            return self.q_before(stop.last) + float(self.trace[stop.last].gains[: stop.move].sum())
        return self.q_before(min(stop.last + 1, len(self.trace)))

    def phase_at(self, stop: Stop) -> tuple[str, bool]:
        """Return the name of a stop's phase, and whether its step or move is undone."""
        if not 0 <= stop.last < len(self.trace):
            return "start" if stop.last < 0 else "result", False
        step = self.trace[stop.first]
        return step.phase.value, step.phase is not Phase.BLOCK and step.kept < max(stop.move, 1)

    def timeline(self, detail: str) -> dict[str, Any]:
        """Return the timeline's data: a bar for each stop, or in a long run for an even sample of them."""
        total = len(self.points[detail])
        shown = min(total, _MOST_BARS)
        stops = [self.stop((bar + 1) * total // shown - 1, detail) for bar in range(shown)]
        bars = [dict(zip(("phase", "rejected"), self.phase_at(stop), strict=True), q=self.q_at(stop)) for stop in stops]
        return {"count": total, "bars": bars, "pace": 1_200 if detail == "moves" else 2_500}

    def tree(self, steps: int) -> list[dict[str, Any]]:
        """Return the family tree after `steps` steps: what each community split from, and what it merged into."""
        return [
            branch | ({} if branch["died"] is not None and branch["died"] < steps else {"died": None, "into": None})
            for branch in self._branches[:_MOST_BRANCHES]
            if branch["born"] < steps
        ]

    def _partitions(self, progress: Progress) -> Iterator[Ints]:
        """Yield the partition at the start and after each kept step. The same array is changed and yielded again."""
        traced = self.trace.before(0)
        yield traced
        for index, step in enumerate(self.trace):
            progress("Following the run", index / len(self.trace))
            if step.kept:
                step.apply(traced)
                yield traced

    def _follow(self, progress: Progress, letters_by_appearance: bool, letters: Ints) -> None:
        """Go through the run once, to letter its communities and to build the family tree."""
        letterings = letterings_up_to(letters, self._partitions(progress))
        if letters_by_appearance:
            letterings = in_order_of_appearance(_steady_in_passes(letterings, self.trace))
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
        sizes = dict(zip(*(part.tolist() for part in np.unique(after, return_counts=True)), strict=True))
        present = sizes.keys()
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


def _steady_in_passes(letterings: Sequence[Lettering], steps: Sequence[Step]) -> list[Lettering]:
    """Reletter a run so that in a pass only those who move change their letter, even if they are the majority."""
    steady = [letterings[0]]
    for step, (before, after) in zip((step for step in steps if step.kept), pairwise(letterings), strict=True):
        if step.phase in (Phase.LOCAL, Phase.GLOBAL):
            lettering = {community: steady[-1][community] for community in after if community in before}
        else:
            renamed = {old: steady[-1][community] for community, old in before.items()}
            lettering = {community: renamed[old] for community, old in after.items() if old in renamed}
        for community in sorted(after.keys() - lettering.keys()):
            lettering[community] = next(number for number in count() if number not in lettering.values())
        steady.append(lettering)
    return steady
