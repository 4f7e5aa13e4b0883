"""Opening files: two buttons, and a drop anywhere on the page."""

import base64
from typing import Any

import param
from panel.custom import JSComponent

from hypermod import InputError, limits
from hypermod.formats.files import File
from hypermod_explorer.assets import script
from hypermod_explorer.state.jobs import Status
from hypermod_explorer.state.opening import add_labels, open_files
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import STYLE, View


class OpenerComponent(JSComponent):
    answer = param.List([], doc="The number of the last message taken, and whether to go on")

    _esm = script("page/opener.js")
    _stylesheets = STYLE


class Opener(View):
    """Files arrive in pieces, each answered before the next is sent, since a websocket message has a limit."""

    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self.layout = self._opener = OpenerComponent(sizing_mode="stretch_width", margin=(0, 10))
        self._names: list[str] = []
        self._received: list[bytearray] = []
        self._total = 0
        self._opener.on_msg(self._receive)

    def _receive(self, event: Any) -> None:
        message = event.data
        try:
            go_on = self._take(message)
        except InputError as error:
            self.state.complain(str(error))
            go_on = False
        if not go_on:
            self._names, self._received = [], []
        self._opener.answer = [message["number"], go_on]

    def _take(self, message: dict[str, Any]) -> bool:
        if "failed" in message:
            self.state.take_back()
            raise InputError(f"{message['failed']} cannot be read. If it is a folder, drop the files inside it.")
        if "names" in message:
            self._names, self._total = [str(name) for name in message["names"]], int(message["bytes"])
            limits.check(len(self._names), limits.FILES, "files", "The upload")
            limits.check(self._total, limits.FILE_BYTES, "bytes", ", ".join(self._names[:3]))
            self._received = [bytearray() for _ in self._names]
            self.state.take_back()
        elif not self._names or self.state.work is None:  # cancelled
            return False
        elif "piece" in message:
            self._received[message["file"]] += base64.b64decode(message["piece"])
        else:
            files = [File(name, bytes(data)) for name, data in zip(self._names, self._received, strict=True)]
            (add_labels if message["labels"] else open_files)(self.state, files)
            return False
        size = sum(map(len, self._received))
        limits.check(size, limits.FILE_BYTES, "bytes", "The upload")
        self.state.work = Status(f"Opening {self._names[0]}", size / max(self._total, 1))
        return True
