"""Runs the same method at each group size, in each window of time, or at many resolutions."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from hypermod.analysis.ensemble import Ensemble, Watch, now_and_then
from hypermod.component import ALL, Component
from hypermod.data.clock import DAY, NIGHT
from hypermod.detection import detect, for_each
from hypermod.errors import InputError
from hypermod.hypergraph import Hypergraph, components_of
from hypermod.result import Result
from hypermod.support.progress import Progress, silent

RESOLUTIONS = (0.25, 0.5, 0.7, 1, 1.4, 2, 3, 4, 6, 8, 11, 16, 23, 32, 64)
MOST_WINDOWS = 12
Columns = dict[str, list[Result]]  # under each heading, the result of every component
Spans = Mapping[str, tuple[float, float]]  # under each heading, a start and an end in the data's seconds


def across_sizes(
    hypergraph: Hypergraph,
    sizes: Iterable[int | str] | None = None,
    *,
    progress: Progress = silent,
    watch: Watch | None = None,
    **settings: Any,
) -> Columns:
    """Find the communities at each group size, under the headings "k = 2", "k = 3" and so on, and "All".

    Parameters
    ----------
    hypergraph : Hypergraph
        The data.
    sizes : iterable of int or "all", optional
        By default, each size alone. A size that no group has gives an empty list.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.
    watch : callable, optional
        Called with the answer so far, about once a second.
    **settings : any
        Passed on to `detect`, such as `method` or `resolution`.

    Returns
    -------
    dict of str to list of Result
        Under each heading, the result of every component, without a trace.

    Raises
    ------
    InputError
        If a size or a setting cannot be used.

    Examples
    --------
    >>> import hypermod
    >>> school = hypermod.read("simulated-school")
    >>> {heading: len(results[0].communities) for heading, results in across_sizes(school, [3, "all"]).items()}
    {'k = 3': 4, 'All': 4}
    """
    cases = ((heading_of(k), hypergraph, k) for k in (hypergraph.edge_counts if sizes is None else sizes))
    return _in_columns(cases, progress, watch, settings)


def heading_of(k: int | str) -> str:
    return "All" if k == ALL else f"k = {k}"


def across_time(
    hypergraph: Hypergraph,
    k: int | str,
    windows: int | Spans = 0,
    *,
    progress: Progress = silent,
    watch: Watch | None = None,
    **settings: Any,
) -> Columns:
    """Find the communities of each day, or of equal windows of time. Nights do not count towards a window's length.

    Parameters
    ----------
    hypergraph : Hypergraph
        Data with times.
    k : int or "all"
        The group size.
    windows : int, or mapping of str to (float, float)
        The number of equal windows, up to 12. With 0, each day is a window, except that a single day is cut into 4
        windows and more than 12 days into 12. A mapping gives each window's heading, start and end.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.
    watch : callable, optional
        Called with the answer so far, about once a second.
    **settings : any
        Passed on to `detect`, such as `method` or `resolution`.

    Returns
    -------
    dict of str to list of Result
        Under each heading, the result of every component, without a trace.

    Raises
    ------
    InputError
        If the data has no times or no group of that size, or a setting cannot be used.

    Examples
    --------
    >>> import hypermod
    >>> school = hypermod.read("simulated-school")
    >>> list(across_time(school, 3))
    ['day 1', 'day 2']
    """
    if k != ALL:
        components_of(hypergraph, k)  # a size that no window has is an error
    spans = windows if isinstance(windows, Mapping) else time_windows(hypergraph, windows)
    cases = ((name, hypergraph.slice(*span), k) for name, span in spans.items())
    return _in_columns(cases, progress, watch, settings)


def flows(columns: Mapping[str, Sequence[Result]], everyone: Iterable[str] = ()) -> pd.DataFrame:
    """Tabulate each person's community under each heading.

    Parameters
    ----------
    columns : mapping
        From `across_sizes` or `across_time`.
    everyone : iterable of str
        Ids to list first, even if they have no group.

    Returns
    -------
    pandas.DataFrame
        A row for each person: node, and under each heading "component-community", or "" if they have no group there.

    Examples
    --------
    >>> import hypermod
    >>> flows(across_sizes(hypermod.Hypergraph([(1, 2, 3), (3, 4)]))).values.tolist()
    [['3', '1-1', '1-1'], ['4', '1-1', ''], ['1', '', '1-1'], ['2', '', '1-1']]
    """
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
    """Run the result's method again at each γ, with the same weights. A fitted result's β and γ are not used.

    Parameters
    ----------
    result : Result
        From `detect`.
    resolutions : sequence of float
        By default, 15 from 0.25 to 64.
    executor : concurrent.futures.Executor, optional
        Runs the work, by default on all local cores. The numbers do not depend on it.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.
    watch : callable, optional
        Called with the answer so far, about once a second.

    Returns
    -------
    pandas.DataFrame
        A row for each γ: resolution, communities, q, and "ami COLUMN" for each label column.

    Raises
    ------
    InputError
        If a resolution is not above 0.

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> across_resolution(result, [0.1, 1])["communities"].tolist()
    [1, 3]
    """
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
    """Detect communities in every component of each case. A case is a heading, its data and its group size."""
    found: Columns = {}
    is_due = now_and_then()
    for heading, hypergraph, k in cases:
        if watch and len(found) > 1 and is_due():
            watch(dict(found))
        parts = components_of(hypergraph, k) if isinstance(k, str) or k in hypergraph.edge_counts else []
        found[heading] = list(for_each(parts, lambda part: detect(part, **settings, record=False, progress=progress)))
    return found


def time_windows(hypergraph: Hypergraph, count: int) -> Spans:
    """Cut the log into days, or into `count` equal windows. A window without a meeting is left out."""
    if hypergraph.times is None or not np.ptp(hypergraph.times):
        raise InputError(f"{hypergraph.about.title} has no times, so there is nothing to follow over time.")
    if not 0 <= count <= MOST_WINDOWS:
        raise InputError(f"There can be up to {MOST_WINDOWS} windows, not {count}.")
    clock = hypergraph.about.clock
    times = np.unique(hypergraph.times)
    window_of = clock.local(times) // DAY
    days = len(np.unique(window_of))
    by_day = not count and 1 < days <= MOST_WINDOWS
    if not by_day:
        count = count or (4 if days == 1 else MOST_WINDOWS)
        gaps = np.diff(times, prepend=times[0])
        awake = np.cumsum(np.where(gaps < max(NIGHT, 10 * float(np.median(gaps[1:]))), gaps, 0))
        window_of = np.minimum(awake / awake[-1] * count // 1, count - 1)
    starts = times[np.unique(window_of, return_index=True)[1]].tolist()
    names = [clock.day(start) if by_day else f"{clock.day(start)} {clock.hour(start)[:5]}" for start in starts]
    if len(set(names)) < len(names):
        names = [f"t = {start:.12g}" for start in starts]
    return dict(zip(names, zip(starts, [*starts[1:], float(times[-1]) + 1], strict=True), strict=True))
