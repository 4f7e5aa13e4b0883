"""Finding the partition with the most evidence under a block model. A step is kept only if the evidence rises."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

import numpy as np

from hypermod.fit.block_model import BlockModel, description_cost
from hypermod.fit.dispersion import dispersion_under
from hypermod.fit.moves import Mover
from hypermod.fit.pair_model import PairModel
from hypermod.score import Objective, with_fit
from hypermod.search.clustering import louvain, projected
from hypermod.search.cycles import pair_resolution
from hypermod.search.level import Level, contract, level_of
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress
from hypermod.support.text import counted

_COARSEST = 1 / 16  # the lowest resolution of the starts
_FINEST_RESOLUTION = 2**20  # pieces that no group joins would never be divided further
_FINEST = 2  # units in the mean community; no finer start is tried
_FAR_FINER = 3  # times the communities of the best start; beyond that, falling evidence ends the starts
_MANY = 4  # communities; a jump from one to more than this may have skipped the best start
_NARROWINGS = 3  # of such a jump, which leave a range of 9% in the resolution
_FOLLOWED = 3  # starts, at effort 1
_LARGE = 1_000_000  # memberships; with more, following a start takes seconds, and only the best is followed
_PROMISING = 0.6  # of its cost; a start whose gain pays for less is not followed
MOST_ROUNDS = 12  # of fitting and moving, from one start
_SETTLED = 1e-3  # of the evidence; a round that adds less is the last


@dataclass(frozen=True, eq=False)
class Division:
    """A partition of a model's units, with its evidence."""

    partition: Ints
    evidence: float

    @property
    def count(self) -> int:
        return int(self.partition.max()) + 1

    @property
    def is_accepted(self) -> bool:
        return self.count > 1 and self.evidence > 0

    @property
    def is_decisive(self) -> bool:
        """Whether its gain pays twice for its description, which a lucky cut through sparse data does not."""
        return self.count > 1 and self.evidence > description_cost(self.partition)


@dataclass(frozen=True)
class LevelSearch:
    """The search for one level at a time. It sees no labels."""

    random: np.random.Generator
    effort: float
    progress: Progress

    def best(self, model: BlockModel, estimate_dispersion: bool = False) -> tuple[BlockModel, Division]:
        """Return the best division found, and the model that judged it, whose dispersion may have been estimated."""
        starts = self._starts(model)
        if estimate_dispersion and starts[0].count > 1:
            model = replace(model, dispersion=dispersion_under(model.objective, starts[0].partition))
            starts = _best_first(model, [judged(model, start.partition) for start in starts])
        promising = [start for start in starts if _is_promising(model, start)]
        followed = _FOLLOWED if len(model.objective.members.pins) <= _LARGE else 1
        ends = [self.followed(model, start) for start in promising[: math.ceil(followed * self.effort**0.5)]]
        best, *others = _best_first(model, ends) or starts[:1]
        for other in others:
            best = self.followed(model, best, other.partition)
        return model, best

    def followed(self, model: BlockModel, division: Division, other: Ints | None = None) -> Division:
        """Fit the rates and move units in turn, while the evidence rises. `other` suggests who could move together."""
        for _ in range(MOST_ROUNDS):
            self.progress(f"Fitting the scale: {counted(division.count, 'community')}", None)
            if division.count == 1:
                break
            moved = judged(model, self._moved(model, division.partition, other))
            gain = moved.evidence - division.evidence
            if gain <= 0 or not model.allows(moved.count):
                break
            division = moved
            if gain < _SETTLED * abs(division.evidence):
                break
        return division

    def _moved(self, model: BlockModel, partition: Ints, other: Ints | None) -> Ints:
        """Return the partition after one round of moves at its own rates."""
        if isinstance(model, PairModel):
            return model.improved(partition, other, self.random)
        fit = model.fit(partition)
        largest_beta = max(size["beta"] for size in fit.values())
        if not largest_beta:
            return partition
        fitted = with_fit(model.objective, fit)
        nat = model.dispersion / (largest_beta * fitted.total)
        resolution = pair_resolution(fitted) * 2 ** self.random.uniform(0, 2)
        return Mover(nat, resolution, self.random).improved(_units_of(model, fitted), partition, other)

    def _starts(self, model: BlockModel) -> list[Division]:
        """Return Louvain's partitions of the projection, from coarse resolutions to fine ones, best first."""
        units = _units_of(model, model.objective)
        across = float(units.weights.sum())  # the share of the weight that the level below leaves to be explained
        projection = projected(units)

        def start_at(resolution: float) -> Division:
            self.progress(f"Fitting the scale: clustering at resolution {resolution:.3g}", None)
            return judged(model, louvain(units, projection, resolution * across, self.random))

        starts = {1.0: start_at(1.0)}
        while min(starts) > _COARSEST and starts[min(starts)].count > 2:
            starts[min(starts) / 2] = start_at(min(starts) / 2)
        while max(starts) < _FINEST_RESOLUTION and not _is_fine_enough([starts[one] for one in sorted(starts)]):
            starts[max(starts) * 2] = start_at(max(starts) * 2)
        for _ in range(_NARROWINGS):
            gap = _gap_in(starts)
            if gap:
                starts[gap] = start_at(gap)
        best = max(starts, key=lambda one: _rank(model, starts[one]))
        is_worth_more = _is_promising(model, starts[best]) or not model.allows(starts[best].count)
        between = [start_at(best * factor) for factor in (2**-0.5, 2**0.5) if is_worth_more]
        return _best_first(model, [*starts.values(), *between])


def judged(model: BlockModel, partition: Ints) -> Division:
    return Division(partition, model.evidence(partition))


def _units_of(model: BlockModel, objective: Objective) -> Level:
    """Return the hypergraph that has a node for each of the model's units."""
    people = level_of(objective)
    return people if model.below is None else contract(people, model.below)


def _rank(model: BlockModel, division: Division) -> tuple[bool, float]:
    return model.allows(division.count), division.evidence


def _best_first(model: BlockModel, divisions: list[Division]) -> list[Division]:
    """Sort by evidence, with those that make no level last. Equal evidence marks a copy, which is dropped."""
    distinct = {round(division.evidence, 6): division for division in divisions}
    return sorted(distinct.values(), key=partial(_rank, model), reverse=True)


def _gap_in(starts: dict[float, Division]) -> float | None:
    """Return a resolution between one that gives a single community and the next, if that gives many.

    Where nearly everyone meets, all useful partitions lie in that narrow range.
    """
    for low, high in pairwise(sorted(starts)):
        if starts[low].count == 1 and starts[high].count > _MANY:
            return math.sqrt(low * high)
    return None


def _is_promising(model: BlockModel, start: Division) -> bool:
    return model.allows(start.count) and start.evidence > (_PROMISING - 1) * description_cost(start.partition)


def _is_fine_enough(starts: list[Division]) -> bool:
    """Return whether these starts, coarse to fine, have passed every scale that could be the best."""
    last = starts[-1]
    if _FINEST * last.count > len(last.partition):
        return True
    best = max(starts, key=lambda start: (start.count > 1, start.evidence))
    is_falling = len(starts) > 2 and starts[-3].evidence > starts[-2].evidence > last.evidence
    return is_falling and last.count > _FAR_FINER * best.count
