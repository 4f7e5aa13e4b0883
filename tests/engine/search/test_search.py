import networkx as nx
import pytest
from pytest import approx

from hypermod import Phase, detect, detection, methods
from hypermod.datasets.generators import planted
from hypermod.score import ranked
from hypermod.search import evolution
from hypermod.support.progress import silent
from tests.support import BEST_KNOWN, dataset, largest, partitions, plain_q, random_part

SCHOOL_CASES = [case for case in BEST_KNOWN if case[0] != "walmart"]


def assert_connected(result):
    community = {node: number for number, members in enumerate(result.communities) for node in members}
    graph = nx.empty_graph(community)
    for group in result.component.groups():
        if len({community[node] for node in group}) == 1:
            nx.add_path(graph, group)
    assert nx.number_connected_components(graph) == len(result.communities)


@pytest.mark.parametrize(("school", "k"), SCHOOL_CASES)
def test_best_known_on_the_schools_for_ten_seeds(school, k):
    for seed in range(10):
        assert detect(largest(dataset(school), k), "search", seed=seed).q > BEST_KNOWN[school, k] - 1e-7


def test_walmart():
    result = detect(largest(dataset("walmart"), 3), "search")
    assert result.q > BEST_KNOWN["walmart", 3]
    assert_connected(result)


def test_resolution_finds_the_ten_classes():
    result = detect(largest(dataset("primary"), 3), "search", resolution=16)
    assert (len(result.communities), result.agreement["class"]["ami"]) == (10, approx(0.94, abs=0.01))


@pytest.mark.parametrize("seed", range(36))
def test_equals_brute_force(seed):
    part = random_part(seed, 8, 5 + seed // 3, 2 + seed % 3)
    settings = {"resolution": (1, 1, 2, 6)[seed % 4], "weighted": seed % 5 == 0}
    best = max(plain_q(part, membership, **settings) for membership in partitions(len(part.nodes)))
    result = detect(part, "search", **settings)
    assert result.q == approx(best, abs=1e-12)
    assert_connected(result)


@pytest.mark.parametrize("seed", range(10))
def test_goes_on_from_the_papers_method_in_true_steps(seed):
    part = random_part(seed, 150, 110, 2 + seed % 4)
    settings = {"resolution": 1 + seed % 3, "weighted": seed % 2 == 1}
    paper, result = detect(part, **settings), detect(part, "search", **settings)
    assert result.q >= paper.q
    assert [step.q for step in result.trace[: len(paper.trace)]] == [step.q for step in paper.trace]
    for step, membership in result.trace.replay():
        if step.phase is Phase.SEARCH:
            assert step.q == approx(plain_q(part, membership, **settings))
    assert result.trace[-1].q == approx(result.q)
    assert detect(part, "search", record=False, **settings).communities == result.communities
    assert_connected(result)


@pytest.mark.parametrize("paper_first_up_to", [10, 1000])
@pytest.mark.parametrize("seed", range(4))
def test_searching_after_the_paper_gives_what_detect_gives(seed, paper_first_up_to, monkeypatch):
    monkeypatch.setattr(methods, "PAPER_FIRST_UP_TO", paper_first_up_to)
    part = random_part(seed, 120, 300, 2 + seed % 3)
    start = [part.nodes[::2], part.nodes[1::2]] if seed % 2 else None
    paper = detect(part, resolution=2, start=start)
    direct = detect(part, "search", resolution=2, start=start, seed=seed, effort=0.01)
    after = detection.search_after(paper, seed, 0.01, silent)
    assert (after.q, after.communities, after.settings) == (direct.q, direct.communities, direct.settings)
    assert after.trace[: len(paper.trace)] == paper.trace[:]
    assert any(step.origin == "restart" for step in after.trace) == (paper_first_up_to == 10)
    assert ranked(after.trace.end()).tolist() == after.membership.tolist()
    for step, membership in list(after.trace.replay())[len(paper.trace) :]:
        assert step.q == approx(plain_q(part, membership, resolution=2))


def test_a_seed_gives_one_answer_on_any_number_of_cores(monkeypatch):
    part, answers = random_part(0, 400, 500, 3), []
    for cores in (1, 2, 7):
        monkeypatch.setattr(evolution, "cores", lambda cores=cores: cores)
        answers.append(detect(part, "search", seed=5, effort=0.2).communities)
    assert answers[0] == answers[1] == answers[2]
    assert detect(part, "search", seed=6, effort=0.2).communities != answers[0]


def test_recovers_planted_groups():
    assert detect(largest(planted(5000, 10, 50_000)), "search").agreement["planted"]["ami"] == approx(1)


@pytest.mark.parametrize("method", ["spectral", "search"])
def test_raising_from_progress_stops_the_work(method):
    calls = []

    def stop(task, share):
        calls.append(task)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        detect(largest(planted(3000, 10, 9000)), method, progress=stop)
    assert len(calls) == 1
