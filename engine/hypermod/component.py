"""Groups of one size or of all sizes, and their connected components."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Final

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from hypermod.data.edges import Edges, in_order, mapped
from hypermod.support.arrays import Floats, Ints, Ragged

ALL: Final = "all"  # in place of a group size

Labels = Mapping[str, Mapping[str, str]]
"""Label column → person → value. A person without a value is left out."""


@dataclass(frozen=True, eq=False, repr=False)
class _Groups:
    nodes: tuple[str, ...]  # ids, in natural order
    edges: Any  # a matrix, or for all sizes an `Edges`: a sorted row per distinct group, by size and then lexicographic
    weights: Floats  # how often each group met
    labels: Labels

    @property
    def k(self) -> Any:
        """The size of the groups, or "all" if groups of every size were taken."""
        return ALL if isinstance(self.edges, Edges) else int(self.edges.shape[1])

    @property
    def sizes(self) -> tuple[int, ...]:
        """The sizes of the groups, smallest first."""
        return tuple(matrix.shape[1] for _, matrix in self.members.by_size())

    @cached_property
    def members(self) -> Edges:
        """The edges in a form that suits any sizes: edge e has the nodes `pins[starts[e]:starts[e + 1]]`."""
        return Edges.of(self.edges)

    def groups(self) -> list[tuple[str, ...]]:
        """Return the distinct groups, as tuples of ids.

        Returns
        -------
        list of tuple of str
            In the order of `edges`.

        Examples
        --------
        >>> import hypermod
        >>> hypermod.Hypergraph([("Bo", "Al"), ("Al", "Bo")]).uniform(2).groups()
        [('Al', 'Bo')]
        """
        return [tuple(self.nodes[node] for node in edge) for edge in self.edges.tolist()]

    def __repr__(self) -> str:
        return f"<{type(self).__name__} k={self.k}: {len(self.nodes)} nodes, {len(self.edges)} edges>"


@dataclass(frozen=True, eq=False, repr=False)
class Component(_Groups):
    """A connected hypergraph, of one group size or of all: the thing that is scored and partitioned.

    Attributes
    ----------
    nodes : tuple of str
        The ids, in natural order.
    edges : ndarray, or rows of different lengths
        A sorted row of places in `nodes` for each distinct group, by size and then in lexicographic order. At one
        size it is a matrix. For all sizes it has `len`, indexing, iteration and `tolist()`.
    weights : ndarray
        How often each group met.
    labels : mapping
        Label column → person → value.
    number : int
        Its place among the components, from 1.

    Examples
    --------
    >>> import hypermod
    >>> school = hypermod.read("simulated-school")
    >>> school.uniform(3).components()[0]
    <Component k=3: 168 nodes, 928 edges>
    >>> school.components()[0].sizes
    (2, 3, 4, 5)
    """

    number: int = 1


class Uniform(_Groups):
    """All groups of one size, and the people in them.

    Attributes
    ----------
    nodes : tuple of str
        The ids, in natural order.
    edges : ndarray
        A sorted row of places in `nodes` for each distinct group, in lexicographic order.
    weights : ndarray
        How often each group met.
    labels : mapping
        Label column → person → value.

    Examples
    --------
    >>> import hypermod
    >>> hypermod.read("example").uniform(3)
    <Uniform k=3: 12 nodes, 16 edges>
    """

    def components(self) -> list[Component]:
        """Return the connected components.

        Returns
        -------
        list of Component
            Numbered from 1 by most nodes, then most edges, then lowest id.

        Examples
        --------
        >>> import hypermod
        >>> [part.nodes for part in hypermod.Hypergraph([(1, 2), (3, 4), (4, 5)]).uniform(2).components()]
        [('3', '4', '5'), ('1', '2')]
        """
        return list(self._components)

    @cached_property
    def _components(self) -> list[Component]:
        return split_into_components(self.nodes, self.edges, self.weights, self.labels)


def split_into_components(ids: Sequence[str], edges: Ints | Edges, weights: Floats, labels: Labels) -> list[Component]:
    """Split edges into connected components, ordered by most nodes, then most edges, then lowest id."""
    count, of_node = connected_parts(edges, len(ids))
    nodes = Ragged.from_pairs(of_node, np.arange(len(ids)), count)
    rows = Ragged.from_pairs(of_node[Edges.of(edges).firsts()], np.arange(len(edges)), count)
    local = np.empty(len(ids), dtype=np.int32)
    local[nodes.values] = np.arange(len(ids)) - nodes.offsets[nodes.owners()]
    local_edges = mapped(edges, local)
    order = np.lexsort((nodes.values[nodes.offsets[:-1]], -rows.sizes, -nodes.sizes))
    return [
        Component(
            tuple(ids[node] for node in nodes.row(part).tolist()),
            local_edges[rows.row(part)],
            weights[rows.row(part)],
            labels,
            number,
        )
        for number, part in enumerate(order.tolist(), 1)
    ]


def renumbered(part: Component, places: Ints, nodes: tuple[str, ...]) -> Component:
    """Return the component with node i renumbered as `places[i]`, and with `nodes` as its ids."""
    edges, order = in_order(mapped(part.edges, places))
    return replace(part, nodes=nodes, edges=edges, weights=part.weights[order])


def connected_parts(edges: Ints | Edges, node_count: int) -> tuple[int, Ints]:
    """Return the number of connected parts, and each node's part. A node in no edge is a part of its own."""
    members = Edges.of(edges)
    hubs = np.repeat(members.firsts(), members.sizes)
    spokes = hubs != members.pins
    ends = (hubs[spokes], members.pins[spokes])
    stars = coo_array((np.ones(len(ends[0]), dtype=bool), ends), shape=(node_count, node_count))
    count, parts = connected_components(stars, directed=False)
    return int(count), parts
