"""Merging: join the best pair again and again down to one community, then keep the best prefix."""

import numpy as np

from hypermod.score import TIE
from hypermod.spectral.moves import two_lightest
from hypermod.spectral.packing import PackedObjective, join_cost, span
from hypermod.spectral.partition import Partition
from hypermod.spectral.refinement import best_prefix
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import kernel, leaf
from hypermod.trace import Phase, Step


def merge(partition: Partition, community: int) -> None:
    if partition.repeats(Phase.MERGE, community):
        return
    while len(communities := partition.communities()) > 1:
        state, turns = partition.state, len(communities) - 1
        sources, targets, gains = np.empty(turns, np.int32), np.empty(turns, np.int32), np.empty(turns)
        ends = state.membership[partition.packed.pins]
        made = merge_pass(
            partition.packed, ends, state.volumes.copy(), communities, sources, targets, gains, partition.exact
        )
        sources, targets, gains = sources[:made], targets[:made], gains[:made]
        kept, gain = best_prefix(gains, partition.tolerance)
        for source, target in zip(sources[:kept], targets[:kept], strict=True):
            partition.move(partition.members(source), target)
        q = partition.q + gain
        partition.log(Step(Phase.MERGE, community, q, sources=sources, targets=targets, gains=gains, kept=kept))
        if not kept:
            return


@kernel
def merge_pass(
    objective: PackedObjective,
    ends: Ints,
    volumes: Floats,
    communities: Ints,
    sources: Ints,
    targets: Ints,
    gains: Floats,
    exact: bool,
) -> int:
    """Record the merges and their gains, and return their number. Unless exact, stop at the first that loses.

    `ends` holds the community of each pin, and is overwritten.
    """
    live = len(objective.weights)
    cut = np.arange(live)
    higher = np.empty(live, np.int32)
    chain = np.empty(live, np.int64)
    head, between = np.empty(len(volumes), np.int64), np.zeros(len(volumes))
    for turn in range(len(gains)):
        present = communities[: len(communities) - turn]
        for community in present:
            head[community] = -1
        live = _chain_edges(objective, ends, cut[:live], head, chain, higher)
        low, high, gains[turn] = _best_pair(objective, volumes, present, head, chain, higher, between)
        sources[turn], targets[turn] = high, low
        if not exact and gains[turn] <= 0:
            return turn + 1
        volumes[low] += volumes[high]
        for edge in cut[:live]:
            start, end = span(objective, edge)
            for pin in range(start, end):
                if ends[pin] == high:
                    ends[pin] = low
        for index in range(len(present) - 1):
            if present[index] >= high:
                present[index] = present[index + 1]
    return len(gains)


@leaf
def _chain_edges(objective: PackedObjective, ends: Ints, cut: Ints, head: Ints, chain: Ints, higher: Ints) -> int:
    """List each edge that spans just two communities under the lower one, and drop uncut edges from `cut`."""
    live = 0
    for edge in cut:
        start, end = span(objective, edge)
        low = high = ends[start]
        for pin in range(start, end):
            low = min(low, ends[pin])
            high = max(high, ends[pin])
        if low == high:
            continue
        cut[live] = edge
        live += 1
        spans_two = True
        for pin in range(start, end):
            spans_two &= ends[pin] == low or ends[pin] == high
        if spans_two:
            higher[edge], chain[edge] = high, head[low]
            head[low] = edge
    return live


@leaf
def _best_pair(
    objective: PackedObjective, volumes: Floats, present: Ints, head: Ints, chain: Ints, higher: Ints, between: Floats
) -> tuple[int, int, float]:
    """Return the best merge, or in a tie the lowest pair. Of pairs that share no edge, the two lightest are best."""
    first, second = two_lightest(volumes, present)
    best_low, best_high = min(first, second), max(first, second)
    best = -join_cost(objective, volumes[first], volumes[second])
    for low in present:
        edge = head[low]
        while edge >= 0:
            between[higher[edge]] += objective.weights[edge]
            edge = chain[edge]
        edge = head[low]
        while edge >= 0:
            high = higher[edge]
            if between[high] > 0:
                gain = between[high] / objective.total - join_cost(objective, volumes[low], volumes[high])
                lower = low < best_low or (low == best_low and high <= best_high)
                if gain > best + TIE or (gain >= best - TIE and lower):
                    best_low, best_high, best = low, high, gain
                between[high] = 0.0
            edge = chain[edge]
    return best_low, best_high, best
