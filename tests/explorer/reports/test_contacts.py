"""The Contacts view's reports, and `hypermod mixing`."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pandas as pd
import pytest

import hypermod
from hypermod import Hypergraph, InputError
from hypermod.data.clock import DAY
from hypermod.support.progress import silent
from hypermod_explorer.export.writing import table_download
from hypermod_explorer.model import analysis as analysis_module
from hypermod_explorer.model import communities
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import make_report
from tests.support import SCHOOLS, real

TABS = ("mixing", "alike", "durations", "people")
TEAMS = {"team": {"Ann": "red", "Bo": "red", "Cy": "blue", "Di": "blue", "Ed": "blue"}}
MEETINGS = [
    *((("Ann", "Bo"), 30 * tick) for tick in range(20)),
    *((("Cy", "Di"), DAY + 30 * tick) for tick in range(20)),
    (("Ann", "Bo", "Cy"), DAY + 900),
    (("Di", "Ed"), 0),
]


def request_for(data, tab, settings=None, **view_state):
    analysis = analyse(Dataset("data", data), settings or Settings(), silent)
    return ReportRequest(analysis, ViewState("contacts", tab, **view_state))


def report(*arguments, **view_state):
    return make_report(request_for(*arguments, **view_state))


def log(labels=TEAMS):
    groups, times = zip(*MEETINGS, strict=True)
    return Hypergraph(groups, times=times, labels=labels)


@pytest.mark.parametrize(
    ("measure", "per", "blue_blue", "blue_red", "red_blue", "red_red"),
    [
        ("time", "total", 630, 60, 60, 630),
        ("contacts", "total", 2, 2, 2, 2),
        ("partners", "total", 2, 2, 2, 1),
        ("time", "person", 2 * 630 / 6, 60 / 6, 60 / 4, 2 * 630 / 4),
        ("partners", "person", 4 / 6, 2 / 6, 2 / 4, 1),
        ("time", "chance", 630 / 330, 60 / 660, 60 / 660, 630 / 330),
    ],
)
def test_each_measure_by_hand(measure, per, blue_blue, blue_red, red_blue, red_red):
    cells = report(log(), "mixing", measure=measure, per=per).tables["chart"].sort_values(["a", "b"])
    assert cells["value"].tolist() == pytest.approx([blue_blue, blue_red, red_blue, red_red])


def test_the_sentences_and_the_clicks():
    mixing = report(log(), "mixing")
    assert mixing.headline == "95% of contact time is between people of the same team. Chance would give 50%."
    assert "A tick counts 30 s, going by the gaps" in mixing.text
    assert [set(shape.action.people) for shape in mixing.charts[0][0].shapes[:2]] == [
        {"Cy", "Di", "Ed"},
        {*TEAMS["team"]},
    ]
    durations = report(log(), "durations", tick=60)
    assert durations.headline == "On average, a meeting lasts 14 min for pairs and 1 min for triples."
    assert "A tick counts 60 s, as you set it." in durations.text


def test_those_with_almost_no_contact_are_named_and_follow_the_slice():
    def named(**settings):
        people = report(log(), "people", Settings(**settings))
        return [row.cells[0] for listing in people.listings for row in listing.rows]

    assert named() == ["Ed"]
    assert named(start="day 2 00:00", end="day 2 00:10") == ["Ann", "Bo", "Ed"]
    assert named(without=("team=blue",)) == []


@pytest.mark.parametrize("tab", TABS)
@pytest.mark.parametrize(
    "data",
    [
        lambda: hypermod.read("example"),
        lambda: log({}),
        lambda: log({"team": {}}),
        lambda: Hypergraph([(1, 2)], times=[5], labels={"team": {1: "red", 2: "red"}}),
        lambda: Hypergraph([(1, 2), (1, 2)], times=[0.25, 0.5], labels={"team": {1: "red", 2: "blue"}}),
    ],
)
def test_thin_data_gets_charts_or_the_reason_for_none(tab, data):
    for measure, per in product(("time", "partners"), ("total", "person", "chance")):
        made = report(data(), tab, measure=measure, per=per)
        charts = [chart for row in made.charts for chart in row]
        assert charts or any(reason in made.headline for reason in ("no times", "one moment", "is known"))
        assert all(np.isfinite([chart.x.low, chart.x.high, chart.y.low, chart.y.high]).all() for chart in charts)
        assert "nan" not in " ".join([made.headline, made.text, *(chart.title for chart in charts)])


def test_hundreds_of_labels_are_folded_in_the_chart_and_whole_in_the_table():
    data = Hypergraph([(one, one + 1) for one in range(599)], labels={"room": {one: one // 2 for one in range(600)}})
    made = report(data, "mixing", Settings(k=2))
    assert list(made.charts[0][0].y.ticks.values())[29:] == ["29", "all others"]
    assert "270 other values, with 540 people, are pooled" in made.text
    assert len(made.tables["matrix"]) == len(list(combinations(range(301), 2)))
    assert made.tables["chart"].query("a <= b")["value"].sum() == made.tables["matrix"]["groups"].sum() == 599


def test_downloads_can_be_anonymous():
    request = request_for(log({"mail": {name: f"{name}@school" for name in TEAMS["team"]}}), "people")
    assert b"Ann" not in table_download(make_report(request).tables["people"], "people", request, True).data
    request = ReportRequest(request.analysis, ViewState("contacts", "mixing"))
    for name, table in make_report(request).tables.items():
        with pytest.raises(InputError, match="who is who"):
            table_download(table, name, request, True)


def test_communities_have_the_users_names_but_not_in_an_anonymous_table():
    request = request_for(hypermod.read("example"), "mixing")
    analysis = request.analysis
    renames = Renames().with_name(analysis.dataset, analysis.results[0].communities[0], "Ann's lot")
    matrix = make_report(replace(request, renames=renames)).tables["matrix"]
    assert matrix["a"][0] == "A · Ann's lot"
    assert table_download(matrix, "matrix", request, True).data.splitlines()[1].startswith(b"A,A,")


def test_the_command_needs_no_layout_and_no_communities(run, monkeypatch, tmp_path):
    monkeypatch.delattr(analysis_module, "place")
    by_community = run("mixing", "simulated-school", "--by", "community", "--json")
    assert by_community["tables"]["matrix"][0]["a"] == "A"
    monkeypatch.delattr(communities, "detect")
    whole = run("mixing", "simulated-school", "--json")["tables"]
    days = [
        run("mixing", "simulated-school", *flags, "--json")["tables"]
        for flags in (("--to", "day 1"), ("--from", "day 2"))
    ]
    seconds = [sum(cell["seconds"] for cell in tables["matrix"]) for tables in (whole, *days)]
    assert seconds[0] == seconds[1] + seconds[2] > seconds[1] > 0
    assert "A tick counts 5 s" in run(
        "mixing", "simulated-school", "--tick", 5, "--anonymise", "-o", tmp_path / "all.xlsx"
    )
    sheets = pd.read_excel(tmp_path / "all.xlsx", sheet_name=None, engine="openpyxl")
    assert list(sheets) == ["matrix", "sizes", "durations", "people"]
    assert sheets["people"]["node"].tolist() == [f"p{number + 1}" for number in range(len(whole["people"]))]
    assert "--tick must be" in run("mixing", "simulated-school", "--tick", 0, status=2)
    assert "no label 'age'" in run("mixing", "simulated-school", "--label", "age", status=2)


def test_the_command_on_the_primary_school(run):
    school = real(f"sociopatterns/{SCHOOLS['primary']}")
    cell = run("mixing", school, "--json")["tables"]["matrix"][1]
    assert [cell[key] for key in ("a", "b", "seconds", "contacts")] == ["1A", "1B", 34_960, 1051]
    triples = run("mixing", school, "--label", "gender", "--json")["tables"]["sizes"][1]
    assert [round(triples[key], 4) for key in ("k", "alike", "expected")] == [3, 0.4326, 0.2531]
