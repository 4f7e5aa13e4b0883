"""The method on simulated hypergraphs: with no structure at all, and with planted groups under noise."""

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

SIZES, PEOPLE = (3, 4), (10, 20, 50, 100)
_MEAN_DEGREES = (0.4, 0.8, 1.6, 3, 6, 12, 25, 50, 100)
_POINTS = [
    (k, people, float(f"{p:.2g}"))
    for k, people, degree in product(SIZES, PEOPLE, _MEAN_DEGREES)
    if (p := degree / math.comb(people - 1, k - 1)) < 0.9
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
    """The paper's first figure: Q of random hypergraphs, in which each group of k among N people has probability p.

    As in the paper, a sample is scored in one piece.

    Parameters
    ----------
    samples : int
        How many at each k, N and p.
    seed : int
        Of the random samples, from 0 up.
    executor : concurrent.futures.Executor, optional
        Where the runs take place, which changes no number. By default, on all local cores.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.
    watch : callable, optional
        Given the answer so far, about once a second.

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
    k, people, p = _POINTS[number % len(_POINTS)]
    return random_groups(people, k, p, (seed, number))


def _random_row(seed: int, number: int) -> dict[str, Any]:
    (k, people, p), sample = _POINTS[number % len(_POINTS)], random_sample(seed, number)
    q, pieces = math.nan, people - len(sample.nodes)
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
    """Both methods' AMI with planted groups, as the share of triples drawn from everybody grows from 0 to 1.

    Parameters
    ----------
    samples : int
        How many at each level of noise.
    seed : int
        Of the random samples, from 0 up.
    executor : concurrent.futures.Executor, optional
        Where the runs take place, which changes no number. By default, on all local cores.
    progress : callable, optional
        Called often with a text and the share done, or None. Raising from it stops the work.
    watch : callable, optional
        Given the answer so far, about once a second.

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
    count, task = samples * len(NOISES) * len(METHODS), partial(_planted_row, seed)
    return Ensemble("Planted samples", executor, progress, watch).run(task, count, PLANTED[2], pd.DataFrame)


def planted_sample(noise: float, seed: int = 0) -> Hypergraph:
    return amended(planted(*PLANTED, inside=1 - noise, seed=seed), title=f"Simulated planted groups, {noise:.0%} noise")


def planted_detection(sample: Hypergraph, method: str) -> tuple[float, float, Ints]:
    """Q, AMI and the communities. It is scored in one piece, since without noise the groups are not linked."""
    groups = sample.uniform(3)
    result = detect(in_one_piece(groups.edges, groups.weights), method, record=False)
    truth = np.array([int(sample.labels["planted"][node]) for node in groups.nodes])
    return result.q, adjusted_mutual_information(result.membership, truth), result.membership


def _planted_row(seed: int, number: int) -> dict[str, Any]:
    rest, method = divmod(number, len(METHODS))
    repeat, noise = seed * 1_000_000 + rest // len(NOISES), NOISES[rest % len(NOISES)]
    q, ami, _ = planted_detection(planted_sample(noise, repeat), METHODS[method])
    return {"noise": noise, "seed": repeat, "method": METHODS[method], "q": q, "ami": ami}
