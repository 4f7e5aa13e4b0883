"""From choices to everything that the page shows. No widgets, so it can run on any thread."""

from collections.abc import Hashable
from dataclasses import dataclass, replace

from hypermod import Component, Hypergraph, InputError, Result, detect
from hypermod._internal.arrays import Floats
from hypermod._internal.progress import Progress
from hypermod.detection import for_each, objective_behind, search_further
from hypermod.layout.positions import Home, home_positions, place
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.scene.activity import Activity, activity_of
from hypermod_explorer.scene.scene import Scene, scene_of

LISTED = 20  # components in the picker


@dataclass(frozen=True, eq=False)
class Analysis:
    settings: Settings  # as they could be met
    dataset: Dataset
    sliced: Hypergraph
    listed: list[Result]  # of the largest components, and the chosen one
    spectral_results: list[Result]  # of what is drawn, by the paper's method
    results: list[Result]  # the same, by the chosen method
    positions: list[Floats]
    scene: Scene
    activity: Activity | None
    remark: str  # where the choices could not be met


def analyse(dataset: Dataset, wanted: Settings, progress: Progress) -> Analysis:
    whole = dataset.hypergraph
    if not whole.nodes:
        raise InputError(f"{whole.about.title} has no group of two or more people.")
    sliced = slice_of(dataset, wanted)
    settings, remark = _attainable(replace(wanted, data=dataset.key), sliced)
    parts = sliced.uniform(settings.k or 0).components()
    shown = parts if settings.component == ALL else [parts[settings.component - 1]]

    spectral_key, search_key, positions_key = _keys(settings)
    spectral_results: dict[int, Result] = dataset.results.get(spectral_key, dict)
    new = [part for part in dict.fromkeys(parts[:LISTED] + shown) if part.number not in spectral_results]
    for result in for_each(new, lambda part: _by_the_paper(part, settings, progress)):
        spectral_results[result.component.number] = result
    results = paper = [spectral_results[part.number] for part in shown]
    if settings.method == "search":
        results = dataset.results.get(
            search_key,
            lambda: list(for_each(shown, lambda part: _searched(spectral_results[part.number], settings, progress))),
        )

    positions = dataset.results.get(positions_key, lambda: _positions(dataset, shown, settings.layout, progress))
    progress("Drawing", None)
    searched = results if settings.method == "search" else None
    scene = scene_of(paper, searched, positions, whole, density=settings.links == "density")
    numbers = sorted({*range(1, min(len(parts), LISTED) + 1), settings.component} - {ALL})
    activity = dataset.basics.get("activity", lambda: activity_of(whole))
    listed = [spectral_results[number] for number in numbers]
    return Analysis(settings, dataset, sliced, listed, paper, results, positions, scene, activity, remark)


def slice_of(dataset: Dataset, settings: Settings) -> Hypergraph:
    return dataset.slices.get(settings.slice, lambda: settings.slice.of(dataset.hypergraph))


def pin(
    dataset: Dataset,
    settings: Settings,
    spectral_results: list[Result],
    searched: list[Result] | None,
    positions: list[Floats],
) -> None:
    """Make these the answer to the choices, whatever this machine or this release would find."""
    spectral_key, search_key, positions_key = _keys(settings)
    dataset.results.pin(spectral_key, dict[int, Result]()).update(
        {one.component.number: one for one in spectral_results}
    )
    dataset.results.pin(positions_key, positions)
    if searched:
        dataset.results.pin(search_key, searched)


def _keys(settings: Settings) -> tuple[Hashable, Hashable, Hashable]:
    spectral_results = (settings.slice, settings.k, settings.weighted, settings.resolution)
    positions = (settings.slice, settings.k, settings.component, settings.layout, "positions")
    return spectral_results, (*spectral_results, settings.component, settings.seed, settings.effort), positions


def _attainable(settings: Settings, sliced: Hypergraph) -> tuple[Settings, str]:
    k = min(sliced.edge_counts, key=lambda size: abs(size - (settings.k or 3)))
    remark = (
        f"There is no group of {settings.k} here, so groups of {k} are shown." if settings.k not in (None, k) else ""
    )
    count = len(sliced.uniform(k).components())
    component = 1 if settings.component > count or count == 1 else settings.component
    return replace(settings, k=k, component=component), remark


def _by_the_paper(part: Component, settings: Settings, progress: Progress) -> Result:
    return detect(part, resolution=settings.resolution, weighted=settings.weighted, progress=progress)


def _searched(paper: Result, settings: Settings, progress: Progress) -> Result:
    return search_further(paper, objective_behind(paper), settings.seed, settings.effort, progress)


def _positions(dataset: Dataset, parts: list[Component], layout: int, progress: Progress) -> list[Floats]:
    return place(parts, None if layout else homes_of(dataset, progress), layout, progress)


def homes_of(dataset: Dataset, progress: Progress) -> Home | None:
    return dataset.basics.get("home", lambda: home_positions(dataset.hypergraph, 0, progress))
