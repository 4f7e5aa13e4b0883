"""Lays out a hypergraph that is small enough for its edges to be outlined, as in a textbook figure."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path

from hypermod.data.edges import Edges
from hypermod.partitions.projection import overlaps, project
from hypermod.support.arrays import Floats, Ints

_ROUNDS = 60
_CLEARANCE = 0.45  # of a link's length, between an edge's outline and a node that is not in it


def stress_layout(edges: Ints | Edges, count: int, seed: int, attempts: int) -> Floats:
    """Minimise stress from several random starts, and return the layout with least stress and intrusion."""
    if len(edges) == 1:
        angles = np.pi / 2 - 2 * np.pi * np.arange(count) / count
        return np.column_stack((np.cos(angles), np.sin(angles)))
    graph = project(edges, np.ones(len(edges)), count)
    lengths = overlaps(graph) ** -0.7  # links between tight groups are the long ones
    distances = shortest_path(csr_array((lengths / lengths.min(), graph.neighbours, graph.offsets)))
    weights = 1 / np.where(distances > 0, distances, np.inf) ** 2
    inverse = np.linalg.pinv(np.diag(weights.sum(axis=1)) - weights)

    positions = np.random.default_rng(seed).standard_normal((attempts, count, 2))
    for _ in range(_ROUNDS):  # SMACOF, on all attempts at once
        actual = np.linalg.norm(positions[:, :, None] - positions[:, None], axis=-1)
        ratios = weights * distances / np.maximum(actual, 1e-9)
        positions = inverse @ (ratios.sum(axis=2, keepdims=True) * positions - ratios @ positions)
    stress = (weights * (actual - distances) ** 2).sum(axis=(1, 2)) / count
    matrices = [matrix for _, matrix in Edges.of(edges).by_size()]
    intrusions = [sum(_intrusion(matrix, attempt) for matrix in matrices) for attempt in positions]
    return np.asarray(positions[np.argmin(stress + intrusions)])


def _intrusion(edges: Ints, positions: Floats) -> float:
    """Measure how far nodes come inside, or too near to, the convex hulls of edges that they are not in."""
    angles = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    reach = positions @ np.array([np.cos(angles), np.sin(angles)])
    outside = (reach - reach[edges].max(axis=1)[:, None]).max(axis=2)  # each node's distance from each hull
    np.put_along_axis(outside, edges, np.inf, axis=1)
    return float(np.maximum(1 - outside / _CLEARANCE, 0).sum())
