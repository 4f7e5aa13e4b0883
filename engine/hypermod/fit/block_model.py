"""Fitting β and γ to a partition, by the all-or-nothing block model of Chodrow, Veldt and Benson (2021)."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import exprel, gammaln

from hypermod.score import MOST_RESOLUTION, Fit, Objective, inside
from hypermod.support.arrays import Floats, Ints

_PRIOR = 0.5  # groups added to each count, so that no rate is 0 or infinite


class Rates(NamedTuple):
    """By size: the groups inside one community and across several, and each as a multiple of what chance gives."""

    inside: Floats
    across: Floats
    log_in: Floats
    log_out: Floats


def rates_of(objective: Objective, membership: Ints) -> Rates:
    # The prior is in groups, so weights such as shares of a day are scaled until the mean group counts once.
    unit = min(objective.totals.sum() / len(objective.counts), 1.0)
    counts = objective.counts / unit
    whole = inside(objective.members, membership)
    blocks = [rows for rows, _ in objective.members.by_size()]
    within = np.array([counts[rows][whole[rows]].sum() for rows in blocks])
    across = np.array([counts[rows][~whole[rows]].sum() for rows in blocks])
    volumes = np.bincount(membership, objective.degrees)
    shares = volumes / volumes.sum()
    by_chance = np.minimum([(shares**k).sum() for k in objective.sizes.tolist()], 1.0)
    totals = within + across
    log_in = np.log(within + _PRIOR) - np.log(totals * by_chance + _PRIOR)
    log_out = np.log(across + _PRIOR) - np.log(totals * (1 - by_chance) + _PRIOR)
    return Rates(within, across, log_in, log_out)


def fit_of(objective: Objective, membership: Ints) -> Fit:
    """The β and γ under which raising Q is raising the likelihood of the model that best describes this partition."""
    rates = rates_of(objective, membership)
    contrast = rates.log_in - rates.log_out
    beta = np.maximum(contrast, 0.0)
    # (in − out) / ln(in / out), in a form that holds where the two are equal.
    gamma = np.exp(np.maximum(rates.log_in, rates.log_out)) * exprel(-np.abs(contrast))
    gamma = np.clip(gamma, 1 / MOST_RESOLUTION, MOST_RESOLUTION)
    by_size = zip(objective.sizes.tolist(), beta.tolist(), gamma.tolist(), strict=True)
    return {k: {"beta": size_beta, "gamma": size_gamma} for k, size_beta, size_gamma in by_size}


def evidence_of(objective: Objective, membership: Ints) -> float:
    """The log-likelihood that the partition gains over one community, less the cost of describing it, in nats."""
    rates = rates_of(objective, membership)
    likelihood = rates.inside @ rates.log_in + rates.across @ rates.log_out
    people = len(membership)
    sizes = np.unique(membership, return_counts=True)[1]
    assignments = gammaln(people + 1) - gammaln(sizes + 1).sum()
    size_lists = math.lgamma(people) - math.lgamma(len(sizes)) - math.lgamma(people - len(sizes) + 1)
    return float(likelihood - assignments - size_lists)
