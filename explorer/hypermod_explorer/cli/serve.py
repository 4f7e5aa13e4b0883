"""The `serve` command."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from hypermod.formats.bundle import files_at, label_files_at
from hypermod.reading import is_name
from hypermod_explorer.cli.groups import SERVER
from hypermod_explorer.cli.inputs import saved_workspace
from hypermod_explorer.cli.options import DATA_HELP, Scheduler
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.terminal import progress_bar
from hypermod_explorer.model.store import Dataset, DatasetStore, Source
from hypermod_explorer.server import serving
from hypermod_explorer.server.access import Access
from hypermod_explorer.server.garbage_collector import collector_paused
from hypermod_explorer.state.history import History
from hypermod_explorer.state.history_folder import user_folder
from hypermod_explorer.state.shared import Shared
from hypermod_explorer.state.warm_up import start_compiling, start_first_view

Port = Annotated[
    int,
    Option(help="Listen on this port. 0 takes any free one.", min=0, max=65535, metavar="N", rich_help_panel=SERVER),
]
OpenBrowser = Annotated[
    bool, Option("--browser/--no-browser", help="Open the page in your browser.", rich_help_panel=SERVER)
]
OpenWindow = Annotated[
    bool,
    Option("--window", help="Open the page in a window of its own, and stop when it closes.", rich_help_panel=SERVER),
]
AllowedHosts = Annotated[
    list[str] | None,
    Option(
        help="Also answer requests through a proxy with this host name. The address then carries a secret token.",
        metavar="NAME",
        show_default=False,
        rich_help_panel=SERVER,
    ),
]
KeepHistory = Annotated[
    bool,
    Option(
        "--history/--no-history",
        help="Keep your work on this machine, and offer it again after a restart.",
        rich_help_panel=SERVER,
    ),
]


def serve(
    reading: ReadFlags,
    data: Annotated[str, Argument(help=DATA_HELP)] = "simulated-school",
    port: Port = 0,
    browser: OpenBrowser = True,
    window: OpenWindow = False,
    allow_host: AllowedHosts = None,
    history: KeepHistory = True,
    scheduler: Scheduler = None,
) -> None:
    access = Access.with_token(allow_host) if allow_host else Access()
    with collector_paused():
        start_compiling()
        shared = _shared(data, reading)
        shared.scheduler = scheduler
        with shared.executor():  # a missing scheduler is reported now, and not at the first click
            pass
        if not shared.launched:
            start_first_view(shared.datasets)
        shared.history = History(user_folder()) if history else None
    serving.run_server(shared, port, access, browser, window)


def _shared(data: str, reading: ReadFlags) -> Shared:
    """Read the data for the tabs to share. This comes before serving, so that a bad file ends the command."""
    store = DatasetStore()
    workspace = saved_workspace(data, reading, store)
    if workspace and workspace.opening:
        store.first = workspace.opening.analysis.dataset.key
        return Shared(store, workspace)
    if is_name(data) and reading == ReadFlags():
        with progress_bar() as progress:
            return Shared(DatasetStore.starting_on(data, progress))
    hypergraph = reading.read(data)
    path = Path(data).expanduser()
    if is_name(data) or not (path.is_file() or path.is_dir()):  # a pipe cannot be read again
        return Shared(DatasetStore(Dataset("file", hypergraph)))
    labels = label_files_at(reading.labels.expanduser()) if reading.labels else ()
    source = Source(files_at(path), labels, reading.options)
    return Shared(DatasetStore(Dataset("file", hypergraph, source, source.digest())))
