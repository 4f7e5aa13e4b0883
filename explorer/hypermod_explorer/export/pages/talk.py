"""Bookmarks as the slides that Present shows, in the app or in a web page of their own."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from msgspec import Raw

from hypermod.support.progress import Progress
from hypermod_explorer.export.pages.day import every_piece
from hypermod_explorer.export.pages.offline import offline_page
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.description import description_of
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.scene.day.day import Day
from hypermod_explorer.scene.drawing.density import whole_density
from hypermod_explorer.scene.drawing.plots import linked_figures
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.scene.subject import names_a_slice

_SHORT_LOG = 200_000  # meetings; the app fetches the pieces of a longer one as it plays


def deck_of(slides: Sequence[Slide], is_talk: bool, progress: Progress, offline: bool = False) -> dict[str, Any]:
    """Return all that assets/page/presenter.js needs, so that no slide has to wait for the server."""
    scenes: dict[Scene, int] = {}
    days: dict[Day, int] = {}
    contents = []
    for slide in slides:
        content: dict[str, object] = {"title": slide.title}
        if names_a_slice(slide.subject) and slide.subject not in slide.title and not slide.report:
            content["slice"] = slide.subject  # a report's picture has it in its footer
        if slide.report:
            from hypermod_explorer.export.figures.files import slide_url  # Matplotlib takes a moment to import

            pictures = {theme: slide_url(slide, progress, theme == "dark") for theme in ("light", "dark")}
            content |= {"picture": pictures, "words": description_of(slide)}
        elif slide.day:
            content |= {"day": slide.day.content, "log": days.setdefault(slide.day.day, len(days))}
        else:
            content |= {"scene": scenes.setdefault(slide.scene, len(scenes)), "spot": slide.spot, "marks": slide.marks}
        contents.append(content)
    return {
        "isTalk": is_talk,
        "slides": contents,
        "logs": [every_piece(day) if offline or len(day.log.meetings.starts) <= _SHORT_LOG else [] for day in days],
        "pictures": [whole_density(scene, progress) for scene in scenes],
        "scenes": [Raw(scene.json) for scene in scenes],
    }


def slides_of(request: ExportRequest, bookmarks: Sequence[Bookmark]) -> list[Slide]:
    slides = []
    for number, bookmark in enumerate(bookmarks):
        request.progress("Preparing slides", number / len(bookmarks))
        slides.append(request.slide(bookmark))
    return slides


def write_talk(request: ExportRequest, path: Path) -> None:
    """Write the bookmarks as one web page. It is meant for handing out, so it omits the speaker's notes."""
    bookmarks = request.workspace.bookmarks
    slides = slides_of(request, bookmarks or (request.view,))
    page = offline_page(
        "page/offline-talk.js",
        {"deck": deck_of(slides, bool(bookmarks), request.progress, offline=True)},
        title=slides[0].title,
        credit=" ".join(dict.fromkeys(slide.scene.setting["credit"] for slide in slides if slide.source)),
        style_names=["theatre", "present", "overview", "day", "offline-talk"],
        plots=[*linked_figures(2), *linked_figures(1)],
    )
    path.write_bytes(page)
