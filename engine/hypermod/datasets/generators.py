"""Simulated hypergraphs: with planted groups, and with none."""

import math

import numpy as np

from hypermod._internal.arrays import Ragged
from hypermod.about import About
from hypermod.hypergraph import Hypergraph, assemble
from hypermod.meetings import Meetings


def planted(nodes: int, groups: int, edges: int, k: int = 3, inside: float = 0.7, seed: int = 0) -> Hypergraph:
    """Equal groups, labelled "planted". A share of the edges is drawn inside one, and the rest from everybody."""
    random = np.random.default_rng(seed)
    size, within = nodes // groups, round(edges * inside)
    members = random.integers(size * groups, size=(edges, k))
    members[:within] = random.integers(groups, size=(within, 1)) * size + members[:within] % size
    while len(again := np.flatnonzero((np.diff(np.sort(members)) == 0).any(axis=1))):
        members[again] = members[again] // size * size + random.integers(size, size=(len(again), k))
    ids = [str(number + 1) for number in random.permutation(size * groups)]  # so that order gives nothing away
    labels = {"planted": {node: str(place // size + 1) for place, node in enumerate(ids)}}
    return assemble(Meetings(ids, Ragged.from_matrix(members)), labels, About("Simulated planted groups"))


def random_groups(nodes: int, k: int, p: float, seed: int | tuple[int, ...] = 0) -> Hypergraph:
    """Each possible group of k is there with probability p. People in no group are left out."""
    random = np.random.default_rng(seed)
    count, groups = random.binomial(math.comb(nodes, k), p), dict[tuple[int, ...], None]()
    while len(groups) < count:  # drawing as many as are missing can never give too many
        members = random.random((count - len(groups), nodes)).argsort(axis=1)[:, :k]
        groups.update(dict.fromkeys(map(tuple, np.sort(members).tolist())))
    rows = Ragged.from_matrix(np.array(list(groups), dtype=np.int32).reshape(-1, k))
    about = About(f"Simulated at random, N = {nodes}, p = {p:.2g}")
    return assemble(Meetings([str(node + 1) for node in range(nodes)], rows), {}, about)
