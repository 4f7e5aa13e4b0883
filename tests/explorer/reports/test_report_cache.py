from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import report_of
from hypermod_explorer.state.opening import open_sample
from tests.tab import Tab

INLINE = ThreadPoolExecutor(1)


def report(tab, view_state):
    return report_of(ReportRequest(tab.analysis, view_state, executor=INLINE))


@pytest.mark.parametrize("name", ["time", "sizes"])
def test_one_tab_never_gets_the_selection_of_another(name):
    plain = ViewState("compare", name)
    tab, fresh = Tab(Settings(k=4)), Tab(Settings(k=4))
    selected = report(tab, replace(plain, selection=tab.analysis.results[0].component.nodes[:3]))
    assert report(tab, plain).charts[-1] == report(fresh, plain).charts[-1] != selected.charts[-1]


def test_the_style_of_the_drawing_keeps_the_samples():
    tab, view_state = Tab(Settings("example")), ViewState("chance", "chance", samples=5)
    before = report(tab, view_state)
    tab.choose(links="density", layout=1)
    assert report(tab.settle(), view_state) is before


@pytest.mark.parametrize(
    "settings",
    [{"resolution": 3}, {"k": "all", "weights": "log"}, {"weights": "meetings", "method": "search", "seed": 4}],
)
def test_a_null_sample_opens_with_the_q_of_its_bar(settings):
    tab = Tab(Settings(start="12:00", end="12:40", **settings))
    found = report(tab, ViewState("chance", "chance", samples=1))
    open_sample(tab, found.charts[0][0].shapes[0].action)
    assert tab.settle().analysis.results[0].q == pytest.approx(found.tables["samples"]["q"][0], abs=1e-12)
