"""The base class of the views that show a report, and the handling of clicks on reports."""

from contextlib import suppress
from functools import partial
from typing import ClassVar

from hypermod_explorer.export.writing import table_download
from hypermod_explorer.model.pinning import pin_of, with_pin
from hypermod_explorer.model.tabs import PAIR_TAB
from hypermod_explorer.reports.chart import Action, Choose, Open, Select, ShowPair
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.state.opening import open_sample
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import Index, message


class ReportingView(ScriptView):
    """A view that answers clicks on a report's rows and download links."""

    style_names: ClassVar[tuple[str, ...]] = ("reports",)
    report = Report("")

    @message()
    def row(self, listing: Index, row: Index) -> None:
        with suppress(IndexError):  # a click on a listing that has just been replaced
            act(self.state, self.report.listings[listing].rows[row].action)

    @message()
    def table(self, name: str) -> None:
        state = self.state
        if name not in self.report.tables or not state.analysis:
            return
        request = ReportRequest(state.analysis, state.view_state)
        download = partial(table_download, self.report.tables[name], name, request, state.anonymise)
        state.tasks.start(lambda _: download(), partial(setattr, state, "download"))


def act(state: TabState, action: Action) -> None:
    """Carry out a click's action. Outside Explore, a second click on the same people clears the selection."""
    match action:
        case Select(people):
            is_second_click = (
                len(people) > 1
                and set(people) == set(state.view_state.selection)
                and state.view_state.view != "explore"
            )
            state.go(selection=() if is_second_click else tuple(people))
        case Choose(changes):
            state.choose(**{"method": state.settings.method, **changes})
        case ShowPair(pinned, shown):
            state.go(view="compare", tab=PAIR_TAB, pin=pin_of(pinned))
            if pin_of(shown) != pin_of(state.settings):
                state.slicing = shown.is_sliced_by_time  # so that the slice can be seen and undone
                state.visit(with_pin(state.settings, pin_of(shown)))
        case Open():
            open_sample(state, action)
