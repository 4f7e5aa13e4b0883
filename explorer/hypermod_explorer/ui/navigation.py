"""The buttons that switch between views and tabs. They also keep the page's address up to date."""

from hypermod_explorer.model.tabs import SIZES_TAB, TABS, TIME_TAB, VIEWS
from hypermod_explorer.model.view_state import TabName, ViewName
from hypermod_explorer.state.address import address_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message


class ViewButtons(ScriptView):
    script = "page/navigation.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, align="center")
        self.follow(self._show, "view_state", "analysis", "workspace")

    def _show(self) -> None:
        menu = [list(VIEWS.items()), self.state.view_state.view]
        self.publish(kind="views", menu=menu, address=address_of(self.state))

    @message()
    def choose(self, key: ViewName) -> None:
        self.state.enter(key)


class Tabs(ScriptView):
    script = "page/navigation.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width")
        self.follow(self._show, "view_state")

    def _show(self) -> None:
        view_state = self.state.view_state
        titles = dict(TABS[view_state.view])
        if titles.pop(SIZES_TAB, None):  # both are the same diagram, so they share a button
            titles[TIME_TAB] = "Across time and sizes"
        chosen = TIME_TAB if view_state.tab == SIZES_TAB else view_state.tab
        self.publish(kind="tabs", menu=[list(titles.items()), chosen])

    @message()
    def choose(self, key: TabName) -> None:
        if key == TIME_TAB and self.state.analysis and self.state.analysis.sliced.times is None:
            key = SIZES_TAB
        self.state.go(tab=key, step=None, from_lesson=self.state.view_state.shows_lesson_data)
