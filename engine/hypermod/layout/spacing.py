"""Turns, scales and spreads positions, so that nodes one unit wide do not hide each other."""

import numpy as np
from scipy.spatial import KDTree

from hypermod.support.arrays import Floats

_AREA_PER_NODE = 6.0
_PAIRS = 3_000_000  # pairs of nodes pushed apart over all rounds, which bounds the time
_PUSH_TO = 1.1  # pushing a little past one unit ends the rounds sooner


def turned_to_landscape(positions: Floats) -> Floats:
    """Centre the positions, and turn them so that the long axis is horizontal and the first node is upper left."""
    centred = positions - positions.mean(axis=0)
    turned = centred @ np.linalg.eigh(centred.T @ centred)[1][:, ::-1]
    return np.asarray(turned * np.where(turned[0] * (-1, 1) < 0, -1, 1))


def nearest_distance(positions: Floats) -> float:
    return float(KDTree(positions).query(positions, 2)[0][:, 1].min())


def spread(positions: Floats) -> Floats:
    """Scale the positions to leave room, then push nodes apart until they are one unit from each other."""
    count = len(positions)
    area = np.prod(np.maximum(4 * positions.std(axis=0), positions.std()))
    positions = positions * float(np.sqrt(_AREA_PER_NODE * count / area))
    positions += np.random.default_rng(0).standard_normal((count, 2)) * 1e-3
    budget = _PAIRS
    while budget > 0:
        distances, nearest = KDTree(positions).query(positions, min(7, count), distance_upper_bound=_PUSH_TO)
        if distances[:, 1].min() >= 1:
            break
        node, rank = np.nonzero(np.isfinite(distances[:, 1:]))
        gap = distances[node, rank + 1, None]
        push = (positions[node] - positions[nearest[node, rank + 1]]) * (_PUSH_TO - gap) / np.maximum(gap, 1e-9) * 0.5
        positions = positions + np.column_stack([np.bincount(node, axis, count) for axis in push.T])
        budget -= len(node) + 1000
    return positions


def pack_in_rows(sizes: Floats, aspect: float) -> Floats:
    """Arrange boxes in centred rows that fill a frame of this aspect ratio, and return their upper left corners."""
    best, best_extent = np.zeros_like(sizes), np.inf
    for width in np.sqrt(sizes.prod(axis=1).sum() * aspect) * np.geomspace(0.7, 2, 12):
        corners = _in_rows(sizes, max(width, sizes[:, 0].max()))
        total_width = np.ptp([corners[:, 0], corners[:, 0] + sizes[:, 0]])
        total_height = (sizes[:, 1] - corners[:, 1]).max()
        extent = max(total_width / aspect, total_height)
        if extent < best_extent:
            best, best_extent = corners, extent
    return best


def _in_rows(sizes: Floats, width: float) -> Floats:
    corners = np.empty_like(sizes)
    start = 0
    top = 0.0
    while start < len(sizes):
        right = np.cumsum(sizes[start : start + 2000, 0])
        count = max(int(np.searchsorted(right, width, side="right")), 1)
        row = slice(start, start + count)
        height = sizes[row, 1].max()
        corners[row, 0] = right[:count] - sizes[row, 0] - right[count - 1] / 2
        corners[row, 1] = top - (height - sizes[row, 1]) / 2
        start += count
        top -= height
    return corners
