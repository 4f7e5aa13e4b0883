"""Finding the main level, which is the one partition with the most evidence, by whole groups or else by pairs."""

import math

from hypermod.fit.block_model import BlockModel
from hypermod.fit.dispersion import dispersion_under, plain_dispersion
from hypermod.fit.one_level import Division, LevelSearch, judged
from hypermod.score import Objective, by_pairs, has_too_many_pairs, inside
from hypermod.support.arrays import Ints

_PAIRS_FROM = 2.0  # times the evidence of the whole groups, which then miss most of the structure


def main_level(search: LevelSearch, objective: Objective, start: Ints | None) -> tuple[BlockModel, Division]:
    """Return the best division and the model that judged it. With a `start`, no other start is tried."""
    plain = BlockModel(objective, plain_dispersion(objective))
    if start is None:
        model, by_groups = search.best(plain, estimate_dispersion=True)
    else:
        model = BlockModel(objective, dispersion_under(objective, start))
        by_groups = search.followed(model, judged(model, start))
    if not can_score_by_pairs(objective) or _is_well_scored(objective, by_groups):
        return model, by_groups

    # The pairs of one group are not independent, so their own residuals would understate the dispersion.
    pairs = BlockModel(by_pairs(objective), plain.dispersion)
    paired = search.best(pairs)[1] if start is None else search.followed(pairs, judged(pairs, start))
    to_beat = _PAIRS_FROM * by_groups.evidence if by_groups.is_accepted else -math.inf
    if paired.is_accepted and paired.evidence > to_beat:
        return pairs, paired
    return model, by_groups


def can_score_by_pairs(objective: Objective) -> bool:
    """Return whether scoring by pairs is possible, and differs from scoring by groups."""
    return bool(objective.sizes[-1] > 2) and not has_too_many_pairs(objective)


def _is_well_scored(objective: Objective, division: Division) -> bool:
    """Return whether the division is decisive, and keeps whole the groups that hold most of the memberships."""
    memberships = objective.counts * objective.members.sizes
    in_whole_groups = memberships[inside(objective.members, division.partition)].sum()
    return division.is_decisive and bool(2 * in_whole_groups > memberships.sum())
