"""The periods in their report, their command, the slice's chart, the day and the saved file."""

import io
import json
import zipfile
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import hypermod
from hypermod import InputError
from hypermod.data.clock import DAY, HOUR
from hypermod.formats.files import File
from hypermod.support.progress import silent
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved import MANIFEST
from hypermod_explorer.export.saved.reading import read_workspace
from hypermod_explorer.export.writing import write
from hypermod_explorer.model import periods
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import DatasetStore
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import report_of
from hypermod_explorer.scene.day.day import day_view
from hypermod_explorer.ui.reporting import act
from tests.tab import Tab

LUNCH = (12 * HOUR, 13 * HOUR)


@pytest.fixture
def tab():
    tab = Tab(Settings(during="mixing"))
    tab.keep(renames=tab.workspace.renames.with_period_name("simulated-school", LUNCH, " lunch <b> "))
    tab.go(view="contacts", tab="periods")
    return tab


def report_in(tab):
    return report_of(ReportRequest(tab.analysis, tab.view_state, renames=tab.workspace.renames))


def saved(tab, path, anonymise=False):
    write(ExportRequest(tab.here(), tab.workspace, anonymise=anonymise), path)
    return path


def test_the_command_gives_the_engines_table_and_states_the_finding(run):
    answer = run("periods", "simulated-school", "--json")
    expected = hypermod.analysis.periods(hypermod.read("simulated-school"))
    pd.testing.assert_frame_equal(pd.DataFrame(answer["tables"]["periods"]), expected, check_dtype=False)
    lengths = expected["end"] - expected["start"]
    share = lengths[expected["kind"] == "mixing"].sum() / lengths.sum()
    assert answer["headline"].startswith(f"Communities mix in 4 periods: {share:.0%} of the recorded time holds ")


def test_the_command_lists_only_the_periods_that_the_slice_reaches(run):
    rows = run("periods", "simulated-school", "--during", "mixing", "--from", "11:00", "--json")["tables"]["timetable"]
    assert [(row["from"], row["to"]) for row in rows] == [(f"day {n} 12:00", f"day {n} 13:00") for n in (1, 2)]


def test_a_flat_day_says_that_it_has_no_periods(run, write):
    pairs = [(1, 2), (2, 3), (1, 3), (4, 5), (5, 6), (4, 6)]
    rows = [(time, *pairs[(time // 20 + turn) % 6]) for time in range(0, 4 * HOUR, 20) for turn in (0, 3)]
    rows += [(time, 3, 4) for time in range(0, 4 * HOUR, 300)]
    log = write([("time", "i", "j"), *sorted(rows)])
    answer = run("periods", log, "--json")
    assert answer["headline"].startswith("No periods stand out") and answer["tables"]["periods"] == []
    assert "No periods stand out" in run("detect", log, "--during", "mixing", status=2)
    assert "has no times" in run("periods", "example", status=2)


def test_a_click_slices_to_a_period_and_opens_the_slice(tab):
    tab.slicing = False
    act(tab, next(row for row in report_in(tab).listings[0].rows if "lunch <b>" in row.cells).action)
    times = tab.settle().analysis.sliced.times
    assert LUNCH[0] <= times.min() and times.max() < LUNCH[1]
    assert tab.slicing and not tab.settings.during


def test_a_new_name_reaches_a_report_that_was_cached(tab):
    assert [text.text for text in report_in(tab).charts[0][0].texts] == ["lunch <b>"]
    tab.keep(renames=tab.workspace.renames.with_period_name("simulated-school", LUNCH, ""))
    assert "name" not in report_in(tab).tables["periods"]
    with pytest.raises(InputError, match="period's name can have 60"):
        tab.workspace.renames.with_period_name("simulated-school", LUNCH, "x" * 61)


def test_the_day_has_the_periods_of_its_slice_over_their_own_bins(tab):
    tab.choose(during="", start="day 1 11:00", end="day 2 10:10")
    view = day_view(tab.settle().analysis, ViewState("contacts", "day"), silent, tab.workspace.renames)
    assert [band.title for band in view.periods] == ["Apart", "Mixing: lunch <b>", "Apart", "Apart", "Mixing"]
    assert view.period_at(DAY + 10 * HOUR).kind == "mixing"
    timeline = view.day.timeline
    middles = (timeline.places + 0.5) / timeline.length
    for band in view.periods:
        under = timeline.starts[(band.left < middles) & (middles < band.right)]
        assert np.array_equal(under, timeline.starts[(band.start <= timeline.starts) & (timeline.starts < band.end)])


@pytest.mark.parametrize("anonymise", [False, True])
def test_a_saved_file_keeps_the_periods_their_names_and_the_slice(tab, tmp_path, monkeypatch, anonymise):
    path = saved(tab, tmp_path / "work.hypermod", anonymise)
    monkeypatch.setattr(periods, "_find", None)  # the file's own periods must be used
    opening = read_workspace(File(path.name, path.read_bytes()), DatasetStore(), silent).opening
    assert opening.analysis.settings.during == "mixing"
    assert opening.analysis.sliced.edge_counts == tab.analysis.sliced.edge_counts
    assert periods.periods_of(opening.analysis.dataset) == periods.periods_of(tab.analysis.dataset)
    assert opening.renames.period_names(opening.analysis.dataset) == {LUNCH: "lunch <b>"}


def test_a_saved_name_is_exported(tab, tmp_path, run):
    path = saved(tab, tmp_path / "work.hypermod")
    run("periods", path, "-o", tmp_path / "periods.csv")
    assert pd.read_csv(tmp_path / "periods.csv").dropna()["start"].tolist() == [LUNCH[0]]
    run("export", path, "--figure", "periods", "-o", tmp_path / "periods.svg")
    figure = (tmp_path / "periods.svg").read_text("utf-8")
    assert "lunch &lt;b&gt;" in figure and "Communities mix in 4 periods" in figure


@pytest.mark.parametrize("change", [{"end": 0}, {"crossing_ticks": 10**9}, {"ticks": 0}, {"kind": "lunch"}])
def test_damaged_periods_are_refused(tab, tmp_path, change):
    damaged = io.BytesIO()
    with zipfile.ZipFile(saved(tab, tmp_path / "work.hypermod")) as old, zipfile.ZipFile(damaged, "w") as new:
        manifest = json.loads(old.read(MANIFEST))
        manifest["periods"]["simulated-school"][0] |= change
        for name in old.namelist():
            new.writestr(name, json.dumps(manifest) if name == MANIFEST else old.read(name))
    with pytest.raises(InputError, match="is damaged"):
        read_workspace(File("work.hypermod", damaged.getvalue()), DatasetStore(), silent)


def test_names_of_periods_and_of_communities_are_kept_side_by_side(tab):
    renames = tab.workspace.renames
    both = replace(renames, periods_by_origin={}).with_name_at("simulated-school", ["1"], "Oak") | renames
    assert both.period_names(tab.analysis.dataset) and both.of(tab.analysis.dataset)
    assert not tab.workspace.is_empty
