"""Draws a square matrix as a heat map."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from hypermod.support.arrays import Floats
from hypermod.support.text import label_in_words
from hypermod_explorer.reports.chart import (
    ACCENT,
    INK,
    PAPER,
    WARM,
    Axis,
    Chart,
    Select,
    Shape,
    Text,
    box,
    label_ticks,
    needs_slant,
)
from hypermod_explorer.scene.drawing.colours import ALONE, channels

_LOG_ABOVE = 10  # times the median cell; with a larger cell, a linear scale would leave the rest blank
_FAINTEST = 0.08
_CONTRAST = 1.5  # an exponent that keeps middling cells light enough to write on
_MOST_WRITTEN = 13  # rows; with more, the cells are too small for their values
_HALF_CELL = 0.48
_KEY_STEPS = 4


@dataclass(frozen=True)
class ColourScale:
    low: float
    high: float
    is_log: bool
    around_one: bool  # True for ratios, which get a warm colour below 1

    @classmethod
    def for_values(cls, values: Floats, around_one: bool) -> "ColourScale":
        filled = values[values > 0]
        low = float(filled.min())
        high = float(filled.max())
        if around_one:
            reach = max(high, 1 / low, 2)
            return cls(1 / reach, reach, True, True)
        is_log = bool(high > _LOG_ABOVE * np.median(filled))
        return cls(low if is_log else 0, high, is_log, False)

    def strength(self, value: float) -> float:
        """Return how strongly a value is coloured, from 0 to 1."""
        if not value:
            return 0
        if self.around_one:
            share = abs(np.log(value)) / np.log(self.high)
        else:
            share = np.log(value / self.low) / np.log(self.high / self.low) if self.is_log else value / self.high
        return _FAINTEST + (1 - _FAINTEST) * float(np.clip(share, 0, 1) ** _CONTRAST)

    def colour(self, value: float) -> str:
        ink = np.array(channels(WARM if self.around_one and value < 1 else ACCENT))
        paper = np.array(channels(PAPER))
        return "#" + bytes(np.round(paper + (ink - paper) * self.strength(value)).astype(np.uint8)).hex()

    def key(self, written: Callable[[float], str]) -> list[tuple[str, str]]:
        if self.is_log:
            values = np.geomspace(self.low, self.high, 3 if self.around_one else _KEY_STEPS)
        else:
            values = np.linspace(0, self.high, _KEY_STEPS + 1)[1:]
        return [(written(value), self.colour(round(value, 12))) for value in values.tolist()]


def heat_map(
    title: str,
    kind: str,
    names: Sequence[str],
    people: Sequence[Sequence[str]],
    values: Floats,
    scale: ColourScale,
    written: Callable[[float], str],
    has_pool: bool,
) -> Chart:
    """Return a heat map of the values between every two names.

    With `has_pool`, the last row and column are grey, since their sums cannot be compared with the other cells.
    """
    count = len(names)
    ticks = label_ticks(names)
    x = Axis(-0.5, count - 0.5, kind, ticks, slanted=needs_slant(names))
    chart = Chart(title, x, Axis(count - 0.5, -0.5, kind, ticks), text_rows=count)
    for row, column in np.ndindex(count, count):
        value = float(values[row, column])
        cell = box(column - _HALF_CELL, row - _HALF_CELL, column + _HALF_CELL, row + _HALF_CELL)
        tip = f"{label_in_words(kind, names[row])} with {label_in_words(kind, names[column])}: {written(value)}"
        members = people[row] if row == column else [*people[row], *people[column]]
        colour, alpha = (ALONE, 0.3) if has_pool and count - 1 in (row, column) else (scale.colour(value), 1)
        chart.shapes.append(Shape(cell, colour, alpha, tip, Select(members)))
        if count <= _MOST_WRITTEN:
            is_dark = scale.strength(value) > (0.85 if scale.around_one and value < 1 else 0.6)
            chart.texts.append(Text(column, row, written(value) if value else "–", PAPER if is_dark else INK))
    return chart
