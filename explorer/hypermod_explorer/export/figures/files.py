"""Figures, as SVG, PDF or PNG."""

import base64
import io
from pathlib import Path

from hypermod import InputError
from hypermod.support.progress import Progress
from hypermod_explorer.export.figures.day_picture import DayPicture
from hypermod_explorer.export.figures.layouts import draw_slide, shape_of, steps_sheet, with_credit
from hypermod_explorer.export.figures.sheet import Sheet, drawing
from hypermod_explorer.export.request import DRAWINGS, ExportRequest
from hypermod_explorer.export.slides.slide import Slide


def write_figure(request: ExportRequest, path: Path) -> None:
    slide = request.drawings() if request.figure in DRAWINGS else request.slide(request.exported_view)
    if slide.report and not slide.report.charts:
        raise InputError(f"There is no chart to draw. {slide.report.headline} {slide.report.text}".strip())
    request.progress("Drawing", None)
    with drawing(request.warnings) as missing:
        if request.figure == "steps":
            sheet = steps_sheet(slide, missing, request.progress)
        elif slide.day:
            sheet = Sheet(1000, 760, missing)
            DayPicture(sheet, with_credit(sheet, slide.source), slide.day, 15)
        else:
            is_result = slide.scene.frames[slide.frame].phase == "result"
            width = 467 if slide.label_shown else 964
            shape = shape_of(slide.scene) if len(slide.scene.positions) else 1  # an overview, or a report alone
            height = 660 if slide.report else min(width * shape, 560) + (140 if is_result else 190)
            sheet = Sheet(1000, height, missing)
            draw_slide(sheet, with_credit(sheet, slide.source), slide, 15, request.progress, caption=not is_result)
        sheet.figure.savefig(path, format=path.suffix[1:].lower(), dpi=300)


def slide_picture(
    slide: Slide, kind: str, height: float, warnings: list[str], progress: Progress, dark: bool = False
) -> bytes:
    """For a screen that is 1280 wide, and sharp at three times that."""
    buffer = io.BytesIO()
    with drawing(warnings) as missing:
        sheet = Sheet(1280, height, missing, dark)
        if slide.day:
            DayPicture(sheet, with_credit(sheet, slide.source), slide.day, 19)
        else:
            draw_slide(sheet, with_credit(sheet, slide.source), slide, 21, progress)
        sheet.figure.savefig(buffer, format=kind, dpi=240)
    return buffer.getvalue()


def slide_url(slide: Slide, progress: Progress, dark: bool) -> str:
    return (
        "data:image/svg+xml;base64," + base64.b64encode(slide_picture(slide, "svg", 650, [], progress, dark)).decode()
    )
