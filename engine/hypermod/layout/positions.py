"""Positions of a whole data set, and of components. The unit is the least distance between two nodes."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial.distance import cdist

from hypermod.component import Component
from hypermod.data.edges import Edges
from hypermod.data.weights import in_units, unit_of
from hypermod.hypergraph import Hypergraph, all_groups
from hypermod.layout.forces import force_layout
from hypermod.layout.spacing import nearest_distance, pack_in_rows, spread, turned_to_landscape
from hypermod.layout.stress import stress_layout
from hypermod.partitions.projection import Graph, graph_of, overlaps, places_linked, project
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.support.progress import Progress, silent

FIGURE_UP_TO = 30  # nodes; such a component is drawn as a figure of its own
_FIGURE_SPACING = (2.2, 1.4)  # alone and among others; it leaves room for the outlines of edges
SHARED_UP_TO = (5_000, 3_000_000)  # people and links of a data set that has one set of positions
_TENSION = 1.5  # the pull of the links, against the repulsion of the nodes
_CAREFUL = 20  # small components that get many layout attempts; later ones get one
_MARGIN = (2.2, 3.2)  # around a component among others; below it goes its caption

DefaultPositions = dict[str, tuple[float, float]]


def default_positions(hypergraph: Hypergraph, seed: int = 0, progress: Progress = silent) -> DefaultPositions | None:
    """Return the positions that all views of a data set share, or None if it has very few or too many people."""
    return shared_positions(hypergraph, seed, progress) if len(hypergraph.nodes) > FIGURE_UP_TO else None


def shared_positions(hypergraph: Hypergraph, seed: int, progress: Progress) -> DefaultPositions | None:
    """Lay out everyone from the groups of all sizes. Return None if there are too many people or links."""
    count = len(hypergraph.nodes)
    most_people, most_links = SHARED_UP_TO
    if count > most_people:
        return None
    if sum(len(places_linked(k)[0]) * edges for k, edges in hypergraph.edge_counts.items()) > most_links:
        return None
    edges, meetings = all_groups(hypergraph)
    meetings = in_units(meetings, unit_of(meetings))
    sizes = [_ties(matrix, meetings[rows], count) for rows, matrix in edges.by_size()]
    first = np.concatenate([graph.owners() for graph in sizes])
    second = np.concatenate([graph.neighbours for graph in sizes])
    weights = np.concatenate([graph.weights for graph in sizes])
    positions = _by_forces(graph_of(first, second, weights, count), seed, progress)
    return {node: (x, y) for node, (x, y) in zip(hypergraph.nodes, positions.tolist(), strict=True)}


def place(
    parts: Sequence[Component],
    defaults: DefaultPositions | None,
    seed: int = 0,
    progress: Progress = silent,
    effort: float = 1.0,
) -> list[Floats]:
    """Return each component's positions, using `defaults` where they suit. Several components go side by side."""
    placed: list[Floats] = []
    figures: dict[tuple[int, bytes], Floats] = {}  # thousands of tiny components have only a few shapes
    for part in parts:
        count = len(part.nodes)
        if count <= FIGURE_UP_TO:
            shape = len(part.edges), part.edges.tobytes()
            if shape not in figures:
                progress("Placing people", len(placed) / len(parts))
                figure = stress_layout(part.edges, count, seed, 40 if len(placed) < _CAREFUL else 1)
                figure = figure if len(part.edges) == 1 else turned_to_landscape(figure)
                if nearest_distance(figure) < np.ptp(figure) / count:
                    figure = spread(figure)
                figures[shape] = figure * _FIGURE_SPACING[len(parts) > 1] / nearest_distance(figure)
            placed.append(figures[shape])
        elif defaults and takes_defaults(count, len(parts), defaults):
            placed.append(np.array([defaults[node] for node in part.nodes]))
        else:
            meetings = in_units(part.weights, unit_of(part.weights))
            placed.append(_by_forces(_ties(part.edges, meetings, count), seed, progress, effort))
    if len(placed) == 1:
        return placed
    corners = pack_in_rows(np.array([np.ptp(positions, axis=0) + _MARGIN for positions in placed]), aspect=1.3)
    return [
        positions - (positions[:, 0].min(), positions[:, 1].max()) + corner
        for positions, corner in zip(placed, corners, strict=True)
    ]


def takes_defaults(people: int, components: int, defaults: DefaultPositions) -> bool:
    """Return whether a component keeps the default positions. A small one among others would be spread too wide."""
    return components == 1 or 2 * people > len(defaults)


def place_newcomers(edges: Ints | Edges, positions: Floats, new: Flags) -> Floats:
    """Put each new person at the free spot nearest to their partners. Everyone else stays in place."""
    positions = positions.copy()
    placed = ~new
    steps = np.linspace(-4, 4, 41) * _FIGURE_SPACING[0]
    around = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    members = Edges.of(edges)
    for node in np.flatnonzero(new).tolist():
        partners = np.intersect1d(members[members.containing(node)].pins, np.flatnonzero(placed))
        near = positions[partners if len(partners) else placed]
        spots = near.mean(axis=0) + around
        crowding = np.maximum(_FIGURE_SPACING[0] - cdist(spots, positions[placed]).min(axis=1), 0)
        costs = cdist(spots, near).mean(axis=1) + 100 * crowding  # a free spot matters far more than a near one
        positions[node] = spots[np.argmin(costs)]
        placed[node] = True
    return positions


def _ties(edges: Ints | Edges, weights: Floats, count: int) -> Graph:
    """Return the links, each weighted by its meetings times the squared overlap of its ends' neighbourhoods."""
    graph = project(edges, weights, count)
    return graph._replace(weights=graph.weights * overlaps(graph) ** 2)


def _by_forces(ties: Graph, seed: int, progress: Progress, effort: float = 1.0) -> Floats:
    owners = ties.owners()
    strengths = np.bincount(owners, ties.weights)  # evened out, so that the sociable do not collapse into a point
    weights = _TENSION * ties.weights / np.sqrt(strengths[owners] * strengths[ties.neighbours])
    return spread(turned_to_landscape(force_layout(ties._replace(weights=weights), seed, progress, effort)))
