"""One step of a run at rest, as a film shows it: the drawings, the caption and the timeline of Q."""

from collections.abc import Sequence

import numpy as np

from hypermod.support.arrays import Floats
from hypermod.support.progress import Progress
from hypermod_explorer.export.figures.layouts import draw_slide, with_credit
from hypermod_explorer.export.figures.panel import PanelLayout
from hypermod_explorer.export.figures.sheet import Box, Sheet
from hypermod_explorer.export.films.banner import BANNER, draw_banner
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.scene.steps.captions import decimals
from hypermod_explorer.scene.steps.keyframes import last_pose
from hypermod_explorer.theme import THEME, phase_colour

SHEET_SIZE = (1280, 720)
_TEXT_SIZE = 19
_TIMELINE_HEIGHT = 54
_TALLEST_BAR = 44


def film_sheet(slide: Slide, missing: set[str], progress: Progress) -> tuple[Sheet, list[PanelLayout]]:
    """Draw the slide's step, and return the sheet with the layouts of its panels of people."""
    sheet = Sheet(*SHEET_SIZE, missing)
    room = with_credit(sheet, slide.source)
    bottom = room.top + room.height - _TIMELINE_HEIGHT
    top = room.top
    if "overview" not in slide.scene.setting:
        frame = slide.scene.frames[slide.frame]
        draw_banner(sheet, frame, last_pose(frame.motion))
        if slide.scene.setting.get("keptNoMerge") and slide.frame == slide.scene.ends[0]["frame"]:
            sheet.text(room.left + room.width, BANNER.height / 2, "No merge was kept.", _TEXT_SIZE, align="right")
        top += BANNER.height
    panels = draw_slide(sheet, room._replace(top=top, height=bottom - top), slide, _TEXT_SIZE, progress)
    _draw_timeline(sheet, room._replace(top=bottom, height=_TIMELINE_HEIGHT), slide)
    return sheet, panels


def bar_heights(scores: Sequence[float | None]) -> Floats:
    """Return each bar's share of the timeline's height, as assets/theatre/bar-scale.js does for the screen.

    The scale is linear, unless Q goes further below 0 than above. Then that part is logarithmic and takes half.
    """
    rules = THEME.timeline
    low, unit = _extent(scores)
    values = np.array([low if q is None else q for q in scores])
    high = max(values.max(), rules.near_zero)
    below = min(-low / unit, 1)
    stretched = np.maximum(values, low) / unit
    if -low > unit:
        stretched[values < 0] = -np.log1p(-stretched[values < 0]) / np.log1p(-low / unit)
    return np.asarray(rules.lowest_bar + (1 - rules.lowest_bar) * (stretched + below) / (high / unit + below))


def _extent(scores: Sequence[float | None]) -> tuple[float, float]:
    """Return how far the timeline reaches below 0 and above it."""
    known = [q for q in scores if q is not None]
    low = min((q for q in known if q < -THEME.timeline.near_zero), default=0)
    return low, max([*known, THEME.timeline.least_unit])


def _draw_timeline(sheet: Sheet, box: Box, slide: Slide) -> None:
    frames = slide.scene.frames
    scores = [frame.q for frame in frames]
    *heights, zero_height = _TALLEST_BAR * bar_heights([*scores, 0])
    low, high = _extent(scores)
    bottom = box.top + box.height - 4
    title_width = sheet.text(box.left, bottom - 26, "Q by step", 14, sheet.inks.soft)
    if -low > high:
        scale = f"log scale from {decimals(low, 1)} to 0"
        title_width = sheet.text(box.left, bottom - 8, scale, 11, sheet.inks.soft)
    left = box.left + title_width + 14
    width = (box.left + box.width - left) / len(frames)
    if low:
        sheet.rectangle(Box(left, bottom - zero_height, width * len(frames), 1), facecolor=sheet.inks.ink, zorder=2)
    for index, (frame, height) in enumerate(zip(frames, heights, strict=True)):
        colour = phase_colour(frame.phase)
        hatched = {"facecolor": sheet.inks.paper, "edgecolor": colour, "hatch": "////", "linewidth": 1}
        sheet.rectangle(
            Box(left + index * width, bottom - height, width - 3, height),
            alpha=THEME.timeline.ahead_alpha if index > slide.frame else 1,
            **(hatched if frame.rejected else {"facecolor": colour}),
        )
    sheet.rectangle(Box(left + slide.frame * width, bottom + 2, width - 3, 4), facecolor=sheet.inks.ink)
