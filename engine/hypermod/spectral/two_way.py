"""The exact pass between just two communities, where one number a node stands for all its pulls."""

import numpy as np

from hypermod._internal.arrays import Floats, Ints
from hypermod._internal.jit import inlined, leaf
from hypermod.score import TIE, Objective
from hypermod.spectral.moves import Pass, State, join_cost, pull


@leaf
def two_way_pass(objective: Objective, state: State, pair: Ints, moves: Pass, lean: Floats) -> None:
    """`lean` is scratch space: a node's pull towards the second less that towards the first. Uses up the state."""
    nodes, membership, volumes = moves.nodes, state.membership, state.volumes
    for node in nodes:
        lean[node] = pull(objective, state, node, pair[1]) - pull(objective, state, node, pair[0])
    for turn in range(len(nodes)):
        best, chosen, first, second = -np.inf, turn, volumes[pair[0]], volumes[pair[1]]
        for index in range(turn, len(nodes)):
            node = nodes[index]
            degree, side = objective.degrees[node], 1.0 if membership[node] == pair[0] else -1.0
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
    objective: Objective, membership: Ints, node: int, source: int, target: int, side: float, lean: Floats
) -> None:
    """A partner whose other companions are all in the source loses a pull, and with all in the target gains one."""
    edges, rest = objective.edges, objective.edges.shape[1] - 2
    for slot in range(objective.offsets[node], objective.offsets[node + 1]):
        edge, in_source, in_target = objective.incident[slot], -1, 0
        for place in range(edges.shape[1]):
            in_source += membership[edges[edge, place]] == source
            in_target += membership[edges[edge, place]] == target
        for place in range(edges.shape[1]):
            partner = edges[edge, place]
            loses = in_source - (membership[partner] == source) == rest
            gains = in_target - (membership[partner] == target) == rest
            lean[partner] += side * objective.weights[edge] * (int(loses) + int(gains))
