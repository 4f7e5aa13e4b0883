"""The primary school at k = 3: from the open page's result, and as a whole command."""

import subprocess
import tempfile
from pathlib import Path

from hypermod.support.progress import silent
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.writing import write
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.workspace import Bookmark
from tests.benchmarks.measure import header, isolated, row, timed
from tests.support import HYPERMOD, dataset, real


def first_export(path):
    """In a new process, so that loading the format's library counts."""
    view = Bookmark(analyse(Dataset("file", dataset("primary")), Settings(k=3), silent))
    return timed(lambda: write(ExportRequest(view), path))[1]


def run():
    header("format", "from the page, seconds", "whole command, seconds", "MB")
    with tempfile.TemporaryDirectory() as folder:
        for suffix in ("svg", "pdf", "png", "html", "mp4", "gif", "pptx", "hypermod"):
            path = Path(folder, f"export.{suffix}")
            command = [*HYPERMOD, "export", real("sociopatterns/primaryschool.csv.gz"), "-k", "3", "-o", path]
            whole = timed(lambda command=command: subprocess.run(command, check=True, capture_output=True))[1]
            row(suffix, f"{isolated(first_export, path)[0]:.1f}", f"{whole:.1f}", f"{path.stat().st_size / 1e6:.1f}")
