"""Selects the slice of a data set, and the components, that the settings ask for."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hypermod import Component, Hypergraph, InputError, hypergraph
from hypermod.hypergraph import assemble, meetings_of, within_intervals
from hypermod.support.progress import Progress, silent
from hypermod_explorer.model.communities import find_base_results, find_communities
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.letters import final_letters, letter, letter_number
from hypermod_explorer.model.periods import intervals_of
from hypermod_explorer.model.reference import matched_letters, reference_for
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.sizes import nearest_size, opening_size
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.trail import AS_SHOWN, innermost_letter, is_letter_as_shown, outer_settings


def slice_of(dataset: Dataset, settings: Settings, progress: Progress = silent) -> Hypergraph:
    """Return the meetings that the settings keep: by time, label and frequency, or inside a community."""
    if settings.inside:
        outer = settings_outside(dataset, settings, progress)
        entered = entered_community(dataset, settings, progress)
        inside = outer.key(Affects.RESULTS), entered.stored_letter
        return dataset.cache.get(inside, lambda: _inside(dataset, outer, entered, progress))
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


class Entered(NamedTuple):
    """The community that some settings are directly inside."""

    members: frozenset[str]
    letter: str  # as the page shows it
    stored_letter: str  # as `Settings.inside` keeps it


def entered_community(dataset: Dataset, settings: Settings, progress: Progress = silent) -> Entered:
    """Return the community that the last entry of `settings.inside` names, or raise InputError if there is none."""
    outer = settings_outside(dataset, settings, progress)
    name = innermost_letter(settings)
    as_shown = is_letter_as_shown(settings, outer)

    def find() -> Entered:
        sliced = slice_of(dataset, outer, progress)
        parts = shown_components(sliced, outer)
        base_results = find_base_results(dataset, outer, parts, progress)
        results = find_communities(dataset, outer, parts, progress)
        shown = matched_letters(reference_for(dataset, outer, progress), base_results, results)
        stored = final_letters(base_results, results)
        places = np.flatnonzero((shown if as_shown else stored) == letter_number(name))
        if not len(places):
            raise InputError(f"There is no community {name} in {sliced.about.title} with these settings.")
        ids = [node for part in parts for node in part.nodes]
        members = frozenset(ids[place] for place in places.tolist())
        return Entered(members, letter(int(shown[places[0]])), letter(int(stored[places[0]])))

    return dataset.cache.get((outer.key(Affects.RESULTS), "entered", name, as_shown), find)


def other_letter_sentence(dataset: Dataset, settings: Settings) -> str:
    """Warn if a letter typed alone leads into a community that the page calls by another. Otherwise return ""."""
    if not settings.inside or len(settings.inside[-1].split()) > 1:
        return ""
    typed, shown = innermost_letter(settings), entered_community(dataset, settings).letter
    if typed == shown:
        return ""
    return (
        f"On the whole data, {typed} alone means community {letter_number(typed) + 1} by size, which is shown as "
        f"{shown}. For one that is shown as {typed}, write {AS_SHOWN}{typed}."
    )


def _inside(dataset: Dataset, outer: Settings, entered: Entered, progress: Progress) -> Hypergraph:
    """Return the meetings, of any size, whose members all belong to this community."""
    sliced = slice_of(dataset, outer, progress)
    members, name, _ = entered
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
        settings = replace(settings, k=opening_size(sliced))
    elif isinstance(settings.k, int):
        settings = replace(settings, k=nearest_size(sliced, settings.k))
    count = len(components_of(sliced, settings))
    return replace(settings, component=1) if settings.component > count or count == 1 else settings


def components_of(sliced: Hypergraph, settings: Settings) -> list[Component]:
    """Return all the components at the chosen group size."""
    return hypergraph.components_of(sliced, settings.k or 0)


def shown_components(sliced: Hypergraph, settings: Settings) -> list[Component]:
    """Return the chosen component, or all of them if the settings ask for all."""
    parts = components_of(sliced, settings)
    return parts if settings.component == ALL else parts[settings.component - 1 : settings.component]
