"""How long a row of a log lasts, and the unbroken runs of ticks in which the same people are together."""

from typing import NamedTuple

import numpy as np

from hypermod.data import limits
from hypermod.errors import InputError
from hypermod.hypergraph import Hypergraph, meetings_of
from hypermod.support.arrays import Flags, Floats, Ints, Ragged, run_starts

_PARTS = 1000  # gaps are compared in thousandths of a second
_ON_GRID = 0.95  # share of the gaps that must fit a grid, since sensors may start each day at another second
_ROUNDING = 1e-6  # of a step; the error that floats leave in a gap
_JITTER = 0.2  # share of a gap by which sensors that are not in step may miss it
_REGULAR = 1 / 3  # share of the gaps between pairs' sightings that must be alike to show a step
_SLACK = 1.5  # steps; a gap that is this long means that a tick was missed


class Sightings(NamedTuple):
    """A row for each set of people and each time at which it is seen, sorted by set and then by time."""

    members: Ints
    times: Floats
    is_new_set: Flags

    def run_starts(self, step: float) -> Flags:
        starts = self.is_new_set.copy()
        starts[1:] |= np.diff(self.times) >= _SLACK * step
        return starts


class Runs(NamedTuple):
    """The unbroken meetings of the groups of one size."""

    members: Ints
    first_times: Floats
    last_times: Floats
    ticks: Ints


def tick_length(hypergraph: Hypergraph) -> float | None:
    """Return how many seconds one row of a contact log stands for.

    It is what the file says, if it says. Otherwise it is the step of the grid on which the times lie or, where
    sensors are not in step, the usual gap after which a pair is seen again.

    Parameters
    ----------
    hypergraph : Hypergraph
        The whole data, since a thin slice may hide the grid.

    Returns
    -------
    float or None
        None if there are no times, or only one.

    Examples
    --------
    >>> tick_length(Hypergraph([(1, 2), (1, 2), (2, 3)], times=[0, 300, 1200]))
    300.0
    """
    if hypergraph.times is None:
        return None
    return _step_of(hypergraph) or _grid_of(hypergraph.times)


def checked_tick(hypergraph: Hypergraph, tick: float | None) -> float | None:
    """Return the tick that was given, or else the data's own. Return None if time cannot be counted."""
    if tick is None:
        return tick_length(hypergraph)
    if not 0 < tick < np.inf:
        raise InputError(f"A tick must be a number of seconds above 0, not {tick!r}.")
    return None if hypergraph.times is None else float(tick)


def required_tick(hypergraph: Hypergraph, tick: float | None) -> float:
    tick = checked_tick(hypergraph, tick)
    if tick is None:
        lack = "no times" if hypergraph.times is None else "only one time"
        raise InputError(f"{hypergraph.about.title} has {lack}, so it does not say when or how long people meet.")
    return tick


def step_for(hypergraph: Hypergraph, tick: float) -> float:
    """Return the gap between the times of two consecutive ticks. It is less than a tick for numbered steps."""
    return min(tick, _step_of(hypergraph) or tick)


def instants_of(times: Floats) -> Floats:
    """Return the distinct times in order. Dropping a log's long runs of one time first makes the sort quicker."""
    return np.unique(times[run_starts(times)])


def pairs_in(groups: Ragged) -> tuple[Ints, Ints]:
    """Return every pair of members of every group, and the row of the group that each pair came from."""
    sizes = groups.sizes
    limits.check(int((sizes * (sizes - 1) // 2).sum()), limits.CELLS, "pairs within groups")
    pairs = [np.empty((0, 2), dtype=np.int32)]
    owners = [np.empty(0, dtype=np.int64)]
    for rows, members in groups.by_size():
        places = np.column_stack(np.triu_indices(members.shape[1], 1))
        pairs.append(members[:, places].reshape(-1, 2))
        owners.append(np.repeat(rows, len(places)))
    return np.concatenate(pairs), np.concatenate(owners)


def pair_sightings(hypergraph: Hypergraph) -> Sightings:
    """Return when each pair is together, once a time even if it is in two groups. Without times, all are at 0."""
    pairs, rows = pairs_in(meetings_of(hypergraph).groups)
    times = np.zeros(len(rows)) if hypergraph.times is None else hypergraph.times[rows]
    return _sightings(pairs, times, len(hypergraph.nodes))


def group_runs(hypergraph: Hypergraph, step: float) -> list[Runs]:
    """Return the unbroken meetings of the groups, for each group size."""
    assert hypergraph.times is not None
    found = []
    for rows, members in meetings_of(hypergraph).groups.by_size():
        seen = _sightings(members, hypergraph.times[rows], len(hypergraph.nodes))
        firsts = np.flatnonzero(seen.run_starts(step))
        ticks = np.diff(firsts, append=len(seen.times))
        found.append(Runs(seen.members[firsts], seen.times[firsts], seen.times[firsts + ticks - 1], ticks))
    return found


def _sightings(members: Ints, times: Floats, people: int) -> Sightings:
    instants = instants_of(times)
    sets = np.zeros(len(members), dtype=np.int64)
    for column in members.T:
        sets = _packed(sets, column, people)
    keys = _packed(sets, np.searchsorted(instants, times), len(instants))
    order = np.argsort(keys)
    order = order[run_starts(keys[order])]
    return Sightings(np.take(members, order, axis=0), times[order], run_starts(sets[order]))


def _packed(keys: Ints, digits: Ints, base: int) -> Ints:
    """Pack each key and digit into one number that sorts the same way. One sort is far quicker than `lexsort`."""
    if (int(keys.max(initial=0)) + 1) * base >= 2**63:
        keys = np.unique(keys, return_inverse=True)[1]
    return keys * base + digits


def _step_of(hypergraph: Hypergraph) -> float | None:
    """Return the regular step of the log's times, or None if they show none."""
    assert hypergraph.times is not None
    if hypergraph.about.tick:
        return float(hypergraph.about.tick)
    grid = _grid_of(hypergraph.times)
    if grid is None or grid > 1:  # a second or less may be just how finely the times are written
        return grid
    seen = pair_sightings(hypergraph)
    gaps = np.diff(seen.times)[~seen.is_new_set[1:]]
    if not len(gaps):
        return None
    short = np.quantile(gaps, _REGULAR / 2, method="lower")
    alike = gaps[np.abs(gaps - short) <= _JITTER * short]
    if len(alike) < _REGULAR * len(gaps):
        return None
    return float(f"{np.median(alike):.3g}")


def _grid_of(times: Floats) -> float | None:
    """Return the step of which nearly all gaps between the times are multiples, or None if there is only one time."""
    exact_gaps = np.diff(instants_of(times)) * _PARTS
    exact_gaps = exact_gaps[(exact_gaps > 0.5) & (exact_gaps < 2**62)]
    if not len(exact_gaps):
        return None
    gaps = np.round(exact_gaps).astype(np.int64)
    lengths, counts = np.unique(gaps, return_counts=True)
    commonest = lengths[np.argmax(counts)]
    if np.mean(gaps % commonest == 0) >= _ON_GRID:
        return float(commonest) / _PARTS
    step = float(np.median(exact_gaps[gaps == commonest]))  # a step such as 1/30 s is no whole number of parts
    steps = exact_gaps / step
    if np.mean(np.abs(steps - np.round(steps)) < _ROUNDING) >= _ON_GRID:
        return float(f"{step / _PARTS:.9g}")
    return float(np.gcd.reduce(lengths)) / _PARTS
