"""From choices to everything that the page shows. No widgets, so it can run on any thread."""

from collections.abc import Hashable
from dataclasses import dataclass, replace

from hypermod import Component, Hypergraph, InputError, Result, detect
from hypermod._internal.arrays import Floats
from hypermod._internal.progress import Progress
from hypermod.detection import for_each, objective_behind, search_further
from hypermod.layout.positions import Home, home_positions, place
from hypermod_explorer.choices import ALL, Choices
from hypermod_explorer.library import Dataset
from hypermod_explorer.story.activity import Activity, activity_of
from hypermod_explorer.story.scene import Scene, scene_of

LISTED = 20  # components in the picker


@dataclass(frozen=True, eq=False)
class Outcome:
    choices: Choices  # as they could be met
    dataset: Dataset
    sliced: Hypergraph
    listed: list[Result]  # of the largest components, and the chosen one
    papers: list[Result]  # of what is drawn, by the paper's method
    results: list[Result]  # the same, by the chosen method
    positions: list[Floats]
    scene: Scene
    activity: Activity | None
    remark: str  # where the choices could not be met


def work_out(dataset: Dataset, wanted: Choices, progress: Progress) -> Outcome:
    whole = dataset.hypergraph
    if not whole.nodes:
        raise InputError(f"{whole.about.title} has no group of two or more people.")
    sliced = slice_of(dataset, wanted)
    choices, remark = _attainable(replace(wanted, data=dataset.key), sliced)
    parts = sliced.uniform(choices.k or 0).components()
    shown = parts if choices.component == ALL else [parts[choices.component - 1]]

    papers_key, search_key, positions_key = _keys(choices)
    papers: dict[int, Result] = dataset.findings.get(papers_key, dict)
    new = [part for part in dict.fromkeys(parts[:LISTED] + shown) if part.number not in papers]
    for result in for_each(new, lambda part: _by_the_paper(part, choices, progress)):
        papers[result.component.number] = result
    results = paper = [papers[part.number] for part in shown]
    if choices.method == "search":
        results = dataset.findings.get(
            search_key, lambda: list(for_each(shown, lambda part: _searched(papers[part.number], choices, progress)))
        )

    positions = dataset.findings.get(positions_key, lambda: _positions(dataset, shown, choices.layout, progress))
    progress("Drawing", None)
    searched = results if choices.method == "search" else None
    scene = scene_of(paper, searched, positions, whole, density=choices.links == "density")
    numbers = sorted({*range(1, min(len(parts), LISTED) + 1), choices.component} - {ALL})
    activity = dataset.basics.get("activity", lambda: activity_of(whole))
    listed = [papers[number] for number in numbers]
    return Outcome(choices, dataset, sliced, listed, paper, results, positions, scene, activity, remark)


def slice_of(dataset: Dataset, choices: Choices) -> Hypergraph:
    return dataset.slices.get(choices.slice, lambda: choices.slice.of(dataset.hypergraph))


def pin(
    dataset: Dataset, choices: Choices, papers: list[Result], searched: list[Result] | None, positions: list[Floats]
) -> None:
    """Make these the answer to the choices, whatever this machine or this release would find."""
    papers_key, search_key, positions_key = _keys(choices)
    dataset.findings.pin(papers_key, dict[int, Result]()).update({one.component.number: one for one in papers})
    dataset.findings.pin(positions_key, positions)
    if searched:
        dataset.findings.pin(search_key, searched)


def _keys(choices: Choices) -> tuple[Hashable, Hashable, Hashable]:
    papers = (choices.slice, choices.k, choices.weighted, choices.resolution)
    positions = (choices.slice, choices.k, choices.component, choices.layout, "positions")
    return papers, (*papers, choices.component, choices.seed, choices.effort), positions


def _attainable(choices: Choices, sliced: Hypergraph) -> tuple[Choices, str]:
    k = min(sliced.edge_counts, key=lambda size: abs(size - (choices.k or 3)))
    remark = f"There is no group of {choices.k} here, so groups of {k} are shown." if choices.k not in (None, k) else ""
    count = len(sliced.uniform(k).components())
    component = 1 if choices.component > count or count == 1 else choices.component
    return replace(choices, k=k, component=component), remark


def _by_the_paper(part: Component, choices: Choices, progress: Progress) -> Result:
    return detect(part, resolution=choices.resolution, weighted=choices.weighted, progress=progress)


def _searched(paper: Result, choices: Choices, progress: Progress) -> Result:
    return search_further(paper, objective_behind(paper), choices.seed, choices.effort, progress)


def _positions(dataset: Dataset, parts: list[Component], layout: int, progress: Progress) -> list[Floats]:
    return place(parts, None if layout else homes_of(dataset, progress), layout, progress)


def homes_of(dataset: Dataset, progress: Progress) -> Home | None:
    return dataset.basics.get("home", lambda: home_positions(dataset.hypergraph, 0, progress))
