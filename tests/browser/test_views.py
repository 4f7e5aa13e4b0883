import re

import pandas as pd
from playwright.sync_api import expect

from hypermod_explorer.cli import main
from tests.screen import Screen
from tests.support import AWKWARD, awkward_files


def test_charts_are_linked_to_the_drawings(tab, tmp_path):
    screen = tab("view=compare&samples=20")
    screen.shows(".report h2", "Agreement with year")
    expect(screen.page.get_by_text("best match")).to_be_visible()
    screen.page.get_by_label("Label", exact=True).select_option("class")
    screen.shows(".report h2", "Agreement with class")
    expect(screen.page.get_by_text("best match")).to_be_hidden()
    screen.click_chart(0, 0)
    screen.shows(".chip", "20 people")
    assert 20 in screen.painted() and 20 in screen.painted("right")
    with screen.page.expect_download() as download:
        screen.press("Download overlaps")
    assert pd.read_csv(download.value.path())["people"].sum() == 168
    screen.page.get_by_label("Label", exact=True).select_option("year")
    screen.shows(".report h2", "Agreement with year")
    assert not screen.access_faults()
    screen.page.keyboard.press("Escape")

    screen.press("Across time and sizes")
    screen.pick("Columns", "Group sizes")
    screen.shows(".report[aria-busy=false] h2", "k = ")
    screen.report("Across time", "Day 2 repeats day 1: ARI")
    screen.click_chart(0, 10)
    screen.shows(".chip", "people")
    screen.report("Across resolution", "agrees best with year")
    screen.click_chart(16, 8)
    expect(screen.page).to_have_url(re.compile("resolution=16"))
    screen.shows(".communities h2", "8 communities")
    screen.press("Chance")
    screen.report("Is it stable?", "stay with their community")
    screen.page.keyboard.press("p")
    expect(screen.page.locator(".present img")).to_have_attribute("alt", re.compile("stay with their community"))
    screen.look("present-a-chart")


def test_samples_stream_in_and_can_be_cancelled_and_opened(tab):
    screen = tab("view=chance&samples=10000")
    screen.shows(".report[aria-busy=true] .text", "random hypergraphs")
    screen.press("Cancel")
    expect(screen.page.get_by_text("Stopped early")).to_be_visible()
    screen.press("Planted groups")
    screen.shows(".report h2", "At 30% noise the method nearly finds the planted groups")
    screen.page.get_by_role("slider", name="Noise").fill("0.95")
    screen.shows(".report h2", "At 95% noise the method fails")
    screen.press("Open in Explore")
    screen.shows(".subject", "Simulated planted groups, 95% noise")


def test_rough_handling_leaves_the_last_choice_on_show(tab):
    screen = tab()
    screen.press("Play")
    for view, k in (("Chance", 2), ("Compare", 5), ("Explore", 3), ("Chance", 4), ("Explore", 2)):
        screen.press(view)
        screen.page.locator(f'button[value^="{k}"]').click()
    screen.shows(".subject", "groups of 2")
    expect(screen.page).to_have_url(re.compile(r"k=2&component=1$"))
    screen.shows(".caption", "The paper's method ends")
    screen.page.wait_for_timeout(1000)
    expect(screen.page.locator(".work")).to_be_hidden()
    screen.page.get_by_label("Find a person").fill("nobody")
    screen.page.keyboard.press("Enter")
    screen.shows(".finder", "nobody called nobody")

    screen.page.set_viewport_size({"width": 600, "height": 800})
    for view in ("Explore", "Compare", "Learn"):
        screen.press(view)
        screen.look(f"narrow-{view}")
        expect(screen.page.get_by_role("button", name="Export")).to_be_in_viewport(ratio=1)
    screen.shows(".lesson h2", "Groups, not pairs")


def test_awkward_text_is_text_in_every_view(tab, tmp_path):
    data, _, labels = awkward_files(tmp_path)
    screen = tab()
    screen.drop(data, labels)
    screen.shows(".subject", "awkward.csv")
    assert set(screen.column("names", "text")) == set(AWKWARD)
    screen.page.get_by_label("Find a person").fill("</script>")
    screen.page.keyboard.press("Enter")
    screen.shows(".card h2", "</script>")
    screen.report("Compare", "Agreement")
    screen.shows(".listings", "1 from <script>")
    screen.page.keyboard.press("p")
    expect(screen.page.locator(".present img")).to_be_visible()


def test_the_web_page_plays_offline(browser, tmp_path):
    page = tmp_path / "page.html"
    try:
        main(["export", *map(str, awkward_files(tmp_path)), "-o", str(page)])
    except SystemExit as ending:
        assert not ending.code
    screen = Screen(browser, page.as_uri(), offline=True).open()
    screen.shows(".communities h2", "2 communities")
    assert set(screen.page.locator(".labels .entry b").all_inner_texts()) == set(AWKWARD)
    assert screen.painted() == [4, 4] and len(screen.painted("right")) == 8
    screen.page.mouse.move(*screen.pixels_of_nodes()[screen.column("names", "text").index("</script>")], steps=3)
    screen.shows(".tooltip:not(.overview-tip)", "class: </script>")
    screen.look("web-page")
    screen.page.keyboard.press("Home")
    screen.shows(".communities h2", "1 community")
    screen.press("Play")
    screen.shows(".caption", "Bisection")
    assert not screen.faults and not screen.access_faults()
