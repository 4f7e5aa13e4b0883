"""The dispersion φ: how much more the weights vary than independent counts would. The likelihood is divided by it."""

import numpy as np
from scipy.special import gammaln

from hypermod.fit.block_model import BlockModel
from hypermod.score import Objective, inside
from hypermod.support.arrays import Floats, Ints

_LEAST_SHARE = 1e-3  # of the plain dispersion; a perfect fit must not make every small gain decisive
_LARGEST_LOG = 300.0  # a sum of squares this large has lost to the plain dispersion, and more could overflow


def plain_dispersion(objective: Objective) -> float:
    """Return Σw² / Σw, which is right for sparse data, where nearly all possible groups are absent."""
    return float(objective.counts @ objective.counts / objective.counts.sum())


def dispersion_under(objective: Objective, membership: Ints) -> float:
    """Return the smaller of the plain dispersion and Σ(w − μ)² / Σw, where μ is the partition's expected weight."""
    plain = plain_dispersion(objective)
    log_in, log_out = (counts.log_rates for counts in BlockModel(objective).counts(membership))
    shares = objective.degrees / objective.degrees.sum()
    with np.errstate(divide="ignore"):  # a weight can round to zero, and its log of −∞ then rightly adds nothing
        products = _sum_of_products(objective, membership, shares, log_in, log_out)
        squares = _sum_of_squared_means(objective, membership, shares, log_in, log_out)
    residual = plain + (squares - 2 * products) / objective.counts.sum()
    return float(np.clip(residual, _LEAST_SHARE * plain, plain))


def _sum_of_products(objective: Objective, membership: Ints, shares: Floats, log_in: Floats, log_out: Floats) -> float:
    """Return Σ w·μ over the groups that are there, with μ = m_k · k! · ω · Π x_i."""
    members = objective.members
    size_of = np.searchsorted(objective.sizes, members.sizes)
    log_scales = np.log(objective.totals) + gammaln(objective.sizes + 1)
    log_rates = np.where(inside(members, membership), log_in[size_of], log_out[size_of])
    log_shares = np.add.reduceat(np.log(shares)[members.pins], members.starts[:-1])
    return float(objective.counts @ np.exp(log_scales[size_of] + log_rates + log_shares))


def _sum_of_squared_means(
    objective: Objective, membership: Ints, shares: Floats, log_in: Floats, log_out: Floats
) -> float:
    """Return Σ μ² over all possible groups. As in the null model of Q, these may repeat a member."""
    sizes = objective.sizes
    squares = np.bincount(membership, shares**2)
    share_inside = np.power.outer(squares / squares.sum(), sizes).sum(axis=0)
    mean_squared_rate = np.exp(2 * log_in) * share_inside + np.exp(2 * log_out) * np.maximum(1 - share_inside, 0)
    log_terms = 2 * np.log(objective.totals) + gammaln(sizes + 1) + sizes * np.log(squares.sum())
    largest = log_terms.max()
    return float(np.exp(min(largest + np.log(np.exp(log_terms - largest) @ mean_squared_rate), _LARGEST_LOG)))
