"""Array types, and the ragged array that holds groups of any size."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.signedinteger[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]


def offsets_of(sizes: ArrayLike) -> Ints:
    """Return where each row starts, and where the last one ends, when rows of these sizes lie end to end."""
    return np.concatenate(([0], np.cumsum(sizes, dtype=np.int64)))


def run_starts(*columns: NDArray[Any]) -> Flags:
    """Return whether each row of some sorted columns differs from the row before."""
    starts = np.zeros(len(columns[0]), dtype=bool)
    starts[:1] = True
    for column in columns:
        differs = column[1:] != column[:-1]
        starts[1:] |= differs.any(axis=1) if differs.ndim > 1 else differs
    return starts


class Ragged(NamedTuple):
    """Rows of different lengths: row i is `values[offsets[i]:offsets[i + 1]]`."""

    offsets: Ints
    values: Ints

    @classmethod
    def from_matrix(cls, matrix: Ints) -> "Ragged":
        return cls(np.arange(len(matrix) + 1) * matrix.shape[1], matrix.ravel())

    @classmethod
    def from_pairs(cls, rows: Ints, values: Ints, count: int) -> "Ragged":
        """Gather values by their row numbers, keeping their order within a row."""
        return cls(offsets_of(np.bincount(rows, minlength=count)), values[np.argsort(rows, kind="stable")])

    @property
    def sizes(self) -> Ints:
        return np.diff(self.offsets)

    @property
    def height(self) -> int:
        return len(self.offsets) - 1

    def row(self, index: int) -> Ints:
        return self.values[self.offsets[index] : self.offsets[index + 1]]

    def owners(self) -> Ints:
        """Return the row that each value belongs to."""
        return np.repeat(np.arange(self.height, dtype=np.int32), self.sizes)

    def keep_rows(self, keep: Flags) -> "Ragged":
        return Ragged(offsets_of(self.sizes[keep]), self.values[np.repeat(keep, self.sizes)])

    def keep_values(self, keep: Flags) -> "Ragged":
        return Ragged(offsets_of(keep)[self.offsets], self.values[keep])

    def by_size(self) -> Iterator[tuple[Ints, Ints]]:
        """Yield, for each row length, the numbers of the rows that have it and those rows as a matrix."""
        sizes = self.sizes
        order = np.argsort(sizes, kind="stable")
        for rows in np.split(order, np.flatnonzero(run_starts(sizes[order])))[1:]:
            yield rows, self.values[self.offsets[rows, None] + np.arange(sizes[rows[0]])]
