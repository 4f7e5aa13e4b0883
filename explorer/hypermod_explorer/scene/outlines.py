"""Rounded outlines around the members of small hypergraphs' edges."""

import numpy as np
from scipy.spatial import ConvexHull

from hypermod._internal.arrays import Floats, Ints
from hypermod.edges import Edges

_CIRCLE = np.array([(np.cos(angle), np.sin(angle)) for angle in np.linspace(0, 2 * np.pi, 48, endpoint=False)])
_NEAREST, _FARTHEST = 0.62, 1.12  # from a member's centre, in node widths


def outlines_of(edges: Ints | Edges, positions: Floats) -> list[Floats]:
    """Edges that share two members keep different distances from them, so that outlines never coincide."""
    members, rings = [set(edge) for edge in edges.tolist()], list[int]()
    for edge in members:
        taken = {ring for ring, other in zip(rings, members, strict=False) if len(edge & other) > 1}
        rings.append(min(set(range(len(taken) + 1)) - taken))
    step = min(0.13, (_FARTHEST - _NEAREST) / max(*rings, 1))
    outlines = []
    for nodes, ring in zip(edges, rings, strict=True):
        points = (positions[nodes, None] + (_NEAREST + ring * step) * _CIRCLE).reshape(-1, 2)
        outlines.append(points[ConvexHull(points).vertices])
    return outlines
