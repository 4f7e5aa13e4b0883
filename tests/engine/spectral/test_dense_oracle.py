from itertools import combinations
from math import factorial

import numpy as np
import pytest
from pytest import approx

from hypermod import Phase, detect
from hypermod.score import objective_of, score
from hypermod.spectral.flattening import flatten, gram_product, number_faces
from hypermod.spectral.packing import packed
from tests.dense import Dense
from tests.support import random_part

CASES = [(k, seed, *settings) for k in (2, 3, 4, 5) for seed, settings in enumerate([(1.0, False), (2.5, True)])]


@pytest.fixture(params=CASES, ids=str)
def case(request):
    k, seed, resolution, weighted = request.param
    part = random_part(seed, 9 if k < 4 else 7, 12 if k < 4 else 5, k)
    return part, {"resolution": resolution, "weighted": weighted}, Dense(part, resolution, weighted)


def test_score(case):
    part, settings, dense = case
    for membership in np.random.default_rng(0).integers(3, size=(3, dense.n)):
        assert score(objective_of(part, **settings), membership) == approx(dense.q(membership), abs=1e-12)


def test_sigma_vector_form_gives_the_gain_of_any_split(case):
    part, settings, dense = case
    objective, random = objective_of(part, **settings), np.random.default_rng(1)
    for members in (np.arange(dense.n), np.arange(2, dense.n)):
        spins = random.choice([-1, 1], len(members))
        before = np.zeros(dense.n, dtype=int)
        before[members] = 1
        after = before.copy()
        after[members[spins < 0]] = 2
        assert dense.split_gain(members, spins) == approx(score(objective, after) - score(objective, before), abs=1e-12)


def test_gram_product(case):
    part, settings, dense = case
    for members in (np.arange(dense.n), np.arange(1, dense.n - 1), np.array([0, 3])):
        flat = flatten(packed(objective_of(part, **settings)), number_faces(part.edges, dense.n), members)
        ours = np.array([gram_product(flat, unit) for unit in np.eye(len(members))]) * factorial(part.k - 1) ** 2
        assert ours == approx(dense.flattening(members) @ dense.flattening(members).T, rel=1e-9, abs=1e-9)


def test_every_step_is_the_one_the_tensor_would_take(case):
    part, settings, dense = case
    membership = np.zeros(dense.n, dtype=int)
    for step in detect(part, **settings).trace[:9]:
        if step.phase is Phase.BISECTION:
            members = np.flatnonzero(membership == step.community)
            flattening = dense.flattening(members)
            assert step.singular_value == approx(np.linalg.norm(flattening, 2))
            assert np.linalg.norm(step.vector @ flattening) == approx(step.singular_value)
            assert step.gains[0] == approx(dense.split_gain(members, np.where(step.vector < 0, -1, 1)), abs=1e-12)
        else:
            allowed = set(membership.tolist()) if step.phase is Phase.GLOBAL else {*step.sources, *step.targets}
            for move, gain in enumerate(step.gains[:3]):
                now = membership.copy()
                step.apply(now, move)
                if step.phase is Phase.MERGE:
                    options = [dense.merge_gain(now, *pair) for pair in combinations(set(now.tolist()), 2)]
                else:
                    free = step.nodes[move:]
                    options = [dense.move_gain(now, node, to) for node in free for to in allowed - {now[node]}]
                assert gain == approx(max(options), abs=1e-12)
        step.apply(membership)
