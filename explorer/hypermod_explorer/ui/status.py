"""Progress with its Cancel, and messages."""

from collections.abc import Callable

import param
from panel.custom import JSComponent

from hypermod_explorer.assets import script
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import STYLE, View, without_flags


class StatusComponent(JSComponent):
    work = param.List([], doc="The task, and its share done if known")
    notice = param.List([], doc="Its kind, its text, and whether a preview could help")

    _esm = script("page/status.js")
    _stylesheets = STYLE


class StatusBar(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self.layout = self._status = StatusComponent(sizing_mode="stretch_width", margin=0)
        actions: dict[str, Callable[[], object]] = {
            "cancel": state.cancel,
            "dismiss": lambda: state.param.update(notice=None, refused=None),
            "preview": lambda: state.param.update(previewing=True),
        }
        self._status.on_msg(lambda event: actions[event.data]())
        self.follow(self._show, "work", "task", "notice", "refused")

    def _show(self) -> None:
        notice = []
        if self.state.notice:
            kind, text = self.state.notice
            notice = [
                kind,
                without_flags(text),
                text != without_flags(text) or (", line " in text and bool(self.state.refused)),
            ]
        self._status.param.update(work=list(self.state.work or self.state.task or ()), notice=notice)
