"""The page in a window of its own, through the app mode of a Chromium-family browser."""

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
_MAC = ("Google Chrome", "Chromium", "Microsoft Edge", "Brave Browser")
_WINDOWS = ("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe")
_OPTIONS = ("--no-first-run", "--no-default-browser-check", "--disable-background-networking", "--window-size=1280,760")
_POLL = 0.2  # seconds
# The DevTools pipe is descriptors 3 and 4, which Popen cannot assign.
_WITH_PIPE = ("/bin/sh", "-c", 'exec "$@" --remote-debugging-pipe 3<&0 4>&1 </dev/null >/dev/null', "sh")
_REPORT_PAGES = b'{"id": 1, "method": "Target.setDiscoverTargets", "params": {"discover": true}}\0'


def find_browser() -> str | None:
    folders = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")))
    installed = [Path(folder, program) for folder in folders for program in _WINDOWS]
    installed += [Path("/Applications", f"{name}.app", "Contents", "MacOS", name) for name in _MAC]
    return next(filter(None, map(shutil.which, [*_COMMANDS.split(), *map(str, installed)])), None)


def show_window(address: str, pages: Callable[[], int], ending: Event) -> bool:
    """Returns True once the window has closed, or False if a tab has had to do. `pages` counts those connected.

    A lost socket is not a closed window: browsers drop them when the machine sleeps.
    """
    browser = find_browser()
    if not browser:
        return _in_a_tab(address, "No Chrome, Chromium, Edge or Brave was found")
    # A profile of its own makes it a process of its own, whose end can be waited for.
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
    return _in_a_tab(address, f"{Path(browser).name} could not open a window")


def _start(command: list[str], address: str, closed: Event) -> "subprocess.Popen[bytes]":
    """On macOS the process outlives its last window, so the browser is asked to report when its pages close."""
    if os.name == "nt":
        return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    reading, writing = os.pipe()
    try:
        os.write(writing, _REPORT_PAGES)
        # The browser quits when its pipe ends. Holding both ends, it keeps a talk on screen even if hypermod dies.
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
    """Sets `closed` when every page that has shown the address is gone."""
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


def _in_a_tab(address: str, why: str) -> bool:
    print(f"{why}, so hypermod opens in a tab of your usual browser.", file=sys.stderr, flush=True)
    webbrowser.open(address)
    return False
