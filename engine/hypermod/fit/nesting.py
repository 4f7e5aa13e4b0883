"""The levels around the main one: up to two coarser ones, and one finer."""

from typing import NamedTuple

import numpy as np

from hypermod.fit.block_model import BlockModel, fit_between, whole_counts
from hypermod.fit.one_level import Division, LevelSearch, judged
from hypermod.fit.splits import Split, separation, splits_of, with_splits
from hypermod.score import Fit, Objective
from hypermod.support.arrays import Ints

_MOST_COARSER = 2  # levels
_LEAST_ADDED = 0.01  # of the evidence so far, for a coarser level
_LEAST_DIVIDED = 0.25  # of the people; a finer level that divides fewer is a near copy of the main one
_AS_STRONG = 0.5  # of the main level's separation; boundaries of one kind differ about twofold among themselves
_LEAST_SEPARATION = 3.0  # circles of friends inside a class are seldom further apart


class FittedLevel(NamedTuple):
    """One level. Beside the main level, its evidence is what it adds to that and to any level between the two."""

    membership: Ints
    fit: Fit
    evidence: float


def with_strong_splits(
    search: LevelSearch, model: BlockModel, main: Division, splits: list[Split]
) -> tuple[Division, list[Split]]:
    """Return the main level with the splits that are as strong as its own boundaries, and the splits left below it.

    One rate inside serves all communities, so the main level can merge small ones that hardly meet.
    """
    strong = [split for split in splits if split.division.is_decisive and split.separation >= _LEAST_SEPARATION]
    if strong:
        least = _AS_STRONG * separation(model.objective, main.partition)
        strong = [split for split in strong if split.separation >= least]
    divided = judged(model, with_splits(main.partition, strong))
    if not strong or not divided.is_accepted:
        return main, splits
    changed = [split.community for split in strong]
    untouched = [split for split in splits if split.community not in changed]
    parts = [*changed, *range(main.count, divided.count)]
    return divided, untouched + splits_of(search, model.objective, divided.partition, parts)


def coarser_levels(search: LevelSearch, model: BlockModel, main: Division) -> list[FittedLevel]:
    """Return the levels above the main one, fine to coarse. Each joins whole communities of the level below."""
    memberships = [main.partition]
    evidences = [main.evidence]
    while len(memberships) <= _MOST_COARSER and memberships[-1].max() > 1:
        above, division = search.best(BlockModel(model.objective, model.dispersion, memberships[-1]))
        if not (above.allows(division.count) and division.evidence > _LEAST_ADDED * sum(evidences)):
            break
        memberships.append(above.of_people(division.partition))
        evidences.append(division.evidence)
    memberships.append(np.zeros_like(main.partition))
    wholes = [whole_counts(model.objective, membership) for membership in memberships]
    levels = []
    for place in range(1, len(evidences)):
        below, own, parent = wholes[place - 1 : place + 2]
        fit = fit_between(model.objective, own.less(below), parent.less(own))
        levels.append(FittedLevel(memberships[place], fit, evidences[place]))
    return levels


def finer_levels(objective: Objective, main: Division, splits: list[Split]) -> list[FittedLevel]:
    """Return the level that the splits make, or none if they divide too few people."""
    if sum(len(split.people) for split in splits) < _LEAST_DIVIDED * len(main.partition):
        return []
    membership = with_splits(main.partition, splits)
    own = whole_counts(objective, membership)
    fit = fit_between(objective, own, whole_counts(objective, main.partition).less(own))
    return [FittedLevel(membership, fit, sum(split.division.evidence for split in splits))]
