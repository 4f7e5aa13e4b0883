"""Chooses the settings for analysing the inside of one community."""

from dataclasses import replace

from hypermod.support.progress import Progress
from hypermod_explorer.model.selection import attainable, components_of, entered_community, slice_of
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.trail import AS_SHOWN, trail_into

_NEARLY_ALL = 0.8  # share of the people that the largest component must hold to be shown alone


def settings_inside(dataset: Dataset, outer: Settings, letter: str, progress: Progress) -> Settings:
    """Return the settings that divide the community shown with this letter further, by the same method.

    They show the community's largest component, or all its components if the largest would leave many people out.
    """
    entered = entered_community(dataset, replace(outer, inside=trail_into(outer, AS_SHOWN + letter)), progress)
    path = trail_into(outer, entered.stored_letter)
    inner = replace(outer, inside=path, component=1, scale=1, quick=False, drawing="auto", layout=0)
    sliced = slice_of(dataset, inner, progress)
    sizes = [len(part.nodes) for part in components_of(sliced, attainable(inner, sliced))]
    return inner if sizes[0] >= _NEARLY_ALL * sum(sizes) else replace(inner, component=ALL)
