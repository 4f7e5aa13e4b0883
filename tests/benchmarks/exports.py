"""The primary school at k = 3: from the open page's result, and as a whole command."""

import subprocess
import tempfile
from pathlib import Path

from hypermod._internal.progress import silent
from hypermod_explorer.choices import Choices
from hypermod_explorer.desk import Bookmark
from hypermod_explorer.export.formats import write
from hypermod_explorer.export.order import Order
from hypermod_explorer.library import Dataset
from hypermod_explorer.outcome import work_out
from tests.benchmarks.measure import header, isolated, row, timed
from tests.support import HYPERMOD, dataset, real


def first_export(path):
    """In a new process, so that loading the format's library counts."""
    view = Bookmark(work_out(Dataset("file", dataset("primary")), Choices(k=3), silent))
    return timed(lambda: write(Order(view), path))[1]


def run():
    header("format", "from the page, seconds", "whole command, seconds", "MB")
    with tempfile.TemporaryDirectory() as folder:
        for suffix in ("svg", "pdf", "png", "html", "mp4", "gif", "pptx", "hypermod"):
            path = Path(folder, f"export.{suffix}")
            command = [*HYPERMOD, "export", real("sociopatterns/primaryschool.csv.gz"), "-k", "3", "-o", path]
            whole = timed(lambda command=command: subprocess.run(command, check=True, capture_output=True))[1]
            row(suffix, f"{isolated(first_export, path)[0]:.1f}", f"{whole:.1f}", f"{path.stat().st_size / 1e6:.1f}")
