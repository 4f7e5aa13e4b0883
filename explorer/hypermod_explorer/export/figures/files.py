"""Writes figures as SVG, PDF or PNG, and slides as pictures."""

import base64
from pathlib import Path
from typing import NamedTuple

from hypermod.support.progress import Progress
from hypermod_explorer.export.figures.day_picture import DayPicture
from hypermod_explorer.export.figures.figure import prepared_figure, usual_title
from hypermod_explorer.export.figures.layouts import draw_slide, with_credit
from hypermod_explorer.export.figures.sheet import Sheet, drawing
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.slide import Slide

_PRINT_DPI = 300
_PREVIEW_PIXELS = 1400  # along the longer side
_SLIDE_PIXELS = 1280  # the width in which a slide is laid out
_SLIDE_DPI = 240  # which keeps a slide sharp on a screen of over twice that width
_PRESENTED_HEIGHT = 650  # what Present has under a slide's title


def write_figure(request: ExportRequest, path: Path) -> None:
    figure = prepared_figure(request)
    with drawing(request.warnings) as missing:
        path.write_bytes(figure.draw(missing).saved(path.suffix[1:].lower(), _PRINT_DPI))


class FigurePreview(NamedTuple):
    picture: bytes  # a PNG
    height: float  # of the figure, in millimetres
    usual_title: str


def draw_preview(request: ExportRequest) -> FigurePreview:
    figure = prepared_figure(request)
    with drawing(request.warnings) as missing:
        sheet = figure.draw(missing)
        picture = sheet.saved("png", 100 * _PREVIEW_PIXELS / max(sheet.width, sheet.height))
    return FigurePreview(picture, request.options.width * sheet.height / sheet.width, usual_title(figure.slide))


def slide_picture(
    slide: Slide, kind: str, height: float, warnings: list[str], progress: Progress, dark: bool = False
) -> bytes:
    """Return a slide without its title, as a "png" or an "svg"."""
    frames = slide.scene.frames
    # At the end of the paper's run, the caption would only repeat the heading.
    repeats_heading = any(end["frame"] == slide.frame for end in slide.scene.ends[:1]) and len(frames) > 1
    with drawing(warnings) as missing:
        sheet = Sheet(_SLIDE_PIXELS, height, missing, dark)
        if slide.day:
            DayPicture(sheet, with_credit(sheet, slide.source), slide.day, 19)
        else:
            draw_slide(sheet, with_credit(sheet, slide.source), slide, 21, progress, caption=not repeats_heading)
        return sheet.saved(kind, _SLIDE_DPI)


def slide_url(slide: Slide, progress: Progress, dark: bool) -> str:
    picture = slide_picture(slide, "svg", _PRESENTED_HEIGHT, [], progress, dark)
    return "data:image/svg+xml;base64," + base64.b64encode(picture).decode()
