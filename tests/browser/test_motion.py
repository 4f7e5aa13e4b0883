"""Each step's motion in a real browser, mostly in the offline page, which plays it with no server."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from playwright.sync_api import expect

from hypermod_explorer.export.figures.network import NetworkDrawing
from hypermod_explorer.export.figures.sheet import POINTS, Box, Sheet
from hypermod_explorer.export.films.stage import draw_pose
from hypermod_explorer.export.pages.run import write_webpage
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.scene.steps.frame_style import community_style, style_during
from hypermod_explorer.scene.steps.keyframes import duration_of, pose_at
from tests.screen import Screen
from tests.tab import Tab

# Keeps the page's theatre as `window.theatre` from the next step on, so that a test can stop a motion at any time.
CATCH_THEATRE = """async () => {
    const {Theatre} = await import("hypermod/theatre/theatre.js")
    const {showFrame} = Theatre.prototype
    Theatre.prototype.showFrame = function (...given) {
        window.theatre = this
        showFrame.apply(this, given)
    }
}"""
# What the page shows every 150 ms of each step's motion, and then at rest.
EVERY_PICTURE = """async () => {
    const {durationOf} = await import("hypermod/theatre/pose.js")
    const panel = document.querySelector(".communities")
    const all = (selector) => Array.from(panel.querySelectorAll(selector))
    const read = () => ({
        heading: panel.querySelector("h2").textContent,
        legend: all(".entry").map((entry) => [entry.innerText, entry.querySelector("i").style.background]),
        names: all(".names b").map((name) => name.textContent),
        hasKey: all(".ring-key").length > 0,
        verdict: document.querySelector(".step-verdict").textContent,
        fills: Array.from(theatre.drawings.drawings[0].sources.nodes.data.fill),
        rings: Array.from(theatre.drawings.drawings[0].sources.nodes.data.width).filter((width) => width > 1).length,
    })
    const namesWritten = () => new Promise(requestAnimationFrame) // they change as a motion starts and ends
    const steps = []
    for (const [index, {motion}] of theatre.scene.frames.entries()) {
        theatre.player.stand(index)
        theatre.showFrame(index, false)
        const pictures = []
        for (let ms = 0; ms < durationOf(motion); ms += 150) {
            theatre.motion.seek(ms)
            if (!ms) await namesWritten()
            pictures.push(read())
        }
        theatre.motion.finish()
        await namesWritten()
        steps.push([...pictures, read()])
    }
    return steps
}"""


@pytest.fixture(scope="module")
def page_of(browser, tmp_path_factory):
    """Open the merge example's offline page at its start. Return the screen and the scene."""
    tab = Tab(Settings("merge-example"))
    path = tmp_path_factory.mktemp("motion") / "run.html"
    write_webpage(ExportRequest(tab.here(), tab.workspace), path)
    screens = []

    def open_page(**settings):
        screens.append(Screen(browser, path.as_uri(), **settings).open())
        screens[-1].page.evaluate(CATCH_THEATRE)
        screens[-1].page.keyboard.press("Home")
        return screens[-1], scene_of(tab.analysis)

    yield open_page
    for screen in screens:
        screen.page.close()
        assert screen.faults == []


@pytest.fixture(scope="module")
def offline(page_of):
    return page_of()


def rgba(packed):
    return np.array(packed, dtype=">u4").view(np.uint8).reshape(-1, 4).astype(int)


def assert_all_agree(picture):
    """The heading counts the legend's communities, and each has as many dots as the legend says, in its colour."""
    dots = rgba(picture["fills"])[:, :3]
    communities = 0
    for words, background in picture["legend"]:
        size = int(re.search(r"\d+", words)[0])
        communities += size if "alone" in words else 1
        colour = np.array(re.findall(r"\d+", background), dtype=int)
        dimmed = colour + (255 - colour) * 0.8
        assert ((dots == colour).all(axis=1) | (abs(dots - dimmed) <= 1).all(axis=1)).sum() == size
    assert int(picture["heading"].split()[0]) == communities
    assert set(picture["names"]) <= {words.split()[0] for words, _ in picture["legend"]}
    assert picture["hasKey"] == (picture["rings"] > 0)


def test_in_every_picture_the_heading_legend_names_and_colours_agree(offline):
    screen, scene = offline
    steps = screen.page.evaluate(EVERY_PICTURE)
    assert sum(map(len, steps)) > 200
    assert sorted(steps[-1][-1]["names"]) == ["A", "B", "C"]
    for frame, pictures in zip(scene.frames, steps, strict=True):
        for picture in pictures:
            assert_all_agree(picture)
        first, last = pictures[0], pictures[-1]
        if frame.motion:
            assert (first["verdict"], last["verdict"]) == ("Trial", "✕ Rejected" if frame.rejected else "✓ Kept")
            assert (first["legend"] == last["legend"]) == frame.rejected
        if frame.rejected and frame.phase == "merge":
            assert all(picture["legend"] == first["legend"] for picture in pictures)
        if frame.rejected and frame.phase == "bisection":
            assert any(picture["legend"] != first["legend"] for picture in pictures)


def test_a_film_puts_everything_where_the_screen_does(offline):
    screen, scene = offline
    screen.page.keyboard.press("Home")
    screen.page.wait_for_timeout(500)  # for the banner to take its room
    size = screen.evaluate("[plot.inner_width, plot.inner_height]")
    kinds = {(frame.phase, frame.rejected): index for index, frame in enumerate(scene.frames) if frame.motion}
    for index in kinds.values():
        motion = scene.frames[index].motion
        for ms in np.array([0.12, 0.37, 0.71]) * duration_of(motion):
            screen.page.evaluate(f"theatre.player.seek({index}), theatre.motion.seek({ms})")
            pose = pose_at(motion, ms)
            style = style_during(community_style(scene, index), pose.clip, pose.made)
            drawing = NetworkDrawing(Sheet(*size, set()), Box(0, 0, *size), scene, style)
            draw_pose(drawing, pose)
            people = drawing.axes.collections[-1]
            shown = screen.page.evaluate(
                """Object.fromEntries(Object.entries(theatre.drawings.drawings[0].sources.nodes.data)
                    .map(([name, values]) => [name, Array.from(values)]))"""
            )
            assert_allclose(people.get_offsets(), np.transpose([shown["x"], shown["y"]]), atol=0.01)
            assert_allclose(np.sqrt(people.get_sizes()) / POINTS, shown["size"], atol=0.05)
            assert_allclose(255 * people.get_facecolors(), rgba(shown["fill"]), atol=1)
            assert_allclose(255 * people.get_edgecolors(), rgba(shown["line"]), atol=1)
            written = [text.get_text() for text in drawing.axes.texts[len(scene.positions) :]]
            assert written == screen.column("stage labels", "text")


def test_pausing_holds_a_motion_and_stepping_leaves_it_at_once(offline):
    screen, scene = offline
    page = screen.page
    page.keyboard.press("Home")
    page.keyboard.press(" ")
    page.wait_for_function("theatre.drawings.drawings[0].pose?.veil > 0")
    page.keyboard.press(" ")
    held = screen.column("nodes", "x")
    page.wait_for_timeout(300)
    assert screen.column("nodes", "x") == held != scene.setting["x"]
    page.keyboard.press("ArrowRight")
    assert screen.column("nodes", "x") == scene.setting["x"]
    assert screen.column("stage labels", "text") == []
    page.keyboard.press("r")
    assert page.evaluate("theatre.motion.isUnderWay")
    page.keyboard.press("End")


def test_with_reduced_motion_nobody_moves_and_the_verdict_is_still_shown(page_of):
    screen, scene = page_of(reduced_motion="reduce")
    screen.page.get_by_label("Speed").select_option("4")
    screen.press("Play")
    screen.shows(".step-name", "Bisection")
    assert screen.column("nodes", "x") == scene.setting["x"]
    assert not screen.page.evaluate("theatre.motion.isUnderWay")
    screen.shows(".step-verdict", "Rejected")
    expect(screen.page.get_by_role("button", name="Watch")).to_be_hidden()


def test_a_run_that_keeps_no_merge_links_to_one_that_does(tab):
    screen = tab("data=example")
    expect(screen.page.locator(".merge-note")).to_be_hidden()
    screen.page.keyboard.press("Home")
    screen.page.keyboard.press("End")
    expect(screen.page.get_by_text("No merge was kept")).to_be_visible()
    screen.press("See a run that keeps one")
    screen.shows(".subject", "Example with a merge")
    screen.shows(".step-banner", "Merging✓ Kept")
    screen.page.keyboard.press("End")
    expect(screen.page.locator(".merge-note")).to_be_hidden()
