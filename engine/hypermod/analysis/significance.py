"""Is it real? The observed Q against that of the same component rewired at random."""

from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from hypermod._internal.arrays import Floats, Ints
from hypermod._internal.progress import Progress, silent
from hypermod._internal.text import counted
from hypermod.analysis.ensemble import Ensemble, Watch, check_samples, in_one_piece
from hypermod.analysis.rewiring import rewired
from hypermod.component import Component, connected_parts
from hypermod.detection import Result, detect
from hypermod.errors import InputError
from hypermod.score import TOLERANCE

LEVEL = 0.05
_PROBES = 8


class CannotRewire(InputError):
    """There is no other hypergraph to compare with."""


@dataclass(frozen=True, repr=False)
class Chance:
    q: float
    null: tuple[float, ...]  # the Q of each rewired sample
    apart: int  # samples that fell into pieces

    @property
    def samples(self) -> int:
        return len(self.null)

    @property
    def null_mean(self) -> float:
        return float(np.mean(self.null))

    @property
    def null_sd(self) -> float:
        return float(np.std(self.null, ddof=self.samples > 1))

    @property
    def as_high(self) -> int:
        return sum(q >= self.q - TOLERANCE for q in self.null)

    @property
    def p(self) -> float:
        """The data counts as one sample, so this is never 0."""
        return (self.as_high + 1) / (self.samples + 1)

    @property
    def verdict(self) -> str:
        if self.p <= LEVEL:
            return "Stronger than chance."
        return "No stronger than chance could give." if self.as_high else "Too few samples to tell."

    def __repr__(self) -> str:
        return f"<Q={self.q:.4f} against {self.null_mean:.4f} ± {self.null_sd:.4f}, p={self.p:.3g}: {self.verdict}>"


def chance(
    result: Result,
    samples: int = 100,
    *,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress = silent,
    watch: Watch | None = None,
) -> Chance:
    """Run the result's method, with its settings, on rewirings that keep k and every degree.

    A sample that falls apart is scored in one piece, so that it has the same m and degrees as the data. A `start`
    may have been chosen by looking at the data, which no sample can match, so the data is scored again without it.

    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> chance(result, samples=19).p
    0.05
    """
    check_samples(samples, seed)
    part = result.component
    _check_room(part)
    if result.start is not None:
        result = detect(part, **result.settings, record=False, progress=progress)

    def summary(found: list[tuple[float, bool]]) -> Chance:
        return Chance(result.q, tuple(q for q, _ in found), sum(apart for _, apart in found))

    task = partial(_sample, part.edges, part.weights, result.settings, seed)
    return Ensemble("Rewiring", executor, progress, watch).run(task, samples, len(part.edges), summary)


def rewiring_number(edges: Ints, seed: int, number: int) -> Ints:
    return rewired(edges, np.random.default_rng((seed, number)))


def _sample(edges: Ints, weights: Floats, settings: dict[str, Any], seed: int, number: int) -> tuple[float, bool]:
    part = in_one_piece(rewiring_number(edges, seed, number), weights)
    return detect(part, **settings, record=False).q, connected_parts(part.edges, len(part.nodes))[0] > 1


def _check_room(part: Component) -> None:
    if len(part.edges) < 3:  # two groups can only trade places
        raise CannotRewire(f"A component of {counted(len(part.edges), 'group')} is too small to rewire.")
    probes = (rewired(part.edges, np.random.default_rng(probe), 0.1) for probe in range(_PROBES))
    if all(np.array_equal(np.unique(edges, axis=0), part.edges) for edges in probes):
        raise CannotRewire("This component cannot be rewired: every swap would repeat a member or a group.")
