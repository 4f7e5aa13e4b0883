"""The hypergraphs that the lesson uses. They are kept apart from the data that the user has open."""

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
_KEY_PREFIX = "lesson-"
_RING_RADIUS = 5.6  # in node widths
_SEATS = (0, 1, 4, 2, 3)  # each member's place around the set, so that its links to other sets are short


def _made_up(title: str, groups: Iterable[Iterable[object]]) -> Callable[[], Hypergraph]:
    return lambda: amended(Hypergraph(groups), title=title)


def _unlabelled_ring() -> Hypergraph:
    """Return the ring without its sets' numbers, which in the drawing would be taken for people's."""
    labelled = ring(RING_SETS)
    return amended(Hypergraph(labelled.components()[0].groups()), title=labelled.about.title)


def _from_the_sets(part: Component) -> Result:
    size = len(part.nodes) // RING_SETS
    return detect(part, start=[part.nodes[first : first + size] for first in range(0, len(part.nodes), size)])


def _around_a_circle(nodes: Sequence[str]) -> DefaultPositions:
    """Place the ring's sets around a circle, because a force-directed layout would fold the ring up."""
    size = len(nodes) // RING_SETS
    positions = {}
    for index, node in enumerate(nodes):
        number, member = divmod(index, size)
        outward = cmath.rect(1, -math.tau * number / RING_SETS)
        point = 1j * outward * (_RING_RADIUS + cmath.rect(1, math.tau * (0.25 + _SEATS[member] / size)))
        positions[node] = (point.real, point.imag)
    return positions


LESSON_DATA: dict[str, Callable[[], Hypergraph]] = {
    "twins": _made_up("Two hypergraphs", [*map(tuple, "ABD BCE ACF ABC abd bce acf".split())]),
    "strangers": _made_up("Strangers", [range(first, first + 3) for first in range(1, 19, 3)]),
    "dead-end": _made_up("Nine people", [*map(tuple, "134 178 189 236 345 347 378 459".split())]),
    "ring": _unlabelled_ring,
    "fitted-ring": _unlabelled_ring,
}
_RUNS: dict[str, Callable[[Component], Result]] = {  # the runs that are not the paper's from one community
    "ring": _from_the_sets,
    "fitted-ring": lambda part: detect(part, "spectral", resolution="auto", weights="once"),
}


def is_lesson_data(analysis: Analysis) -> bool:
    return analysis.dataset.key.startswith(_KEY_PREFIX)


@cache
def subject(name: str) -> Analysis:
    """Return the analysis that a scene shows."""
    analysis = _analysed(name, _KEY_PREFIX + name)
    if name not in _RUNS:
        return analysis
    results = [_RUNS[name](analysis.results[0].component)]
    return replace(analysis, base_results=results, results=results)


@cache
def practice_copy(name: str) -> Analysis:
    """Return a scene's data for Learn's other tabs. It has its own key, so that edits there leave the scene alone."""
    return _analysed(name, f"{_KEY_PREFIX}practice-{name}")


def _analysed(name: str, key: str) -> Analysis:
    hypergraph = LESSON_DATA[name]() if name in LESSON_DATA else datasets.load(name)
    dataset = Dataset(key, hypergraph)
    if LESSON_DATA.get(name) is _unlabelled_ring:
        pin_default_positions(dataset, _around_a_circle(hypergraph.nodes))
    return analyse(dataset, Settings(k=3, component=ALL), silent)
