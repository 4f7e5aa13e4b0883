"""A drawing on a sheet. tests/browser/test_same_drawing.py holds it to what assets/theatre/drawing.js draws."""

import base64
import io
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba, to_rgba_array
from PIL import Image

from hypermod import score
from hypermod._internal.arrays import Flags, Floats, Ints
from hypermod._internal.text import printable, shortened
from hypermod_explorer.export.sheet import POINTS, Box, Sheet, width_of
from hypermod_explorer.scene.captions import decimals
from hypermod_explorer.scene.frame_style import FrameStyle, LegendEntry
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.theme import THEME

_VECTORS_UP_TO = 20_000  # nodes
_LUMA = (0.299, 0.587, 0.114)
_NAME_ROOM = 0.93  # of a node's width


def extent_of(scene: Scene) -> tuple[Floats, Floats]:
    margin = THEME.viewport.named_margin if scene.setting["named"] else THEME.viewport.margin
    below = np.array([0, THEME.viewport.caption_room if scene.setting["captions"] else 0])
    return scene.positions.min(axis=0) - margin - below, scene.positions.max(axis=0) + margin


def draw_network(
    sheet: Sheet, box: Box, scene: Scene, style: FrameStyle, density: tuple[str, Any] | None = None
) -> None:
    """`density` is a picture of the links as a data URL, and its bounds, for a scene that has too many."""
    drawing = _Drawing(sheet, box, scene, style)
    if density:
        drawing.draw_density(*density)
    else:
        drawing.draw_outlines()
        drawing.draw_links()
        drawing.draw_spokes()
    drawing.draw_nodes()
    drawing.draw_captions()


class _Drawing:
    def __init__(self, sheet: Sheet, box: Box, scene: Scene, style: FrameStyle) -> None:
        self.sheet = sheet
        self.scene = scene
        self.style = style
        self.named = scene.setting["named"]
        low, high = extent_of(scene)
        sides = np.array([box.width, box.height])
        self.scale = max(1, sides.min() / THEME.viewport.laptop_side)
        self.unit = min(*sides / (high - low), THEME.viewport.largest_unit * self.scale)  # in pixels
        self.size = self._node_size()
        limits = (low + high) / 2 + np.outer([-1, 1], sides) / self.unit / 2
        self.axes = sheet.axes(box)
        self.axes.set(xlim=limits[:, 0], ylim=limits[:, 1])
        self.axes.set_axis_off()

    def _node_size(self) -> float:
        rules = THEME.nodes
        size = self.unit * (rules.named_share if self.named else rules.share)
        if len(self.style.groups) <= rules.roomy_up_to:
            size = max(size, min(rules.roomy_share * self.unit, rules.roomy_largest))
        largest = rules.named_largest if self.named else rules.largest
        return float(np.clip(size, rules.smallest, largest * self.scale))

    def draw_density(self, url: str, bounds: Any) -> None:
        picture = Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2])))
        self.axes.imshow(np.asarray(picture), extent=bounds[:4], aspect="auto")

    def draw_outlines(self) -> None:
        rules = THEME.outlines
        edges = np.array(self.scene.setting["edges"])
        if not len(edges):
            return
        tints, inside = self._tints(edges)
        members_lit = self.style.lit[edges]
        lit = members_lit.all(axis=1) if len(self.style.selected) >= edges.shape[1] else members_lit.any(axis=1)
        strength = np.where(inside, 1, rules.between) * np.where(lit, 1, rules.unlit)
        outlines = PolyCollection(
            [np.transpose(outline) for outline in self.scene.setting["outlines"]],
            facecolors=np.column_stack((tints[:, :3], rules.fill * strength)),
            edgecolors=np.column_stack((tints[:, :3], rules.line * strength)),
            linewidths=rules.width * POINTS,
            gid="outlines",
        )
        self.axes.add_collection(outlines)

    def draw_links(self) -> None:
        """Links inside a group take its colour. Those between groups are grey and fainter, and go underneath."""
        rules = THEME.links
        links = np.column_stack(self.scene.links)
        outlined = bool(self.scene.setting["outlines"])
        sparseness = min(len(self.style.groups), rules.most_nodes) / len(links)
        ink = rules.outlined_alpha if outlined else np.clip(sparseness**rules.exponent, rules.faintest, rules.strongest)
        between = rules.crowded_between if ink < rules.crowded_below else rules.between
        tints, inside = self._tints(links)
        tints[:, 3] = ink * np.where(self.style.lit[links].all(axis=1), 1, rules.unlit) * np.where(inside, 1, between)
        widths = np.where(inside & (self.named and not outlined), rules.named_width, 1) * self.scale * POINTS
        order = np.argsort(inside, kind="stable")
        ends = self.scene.positions[links[order]]
        self.axes.add_collection(LineCollection(ends, colors=tints[order], linewidths=widths[order], gid="links"))

    def draw_spokes(self) -> None:
        """The links of the one person who is selected."""
        if len(self.style.selected) != 1:
            return
        links = np.column_stack(self.scene.links)
        ends = self.scene.positions[links[(links == self.style.selected[0]).any(axis=1)]]
        colour = to_rgba(THEME.light.ink, THEME.links.spoke_alpha)
        self.axes.add_collection(LineCollection(ends, colors=[colour], linewidths=POINTS, gid="spokes"))

    def draw_nodes(self) -> None:
        rules = THEME.nodes
        lit = self.style.lit
        fills = to_rgba_array(self.style.fills)
        fills[~lit] += (to_rgba(THEME.light.paper) - fills[~lit]) * rules.pale
        lines = np.zeros_like(fills)
        widths = np.full(len(fills), rules.outline_width * self.scale)
        if self.size > rules.outlined_above:
            ringed = self.style.selected if len(self.style.selected) == 1 else self.style.ringed
            lines[:] = to_rgba(THEME.light.node_outline)
            lines[ringed] = to_rgba(THEME.light.ink)
            lines[ringed, 3] = np.where(lit[ringed], 1, rules.unlit_ring)
            thickest = rules.thickest_ring * self.scale
            widths[ringed] = np.clip(self.size * rules.ring_share, rules.thinnest_ring, thickest)
        ink = {"edgecolors": lines, "linewidths": widths * POINTS, "rasterized": len(fills) > _VECTORS_UP_TO}
        self.axes.scatter(*self.scene.positions.T, (self.size * POINTS) ** 2, fills, zorder=3, gid="people", **ink)
        if self.named:
            self._draw_names(fills)

    def _draw_names(self, fills: Floats) -> None:
        rules = THEME.names
        names = [shortened(node, rules.letters) for node in self.scene.setting["ids"]]
        height = self.size * min(rules.inside_share, rules.inside_width / max(map(len, names)))
        if height < rules.smallest:
            height = float(np.clip(rules.outside_share * self.size, rules.smallest, rules.outside_largest * self.scale))
            for (x, y), name in zip(self.scene.positions, names, strict=True):
                self._write(x, y + (self.size / 2 + rules.gap) / self.unit, name, height, THEME.light.ink)
            return
        widest = max(width_of(name, height) for name in names)
        if widest > _NAME_ROOM * self.size:  # Matplotlib's font is wider than the screen's
            height *= _NAME_ROOM * self.size / widest
        for (x, y), name, fill in zip(self.scene.positions, names, fills, strict=True):
            is_bright = 255 * fill[:3] @ _LUMA > rules.dark_ink_above
            self._write(x, y, name, height, THEME.light.ink if is_bright else THEME.light.paper)

    def draw_captions(self) -> None:
        """Under each of several components, its own Q."""
        rules = THEME.captions
        places = self.scene.setting["captions"] if self.style.scores else []
        height = float(np.clip(rules.share * self.size, rules.smallest, rules.largest * self.scale))
        for part, (x, y) in enumerate(places if self.size >= rules.all_from else places[:1]):
            q = self.style.scores[part]
            figure = decimals(q, THEME.places.component_q) if abs(q) >= 1e-9 else "0"
            self._write(x, y - height / 2 / self.unit, f"Q = {figure}", height, THEME.light.ink)

    def _write(self, x: float, middle: float, text: str, height: float, colour: str) -> None:
        baseline = middle - 0.35 * height / self.unit
        font = self.sheet.font(text, height)
        self.axes.text(x, baseline, printable(text), font=font, color=colour, ha="center", zorder=4)

    def _tints(self, members: Ints) -> tuple[Floats, Flags]:
        """For links or edges: the colour of each, and whether it is inside a group."""
        inside = score.inside(members, self.style.groups)
        of_node = to_rgba_array([self.style.entries[group].colour for group in self.style.groups.tolist()])
        return np.where(inside[:, None], of_node[members[:, 0]], to_rgba(THEME.neutral.between)), inside


def legend_of(style: FrameStyle) -> list[tuple[str, str | None]]:
    entries = list(style.entries.values())
    singles = [entry for entry in entries if not entry.name and entry.size == 1]
    others = [entry for entry in entries if entry.name or entry.size > 1]
    listed = _listed(others)
    legend: list[tuple[str, str | None]] = [
        (f"{shortened(name, THEME.legend.name_letters)} ({size:,})" if name else f"{size:,}", colour)
        for place, (name, colour, size) in enumerate(others)
        if place in listed
    ]
    rest = [entry.size for place, entry in enumerate(others) if place not in listed]
    if rest:
        legend.append((f"+ {len(rest):,} more with {sum(rest):,} people", None))
    if singles:
        legend.append((f"{len(singles):,} alone", THEME.neutral.alone))
    return legend


def _listed(entries: list[LegendEntry]) -> set[int]:
    """The places of the largest entries, as far as their names fit in about three lines."""
    rules = THEME.legend
    largest = sorted(range(len(entries)), key=lambda place: -entries[place].size)[: rules.entries]
    names = [entries[place].name for place in largest]
    letters = np.cumsum([min(len(name), rules.name_letters) + rules.entry_letters if name else 0 for name in names])
    return {place for place, total in zip(largest, letters, strict=True) if total <= rules.letters}
