from dataclasses import replace
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from pytest import approx

import hypermod
from hypermod import Hypergraph, detect
from hypermod.partitions.pieces import communities_in_pieces
from hypermod.score import ranked
from tests.support import largest, random_part


def pieces_by_networkx(result):
    graph = nx.Graph(pair for group in result.component.groups() for pair in combinations(group, 2))
    counts = [nx.number_connected_components(graph.subgraph(members)) for members in result.communities]
    return {number: count for number, count in enumerate(counts) if count > 1}


def test_the_papers_method_can_leave_a_community_in_pieces():
    part = largest(hypermod.read(Path(__file__).with_name("disconnected.csv")))
    result = detect(part)
    assert result.q == approx(0.6823, abs=1e-4)
    assert communities_in_pieces(result) == pieces_by_networkx(result) != {}
    assert communities_in_pieces(detect(part, "search")) == {}


def test_a_group_joins_two_people_even_if_its_third_is_elsewhere():
    result = detect(largest(Hypergraph([(1, 2, 3), (3, 4, 5)])))
    assert communities_in_pieces(replace(result, membership=np.array([0, 0, 1, 2, 2]))) == {}
    assert communities_in_pieces(replace(result, membership=np.array([0, 0, 1, 0, 2]))) == {0: 2}


@pytest.mark.parametrize("seed", range(12))
def test_any_partition_has_the_pieces_that_networkx_finds(seed):
    result = detect(random_part(seed, 40, 35, 2 + seed % 4))
    membership = ranked(np.random.default_rng(seed).integers(5, size=len(result.membership)))
    result = replace(result, membership=membership)
    assert communities_in_pieces(result) == pieces_by_networkx(result)
