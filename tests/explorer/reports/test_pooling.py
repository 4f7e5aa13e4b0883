"""Charts of many communities and labels, and the windows of Across time."""

from collections import Counter, defaultdict
from itertools import combinations, pairwise

import numpy as np
import pytest

import hypermod
from hypermod import Hypergraph
from hypermod.support.progress import silent
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.alluvial import POOLED, FlowColumn, alluvial, with_small_pooled
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import make_report
from hypermod_explorer.scene.names import CommunityName

DAY = 86_400


def report(data, tab, settings, view="compare", **view_state):
    analysis = analyse(Dataset("data", data), settings, silent)
    return make_report(ReportRequest(analysis, ViewState(view, tab, **view_state)))


def numbered_classes(count):
    """Classes of six, named by number, that meet alike on two days. One contact links each class to the next."""
    classes = [[f"p{number}-{seat}" for seat in range(6)] for number in range(count)]
    pairs = [pair for one in classes for pair in combinations(one, 2)] + [(a[0], b[1]) for a, b in pairwise(classes)]
    labels = {"class": {person: str(number) for number, one in enumerate(classes) for person in one}}
    return Hypergraph(pairs * 2, times=[9 * 3600] * len(pairs) + [DAY + 9 * 3600] * len(pairs), labels=labels)


EACH_CLASS = Settings(k=2, resolution=8.0)


def test_thirty_classes_are_shown_in_full_and_named_unmistakably():
    data = numbered_classes(30)
    labels = report(data, "labels", EACH_CLASS)
    (chart,) = labels.charts[0]
    assert sorted(map(int, chart.x.ticks.values())) == list(range(30)) and len(set(chart.y.ticks.values())) == 30
    assert set(labels.tables["communities"]["made_of"]) == {f"all of class {number}" for number in range(30)}
    across = report(data, "time", EACH_CLASS)
    assert across.headline == "Day 2 repeats day 1: ARI 1.00."
    assert sum(text.text.endswith("(6)") and "class" in text.text for text in across.charts[0][0].texts) == 60
    mixing = report(data, "mixing", EACH_CLASS, "contacts")
    assert len(mixing.charts[0][0].y.ticks) == 30 and "class 0 and of class 1" in mixing.charts[0][0].title
    assert "pooled" not in labels.text + across.text + mixing.text


def test_past_thirty_the_charts_say_how_many_people_are_pooled():
    data = numbered_classes(40)
    labels = report(data, "labels", EACH_CLASS)
    assert "10 smallest communities, with 60 people" in labels.text and "10 rarest labels, with 60" in labels.text
    assert sum(int(text.text) for text in labels.charts[0][0].texts) == 240
    across = report(data, "time", EACH_CLASS)
    assert "with 60 people, are pooled" in across.text
    ribbons = [shape for shape in across.charts[0][0].shapes if shape.tip[0].isdigit()]
    assert sorted(len(ribbon.action.people) for ribbon in ribbons) == [6] * 30 + [60]


@pytest.mark.parametrize("seed", range(5))
def test_a_letter_is_pooled_in_every_column_or_in_none_and_names_never_overlap(seed):
    rng = np.random.default_rng(seed)
    names = {f"1-{number}": CommunityName(number) for number in range(60)}
    whole = [FlowColumn(str(place), list(rng.choice(["", *names], 500)), names) for place in range(3)]
    columns = with_small_pooled(whole)
    fates = defaultdict(set)
    for before, after in zip(whole, columns, strict=True):
        for old, new in zip(before.bands, after.bands, strict=True):
            fates[old].add(new)
        assert all(band in after.bands for band, _ in Counter(filter(None, before.bands)).most_common(30))
    assert all(fate in ({band}, {POOLED}) for band, fate in fates.items()) and {POOLED} in fates.values()
    chart = alluvial(list(map(str, range(500))), columns, [("", None)] * 2, set())
    line = (chart.y.low - chart.y.high) / (chart.text_rows + 1)
    for x in {text.x for text in chart.texts}:
        assert (np.diff(sorted(text.y for text in chart.texts if text.x == x)) >= line).all()


def test_people_who_stay_together_under_another_letter_do_not_drain_into_the_pool():
    names = {f"1-{number}": CommunityName(number) for number in range(50)}
    few = ["1-0"] * 2 + ["1-1"] * 120
    many = ["1-49"] * 2 + [f"1-{number}" for number in range(1, 41) for _ in range(3)]
    _, right = with_small_pooled([FlowColumn("few", few, names), FlowColumn("many", many, names)])
    assert right.bands[:2] == ["1-49"] * 2 and right.bands.count(POOLED) == 30


def test_only_the_window_that_spans_the_night_says_so():
    school = hypermod.read("simulated-school").slice("09:00", "10:00")
    three = report(school, "time", Settings(k=2), windows=3)
    assert ["night" in tick for tick in three.charts[0][0].x.ticks.values()] == [False, True, False]
    assert "One window spans a night: day 1, 09:" in three.text
    assert "night" not in report(school, "time", Settings(k=2)).text


def test_the_periods_as_windows_are_the_timetable():
    found = report(hypermod.read("simulated-school"), "time", Settings(k=3, end="day 1"), windows="periods")
    starts = ["08:30 (apart)", "10:00 (mixing)", "10:20 (apart)", "12:00 (mixing)", "13:00 (apart)"]
    assert found.tables["summary"]["at"].tolist() == [f"day 1 {start}" for start in starts]
