"""The views' buttons, their tabs, and the page's address."""

import param
from panel.custom import JSComponent

from hypermod_explorer.assets import script
from hypermod_explorer.model.tabs import TABS, VIEWS
from hypermod_explorer.state.address import address_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import STYLE, View


class NavigationComponent(JSComponent):
    kind = param.String(doc="views or tabs")
    menu = param.List([], doc="The options, as pairs of key and name, and then the key that is chosen")
    address = param.String()

    _esm = script("page/navigation.js")
    _stylesheets = STYLE


class ViewButtons(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self.layout = self._bar = NavigationComponent(kind="views", margin=(0, 0, 0, 12), align="center")
        self._bar.on_msg(lambda event: state.enter(event.data) if event.data in VIEWS else None)
        self.follow(self._show, "view_state", "analysis", "workspace")

    def _show(self) -> None:
        self._bar.param.update(menu=[list(VIEWS.items()), self.state.view_state.view], address=address_of(self.state))


class Tabs(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self.layout = self._bar = NavigationComponent(kind="tabs", sizing_mode="stretch_width", margin=0)
        self._bar.on_msg(lambda event: state.go(tab=str(event.data), step=None))
        self.follow(self._show, "view_state")

    def _show(self) -> None:
        self._bar.menu = [list(TABS[self.state.view_state.view].items()), self.state.view_state.tab]
