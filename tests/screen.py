"""The explorer's page as a user meets it, with a look at what its drawings hold."""

import io
import os
from collections import Counter
from pathlib import Path

import numpy as np
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

PATIENCE = int(os.environ.get("HYPERMOD_TEST_PATIENCE", 90_000))
expect.set_options(timeout=PATIENCE)  # the first page may have to compile the engine

_PLOT = """[...Bokeh.documents[0].all_models].filter(model => model.part_names?.includes(side))
    .map(model => model.parts[model.part_names.indexOf(side)])[0]
    ?? Bokeh.documents[0].roots()[Number(side == "right")]"""  # in the app, or else in the exported page
_FOCUSED = """() => {
    let focused = document.activeElement
    while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
    return focused.getAttribute("aria-label") ?? focused.textContent
}"""
_ON_CHART = """([chart, x, y]) => {
    const view = [...Bokeh.index.all_views()].filter(one => one.model.type == "Figure")[chart]
    const {left, top} = view.el.getBoundingClientRect()
    return [left + view.frame.x_scale.compute(x), top + view.frame.y_scale.compute(y)]
}"""


class Screen:
    def __init__(self, browser, url, size=(1280, 720), **settings):
        self.url, self.faults = url, []
        self.page = page = browser.new_page(viewport={"width": size[0], "height": size[1]}, **settings)
        page.set_default_timeout(PATIENCE)
        page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on(
            "request",
            lambda request: request.url.startswith((url, "blob:", "data:")) or self.faults.append(request.url),
        )

    def open(self, query=""):
        self.page.goto(f"{self.url}?{query}".rstrip("?"))
        expect(self.page.locator(".head h2, .report h2").first).to_be_visible()
        self.page.wait_for_function("Bokeh.documents[0].is_idle")
        if self.url.startswith("http"):
            self.page.locator(".opener").wait_for(state="attached")  # it takes drops, and is the last to be drawn
        return self

    def shows(self, selector, text):
        expect(self.page.locator(selector)).to_contain_text(text)

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def tab_to(self, name, press=True, backwards=False):
        """Reach a control with the Tab key alone, and press Enter on it."""
        for _ in range(60):
            self.page.keyboard.press("Shift+Tab" if backwards else "Tab")
            if self.page.evaluate(_FOCUSED) == name:
                return self.page.keyboard.press("Enter") if press else None
        raise AssertionError(f"The Tab key does not reach {name!r}")

    def fits(self, *selectors):
        """Whether they show all that they hold."""
        return all(
            self.page.locator(one).evaluate("one => one.scrollHeight <= one.clientHeight + 1") for one in selectors
        )

    def access_faults(self):
        options = {"resultTypes": ["violations"], "preload": False}  # or it fetches every style sheet again
        found = Axe().run(self.page, options=options).response["violations"]
        return [
            (one["id"], node["html"][:120])
            for one in found
            for node in one["nodes"]
            if one["impact"] in ("serious", "critical")
        ]

    def look(self, name):
        """A screenshot, if HYPERMOD_SCREENSHOTS names a folder for them."""
        if folder := os.environ.get("HYPERMOD_SCREENSHOTS"):
            self.page.wait_for_timeout(900)
            self.page.screenshot(path=Path(folder, f"{name}.png"))

    def report(self, tab, words):
        self.press(tab)
        self.shows(".report[aria-busy=false] h2", words)
        self.look(tab.strip("?").lower().replace(" ", "-"))

    def click_chart(self, x, y, chart=0):
        """At a point of a chart's own axes."""
        self.page.wait_for_timeout(700)
        self.page.mouse.click(*self.page.evaluate(_ON_CHART, [chart, x, y]))

    def export(self, button, folder):
        self.press("Export")
        with self.page.expect_download() as download:
            self.page.get_by_role("dialog").get_by_role("button", name=button).click()
        download.value.save_as(path := folder / download.value.suggested_filename)
        return path

    def pick_k(self, k):
        self.page.locator(f'button[value^="{k}"]').click()
        self.shows(".subject", f"groups of {k}")

    def pick(self, field, option):
        select = self.page.get_by_role("combobox", name=field, exact=True)
        select.select_option(label=select.locator("option", has_text=option).first.text_content())

    def evaluate(self, expression, side="left"):
        return self.page.evaluate(f"side => {{ const plot = {_PLOT}; return {expression} }}", side)

    def column(self, renderer, name, side="left"):
        return self.evaluate(
            f"Array.from(plot.renderers.find(r => r.name == '{renderer}').data_source.data.{name})", side
        )

    def pixels_of_nodes(self, side="left"):
        """Where each node is on the screen."""
        box = self.page.locator(".canvas").nth(int(side == "right")).bounding_box()
        left, right, bottom, top = self.evaluate(
            "[plot.x_range.start, plot.x_range.end, plot.y_range.start, plot.y_range.end]", side
        )
        x, y = (np.array(self.column("nodes", axis, side)) for axis in "xy")
        return np.column_stack(
            (
                box["x"] + (x - left) / (right - left) * box["width"],
                box["y"] + (top - y) / (top - bottom) * box["height"],
            )
        )

    def painted(self, side="left"):
        """How many nodes have each colour, largest first, read from a screenshot without the names."""
        self.page.locator(".names").evaluate_all(
            "layers => layers.forEach(layer => (layer.style.visibility = 'hidden'))"
        )
        self.page.wait_for_timeout(800)
        picture = Image.open(io.BytesIO(self.page.screenshot()))
        self.page.locator(".names").evaluate_all("layers => layers.forEach(layer => (layer.style.visibility = ''))")
        return [
            count
            for _, count in Counter(
                picture.getpixel((int(x), int(y))) for x, y in self.pixels_of_nodes(side)
            ).most_common()
        ]

    def drop(self, *paths):
        files = [[path.name, list(path.read_bytes())] for path in paths]
        self.page.evaluate(
            """files => {
                const dataTransfer = new DataTransfer()
                for (const [name, bytes] of files) dataTransfer.items.add(new File([new Uint8Array(bytes)], name))
                document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}))
            }""",
            files,
        )
