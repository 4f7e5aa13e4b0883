"""The .hypermod file."""

from dataclasses import replace
from pathlib import Path

from hypermod import InputError
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved.writing import write_workspace


def write_saved(request: ExportRequest, path: Path) -> None:
    if request.anonymise:
        raise InputError("A .hypermod file always keeps the ids. Export anonymised HIF, open that, and save it.")
    write_workspace(replace(request.workspace, opening=request.view), path, request.progress)
