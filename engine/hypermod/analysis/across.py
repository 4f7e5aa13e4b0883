"""The same method at every group size, in every window of time, and at many resolutions."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from hypermod._internal.progress import Progress, silent
from hypermod.analysis.ensemble import Ensemble, Watch, now_and_then
from hypermod.clock import DAY, NIGHT
from hypermod.component import ALL, Component
from hypermod.detection import detect, for_each
from hypermod.errors import InputError
from hypermod.hypergraph import Hypergraph, components_of
from hypermod.result import Result

RESOLUTIONS = (0.25, 0.5, 0.7, 1, 1.4, 2, 3, 4, 6, 8, 11, 16, 23, 32, 64)
MOST_WINDOWS = 12
Columns = dict[str, list[Result]]  # under each heading, the result of every component


def across_sizes(
    hypergraph: Hypergraph,
    sizes: Iterable[int | str] | None = None,
    *,
    progress: Progress = silent,
    watch: Watch | None = None,
    **settings: Any,
) -> Columns:
    """The results of all components under "k = 2", "k = 3" and so on. `settings` go to `detect`."""
    cases = ((heading_of(k), hypergraph, k) for k in (hypergraph.edge_counts if sizes is None else sizes))
    return _in_columns(cases, progress, watch, settings)


def heading_of(k: int | str) -> str:
    return "All" if k == ALL else f"k = {k}"


def across_time(
    hypergraph: Hypergraph,
    k: int | str,
    windows: int = 0,
    *,
    progress: Progress = silent,
    watch: Watch | None = None,
    **settings: Any,
) -> Columns:
    """The results of all components on each day, or in so many equal windows, in which nights take no time.

    A single day is cut into 4 windows, and more than 12 days into 12.
    """
    if k != ALL:
        components_of(hypergraph, k)  # a size that no window has is an error
    cases = ((name, hypergraph.slice(*span), k) for name, span in _windows(hypergraph, windows).items())
    return _in_columns(cases, progress, watch, settings)


def flows(columns: Mapping[str, Sequence[Result]], everyone: Iterable[str] = ()) -> pd.DataFrame:
    """Each person's community under each heading, as "component-community", or "" if they have no group there."""
    places = {
        heading: {
            node: f"{result.component.number}-{number + 1}"
            for result in results
            for node, number in zip(result.component.nodes, result.membership.tolist(), strict=True)
        }
        for heading, results in columns.items()
    }
    people = list(dict.fromkeys([*everyone, *(node for column in places.values() for node in column)]))
    return pd.DataFrame({"node": people} | {name: [of.get(node, "") for node in people] for name, of in places.items()})


def across_resolution(
    result: Result,
    resolutions: Sequence[float] = RESOLUTIONS,
    *,
    executor: Executor | None = None,
    progress: Progress = silent,
    watch: Watch | None = None,
) -> pd.DataFrame:
    """The result's method again at each γ: the number of communities, Q, and the AMI with each label column."""
    part = result.component
    task = partial(_at_resolution, part, result.settings, resolutions)
    return Ensemble("Resolutions", executor, progress, watch).run(task, len(resolutions), len(part.edges), pd.DataFrame)


def _at_resolution(part: Component, settings: dict[str, Any], among: Sequence[float], number: int) -> dict[str, Any]:
    settings = {**settings, "resolution": among[number]}
    result = detect(part, **settings, record=False)
    amis = {f"ami {column}": agreement["ami"] for column, agreement in result.agreement.items()}
    return {"resolution": float(among[number]), "communities": len(result.communities), "q": result.q} | amis


def _in_columns(
    cases: Iterable[tuple[str, Hypergraph, int | str]],
    progress: Progress,
    watch: Watch | None,
    settings: dict[str, Any],
) -> Columns:
    """A case is a heading, its data and its group size."""
    found: Columns = {}
    is_due = now_and_then()
    for heading, hypergraph, k in cases:
        if watch and len(found) > 1 and is_due():
            watch(dict(found))
        parts = components_of(hypergraph, k) if isinstance(k, str) or k in hypergraph.edge_counts else []
        found[heading] = list(for_each(parts, lambda part: detect(part, **settings, record=False, progress=progress)))
    return found


def _windows(hypergraph: Hypergraph, count: int) -> dict[str, tuple[float, float]]:
    """By name, each window that has a meeting."""
    if hypergraph.times is None or not np.ptp(hypergraph.times):
        raise InputError(f"{hypergraph.about.title} has no times, so there is nothing to follow over time.")
    if not 0 <= count <= MOST_WINDOWS:
        raise InputError(f"There can be up to {MOST_WINDOWS} windows, not {count}.")
    clock, times = hypergraph.about.clock, np.unique(hypergraph.times)
    window_of = (times + clock.offset) // DAY
    days = len(np.unique(window_of))
    by_day = not count and 1 < days <= MOST_WINDOWS
    if not by_day:
        count, gaps = count or (4 if days == 1 else MOST_WINDOWS), np.diff(times, prepend=times[0])
        awake = np.cumsum(np.where(gaps < max(NIGHT, 10 * float(np.median(gaps[1:]))), gaps, 0))
        window_of = np.minimum(awake / awake[-1] * count // 1, count - 1)
    starts = times[np.unique(window_of, return_index=True)[1]].tolist()
    names = [clock.day(start) if by_day else f"{clock.day(start)} {clock.hour(start)[:5]}" for start in starts]
    if len(set(names)) < len(names):
        names = [f"t = {start:.12g}" for start in starts]
    return dict(zip(names, zip(starts, [*starts[1:], float(times[-1]) + 1], strict=True), strict=True))
