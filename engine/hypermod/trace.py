"""The record of what an optimiser did."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import overload

import numpy as np

from hypermod._internal.arrays import Floats, Ints


class Phase(StrEnum):
    BISECTION = "bisection"
    LOCAL = "local"
    GLOBAL = "global"
    MERGE = "merge"
    BLOCK = "block"
    SEARCH = "search"


def _no_moves() -> Ints:
    return np.empty(0, dtype=np.int32)


@dataclass(frozen=True, eq=False)
class Step:
    """One bisection, one pass of refinement or merging, one blocking, or one improvement by the search.

    Move i took `nodes[i]` from community `sources[i]` to `targets[i]`. In a merge there are no nodes: the
    whole of `sources[i]` joined `targets[i]`. The first `kept` moves stayed and the rest were undone.
    `gains` has each move's change in Q, or for a bisection or a search the one change that all make together.
    """

    phase: Phase
    community: int  # the one whose turn it is; -1 in the search
    q: float  # after the step
    nodes: Ints = field(default_factory=_no_moves)
    sources: Ints = field(default_factory=_no_moves)
    targets: Ints = field(default_factory=_no_moves)
    gains: Floats = field(default_factory=lambda: np.empty(0))
    kept: int = 0
    vector: Floats | None = None  # bisection: the leading singular vector over the community's members
    singular_value: float | None = None
    origin: str = ""  # search: fresh start, recombination, single moves, separation, enumeration, restart or fit

    def apply(self, membership: Ints, moves: int | None = None) -> None:
        """Make the kept moves, or the first so many, in place."""
        made = slice(self.kept if moves is None else moves)
        if self.phase is Phase.MERGE:
            for source, target in zip(self.sources[made], self.targets[made], strict=True):
                membership[membership == source] = target
        else:
            membership[self.nodes[made]] = self.targets[made]


def search_step(before: Ints, after: Ints, q: float, gain: float, origin: str) -> Step:
    """The step from one partition to another, whose score is `q`."""
    nodes = np.flatnonzero(after != before).astype(np.int32)
    return Step(Phase.SEARCH, -1, q, nodes, before[nodes], after[nodes], np.array([gain]), len(nodes), origin=origin)


class Trace(Sequence[Step]):
    """The steps of a run, in order, from a first partition with score `start_q`."""

    def __init__(self, node_count: int, start_q: float, steps: Sequence[Step], start: Ints | None = None) -> None:
        self._start = np.zeros(node_count, dtype=np.int32) if start is None else start.copy()
        self._steps = tuple(steps)
        self.start_q = start_q

    @overload
    def __getitem__(self, index: int) -> Step: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Step]: ...
    def __getitem__(self, index: int | slice) -> Step | Sequence[Step]:
        return self._steps[index]

    def __len__(self) -> int:
        return len(self._steps)

    def __repr__(self) -> str:
        return f"<Trace of {len(self)} steps>"

    def before(self, index: int) -> Ints:
        """Every node's community number before a step."""
        membership = self._start.copy()
        for step in self._steps[:index]:
            if step.kept:
                step.apply(membership)
        return membership

    def end(self) -> Ints:
        """Every node's community number after the last step."""
        return self.before(len(self))

    def replay(self) -> Iterator[tuple[Step, Ints]]:
        """Each step, with every node's community number after it."""
        membership = self.before(0)
        for step in self._steps:
            step.apply(membership)
            yield step, membership.copy()
