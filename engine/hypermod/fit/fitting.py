"""The result at a fitted resolution: the main level, with the other levels in its `scales`."""

from dataclasses import replace
from functools import partial

import numpy as np

from hypermod.fit.block_model import BlockModel, in_group_units
from hypermod.fit.main_level import can_score_by_pairs, main_level
from hypermod.fit.nesting import FittedLevel, coarser_levels, finer_levels, with_strong_splits
from hypermod.fit.one_level import MOST_ROUNDS, Division, LevelSearch, judged
from hypermod.fit.splits import splits_of
from hypermod.methods import at_start, by_the_paper, moved_to, runs_paper_first
from hypermod.result import Result, objective_behind
from hypermod.score import Objective, by_pairs, ranked, score, with_fit
from hypermod.support.progress import Progress
from hypermod.trace import DeferredTrace, Trace

NO_SCALE = "No scale stands out, so everyone is in one community."
BY_PAIRS = "Whole groups show too little structure here, so each group is scored by its pairs."
_OF_CORE = "The evidence is from the people in more groups than average. The others join their strongest ties."
_UNSETTLED = "The partition was still changing, so β and γ are those of the round before."
_ROUNDS_WHEN_LARGE = 2


def fitted(blank: Result, objective: Objective, progress: Progress) -> Result:
    """Return the main level, with the others in `scales`, best supported first. `blank` holds the settings."""
    search = LevelSearch(np.random.default_rng(blank.seed), blank.effort, progress)
    groups = in_group_units(objective)
    model, main, is_of_core = main_level(search, groups, blank.start)
    is_by_groups = model.objective is groups
    if not is_by_groups:
        blank = replace(blank, note=f"{BY_PAIRS} {_OF_CORE}" if is_of_core else BY_PAIRS)

    by_schedule = None
    if blank.method == "spectral" and main.is_accepted:
        by_schedule, main = _by_schedule(blank, model, main, progress)
    if not main.is_accepted:
        return _one_community(blank, objective)

    others = []
    if blank.start is None:
        # By pairs, every large group inside a community would pass for a circle of friends.
        splits = splits_of(search, groups, main.partition, range(main.count)) if is_by_groups else []
        if by_schedule is None:
            main, splits = with_strong_splits(search, model, main, splits)
        others = coarser_levels(search, model, main) + finer_levels(groups, main, splits)
    others.sort(key=lambda level: -level.evidence)

    unfitted = objective if is_by_groups else by_pairs(objective)  # in the weights' own units, as Q is
    scales = tuple(_result_of(replace(blank, rank=rank), level, unfitted) for rank, level in enumerate(others, 1))
    own = FittedLevel(main.partition, model.fit(main.partition), main.evidence)
    return replace(by_schedule or _result_of(blank, own, unfitted), scales=scales)


def deferred_trace(level: Result) -> Trace:
    """Return a trace for a level that is worked out only when something reads it."""
    return DeferredTrace(partial(_trace_of, replace(level, trace=None, scales=())))


def _trace_of(level: Result, progress: Progress) -> Trace:
    """Run the paper's schedule under the level's fit, and then step from where that ends to the level itself."""
    objective = objective_behind(level)
    run = at_start(replace(level, trace=Trace(len(level.membership), 0.0, ())), objective)
    if runs_paper_first(level):
        run = by_the_paper(run, objective, progress)
    trace = moved_to(run, objective, level.membership, "fit").trace
    assert trace is not None
    return trace


def _result_of(blank: Result, level: FittedLevel, unfitted: Objective) -> Result:
    membership = ranked(level.membership)
    q = score(with_fit(unfitted, level.fit), membership)
    result = replace(blank, q=q, membership=membership, fit=level.fit, evidence=level.evidence)
    return result if blank.trace is None else replace(result, trace=deferred_trace(result))


def _by_schedule(blank: Result, model: BlockModel, main: Division, progress: Progress) -> tuple[Result, Division]:
    """Run the paper's schedule under the level's fit, and under the fit of what it finds, while the evidence rises."""
    best: tuple[Result, Division] | None = None
    for _ in range(MOST_ROUNDS if runs_paper_first(blank) else _ROUNDS_WHEN_LARGE):
        run = replace(blank, fit=model.fit(main.partition))
        objective = objective_behind(run)
        run = by_the_paper(at_start(run, objective), objective, progress)
        found = judged(model, run.membership)
        if best and found.evidence < main.evidence:
            break
        is_settled = np.array_equal(run.membership, ranked(main.partition))
        notes = (blank.note, run.note, "" if is_settled else _UNSETTLED)
        main = found
        best = replace(run, evidence=found.evidence, note=" ".join(filter(None, notes))), found
        if is_settled:
            break
    assert best is not None
    return best


def _one_community(blank: Result, objective: Objective) -> Result:
    membership = np.zeros(len(blank.membership), dtype=np.int32)
    fit = {k: {"beta": 0.0, "gamma": 1.0} for k in objective.sizes.tolist()}
    trace = None if blank.trace is None else Trace(len(membership), 0.0, ())
    note = f"{NO_SCALE} {_what_was_tried(blank, objective)}"
    return replace(blank, q=0.0, membership=membership, trace=trace, note=note, fit=fit, evidence=0.0)


def _what_was_tried(blank: Result, objective: Objective) -> str:
    starts = "coarse to fine partitions" if blank.start is None else "the given start"
    scores = "by whole groups and by pairs" if can_score_by_pairs(objective) else "by whole groups"
    return f"The fit tried {starts}, scored {scores}, and ended on none that explains more than it costs to describe."
