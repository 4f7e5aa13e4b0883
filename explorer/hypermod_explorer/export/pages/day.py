"""A day as a web page, with the app's own player."""

from pathlib import Path
from typing import Any

from hypermod import InputError
from hypermod_explorer.export.pages.offline import offline_page
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.scene.day.day import Day
from hypermod_explorer.scene.drawing.plots import linked_figures

_MOST_MEETINGS = 1_000_000


def every_piece(day: Day) -> list[dict[str, Any]]:
    """Return all the pieces of the log, since an offline page has no server to ask for them."""
    if len(day.log.meetings.starts) > _MOST_MEETINGS:
        raise InputError(f"A web page holds up to {_MOST_MEETINGS:,} meetings of a day. Take a shorter slice.")
    spans = [range(day.index_at(first), day.index_at(last) + 1) for first, last in day.log.stretches]
    return [day.piece(index) for index in sorted({index for span in spans for index in span})]


def write_day_page(request: ExportRequest, path: Path) -> None:
    slide = request.slide(request.exported_view)
    view = slide.required_day()
    data = {"content": view.content, "pieces": every_piece(view.day)}
    page = offline_page(
        "contacts/offline-day.js",
        data,
        title=slide.subject,
        credit=slide.footer,
        style_names=["theatre", "day"],
        plots=linked_figures(1),
    )
    path.write_bytes(page)
