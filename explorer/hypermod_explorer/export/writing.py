"""Writing an export to a file, or for the browser to download."""

import re
import tempfile
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from hypermod import InputError
from hypermod.formats.files import File
from hypermod.support.saving import replacing
from hypermod_explorer.export.anonymising.data import Anonymiser
from hypermod_explorer.export.anonymising.step import (
    anonymous_request,
    anonymous_results,
    datasets_exported,
    summary_lines,
)
from hypermod_explorer.export.anonymising.views import anonymous_views
from hypermod_explorer.export.formats import FIGURE, LESSON, ExportFormat, format_for
from hypermod_explorer.export.request import ExportRequest, ResultSet
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.tabs import REPORTS
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import report_of
from hypermod_explorer.scene.names import all_community_names

if TYPE_CHECKING:
    from hypermod_explorer.export.figures.files import FigurePreview


def write(what: ExportRequest | ResultSet, path: Path) -> None:
    """Write an export in the format that the path's suffix names. A failure leaves any existing file as it was."""
    format = format_for(path.suffix.lower(), what.figure if isinstance(what, ExportRequest) else "view")
    if isinstance(what, ExportRequest):
        what = _writer_input(what, format)
    writer = resolve_name(f"{__package__}.{format.writer}")
    with replacing(path) as draft:
        writer(what, draft)


def _writer_input(request: ExportRequest, format: ExportFormat) -> ExportRequest | ResultSet:
    """Return what the format's writer takes, anonymised if that was asked for."""
    if not request.anonymise:
        return _result_set(request.view) if format.results_only else request
    request.remarks += summary_lines(datasets_exported(request, format.kind))
    if format.results_only:
        return anonymous_results(_result_set(request.view), request.view.analysis.dataset)
    return anonymous_request(request, format.kind)


def download_of(request: ExportRequest, suffix: str) -> File:
    """Return an export as a named file for the browser."""
    format = format_for(suffix, request.figure)
    name = "hypermod" if format.kind is LESSON else _file_stem(request.view.analysis, request.anonymise)
    figure = request.exported_view.view_state.tab if request.figure == "view" else request.figure
    if figure and (format.kind is FIGURE or format.figure):
        name += f"-{figure}"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "export" + suffix)
        write(request, path)
        return File(name + (format.download_ending or suffix), path.read_bytes())


def preview_of(request: ExportRequest) -> "FigurePreview":
    """Return a small picture of the figure that this request would export."""
    from hypermod_explorer.export.figures.files import draw_preview  # Matplotlib loads only when it is needed

    return draw_preview(anonymous_request(request, FIGURE) if request.anonymise else request)


def table_download(table: Any, name: str, request: ReportRequest, anonymise: bool) -> File:
    """Return one of a report's tables as a CSV file for the browser."""
    from hypermod_explorer.export.tables.spreadsheets import csv_bytes  # pandas loads only when it is needed

    if anonymise:
        table = _anonymous_table(name, request)
    return File(f"{_file_stem(request.analysis, anonymise)}-{name}.csv", csv_bytes(table))


def _anonymous_table(name: str, request: ReportRequest) -> Any:
    """Work the table out again from an anonymous copy of the data, since any of its cells could hold a label."""
    from hypermod_explorer.reports.cards import card_of, standouts

    (view,) = anonymous_views([Bookmark(request.analysis, request.view_state)], request.progress, request.executor, [])
    anonymous = ReportRequest(view.analysis, view.view_state, request.progress, request.executor)
    report = report_of(anonymous) if view.view_state.tab in REPORTS else card_of(anonymous) or standouts(anonymous)
    if name not in report.tables:
        raise InputError(f"The table {name!r} needs a label that would tell who is who. Pick another, or keep the ids.")
    return report.tables[name]


def write_tables(tables: dict[str, Any], path: Path) -> None:
    """Write all the tables as a workbook, or the first as CSV."""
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
    letters = [[name.letter for name in of_result] for of_result in names]
    return ResultSet(analysis.sliced, analysis.results, texts if is_named else (), letters)


def _file_stem(analysis: Analysis, anonymise: bool) -> str:
    title = analysis.sliced.about.title
    if anonymise:
        title = Anonymiser(analysis.dataset).title(title)
    without_extensions = re.sub(r"\.[^\W\d]\w*", "", title)
    words = re.findall(r"\w+", without_extensions.lower())
    k = analysis.settings.k
    return "-".join([*words, "all-sizes" if k == "all" else f"k{k}"])
