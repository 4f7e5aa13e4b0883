"""The run from settings to results and positions. It has no widgets, so it can run on any thread."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from hypermod import Component, Hypergraph, Result, detect
from hypermod._internal.arrays import Floats
from hypermod._internal.progress import Progress
from hypermod.detection import for_each
from hypermod.layout.positions import Home, home_positions, place
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.methods import METHODS, SPECTRAL
from hypermod_explorer.model.selection import attainable, components_of, shown_components, slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset

LISTED = 20  # components in the picker
_HOME = "home"


@dataclass(frozen=True, eq=False)
class Analysis:
    dataset: Dataset
    settings: Settings  # as they could be met
    sliced: Hypergraph
    spectral_results: list[Result]  # of each component on show, by the paper's method
    results: list[Result]  # the same, by the chosen method
    positions: list[Floats]
    listed: Sequence[Result] = ()  # of the largest components and the chosen one, by the paper's method
    remark: str = ""  # where the settings could not be met

    @property
    def searched(self) -> list[Result] | None:
        """The results, unless they are those of the paper's method."""
        return None if self.settings.method == SPECTRAL else self.results


def analyse(dataset: Dataset, wanted: Settings, progress: Progress) -> Analysis:
    sliced = slice_of(dataset, wanted)
    settings = attainable(replace(wanted, data=dataset.key), sliced)
    shown = shown_components(sliced, settings)
    spectral_results = _by_the_paper(dataset, settings, shown, progress)
    return Analysis(
        dataset=dataset,
        settings=settings,
        sliced=sliced,
        spectral_results=spectral_results,
        results=_by_the_chosen_method(dataset, settings, spectral_results, progress),
        positions=_positions(dataset, settings, shown, progress),
        listed=_by_the_paper(dataset, settings, _listed_components(sliced, settings), progress),
        remark=_remark(wanted, settings),
    )


def homes_of(dataset: Dataset, progress: Progress) -> Home | None:
    """Everyone's usual place, if the data is small enough to have one."""
    return dataset.cache.get(_HOME, lambda: home_positions(dataset.hypergraph, 0, progress))


def pin_homes(dataset: Dataset, homes: Home | None) -> None:
    dataset.cache.pin(_HOME, homes)


def pin_results(
    dataset: Dataset,
    settings: Settings,
    spectral_results: Sequence[Result],
    searched: list[Result] | None,
    positions: list[Floats],
) -> None:
    """Make these the answer to the settings, whatever this machine or this release would find."""
    pinned: dict[int, Result] = dataset.cache.pin(_pinned_key(settings), {})
    pinned.update({result.component.number: result for result in spectral_results})
    dataset.cache.pin(settings.key(Affects.POSITIONS), positions)
    if searched:
        dataset.cache.pin(settings.key(Affects.RESULTS), searched)


def _pinned_key(settings: Settings) -> Hashable:
    return "pinned", settings.key(Affects.SPECTRAL_RESULTS)


def _listed_components(sliced: Hypergraph, settings: Settings) -> list[Component]:
    parts = components_of(sliced, settings)
    return parts[:LISTED] + parts[max(settings.component - 1, LISTED) : settings.component]


def _by_the_paper(dataset: Dataset, settings: Settings, parts: list[Component], progress: Progress) -> list[Result]:
    key = settings.key(Affects.SPECTRAL_RESULTS)
    known: dict[int, Result] = dataset.cache.find(key, {}) | dataset.cache.find(_pinned_key(settings), {})
    missing = [part for part in parts if part.number not in known]
    if missing:
        options = settings.subject.detect_options
        for result in for_each(missing, lambda part: detect(part, **options, progress=progress)):
            known[result.component.number] = result
        dataset.cache.put(key, known)
    return [known[part.number] for part in parts]


def _by_the_chosen_method(
    dataset: Dataset, settings: Settings, spectral_results: list[Result], progress: Progress
) -> list[Result]:
    go_on = METHODS[settings.method].after_spectral
    if not go_on:
        return spectral_results
    starts = {result.component: result for result in spectral_results}

    def find() -> list[Result]:
        return list(for_each(starts, lambda part: go_on(starts[part], settings.seed, settings.effort, progress)))

    return dataset.cache.get(settings.key(Affects.RESULTS), find)


def _positions(dataset: Dataset, settings: Settings, parts: list[Component], progress: Progress) -> list[Floats]:
    def lay_out() -> list[Floats]:
        homes = None if settings.layout else homes_of(dataset, progress)
        return place(parts, homes, settings.layout, progress)

    return dataset.cache.get(settings.key(Affects.POSITIONS), lay_out)


def _remark(wanted: Settings, settings: Settings) -> str:
    if wanted.k in (None, settings.k):
        return ""
    return f"There is no group of {wanted.k} here, so groups of {settings.k} are shown."
