"""Draws a report's text and charts on a sheet."""

from dataclasses import replace

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba

from hypermod.support.text import printable
from hypermod_explorer.export.figures.sheet import LEADING, POINTS, Box, Sheet, width_of
from hypermod_explorer.reports.chart import Axis, Chart
from hypermod_explorer.reports.report import Report

_GAP = 14
_ROWS_AROUND = 8  # rows of text that a chart's title and its lower axis take, with some to spare
_MOST_MARGIN = 0.6  # of a chart's side, for its ticks
_SHARE_BEFORE = {"left": 0, "center": 0.5, "right": 1}  # of a text's width that lies left of its point
_FITTING_ROUNDS = 6  # narrowing the area moves the words too, but by less each time
_SLANT = 34  # degrees
_UPRIGHT = 90
_ALIGNMENTS: dict[int, dict[str, object]] = {
    0: {},
    _SLANT: {"rotation": _SLANT, "ha": "right", "rotation_mode": "anchor"},
    _UPRIGHT: {"rotation": _UPRIGHT},
}


def draw_report(sheet: Sheet, box: Box, report: Report, size: float) -> Box:
    """Draw a report's words and charts, and return the room that is left below them."""
    top = box.top + sheet.paragraph(box._replace(height=6.6 * size), report.headline, 1.2 * size, bold=True) + 4
    top += sheet.paragraph(Box(box.left, top, box.width, 8.2 * size), report.text, size, sheet.inks.soft) + 6
    if report.key:
        height = sheet.legend_height(report.key, size, box.width)
        sheet.legend(Box(box.left, top, box.width, height), report.key, size)
        top += height
    heights = np.array(report.heights[: len(report.charts)], dtype=float)
    for row, height in zip(report.charts, heights / (heights.sum() or 1) * (box.top + box.height - top), strict=True):
        width = (box.width + _GAP) / len(row)
        for place, chart in enumerate(row):
            _draw_chart(sheet, Box(box.left + place * width, top + _GAP, width - _GAP, height - _GAP), chart, size)
        top += height
    return Box(box.left, top, box.width, box.top + box.height - top)


def _tick_room(axis: Axis, size: float) -> tuple[float, int]:
    """Return the width of the widest line among an axis's labels, and the most lines that a label has."""
    labels = [label.split("\n") for label in (axis.ticks or {0: "0.00"}).values()]
    return max(width_of(line, size) for lines in labels for line in lines), max(map(len, labels))


def _uncrowded(axis: Axis, width: float, size: float, names_each: bool) -> tuple[Axis, int]:
    """Return a horizontal axis whose labels do not run together, and their rotation.

    Where each label names a column, crowded labels are turned upright. Elsewhere some are left out.
    """
    if not axis.ticks:
        return axis, 0
    values = sorted(axis.ticks)
    scale = np.log if axis.log else np.asarray
    low, high, *scaled = scale([axis.low, axis.high, *values])
    places = (np.array(scaled) - low) / ((high - low) or 1) * width
    if axis.slanted:
        is_crowded = (np.abs(np.diff(places)) * np.sin(np.radians(_SLANT)) < 0.9 * size).any()
        return axis, _UPRIGHT if is_crowded else _SLANT
    kept = {}
    free_from = -np.inf
    for value, place in zip(values, np.abs(places), strict=True):
        half = max(width_of(line, size) for line in axis.ticks[value].split("\n")) / 2
        if place - half >= free_from:
            kept[value] = axis.ticks[value]
            free_from = place + half + size / 5
    if len(kept) == len(values):
        return axis, 0
    return (axis, _UPRIGHT) if names_each else (replace(axis, ticks=kept), 0)


def _with_room_for_texts(inner: Box, box: Box, chart: Chart, size: float) -> Box:
    """Narrow the plotting area until the words written in it, such as the names at a flow's ends, stay in the box."""
    x = chart.x
    if x.log or not chart.texts:
        return inner
    shares = np.array([(mark.x - x.low) / (x.high - x.low) for mark in chart.texts])
    widths = np.array([max(width_of(line, size) for line in mark.text.split("\n")) for mark in chart.texts])
    before = widths * [_SHARE_BEFORE[mark.align] for mark in chart.texts]
    for _ in range(_FITTING_ROUNDS):
        starts = inner.left + shares * inner.width - before
        left = max(box.left - starts.min(), 0)
        right = max((starts + widths).max() - box.left - box.width, 0)
        if inner.width - left - right < (1 - _MOST_MARGIN) * box.width:
            break
        inner = inner._replace(left=inner.left + left, width=inner.width - left - right)
    return inner


def _draw_chart(sheet: Sheet, box: Box, chart: Chart, size: float) -> None:
    if chart.text_rows:
        size = min(size, box.height / (chart.text_rows + _ROWS_AROUND))
    size = sheet.legible(size)
    x = chart.x
    y = chart.y
    line = LEADING * size
    title = sheet.paragraph(box._replace(height=3 * line), chart.title, size) + 4
    x_width, x_lines = _tick_room(x, size)
    left = (y.ticks != {}) * (_tick_room(y, size)[0] + 10 + line * bool(y.label))
    x, rotation = _uncrowded(x, box.width - left, size, names_each=bool(chart.text_rows) or x.slanted)
    labels_height = x_width if rotation == _UPRIGHT else x_lines * line + (0.6 * x_width if rotation else 0)
    below = (x.ticks != {}) * (8 + line * bool(x.label) + labels_height)
    if rotation == _SLANT and x.ticks:  # the first label reaches to the left of its tick
        left = max(left, 0.85 * x_width + x_lines * size / 2 - box.width / len(x.ticks) / 3)
    left = min(left, _MOST_MARGIN * box.width)
    below = min(below, _MOST_MARGIN * box.height)
    inner = Box(box.left + left, box.top + title, box.width - left, box.height - title - below)
    inner = _with_room_for_texts(inner, box, chart, sheet.legible(0.95 * size))
    axes = sheet.axes(inner)
    scale = 1.0
    if x.log:
        axes.set_xscale("log")
    axes.set(xlim=(x.low, x.high), ylim=(y.low, y.high))
    if chart.to_scale:
        axes.set_aspect("equal")
        unit = min(inner.width / (x.high - x.low), inner.height / (y.high - y.low))
        scale = max(0.9 * unit, 2) / max(dot.size for dot in chart.dots)

    shapes = [to_rgba(shape.colour, shape.alpha) for shape in chart.shapes]
    axes.add_collection(PolyCollection([shape.points for shape in chart.shapes], facecolors=shapes, linewidths=0))
    for points, colour, width, alpha, dashed in chart.lines:
        axes.plot(*np.array(points, dtype=float).T, "--" if dashed else "-", c=colour, lw=width * POINTS, alpha=alpha)
    dots = chart.dots
    if dots:
        fills, edges = ([to_rgba(getattr(dot, part), dot.alpha) for dot in dots] for part in ("fill", "edge"))
        areas = [(scale * dot.size * POINTS) ** 2 for dot in dots]
        widths = POINTS * (not chart.to_scale)
        axes.scatter(*np.array([dot[:2] for dot in dots]).T, areas, fills, edgecolors=edges, lw=widths, zorder=3)
    for mark in chart.texts:
        font = sheet.font(mark.text, 0.95 * size)
        axes.text(mark.x, mark.y, printable(mark.text), font=font, color=mark.colour, ha=mark.align, va="center")

    axes.patch.set_visible(False)
    axes.minorticks_off()
    axes.spines[["top", "right"]].set_visible(False)
    axes.tick_params(colors=sheet.inks.soft, labelcolor=sheet.inks.ink, labelsize=size * POINTS)
    for axis, drawn, side in ((x, axes.xaxis, "bottom"), (y, axes.yaxis, "left")):
        drawn.set_visible(axis.ticks != {})
        axes.spines[side].set(visible=axis.ticks != {}, color=sheet.inks.soft)
        drawn.set_label_text(printable(axis.label), font=sheet.font(axis.label, size), color=sheet.inks.ink)
        if axis.ticks:
            names = list(map(printable, axis.ticks.values()))
            slant = _ALIGNMENTS[rotation] if axis is x else {}
            drawn.set_ticks(list(axis.ticks), names, font=sheet.font("".join(names), size), **slant)
