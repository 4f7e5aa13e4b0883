from playwright.sync_api import expect

from hypermod_explorer import explore
from tests.screen import Screen
from tests.support import serving


def test_work_outlives_a_killed_server_until_it_is_forgotten(browser, write, tmp_path, monkeypatch):
    state = tmp_path / "state"
    monkeypatch.setenv("HYPERMOD_STATE", str(state))
    with serving("example", HYPERMOD_STATE=str(state)) as server:
        screen = Screen(browser, server.url).open()
        expect(screen.page.locator(".history")).to_be_hidden()
        screen.drop(write("node1,node2,node3\na,b,c\nb,c,d\nd,e,f\ne,f,g\n", "<b>mine.csv"))
        screen.shows(".history", "Kept on this machine")
        screen.look("history-kept")
        server.kill()
        screen.page.close()

    explorer = explore("simulated-school")
    try:
        screen = Screen(browser, explorer.url).open()
        screen.shows(".history", "<b>mine.csv · Restore")
        expect(screen.page.locator("option", has_text="Simulated school")).to_have_count(1)
        screen.look("history-offer")
        assert not screen.access_faults()
        screen.press("Restore")
        screen.shows(".subject", "<b>mine.csv")
        expect(screen.page.locator(".history")).to_have_text("Kept on this machine · Forget")
        screen.press("Forget")
        screen.shows(".notice", "is deleted")
        expect(screen.page.locator(".history")).to_be_hidden()
        assert (list(state.glob("*/*/*")), screen.faults) == ([], [])
        screen.page.close()
    finally:
        explorer.stop()
