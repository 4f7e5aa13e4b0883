"""The clique projection: a link between every two people who share a group."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array

from hypermod.data.edges import Edges
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import leaf

WHOLE_UP_TO = 50  # in a larger group, each member is linked to this many others and not to all


class Graph(NamedTuple):
    """A symmetric matrix by rows: node i's links are `offsets[i]:offsets[i + 1]`."""

    offsets: Ints
    neighbours: Ints
    weights: Floats

    @property
    def node_count(self) -> int:
        return len(self.offsets) - 1

    def owners(self) -> Ints:
        """Return the node that each entry of `neighbours` belongs to."""
        return np.repeat(np.arange(self.node_count, dtype=np.int32), np.diff(self.offsets))

    def links(self) -> tuple[Ints, Ints]:
        """Return the two ends of every link, listing each link once."""
        owners = self.owners()
        once = owners < self.neighbours
        return owners[once], self.neighbours[once]


def graph_of(first: Ints, second: Ints, weights: Floats, count: int) -> Graph:
    """Build a graph from links that are each given in one direction. The weights of repeated links add up."""
    half = coo_array((weights, (first, second)), shape=(count, count)).tocsr()
    matrix = (half + half.T).tocsr()
    matrix.sort_indices()
    return Graph(matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32), matrix.data.astype(np.float64))


def places_linked(k: int) -> tuple[Ints, Ints]:
    """Return the pairs of positions that are linked within a group of k: all pairs, unless the group is very large."""
    if k <= WHOLE_UP_TO + 1:
        left, right = np.triu_indices(k, 1)
        return left, right
    strides = np.unique(np.geomspace(1, (k - 1) // 2, WHOLE_UP_TO // 2).astype(int))
    left = np.repeat(np.arange(k), len(strides))
    return left, (left + np.tile(strides, k)) % k


def project(edges: Ints | Edges, weights: Floats, count: int) -> Graph:
    """Return the clique projection. A link's weight is the sum over the edges that hold both its ends."""
    links = []
    for rows, matrix in Edges.of(edges).by_size():
        left, right = places_linked(matrix.shape[1])
        links.append((matrix[:, left].ravel(), matrix[:, right].ravel(), np.repeat(weights[rows], len(left))))
    if len(links) == 1:
        return graph_of(*links[0], count)
    nothing = (np.empty(0, dtype=np.int32), np.empty(0, dtype=np.int32), np.empty(0))
    first, second, strengths = map(np.concatenate, zip(nothing, *links, strict=True))
    return graph_of(first, second, strengths, count)


def overlaps(graph: Graph) -> Floats:
    """Return the Jaccard overlap of the neighbourhoods of each link's ends, the ends included."""
    half = np.zeros(len(graph.neighbours))
    _overlaps_from_larger_end(graph, np.full(graph.node_count, -1, dtype=np.int32), half)
    done = half > 0
    return graph_of(graph.owners()[done], graph.neighbours[done], half[done], graph.node_count).weights


@leaf
def _overlaps_from_larger_end(graph: Graph, marks: Ints, out: Floats) -> None:
    """Compute each link's overlap once, at its end of higher degree, so that the shorter list is scanned."""
    offsets, neighbours = graph.offsets, graph.neighbours
    for node in range(len(marks)):
        degree = offsets[node + 1] - offsets[node]
        for slot in range(offsets[node], offsets[node + 1]):
            marks[neighbours[slot]] = node
        for slot in range(offsets[node], offsets[node + 1]):
            other = neighbours[slot]
            other_degree = offsets[other + 1] - offsets[other]
            if other_degree < degree or (other_degree == degree and other < node):
                shared = 2
                for far in range(offsets[other], offsets[other + 1]):
                    shared += marks[neighbours[far]] == node
                out[slot] = shared / (degree + other_degree + 2 - shared)
