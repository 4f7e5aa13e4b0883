"""Serving the page on this machine's loopback address."""

import asyncio
import errno
import logging
import signal
import sys
import threading
import webbrowser
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import Any

from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from tornado.routing import AnyMatches
from tornado.web import Application, RequestHandler
from tornado.websocket import WebSocketClosedError

from hypermod import InputError
from hypermod_explorer.server.access import Access, Gate
from hypermod_explorer.server.asset_route import asset_routes
from hypermod_explorer.server.download_route import download_route
from hypermod_explorer.server.garbage_collector import collector_paused
from hypermod_explorer.server.panel_route import PanelRouter
from hypermod_explorer.server.window import show_window
from hypermod_explorer.state.jobs import JOB_LOG
from hypermod_explorer.state.shared import Shared

LOOPBACK = "127.0.0.1"


class Server:
    """The HTTP server, on the running event loop. It listens at once, while Panel loads in the background."""

    def __init__(self, shared: Shared, port: int, access: Access) -> None:
        logging.getLogger("tornado.access").setLevel(logging.ERROR)
        logging.getLogger("asyncio").addFilter(_is_worth_logging)
        sockets = _listening_on(port)
        self.address = f"http://{LOOPBACK}:{sockets[0].getsockname()[1]}{access.path}"
        self.panel = asyncio.create_task(_start_panel(shared))
        routes = [*asset_routes(), download_route(shared.downloads), ("/alive", _Alive)]
        application = Application([*routes, (AnyMatches(), PanelRouter(self.panel))])
        self._http = HTTPServer(Gate(application, access))
        self._http.add_sockets(sockets)

    def get_sessions(self) -> list[Any]:
        """Return Bokeh's sessions, of which there are none until Panel has loaded."""
        return list(self.panel.result().get_sessions("/")) if self.panel.done() else []

    def open_tabs(self) -> int:
        """Return how many tabs are connected."""
        return sum(session.connection_count for session in self.get_sessions())

    def stop(self) -> None:
        self._http.stop()


def run_server(shared: Shared, port: int, access: Access, browser: bool, window: bool) -> None:
    """Serve until a signal comes or the window closes, and then write the history."""
    loop = asyncio.new_event_loop()
    stop_requested = asyncio.Event()
    ending = threading.Event()

    def request_stop() -> None:
        loop.call_soon_threadsafe(stop_requested.set)

    def in_window(server: Server) -> None:
        if show_window(server.address, server.open_tabs, ending):
            request_stop()

    async def serve() -> None:
        server = Server(shared, port, access)
        _announce(server.address, access)
        if window:
            threading.Thread(target=in_window, args=(server,)).start()
        elif browser and not access.token:  # other users could read the token in the browser's command line
            threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
        with collector_paused():
            await server.panel
        await stop_requested.wait()

    with _on_stop_signals(loop, request_stop):
        try:
            loop.run_until_complete(serve())
        finally:
            ending.set()
            if shared.history:
                shared.history.close()
    JOB_LOG.disabled = True  # jobs under way fail as their pools close, which is no fault


@contextmanager
def _on_stop_signals(loop: asyncio.AbstractEventLoop, request_stop: Callable[[], None]) -> Iterator[None]:
    """Call `request_stop` at Ctrl-C, at SIGTERM, and when the terminal closes.

    The handlers raise nothing, because Python swallows an exception that lands in a destructor or a callback.
    """
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
    with ExitStack() as handlers:
        for number in numbers:
            previous = signal.getsignal(number)
            if previous == signal.SIG_IGN and number != signal.SIGTERM:  # under nohup, or as a background job
                continue
            handlers.callback(signal.signal, number, previous)
            if sys.platform == "win32":
                signal.signal(number, lambda *_: request_stop())
            else:  # this also wakes the loop when another thread has received the signal
                loop.add_signal_handler(number, request_stop)
                handlers.callback(loop.remove_signal_handler, number)
        yield


def _announce(address: str, access: Access) -> None:
    print(f"hypermod is at {address}")
    if access.token:
        print(f"Through a proxy or a forward, end its address with {access.path} too. That token opens your data.")
    print("Press Ctrl-C to stop it.", flush=True)


async def _start_panel(shared: Shared) -> Any:
    sessions = await asyncio.to_thread(import_module, "hypermod_explorer.server.sessions")
    return sessions.start_application(shared)


class _Alive(RequestHandler):  # type: ignore[misc]
    """The route that tells a page that the server is up. No proxy's error page or login page has its status, 204."""

    def get(self) -> None:
        self.set_status(204)
        self.set_header("Cache-Control", "no-store")


def _is_worth_logging(record: logging.LogRecord) -> bool:
    """Return False for the harmless error of writing to a tab that has just closed."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))


def _listening_on(port: int) -> Any:
    try:
        return bind_sockets(port, LOOPBACK)
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
        raise InputError(f"Port {port} {cause}. Leave out --port to take a free one.") from None
