"""Converts results and their traces for saved files. Every index is checked, since the kernels check no bounds."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hypermod import Component, Phase, Result, Step, Trace
from hypermod.detection import objective_behind
from hypermod.fit.fitting import deferred_trace
from hypermod.score import AUTO, ranked, score
from hypermod.support.arrays import Ints
from hypermod.trace import is_pending
from hypermod_explorer.export.saved import require
from hypermod_explorer.export.saved.schema import SavedResult, SavedStep
from hypermod_explorer.scene.steps.captions import SEARCH_ORIGINS

_OPTIONS = ("method", "resolution", "weights", "seed", "effort", "fit", "evidence", "note")


def saved_result(result: Result) -> SavedResult:
    assert result.trace is not None
    pending = is_pending(result.trace)
    trace = Trace(len(result.membership), result.q, (), result.membership) if pending else result.trace
    return SavedResult(
        q=result.q,
        membership=result.membership.tolist(),
        start=trace.before(0).tolist(),
        start_q=trace.start_q,
        steps=list(map(_saved_step, trace)),
        pending=pending,
        scales=tuple(map(saved_result, result.scales)),
        **{name: getattr(result, name) for name in _OPTIONS},
    )


def restored_result(saved: SavedResult, part: Component, rank: int = 0) -> Result:
    count = len(part.nodes)
    is_fitted = saved.resolution == AUTO
    require(is_fitted == (saved.fit is not None) == (saved.evidence is not None), "a fit contradicts itself")
    require(len(saved.start) == count, "a partition does not fit its data")
    steps = [_restored_step(step, count) for step in saved.steps]
    trace = Trace(count, saved.start_q, steps, indices(saved.start, count + 1))
    _check_vectors(trace)
    options = {name: getattr(saved, name) for name in _OPTIONS}
    scales = tuple(restored_result(scale, part, rank) for rank, scale in enumerate(saved.scales, 1))
    result = Result(part, q=saved.q, membership=ranked(trace.end()), trace=trace, scales=scales, rank=rank, **options)
    q = score(objective_behind(result), result.membership)
    fits = result.membership.tolist() == saved.membership and math.isclose(q, saved.q, abs_tol=1e-9)
    require(fits, "a partition does not fit its data")
    require(is_fitted or not saved.pending, "a fit contradicts itself")
    return replace(result, trace=deferred_trace(result)) if saved.pending else result


def indices(values: Sequence[int], below: int) -> Ints:
    require(0 <= min(values, default=0) <= max(values, default=0) < below, "a person or community is out of range")
    return np.array(values, dtype=np.int32)


def _saved_step(step: Step) -> SavedStep:
    fields = {name: value.tolist() if hasattr(value, "tolist") else value for name, value in vars(step).items()}
    if step.singular_value == math.inf:
        fields["singular_value"] = "inf"
    return SavedStep(**fields)


def _restored_step(saved: SavedStep, count: int) -> Step:
    require(saved.community <= count, "a person or community is out of range")
    step = Step(
        saved.phase,
        saved.community,
        saved.q,
        indices(saved.nodes, count),
        indices(saved.sources, count + 1),
        indices(saved.targets, count + 1),
        np.array(saved.gains, dtype=np.float64),
        saved.kept,
        None if saved.vector is None else np.array(saved.vector, dtype=np.float64),
        None if saved.singular_value is None else float(saved.singular_value),
        saved.origin,
    )
    require(_is_whole(step), "a step contradicts itself")
    return step


def _is_whole(step: Step) -> bool:
    moves = len(step.sources)
    nodes = 0 if step.phase is Phase.MERGE else moves
    gains = 1 if step.phase in (Phase.BISECTION, Phase.SEARCH) else moves
    if step.phase is Phase.SEARCH and step.origin not in SEARCH_ORIGINS:
        return False
    if step.phase is Phase.MERGE and not moves:
        return False
    return (len(step.nodes), len(step.targets), len(step.gains)) == (nodes, moves, gains) and step.kept <= moves


def _check_vectors(trace: Trace) -> None:
    membership = trace.before(0)
    for step in trace:
        if step.phase is Phase.BISECTION:
            size = np.count_nonzero(membership == step.community)
            require(step.vector is not None and len(step.vector) == size, "a step contradicts itself")
        step.apply(membership)
