"""The group size that is analysed when none is asked for."""

from typing import Literal

from hypermod import Hypergraph
from hypermod.component import ALL

_USUAL_SIZE = 3
_DWARFED_BY = 10  # times as many groups; pairs outnumber triples two to four times in most contact logs


def opening_size(sliced: Hypergraph) -> int | Literal["all"]:
    """Return the size on which the page opens: the usual one, unless it hides most people or nearly all groups."""
    if usual_size_hides_most(sliced):
        return ALL
    return dominant_size(sliced) or nearest_size(sliced)


def dominant_size(sliced: Hypergraph) -> int | None:
    """Return a size with over ten times the groups of the usual one, if there is one that shows no fewer people."""
    counts = sliced.edge_counts
    usual = nearest_size(sliced)
    commonest = max(counts, key=lambda size: counts[size])
    if counts[commonest] <= _DWARFED_BY * counts[usual]:
        return None
    return commonest if _people_shown(sliced, commonest) >= _people_shown(sliced, usual) else None


def nearest_size(sliced: Hypergraph, wanted: int = _USUAL_SIZE) -> int:
    """Return the group size in the data that is nearest to the wanted one."""
    return min(sliced.edge_counts, key=lambda size: abs(size - wanted))


def usual_size_hides_most(sliced: Hypergraph) -> bool:
    """Return whether the default size would show under half of the people, while all sizes would show more."""
    shown = _people_shown(sliced, nearest_size(sliced))
    return 2 * shown < len(sliced.nodes) and len(sliced.components()[0].nodes) > shown


def _people_shown(sliced: Hypergraph, size: int) -> int:
    return len(sliced.uniform(size).components()[0].nodes)
