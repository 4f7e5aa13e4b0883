import json
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import chain, repeat
from urllib.request import ProxyHandler, build_opener

import pytest

from hypermod_explorer.server import window
from tests.support import HYPERMOD, skip_if_quick


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for a browser is a script")
@pytest.mark.slow
def test_closing_the_window_stops_the_server(write, tmp_path):
    fetch = "import sys, urllib.request as u\npage = u.build_opener(u.ProxyHandler({})).open(sys.argv[1].split('=')[1])"
    write(f"#!{sys.executable}\n{fetch}\nopen({str(tmp_path / 'page')!r}, 'wb').write(page.read())", "chromium").chmod(
        0o755
    )
    ended = subprocess.run([*HYPERMOD, "example", "--window"], env=os.environ | {"PATH": str(tmp_path)}, timeout=200)
    assert ended.returncode == 0 and b"<title>hypermod" in (tmp_path / "page").read_bytes()


@pytest.mark.parametrize(("browser", "why"), [(None, "No Chrome"), (sys.executable, "could not open a window")])
def test_without_such_a_browser_a_tab_opens(monkeypatch, capsys, browser, why):
    opened = []
    monkeypatch.setattr(window, "find_browser", lambda: browser)
    monkeypatch.setattr(window.webbrowser, "open", opened.append)
    assert not window.show_window("address", lambda: 0, threading.Event())
    assert opened == ["address"] and why in capsys.readouterr().err


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for a browser is a script")
def test_only_closing_the_page_ends_a_browser_that_outlives_its_windows(monkeypatch, write, tmp_path):
    """Headless Chromium stays when its last page has closed, as it does on macOS."""
    skip_if_quick("a browser")
    real = os.environ.get("HYPERMOD_CHROMIUM") or window.find_browser()
    if not real:
        pytest.skip("there is no Chromium on the path")
    page = write("<title>a page</title>", "page.html").as_uri()
    flags = f"--headless --no-sandbox --keep-alive-for-test --remote-debugging-port=0 --user-data-dir={tmp_path}/p"
    browser = write(f'#!/bin/sh\nshift 2\nexec {real} "$@" {flags} {page}', "browser")
    browser.chmod(0o755)
    monkeypatch.setattr(window, "find_browser", lambda: str(browser))
    monkeypatch.setattr(time, "monotonic", lambda now=time.monotonic: 1000 * now())  # a second is a long sleep
    sockets = chain([1], repeat(0))
    ending = threading.Event()

    def ask(question):
        port = (tmp_path / "p" / "DevToolsActivePort").read_text().split()[0]
        return build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/json/{question}").read()

    def open_pages():
        with suppress(OSError, IndexError):
            return [one["id"] for one in json.loads(ask("list")) if one["title"] == "a page"]

    with ThreadPoolExecutor() as pool:
        shown = pool.submit(window.show_window, page, lambda: next(sockets), ending)
        try:
            while not open_pages() and not shown.done():
                time.sleep(0.1)
            time.sleep(0.5)
            assert not shown.done()
            ask(f"close/{open_pages()[0]}")
            assert shown.result(timeout=30)
        finally:
            ending.set()
