"""Who meets whom, against a plain count from a log's rows and against the published schools."""

import gzip
from collections import Counter, defaultdict
from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest

import hypermod
from hypermod import Hypergraph, InputError
from hypermod.analysis import alike_by_size, contact_totals, meeting_durations, mixing_matrix, tick_length
from hypermod.data.clock import DAY
from hypermod.hypergraph import amended
from tests.support import SCHOOLS, dataset, largest, real


def random_log(seed, tick):
    """Rows over two days, some repeated or turned round, and labels for most people."""
    random = np.random.default_rng(seed)
    times = tick * random.integers(0, 25, 500) + DAY * random.integers(0, 2, 500)
    rows = [(float(time), *map(str, random.choice(9, 2, replace=False))) for time in times]
    labels = {str(person): "abc"[person % 3] for person in range(8)}
    return rows, labels, hypermod.read(pd.DataFrame(rows, columns=["t", "i", "j"]), labels={"team": labels})


def times_of_pairs(rows):
    times = defaultdict(set)
    for time, *pair in rows:
        times[frozenset(pair)].add(time)
    return times


def plain_matrix(rows, labels, tick):
    cells = defaultdict(Counter)
    for pair, times in times_of_pairs(rows).items():
        cells[tuple(sorted(labels.get(person, "unknown") for person in pair))].update(
            seconds=tick * len(times),
            contacts=sum(time - tick not in times for time in times),
            pairs=1,
            pair_days=len({time // DAY for time in times}),
        )
    return cells


def cells_of(matrix, columns=("seconds", "contacts", "pairs", "pair_days")):
    rows = matrix[matrix["pairs"] > 0].to_dict("records")
    return {tuple(sorted((row["a"], row["b"]))): {name: row[name] for name in columns} for row in rows}


@pytest.mark.parametrize(("seed", "tick"), [(0, 20), (1, 300), (2, 1), (3, 0.5), (4, 7)])
def test_the_matrix_and_the_people_equal_a_plain_count(seed, tick):
    rows, labels, log = random_log(seed, tick)
    assert tick_length(log) == tick
    matrix = mixing_matrix(log)
    assert cells_of(matrix) == plain_matrix(rows, labels, tick)
    assert len(matrix) == len(set(map(frozenset, matrix[["a", "b"]].values))) == 10
    for row in contact_totals(log).itertuples():
        own = [times for pair, times in times_of_pairs(rows).items() if row.node in pair]
        seen = set().union(*own)
        assert (row.partners, row.seconds) == (len(own), tick * sum(map(len, own)))
        assert row.contacts == sum(time - tick not in times for times in own for time in times)
        assert (row.days, row.first, row.last) == (len({time // DAY for time in seen}), min(seen), max(seen))


@pytest.mark.parametrize("seed", range(3))
def test_durations_equal_a_plain_count_of_cliques(seed):
    import networkx

    rows, _, log = random_log(seed, 20)
    graphs = defaultdict(networkx.Graph)
    for time, *pair in rows:
        graphs[time].add_edge(*pair)
    met = {(frozenset(group), time) for time, graph in graphs.items() for group in networkx.find_cliques(graph)}
    plain = Counter()
    for group, time in met:
        if (group, time - 20) not in met:
            plain[len(group), next(span for span in range(20, 600, 20) if (group, time + span) not in met)] += 1
    assert {(k, seconds): count for k, seconds, count in meeting_durations(log).values} == plain


def test_chance_keeps_each_labels_total():
    matrix = mixing_matrix(random_log(0, 20)[2])
    for name, label in product(("seconds", "contacts", "pairs"), "abc"):
        ends = (matrix["a"] == label).astype(int) + (matrix["b"] == label)
        assert ends @ matrix[f"expected_{name}"] == pytest.approx(ends @ matrix[name])


def test_without_times_groups_are_counted_and_chance_is_every_draw():
    groups = [(1, 2, 3), (1, 2, 3), (1, 4, 5), (2, 4, 6), (3, 5, 6), (1, 2, 6)]
    labels = dict(zip(range(1, 7), "aabbcc", strict=True))
    distinct = [[labels[person] for person in group] for group in set(groups)]
    places = [label for group in distinct for label in group]
    draws = list(product(places, repeat=3))
    data = Hypergraph(groups)
    for row in mixing_matrix(data, labels).itertuples():
        holding = [sum((row.a, row.b) in combinations(sorted(one), 2) for one in some) for some in (distinct, draws)]
        assert (row.groups, row.expected_groups) == (holding[0], pytest.approx(5 * holding[1] / len(draws)))
    by_chance = np.mean([len(set(draw)) == 1 for draw in draws])
    assert alike_by_size(data, labels).values.tolist() == [[3, 5, 0, pytest.approx(by_chance)]]
    assert list(contact_totals(data).columns) == ["node", "partners", "groups"]
    with pytest.raises(InputError, match="has no times"):
        meeting_durations(data)


def test_communities_stand_in_for_labels():
    data = hypermod.read("example")
    result = hypermod.detect(largest(data))
    inside = sum(len({result.membership[node] for node in edge}) == 1 for edge in result.component.edges)
    assert alike_by_size(data, result)["alike"].tolist() == [inside / len(result.component.edges)]
    with pytest.raises(InputError, match="no labels"):
        mixing_matrix(data)


@pytest.mark.parametrize(
    ("times", "tick"),
    [
        ([0, 600, 1200, 1500, 2100], 300),  # the commonest gap is two ticks
        ([*range(0, 2000, 20), *range(DAY + 7, DAY + 2000, 20)], 20),  # the second day is out of step
        ([1.7e9 + step / 10 for step in range(50)], 0.1),
        ([5, 5], None),
    ],
)
def test_the_tick_comes_from_the_gaps(times, tick):
    assert tick_length(Hypergraph([(1, 2)] * len(times), times=times)) == tick


def test_sensors_that_are_out_of_step_have_their_own_period():
    random = np.random.default_rng(0)
    rows = [(pair, 60 * scan + 7 * pair + random.integers(-1, 2)) for pair in range(30) for scan in range(40)]
    log = Hypergraph([(pair, pair + 1) for pair, _ in rows], times=[time for _, time in rows])
    assert tick_length(log) == 60
    assert mixing_matrix(log, {})[["seconds", "contacts"]].values.tolist() == [[60 * len(rows), 30]]


def test_a_tick_can_be_corrected_or_come_from_the_file():
    steps = Hypergraph([(1, 2)] * 4, times=[1, 2, 3, 5])
    assert meeting_durations(steps, tick=300).values.tolist() == [[2, 300, 1], [2, 900, 1]]
    sparse = Hypergraph([(1, 2)] * 3, times=[0, 40, 80])
    assert meeting_durations(sparse, tick=20).values.tolist() == [[2, 20, 3]]
    assert meeting_durations(amended(sparse, tick=20.0)).values.tolist() == [[2, 20, 3]]
    for wrong in (0, -1, np.nan, np.inf):
        with pytest.raises(InputError, match="above 0"):
            mixing_matrix(sparse, {}, tick=wrong)


def test_large_groups_among_many_people_stay_distinct():
    groups = [range(first, first + 30) for first in range(0, 900, 3)]
    log = Hypergraph(groups * 2, times=[0] * len(groups) + [20] * len(groups))
    assert meeting_durations(log).values.tolist() == [[30, 40, len(groups)]]


@pytest.mark.parametrize(
    ("name", "contacts", "within", "cells", "alike", "expected"),
    [
        (
            "primary",
            77_521,
            0.7256,
            {("1A", "1A"): (134_540, 4505), ("1A", "1B"): (34_960, 1051)},
            [0.5267, 0.4326, 0.4410],
            [0.5040, 0.2531, 0.1272],
        ),
        (
            "high",
            67_613,
            0.9349,
            {("2BIO1", "2BIO1"): (264_780, 5697), ("2BIO1", "2BIO2"): (16_920, 367)},
            [0.5965, 0.4577, 0.3697],
            [0.5029, 0.2552, 0.1253],
        ),
    ],
)
def test_the_schools(name, contacts, within, cells, alike, expected):
    school = dataset(name)
    matrix = mixing_matrix(school, "class")
    assert matrix["contacts"].sum() == contacts
    assert matrix.query("a == b")["seconds"].sum() / matrix["seconds"].sum() == pytest.approx(within, abs=5e-5)
    assert {cell: tuple(cells_of(matrix)[cell].values())[:2] for cell in cells} == cells
    sizes = alike_by_size(school, "gender")[:3].round(4)
    assert (sizes["alike"].tolist(), sizes["expected"].tolist()) == (alike, expected)
    with gzip.open(real(f"sociopatterns/{SCHOOLS[name]}"), "rt") as lines:
        rows = [(int(time), first, second) for time, first, second, *_ in map(str.split, lines)]
    assert cells_of(matrix) == plain_matrix(rows, school.labels["class"], 20)
