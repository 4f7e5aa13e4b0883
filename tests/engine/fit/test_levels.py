"""What holds for the levels of any data, and what they find in simulated data of many shapes."""

import json
from functools import cache
from itertools import pairwise

import pytest
from pytest import approx
from sklearn.metrics import adjusted_rand_score

from hypermod import analysis, detect, hypermodularity
from hypermod.analysis.ensemble import in_one_piece
from hypermod.analysis.significance import rewiring_number
from hypermod.datasets.generators import school
from hypermod.score import ranked
from tests import shapes
from tests.benchmarks.labelled import load
from tests.support import largest, random_part

# Each has its data, how it is to be scored, and the least ARI of its main level.
SHAPES = {
    "years": (lambda: shapes.uneven(7, 16, 10, 60, noise=0.1, in_year=0.15), "groups", 0.99),
    "large and small classes": (lambda: school([120, 120] + [10] * 6, 30), "groups", 0.99),
    "office": (lambda: shapes.contacts([34, 26, 15, 13, 4], 10, 5, (6, 2), seed=1), "groups", 0.9),
    "village": (lambda: shapes.contacts([4, 5, 6, 7, 8] * 4, 9, 4, (300, 3)), "groups", 0.9),
    "twenty people": (lambda: shapes.contacts([6, 7, 8], 5, 1, (3, 1)), "groups", 0.99),
    "courses": (shapes.courses, "pairs", 0.97),
    "bills": (lambda: shapes.papers([80, 70], 2500, 9, 0.45), "pairs", 0.9),
    "uneven co-authors": (lambda: shapes.papers([400, 200, 100, 50, 50, 30, 30], 3000, own=0.8), "pairs", 0.85),
    "mostly one-time authors": (lambda: shapes.papers([400] * 5, 1300, 3, 0.75, 1.5), "pairs", 0.35),
}


@cache
def fitted(shape):
    return detect(largest(SHAPES[shape][0](), "all"), resolution="auto")


def check_levels(result):
    assert len(result.levels) == len(result.scales) + result.membership.any() <= 4
    for coarse, fine in pairwise(result.levels):
        overlaps = set(zip(coarse.membership, fine.membership, strict=True))
        assert len(coarse.communities) < len(fine.communities) == len(overlaps)
    for level in result.levels:
        fit = json.loads(json.dumps(level.fit))
        assert hypermodularity(level.component, level.communities, weights=level.weights, fit=fit) == approx(level.q)
        assert level.evidence > 0


@pytest.mark.parametrize("shape", SHAPES)
def test_planted_communities_are_found(shape):
    _, scored_by, least = SHAPES[shape]
    result = fitted(shape)
    assert (result.scored_by, "scored by its pairs" in result.note) == (scored_by, scored_by == "pairs")
    assert next(iter(result.agreement.values()))["ari"] >= least
    check_levels(result)


@pytest.mark.parametrize("shape", SHAPES)
def test_rewired_data_gets_no_level(shape):
    part = fitted(shape).component
    for number in range(2):
        rewired = in_one_piece(rewiring_number(part.edges, 0, number), part.weights)
        assert detect(rewired, resolution="auto").levels == ()


@pytest.mark.parametrize("seed", range(12))
def test_levels_of_small_data_are_nested_at_any_size_and_weights(seed):
    weights = ("once", "meetings", "log")[seed % 3]
    data = shapes.uneven(seed, 2 + seed, 3, 12, groups_per_person=3 + 5 * seed, noise=0.1, in_year=0.3)
    for part in (largest(data, "all"), largest(data, 2 + seed % 3), random_part(seed, 12, 10, [2, 3, 6])):
        check_levels(detect(part, resolution="auto", weights=weights, seed=seed))


def test_a_result_says_when_only_its_core_gave_evidence():
    assert "more groups than average" in fitted("mostly one-time authors").note
    assert "more groups than average" not in fitted("courses").note


def test_a_few_tight_teams_do_not_hide_the_communities_of_a_sparse_crowd():
    result = detect(shapes.teams_in_a_crowd(seed=1).components()[0], resolution="auto")
    assert max(map(len, result.communities)) < len(result.membership) / 2
    assert result.agreement["planted"]["ari"] > 0.3


def test_strong_splits_join_the_main_level_and_make_no_level_of_their_own():
    assert [len(level.communities) for level in fitted("large and small classes").levels] == [8]
    assert [len(level.communities) for level in fitted("years").levels] == [8, 16]


def test_a_result_by_pairs_has_a_trace_a_start_and_the_papers_method():
    result = fitted("courses")
    assert ranked(result.trace.end()).tolist() == result.membership.tolist()
    assert result.trace[-1].q == approx(result.q)
    for again in (
        detect(result.component, resolution="auto", start=result.communities),
        detect(result.component, "spectral", resolution="auto"),
    ):
        assert (again.scored_by, again.communities) == ("pairs", result.communities)
    assert analysis.stability(result, 1)["stability"].mean() > 0.9


@pytest.mark.parametrize(
    ("name", "least"),
    [("Utah elementary school", 0.99), ("Kenya households", 0.99), ("football", 0.88), ("email-eu", 0.58)],
)
def test_real_labels_are_found(name, least):
    part, labels = load(name)
    result = detect(part, resolution="auto")
    assert adjusted_rand_score(labels[labels >= 0], result.membership[labels >= 0]) >= least
    check_levels(result)


def test_the_few_who_fill_the_largest_groups_are_no_level_once_rewired():
    part, _ = load("Utah elementary school")  # one class has most of its groups of five or more
    for number in range(8):
        rewired = in_one_piece(rewiring_number(part.edges, 0, number), part.weights)
        assert detect(rewired, resolution="auto").levels == ()
