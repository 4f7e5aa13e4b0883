"""The search's moves, with the cost of describing the partition taken off Q. At fixed rates they raise the evidence."""

import math
from dataclasses import dataclass

import numpy as np

from hypermod.partitions.null_model import expected_rise
from hypermod.score import TIE
from hypermod.search.annealing import AnnealingArrays, gather_pulls
from hypermod.search.clustering import cluster
from hypermod.search.level import Level, contract, renumbered
from hypermod.support.arrays import Flags, Ints
from hypermod.support.jit import inlined, leaf

_SHRINK = 0.9  # clusters that leave more of the nodes than this are not worth contracting
_MOST_SWEEPS = 20
_CLUSTERING_SWEEPS = 3


@dataclass(frozen=True)
class Mover:
    """Moves single nodes, then clusters of them, then whole communities."""

    nat: float  # what one nat of description costs in Q
    resolution: float  # of the clusters that move together
    random: np.random.Generator

    def improved(self, level: Level, membership: Ints, other: Ints | None = None) -> Ints:
        """Return a partition that is at least as good. A cluster never joins nodes that `other` keeps apart."""
        units = np.ones(len(membership), dtype=np.int32)
        return self._cycle(level, units, membership, np.zeros_like(membership) if other is None else other)

    def _cycle(self, level: Level, units: Ints, membership: Ints, other: Ints) -> Ints:
        count = len(membership)
        blocks = renumbered(membership * np.int64(other.max() + 1) + other)
        clusters = cluster(level, blocks, self.resolution, _CLUSTERING_SWEEPS, self.random)
        if clusters.max() + 1 > _SHRINK * count:
            clusters = blocks
        if clusters.max() + 1 == count:
            membership = clusters = self._sweep(level, units, membership)
        coarse_units = np.bincount(clusters, units).astype(np.int32)
        if len(coarse_units) == count:
            return membership
        one_of = np.empty(len(coarse_units), dtype=np.int32)
        one_of[clusters] = np.arange(count)
        coarse = self._cycle(contract(level, clusters), coarse_units, membership[one_of], other[one_of])
        return self._sweep(level, units, coarse[clusters])

    def _sweep(self, level: Level, units: Ints, membership: Ints) -> Ints:
        count = len(membership)
        moved = membership.copy()
        sizes = np.bincount(moved, units, count).astype(np.int32)
        unused = np.flatnonzero(sizes == 0)
        vacant = np.zeros(count + 2, dtype=np.int32)
        vacant[: len(unused)] = unused
        vacant[-1] = len(unused)
        volumes = np.bincount(moved, level.volumes, count).astype(np.float64)
        pulls, riders = np.zeros((2, count))
        work = AnnealingArrays(volumes, sizes, vacant, pulls, riders, np.empty_like(vacant), np.zeros(1, np.int64))
        awake = np.ones(count, dtype=np.bool_)
        _move_nodes(level, units, moved, work, self.random.permutation(count), awake, self.nat)
        return renumbered(moved)


@leaf
def _move_nodes(
    level: Level, units: Ints, membership: Ints, work: AnnealingArrays, order: Ints, awake: Flags, nat: float
) -> None:
    """Give each node its best community. A node is visited again only after a neighbour has moved."""
    total = 0
    for node in order:
        total += units[node]
    for _ in range(_MOST_SWEEPS):
        for node in order:
            if not awake[node]:
                continue
            if _move_node(level, membership, work, node, units[node], total, nat):
                for slot in range(level.offsets[node], level.offsets[node + 1]):
                    edge = level.incident[slot]
                    for pin in range(level.starts[edge], level.starts[edge + 1]):
                        awake[level.pins[pin]] = True
            awake[node] = False


@inlined
def _move_node(
    level: Level, membership: Ints, work: AnnealingArrays, node: int, units: int, total: int, nat: float
) -> bool:
    """Take out a node that stands for `units` of `total` units, put it where it is worth most, and say if it moved."""
    own = membership[node]
    volume = level.volumes[node]
    vacant = work.vacant
    count = gather_pulls(level, membership, work, node)
    work.volumes[own] -= volume
    work.sizes[own] -= units
    if work.sizes[own]:
        work.options[count] = vacant[vacant[-1] - 1]
        count += 1
    others = len(membership) - vacant[-1] - (work.sizes[own] == 0)
    opening_cost = math.log((total - others) / (max(others, 1) * (others + 1.0)))

    target = own
    best = -np.inf
    for community in work.options[:count]:
        size = work.sizes[community]
        saving = math.lgamma(size + units + 1.0) - math.lgamma(size + 1.0) - (0.0 if size else opening_cost)
        worth = work.pulls[community] - expected_rise(level.null, work.volumes[community], volume) + nat * saving
        if worth > best + TIE:
            target = community
            best = worth
        work.pulls[community] = 0.0

    if target != own and work.sizes[target] == 0:
        vacant[-1] -= 1
    work.volumes[target] += volume
    work.sizes[target] += units
    if work.sizes[own] == 0:
        vacant[vacant[-1]] = own
        vacant[-1] += 1
    membership[node] = target
    return bool(target != own)
