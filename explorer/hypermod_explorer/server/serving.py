"""Serving the page on this machine's loopback address."""

import errno
import logging
import signal
import socket
import threading
import webbrowser
from contextlib import suppress
from typing import Any

import panel as pn
from tornado.web import RequestHandler
from tornado.websocket import WebSocketClosedError

from hypermod import InputError
from hypermod_explorer.server.access import Access, Gate
from hypermod_explorer.server.asset_route import asset_route
from hypermod_explorer.server.download_route import download_route
from hypermod_explorer.server.panel_compat import mend_write_queue, route_through
from hypermod_explorer.server.sessions import application_of
from hypermod_explorer.server.window import show_window
from hypermod_explorer.state.shared import Shared

LOOPBACK = "127.0.0.1"


def run_server(shared: Shared, port: int, access: Access, browser: bool, window: bool) -> None:
    server = start_server(shared, port, access)
    ending = threading.Event()
    address = address_of(server, access)
    print(f"hypermod is at {address}")
    if access.token:
        print(f"Through a proxy or a forward, end its address with {access.path} too. That token opens your data.")
    print("Press Ctrl-C to stop it.", flush=True)

    def in_window() -> None:
        if show_window(address, lambda: sum(one.connection_count for one in server.get_sessions()), ending):
            server.io_loop.add_callback(server.io_loop.stop)

    if window:
        threading.Thread(target=in_window).start()
    elif browser and not access.token:  # other users could read the token in the browser's command line
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # an orderly end takes the worker processes along
    try:
        with suppress(KeyboardInterrupt):
            server.io_loop.start()
    finally:
        ending.set()


def address_of(server: Any, access: Access) -> str:
    return f"http://{LOOPBACK}:{server.port}{access.path}"


def start_server(shared: Shared, port: int, access: Access) -> Any:
    """On this thread's event loop."""
    mend_write_queue()
    pn.config.browser_info = False  # nothing reads it, and the page has no place for that root
    logging.getLogger("tornado.access").setLevel(logging.ERROR)
    logging.getLogger("bokeh.server.util").setLevel(logging.ERROR)  # it warns of the "*" below
    logging.getLogger("asyncio").addFilter(_is_news)
    server = pn.serve(
        application_of(shared),
        port=_usable(port),
        address=LOOPBACK,
        websocket_origin="*",  # the gate has checked it
        include_headers=[],  # Bokeh would copy a proxy's login into the page
        include_cookies=[],
        show=False,
        start=False,
        verbose=False,
        extra_patterns=[asset_route(), download_route(shared.downloads), ("/alive", _Alive)],
        check_unused_sessions_milliseconds=3_000,
    )
    route_through(server, lambda application: Gate(application, access))
    server.start()
    return server


class _Alive(RequestHandler):  # type: ignore[misc]
    """For a page that has lost its socket. No proxy's error page or login page has this status."""

    def get(self) -> None:
        self.set_status(204)
        self.set_header("Cache-Control", "no-store")


def _is_news(record: logging.LogRecord) -> bool:
    """That a tab closed while it was being written to is not."""
    return not (record.exc_info and isinstance(record.exc_info[1], WebSocketClosedError))


def _usable(port: int) -> int:
    try:
        with socket.create_server((LOOPBACK, port)) as probe:
            return int(probe.getsockname()[1])
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be used ({error.strerror})"
        raise InputError(f"Port {port} {cause}. Leave out --port to take a free one.") from None
