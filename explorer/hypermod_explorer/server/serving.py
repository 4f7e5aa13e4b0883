"""Serving the page to this machine alone."""

import errno
import logging
import signal
import socket
import threading
import time
import webbrowser
from contextlib import suppress
from typing import Any

import panel as pn
from tornado.websocket import WebSocketClosedError

from hypermod import InputError
from hypermod_explorer.server.asset_route import asset_route
from hypermod_explorer.server.panel_compat import Inbox, mend_write_queue
from hypermod_explorer.server.window import show_window
from hypermod_explorer.state.address import open_address
from hypermod_explorer.state.shared import Shared
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.page import page

LOOPBACK = "127.0.0.1"
_WORTH_WAITING = 0.4  # seconds; a picture that is ready by then goes out with the page, which saves a redraw


def run_server(shared: Shared, port: int, browser: bool, window: bool) -> None:
    server, ending = start_server(shared, port), threading.Event()
    address = address_of(server)
    print(f"hypermod is at {address}\nPress Ctrl-C to stop it.", flush=True)

    def in_window() -> None:
        if show_window(address, lambda: sum(one.connection_count for one in server.get_sessions()), ending):
            server.io_loop.add_callback(server.io_loop.stop)

    if window:
        threading.Thread(target=in_window).start()
    elif browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # an orderly end takes the worker processes along
    try:
        with suppress(KeyboardInterrupt):
            server.io_loop.start()
    finally:
        ending.set()


def address_of(server: Any) -> str:
    return f"http://{LOOPBACK}:{server.port}/"


def start_server(shared: Shared, port: int) -> Any:
    """On this thread's event loop."""
    port = _usable(port)
    mend_write_queue()
    pn.config.browser_info = False  # nothing reads it, and the page has no place for that root
    logging.getLogger("tornado.access").setLevel(logging.ERROR)
    logging.getLogger("asyncio").addFilter(_is_news)
    server = pn.serve(
        lambda: _new_tab(shared),
        port=port,
        address=LOOPBACK,
        websocket_origin=[f"{LOOPBACK}:{port}", f"localhost:{port}"],
        title="hypermod",
        location=False,
        show=False,
        start=False,
        verbose=False,
        extra_patterns=[asset_route()],
        check_unused_sessions_milliseconds=3_000,
    )
    server.start()
    return server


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


def _new_tab(shared: Shared) -> pn.viewable.Viewable:
    document = pn.state.curdoc
    assert document is not None
    query = {key: [value.decode(errors="replace") for value in values] for key, values in pn.state.session_args.items()}
    inbox = Inbox(document)
    state = TabState(shared, inbox.post)
    open_address(state, query)
    deadline = time.monotonic() + _WORTH_WAITING
    while state.work and time.monotonic() < deadline:
        time.sleep(0.005)
        inbox.run_all()
    pn.state.onload(inbox.connect)
    document.on_session_destroyed(lambda _: state.close())
    return page(state, document)
