"""The groups of one size, and their connected components."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from hypermod._internal.arrays import Floats, Ints, Ragged

Labels = Mapping[str, Mapping[str, str]]
"""Label column → person → value. A person without a value is left out."""


@dataclass(frozen=True, eq=False, repr=False)
class _Edges:
    nodes: tuple[str, ...]  # ids, in natural order
    edges: Ints  # a sorted row of indices into `nodes` per distinct group, in lexicographic order
    weights: Floats  # how often each group met
    labels: Labels

    @property
    def k(self) -> int:
        return int(self.edges.shape[1])

    def groups(self) -> list[tuple[str, ...]]:
        """The distinct groups, as ids."""
        return [tuple(self.nodes[node] for node in edge) for edge in self.edges.tolist()]

    def __repr__(self) -> str:
        return f"<{type(self).__name__} k={self.k}: {len(self.nodes)} nodes, {len(self.edges)} edges>"


@dataclass(frozen=True, eq=False, repr=False)
class Component(_Edges):
    """A connected k-uniform hypergraph: the thing that is scored and partitioned."""

    number: int = 1


class Uniform(_Edges):
    """All groups of one size, and the people in them."""

    def components(self) -> list[Component]:
        """The connected components, numbered from 1 by most nodes, then most edges, then lowest id."""
        return list(self._components)

    @cached_property
    def _components(self) -> list[Component]:
        count, of_node = connected_parts(self.edges, len(self.nodes))
        nodes = Ragged.from_pairs(of_node, np.arange(len(self.nodes)), count)
        edges = Ragged.from_pairs(of_node[self.edges[:, 0]], np.arange(len(self.edges)), count)
        local = np.empty(len(self.nodes), dtype=np.int32)
        local[nodes.values] = np.arange(len(self.nodes)) - nodes.offsets[nodes.owners()]
        renumbered = local[self.edges]
        order = np.lexsort((nodes.values[nodes.offsets[:-1]], -edges.sizes, -nodes.sizes))
        return [
            Component(
                tuple(self.nodes[node] for node in nodes.row(part).tolist()),
                renumbered[edges.row(part)],
                self.weights[edges.row(part)],
                self.labels,
                number,
            )
            for number, part in enumerate(order.tolist(), 1)
        ]


def connected_parts(edges: Ints, node_count: int) -> tuple[int, Ints]:
    """The number of connected parts, and each node's part. A node in no edge is a part of its own."""
    first, rest = np.repeat(edges[:, 0], edges.shape[1] - 1), edges[:, 1:].ravel()
    stars = coo_array((np.ones(len(first), dtype=bool), (first, rest)), shape=(node_count, node_count))
    count, parts = connected_components(stars, directed=False)
    return int(count), parts
