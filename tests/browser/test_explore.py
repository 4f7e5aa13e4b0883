import re

import psutil
from playwright.sync_api import expect
from scipy.spatial.distance import pdist

from tests.support import real, serving


def test_the_primary_school_from_the_command_line(tab):
    files = (real("sociopatterns/primaryschool.csv.gz"), "--labels", real("sociopatterns/primaryschool_metadata.txt"))
    with serving(*files) as server:
        screen = tab(url=server.url)
        screen.shows(".score.q", "0.7100")
        screen.shows(".score.ami", "0.66")
        assert screen.painted() == [94, 75, 47, 26]
        assert screen.painted("right") == [26, 25, 24, 23, 23, 23, 23, 22, 22, 21, 10]
        assert pdist(screen.pixels_of_nodes()).min() >= screen.column("nodes", "size")[0]

        screen.pick_k(2)
        assert screen.painted() == [71, 51, 49, 47, 24]
        screen.shows(".link-note", f"left out: {7748 - len(screen.column('links', 'x0')):,} of 7,748")
        screen.shows("[aria-label=Component] :checked", "242 people, 7,748 groups, Q 0.307")

        screen.pick_k(5)
        expect(screen.page.get_by_text("205 of 242 people have no group of 5")).to_be_visible()
        screen.shows(".score.q", "0.6620")
        screen.pick("Component", re.compile("^2:"))
        screen.shows(".score.q", "0.0000")
        screen.pick("Component", "All 6 components")
        screen.shows(".communities .head", "6 components")
        assert screen.column("captions", "text") == ["Q = 0.662"] + ["Q = 0"] * 5
        expect(screen.page).to_have_url(re.compile("k=5&component=all"))

        screen.pick_k(3)
        screen.page.get_by_label("Speed").select_option("4")
        screen.press("Play")
        screen.shows(".caption", "Bisection")
        screen.shows(".caption", "ends on 4 communities")
        assert screen.painted() == [94, 75, 47, 26]
        screen.page.close()


def test_it_opens_on_the_simulated_school_and_listens_on_loopback_only(tab, server):
    screen = tab()
    screen.shows(".subject", "Simulated school")
    for selector in (".play", ".caption", ".labels .legend"):
        expect(screen.page.locator(selector)).to_be_in_viewport(ratio=1)
    assert {one.laddr.ip for one in psutil.Process(server.pid).net_connections() if one.status == "LISTEN"} == {
        "127.0.0.1"
    }


def test_the_player_by_keys_and_by_scrubbing(tab):
    screen = tab("data=example&step=1")
    screen.shows(".score.q", "0.3750")
    assert (len(screen.column("outlines", "xs")), screen.column("names", "text")[-1]) == (16, "12")
    for key, text in (
        ("ArrowRight", "5 and 8 change sides"),
        ("ArrowRight", "rejected"),
        ("Home", "start in one"),
        ("End", "0.6362"),
    ):
        screen.page.keyboard.press(key)
        screen.shows(".caption", text)
    screen.page.locator(".slot").nth(2).click()
    screen.shows(".score.q", "0.5195")
    expect(screen.page).to_have_url(re.compile("step=2$"))
    screen.page.keyboard.press(" ")
    screen.shows(".play", "Pause")


def test_hover_selection_and_zoom_are_shared(tab):
    screen = tab()
    screen.painted()
    screen.page.mouse.move(*screen.pixels_of_nodes("right")[0], steps=3)
    screen.shows(".tooltip:not(.overview-tip)", "class: Teachers")
    assert screen.column("pointer", "x") == screen.column("nodes", "x")[:1]
    screen.page.mouse.click(*screen.pixels_of_nodes("right")[0])
    screen.shows(".chip", "Selected: 100")
    screen.page.keyboard.press("Escape")
    screen.page.get_by_label("Label", exact=True).select_option("class")
    screen.page.locator(".labels .entry").first.click()
    screen.shows(".chip", "20 people")
    assert 20 in screen.painted()

    size = screen.column("nodes", "size")[0]
    screen.page.mouse.move(*screen.pixels_of_nodes("right")[0])
    screen.page.mouse.wheel(0, -300)
    screen.page.wait_for_timeout(500)
    assert screen.column("nodes", "size")[0] > size
    screen.page.get_by_label("Label", exact=True).select_option("year")
    screen.shows(".labels .legend", "Year 4")


def test_the_lasso(tab):
    screen = tab("data=example")
    screen.painted()
    screen.press("Select by drawing")
    (left, top), (right, bottom) = (
        screen.pixels_of_nodes()[:4].min(axis=0) - 40,
        screen.pixels_of_nodes()[:4].max(axis=0) + 40,
    )
    screen.page.mouse.move(left, top)
    screen.page.mouse.down()
    for corner in ((right, top), (right, bottom), (left, bottom)):
        screen.page.mouse.move(*corner, steps=4)
    screen.page.mouse.up()
    screen.shows(".chip", "4 people")


def test_tabs_have_their_own_state(tab):
    first, second = tab(), tab()
    for k in (5, 2, 4):
        first.page.locator(f'button[value^="{k}"]').click()
    first.shows(".subject", "groups of 4")
    second.pick("Data", "Worked example")
    second.shows(".subject", "Worked example")
    first.shows(".subject", "Simulated school, groups of 4")


def test_search_further(tab):
    real()
    screen = tab("data=high-school&k=4")
    screen.press("Search further")
    screen.shows(".caption", "ends on 4 communities with Q = 0.9175, where the paper's method reached 0.8528")
    screen.press("Paper's method")
    screen.shows(".score.q", "0.8528")
    assert screen.painted() == [128, 95, 1]
    screen.pick("Data", "Worked example")
    screen.shows(".subject", "Worked example")
    screen.press("Search further")
    screen.shows(".caption", "nothing better")


def test_slices_and_settings_go_into_the_address(tab):
    screen = tab("k=2")
    screen.page.get_by_text("Slice by time").click()
    screen.page.locator(".plot").scroll_into_view_if_needed()
    screen.page.wait_for_timeout(500)
    box = screen.page.locator(".plot").bounding_box()
    screen.page.mouse.move(box["x"] + 0.1 * box["width"], box["y"] + 20)
    screen.page.mouse.down()
    screen.page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 20)
    screen.page.mouse.up()
    expect(screen.page).to_have_url(re.compile(r"from=day\+1\+09.*to=day\+1\+13"))
    screen.press("Every day")
    expect(screen.page).to_have_url(re.compile(r"from=09"))
    screen.page.get_by_text("More", exact=True).click()
    screen.pick("Weights", "Meetings")
    expect(screen.page).to_have_url(re.compile("weighted=1"))
    screen.page.get_by_label("Resolution").first.fill("-1")
    screen.page.keyboard.press("Enter")
    screen.shows(".notice", "Resolution γ must be a number above 0")
    expect(screen.page.get_by_label("Resolution").first).to_have_value("1")
    screen.look("more")
    screen.page.get_by_label("Resolution").first.fill("4")
    screen.page.keyboard.press("Enter")
    expect(screen.page).to_have_url(re.compile("resolution=4"))
    screen.page.get_by_label("Leave out").select_option("class=Teachers")
    expect(screen.page.locator(".labels .legend")).not_to_contain_text("Teachers")
    score = screen.page.locator(".score.q").inner_text()
    screen.page.reload()
    screen.shows(".score.q", score)


def test_density_is_drawn_again_for_each_zoom_and_frame(tab):
    screen, seen = tab("links=density"), [[]]
    for act in (lambda: None, lambda: screen.page.mouse.wheel(0, -300), lambda: screen.page.keyboard.press("Home")):
        screen.page.mouse.move(500, 300)
        act()
        screen.page.wait_for_timeout(600)
        expect(screen.page.locator(".shading")).to_have_count(0)
        picture = screen.column("density", "url")
        assert picture not in seen
        seen.append(picture)
    assert not screen.column("links", "x0")


def test_the_sidebar_and_two_downloads_at_once(tab):
    screen = tab("data=example")
    assert not screen.access_faults()
    for is_open in (False, True):
        screen.press("Sidebar")
        expect(screen.page.get_by_role("combobox", name="Data")).to_be_visible(visible=is_open)

    endings = set()
    screen.page.on("download", lambda download: endings.add(download.suggested_filename.rpartition(".")[2]))
    for name in ("SVG", "CSV"):
        screen.press("Export")
        screen.press(name)
    while len(endings) < 2:
        screen.page.wait_for_event("download")
    assert endings == {"svg", "csv"}
