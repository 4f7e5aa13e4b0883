"""The order of the method's steps."""

from hypermod.spectral.bisection import bisect, split_problems
from hypermod.spectral.merging import merge
from hypermod.spectral.partition import Partition
from hypermod.spectral.refinement import refine_globally, refine_locally


def run_schedule(partition: Partition) -> None:
    """Split, refine and merge until no community has anything left to gain."""
    problem_of = split_problems(partition.objective, partition.packed)
    if len(partition.communities()) == len(partition.objective.degrees):  # a start with nothing to split
        refine_globally(partition, 0)
        merge(partition, 0)
    while (community := partition.largest_unblocked()) is not None:
        before = partition.q
        halves = bisect(partition, community, problem_of)
        refine_locally(partition, halves)
        refine_globally(partition, community)
        merge(partition, community)
        if partition.q <= before + partition.tolerance:
            partition.block(community)
        elif partition.q < before + partition.least_gain:
            for half in halves:
                if partition.state.sizes[half]:
                    partition.block(half)
