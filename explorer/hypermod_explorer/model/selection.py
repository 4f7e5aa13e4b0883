"""Selects the slice of a data set, and the components, that the settings ask for."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hypermod import Component, Hypergraph, InputError, Result, hypergraph
from hypermod.component import ALL as ALL_SIZES
from hypermod.hypergraph import assemble, meetings_of, within_intervals
from hypermod.support.progress import Progress, silent
from hypermod_explorer.model.communities import find_base_results, find_communities
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.letters import final_letters
from hypermod_explorer.model.periods import intervals_of
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.trail import innermost_letter, letter_number, outer_settings

_USUAL_SIZE = 3


def slice_of(dataset: Dataset, settings: Settings, progress: Progress = silent) -> Hypergraph:
    """Return the meetings that the settings keep: by time, label and frequency, or inside a community."""
    if settings.inside:
        outer = settings_outside(dataset, settings, progress)
        name = innermost_letter(settings)
        return dataset.cache.get((outer.key(Affects.RESULTS), name), lambda: _inside(dataset, outer, name, progress))
    whole = dataset.hypergraph
    if not whole.nodes:
        raise InputError(f"{whole.about.title} has no group of two or more people.")
    key = settings.key(Affects.SLICE)
    if key == Settings().key(Affects.SLICE):
        return whole
    return dataset.cache.get(key, lambda: _sliced(dataset, settings, progress))


def settings_outside(dataset: Dataset, settings: Settings, progress: Progress) -> Settings:
    """Return the settings one level up, which found the community that `settings` is inside."""
    outer = outer_settings(settings)
    sliced = slice_of(dataset, outer, progress)
    return attainable(replace(outer, k=outer.k or nearest_size(sliced)), sliced)


def members_of(base_results: Sequence[Result], results: Sequence[Result], name: str) -> frozenset[str]:
    """Return the ids in the community with this letter, or an empty set if there is no such community."""
    ids = [node for result in results for node in result.component.nodes]
    places = np.flatnonzero(final_letters(base_results, results) == letter_number(name))
    return frozenset(ids[place] for place in places.tolist())


def _inside(dataset: Dataset, outer: Settings, name: str, progress: Progress) -> Hypergraph:
    """Return the meetings, of any size, whose members all belong to this community."""
    sliced = slice_of(dataset, outer, progress)
    parts = shown_components(sliced, outer)
    results = find_communities(dataset, outer, parts, progress)
    members = members_of(find_base_results(dataset, outer, parts, progress), results, name)
    if not members:
        raise InputError(f"There is no community {name} in {sliced.about.title} with these settings.")
    is_member = np.array([node in members for node in sliced.nodes])
    meetings = meetings_of(sliced)
    is_inside = np.logical_and.reduceat(is_member[meetings.groups.values], meetings.groups.offsets[:-1])
    if not is_inside.any():
        raise InputError(f"No group lies wholly inside community {name}, so there is nothing to draw there.")
    title = f"{sliced.about.title} › {name}" if outer.inside else f"{sliced.about.title}, inside {name}"
    return assemble(meetings.keep(is_inside), sliced.labels, replace(sliced.about, title=title))


def _sliced(dataset: Dataset, settings: Settings, progress: Progress) -> Hypergraph:
    hypergraph = dataset.hypergraph
    without: dict[str, list[str]] = {}
    for text in settings.without:
        column, value = _label_named(text, hypergraph)
        without.setdefault(column, []).append(value)
    least = settings.min_meetings if settings.min_meetings != 1 else 0  # a weight below 1 is still a meeting
    sliced = hypergraph.slice(settings.start or None, settings.end or None, without=without)
    if settings.during:
        sliced = within_intervals(sliced, intervals_of(dataset, settings.during, progress))
    return sliced.slice(min_meetings=least)


def _label_named(text: str, hypergraph: Hypergraph) -> tuple[str, str]:
    """Return the label column and the value that "column=value", or a value alone, refers to."""
    for column in hypergraph.labels:
        if text.lower().startswith(f"{column.lower()}="):
            return column, text[len(column) + 1 :]
    for column in hypergraph.labels:
        if text in hypergraph.label_counts(column):
            return column, text
    column, equals, value = text.partition("=")
    return (column, value) if equals else (next(iter(hypergraph.labels), "class"), text)


def attainable(settings: Settings, sliced: Hypergraph) -> Settings:
    """Return the settings with a group size and a component that this data has."""
    if settings.k is None:
        settings = replace(settings, k=ALL_SIZES if usual_size_hides_most(sliced) else nearest_size(sliced))
    elif isinstance(settings.k, int):
        settings = replace(settings, k=nearest_size(sliced, settings.k))
    count = len(components_of(sliced, settings))
    return replace(settings, component=1) if settings.component > count or count == 1 else settings


def nearest_size(sliced: Hypergraph, wanted: int = _USUAL_SIZE) -> int:
    """Return the group size in the data that is nearest to the wanted one."""
    return min(sliced.edge_counts, key=lambda size: abs(size - wanted))


def usual_size_hides_most(sliced: Hypergraph) -> bool:
    """Return whether the default size would show under half of the people, while all sizes would show more."""
    shown = len(sliced.uniform(nearest_size(sliced)).components()[0].nodes)
    return 2 * shown < len(sliced.nodes) and len(sliced.components()[0].nodes) > shown


def components_of(sliced: Hypergraph, settings: Settings) -> list[Component]:
    """Return all the components at the chosen group size."""
    return hypergraph.components_of(sliced, settings.k or 0)


def shown_components(sliced: Hypergraph, settings: Settings) -> list[Component]:
    """Return the chosen component, or all of them if the settings ask for all."""
    parts = components_of(sliced, settings)
    return parts if settings.component == ALL else parts[settings.component - 1 : settings.component]
