"""Splitting single communities, each judged on the groups inside it alone."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from hypermod.data.edges import Edges
from hypermod.fit.block_model import BlockModel
from hypermod.fit.dispersion import plain_dispersion
from hypermod.fit.one_level import Division, LevelSearch
from hypermod.score import Objective, inside, objective_from, ranked
from hypermod.support.arrays import Ints, Ragged

_FEWEST_PEOPLE = 4  # in a community that can be split
_LEAST_EVIDENCE = 3.0  # nats, or odds of 20 to 1, since every community gets a try


class Split(NamedTuple):
    """A division of the `people` who have a group inside one community. Its largest part is number 0."""

    community: int
    people: Ints
    division: Division
    separation: float  # of its two closest parts


def splits_of(search: LevelSearch, objective: Objective, membership: Ints, communities: Iterable[int]) -> list[Split]:
    """Return the best split of each of these communities that has evidence for one."""
    members = objective.members
    whole = np.flatnonzero(inside(members, membership))
    rows_of = Ragged.from_pairs(membership[members.firsts()[whole]], whole, int(membership.max()) + 1)
    splits = []
    for community in communities:
        rows = rows_of.row(community)
        edges = members[rows]
        people, pins = np.unique(edges.pins, return_inverse=True)
        if len(people) < _FEWEST_PEOPLE:
            continue
        within = objective_from(Edges(edges.starts, pins.astype(np.int32)), objective.counts[rows], len(people))
        _, division = search.best(BlockModel(within, plain_dispersion(within)), estimate_dispersion=True)
        if division.is_accepted and division.evidence > _LEAST_EVIDENCE:
            parts = ranked(division.partition)
            splits.append(Split(community, people, Division(parts, division.evidence), separation(within, parts)))
    return splits


def with_splits(membership: Ints, splits: Iterable[Split]) -> Ints:
    """Return the partition after the splits. Each largest part keeps its community's number, and its loose members."""
    divided = membership.copy()
    unused = int(membership.max()) + 1
    for split in splits:
        parts = split.division.partition
        divided[split.people[parts > 0]] = unused + parts[parts > 0] - 1
        unused += split.division.count - 1
    return divided


def separation(objective: Objective, membership: Ints) -> float:
    """Return how many times denser the ties are inside the two closest communities than between them.

    For communities a and b this is √(W_aa · W_bb) / W_ab on the projection, which does not depend on their sizes or on
    how active their members are. Communities with no tie inside are left out.
    """
    members = objective.members
    per_pair = objective.counts / (members.sizes - 1)
    communities = membership[members.pins]
    per_member = np.repeat(per_pair, members.sizes)
    in_groups = csr_array((np.ones(len(communities)), communities, members.starts))
    weighted = csr_array((per_member, communities, members.starts))
    ties = (in_groups.T @ weighted).tocoo()
    with_themselves = np.bincount(communities, per_member)
    own = ties.diagonal() - with_themselves
    has_ties = (own > 0) & ~np.isclose(ties.diagonal(), with_themselves)
    between = (ties.row < ties.col) & has_ties[ties.row] & has_ties[ties.col]
    ratios = np.sqrt(own[ties.row[between]] * own[ties.col[between]]) / ties.data[between]
    return float(ratios.min(initial=np.inf))
