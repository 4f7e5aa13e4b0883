"""Finds rough communities quickly, so that there is something to show while a method runs."""

import numpy as np
from scipy.sparse import coo_array, csr_array, diags_array

from hypermod.partitions.projection import Graph
from hypermod.score import Objective, ranked
from hypermod.search.clustering import cluster, cluster_graph
from hypermod.search.level import Level, level_of
from hypermod.support.arrays import Ints

_SWEEPS = 10


def projected_communities(objective: Objective) -> Ints:
    """Run Louvain's method once on the clique projection. This maximises ordinary modularity, and not Q."""
    level = level_of(objective)
    resolution = objective.resolution ** (2 / float(objective.sizes @ objective.size_shares))
    random = np.random.default_rng(0)
    membership = cluster(level, np.zeros(len(level.volumes), dtype=np.int32), resolution, _SWEEPS, random)
    pairs = _pairs_between(level, membership)
    while True:
        volumes = np.bincount(membership, level.volumes).astype(np.float64)
        clusters = cluster_graph(_without_loops(pairs), volumes, resolution, _SWEEPS, random)
        if clusters.max() + 1 == len(clusters):
            return ranked(membership)
        membership = clusters[membership]
        merging = coo_array((np.ones(len(clusters)), (np.arange(len(clusters)), clusters))).tocsr()
        pairs = (merging.T @ pairs @ merging).tocsr()


def _pairs_between(level: Level, clusters: Ints) -> csr_array:
    """Return the projection, summed by cluster. A node's links add up to its volume."""
    sizes = np.diff(level.starts)
    members = csr_array((np.ones(len(level.pins)), clusters[level.pins], level.starts))
    return (members.T @ diags_array(level.weights / (sizes - 1) / (level.weights @ sizes)) @ members).tocsr()


def _without_loops(pairs: csr_array) -> Graph:
    links = (pairs - diags_array(pairs.diagonal())).tocsr()
    weights = np.maximum(links.data, 1e-30).astype(np.float32)
    return Graph(links.indptr.astype(np.int64), links.indices.astype(np.int32), weights)
