"""Recomputes what a step of the method did not record, such as the moves and merges that it passed over."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hypermod.partitions.null_model import over_sizes
from hypermod.score import Objective, inside
from hypermod.spectral.bisection import split_problems
from hypermod.spectral.moves import PartitionArrays, best_target
from hypermod.spectral.packing import PackedObjective, packed
from hypermod.spectral.partition import Partition
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import leaf


class Change(NamedTuple):
    """The change from one partition to another, where ΔQ = (completed − broken) / m − expected."""

    completed: float  # groups that are now inside a community
    broken: float
    expected: float  # the rise in the share that chance would put inside
    gain: float


def change_between(objective: Objective, before: Ints, after: Ints) -> Change:
    was, now = inside(objective.edges, before), inside(objective.edges, after)
    completed, broken = float(objective.weights[now & ~was].sum()), float(objective.weights[was & ~now].sum())
    expected = float(terms_of(objective, after).expected.sum() - terms_of(objective, before).expected.sum())
    return Change(completed, broken, expected, (completed - broken) / objective.total - expected)


class Terms(NamedTuple):
    """Each community's terms, where Q = Σ (inside / m − expected)."""

    inside: Floats
    volumes: Floats
    expected: Floats


def terms_of(objective: Objective, membership: Ints) -> Terms:
    volumes, whole = np.bincount(membership, objective.degrees), inside(objective.edges, membership)
    within = np.bincount(membership[objective.members.firsts()[whole]], objective.weights[whole], len(volumes))
    shares = volumes / volumes.sum()
    expected = over_sizes(objective.null, lambda k: shares**k)
    return Terms(within.astype(np.float64), volumes.astype(np.float64), expected)


def best_moves(objective: Objective, membership: Ints, nodes: Ints, communities: Ints) -> tuple[Ints, Floats]:
    """Return, for each node, the best of these communities to move to, and the gain."""
    targets, gains = np.empty(len(nodes), dtype=np.int32), np.empty(len(nodes))
    partition = Partition(objective, record=False, start=membership)
    _best_moves(partition.packed, partition.state, nodes.astype(np.int32), communities.astype(np.int32), targets, gains)
    return targets, gains


@leaf
def _best_moves(
    objective: PackedObjective, state: PartitionArrays, nodes: Ints, allowed: Ints, targets: Ints, gains: Floats
) -> None:
    for index in range(len(nodes)):
        targets[index], gains[index] = best_target(objective, state, nodes[index], allowed)


def merge_gains(objective: Objective, membership: Ints, communities: Ints) -> Floats:
    """Return the matrix of gains from merging any two of these communities. Its diagonal has no meaning."""
    places = np.full(int(membership.max()) + 1, -1)
    places[communities] = np.arange(len(communities))
    between = np.zeros((len(communities),) * 2)
    for rows, matrix in objective.members.by_size():
        ends = places[membership[matrix]]
        low = ends.min(axis=1)
        high = ends.max(axis=1)
        spans_two = (low >= 0) & ((ends == low[:, None]) | (ends == high[:, None])).all(axis=1)
        np.add.at(between, (low[spans_two], high[spans_two]), objective.weights[rows][spans_two] / objective.total)
    shares = np.bincount(membership, objective.degrees)[communities] / objective.degrees.sum()
    cost = over_sizes(objective.null, lambda k: np.add.outer(shares, shares) ** k - np.add.outer(shares**k, shares**k))
    return np.asarray(between + between.T - cost)


def power_iteration(objective: Objective, members: Ints) -> Iterator[Floats]:
    """Yield the unit vectors of power iteration on the bisection's matrix, beginning with its own random start."""
    problem = split_problems(objective, packed(objective))(members)
    vector: Floats = np.random.default_rng(0).standard_normal(len(members))
    while (largest := np.abs(vector).max()) > 0:
        vector = vector / largest  # first, since at large k the squares would underflow
        vector /= np.linalg.norm(vector)
        yield vector
        vector = problem.product(vector)
