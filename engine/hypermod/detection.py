"""Finding communities, and the result."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np

from hypermod._internal.arrays import Ints, Ragged
from hypermod._internal.progress import Progress, silent
from hypermod._internal.text import counted, listed
from hypermod.agreement import agreement
from hypermod.component import Component
from hypermod.errors import InputError
from hypermod.score import Objective, membership_of, objective_of, ranked, score
from hypermod.search.improvements import improvements
from hypermod.spectral.partition import EXACT_UP_TO, Partition
from hypermod.spectral.schedule import run_schedule
from hypermod.trace import Trace, search_step

METHODS = ("spectral", "search")
MOST_EFFORT = 1_000
PAPER_FIRST_UP_TO = 1_000  # nodes; so far, the search runs the paper's method too and never ends below it


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The communities found in one component."""

    component: Component
    method: str
    q: float
    membership: Ints  # per node of the component, its place in `communities`
    trace: Trace | None
    note: str = ""  # where the run departed from the method as stated
    resolution: float = 1.0
    weighted: bool = False
    seed: int = 0
    effort: float = 1.0
    start: Ints | None = None  # the membership that `detect` was told to begin from

    @property
    def settings(self) -> dict[str, Any]:
        """The arguments with which `detect` runs the same method again."""
        return {name: getattr(self, name) for name in ("method", "resolution", "weighted", "seed", "effort")}

    @cached_property
    def communities(self) -> list[list[str]]:
        """Lists of ids, largest first."""
        nodes, count = self.component.nodes, int(self.membership.max()) + 1
        members = Ragged.from_pairs(self.membership, np.arange(len(nodes)), count)
        return [[nodes[node] for node in members.row(number).tolist()] for number in range(count)]

    @cached_property
    def agreement(self) -> dict[str, dict[str, float]]:
        """For each label column, {"ami": adjusted mutual information, "ari": adjusted Rand index}."""
        return agreement(self.component, self.membership)

    def to_frame(self) -> Any:
        """A pandas frame with a row per person: node, k, component, community (from 1) and the labels."""
        import pandas as pd

        part = self.component
        own = {"node": part.nodes, "k": part.k, "component": part.number, "community": self.membership + 1}
        labels = {
            f"{name} (label)" if name in own else name: [values.get(node) for node in part.nodes]
            for name, values in part.labels.items()
        }
        return pd.DataFrame(own | labels)

    def __repr__(self) -> str:
        found, sizes = counted(len(self.communities), "community"), listed(list(map(len, self.communities)))
        return f"<Result of {self.method} at k={self.component.k}: {found} of {sizes}, Q={self.q:.4f}>"

    @cached_property
    def _objective(self) -> Objective:
        return objective_of(self.component, self.resolution, self.weighted)


def objective_behind(result: Result) -> Objective:
    return result._objective


def detect(
    part: Component,
    method: str = "spectral",
    *,
    resolution: float = 1.0,
    weighted: bool = False,
    seed: int = 0,
    effort: float = 1.0,
    start: Iterable[Iterable[object]] | None = None,
    record: bool = True,
    progress: Progress = silent,
) -> Result:
    """Find communities that maximise `hypermodularity` in one component.

    "spectral" is del Genio's method, which has no randomness. "search" often finds a higher Q; its answer
    depends on `seed` and `effort`, but not on the machine's speed or cores. `start`, as lists of ids, is the
    partition to begin from in place of one community. `record=False` leaves out the trace, and changes nothing else.

    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> result.q, result.communities[0]
    (0.63623046875, ['1', '2', '3', '4'])
    """
    check_settings(method, seed, effort)
    objective = objective_of(part, resolution, weighted)
    given = None if start is None else ranked(membership_of(part, start))
    first = _first_partition(part, given)
    q = score(objective, first)
    trace = Trace(len(first), q, (), first) if record else None
    result = Result(part, "spectral", q, first, trace, "", resolution, weighted, start=given)
    if method == "spectral" or len(part.nodes) <= PAPER_FIRST_UP_TO:
        result = by_the_paper(result, objective, progress)
    return result if method == "spectral" else search_further(result, objective, seed, effort, progress)


def search_after(paper: Result, seed: int, effort: float, progress: Progress) -> Result:
    """What `detect` finds by "search" with the settings of this spectral result, with a trace that goes on from it.

    In a large component the search owes nothing to the paper's method, and can end below it. A step whose origin
    is "restart" then leads back to the first partition.
    """
    objective = objective_behind(paper)
    if len(paper.membership) > PAPER_FIRST_UP_TO:
        paper = _restarted(paper, objective)
    return search_further(paper, objective, seed, effort, progress)


def _first_partition(part: Component, start: Ints | None) -> Ints:
    return np.zeros(len(part.nodes), dtype=np.int32) if start is None else start


def _restarted(result: Result, objective: Objective) -> Result:
    first = _first_partition(result.component, result.start)
    q = score(objective, first)
    trace = result.trace
    if trace is not None:
        step = search_step(trace.end(), first, q, q - result.q, "restart")
        trace = Trace(len(first), trace.start_q, [*trace, step] if step.kept else trace, trace.before(0))
    return replace(result, q=q, membership=first, trace=trace)


def for_each(parts: Iterable[Component], find: Callable[[Component], Result]) -> Iterator[Result]:
    """`find` on every component, but once for each shape: thousands of tiny components have only a few."""
    known: dict[tuple[int, bytes, bytes], Result] = {}
    for part in parts:
        shape = part.k, part.edges.tobytes(), part.weights.tobytes()
        if shape not in known:
            known[shape] = find(part)
        yield replace(known[shape], component=part)


def check_settings(method: str, seed: int, effort: float) -> None:
    if method not in METHODS:
        raise InputError(f"There is no method {method!r}. Choose from: {', '.join(METHODS)}.")
    if not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"The seed must be a whole number from 0 up, not {seed}.")
    if not 0 < effort <= MOST_EFFORT:
        raise InputError(f"The effort must be above 0 and at most {MOST_EFFORT:,}, not {effort}.")


def by_the_paper(start: Result, objective: Objective, progress: Progress) -> Result:
    """The paper's schedule, from the start's partition. It is recorded if the start has a trace."""
    first, record = start.membership, start.trace is not None
    partition = Partition(objective, record, progress, first if first.any() else None)
    start_q = partition.q
    run_schedule(partition)
    membership = ranked(partition.state.membership)
    trace = Trace(len(first), start_q, partition.steps, first) if record else None
    note = "" if partition.exact else f"With over {EXACT_UP_TO:,} nodes, refinement and merging were bounded."
    return replace(start, q=score(objective, membership), membership=membership, trace=trace, note=note)


def search_further(start: Result, objective: Objective, seed: int, effort: float, progress: Progress) -> Result:
    """The search's result, or the start if nothing beats it. The trace goes on from the start's."""
    trace = start.trace
    membership = start.membership.copy() if trace is None else trace.end()
    steps = list(improvements(objective, membership, seed, effort, progress))
    if trace is not None:
        trace = Trace(len(membership), trace.start_q, [*trace, *steps], trace.before(0))
    membership = ranked(membership)
    q = score(objective, membership)
    return replace(start, method="search", q=q, membership=membership, trace=trace, note="", seed=seed, effort=effort)
