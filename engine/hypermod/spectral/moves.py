"""A partition as arrays, with the gain of moving one node and the move itself."""

from typing import NamedTuple

import numpy as np

from hypermod.score import TIE
from hypermod.spectral.packing import PackedObjective, join_cost, span
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.support.jit import inlined, leaf


class PartitionArrays(NamedTuple):
    """A partition, with each node's pulls.

    Node i *pulls* towards community c with the weight of its edges whose other members all lie in c.

    A node has no more pulls than edges, so its list of them fits its stretch of `Objective.incident`.
    """

    membership: Ints
    volumes: Floats  # per community, the sum of its degrees
    sizes: Ints
    pull_count: Ints
    pull_community: Ints
    pull_weight: Floats
    pull_edges: Ints  # counted apart from the weight, whose rounding could leave a dead pull behind


class Pass(NamedTuple):
    """The moves of one pass, in order. `nodes` starts as the candidates, lowest first."""

    nodes: Ints
    sources: Ints
    targets: Ints
    gains: Floats


def single_community(objective: PackedObjective) -> PartitionArrays:
    count, slots, first = len(objective.degrees), len(objective.incident), objective.offsets[:-1]
    state = PartitionArrays(
        membership=np.zeros(count, dtype=np.int32),
        volumes=np.zeros(count + 1),
        sizes=np.zeros(count + 1, dtype=np.int32),
        pull_count=np.ones(count, dtype=np.int32),
        pull_community=np.zeros(slots, dtype=np.int32),
        pull_weight=np.zeros(slots),
        pull_edges=np.zeros(slots, dtype=np.int32),
    )
    state.volumes[0], state.sizes[0] = objective.degrees.sum(), count
    state.pull_edges[first] = np.diff(objective.offsets)
    if objective.null.k:
        state.pull_weight[first] = objective.degrees
    else:  # weights count β, and degrees do not
        state.pull_weight[first] = np.add.reduceat(objective.weights[objective.incident], first)
    return state


@inlined
def pull(objective: PackedObjective, state: PartitionArrays, node: int, community: int) -> float:
    start = objective.offsets[node]
    for slot in range(start, start + state.pull_count[node]):
        if state.pull_community[slot] == community:
            return float(state.pull_weight[slot])
    return 0.0


@inlined
def _worth(objective: PackedObjective, node: int, weight: float, volume: float) -> float:
    """Return the gain in Q if a node that is alone joins a community of this volume, with a pull of this weight."""
    return weight * (1.0 / objective.total) - join_cost(objective, volume, objective.degrees[node])


@inlined
def move_gain(objective: PackedObjective, state: PartitionArrays, node: int, target: int) -> float:
    own = state.membership[node]
    rest = state.volumes[own] - objective.degrees[node]
    there = _worth(objective, node, pull(objective, state, node, target), state.volumes[target])
    return there - _worth(objective, node, pull(objective, state, node, own), rest)


@inlined
def best_gain(objective: PackedObjective, state: PartitionArrays, node: int, allowed: Flags, lightest: int) -> float:
    """Return the gain of the node's best move. Among communities without a pull, the lightest is the best."""
    own, start = state.membership[node], objective.offsets[node]
    best, own_pull = _worth(objective, node, 0.0, state.volumes[lightest]), 0.0
    for slot in range(start, start + state.pull_count[node]):
        community = state.pull_community[slot]
        if community == own:
            own_pull = state.pull_weight[slot]
        elif allowed[community]:
            best = max(best, _worth(objective, node, state.pull_weight[slot], state.volumes[community]))
    return best - _worth(objective, node, own_pull, state.volumes[own] - objective.degrees[node])


@inlined
def gain_bound(objective: PackedObjective, state: PartitionArrays, node: int, lightest: int, costs: Floats) -> float:
    """Return an upper bound on `best_gain`, given each community's `marginal_cost`."""
    own = state.membership[node]
    start = objective.offsets[node]
    degree = objective.degrees[node]
    best = -degree * costs[lightest]
    staying = -degree * costs[own]
    for slot in range(start, start + state.pull_count[node]):
        community = state.pull_community[slot]
        worth = state.pull_weight[slot] * (1.0 / objective.total) - degree * costs[community]
        if community == own:
            staying = worth
        else:
            best = max(best, worth)
    return float(best - staying)


@leaf
def best_target(objective: PackedObjective, state: PartitionArrays, node: int, communities: Ints) -> tuple[int, float]:
    """Return the node's best move and its gain. In a tie the first community wins."""
    target, best = -1, -np.inf
    for community in communities:
        if community != state.membership[node]:
            gain = move_gain(objective, state, node, community)
            if gain > best + TIE:
                target, best = community, gain
    return target, best


@leaf
def two_lightest(volumes: Floats, communities: Ints) -> tuple[int, int]:
    first, second = communities[0], communities[1]
    if volumes[second] < volumes[first]:
        first, second = second, first
    for community in communities[2:]:
        if volumes[community] < volumes[first]:
            first, second = community, first
        elif volumes[community] < volumes[second]:
            second = community
    return first, second


@inlined
def _add_pull(
    objective: PackedObjective, state: PartitionArrays, node: int, community: int, edge: int, sign: int
) -> None:
    slot = objective.offsets[node]
    end = slot + state.pull_count[node]
    while slot < end and state.pull_community[slot] != community:
        slot += 1
    if slot == end:
        state.pull_community[slot], state.pull_weight[slot], state.pull_edges[slot] = community, 0.0, 0
        state.pull_count[node] += 1
    state.pull_weight[slot] += sign * objective.weights[edge]
    state.pull_edges[slot] += sign
    if state.pull_edges[slot] == 0:
        state.pull_community[slot] = state.pull_community[end - 1]
        state.pull_weight[slot] = state.pull_weight[end - 1]
        state.pull_edges[slot] = state.pull_edges[end - 1]
        state.pull_count[node] -= 1


@leaf
def _shift_pulls(objective: PackedObjective, state: PartitionArrays, node: int, community: int, sign: int) -> None:
    """Update the pulls of the node's partners after it has joined (+1) or left (−1) a community."""
    pins = objective.pins
    for slot in range(objective.offsets[node], objective.offsets[node + 1]):
        edge = objective.incident[slot]
        start, end = span(objective, edge)
        outsiders = 0
        outsider = pins[start]
        for pin in range(start, end):
            if pins[pin] != node and state.membership[pins[pin]] != community:
                outsiders += 1
                outsider = pins[pin]
        if outsiders == 1:
            _add_pull(objective, state, outsider, community, edge, sign)
        elif outsiders == 0:
            for pin in range(start, end):
                if pins[pin] != node:
                    _add_pull(objective, state, pins[pin], community, edge, sign)


@leaf
def move(objective: PackedObjective, state: PartitionArrays, node: int, target: int) -> None:
    for sign in range(-1, 2, 2):
        community = target if sign > 0 else state.membership[node]
        _shift_pulls(objective, state, node, community, sign)
        state.sizes[community] += sign
        state.volumes[community] += sign * objective.degrees[node]
    state.membership[node] = target


@leaf
def move_all(objective: PackedObjective, state: PartitionArrays, nodes: Ints, targets: Ints) -> None:
    for index in range(len(nodes)):
        move(objective, state, nodes[index], targets[index])
