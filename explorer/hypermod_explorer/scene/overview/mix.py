"""Describes the labels of a set of people: the slices of its ring and bar, and the words beside them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypedDict

import numpy as np
from scipy.sparse import coo_array

from hypermod.support.arrays import Ints
from hypermod.support.text import counted, listed, natural_key
from hypermod_explorer.scene.names import made_of

_LEAST_SLICE = 0.004  # share of the people; smaller labels share the last slice
_LEAST_NAMED = 0.1  # share of the people that a label needs to be named
_MOST_NAMED = 4
_MOST_LETTERS = 64  # in all the named labels together
LONGEST_MAKE_UP = 40  # letters
MOSTLY = 2 / 3


class Mix(TypedDict):
    slices: list[tuple[int, int]]  # a label's number and its people, most first
    named: list[str]  # the first slices, as far as they are large enough to be listed with their share
    briefs: list[str]  # texts for the circle, which shows the first that fits
    words: str  # a description, used if no slice is named


class LabelColumn(NamedTuple):
    name: str
    values: Sequence[str]
    of: Ints  # each person's place in `values`

    def called(self, label: int) -> str:
        """Return a label's text. A number gets its column's name in front, or it would be read as a count."""
        value = self.values[label]
        return f"{self.name} {value}" if value.isdigit() else value


def mixes_of(column: LabelColumn, set_of: Ints, count: int) -> list[Mix]:
    """Return the mix of labels in each of `count` sets, given the set that each person is in."""
    people = np.ones(len(set_of), dtype=np.int64)
    table = coo_array((people, (set_of, column.of)), shape=(count, len(column.values))).tocsr()
    totals = dict(zip(column.values, np.bincount(column.of, minlength=len(column.values)).tolist(), strict=True))
    rows = (slice(*table.indptr[row : row + 2]) for row in range(count))
    return [_mix(column, table.indices[row], table.data[row], totals) for row in rows]


def _mix(column: LabelColumn, labels: Ints, counts: Ints, totals: Mapping[str, int]) -> Mix:
    values = column.values
    size = counts.sum()
    order = np.argsort(-counts, kind="stable")
    order = order[counts[order] >= _LEAST_SLICE * size]
    slices = list(zip(labels[order].tolist(), counts[order].tolist(), strict=True))
    by_label = {values[label]: count for label, count in zip(labels.tolist(), counts.tolist(), strict=True)}
    name = made_of(by_label, totals, column.name)
    largest = counts.max() / size

    is_mainly_here = (2 * counts > np.array([totals[value] for value in by_label])) & (counts > 1)
    share = counts[is_mainly_here].sum() / size
    if not name and share >= MOSTLY and largest < 1 / _MOST_NAMED:
        names = sorted((values[label] for label in labels[is_mainly_here].tolist()), key=natural_key)
        brief = counted(len(names), "label" if column.name == "label" else f"{column.name} label")
        words = f"{share:.0%} from {brief}, such as {listed(names[:3])}"
        return Mix(slices=slices, named=[], briefs=[brief], words=words)
    if largest < _LEAST_NAMED:
        words = f"{len(labels):,} labels, none above {np.ceil(100 * largest):.0f}%"
        return Mix(slices=slices, named=[], briefs=["mixed"], words=words)
    common = [column.called(label) for label, count in slices[:_MOST_NAMED] if count >= _LEAST_NAMED * size]
    named = max(int(np.searchsorted(np.cumsum(list(map(len, common))), _MOST_LETTERS)), 1)
    briefs = [f"{largest:.0%} {common[0]}"]
    if name and len(name) <= LONGEST_MAKE_UP:
        briefs.insert(0, name)
    return Mix(slices=slices, named=common[:named], briefs=briefs, words="")
