"""Running the paper's method or the search. Each function takes a result and returns the next one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hypermod.partitions.matching import numbered_like
from hypermod.result import Result
from hypermod.score import Objective, ranked, score
from hypermod.search.improvements import improvements
from hypermod.spectral.partition import EXACT_UP_TO, Partition
from hypermod.spectral.schedule import run_schedule
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress
from hypermod.trace import Step, Trace, search_step

PAPER_FIRST_UP_TO = 1_000  # nodes; up to here, the search runs the paper's method too and never ends below it


def run_method(blank: Result, objective: Objective, progress: Progress) -> Result:
    """Run the method that `blank` names, with its settings. The run is recorded if `blank` has a trace."""
    result = at_start(blank, objective)
    if blank.method == "spectral" or runs_paper_first(blank):
        result = by_the_paper(result, objective, progress)
    return result if blank.method == "spectral" else by_search(result, objective, progress)


def at_start(blank: Result, objective: Objective) -> Result:
    first = first_partition(blank)
    q = score(objective, first)
    trace = None if blank.trace is None else Trace(len(first), q, (), first)
    return replace(blank, q=q, membership=first, trace=trace)


def runs_paper_first(result: Result) -> bool:
    return len(result.membership) <= PAPER_FIRST_UP_TO


def first_partition(result: Result) -> Ints:
    return np.zeros(len(result.membership), dtype=np.int32) if result.start is None else result.start


def by_the_paper(start: Result, objective: Objective, progress: Progress) -> Result:
    first = start.membership
    record = start.trace is not None
    partition = Partition(objective, record, progress, first if first.any() else None)
    start_q = partition.q
    run_schedule(partition)
    membership = ranked(partition.state.membership)
    trace = Trace(len(first), start_q, partition.steps, first) if record else None
    note = "" if partition.exact else f"With over {EXACT_UP_TO:,} nodes, refinement and merging were bounded."
    return replace(start, q=score(objective, membership), membership=membership, trace=trace, note=note)


def by_search(start: Result, objective: Objective, progress: Progress) -> Result:
    """Return the search's result, or the start if nothing beats it. The trace continues the start's."""
    membership = start.membership.copy() if start.trace is None else start.trace.end()
    steps = list(improvements(objective, membership, start.seed, start.effort, progress))
    membership = ranked(membership)
    return replace(
        start, q=score(objective, membership), membership=membership, trace=_extended(start.trace, steps), note=""
    )


def restarted(result: Result, objective: Objective) -> Result:
    """Return the result at its first partition again, with a step in the trace that leads there."""
    return moved_to(result, objective, first_partition(result), "restart")


def moved_to(result: Result, objective: Objective, membership: Ints, origin: str) -> Result:
    """Return the result at another partition, which its trace reaches in one step, whether Q rises or falls."""
    q = score(objective, membership)
    steps = []
    if result.trace is not None:
        before = result.trace.end()
        after = membership if origin == "restart" else numbered_like(before, membership)
        step = search_step(before, after, q, q - result.q, origin)
        steps = [step] if step.kept else []
    return replace(result, q=q, membership=membership, trace=_extended(result.trace, steps))


def _extended(trace: Trace | None, steps: Sequence[Step]) -> Trace | None:
    if trace is None:
        return None
    first = trace.before(0)
    return Trace(len(first), trace.start_q, [*trace, *steps], first)
