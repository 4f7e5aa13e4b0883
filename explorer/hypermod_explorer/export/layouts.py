"""Whole sheets: a slide, the steps as panels, and a frame of the film."""

from dataclasses import replace
from string import ascii_lowercase

import numpy as np

from hypermod._internal.progress import Progress
from hypermod._internal.text import counted, shortened
from hypermod_explorer.export.network import draw_network, extent_of, legend_of
from hypermod_explorer.export.plotting import draw_report
from hypermod_explorer.export.sheet import LEADING, Box, Sheet
from hypermod_explorer.export.slide import Slide
from hypermod_explorer.reports.chart import INK, PAPER, SOFT
from hypermod_explorer.scene.captions import TITLES, decimals
from hypermod_explorer.scene.density import whole_density
from hypermod_explorer.scene.frame_style import community_style, label_style
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.theme import THEME, phase_colour

MARGIN = 18
_CREDIT_SIZE = 10
_MOST_PANELS = 6
_TALLEST_BAR = 44


def with_credit(sheet: Sheet, source: str) -> Box:
    """The room that is left above it."""
    width = sheet.width - 2 * MARGIN
    height = len(sheet.lines(source, _CREDIT_SIZE, width, 3)) * LEADING * _CREDIT_SIZE
    sheet.paragraph(Box(MARGIN, sheet.height - 8 - height, width, height), source, _CREDIT_SIZE, SOFT)
    return Box(MARGIN, 10, width, sheet.height - 24 - height)


def shape_of(scene: Scene) -> float:
    """The drawing's height over its width, within reason."""
    low, high = extent_of(scene)
    return float(np.clip((high - low)[1] / (high - low)[0], 0.3, 1))


def draw_slide(sheet: Sheet, box: Box, slide: Slide, size: float, progress: Progress, caption: bool = True) -> None:
    if slide.report:
        return draw_report(sheet, box, slide.report, 0.85 * size)
    scene, label, frame = slide.scene, slide.label_shown, slide.scene.frames[slide.frame]
    line = LEADING * size
    if caption:
        box = box._replace(height=box.height - 2 * line - 6)
        words = Box(box.left, box.top + box.height + 6, box.width, 2 * line)
        sheet.paragraph(words, f"{TITLES[frame.phase]}. {frame.caption}", size)
    style, count = community_style(scene, slide.frame, slide.selection), scene.setting["componentCount"]
    score = f"{count:,} components" if count > 1 else "" if frame.q is None else f"Q = {decimals(frame.q)}"
    panels = [(style, counted(len(style.entries), "community"), score)]
    if label:
        ends = [end["agreement"].get(label["name"]) for end in scene.ends if end["frame"] == slide.frame]
        ami = f"AMI {decimals(ends[0]['ami'], THEME.places.ami)}" if any(ends) else ""
        panels.append((label_style(scene, label, slide.selection), shortened(label["name"], 26), ami))
    width = (box.width + 30) / len(panels) - 30
    for side, (style, heading, score) in enumerate(panels):
        left, legend = box.left + side * (width + 30), (3 if label and len(label["values"]) > 8 else 2) * 0.82 * line
        sheet.text(left, box.top + line / 2, heading, 1.1 * size, bold=True)
        sheet.text(left + width, box.top + line / 2, score, 1.1 * size, bold=True, align="right")
        area = Box(left, box.top + line + 4, width, box.height - line - legend - 8)
        draw_network(sheet, area, scene, style, _density(scene, slide.frame if side == 0 else None, progress))
        sheet.legend(Box(left, box.top + box.height - legend, width, legend), legend_of(style), 0.82 * size)
    return None


def panel_frames(scene: Scene) -> list[int]:
    """The start and the steps that change something: if there are many, those that gain most, and the last."""
    frames = scene.frames
    changes = [index for index, frame in enumerate(frames) if frame.nodes]
    gains = {index: (frames[index].q or 0) - (frames[index - 1].q or 0) for index in changes[1:-1]}
    return sorted({0, changes[-1], *sorted(gains, key=lambda index: -gains[index])[: _MOST_PANELS - 2]})


def steps_sheet(slide: Slide, missing: set[str], progress: Progress) -> Sheet:
    scene, shown = slide.scene, panel_frames(slide.scene)
    across = 3 if len(shown) > 4 else min(len(shown), 2)
    width = (1000 - 2 * MARGIN + 24) / across
    height = min((width - 24) * shape_of(scene), 460) + 96
    sheet = Sheet(1000, height * -(-len(shown) // across) + 56, missing)
    room = with_credit(sheet, slide.source)
    for place, index in enumerate(shown):
        progress("Drawing", place / len(shown))
        frame, left, top = scene.frames[index], room.left + place % across * width, room.top + place // across * height
        sheet.text(left, top + 12, f"({ascii_lowercase[place]}) {TITLES[frame.phase]}", 14, bold=True)
        sheet.text(
            left + width - 24, top + 12, "" if frame.q is None else f"Q = {decimals(frame.q)}", 14, align="right"
        )
        style = community_style(scene, index)
        style = replace(style, lit=np.ones_like(style.lit))
        draw_network(
            sheet, Box(left, top + 26, width - 24, height - 96), scene, style, _density(scene, index, progress)
        )
        sheet.paragraph(Box(left, top + height - 66, width - 24, 50), frame.caption, 12, SOFT)
    return sheet


def film_sheet(slide: Slide, missing: set[str], progress: Progress) -> Sheet:
    sheet, frames = Sheet(1280, 720, missing), slide.scene.frames
    room = with_credit(sheet, slide.source)
    draw_slide(sheet, room._replace(height=room.height - 54), slide, 19, progress)
    scores = [frame.q for frame in frames if frame.q is not None]
    high, bottom = max([*scores, 1e-9]), room.top + room.height - 4
    low, left = (
        max(min([*scores, 0]), -high),
        room.left + 14 + sheet.text(room.left, bottom - 20, "Q by step", 14, SOFT),
    )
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
    if not (density := whole_density(scene, progress)):
        return None
    return density["pictures"][frame != density["frame"]], density["view"]
