"""Simulated hypergraphs: with planted groups, classes or sets, and with none."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from hypermod.data.about import About
from hypermod.data.edges import Edges
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.hypergraph import Hypergraph, assemble
from hypermod.support.arrays import Floats, Ints, Ragged

_SET_SIZE = 5
_SCHOOL_SIZES = {2: 0.6, 3: 0.34, 4: 0.05, 5: 0.01}  # shares of the meetings
_ACTIVITY_SPREAD = 0.4  # the standard deviation of its logarithm


def planted(nodes: int, groups: int, edges: int, k: int = 3, inside: float = 0.7, seed: int = 0) -> Hypergraph:
    """Return equal communities, labelled "planted". A share of the edges is drawn inside one, and the rest from all."""
    random = np.random.default_rng(seed)
    size, within = nodes // groups, round(edges * inside)
    members = random.integers(size * groups, size=(edges, k))
    members[:within] = random.integers(groups, size=(within, 1)) * size + members[:within] % size
    while len(again := np.flatnonzero((np.diff(np.sort(members)) == 0).any(axis=1))):
        members[again] = members[again] // size * size + random.integers(size, size=(len(again), k))
    ids = [str(number + 1) for number in random.permutation(size * groups)]  # so that order gives nothing away
    labels = {"planted": {node: str(place // size + 1) for place, node in enumerate(ids)}}
    return assemble(Meetings(ids, Ragged.from_matrix(members)), labels, About("Simulated planted groups"))


def random_groups(nodes: int, k: int, p: float, seed: int | tuple[int, ...] = 0) -> Hypergraph:
    """Return a hypergraph that has each possible group of k with probability p. People in no group are left out."""
    random = np.random.default_rng(seed)
    count, groups = random.binomial(math.comb(nodes, k), p), dict[tuple[int, ...], None]()
    while len(groups) < count:  # drawing as many as are missing can never give too many
        members = random.random((count - len(groups), nodes)).argsort(axis=1)[:, :k]
        groups.update(dict.fromkeys(map(tuple, np.sort(members).tolist())))
    rows = Ragged.from_matrix(np.array(list(groups), dtype=np.int32).reshape(-1, k))
    about = About(f"Simulated at random, N = {nodes}, p = {p:.2g}")
    return assemble(Meetings([str(node + 1) for node in range(nodes)], rows), {}, about)


def ring(sets: int) -> Hypergraph:
    """Return sets of five people with all ten triples each, labelled "set", and one triple from each set to the next.

    That triple has two people of the set and one of the next. From 9 sets on, the highest Q merges neighbours.
    """
    if sets < 2:
        raise InputError(f"A ring needs at least 2 sets, not {sets}.")
    count = _SET_SIZE * sets
    one_set = np.array([*combinations(range(_SET_SIZE), 3), (_SET_SIZE - 2, _SET_SIZE - 1, _SET_SIZE)])
    members = np.concatenate([one_set + first for first in range(0, count, _SET_SIZE)]) % count
    ids = [str(person + 1) for person in range(count)]
    labels = {"set": {node: str(place // _SET_SIZE + 1) for place, node in enumerate(ids)}}
    return assemble(Meetings(ids, Ragged.from_matrix(members)), labels, About(f"Simulated ring of {sets} sets"))


def school(
    class_sizes: Sequence[int],
    groups_per_person: float = 50,
    noise: float = 0.3,
    in_year: float = 0.0,
    classes_per_year: int = 2,
    seed: int = 0,
) -> Hypergraph:
    """Return classes of these sizes, labelled "class", whose people meet in groups of 2 to 5, some more than others.

    A share `noise` of the meetings is drawn from everybody, a share `in_year` from a year of consecutive classes,
    labelled "year", and the rest from one class. A group that is drawn twice has met twice.
    """
    if not len(class_sizes) or min(class_sizes) < 2:
        raise InputError("A school needs classes of at least 2 people.")
    if min(noise, in_year) < 0 or noise + in_year > 1:
        raise InputError("The shares of meetings in a year and among everybody must add up to at most 1.")
    random = np.random.default_rng(seed)
    class_of = np.repeat(np.arange(len(class_sizes)), class_sizes)
    year_of = class_of // classes_per_year
    activity = random.lognormal(sigma=_ACTIVITY_SPREAD, size=len(class_of))
    circles = ((class_of, 1 - noise - in_year), (year_of, in_year), (np.zeros_like(class_of), noise))
    meetings = Edges.joined(
        [
            _draw(circle_of, activity, round(groups_per_person * len(class_of) * share * size_share), k, random)
            for circle_of, share in circles
            for k, size_share in _SCHOOL_SIZES.items()
        ]
    )
    ids = [str(number + 1) for number in random.permutation(len(class_of))]  # so that order gives nothing away
    columns = {"class": class_of, "year": year_of} if in_year else {"class": class_of}
    labels = {name: dict(zip(ids, map(str, (values + 1).tolist()), strict=True)) for name, values in columns.items()}
    about = About(f"Simulated school of {len(class_sizes)} classes")
    return assemble(Meetings(ids, Ragged(meetings.starts, meetings.pins)), labels, about)


def _draw(circle_of: Ints, activity: Floats, count: int, k: int, random: np.random.Generator) -> Ints:
    """Draw meetings of k people from one circle each, in proportion to activity. Someone drawn twice counts once."""
    circle_activity = np.bincount(circle_of, activity)
    circle_starts = np.cumsum(circle_activity) - circle_activity
    circles = random.choice(len(circle_activity), size=(count, 1), p=circle_activity / circle_activity.sum())
    points = circle_starts[circles] + circle_activity[circles] * random.random((count, k))
    return np.searchsorted(np.cumsum(activity)[:-1], points).astype(np.int32)
