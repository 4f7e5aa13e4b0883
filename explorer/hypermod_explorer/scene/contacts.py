"""What the Contacts view takes from the data and the view state: the tick, and what people are grouped by."""

from hypermod.data.ticks import checked_tick, tick_length
from hypermod.support.text import as_text
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.names import CommunityName, all_community_names, chosen_column


def own_tick(dataset: Dataset) -> float | None:
    """Of the whole data, since a thin slice may hide it."""
    return dataset.cache.get("tick", lambda: tick_length(dataset.hypergraph))


def tick_of(dataset: Dataset, view_state: ViewState) -> float | None:
    return checked_tick(dataset.hypergraph, view_state.tick) if view_state.tick else own_tick(dataset)


def tick_sentence(dataset: Dataset, view_state: ViewState) -> str:
    tick = tick_of(dataset, view_state)
    if tick is None:
        return ""
    source = "as the file has it" if dataset.hypergraph.about.tick else "going by the gaps between the times"
    return f"A tick counts {as_text(tick)} s, {'as you set it' if view_state.tick else source}."


def lack_of_times(dataset: Dataset) -> str:
    return "This data has no times" if dataset.hypergraph.times is None else "All of this data is from one moment"


def column_of(dataset: Dataset, view_state: ViewState) -> str | None:
    """The label column to group by, or None for the communities."""
    return None if view_state.group_by == "community" else chosen_column(dataset.hypergraph, view_state.label)


def names_by_person(analysis: Analysis, column: str | None, renames: Renames | None) -> dict[str, CommunityName]:
    """The community of each person who has one."""
    named = zip(analysis.results, all_community_names(analysis, column, renames), strict=True)
    return {
        node: name
        for result, names in named
        for members, name in zip(result.communities, names, strict=True)
        for node in members
    }
