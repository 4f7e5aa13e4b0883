"""Reorders the nodes of a trace, and removes every sign of their old order."""

from dataclasses import replace

import numpy as np

from hypermod import Phase, Step, Trace
from hypermod.support.arrays import Ints

_AT_ONCE = (Phase.BISECTION, Phase.SEARCH)  # their moves are listed by node, and in no order of their own


def reordered(trace: Trace, order: Ints) -> Trace:
    """Return a trace whose node i is the old node `order[i]`."""
    places = np.argsort(order).astype(np.int32)
    membership = trace.before(0)
    steps = []
    for step in trace:
        steps.append(_reordered_step(step, places, membership))
        step.apply(membership)
    start = trace.before(0)[order]
    numbers = _new_numbers(start, steps)
    return Trace(len(order), trace.start_q, [_renumbered(step, numbers) for step in steps], numbers[start])


def _reordered_step(step: Step, places: Ints, before: Ints) -> Step:
    step = replace(step, nodes=places[step.nodes])
    if step.vector is not None:
        step = replace(step, vector=step.vector[np.argsort(places[before == step.community])])
    if step.phase not in _AT_ONCE:
        return step
    moves = np.argsort(step.nodes)
    return replace(step, nodes=step.nodes[moves], sources=step.sources[moves], targets=step.targets[moves])


def _new_numbers(start: Ints, steps: list[Step]) -> Ints:
    """Renumber the search's communities by first appearance, since their old numbers follow the nodes' order."""
    arrivals = [start, *(step.targets for step in steps)]
    by_search = np.repeat([True, *(step.phase is Phase.SEARCH for step in steps)], list(map(len, arrivals)))
    used, first = np.unique(np.concatenate(arrivals), return_index=True)
    dealt = by_search[first]
    numbers = np.arange(len(start) + 1, dtype=np.int32)
    numbers[used[dealt][np.argsort(first[dealt])]] = used[dealt]
    return numbers


def _renumbered(step: Step, numbers: Ints) -> Step:
    community = int(numbers[step.community]) if step.community >= 0 else step.community
    return replace(step, community=community, sources=numbers[step.sources], targets=numbers[step.targets])
