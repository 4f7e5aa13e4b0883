import gc
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from hypermod import InputError
from hypermod.analysis.ensemble import cluster
from hypermod.formats.bundle import files_at, label_files_at
from hypermod.reading import is_name
from hypermod_explorer.cli.options import Reading
from hypermod_explorer.cli.terminal import progress_bar
from hypermod_explorer.cli.viewing import Scheduler, saved_workspace
from hypermod_explorer.model.store import Dataset, DatasetStore, Source


def serve(
    reading: Reading,
    data: Annotated[
        str, Argument(help="A file, a folder, a saved .hypermod file, or a data set's name.")
    ] = "simulated-school",
    port: Annotated[int, Option(help="0 takes a free one.", min=0, max=65535)] = 0,
    browser: Annotated[bool, Option("--browser/--no-browser", help="Open the page.")] = True,
    window: Annotated[bool, Option("--window", help="Open a window of its own, and stop when it closes.")] = False,
    scheduler: Scheduler = None,
) -> None:
    """Open the explorer. `hypermod DATA` does the same."""
    gc.disable()  # what is made now stays to the end, and collecting would only slow the start
    try:
        with cluster(scheduler):  # to say now, and not at the first click, if it is not there
            store = _store(data, reading)
            store.scheduler = scheduler
        from hypermod_explorer.server.serving import run_server  # Panel takes a second to import

        gc.freeze()
    finally:
        gc.enable()

    run_server(store, port, browser, window)


def _store(data: str, reading: Reading) -> DatasetStore:
    """Data is read before the server starts, so that a bad file ends the command with its message."""
    store = DatasetStore()
    if (workspace := saved_workspace(data, reading, store)) and workspace.opening:
        store.workspace, store.first = workspace, workspace.opening.analysis.dataset.key
        return store
    if is_name(data) and reading == Reading():
        store = DatasetStore(first=data)
        with progress_bar() as progress:
            store.open(data, progress)
        return store
    hypergraph, path = reading.read(data), Path(data).expanduser()
    if not hypergraph.nodes:
        raise InputError(f"{hypergraph.about.title} has nothing to draw.")
    source = None
    if not is_name(data) and (path.is_file() or path.is_dir()):  # a pipe cannot be read again
        labels = label_files_at(reading.labels.expanduser()) if reading.labels else ()
        source = Source(files_at(path), labels, reading.options)
    return DatasetStore(Dataset("file", hypergraph, source))
