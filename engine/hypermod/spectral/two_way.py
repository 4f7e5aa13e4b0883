"""The exact pass between just two communities, which needs only one number for each node: its net pull."""

import numpy as np

from hypermod.score import TIE
from hypermod.spectral.moves import PartitionArrays, Pass, pull
from hypermod.spectral.packing import PackedObjective, join_cost, marginal_cost, span
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import inlined, leaf


@leaf
def two_way_pass(objective: PackedObjective, state: PartitionArrays, pair: Ints, moves: Pass, lean: Floats) -> None:
    """Move every node once, always by the best move left. The state is overwritten.

    `lean` is scratch space for each node's pull towards the second community less its pull towards the first.
    """
    nodes, membership, volumes = moves.nodes, state.membership, state.volumes
    several_sizes = objective.null.k == 0
    for node in nodes:
        lean[node] = pull(objective, state, node, pair[1]) - pull(objective, state, node, pair[0])
    for turn in range(len(nodes)):
        best, chosen, first, second = -np.inf, turn, volumes[pair[0]], volumes[pair[1]]
        extra_cost = marginal_cost(objective, second) - marginal_cost(objective, first) if several_sizes else 0.0
        for index in range(turn, len(nodes)):
            node = nodes[index]
            degree, side = objective.degrees[node], 1.0 if membership[node] == pair[0] else -1.0
            if several_sizes and side * (lean[node] * (1.0 / objective.total) - degree * extra_cost) <= best:
                continue
            own, other = (first, second) if side > 0 else (second, first)
            cost = join_cost(objective, other, degree) - join_cost(objective, own - degree, degree)
            gain = side * lean[node] * (1.0 / objective.total) - cost
            if gain > best + TIE:
                best, chosen = gain, index
        node = nodes[chosen]
        for index in range(chosen, turn, -1):  # the rest stay in order, so that the lowest wins a tie
            nodes[index] = nodes[index - 1]
        source, target = membership[node], pair[0] + pair[1] - membership[node]
        nodes[turn], moves.sources[turn], moves.targets[turn], moves.gains[turn] = node, source, target, best
        _update_partners(objective, membership, node, source, target, 1.0 if target == pair[1] else -1.0, lean)
        membership[node] = target
        volumes[source] -= objective.degrees[node]
        volumes[target] += objective.degrees[node]


@inlined
def _update_partners(
    objective: PackedObjective, membership: Ints, node: int, source: int, target: int, side: float, lean: Floats
) -> None:
    """Update the partners' net pulls after a move.

    A partner loses a pull if the rest of the edge is in the source, and gains one if it is in the target.
    """
    pins = objective.pins
    for slot in range(objective.offsets[node], objective.offsets[node + 1]):
        edge = objective.incident[slot]
        start, end = span(objective, edge)
        rest = end - start - 2
        in_source = -1
        in_target = 0
        for pin in range(start, end):
            in_source += membership[pins[pin]] == source
            in_target += membership[pins[pin]] == target
        for pin in range(start, end):
            partner = pins[pin]
            loses = in_source - (membership[partner] == source) == rest
            gains = in_target - (membership[partner] == target) == rest
            lean[partner] += side * objective.weights[edge] * (int(loses) + int(gains))
