"""The group size that is analysed when none is asked for."""

from hypermod import Hypergraph

_USUAL_SIZE = 3


def nearest_size(sliced: Hypergraph, wanted: int = _USUAL_SIZE) -> int:
    """Return the group size in the data that is nearest to the wanted one."""
    return min(sliced.edge_counts, key=lambda size: abs(size - wanted))


def usual_size_hides_most(sliced: Hypergraph) -> bool:
    """Return whether the default size would show under half of the people, while all sizes would show more."""
    shown = len(sliced.uniform(nearest_size(sliced)).components()[0].nodes)
    return 2 * shown < len(sliced.nodes) and len(sliced.components()[0].nodes) > shown
