"""Exports follow the screen: names, the selection's outlines, and stability's shading."""

import csv
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from xml.etree import ElementTree

import networkx
import numpy as np
import pptx
import pytest
from coloraide import Color

import hypermod.analysis
from hypermod.formats.files import File
from hypermod.support.progress import silent
from hypermod_explorer.export.anonymising.step import anonymous_request
from hypermod_explorer.export.figures.dark_report import in_dark_inks
from hypermod_explorer.export.figures.files import slide_picture
from hypermod_explorer.export.figures.network import draw_network
from hypermod_explorer.export.figures.sheet import Box, Sheet
from hypermod_explorer.export.formats import FIGURE
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.writing import write
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.state.shared import Shared
from hypermod_explorer.theme import THEME
from tests.tab import Tab

OWN = "<b>$x$ & co"
STREAM = "Science, Technology, Engineering and Mathematics, the stream of the "


@pytest.fixture
def export(tmp_path):
    def make(tab, name, **options):
        write(ExportRequest(tab.here(), tab.workspace, **options), tmp_path / name)
        return tmp_path / name

    return make


def texts(path):
    return ["".join(text.itertext()) for text in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def tab_of(hypergraph):
    return Tab(Settings("file"), Shared(DatasetStore(Dataset("file", hypergraph))))


def renamed_example():
    tab = Tab(Settings("example"))
    tab.keep_bookmarks([tab.here()])
    tab.keep(renames=tab.workspace.renames.with_name(tab.analysis.dataset, "5678", OWN))
    return tab


def test_a_rename_is_in_every_export_but_an_anonymous_one(export):
    tab = renamed_example()
    name = f"B · {OWN}"
    assert {name, f"{name} (4)", "A", "A (4)"} <= set(texts(export(tab, "a.svg")))
    assert name in texts(export(tab, "steps.svg", figure="steps"))
    rows = list(csv.reader(export(tab, "a.csv").read_text("utf-8-sig").splitlines()))
    assert (rows[0], rows[5]) == (["node", "k", "component", "community", "community_name"], ["5", "3", "1", "2", name])
    assert networkx.read_graphml(export(tab, "a.graphml")).nodes["5"]["community_name"] == name
    assert "$x$" in export(tab, "a.html").read_text("utf-8")
    for suffix in (".svg", ".csv", ".graphml"):
        assert "$x$" not in export(tab, f"anonymous{suffix}", anonymise=True).read_text("utf-8")
    tab.go(no_names=True)
    assert not {name, "A"} & set(texts(export(tab, "plain.svg")))


def test_a_rename_is_saved_with_the_bookmarks(export):
    other = Tab(Settings("merge-example"))
    other.drop([File("a.hypermod", export(renamed_example(), "a.hypermod").read_bytes())])
    other.settle()
    for bookmark in (other.here(), *other.workspace.bookmarks):
        assert bookmark.renames.of(bookmark.analysis.dataset) == {frozenset("5678"): OWN}


def test_slides_are_wide_described_and_dated(export):
    deck = pptx.Presentation(export(renamed_example(), "a.pptx"))
    assert deck.slide_width / deck.slide_height == pytest.approx(16 / 9)
    for page in (deck.slide_master, *deck.slide_layouts):
        right = max(shape.left + shape.width for shape in page.placeholders)
        assert 0.9 * deck.slide_width < right <= deck.slide_width
    title, picture = deck.slides[0].shapes
    assert title.top + title.height <= picture.top
    assert f"12 people in 3 communities: A (4); B · {OWN} (4); C (4)." in picture.element.xpath(".//@descr")[0]
    assert abs(deck.core_properties.created.replace(tzinfo=UTC) - datetime.now(UTC)) < timedelta(hours=1)


def test_a_figure_cuts_no_label_short(export):
    streams = {node: STREAM + ("morning" if node < 7 else "afternoon") for node in range(1, 13)}
    tab = tab_of(hypermod.read("example", labels={"stream": streams}))
    for figure in ("communities", "labels"):
        words = " ".join(texts(export(tab, "a.svg", figure=figure)))
        assert all(stream in words for stream in streams.values()) and "…" not in words


def test_a_figure_has_the_selections_outlines_and_stabilitys_shading():
    tab = Tab(Settings("simulated-school", k=4))

    def drawn(anonymise=False):
        request = ExportRequest(tab.here(), figure="communities")
        slide = (anonymous_request(request, FIGURE) if anonymise else request).drawings()
        sheet = Sheet(500, 500, set())
        draw_network(sheet, Box(0, 0, 500, 500), slide.scene, slide.styles()[0])
        return {one.get_gid(): one for one in sheet.figure.axes[-1].collections}

    part = tab.analysis.results[0].component
    plain = drawn()["people"].get_facecolors()
    tab.go(selection=part.nodes[:1])
    assert len(drawn()["outlines"].get_paths()) == sum(part.nodes[0] in group for group in part.groups())

    tab.go(selection=(), view="chance", tab="stability", samples=6)
    shares = hypermod.analysis.stability(tab.analysis.results[0], 6).set_index("node")["stability"]
    faded = (drawn()["people"].get_facecolors() != plain).any(axis=1)
    assert faded.any() and faded.tolist() == (shares[list(part.nodes)] < 1).tolist()
    places = [
        one["people"].get_offsets()[(one["people"].get_facecolors()[:, None] != plain).any(axis=2).all(axis=1)]
        for one in (drawn(), drawn(True))
    ]
    np.testing.assert_allclose(*(np.sort(one, axis=0) for one in places))


@pytest.mark.parametrize(("view", "name"), [("compare", "labels"), ("contacts", "mixing")])
def test_a_chart_can_be_read_in_the_dark_theme(view, name):
    tab = Tab()
    slide = ExportRequest(tab.here()).slide(
        replace(tab.here(), view_state=replace(tab.view_state, view=view, tab=name))
    )
    assert THEME.dark.paper in slide_picture(slide, "svg", 650, [], silent, dark=True).decode()
    chart = in_dark_inks(slide.report).charts[0][0]
    assert chart.texts
    for text in chart.texts:
        cell = min(chart.shapes, key=lambda shape: np.abs(np.mean(shape.points, axis=0) - text[:2]).sum())
        fill = Color(THEME.dark.paper).mix(cell.colour, cell.alpha, space="srgb")
        assert fill.contrast(text.colour) > 3
