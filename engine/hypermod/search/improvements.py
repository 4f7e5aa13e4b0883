"""The search as a series of steps, each from the best partition so far to a better one."""

from collections.abc import Callable, Iterator

import numpy as np

from hypermod.component import connected_parts
from hypermod.partitions.matching import numbered_like
from hypermod.score import TOLERANCE, Objective, inside, score
from hypermod.search.annealing import anneal
from hypermod.search.cycles import pair_resolution
from hypermod.search.evolution import evolve
from hypermod.search.exhaustive import EXHAUSTIVE_UP_TO, best_partition
from hypermod.search.level import finest
from hypermod.support.arrays import Flags, Ints
from hypermod.support.progress import Progress
from hypermod.trace import Step, search_step

_SEPARATION = "separation"
_RIDERS_FROM = 60  # nodes; in a smaller hypergraph an edge may be worth less than the volume of its riders


def improvements(
    objective: Objective, membership: Ints, seed: int, effort: float, progress: Progress
) -> Iterator[Step]:
    """Improve `membership` in place, and yield each step. It sets the score to beat, but not what is tried."""
    q = score(objective, membership)

    def report(share: float) -> None:
        progress(f"Searching: best Q = {q:.4f}", share)

    for found, origin in _partitions(objective, membership.copy(), seed, effort, report):
        found = _connected(objective, found)
        gain = score(objective, found) - q
        if gain > TOLERANCE or (origin == _SEPARATION and found.max() + 1 > len(np.unique(membership))):
            found = numbered_like(membership, found)
            q += gain
            yield search_step(membership, found, q, gain, origin)
            membership[:] = found


def _partitions(
    objective: Objective, start: Ints, seed: int, effort: float, report: Callable[[float], None]
) -> Iterator[tuple[Ints, str]]:
    yield start, _SEPARATION
    if len(objective.edges) <= EXHAUSTIVE_UP_TO:
        report(0)
        yield best_partition(objective), "enumeration"
        return
    kept = (np.diff(objective.offsets) > 1) | (len(start) < _RIDERS_FROM)
    if not kept.any():  # a sample of separate groups
        kept = ~kept
    for candidate in evolve(finest(objective, kept), pair_resolution(objective), seed, effort, report):
        yield _with_riders(objective, kept, candidate.membership), candidate.origin
    if not kept.all():  # riders that cost more than their edge brings can leave now
        found = _with_riders(objective, kept, candidate.membership)
        everyone = finest(objective, np.ones_like(kept))
        yield anneal(everyone, found, 0.0, 0, np.random.default_rng(seed)), "single moves"


def _with_riders(objective: Objective, kept: Flags, membership: Ints) -> Ints:
    """Extend the partition to all nodes. One that was left out joins its only edge, unless that is cut anyway."""
    full = np.full(len(kept), -1, dtype=np.int32)
    full[kept] = membership
    whole = np.empty(len(objective.edges), dtype=bool)
    for rows, matrix in objective.members.by_size():
        ends = full[matrix]
        whole[rows] = ((ends == ends.max(axis=1, keepdims=True)) | (ends < 0)).all(axis=1)
    return connected_parts(objective.edges[whole], len(kept))[1]


def _connected(objective: Objective, membership: Ints) -> Ints:
    """Split communities that their own inside edges do not hold together. That never lowers Q."""
    return connected_parts(objective.edges[inside(objective.edges, membership)], len(membership))[1]
