"""The order of the method's steps."""

from hypermod.score import TOLERANCE
from hypermod.spectral.bisection import bisect, split_problems
from hypermod.spectral.bounded import WORTH_ANOTHER_PASS
from hypermod.spectral.merging import merge
from hypermod.spectral.partition import Partition
from hypermod.spectral.refinement import refine_globally, refine_locally

_TRIMMING = 0.01  # of a community's members


def run_schedule(partition: Partition) -> None:
    """Split, refine and merge until no community has anything left to gain."""
    problem_of = split_problems(partition.objective, partition.packed)
    if len(partition.communities()) == len(partition.objective.degrees):  # a start with nothing to split
        refine_globally(partition, 0)
        merge(partition, 0)
    while (community := partition.largest_unblocked()) is not None:
        before = partition.q
        size = int(partition.state.sizes[community])
        halves = bisect(partition, community, problem_of)
        refine_locally(partition, halves)
        refine_globally(partition, community)
        merge(partition, community)
        if partition.q <= before + TOLERANCE or _only_trimmed(partition, community, size, partition.q - before):
            partition.block(community)


def _only_trimmed(partition: Partition, community: int, size: int, gain: float) -> bool:
    """Over several sizes, a huge community can shed a handful of people a turn for hundreds of turns."""
    if partition.exact or partition.objective.null.k:
        return False
    return gain < WORTH_ANOTHER_PASS and bool(partition.state.sizes[community] > (1 - _TRIMMING) * size)
