"""Simulated annealing of Q by moves of single nodes, which ends with greedy moves."""

from typing import NamedTuple

import numpy as np

from hypermod.partitions.null_model import expected_rise
from hypermod.score import TIE
from hypermod.search.level import Level, tally
from hypermod.support.arrays import Floats, Ints
from hypermod.support.jit import inlined, leaf

_COOLING = 8.0  # the first temperature over the last
_GREEDY_SWEEPS = 30
_HOPELESS = 9.0  # an option this many temperatures below the best is never drawn


class AnnealingArrays(NamedTuple):
    """The totals of each community, and scratch space for the node that is being moved."""

    volumes: Floats
    sizes: Ints
    vacant: Ints  # a stack of unused numbers; the last entry is its height
    pulls: Floats  # the weight of the edges that the node would complete in each community
    riders: Floats  # the volume of those edges' riders; see `Level`
    options: Ints  # the communities that the node may join
    random: Ints  # the state of a generator


def anneal(level: Level, membership: Ints, heat: float, sweeps: int, random: np.random.Generator) -> Ints:
    """Return a partition that is at least as good, found by cooling from `heat` times a typical node's fluctuation."""
    count, trial = len(membership), membership.copy()
    sizes = np.bincount(trial, minlength=count).astype(np.int32)
    unused = np.flatnonzero(sizes == 0)
    vacant = np.zeros(count + 2, dtype=np.int32)
    vacant[: len(unused)], vacant[-1] = unused, len(unused)
    volumes, pulls, riders = np.zeros((3, count))
    work = AnnealingArrays(volumes, sizes, vacant, pulls, riders, np.empty_like(vacant), random.integers(2**63, size=1))

    before = tally(level, trial, volumes)
    start = heat * float(np.sqrt(level.weights**2 @ np.diff(level.starts) / count))
    _cool(level, trial, work, random.permutation(count), start, sweeps if start else 0)
    if not sweeps or tally(level, trial, volumes) >= before:
        return trial
    return anneal(level, membership, 0.0, 0, random)


@leaf
def _cool(level: Level, membership: Ints, work: AnnealingArrays, order: Ints, start: float, sweeps: int) -> None:
    for sweep in range(sweeps + _GREEDY_SWEEPS):
        temperature = start / _COOLING ** (sweep / sweeps) if sweep < sweeps else 0.0
        moved = 0
        for node in order:
            moved += _revisit(level, membership, work, node, temperature)
        if not moved and not temperature:
            return


@inlined
def _uniform(state: Ints) -> float:
    """Return a uniform number in (0, 1), from the top bits of Knuth's linear congruential generator."""
    state[0] = state[0] * 6364136223846793005 + 1442695040888963407
    return float((((state[0] >> 33) & 0x7FFFFFFF) + 0.5) / 2**31)


@inlined
def gather_pulls(level: Level, membership: Ints, work: AnnealingArrays, node: int) -> int:
    """List the node's own community and those in which it would complete edges, and return how many there are."""
    own, count = membership[node], 1
    work.options[0] = own
    for slot in range(level.offsets[node], level.offsets[node + 1]):
        edge = level.incident[slot]
        first = level.starts[edge]
        community = membership[level.pins[first + (level.pins[first] == node)]]
        whole = True
        for pin in range(first + 1, level.starts[edge + 1]):
            whole &= (level.pins[pin] == node) | (membership[level.pins[pin]] == community)
        if whole:
            if work.pulls[community] == 0 and community != own:
                work.options[count] = community
                count += 1
            work.pulls[community] += level.weights[edge] + 1e-300
            work.riders[community] += level.riders[edge]
    return count


@inlined
def _revisit(level: Level, membership: Ints, work: AnnealingArrays, node: int, temperature: float) -> bool:
    """Take the node out, and put it back in a community drawn by Boltzmann's rule."""
    own, volume, volumes, vacant = membership[node], level.volumes[node], work.volumes, work.vacant
    count = gather_pulls(level, membership, work, node)
    volumes[own] -= volume + work.riders[own]
    if temperature and level.offsets[node + 1] > level.offsets[node]:
        # Joining a neighbour may complete nothing yet, but lets the edge's next node complete it.
        edge = level.incident[
            level.offsets[node] + int(_uniform(work.random) * (level.offsets[node + 1] - level.offsets[node]))
        ]
        pin = level.starts[edge] + int(_uniform(work.random) * (level.starts[edge + 1] - level.starts[edge]))
        nearby = membership[level.pins[pin]]
        if nearby != own and work.pulls[nearby] == 0:
            work.options[count] = nearby
            count += 1
    if work.sizes[own] > 1:
        work.options[count] = vacant[vacant[-1] - 1]
        count += 1

    target, best, brought = own, -np.inf, 0.0
    for community in work.options[:count]:
        there, added = volumes[community], volume + work.riders[community]
        worth = work.pulls[community] - expected_rise(level.null, there, added)
        if temperature and worth > best - _HOPELESS * temperature:
            worth -= temperature * np.log(-np.log(_uniform(work.random)))  # the best under Gumbel noise is such a draw
        if worth > best + TIE:
            target, best, brought = community, worth, added
        work.pulls[community] = work.riders[community] = 0.0
    volumes[target] += brought
    if target == own:
        return False
    membership[node] = target
    vacant[-1] -= work.sizes[target] == 0
    work.sizes[target] += 1
    work.sizes[own] -= 1
    if work.sizes[own] == 0:
        vacant[vacant[-1]] = own
        vacant[-1] += 1
    return True
