"""How much contact each pair and each person has, and how long meetings last."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from hypermod.data.clock import DAY
from hypermod.data.ticks import checked_tick, group_runs, pair_sightings, required_tick, step_for
from hypermod.hypergraph import Hypergraph, all_groups, meetings_of
from hypermod.support.arrays import Flags, Floats, Ints, run_starts

Amounts = NDArray[np.number[Any]]


@dataclass(frozen=True)
class PairTotals:
    """Every pair of people that ever met."""

    pairs: Ints  # places in the hypergraph's nodes
    amounts: dict[str, Amounts]  # by column of the tables, a number for each pair
    days: int | None  # on which anybody met; None without times


def pair_totals(hypergraph: Hypergraph, tick: float | None) -> PairTotals:
    tick = checked_tick(hypergraph, tick)
    seen = pair_sightings(hypergraph)
    firsts = np.flatnonzero(seen.is_new_set)
    once = np.ones(len(firsts), dtype=np.int64)
    if tick is None:
        return PairTotals(seen.members[firsts], {"pairs": once}, None)

    def per_pair(flags: Flags) -> Ints:
        return np.add.reduceat(flags, firsts, dtype=np.int64)

    days = _days_of(hypergraph, seen.times)
    ticks = np.diff(firsts, append=len(seen.times))
    amounts = {
        "seconds": _seconds(ticks, tick),
        "contacts": per_pair(seen.run_starts(step_for(hypergraph, tick))),
        "pairs": once,
        "pair_days": per_pair(seen.is_new_set | run_starts(days)),
    }
    return PairTotals(seen.members[firsts], amounts, len(pd.unique(days)))


def summed(places: Ints, amounts: Amounts, length: int) -> Amounts:
    """Sum the amounts at each place, as `bincount` does, but keep whole numbers whole."""
    return np.bincount(places, amounts, length).astype(amounts.dtype)


def contact_totals(hypergraph: Hypergraph, *, tick: float | None = None) -> pd.DataFrame:
    """Return a table of how much contact each person has.

    Parameters
    ----------
    hypergraph : Hypergraph
        The data, or a slice of it.
    tick : float, optional
        The seconds that a row stands for. By default, `tick_length`.

    Returns
    -------
    pandas.DataFrame
        A row for each person: `node`, `partners` and distinct `groups`. With times, also `contacts` and `seconds`,
        both summed over partners, the `days` with a contact, and the times of the `first` and the `last`.

    Raises
    ------
    InputError
        If the tick is not above 0.

    Examples
    --------
    >>> log = Hypergraph([("Ann", "Bo"), ("Ann", "Bo", "Cy")], times=[0, 20])
    >>> contact_totals(log)[["node", "partners", "contacts", "seconds"]].values.tolist()
    [['Ann', 2, 2, 60], ['Bo', 2, 2, 60], ['Cy', 2, 2, 40]]
    """
    return totals_by_person(hypergraph, pair_totals(hypergraph, tick))


def totals_by_person(hypergraph: Hypergraph, totals: PairTotals) -> pd.DataFrame:
    count = len(hypergraph.nodes)

    def per_person(column: str) -> Amounts:
        return summed(totals.pairs.ravel(), np.repeat(totals.amounts[column], 2), count)

    pins = all_groups(hypergraph)[0].pins if count else np.empty(0, dtype=np.int32)
    table = pd.DataFrame(
        {"node": hypergraph.nodes, "partners": per_person("pairs"), "groups": np.bincount(pins, minlength=count)}
    )
    if totals.days is None or hypergraph.times is None:
        return table
    groups = meetings_of(hypergraph).groups
    times = np.repeat(hypergraph.times, groups.sizes)
    seen = pd.DataFrame({"time": times, "day": _days_of(hypergraph, times)}).groupby(groups.values)
    return table.assign(
        contacts=per_person("contacts"),
        seconds=per_person("seconds"),
        days=seen["day"].nunique(),
        first=seen["time"].min(),
        last=seen["time"].max(),
    )


def meeting_durations(hypergraph: Hypergraph, *, tick: float | None = None) -> pd.DataFrame:
    """Return a table of how long groups stay together, by their size.

    A meeting here is an unbroken run of ticks for exactly one group: it ends when somebody joins or leaves.

    Parameters
    ----------
    hypergraph : Hypergraph
        The data, or a slice of it.
    tick : float, optional
        The seconds that a row stands for. By default, `tick_length`.

    Returns
    -------
    pandas.DataFrame
        For each size `k` and each duration in `seconds` that occurs, the number of `meetings`.

    Raises
    ------
    InputError
        If the data has no times, or the tick is not above 0.

    Examples
    --------
    >>> log = Hypergraph([(1, 2), (1, 2), (1, 2, 3), (1, 2)], times=[0, 20, 40, 60])
    >>> meeting_durations(log).values.tolist()
    [[2, 20, 1], [2, 40, 1], [3, 20, 1]]
    """
    tick = required_tick(hypergraph, tick)
    tables = []
    for runs in group_runs(hypergraph, step_for(hypergraph, tick)):
        ticks, meetings = np.unique(runs.ticks, return_counts=True)
        tables.append(
            pd.DataFrame({"k": runs.members.shape[1], "seconds": _seconds(ticks, tick), "meetings": meetings})
        )
    return pd.concat(tables, ignore_index=True) if tables else pd.DataFrame(columns=["k", "seconds", "meetings"])


def _seconds(ticks: Ints, tick: float) -> Amounts:
    """Convert ticks to seconds. They are integers if the tick is whole and their sum cannot overflow."""
    is_whole = tick.is_integer() and tick * ticks.sum() < 2**52
    return ticks * int(tick) if is_whole else ticks * tick


def _days_of(hypergraph: Hypergraph, times: Floats) -> Floats:
    return np.floor(hypergraph.about.clock.local(times) / DAY)
