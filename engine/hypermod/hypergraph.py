"""The hypergraph: people, the groups that they met in, and their labels."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from hypermod.component import ALL, Component, Labels, Uniform, split_into_components
from hypermod.data.about import About
from hypermod.data.edges import Edges
from hypermod.data.meetings import Meetings
from hypermod.data.slicing import in_intervals, in_window, without_people
from hypermod.errors import InputError
from hypermod.support.arrays import Floats, Ints, run_starts
from hypermod.support.text import as_text, counted, is_missing, listed, natural_key

UNKNOWN = "unknown"  # stands for a missing label


class Hypergraph:
    """Groups of two or more people. Ids and labels are text; a group given twice has met twice.

    Parameters
    ----------
    groups : iterable of iterables
        The members of each meeting. One of fewer than two distinct people is left out.
    labels : mapping, optional
        The people's labels, as ``{column: {person: value}}``.
    times : iterable of float, optional
        When each meeting took place, in seconds.
    weights : iterable of float, optional
        How many meetings each group stands for. Every weight must be above 0.

    Attributes
    ----------
    nodes : tuple of str
        The ids, in natural order: 2 before 10.
    about : About
        The `title` and `credit`, how the files were read (`reading`), what was `set_aside`, and any `warnings`.

    Raises
    ------
    InputError
        If a group is not a list of ids, or the labels, times or weights do not fit the groups.

    Examples
    --------
    >>> club = Hypergraph([(1, 2, 10), (2, 10, 1), (1, 3)], labels={"team": {1: "red", 2: "red"}})
    >>> club.nodes, club.edge_counts
    (('1', '2', '3', '10'), {2: 1, 3: 1})
    >>> club.uniform(3).weights.tolist()
    [2.0]
    """

    def __init__(
        self,
        groups: Iterable[Iterable[object]],
        *,
        labels: Mapping[str, Mapping[Any, Any]] | None = None,
        times: Iterable[float] | None = None,
        weights: Iterable[float] | None = None,
    ) -> None:
        self._fill(Meetings.from_groups(groups, times, weights), labels_as_text(labels or {}), About())

    def _fill(self, meetings: Meetings, labels: Labels, about: About) -> None:
        self._meetings = meetings = meetings.tidied()
        self.nodes: tuple[str, ...] = tuple(meetings.ids)
        self.about = about
        self.labels = _labels_of(self.nodes, labels)
        weights = np.ones(meetings.groups.height) if meetings.weights is None else meetings.weights
        self._uniform: dict[int, Uniform] = {}
        self._components: list[Component] | None = None
        self._weight_of_group = np.empty(len(weights))  # per meeting
        for rows, members in meetings.groups.by_size():
            edges, totals, self._weight_of_group[rows] = _distinct(members, weights[rows])
            used, local = np.unique(edges, return_inverse=True)
            nodes = tuple(self.nodes[node] for node in used.tolist())
            edges = local.reshape(edges.shape).astype(np.int32)
            self._uniform[members.shape[1]] = Uniform(nodes, edges, totals, self.labels)

    @property
    def edge_counts(self) -> dict[int, int]:
        """The number of distinct groups of each size."""
        return {k: len(uniform.edges) for k, uniform in self._uniform.items()}

    @property
    def meeting_count(self) -> int:
        """The number of meetings, with repeats."""
        return self._meetings.groups.height

    @property
    def times(self) -> Floats | None:
        """When each meeting took place, in seconds, if the data says."""
        return self._meetings.times

    def label_counts(self, column: str) -> dict[str, int]:
        """Count the people who have each value of a label column.

        Parameters
        ----------
        column : str
            A key of `labels`.

        Returns
        -------
        dict of str to int
            The counts by value, in natural order, with "unknown" for those who have no value.

        Examples
        --------
        >>> Hypergraph([(1, 2, 3)], labels={"team": {1: "red", 2: "red"}}).label_counts("team")
        {'red': 2, 'unknown': 1}
        """
        counts = Counter(self.labels[column].get(node, UNKNOWN) for node in self.nodes)
        return {value: counts[value] for value in sorted(counts, key=natural_key)}

    def uniform(self, k: int) -> Uniform:
        """Return the groups of exactly k people.

        Parameters
        ----------
        k : int
            A key of `edge_counts`.

        Returns
        -------
        Uniform
            Those groups, and the people in them.

        Raises
        ------
        InputError
            If no group has that size.

        Examples
        --------
        >>> Hypergraph([(1, 2, 3), (3, 4)]).uniform(2).nodes
        ('3', '4')
        """
        if k not in self._uniform:
            sizes = f"Its group sizes are {listed(list(self._uniform), 12)}" if self._uniform else "It is empty"
            raise InputError(f"{self.about.title} has no group of size {k}. {sizes}.")
        return self._uniform[k]

    def components(self) -> list[Component]:
        """Return the connected components of the groups of all sizes together.

        Returns
        -------
        list of Component
            They are numbered from 1 by most nodes, then most edges, then lowest id. Their `k` is "all".

        Examples
        --------
        >>> Hypergraph([(1, 2, 3), (3, 4), (5, 6)]).components()
        [<Component k=all: 4 nodes, 2 edges>, <Component k=all: 2 nodes, 1 edges>]
        """
        if self._components is None:
            self._components = split_into_components(self.nodes, *all_groups(self), self.labels) if self.nodes else []
        return list(self._components)

    def slice(
        self,
        start: float | str | None = None,
        end: float | str | None = None,
        *,
        min_meetings: float = 0,
        without: Mapping[str, Iterable[str] | str] | None = None,
    ) -> "Hypergraph":
        """Keep the meetings in a range of time, leave out some people, and drop groups that then meet too seldom.

        Parameters
        ----------
        start, end : float or str, optional
            Seconds as in the data, "day 2 12:30", "2013-12-02 12:30", or "12:30" for every day. `end` itself is left
            out.
        min_meetings : float
            How often a group must meet to be kept.
        without : mapping, optional
            The people to leave out, as ``{column: value}`` or ``{column: [values]}``.

        Returns
        -------
        Hypergraph
            The slice. The hypergraph itself is not changed.

        Raises
        ------
        InputError
            If a time or a label cannot be used, or no group is left.

        Examples
        --------
        >>> import hypermod
        >>> school = hypermod.read("simulated-school")
        >>> lunch = school.slice("12:00", "13:00", without={"class": "Teachers"})
        >>> "Teachers" in lunch.label_counts("class")
        False
        """
        if not min_meetings >= 0:
            raise InputError(f"The minimum number of meetings cannot be {min_meetings}.")
        meetings = self._meetings
        if start is not None or end is not None:
            meetings = meetings.keep(in_window(self._times_to_slice(), self.about.clock, start, end))
        if without:
            absent = self._people_with(without)
            meetings = without_people(meetings, np.array([node in absent for node in self.nodes]))
        part = self if meetings is self._meetings else assemble(meetings, self.labels, self.about)
        if not (often := part._weight_of_group >= min_meetings).all():
            part = assemble(part._meetings.keep(often), self.labels, self.about)
        return self._unless_empty(part)

    def _times_to_slice(self) -> Floats:
        if self.times is None:
            raise InputError(f"{self.about.title} has no times, so it cannot be sliced by time.")
        return self.times

    def _unless_empty(self, part: "Hypergraph") -> "Hypergraph":
        if not part.nodes:
            raise InputError(f"No group is left in this slice of {self.about.title}.{self._time_range_sentence()}")
        return part

    def _people_with(self, labels: Mapping[str, Iterable[str] | str]) -> set[str]:
        people: set[str] = set()
        for column, wanted in labels.items():
            if column not in self.labels:
                known = f"The labels are {listed(list(self.labels))}" if self.labels else "This data has none"
                raise InputError(f"There is no label {column!r}. {known}.")
            values = set(map(as_text, [wanted] if isinstance(wanted, str | int) else wanted))
            present = self.label_counts(column)
            if strange := sorted(values - present.keys()):
                raise InputError(f"Nobody has {column} {strange[0]!r}. It can be {listed(list(present), 15)}.")
            people.update(node for node in self.nodes if self.labels[column].get(node, UNKNOWN) in values)
        return people

    def _time_range_sentence(self) -> str:
        if self.times is None or not len(self.times):
            return ""
        write = self.about.clock.write
        return f" The data runs from {write(float(self.times.min()))} to {write(float(self.times.max()))}."

    def __repr__(self) -> str:
        people = counted(len(self.nodes), "person")
        groups = counted(sum(self.edge_counts.values()), "group")
        return f"<{self.about.title}: {people}, {groups}>"


def assemble(meetings: Meetings, labels: Labels, about: About) -> Hypergraph:
    """Build a hypergraph straight from the arrays that a reader has made."""
    hypergraph = Hypergraph.__new__(Hypergraph)
    hypergraph._fill(meetings, labels, about)
    return hypergraph


def all_groups(hypergraph: Hypergraph) -> tuple[Edges, Floats]:
    """Return the distinct groups of every size, as indices into `hypergraph.nodes`, and how often each met."""
    index = {node: place for place, node in enumerate(hypergraph.nodes)}
    uniforms = [hypergraph.uniform(k) for k in hypergraph.edge_counts]
    edges = [np.array([index[node] for node in one.nodes], dtype=np.int32)[one.edges] for one in uniforms]
    return Edges.joined(edges), np.concatenate([one.weights for one in uniforms])


def components_of(hypergraph: Hypergraph, k: int | str) -> list[Component]:
    """Return the components at one group size, or at all sizes together if `k` is "all"."""
    if isinstance(k, str):
        if k != ALL:
            raise InputError(f"A group size is a whole number or {ALL!r}, not {k!r}.")
        return hypergraph.components()
    return hypergraph.uniform(k).components()


def meetings_of(hypergraph: Hypergraph) -> Meetings:
    return hypergraph._meetings


def within_intervals(hypergraph: Hypergraph, intervals: Iterable[tuple[float, float]]) -> Hypergraph:
    """Return the meetings that lie in any of the intervals, each from its start in seconds up to its end."""
    kept = hypergraph._meetings.keep(in_intervals(hypergraph._times_to_slice(), intervals))
    return hypergraph._unless_empty(assemble(kept, hypergraph.labels, hypergraph.about))


def amended(hypergraph: Hypergraph, labels: Labels | None = None, **about: Any) -> Hypergraph:
    """Return a copy with the same groups, but with other labels or other fields of `about`."""
    copy = Hypergraph.__new__(Hypergraph)
    vars(copy).update(vars(hypergraph), about=replace(hypergraph.about, **about))
    if labels is not None:
        copy.labels = _labels_of(copy.nodes, labels)
        copy._components = None
        copy._uniform = {k: replace(part, labels=copy.labels) for k, part in copy._uniform.items()}
    return copy


def labels_as_text(labels: Mapping[str, Mapping[Any, Any]]) -> dict[str, dict[str, str]]:
    for column, values in labels.items():
        if not hasattr(values, "items"):
            raise InputError(f"Give labels as {{column: {{person: value}}}}, but {column!r} holds {values!r:.60}.")
    return {
        str(column): {as_text(node): as_text(value) for node, value in values.items() if not is_missing(value)}
        for column, values in labels.items()
    }


def _labels_of(nodes: Iterable[str], labels: Labels) -> Labels:
    return {name: {node: values[node] for node in nodes if node in values} for name, values in labels.items()}


def _distinct(members: Ints, weights: Floats) -> tuple[Ints, Floats, Floats]:
    """Return the distinct rows in order, the total weight of each, and that total again for every given row."""
    order = np.lexsort((weights, *members.T[::-1]))  # by weight too, so that sums round alike in any row order
    starts = run_starts(members[order])
    totals = np.add.reduceat(weights[order], np.flatnonzero(starts))
    per_row = np.empty(len(order))
    per_row[order] = totals[np.cumsum(starts) - 1]
    return members[order[starts]], totals, per_row
