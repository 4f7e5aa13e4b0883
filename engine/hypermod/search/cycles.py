"""Makes a partition by contracting the hypergraph level by level, and then annealing each level on the way back."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from hypermod.score import Objective
from hypermod.search.annealing import anneal
from hypermod.search.clustering import cluster
from hypermod.search.level import Level, contract, renumbered
from hypermod.support.arrays import Ints

_SHRINK = 0.95  # a level that keeps more of the nodes than this is not worth having
_MOST_SWEEPS = 30
_VISITS_PER_NODE = 60
_MOST_VISITS = 2_000_000


def visits_for(level: Level) -> int:
    return min(_VISITS_PER_NODE * len(level.volumes), _MOST_VISITS)


def pair_resolution(objective: Objective) -> float:
    """Return the resolution at which the projection's communities have about the size that the objective favours."""
    by_size = zip(objective.sizes.tolist(), objective.gamma.tolist(), objective.size_shares.tolist(), strict=True)
    resolution = float(math.prod(gamma ** (2 / k * share) for k, gamma, share in by_size))
    if objective.null.k:
        return resolution
    return resolution * 2 / float(objective.sizes @ objective.size_shares)  # large groups need large communities


@dataclass(frozen=True)
class Attempt:
    """One try, with a random stream of its own, so that it does not matter which core runs it or when."""

    random: np.random.Generator
    visits: float  # how many pins the annealing of one level may visit
    resolution: float  # on the projection, that gives communities of about the objective's size
    check: Callable[[], None]  # raises if the search has been stopped

    def fresh(self, level: Level) -> Ints:
        """Return a new partition, starting from the projection's clusters at a random resolution."""
        count = len(level.volumes)
        one_block = np.zeros(count, dtype=np.int32)
        return self._cycle(level, one_block, None, self._between(0.5, 6) * self.resolution)

    def recombined(self, level: Level, better: Ints, other: Ints) -> Ints:
        """Improve the better partition by moving, as one, the nodes that both partitions keep together."""
        blocks = renumbered(better.astype(np.int64) * len(better) + other)
        return self._cycle(level, blocks, better, self._between(1, 8))

    def _cycle(self, level: Level, blocks: Ints, membership: Ints | None, resolution: float) -> Ints:
        self.check()
        count = len(blocks)
        sweeps = 20 if count > 20_000 else int(self.random.integers(1, 4))
        clusters = cluster(level, blocks, resolution, sweeps, self.random)
        coarse_count = int(clusters.max()) + 1
        if coarse_count > _SHRINK * count and membership is not None and resolution:
            return self._cycle(level, blocks, membership, 0.0)
        if coarse_count <= _SHRINK * count:
            one_of = np.empty(coarse_count, dtype=np.int32)
            one_of[clusters] = np.arange(count)
            coarse = None if membership is None else renumbered(membership[one_of])
            membership = self._cycle(contract(level, clusters), blocks[one_of], coarse, resolution)[clusters]
        elif membership is None:
            membership = np.arange(count, dtype=np.int32)
        self.check()
        sweeps = int(min(self.visits / max(len(level.pins), 1), _MOST_SWEEPS))
        return anneal(level, membership, self._between(0.08, 0.4), sweeps, self.random)

    def _between(self, low: float, high: float) -> float:
        return float(low * (high / low) ** self.random.random())
