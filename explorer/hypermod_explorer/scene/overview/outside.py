"""Counts the groups that link the community on show to the communities around it."""

from dataclasses import dataclass
from typing import TypedDict

import numpy as np
from scipy.sparse import coo_array, csr_array

from hypermod.data.edges import Edges
from hypermod.support.arrays import Ints, offsets_of
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.letters import letter, letter_number

_NEIGHBOURS = 4  # neighbouring communities that are named; the rest share one entry
_TIES = 30  # lines drawn to each neighbour


class Neighbour(TypedDict):
    letter: str  # empty for the rest
    groups: int


@dataclass(frozen=True)
class OuterLinks:
    """The groups that have members both inside the community on show and outside it."""

    neighbours: list[Neighbour]
    people: csr_array  # a row for each group that leads out, and a column for each person who is drawn
    reaches: csr_array  # the same rows, and a column for each neighbour

    def ties(self, set_of: Ints) -> list[tuple[int, int, int]]:
        """Return the strongest ties from sets of people to each neighbour, as (set, neighbour, shared groups)."""
        in_set = incidence(self.people.indptr, set_of[self.people.indices], int(set_of.max()) + 1)
        table = (in_set.T @ self.reaches).toarray()
        return [
            (one, neighbour, int(groups[one]))
            for neighbour, groups in enumerate(table.T)
            for one in np.argsort(-groups, kind="stable")[:_TIES].tolist()
            if groups[one]
        ]


def outside_of(analysis: Analysis) -> OuterLinks | None:
    """Return the links out of the community on show, or None at the top level.

    They count the groups on which the outer communities were found.
    """
    outer = analysis.outer
    if not outer:
        return None
    letters = outer.letters
    own = letter_number(analysis.entered.letter)
    edges = edges_on_show(outer)
    members = np.add.reduceat(letters[edges.pins] == own, edges.starts[:-1], dtype=np.int64)
    leading_out = edges[(members > 0) & (members < edges.sizes)]

    numbers, communities = np.unique(letters, return_inverse=True)
    others = np.where(letters == own, -1, communities)[leading_out.pins]
    shared = incidence(leading_out.starts, others, len(numbers)).sum(axis=0)
    ranked = np.argsort(-shared, kind="stable")[: np.count_nonzero(shared)]
    named = ranked if len(ranked) <= _NEIGHBOURS + 1 else ranked[:_NEIGHBOURS]
    places = np.full(len(shared), len(named))
    places[named] = np.arange(len(named))
    reaches = incidence(leading_out.starts, np.where(others < 0, -1, places[others]), len(named) + 1)
    groups = reaches.sum(axis=0).tolist()
    neighbours = [
        Neighbour(letter=letter(number), groups=count)
        for number, count in zip(numbers[named].tolist(), groups, strict=False)
    ]
    if groups[-1]:
        neighbours.append(Neighbour(letter="", groups=groups[-1]))

    drawn = {node: place for place, node in enumerate(ids_on_show(analysis))}
    drawn_at = np.array([drawn.get(node, -1) for node in ids_on_show(outer)])
    return OuterLinks(neighbours, incidence(leading_out.starts, drawn_at[leading_out.pins], len(drawn)), reaches)


def incidence(starts: Ints, set_of_pin: Ints, count: int) -> csr_array:
    """Return a matrix of groups by sets, with 1 where a group has a member in a set. Set −1 is left out."""
    rows = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    kept = set_of_pin >= 0
    ones = np.ones(np.count_nonzero(kept), dtype=bool)
    return coo_array((ones, (rows[kept], set_of_pin[kept])), shape=(len(starts) - 1, count)).tocsr().astype(np.int32)


def ids_on_show(analysis: Analysis) -> list[str]:
    return [node for result in analysis.results for node in result.component.nodes]


def edges_on_show(analysis: Analysis) -> Edges:
    """Return the edges of all the components on show, with people numbered as in `ids_on_show`."""
    parts = [result.component for result in analysis.results]
    firsts = offsets_of([len(part.nodes) for part in parts])
    shifted = [
        Edges(part.members.starts, part.members.pins + first) for part, first in zip(parts, firsts, strict=False)
    ]
    return Edges.joined(shifted)
