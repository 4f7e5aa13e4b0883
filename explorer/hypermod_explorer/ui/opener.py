"""Receives the files that the user picks with a button or drops on the page."""

from hypermod import InputError
from hypermod.data import limits
from hypermod.formats.files import File
from hypermod_explorer.state.jobs import Status
from hypermod_explorer.state.opening import add_labels, open_files
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import Index, Reply, message


class Opener(ScriptView):
    """The upload control. A websocket message is limited in size, so files arrive in pieces.

    Each reply tells the script whether to send the next piece.
    """

    script = "page/opener.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width")
        self._files: list[tuple[str, bytearray]] = []
        self._size = 0

    @message()
    def begin(self, names: list[str], size: Index, reply: Reply) -> None:
        try:
            limits.check(len(names), limits.FILES, "files", "The upload")
            limits.check(size, limits.FILE_BYTES, "bytes", ", ".join(names[:3]))
        except InputError as error:
            self._refuse(str(error))
        else:
            self.state.take_back()
            self._files = [(name, bytearray()) for name in names]
            self._size = size
            self._show_progress()
        reply(self._is_under_way())

    @message()
    def piece(self, file: Index, data: bytes, reply: Reply) -> None:
        if self._is_under_way() and file < len(self._files):
            self._files[file][1].extend(data)
            self._show_progress()
        reply(self._is_under_way())

    @message()
    def finish(self, labels: bool) -> None:
        if not self._is_under_way():
            return
        files = [File(name, bytes(data)) for name, data in self._files]
        self._files = []
        try:
            (add_labels if labels else open_files)(self.state, files)
        except InputError as error:
            self._refuse(str(error))

    @message()
    def fail(self, name: str) -> None:
        self.state.take_back()
        self._refuse(f"{name} cannot be read. If it is a folder, drop the files inside it.")

    def _is_under_way(self) -> bool:
        if self.state.work is None:  # cancelled
            self._files = []
        return bool(self._files)

    def _show_progress(self) -> None:
        received = sum(len(data) for _, data in self._files)
        if received > self._size:
            self.state.take_back()
            self._refuse("The files have grown while they were being read. Open them again.")
        elif self._files:
            self.state.work = Status(f"Opening {self._files[0][0]}", received / max(self._size, 1))

    def _refuse(self, cause: str) -> None:
        self._files = []
        self.state.complain(cause)
