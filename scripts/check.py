"""Install all that the checks need, and run them. Arguments go to pytest."""

import os
import shutil
import subprocess
import sys

from environment import BIN, PYTHON, ROOT, digest, prepare, run

CHROMIUM = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
FIREFOX = (
    "firefox-esr",
    "firefox",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    "C:/Program Files/Mozilla Firefox/firefox.exe",
)


def provide_chromium() -> None:
    """With its headless shell if that can be had, since a tab there costs far less."""
    if not os.environ.get("HYPERMOD_CHROMIUM"):
        _provide("HYPERMOD_HEADLESS_SHELL", ("chromium-headless-shell",))
    if not _provide("HYPERMOD_CHROMIUM", CHROMIUM):
        run(PYTHON, "-m", "playwright", "install", "chromium")  # which needs no name


def provide_firefox() -> None:
    if not _provide("HYPERMOD_FIREFOX", FIREFOX):
        print("Firefox could not be installed, so its test will be skipped.", file=sys.stderr)


def check_scripts() -> None:
    """With the Node that came from PyPI. The tools are installed again whenever package.json changes."""
    os.environ["PATH"] = f"{BIN}{os.pathsep}{os.environ['PATH']}"
    stamp = ROOT / "node_modules" / f".installed-{digest(ROOT / 'package.json')}"
    if not stamp.exists():
        run(BIN / "npm", "install", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund")
        stamp.touch()
    run(BIN / "node", "--run", "check")


def _provide(variable: str, programs: "tuple[str, ...]") -> bool:
    """Name one of the programs in the variable. The first is also the Debian package to install if there is none."""
    if os.environ.get(variable):
        return True
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if not _found(programs) and is_root and shutil.which("apt-get"):
        subprocess.call(["apt-get", "update", "-qq"])
        subprocess.call(["apt-get", "install", "-y", "-qq", programs[0]], stdout=subprocess.DEVNULL)
    program = _found(programs)
    if program:
        os.environ[variable] = program
    return bool(program)


def _found(programs: "tuple[str, ...]") -> "str | None":
    return next(filter(None, map(shutil.which, programs)), None)


if __name__ == "__main__":
    os.chdir(ROOT)
    prepare("test")
    with subprocess.Popen([PYTHON, "-m", "tests.warm_up"]):  # on the core that the checks leave idle
        provide_chromium()
        provide_firefox()
        run(PYTHON, "-m", "ruff", "check", ".")
        run(PYTHON, "-m", "ruff", "format", "--check", ".")
        run(PYTHON, "-m", "mypy")
        run(BIN / "lint-imports")
        check_scripts()
    run(PYTHON, "-m", "pytest", "-q", "-n", "2", "--dist", "loadfile", "--no-loadscope-reorder", *sys.argv[1:])
