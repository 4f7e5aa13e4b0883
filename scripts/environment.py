"""The checkout's own virtual environment, made with nothing but Python."""

import hashlib
import os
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
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before pip can say so
        sys.exit("hypermod needs Python 3.11 or later.")
    stamp = FOLDER / f"installed-{extra or 'app'}-{digest([ROOT / 'pyproject.toml'])}"
    if not stamp.exists():
        print(f"Installing hypermod into {FOLDER}. This takes a minute or two.", flush=True)
        run(sys.executable, "-m", "venv", FOLDER)
        install = ("pip", "install") if sys.stderr.isatty() else ("pip", "install", "--quiet")  # with progress bars
        wanted = ("--editable", f"{ROOT}[{extra}]" if extra else str(ROOT))
        # uv is minutes faster, but does not read pip's settings, which a network may need.
        if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "uv"]) or subprocess.call(
            [PYTHON, "-m", "uv", *install, "--python", PYTHON, *wanted]
        ):
            run(PYTHON, "-m", *install, *wanted)
        subprocess.call(
            [PYTHON, "-m", "pip", "uninstall", "--quiet", "--yes", "uv"]
        )  # it is large, and has done its work
        stamp.touch()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # uv compiles nothing, and without this each start would
    # Numba notices a change in a kernel's own file, but not in the kernels that it calls.
    kernels = [path for path in sorted((ROOT / "engine").rglob("*.py")) if b"support.jit" in path.read_bytes()]
    os.environ.setdefault("NUMBA_CACHE_DIR", str(FOLDER / "kernels" / digest(kernels)))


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


def digest(paths: "list[Path]") -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:12]
