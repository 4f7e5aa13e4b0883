import numpy as np
import pytest
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

import hypermod
from hypermod.hypergraph import amended
from hypermod.layout.positions import default_positions, place
from tests.support import dataset, largest


@pytest.mark.parametrize(("school", "k", "least"), [("primary", 2, 0.76), ("primary", 3, 0.87), ("high", 3, 0.89)])
def test_classmates_are_neighbours_and_nobody_is_hidden(school, k, least):
    part = largest(dataset(school), k)
    (positions,) = place([part], default_positions(dataset(school)))
    classes = np.array([part.labels["class"][node] for node in part.nodes])
    assert (classes[KDTree(positions).query(positions, 6)[1][:, 1:]] == classes[:, None]).mean() >= least
    assert pdist(positions).min() >= 1


def test_positions_owe_nothing_to_labels_and_repeat():
    school = hypermod.read("simulated-school")
    unlabelled = amended(school, {})
    assert school.labels and not unlabelled.labels
    assert default_positions(school) == default_positions(unlabelled) != default_positions(school, seed=1)
    for k in (3, 5):  # by forces, and as small figures
        placed = [np.concatenate(place(data.uniform(k).components(), None)) for data in (school, unlabelled)]
        assert np.array_equal(*placed)


@pytest.mark.parametrize("k", [4, 5])
def test_components_side_by_side_do_not_overlap(k):
    school = hypermod.read("simulated-school")
    placed = place(school.uniform(k).components(), default_positions(school))
    assert len(placed) > 1
    assert pdist(np.concatenate(placed)).min() >= 1
    for index, first in enumerate(placed):
        for second in placed[:index]:
            assert (first.min(axis=0) > second.max(axis=0)).any() or (second.min(axis=0) > first.max(axis=0)).any()
