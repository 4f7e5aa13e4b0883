"""Communities that no chain of their own members holds together."""

import numpy as np

from hypermod.component import connected_parts
from hypermod.detection import Result


def communities_in_pieces(result: Result) -> dict[int, int]:
    """The number of pieces of each community that has more than one, by its place in `result.communities`.

    A group joins those of its members who share a community, wherever its other members are. So no group at all
    has members in two pieces of one community.
    """
    edges = result.component.edges
    membership = result.membership
    by_community = np.take_along_axis(edges, np.argsort(membership[edges], axis=1), axis=1)
    links = np.column_stack((by_community[:, :-1].ravel(), by_community[:, 1:].ravel()))
    links = links[membership[links[:, 0]] == membership[links[:, 1]]]
    _, piece_of = connected_parts(links, len(membership))
    _, one_of_each = np.unique(piece_of, return_index=True)
    counts = np.bincount(membership[one_of_each]).tolist()
    return {community: count for community, count in enumerate(counts) if count > 1}
