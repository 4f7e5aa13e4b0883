"""Finds communities that are not connected."""

import numpy as np

from hypermod.component import connected_parts
from hypermod.result import Result


def communities_in_pieces(result: Result) -> dict[int, int]:
    """Return the number of pieces of each disconnected community, by its index in `result.communities`.

    A group joins those of its members who share a community, wherever its other members are. So no group at all
    has members in two pieces of one community.
    """
    members = result.component.members
    membership = result.membership
    cells = members.owners().astype(np.int64) << 32 | membership[members.pins]  # a group's part in a community
    order = np.argsort(cells)
    follows = np.flatnonzero(np.diff(cells[order]) == 0)
    links = members.pins[np.column_stack((order[follows], order[follows + 1]))]
    _, piece_of = connected_parts(links, len(membership))
    _, one_of_each = np.unique(piece_of, return_index=True)
    counts = np.bincount(membership[one_of_each]).tolist()
    return {community: count for community, count in enumerate(counts) if count > 1}
