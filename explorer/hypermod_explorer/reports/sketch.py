"""A small drawing of people and their links, as a chart."""

from collections.abc import Collection, Sequence

import numpy as np

from hypermod.data.edges import Edges
from hypermod.partitions.projection import project
from hypermod.support.arrays import Floats, Ints
from hypermod_explorer.reports.chart import SOFT, Axis, Chart, Dot, Line, Select
from hypermod_explorer.theme import THEME

_MOST_LINKS = 9_000
_ABSENT = THEME.neutral.absent_person


def sketch(
    title: str,
    people: Sequence[str],
    positions: Floats,
    edges: Ints | Edges,
    colours: Sequence[str | None],
    chosen: Collection[str] = (),
    width: float = 230,
) -> Chart:
    """Draw people and their links. People without a colour are faint. `width` is the expected width in pixels."""
    low = positions.min(axis=0) - 1
    high = positions.max(axis=0) + 1
    chart = Chart(title, Axis(low[0], high[0], ticks={}), Axis(low[1], high[1], ticks={}), to_scale=True)
    first, second = project(edges, np.ones(len(edges)), len(people)).links()
    if len(first) <= _MOST_LINKS:
        paints = np.array([colour or _ABSENT for colour in colours])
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
        colour = colours[place]
        alpha = 0.15 if chosen and person not in chosen else 1
        fill = colour or _ABSENT
        chart.dots.append(Dot(x, y, fill, fill, size if colour else 0.6 * size, alpha, person, Select([person])))
    return chart
