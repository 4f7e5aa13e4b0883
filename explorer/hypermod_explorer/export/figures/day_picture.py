"""Draws one moment of a log. What changes with time is kept apart, so that a film redraws only that."""

from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba, to_rgba_array

from hypermod.support.arrays import Floats
from hypermod.support.text import printable, shortened
from hypermod_explorer.export.figures.legends import legend_of
from hypermod_explorer.export.figures.network import NetworkDrawing
from hypermod_explorer.export.figures.sheet import LEADING, POINTS, Box, Sheet, width_of
from hypermod_explorer.scene.day.day import DayView
from hypermod_explorer.scene.day.instant import instant_at
from hypermod_explorer.scene.steps.frame_style import label_style
from hypermod_explorer.theme import THEME

_MINUTE = 60
_CLOCK_SIZE = 2.8  # times the text's
_SIDE_WIDTH = 15
_BESIDE_FROM = 40  # font sizes of width, from which the clock and the legend stand beside the drawing
_SMALL = 0.75
_LONGEST_PERIOD = 26  # characters of a period's title that fit beside the drawing


class DayPicture:
    def __init__(self, sheet: Sheet, box: Box, view: DayView, size: float) -> None:
        self._sheet = sheet
        self._view = view
        self._size = size
        style = label_style(view.day.scene, view.colouring.label, view.selection)
        self._style = replace(style, lit=np.ones_like(style.lit))
        line = LEADING * size
        key = f"Dark lines and bars: mixed by {view.colouring.kind}. {view.day.note}"
        if view.periods:
            key = f"Shaded: communities mix. {key}"
        box = sheet.footnote(box, key, _SMALL * size)
        upper = box._replace(height=box.height - 3.4 * line)
        foot = Box(box.left, upper.top + upper.height, box.width, line)
        side_width = _SIDE_WIDTH * size
        if box.width < _BESIDE_FROM * size:  # the clock and the legend share the top, above the drawing
            self._draw_clock(upper)
            right = upper._replace(left=box.left + box.width / 3, width=2 * box.width / 3)
            top = max(self._draw_legend(right), upper.top + 5 * line)
            self._draw_network(upper._replace(top=top, height=foot.top - top))
        else:
            self._draw_network(upper._replace(left=box.left + side_width, width=box.width - side_width))
            self._draw_clock(upper._replace(width=side_width))
            self._draw_legend(upper._replace(top=box.top + (5 if view.periods else 4) * line, width=side_width))
        self._draw_timeline(foot._replace(height=1.5 * line))
        self._words = self._text(foot._replace(top=foot.top + 2.4 * line), size, view.colouring.kind)
        self.show(view.time)

    @property
    def moving(self) -> list[Any]:
        """Return the artists that change with time, and those that lie over them, in the order of drawing."""
        names = [*self._nodes.axes.patches, *self._nodes.axes.texts]
        return [self._groups, self._nodes, *names, self._hour, self._date, self._period, self._words, self._cursor]

    def show(self, time: float) -> None:
        rules = THEME.day
        day = self._view.day
        instant = instant_at(self._view, time)
        drawn = slice(-rules.most_groups, None)
        strengths = instant.strengths[drawn]
        groups = instant.groups[drawn]
        is_across = np.array([colour is None for colour in instant.colours[drawn]], dtype=bool)
        tints = to_rgba_array([colour or self._sheet.inks.ink for colour in instant.colours[drawn]])[:, :3]
        widths = np.maximum(1, self._node_size * np.where(is_across, rules.across_width, rules.width))
        self._groups.set_verts([_around_centre(day.scene.positions[members]) for members in groups])
        self._groups.set(
            facecolor=np.column_stack((tints, strengths * np.where(is_across, rules.across_fill, rules.fill))),
            edgecolor=np.column_stack((tints, strengths * rules.line)),
            linewidth=widths * POINTS,
        )
        paper = np.array(to_rgba(self._sheet.inks.paper))
        self._nodes.set_facecolor(paper + (self._fills - paper) * instant.shades[:, None])

        hour = day.clock.hour(time)
        self._hour.set_text(f"{hour}:00"[:8] if self._view.speed < _MINUTE else hour[:5])
        self._date.set_text(day.clock.day(time))
        period = self._view.period_at(time)
        self._period.set_text(printable(shortened(period.title, _LONGEST_PERIOD)) if period else "")
        self._period.set_color(self._sheet.inks.warm if period and period.kind == "mixing" else self._sheet.inks.ink)
        self._words.set_text(printable(instant.words))
        self._cursor.set_xdata([day.timeline.place_of(time)] * 2)

    def _draw_network(self, box: Box) -> None:
        view = self._view
        drawing = NetworkDrawing(self._sheet, box, view.day.scene, self._style)
        drawing.draw_nodes()
        if view.names:
            drawing.draw_name_tags()
        self._node_size = drawing.size
        self._nodes = drawing.axes.collections[-1]
        self._fills = to_rgba_array(self._style.fills)
        self._groups = PolyCollection([], joinstyle="round", capstyle="round", gid="groups")
        drawing.axes.add_collection(self._groups, autolim=False)

    def _draw_clock(self, box: Box) -> None:
        size = self._size
        line = LEADING * size
        self._hour = self._text(box._replace(height=2.4 * line), _CLOCK_SIZE * size, bold=True)
        self._date = self._text(box._replace(top=box.top + 2.4 * line, height=1.3 * line), 1.3 * size, bold=True)
        names = "".join(band.name for band in self._view.periods)
        self._period = self._text(box._replace(top=box.top + 3.7 * line, height=line), size, names, bold=True)

    def _draw_legend(self, box: Box) -> float:
        """Write the colours' title and their legend, and return where the legend ends."""
        sheet = self._sheet
        line = LEADING * self._size
        title = box._replace(height=4 * line)
        top = box.top + sheet.paragraph(title, self._view.colouring.title, self._size, sheet.inks.soft) + line / 2
        legend = legend_of(self._style)
        sheet.legend(box._replace(top=top), legend, _SMALL * self._size)
        return top + sheet.legend_height(legend, _SMALL * self._size, box.width)

    def _draw_timeline(self, box: Box) -> None:
        timeline = self._view.day.timeline
        length = timeline.length
        axes = self._sheet.axes(box)
        axes.set(xlim=(0, length), ylim=(0, timeline.counts.max()))
        axes.set_axis_off()
        for band in self._view.periods:
            if band.kind == "mixing":
                axes.axvspan(band.left * length, band.right * length, color=self._sheet.inks.warm, alpha=0.3, lw=0)
        for counts, colour in ((timeline.counts, THEME.neutral.ungrouped), (self._view.across, self._sheet.inks.ink)):
            axes.stairs(np.bincount(timeline.places, counts), fill=True, color=colour, linewidth=0)
        self._cursor = axes.axvline(0, color=THEME.light.warm, linewidth=3 * POINTS, clip_on=False)
        size = self._sheet.legible(0.65 * self._size)
        free_from = box.left
        for place, text in timeline.marks:
            left = box.left + box.width * place / length
            right = left + 3 + width_of(text, size)
            if left < free_from or right > self._sheet.width:
                continue
            free_from = right + 2
            self._sheet.rectangle(Box(left, box.top + box.height, 1, LEADING * size), facecolor=self._sheet.inks.soft)
            self._sheet.text(left + 3, box.top + box.height + 0.8 * size, text, size, self._sheet.inks.soft)

    def _text(self, box: Box, size: float, users_text: str = "", bold: bool = False) -> Any:
        axes = self._sheet.axes(box)
        axes.set_axis_off()
        return axes.text(
            0,
            0.5 - 0.35 * size / box.height,
            "",
            font=self._sheet.font(users_text, size, bold),
            color=self._sheet.inks.ink,
        )


def _around_centre(points: Floats) -> Floats:
    """Return the points in an order in which their outline does not cross itself."""
    if len(points) < 4:
        return points
    x, y = (points - points.mean(axis=0)).T
    return points[np.argsort(np.arctan2(y, x))]
