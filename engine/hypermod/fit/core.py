"""Judging sparse data on its core: the people who are in more groups than the average person.

Someone with one or two groups costs more to describe than those groups can repay, so a crowd of such people can hide
clear structure. The core is chosen by degree alone, which says nothing about communities.
"""

import numpy as np
from scipy.sparse import csr_array

from hypermod.component import connected_parts
from hypermod.fit.one_level import Division, LevelSearch
from hypermod.fit.pair_model import PairModel, indicator
from hypermod.score import Objective, objective_from
from hypermod.support.arrays import Ints

_UNPLACED = -1


def division_of_core(search: LevelSearch, groups: Objective, pairs: PairModel) -> Division | None:
    """Return a division of everyone, with the evidence that it has in the core, or None if it has none."""
    group_counts = np.diff(groups.offsets)
    is_busy = group_counts > group_counts.mean()
    edges = pairs.objective.edges
    is_kept = is_busy[edges].all(axis=1)
    if not is_kept.any():
        return None
    _, piece_of = connected_parts(edges[is_kept], len(is_busy))
    is_kept &= piece_of[edges[:, 0]] == np.bincount(piece_of).argmax()

    core, pins = np.unique(edges[is_kept], return_inverse=True)
    within = objective_from(pins.reshape(-1, 2).astype(np.int32), pairs.objective.counts[is_kept], len(core))
    _, division = search.best(PairModel(within, pairs.dispersion))
    if not division.is_accepted:
        return None
    return Division(_spread(pairs.adjacency, core, division.partition), division.evidence)


def _spread(adjacency: csr_array, core: Ints, partition: Ints) -> Ints:
    """Place everyone else, outwards from the core, in the community to which they have the strongest ties."""
    membership = np.full(adjacency.shape[0], _UNPLACED, dtype=np.int32)
    membership[core] = partition
    last_placed = core
    while True:
        ties = adjacency[last_placed]
        reached = np.unique(ties.indices)
        reached = reached[membership[reached] == _UNPLACED]
        if not len(reached):
            return np.maximum(membership, 0)  # a sample can have pieces that the core does not reach
        membership[reached] = (ties[:, reached].T @ indicator(membership[last_placed])).tocsr().argmax(axis=1)
        last_placed = reached
