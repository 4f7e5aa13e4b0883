from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from sklearn.metrics import adjusted_mutual_info_score, adjusted_rand_score

import hypermod
from hypermod import InputError, analysis, detect
from hypermod.partitions.agreement import adjusted_mutual_information, adjusted_rand_index
from tests.support import dataset, largest, plain_q, random_part


@pytest.fixture(scope="module")
def school():
    return detect(largest(hypermod.read("simulated-school"), 3))


@pytest.mark.parametrize("seed", range(40))
def test_agreement_equals_scikit_learns(seed):
    random = np.random.default_rng(seed)
    first, second = (random.integers(random.integers(1, 9), size=2 + seed) for _ in range(2))
    assert adjusted_rand_index(first, second) == approx(adjusted_rand_score(first, second), abs=1e-10)
    assert adjusted_mutual_information(first, second) == approx(adjusted_mutual_info_score(first, second), abs=1e-8)


def test_the_primary_school_against_its_classes():
    result = detect(largest(dataset("primary"), 3))
    assert "all of 3A and 3B, and 2 teachers" in analysis.describe(result)
    table = analysis.crosstab(result)
    assert table.sum(axis=1).tolist() == [94, 75, 47, 26]
    assert table.idxmax().is_monotonic_increasing
    classes = [result.component.labels["class"][node] for node in result.component.nodes]
    assert analysis.label_scores(result).loc[0, "q"] == approx(plain_q(result.component, classes))


@pytest.mark.parametrize(("k", "weighted", "resolution"), [(2, False, 1), (3, True, 1), (4, False, 3), (3, True, 0.5)])
def test_a_persons_moves_and_the_communities_shares_follow_the_definition(k, weighted, resolution):
    part = random_part(k, 20, 26, k)
    result = detect(part, weighted=weighted, resolution=resolution)
    assert analysis.community_shares(result)["q"].sum() == approx(result.q)
    for place, node in enumerate(part.nodes):
        found = analysis.person(result, node)
        assert set(found.groups) == {group for group in part.groups() if node in group}
        assert len(found.moves) == len(result.communities) - 1
        for community, change in found.moves.items():
            moved = result.membership.copy()
            moved[place] = community - 1
            assert change == approx(plain_q(part, moved, resolution, weighted) - result.q)


def test_bridges_and_surprises_of_the_worked_example():
    classes = {node: "A" if node in (1, 2, 3, 4, 7) else "B" if node < 9 else "C" for node in range(1, 13)}
    result = detect(largest(hypermod.read("example", labels={"class": classes})))
    spanning = analysis.bridges(result).set_index("node")["spanning"].to_dict()
    assert spanning == Counter(map(str, (3, 4, 7, 4, 5, 7, 6, 8, 11, 8, 9, 11)))
    assert analysis.surprises(result).to_numpy().tolist() == [["7", "A", 2, 1]]
    with pytest.raises(InputError, match="nobody called '13'"):
        analysis.person(result, 13)


def test_across_sizes_every_person_has_a_place_or_none():
    data = hypermod.read("simulated-school")
    table = analysis.flows(analysis.across_sizes(data), data.nodes)
    for k in data.edge_counts:
        assert set(table["node"][table[f"k = {k}"] != ""]) == set(data.uniform(k).nodes)


@pytest.mark.parametrize("windows", [0, 2, 5])
def test_windows_of_time_share_out_every_meeting(windows):
    data = hypermod.read("simulated-school")
    columns = analysis.across_time(data, 3, windows)
    meetings = [sum(result.component.weights.sum() for result in results) for results in columns.values()]
    assert (len(columns), sum(meetings)) == (windows or 2, data.uniform(3).weights.sum())
    assert min(meetings) > 0.3 * max(meetings)  # none is spent on the night


def test_a_resolution_in_the_sweep_is_the_same_as_alone(school):
    row = analysis.across_resolution(school, (1, 8)).iloc[1]
    alone = detect(school.component, resolution=8)
    assert (row["q"], row["ami class"]) == (alone.q, alone.agreement["class"]["ami"])


def test_a_result_as_a_frame(school):
    frame = school.to_frame()
    assert frame.groupby("community")["node"].agg(list).tolist() == school.communities
    assert {"class", "k", "component"} < set(frame.columns)
    assert f"Q={school.q:.4f}" in repr(school)


@pytest.mark.parametrize("seed", range(12))
def test_the_method_from_a_given_start(seed):
    part = random_part(seed, 14, 16, 2 + seed % 3)
    numbers = np.random.default_rng(seed).integers(1 + seed, size=len(part.nodes))
    start = [np.array(part.nodes)[numbers == number].tolist() for number in set(numbers)]
    result = detect(part, start=start if seed else [[node] for node in part.nodes])
    assert result.trace.start_q == approx(plain_q(part, numbers if seed else range(len(part.nodes))))
    assert result.q >= result.trace.start_q
    assert all(step.q == approx(plain_q(part, membership)) for step, membership in result.trace.replay())
    for one, other in combinations(range(len(result.communities)), 2):
        assert plain_q(part, np.where(result.membership == one, other, result.membership)) <= result.q + 1e-9
