"""The buttons that switch between views and tabs. They also keep the page's address up to date."""

from hypermod_explorer.model.tabs import TABS, VIEWS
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
        self.publish(kind="tabs", menu=[list(TABS[view_state.view].items()), view_state.tab])

    @message()
    def choose(self, key: TabName) -> None:
        self.state.go(tab=key, step=None, from_lesson=self.state.view_state.shows_lesson_data)
