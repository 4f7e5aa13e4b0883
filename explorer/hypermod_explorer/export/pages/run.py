"""A web page with the app's own drawings and player."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from hypermod_explorer.export.pages.offline import offline_page
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.scene.drawing.density import whole_density
from hypermod_explorer.scene.drawing.plots import linked_figures


def write_webpage(request: ExportRequest, path: Path) -> None:
    slide = request.drawings()
    scene = _scene_data(slide, request)
    data = {"scene": scene, "otherLayout": _other_layout(scene, request), "spot": slide.spot, "marks": slide.marks}
    page = offline_page(
        "theatre/standalone.js",
        data,
        title=slide.subject,
        credit=replace(slide, link_note="").footer,  # the legend has that note
        style_names=["theatre", "overview"],
        plots=linked_figures(2),
    )
    path.write_bytes(page)


def _scene_data(slide: Slide, request: ExportRequest) -> dict[str, Any]:
    pictures = whole_density(slide.scene, request.progress)
    return {**json.loads(slide.scene.json), "title": slide.subject, "pictures": pictures}


def _other_layout(scene: dict[str, Any], request: ExportRequest) -> dict[str, Any] | None:
    """Return what changes when the page's reader switches between the usual layout and the fresh one."""
    if not scene.get("layout"):
        return None
    analysis = request.view.analysis.with_layout(int(scene["layout"] == "shared"))
    slide = replace(request, view=replace(request.view, analysis=analysis)).drawings()
    other = _scene_data(slide, request) | {"layout": "fresh" if analysis.settings.layout else "shared"}
    return {"scene": {key: value for key, value in other.items() if value != scene.get(key)}, "marks": slide.marks}
