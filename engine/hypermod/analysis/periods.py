"""Finding the periods in which communities keep apart, and those in which they mix."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from hypermod.analysis.mixing import labelling_of
from hypermod.data.clock import DAY, HOUR, NIGHT, WEEK, Clock
from hypermod.data.ticks import Sightings, instants_of, pair_sightings
from hypermod.data.timetable import ContactBins, Kind, Period, Timetable
from hypermod.detection import detect, for_each
from hypermod.errors import InputError
from hypermod.hypergraph import UNKNOWN, Hypergraph
from hypermod.result import Result
from hypermod.support.arrays import Flags, Floats, Ints, offsets_of, run_starts
from hypermod.support.progress import Progress, silent

Communities = str | Result | Mapping[Any, Any] | Iterable[Result] | Iterable[Iterable[object]]

_USUAL_WIDTH = 300  # seconds; timetables change on the five minutes
_SHORTER_WIDTHS = (120, 60, 20, 10, 5, 2, 1)
_LONGER_WIDTHS = (600, 900, 1800, HOUR, 3 * HOUR, 6 * HOUR, DAY, WEEK, 4 * WEEK, 52 * WEEK)
_FEWEST_BINS = 36  # three hours of the usual width; a shorter log gets shorter bins
_MOST_BINS = 12_000  # without a change point to prune by, the work grows as their square
_FEWEST_TICKS_A_BIN = 4  # on average; a sparser log gets longer bins
_BINS_OF_A_GAP = 3  # with bins of over an hour, a gap must be this many bins long to end a period
_BINS_OF_A_CONTACT = 3  # a longer contact counts as several, since it is evidence of a lasting change
_PENALTY = 3  # times ln(bins), for each segment


def periods(
    hypergraph: Hypergraph, communities: Communities | None = None, *, seed: int = 0, progress: Progress = silent
) -> pd.DataFrame:
    """Find the periods in which communities keep apart, and those in which they mix.

    The share of contact that crosses between communities is counted in bins of time, and cut where it changes by
    optimal partitioning (Jackson et al., 2005). That goes beyond the paper. Communities that are found from the same
    log cross little by construction, so a low share is no test of them.

    Parameters
    ----------
    hypergraph : Hypergraph
        The data, with times.
    communities : str, Result, mapping or iterable, optional
        A label column, a result, the results of several components, {person: community}, or lists of ids. Contact
        with anyone who has none is left out. By default, what `detect` finds with `resolution="auto"`, for groups of
        all sizes, in each component that has more than one community.
    seed : int
        The random seed for finding the default communities.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.

    Returns
    -------
    pandas.DataFrame
        A row for each period, in order: its `start` and `end` in the log's own seconds, its `kind`, which is "apart"
        or "mixing", and the share of its contact that is `crossing`. It is empty if no periods stand out.

    Raises
    ------
    InputError
        If the data has no times, or the communities hold none of its people.

    Examples
    --------
    >>> import hypermod
    >>> table = periods(hypermod.read("simulated-school"))
    >>> table[["start", "end", "kind"]].values.tolist()[:2]
    [[30600.0, 36000.0, 'apart'], [36000.0, 37200.0, 'mixing']]
    """
    _require_times(hypergraph)
    if communities is None:
        communities = fitted_communities(hypergraph, seed, progress)
    return period_table(find_timetable(hypergraph, communities, progress).periods)


def fitted_communities(hypergraph: Hypergraph, seed: int = 0, progress: Progress = silent) -> list[Result]:
    """Fit the communities of each component, and return the results that have more than one.

    In the other components no contact can cross, so their busy hours would pass for a time apart.
    """
    results = for_each(
        hypergraph.components(),
        lambda part: detect(part, resolution="auto", seed=seed, record=False, progress=progress),
    )
    return [result for result in results if result.membership.any()]


def period_table(found: Sequence[Period]) -> pd.DataFrame:
    rows = [(period.start, period.end, period.kind, period.crossing) for period in found]
    table = pd.DataFrame(rows, columns=["start", "end", "kind", "crossing"])
    return table.astype({"start": float, "end": float, "crossing": float})


def find_timetable(hypergraph: Hypergraph, communities: Communities, progress: Progress = silent) -> Timetable:
    """Count the contact between communities in bins of time, and find the periods in those counts."""
    _require_times(hypergraph)
    progress("Finding periods", None)
    membership = _membership(hypergraph, communities)
    seen = pair_sightings(hypergraph)
    first, second = membership[seen.members.T]
    is_counted = (first >= 0) & (second >= 0)
    if not is_counted.any():
        return Timetable([], None)
    times = np.sort(seen.times[is_counted])
    crosses = is_counted & (first != second)
    crossing_times = np.sort(seen.times[crosses])
    clock = hypergraph.about.clock
    bins = _binned(times, crossing_times, clock, _bin_width(times, clock))
    # A second look at the same data keeps this penalty, or it would find periods by chance more often.
    penalty = _PENALTY * np.log(len(bins.starts))

    def clear_periods(bins: ContactBins) -> list[Period]:
        """Return the periods, unless a few long contacts could have made them all by chance."""
        dispersion = _dispersion(bins)
        found = _periods_in(bins, penalty * dispersion, progress)
        length = _contact_length(seen, crosses, _BINS_OF_A_CONTACT * bins.width) if found else 0
        is_clear = length <= dispersion or _periods_in(bins, penalty * length, progress)
        return found if is_clear else []

    found = clear_periods(bins)
    if not found and bins.width < DAY:  # in a log of months, whole days may differ while each of them is flat
        days = _binned(times, crossing_times, clock, DAY)
        found = clear_periods(days) if len(days.starts) >= _FEWEST_BINS else []
        bins = days if found else bins
    return Timetable(found, bins, len(np.unique(membership[membership >= 0])))


def _periods_in(bins: ContactBins, penalty: float, progress: Progress) -> list[Period]:
    """Return the periods in order, or none if only long gaps divide the log."""
    if bins.crossing_ticks.sum() in (0, bins.ticks.sum()):
        return []
    found = []
    for begin, end in pairwise(bins.stretches.tolist()):
        progress("Finding periods", begin / len(bins.starts))
        cuts = optimal_partition(bins.ticks[begin:end], bins.crossing_ticks[begin:end], penalty)
        found += _periods_between(begin + cuts, bins)
    stretch_count = len(bins.stretches) - 1
    return found if len(found) > stretch_count else []


def optimal_partition(trials: Ints, successes: Ints, penalty: float) -> Ints:
    """Cut a series into the segments whose binomial deviances, plus a penalty for each, have the least sum.

    Return where each segment begins, and where the last one ends. A start that can never again be the best is
    dropped, as in PELT (Killick et al., 2012), which leaves the answer exact.
    """
    trials_before = offsets_of(trials).astype(float)
    successes_before = offsets_of(successes).astype(float)
    least_cost = np.zeros(len(trials) + 1)
    best_start = np.zeros(len(trials) + 1, dtype=np.int64)
    starts = np.zeros(1, dtype=np.int64)
    for end in range(1, len(trials) + 1):
        n = trials_before[end] - trials_before[starts]
        c = successes_before[end] - successes_before[starts]
        # The deviance, but for a term that is the same for every partition.
        costs = least_cost[starts] + 2 * (_x_log_x(n) - _x_log_x(c) - _x_log_x(n - c))
        best = costs.argmin()
        least_cost[end] = costs[best] + penalty
        best_start[end] = starts[best]
        starts = np.append(starts[costs <= least_cost[end]], end)
    cuts = [len(trials)]
    while cuts[-1]:
        cuts.append(int(best_start[cuts[-1]]))
    return np.array(cuts[::-1])


def _x_log_x(counts: Floats) -> Floats:
    return np.asarray(counts * np.log(np.maximum(counts, 1)))


def _require_times(hypergraph: Hypergraph) -> None:
    if hypergraph.times is None:
        raise InputError(f"{hypergraph.about.title} has no times, so it has no periods.")


def _membership(hypergraph: Hypergraph, communities: Communities) -> Ints:
    """Return the number of each person's community, or −1 for those who are in none."""
    if not isinstance(communities, str | Result | Mapping):
        communities = _numbered(communities)
        if not communities:
            return np.full(len(hypergraph.nodes), -1)
    names, codes = labelling_of(hypergraph, communities)
    if names == [UNKNOWN]:
        raise InputError(f"None of the people in {hypergraph.about.title} is in any of these communities.")
    return np.where(np.array([name != UNKNOWN for name in names], dtype=bool)[codes], codes, -1)


def _numbered(communities: Iterable[Result | Iterable[object]]) -> dict[object, int]:
    """Map each person to a number for their community, from results or from lists of ids."""
    lists: list[Iterable[object]] = []
    for item in communities:
        if isinstance(item, str) or not isinstance(item, Result | Iterable):
            raise InputError(f"Give each community as a list of ids, not as {item!r:.60}.")
        lists += item.communities if isinstance(item, Result) else [item]
    numbers: dict[object, int] = {}
    for number, members in enumerate(lists):
        for person in members:
            if numbers.setdefault(person, number) != number:
                raise InputError(f"{person!r} is in more than one community.")
    return numbers


def _binned(times: Floats, crossing_times: Floats, clock: Clock, width: float) -> ContactBins:
    """Count sorted times in bins of this width."""
    instants = instants_of(times)
    starts, ends = clock.bins(instants, width)
    firsts = np.flatnonzero(run_starts(starts))
    edges = np.append(instants[firsts], np.inf)
    ticks = np.diff(np.searchsorted(times, edges))
    crossing_ticks = np.diff(np.searchsorted(crossing_times, edges))
    gaps = np.diff(instants, prepend=-np.inf)[firsts]
    after_gaps = np.flatnonzero(gaps >= max(NIGHT, _BINS_OF_A_GAP * width))
    return ContactBins(starts[firsts], ends[firsts], width, ticks, crossing_ticks, np.append(after_gaps, len(firsts)))


def _bin_width(times: Floats, clock: Clock) -> float:
    """Choose the width nearest to five minutes that gives enough bins, but not too many nor too empty ones."""
    instants = instants_of(times)
    step = _usual_gap(instants)
    local = clock.local(instants)

    def bin_count(width: float) -> int:
        return int(run_starts(local // width).sum())

    def is_wide_enough(width: float) -> bool:
        return width >= step and bin_count(width) <= min(_MOST_BINS, len(times) / _FEWEST_TICKS_A_BIN)

    if not is_wide_enough(_USUAL_WIDTH):
        return next(filter(is_wide_enough, _LONGER_WIDTHS), _LONGER_WIDTHS[-1])
    width = _USUAL_WIDTH
    for shorter in _SHORTER_WIDTHS:
        if bin_count(width) >= _FEWEST_BINS or not is_wide_enough(shorter):
            break
        width = shorter
    return width


def _dispersion(bins: ContactBins) -> float:
    """Estimate how many times more the share varies than independent ticks would make it, and return at least 1.

    Contacts last, so their ticks are not independent. Neighbouring bins mostly lie in one period, so their
    differences show the noise. Anscombe's transform gives a share of n ticks a variance near 1 / n.
    """
    z = 2 * np.arcsin(np.sqrt((bins.crossing_ticks + 3 / 8) / (bins.ticks + 3 / 4)))
    ratios = np.diff(z) ** 2 / (1 / bins.ticks[:-1] + 1 / bins.ticks[1:])
    of_neighbours = np.delete(ratios, bins.stretches[1:-1] - 1)
    return max(float(of_neighbours.mean()), 1.0) if len(of_neighbours) else 1.0


def _contact_length(seen: Sightings, crosses: Flags, longest: float) -> float:
    """Return the ticks in the unbroken contact to which a random crossing tick belongs, on average.

    If contacts are independent, a count of ticks varies this many times more than it would for independent ticks.
    Neighbouring bins understate that where crossing contacts are few, or last from one bin into the next.
    """
    starts = seen.run_starts(_usual_gap(instants_of(seen.times))) | run_starts(seen.times // longest)
    lengths = np.bincount(np.cumsum(starts)[crosses])
    return float(lengths @ lengths / lengths.sum())


def _usual_gap(instants: Floats) -> float:
    return float(np.median(np.diff(instants))) if len(instants) > 1 else 0.0


def _periods_between(cuts: Ints, bins: ContactBins) -> list[Period]:
    """Call each segment mixing if more of it crosses than of the whole log, and join neighbours of one kind."""
    overall = bins.crossing_ticks.sum() / bins.ticks.sum()
    found: list[Period] = []
    for begin, end in pairwise(cuts.tolist()):
        start = float(bins.starts[begin])
        ticks = int(bins.ticks[begin:end].sum())
        crossing_ticks = int(bins.crossing_ticks[begin:end].sum())
        kind: Kind = "mixing" if crossing_ticks / ticks > overall else "apart"
        if found and found[-1].kind == kind:
            before = found.pop()
            start = before.start
            ticks += before.ticks
            crossing_ticks += before.crossing_ticks
        found.append(Period(start, float(bins.ends[end - 1]), kind, ticks, crossing_ticks))
    return found
