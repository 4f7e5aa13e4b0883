"""What the start does not wait for."""

import asyncio
import http.client
import subprocess
import sys
import threading
from contextlib import closing, contextmanager
from urllib.parse import urlsplit

from hypermod_explorer.assets import LIBRARIES
from hypermod_explorer.model.store import DatasetStore
from hypermod_explorer.server import serving
from hypermod_explorer.server.access import Access
from hypermod_explorer.state.shared import Shared

LOADED = """
import sys
from hypermod_explorer.cli import serve
before = set(sys.modules)
from hypermod_explorer.server import sessions
print("panel" in before, "bokeh" in before, *(name in sys.modules for name in ("pandas", "holoviews", "matplotlib")))
"""


@contextmanager
def held_server(monkeypatch):
    """One whose Panel loads only when the event is set."""
    may_load = threading.Event()
    start_panel = serving._start_panel

    async def start_later(shared):
        await asyncio.to_thread(may_load.wait)
        return await start_panel(shared)

    async def start():
        return serving.Server(Shared(DatasetStore()), 0, Access())

    monkeypatch.setattr(serving, "_start_panel", start_later)
    loop = asyncio.new_event_loop()
    server = loop.run_until_complete(start())
    thread = threading.Thread(target=loop.run_forever)
    thread.start()
    try:
        yield server, may_load
    finally:
        may_load.set()
        loop.call_soon_threadsafe(server.stop)
        loop.call_soon_threadsafe(loop.stop)
        thread.join()


@contextmanager
def response_to(server, route):
    with closing(http.client.HTTPConnection(urlsplit(server.address).netloc, timeout=60)) as connection:
        connection.request("GET", f"/{route}")
        yield connection.getresponse()


def test_the_address_waits_for_no_panel_and_the_page_for_no_library_of_charts():
    printed = subprocess.run([sys.executable, "-c", LOADED], capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["False"] * 5


def test_scripts_are_served_before_panel_has_loaded_and_the_page_waits_for_it(monkeypatch):
    with held_server(monkeypatch) as (server, may_load):
        for library in LIBRARIES:
            with response_to(server, library) as script:
                assert script.status == 200
        threading.Timer(0.1, may_load.set).start()
        with response_to(server, "?data=example") as response:
            page = response.read().decode()
    assert page.startswith("<!DOCTYPE html>") and page.strip().endswith("</html>")
    assert [library for library in LIBRARIES if library not in page] == []
