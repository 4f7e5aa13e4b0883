"""The nested block model that judges a level: its rates, its evidence, and the β and γ that follow from them.

One level alone is the all-or-nothing block model of Chodrow, Veldt and Benson (2021). docs/method.md has the formulas.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import exprel, gammaln

from hypermod.score import MOST_RESOLUTION, Fit, Objective
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import leaf

_PRIOR = 0.5  # groups added to each count, so that no rate is 0 or infinite
MOST_KEPT = Fraction(2, 3)  # a coarser level's communities, as a share of those below
_MEAN_WEIGHT = (1.0, 1e12)  # below this range the prior would swamp the weights, and above it their squares overflow


class Counts(NamedTuple):
    """The weight of some groups of each size, and the weight that chance would give them."""

    observed: Floats
    expected: Floats

    def less(self, other: "Counts") -> "Counts":
        return Counts(np.maximum(self.observed - other.observed, 0), np.maximum(self.expected - other.expected, 0))

    @property
    def log_rates(self) -> Floats:
        """ln ω for each size, where ω is the observed weight as a multiple of the expected weight."""
        return np.asarray(np.log((self.observed + _PRIOR) / (self.expected + _PRIOR)))


@dataclass(frozen=True, eq=False)
class BlockModel:
    """The model for one more level, on top of the level `below` if there is one.

    It judges partitions of *units*. These are the communities of the level below, or without one the people.
    """

    objective: Objective
    dispersion: float = 1.0
    below: Ints | None = None  # each person's community

    @cached_property
    def unit_count(self) -> int:
        return len(self.objective.degrees) if self.below is None else int(self.below.max()) + 1

    def allows(self, count: int) -> bool:
        """Return whether so many communities make a level. One that joins too few of those below is a near copy."""
        return 1 < count <= self.unit_count * (1 if self.below is None else MOST_KEPT)

    def of_people(self, partition: Ints) -> Ints:
        """Return each person's community, given each unit's."""
        return partition if self.below is None else partition[self.below]

    def counts(self, partition: Ints) -> tuple[Counts, Counts]:
        """Count the groups inside the communities and those across them, without any that are whole further down."""
        whole = whole_counts(self.objective, self.of_people(partition))
        return whole.less(self._whole_below), self._all.less(whole)

    def gain(self, partition: Ints) -> float:
        """Return the log-likelihood that the partition adds, before it is divided by the dispersion.

        A size whose groups are rarer inside communities than across them adds nothing.
        """
        inside, across = self.counts(partition)
        log_in, log_out = inside.log_rates, across.log_rates
        gains = inside.observed * log_in + across.observed * log_out - self._undivided_log_likelihoods
        return float(gains[log_in > log_out].sum())

    def evidence(self, partition: Ints) -> float:
        """Return what the partition adds to the evidence, in nats: its gain less the cost of describing it."""
        return self.gain(partition) / self.dispersion - description_cost(partition)

    def fit(self, partition: Ints) -> Fit:
        """Return the β and γ under which raising Q raises the likelihood, at this partition's rates."""
        return fit_between(self.objective, *self.counts(partition))

    @cached_property
    def _all(self) -> Counts:
        return Counts(self.objective.totals, self.objective.totals)

    @cached_property
    def _undivided_log_likelihoods(self) -> Floats:
        """For each size, the log-likelihood with all units in one community."""
        counts = self._all.less(self._whole_below)
        return counts.observed * counts.log_rates

    @cached_property
    def _whole_below(self) -> Counts:
        if self.below is None:
            return self._all.less(self._all)
        return whole_counts(self.objective, self.below)


def in_group_units(objective: Objective) -> Objective:
    """Rescale extreme weights, such as shares of a day, so that the mean group counts at least once."""
    mean = objective.totals.sum() / len(objective.counts)
    unit = mean / np.clip(mean, *_MEAN_WEIGHT)
    return replace(
        objective, counts=objective.counts / unit, degrees=objective.degrees / unit, totals=objective.totals / unit
    )


def whole_counts(objective: Objective, membership: Ints) -> Counts:
    """Count the groups of each size that are whole inside one community."""
    members = objective.members
    by_size = np.zeros(objective.sizes[-1] + 1)
    _add_whole_groups(members.starts, members.pins, objective.counts, membership, by_size)
    volumes = np.bincount(membership, objective.degrees)
    shares = volumes / volumes.sum()
    by_chance = np.power.outer(shares, objective.sizes).sum(axis=0)
    return Counts(by_size[objective.sizes], objective.totals * by_chance)


def fit_between(objective: Objective, inside: Counts, outside: Counts) -> Fit:
    """Return β = ln(in / out), or 0 if that is negative, and γ = (in − out) / ln(in / out), for each size."""
    contrast = inside.log_rates - outside.log_rates
    beta = np.maximum(contrast, 0.0)
    # This form of γ holds where the two rates are equal, too.
    gamma = np.exp(np.maximum(inside.log_rates, outside.log_rates)) * exprel(-np.abs(contrast))
    gamma = np.clip(gamma, 1 / MOST_RESOLUTION, MOST_RESOLUTION)
    by_size = zip(objective.sizes.tolist(), beta.tolist(), gamma.tolist(), strict=True)
    return {k: {"beta": size_beta, "gamma": size_gamma} for k, size_beta, size_gamma in by_size}


def description_cost(partition: Ints) -> float:
    """Return the nats that it takes to describe a partition whose communities are numbered without gaps."""
    sizes = np.bincount(partition)
    units = len(partition)
    parts = len(sizes)
    assignments = math.lgamma(units + 1) - gammaln(sizes + 1).sum() - math.lgamma(parts + 1)
    size_lists = math.lgamma(units) - math.lgamma(parts) - math.lgamma(units - parts + 1)
    return float(assignments + size_lists + math.log(units))


@leaf
def _add_whole_groups(starts: Ints, pins: Ints, counts: Floats, membership: Ints, by_size: Floats) -> None:
    for edge in range(len(counts)):
        community = membership[pins[starts[edge]]]
        whole = True
        for pin in range(starts[edge] + 1, starts[edge + 1]):
            whole &= membership[pins[pin]] == community
        by_size[starts[edge + 1] - starts[edge]] += counts[edge] * whole
