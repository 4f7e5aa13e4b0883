import networkx as nx
import numpy as np
import pytest
from pytest import approx

import hypermod
from hypermod import Hypergraph, InputError, detect, hypermodularity
from hypermod.partitions.agreement import adjusted_mutual_information
from tests.support import in_hypernetx, largest, random_part


@pytest.mark.parametrize("k", [2, 3, 4])
def test_agrees_with_hypernetx(k):
    from hypernetx.algorithms import hypergraph_modularity as peer

    result = detect(part := random_part(k, 30, 50, k))
    theirs = peer.modularity(in_hypernetx(part), list(map(set, result.communities)), peer.strict)
    assert result.q == approx(theirs)


@pytest.mark.parametrize("resolution", [0.5, 1, 3])
@pytest.mark.parametrize("weighted", [False, True])
def test_agrees_with_networkx_on_pairs(resolution, weighted):
    part, graph = random_part(0, 40, 90, 2), nx.Graph()
    graph.add_weighted_edges_from((*pair, weight) for pair, weight in zip(part.groups(), part.weights, strict=True))
    communities = detect(part).communities
    theirs = nx.community.modularity(graph, communities, "weight" if weighted else None, resolution)
    assert hypermodularity(part, communities, resolution=resolution, weighted=weighted) == approx(theirs)


@pytest.mark.parametrize(
    ("count", "first", "second"), [(200, 4, 9), (50, 1, 5), (50, 1, 1), (30, 25, 25), (1000, 60, 3)]
)
def test_ami_agrees_with_scikit_learn(count, first, second):
    from sklearn.metrics import adjusted_mutual_info_score

    random = np.random.default_rng(count)
    a = random.integers(first, size=count)
    b = np.where(random.random(count) < 0.5, a % second, random.integers(second, size=count))
    assert adjusted_mutual_information(a, b) == approx(adjusted_mutual_info_score(a, b), abs=1e-9)


@pytest.mark.parametrize(
    ("communities", "message"),
    [
        ([[1, 2]], "Missing: 3"),
        ([[1, 2, 3], [3]], "more than once"),
        ([[1, 2, 3, 4]], "not in this"),
        ([0, 0, 1], "not a list"),
    ],
)
def test_a_partition_must_hold_every_node_once(communities, message):
    with pytest.raises(InputError, match=message):
        hypermodularity(largest(Hypergraph([(1, 2, 3)])), communities)


@pytest.mark.parametrize(
    "settings",
    [
        {"resolution": 0},
        {"resolution": 1e300},
        {"resolution": "fitted"},
        {"resolution": np.nan},
        {"method": "x"},
        {"seed": -1},
        {"effort": 0},
    ],
)
def test_bad_settings_are_named(settings):
    with pytest.raises(InputError, match=next(iter(settings))):
        detect(largest(hypermod.read("example")), **settings)


def test_only_a_component_can_be_scored():
    with pytest.raises(InputError, match="components"):
        detect(hypermod.read("example"))
