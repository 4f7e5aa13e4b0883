"""The members of groups that may differ in size."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, overload

import numpy as np

from hypermod.support.arrays import Flags, Ints, offsets_of, run_starts


@dataclass(frozen=True, eq=False, repr=False)
class Edges:
    """Rows of node numbers that may differ in length. They can be counted, indexed and listed like a matrix's.

    Work on them is quickest when rows of one length lie together.
    """

    starts: Ints  # edge e has the nodes pins[starts[e]:starts[e + 1]]
    pins: Ints

    @classmethod
    def of(cls, edges: "Ints | Edges") -> "Edges":
        if isinstance(edges, Edges):
            return edges
        return cls(np.arange(len(edges) + 1) * edges.shape[1], edges.ravel())

    @classmethod
    def joined(cls, parts: Sequence["Ints | Edges"]) -> "Edges":
        ragged = [cls.of(part) for part in parts]
        sizes = np.concatenate([part.sizes for part in ragged])
        return cls(offsets_of(sizes), np.concatenate([part.pins for part in ragged]))

    @property
    def sizes(self) -> Ints:
        return self.starts[1:] - self.starts[:-1]

    def by_size(self) -> list[tuple[slice, Ints]]:
        """Return each run of edges of one size, as a slice of the rows and a matrix of their members."""
        return [
            (slice(first, end), self.pins[self.starts[first] : self.starts[end]].reshape(end - first, -1))
            for first, end in pairwise(self._runs)
        ]

    @cached_property
    def _runs(self) -> list[int]:
        return [*np.flatnonzero(run_starts(self.sizes)).tolist(), len(self)]

    def owners(self) -> Ints:
        """Return the edge that each pin belongs to."""
        return np.repeat(np.arange(len(self), dtype=np.int32), self.sizes)

    def firsts(self) -> Ints:
        """Return the first member of each edge."""
        return self.pins[self.starts[:-1]]

    def containing(self, node: int) -> Ints:
        """Return the edges that hold a node."""
        return np.searchsorted(self.starts, np.flatnonzero(self.pins == node), side="right") - 1

    def mapped(self, places: Ints) -> "Edges":
        """Return the rows with each node i replaced by `places[i]`."""
        return Edges(self.starts, places[self.pins])

    def tolist(self) -> list[list[int]]:
        return [row for _, matrix in self.by_size() for row in matrix.tolist()]

    def tobytes(self) -> bytes:
        return self.starts.tobytes() + self.pins.tobytes()

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __iter__(self) -> Iterator[Ints]:
        return (row for _, matrix in self.by_size() for row in matrix)

    @overload
    def __getitem__(self, rows: int | np.integer[Any]) -> Ints: ...
    @overload
    def __getitem__(self, rows: slice | Ints | Flags) -> "Edges": ...
    def __getitem__(self, rows: int | np.integer[Any] | slice | Ints | Flags) -> "Ints | Edges":
        first = self.starts[:-1][rows]
        end = self.starts[1:][rows]
        if np.ndim(first) == 0:
            return self.pins[first:end]
        starts = offsets_of(end - first)
        return Edges(starts, self.pins[np.repeat(first - starts[:-1], end - first) + np.arange(starts[-1])])

    def __repr__(self) -> str:
        return f"<Edges: {len(self)} rows>"


def with_pins(edges: Ints | Edges, pins: Ints) -> Any:
    """Return rows of the same lengths with these members. A matrix stays a matrix."""
    return Edges(edges.starts, pins) if isinstance(edges, Edges) else pins.reshape(edges.shape)


def mapped(edges: Ints | Edges, places: Ints) -> Any:
    """Return the rows with each node i replaced by `places[i]`. A matrix stays a matrix."""
    return edges.mapped(places) if isinstance(edges, Edges) else places[edges]


def in_order(edges: Ints | Edges) -> tuple[Any, Ints]:
    """Sort each row, and then the rows by size and by members. Return them, with the old index of each."""
    by_size = np.argsort(Edges.of(edges).sizes, kind="stable")
    grouped = edges[by_size]
    pins = []
    order = []
    for rows, matrix in Edges.of(grouped).by_size():
        members = np.sort(matrix, axis=1)
        within = np.lexsort(members.T[::-1])
        pins.append(members[within].ravel())
        order.append(by_size[rows][within])
    return with_pins(grouped, np.concatenate(pins).astype(np.int32)), np.concatenate(order)
