"""Kernighan–Lin refinement: move every node once, best move first, then keep the best prefix."""

import numpy as np

from hypermod.score import TIE
from hypermod.spectral.bounded import PATIENCE, WORTH_ANOTHER_PASS, bounded_pass
from hypermod.spectral.moves import PartitionArrays, Pass, best_gain, best_target, gain_bound, move, two_lightest
from hypermod.spectral.packing import PackedObjective, marginal_cost
from hypermod.spectral.partition import Partition
from hypermod.spectral.two_way import two_way_pass
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.support.jit import leaf
from hypermod.trace import Phase, Step


def refine_locally(partition: Partition, halves: tuple[int, int]) -> None:
    communities = np.array(sorted(halves), dtype=np.int32)
    while _refine(partition, Phase.LOCAL, halves[0], communities):
        pass


def refine_globally(partition: Partition, community: int) -> None:
    if partition.repeats(Phase.GLOBAL, community):
        return
    while len(every := partition.communities()) > 1 and _refine(partition, Phase.GLOBAL, community, every):
        pass


def best_prefix(gains: Floats, tolerance: float) -> tuple[int, float]:
    """Return how many moves to keep, and their gain: the shortest prefix with the best total, or none."""
    totals = np.concatenate(([0.0], np.cumsum(gains)))
    kept = int(np.argmax(totals >= totals.max() - tolerance))
    return (kept, float(totals[kept])) if totals[kept] > tolerance else (0, 0.0)


def _refine(partition: Partition, phase: Phase, community: int, communities: Ints) -> bool:
    """Make one pass over the members of these communities, and return whether to make another."""
    nodes = partition.members(*communities)
    allowed = np.zeros(len(partition.state.sizes), dtype=np.bool_)
    allowed[communities] = True
    moves = Pass(nodes, np.empty_like(nodes), np.empty_like(nodes), np.empty(len(nodes)))
    if partition.exact:
        trial = PartitionArrays._make(array.copy() for array in partition.state)  # cheaper than undoing most moves
        if len(communities) == 2:
            two_way_pass(partition.packed, trial, communities, moves, np.empty(len(trial.membership)))
        else:
            exact_pass(partition.packed, trial, communities, allowed, moves, np.zeros(len(allowed)))
        kept, gain = best_prefix(moves.gains, partition.tolerance)
        partition.move(moves.nodes[:kept], moves.targets[:kept])
    else:
        patience = max(PATIENCE, len(nodes) // 2) if phase is Phase.LOCAL else PATIENCE
        made = bounded_pass(partition.packed, partition.state, communities, allowed, moves, patience)
        moves = Pass._make(array[:made].copy() for array in moves)
        kept, gain = best_prefix(moves.gains, partition.tolerance)
        partition.move(moves.nodes[kept:], moves.sources[kept:])
    partition.log(Step(phase, community, partition.q + gain, *moves, kept=kept))
    return gain > (0 if partition.exact else WORTH_ANOTHER_PASS)


@leaf
def exact_pass(
    objective: PackedObjective, state: PartitionArrays, communities: Ints, allowed: Flags, moves: Pass, costs: Floats
) -> None:
    """Move every node once, always by the best move left. `costs` is scratch space for the marginal costs."""
    nodes = moves.nodes
    several_sizes = objective.null.k == 0
    if several_sizes:
        for community in communities:
            costs[community] = marginal_cost(objective, state.volumes[community])
    for turn in range(len(nodes)):
        lightest, runner_up = two_lightest(state.volumes, communities)
        best, chosen = -np.inf, turn
        for index in range(turn, len(nodes)):
            other = runner_up if state.membership[nodes[index]] == lightest else lightest
            if several_sizes and gain_bound(objective, state, nodes[index], other, costs) <= best:
                continue
            gain = best_gain(objective, state, nodes[index], allowed, other)
            if gain > best + TIE:
                best, chosen = gain, index
        node = nodes[chosen]
        for index in range(chosen, turn, -1):  # the rest stay in order, so that the lowest wins a tie
            nodes[index] = nodes[index - 1]
        nodes[turn], moves.sources[turn] = node, state.membership[node]
        moves.targets[turn], moves.gains[turn] = best_target(objective, state, node, communities)
        move(objective, state, node, moves.targets[turn])
        if several_sizes:
            for changed in (moves.sources[turn], moves.targets[turn]):
                costs[changed] = marginal_cost(objective, state.volumes[changed])
