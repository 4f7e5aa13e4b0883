"""Make the checkout's virtual environment and run commands in it, using only the standard library."""

import hashlib
import os
import platform
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / ".venv"
BIN = FOLDER / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / ("python.exe" if os.name == "nt" else "python")
INTERRUPTED = 130  # the shell's exit status for Ctrl-C


def prepare(extra: str = "") -> None:
    """Install hypermod with an extra, unless that has been done since pyproject.toml last changed."""
    stamp = FOLDER / f"installed-{extra or 'app'}-{digest(ROOT / 'pyproject.toml')}"
    if not stamp.exists():
        check_python()
        print(f"Installing hypermod into {FOLDER}. This takes a minute or two.", flush=True)
        run(sys.executable, "-m", "venv", FOLDER)
        _install(f"{ROOT}[{extra}]" if extra else str(ROOT))
        stamp.touch()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # uv writes no bytecode, so each start would compile the libraries


def check_python() -> None:
    """Exit with advice if hypermod cannot be installed under this Python. pip would fail later, and obscurely."""
    if sys.version_info < (3, 11):  # noqa: UP036 - this script may be started by any Python
        sys.exit("hypermod needs Python 3.11 or later.")
    is_intel_mac = platform.system() == "Darwin" and platform.machine() == "x86_64"
    if is_intel_mac and sys.version_info >= (3, 14):
        sys.exit(
            "On an Intel Mac, hypermod needs Python 3.11, 3.12 or 3.13, because Numba has no build for a later one. "
            f"Install Python 3.13, and run: python3.13 {sys.argv[0]}"
        )


def _install(package: str) -> None:
    """Install with uv, which is minutes faster. Fall back on pip, whose settings a network may need."""
    pip = [str(PYTHON), "-m", "pip"]
    uv = [str(PYTHON), "-m", "uv", "pip"]
    quiet = [] if sys.stderr.isatty() else ["--quiet"]
    install = ["install", *quiet, "--editable", package]
    has_uv = subprocess.call([*pip, "install", "--quiet", "uv"]) == 0
    is_installed = has_uv and subprocess.call([*uv, *install, "--python", str(PYTHON)]) == 0
    if not is_installed:
        run(*pip, *install)
    subprocess.call([*pip, "uninstall", "--quiet", "--yes", "uv"])  # it is large, and has done its work


def run(*command: "str | Path") -> None:
    """Run a command, and exit if it fails. After Ctrl-C, which the command receives too, wait until it has ended."""
    process = subprocess.Popen(command)
    was_interrupted = False
    while process.returncode is None:
        try:
            process.wait()
        except KeyboardInterrupt:
            was_interrupted = True
    if was_interrupted:
        sys.exit(INTERRUPTED)
    if process.returncode:
        sys.exit(process.returncode)


def digest(path: Path) -> str:
    """Return a short hash of the file's content."""
    return hashlib.sha256(path.read_bytes()).hexdigest()[:12]
