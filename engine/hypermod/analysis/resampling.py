"""Measures who stays with their community when some groups are left out and the method runs again."""

from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from hypermod.analysis.ensemble import Ensemble, Watch, check_samples, in_one_piece
from hypermod.data.edges import Edges, mapped
from hypermod.detection import detect
from hypermod.errors import InputError
from hypermod.fit.block_model import MOST_KEPT
from hypermod.partitions.agreement import adjusted_mutual_information
from hypermod.result import Result
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress, silent

KEPT = 0.8  # of the groups, in each sample
ABSENT = -1


def stability(
    result: Result,
    samples: int = 100,
    *,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress = silent,
    watch: Watch | None = None,
) -> pd.DataFrame:
    """Return, for each person, the share of runs in which they stay with their community.

    Each run keeps a random 80% of the groups, renumbers the people, and has a seed of its own. A person stays if no
    community of that run holds more of their old companions than theirs does. Runs in which they have no group left,
    or none of their companions has, do not count. A fitted result is fitted again in each run, and where no scale
    then stands out, nobody stays. A level other than the main one is compared with the run's most similar level, and
    nobody stays if that has under two thirds as many communities.

    Parameters
    ----------
    result : Result
        A result of `detect`.
    samples : int
        The number of runs.
    seed : int
        The random seed for the samples, from 0 up.
    executor : concurrent.futures.Executor, optional
        Where the runs take place, which changes no number. By default, on all local cores.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.
    watch : callable, optional
        It is called with the answer so far, about once a second.

    Returns
    -------
    pandas.DataFrame
        A row for each person, least certain first: node, community, stability (NaN if no run counts) and runs.

    Raises
    ------
    InputError
        If `samples` is not from 1 to 100,000, the seed is below 0, or there are fewer than 3 groups.

    Examples
    --------
    >>> import hypermod
    >>> result = hypermod.detect(hypermod.read("example").uniform(3).components()[0])
    >>> list(stability(result, samples=5).columns)
    ['node', 'community', 'stability', 'runs']
    """
    check_samples(samples, seed)
    part = result.component
    if len(part.edges) < 3:
        raise InputError("With fewer than 3 groups, there are too few to leave some out.")

    def table(found: list[Ints]) -> pd.DataFrame:
        runs, stayed = (np.array(found) >= 0).sum(axis=0), (np.array(found) > 0).sum(axis=0)
        shares = np.where(runs > 0, stayed / np.maximum(runs, 1), np.nan)
        frame = pd.DataFrame(
            {"node": part.nodes, "community": result.membership + 1, "stability": shares, "runs": runs}
        )
        return frame.sort_values("stability", kind="stable", ignore_index=True)

    # Workers are sent no ids, labels or traces.
    bare = replace(result, component=replace(part, nodes=(), labels={}), trace=None, scales=())
    task = partial(_sample, bare, seed)
    return Ensemble("Resampling", executor, progress, watch).run(task, samples, len(part.edges), table)


def _sample(result: Result, seed: int, number: int) -> Ints:
    whole = result.component
    old = result.membership
    random = np.random.default_rng((seed, number))
    kept = random.permutation(len(whole.edges))[: round(KEPT * len(whole.edges))]
    edges = whole.edges[kept]
    present = random.permutation(np.unique(Edges.of(edges).pins))
    places = np.zeros(len(old), dtype=np.int32)
    places[present] = np.arange(len(present))
    part = in_one_piece(mapped(edges, places), whole.weights[kept])

    settings: dict[str, Any] = result.settings | {"seed": int(random.integers(2**31))}
    if result.start is not None:
        start = result.start[present]
        settings["start"] = [np.flatnonzero(start == community).tolist() for community in np.unique(start)]
    found = detect(part, **settings, record=False)
    is_lost = bool(result.levels) and not found.levels
    if result.rank and found.levels:  # the run's main level is not the one that should resemble it
        found = max(found.levels, key=lambda level: adjusted_mutual_information(old[present], level.membership))
        is_lost = len(found.communities) < MOST_KEPT * len(np.unique(old[present]))

    new = np.full(len(old), ABSENT, dtype=np.int32)
    new[present] = found.membership
    verdicts = stays(old, new)
    if is_lost:  # in one community, or in a coarser level, everyone would seem to stay
        verdicts[verdicts != ABSENT] = 0
    return verdicts


def stays(old: Ints, new: Ints) -> Ints:
    """Return 1 for each person who stays, 0 for one who does not, and ABSENT if they or all their companions are.

    A person stays if no new community holds more of their old companions than theirs. One who was alone must still be.
    """
    present = new != ABSENT
    was_alone = (np.bincount(old)[old] == 1)[present]
    before = old[present]
    after = new[present]
    cells, cell_of, sizes = np.unique(before.astype(np.int64) << 32 | after, return_inverse=True, return_counts=True)

    # Nobody is their own companion, so their cell must be larger than every other of their old community.
    largest = np.zeros(int(old.max()) + 1, dtype=np.int64)
    np.maximum.at(largest, cells >> 32, sizes)
    is_largest = sizes == largest[cells >> 32]
    is_only = np.bincount(cells >> 32, is_largest)[before] == 1
    with_most = is_largest[cell_of] & is_only

    has_companions = np.bincount(before)[before] > 1
    is_alone = np.bincount(after)[after] == 1
    verdicts = np.full(len(old), ABSENT, dtype=np.int8)
    verdicts[present] = np.select([was_alone, has_companions], [is_alone, with_most], ABSENT)
    return verdicts
