"""From a command's options to the view that the page would show for them."""

import os
from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from hypermod import InputError
from hypermod._internal.text import listed
from hypermod.formats.files import load
from hypermod_explorer.cli.options import Finding, Reading, Slicing
from hypermod_explorer.cli.terminal import progress_bar
from hypermod_explorer.export.saved.reading import SUFFIX, read_workspace
from hypermod_explorer.model.analysis import analyse, slice_of
from hypermod_explorer.model.settings import PARSERS, Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.state.workspace import Bookmark, Workspace

Samples = Annotated[int, Option(help="How many.", min=1, max=10_000)]
Scheduler = Annotated[
    str | None, Option(help="Run samples on this Dask scheduler.", metavar="ADDRESS", show_default=False)
]


def saved_workspace(data: str, reading: Reading, store: DatasetStore) -> Workspace | None:
    """What a saved file holds, or None if the data is something else."""
    if not data.lower().endswith(SUFFIX):
        return None
    if reading != Reading():
        raise InputError(f"A {SUFFIX} file holds its data as it was read, so it takes no reading options.")
    with progress_bar() as progress:
        return read_workspace(load([Path(data).expanduser()])[0], store, progress)


def dataset_of(data: str, reading: Reading, explain: bool = True) -> Dataset:
    workspace = saved_workspace(data, reading, DatasetStore())
    return (
        workspace.opening.analysis.dataset
        if workspace and workspace.opening
        else Dataset("file", reading.read(data, explain))
    )


@dataclass(frozen=True)
class Viewing:
    component: Annotated[
        str | None, Option(help="Its number, or all. The largest is 1.", metavar="N", show_default=False)
    ] = None
    label: Annotated[
        str | None, Option(help="The label column. By default, the first.", metavar="NAME", show_default=False)
    ] = None

    def open(self, data: str, reading: Reading, slicing: Slicing, finding: Finding) -> tuple[Bookmark, Workspace]:
        """A saved file's own choices hold, but for those that are given."""
        workspace = saved_workspace(data, reading, DatasetStore()) or Workspace()
        saved = workspace.opening
        dataset = saved.analysis.dataset if saved else Dataset("file", reading.read(data))
        given: dict[str, Any] = {**vars(finding), **vars(slicing), "without": tuple(slicing.without or ())}
        given = {name: value for name, value in given.items() if value != getattr(Settings(), name)}
        if self.component or "k" in given:
            try:
                given["component"] = PARSERS["component"](self.component or "1")
            except ValueError:
                raise InputError(f"The component is a number from 1, or all, and not {self.component!r}.") from None
        settings = replace(saved.analysis.settings if saved else Settings(), **given)
        _check(dataset, settings, self.label)
        with progress_bar() as progress:
            analysis = analyse(dataset, settings, progress)
        view_state = saved.view_state if saved and not given else ViewState()
        return Bookmark(
            analysis, replace(view_state, label=self.label or view_state.label), workspace.sandboxes
        ), workspace


def _check(dataset: Dataset, settings: Settings, label: str | None) -> None:
    """The page shows the nearest thing to what it is asked for. A command must not."""
    labels = dataset.hypergraph.labels
    if label is not None and label not in labels:
        raise InputError(
            f"There is no label {label!r}. "
            + (f"Choose from: {listed(list(labels))}." if labels else "This data has none.")
        )
    sliced = slice_of(dataset, settings)
    if settings.k is None and settings.component > 1:
        raise InputError("--component needs -k.")
    if settings.k is not None and settings.component > (count := len(sliced.uniform(settings.k).components())):
        raise InputError(f"There is no component {settings.component}: at k = {settings.k} the last is {count}.")


def check_target(output: Path, suffixes: Collection[str], *inputs: str | Path | None) -> None:
    """Asked before the work, so that a slip costs no time and no data."""
    if output.suffix.lower() not in suffixes:
        raise InputError(f"hypermod cannot write {output.name!r} here. End the name in one of: {' '.join(suffixes)}")
    if not os.path.isdir(output.parent):  # noqa: PTH112 - unlike Path's, it never raises
        raise InputError(f"{output} cannot be written: there is no folder {output.parent}.")
    for given in filter(None, inputs):
        if os.path.realpath(Path(given).expanduser()) == os.path.realpath(output):
            raise InputError(f"{output} is the input. Choose another name, so that it is not overwritten.")
