"""The base classes of the page's views."""

import re
from collections.abc import Callable

import panel as pn
from panel.viewable import Viewable, Viewer

from hypermod_explorer.state.tab import TabState

# Advice on flags runs to the end of its sentence, or to the row that is quoted after it.
_FLAG_ADVICE = re.compile(
    r"""[,;]?(?: such as| as in) --[\w-]+ [\w,]+| with --(?:"[^"]*"|[^"])*?(?=\.(?:\s|$)|: ['"]|$)"""
)


class View(Viewer):
    """A part of the page that shows the tab's state, and passes the user's changes on to it."""

    layout: Viewable

    def __init__(self, state: TabState) -> None:
        super().__init__()
        self.state = state

    def __panel__(self) -> Viewable:
        return self.layout

    def follow(self, show: Callable[[], None], *parameters: str) -> None:
        """Call `show` now, and again whenever one of these parameters of the state changes."""
        self.state.param.watch(lambda *_: show(), list(parameters), onlychanged=False)
        show()


class OnDemand(View):
    """A view that is made when it is first wanted, and hidden when it is not."""

    def __init__(self, state: TabState, make: Callable[[TabState], View], wanted: Callable[[], object]) -> None:
        super().__init__(state)
        self.layout = pn.Column(sizing_mode="stretch_both", margin=0)
        self._make = make
        self._wanted = wanted
        self.follow(self._show, "view_state")

    def _show(self) -> None:
        wanted = bool(self._wanted())
        if wanted and not len(self.layout):
            self.layout.append(self._make(self.state))
        self.layout.visible = wanted


def without_flags(message: str, where: str = "in the preview") -> str:
    """Rewrite a message's advice on command-line flags for the page, which has controls instead."""
    return _FLAG_ADVICE.sub(lambda match: f" {where}" if match[0].startswith(" with") else "", message)
