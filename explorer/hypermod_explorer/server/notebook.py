"""The explorer inside a notebook's cell."""

import asyncio
import html
import json
import secrets
import threading
from concurrent.futures import Future
from typing import Any

from hypermod import read
from hypermod.reading import is_name
from hypermod.support.progress import silent
from hypermod_explorer.assets import asset
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.server.access import Access
from hypermod_explorer.server.serving import Server
from hypermod_explorer.state.history import History
from hypermod_explorer.state.history_folder import user_folder
from hypermod_explorer.state.shared import Shared

_PLACEHOLDER = (
    '<p style="font:14px sans-serif">Looking for the explorer. If it does not appear, run the cell again, '
    'or <a href="{url}" target="_blank">open it in a tab</a> on the machine where the kernel runs.</p>'
)


class Explorer:
    """A running explorer. A notebook shows it in the cell; `url` opens it in a tab on the kernel's machine."""

    def __init__(self, shared: Shared, height: int) -> None:
        access = Access.with_token(in_notebook=True)
        started: Future[Server] = Future()
        self._stopping = asyncio.Event()

        async def serve() -> None:
            try:
                server = Server(shared, 0, access)
                await server.panel
            except Exception as error:
                started.set_exception(error)
                return
            self._loop = asyncio.get_running_loop()
            started.set_result(server)
            await self._stopping.wait()
            server.stop()

        # The server needs a thread of its own, because the kernel's event loop stands still while a cell runs.
        self._thread = threading.Thread(target=asyncio.run, args=(serve(),), daemon=True)
        self._thread.start()
        self._server = started.result()
        self._history = shared.history
        self._height = height
        self.url: str = self._server.address

    def stop(self) -> None:
        """Stop the server, and write the history."""
        if self._thread.is_alive():
            self._loop.call_soon_threadsafe(self._stopping.set)
            self._thread.join()
        if self._history:
            self._history.close()

    def __repr__(self) -> str:
        return f"<hypermod at {self.url}>"

    def _repr_html_(self) -> str:
        frame_id = f"hypermod-{secrets.token_hex(4)}"
        style = f"width:100%;height:{self._height:d}px;border:0"
        # Until the script has found an address that answers, or where no script may run, the frame shows this.
        placeholder = html.escape(_PLACEHOLDER.format(url=self.url))
        attributes = f'id="{frame_id}" title="hypermod" allow="fullscreen" srcdoc="{placeholder}" style="{style}"'
        script = f"{asset('page/notebook.js')}\nconnectFrame({json.dumps(frame_id)})"
        return f'<iframe src="{html.escape(self.url)}" {attributes}></iframe><script type="module">{script}</script>'


def explorer_of(data: Any, height: int, history: bool, options: dict[str, Any]) -> Explorer:
    """Read the data, and start an explorer on it. The arguments are those of `hypermod_explorer.explore`."""
    if is_name(data) and not options:
        store = DatasetStore.starting_on(data, silent)
    else:
        store = DatasetStore(Dataset("file", read(data, **options)))
    return Explorer(Shared(store, history=History(user_folder()) if history else None), height)
