"""A set of people by their labels: the slices of its ring and bar, and the words beside them."""

from collections.abc import Sequence
from typing import NamedTuple, TypedDict

import numpy as np
from scipy.sparse import coo_array

from hypermod._internal.arrays import Ints
from hypermod._internal.text import listed
from hypermod_explorer.scene.names import made_of

_LEAST_SLICE = 0.004  # of the people; smaller labels share the last slice
_LEAST_NAMED = 0.1
_MOST_NAMED = 4
MOSTLY = 2 / 3


class Mix(TypedDict):
    slices: list[tuple[int, int]]  # a label's number and its people, most first
    named: int  # how many of the first slices are large enough to be named with their share
    brief: str  # for the mark
    words: str  # where no slice is named


class LabelColumn(NamedTuple):
    values: Sequence[str]
    of: Ints  # each person's place in `values`


def mixes_of(column: LabelColumn, set_of: Ints, count: int) -> list[Mix]:
    """For each of `count` sets, from each person's set."""
    people = np.ones(len(set_of), dtype=np.int64)
    table = coo_array((people, (set_of, column.of)), shape=(count, len(column.values))).tocsr()
    totals = np.bincount(column.of, minlength=len(column.values))
    rows = (slice(*table.indptr[row : row + 2]) for row in range(count))
    return [_mix(column.values, table.indices[row], table.data[row], totals) for row in rows]


def _mix(values: Sequence[str], labels: Ints, counts: Ints, totals: Ints) -> Mix:
    size = counts.sum()
    order = np.argsort(-counts, kind="stable")
    order = order[counts[order] >= _LEAST_SLICE * size]
    slices = list(zip(labels[order].tolist(), counts[order].tolist(), strict=True))
    named = min(int(np.count_nonzero(counts >= _LEAST_NAMED * size)), _MOST_NAMED)
    brief = made_of({values[label]: count for label, count in zip(labels.tolist(), counts.tolist(), strict=True)})
    if brief:
        return Mix(slices=slices, named=named, brief=brief, words="")

    is_mainly_here = (2 * counts > totals[labels]) & (counts > 1)
    share = counts[is_mainly_here].sum() / size
    if share >= MOSTLY and np.count_nonzero(is_mainly_here) > _MOST_NAMED:
        names = [values[label] for label in labels[is_mainly_here].tolist()]
        brief = f"{len(names):,} labels"
        return Mix(slices=slices, named=0, brief=brief, words=f"{share:.0%} from {brief}: {listed(names, 5)}")
    if named:
        return Mix(slices=slices, named=named, brief=f"{counts.max() / size:.0%} {values[slices[0][0]]}", words="")
    words = f"{len(labels):,} labels, none above {np.ceil(100 * counts.max() / size):.0f}%"
    return Mix(slices=slices, named=0, brief="mixed", words=words)
