"""The names of communities and labels on a figure's drawing, as assets/theatre/name-layer.js writes them."""

from typing import Any

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.patches import FancyBboxPatch

from hypermod.support.arrays import Floats
from hypermod.support.text import printable
from hypermod_explorer.export.figures.sheet import POINTS, Sheet, width_of
from hypermod_explorer.scene.drawing.name_placement import Canvas, place_names
from hypermod_explorer.scene.steps.frame_style import FrameStyle
from hypermod_explorer.theme import THEME

_ROUNDING = 0.3  # of the font size
_BORDER = 0.1
_FULL_NAMES_FROM = 20  # font sizes of width; full names would hide a narrower drawing, so it gets only letters


def draw_name_tags(sheet: Sheet, axes: Any, positions: Floats, style: FrameStyle, canvas: Canvas) -> None:
    """Write each group's name in a rounded box. `axes` must have the size of the canvas."""
    rules = THEME.group_names
    left, right = axes.get_xlim()
    top = axes.get_ylim()[1]
    unit = canvas.width / (right - left)
    points = (positions - (left, top)) * (unit, -unit)
    is_small = sheet.is_print and canvas.width < _FULL_NAMES_FROM * sheet.smallest
    names = {key: entry.forms[: 1 if is_small else None] for key, entry in style.entries.items() if entry.forms}
    lit = set(np.unique(style.groups[style.lit]).tolist())
    for name in place_names(points, style.groups, names, canvas, lambda text, size: width_of(text, size, True)):
        alpha = 1 if name.key in lit else rules.unlit
        x = left + name.x / unit
        y = top - name.y / unit
        tag = FancyBboxPatch(
            (x - name.width / unit / 2, y - name.height / unit / 2),
            name.width / unit,
            name.height / unit,
            f"round,pad=0,rounding_size={_ROUNDING * name.size / unit:f}",
            facecolor=to_rgba(sheet.inks.paper, alpha * rules.backing),
            edgecolor=to_rgba(style.entries[name.key].colour, alpha),
            linewidth=_BORDER * name.size * POINTS,
            zorder=5,
            clip_on=False,
        )
        axes.add_patch(tag)
        for number, line in enumerate(name.lines):
            below = (number - (len(name.lines) - 1) / 2) * rules.leading + 0.35  # to the baseline, in font sizes
            ink = {"font": sheet.font(line, name.size, True), "color": sheet.inks.ink, "alpha": alpha}
            axes.text(x, y - below * name.size / unit, printable(line), ha="center", zorder=6, **ink)
