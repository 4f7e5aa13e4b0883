"""The machine's own Firefox, driven by WebDriver BiDi. Playwright needs a build of its own, or a nightly one."""

import base64
import io
import json
import os
import shutil
import subprocess
import time
from contextlib import closing, contextmanager
from itertools import count
from pathlib import Path

import pytest
import websocket
from PIL import Image

from tests.screen import PATIENCE
from tests.support import stop

ESCAPE = "\ue00c"
END = "\ue010"
SHIFT = "\ue008"
_OFF = """
    app.normandy.enabled app.update.auto browser.newtabpage.enabled browser.region.update.enabled
    browser.safebrowsing.malware.enabled browser.safebrowsing.phishing.enabled browser.search.update
    datareporting.healthreport.uploadEnabled datareporting.policy.dataSubmissionEnabled dom.push.connection.enabled
    extensions.systemAddon.update.enabled extensions.update.enabled media.gmp-manager.updateEnabled
    network.captive-portal-service.enabled network.connectivity-service.enabled
    app.shield.optoutstudies.enabled nimbus.rollouts.enabled browser.download.alwaysOpenPanel
"""
_PREFERENCES = dict.fromkeys(_OFF.split(), False) | {
    "app.update.disabledForTesting": True,
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "services.settings.server": "data:,#remote-settings-dummy/v1",  # Firefox's own value for none
    "browser.download.folderList": 2,
}
FIND = """(selector, text, evenHidden) => {
    const within = (root) => [...root.querySelectorAll("*")].flatMap(
        (one) => [one, ...(one.shadowRoot ? within(one.shadowRoot) : [])])
    return within(document).find((one) => one.matches(selector) && (evenHidden || one.checkVisibility())
        && `${one.getAttribute("aria-label")} ${one.textContent}`.includes(text))
}"""


def wait_for(find, what):
    deadline = time.monotonic() + PATIENCE / 1000
    while time.monotonic() < deadline:
        found = find()
        if found:
            return found
        time.sleep(0.1)
    raise AssertionError(f"Firefox never showed {what}")


class FirefoxTab:
    def __init__(self, socket, downloads):
        self.faults = []
        self._socket = socket
        self._downloads = downloads
        self._numbers = count(1)
        self._ask("session.new", capabilities={})
        self._ask("session.subscribe", events=["log.entryAdded"])
        self._context = self._ask("browsingContext.create", type="tab")["context"]
        self._ask("browsingContext.setViewport", context=self._context, viewport={"width": 1280, "height": 720})

    def open(self, url):
        self._ask("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def evaluate(self, expression):
        return json.loads(self._value_of(f"JSON.stringify(({expression}) ?? null)")["value"])

    def find(self, selector, text=""):
        """Waits for a visible element, in any shadow root."""
        expression = f"({FIND})({json.dumps(selector)}, {json.dumps(text)})"
        return {"sharedId": wait_for(lambda: self._value_of(expression).get("sharedId"), f"{selector} {text}")}

    def press(self, name):
        self.click(0, 0, {"type": "element", "element": self.find("button:enabled", name)})

    def click(self, x, y, origin="viewport"):
        move = {"type": "pointerMove", "x": x, "y": y, "origin": origin}
        self._act("pointer", [move, {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}])

    def keys(self, *together):
        presses = [{"type": "keyDown", "value": key} for key in together]
        releases = [{"type": "keyUp", "value": key} for key in reversed(together)]
        self._act("key", presses + releases)

    def choose_files(self, *paths):
        field = self._value_of(f"({FIND})('[type=file]', '', true)")
        element = {"sharedId": field["sharedId"]}
        self._ask("input.setFiles", context=self._context, element=element, files=list(map(str, paths)))

    def download(self, suffix):
        def finished():
            if not any(self._downloads.glob("*.part")):
                return next((one for one in self._downloads.glob(f"*{suffix}") if one.stat().st_size), None)
            return None

        return wait_for(finished, f"a {suffix} file")

    def screenshot(self):
        data = self._ask("browsingContext.captureScreenshot", context=self._context)["data"]
        return Image.open(io.BytesIO(base64.b64decode(data)))

    def look(self, name):
        folder = os.environ.get("HYPERMOD_SCREENSHOTS")
        if folder:
            time.sleep(0.9)
            self.screenshot().save(Path(folder, f"firefox-{name}.png"))

    def _act(self, device, actions):
        source = {"type": device, "id": device, "actions": actions}
        self._ask("input.performActions", context=self._context, actions=[source])

    def _value_of(self, expression):
        options = {"awaitPromise": True, "serializationOptions": {"maxDomDepth": 0}}
        answer = self._ask("script.evaluate", expression=expression, target={"context": self._context}, **options)
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return answer["result"]

    def _ask(self, method, **parameters):
        number = next(self._numbers)
        self._socket.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while True:
            message = json.loads(self._socket.recv())
            if message.get("id") == number:
                assert message["type"] == "success", f"{method}: {message['message']}"
                return message["result"]
            if message.get("method") == "log.entryAdded" and message["params"]["level"] == "error":
                self.faults.append(message["params"]["text"])


@contextmanager
def firefox_tab(folder):
    program = os.environ.get("HYPERMOD_FIREFOX") or shutil.which("firefox-esr") or shutil.which("firefox")
    if not program:
        pytest.skip("Firefox is not installed. Name it in HYPERMOD_FIREFOX")
    profile = folder / "profile"
    downloads = folder / "downloads"
    profile.mkdir()
    downloads.mkdir()
    preferences = _PREFERENCES | {"browser.download.dir": str(downloads)}
    lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in preferences.items()]
    (profile / "user.js").write_text("\n".join(lines))
    command = [program, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0", "about:blank"]
    listening = profile / "WebDriverBiDiServer.json"
    environment = os.environ | {"HOME": str(folder), "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}  # to honour that server
    with subprocess.Popen(command, env=environment) as process:
        try:
            port = json.loads(wait_for(lambda: listening.exists() and listening.read_text(), "its port"))["ws_port"]
            options = {"suppress_origin": True, "http_no_proxy": ["127.0.0.1"], "timeout": PATIENCE / 1000}
            with closing(websocket.create_connection(f"ws://127.0.0.1:{port}/session", **options)) as socket:
                yield FirefoxTab(socket, downloads)
        finally:
            stop(process)
