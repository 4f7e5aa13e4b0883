"""Showing the page in a window of its own, through the app mode of a Chromium-family browser."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Event, Thread
from typing import IO

_COMMANDS = (
    "chromium chromium-browser google-chrome google-chrome-stable chrome microsoft-edge msedge brave-browser vivaldi"
)
_MAC_APPS = ("Google Chrome", "Chromium", "Microsoft Edge", "Brave Browser")
_WINDOWS_PROGRAMS = ("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe")
_OPTIONS = ("--no-first-run", "--no-default-browser-check", "--disable-background-networking", "--window-size=1280,760")
_POLL = 0.2  # seconds
# Chromium's DevTools pipe must be on descriptors 3 and 4. Popen cannot assign those, so a shell does.
_WITH_PIPE = ("/bin/sh", "-c", 'exec "$@" --remote-debugging-pipe 3<&0 4>&1 </dev/null >/dev/null', "sh")
_REPORT_PAGES = b'{"id": 1, "method": "Target.setDiscoverTargets", "params": {"discover": true}}\0'


def find_browser() -> str | None:
    """Return the path of an installed Chromium-family browser, or None."""
    folders = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")))
    installed = [Path(folder, program) for folder in folders for program in _WINDOWS_PROGRAMS]
    installed += [Path("/Applications", f"{name}.app", "Contents", "MacOS", name) for name in _MAC_APPS]
    for candidate in [*_COMMANDS.split(), *installed]:
        found = shutil.which(str(candidate))
        if found:
            return found
    return None


def show_window(address: str, pages: Callable[[], int], ending: Event) -> bool:
    """Open a window, and return True once it has closed. If none can be opened, open a tab and return False.

    `pages` counts the connected pages, and setting `ending` closes the window. A lost connection does not count as
    a closed window, because browsers drop their sockets when the machine sleeps.
    """
    browser = find_browser()
    if not browser:
        return _fall_back_on_tab(address, "No Chrome, Chromium, Edge or Brave was found")
    # With a separate profile the browser starts a new process, whose end can be waited for.
    with tempfile.TemporaryDirectory(prefix="hypermod-", ignore_cleanup_errors=True) as profile:
        command = [browser, f"--app={address}", f"--user-data-dir={profile}", *_OPTIONS]
        closed = Event()
        has_opened = False
        with suppress(OSError):
            process = _start(command, address, closed)
            while process.poll() is None:
                has_opened = has_opened or pages() > 0
                if ending.wait(_POLL) or closed.is_set():
                    process.terminate()
                    process.wait()
                    return True
            if has_opened or process.returncode == 0:
                return True
    return _fall_back_on_tab(address, f"{Path(browser).name} could not open a window")


def _start(command: list[str], address: str, closed: Event) -> "subprocess.Popen[bytes]":
    """Start the browser, and ask it to report closed pages, since on macOS it outlives its last window."""
    if os.name == "nt":
        return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    reading, writing = os.pipe()
    try:
        os.write(writing, _REPORT_PAGES)
        # The browser quits when its pipe closes. It is given both ends, so a talk stays on screen if hypermod dies.
        process = subprocess.Popen(
            [*_WITH_PIPE, *command],
            stdin=reading,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            pass_fds=[writing],
            bufsize=0,
        )
    finally:
        os.close(reading)
        os.close(writing)
    Thread(target=_watch_pages, args=(process.stdout, address, closed), daemon=True).start()
    return process


def _watch_pages(reports: IO[bytes], address: str, closed: Event) -> None:
    """Read the browser's DevTools reports, and set `closed` when the last page that showed the address is gone."""
    pages: set[str] = set()
    unread = b""
    with reports:
        for piece in iter(lambda: reports.read(2**16), b""):
            *messages, unread = (unread + piece).split(b"\0")
            for message in map(json.loads, messages):
                details = message.get("params", {})
                target = details.get("targetInfo", {})
                if target.get("type") == "page" and target["url"].startswith(address):
                    pages.add(target["targetId"])
                elif message.get("method") == "Target.targetDestroyed" and details["targetId"] in pages:
                    pages.remove(details["targetId"])
                    if not pages:
                        closed.set()


def _fall_back_on_tab(address: str, why: str) -> bool:
    print(f"{why}, so hypermod opens in a tab of your usual browser.", file=sys.stderr, flush=True)
    webbrowser.open(address)
    return False
