"""Two results side by side as a web page, with the app's own drawings."""

from pathlib import Path

from hypermod import InputError
from hypermod_explorer.export.pages.offline import offline_page
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.reports.content import pair_content
from hypermod_explorer.scene.drawing.plots import linked_figures


def write_pair_page(request: ExportRequest, path: Path) -> None:
    slide = request.slide(request.exported_view)
    report = slide.report
    assert report
    if not report.has_picture:
        raise InputError(f"There is nothing to draw. {report.headline} {report.text}".strip())
    page = offline_page(
        "reports/offline-pair.js",
        {"content": pair_content(report), "spot": slide.spot},
        title=report.headline,
        credit=slide.source,
        style_names=["theatre", "reports", "pair"],
        plots=linked_figures(2),
    )
    path.write_bytes(page)
