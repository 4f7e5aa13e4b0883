"""Fills a box of a given size with a slide: for PowerPoint, for Present, and for a film's pictures."""

from dataclasses import replace

from hypermod.support.progress import Progress
from hypermod_explorer.export.figures.dark_report import in_dark_inks
from hypermod_explorer.export.figures.grid import Grid
from hypermod_explorer.export.figures.legends import keyed_legend
from hypermod_explorer.export.figures.pair import draw_pair
from hypermod_explorer.export.figures.panel import PanelLayout, draw_people, panels_of
from hypermod_explorer.export.figures.plotting import draw_report
from hypermod_explorer.export.figures.sheet import LEADING, Box, Sheet
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.reports.report import Report
from hypermod_explorer.scene.steps.captions import TITLES
from hypermod_explorer.theme import THEME

MARGIN = 18
_CREDIT_SIZE = 12
_GAP = 6  # pixels, between the drawings and the text under them
_CAPTION_LINES = 2
REPORT_TEXT = 0.85  # of the text's size
_SHADED_SHARE = 0.42  # of the width, for the people beside a report that shades them
_BESIDE_FROM = 600  # pixels of width; in less, the shaded people go under the report


def with_credit(sheet: Sheet, source: str) -> Box:
    """Write the data's name and credit at the foot of a sheet, and return the room that is left above."""
    room = sheet.footnote(Box(MARGIN, 10, sheet.width - 2 * MARGIN, sheet.height - 18), source, _CREDIT_SIZE)
    return room._replace(height=room.height - _GAP)


def step_caption(slide: Slide) -> str:
    frame = slide.scene.frames[slide.frame]
    return f"{TITLES[frame.phase]}. {frame.caption}"


def draw_slide(
    sheet: Sheet, box: Box, slide: Slide, size: float, progress: Progress, caption: bool = True
) -> list[PanelLayout]:
    """Draw a slide, and return the layout of each panel that shows people."""
    if slide.report:
        draw_report_slide(sheet, box, slide, size, progress)
        return []
    panels = panels_of(slide)
    reserved = []
    words = slide.marks_shown.note or (step_caption(slide) if caption else "")
    if words:
        # Every step leaves the same room for its caption and legend, so that a film's drawings hold still.
        height = _CAPTION_LINES * LEADING * size
        box = box._replace(height=box.height - height - _GAP)
        sheet.paragraph(Box(box.left, box.top + box.height + _GAP, box.width, height), words, size)
        if not panels[0].is_overview:
            reserved = [keyed_legend(replace(slide, frame=index).styles()[0]) for index in _changing_frames(slide)]
    layouts = Grid(sheet, panels, len(panels), box.width, size, reserved).draw(box, progress)
    return [] if panels[0].is_overview else layouts


def _changing_frames(slide: Slide) -> list[int]:
    """Return the frames whose legends are likely to be the longest: the last that moves people, and the result."""
    frames = slide.scene.frames
    return [*[index for index, frame in enumerate(frames) if frame.ringed][-1:], len(frames) - 1]


def shades_people(slide: Slide) -> bool:
    return bool(slide.marks.shades) and len(slide.scene.positions) > 0


def draw_report_slide(sheet: Sheet, box: Box, slide: Slide, size: float, progress: Progress) -> None:
    """Draw a report's text and charts. If it shades the people, draw them too."""
    assert slide.report
    if shades_people(slide):
        box, area = _beside_report(box, size)
        area = sheet.footnote(area, slide.marks.note, 0.75 * size)
        panel = panels_of(replace(slide, options=replace(slide.options, panels="communities")))[0]
        draw_people(sheet, area, panel, size, progress)
    report = in_dark_inks(slide.report) if sheet.inks is THEME.dark else slide.report
    size = sheet.legible(REPORT_TEXT * size)
    if sheet.is_print:  # there is room for all of the text, which a slide cuts short
        top = box.top + sheet.paragraph(box, report.headline, 1.2 * size, bold=True)
        top += sheet.paragraph(box._replace(top=top), report.text, size, sheet.inks.soft)
        box = box._replace(top=top, height=box.top + box.height - top)
        report = replace(report, headline="", text="")
    room = draw_report(sheet, box, report, size)
    if report.pair and report.has_picture:
        draw_pair(sheet, room, report.pair, slide, size)


def report_text_height(sheet: Sheet, report: Report, width: float, size: float) -> float:
    """Return the height of all that stands above a report's charts in print."""
    size = sheet.legible(REPORT_TEXT * size)
    headline = sheet.height_of(report.headline, 1.2 * size, width, bold=True)
    return headline + sheet.height_of(report.text, size, width) + sheet.legend_height(report.key, size, width)


def is_narrow(width: float) -> bool:
    """Return whether there is too little width for two things side by side."""
    return width < _BESIDE_FROM


def _beside_report(box: Box, size: float) -> tuple[Box, Box]:
    """Divide a box between a report and the people whom it shades."""
    if is_narrow(box.width):
        rest = box.height - box.width
        return box._replace(height=rest - size), box._replace(top=box.top + rest, height=box.width)
    width = _SHADED_SHARE * box.width
    return box._replace(width=box.width - width - 2 * size), box._replace(
        left=box.left + box.width - width, width=width
    )
