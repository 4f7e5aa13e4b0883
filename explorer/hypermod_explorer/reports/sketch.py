"""A small drawing of people and their links, as a chart."""

from collections.abc import Sequence

import numpy as np

from hypermod.partitions.projection import project
from hypermod.support.arrays import Floats, Ints
from hypermod_explorer.reports.chart import SOFT, Axis, Chart, Dot, Line, Select

_MOST_LINKS = 9_000


def sketch(
    title: str, people: Sequence[str], positions: Floats, edges: Ints, colours: Sequence[str], width: float
) -> Chart:
    """Draw people and their links. `width` is the expected width in pixels."""
    low = positions.min(axis=0) - 1
    high = positions.max(axis=0) + 1
    chart = Chart(title, Axis(low[0], high[0], ticks={}), Axis(low[1], high[1], ticks={}), to_scale=True)
    first, second = project(edges, np.ones(len(edges)), len(people)).links()
    if len(first) <= _MOST_LINKS:
        paints = np.array(colours)
        tints = np.where(paints[first] == paints[second], paints[first], SOFT)
        ink = float(np.clip((0.3 * len(people) / max(len(first), 1)) ** 0.6, 0.06, 0.6))
        for tint in sorted(set(tints.tolist()), key=lambda tint: (tint != SOFT, tint)):
            ends = positions[first[tints == tint]], positions[second[tints == tint]]
            points = np.stack((*ends, np.full_like(ends[0], np.nan)), axis=1).reshape(-1, 2)
            chart.lines.append(Line(points, tint, 0.6, ink * (0.5 if tint == SOFT else 1.4)))
    size = float(np.clip(0.95 * width / (high - low).max(), 2, 11))
    for place in np.argsort(positions[:, 0]).tolist():  # left to right, so the order does not reveal the ids
        x, y = positions[place].tolist()
        person = people[place]
        chart.dots.append(Dot(x, y, colours[place], colours[place], size, 1, person, Select([person])))
    return chart
