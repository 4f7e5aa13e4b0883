"""Hypermodularity, Q."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from hypermod._internal.arrays import Flags, Floats, Ints, Ragged
from hypermod._internal.text import as_text, listed
from hypermod.component import Component
from hypermod.errors import InputError

TOLERANCE = 1e-12  # a change in Q is a gain only above this
TIE = 1e-14  # two gains this close are equal


class Objective(NamedTuple):
    """All that Q depends on, as arrays that kernels take."""

    edges: Ints
    weights: Floats
    degrees: Floats
    offsets: Ints  # node i is in the edges incident[offsets[i]:offsets[i + 1]]
    incident: Ints
    total: float  # m, the sum of the weights
    resolution: float


def objective_of(part: Component, resolution: float = 1.0, weighted: bool = False) -> Objective:
    if not isinstance(part, Component):
        raise InputError(
            f"Q is defined on one connected component of one group size, not on a {type(part).__name__}. "
            "Pick one with .uniform(k).components()[0]."
        )
    check_resolution(resolution)
    weights = part.weights if weighted else np.ones(len(part.edges))
    members, count = part.edges.ravel(), len(part.nodes)
    degrees = np.bincount(members, np.repeat(weights, part.k), count).astype(np.float64)
    incidence = Ragged.from_pairs(members, np.arange(len(members), dtype=np.int32) // part.k, count)
    return Objective(part.edges, weights, degrees, *incidence, float(weights.sum()), float(resolution))


def check_resolution(resolution: float) -> None:
    if not (math.isfinite(resolution) and resolution > 0):
        raise InputError(f"The resolution must be a number above 0, not {resolution}.")


def inside(edges: Ints, membership: Ints) -> Flags:
    """Whether each edge has all its members in one community."""
    communities = membership[edges]
    return np.asarray((communities == communities[:, :1]).all(axis=1))


def score(objective: Objective, membership: Ints) -> float:
    """Q of a partition given as each node's community number."""
    weights, volumes = objective.weights, np.bincount(membership, objective.degrees)
    observed = weights[inside(objective.edges, membership)].sum() / weights.sum()
    expected = ((volumes / volumes.sum()) ** objective.edges.shape[1]).sum()
    return float(observed - objective.resolution * expected)


def hypermodularity(
    part: Component, communities: Iterable[Iterable[object]], *, resolution: float = 1.0, weighted: bool = False
) -> float:
    """Q of a partition of a component with m edges of size k.

        Q = (edges inside one community) / m − γ · Σ_c (D_c / km)^k

    D_c is the sum of the degrees in community c, and γ the resolution. If `weighted`, an edge counts as
    often as its group met.

    >>> import hypermod
    >>> part = hypermod.read("example").uniform(3).components()[0]
    >>> hypermod.hypermodularity(part, [range(1, 9), range(9, 13)])
    0.51953125
    """
    return score(objective_of(part, resolution, weighted), membership_of(part, communities))


def membership_of(part: Component, communities: Iterable[Iterable[object]]) -> Ints:
    """Each node's community number, from lists of ids that hold every node once."""
    index = {node: position for position, node in enumerate(part.nodes)}
    membership = np.full(len(index), -1, dtype=np.int32)
    for number, community in enumerate(communities):
        if isinstance(community, str) or not isinstance(community, Iterable):
            raise InputError(f"Community {number + 1} is {community!r}, not a list of nodes.")
        for node in map(as_text, community):
            if node not in index:
                raise InputError(f"Node {node!r} is not in this component.")
            if membership[index[node]] >= 0:
                raise InputError(f"Node {node!r} is listed more than once.")
            membership[index[node]] = number
    if missing := [part.nodes[node] for node in np.flatnonzero(membership < 0)]:
        raise InputError(f"Every node needs a community. Missing: {listed(missing)}.")
    return membership


def ranked(membership: Ints) -> Ints:
    """The same partition with communities numbered from 0: largest first, then by lowest node."""
    _, first, inverse, sizes = np.unique(membership, return_index=True, return_inverse=True, return_counts=True)
    return np.argsort(np.lexsort((first, -sizes))).astype(np.int32)[inverse]
