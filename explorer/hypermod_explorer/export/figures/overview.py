"""The overview in a figure: a mark for each community, and a list of the labels in the largest."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.patches import Circle, Wedge

from hypermod.support.arrays import Floats
from hypermod.support.text import counted
from hypermod_explorer.export.figures.overview_marks import Placed, faded, lettering, mark_patches
from hypermod_explorer.export.figures.sheet import LEADING, POINTS, Box, Sheet, width_of
from hypermod_explorer.scene.overview.circles import POOL, Mark
from hypermod_explorer.scene.overview.emphasis import MarkedPicture
from hypermod_explorer.theme import THEME

_RULES = THEME.overview


def draw_marks(sheet: Sheet, box: Box, shown: MarkedPicture, links: bool = True) -> Floats:
    """Draw the marks and their links, and return the centre of each on the sheet."""
    marks = shown.picture["marks"]
    left, right, bottom, top = shown.picture["extent"]
    unit = min((box.width - 2 * _RULES.margin) / (right - left), (box.height - 2 * _RULES.margin) / (top - bottom))
    offsets = np.array([(mark["x"] - (left + right) / 2, (bottom + top) / 2 - mark["y"]) for mark in marks])
    centres: Floats = offsets * unit + (box.left + box.width / 2, box.top + box.height / 2)
    if links:
        _draw_links(sheet, shown, centres, unit)
    patches = []
    for place, (mark, centre) in enumerate(zip(marks, centres, strict=True)):
        radius = mark["radius"] * unit
        strength = shown.strengths[place]
        lines = lettering(*_words_of(mark, shown), counted(mark["size"], "person"), radius)
        lines = [line for line in lines if line.size >= sheet.smallest]
        ring = _RULES.ring if lines else 1  # too small for its letter, it is all ring
        patches += mark_patches(mark, Placed(centre, radius, ring, strength), shown.slices(mark), sheet.inks)
        if shown.selected[place]:
            patches.append(
                Wedge(centre, radius + 5.5, -90, 360 * shown.selected[place] - 90, width=3, fc=sheet.inks.ink)
            )
        ink = faded(sheet.inks.ink, strength, sheet.inks.paper)
        for line in lines:
            sheet.text(centre[0], centre[1] + line.y, line.text, line.size, ink, line.bold, "center")
    sheet.add(PatchCollection(patches, match_original=True, linewidths=0, gid="marks"))
    return centres


def _words_of(mark: Mark, shown: MarkedPicture) -> tuple[str, list[str]]:
    if mark["key"] == POOL:
        return f"+{mark['communities']:,}", ["small ones"]
    own = shown.own_names.get(mark["key"])
    return mark["letter"], [own] if own else mark["mixes"][shown.column]["briefs"] if shown.label else []


def _draw_links(sheet: Sheet, shown: MarkedPicture, centres: Floats, unit: float) -> None:
    if not shown.picture["links"]:
        return
    links = np.array(shown.picture["links"])
    radii = np.array([mark["radius"] for mark in shown.picture["marks"]])
    widest = _RULES.links.widest * radii[0] * min(1, _RULES.links.crowded_above / len(links)) ** 0.5
    widths = np.minimum(widest * links[:, 2] / links[-1, 2], radii[links[:, :2]].min(axis=1))
    widths = np.maximum(widths * unit, _RULES.links.thinnest) * POINTS
    ink = {"colors": THEME.neutral.between, "alpha": _RULES.links.alpha}
    sheet.add(LineCollection(centres[links[:, :2]], linewidths=widths, zorder=0.5, gid="shared", **ink))


def draw_make_up(sheet: Sheet, box: Box, shown: MarkedPicture, size: float) -> None:
    """List the labels in each community, from the largest, in as many rows as fit."""
    size = sheet.legible(size)
    marks = shown.picture["marks"]
    line = LEADING * size
    summary = shown.picture["summaries"][shown.column]
    top = box.top
    if summary:
        top += sheet.paragraph(box._replace(height=2 * line), summary, size) + size / 2
    indent = 3 * size
    words_width = box.width - indent - width_of(f"{max(mark['size'] for mark in marks):,}", size) - size
    rows = []
    room = box.top + box.height - top
    for mark in marks:
        lines = _flowed(sheet, _shares(mark, shown), size, words_width)
        height = len(lines) * line + 1.3 * size
        if height + (0 if mark is marks[-1] else line) > room:
            break
        rows.append((mark, lines, height))
        room -= height
    spare = min((room - line) / max(len(rows), 1), 2.5 * size) if len(rows) == len(marks) else 0
    for place, (mark, lines, height) in enumerate(rows):
        top += max(spare, 0) / 2
        _draw_row(sheet, Box(box.left, top, box.width, height), mark, lines, shown, place, size)
        top += height + max(spare, 0) / 2
    if len(rows) < len(marks):
        rest = sum(mark["communities"] for mark in marks[len(rows) :])
        sheet.text(
            box.left + indent, top + line / 2, f"Not listed: {counted(rest, 'community')}", 0.85 * size, sheet.inks.soft
        )


Share = tuple[str, str | None]  # words, and the colour of their dot


def _shares(mark: Mark, shown: MarkedPicture) -> list[Share]:
    assert shown.label
    mix = mark["mixes"][shown.column]
    own = f"{mark['communities']:,} small communities" if mark["key"] == POOL else shown.own_names.get(mark["key"])
    shares: list[Share] = [(f"{own}:", None)] if own else []
    for name, (value, people) in zip(mix["named"], mix["slices"], strict=False):
        shares.append((f"{name} ({people / mark['size']:.0%})", shown.label["colours"][value]))
    return [*shares, (mix["words"], None)] if mix["words"] else shares


def _flowed(sheet: Sheet, shares: Sequence[Share], size: float, width: float) -> list[list[Share]]:
    """Arrange the shares in lines. A label that is longer than a line is broken, and never cut short."""
    lines: list[list[Share]] = [[]]
    for words, colour in shares:
        for number, piece in enumerate(sheet.lines(words, size, width - size, len(words))):
            if lines[-1] and sum(_share_width(one, size) for one in [*lines[-1], (piece, colour)]) > width + size:
                lines.append([])
            lines[-1].append((piece, None if number else colour))
    return lines


def _share_width(share: Share, size: float) -> float:
    return width_of(share[0], size) + size * (0.8 + bool(share[1]))


def _draw_row(
    sheet: Sheet, box: Box, mark: Mark, lines: list[list[Share]], shown: MarkedPicture, place: int, size: float
) -> None:
    def ink(colour: str, strength: float = 1) -> Any:
        return faded(colour, strength * shown.strengths[place], sheet.inks.paper)

    line = LEADING * size
    centre = (box.left + 1.15 * size, box.top + box.height / 2 - 0.25 * size)
    patches = [Circle(centre, 1.1 * size, fc=ink(mark["colour"], _RULES.tint), ec=ink(mark["colour"]), lw=1.4)]
    letter = mark["letter"] or "+"
    sheet.text(*centre, letter, size * min(1, 2.2 / len(letter)), ink(sheet.inks.ink), True, "center")
    left = box.left + 3 * size
    for number, shares in enumerate(lines):
        x = left
        y = box.top + (number + 0.5) * line
        for words, colour in shares:
            if colour:
                sheet.rectangle(Box(x, y - 0.36 * size, 0.72 * size, 0.72 * size), facecolor=ink(colour))
            sheet.text(x + size * bool(colour), y, words, size, ink(sheet.inks.ink))
            x += _share_width((words, colour), size)
    sheet.text(box.left + box.width, y, f"{mark['size']:,}", 0.87 * size, ink(sheet.inks.soft), align="right")
    sheet.add(PatchCollection(patches, match_original=True))

    per_person = (box.width - 3 * size) / max(one["size"] for one in shown.picture["marks"])
    bar = Box(left, box.top + len(lines) * line + 0.1 * size, per_person * mark["size"], 0.6 * size)
    sheet.rectangle(bar, facecolor=ink(sheet.inks.rule))
    for colour, people in shown.slices(mark) or []:
        sheet.rectangle(bar._replace(left=left, width=per_person * people), facecolor=ink(colour))
        left += per_person * people
