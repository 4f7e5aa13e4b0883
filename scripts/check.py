"""Install what the checks need, and run the linters and the tests. Arguments are passed to pytest.

With --quick, the tests that need a browser or real data are left out, and so are the few that are marked slow.
"""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from environment import BIN, PYTHON, ROOT, digest, prepare, run

CHROMIUM = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
FIREFOX = (
    "firefox-esr",
    "firefox",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    "C:/Program Files/Mozilla Firefox/firefox.exe",
)


def provide_chromium() -> None:
    """Find or install Chromium, and if possible its headless shell, in which a tab costs far less."""
    if not os.environ.get("HYPERMOD_CHROMIUM"):
        _provide("HYPERMOD_HEADLESS_SHELL", ("chromium-headless-shell",))
    if not _provide("HYPERMOD_CHROMIUM", CHROMIUM):
        run(PYTHON, "-m", "playwright", "install", "chromium")  # Playwright finds its own build without a variable


def provide_firefox() -> None:
    if not _provide("HYPERMOD_FIREFOX", FIREFOX):
        print("Firefox could not be installed, so its test will be skipped.", file=sys.stderr)


def check_scripts() -> None:
    """Check the browser's scripts with the Node from PyPI. Its tools are reinstalled when package.json changes."""
    stamp = ROOT / "node_modules" / f".installed-{digest(ROOT / 'package.json')}"
    if not stamp.exists():
        run(BIN / "npm", "install", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund")
        stamp.touch()
    run(BIN / "node", "--run", "check")


def _provide(variable: str, programs: "tuple[str, ...]") -> bool:
    """Set the environment variable to the path of one of the programs, and return whether one was found.

    If none is installed and this is root on Debian, the first is installed as a package.
    """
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


def check_python_source() -> None:
    run(PYTHON, "-m", "ruff", "check", ".")
    run(PYTHON, "-m", "ruff", "format", "--check", ".")
    run(PYTHON, "-m", "mypy")
    run(BIN / "lint-imports")


def main(arguments: "list[str]") -> None:
    is_quick = "--quick" in arguments
    os.chdir(ROOT)
    prepare("test")
    os.environ["PATH"] = f"{BIN}{os.pathsep}{os.environ['PATH']}"  # for npm, which looks for Node there
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin, on cores that other tests need
    with subprocess.Popen([PYTHON, "-m", "tests.warm_up"]), ThreadPoolExecutor() as pool:  # these use the idle core
        script_checks = pool.submit(check_scripts)
        if not is_quick:
            provide_chromium()
            provide_firefox()
        check_python_source()
        script_checks.result()
    in_parallel = ["-n", "2", "--dist", "loadfile", "--no-loadscope-reorder"]
    summary = ["-rfE"] if is_quick else []  # list only failures, and not every test that was left out
    run(PYTHON, "-m", "pytest", "-q", *in_parallel, *summary, *arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
