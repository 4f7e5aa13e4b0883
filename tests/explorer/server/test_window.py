import os
import subprocess
import sys
import threading

import pytest

from hypermod_explorer.server import window
from tests.support import HYPERMOD


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for a browser is a script")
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
