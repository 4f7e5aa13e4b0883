"""Tests a result against chance, by comparing its Q with that of the same component rewired at random."""

from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from hypermod.analysis.ensemble import Ensemble, Watch, check_samples, in_one_piece
from hypermod.analysis.rewiring import rewired
from hypermod.component import Component, connected_parts
from hypermod.data.edges import Edges, in_order
from hypermod.detection import detect
from hypermod.errors import InputError
from hypermod.result import Result
from hypermod.score import TOLERANCE
from hypermod.support.arrays import Floats, Ints
from hypermod.support.progress import Progress, silent
from hypermod.support.text import counted

LEVEL = 0.05  # the significance level
_PROBES = 8  # short rewirings; if none changes the component, it counts as impossible to rewire


class CannotRewire(InputError):
    """There is no other hypergraph to compare with."""


@dataclass(frozen=True, repr=False)
class Chance:
    """The comparison of a result with its rewirings, which `chance` returns.

    Attributes
    ----------
    q : float
        The data's Q.
    null : tuple of float
        Each sample's value of the `statistic`.
    apart : int
        How many samples fell into pieces.
    evidence : float or None
        For a fitted result, the data's evidence, which is then compared in place of Q.

    Examples
    --------
    >>> found = Chance(q=0.6, null=(0.2, 0.3, 0.7), apart=0)
    >>> found.p, found.verdict
    (0.5, 'No stronger than chance could give.')
    """

    q: float
    null: tuple[float, ...]
    apart: int
    evidence: float | None = None

    @property
    def statistic(self) -> str:
        """What is compared: "Q", or for a fitted result "evidence"."""
        return "Q" if self.evidence is None else "evidence"

    @property
    def observed(self) -> float:
        """The data's value of the statistic."""
        return self.q if self.evidence is None else self.evidence

    @property
    def samples(self) -> int:
        """The number of rewirings."""
        return len(self.null)

    @property
    def null_mean(self) -> float:
        """The mean of `null`."""
        return float(np.mean(self.null))

    @property
    def null_sd(self) -> float:
        """The sample standard deviation of `null`."""
        return float(np.std(self.null, ddof=self.samples > 1))

    @property
    def as_high(self) -> int:
        """How many samples did at least as well as the data."""
        return sum(value >= self.observed - TOLERANCE for value in self.null)

    @property
    def p(self) -> float:
        """The p-value, (1 + `as_high`) / (1 + `samples`). The data counts as one sample, so this is never 0."""
        return (self.as_high + 1) / (self.samples + 1)

    @property
    def verdict(self) -> str:
        """A sentence on whether p is at most 0.05."""
        if self.p <= LEVEL:
            return "Stronger than chance."
        return "No stronger than chance could give." if self.as_high else "Too few samples to tell."

    def __repr__(self) -> str:
        null = f"{self.null_mean:.4f} ± {self.null_sd:.4f}"
        return f"<{self.statistic}={self.observed:.4f} against {null}, p={self.p:.3g}: {self.verdict}>"


def chance(
    result: Result,
    samples: int = 100,
    *,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress = silent,
    watch: Watch | None = None,
) -> Chance:
    """Run the result's method, with its settings, on rewirings that keep every group's size and each size's degrees.

    A sample that falls apart is scored in one piece, so that it has the same m and degrees as the data. A `start` may
    have been chosen by looking at the data, which no sample can match, so the data is scored again without it. For a
    fitted result, each sample gets a fit of its own. Q under two fits cannot be compared, so the result's
    evidence is compared with that of each sample's main level, which is 0 where no scale stands out.

    Parameters
    ----------
    result : Result
        A result of `detect`.
    samples : int
        The number of rewirings. It takes 19 for p to reach 0.05.
    seed : int
        The random seed for the samples, from 0 up.
    executor : concurrent.futures.Executor, optional
        Where the runs take place, which changes no number. By default, on all local cores.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.
    watch : callable, optional
        It is called with the answer so far, about once a second.

    Returns
    -------
    Chance
        The data, the samples and the p-value.

    Raises
    ------
    InputError
        If `samples` is not from 1 to 100,000, the seed is below 0, or the component is too small or too dense to
        rewire.

    Examples
    --------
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
        return Chance(result.q, tuple(value for value, _ in found), sum(apart for _, apart in found), result.evidence)

    task = partial(_sample, part.edges, part.weights, result.settings, seed)
    return Ensemble("Rewiring", executor, progress, watch).run(task, samples, len(part.edges), summary)


def rewiring_number(edges: Ints | Edges, seed: int, number: int) -> Any:
    """Return the edges of the sample with this number, which are the same whichever worker makes them."""
    return rewired(edges, np.random.default_rng((seed, number)))


def _sample(
    edges: Ints | Edges, weights: Floats, settings: dict[str, Any], seed: int, number: int
) -> tuple[float, bool]:
    part = in_one_piece(rewiring_number(edges, seed, number), weights)
    found = detect(part, **settings, record=False)
    statistic = found.q if found.evidence is None else found.evidence
    return statistic, connected_parts(part.edges, len(part.nodes))[0] > 1


def _check_room(part: Component) -> None:
    if len(part.edges) < 3:  # two groups can only trade places
        raise CannotRewire(f"A component of {counted(len(part.edges), 'group')} is too small to rewire.")
    probes = (rewired(part.edges, np.random.default_rng(probe), 0.1) for probe in range(_PROBES))
    if all(np.array_equal(Edges.of(in_order(edges)[0]).pins, part.members.pins) for edges in probes):
        raise CannotRewire("This component cannot be rewired: every swap would repeat a member or a group.")
