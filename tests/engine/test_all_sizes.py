from dataclasses import replace
from itertools import combinations, islice

import networkx as nx
import numpy as np
import pytest
from pytest import approx
from scipy.spatial.distance import pdist

import hypermod
from hypermod import Hypergraph, InputError, Phase, analysis, detect, hypermodularity
from hypermod.analysis.ensemble import in_one_piece
from hypermod.analysis.rewiring import rewired
from hypermod.component import renumbered
from hypermod.detection import for_each, objective_behind
from hypermod.hypergraph import amended
from hypermod.layout.positions import default_positions, place
from hypermod.partitions.projection import project
from hypermod.score import objective_of
from hypermod.spectral import inspection, partition
from hypermod.spectral.schedule import run_schedule
from tests.support import dataset, in_hypernetx, largest, partitions, plain_q, random_part

SIZES = [2, 3, 3, 4, 6]
FIT = {
    2: {"beta": 1.5, "gamma": 2.0},
    3: {"beta": 4.0, "gamma": 5.0},
    4: {"beta": 0.0, "gamma": 1.0},
    6: {"beta": 2.0, "gamma": 40.0},
}


def moved(membership, nodes, target):
    after = membership.copy()
    after[nodes] = target
    return after


def test_components_are_those_of_networkx():
    random = np.random.default_rng(0)
    groups = {tuple(map(str, sorted(random.choice(400, size, replace=False)))) for size in SIZES * 12}
    data = Hypergraph(groups, weights=[int(group[0]) + 1 for group in groups])
    graph = nx.Graph(pair for group in groups for pair in combinations(group, 2))
    parts = data.components()
    assert {frozenset(part.nodes) for part in parts} == set(map(frozenset, nx.connected_components(graph)))
    found = [pair for part in parts for pair in zip(part.groups(), part.weights, strict=True)]
    assert sorted(found) == sorted((group, int(group[0]) + 1) for group in groups)
    assert [len(part.nodes) for part in parts] == sorted((len(part.nodes) for part in parts), reverse=True)
    assert {part.k for part in parts} == {"all"}
    assert amended(data, {"team": {}}).components()[0].labels == {"team": {}}
    assert Hypergraph([]).components() == []


def test_edges_are_indexed_as_lists_are():
    edges = Hypergraph([(2, 3, 4), (0, 1), (1, 2), (0, 1, 2, 4)]).components()[0].edges
    rows = [[0, 1], [1, 2], [2, 3, 4], [0, 1, 2, 4]]
    assert edges.tolist() == [row.tolist() for row in edges] == rows
    assert (len(edges), edges[-1].tolist(), edges[1:3].tolist()) == (4, rows[-1], rows[1:3])
    assert edges[np.array([3, 0, 2])].tolist() == [rows[3], rows[0], rows[2]]
    assert edges[np.zeros(4, dtype=bool)].tolist() == []
    assert edges.containing(2).tolist() == [1, 2, 3]


@pytest.mark.parametrize("k", [3, SIZES])
def test_renumbering_keeps_the_groups_and_their_weights(k):
    part = random_part(0, 20, 30, k)
    order = np.random.default_rng(0).permutation(len(part.nodes))
    other = renumbered(part, np.argsort(order), tuple(part.nodes[node] for node in order))
    old, new = (dict(zip(map(frozenset, one.groups()), one.weights, strict=True)) for one in (part, other))
    assert old == new
    assert other.edges.tolist() == sorted(map(sorted, other.edges.tolist()), key=lambda row: (len(row), row))


def test_q_agrees_with_hypernetx():
    from hypernetx.algorithms import hypergraph_modularity as peer

    part = random_part(0, 30, 50, SIZES)
    result = detect(part)
    assert result.q == approx(peer.modularity(in_hypernetx(part), list(map(set, result.communities)), peer.strict))


@pytest.mark.parametrize("seed", range(12))
def test_the_search_equals_brute_force(seed):
    part = random_part(seed, 7, 5 + seed, SIZES)
    settings = {"resolution": (1, 2, 6, 1)[seed % 4], "weights": ("once", "meetings", "log")[seed % 3]}
    best = max(plain_q(part, membership, **settings) for membership in partitions(len(part.nodes)))
    assert detect(part, "search", **settings).q == approx(best, abs=1e-12)


@pytest.mark.parametrize(("school", "q", "communities"), [("primary", 0.464098, 4), ("high", 0.663266, 6)])
def test_the_search_reaches_the_best_known_values(school, q, communities):
    result = detect(largest(dataset(school), "all"), "search")
    assert (result.q, len(result.communities)) == (approx(q, abs=1e-6), communities)


@pytest.mark.parametrize("method", ["spectral", "search"])
def test_all_sizes_of_one_size_are_that_size(method):
    data = hypermod.read("merge-example")
    pooled, alone = (detect(largest(data, k), method) for k in ("all", 3))
    assert [step.q for step in pooled.trace] == [step.q for step in alone.trace]
    assert pooled.communities == alone.communities


@pytest.mark.parametrize("exact_up_to", [10, 2000])
@pytest.mark.parametrize("seed", range(4))
def test_every_step_gains_what_it_says_and_is_the_best_on_offer(seed, exact_up_to, monkeypatch):
    monkeypatch.setattr(partition, "EXACT_UP_TO", exact_up_to)
    part = random_part(seed, 16, 25, SIZES)
    settings = {"weights": "log", "fit": FIT if seed % 2 else None}
    run = partition.Partition(objective_of(part, **settings))
    run_schedule(run)
    now = np.zeros(len(part.nodes), dtype=int)
    for step in run.steps:
        tried = now.copy()
        step.apply(tried, len(step.sources))
        assert plain_q(part, tried, **settings) == approx(plain_q(part, now, **settings) + step.gains.sum(), abs=1e-10)
        if run.exact and step.phase in (Phase.LOCAL, Phase.GLOBAL):
            allowed = set(now) if step.phase is Phase.GLOBAL else {*step.sources, *step.targets}
            before = moved(now, step.nodes[:2], step.targets[:2])
            options = [moved(before, node, to) for node in step.nodes[2:] for to in allowed - {before[node]}]
            gains = [plain_q(part, option, **settings) - plain_q(part, before, **settings) for option in options]
            assert step.gains[2:3].tolist() == approx(sorted(gains)[-1:], abs=1e-12)
        step.apply(now)
        assert step.q == approx(plain_q(part, now, **settings), abs=1e-10)


def test_for_pairs_and_triples_the_matrix_gives_the_gain_of_any_split():
    part = random_part(2, 9, 14, [2, 3])
    count = len(part.nodes)
    spins = 1 - 2 * (np.arange(2**count)[:, None] >> np.arange(count) & 1)
    scores = np.array([plain_q(part, row, 2) for row in spins])
    matrix = spins.T @ (scores[:, None] * spins) / len(spins)  # the Fourier coefficient of each pair
    matrix -= np.diag(matrix.sum(axis=1))
    values, vectors = np.linalg.eigh(matrix)
    result = detect(part, resolution=2)
    step = result.trace[0]
    assert abs(step.vector @ vectors[:, -1]) == approx(1)
    assert step.singular_value == approx(values[-1])
    last = next(islice(inspection.power_iteration(objective_behind(result), np.arange(count)), 2000, None))
    assert abs(last @ step.vector) == approx(1)


def test_groups_of_dozens_are_bisected():
    random = np.random.default_rng(0)
    groups = [first + random.choice(90, size, replace=False) for first in (0, 90) for size in range(20, 60, 2)]
    part = largest(Hypergraph([*groups, range(80, 100), (0, 1), (2, 3, 4)]), "all")
    first = detect(part).trace[0]
    assert sorted(first.nodes[: first.kept]) in (list(range(90)), list(range(90, 180)))


def test_people_without_a_whole_group_are_not_divided_ever_finer(monkeypatch):
    part = random_part(0, 150, 40, [2, 3, *range(10, 40, 3)])
    result = detect(part)
    monkeypatch.setattr(partition, "_SLIGHT", 0)
    to_the_end = detect(part)
    assert 2 * len(result.trace) < len(to_the_end.trace)
    assert result.q == approx(to_the_end.q, abs=0.1 / len(part.edges))


def test_people_and_communities_under_a_fit_follow_the_definition():
    part = random_part(1, 14, 30, SIZES)
    membership = (np.arange(len(part.nodes)) % 3).astype(np.int32)
    result = replace(detect(part), membership=membership, resolution="auto", weights="log", fit=FIT)
    objective = objective_behind(result)

    def q(partition):
        return plain_q(part, partition, weights="log", fit=FIT)

    gains = {to + 1: q(moved(membership, 0, to)) - q(membership) for to in (1, 2)}
    assert analysis.person(result, part.nodes[0]).moves == approx(gains)
    assert inspection.best_moves(objective, membership, np.array([0]), np.arange(3))[1] == approx(max(gains.values()))
    merged = moved(membership, membership == 2, 1)
    assert inspection.merge_gains(objective, membership, np.arange(3))[1, 2] == approx(q(merged) - q(membership))
    assert inspection.change_between(objective, membership, merged).gain == approx(q(merged) - q(membership))
    assert analysis.community_shares(result)["q"].sum() == approx(q(membership))
    assert hypermodularity(part, result.communities, weights="log", fit=FIT) == approx(q(membership))
    spanning = [edge for edge in part.edges.tolist() if len(set(membership[edge])) > 1]
    assert analysis.bridges(result)["spanning"].sum() == sum(map(len, spanning))


def test_rewiring_keeps_every_size_and_the_degrees_at_each():
    part = random_part(0, 20, 60, SIZES)
    edges = rewired(part.edges, np.random.default_rng(0))

    def degrees(rows):
        return sorted((len(row), node) for row in rows.tolist() for node in row)

    assert degrees(edges) == degrees(part.edges)
    assert edges.sizes.tolist() == part.edges.sizes.tolist()
    assert len(set(map(frozenset, edges.tolist())) - set(map(frozenset, part.edges.tolist()))) > 40
    assert len({frozenset(row) for row in edges.tolist() if len(set(row)) == len(row)}) == len(edges)


def test_the_search_takes_a_sample_of_separate_groups():
    part = in_one_piece(np.arange(90).reshape(30, 3), np.ones(30))
    assert detect(part, "search").q == approx(1 - 30**-2)


def test_the_projection_adds_up_every_size():
    graph = project(Hypergraph([(0, 1), (0, 1, 2)]).components()[0].edges, np.array([5.0, 1.0]), 3)
    assert graph.weights.tolist() == [6, 1, 6, 1, 1, 1]


def test_columns_for_all_sizes_hold_everyone():
    school = hypermod.read("simulated-school")
    columns = analysis.across_sizes(school, [5, "all"])
    assert list(columns) == ["k = 5", "All"]
    assert (analysis.flows(columns)["All"] != "").sum() == len(school.nodes)
    assert set(columns["All"][0].to_frame()["k"]) == {"all"}
    assert [results[0].component.k for results in analysis.across_time(school, "all").values()] == ["all"] * 2
    with pytest.raises(InputError, match="'every'"):
        analysis.across_sizes(school, ["every"])


def test_tiny_components_are_solved_once_a_shape_and_placed_apart():
    groups = [[5 * one + node for node in group] for one in range(200) for group in ((0, 1), (1, 2, 3 + one % 2))]
    parts = Hypergraph(groups).components()
    solved = []
    results = list(for_each(parts, lambda part: solved.append(part) or detect(part, resolution="auto")))
    assert (len(solved), [result.component for result in results]) == (1, parts)
    assert pdist(np.concatenate(place(parts, None))).min() >= 1


@pytest.mark.parametrize("scale", [1e-300, 1e-200, 1e200])
@pytest.mark.parametrize("k", [2, 3, SIZES])
def test_the_unit_of_the_weights_changes_nothing(k, scale):
    part = random_part(0, 60, 90, k)
    data = Hypergraph(part.groups(), weights=part.weights * scale)
    usual, extreme = (detect(one, weighted=True) for one in (part, largest(data, part.k)))
    assert (extreme.q, extreme.communities) == (approx(usual.q), usual.communities)
    assert extreme.trace[0].vector == approx(usual.trace[0].vector, abs=1e-6)
    assert pdist(list(default_positions(data).values())).min() >= 1


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("settings", [{}, {"method": "search", "effort": 0.05}, {"resolution": "auto"}])
@pytest.mark.parametrize("k", [3, SIZES])
def test_weights_that_span_every_magnitude(k, settings):
    part = random_part(0, 40, 60, k)
    part = replace(part, weights=np.geomspace(1e-250, 1e250, len(part.edges)))
    result = detect(part, weighted=True, **settings)
    assert np.isfinite(result.q)
    assert result.q == approx(hypermodularity(part, result.communities, weighted=True, fit=result.fit))
    assert np.isfinite(place([part], None)[0]).all()


def test_weights_by_name():
    part = random_part(0, 20, 30, 3)
    assert detect(part, weights="meetings").settings == detect(part, weighted=True).settings
    logged = detect(part, weights="log")
    assert logged.q == detect(part, **logged.settings).q == approx(plain_q(part, logged.membership, weights="log"))
    for settings in ({"weights": "squared"}, {"weights": "log", "weighted": True}):
        with pytest.raises(InputError, match="weights"):
            detect(part, **settings)
    with pytest.raises(InputError, match="too large"):
        detect(replace(part, weights=np.full(len(part.edges), 1e308)), weighted=True)
