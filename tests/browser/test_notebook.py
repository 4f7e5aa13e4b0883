import json
import os
import re
import secrets
import socket
import subprocess
import sys
import threading

import pytest
from playwright.sync_api import expect

from hypermod_explorer import explore
from tests.screen import PATIENCE
from tests.support import stop

PREFIX = "/user/ada/"
LARGE = 11 * 2**20  # bytes; more than the proxy passes in a websocket's message
SOURCE = f"""from hypermod_explorer import explore
from hypermod_explorer.export import methods
methods.write_methods = lambda request, path: path.write_bytes(bytes({LARGE}))
explore([(1, 2, 3), (2, 3, 4), (4, 5, 6), (5, 6, 7)])"""


def run_cell_and_play(browser, notebook, has_proxy):
    """Gives the addresses that the page asked for."""
    page = browser.new_page(viewport={"width": 1600, "height": 1000})
    page.set_default_timeout(PATIENCE)
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.on("websocket", lambda socket: requested.append(socket.url))
    if not has_proxy:
        page.route(f"**{PREFIX}proxy/**", lambda route: route.fulfill(status=404))
    page.goto(notebook)
    page.get_by_text("| Idle").wait_for()
    page.locator(".cm-content").first.click()
    page.keyboard.press("Control+Enter")
    explorer = page.frame_locator("iframe[title=hypermod]")
    expect(explorer.locator(".communities h2")).to_have_text("2 communities")
    explorer.get_by_role("button", name="To the start").click()
    expect(explorer.locator(".communities h2")).to_have_text("1 community")
    explorer.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        explorer.get_by_role("button", name="Text").click()
    assert download.value.path().stat().st_size == LARGE
    page.close()
    return requested


def test_the_explorer_in_jupyterlab_through_its_proxy_and_without(browser, tmp_path):
    cell = {"cell_type": "code", "id": "1", "source": SOURCE, "metadata": {}, "outputs": [], "execution_count": None}
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    (tmp_path / "a.ipynb").write_text(
        json.dumps({"cells": [cell], "metadata": kernel, "nbformat": 4, "nbformat_minor": 5})
    )
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port, token = probe.getsockname()[1], secrets.token_hex()
    offline = [
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--port={port}",
        f"--IdentityProvider.token={token}",
        f"--ServerApp.base_url={PREFIX}",
        "--ServerApp.local_hostnames=hub.localhost",
        *offline,
    ]
    folders = {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=os.environ | folders, stderr=subprocess.PIPE, text=True) as lab:
        try:
            assert any("is running at" in line for line in lab.stderr)
            path = f"{port}{PREFIX}lab/tree/a.ipynb?token={token}"
            requested = run_cell_and_play(browser, f"http://hub.localhost:{path}", has_proxy=True)
            assert any(re.match(rf"ws://hub.localhost:{port}{PREFIX}proxy/\d+/\w{{32}}/ws", url) for url in requested)
            assert not [url for url in requested if "//127.0.0.1" in url]  # out of a remote browser's reach
            run_cell_and_play(browser, f"http://127.0.0.1:{path}", has_proxy=False)
        finally:
            threading.Thread(target=lab.stderr.read).start()  # a full pipe would keep it from stopping
            stop(lab)


@pytest.mark.parametrize(
    ("surroundings", "is_reachable", "advice"),
    [
        ("<script>globalThis.google = {colab: {}}</script>", False, "runs on Colab's machine"),
        ("", False, "install jupyter-server-proxy"),
        ("", True, ""),
    ],
    ids=["Colab", "an editor with a remote kernel", "an editor with a local kernel"],
)
def test_outside_jupyter_the_cell_shows_the_explorer_or_advice(browser, write, surroundings, is_reachable, advice):
    explorer = explore("example")
    page = browser.new_page()
    try:
        if not is_reachable:
            page.route(f"{explorer.url}**", lambda route: route.abort())
        page.goto(write(surroundings + explorer._repr_html_(), "cell.html").as_uri())
        if is_reachable:
            expect(page.frame_locator("iframe").locator(".communities h2")).to_have_text("3 communities")
        else:
            expect(page.get_by_text(advice)).to_be_visible()
            expect(page.get_by_text("hypermod export")).to_be_visible()
            assert page.locator("iframe").count() == 0
    finally:
        page.close()
        explorer.stop()
