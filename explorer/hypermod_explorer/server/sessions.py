"""Making a tab's state and its page for each of Bokeh's sessions."""

import asyncio
import logging
import time

import panel as pn
from bokeh.application.application import SessionContext
from bokeh.application.handlers import Handler
from bokeh.core.validation import silence
from bokeh.core.validation.warnings import EMPTY_LAYOUT
from bokeh.document import Document
from bokeh.server.tornado import BokehTornado
from panel.io.application import build_applications
from tornado.ioloop import IOLoop

from hypermod_explorer.server.panel_compat import Inbox, mend_write_queue
from hypermod_explorer.state.address import open_address
from hypermod_explorer.state.shared import Shared
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.page import page

_WORTH_WAITING = 0.4  # seconds; a picture that is ready by then goes out with the page, which saves a redraw
_POLL = 0.005  # seconds


def start_application(shared: Shared) -> BokehTornado:
    """Start Panel's application on this thread's event loop, and return it."""
    mend_write_queue()
    pn.config.browser_info = False  # nothing reads it, and the page has no place for that root
    silence(EMPTY_LAYOUT)  # a view that is made on demand has an empty place until then
    logging.getLogger("bokeh.server.util").setLevel(logging.ERROR)  # it warns of the "*" below
    tabs = _Tabs(shared)
    applications = build_applications(tabs.page, title="hypermod", location=False)
    applications["/"].add(tabs)
    application = BokehTornado(
        applications,
        extra_websocket_origins=["*"],  # access.Gate has checked the origin already
        include_headers=[],  # Bokeh would copy a proxy's login into the page
        include_cookies=[],
        check_unused_sessions_milliseconds=3_000,
    )
    application.initialize(IOLoop.current())
    application.start()
    return application


class _Tabs(Handler):  # type: ignore[misc]
    """The handler that makes each tab's state, and then its page.

    The state is made in `on_session_created`, the only hook of Bokeh's that can wait without stalling other tabs.
    """

    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self._shared = shared
        self._prepared: dict[Document, tuple[TabState, Inbox]] = {}

    async def on_session_created(self, session_context: SessionContext) -> None:
        await session_context.with_locked_document(self._prepare)

    async def _prepare(self, document: Document) -> None:
        """Open the tab's address, and wait briefly for its first analysis."""
        arguments = document.session_context.request.arguments
        query = {key: [value.decode(errors="replace") for value in values] for key, values in arguments.items()}
        inbox = Inbox(document)
        state = TabState(self._shared, inbox.post)
        open_address(state, query)
        deadline = time.monotonic() + _WORTH_WAITING
        while state.work and time.monotonic() < deadline:
            await asyncio.sleep(_POLL)
            inbox.run_waiting()
        self._prepared[document] = (state, inbox)

    def page(self) -> pn.viewable.Viewable:
        document = pn.state.curdoc
        state, inbox = self._prepared.pop(document)
        pn.state.onload(inbox.connect)
        # A page that has lost its socket comes back as a new session, and takes the workspace over.
        document.on_event("connection_lost", lambda _: state.close())
        document.on_session_destroyed(lambda _: state.close())
        return page(state, document)

    def modify_document(self, document: Document) -> None:
        """Do nothing. Panel's own handler fills the document, by calling `page`."""
