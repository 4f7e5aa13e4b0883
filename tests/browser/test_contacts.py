"""The Contacts view and the day's player, on the simulated school."""

from urllib.parse import unquote_plus

from playwright.sync_api import expect

import hypermod
from hypermod.support.progress import silent
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.day.day import day_view
from hypermod_explorer.scene.day.instant import instant_at
from tests.screen import Screen

_INKED = """canvas => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)"""


def test_a_cell_selects_its_people_and_the_controls_change_the_matrix(tab):
    screen = tab("view=contacts")
    screen.shows(".report[aria-busy=false] h2", "of contact time is between people of the same class")
    sizes = list(hypermod.read("simulated-school").label_counts("class").values())
    screen.click_chart(1, 0)
    screen.page.wait_for_url(lambda url: url.count("selection=") == sizes[0] + sizes[1])
    screen.page.get_by_role("combobox", name="Show").select_option("contacts")
    screen.page.get_by_role("combobox", name="By").select_option("year")
    screen.shows(".report h2", "of contacts are between people of the same year")
    screen.page.get_by_role("textbox", name="Tick").fill("10")
    screen.page.keyboard.press("Enter")
    screen.shows(".report .text", "A tick counts 10 s, as you set it.")
    screen.report("How long", "On average, a meeting lasts")
    assert screen.access_faults() == []


def test_the_day_plays_and_is_kept_in_a_bookmark_a_saved_file_and_a_page(tab, browser, tmp_path):
    school = hypermod.read("simulated-school")
    analysis = analyse(Dataset("school", school), Settings(), silent)
    view = day_view(analysis, ViewState("contacts", "day", at="day 2 10:15"), silent)
    screen = tab(f"view=contacts&tab=day&at=day+2+10:15&selection={school.nodes[0]}")
    page = screen.page
    screen.shows(".day .counts", instant_at(view, view.time).words)
    assert page.locator("canvas.groups").evaluate(_INKED)
    expect(page.locator(".strip .who b")).to_have_text(school.nodes[0])
    assert screen.access_faults() == []

    page.keyboard.press("Home")  # whose piece has to be fetched
    screen.shows(".day .counts", instant_at(view, view.day.moment("")).words)
    page.keyboard.press("+")
    page.keyboard.press("+")
    page.keyboard.press(" ")
    screen.shows(".day .date", "day 2")
    page.locator(".scrubber").click(position={"x": 200, "y": 10})
    screen.shows(".day .date", "day 1")
    hour = page.locator(".day .hour").text_content()
    page.wait_for_url(lambda url: f"at=day 1 {hour}" in unquote_plus(url))
    screen.press("Communities around this time")
    screen.shows(".day .colouring", "Communities from day 1")
    title = page.locator(".day .colouring").text_content()
    screen.look("day")

    screen.press("Bookmarks")
    screen.press("Bookmark this view")
    page.keyboard.press("Escape")
    saved = screen.export("Save as", tmp_path)
    offline = Screen(browser, screen.export("HTML", tmp_path).as_uri())
    talk = Screen(browser, screen.export("Talk page", tmp_path).as_uri())
    screen.press("Open in Explore")
    screen.shows(".subject", "groups of 3")
    assert "from=" in page.url
    screen.drop(saved)
    expect(page.locator(".day .hour")).to_be_visible()
    screen.shows(".day .hour", hour)
    screen.press("Present")
    screen.shows(".present .colouring", title)
    screen.shows(".present .hour", hour)
    page.keyboard.press(" ")
    screen.shows(".present .date", "day 2")

    offline.page.goto(offline.url)
    offline.shows(".colouring", title)
    offline.page.keyboard.press("End")
    offline.shows(".date", "day 2")
    expect(offline.page.locator(".day.busy")).to_have_count(0)
    offline.page.close()

    talk.page.goto(talk.url)
    talk.shows(".present .hour", hour)
    talk.page.keyboard.press(" ")
    talk.shows(".present .date", "day 2")
    talk.page.close()
    assert offline.faults + talk.faults == []


def test_a_click_slices_to_a_period_or_to_all_of_its_kind_and_a_period_can_be_named(tab):
    screen = tab("view=contacts&tab=periods")
    page = screen.page
    screen.shows(".report[aria-busy=false] h2", "Communities mix in 4 periods")
    screen.press("day 1, 12:00 to 13:00")
    page.get_by_label("Name this period").fill("<b>lunch")
    page.keyboard.press("Enter")
    screen.shows(".report .listing", "<b>lunch")
    expect(page.locator(".periods [aria-pressed=true]")).to_have_text("<b>lunch")
    assert screen.access_faults() == []
    page.get_by_role("button", name="Mixing", exact=True).click()
    page.wait_for_url(lambda url: "during=mixing" in url and "from=" not in url)
    page.locator(".periods .mixing").nth(1).click()
    page.wait_for_url(lambda url: "during=" not in url and "from=day 1 12:00" in unquote_plus(url))
    screen.press("Play the day")
    screen.shows(".day .period", "Mixing: <b>lunch")
