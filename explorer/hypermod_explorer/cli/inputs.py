"""From a command's data and flags to results, or to the view that the page would show for them."""

from dataclasses import dataclass, replace
from pathlib import Path

from hypermod import Hypergraph, InputError, Result, detect
from hypermod.detection import accepted_scales, for_each
from hypermod.formats.files import load
from hypermod.support.text import counted, listed
from hypermod_explorer.cli.options import Given
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.terminal import progress_bar, remark
from hypermod_explorer.export.saved import SUFFIX
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.selection import components_of, nearest_size, slice_of, usual_size_hides_most
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark, Workspace


def saved_workspace(data: str, reading: ReadFlags, store: DatasetStore) -> Workspace | None:
    """What a saved file holds, or None if the data is something else."""
    if not data.lower().endswith(SUFFIX):
        return None
    if reading != ReadFlags():
        raise InputError(f"A {SUFFIX} file holds its data as it was read, so it takes no reading options.")
    from hypermod_explorer.export.saved.reading import read_workspace

    with progress_bar() as progress:
        return read_workspace(load([Path(data).expanduser()])[0], store, progress)


def dataset_of(data: str, reading: ReadFlags, explain: bool = True) -> Dataset:
    workspace = saved_workspace(data, reading, DatasetStore())
    if workspace and workspace.opening:
        return workspace.opening.analysis.dataset
    return Dataset("file", reading.read(data, explain))


def every_result(sliced: Hypergraph, settings: Settings) -> list[Result]:
    """Of every component, and without a size, of every size. A fitted one is at its best scale."""
    sizes = list(sliced.edge_counts) if settings.k is None else [settings.k]
    parts = [part for k in sizes for part in components_of(sliced, replace(settings, k=k))]
    options = settings.detect_options
    with progress_bar() as progress:
        results = list(for_each(parts, lambda part: detect(part, **options, record=False, progress=progress)))
    _check_scale(results, settings.scale)
    return results


@dataclass(frozen=True)
class OpenedView:
    view: Bookmark
    workspace: Workspace


@dataclass(frozen=True)
class OpenedChoices:
    dataset: Dataset
    settings: Settings
    view_state: ViewState
    workspace: Workspace


def open_view(data: str, reading: ReadFlags, given: Given, given_view: Given) -> OpenedView:
    chosen = open_choices(data, reading, given, given_view)
    settings = with_size(chosen.settings, slice_of(chosen.dataset, chosen.settings))
    with progress_bar() as progress:
        analysis = analyse(chosen.dataset, settings, progress)
    _check_scale(analysis.base_results[:1], given.get("scale", 1))
    workspace = chosen.workspace
    return OpenedView(Bookmark(analysis, chosen.view_state, workspace.sandboxes, renames=workspace.renames), workspace)


def open_choices(data: str, reading: ReadFlags, given: Given, given_view: Given) -> OpenedChoices:
    """A saved file's own settings hold, but for the flags that are given."""
    workspace = saved_workspace(data, reading, DatasetStore()) or Workspace()
    saved = workspace.opening
    dataset = saved.analysis.dataset if saved else Dataset("file", reading.read(data))
    own = saved.analysis.settings if saved else Settings()
    settings = own.with_given({"component": 1, "scale": 1} | given if given.get("k", own.k) != own.k else given)
    sliced = slice_of(dataset, settings)
    _check_label(dataset, given_view.get("label"))
    _check_component(sliced, settings)
    view_state = saved.view_state if saved and settings == own else ViewState()
    if "step" in given_view:
        view_state = view_state.in_explore()
    return OpenedChoices(dataset, settings, replace(view_state, **given_view), workspace)


def with_size(settings: Settings, sliced: Hypergraph) -> Settings:
    if settings.k is not None:
        return settings
    k = nearest_size(sliced)
    if usual_size_hides_most(sliced):
        remark(f"At k = {k}, the largest component has under half of the people. Try -k all.", "yellow")
    return replace(settings, k=k)


def printed_settings(settings: Settings) -> dict[str, object]:
    return settings.detect_options | {"weighted": settings.weights == "meetings"}


def _check_scale(results: list[Result], scale: int) -> None:
    most = max(len(accepted_scales(result)) for result in results)
    if scale > max(most, 1):
        raise InputError(
            f"There is no scale {scale}: {counted(most, 'fitted scale')} stood out. See --resolution auto."
        )


def _check_label(dataset: Dataset, label: str | None) -> None:
    labels = dataset.hypergraph.labels
    if label is not None and label not in labels:
        advice = f"Choose from: {listed(list(labels))}." if labels else "This data has none."
        raise InputError(f"There is no label {label!r}. {advice}")


def _check_component(sliced: Hypergraph, settings: Settings) -> None:
    """The page shows the nearest thing to what it is asked for. A command must not."""
    if settings.k is None:
        if settings.component > 1:
            raise InputError("--component needs -k.")
        return
    count = len(components_of(sliced, settings))
    if settings.component > count:
        raise InputError(f"There is no component {settings.component}: at k = {settings.k} the last is {count}.")
