"""The real scripts in a browser and the real Matplotlib code draw the same scene, and what they drew is compared."""

import re
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from matplotlib.colors import to_hex, to_rgba_array
from numpy.testing import assert_allclose

from hypermod import Hypergraph
from hypermod_explorer.export.figures.legends import legend_of
from hypermod_explorer.export.figures.network import draw_network
from hypermod_explorer.export.figures.sheet import POINTS, Box, Sheet
from hypermod_explorer.export.films.still import film_sheet
from hypermod_explorer.export.pages.run import write_webpage
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.slide import slide_of
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.scene.steps.captions import decimals
from hypermod_explorer.state.shared import Shared
from tests.screen import Screen
from tests.tab import Tab

SOURCES = """({
    box: [plot.inner_width, plot.inner_height],
    limits: [plot.x_range.start, plot.x_range.end, plot.y_range.start, plot.y_range.end],
    ...Object.fromEntries(plot.renderers.map(({name, data_source: {data}}) =>
        [name, Object.fromEntries(Object.entries(data).map(([column, values]) => [column, Array.from(values)]))])),
})"""
LEGEND = """entries => entries.map(entry => [
    Array.from(entry.childNodes, part => part.textContent).filter(Boolean),
    entry.querySelector("i")?.style.background ?? null,
])"""
BARS = "bars => bars.map(bar => [parseFloat(bar.style.height), getComputedStyle(bar).getPropertyValue('--phase')])"


def cliques(count, size, name):
    """Separate components, with a label that has more and longer values than a legend lists."""
    people = [[name(part * size + one) for one in range(size)] for part in range(count)]
    rooms = {node: f"the room numbered {place % 17}" for place, node in enumerate(np.ravel(people).tolist())}
    return Hypergraph([pair for part in people for pair in combinations(part, 2)], labels={"room": rooms})


SCENES = {
    "outlines": (Settings("example"), None, 0, (1280, 720)),
    "one selected, on a large screen": (Settings("example"), None, 1, (2400, 1400)),
    "three selected": (Settings("example"), None, 3, (600, 700)),
    "a school": (Settings("simulated-school"), None, 0, (1280, 720)),
    "a school, one selected": (Settings("simulated-school", k=2), None, 1, (1280, 720)),
    "long names": (Settings("file", component=ALL), cliques(4, 6, "somebody called {}".format), 0, (1280, 720)),
    "tiny nodes": (Settings("file", component=ALL), cliques(60, 5, str), 2, (700, 420)),
}


@pytest.fixture
def exported(browser, tmp_path):
    """Opens a tab's exported web page, which must make no request."""
    screens = []

    def open_page(tab, size=(1280, 720)):
        write_webpage(ExportRequest(tab.here(), tab.workspace), tmp_path / "page.html")
        screens.append(Screen(browser, (tmp_path / "page.html").as_uri(), size, reduced_motion="reduce"))
        return screens[-1].open()

    yield open_page
    for screen in screens:
        screen.page.close()
        assert screen.faults == []


def settled(screen):
    """Return what the left plot holds, once it has taken its size. That changes as the step's banner comes and goes."""
    fits = """Math.abs(
        plot.inner_height * (plot.x_range.end - plot.x_range.start) / (plot.y_range.end - plot.y_range.start)
        - plot.inner_width) < 1"""
    for _ in range(200):
        screen.page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
        if screen.evaluate(fits):
            return screen.evaluate(SOURCES)
    raise AssertionError("The plot keeps another shape than its ranges have")


def channels(packed):
    return np.array(packed, dtype=">u4").view(np.uint8).reshape(-1, 4) / 255


def assert_same_ink(drawn, packed):
    assert_allclose(np.reshape(drawn, (-1, 4)), channels(packed), atol=1 / 255)


def assert_same_drawing(shown, scene, style):
    sheet = Sheet(*shown["box"], set())
    draw_network(sheet, Box(0, 0, *shown["box"]), scene, style, names=False)  # test_names.py compares their places
    axes = sheet.figure.axes[-1]
    drawn = {collection.get_gid(): collection for collection in axes.collections}
    assert_allclose([*axes.get_xlim(), *axes.get_ylim()], shown["limits"], atol=0.01)

    people, nodes = drawn["people"], shown["nodes"]
    assert_allclose(people.get_offsets(), np.transpose([nodes["x"], nodes["y"]]), atol=0.001)
    assert_allclose(np.sqrt(people.get_sizes()[0]) / POINTS, nodes["size"], atol=0.02)
    assert_allclose(np.divide(people.get_linewidths(), POINTS), nodes["width"], atol=0.01)
    assert_same_ink(people.get_facecolors(), nodes["fill"])
    assert_same_ink(people.get_edgecolors(), nodes["line"])

    links = shown["links"]
    ends = np.transpose([links[column] for column in ("x0", "y0", "x1", "y1")])
    assert_allclose(np.reshape(drawn["links"].get_segments(), (-1, 4)), ends, atol=0.001)
    assert_allclose(np.divide(drawn["links"].get_linewidths(), POINTS), links["width"], atol=0.01)
    assert_same_ink(drawn["links"].get_colors(), links["colour"])
    assert len(drawn["spokes"].get_segments() if "spokes" in drawn else []) == len(shown["spokes"]["x0"])

    assert ("outlines" in drawn) == bool(shown["outlines"]["xs"])
    if "outlines" in drawn:
        assert_same_ink(drawn["outlines"].get_facecolors(), shown["outlines"]["fill"])
        assert_same_ink(drawn["outlines"].get_edgecolors(), shown["outlines"]["line"])

    texts = {column: shown["names"][column] + shown["captions"][column] for column in shown["names"]}
    heights = np.array([float(size.removesuffix("px")) for size in texts["size"]])
    assert [text.get_text() for text in axes.texts] == texts["text"]
    assert_same_ink(to_rgba_array([text.get_color() for text in axes.texts]), texts["colour"])
    assert_allclose([text.get_fontsize() / POINTS for text in axes.texts], heights, atol=0.02)
    pixel = (shown["limits"][1] - shown["limits"][0]) / shown["box"][0]
    middles = np.array([text.get_position()[1] for text in axes.texts]) + 0.35 * heights * pixel
    middles[len(shown["names"]["text"]) :] += heights[len(shown["names"]["text"]) :] / 2 * pixel  # captions hang
    assert_allclose([text.get_position()[0] for text in axes.texts], texts["x"], atol=1.5 * pixel)
    assert_allclose(middles, texts["y"], atol=1.5 * pixel)


def assert_same_legend(screen, panel, style):
    shown = screen.page.locator(f"{panel} .entry").evaluate_all(LEGEND)
    for (words, background), (text, colour) in zip(shown, legend_of(style), strict=True):
        assert text.startswith(words[0]) and words[-1] in text
        assert colour == (background and to_hex([int(part) / 255 for part in re.findall(r"\d+", background)]))


@pytest.mark.parametrize("name", SCENES)
def test_a_figure_has_what_the_screen_has(name, exported):
    settings, hypergraph, selected, size = SCENES[name]
    tab = Tab(settings, Shared(DatasetStore(Dataset("file", hypergraph))) if hypergraph else None)
    scene = scene_of(tab.analysis)
    selection = tuple(scene.setting["ids"][:selected])
    tab.go(step=0, selection=selection)
    screen = exported(tab, size)
    slide = slide_of(tab.here(), lambda *_: None)
    for frame in range(min(len(scene.frames), 5)):
        style = replace(slide, frame=frame).styles()[0]
        assert_same_drawing(settled(screen), scene, style)
        assert_same_legend(screen, ".communities", style)
        screen.page.keyboard.press("ArrowRight")
    settled(screen)
    for style in slide.styles()[1:]:
        assert_same_drawing(screen.evaluate(SOURCES, "right"), scene, style)
        assert_same_legend(screen, ".labels", style)


@pytest.mark.parametrize("resolution", [1.0, 4.0])
def test_a_film_has_the_screens_timeline_and_numbers_are_rounded_alike(exported, resolution):
    tab = Tab(Settings("example", resolution=resolution))
    page = exported(tab).page
    heights, colours = zip(*page.locator(".slot i").evaluate_all(BARS), strict=True)
    sheet, _ = film_sheet(slide_of(tab.here(), lambda *_: None), set(), lambda *_: None)
    bars = sheet.figure.axes[0].patches[-len(heights) - 1 : -1]
    assert [to_hex(bar.get_edgecolor() if bar.get_hatch() else bar.get_facecolor()) for bar in bars] == list(colours)
    assert_allclose([100 * bar.get_height() / bars[-1].get_height() for bar in bars], heights, atol=0.01)

    values = [*(np.arange(-64, 65) / 64).tolist(), -1e-9, 1.005, 1234.5, *np.random.default_rng(0).normal(size=50)]
    script = "async values => { const {decimals} = await import('hypermod/core/dom.js'); return values.map(%s) }"
    for places in (2, 3, 4):
        assert page.evaluate(script % f"value => decimals(value, {places})", values) == [
            decimals(value, places) for value in values
        ]
