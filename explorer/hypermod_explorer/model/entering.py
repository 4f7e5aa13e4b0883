"""The settings for going inside a community."""

from dataclasses import replace

from hypermod.support.progress import Progress
from hypermod_explorer.model.selection import attainable, components_of, slice_of
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.trail import trail_into

_NEARLY_ALL = 0.8  # of the people with a group inside


def settings_inside(dataset: Dataset, outer: Settings, letter: str, progress: Progress) -> Settings:
    """The same method, on the community's largest component, or on all if that would leave many people out."""
    trail = trail_into(outer, letter)
    inner = replace(outer, inside=trail, component=1, scale=1, quick=False, drawing="auto", layout=0)
    sliced = slice_of(dataset, inner, progress)
    sizes = [len(part.nodes) for part in components_of(sliced, attainable(inner, sliced))]
    return inner if sizes[0] >= _NEARLY_ALL * sum(sizes) else replace(inner, component=ALL)
