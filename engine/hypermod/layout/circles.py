"""Packs circles of given sizes close together, without overlap."""

import numpy as np
from scipy.spatial.distance import cdist, pdist

from hypermod.layout.forces import force_layout
from hypermod.layout.spacing import turned_to_landscape
from hypermod.partitions.projection import Graph
from hypermod.support.arrays import Floats
from hypermod.support.progress import silent

_GOLDEN_ANGLE = np.pi * (3 - 5**0.5)
_ROUNDS = 40
_PUSHES = 8  # pushes in each round; near pairs are found once a round
_PULL = 0.12  # share of the way to the centre that a circle moves in the first round
_TOLERATED_CROWDING = 1.02  # what overlap is left below this is removed by scaling the whole picture


def pack_circles(radii: Floats, ties: Graph, aspect: float) -> Floats:
    """Return centres that fill an oval whose width over height is `aspect`.

    Circles with ties lie near each other. Without ties, the circles form a spiral.
    """
    if len(radii) > 2 and len(ties.neighbours):
        owners = ties.owners()
        strengths = np.bincount(owners, ties.weights, len(radii))
        weights = ties.weights / np.sqrt(strengths[owners] * strengths[ties.neighbours])
        centres = turned_to_landscape(force_layout(ties._replace(weights=weights), 0, silent))
    else:
        angles = np.pi + _GOLDEN_ANGLE * np.arange(len(radii))
        distances = np.sqrt(np.cumsum(radii**2) - radii[0] ** 2)
        centres = distances[:, None] * np.column_stack((np.cos(angles), np.sin(angles)))
    spread = np.maximum(centres.std(axis=0), 1e-9)
    wanted = 0.7 * np.sqrt((radii**2).sum()) * np.array([aspect**0.5, aspect**-0.5])
    return compacted(centres * wanted / spread, radii, aspect, _ROUNDS)


def compacted(centres: Floats, radii: Floats, aspect: float, rounds: int = _ROUNDS // 3) -> Floats:
    """Pull circles together from these centres and push them apart, until they are close and none overlap."""
    if len(radii) == 1:
        return np.zeros((1, 2))
    masses = radii**2
    centres = centres + np.random.default_rng(0).standard_normal(centres.shape) * 1e-3 * radii.min()
    for pull in np.linspace(_PULL, 0, rounds) ** 2 / _PULL:
        centres = centres - np.average(centres, axis=0, weights=masses)
        extent = np.ptp([*(centres - radii[:, None]), *(centres + radii[:, None])], axis=0)
        too_wide = np.clip(extent[0] / extent[1] / aspect, 0.7, 1.4) ** 3
        centres = _pushed_apart(centres * (1 - pull * np.array([too_wide, 1 / too_wide])), radii)
    for _ in range(_ROUNDS):
        if _crowding(centres, radii) < _TOLERATED_CROWDING:
            break
        centres = _pushed_apart(centres * 1.005, radii)
    return centres * max(1.0, _crowding(centres, radii))


def _crowding(centres: Floats, radii: Floats) -> float:
    """Return the factor by which all distances must grow so that no two circles overlap."""
    first, second = np.triu_indices(len(radii), 1)
    return float(((radii[first] + radii[second]) / pdist(centres)).max())


def _pushed_apart(centres: Floats, radii: Floats) -> Floats:
    """Push overlapping circles apart. The smaller of two moves farther."""
    gaps = cdist(centres, centres) - radii[:, None] - radii
    np.fill_diagonal(gaps, np.inf)
    own, other = np.nonzero(gaps < np.median(radii))
    reach = 1.01 * (radii[own] + radii[other])
    share = radii[other] ** 2 / (radii[own] ** 2 + radii[other] ** 2)
    for _ in range(_PUSHES):
        apart = centres[own] - centres[other]
        distance = np.maximum(np.hypot(*apart.T), 1e-12)
        push = apart * (0.9 * share * np.maximum(reach - distance, 0) / distance)[:, None]
        centres = centres + np.column_stack([np.bincount(own, axis, len(radii)) for axis in push.T])
    return centres
