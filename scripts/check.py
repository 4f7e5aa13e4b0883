"""Install all that the checks need, and run them. Arguments go to pytest."""

import os
import shutil
import subprocess
import sys

from environment import BIN, PYTHON, ROOT, digest, prepare, run

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


def provide_chromium() -> None:
    """Name a Chromium in HYPERMOD_CHROMIUM, or install Playwright's own, which needs no name."""
    if os.environ.get("HYPERMOD_CHROMIUM"):
        return
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if not _on_path() and is_root and shutil.which("apt-get"):
        subprocess.call(["apt-get", "update", "-qq"])
        subprocess.call(["apt-get", "install", "-y", "-qq", "chromium"], stdout=subprocess.DEVNULL)
    if found := _on_path():
        os.environ["HYPERMOD_CHROMIUM"] = found
    else:
        run(PYTHON, "-m", "playwright", "install", "chromium")


def check_scripts() -> None:
    """With the Node that came from PyPI. The tools are installed again whenever package.json changes."""
    os.environ["PATH"] = f"{BIN}{os.pathsep}{os.environ['PATH']}"
    stamp = ROOT / "node_modules" / f".installed-{digest([ROOT / 'package.json'])}"
    if not stamp.exists():
        run(BIN / "npm", "install", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund")
        stamp.touch()
    run(BIN / "node", "--run", "check")


def _on_path() -> "str | None":
    return next(filter(None, map(shutil.which, BROWSERS)), None)


if __name__ == "__main__":
    os.chdir(ROOT)
    prepare("test")
    with subprocess.Popen([PYTHON, "-m", "tests.warm_up"]):  # on the core that the checks leave idle
        provide_chromium()
        run(PYTHON, "-m", "ruff", "check", ".")
        run(PYTHON, "-m", "ruff", "format", "--check", ".")
        run(PYTHON, "-m", "mypy")
        run(BIN / "lint-imports")
        check_scripts()
    run(PYTHON, "-m", "pytest", "-q", "-n", "2", "--dist", "loadfile", "--no-loadscope-reorder", *sys.argv[1:])
