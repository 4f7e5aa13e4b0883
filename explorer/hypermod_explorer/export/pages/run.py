"""A web page with the app's own drawings and player."""

import json
from pathlib import Path

from hypermod_explorer.export.pages.offline import offline_page
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.scene.drawing.density import whole_density
from hypermod_explorer.scene.drawing.plots import linked_figures


def write_webpage(request: ExportRequest, path: Path) -> None:
    slide = request.drawings()
    scene = slide.scene
    data = {
        "scene": json.loads(scene.json) | {"title": slide.subject, "pictures": whole_density(scene, request.progress)},
        "spot": slide.spot,
        "marks": slide.marks,
    }
    page = offline_page(
        "theatre/standalone.js",
        data,
        title=slide.subject,
        credit=slide.footer,
        style_names=["theatre", "overview"],
        plots=linked_figures(2),
    )
    path.write_bytes(page)
