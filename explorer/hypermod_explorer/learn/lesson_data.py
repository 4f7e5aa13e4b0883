"""The lesson's own data, apart from whatever the user has open."""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache

from hypermod import Component, Hypergraph, Result, datasets, detect
from hypermod.datasets.generators import ring
from hypermod.hypergraph import amended
from hypermod.layout.positions import DefaultPositions
from hypermod.support.progress import silent
from hypermod_explorer.model.analysis import Analysis, analyse, pin_default_positions
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset

RING_SETS = 9
_RING_RADIUS = 5.6  # in node widths
_SEATS = (0, 1, 4, 2, 3)  # of a set's members, counted round from the one who faces the set before


def _made_up(title: str, groups: Iterable[Iterable[object]]) -> Callable[[], Hypergraph]:
    return lambda: amended(Hypergraph(groups), title=title)


def _from_the_sets(part: Component) -> Result:
    sets = part.labels["set"]
    names = dict.fromkeys(sets.values())
    return detect(part, start=[[node for node in part.nodes if sets[node] == name] for name in names])


def _around_a_circle(nodes: Sequence[str]) -> DefaultPositions:
    """The ring as it was built, which a layout by forces would fold up. Each set faces the next with its last two."""
    size = len(nodes) // RING_SETS
    homes = {}
    for index, node in enumerate(nodes):
        number, member = divmod(index, size)
        outward = cmath.rect(1, -math.tau * number / RING_SETS)
        point = 1j * outward * (_RING_RADIUS + cmath.rect(1, math.tau * (0.25 + _SEATS[member] / size)))
        homes[node] = (point.real, point.imag)
    return homes


LESSON_DATA: dict[str, Callable[[], Hypergraph]] = {
    "twins": _made_up("Two hypergraphs", [*map(tuple, "ABD BCE ACF ABC abd bce acf".split())]),
    "strangers": _made_up("Six separate groups", [range(first, first + 3) for first in range(1, 19, 3)]),
    "dead-end": _made_up("A dead end", [*map(tuple, "134 178 189 236 345 347 378 459".split())]),
    "ring": lambda: ring(RING_SETS),
    "fitted-ring": lambda: ring(RING_SETS),
}
_RUNS: dict[str, Callable[[Component], Result]] = {  # where it is not the paper's method from one community
    "ring": _from_the_sets,
    "fitted-ring": lambda part: detect(part, "spectral", resolution="auto", weights="once"),
}


@cache
def subject(name: str) -> Analysis:
    hypergraph = LESSON_DATA[name]() if name in LESSON_DATA else datasets.load(name)
    dataset = Dataset(f"lesson-{name}", hypergraph)
    if "set" in hypergraph.labels:
        pin_default_positions(dataset, _around_a_circle(hypergraph.nodes))
    analysis = analyse(dataset, Settings(k=3, component=ALL), silent)
    if name not in _RUNS:
        return analysis
    results = [_RUNS[name](analysis.results[0].component)]
    return replace(analysis, base_results=results, results=results)
