"""Runs the method on simulated hypergraphs: purely random ones, and planted groups under noise."""

import math
from concurrent.futures import Executor
from functools import partial
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from hypermod.analysis.ensemble import Ensemble, Watch, check_samples, in_one_piece
from hypermod.component import connected_parts
from hypermod.datasets.generators import planted, random_groups
from hypermod.detection import METHODS, detect
from hypermod.hypergraph import Hypergraph, amended
from hypermod.partitions.agreement import adjusted_mutual_information
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress, silent

SIZES = (3, 4)
PEOPLE = (10, 20, 50, 100)
_HIGHEST_P = 0.9  # above it nearly every group exists, so samples hardly differ
_MEAN_DEGREES = (0.4, 0.8, 1.6, 3, 6, 12, 25, 50, 100)
_POINTS = [
    (k, people, float(f"{p:.2g}"))
    for k, people, degree in product(SIZES, PEOPLE, _MEAN_DEGREES)
    if (p := degree / math.comb(people - 1, k - 1)) < _HIGHEST_P
]
NOISES = tuple(round(0.1 * tenth, 1) for tenth in range(11))
PLANTED = (120, 4, 480)  # people, groups and triples


def random_lab(
    samples: int = 8,
    *,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress = silent,
    watch: Watch | None = None,
) -> pd.DataFrame:
    """Reproduce the paper's first figure: Q when each group of k among N people exists with probability p.

    As in the paper, a sample is scored as a whole, even if it is not connected.

    Parameters
    ----------
    samples : int
        The number of samples at each k, N and p.
    seed : int
        Random seed for the samples, 0 or more.
    executor : concurrent.futures.Executor, optional
        Runs the work, by default on all local cores. The numbers do not depend on it.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.
    watch : callable, optional
        Called with the answer so far, about once a second.

    Returns
    -------
    pandas.DataFrame
        A row for each sample: sample, k, people, p, groups, q (NaN without any group), fragmented, and
        component_share, the mean share of the people in one component. A person without a group is a component.

    Raises
    ------
    InputError
        If `samples` is not from 1 to 100,000, or the seed is below 0.

    Examples
    --------
    >>> from concurrent.futures import ThreadPoolExecutor
    >>> with ThreadPoolExecutor(1) as executor:
    ...     table = random_lab(1, executor=executor)
    >>> sorted(set(table["people"]))
    [10, 20, 50, 100]
    """
    check_samples(samples, seed)
    task = partial(_random_row, seed)
    return Ensemble("Random samples", executor, progress, watch).run(task, samples * len(_POINTS), 300, pd.DataFrame)


def random_sample(seed: int, number: int) -> Hypergraph:
    """Return the hypergraph behind one row of `random_lab`."""
    k, people, p = _POINTS[number % len(_POINTS)]
    return random_groups(people, k, p, (seed, number))


def _random_row(seed: int, number: int) -> dict[str, Any]:
    k, people, p = _POINTS[number % len(_POINTS)]
    sample = random_sample(seed, number)
    q = math.nan
    pieces = people - len(sample.nodes)  # each person without a group is a component
    if sample.nodes:
        groups = sample.uniform(k)
        q = detect(in_one_piece(groups.edges, groups.weights), record=False).q
        pieces += connected_parts(groups.edges, len(groups.nodes))[0]
    facts = {"groups": sample.edge_counts.get(k, 0), "q": q, "component_share": 1 / pieces, "fragmented": pieces > 1}
    return {"sample": number, "k": k, "people": people, "p": p} | facts


def planted_lab(
    samples: int = 3,
    *,
    seed: int = 0,
    executor: Executor | None = None,
    progress: Progress = silent,
    watch: Watch | None = None,
) -> pd.DataFrame:
    """Measure how well both methods recover planted groups, as the share of random triples grows from 0 to 1.

    Parameters
    ----------
    samples : int
        The number of samples at each level of noise.
    seed : int
        Random seed for the samples, 0 or more.
    executor : concurrent.futures.Executor, optional
        Runs the work, by default on all local cores. The numbers do not depend on it.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.
    watch : callable, optional
        Called with the answer so far, about once a second.

    Returns
    -------
    pandas.DataFrame
        A row for each sample and method: noise, seed, method, q and ami.

    Raises
    ------
    InputError
        If `samples` is not from 1 to 100,000, or the seed is below 0.

    Examples
    --------
    >>> from concurrent.futures import ThreadPoolExecutor
    >>> with ThreadPoolExecutor(1) as executor:
    ...     table = planted_lab(1, executor=executor)
    >>> table[table["noise"] == 0]["ami"].tolist()
    [1.0, 1.0]
    """
    check_samples(samples, seed)
    count = samples * len(NOISES) * len(METHODS)
    task = partial(_planted_row, seed)
    return Ensemble("Planted samples", executor, progress, watch).run(task, count, PLANTED[2], pd.DataFrame)


def planted_sample(noise: float, seed: int = 0) -> Hypergraph:
    return amended(planted(*PLANTED, inside=1 - noise, seed=seed), title=f"Simulated planted groups, {noise:.0%} noise")


def planted_detection(sample: Hypergraph, method: str) -> tuple[float, float, Ints]:
    """Return Q, the AMI with the planted groups, and the membership.

    The sample is scored as a whole, since without noise the planted groups are not connected to each other.
    """
    groups = sample.uniform(3)
    result = detect(in_one_piece(groups.edges, groups.weights), method, record=False)
    truth = np.array([int(sample.labels["planted"][node]) for node in groups.nodes])
    return result.q, adjusted_mutual_information(result.membership, truth), result.membership


def _planted_row(seed: int, number: int) -> dict[str, Any]:
    rest, method = divmod(number, len(METHODS))
    repeat, level = divmod(rest, len(NOISES))
    sample_seed = seed * 1_000_000 + repeat
    noise = NOISES[level]
    q, ami, _ = planted_detection(planted_sample(noise, sample_seed), METHODS[method])
    return {"noise": noise, "seed": sample_seed, "method": METHODS[method], "q": q, "ami": ami}
