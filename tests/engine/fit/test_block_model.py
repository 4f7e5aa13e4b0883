"""The evidence and the dispersion, against sums over every possible group."""

import math
from collections import Counter
from itertools import product

import numpy as np
import pytest
from pytest import approx

from hypermod.fit.block_model import BlockModel, description_cost
from hypermod.fit.dispersion import dispersion_under, plain_dispersion
from hypermod.fit.pair_model import PairModel
from hypermod.score import by_pairs, objective_of
from tests import shapes
from tests.support import largest

FINE = np.repeat(np.arange(4), [2, 3, 3, 2])


def small_case(seed, inside=0.8):
    """Return an objective of 10 people with weighted pairs and triples, most of them inside a half or a quarter."""
    random = np.random.default_rng(seed)
    groups = [(person, person + 1) for person in range(9)]
    for _ in range(200):
        circles = (FINE, FINE // 2)[random.integers(2)] if random.random() < inside else 0 * FINE
        circle = np.flatnonzero(circles == circles[random.integers(10)])
        groups.append(random.choice(circle, min(random.integers(2, 4), len(circle)), replace=False).tolist())
    return objective_of(largest(shapes.labelled(groups, FINE), "all"), weights="meetings")


def cells(objective, levels):
    """Yield each ordered draw of people: its size, the finest level that holds it, its weight, and that by chance."""
    weights = dict(zip(map(tuple, objective.edges.tolist()), objective.counts, strict=True))
    shares = objective.degrees / objective.degrees.sum()
    for k, total in zip(objective.sizes.tolist(), objective.totals, strict=True):
        for draw in product(range(len(shares)), repeat=k):
            level = sum(len(set(membership[list(draw)])) > 1 for membership in levels)
            weight = weights.get(tuple(sorted(draw)), 0.0) / math.factorial(k)
            yield k, level, weight, total * shares[list(draw)].prod()


def rates(objective, levels):
    """Return the observed weight and the rate ω for each size and level."""
    observed, expected = Counter(), Counter()
    for k, level, weight, chance in cells(objective, levels):
        observed[k, level] += weight
        expected[k, level] += chance
    return observed, {key: (observed[key] + 0.5) / (expected[key] + 0.5) for key in expected}


def log_likelihood(objective, levels):
    observed, rate = rates(objective, levels)
    return sum(observed[key] * math.log(rate[key]) for key in rate)


def test_the_description_costs_are_a_probability_over_all_partitions():
    partitions = [[0]]
    for _ in range(6):
        partitions = [[*partition, part] for partition in partitions for part in range(max(partition) + 2)]
    assert len(partitions) == 877
    assert sum(math.exp(-description_cost(np.array(partition))) for partition in partitions) == approx(1)


@pytest.mark.parametrize("seed", range(3))
def test_the_evidence_of_each_level_is_what_it_adds_to_the_nested_model(seed):
    objective = small_case(seed)
    halves = np.array([0, 0, 1, 1])
    alone = log_likelihood(objective, [FINE])
    nested = log_likelihood(objective, [FINE, halves[FINE]])
    assert BlockModel(objective, 2.5).evidence(FINE) == approx(alone / 2.5 - description_cost(FINE))
    assert BlockModel(objective, 2.5, FINE).evidence(halves) == approx(
        (nested - alone) / 2.5 - description_cost(halves)
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_dispersion_is_the_residual_over_all_possible_groups(seed):
    objective = small_case(seed, inside=0.3)
    _, rate = rates(objective, [FINE // 2])
    squares = sum(
        math.factorial(k) * (weight - rate[k, level] * chance) ** 2
        for k, level, weight, chance in cells(objective, [FINE // 2])
    )
    residual = squares / objective.counts.sum()
    assert residual < plain_dispersion(objective) == approx((objective.counts**2).sum() / objective.counts.sum())
    assert dispersion_under(objective, FINE // 2) == approx(residual)


@pytest.mark.parametrize("seed", range(3))
def test_the_evidence_by_pairs_has_a_rate_for_each_community(seed):
    groups = small_case(seed)
    ties = np.zeros((10, 10))
    for group, weight in zip(groups.edges.tolist(), groups.counts, strict=True):
        ties[np.ix_(group, group)] += weight / len(group)  # each pair is there in both orders
    np.fill_diagonal(ties, 0)
    chance = np.outer(ties.sum(axis=0), ties.sum(axis=0)) / ties.sum()
    blocks = np.where(np.equal.outer(FINE, FINE), FINE, -1)
    sums = [(ties[blocks == block].sum(), chance[blocks == block].sum()) for block in np.unique(blocks)]
    gain = sum(observed * math.log(observed / expected) for observed, expected in sums)
    cost = description_cost(FINE) + 3 * 0.5 * math.log(1 + ties.sum() / 2.5)
    assert PairModel(by_pairs(groups), 2.5).evidence(FINE) == approx(gain / 2.5 - cost)


@pytest.mark.parametrize("seed", range(3))
def test_moves_by_pairs_raise_the_evidence_until_no_person_can(seed):
    random = np.random.default_rng(seed)
    part = largest(shapes.papers([25, 15, 10], 300, seed=seed), "all")
    model = PairModel(by_pairs(objective_of(part)))
    partition = random.permutation(len(part.nodes)).astype(np.int32) % 12
    for _ in range(8):
        moved = model.improved(partition, None, random)
        assert model.evidence(moved) >= model.evidence(partition) - 1e-9
        partition = moved
    assert partition.max() > 0
    for person, other in zip(*model.adjacency.nonzero(), strict=True):
        moved = partition.copy()
        moved[person] = partition[other]
        assert model.evidence(np.unique(moved, return_inverse=True)[1]) <= model.evidence(partition) + 1e-6
