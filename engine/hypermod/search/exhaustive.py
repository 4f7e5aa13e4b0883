"""Finds the best partition of a component with a handful of edges, by trying every candidate.

Some best partition has only connected communities, so it is enough to try each set of edges as the inside ones.
"""

import numpy as np

from hypermod.partitions.null_model import over_sizes
from hypermod.score import Objective
from hypermod.support.arrays import Ints

EXHAUSTIVE_UP_TO = 8  # edges


def best_partition(objective: Objective) -> Ints:
    edges, count = objective.edges, len(objective.degrees)
    partitions = np.arange(count, dtype=np.int32)[None]
    for edge in edges:  # doubles the rows: each partition so far, without this edge and with it
        joined = np.zeros(partitions.shape, dtype=bool)
        np.put_along_axis(joined, partitions[:, edge], True, axis=1)
        merged = np.where(np.take_along_axis(joined, partitions, axis=1), partitions[:, edge[:1]], partitions)
        partitions = np.concatenate((partitions, merged))
    blocks = (partitions[:, matrix] for _, matrix in objective.members.by_size())
    whole = np.concatenate([(ends == ends[:, :, :1]).all(axis=2) for ends in blocks], axis=1)
    observed = whole @ objective.weights / objective.total
    volumes = np.zeros(partitions.shape)
    np.add.at(volumes, (np.arange(len(partitions))[:, None], partitions), objective.degrees / objective.degrees.sum())
    scores = observed - over_sizes(objective.null, lambda k: (volumes**k).sum(axis=1))
    return np.asarray(partitions[np.argmax(scores.round(12))])
