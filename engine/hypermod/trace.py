"""The record of what an optimiser did."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import overload

import numpy as np

from hypermod.support.arrays import Floats, Ints
from hypermod.support.progress import Progress, silent


class Phase(StrEnum):
    """The kind of a step. Each is also its name in lower case.

    Attributes
    ----------
    BISECTION : str
        A split by the signs of a vector, kept or not.
    LOCAL : str
        A pass of moves between the two halves.
    GLOBAL : str
        A pass of moves among all communities.
    MERGE : str
        A pass of merges.
    BLOCK : str
        A community gets no more turns until its members change.
    SEARCH : str
        The search goes to another partition.

    Examples
    --------
    >>> Phase.MERGE == "merge"
    True
    """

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

    Attributes
    ----------
    phase : Phase
        The kind of step.
    community : int
        The community whose turn it is, or -1 in the search.
    q : float
        Q after the step.
    nodes, sources, targets : ndarray
        Move i took `nodes[i]` from community `sources[i]` to `targets[i]`. In a merge there are no nodes: the whole
        of `sources[i]` joined `targets[i]`.
    gains : ndarray
        Each move's change in Q, or for a bisection or a search the one change that all make together.
    kept : int
        How many of the first moves were kept. The rest were undone.
    vector : ndarray or None
        In a bisection, the leading singular vector over the community's members. Over several sizes, it is the
        leading eigenvector of a matrix of pairs.
    singular_value : float or None
        That vector's singular value, or its eigenvalue.
    origin : str
        In the search, what led to the partition: "fresh start", "recombination", "single moves", "separation",
        "enumeration", "fit" (the level that β and γ were fitted to, even if its Q is lower) or "restart"
        (back to the first).

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> step = result.trace[0]
    >>> str(step.phase), step.kept, step.q
    ('bisection', 6, 0.375)
    """

    phase: Phase
    community: int
    q: float
    nodes: Ints = field(default_factory=_no_moves)
    sources: Ints = field(default_factory=_no_moves)
    targets: Ints = field(default_factory=_no_moves)
    gains: Floats = field(default_factory=lambda: np.empty(0))
    kept: int = 0
    vector: Floats | None = None
    singular_value: float | None = None
    origin: str = ""

    def apply(self, membership: Ints, moves: int | None = None) -> None:
        """Make the step's moves, in place.

        Parameters
        ----------
        membership : ndarray
            Every node's community number before the step.
        moves : int, optional
            How many of the first moves to make. By default, those that were kept.

        Examples
        --------
        >>> import hypermod
        >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
        >>> membership = result.trace.before(0)
        >>> result.trace[0].apply(membership)
        >>> membership.tolist()
        [0, 0, 0, 0, 1, 0, 0, 1, 1, 1, 1, 1]
        """
        made = slice(self.kept if moves is None else moves)
        if self.phase is Phase.MERGE:
            for source, target in zip(self.sources[made], self.targets[made], strict=True):
                membership[membership == source] = target
        else:
            membership[self.nodes[made]] = self.targets[made]


def search_step(before: Ints, after: Ints, q: float, gain: float, origin: str) -> Step:
    """Return the step from one partition to another, whose score is `q`."""
    nodes = np.flatnonzero(after != before).astype(np.int32)
    return Step(Phase.SEARCH, -1, q, nodes, before[nodes], after[nodes], np.array([gain]), len(nodes), origin=origin)


class Trace(Sequence[Step]):
    """The steps of a run, in order.

    Parameters
    ----------
    node_count : int
        The number of nodes in the component.
    start_q : float
        Q of the first partition.
    steps : sequence of Step
        The steps, in order.
    start : ndarray, optional
        Every node's first community number. By default, all are 0.

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> [round(step.q, 4) for step in result.trace if step.kept]
    [0.375, 0.5195, 0.6362]
    """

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
        """Return the partition before a step.

        Parameters
        ----------
        index : int
            The step's place in the trace.

        Returns
        -------
        ndarray
            Every node's community number. These are the run's own numbers, and not those of `Result.membership`.

        Examples
        --------
        >>> import hypermod
        >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
        >>> result.trace.before(1).tolist()
        [0, 0, 0, 0, 1, 0, 0, 1, 1, 1, 1, 1]
        """
        membership = self._start.copy()
        for step in self._steps[:index]:
            if step.kept:
                step.apply(membership)
        return membership

    def end(self) -> Ints:
        """Return the partition after the last step.

        Returns
        -------
        ndarray
            Every node's community number. These are the run's own numbers, and not those of `Result.membership`.

        Examples
        --------
        >>> import hypermod
        >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
        >>> result.trace.end().tolist()
        [0, 0, 0, 0, 2, 2, 2, 2, 1, 1, 1, 1]
        """
        return self.before(len(self))

    def replay(self) -> Iterator[tuple[Step, Ints]]:
        """Yield each step of the run, with the partition after it.

        Yields
        ------
        (Step, ndarray)
            Each step, with every node's community number after it.

        Examples
        --------
        >>> import hypermod
        >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
        >>> [len(set(membership)) for step, membership in result.trace.replay() if step.kept]
        [2, 2, 3]
        """
        membership = self.before(0)
        for step in self._steps:
            step.apply(membership)
            yield step, membership.copy()


class DeferredTrace(Trace):
    """A trace that is worked out when it is first read. It can be pickled if `work_out` can."""

    def __init__(self, work_out: Callable[[Progress], Trace]) -> None:
        self._work_out = work_out

    def __getattr__(self, name: str) -> object:
        # Python calls this only for attributes that are missing, as a trace's own three are until it is worked out.
        if name not in ("_start", "_steps", "start_q"):
            raise AttributeError(name)
        return getattr(worked_out(self), name)

    def __repr__(self) -> str:
        return "<Trace, worked out on first use>" if is_pending(self) else super().__repr__()


def is_pending(trace: Trace | None) -> bool:
    """Return whether reading the trace would first have to work it out."""
    return isinstance(trace, DeferredTrace) and "_steps" not in vars(trace)


def worked_out(trace: Trace, progress: Progress = silent) -> Trace:
    """Return the same trace, after working it out if it is pending. Raising from `progress` leaves it pending."""
    if isinstance(trace, DeferredTrace) and is_pending(trace):
        run = trace._work_out(progress)
        Trace.__init__(trace, len(run._start), run.start_q, run._steps, run._start)
    return trace
