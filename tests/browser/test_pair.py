import re

import numpy as np
from playwright.sync_api import expect

from tests.screen import Screen

RANGES = "[plot.x_range.start, plot.x_range.end]"


def test_two_results_share_their_zoom_and_selection_in_the_app_and_offline(tab, browser, tmp_path):
    screen = tab("view=compare&tab=pair")
    page = screen.page
    screen.press("Pin this result")
    screen.shows(".pair h2", "Pinned")
    page.locator('button[value^="4"]').click()
    screen.shows(".pair h2", re.compile(r"k = 4.* k = 3.*: ARI"))
    screen.press("Apart beside mixing")
    screen.shows(".pair[aria-busy=false] h2", "The mixing time")
    heading = page.locator(".pair h2").text_content()
    page.reload()
    screen.shows(".pair[aria-busy=false] h2", heading)
    assert screen.column("nodes", "x", "pinned") == screen.column("nodes", "x", "shown")
    assert len(screen.column("links", "x0", "pinned")) != len(screen.column("links", "x0", "shown"))

    chip = page.get_by_role("button", name="changed company")
    changed = int(chip.text_content().split()[0])
    chip.click()
    expect(page).to_have_url(re.compile("selection="))
    selected = "plot.renderers.find(r => r.name == 'nodes').data_source.selected.indices.length"
    assert [screen.evaluate(selected, side) for side in ("pinned", "shown")] == [changed, changed]
    before = screen.evaluate(RANGES, "shown")
    page.locator(".pair .canvas").first.hover()
    page.mouse.wheel(0, -400)
    page.wait_for_timeout(500)
    assert np.ptp(screen.evaluate(RANGES, "shown")) < np.ptp(before)
    assert not screen.access_faults()
    screen.look("side-by-side")

    offline = Screen(browser, screen.export("HTML", tmp_path).as_uri(), offline=True).open()
    offline.shows(".pair h2", heading)
    offline.shows(".tools .chip", f"{changed} people")
    offline.press("List them")
    offline.page.locator(".listing button").first.click()
    offline.shows(".tools .chip", "Selected:")
    assert not offline.faults
    page.keyboard.press("p")
    expect(page.locator(".present img")).to_have_attribute("alt", re.compile(re.escape(heading)))
