import pytest

from tests.screen import Screen
from tests.support import chromium, serving


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def server():
    with serving() as process:
        yield process


@pytest.fixture
def tab(browser, server):
    """Opens tabs, and fails the test on any console error or outside request."""
    screens = []

    def open_tab(query="", url=server.url, **settings):
        screens.append(Screen(browser, url, **settings))
        return screens[-1].open(query)

    yield open_tab
    for screen in screens:
        screen.page.close()
    assert [fault for screen in screens for fault in screen.faults] == []
