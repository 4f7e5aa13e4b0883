import pytest
from playwright.sync_api import expect

from hypermod_explorer import explore
from tests.screen import Screen

KEEP_SOCKET = """window.WebSocket = class extends WebSocket {
    constructor(...given) { super(...given); window.socket = this }
}"""


@pytest.fixture
def explorer():
    explorer = explore("simulated-school")
    yield explorer
    explorer.stop()


@pytest.fixture
def screen(browser, explorer):
    """With two bookmarks, at k = 2 and 4."""
    screen = Screen(browser, explorer.url)
    screen.page.add_init_script(KEEP_SOCKET)
    screen.open("k=2")
    bookmark(screen, 1)
    screen.pick_k(4)
    bookmark(screen, 2)
    yield screen
    screen.page.close()


def bookmark(screen, number):
    screen.page.keyboard.press("b")
    expect(screen.page.locator(".marks li")).to_have_count(number)
    screen.page.keyboard.press("Escape")


def is_as_it_was(screen):
    screen.shows(".subject", "groups of 4")
    expect(screen.page.get_by_role("button", name="Bookmarks (2)")).to_be_visible()
    expect(screen.page.locator(".notice")).to_be_hidden()


def test_after_a_drop_and_after_a_long_sleep_the_same_view_comes_back(screen, explorer):
    screen.press("To the start")
    screen.page.wait_for_url("**step=0*")
    address = screen.page.url
    with screen.page.expect_navigation():
        screen.page.evaluate("socket.close()")
        assert "stopped" not in screen.page.locator(".notice").inner_text()
    is_as_it_was(screen)
    screen.shows(".communities h2", "1 community")

    screen.page.route("**/alive", lambda route: route.abort())
    screen.page.evaluate("socket.close()")
    screen.shows(".notice", "hypermod has stopped")
    screen.look("stopped")
    while explorer._server.get_sessions():
        for session in explorer._server.get_sessions():
            session.request_expiration()
        screen.page.wait_for_timeout(200)
    with screen.page.expect_navigation():
        screen.page.unroute("**/alive")
    is_as_it_was(screen)
    bookmark(screen, 3)
    assert screen.page.url == address


def test_a_talk_goes_on_through_a_drop_and_the_page_is_live_after_it(screen):
    screen.page.keyboard.press("Shift+P")
    screen.shows(".present .counter", "1 / 2")
    screen.page.evaluate("socket.close()")
    screen.page.wait_for_timeout(1500)
    screen.page.keyboard.press("PageDown")
    screen.shows(".present .counter", "2 / 2")
    with screen.page.expect_navigation():
        screen.page.keyboard.press("Escape")
    is_as_it_was(screen)
    screen.pick_k(3)
