"""A whole figure at the width that was asked for: its title, its panels or charts, and its footer."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from hypermod import InputError
from hypermod.support.progress import Progress
from hypermod_explorer.export.figures.day_picture import DayPicture
from hypermod_explorer.export.figures.grid import Grid
from hypermod_explorer.export.figures.layouts import (
    draw_report_slide,
    is_narrow,
    report_text_height,
    shades_people,
    step_caption,
)
from hypermod_explorer.export.figures.panel import Panel, panels_of
from hypermod_explorer.export.figures.series import size_panels, step_panels
from hypermod_explorer.export.figures.sheet import POINTS, Box, Sheet
from hypermod_explorer.export.formats import EACH_SIZE
from hypermod_explorer.export.request import DRAWINGS, ExportRequest
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.reports.chart import Chart
from hypermod_explorer.reports.report import Report
from hypermod_explorer.scene.drawing.links import common_note

_PIXELS_IN_A_MM = 100 / 25.4
_SMALLEST_TYPE = 7.0 / POINTS + 1e-6  # pixels; the little extra keeps rounding from taking it under 7 pt
_TEXT_SIZES = {86: 11.1, 178: 12, 254: 15, 338.7: 20, 1200: 60}  # pixels, by the width in mm; 11.1 is 8 pt
_CROWDED_SLIDE = 0.75  # of the text's size, where many panels must share a slide's height
_TITLE = 1.2  # of the text's size
_FOOTER = 0.62
_PAGE_HEIGHT = 230 * _PIXELS_IN_A_MM  # what a journal's page has room for, above a caption
_ROOMY_PANEL = 21  # font sizes of width, from which another panel goes beside it
_LEAST_DRAWING = 9  # font sizes of height; a figure grows beyond the page rather than go below this
_CHART_SHAPE = 0.52  # height over width of a report's charts together, where they stand side by side
_STACKED_CHART_SHAPE = 0.75
_PAIR_SHAPE = 0.62  # height over width of two results with their legends
_STACKED_PAIR_SHAPE = 2.3
_DAY_SHAPE = 0.72
_LOWEST_DAY = 42  # font sizes, for the clock, the drawing and the timeline above each other


class PreparedFigure(NamedTuple):
    slide: Slide
    draw: Callable[[set[str]], Sheet]  # to be called inside `sheet.drawing`, with the set that it yields


def usual_title(slide: Slide) -> str:
    return "" if slide.report else slide.subject  # a report has its headline


def prepared_figure(request: ExportRequest) -> PreparedFigure:
    """Do the slow work behind a figure. It is kept apart from the drawing, which only one thread at a time can do."""
    if request.figure == EACH_SIZE:
        slide, panels = size_panels(request)
        return PreparedFigure(slide, partial(panels_sheet, slide, panels, request.progress, ""))
    slide = request.drawings() if request.figure in DRAWINGS else request.slide(request.exported_view)
    if slide.report and not slide.report.has_picture:
        raise InputError(f"There is no chart to draw. {slide.report.headline} {slide.report.text}".strip())
    if (slide.report or slide.day or request.figure == "steps") and slide.options.panels != "both":
        request.warnings.append("This figure has no choice of panels, so it is drawn as usual.")
    if slide.report:
        return PreparedFigure(slide, partial(_report_sheet, slide, request.progress))
    if slide.day:
        return PreparedFigure(slide, partial(_day_sheet, slide))
    if request.figure == "steps":
        return PreparedFigure(slide, partial(panels_sheet, slide, step_panels(slide), request.progress, ""))
    is_result = slide.scene.frames[slide.frame].phase == "result"
    caption = slide.marks_shown.note or ("" if is_result else step_caption(slide))
    return PreparedFigure(slide, partial(panels_sheet, slide, panels_of(slide), request.progress, caption))


class _Surround:
    """The title, caption and footer around a figure's content, and the sizes that follow from its width."""

    def __init__(self, slide: Slide, missing: set[str], caption: str = "", panels: int = 1) -> None:
        options = slide.options
        self._missing = missing
        self._is_slide = options.is_slide
        self._sheet_width = options.width * _PIXELS_IN_A_MM
        self.size = float(np.interp(options.width, list(_TEXT_SIZES), list(_TEXT_SIZES.values())))
        if self._is_slide and panels > 2:
            self.size *= _CROWDED_SLIDE
        self._margin = self.size * (0.4 if self.size < _TEXT_SIZES[254] else 1)  # a journal's page has its own
        self.width = self._sheet_width - 2 * self._margin
        self.ruler = Sheet(self._sheet_width, 1, missing, smallest=_SMALLEST_TYPE)  # to measure text on

        self._title = usual_title(slide) if options.title is None else options.title
        self._caption = caption
        self._footer = slide.footer if self._title == slide.subject else slide.source
        self._gap = self.size / 2
        title_height = self.ruler.height_of(self._title, _TITLE * self.size, self.width, bold=True)
        self._above = self._margin + title_height + self._gap * bool(self._title.strip())
        footer_height = self.ruler.height_of(self._footer, _FOOTER * self.size, self.width)
        caption_height = self.ruler.height_of(caption, self.size, self.width)
        self._below = self._gap + caption_height + footer_height + self._margin

    @property
    def room(self) -> float:
        """Return the height that the content may take if the figure is to fit a page or a slide."""
        whole = self._sheet_width * 9 / 16 if self._is_slide else max(_PAGE_HEIGHT, self._sheet_width)
        return whole - self._above - self._below

    def sheet_for(self, height: float) -> tuple[Sheet, Box]:
        """Return a sheet with the text on it, and the box for content of this height. A slide's height is fixed."""
        height = self.room if self._is_slide else height
        sheet = Sheet(self._sheet_width, self._above + height + self._below, self._missing, smallest=_SMALLEST_TYPE)
        inner = Box(self._margin, self._margin, self.width, sheet.height - 2 * self._margin)
        sheet.paragraph(inner, self._title, _TITLE * self.size, bold=True)
        above_footer = sheet.footnote(inner, self._footer, _FOOTER * self.size)
        sheet.footnote(above_footer, self._caption, self.size, sheet.inks.ink)
        return sheet, inner._replace(top=self._above, height=height)


def panels_sheet(slide: Slide, panels: Sequence[Panel], progress: Progress, caption: str, missing: set[str]) -> Sheet:
    """Draw panels in as many columns as makes their drawings largest. Several are lettered."""
    link_note = common_note([panel.slide.scene.setting["linkNote"] for panel in panels])
    surround = _Surround(replace(slide, link_note=link_note), missing, caption, len(panels))
    if len(panels) > 1:
        panels = [replace(panel, letter=f"({letter})") for panel, letter in zip(panels, ascii_lowercase, strict=False)]
    roomy = int(np.clip(surround.width // (_ROOMY_PANEL * surround.size), 1, len(panels)))
    fewest = 2 if len(panels) == 4 and roomy > 2 else roomy  # a square, and not three and one
    if slide.options.is_slide:  # its height is given, so the drawings' size alone decides
        fewest = 1
    most = max(fewest, min(2 * roomy, len(panels)))
    grids = [Grid(surround.ruler, panels, across, surround.width, surround.size) for across in range(fewest, most + 1)]
    best = int(np.argmax([grid.drawing_height(surround.room) for grid in grids]))
    grid = grids[best]
    is_cramped = grid.drawing_height(surround.room) < _LEAST_DRAWING * surround.size
    sheet, box = surround.sheet_for(grid.height if is_cramped else min(grid.height, surround.room))
    Grid(sheet, panels, fewest + best, surround.width, surround.size).draw(box, progress)
    return sheet


def _report_sheet(slide: Slide, progress: Progress, missing: set[str]) -> Sheet:
    assert slide.report
    surround = _Surround(slide, missing)
    report = slide.report
    width = surround.width
    if report.pair:
        height = (_STACKED_PAIR_SHAPE if is_narrow(width) else _PAIR_SHAPE) * width
    elif is_narrow(width):
        report = _stacked(report, width, surround.ruler.smallest)
        height = max(sum(report.heights), width) + (width if shades_people(slide) else 0)
    else:
        rows = sum(max(chart.text_rows for chart in row) for row in report.charts)
        height = max(_CHART_SHAPE * width, _rows_height(rows, surround.ruler.smallest) * len(report.charts))
    text_width = width / 2 if shades_people(slide) and not is_narrow(width) else width
    sheet, box = surround.sheet_for(height + report_text_height(surround.ruler, report, text_width, surround.size))
    draw_report_slide(sheet, box, replace(slide, report=report), surround.size, progress)
    return sheet


def _stacked(report: Report, width: float, size: float) -> Report:
    """Return the report with each chart in a row of its own, and with the rows' heights in pixels."""
    charts: list[Chart] = [chart for row in report.charts for chart in row]
    heights = [max(_STACKED_CHART_SHAPE * width, _rows_height(chart.text_rows, size)) for chart in charts]
    return replace(report, charts=[[chart] for chart in charts], heights=heights)


def _rows_height(text_rows: int, size: float) -> float:
    """Return the height of a chart that has so many rows of text, with its title and its axis."""
    return (1.15 * text_rows + 12) * size


def _day_sheet(slide: Slide, missing: set[str]) -> Sheet:
    surround = _Surround(slide, missing)
    sheet, box = surround.sheet_for(max(_DAY_SHAPE * surround.width, _LOWEST_DAY * surround.size))
    DayPicture(sheet, box, slide.required_day(), surround.size)
    return sheet
