"""Recolours a report for the dark theme. Colours that stand for communities or labels stay as they are."""

from dataclasses import replace
from functools import cache

import numpy as np

from hypermod_explorer.reports.chart import Chart
from hypermod_explorer.reports.report import Report
from hypermod_explorer.scene.drawing.colours import channels
from hypermod_explorer.theme import THEME

_INKS = ("ink", "soft", "accent", "warm", "paper", "rule")
_SWAPS = {getattr(THEME.light, name): getattr(THEME.dark, name) for name in _INKS}
_SWAPS |= {THEME.neutral.absent_flow: THEME.dark.rule, THEME.neutral.absent_person: THEME.dark.rule}


def in_dark_inks(report: Report) -> Report:
    key = [(name, _fill(colour)) for name, colour in report.key]
    return replace(report, charts=[list(map(_chart, row)) for row in report.charts], key=key)


def _chart(chart: Chart) -> Chart:
    return replace(
        chart,
        shapes=[shape._replace(colour=_fill(shape.colour)) for shape in chart.shapes],
        lines=[line._replace(colour=_ink(line.colour)) for line in chart.lines],
        dots=[dot._replace(fill=_ink(dot.fill), edge=_ink(dot.edge)) for dot in chart.dots],
        texts=[text._replace(colour=_ink(text.colour)) for text in chart.texts],
    )


def _ink(colour: str) -> str:
    return str(_SWAPS.get(colour, colour))


@cache
def _fill(colour: str) -> str:
    """Return a fill colour for the dark theme. A heat map's tint keeps its strength against the dark background."""
    if colour in _SWAPS:
        return _ink(colour)
    paper = np.array(channels(THEME.light.paper))
    dark_paper = np.array(channels(THEME.dark.paper))
    for ink in (THEME.light.accent, THEME.light.warm):
        full = channels(ink) - paper
        share = float(np.clip((channels(colour) - paper) @ full / (full @ full), 0, 1))
        if np.abs(paper + share * full - channels(colour)).max() < 1:
            return "#" + bytes(np.round(dark_paper + share * (channels(_ink(ink)) - dark_paper)).astype(np.uint8)).hex()
    return colour
