import gzip
import random
from itertools import combinations

import numpy as np
import pytest
from pytest import approx

import hypermod
from hypermod import Hypergraph, Phase, detect
from hypermod.datasets.generators import planted
from hypermod.score import ranked
from hypermod.spectral import bisection, partition
from tests.support import dataset, largest, plain_q, random_part, real


def sizes(result):
    return [len(members) for members in result.communities]


def test_worked_example_step_by_step():
    result = detect(largest(hypermod.read("example")))
    first, *_ = steps = [step for step in result.trace if step.kept or step.phase is Phase.BISECTION]
    assert first.singular_value == approx(3.72811, abs=1e-5)
    assert [(step.phase, sorted(step.nodes[: step.kept] + 1), step.q) for step in steps[:4]] == [
        ("bisection", [5, 8, 9, 10, 11, 12], approx(0.375)),
        ("local", [5, 8], approx(0.51953125)),
        ("bisection", [], approx(0.51953125)),
        ("local", [5, 6, 7, 8], approx(0.63623046875)),
    ]
    assert not any(step.kept for step in steps[4:])
    assert sum(step.phase is Phase.BLOCK for step in result.trace) == 3


@pytest.mark.parametrize("seed", range(6))
def test_merge_example_takes_the_same_course_under_any_numbering(seed):
    names = random.Random(seed).sample(range(1, 17), 16) if seed else list(range(1, 17))
    groups = hypermod.read("merge-example").uniform(3).groups()
    result = detect(largest(Hypergraph([[names[int(node) - 1] for node in group] for group in groups])))
    course = {round(step.q, 6): step.phase for step in result.trace if step.kept}
    expected = {0.416296: "bisection", 0.616296: "local", 0.64958: "local", 0.652444: "local"}
    assert (expected | {0.655802: "global", 0.682173: "merge"}).items() <= course.items()
    wanted = {frozenset(map(str, names[start:end])) for start, end in ((0, 4), (4, 8), (8, 16))}
    assert set(map(frozenset, result.communities)) == wanted


@pytest.mark.parametrize(
    ("school", "k", "q", "expected", "ami"),
    [
        ("primary", 2, 0.306636, [71, 51, 49, 47, 24], 0.74),
        ("primary", 3, 0.709994, [94, 75, 47, 26], 0.66),
        ("primary", 4, 0.763172, [121, 92, 1, 1], 0.40),
        ("high", 2, 0.591244, [100, 70, 44, 40, 39, 34], 0.87),
        ("high", 3, 0.831263, [128, 106, 82, 1], 0.65),
        ("high", 4, 0.852793, [128, 95, 1], 0.42),
    ],
)
def test_schools_from_the_raw_log_and_from_the_papers_input(school, k, q, expected, ami):
    for hypergraph in (dataset(school), hypermod.read(real(f"benson/contact-{school}-school-classes"))):
        result = detect(largest(hypergraph, k))
        assert (result.q, sizes(result)) == (approx(q, abs=1e-6), expected)
        assert result.agreement["class"]["ami"] == approx(ami, abs=0.005)


@pytest.mark.parametrize(
    ("school", "scores"), [("primary", [0.662, 0, 0, 0, 0, 0]), ("high", [0.3319, 0.1723, 0.1723, 0])]
)
def test_schools_at_five(school, scores):
    assert [detect(part).q for part in dataset(school).uniform(5).components()] == approx(scores, abs=1e-9)


def test_row_order_changes_nothing(write):
    rows = gzip.decompress(real("sociopatterns/HighSchool2013_proximity_net.csv.gz").read_bytes()).splitlines()
    random.Random(0).shuffle(rows)
    shuffled = hypermod.read(write(b"\n".join(rows)))
    for k in (3, 4, 5):
        assert detect(largest(shuffled, k)).communities == detect(largest(dataset("high"), k)).communities


def check_trace(part, **settings):
    result = detect(part, **settings)
    q, membership = result.trace.start_q, np.zeros(len(part.nodes), dtype=int)
    for step, after in result.trace.replay():
        tried = membership.copy()
        step.apply(tried, len(step.sources))
        assert plain_q(part, tried, **settings) == approx(q + step.gains.sum(), abs=1e-10)
        assert step.q == approx(plain_q(part, after, **settings), abs=1e-10)
        assert step.q > q if step.kept else step.q == q
        q, membership = step.q, after
    assert (result.q, result.membership.tolist()) == (approx(q, abs=1e-10), ranked(membership).tolist())
    assert detect(part, record=False, **settings).communities == result.communities
    return result


@pytest.mark.parametrize("seed", range(24))
def test_each_steps_q_is_q_computed_afresh(seed):
    part = random_part(seed, 12 + 3 * seed, 15 + 3 * seed, 2 + seed % 4)
    check_trace(part, resolution=(1, 0.5, 3)[seed % 3], weighted=seed % 2 == 1)


@pytest.mark.parametrize("seed", range(6))
def test_bounded_passes_keep_a_true_trace_and_say_so(seed, monkeypatch):
    monkeypatch.setattr(partition, "EXACT_UP_TO", 10)
    assert "bounded" in check_trace(random_part(seed, 70, 90, 2 + seed % 3), weighted=seed > 2).note


def test_bounded_passes_come_close_to_exact_ones(monkeypatch):
    part = largest(planted(600, 6, 4000))
    exact = detect(part)
    monkeypatch.setattr(partition, "EXACT_UP_TO", 10)
    assert not exact.note
    assert detect(part).q > exact.q - 0.02


@pytest.mark.parametrize(
    "groups",
    [
        [(1, 2)],
        [(1, 2, 3)],
        list(combinations(range(6), 3)),
        list(combinations(range(70), 2)),
        [(0, leaf) for leaf in range(1, 80)],
        [(node, (node + 1) % 90) for node in range(90)],
        [(0, 2 * petal + 1, 2 * petal + 2) for petal in range(40)],
        [range(400), range(399, 799)],
    ],
    ids=["pair", "triple", "all triples", "all pairs", "star", "ring", "flower", "k=400"],
)
def test_tiny_and_symmetric_components_repeat_exactly(groups):
    first, again = check_trace(largest(Hypergraph(groups))), detect(largest(Hypergraph(groups[::-1])))
    assert first.q >= 0
    assert first.communities == again.communities


@pytest.mark.parametrize("resolution", [1e-300, 1e5, 1e9, 1e16, 1e100])
@pytest.mark.parametrize("k", [2, 3, 5, [2, 3, 4]])
def test_rounding_errors_at_an_extreme_resolution_are_no_gains(k, resolution):
    steps = iter(range(2000))
    part = random_part(0, 30, 60, k)
    result = detect(part, resolution=resolution, progress=lambda *_: next(steps))
    assert result.q == approx(plain_q(part, result.membership, resolution), rel=1e-9)
    assert len(result.communities) == (1 if resolution < 1 else approx(len(part.nodes), abs=10 * (resolution < 1e9)))


def test_groups_of_25():
    draw = random.Random(0)
    groups = [draw.sample(range(start, start + 40), 25) for start in (0, 40) for _ in range(12)]
    result = check_trace(largest(Hypergraph([*groups, range(28, 53)])))
    assert sorted(map(int, result.communities[0])) in (list(range(40)), list(range(40, 80)))
    assert result.q == approx(24 / 25, abs=1e-5)


@pytest.mark.parametrize("k", [2, 3, 25])
def test_lanczos_finds_the_dense_vector(k, monkeypatch):
    part = random_part(k, 90, 200, k)
    lanczos = detect(part).trace[0]
    monkeypatch.setattr(bisection, "DENSE_UP_TO", 100)
    assert lanczos.vector == approx(detect(part).trace[0].vector, abs=1e-7)
