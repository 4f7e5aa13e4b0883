from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import hypermod
from hypermod import Hypergraph
from hypermod.datasets.generators import ring
from hypermod.support.progress import silent
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.cards import card_of, standouts
from hypermod_explorer.reports.chart import Select
from hypermod_explorer.reports.report import ReportRequest, community_colours
from hypermod_explorer.reports.report_cache import report_of
from tests.support import real

TABS = ("labels", "sizes", "time", "resolution", "chance", "stability")
INLINE = ThreadPoolExecutor(1)


def analysis_of(data, **settings):
    return analyse(data if isinstance(data, Dataset) else Dataset("data", data), Settings(**settings), silent)


def report(analysis, tab, **view_state):
    return report_of(ReportRequest(analysis, ViewState("compare", tab, **{"samples": 2} | view_state), executor=INLINE))


@pytest.fixture(scope="module")
def school():
    return analysis_of(hypermod.read("simulated-school"))


def test_a_cell_of_the_heat_map_selects_its_people(school):
    (chart,) = report(school, "labels", label="class").charts[0]
    classes, result = school.sliced.labels["class"], school.results[0]
    for text in chart.texts:
        (cell,) = (one for one in chart.shapes if np.allclose(np.mean(one.points, axis=0), text[:2]))
        expected = [node for node in result.communities[text.y] if classes[node] == chart.x.ticks[text.x]]
        assert (cell.action, text.text) == (Select(expected), str(len(expected)))
    assert sum(int(text.text) for text in chart.texts) == len(result.membership)


def test_a_label_that_is_spread_over_the_communities_comes_after_the_diagonal(school):
    (chart,) = report(school, "labels", label="class").charts[0]
    assert list(chart.x.ticks.values()) == [*"1A 1B 2A 2B 3A 3B 4A 4B".split(), "Teachers"]


def test_across_sizes_has_everyone_in_the_drawings_colours(school):
    (alluvial,) = report(school, "sizes").charts[0]
    bands = {frozenset(shape.action.people): shape.colour for shape in alluvial.shapes if shape.tip.startswith("k = 3")}
    assert [bands[frozenset(members)] for members in school.results[0].communities] == community_colours(school)
    everyone = len(school.sliced.nodes)
    selecting = [shape.action for shape in alluvial.shapes if isinstance(shape.action, Select)]
    assert sum(len(action.people) for action in selecting) == everyone * (5 + 4)  # in columns, and between


@pytest.mark.parametrize(
    ("groups", "labels", "tab", "sentence"),
    [
        (None, None, "labels", "no labels"),
        (None, {"class": dict.fromkeys(range(1, 13), "A")}, "labels", "the same class"),
        (combinations(range(4), 3), {"class": {0: "A", 1: "B"}}, "labels", "one community"),
        (combinations(range(4), 3), None, "stability", "one community"),
        (None, None, "sizes", "All groups here are of 3"),
        (None, None, "time", "no times"),
        ([(1, 2, 3)], None, "chance", "too small to rewire"),
    ],
)
def test_a_question_without_an_answer_gets_a_sentence(groups, labels, tab, sentence):
    answer = report(analysis_of(hypermod.read(Hypergraph(groups) if groups else "example", labels=labels)), tab)
    assert sentence in answer.headline and not answer.charts


def everything(analysis, tabs):
    for tab in tabs:
        answer = report(analysis, tab)
        assert answer.headline.endswith(".") and " nan" not in f" {answer.headline} {answer.text}".lower()
        for chart in (chart for row in answer.charts for chart in row):
            assert (chart.shapes or chart.dots) and np.isfinite(
                [chart.x.low, chart.x.high, chart.y.low, chart.y.high]
            ).all()
    for view_state in (
        ViewState("learn", "steps", step=2),
        ViewState("learn", "steps", detail="moves", step=9),
        ViewState("learn", "sandbox"),
    ):
        assert learn_content(analysis, view_state, {}).frame.caption
    assert standouts(ReportRequest(analysis, ViewState())).text
    for people in (analysis.results[0].communities[0], analysis.results[-1].component.nodes[:1]):
        assert card_of(ReportRequest(analysis, ViewState(selection=tuple(people)))).listings


@pytest.mark.parametrize(
    "name",
    [
        "highschool_2011.csv.gz",
        "hospital_lyon_contacts.dat.gz",
        "workplace_InVS_tij.dat.zip",
        "tnet_malawi_pilot.csv.gz",
    ],
)
def test_real_data_at_every_size_in_every_view(name):
    dataset = Dataset("data", hypermod.read(real(f"sociopatterns/{name}")))
    for k in dataset.hypergraph.edge_counts:
        everything(analysis_of(dataset, k=k, component=ALL), TABS)


@pytest.mark.parametrize("given", [{"k": "all"}, {"k": "all", "resolution": "auto"}, {"k": 4, "resolution": "auto"}])
@pytest.mark.slow
def test_all_sizes_and_fitted_scales_in_every_view(given):
    dataset = Dataset("data", hypermod.read("simulated-school").slice("day 1 11:30", "day 1 12:30"))
    everything(analyse(dataset, Settings(component=ALL).with_given(given), silent), TABS)


def test_across_resolution_marks_the_fitted_scale():
    analysis = analysis_of(ring(9))
    gamma = hypermod.detect(analysis.results[0].component, resolution="auto", weights="once").fit[3]["gamma"]
    (mark,) = report(analysis, "resolution").charts[0][0].texts
    assert (mark.x, mark.text) == (gamma, "fitted: 9")


def test_chance_on_the_command_line(run):
    (found,) = run("chance", "example", "-k", 3, "--samples", 39, "--seed", 1, "--json")["results"]
    assert (found["k"], found["component"], found["q"], found["p"], found["samples"]) == (
        3,
        1,
        0.63623046875,
        0.025,
        39,
    )
    assert 0 < found["null_sd"] < found["null_mean"] < 0.4
    assert "too small to rewire" in run("chance", "simulated-school", "-k", 5, "--samples", 3)
    assert "-k 3" in run("chance", "example", status=2)


def test_the_other_reports_on_the_command_line(run, tmp_path):
    scores = run("compare", "simulated-school", "-k", 3, "--label", "year", "--json")["tables"]["scores"]
    assert [row["label"] for row in scores] == ["class", "year"]
    assert "day 2" in run("compare", "simulated-school", "--by", "time")
    assert "−0.1340" in run("who", "example", 7)
    assert "span communities" in run("who", "example")
    run("stability", "example", "--samples", 5, "-o", tmp_path / "stable.csv")
    assert sorted(pd.read_csv(tmp_path / "stable.csv")["node"]) == list(range(1, 13))
    for wrong, cause in (
        ("--label=age", "no label 'age'"),
        ("--by=age", "no comparison"),
        ("-k9", "no group of size 9"),
    ):
        assert cause in run("compare", "simulated-school", wrong, status=2)
