"""Turning a command's data and flags into results, or into the view that the page would show for them."""

from dataclasses import dataclass, replace
from itertools import groupby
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
from hypermod_explorer.model.communities import at_scale, find_base_results
from hypermod_explorer.model.letters import letter
from hypermod_explorer.model.pinning import pin_differing
from hypermod_explorer.model.reference import by_community, matched_letters, reference_for
from hypermod_explorer.model.selection import components_of, other_letter_sentence, slice_of
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.sizes import dominant_size, nearest_size, usual_size_hides_most
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.tabs import PAIR_TAB
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark, Workspace


def saved_workspace(data: str, reading: ReadFlags, store: DatasetStore) -> Workspace | None:
    """Return the workspace in a saved file, or None if `data` does not name a saved file."""
    if not data.lower().endswith(SUFFIX):
        return None
    if reading != ReadFlags():
        raise InputError(f"A {SUFFIX} file holds its data as it was read, so it takes no reading options.")
    from hypermod_explorer.export.saved.reading import read_workspace

    with progress_bar() as progress:
        return read_workspace(load([Path(data).expanduser()])[0], store, progress)


def dataset_of(data: str, reading: ReadFlags, explain: bool = True) -> Dataset:
    """Read a command's data. With `explain`, say on standard error how it was read."""
    workspace = saved_workspace(data, reading, DatasetStore())
    if workspace and workspace.opening:
        return workspace.opening.analysis.dataset
    return Dataset("file", reading.read(data, explain))


def every_result(sliced: Hypergraph, settings: Settings) -> list[Result]:
    """Return a result for each component, at every size unless one is set. A fitted result is at its main level."""
    sizes = list(sliced.edge_counts) if settings.k is None else [settings.k]
    parts = [part for k in sizes for part in components_of(sliced, replace(settings, k=k))]
    options = settings.detect_options
    with progress_bar() as progress:
        results = list(for_each(parts, lambda part: detect(part, **options, record=False, progress=progress)))
    _check_scale(results, settings.scale)
    return results


def letters_of(dataset: Dataset, settings: Settings, mains: list[Result], scale: int) -> list[list[str]]:
    """Return the page's letter for each community of what `every_result` gave, at one level.

    The page's search takes its letters from the paper's result. On large data that second run is not made, and the
    list is empty.
    """
    letters = []
    with progress_bar() as progress:
        reference = reference_for(dataset, settings, progress)
        if settings.refines_paper_result and not (reference.paper or settings.inside):
            return []
        for k, run in groupby(mains, key=lambda result: result.component.k):
            base_results = list(run)
            results = [at_scale(result, scale) for result in base_results]
            if settings.refines_paper_result:
                parts = [result.component for result in results]
                base_results = find_base_results(dataset, replace(settings, k=k), parts, progress)
            numbers = by_community(results, matched_letters(reference, base_results, results))
            letters += [list(map(letter, of_result)) for of_result in numbers]
    return letters


@dataclass(frozen=True)
class OpenedView:
    """An analysed view, and the workspace of the saved file that it came from, if any."""

    view: Bookmark
    workspace: Workspace


@dataclass(frozen=True)
class OpenedChoices:
    """The data and the choices that a command was given, before any analysis."""

    dataset: Dataset
    settings: Settings
    view_state: ViewState
    workspace: Workspace


def open_view(data: str, reading: ReadFlags, given: Given, given_view: Given) -> OpenedView:
    """Read the data, and analyse it as the page would with these flags."""
    chosen = open_choices(data, reading, given, given_view)
    settings = with_size(chosen.settings, slice_of(chosen.dataset, chosen.settings))
    with progress_bar() as progress:
        analysis = analyse(chosen.dataset, settings, progress)
    _check_scale(analysis.base_results[:1], given.get("scale", 1))
    workspace = chosen.workspace
    return OpenedView(Bookmark(analysis, chosen.view_state, workspace.sandboxes, renames=workspace.renames), workspace)


def open_choices(data: str, reading: ReadFlags, given: Given, given_view: Given) -> OpenedChoices:
    """Read the data and check the flags against it. A flag that is given overrides a saved file's own setting."""
    workspace = saved_workspace(data, reading, DatasetStore()) or Workspace()
    saved = workspace.opening
    dataset = saved.analysis.dataset if saved else Dataset("file", reading.read(data))
    own = saved.analysis.settings if saved else Settings()
    if given.get("k", own.k) != own.k:  # the saved component and level belong to the saved size
        given = {"component": 1, "scale": 1} | given
    if "pin" in given_view and not saved:  # either slice can fall apart, and its largest piece would mislead
        given = {"component": ALL} | given
    settings = own.with_given(given)
    sliced = slice_of(dataset, settings)
    warn_of_other_letter(dataset, settings)
    _check_label(dataset, given_view.get("label"))
    _check_component(sliced, settings)
    view_state = saved.view_state if saved and settings == own else ViewState()
    if "pin" in given_view:
        pin = pin_differing(with_size(settings, sliced), given_view["pin"])
        given_view = {"view": "compare", "tab": PAIR_TAB} | given_view | {"pin": pin}
    if "step" in given_view:
        view_state = view_state.in_explore()
    return OpenedChoices(dataset, settings, replace(view_state, **given_view), workspace)


def with_size(settings: Settings, sliced: Hypergraph) -> Settings:
    """Return the settings with the default group size, if they have none."""
    if settings.k is not None:
        return settings
    k = nearest_size(sliced)
    if usual_size_hides_most(sliced):
        remark(f"At k = {k}, the largest component has under half of the people. Try -k all.", "yellow")
    elif other := dominant_size(sliced):
        counts = sliced.edge_counts
        remark(f"k = {k} takes only {counts[k]:,} of the {sum(counts.values()):,} groups. Try -k {other}.", "yellow")
    return replace(settings, k=k)


def warn_of_other_letter(dataset: Dataset, settings: Settings) -> None:
    if sentence := other_letter_sentence(dataset, settings):
        remark(sentence, "yellow")


def printed_settings(settings: Settings) -> dict[str, object]:
    """Return the settings that a command's JSON reports."""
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
    """Refuse a component that does not exist. The page would show the nearest one, but a command must not."""
    if settings.k is None:
        if settings.component > 1:
            raise InputError("--component needs -k.")
        return
    count = len(components_of(sliced, settings))
    if settings.component > count:
        raise InputError(f"There is no component {settings.component}: at k = {settings.k} the last is {count}.")
