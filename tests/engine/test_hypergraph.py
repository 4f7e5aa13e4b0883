import random
from collections import Counter
from itertools import combinations

import networkx as nx
import pytest

import hypermod
from hypermod import Hypergraph, InputError
from hypermod.data.clock import Clock
from tests.support import content, dataset


def random_log(seed):
    draw = random.Random(seed)
    density = draw.choice([0.15, 0.4, 0.8])
    return [(20 * t, *pair) for t in range(12) for pair in combinations(range(13), 2) if draw.random() < density]


def cliques_by_networkx(rows):
    graphs = (nx.Graph((i, j) for t, i, j in rows if t == time) for time in {row[0] for row in rows})
    return Counter(tuple(map(str, sorted(clique))) for graph in graphs for clique in nx.find_cliques(graph))


@pytest.mark.parametrize("seed", range(8))
def test_groups_are_the_maximal_cliques_of_each_time(seed, write):
    rows = random_log(seed)
    assert content(hypermod.read(write([("t", "i", "j"), *rows])))[0] == cliques_by_networkx(rows)


@pytest.mark.parametrize("seed", range(6))
def test_a_slice_is_what_a_shorter_log_without_those_people_gives(seed, write):
    rows = random_log(seed)
    whole = hypermod.read(write([("t", "i", "j"), *rows]), labels={"role": {0: "staff", 5: "staff", 7: "pupil"}})
    expected = cliques_by_networkx([(t, i, j) for t, i, j in rows if 40 <= t < 200 and not {i, j} & {0, 5}])
    assert content(whole.slice(40, 200, without={"role": "staff"}))[0] == expected
    if often := {group: count for group, count in expected.items() if count >= 2}:
        assert content(whole.slice(40, 200, without={"role": "staff"}, min_meetings=2))[0] == often


@pytest.mark.parametrize(
    ("start", "end", "hours"),
    [
        ("12:00", "14:00", [12, 13, 36, 37]),
        ("day 2 12:00", "14:00", [36, 37]),
        ("23:00", "1:00", [0, 23, 24, 47]),
        ("day 2", "day 2", list(range(24, 48))),
        (None, 7200, [0, 1]),
    ],
)
def test_time_windows(start, end, hours):
    hourly = Hypergraph([(1, 2)] * 48, times=[hour * 3600 for hour in range(48)])
    assert (hourly.slice(start, end).times / 3600).tolist() == hours


@pytest.mark.parametrize("clock", [Clock(), Clock(3600, dated=True), Clock(13 * 3600)])
def test_a_written_time_reads_back(clock):
    for time in (0, 31220, 1385982020, 0.25):
        assert clock.read(clock.write(time), 0) == (time, False)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"start": "noon"}, "not a time"),
        ({"start": "day 9"}, "runs from day 1 08:3"),
        ({"start": 9, "end": 3}, "start before"),
        ({"start": "2020-01-01"}, "no dates"),
        ({"without": {"class": "9Z"}}, "Nobody has class '9Z'"),
        ({"without": {"age": "9"}}, "no label 'age'"),
    ],
)
def test_bad_slices_are_explained(arguments, message):
    with pytest.raises(InputError, match=message):
        hypermod.read("simulated-school").slice(**arguments)


def test_components_go_by_nodes_then_edges():
    parts = Hypergraph([(1, 2), (10, 11), (11, 12), (20, 21), (21, 22), (20, 22), (9,)]).uniform(2).components()
    assert [(part.number, part.nodes) for part in parts] == [
        (1, ("20", "21", "22")),
        (2, ("10", "11", "12")),
        (3, ("1", "2")),
    ]


def test_components_of_the_primary_school():
    assert [(len(p.nodes), len(p.edges)) for p in dataset("primary").uniform(5).components()] == [(12, 4)] + [
        (5, 1)
    ] * 5


@pytest.mark.parametrize(
    "arguments",
    [
        {"groups": ["ab"]},
        {"groups": [(1, None)]},
        {"groups": [(1, 2)], "weights": [0]},
        {"groups": [(1, 2)], "times": [1, 2]},
    ],
)
def test_bad_groups_are_refused(arguments):
    with pytest.raises(InputError):
        Hypergraph(**arguments)
