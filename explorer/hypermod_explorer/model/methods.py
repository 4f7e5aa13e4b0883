"""The methods that find communities, each declared once."""

from collections.abc import Callable
from dataclasses import dataclass

from hypermod import Result
from hypermod.detection import search_after
from hypermod.support.progress import Progress

SPECTRAL = "spectral"
SEARCH = "search"


@dataclass(frozen=True)
class Method:
    name: str  # as `hypermod.detect` knows it
    title: str
    help: str
    citation: str  # for the methods paragraph, in which [1] is the paper; it may hold {seed} and {effort}
    # Continues from the paper's result, given a seed and an effort. The new result's trace holds both runs.
    after_spectral: Callable[[Result, int, float, Progress], Result] | None = None


METHODS = {
    method.name: method
    for method in (
        Method(
            SPECTRAL,
            "Paper's method",
            "the paper's method, and the default.",
            "del Genio's spectral method [1], which has no random element",
        ),
        Method(
            SEARCH,
            "Search",
            "often finds a higher Q.",
            "hypermod's search (seed {seed}, effort {effort:g}), a heuristic that is not part of [1]",
            search_after,
        ),
    )
}
