"""Who meets whom: contact between labels or communities, and how often a group is all of one."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hypermod.analysis.contacts import Amounts, PairTotals, pair_totals, summed
from hypermod.analysis.labels import label_values
from hypermod.data import limits
from hypermod.hypergraph import UNKNOWN, Hypergraph, all_groups, labels_as_text
from hypermod.result import Result
from hypermod.support.arrays import Floats, Ints
from hypermod.support.text import natural_key

MOST_LABELS = 2_000  # the matrix has a row for every pair of them
_WITH_CHANCE = ("seconds", "contacts", "pairs")
By = str | Result | Mapping[Any, Any] | None


class Labelling(NamedTuple):
    names: list[str]
    codes: Ints  # for each node, the place of its name

    @classmethod
    def of(cls, values: list[str]) -> "Labelling":
        """Number the labels in natural order. People without one come last, with those labelled "Unknown"."""
        values = [UNKNOWN if value.lower() == UNKNOWN else value for value in values]
        names = sorted(set(values), key=lambda name: (name == UNKNOWN, natural_key(name)))
        places = {name: place for place, name in enumerate(names)}
        return cls(names, np.array([places[value] for value in values], dtype=np.int64))

    @property
    def sizes(self) -> Ints:
        return np.bincount(self.codes, minlength=len(self.names))


def labelling_of(hypergraph: Hypergraph, by: By) -> Labelling:
    if by is None or isinstance(by, str):
        return Labelling.of(label_values(hypergraph, by))
    if isinstance(by, Result):
        by = dict(zip(by.component.nodes, (by.membership + 1).tolist(), strict=True))
    values = labels_as_text({"by": by})["by"]
    return Labelling.of([values.get(node, UNKNOWN) for node in hypergraph.nodes])


def mixing_matrix(hypergraph: Hypergraph, by: By = None, *, tick: float | None = None) -> pd.DataFrame:
    """Return a table of the contact between every two labels, and within each.

    Parameters
    ----------
    hypergraph : Hypergraph
        The data, or a slice of it.
    by : str, Result or mapping, optional
        A label column, a result's communities, or {person: value}. By default, the first label column.
        People without a value are "unknown".
    tick : float, optional
        The seconds that a row stands for. By default, `tick_length`.

    Returns
    -------
    pandas.DataFrame
        Each unordered pair of labels `a` and `b` once, with `seconds` in contact, `contacts` (unbroken runs of ticks),
        distinct `pairs` of people, `pair_days` (pairs counted anew each day), `people_a`, `people_b` and `days`.
        Without times it has `pairs`, and the distinct `groups` that hold such a pair. The columns `expected_…` give
        what chance would, if each label kept its total.

    Raises
    ------
    InputError
        If there is no such label, it has more than 2,000 values, or the tick is not above 0.

    Examples
    --------
    >>> log = Hypergraph([(1, 2), (1, 2, 3), (1, 3)], times=[0, 20, 80])
    >>> mixing_matrix(log, {1: "red", 2: "red", 3: "blue"})[["a", "b", "seconds", "contacts"]].values.tolist()
    [['blue', 'blue', 0, 0], ['blue', 'red', 60, 3], ['red', 'red', 40, 1]]
    """
    return matrix_of(hypergraph, labelling_of(hypergraph, by), pair_totals(hypergraph, tick))


def matrix_of(hypergraph: Hypergraph, labelling: Labelling, totals: PairTotals) -> pd.DataFrame:
    count = len(labelling.names)
    limits.check(count, MOST_LABELS, "values", "This label")
    a, b = np.triu_indices(count)
    ends = labelling.codes[totals.pairs]
    cells = np.minimum(ends[:, 0], ends[:, 1]) * count + np.maximum(ends[:, 0], ends[:, 1])
    observed = {name: summed(cells, amounts, count**2)[a * count + b] for name, amounts in totals.amounts.items()}
    expected = {name: _expected(observed[name], a, b) for name in _WITH_CHANCE if name in observed}
    if totals.days is None:
        groups, by_chance = _groups_between(hypergraph, labelling)
        observed = {"groups": groups[a, b]} | observed
        expected = {"groups": by_chance[a, b]} | expected
    names = np.array(labelling.names, dtype=object)
    columns: dict[str, Any] = {"a": names[a], "b": names[b], **observed}
    columns |= {f"expected_{name}": amounts for name, amounts in expected.items()}
    columns |= {"people_a": labelling.sizes[a], "people_b": labelling.sizes[b]}
    return pd.DataFrame(columns if totals.days is None else columns | {"days": totals.days})


def _expected(amounts: Amounts, a: Ints, b: Ints) -> Floats:
    """Return the contact expected if both ends of every contact were drawn in proportion to the labels' totals."""
    total = amounts.sum()
    shares = (np.bincount(a, amounts) + np.bincount(b, amounts)) / (2 * total)
    expected: Floats = total * shares[a] * shares[b] * np.where(a == b, 1, 2)
    return expected


def _groups_between(hypergraph: Hypergraph, labelling: Labelling) -> tuple[Ints, Floats]:
    """Count the groups that join each two labels, and return that with the count that chance would give."""
    count = len(labelling.names)
    observed = np.zeros((count, count), dtype=np.int64)
    expected = np.zeros((count, count))
    for members in _labelled_groups(hypergraph, labelling):
        groups, k = members.shape
        places = (np.repeat(np.arange(groups), k), members.ravel())
        held = sparse.csr_array((np.ones(members.size, dtype=np.int64), places), shape=(groups, count))
        present = held.sign()
        both = (present.T @ present).toarray()
        np.fill_diagonal(both, (held > 1).sum(axis=0))
        observed += both

        shares = held.sum(axis=0) / members.size
        none = (1 - shares) ** k
        neither = np.maximum(1 - shares[:, None] - shares, 0) ** k
        chance = 1 - none[:, None] - none + neither
        np.fill_diagonal(chance, 1 - none - k * shares * (1 - shares) ** (k - 1))
        expected += groups * np.maximum(chance, 0)
    return observed, expected


def alike_by_size(hypergraph: Hypergraph, by: By = None) -> pd.DataFrame:
    """Return the share of each size's groups that are all of one label, beside the share that chance would give.

    It counts distinct groups in which everyone's label is known. Chance is the sum, over labels, of a label's share
    of the places in those groups to the power k.

    Parameters
    ----------
    hypergraph : Hypergraph
        The data, or a slice of it.
    by : str, Result or mapping, optional
        As for `mixing_matrix`.

    Returns
    -------
    pandas.DataFrame
        For each size `k` that has such groups: how many `groups`, the share that is `alike`, and the `expected` share.

    Raises
    ------
    InputError
        If there is no such label.

    Examples
    --------
    >>> pairs = Hypergraph([(1, 2), (3, 4)], labels={"team": {1: "red", 2: "red", 3: "blue", 4: "blue"}})
    >>> alike_by_size(pairs).to_dict("records")
    [{'k': 2, 'groups': 2, 'alike': 1.0, 'expected': 0.5}]
    """
    return alike_of(hypergraph, labelling_of(hypergraph, by))


def alike_of(hypergraph: Hypergraph, labelling: Labelling) -> pd.DataFrame:
    is_known = np.array([name != UNKNOWN for name in labelling.names])
    rows = []
    for members in _labelled_groups(hypergraph, labelling):
        known = members[is_known[members].all(axis=1)]
        groups, k = known.shape
        if groups:
            shares = np.bincount(known.ravel()) / known.size
            rows.append((k, groups, (known == known[:, :1]).all(axis=1).mean(), (shares**k).sum()))
    return pd.DataFrame(rows, columns=["k", "groups", "alike", "expected"])


def _labelled_groups(hypergraph: Hypergraph, labelling: Labelling) -> list[Ints]:
    """Return the distinct groups of each size, with their members' labels in place of the members."""
    if not hypergraph.nodes:
        return []
    return [labelling.codes[members] for _, members in all_groups(hypergraph)[0].by_size()]
