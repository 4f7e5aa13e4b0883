import socket
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, product

import networkx as nx
import numpy as np
import psutil
import pytest
from pytest import approx
from scipy.stats import binomtest, chisquare

import hypermod
from hypermod import Hypergraph, InputError, analysis, detect
from hypermod.analysis import ensemble, resampling
from hypermod.analysis.ensemble import cluster, in_one_piece
from hypermod.analysis.lab import random_sample
from hypermod.analysis.resampling import ABSENT, stays
from hypermod.analysis.rewiring import rewired
from hypermod.analysis.significance import rewiring_number
from hypermod.datasets.generators import planted, random_groups
from tests.support import dataset, largest, partitions, plain_q, random_part


@pytest.fixture(scope="module")
def school():
    return detect(largest(hypermod.read("simulated-school"), 3))


@pytest.fixture(scope="module")
def inline():
    with ThreadPoolExecutor(1) as executor:
        yield executor


@pytest.mark.parametrize("seed", range(12))
def test_rewiring_keeps_degrees_and_repeats_nothing(seed):
    part = random_part(seed, 9, 30, 2 + seed % 4)
    edges = rewired(part.edges, np.random.default_rng(seed))
    assert sorted(edges.tolist()) != part.edges.tolist()
    assert np.bincount(edges.ravel()).tolist() == np.bincount(part.edges.ravel()).tolist()
    assert len({frozenset(edge) for edge in edges.tolist() if len(set(edge)) == part.k}) == len(part.edges)


def test_rewiring_reaches_every_hypergraph_equally_often():
    start = [(0, 1, 2), (0, 1, 3), (0, 4, 5), (2, 3, 4)]
    every = [
        edges
        for edges in combinations(combinations(range(6), 3), 4)
        if Counter(sum(edges, ())) == Counter(sum(start, ()))
    ]
    random = np.random.default_rng(0)
    seen = Counter(tuple(sorted(map(tuple, rewired(np.array(start), random).tolist()))) for _ in range(40 * len(every)))
    assert set(seen) == set(every)
    assert chisquare(list(seen.values())).pvalue > 0.01


def test_rewiring_forgets_the_school(school):
    def inside(edges):
        return np.mean([len(set(school.membership[edge])) == 1 for edge in edges])

    usual, longer = (rewired(school.component.edges, np.random.default_rng(1), swaps) for swaps in (10, 200))
    assert inside(school.component.edges) > 0.8
    degrees = np.bincount(school.component.edges.ravel())
    by_chance = ((np.bincount(school.membership, degrees) / degrees.sum()) ** 3).sum()
    assert [inside(usual), inside(longer)] == approx([by_chance] * 2, abs=0.03)


@pytest.mark.parametrize(("name", "k", "null"), [("primary", 3, 0.10), ("primary", 4, 0.29), ("high", 4, 0.41)])
def test_the_schools_are_significant(name, k, null, inline):
    found = analysis.chance(detect(largest(dataset(name), k)), 19, executor=inline)
    assert (found.p, found.verdict, found.null_mean) == (0.05, "Stronger than chance.", approx(null, abs=0.04))


@pytest.mark.slow
def test_random_hypergraphs_are_significant_only_as_often_as_they_should_be(inline):
    ps = [
        analysis.chance(detect(largest(random_groups(14, 3, 0.08, seed))), 9, seed=seed, executor=inline).p
        for seed in range(100)
    ]
    assert min(ps) > 0
    assert binomtest(sum(p <= 0.1 for p in ps), 100, 0.1).pvalue > 0.01
    assert np.mean(ps) == approx(0.55, abs=0.1)


@pytest.mark.parametrize("method", ["spectral", "search"])
def test_pieces_are_scored_together(method):
    edges = np.array([(0, 1, 2), (0, 1, 3), (4, 5, 6), (7, 8, 9)])
    result = detect(part := in_one_piece(edges, np.ones(4)), method)
    assert result.q == approx(plain_q(part, [0] * 4 + [1] * 3 + [2] * 3))


@pytest.mark.parametrize(
    "groups", [[(1, 2, 3), (3, 4, 5)], list(combinations(range(5), 3)), [(0, n) for n in range(1, 6)]]
)
def test_too_little_room_to_rewire(groups):
    with pytest.raises(InputError, match="rewire"):
        analysis.chance(detect(largest(Hypergraph(groups))))


@pytest.mark.slow
def test_a_seed_gives_the_same_numbers_on_any_executor(school, inline):
    from distributed import LocalCluster

    def numbers(executor):
        return analysis.chance(school, 12, seed=5, executor=executor), analysis.stability(
            school, 9, executor=executor
        ).to_dict()

    local = numbers(None)
    assert numbers(inline) == local
    assert analysis.chance(school, 12, seed=6, executor=inline) != local[0]
    with (
        LocalCluster(n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0") as dask,
        cluster(dask.scheduler_address) as executor,
    ):
        assert numbers(executor) == local


@pytest.mark.slow
def test_a_scheduler_that_is_not_there():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with (
            pytest.raises(InputError, match="No Dask scheduler answers"),
            cluster(f"127.0.0.1:{reserved.getsockname()[1]}"),
        ):
            pass


@pytest.mark.slow
def test_a_scheduler_without_hypermod_is_named(monkeypatch):
    from distributed import LocalCluster

    monkeypatch.setattr(ensemble, "_PACKAGE", "a_package_that_is_not_installed")
    with (
        LocalCluster(n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as dask,
        pytest.raises(InputError, match="Install hypermod on the Dask scheduler"),
        cluster(dask.scheduler_address),
    ):
        pass


def test_giving_up_ends_the_workers(school):
    workers = []

    def give_up(task, share):
        if share:
            workers.extend(one for one in psutil.Process().children() if "popen_loky" in " ".join(one.cmdline()))
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        analysis.chance(school, 5000, progress=give_up)
    deadline = time.monotonic() + 30
    while any(one.is_running() and one.status() != psutil.STATUS_ZOMBIE for one in workers):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert workers


def stays_by_the_rule(old, new, person):
    companions = [other for other in range(len(old)) if other != person and old[other] == old[person]]
    held = Counter(new[other] for other in companions if new[other] != ABSENT)
    if new[person] == ABSENT or (companions and not held):
        return ABSENT
    if not companions:
        return int(new.count(new[person]) == 1)
    return int(held[new[person]] == max(held.values()))


def test_nobody_is_their_own_companion():
    assert stays(np.zeros(8, dtype=int), np.arange(8) // 2).tolist() == [0] * 8
    assert stays(np.zeros(7, dtype=int), np.arange(7) // 4).tolist() == [1] * 4 + [0] * 3


def test_staying_follows_the_rule_for_all_partitions_of_five():
    for old, new, absent in product(partitions(5), partitions(5), [(), (1,), (0, 3)]):
        new = [ABSENT if person in absent else community for person, community in enumerate(new)]
        expected = [stays_by_the_rule(old, new, person) for person in range(5)]
        assert stays(np.array(old), np.array(new)).tolist() == expected


@pytest.mark.parametrize("method", ["spectral", "search"])
def test_a_null_is_what_detect_gives_on_that_rewiring(method, inline):
    part = random_part(3, 30, 90, 3)
    settings = {"method": method, "resolution": 3, "weighted": True, "seed": 4, "effort": 0.05}
    found = analysis.chance(detect(part, **settings), 3, seed=2, executor=inline)
    for number, q in enumerate(found.null):
        sample = Hypergraph(rewiring_number(part.edges, 2, number).tolist(), weights=part.weights)
        assert q == detect(largest(sample), **settings).q


def test_a_start_gives_the_data_no_advantage_over_its_nulls(inline):
    part = random_part(1, 60, 60, 3)
    helped = detect(part, start=detect(part, "search").communities)
    assert helped.q > detect(part).q
    assert analysis.chance(helped, 5, executor=inline) == analysis.chance(detect(part), 5, executor=inline)


def test_resamples_get_the_settings_and_the_start(monkeypatch, inline):
    part = random_part(1, 30, 200, 3)
    result = detect(part, resolution=2, weighted=True, start=[part.nodes[:10], part.nodes[10:]])
    calls = []
    monkeypatch.setattr(resampling, "detect", lambda sample, **given: calls.append(given) or detect(sample, **given))
    analysis.stability(result, 2, executor=inline)
    assert [(call["resolution"], call["weighted"]) for call in calls] == [(2, True)] * 2
    assert [sorted(map(len, call["start"])) for call in calls] == [[10, 20]] * 2


def test_planted_groups_are_stable_and_noise_is_not(inline):
    clear, noisy = (detect(largest(planted(60, 3, 300, inside=share))) for share in (0.9, 0))
    assert analysis.stability(clear, 15, executor=inline)["stability"].min() > 0.9
    assert analysis.stability(noisy, 15, executor=inline)["stability"].mean() < 0.75


def test_random_groups_are_as_many_as_p_says():
    assert np.mean([random_groups(10, 3, 0.7, seed).edge_counts[3] for seed in range(200)]) == approx(84, abs=1.2)


def test_in_the_lab_dense_samples_score_low_and_fragmented_ones_high(inline):
    table = analysis.random_lab(1, executor=inline)
    assert set(zip(table["k"], table["people"], strict=True)) == {(k, n) for k in (3, 4) for n in (10, 20, 50, 100)}
    assert table[table["groups"] > 8 * table["people"]]["q"].max() < 0.2
    assert table[table["fragmented"]]["q"].max() > 0.8
    for row in table[table["groups"] > 0].itertuples():
        graph = nx.empty_graph(map(str, range(1, row.people + 1)))
        for group in random_sample(0, row.sample).uniform(row.k).groups():
            nx.add_path(graph, group)
        pieces = nx.number_connected_components(graph)
        assert (row.component_share, row.fragmented) == (1 / pieces, pieces > 1)
