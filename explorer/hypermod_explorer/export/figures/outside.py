"""The ties that leave a community, in a figure of its inside. assets/overview/outside.js draws them on the screen."""

from collections.abc import Sequence

import numpy as np
from matplotlib.collections import LineCollection

from hypermod.support.arrays import Floats
from hypermod_explorer.export.figures.sheet import POINTS, Box, Sheet, width_of
from hypermod_explorer.scene.overview.outside import Neighbour
from hypermod_explorer.theme import THEME

_ALONG = np.linspace(0, 1, 16)[:, None]


def draw_outside(
    sheet: Sheet, row: Box, neighbours: Sequence[Neighbour], ties: Sequence[tuple[int, int, int]], places: Floats
) -> None:
    """Write the neighbouring communities in a row, and draw a line to each from the `places` where its ties start."""
    texts = ["Ties to" if neighbours else "No group leads outside."]
    texts += [f"{'outer ' + one['letter'] if one['letter'] else 'others'}: {one['groups']:,}" for one in neighbours]
    size = 0.55 * row.height
    size *= min(1, row.width / sum(width_of(text, size) + size for text in texts))
    size = sheet.legible(size)
    if sum(width_of(text, size) + size / 2 for text in texts) > row.width:
        total = sum(one["groups"] for one in neighbours)
        sheet.text(row.left, row.top + row.height / 2, f"Groups that lead outside: {total:,}", size, sheet.inks.soft)
        return
    widths = np.array([width_of(text, size) for text in texts])
    gap = (row.width - widths.sum()) / len(texts)
    lefts = row.left + np.cumsum(widths + gap) - widths - gap
    for place, (text, left) in enumerate(zip(texts, lefts, strict=True)):
        sheet.text(left, row.top + row.height / 2, text, size, sheet.inks.ink if place else sheet.inks.soft)
    if not ties:
        return
    curves = []
    for place, neighbour, _ in ties:
        start = places[place]
        end = np.array([lefts[neighbour + 1] + widths[neighbour + 1] / 2, row.top + 2])
        bend = np.array([end[0], (start[1] + end[1]) / 2])
        curves.append((1 - _ALONG) ** 2 * start + 2 * _ALONG * (1 - _ALONG) * bend + _ALONG**2 * end)
    groups = np.array([tie[2] for tie in ties])
    rules = THEME.overview.ties
    line_widths = np.maximum(rules.widest * groups / groups.max(), 0.6) * POINTS
    ink = {"colors": THEME.neutral.between, "alpha": rules.alpha}
    sheet.add(LineCollection(curves, linewidths=line_widths, zorder=0.4, gid="ties", **ink))
