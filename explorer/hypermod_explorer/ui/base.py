"""What the views have in common."""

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
    """Widgets that show the state, and tell it what the user changes."""

    layout: Viewable

    def __init__(self, state: TabState) -> None:
        super().__init__()
        self.state = state

    def __panel__(self) -> Viewable:
        return self.layout

    def follow(self, show: Callable[[], None], *parameters: str) -> None:
        """Call `show` now and whenever these change."""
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
    """The page has controls where the command line has flags."""
    return _FLAG_ADVICE.sub(lambda match: f" {where}" if match[0].startswith(" with") else "", message)
