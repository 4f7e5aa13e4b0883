"""Paints the poses of a step's motion over its still, as assets/theatre/stage-painter.js does on the screen."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from hypermod.support.arrays import Floats
from hypermod.support.progress import Progress
from hypermod.support.text import printable
from hypermod_explorer.export.figures.fonts import font_for, width_of
from hypermod_explorer.export.figures.layouts import MARGIN
from hypermod_explorer.export.figures.legends import keyed_legend
from hypermod_explorer.export.figures.network import NetworkDrawing
from hypermod_explorer.export.figures.panel import PanelLayout, density_at, draw_heading, heading_of
from hypermod_explorer.export.figures.sheet import POINTS, Box, Sheet
from hypermod_explorer.export.films.banner import BANNER, draw_banner
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.scene.steps.frame_style import style_during
from hypermod_explorer.scene.steps.keyframes import Pose
from hypermod_explorer.theme import THEME, phase_colour

_OVERHANG = MARGIN / 2  # how far a community's name may reach beyond its panel


class _MovingDrawing(NetworkDrawing):
    """Writes text as cached outlines. Setting every person's name anew would take most of a picture's time."""

    def write(self, x: float, middle: float, text: str, height: float, colour: Any) -> None:
        outline = _outline_of(text)
        placed = Path((x, middle) + outline.vertices * height / self.unit, outline.codes)
        self.axes.add_artist(PathPatch(placed, facecolor=colour, linewidth=0, zorder=4, snap=False))


@lru_cache(1024)
def _outline_of(text: str) -> Path:
    """Return the outline of a text at font size 1, centred on (0, 0)."""
    size = text_to_path.FONT_SCALE
    vertices, codes = text_to_path.get_text_path(font_for(text, size, False), printable(text), ismath=False)
    centre = width_of(text, size) / 2, 0.35 * size
    return Path((np.reshape(vertices, (-1, 2)) - centre) / size, codes)


class Stage:
    """Repaints the banner and the communities' panel. The rest of the still is drawn once, which is much quicker."""

    def __init__(self, still: Sheet, layout: PanelLayout, slide: Slide, progress: Progress) -> None:
        self._slide = slide
        self._layout = layout
        self._rest = slide.styles()[0]
        self._density = density_at(slide.scene, None, progress)
        self._sheet = Sheet(still.width, still.height, set())
        self._sheet.figure.set_dpi(still.figure.dpi)
        self._drawing = _MovingDrawing(self._sheet, layout.drawing, slide.scene, self._rest)
        self._sheet.figure.canvas.draw()
        self._pixels = np.asarray(self._sheet.figure.canvas.buffer_rgba())

        self._pixels[:] = still.figure.canvas.buffer_rgba()
        left, top, width, _ = layout.heading
        height = layout.legend.top + layout.legend.height - top
        for box in (BANNER._replace(height=top), Box(left - _OVERHANG, top, width + 2 * _OVERHANG, height)):
            self._sheet.rectangle(box, facecolor=still.inks.paper)
        self._paint()
        self._blank = self._pixels.copy()
        self._backdrop = self._blank
        self._backdrop_shows: object = None

    def picture(self, pose: Pose) -> bytes:
        """Return the picture of a pose as RGBA."""
        shows = id(pose.clip), pose.made, pose.veil < 1
        if shows != self._backdrop_shows:
            self._paint_backdrop(pose)
            self._backdrop_shows = shows
        self._pixels[:] = self._backdrop
        if 0 < pose.veil < 1:
            self._sheet.rectangle(self._layout.drawing, facecolor=to_rgba(self._sheet.inks.paper, pose.veil))
            self._paint()
        draw_pose(self._drawing, pose)
        draw_banner(self._sheet, self._slide.scene.frames[self._slide.frame], pose)
        self._paint()
        return self._pixels.tobytes()

    def _paint_backdrop(self, pose: Pose) -> None:
        """Paint what changes only with the partition: the heading, the legend and the links."""
        layout = self._layout
        style = style_during(self._rest, pose.clip, pose.made)
        self._drawing.style = style
        self._pixels[:] = self._blank
        draw_heading(self._sheet, layout.heading, *heading_of(self._slide, style, pose.q), layout.heading_size)
        self._sheet.legend(layout.legend, keyed_legend(style), layout.legend_size)
        if pose.veil < 1:
            self._drawing.draw_contacts(self._density)
        self._paint()
        self._backdrop = self._pixels.copy()

    def _paint(self) -> None:
        """Paint all that was added to the sheet onto the pixels as they are, and take it off the sheet."""
        for axes in sorted(self._sheet.figure.axes, key=lambda axes: axes.zorder):
            added = [*axes.images, *axes.patches, *axes.collections, *axes.texts]
            for artist in sorted(added, key=lambda artist: artist.zorder):
                axes.draw_artist(artist)
                artist.remove()


def draw_pose(drawing: NetworkDrawing, pose: Pose) -> None:
    """Draw the people where a pose has them, with its axis, cut, groups and labels."""
    clip = pose.clip
    rules = THEME.motion
    limits = np.array([drawing.axes.get_xlim(), drawing.axes.get_ylim()])
    half_width, half_height = np.ptp(limits, axis=1) / 2
    unit = min(half_width, half_height / rules.half_height)

    def placed(points: object) -> Floats:
        return np.asarray(limits.mean(axis=1) + unit * np.array(points).reshape(-1, 2))

    positions = drawing.scene.positions.copy()
    positions[clip["travellers"]] += (placed(pose.places) - positions[clip["travellers"]]) * pose.away
    drawing.positions = positions
    drawing.sizes = np.full(len(positions), drawing.size)
    drawing.sizes[pose.just_moved] *= rules.swell

    ink = to_rgba(drawing.inks.ink, pose.away)
    thin = THEME.outlines.width * drawing.scale * POINTS
    if clip["groups"]:
        colour = phase_colour(clip["phase"])
        groups = PolyCollection(
            [positions[clip["travellers"]][group] for group in clip["groups"]],
            facecolors=to_rgba(colour, rules.group_fill * pose.reveal * pose.away),
            edgecolors=to_rgba(colour, rules.group_line * pose.reveal * pose.away),
            linewidths=thin,
        )
        drawing.axes.add_collection(groups)
    if clip["axis"]:
        start, end = placed(clip["cut"])
        lines = [placed(clip["axis"]), np.array([start, start + (end - start) * pose.reveal])]
        widths = [thin, rules.line_width * drawing.scale * POINTS]
        drawing.axes.add_collection(LineCollection(lines, colors=ink, linewidths=widths))
    drawing.draw_nodes(in_motion=True)
    if not clip["travellers"]:
        drawing.draw_captions()
    for label in pose.keyframe["labels"]:
        ((x, y),) = placed([label["x"], label["y"]])
        drawing.write(x, y, label["text"], label["size"] * unit * drawing.unit, ink)
