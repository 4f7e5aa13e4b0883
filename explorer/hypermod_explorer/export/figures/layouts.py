"""Whole sheets: a slide, and the steps as panels."""

from dataclasses import replace
from functools import partial
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from hypermod.support.progress import Progress
from hypermod.support.text import counted
from hypermod_explorer.export.figures.dark_report import in_dark_inks
from hypermod_explorer.export.figures.network import draw_network, extent_of, legend_of
from hypermod_explorer.export.figures.panel import draw_overview, draw_people
from hypermod_explorer.export.figures.plotting import draw_report
from hypermod_explorer.export.figures.sheet import LEADING, Box, Sheet, width_of
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.reports.chart import SOFT
from hypermod_explorer.scene.drawing.density import whole_density
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.scene.steps.captions import TITLES, decimals
from hypermod_explorer.scene.steps.frame_style import FrameStyle
from hypermod_explorer.theme import THEME

MARGIN = 18
_GAP = 30  # between drawings
_CREDIT_SIZE = 10
_LEGEND_SHARE = 0.3
_SMALLEST_LEGEND = 7
_MOST_PANELS = 6
_RING_KEY = "◯ moved"


class PanelLayout(NamedTuple):
    """Where the parts of one panel of people are on a sheet, and their font sizes."""

    heading: Box
    heading_size: float
    drawing: Box
    legend: Box
    legend_size: float


def with_credit(sheet: Sheet, source: str) -> Box:
    """The room that is left above it."""
    width = sheet.width - 2 * MARGIN
    height = len(sheet.lines(source, _CREDIT_SIZE, width, 3)) * LEADING * _CREDIT_SIZE
    sheet.paragraph(Box(MARGIN, sheet.height - 8 - height, width, height), source, _CREDIT_SIZE, sheet.inks.soft)
    return Box(MARGIN, 10, width, sheet.height - 24 - height)


def shape_of(scene: Scene) -> float:
    """The drawing's height over its width, within reason."""
    low, high = extent_of(scene)
    return float(np.clip((high - low)[1] / (high - low)[0], 0.3, 1))


def draw_slide(
    sheet: Sheet, box: Box, slide: Slide, size: float, progress: Progress, caption: bool = True
) -> list[PanelLayout]:
    """Draw a slide, and return the layout of each panel that shows people."""
    if slide.report:
        _draw_report_slide(sheet, box, slide, size, progress)
        return []
    frame = slide.scene.frames[slide.frame]
    line = LEADING * size
    words = slide.marks_shown.note or (f"{TITLES[frame.phase]}. {frame.caption}" if caption else "")
    if words:
        box = box._replace(height=box.height - 2 * line - 6)
        sheet.paragraph(Box(box.left, box.top + box.height + 6, box.width, 2 * line), words, size)
    styles = slide.styles()
    width = (box.width + _GAP) / len(styles) - _GAP
    legend_size, legend_height = _legend_room(sheet, styles, width, 0.82 * size, box.height)
    layouts = []
    for side, style in enumerate(styles):
        panel = box._replace(left=box.left + side * (width + _GAP), width=width)
        heading = panel._replace(height=line)
        draw_heading(sheet, heading, *heading_of(slide, style, frame.q), 1.1 * size)
        legend = Box(panel.left, box.top + box.height - legend_height, width, legend_height)
        area = Box(panel.left, box.top + line + 4, width, box.height - line - legend_height - 8)
        density = density_at(slide.scene, None if style.is_label else slide.frame, progress)
        if "overview" not in slide.scene.setting:
            people = partial(draw_network, sheet, scene=slide.scene, style=style, density=density, names=slide.names)
            drawn = draw_people(sheet, area, slide, side, size, people)
            layouts.append(PanelLayout(heading, 1.1 * size, drawn, legend, legend_size))
        elif style.is_label:
            draw_overview(sheet, area, slide, side, size)
        else:  # its marks are their own legend
            draw_overview(sheet, area._replace(height=area.height + legend_height), slide, side, size)
            continue
        sheet.legend(legend, keyed_legend(style), legend_size, squares=style.squares)
    return layouts


def keyed_legend(style: FrameStyle) -> list[tuple[str, str | None]]:
    """Return the legend's entries, and after them a key for the rings if those who moved are ringed."""
    return [*legend_of(style), (_RING_KEY, None)] if _rings_movers(style) else legend_of(style)


def _rings_movers(style: FrameStyle) -> bool:
    return bool(style.ringed) and len(style.selected) != 1  # one selected person takes the ring


def _draw_report_slide(sheet: Sheet, box: Box, slide: Slide, size: float, progress: Progress) -> None:
    """A report that shades the people has their drawing beside it."""
    assert slide.report
    if slide.marks.shades and len(slide.scene.positions):
        width = 0.42 * box.width
        note = Box(box.left + box.width - width, box.top + box.height - 2.2 * size, width, 2.2 * size)
        sheet.paragraph(note, slide.marks.note, 0.75 * size, sheet.inks.soft)
        area = Box(note.left, box.top, width, note.top - box.top - 4)
        density = density_at(slide.scene, slide.frame, progress)
        draw_network(sheet, area, slide.scene, slide.styles()[0], density, slide.names)
        box = box._replace(width=box.width - width - _GAP)
    draw_report(sheet, box, in_dark_inks(slide.report) if sheet.inks is THEME.dark else slide.report, 0.85 * size)


def heading_of(slide: Slide, style: FrameStyle, q: float | None) -> tuple[str, str]:
    """Return a panel's heading, and the score that stands beside it."""
    scene = slide.scene
    if style.is_label:
        ends = [end["agreement"].get(slide.column) for end in scene.ends if end["frame"] == slide.frame]
        return slide.column, f"AMI {decimals(ends[0]['ami'], THEME.places.ami)}" if any(ends) else ""
    count = scene.setting["componentCount"]
    score = f"{count:,} components" if count > 1 else "" if q is None else f"Q = {decimals(q)}"
    if score and scene.setting.get("resolution"):
        score += f" at {scene.setting['resolution']}"
    return counted(len(style.entries), "community"), score


def draw_heading(sheet: Sheet, box: Box, heading: str, score: str, size: float) -> None:
    """Write a heading on the left and its score on the right. A long heading is set smaller."""
    middle = box.top + box.height / 2
    room = box.width - sheet.text(box.left + box.width, middle, score, size, bold=True, align="right") - size
    sheet.text(box.left, middle, heading, size * min(1, room / max(width_of(heading, size, True), 1)), bold=True)


def _legend_room(
    sheet: Sheet, styles: list[FrameStyle], width: float, size: float, height: float
) -> tuple[float, float]:
    """A font size and a height at which the legends are whole, and leave most of the height to the drawings."""
    while True:
        needed = max(sheet.legend_height(keyed_legend(style), size, width) for style in styles)
        if needed <= _LEGEND_SHARE * height or size < _SMALLEST_LEGEND:
            return size, max(needed, 2 * LEADING * size)  # two lines at least, so that a film's drawings hold still
        size *= 0.9


def panel_frames(scene: Scene) -> list[int]:
    """The start and the steps that change something: if there are many, those that gain most, and the last."""
    frames = scene.frames
    changes = [index for index, frame in enumerate(frames) if frame.nodes]
    gains = {index: (frames[index].q or 0) - (frames[index - 1].q or 0) for index in changes[1:-1]}
    return sorted({0, changes[-1], *sorted(gains, key=lambda index: -gains[index])[: _MOST_PANELS - 2]})


def steps_sheet(slide: Slide, missing: set[str], progress: Progress) -> Sheet:
    scene = slide.scene
    shown = panel_frames(slide.scene)
    across = 3 if len(shown) > 4 else min(len(shown), 2)
    width = (1000 - 2 * MARGIN + 24) / across
    height = min((width - 24) * shape_of(scene), 460) + 96
    sheet = Sheet(1000, height * -(-len(shown) // across) + 56, missing)
    room = with_credit(sheet, slide.source)
    for place, index in enumerate(shown):
        progress("Drawing", place / len(shown))
        frame = scene.frames[index]
        left = room.left + place % across * width
        top = room.top + place // across * height
        sheet.text(left, top + 12, f"({ascii_lowercase[place]}) {TITLES[frame.phase]}", 14, bold=True)
        sheet.text(
            left + width - 24, top + 12, "" if frame.q is None else f"Q = {decimals(frame.q)}", 14, align="right"
        )
        style = replace(slide, frame=index).styles()[0]
        if not style.selected:
            style = replace(style, lit=np.ones_like(style.lit))
        area = Box(left, top + 26, width - 24, height - 96)
        draw_network(sheet, area, scene, style, density_at(scene, index, progress), slide.names)
        if _rings_movers(style):
            sheet.text(left + width - 24, top + 30, _RING_KEY, 11, SOFT, align="right")
        sheet.paragraph(Box(left, top + height - 66, width - 24, 50), frame.caption, 12, SOFT)
    return sheet


def density_at(scene: Scene, frame: int | None, progress: Progress) -> tuple[str, list[float]] | None:
    """Return the picture that replaces too many links, and its bounds. It is grey except at the result's frame."""
    density = whole_density(scene, progress)
    if not density:
        return None
    return density["pictures"][frame != density["frame"]], density["view"]
