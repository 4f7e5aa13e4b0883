"""Writing an export to a file, or for the browser to download."""

import re
import tempfile
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from hypermod import InputError
from hypermod.formats.files import File
from hypermod.support.saving import replacing
from hypermod_explorer.export.anonymising.results import Pseudonyms
from hypermod_explorer.export.formats import FIGURE, LESSON, format_for
from hypermod_explorer.export.request import ExportRequest, ResultSet
from hypermod_explorer.export.slides.slide import check_label
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.scene.contacts import column_of
from hypermod_explorer.scene.names import all_community_names


def write(what: ExportRequest | ResultSet, path: Path) -> None:
    """Whole or not at all."""
    format = format_for(path.suffix.lower(), what.figure if isinstance(what, ExportRequest) else "view")
    if format.results_only and isinstance(what, ExportRequest):
        what = _result_set(what.shown)
    writer = resolve_name(f"{__package__}.{format.writer}")
    with replacing(path) as draft:
        writer(what, draft)


def download_of(request: ExportRequest, suffix: str) -> File:
    format = format_for(suffix, request.figure)
    name = "hypermod" if format.kind is LESSON else _stem(request.view.analysis)
    figure = request.exported_view.view_state.tab if request.figure == "view" else request.figure
    if figure and (format.kind is FIGURE or format.figure):
        name += f"-{figure}"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "export" + suffix)
        write(request, path)
        return File(name + (format.download_ending or suffix), path.read_bytes())


def table_download(table: Any, name: str, request: ReportRequest, anonymise: bool) -> File:
    from hypermod_explorer.export.tables.spreadsheets import (  # like the writers, only when it is used
        csv_bytes,
        with_pseudonyms,
    )

    if anonymise:
        if {"label", "made_of", "a"} & set(table.columns):
            check_label(request)
        if "a" in table and column_of(request.analysis.dataset, request.view_state) is None:
            table = table.replace(r" · .*", "", regex=True)  # the user's names for communities may tell who is in them
        table = with_pseudonyms(table, Pseudonyms(request.analysis.dataset.hypergraph))
    return File(f"{_stem(request.analysis)}-{name}.csv", csv_bytes(table))


def write_tables(tables: dict[str, Any], path: Path) -> None:
    """A workbook of them all, or a CSV of the first."""
    from hypermod_explorer.export.tables.spreadsheets import csv_bytes, workbook_bytes

    if not tables:
        raise InputError("There is no table to write.")
    data = workbook_bytes(tables) if path.suffix.lower() == ".xlsx" else csv_bytes(next(iter(tables.values())))
    with replacing(path) as draft:
        draft.write_bytes(data)


def _result_set(view: Bookmark) -> ResultSet:
    analysis = view.analysis
    names = all_community_names(analysis, view.view_state.label, view.renames)
    texts = [[name.text for name in of_result] for of_result in names]
    is_named = any(name.own for of_result in names for name in of_result)
    return ResultSet(analysis.sliced, analysis.results, texts if is_named else ())


def _stem(analysis: Analysis) -> str:
    title = analysis.sliced.about.title.partition(".")[0].lower()
    return re.sub(r"\W+", "-", title).strip("-") + f"-k{analysis.settings.k}"
