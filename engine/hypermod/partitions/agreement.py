"""Measures how well two partitions agree, such as communities and labels."""

import numpy as np
from scipy.special import gammaln

from hypermod.component import Component
from hypermod.support.arrays import Ints


def agreement(part: Component, membership: Ints) -> dict[str, dict[str, float]]:
    """Return the AMI and the ARI with each label column that anyone here has, over the people who have it."""
    found = {}
    for column, values in part.labels.items():
        numbers: dict[str, int] = {}
        labels = np.array([numbers.setdefault(values[n], len(numbers)) if n in values else -1 for n in part.nodes])
        if numbers:
            pair = membership[labels >= 0], labels[labels >= 0]
            found[column] = {"ami": adjusted_mutual_information(*pair), "ari": adjusted_rand_index(*pair)}
    return found


def adjusted_rand_index(first: Ints, second: Ints) -> float:
    """Return how far two partitions put the same pairs together: 1 if they are equal, and near 0 by chance."""
    rows, columns, cells = (float((sizes * (sizes - 1.0)).sum()) for sizes in _sizes(first, second))
    if rows == columns == cells:
        return 1.0
    expected = rows * columns / (len(first) * (len(first) - 1))
    return (cells - expected) / ((rows + columns) / 2 - expected)


def _sizes(first: Ints, second: Ints) -> list[Ints]:
    """Return the cluster sizes of the first partition, of the second, and of their overlaps."""
    return [np.unique(keys, return_counts=True)[1] for keys in (first, second, first.astype(np.int64) << 32 | second)]


def adjusted_mutual_information(first: Ints, second: Ints) -> float:
    """Return (MI − E[MI]) / (mean entropy − E[MI]): 1 for equal partitions, and near 0 for unrelated ones."""
    count = len(first)
    rows, columns, cells = _sizes(first, second)
    if len(cells) == len(rows) == len(columns):
        return 1.0
    if 1 in (len(rows), len(columns)) or count in (len(rows), len(columns)):
        return 0.0
    entropies = _entropy(rows) + _entropy(columns)
    expected = _expected_information(rows, columns, count)
    return (entropies - _entropy(cells) - expected) / (entropies / 2 - expected)


def _entropy(sizes: Ints) -> float:
    shares = sizes / sizes.sum()
    return float(-(shares * np.log(shares)).sum())


def _expected_information(rows: Ints, columns: Ints, count: int) -> float:
    """Return the mean mutual information over all shuffles. Each distinct pair of cluster sizes is computed once."""
    log_factorial = gammaln(np.arange(count + 1) + 1)
    total = 0.0
    for a, a_times in zip(*np.unique(rows, return_counts=True), strict=True):
        for b, b_times in zip(*np.unique(columns, return_counts=True), strict=True):
            shared = np.arange(max(1, a + b - count), min(a, b) + 1)
            ways = log_factorial[[a, b, count - a, count - b]].sum() - log_factorial[count]
            cells = log_factorial[[shared, a - shared, b - shared, count - a - b + shared]].sum(axis=0)
            terms = np.exp(ways - cells) * shared / count * np.log(count * shared / (a * b))
            total += a_times * b_times * terms.sum()
    return float(total)
