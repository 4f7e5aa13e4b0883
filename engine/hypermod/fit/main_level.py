"""Finding the main level, which is the one partition with the most evidence, by whole groups or else by pairs."""

from typing import NamedTuple

import numpy as np

from hypermod.fit.block_model import BlockModel
from hypermod.fit.core import division_of_core
from hypermod.fit.dispersion import dispersion_under, plain_dispersion
from hypermod.fit.one_level import Division, LevelSearch, judged
from hypermod.fit.pair_model import PairModel
from hypermod.score import Objective, by_pairs, has_too_many_pairs, inside
from hypermod.support.arrays import Ints

_SIMPLER_UP_TO = 1.5  # times its evidence; a simpler way of scoring is kept unless another clearly beats it
_CROWD = 0.9  # of the people; a division that leaves more in one community says little about most of them


class MainLevel(NamedTuple):
    """The best division, the model that judged it, and whether its evidence is that of the core alone."""

    model: BlockModel
    division: Division
    is_of_core: bool = False


def main_level(search: LevelSearch, objective: Objective, start: Ints | None) -> MainLevel:
    """Score by whole groups, and if that does poorly by pairs. With a `start`, no other start is tried."""
    plain = BlockModel(objective, plain_dispersion(objective))
    if start is None:
        best = MainLevel(*search.best(plain, estimate_dispersion=True))
    else:
        model = BlockModel(objective, dispersion_under(objective, start))
        best = MainLevel(model, search.followed(model, judged(model, start)))
    if not can_score_by_pairs(objective) or _is_well_scored(objective, best.division):
        return best

    # The pairs of one group are not independent, so their own residuals would understate the dispersion.
    pairs = PairModel(by_pairs(objective), plain.dispersion)
    paired = search.best(pairs)[1] if start is None else search.followed(pairs, judged(pairs, start))
    if _clearly_beats(paired, best.division) and not _is_weak_and_lopsided(paired):
        best = MainLevel(pairs, paired)
    # By pairs, even a decisive division may only have cut a few tight knots out of the crowd.
    if start is None and (best.model is pairs or not best.division.is_decisive):
        of_core = division_of_core(search, objective, pairs)
        if not of_core or _is_weak_and_lopsided(of_core):
            return best
        if _clearly_beats(of_core, best.division) or _leaves_one_crowd(best.division):
            best = MainLevel(pairs, of_core, is_of_core=True)
    return best


def can_score_by_pairs(objective: Objective) -> bool:
    """Return whether scoring by pairs is possible, and differs from scoring by groups."""
    return bool(objective.sizes[-1] > 2) and not has_too_many_pairs(objective)


def _is_well_scored(objective: Objective, division: Division) -> bool:
    """Return whether the division is decisive, and keeps whole the groups that hold most of the memberships."""
    memberships = objective.counts * objective.members.sizes
    in_whole_groups = memberships[inside(objective.members, division.partition)].sum()
    return division.is_decisive and bool(2 * in_whole_groups > memberships.sum())


def _leaves_one_crowd(division: Division) -> bool:
    return bool(np.bincount(division.partition).max() > _CROWD * len(division.partition))


def _is_weak_and_lopsided(division: Division) -> bool:
    """Return whether a division by pairs only sets a few people apart, and is not decisive.

    The few people who fill the largest groups share more pairs than their degrees predict, even in random data.
    """
    return _leaves_one_crowd(division) and not division.is_decisive


def _clearly_beats(division: Division, simpler: Division) -> bool:
    return division.is_accepted and (not simpler.is_accepted or division.evidence > _SIMPLER_UP_TO * simpler.evidence)
