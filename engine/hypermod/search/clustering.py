"""Finds clusters to contract, by Louvain's moves on the clique projection.

On the true Q such moves would stall from k = 3 on, since no single one completes an edge.
"""

import numpy as np

from hypermod.partitions.projection import Graph
from hypermod.search.level import Level, contract, renumbered
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.support.jit import leaf

_LARGE_EDGE = 64  # nodes; of a larger edge, only so many are linked to
_SWEEPS = 20


def louvain(level: Level, graph: Graph, resolution: float, random: np.random.Generator) -> Ints:
    """Cluster and contract until no cluster joins another. `graph` is `projected(level)`, which runs can share."""
    membership: Ints = np.arange(len(level.volumes), dtype=np.int32)
    while True:
        clusters = cluster_graph(graph, level.volumes, resolution, _SWEEPS, random)
        count = clusters.max() + 1
        if count == len(clusters):
            return membership
        membership = clusters[membership]
        if count == 1:
            return membership
        level = contract(level, clusters)
        graph = projected(level)


def cluster(level: Level, blocks: Ints, resolution: float, sweeps: int, random: np.random.Generator) -> Ints:
    """Return clusters that each lie within one block."""
    return cluster_graph(projected(level, blocks), level.volumes, resolution, sweeps, random)


def projected(level: Level, blocks: Ints | None = None) -> Graph:
    """Return the clique projection, without the links between different blocks."""
    count = len(level.volumes)
    room = _most_links(level.starts)
    graph = Graph(np.zeros(count + 1, np.int64), np.empty(room, np.int32), np.empty(room, np.float32))
    _project(level, np.zeros(count, dtype=np.int32) if blocks is None else blocks, graph, np.full(count, -1))
    return graph


def cluster_graph(graph: Graph, volumes: Floats, resolution: float, sweeps: int, random: np.random.Generator) -> Ints:
    """Cluster single nodes by Louvain's moves. The graph must have no loops, and weights of type float32."""
    count = len(volumes)
    clusters, order = np.arange(count, dtype=np.int32), random.permutation(count)
    totals, awake = volumes.copy(), np.ones(count, np.bool_)
    ties, touched = np.zeros(count, np.float32), np.empty(count + 1, np.int32)
    _move_nodes(graph, volumes, resolution, sweeps, order, clusters, totals, awake, ties, touched)
    return renumbered(clusters)


@leaf
def _most_links(starts: Ints) -> int:
    """Return how many links the edges can make, counting each from both its ends."""
    links = 0
    for edge in range(len(starts) - 1):
        size = starts[edge + 1] - starts[edge]
        links += size * min(size - 1, _LARGE_EDGE)
    return links


@leaf
def _project(level: Level, blocks: Ints, graph: Graph, slot_of: Ints) -> None:
    """Fill in the graph. Sweeps over it read memory in order, which sweeps over the hypergraph would not."""
    end = 0
    for node in range(len(blocks)):
        for slot in range(level.offsets[node], level.offsets[node + 1]):
            edge = level.incident[slot]
            start, size = level.starts[edge], min(level.starts[edge + 1] - level.starts[edge], _LARGE_EDGE)
            share = max(level.weights[edge] / (size * (size - 1)), 1e-30)
            for pin in range(start, start + size):
                other = level.pins[pin]
                if other != node and blocks[other] == blocks[node]:
                    if slot_of[other] < graph.offsets[node]:
                        slot_of[other], graph.neighbours[end], graph.weights[end] = end, other, share
                        end += 1
                    else:
                        graph.weights[slot_of[other]] += share
        graph.offsets[node + 1] = end


@leaf
def _move_nodes(
    graph: Graph,
    volumes: Floats,
    resolution: float,
    sweeps: int,
    order: Ints,
    clusters: Ints,
    totals: Floats,
    awake: Flags,
    ties: Floats,
    touched: Ints,
) -> None:
    for _ in range(sweeps):
        for node in order:
            if not awake[node]:
                continue
            awake[node] = False
            count, own, price = 0, clusters[node], resolution * volumes[node]
            for slot in range(graph.offsets[node], graph.offsets[node + 1]):
                touched[count] = candidate = clusters[graph.neighbours[slot]]
                count += ties[candidate] == 0
                ties[candidate] += graph.weights[slot]
            totals[own] -= volumes[node]
            target, best = own, ties[own] - price * totals[own] + 1e-18
            for candidate in touched[:count]:
                gain = ties[candidate] - price * totals[candidate]
                if gain > best:
                    target, best = candidate, gain
                ties[candidate] = 0.0
            totals[target] += volumes[node]
            if target != own:
                clusters[node] = target
                for slot in range(graph.offsets[node], graph.offsets[node + 1]):
                    awake[graph.neighbours[slot]] |= clusters[graph.neighbours[slot]] != target
