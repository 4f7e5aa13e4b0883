"""A tab's side of the history: keeping its work, restoring earlier work, and forgetting."""

from functools import partial

from hypermod_explorer.state.history import History
from hypermod_explorer.state.history_folder import KeptWork
from hypermod_explorer.state.opening import open_workspace
from hypermod_explorer.state.tab import Notice, TabState

_FORGOTTEN = "What was kept is deleted."
_NO_MORE = "Nothing more is kept until hypermod starts again. Export ▸ Save keeps your work in a file."


def keep_history(state: TabState, history: History) -> None:
    """Hand the tab's work to the history whenever it changes."""

    def keep(*_: object) -> None:
        # Take the workspace from the shared store: a second tab at the same address may hold an older one.
        workspace = state.shared.workspaces.find(state.token.value)
        view = state.here()
        if workspace and view:
            history.keep(state.token.value, workspace, view)

    state.param.watch(keep, ["workspace", "analysis", "view_state"])


def restore(state: TabState, history: History, work: KeptWork) -> None:
    open_workspace(state, partial(history.read, work, state.shared.datasets))


def forget(state: TabState, history: History) -> None:
    """Delete the history in the background, and then say so."""

    def tell(_: None) -> None:
        state.notice = Notice("info", _FORGOTTEN if history.is_on else f"{_FORGOTTEN} {_NO_MORE}")

    state.tasks.start(lambda progress: history.forget(), tell)
