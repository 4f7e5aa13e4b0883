"""A drawing on a sheet. tests/browser/test_same_drawing.py holds it to what assets/theatre/drawing.js draws."""

import base64
import io
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba, to_rgba_array
from PIL import Image

from hypermod import score
from hypermod.support.arrays import Flags, Floats, Ints
from hypermod.support.text import printable
from hypermod_explorer.export.figures.name_tags import draw_name_tags
from hypermod_explorer.export.figures.sheet import POINTS, Box, Sheet, width_of
from hypermod_explorer.scene.drawing.name_placement import Canvas
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.scene.steps.captions import decimals
from hypermod_explorer.scene.steps.frame_style import FrameStyle
from hypermod_explorer.theme import THEME

_VECTORS_UP_TO = 20_000  # nodes
_LUMA = (0.299, 0.587, 0.114)
_FULL_LINES_FROM = 700  # pixels; print has no pixels, so a smaller drawing can have finer lines
_PRINTED_NAME = 0.03  # of the drawing's shorter side; print is read from nearer than a screen
_MOST_CLASHES = 0.25  # share of the ids in print that may cover something; with more, none is written
_NAME_ROOM = 0.93  # of a node's width


def extent_of(scene: Scene) -> tuple[Floats, Floats]:
    margin = THEME.viewport.named_margin if scene.setting["named"] else THEME.viewport.margin
    below = np.array([0, THEME.viewport.caption_room if scene.setting["captions"] else 0])
    return scene.positions.min(axis=0) - margin - below, scene.positions.max(axis=0) + margin


def draw_network(
    sheet: Sheet,
    box: Box,
    scene: Scene,
    style: FrameStyle,
    density: tuple[str, Any] | None = None,
    names: bool = True,
    links: bool = True,
) -> None:
    """Draw a scene's people. `density` replaces the links: it is a picture as a data URL, with its bounds."""
    drawing = NetworkDrawing(sheet, box, scene, style)
    if links:
        drawing.draw_contacts(density)
    drawing.draw_nodes()
    drawing.draw_captions()
    if names:
        drawing.draw_name_tags()


class NetworkDrawing:
    """Draws a scene layer by layer. A film changes `style`, `positions` and `sizes` between its pictures."""

    def __init__(self, sheet: Sheet, box: Box, scene: Scene, style: FrameStyle) -> None:
        self.sheet = sheet
        self.scene = scene
        self.style = style
        self.named = scene.setting["named"]
        self.inks = sheet.inks
        self._box = box
        self._outlined = style.marks.groups or scene.setting  # a selected person's groups replace the scene's
        self._written: list[tuple[float, float, float, float]] = []  # as `Canvas.kept_clear`
        low, high = extent_of(scene)
        sides = np.array([box.width, box.height])
        self.scale = max(1, sides.min() / THEME.viewport.laptop_side)
        self.unit = min(*sides / (high - low), THEME.viewport.largest_unit * self.scale)  # in pixels
        self.size = self._node_size()
        self._fineness = min(1, sides.max() / _FULL_LINES_FROM) if sheet.is_print else 1
        self.positions = scene.positions
        self.sizes = np.full(len(scene.positions), self.size)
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

    def draw_contacts(self, density: tuple[str, Any] | None) -> None:
        """Draw all that lies under the people: the outlines, and the links or their density."""
        if density:
            self.draw_density(*density)
        self.draw_outlines()
        if not density:
            self.draw_links()
            self.draw_spokes()

    def draw_density(self, url: str, bounds: Any) -> None:
        picture = Image.open(io.BytesIO(base64.b64decode(url.partition(",")[2])))
        self.axes.imshow(np.asarray(picture), extent=bounds[:4], aspect="auto")

    def draw_outlines(self) -> None:
        rules = THEME.outlines
        edges = self._outlined["edges"][: len(self._outlined["outlines"])]
        if not edges:
            return
        most = max(map(len, edges))
        padded = np.array([edge + edge[:1] * (most - len(edge)) for edge in edges])
        tints, inside = self._tints(padded)
        members_lit = self.style.lit[padded]
        needs_all = np.array([len(self.style.selected) >= len(edge) for edge in edges])
        lit = np.where(needs_all, members_lit.all(axis=1), members_lit.any(axis=1))
        fill, line = (rules.own_fill, rules.own_line) if self.style.marks.groups else (rules.fill, rules.line)
        strength = np.where(inside, 1, rules.between) * np.where(lit, 1, rules.unlit)
        outlines = PolyCollection(
            [np.transpose(outline) for outline in self._outlined["outlines"]],
            facecolors=np.column_stack((tints[:, :3], fill * strength)),
            edgecolors=np.column_stack((tints[:, :3], line * strength)),
            linewidths=rules.width * self._fineness * POINTS,
            gid="outlines",
        )
        self.axes.add_collection(outlines)

    def draw_links(self) -> None:
        """Draw the links inside each community or label in its colour, over the others in grey."""
        rules = THEME.links
        percents = (self.scene.setting["links"] or [])[2:]
        strengths = np.array(percents[0]) / 100 if percents else np.ones(len(self.scene.links[0]))
        links = np.column_stack(self.scene.links)[strengths > 0]
        strengths = strengths[strengths > 0]
        outlined = bool(self._outlined["outlines"]) and self.named
        sparseness = min(len(self.style.groups), rules.most_nodes) / max((strengths**2).sum(), 1)
        ink = rules.outlined_alpha if outlined else np.clip(sparseness**rules.exponent, rules.faintest, rules.strongest)
        between = rules.crowded_between if ink < rules.crowded_below else rules.between
        tints, inside = self._tints(links)
        tints[:, 3] = ink * np.where(self.style.lit[links].all(axis=1), 1, rules.unlit) * np.where(inside, 1, between)
        tints[:, 3] = np.minimum(tints[:, 3] * strengths * (rules.on_dark if self.inks is THEME.dark else 1), 1)
        widths = 1 + rules.widening * strengths * bool(percents)
        widths = np.where(inside & (self.named and not outlined), rules.named_width, widths)
        widths *= self.scale * self._fineness * POINTS
        order = np.argsort(inside, kind="stable")
        ends = self.scene.positions[links[order]]
        self.axes.add_collection(LineCollection(ends, colors=tints[order], linewidths=widths[order], gid="links"))

    def draw_spokes(self) -> None:
        """Draw the links of the one person who is selected, unless their groups are outlined."""
        if len(self.style.selected) != 1 or self.style.marks.groups:
            return
        links = np.column_stack(self.scene.links)
        ends = self.scene.positions[links[(links == self.style.selected[0]).any(axis=1)]]
        colour = to_rgba(self.inks.ink, THEME.links.spoke_alpha)
        self.axes.add_collection(LineCollection(ends, colors=[colour], linewidths=POINTS, gid="spokes"))

    def draw_nodes(self, in_motion: bool = False) -> None:
        """Draw the people. In a motion, those who wait are see-through, so that they hide nobody who passes."""
        rules = THEME.nodes
        lit = self.style.lit
        colours = to_rgba_array(self.style.fills)
        shades = np.array([1 if shade is None else shade for shade in self.style.marks.shades or [1] * len(lit)])
        fills = colours + (to_rgba(self.inks.paper) - colours) * np.where(lit, 1 - shades, rules.pale)[:, None]
        lines = np.zeros_like(fills)
        widths = np.full(len(fills), rules.outline_width * self.scale * self._fineness)
        if self.size > rules.outlined_above:
            ringed = self.style.selected if len(self.style.selected) == 1 else self.style.ringed
            is_faint = lit & (shades < rules.faint_below)
            lines = np.where(is_faint[:, None], colours, to_rgba(self.inks.node_outline))
            lines[ringed] = to_rgba(self.inks.ink)
            lines[ringed, 3] = np.where(lit[ringed], 1, rules.unlit_ring)
            thickest = rules.thickest_ring * self.scale
            widths[ringed] = np.clip(self.size * rules.ring_share, rules.thinnest_ring, thickest)
        opacities = np.where(in_motion & ~lit, THEME.motion.waiting, 1)
        if in_motion:
            fills[~lit] = colours[~lit] * (1, 1, 1, THEME.motion.waiting)
            lines[~lit] = 0
        ink = {"edgecolors": lines, "linewidths": widths * POINTS, "rasterized": len(fills) > _VECTORS_UP_TO}
        marker, side = ("s", self.sizes * rules.square_side) if self.style.squares else ("o", self.sizes)
        self.axes.scatter(*self.positions.T, (side * POINTS) ** 2, fills, marker=marker, zorder=3, gid="people", **ink)
        if self.named and self.scene.setting["written"]:
            self._draw_names(fills, opacities)

    def _draw_names(self, fills: Floats, opacities: Floats) -> None:
        rules = THEME.names
        names = self.scene.setting["written"]
        height = self.size * min(rules.inside_share, rules.inside_width / max(map(len, names)))
        widest = max(width_of(name, height) for name in names)
        fitted = height * min(1, _NAME_ROOM * self.size / widest) if widest else height
        if height < rules.smallest or fitted < self.sheet.smallest:
            height = float(np.clip(rules.outside_share * self.size, rules.smallest, rules.outside_largest * self.scale))
            height = self.sheet.legible(height)
            left = self.positions[:, 0].min()
            right = self.positions[:, 0].max()
            if self.sheet.is_print and self._ids_would_clash(names, height):
                return
            for (x, y), name, opacity in zip(self.positions, names, opacities, strict=True):
                overhang = max(rules.letter_width * height * len(name) / self.unit / 2 - THEME.viewport.named_margin, 0)
                inward = min(max(x, left + overhang), right - overhang)  # for a long name at the drawing's side
                above = y + (self.size / 2 + rules.gap) / self.unit
                self._write_if_clear(inward, above, name, height, to_rgba(self.inks.ink, opacity))
            return
        for (x, y), name, fill, opacity in zip(self.positions, names, fills, opacities, strict=True):
            is_bright = 255 * fill[:3] @ _LUMA > rules.dark_ink_above
            colour = THEME.light.ink if is_bright else THEME.light.paper
            self.write(x, y, name, fitted, colour if opacity == 1 else to_rgba(self.inks.ink, opacity))

    def _ids_would_clash(self, names: list[str], height: float) -> bool:
        """Return whether too many ids, each written above its person, would cover somebody else or another id."""
        people = self.positions * self.unit
        middles = people + np.array([0, self.size / 2 + THEME.names.gap])
        halves = np.array([(width_of(name, height), height) for name in names]) / 2
        on_person = (np.abs(middles[:, None] - people) < halves[:, None] + self.size / 2).all(axis=2)
        on_id = (np.abs(middles[:, None] - middles) < halves[:, None] + halves).all(axis=2)
        clashes = (on_person | on_id) & ~np.eye(len(names), dtype=bool)
        return bool(clashes.any(axis=1).mean() > _MOST_CLASHES)

    def draw_captions(self) -> None:
        """Write each component's own Q under it, if there are several."""
        rules = THEME.captions
        places = self.scene.setting["captions"] if self.style.scores else []
        smallest = self.sheet.smallest or rules.smallest
        height = float(np.clip(rules.share * self.size, smallest, rules.largest * self.scale))
        for part, (x, y) in enumerate(places if self.size >= rules.all_from else places[:1]):
            q = self.style.scores[part]
            figure = decimals(q, THEME.places.component_q) if abs(q) >= 1e-9 else "0"
            self._write_if_clear(x, y - height / 2 / self.unit, f"Q = {figure}", height, self.inks.ink)

    def draw_name_tags(self) -> None:
        kept_clear = list(self._written)
        uncovered = self.style.ringed if len(self.style.ringed) <= THEME.group_names.most_uncovered else []
        if len(self.style.selected) == 1:
            uncovered = np.flatnonzero(self.style.lit).tolist()  # with those in their groups
        kept_clear += [(*self._pixels(x, y), self.size, self.size) for x, y in self.scene.positions[uncovered]]
        canvas = Canvas(self._box.width, self._box.height, self.size, kept_clear, shows_ids=self.named)
        if self.sheet.is_print:
            canvas = canvas._replace(name_size=self.sheet.legible(_PRINTED_NAME * min(canvas[:2])))
        draw_name_tags(self.sheet, self.axes, self.scene.positions, self.style, canvas)

    def write(self, x: float, middle: float, text: str, height: float, colour: Any) -> None:
        """Write text that is centred on a point of the drawing, and `height` pixels tall."""
        baseline = middle - 0.35 * height / self.unit
        font = self.sheet.font(text, height)
        self._written.append((*self._pixels(x, middle), width_of(text, height), height))
        self.axes.text(x, baseline, printable(text), font=font, color=colour, ha="center", zorder=4)

    def _write_if_clear(self, x: float, middle: float, text: str, height: float, colour: Any) -> None:
        """Write text, unless it would run into earlier text in print, where it cannot be made smaller."""
        if self.sheet.is_print and self._written:
            taken = np.array(self._written)
            reach = (taken[:, 2:] + (width_of(text, height), height)) / 2
            if (np.abs(taken[:, :2] - self._pixels(x, middle)) < reach).all(axis=1).any():
                return
        self.write(x, middle, text, height, colour)

    def _pixels(self, x: float, y: float) -> tuple[float, float]:
        """Return a point of the drawing in pixels from its top left."""
        return (x - self.axes.get_xlim()[0]) * self.unit, (self.axes.get_ylim()[1] - y) * self.unit

    def _tints(self, members: Ints) -> tuple[Floats, Flags]:
        """Return the colour of each link or edge, and whether it lies inside one group."""
        inside = score.inside(members, self.style.groups)
        of_node = to_rgba_array([self.style.entries[group].colour for group in self.style.groups.tolist()])
        return np.where(inside[:, None], of_node[members[:, 0]], to_rgba(THEME.neutral.between)), inside
