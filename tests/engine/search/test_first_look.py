import networkx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist

from hypermod.datasets.generators import planted, school
from hypermod.layout.circles import pack_circles
from hypermod.partitions.agreement import adjusted_rand_index
from hypermod.partitions.projection import graph_of
from hypermod.score import objective_of
from hypermod.search.first_look import projected_communities
from hypermod.support.text import natural_key, natural_order
from tests.support import largest


def test_a_first_look_finds_planted_groups():
    part = largest(planted(3_000, 10, 30_000))
    labels = np.array([int(part.labels["planted"][node]) for node in part.nodes])
    assert adjusted_rand_index(projected_communities(objective_of(part)), labels) > 0.95


def test_a_first_look_is_as_good_as_networkx_louvain_on_the_projection():
    part = school([20] * 30, groups_per_person=6, noise=0.5).components()[0]
    graph = networkx.Graph()
    for edge in part.edges.tolist():
        for first, second in networkx.complete_graph(edge).edges:
            before = graph.get_edge_data(first, second, {"weight": 0})["weight"]
            graph.add_edge(first, second, weight=before + 1 / (len(edge) - 1))
    found = projected_communities(objective_of(part))
    ours = networkx.community.modularity(graph, networkx.utils.groups(dict(enumerate(found))).values())
    assert ours > 0.97 * networkx.community.modularity(graph, networkx.community.louvain_communities(graph, seed=0))


@given(st.lists(st.integers(0, 10**20).map(str) | st.text("0123a²", max_size=3), unique=True))
def test_the_quick_order_of_numbers_is_the_natural_one(ids):
    assert [ids[place] for place in natural_order(ids, list(range(len(ids))))] == sorted(ids, key=natural_key)


@pytest.mark.parametrize(("count", "tied"), [(2, True), (3, True), (40, False), (40, True), (300, True)])
def test_circles_never_overlap_and_waste_little_room(count, tied):
    random = np.random.default_rng(count)
    radii = -np.sort(-random.lognormal(sigma=0.7, size=count))
    ends = np.arange(1, count if tied else 1)
    centres = pack_circles(radii, graph_of(ends, random.integers(ends), np.ones(len(ends)), count), 1.3)
    first, second = np.triu_indices(count, 1)
    assert (pdist(centres) >= (radii[first] + radii[second]) * (1 - 1e-9)).all()
    extent = (centres + radii[:, None]).max(axis=0) - (centres - radii[:, None]).min(axis=0)
    assert np.pi * (radii**2).sum() / extent.prod() > 0.35
