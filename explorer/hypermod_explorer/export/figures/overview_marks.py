"""A community's mark in a figure's overview. assets/overview/lettering.js is tested against `lettering`."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.patches import Circle, Wedge

from hypermod_explorer.export.figures.sheet import width_of
from hypermod_explorer.scene.drawing.name_placement import wrapped
from hypermod_explorer.scene.overview.circles import Mark
from hypermod_explorer.theme import THEME

_RULES = THEME.overview
_SHRINK = 0.94  # from one size or width that is tried to the next


class TextLine(NamedTuple):
    text: str
    y: float  # of its middle, down from the mark's centre
    size: float
    bold: bool


def faded(colour: Any, strength: float, paper: str) -> tuple[float, float, float]:
    red, green, blue = strength * np.array(to_rgb(colour)) + (1 - strength) * np.array(to_rgb(paper))
    return red, green, blue


class Placed(NamedTuple):
    centre: Any
    radius: float
    ring: float  # its width, as a share of the radius
    strength: float


def mark_patches(mark: Mark, placed: Placed, slices: list[tuple[str, int]] | None, inks: Any) -> list[Any]:
    """Return a mark's disc and ring. `slices` has the colour and head count of each label, if there are labels."""
    centre, radius, ring, strength = placed

    def arc(width: float, colour: str, start: float, share: float) -> Any:
        turn = (360 * start - 90, 360 * (start + share) - 90)
        return Wedge(centre, radius, *turn, width=width * radius, facecolor=faded(colour, strength, inks.paper))

    inner = 1 - _RULES.ring / 2 if slices is None else 1 - _RULES.ring - 0.03
    patches = [
        Circle(centre, radius + 1.5, facecolor=inks.paper),
        Circle(centre, inner * radius, facecolor=faded(mark["colour"], _RULES.tint * strength, inks.paper)),
    ]
    if slices is None:
        return [*patches, arc(ring / 2, mark["colour"], 0, 1)]
    start = 0.0
    for colour, people in slices:
        share = people / mark["size"]
        gap = min(_RULES.slice_gap, share / 4) if share < 1 else 0
        patches.append(arc(ring, colour, start, share - gap))
        start += share
    return [*patches, arc(ring, inks.rule, start, 1 - start)] if start < 0.999 else patches


def lettering(heading: str, words: list[str], count: str, pixels: float) -> list[TextLine]:
    """Return what can be read in a mark of this radius: the heading, the first words that fit, and the count."""
    rules = _RULES.text
    nothing: tuple[list[str], float] = [], 0.0
    lines, size = next((one for one in map(_fitted, words) if one[1] * pixels >= rules.legible), nothing)
    has_words = bool(lines)
    has_count = rules.count * pixels >= rules.legible
    largest = rules.heading if has_words or has_count else rules.alone
    rows = [(heading, min(largest, rules.width / _width(heading, True)), True)]
    if has_words:
        rows += [(line, size, False) for line in lines]
    if has_count:
        rows.append((count, rules.count, False))
    heights = rules.leading * pixels * np.array([row[1] for row in rows])
    middles = np.cumsum(heights) - heights / 2 - heights.sum() / 2
    placed = [TextLine(text, y, size * pixels, bold) for (text, size, bold), y in zip(rows, middles, strict=True)]
    return [line for line in placed if line.size >= rules.legible_heading]


def _fitted(words: str) -> tuple[list[str], float]:
    """Return the words as lines, and the largest size at which they fit whole. The size is 0 if none does."""
    rules = _RULES.text
    size = rules.largest
    while words and size > rules.smallest:
        width = rules.width / size
        lines = _wrapped(words, width)
        if len(lines) * size * rules.leading <= rules.height and max(map(_width, lines)) <= width:
            while width > 1 and len(_wrapped(words, _SHRINK * width)) == len(lines):  # to even the lines out
                width *= _SHRINK
            return _wrapped(words, width), size
        size *= _SHRINK
    return [], 0.0


def _wrapped(words: str, width: float) -> list[str]:
    return wrapped(words, 1, width, lambda text, _: _width(text))


def _width(text: str, bold: bool = False) -> float:
    """Return the width of text in font sizes."""
    return width_of(text, 100, bold) / 100
