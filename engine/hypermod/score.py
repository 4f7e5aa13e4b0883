"""The hypermodularity Q, and the arrays that it is computed from."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from typing import Any, Final

import numpy as np
from scipy.sparse import csr_array, triu

from hypermod.component import Component
from hypermod.data.edges import Edges
from hypermod.data.weights import edge_weights, weights_named
from hypermod.errors import InputError
from hypermod.partitions.null_model import NullModel, over_sizes
from hypermod.support.arrays import Flags, Floats, Ints, Ragged
from hypermod.support.text import as_text, listed

TOLERANCE = 1e-12  # a change in Q is a gain only above this
TIE = 1e-14  # two gains this close are equal
MOST_RESOLUTION = 1e100  # the bisection squares γ, which must not overflow
MOST_PAIRS = 10_000_000  # scoring by pairs takes about 100 bytes for each
AUTO: Final = "auto"  # in place of a resolution

Fit = dict[int, dict[str, float]]
"""Group size → {"beta": β, "gamma": γ}."""


@dataclass(frozen=True, eq=False)
class Objective:
    """Everything that Q depends on. The arrays with an entry for each size are in the order of `sizes`."""

    edges: Any  # as the component holds them
    members: Edges
    counts: Floats  # what each edge counts for, before β
    degrees: Floats  # sums of counts
    offsets: Ints  # node i is in the edges incident[offsets[i]:offsets[i + 1]]
    incident: Ints
    sizes: Ints
    totals: Floats  # m_k, the sum of the counts of each size
    beta: Floats  # by size; the largest is 1
    gamma: Floats

    @cached_property
    def weights(self) -> Floats:
        """Each edge's count times the β of its size."""
        if self.beta.min() == 1:
            return self.counts
        return self.counts * self.beta[np.searchsorted(self.sizes, self.members.sizes)]

    @cached_property
    def total(self) -> float:
        """The sum of the weights, which the formulas call m."""
        return float(self.weights.sum())

    @cached_property
    def size_shares(self) -> Floats:
        """Each size's share of m."""
        weighted = self.beta * self.totals
        return np.asarray(weighted / weighted.sum())

    @cached_property
    def null(self) -> NullModel:
        coefficients = self.gamma * self.size_shares
        k = int(self.sizes[0]) if len(self.sizes) == 1 else 0
        return NullModel(self.sizes, coefficients, k, float(coefficients.sum()))

    @property
    def resolution(self) -> float:
        """The resolution γ, or its mean over the sizes."""
        return self.null.resolution


def objective_of(
    part: Component,
    resolution: float = 1.0,
    weighted: bool = False,
    weights: str | None = None,
    fit: Mapping[Any, Mapping[str, float]] | None = None,
) -> Objective:
    """Return the objective for a component. If a fit is given, it takes the place of the resolution."""
    if not isinstance(part, Component):
        raise InputError(
            f"Q is defined on one connected component, not on a {type(part).__name__}. "
            "Pick one with .uniform(k).components()[0], or with .components()[0] for all sizes."
        )
    check_resolution(resolution)
    counts = edge_weights(part.weights, weights_named(weights, weighted))
    objective = objective_from(part.edges, counts, len(part.nodes), resolution)
    if fit is None:
        return objective
    return with_fit(by_pairs(objective) if is_fit_by_pairs(fit, part) else objective, fit)


def objective_from(edges: Ints | Edges, counts: Floats, node_count: int, resolution: float = 1.0) -> Objective:
    """Return the objective for these edges, which must be sorted by size, with every β at 1."""
    members = Edges.of(edges)
    degrees = np.bincount(members.pins, np.repeat(counts, members.sizes), node_count).astype(np.float64)
    if not degrees.max() < np.finfo(float).max / len(degrees):
        raise InputError("The weights are too large to add up. Divide them all by one number, which leaves Q as it is.")
    incidence = Ragged.from_pairs(members.pins, members.owners(), node_count)
    blocks = members.by_size()
    sizes = np.array([matrix.shape[1] for _, matrix in blocks], dtype=np.int64)
    totals = np.array([counts[rows].sum() for rows, _ in blocks])
    beta = np.ones(len(sizes))
    return Objective(edges, members, counts, degrees, *incidence, sizes, totals, beta, beta * resolution)


def is_fit_by_pairs(fit: object, part: Component) -> bool:
    """Return whether the fit is for pairs alone, although the component has larger groups."""
    return isinstance(fit, Mapping) and list(map(str, fit)) == ["2"] and part.sizes != (2,)


def has_too_many_pairs(objective: Objective) -> bool:
    """Return whether the groups could hold more distinct pairs than `by_pairs` accepts."""
    sizes = objective.members.sizes
    in_groups = int(sizes @ (sizes - 1)) // 2
    return min(in_groups, math.comb(len(objective.degrees), 2)) > MOST_PAIRS


def by_pairs(objective: Objective) -> Objective:
    """Return the objective in which each group of k gives 2/k of its weight to each of its pairs.

    A group then weighs k − 1 pairs in all, which is how many it takes to connect its members.
    """
    if has_too_many_pairs(objective):
        raise InputError(f"These groups cannot be scored by pairs: they may hold more than {MOST_PAIRS:,}.")
    members = objective.members
    per_pair = np.repeat(2 * objective.counts / members.sizes, members.sizes)
    incidence = csr_array((np.ones(len(members.pins)), members.pins, members.starts))
    weighted = csr_array((per_pair, members.pins, members.starts))
    pairs = triu(incidence.T @ weighted, k=1, format="csr").tocoo()
    edges = np.column_stack((pairs.row, pairs.col)).astype(np.int32)
    return objective_from(edges, pairs.data, len(objective.degrees))


def with_fit(objective: Objective, fit: Mapping[Any, Mapping[str, float]]) -> Objective:
    """Return the objective under another β and γ. Only the ratios of β matter, and if all are 0 they count alike."""
    sizes = objective.sizes.tolist()
    try:
        by_size = {int(k): (values["beta"], values["gamma"]) for k, values in fit.items()}
        beta, gamma = np.array([by_size[k] for k in sizes], dtype=np.float64).T.copy()
    except (AttributeError, KeyError, TypeError, ValueError):
        raise InputError(f"A fit needs a beta and a gamma for each group size: {listed(sizes)}.") from None
    if not (np.isfinite([beta, gamma]).all() and beta.min() >= 0 and 0 < gamma.min() <= gamma.max() <= MOST_RESOLUTION):
        raise InputError(
            f"In a fit, each beta must be 0 or more, and each gamma above 0 and up to {MOST_RESOLUTION:g}."
        )
    return replace(objective, beta=beta / beta.max() if beta.any() else np.ones(len(beta)), gamma=gamma)


def check_resolution(resolution: float) -> None:
    if not (isinstance(resolution, Real) and math.isfinite(resolution) and resolution > 0):
        raise InputError(f"The resolution must be a number above 0, not {resolution}.")
    if resolution > MOST_RESOLUTION:
        raise InputError(f"The resolution can be at most {MOST_RESOLUTION:g}, not {resolution:g}.")


def inside(edges: Ints | Edges, membership: Ints | Flags) -> Flags:
    """Return whether each edge has all its members in one community."""
    whole = np.empty(len(edges), dtype=bool)
    for rows, matrix in edges.by_size() if isinstance(edges, Edges) else [(slice(None), edges)]:
        communities = membership[matrix]
        whole[rows] = (communities == communities[:, :1]).all(axis=1)
    return whole


def score(objective: Objective, membership: Ints) -> float:
    """Return the Q of a partition, which is given as each node's community number."""
    volumes = np.bincount(membership, objective.degrees)
    shares = volumes / volumes.sum()
    observed = objective.weights[inside(objective.edges, membership)].sum() / objective.total
    return float(observed - over_sizes(objective.null, lambda k: (shares**k).sum()))


def hypermodularity(
    part: Component,
    communities: Iterable[Iterable[object]],
    *,
    resolution: float = 1.0,
    weighted: bool = False,
    weights: str | None = None,
    fit: Mapping[Any, Mapping[str, float]] | None = None,
) -> float:
    """Return the Q of a partition of a component.

    With m groups of size k, and D_c the sum of the degrees in community c:

        Q = (groups inside one community) / m − γ · Σ_c (D_c / km)^k

    Over several sizes, each adds its own two terms in proportion to β times its groups, and degrees count all sizes.

    Parameters
    ----------
    part : Component
        A connected component, of one group size or of all.
    communities : iterable of iterables
        Lists of ids that hold every node once.
    resolution : float
        The resolution γ. A higher one favours smaller communities.
    weighted : bool
        True is the same as `weights="meetings"`.
    weights : {"once", "meetings", "log"}, optional
        A group counts once, which is the default, as often as it met, or log₂(1 + meetings) times.
    fit : mapping, optional
        Size → {"beta": β, "gamma": γ}, as in `Result.fit`, in place of `resolution`. Without it, β is 1. A fit
        for size 2 alone scores by pairs: each group of k gives 2/k of its weight to each of its pairs.

    Returns
    -------
    float
        The hypermodularity.

    Raises
    ------
    InputError
        If the communities are no partition of the component, or a setting cannot be used.

    Examples
    --------
    >>> import hypermod
    >>> part = hypermod.read("example").uniform(3).components()[0]
    >>> hypermod.hypermodularity(part, [range(1, 9), range(9, 13)])
    0.51953125
    """
    return score(objective_of(part, resolution, weighted, weights, fit), membership_of(part, communities))


def membership_of(part: Component, communities: Iterable[Iterable[object]]) -> Ints:
    """Return each node's community number, given lists of ids that hold every node once."""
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
    """Return the same partition with communities numbered from 0: largest first, then by lowest node."""
    _, first, inverse, sizes = np.unique(membership, return_index=True, return_inverse=True, return_counts=True)
    return np.argsort(np.lexsort((first, -sizes))).astype(np.int32)[inverse]
