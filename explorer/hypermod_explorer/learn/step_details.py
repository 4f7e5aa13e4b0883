"""The inside of a step: what the method weighed there, and why it chose as it did."""

from itertools import islice
from typing import Any

import numpy as np

from hypermod import Phase, Step
from hypermod.score import Objective
from hypermod.spectral.inspection import Change, best_moves, change_between, merge_gains, power_iteration, terms_of
from hypermod.spectral.partition import EXACT_UP_TO
from hypermod.support.arrays import Floats, Ints
from hypermod.support.text import counted
from hypermod_explorer.learn.stepper import Stepper, Stop
from hypermod_explorer.model.letters import letter
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour
from hypermod_explorer.scene.steps.captions import decimals, signed, vector_name
from hypermod_explorer.scene.steps.frames import Frame

_MOST_BARS = 330
_MOST_CANDIDATES = 400
_MOST_MOVES = 2_000
_MOST_COMMUNITIES = 6  # in the matrix of merges, whose numbers must be legible from the back of a room
_MOST_TERMS = 5
_MOST_PRODUCTS = 600
_SETTLED_OVERLAP = 0.99995  # with the true vector: from here on it is shown as 100.0%


def step_details(stepper: Stepper, stop: Stop) -> dict[str, Any]:
    """Return the data for the panel that looks inside the step at a stop."""
    if stop.last < 0 or stop.last == len(stepper.trace) or stepper.trace[stop.last].phase is Phase.BLOCK:
        return _turns(stepper, min(stop.last + 1, len(stepper.trace)))
    step = stepper.trace[stop.first]
    membership = stepper.trace.before(stop.first)
    if step.phase is Phase.BISECTION:
        return _bisection(stepper, step, membership)
    made = max(stop.move - 1, 0)  # the number of moves before the one that is shown
    communities = np.union1d(step.sources, step.targets) if step.phase is Phase.LOCAL else np.unique(membership)
    step.apply(membership, made)
    after = membership.copy()
    if step.phase is Phase.MERGE:
        after[after == step.sources[made]] = step.targets[made]
        choice = _merges(stepper, stop.first, made, membership)
    else:
        after[step.nodes[made]] = step.targets[made]
        choice = _candidates(stepper, stop.first, made, membership, communities)
    run = stepper.run_of(stop.first)
    return choice | {
        "pass": [stop.first - run.start + 1, len(run)],
        "totals": np.cumsum(step.gains[: stop.move or len(step.gains)])[-_MOST_MOVES:].round(7).tolist(),
        "length": min(len(step.gains), _MOST_MOVES),
        "kept": None if stop.move else step.kept,
        "turn": made + 1,
        "reason": reason(stepper.objective, change_between(stepper.objective, membership, after)),
    }


def reason(objective: Objective, change: Change) -> dict[str, Any]:
    """Return the numbers with which to work out a change in Q by hand."""
    return change._asdict() | {"m": objective.total}


def reason_in_words(change: Change) -> str:
    groups = f"brings {change.completed:g} group{'s' * (change.completed != 1)} inside and breaks {change.broken:g}"
    expected = f"{'raises' if change.expected > 0 else 'lowers'} chance's share by {decimals(abs(change.expected))}"
    return f"It {groups}, and {expected}: ΔQ = {signed(change.gain)}."


def terms(objective: Objective, frame: Frame) -> dict[str, Any]:
    """Return the terms of Q for a frame: a row for each of the largest communities, and one for the rest."""
    letters, shown = np.unique(frame.communities, return_inverse=True)
    within, volumes, expected = terms_of(objective, shown.astype(np.int32))
    order = _largest(shown)
    runs = [order[place : place + 1] for place in range(min(len(order), _MOST_TERMS))]
    if len(order) > _MOST_TERMS:
        runs[-1] = order[_MOST_TERMS - 1 :]
    sizes = np.bincount(shown)
    rows = [
        {
            "name": letter(int(letters[run[0]])) if len(run) == 1 else f"{len(run):,} others",
            "colour": None if len(run) > 1 else frame.colours[int(letters[run[0]])] if sizes[run[0]] > 1 else ALONE,
            "numbers": letters[run].tolist(),
            "size": int(sizes[run].sum()),
            "inside": float(within[run].sum()),
            "volume": float(volumes[run].sum()),
            "expected": float(expected[run].sum()),
        }
        for run in runs
    ]
    k = int(objective.sizes[0]) if len(objective.sizes) == 1 else None
    return {"rows": rows, "k": k, "m": objective.total, "resolution": float(f"{objective.resolution:.4g}")}


def settling(stepper: Stepper, stop: Stop) -> list[dict[str, Any]]:
    """Return snapshots of the power iteration that finds a bisection's vector. Later rounds are sampled sparsely."""
    step = stepper.trace[stop.first]
    assert step.vector is not None
    members = np.flatnonzero(stepper.trace.before(stop.first) == step.community)
    order = _sorted_bars(step.vector)
    wanted = set(np.geomspace(1, _MOST_PRODUCTS, 60).round().astype(int) - 1)
    snapshots = []
    for count, vector in enumerate(islice(power_iteration(stepper.objective, members), _MOST_PRODUCTS)):
        overlap = float(vector @ step.vector)
        settled = abs(overlap) > _SETTLED_OVERLAP
        if settled or count in wanted:
            values = (np.copysign(1, overlap) * vector[order]).round(5).tolist()
            snapshots.append({"products": count, "overlap": abs(overlap), "values": values})
        if settled:
            break
    return snapshots


def _largest(membership: Ints) -> Ints:
    sizes = np.bincount(membership)
    return np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]


def _sorted_bars(vector: Floats) -> Ints:
    order = np.argsort(-vector, kind="stable")
    return order.take(np.linspace(0, len(order) - 1, min(len(order), _MOST_BARS)).round().astype(np.int64))


def _tag(stepper: Stepper, step: int, community: int, size: int = 2) -> dict[str, Any]:
    shown = int(stepper.namings[step].numbers[community])
    return {"name": letter(shown), "colour": community_colour(shown) if size > 1 else ALONE}


def _bisection(stepper: Stepper, step: Step, membership: Ints) -> dict[str, Any]:
    assert step.vector is not None and step.singular_value is not None
    members = np.flatnonzero(membership == step.community)
    order = _sorted_bars(step.vector)
    after = membership.copy()
    step.apply(after, len(step.nodes))
    return {
        "kind": "bisection",
        "vector": vector_name(stepper.result.component),
        "nodes": members[order].tolist(),
        "values": step.vector[order].round(5).tolist(),
        "members": len(members),
        "sigma": step.singular_value if np.isfinite(step.singular_value) else None,
        "kept": step.kept > 0,
        "reason": reason(stepper.objective, change_between(stepper.objective, membership, after)),
    }


def _candidates(stepper: Stepper, index: int, made: int, membership: Ints, communities: Ints) -> dict[str, Any]:
    step = stepper.trace[index]
    others = np.setdiff1d(np.flatnonzero(np.isin(membership, communities)), step.nodes[: made + 1])
    targets, gains = best_moves(stepper.objective, membership, others, communities)
    order = np.argsort(-gains.round(13), kind="stable")[: _MOST_CANDIDATES - 1]
    chosen = step.nodes[made], step.targets[made], step.gains[made]
    return {
        "kind": "refinement",
        "candidates": [
            {"node": int(node), "to": _tag(stepper, index, target), "gain": float(gain)}
            for node, target, gain in (chosen, *zip(others[order], targets[order], gains[order], strict=True))
        ],
        "waiting": len(others) + 1,
        "order": step.nodes[:_MOST_MOVES].tolist(),
    }


def _merges(stepper: Stepper, index: int, made: int, membership: Ints) -> dict[str, Any]:
    step = stepper.trace[index]
    sizes = np.bincount(membership)
    pair = [int(step.targets[made]), int(step.sources[made])]
    listed = list(dict.fromkeys([*pair, *_largest(membership).tolist()]))[:_MOST_COMMUNITIES]
    listed.sort(key=lambda community: stepper.namings[index].numbers[community])
    return {
        "kind": "merging",
        "communities": [_tag(stepper, index, community, sizes[community]) for community in listed],
        "hidden": int(np.count_nonzero(sizes)) - len(listed),
        "gains": merge_gains(stepper.objective, membership, np.array(listed)).tolist(),
        "chosen": sorted(map(listed.index, pair)),
    }


def _turns(stepper: Stepper, done: int) -> dict[str, Any]:
    """Return which communities are blocked after `done` steps, and whose turn is next."""
    trace = stepper.trace
    membership = stepper.trace.before(done)
    blocked = set()
    coming = [step.community for step in trace[done:] if step.phase is Phase.BISECTION]
    for step in trace[:done]:
        if step.phase is Phase.BLOCK:
            blocked.add(step.community)
        elif step.kept:
            changed = {*step.sources[: step.kept].tolist(), *step.targets[: step.kept].tolist()}
            blocked -= changed if len(membership) <= EXACT_UP_TO else changed.intersection(coming)
    sizes = np.bincount(membership)
    rows = []
    for community in _largest(membership).tolist():
        status = "too small to split" if sizes[community] < 2 else "done" if community in blocked else "waiting"
        status = "next" if coming[:1] == [community] else status
        rows.append(
            _tag(stepper, done, community, sizes[community]) | {"size": int(sizes[community]), "status": status}
        )
    left = sum(row["status"] in ("next", "waiting") for row in rows)
    words = f"{counted(left, 'community')} can still take a turn, and the largest goes first."
    if not coming:
        words = "Every community is blocked or too small to split, so none can take a turn and the run stops."
    return {"kind": "turns", "rows": rows[:_MOST_CANDIDATES], "words": words}
