"""The tick and the grouping of people that the Contacts view uses."""

from hypermod.data.ticks import checked_tick, tick_length
from hypermod.support.text import as_text
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.names import CommunityName, all_community_names, chosen_column


def own_tick(dataset: Dataset) -> float | None:
    """Return the tick length of the whole data set. A sparse slice could suggest a longer one."""
    return dataset.cache.get("tick", lambda: tick_length(dataset.hypergraph))


def tick_of(dataset: Dataset, view_state: ViewState) -> float | None:
    """Return the tick length that the user set, or else the data's own. Data without times has None."""
    return checked_tick(dataset.hypergraph, view_state.tick) if view_state.tick else own_tick(dataset)


def tick_sentence(dataset: Dataset, view_state: ViewState) -> str:
    """Say how long a tick is, and where that length comes from."""
    tick = tick_of(dataset, view_state)
    if tick is None:
        return ""
    source = "as the file has it" if dataset.hypergraph.about.tick else "going by the gaps between the times"
    return f"A tick counts {as_text(tick)} s, {'as you set it' if view_state.tick else source}."


def lack_of_times(dataset: Dataset) -> str:
    """Return the start of a sentence that says why durations cannot be given."""
    return "This data has no times" if dataset.hypergraph.times is None else "All of this data is from one moment"


def column_of(dataset: Dataset, view_state: ViewState) -> str | None:
    """Return the label column that people are grouped by, or None if they are grouped by community."""
    return None if view_state.group_by == "community" else chosen_column(dataset.hypergraph, view_state.label)


def names_by_person(analysis: Analysis, column: str | None, renames: Renames | None) -> dict[str, CommunityName]:
    """Return the name of each person's community, for those who have one."""
    named = zip(analysis.results, all_community_names(analysis, column, renames), strict=True)
    return {
        node: name
        for result, names in named
        for members, name in zip(result.communities, names, strict=True)
        for node in members
    }
