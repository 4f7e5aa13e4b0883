"""A tab's state and page for each of Bokeh's sessions."""

import asyncio
import time

import panel as pn
from bokeh.application import Application
from bokeh.application.application import SessionContext
from bokeh.application.handlers import Handler
from bokeh.document import Document
from panel.io.application import build_applications

from hypermod_explorer.server.panel_compat import Inbox
from hypermod_explorer.state.address import open_address
from hypermod_explorer.state.shared import Shared
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.page import page

_WORTH_WAITING = 0.4  # seconds; a picture that is ready by then goes out with the page, which saves a redraw
_POLL = 0.005  # seconds


def application_of(shared: Shared) -> Application:
    tabs = _Tabs(shared)
    application = build_applications(tabs.page, title="hypermod", location=False)["/"]
    application.add(tabs)
    return application


class _Tabs(Handler):  # type: ignore[misc]
    """The state is made before the page, in the one hook of Bokeh's that can wait without stalling other tabs."""

    def __init__(self, shared: Shared) -> None:
        super().__init__()
        self._shared = shared
        self._prepared: dict[Document, tuple[TabState, Inbox]] = {}

    async def on_session_created(self, session_context: SessionContext) -> None:
        await session_context.with_locked_document(self._prepare)

    async def _prepare(self, document: Document) -> None:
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
        """Panel's handler does that, with `page`."""
