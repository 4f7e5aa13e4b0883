"""The model that scores by pairs. Each community has a rate of its own.

A single rate would favour communities of equal size, and sparse data has too few groups to overrule that.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from hypermod.fit.block_model import BlockModel
from hypermod.search.clustering import cluster
from hypermod.search.level import level_of, renumbered
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import inlined, leaf

_MOST_SWEEPS = 10
_CLUSTERING_SWEEPS = 3
_CLUSTER_RESOLUTIONS = (1.0, 16.0)  # clusters that move together are to be smaller than communities
_LEAST_GAIN = 1e-6  # nats; a move that gains less may only be a rounding error


class _Clusters(NamedTuple):
    """A graph whose nodes are clusters of people."""

    offsets: Ints  # node i is tied to neighbours[offsets[i]:offsets[i + 1]], which may include itself
    neighbours: Ints
    ties: Floats
    inner: Floats  # the weight of the pairs inside each node
    shares: Floats  # of all degrees
    people: Floats
    total: float  # the weight of all pairs
    dispersion: float


class _Communities(NamedTuple):
    """The sums over each community's nodes, and scratch space for the node that is being moved."""

    inner: Floats
    shares: Floats
    people: Floats
    ties: Floats
    options: Ints


@dataclass(frozen=True, eq=False)
class PairModel(BlockModel):
    """A model of people, with nothing below it. Its objective must hold pairs alone."""

    @cached_property
    def adjacency(self) -> csr_array:
        one_way = csr_array((self.objective.counts, self.objective.edges.T), shape=(self.unit_count,) * 2)
        return csr_array(one_way + one_way.T)

    def gain(self, partition: Ints) -> float:
        """Return the log-likelihood that the partition adds, less the cost of its rates, times the dispersion."""
        total = float(self.objective.totals[0])
        inner, shares = self._sums(partition)
        inside = _gain_inside(inner, shares, total)
        across = _gain_across(total - inner.sum(), total * float(1 - shares @ shares))
        return inside + across - self.dispersion * self._rate_cost * (len(inner) - 1)

    def improved(self, partition: Ints, other: Ints | None, random: np.random.Generator) -> Ints:
        """Move clusters, then people, then whole communities. A cluster never joins people that `other` keeps apart."""
        blocks = partition if other is None else renumbered(partition.astype(np.int64) << 32 | other)
        resolution = math.exp(random.uniform(*np.log(_CLUSTER_RESOLUTIONS)))
        clusters = cluster(level_of(self.objective), blocks, resolution, _CLUSTERING_SWEEPS, random)
        partition = self._moved(partition, clusters, random)
        partition = self._moved(partition, np.arange(self.unit_count, dtype=np.int32), random)
        return self._moved(partition, partition, random)

    @cached_property
    def _rate_cost(self) -> float:
        """The nats that it takes to state one rate: half the logarithm of the number of observations."""
        return 0.5 * math.log1p(self.objective.totals[0] / self.dispersion)

    def _sums(self, partition: Ints) -> tuple[Floats, Floats]:
        """Return the weight inside each community, and its share of the degrees."""
        first, second = partition[self.objective.edges].T
        inner = np.bincount(first, self.objective.counts * (first == second), int(partition.max()) + 1)
        volumes = np.bincount(partition, self.objective.degrees)
        return inner.astype(np.float64), volumes / volumes.sum()

    def _moved(self, partition: Ints, clusters: Ints, random: np.random.Generator) -> Ints:
        """Return the partition after each cluster has moved to its best community."""
        joining = indicator(clusters)
        between = csr_array(joining.T @ self.adjacency @ joining)
        graph = _Clusters(
            between.indptr.astype(np.int64),
            between.indices.astype(np.int32),
            between.data,
            *self._sums(clusters),
            np.bincount(clusters).astype(np.float64),
            float(self.objective.totals[0]),
            self.dispersion,
        )
        sizes = np.bincount(partition).astype(np.float64)
        work = _Communities(*self._sums(partition), sizes, np.zeros(len(sizes)), np.empty(len(sizes), np.int32))
        membership = np.empty(len(graph.people), dtype=np.int32)
        membership[clusters] = partition
        _move_clusters(graph, membership, work, random.permutation(len(membership)), self._rate_cost)
        return renumbered(membership)[clusters]


def indicator(membership: Ints) -> csr_array:
    """Return the matrix that has a 1 in each node's row, in the column of its community."""
    return csr_array((np.ones(len(membership)), membership, np.arange(len(membership) + 1)))


@inlined
def _deviance(observed: float, expected: float) -> float:
    """Return the log-likelihood that a Poisson count gains from a rate of its own."""
    return expected - observed + (observed * math.log(observed / expected) if observed > 0 else 0.0)


@inlined
def _gain_of(inner: float, share: float, total: float) -> float:
    """Return what one community gains from its rate, or 0 if it is no denser than chance."""
    expected = total * share * share
    return _deviance(inner, expected) if inner > expected > 0 else 0.0


@leaf
def _gain_inside(inner: Floats, shares: Floats, total: float) -> float:
    gain = 0.0
    for community in range(len(inner)):
        gain += _gain_of(inner[community], shares[community], total)
    return gain


@leaf
def _gain_across(observed: float, expected: float) -> float:
    """Return what the pairs across communities gain from their rate, or 0 if they are no rarer than chance."""
    return _deviance(observed, expected) if max(observed, 0.0) < expected else 0.0


@leaf
def _move_clusters(graph: _Clusters, membership: Ints, work: _Communities, order: Ints, rate_cost: float) -> None:
    """Give each node the community, among its own and its neighbours', that leaves the most evidence."""
    across = graph.total
    chance_across = 1.0
    people = 0.0
    for community in range(len(work.inner)):
        across -= work.inner[community]
        chance_across -= work.shares[community] ** 2
        people += work.people[community]
    communities = len(work.inner)

    for _ in range(_MOST_SWEEPS):
        moves = 0
        for node in order:
            own = membership[node]
            share = graph.shares[node]
            count = _gather_ties(graph, membership, work, node)
            _add(graph, work, node, own, -1.0)
            across += work.ties[own]
            chance_across += 2 * share * work.shares[own]
            communities -= work.people[own] == 0

            target = own
            best = -np.inf
            for community in work.options[:count]:
                inner, there, size = work.inner[community], work.shares[community], work.people[community]
                tie = work.ties[community]
                gain = _gain_of(inner + tie + graph.inner[node], there + share, graph.total)
                gain -= _gain_of(inner, there, graph.total)
                gain += _gain_across(across - tie, graph.total * (chance_across - 2 * share * there))
                worth = gain / graph.dispersion + math.lgamma(size + graph.people[node] + 1) - math.lgamma(size + 1)
                if size == 0:
                    worth -= rate_cost + math.log((people - communities) / (max(communities, 1) * (communities + 1.0)))
                if worth > best + _LEAST_GAIN:
                    target = community
                    best = worth

            communities += work.people[target] == 0
            chance_across -= 2 * share * work.shares[target]
            across -= work.ties[target]
            _add(graph, work, node, target, 1.0)
            for community in work.options[:count]:
                work.ties[community] = 0.0
            membership[node] = target
            moves += target != own
        if not moves:
            return


@inlined
def _gather_ties(graph: _Clusters, membership: Ints, work: _Communities, node: int) -> int:
    """Sum the node's ties by community, list those communities after its own, and return the length of the list."""
    work.options[0] = membership[node]
    count = 1
    for slot in range(graph.offsets[node], graph.offsets[node + 1]):
        if graph.neighbours[slot] == node or graph.ties[slot] == 0:
            continue
        community = membership[graph.neighbours[slot]]
        if work.ties[community] == 0 and community != membership[node]:
            work.options[count] = community
            count += 1
        work.ties[community] += graph.ties[slot]
    return count


@inlined
def _add(graph: _Clusters, work: _Communities, node: int, community: int, sign: float) -> None:
    """Add the node to a community's sums, or with a sign of −1 take it away."""
    work.inner[community] += sign * (work.ties[community] + graph.inner[node])
    work.shares[community] += sign * graph.shares[node]
    work.people[community] += sign * graph.people[node]
