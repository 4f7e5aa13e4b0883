"""Describes a chart as marks on two axes, so that the screen and the figures draw the same thing."""

import textwrap
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from hypermod import Hypergraph
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.theme import THEME

INK: str = THEME.light.ink
SOFT: str = THEME.light.soft
ACCENT: str = THEME.light.accent
WARM: str = THEME.light.warm
PAPER: str = THEME.light.paper
_TICK_LETTERS = 18  # characters in one line of a tick label
_TICK_LINES = 20  # lines of tick labels that fit along an axis
_UPRIGHT_LETTERS = 66  # characters of upright tick labels that fit along an axis
Point = tuple[float, float]


class Select(NamedTuple):
    """A click that selects people."""

    people: Sequence[str]


class Choose(NamedTuple):
    """A click that changes settings."""

    changes: Mapping[str, Any]


class Open(NamedTuple):
    """A click that opens a simulated sample as a data set."""

    make: Callable[[], Hypergraph]
    settings: Mapping[str, Any]  # the settings with which the chart scored the sample


class ShowPair(NamedTuple):
    """A click that pins one result and shows another beside it."""

    pinned: Settings
    shown: Settings


Action = Select | Choose | Open | ShowPair | None  # what a click does


class Shape(NamedTuple):
    points: Sequence[Point]
    colour: str
    alpha: float = 1.0
    tip: str = ""
    action: Action = None


class Line(NamedTuple):
    points: Any  # pairs of x and y; a pair of NaN breaks the line
    colour: str
    width: float = 2.0  # sizes are in pixels of a laptop's screen
    alpha: float = 1.0
    dashed: bool = False


class Dot(NamedTuple):
    x: float
    y: float
    fill: str
    edge: str
    size: float = 8.0
    alpha: float = 1.0
    tip: str = ""
    action: Action = None


class Text(NamedTuple):
    x: float
    y: float
    text: str
    colour: str = INK
    align: str = "center"


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    label: str = ""
    ticks: Mapping[float, str] | None = None  # None: as the axis sees fit; empty: no axis at all
    log: bool = False
    slanted: bool = False


@dataclass
class Chart:
    title: str
    x: Axis
    y: Axis
    shapes: list[Shape] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    to_scale: bool = False  # True for a drawing of people, whose x and y have the same scale
    text_rows: int = 0  # lines of text that must fit one above another, for which the chart is given room


def box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def count_axis(high: float, label: str) -> Axis:
    """Return an axis that starts at 0 and has ticks only at whole numbers."""
    step = next(unit * 10**power for power in range(12) for unit in (1, 2, 5) if 6 * unit * 10**power > high)
    return Axis(0, high, label, {count: f"{count:,}" for count in range(0, int(high) + 1, step)})


def label_ticks(labels: Sequence[str]) -> dict[float, str]:
    """Return ticks at 0, 1, 2 and so on for these labels. A long label is wrapped, and never cut."""
    most_lines = max(min(_TICK_LINES // max(len(labels), 1), 3), 1)

    def wrapped(label: str) -> str:
        width = max(_TICK_LETTERS, len(label) // most_lines)
        while len(textwrap.wrap(label, width)) > most_lines:
            width += 1
        return "\n".join(textwrap.wrap(label, width))

    return dict(enumerate(map(wrapped, labels)))


def needs_slant(labels: Sequence[str]) -> bool:
    """Return whether evenly spaced tick labels would run into each other if they stood upright."""
    return len(labels) * max(map(len, labels)) > _UPRIGHT_LETTERS
