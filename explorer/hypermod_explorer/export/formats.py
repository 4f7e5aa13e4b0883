"""Which file is written for which extension. The writers' libraries load only when they are needed."""

import re
import tempfile
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from hypermod import InputError
from hypermod._internal.saving import replacing
from hypermod.formats.files import File
from hypermod_explorer.export.anonymous import Pseudonyms
from hypermod_explorer.export.request import ExportRequest, ResultSet
from hypermod_explorer.export.slide import check_label
from hypermod_explorer.export.tables import csv_bytes, with_pseudonyms, workbook_bytes
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.reports.registry import REPORTS
from hypermod_explorer.reports.report import ReportRequest


class Format(NamedTuple):
    module: str
    writer: str
    plain: bool = False  # it takes findings, and not an order


FORMATS = {
    **dict.fromkeys((".svg", ".pdf", ".png"), Format("figures", "write_figure")),
    ".mp4": Format("film", "write_mp4"),
    ".gif": Format("film", "write_gif"),
    ".html": Format("webpage", "write_webpage"),
    ".pptx": Format("slides", "write_slides"),
    ".csv": Format("tables", "write_csv", plain=True),
    ".xlsx": Format("tables", "write_workbook", plain=True),
    **dict.fromkeys((".hif", ".json"), Format("hif", "write_hif", plain=True)),
    ".graphml": Format("graphml", "write_graphml"),
    ".txt": Format("methods", "write_methods"),
    ".hypermod": Format("saved_file", "write_saved"),
}
FIGURES = ("view", "communities", "steps", *REPORTS)


def write(what: ExportRequest | ResultSet, path: Path) -> None:
    """Whole or not at all."""
    kind = FORMATS[path.suffix.lower()]
    if kind.plain and isinstance(what, ExportRequest):
        what = ResultSet(what.shown.analysis.sliced, what.shown.analysis.results)
    with replacing(path) as draft:
        getattr(import_module(f"{__package__}.{kind.module}"), kind.writer)(what, draft)


def download_of(request: ExportRequest, suffix: str) -> File:
    figure = request.subject.view_state.tab if request.figure == "view" else request.figure
    ending = f"-{figure}" * bool(figure and FORMATS[suffix].module == "figures") + {".json": ".hif.json"}.get(
        suffix, suffix
    )
    with tempfile.TemporaryDirectory() as folder:
        write(request, path := Path(folder, "export" + suffix))
        return File(_stem(request.view.analysis) + ending, path.read_bytes())


def table_download(table: Any, name: str, request: ReportRequest, anonymise: bool) -> File:
    return File(f"{_stem(request.analysis)}-{name}.csv", csv_bytes(safe_table(table, request, anonymise)))


def write_tables(tables: dict[str, Any], path: Path) -> None:
    """A workbook of them all, or a CSV of the first."""
    if not tables:
        raise InputError("There is no table to write.")
    with replacing(path) as draft:
        draft.write_bytes(
            workbook_bytes(tables) if path.suffix.lower() == ".xlsx" else csv_bytes(*list(tables.values())[:1])
        )


def safe_table(table: Any, request: ReportRequest, anonymise: bool) -> Any:
    if anonymise and {"label", "made_of"} & set(table.columns):
        check_label(request)
    return with_pseudonyms(table, Pseudonyms(request.analysis.dataset.hypergraph)) if anonymise else table


def _stem(analysis: Analysis) -> str:
    return (
        re.sub(r"\W+", "-", analysis.sliced.about.title.partition(".")[0].lower()).strip("-")
        + f"-k{analysis.settings.k}"
    )
