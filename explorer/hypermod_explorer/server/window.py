"""The page in a window of its own, through the app mode of a Chromium-family browser."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Event

_COMMANDS = (
    "chromium chromium-browser google-chrome google-chrome-stable chrome microsoft-edge msedge brave-browser vivaldi"
)
_MAC = ("Google Chrome", "Chromium", "Microsoft Edge", "Brave Browser")
_WINDOWS = ("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe")
_POLL, _RELOAD = 0.2, 6  # seconds


def find_browser() -> str | None:
    folders = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")))
    installed = [Path(folder, program) for folder in folders for program in _WINDOWS]
    installed += [Path("/Applications", f"{name}.app", "Contents", "MacOS", name) for name in _MAC]
    return next(filter(None, map(shutil.which, [*_COMMANDS.split(), *map(str, installed)])), None)


def show_window(address: str, pages: Callable[[], int], ending: Event) -> bool:
    """Returns True once the window has closed, or False if a tab has had to do. `pages` counts those connected."""
    if not (browser := find_browser()):
        return _in_a_tab(address, "No Chrome, Chromium, Edge or Brave was found")
    # A profile of its own makes it a process of its own, whose end can be waited for.
    with tempfile.TemporaryDirectory(prefix="hypermod-", ignore_cleanup_errors=True) as profile:
        options = [
            "--no-first-run",
            "--no-default-browser-check",
            "--disable-background-networking",
            "--window-size=1280,760",
        ]
        command = [browser, f"--app={address}", f"--user-data-dir={profile}", *options]
        last_seen = None
        with (
            suppress(OSError),
            subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process,
        ):
            while process.poll() is None:
                last_seen = time.monotonic() if pages() else last_seen
                # On macOS the process outlives its last window.
                if ending.wait(_POLL) or (last_seen and time.monotonic() > last_seen + _RELOAD):
                    process.terminate()
                    return True
            if last_seen or process.returncode == 0:
                return True
    return _in_a_tab(address, f"{Path(browser).name} could not open a window")


def _in_a_tab(address: str, why: str) -> bool:
    print(f"{why}, so hypermod opens in a tab of your usual browser.", file=sys.stderr, flush=True)
    webbrowser.open(address)
    return False
