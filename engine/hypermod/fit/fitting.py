"""The result at a fitted resolution: the method's own run at each scale that the data supports."""

from dataclasses import replace

import numpy as np

from hypermod.fit.block_model import fit_of
from hypermod.fit.scales import MOST_ROUNDS, Scale, ScaleFinder, distinct
from hypermod.methods import at_start, by_search, by_the_paper, runs_paper_first
from hypermod.result import Result
from hypermod.score import Objective, objective_of, with_fit
from hypermod.support.progress import Progress
from hypermod.trace import Trace

NO_SCALE = "No scale stands out, so everyone is in one community."
_UNSETTLED = "The partition was still changing, so β and γ are those of the round before."
_ROUNDS_WHEN_LARGE = 2
_SHARE_OF_EFFORT = 0.05  # for each search, since it is handed a good partition
_SEARCH_AGAIN_UP_TO = 200_000  # groups, at effort 1; with more, even the shortest search would double the time
_PAPER_AT_EVERY_SCALE_UP_TO = 5_000  # groups; with more, the search runs the paper's method only at the best scale


def fitted(blank: Result, objective: Objective, progress: Progress) -> Result:
    """The best-supported scale, with the others in `scales`. `blank` holds the settings."""
    finder = ScaleFinder(objective, objective_of(blank.component), blank.seed, progress)
    runs: list[Result] = []
    for scale in finder.find(blank.start):
        is_quick = runs_paper_first(blank) and (not runs or len(objective.edges) <= _PAPER_AT_EVERY_SCALE_UP_TO)
        runs.append(_settled(blank, objective, scale, blank.method == "spectral" or is_quick, progress))
    scales = [finder.weigh(run.membership) for run in runs]
    run_of = {id(scale): run for scale, run in zip(scales, runs, strict=True)}
    results = [
        replace(run_of[id(scale)], evidence=scale.evidence, rank=rank) for rank, scale in enumerate(distinct(scales))
    ]
    if not results:
        return _one_community(blank, objective)
    return replace(results[0], scales=tuple(results[1:]))


def _settled(blank: Result, objective: Objective, scale: Scale, with_paper: bool, progress: Progress) -> Result:
    """Run the method under the scale's fit, and under the fit of what it finds, until that stays."""
    membership = scale.membership
    share = _SHARE_OF_EFFORT if len(objective.edges) <= _SEARCH_AGAIN_UP_TO * blank.effort else 0.0
    for _ in range(MOST_ROUNDS if runs_paper_first(blank) else _ROUNDS_WHEN_LARGE):
        fit = fit_of(objective, membership)
        under_fit = with_fit(objective, fit)
        result = at_start(replace(blank, fit=fit), under_fit)
        if with_paper:
            result = by_the_paper(result, under_fit, progress)
        if blank.method == "search":
            result = by_search(result, under_fit, progress, membership, share)
        if np.array_equal(result.membership, membership):
            return result
        membership = result.membership
    return replace(result, note=f"{result.note} {_UNSETTLED}".strip())


def _one_community(blank: Result, objective: Objective) -> Result:
    membership = np.zeros(len(blank.membership), dtype=np.int32)
    fit = {k: {"beta": 0.0, "gamma": 1.0} for k in objective.sizes.tolist()}
    trace = None if blank.trace is None else Trace(len(membership), 0.0, ())
    return replace(blank, q=0.0, membership=membership, trace=trace, note=NO_SCALE, fit=fit, evidence=0.0)
