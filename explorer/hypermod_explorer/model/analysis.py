"""The run from settings to results and positions. It has no widgets, so it can run on any thread."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from hypermod import Component, Hypergraph, Result
from hypermod._internal.arrays import Floats
from hypermod._internal.progress import Progress
from hypermod.detection import accepted_scales
from hypermod.layout.positions import Home, home_positions, place
from hypermod_explorer.model.communities import detected, find_communities
from hypermod_explorer.model.declaration import Affects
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
    detected: list[Result]  # of each component on show: by the paper's method, or if fitted at the best scale
    results: list[Result]  # the same, by the chosen method and at the chosen scale
    positions: list[Floats]
    listed: Sequence[Result] = ()  # as `detected`, of the largest components and the chosen one
    remark: str = ""  # where the settings could not be met

    @property
    def spectral_results(self) -> list[Result]:
        """None lie behind a fitted result."""
        return [] if self.settings.is_fitted else self.detected

    @property
    def searched(self) -> list[Result] | None:
        """The results, if they go on from those of the paper's method."""
        return self.results if self.settings.goes_on else None

    @property
    def scales(self) -> list[Result]:
        """Those that are accepted in the largest component on show, best first."""
        return accepted_scales(self.detected[0])


def analyse(dataset: Dataset, wanted: Settings, progress: Progress) -> Analysis:
    sliced = slice_of(dataset, wanted)
    settings = attainable(replace(wanted, data=dataset.key), sliced)
    shown = shown_components(sliced, settings)
    first_results = detected(dataset, settings, shown, progress)
    if settings.scale > len(accepted_scales(first_results[0])):
        settings = replace(settings, scale=1)
    return Analysis(
        dataset=dataset,
        settings=settings,
        sliced=sliced,
        detected=first_results,
        results=find_communities(dataset, settings, shown, progress),
        positions=_positions(dataset, settings, shown, progress),
        listed=detected(dataset, settings, _listed_components(sliced, settings), progress),
        remark=_remark(wanted, settings),
    )


def homes_of(dataset: Dataset, progress: Progress) -> Home | None:
    """Everyone's usual place, if the data is small enough to have one."""
    return dataset.cache.get(_HOME, lambda: home_positions(dataset.hypergraph, 0, progress))


def pin_homes(dataset: Dataset, homes: Home | None) -> None:
    dataset.cache.pin(_HOME, homes)


def pin_positions(dataset: Dataset, settings: Settings, positions: list[Floats]) -> None:
    dataset.cache.pin(settings.key(Affects.POSITIONS), positions)


def _listed_components(sliced: Hypergraph, settings: Settings) -> list[Component]:
    parts = components_of(sliced, settings)
    return parts[:LISTED] + parts[max(settings.component - 1, LISTED) : settings.component]


def _positions(dataset: Dataset, settings: Settings, parts: list[Component], progress: Progress) -> list[Floats]:
    def lay_out() -> list[Floats]:
        homes = None if settings.layout else homes_of(dataset, progress)
        return place(parts, homes, settings.layout, progress)

    return dataset.cache.get(settings.key(Affects.POSITIONS), lay_out)


def _remark(wanted: Settings, settings: Settings) -> str:
    if wanted.k in (None, settings.k):
        return ""
    return f"There is no group of {wanted.k} here, so groups of {settings.k} are shown."
