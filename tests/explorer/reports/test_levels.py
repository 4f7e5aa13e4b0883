"""The Levels report, and everything else at every level."""

from dataclasses import replace
from urllib.parse import parse_qs

import numpy as np
import pytest

import hypermod
from hypermod import Hypergraph
from hypermod.datasets.generators import planted
from hypermod.formats.files import File
from hypermod.support.progress import silent
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved.reading import read_workspace
from hypermod_explorer.export.writing import download_of
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.reports.cards import card_of
from hypermod_explorer.reports.chart import Choose, Select
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import make_report
from hypermod_explorer.scene.levels import labels_alike
from hypermod_explorer.scene.names import community_names
from hypermod_explorer.scene.scene import run_of
from hypermod_explorer.state.trail import go_inside
from hypermod_explorer.ui.reporting import act
from tests.tab import Tab

SCHOOL = hypermod.read("simulated-school")
FITTED = Settings().changed(k="all", resolution="auto")


@pytest.fixture(scope="module")
def with_years():
    classes = SCHOOL.labels["class"]
    labels = {
        "shoe": {node: "ab"[place % 2] for place, node in enumerate(SCHOOL.nodes)},
        "class": classes,
        "year": {node: value[0] for node, value in classes.items()},
    }
    return Dataset("school", hypermod.hypergraph.amended(SCHOOL, labels))


def report_on(analysis, tab, **view):
    return make_report(ReportRequest(analysis, ViewState(tab=tab, **view)))


def test_the_table_and_the_icicle_hold_the_levels_of_the_fit(with_years):
    levels = hypermod.detect(SCHOOL.components()[0], resolution="auto").levels
    report = report_on(analyse(with_years, Settings(), silent), "levels")
    assert "4 (like year), 8 (like class)" in report.headline
    table = report.tables["levels"]
    assert list(table.columns) == ["node", *(f"level_{place + 1}" for place in range(len(levels)))]
    for place, level in enumerate(levels):
        expected = set(map(frozenset, level.communities))
        assert {frozenset(nodes) for _, nodes in table.groupby(f"level_{place + 1}")["node"]} == expected
    blocks = [shape for shape in report.charts[0][0].shapes if isinstance(shape.action, Select)]
    assert {frozenset(one.action.people) for one in blocks} == {frozenset(c) for one in levels for c in one.communities}
    for block in blocks:
        (_, top), (_, bottom) = block.points[1:3]
        middle = (top + bottom) / 2
        beside = [other for other in blocks if other.points[1][1] < middle < other.points[2][1]]
        assert all(set(block.action.people) & set(other.action.people) for other in beside)


def test_a_heading_shows_its_level_with_the_letters_of_the_table():
    tab = Tab()
    report = report_on(tab.analysis, "levels")
    headings = [shape.action for shape in report.charts[0][0].shapes if isinstance(shape.action, Choose)]
    for place, heading in enumerate(headings, 1):
        act(tab, heading)
        shown = tab.settle().analysis
        names = community_names(shown)
        assert [names[number].letter for number in shown.results[0].membership] == report.tables["levels"][
            f"level_{place}"
        ].tolist()


def test_the_page_opens_on_the_best_label_and_a_command_on_the_first(with_years, run, tmp_path):
    for scale, best in ((1, "class"), (2, "year")):
        analysis = analyse(with_years, replace(FITTED, scale=scale), silent)
        setting = run_of(analysis).setting
        assert setting["labels"][0]["name"] == setting["bestLabel"] == best
        assert f"with {best}" in report_on(analysis, "labels").headline
        assert "with shoe" in report_on(analysis, "labels", label="shoe").headline
    assert labels_alike(analysis.base_results[0].levels)[:3] == ["year", "class", ""]
    labels = with_years.hypergraph.labels
    rows = [f"{node},{labels['shoe'][node]},{labels['year'][node]}" for node in SCHOOL.nodes]
    (tmp_path / "labels.csv").write_text("\n".join(["id,shoe,year", *rows]))
    (tmp_path / "groups.txt").write_text("\n".join(map(" ".join, SCHOOL.uniform(3).groups())))
    assert (
        "with shoe"
        in run("compare", tmp_path / "groups.txt", "--labels", tmp_path / "labels.csv", "--json")["headline"]
    )


@pytest.mark.parametrize("scale", [1, 2, 3])
def test_everything_works_at_every_level(scale):
    tab = Tab(query=parse_qs(f"k=all&resolution=auto&scale={scale}"))
    analysis = tab.analysis
    result = analysis.results[0]
    name, members = community_names(analysis)[1], result.communities[1]
    assert result.rank == scale - 1

    assert report_on(analysis, "chance", samples=1).tables["samples"]["observed_evidence"][0] > 0
    stability = report_on(analysis, "stability", samples=1).tables["stability"]
    assert set(stability.loc[stability["community"] == 2, "node"]) == set(members)
    person = card_of(ReportRequest(analysis, ViewState(selection=(members[0],))))
    assert [name.text, f"{len(members)} people"] in [list(row.cells) for row in person.listings[0].rows]
    assert card_of(ReportRequest(analysis, ViewState(selection=tuple(members)))).headline == name.text
    methods = download_of(ExportRequest(tab.here()), ".txt").data.decode()
    assert f"one with {len(result.communities)}." in methods

    tab.keep_bookmarks([tab.here()])
    go_inside(tab, analysis.settings, name.letter)
    assert tab.settle().analysis.entered.members == set(members)
    saved = download_of(ExportRequest(tab.here(), tab.workspace), ".hypermod")
    opened = read_workspace(File("a.hypermod", saved.data), DatasetStore(), silent)
    assert opened.opening.analysis.entered == tab.analysis.entered
    assert community_names(opened.bookmarks[0].analysis) == community_names(analysis)


def test_the_levels_are_exported_as_a_figure(run, tmp_path):
    run("export", "simulated-school", "--figure", "levels", "-o", tmp_path / "levels.svg")
    assert "8 · like class" in (tmp_path / "levels.svg").read_text("utf-8")


def test_where_no_scale_stands_out_the_papers_result_stays(run, tmp_path):
    groups = planted(60, 1, 200).uniform(3).groups()
    paper = hypermod.detect(Hypergraph(groups).uniform(3).components()[0])
    path = tmp_path / "random.txt"
    path.write_text("\n".join(map(" ".join, groups)))
    tab = Tab()
    tab.drop([File(path.name, path.read_bytes())])
    tab.settle().choose(resolution="auto")
    assert tab.settle().analysis.results[0].communities == paper.communities
    assert "No scale stands out" in tab.notice.text and "The fit tried" in tab.notice.text
    assert f"Q = {paper.q:.4f}" in report_on(tab.analysis, "levels").text


def test_a_result_scored_by_pairs_says_so():
    random = np.random.default_rng(0)
    own = [30 * (course % 4) + random.choice(30, 9, replace=False) for course in range(120)]
    courses = Hypergraph([{*members.tolist(), *random.choice(120, 4).tolist()} for members in own])
    analysis = analyse(Dataset("courses", courses), FITTED, silent)
    assert analysis.results[0].scored_by == "pairs"
    assert "scored by its pairs" in run_of(analysis).frames[-1].caption
    assert "scored by its pairs" in report_on(analysis, "levels").text
    assert "counts the pairs" in download_of(ExportRequest(Bookmark(analysis)), ".txt").data.decode()
