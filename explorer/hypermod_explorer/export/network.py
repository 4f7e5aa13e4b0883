"""A drawing on a sheet, by the rules of assets/theatre/drawing.js."""

import base64
import io
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba, to_rgba_array
from PIL import Image

from hypermod import score
from hypermod._internal.arrays import Floats
from hypermod._internal.text import printable, shortened
from hypermod.layout.positions import FIGURE_UP_TO
from hypermod_explorer.export.sheet import POINTS, Box, Sheet
from hypermod_explorer.reports.chart import INK, PAPER
from hypermod_explorer.scene.captions import decimals
from hypermod_explorer.scene.colours import ALONE
from hypermod_explorer.scene.frame_style import FrameStyle
from hypermod_explorer.scene.scene import Scene

_BETWEEN = "#6b7484"
_PALE = 0.8
_MOST_ENTRIES = 14
_VECTORS_UP_TO = 20_000  # nodes


def extent_of(scene: Scene) -> tuple[Floats, Floats]:
    margin = 1.5 if scene.setting["named"] else 1.2
    below = np.array([0, 1.6 * bool(scene.setting["captions"])])
    return scene.positions.min(axis=0) - margin - below, scene.positions.max(axis=0) + margin


def draw_network(
    sheet: Sheet, box: Box, scene: Scene, style: FrameStyle, density: tuple[str, Any] | None = None
) -> None:
    """`density` is a picture of the links as a data URL, and its bounds, for a scene that has too many."""
    axes, (low, high), named = sheet.axes(box), extent_of(scene), scene.setting["named"]
    unit = min(*np.array(box[2:]) / (high - low), 64)  # pixels
    limits = (low + high) / 2 + np.outer([-1, 1], box[2:]) / unit / 2
    if density:
        picture = Image.open(io.BytesIO(base64.b64decode(density[0].partition(",")[2])))
        axes.imshow(np.asarray(picture), extent=density[1][:4], aspect="auto")
    else:
        _draw_outlines(axes, scene, style)
        _draw_links(axes, scene, style)
    axes.set(xlim=limits[:, 0], ylim=limits[:, 1])
    axes.set_axis_off()

    roomy = min(1.35 * unit, 20) if len(style.groups) <= FIGURE_UP_TO else 0
    size = float(np.clip(max(0.93 * unit, roomy), 1.6, 64 if named else 26))
    fills = to_rgba_array(style.fills)
    fills[~style.lit] += (1 - fills[~style.lit]) * _PALE
    rings, widths = np.ones_like(fills), np.full(len(fills), 0.7 * (size > 4))
    if size > 4:
        rings[style.ringed], widths[style.ringed] = to_rgba(INK), np.clip(size / 6, 1.3, 3.5)
        rings[~style.lit, 3] = 0.25
    ink = {"edgecolors": rings, "linewidths": widths * POINTS, "rasterized": len(fills) > _VECTORS_UP_TO}
    axes.scatter(*scene.positions.T, (size * POINTS) ** 2, fills, zorder=3, gid="people", **ink)

    def write(x: float, y: float, text: str, height: float, colour: str) -> None:
        font = sheet.font(text, height)
        axes.text(x, y - 0.35 * height / unit, printable(text), font=font, color=colour, ha="center", zorder=4)

    if named:
        names = [shortened(node, 14) for node in scene.setting["ids"]]
        inside = min(0.5 * size, 1.4 * size / max(map(len, names)))
        for (x, y), name, fill in zip(scene.positions, names, fills, strict=True):
            if inside >= 7:
                write(x, y, name, inside, INK if fill[:3] @ (0.299, 0.587, 0.114) > 0.55 else PAPER)
            else:
                write(x, y + (size / 2 + 7) / unit, name, float(np.clip(0.7 * size, 8, 13)), INK)
    for part, (x, y) in enumerate(scene.setting["captions"][: None if size > 5 else 1] if style.scores else ()):
        q = style.scores[part]
        write(x, y - 7 / unit, f"Q = {decimals(q, 3) if abs(q) > 1e-9 else 0}", 12, INK)


def legend_of(style: FrameStyle) -> list[tuple[str, str | None]]:
    entries = list(style.entries.values())
    singles = [entry for entry in entries if not entry.name and entry.size == 1]
    others = [entry for entry in entries if entry.name or entry.size > 1]
    largest = set(sorted(range(len(others)), key=lambda place: -others[place].size)[:_MOST_ENTRIES])
    legend: list[tuple[str, str | None]] = [
        (f"{shortened(name, 18)} ({size:,})" if name else f"{size:,}", colour)
        for place, (name, colour, size) in enumerate(others)
        if place in largest
    ]
    if rest := [entry.size for place, entry in enumerate(others) if place not in largest]:
        legend.append((f"+ {len(rest):,} more with {sum(rest):,} people", None))
    return legend + [(f"{len(singles):,} alone", ALONE)] * bool(singles)


def _tints(style: FrameStyle, members: Any) -> tuple[Floats, Any]:
    """For links or edges: the colour of each, and whether it is inside a group."""
    inside = score.inside(members, style.groups)
    of_node = to_rgba_array([style.entries[group].colour for group in style.groups.tolist()])
    return np.where(inside[:, None], of_node[members[:, 0]], to_rgba(_BETWEEN)), inside


def _draw_links(axes: Any, scene: Scene, style: FrameStyle) -> None:
    links, outlined = np.column_stack(scene.links), bool(scene.setting["outlines"])
    ink = 0.55 if outlined else float(np.clip((min(len(style.groups), 2000) / len(links)) ** 0.7, 0.07, 0.75))
    tints, inside = _tints(style, links)
    tints[:, 3] = (
        ink * np.where(style.lit[links].all(axis=1), 1, 0.25) * np.where(inside, 1, 0.36 if ink < 0.3 else 0.55)
    )
    widths = np.where(inside & scene.setting["named"] & (not outlined), 2, 1) * POINTS
    request = np.argsort(inside, kind="stable")
    axes.add_collection(
        LineCollection(scene.positions[links[request]], colors=tints[request], linewidths=widths[request])
    )


def _draw_outlines(axes: Any, scene: Scene, style: FrameStyle) -> None:
    if not len(edges := np.array(scene.setting["edges"])):
        return
    tints, inside = _tints(style, edges)
    strength = np.where(inside, 1, 0.6) * np.where(style.lit[edges].any(axis=1), 1, 0.3)
    fills, lines = (np.column_stack((tints[:, :3], alpha * strength)) for alpha in (0.1, 0.8))
    shapes = [np.transpose(outline) for outline in scene.setting["outlines"]]
    axes.add_collection(PolyCollection(shapes, facecolors=fills, edgecolors=lines, linewidths=1.5 * POINTS))
