"""From a data set and settings to the components that are analysed."""

from dataclasses import replace

from hypermod import Component, Hypergraph, InputError
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset

_USUAL_SIZE = 3


def slice_of(dataset: Dataset, settings: Settings) -> Hypergraph:
    whole = dataset.hypergraph
    if not whole.nodes:
        raise InputError(f"{whole.about.title} has no group of two or more people.")
    key = settings.key(Affects.SLICE)
    if key == Settings().key(Affects.SLICE):
        return whole
    return dataset.cache.get(key, lambda: _sliced(whole, settings))


def _sliced(hypergraph: Hypergraph, settings: Settings) -> Hypergraph:
    without: dict[str, list[str]] = {}
    for text in settings.without:
        column, value = _label_named(text, hypergraph)
        without.setdefault(column, []).append(value)
    least = settings.min_meetings if settings.min_meetings != 1 else 0  # a weight below 1 is still a meeting
    return hypergraph.slice(settings.start or None, settings.end or None, min_meetings=least, without=without)


def _label_named(text: str, hypergraph: Hypergraph) -> tuple[str, str]:
    """The column and the value in "column=value", or in a value alone."""
    for column in hypergraph.labels:
        if text.lower().startswith(f"{column.lower()}="):
            return column, text[len(column) + 1 :]
    for column in hypergraph.labels:
        if text in hypergraph.label_counts(column):
            return column, text
    column, equals, value = text.partition("=")
    return (column, value) if equals else (next(iter(hypergraph.labels), "class"), text)


def attainable(settings: Settings, sliced: Hypergraph) -> Settings:
    """The nearest settings that this data can meet."""
    k = min(sliced.edge_counts, key=lambda size: abs(size - (settings.k or _USUAL_SIZE)))
    settings = replace(settings, k=k)
    count = len(components_of(sliced, settings))
    return replace(settings, component=1) if settings.component > count or count == 1 else settings


def components_of(sliced: Hypergraph, settings: Settings) -> list[Component]:
    """All of the chosen size."""
    return sliced.uniform(settings.k or _USUAL_SIZE).components()


def shown_components(sliced: Hypergraph, settings: Settings) -> list[Component]:
    parts = components_of(sliced, settings)
    return parts if settings.component == ALL else parts[settings.component - 1 : settings.component]
