"""One of a slide's two panels: the people or the overview, and inside a community the ties to the outside."""

from collections.abc import Callable

from hypermod.support.arrays import Floats
from hypermod_explorer.export.figures.outside import draw_outside
from hypermod_explorer.export.figures.overview import draw_make_up, draw_marks
from hypermod_explorer.export.figures.sheet import LEADING, Box, Sheet
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.scene.overview.emphasis import marked_picture

_NOTE_LINES = 3


def draw_overview(sheet: Sheet, box: Box, slide: Slide, side: int, size: float) -> None:
    """`side` is 0 for the communities, and 1 for the labels."""
    shown = marked_picture(slide.scene, slide.frame, slide.label_shown, slide.selection, slide.marks_shown)
    if side:
        draw_make_up(sheet, box, shown, 0.85 * size)
        return
    box = _above_note(sheet, box, f"Arranged by community. {shown.picture['note']}", 0.72 * size)
    area, row = _split(box, slide, size)
    places = draw_marks(sheet, area, shown)
    if row.height:
        draw_outside(sheet, row, slide.scene.setting["neighbours"], shown.picture["ties"], places)


def draw_people(sheet: Sheet, box: Box, slide: Slide, side: int, size: float, draw: Callable[[Box], None]) -> Box:
    """Call `draw` on the part of the box that the ties to the outside leave free, and return that part."""
    area, row = _split(box, slide, size)
    draw(area)
    if row.height and not side:
        setting = slide.scene.setting
        draw_outside(sheet, row, setting["neighbours"], setting["ties"], _on_sheet(sheet, slide.scene.positions))
    return area


def _split(box: Box, slide: Slide, size: float) -> tuple[Box, Box]:
    """For the drawing, and for the row of neighbours if it is inside a community."""
    height = 1.5 * size if "neighbours" in slide.scene.setting else 0
    return box._replace(height=box.height - height), box._replace(top=box.top + box.height - height, height=height)


def _above_note(sheet: Sheet, box: Box, note: str, size: float) -> Box:
    height = len(sheet.lines(note, size, box.width, _NOTE_LINES)) * LEADING * size
    sheet.paragraph(Box(box.left, box.top + box.height - height, box.width, height), note, size, sheet.inks.soft)
    return box._replace(height=box.height - height)


def _on_sheet(sheet: Sheet, positions: Floats) -> Floats:
    """From the units of the drawing that was made last."""
    figure = sheet.figure
    shares: Floats = (figure.axes[-1].transData + figure.transFigure.inverted()).transform(positions)
    return (shares - (0, 1)) * (sheet.width, -sheet.height)
