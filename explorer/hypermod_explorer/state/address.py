"""Writing a tab's state into the page's address, and opening a tab from an address."""

from dataclasses import replace

from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.url_query import Query, query_of, settings_from, view_state_from
from hypermod_explorer.model.workspace import Workspace
from hypermod_explorer.state.restoring import keep_history, restore
from hypermod_explorer.state.tab import TabState

_TOKEN_KEY = "desk"  # the query key of the workspace's token; released addresses spell it so
_WORKSPACE_LOST = "This address had files or bookmarks that are not kept here. Export ▸ Save keeps them in a file."


def address_of(state: TabState) -> str:
    """Return the query string that reopens this tab as it is now."""
    if not state.analysis:
        return ""
    query = query_of(state.analysis.settings, state.view_state)
    return f"{query}&{_TOKEN_KEY}={state.token.value}" if state.token.value else query


def open_address(state: TabState, query: Query) -> None:
    """Set up a new tab with the settings, view and workspace that its address names."""
    shared = state.shared
    token = query.get(_TOKEN_KEY, [""])[0]
    kept = shared.workspaces.find(token)
    workspace = kept or shared.launched or Workspace()

    view_state, ignored_view_state = view_state_from(query)
    default_data = shared.datasets.first
    if view_state.view == "learn" and default_data == Settings().data:
        default_data = "example"
    settings, ignored_settings = settings_from(query, default_data)
    if workspace.opening and not query:
        settings = workspace.opening.analysis.settings
        view_state = workspace.opening.view_state

    remarks = []
    ignored = ignored_settings + ignored_view_state
    if ignored:
        remarks.append(f"Part of the address was ignored: {', '.join(ignored)}.")
    if token and not kept:
        remarks.append(_WORKSPACE_LOST)

    launched = shared.datasets.launched
    launched_only = {launched.key: launched} if launched else {}
    datasets = launched_only | workspace.datasets
    state.token.value = token if kept else ""
    state.param.update(view_state=view_state, workspace=replace(workspace, datasets=datasets, opening=None))
    history = shared.history
    if history:
        keep_history(state, history)
        work = history.earlier_with(token)
        if work and not kept:  # the tab was left open while hypermod restarted
            state.workspace = Workspace(datasets=launched_only)
            restore(state, history, work)
            return
    state.begin(settings, " ".join(remarks))
