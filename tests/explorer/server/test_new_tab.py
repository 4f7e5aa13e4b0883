import threading
from concurrent.futures import ThreadPoolExecutor
from urllib.request import ProxyHandler, build_opener

from hypermod_explorer import explore
from hypermod_explorer.server import sessions
from hypermod_explorer.state import tab


def get(url):
    with build_opener(ProxyHandler({})).open(url, timeout=20) as response:
        response.read()
        return response.status


def test_a_tab_that_waits_for_its_picture_stalls_no_other(monkeypatch):
    started = threading.Event()
    answered = threading.Event()
    analyse = tab.analyse
    shown = []

    def analyse_later(*arguments):
        started.set()
        answered.wait(30)
        return analyse(*arguments)

    monkeypatch.setattr(tab, "analyse", analyse_later)
    monkeypatch.setattr(sessions, "_WORTH_WAITING", 60)
    page = sessions.page
    monkeypatch.setattr(sessions, "page", lambda state, *rest: shown.append(state.analysis) or page(state, *rest))
    explorer = explore("example")
    try:
        with ThreadPoolExecutor() as pool:
            waiting = pool.submit(get, explorer.url)
            assert started.wait(20)
            assert get(explorer.url + "alive") == 204
            assert not waiting.done()
            answered.set()
            assert waiting.result() == 200
    finally:
        answered.set()
        explorer.stop()
    assert shown[0] is not None  # the picture went out with the page
