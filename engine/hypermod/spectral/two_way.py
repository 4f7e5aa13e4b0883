"""The exact pass between just two communities, where one number a node stands for all its pulls."""

import numpy as np

from hypermod.score import TIE
from hypermod.spectral.moves import PartitionArrays, Pass, pull
from hypermod.spectral.packing import PackedObjective, join_cost, marginal_cost, span
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import inlined, leaf


@leaf
def two_way_pass(objective: PackedObjective, state: PartitionArrays, pair: Ints, moves: Pass, lean: Floats) -> None:
    """`lean` is scratch space: a node's pull towards the second less that towards the first. Uses up the state."""
    nodes, membership, volumes = moves.nodes, state.membership, state.volumes
    several_sizes = objective.null.k == 0
    for node in nodes:
        lean[node] = pull(objective, state, node, pair[1]) - pull(objective, state, node, pair[0])
    for turn in range(len(nodes)):
        best, chosen, first, second = -np.inf, turn, volumes[pair[0]], volumes[pair[1]]
        dearer = marginal_cost(objective, second) - marginal_cost(objective, first) if several_sizes else 0.0
        for index in range(turn, len(nodes)):
            node = nodes[index]
            degree, side = objective.degrees[node], 1.0 if membership[node] == pair[0] else -1.0
            if several_sizes and side * (lean[node] * (1.0 / objective.total) - degree * dearer) <= best:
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
        _tell_partners(objective, membership, node, source, target, 1.0 if target == pair[1] else -1.0, lean)
        membership[node] = target
        volumes[source] -= objective.degrees[node]
        volumes[target] += objective.degrees[node]


@inlined
def _tell_partners(
    objective: PackedObjective, membership: Ints, node: int, source: int, target: int, side: float, lean: Floats
) -> None:
    """A partner whose other companions are all in the source loses a pull, and with all in the target gains one."""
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
