"""The explorer inside a notebook's cell."""

import asyncio
import html
import threading
from concurrent.futures import Future
from typing import Any

from hypermod import InputError, read
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.server.serving import address_of, start_server
from hypermod_explorer.state.shared import Shared


class Explorer:
    """A running explorer. A notebook shows it in the cell; `url` opens it in a tab."""

    def __init__(self, store: DatasetStore, height: int) -> None:
        started: Future[Any] = Future()

        async def serve() -> None:
            try:
                started.set_result((server := start_server(Shared(store), 0), stopping := asyncio.Event()))
            except Exception as error:
                return started.set_exception(error)
            await stopping.wait()
            return server.unlisten()  # type: ignore[no-any-return]

        # The kernel's own event loop stands still while a cell runs.
        self._thread = threading.Thread(target=asyncio.run, args=(serve(),), daemon=True)
        self._thread.start()
        self._server, self._stopping = started.result()
        self.url: str = address_of(self._server)
        self._height = height

    def stop(self) -> None:
        if self._thread.is_alive():
            self._server.io_loop.add_callback(self._stopping.set)
            self._thread.join()

    def __repr__(self) -> str:
        return f"<hypermod at {self.url}>"

    def _repr_html_(self) -> str:
        frame = f'title="hypermod" allow="fullscreen" style="width:100%;height:{self._height:d}px;border:0"'
        return f'<iframe src="{html.escape(self.url)}" {frame}></iframe>'


def explorer_of(data: Any, height: int, options: dict[str, Any]) -> Explorer:
    hypergraph = read(data, **options)
    if not hypergraph.nodes:
        raise InputError(f"{hypergraph.about.title} has nothing to draw.")
    return Explorer(DatasetStore(Dataset("file", hypergraph)), height)
