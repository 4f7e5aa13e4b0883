"""Whole sheets: a slide, the steps as panels, and a frame of the film."""

from dataclasses import replace
from functools import partial
from string import ascii_lowercase

import numpy as np

from hypermod.support.progress import Progress
from hypermod.support.text import counted
from hypermod_explorer.export.figures.dark_report import in_dark_inks
from hypermod_explorer.export.figures.network import draw_network, extent_of, legend_of
from hypermod_explorer.export.figures.panel import draw_overview, draw_people
from hypermod_explorer.export.figures.plotting import draw_report
from hypermod_explorer.export.figures.sheet import LEADING, Box, Sheet, width_of
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.reports.chart import INK, PAPER, SOFT
from hypermod_explorer.scene.drawing.density import whole_density
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.scene.steps.captions import TITLES, decimals
from hypermod_explorer.scene.steps.frame_style import FrameStyle
from hypermod_explorer.theme import THEME, phase_colour

MARGIN = 18
_GAP = 30  # between drawings
_CREDIT_SIZE = 10
_LEGEND_SHARE = 0.3
_SMALLEST_LEGEND = 7
_MOST_PANELS = 6
_TALLEST_BAR = 44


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


def draw_slide(sheet: Sheet, box: Box, slide: Slide, size: float, progress: Progress, caption: bool = True) -> None:
    if slide.report:
        _draw_report_slide(sheet, box, slide, size, progress)
        return
    frame = slide.scene.frames[slide.frame]
    line = LEADING * size
    words = slide.marks_shown.note or (f"{TITLES[frame.phase]}. {frame.caption}" if caption else "")
    if words:
        box = box._replace(height=box.height - 2 * line - 6)
        sheet.paragraph(Box(box.left, box.top + box.height + 6, box.width, 2 * line), words, size)
    styles = slide.styles()
    width = (box.width + _GAP) / len(styles) - _GAP
    legend_size, legend_height = _legend_room(sheet, styles, width, 0.82 * size, box.height)
    for side, style in enumerate(styles):
        panel = box._replace(left=box.left + side * (width + _GAP), width=width)
        _draw_heading(sheet, panel._replace(height=line), *_heading(slide, style), 1.1 * size)
        area = Box(panel.left, box.top + line + 4, width, box.height - line - legend_height - 8)
        density = _density(slide.scene, None if style.is_label else slide.frame, progress)
        if "overview" not in slide.scene.setting:
            people = partial(draw_network, sheet, scene=slide.scene, style=style, density=density, names=slide.names)
            draw_people(sheet, area, slide, side, size, people)
        elif style.is_label:
            draw_overview(sheet, area, slide, side, size)
        else:  # its marks are their own legend
            draw_overview(sheet, area._replace(height=area.height + legend_height), slide, side, size)
            continue
        legend = Box(panel.left, box.top + box.height - legend_height, width, legend_height)
        sheet.legend(legend, legend_of(style), legend_size, squares=style.squares)


def _draw_report_slide(sheet: Sheet, box: Box, slide: Slide, size: float, progress: Progress) -> None:
    """A report that shades the people has their drawing beside it."""
    assert slide.report
    if slide.marks.shades and len(slide.scene.positions):
        width = 0.42 * box.width
        note = Box(box.left + box.width - width, box.top + box.height - 2.2 * size, width, 2.2 * size)
        sheet.paragraph(note, slide.marks.note, 0.75 * size, sheet.inks.soft)
        area = Box(note.left, box.top, width, note.top - box.top - 4)
        density = _density(slide.scene, slide.frame, progress)
        draw_network(sheet, area, slide.scene, slide.styles()[0], density, slide.names)
        box = box._replace(width=box.width - width - _GAP)
    draw_report(sheet, box, in_dark_inks(slide.report) if sheet.inks is THEME.dark else slide.report, 0.85 * size)


def _heading(slide: Slide, style: FrameStyle) -> tuple[str, str]:
    """And the score beside it."""
    scene = slide.scene
    if style.is_label:
        ends = [end["agreement"].get(slide.column) for end in scene.ends if end["frame"] == slide.frame]
        return slide.column, f"AMI {decimals(ends[0]['ami'], THEME.places.ami)}" if any(ends) else ""
    count = scene.setting["componentCount"]
    q = scene.frames[slide.frame].q
    score = f"{count:,} components" if count > 1 else "" if q is None else f"Q = {decimals(q)}"
    return counted(len(style.entries), "community"), score


def _draw_heading(sheet: Sheet, box: Box, heading: str, score: str, size: float) -> None:
    """A long one is set smaller."""
    middle = box.top + box.height / 2
    room = box.width - sheet.text(box.left + box.width, middle, score, size, bold=True, align="right") - size
    sheet.text(box.left, middle, heading, size * min(1, room / max(width_of(heading, size, True), 1)), bold=True)


def _legend_room(
    sheet: Sheet, styles: list[FrameStyle], width: float, size: float, height: float
) -> tuple[float, float]:
    """A font size and a height at which the legends are whole, and leave most of the height to the drawings."""
    while True:
        needed = max(sheet.legend_height(legend_of(style), size, width) for style in styles)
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
        draw_network(sheet, area, scene, style, _density(scene, index, progress), slide.names)
        sheet.paragraph(Box(left, top + height - 66, width - 24, 50), frame.caption, 12, SOFT)
    return sheet


def film_sheet(slide: Slide, missing: set[str], progress: Progress) -> Sheet:
    sheet = Sheet(1280, 720, missing)
    frames = slide.scene.frames
    room = with_credit(sheet, slide.source)
    draw_slide(sheet, room._replace(height=room.height - 54), slide, 19, progress)
    scores = [frame.q for frame in frames if frame.q is not None]
    high = max([*scores, 1e-9])
    bottom = room.top + room.height - 4
    low = max(min([*scores, 0]), -high)
    left = room.left + 14 + sheet.text(room.left, bottom - 20, "Q by step", 14, SOFT)
    width = (room.left + room.width - left) / len(frames)
    for index, frame in enumerate(frames):
        share = 0 if frame.q is None else (frame.q - low) / (high - low)
        height = _TALLEST_BAR * float(np.interp(share, (0, 1), (THEME.timeline.lowest_bar, 1)))
        colour = phase_colour(frame.phase)
        bar = Box(left + index * width, bottom - height, width - 3, height)
        style = (
            {"facecolor": PAPER, "edgecolor": colour, "hatch": "////", "linewidth": 1}
            if frame.rejected
            else {"facecolor": colour}
        )
        sheet.rectangle(bar, alpha=THEME.timeline.ahead_alpha if index > slide.frame else 1, **style)
    sheet.rectangle(Box(left + slide.frame * width, bottom + 2, width - 3, 4), facecolor=INK)
    return sheet


def _density(scene: Scene, frame: int | None, progress: Progress) -> tuple[str, list[float]] | None:
    density = whole_density(scene, progress)
    if not density:
        return None
    return density["pictures"][frame != density["frame"]], density["view"]
