"""Looking for scales: partitions that stay when Q is maximised under their own fit. Labels play no part."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from hypermod.fit.block_model import evidence_of, fit_of
from hypermod.score import TOLERANCE, Objective, ranked, with_fit
from hypermod.search.clustering import louvain
from hypermod.search.cycles import Attempt, pair_resolution, visits_for
from hypermod.search.level import level_of, value
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress
from hypermod.support.text import counted

MOST_ROUNDS = 12  # of fitting and maximising, from one start
_ROUNDS_WITHOUT_EVIDENCE = 2
_SETTLED = 1e-4  # of Q; what is left to gain is the method's to find
_ALWAYS_UP_TO = 8  # the resolution of the starts
_SAME_SCALE = 1.05  # the ratio of two numbers of communities
_FINEST = 3  # people in a community, on average


class Scale(NamedTuple):
    membership: Ints
    evidence: float
    accepted: bool

    @property
    def communities(self) -> int:
        return int(self.membership.max()) + 1

    def covers(self, other: "Scale") -> bool:
        """Whether the other has about as many communities, and no more evidence."""
        fewer, more = sorted((self.communities, other.communities))
        return more <= _SAME_SCALE * fewer and (other.accepted, other.evidence) <= (self.accepted, self.evidence)


class ScaleFinder(NamedTuple):
    objective: Objective
    once: Objective  # the same groups, each counted once
    seed: int
    progress: Progress

    def weigh(self, membership: Ints) -> Scale:
        """Weights rank the scales, but they also inflate the evidence, so it must be above 0 without them too."""
        evidence = evidence_of(self.objective, membership)
        accepted = bool(membership.any()) and evidence_of(self.once, membership) > 0
        return Scale(membership, evidence, accepted)

    def find(self, start: Ints | None) -> list[Scale]:
        """The accepted scales, best first: from a start, or from the projection's communities, coarse to fine."""
        if start is not None:
            return distinct([self._follow(self.weigh(start), [], np.random.default_rng(self.seed))])
        level = level_of(self.objective)
        found: list[Scale] = []
        octave = 0
        while True:
            resolution = 2.0**octave
            self.progress(f"Fitting the scale: clustering at resolution {resolution:g}", None)
            random = np.random.default_rng((self.seed, octave))
            first = self.weigh(ranked(louvain(level, resolution, random)))
            if octave and _FINEST * first.communities > len(first.membership):
                break
            if resolution > _ALWAYS_UP_TO and not first.accepted:
                break
            last = self._follow(first, found, random)
            is_news = not any(other.covers(last) for other in found)
            found.append(last)
            if resolution >= _ALWAYS_UP_TO and first.communities > 2 * last.communities:
                break  # the fit undid most of this start's divisions, as it would a finer one's
            octave += 1 if is_news or resolution < _ALWAYS_UP_TO else 2
        return distinct(found)

    def _follow(self, scale: Scale, known: list[Scale], random: np.random.Generator) -> Scale:
        """Fit and maximise in turn, until the partition stays, nears a known scale or shows no promise."""
        for done in range(MOST_ROUNDS):
            if scale.communities == 1 or any(other.covers(scale) for other in known):
                break
            if done >= _ROUNDS_WITHOUT_EVIDENCE and not scale.accepted:
                break
            task = f"Fitting the scale: {counted(scale.communities, 'community')}"
            fitted = with_fit(self.objective, fit_of(self.objective, scale.membership))
            better, gain = _improved(fitted, scale.membership, random, partial(self.progress, task, None))
            if gain > TOLERANCE:
                scale = self.weigh(ranked(better))
            if gain < _SETTLED:
                break
        return scale


def distinct(scales: Iterable[Scale]) -> list[Scale]:
    """The accepted scales, best first, and of those with about as many communities only the best."""
    kept: list[Scale] = []
    for scale in sorted(scales, key=lambda one: -one.evidence):
        if scale.accepted and not any(other.covers(scale) for other in kept):
            kept.append(scale)
    return kept


def _improved(
    objective: Objective, membership: Ints, random: np.random.Generator, check: Callable[[], None]
) -> tuple[Ints, float]:
    """The partition recombined with a fresh one, and what that gains."""
    level = level_of(objective)
    attempt = Attempt(random, visits_for(level), pair_resolution(objective), check)
    before = value(level, membership)
    fresh = attempt.fresh(level)
    parents = (fresh, membership) if value(level, fresh) > before else (membership, fresh)
    child = attempt.recombined(level, *parents)
    return child, value(level, child) - before
