"""The partition that the schedule works on, and its record of steps."""

from dataclasses import replace

import numpy as np

from hypermod.score import TOLERANCE, Objective, score
from hypermod.spectral.moves import move_all, single_community
from hypermod.spectral.packing import packed
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress, silent
from hypermod.support.text import counted
from hypermod.trace import Phase, Step

EXACT_UP_TO = 2_000  # nodes; the paper's passes take time in their square, so beyond this they are bounded
_SLIGHT = 0.01  # of what the mean group is worth; a smaller gain unblocks nothing
_USUAL_RESOLUTION = 64  # beyond it, the tolerance grows as rounding errors do, or they would pass for gains for ever
_WORTH_ANOTHER_TURN = 0.2  # when bounded, the share of a blocked community that must change to unblock it


def _least_gain(objective: Objective, exact: bool) -> float:
    """Return what a turn must gain for its halves to get turns. At one size, as in the paper, any gain will do.

    Among large groups, many people have no whole group, and could be divided ever finer for next to nothing.
    """
    if objective.null.k:
        return 0.0
    return (_SLIGHT if exact else 1.0) / len(objective.edges)


class Partition:
    def __init__(
        self, objective: Objective, record: bool = True, progress: Progress = silent, start: Ints | None = None
    ) -> None:
        self.objective = objective
        self.packed = packed(objective)
        self.state = single_community(self.packed)
        self.q = 1.0 - objective.resolution
        self.tolerance = TOLERANCE * max(1.0, objective.resolution / _USUAL_RESOLUTION)
        self.steps: list[Step] = []
        self._blocked = np.zeros(len(self.state.sizes), dtype=bool)
        self._changes = np.zeros(len(self.state.sizes), dtype=np.int64)  # of members, since it was blocked
        self.exact = len(objective.degrees) <= EXACT_UP_TO
        self.least_gain = _least_gain(objective, self.exact)
        self._fruitless: dict[Phase, Step] = {}
        self._record = record
        self._progress = progress
        if start is not None:
            self.move(np.flatnonzero(start).astype(np.int32), start[start > 0])
            self.q = score(objective, start)

    def members(self, *communities: int) -> Ints:
        chosen = np.zeros(len(self._blocked), dtype=bool)
        chosen[list(communities)] = True
        return np.flatnonzero(chosen[self.state.membership]).astype(np.int32)

    def communities(self) -> Ints:
        return np.flatnonzero(self.state.sizes).astype(np.int32)

    def unused_number(self) -> int:
        return int(np.argmin(self.state.sizes))

    def largest_unblocked(self) -> int | None:
        """Return the next community to split. In a tie the lowest number wins."""
        sizes = np.where(self._blocked, 0, self.state.sizes)
        return int(sizes.argmax()) if sizes.max() >= 2 else None

    def move(self, nodes: Ints, targets: Ints | int) -> None:
        move_all(self.packed, self.state, nodes, np.full(len(nodes), targets, dtype=np.int32))

    def block(self, community: int) -> None:
        self._blocked[community], self._changes[community] = True, 0
        self.log(Step(Phase.BLOCK, community, self.q))

    def repeats(self, phase: Phase, community: int) -> bool:
        """Return whether this phase has already failed on this partition, and if so record that pass again."""
        if known := self._fruitless.get(phase):
            self.log(replace(known, community=community))
        return known is not None

    def log(self, step: Step) -> None:
        """Record a step whose kept moves have been made."""
        is_slight = abs(step.q - self.q) < self.least_gain
        self.q = step.q
        if step.kept:
            self._fruitless.clear()
        else:
            self._fruitless[step.phase] = step
        changed = np.concatenate((step.sources[: step.kept], step.targets[: step.kept]))
        if not self.exact and step.phase is not Phase.MERGE:
            np.add.at(self._changes, changed, 1)
            changed = changed[self._changes[changed] >= _WORTH_ANOTHER_TURN * self.state.sizes[changed]]
        if not is_slight:
            self._blocked[changed] = False
        if self._record:
            self.steps.append(step)
        self.report()

    def report(self) -> None:
        found = counted(int(np.count_nonzero(self.state.sizes)), "community")
        self._progress(f"Finding communities: {found}, Q = {self.q:.3f}", None)
