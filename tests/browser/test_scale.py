"""From the paper's answer to the classes, and the lesson on why."""

from playwright.sync_api import expect


def test_from_the_papers_answer_to_the_fitted_scales(tab):
    screen = tab("k=3")
    screen.shows(".actions", "Search further Q = 0.8961")
    screen.shows(".suggestion", "all sizes together at a fitted scale give 8 communities")
    screen.look("suggestion")
    screen.press("Show them")
    screen.shows(".communities h2", "8 communities")
    screen.shows(".picker:has(.beside)", "Beyond the paper")
    expect(screen.page.locator(".suggestion")).to_be_hidden()
    expect(screen.page.get_by_role("button", name="Search further")).to_be_hidden()
    screen.look("fitted")
    screen.page.get_by_role("group", name="Levels").get_by_role("button", name="4 like year").click()
    screen.shows(".communities h2", "4 communities")
    screen.page.wait_for_url("**scale=2**")
    screen.page.get_by_placeholder("Find").fill("101")
    screen.page.keyboard.press("Enter")
    screen.page.wait_for_url("**selection=101**")
    screen.shows(".card h2", "101")
    screen.page.keyboard.press("Escape")
    screen.press("Paper")
    screen.shows(".caption", "On all sizes, the paper's schedule")


def test_a_ninth_set_merges_neighbours_and_the_fit_parts_them(tab):
    screen = tab("view=learn&scene=13")
    screen.shows(".head h2", "9 communities")
    screen.page.locator(".quiz").get_by_role("button", name="9").click()
    screen.shows(".marking", "The answer is: 5")
    screen.shows(".head h2", "8 communities")
    screen.shows(".matrix .chosen", "+0.002")  # 1/99 − 6/729
    screen.look("ring")
    screen.press("Next")
    screen.shows(".lesson h2", "Fitting the scale")
    screen.page.locator(".quiz").get_by_role("button", name="9").click()
    screen.shows(".head h2", "9 communities")
    screen.look("fitted-ring")
