"""Finds the communities for some settings, and caches them with their data set."""

from collections.abc import Hashable, Sequence

from hypermod import Component, Result, Trace, detect
from hypermod.detection import accepted_scales, for_each
from hypermod.score import objective_of, score
from hypermod.search.first_look import projected_communities
from hypermod.support.progress import Progress
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.methods import METHODS, SEARCH, SPECTRAL
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset

FIRST_LOOK = "This is a first look, by Louvain's method on the pairs within groups. It is not the paper's method."


def find_communities(dataset: Dataset, settings: Settings, parts: list[Component], progress: Progress) -> list[Result]:
    """Return a result for each of the components on show, by the chosen method and at the chosen scale."""
    first_results = find_base_results(dataset, settings, parts, progress)
    if settings.is_fitted:
        return [at_scale(result, settings.scale) for result in first_results]
    go_on = METHODS[settings.method].after_spectral
    if not go_on or settings.quick:
        return first_results
    starts = {result.component.number: result for result in first_results}

    def find() -> list[Result]:
        return list(for_each(parts, lambda part: go_on(starts[part.number], settings.seed, settings.effort, progress)))

    return dataset.cache.get(settings.key(Affects.RESULTS), find)


def find_base_results(dataset: Dataset, settings: Settings, parts: list[Component], progress: Progress) -> list[Result]:
    """Return the results that others start from: the paper's, a first look, or the fit with all its levels."""
    known = known_results(dataset, settings)
    missing = [part for part in parts if part.number not in known]
    if missing:
        for result in for_each(missing, lambda part: _detect(part, settings, progress)):
            known[result.component.number] = result
        dataset.cache.put(_base_results_key(settings), known)
    return [known[part.number] for part in parts]


def known_results(dataset: Dataset, settings: Settings) -> dict[int, Result]:
    """Return the base results that are already cached or pinned, by their component's number."""
    key = _base_results_key(settings)
    return {**dataset.cache.find(key, {}), **dataset.cache.find(("pinned", key), {})}


def at_scale(result: Result, scale: int) -> Result:
    """Return the fitted scale of that rank, counting from 1, or the best one if there are not so many."""
    scales = accepted_scales(result)
    return scales[scale - 1] if scale <= len(scales) else result


def pin_results(
    dataset: Dataset, settings: Settings, first_results: Sequence[Result], searched: list[Result] | None
) -> None:
    """Make these the answer to the settings, whatever this machine or this release would find."""
    pinned: dict[int, Result] = dataset.cache.pin(("pinned", _base_results_key(settings)), {})
    pinned.update({result.component.number: result for result in first_results})
    if searched:
        dataset.cache.pin(settings.key(Affects.RESULTS), searched)


def _detect(part: Component, settings: Settings, progress: Progress) -> Result:
    if settings.is_fitted or not settings.quick:
        options = settings.detect_options if settings.is_fitted else settings.detect_options | {"method": SPECTRAL}
        return detect(part, **options, progress=progress)
    progress("Taking a first look", None)
    objective = objective_of(part, float(settings.resolution), weights=settings.weights)
    membership = projected_communities(objective)
    q = score(objective, membership)
    trace = Trace(len(membership), q, (), membership)
    return Result(part, SEARCH, q, membership, trace, FIRST_LOOK, settings.resolution, weights=settings.weights)


def _base_results_key(settings: Settings) -> Hashable:
    return settings.key(Affects.SPECTRAL_RESULTS | Affects.METHOD if settings.is_fitted else Affects.SPECTRAL_RESULTS)
