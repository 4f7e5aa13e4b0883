"""All use of Panel's private names. It imports nothing of the explorer's, so the views may use it too."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import Any

import panel as pn
import param
from bokeh.document import Document
from panel.custom import Children, JSComponent
from panel.io import document as panel_documents
from panel.io.state import set_curdoc

_write_queued = panel_documents._dispatch_msgs


class ScriptHost(JSComponent):  # type: ignore[misc]
    """The one Panel component, in which ui/bridge.py runs each view's script."""

    script = param.String()
    snapshot = param.String(doc="JSON of the state to start from")
    part_names = param.List(item_type=str)
    parts = Children()

    # Panel would fetch and rewrite every module imported here, so the page's head imports them natively instead.
    _esm = "export const render = async (context) => (await globalThis.hypermodMount).mount(context)"

    def post(self, text: str) -> None:
        """Send a message to the script in the page."""
        self._send_msg(text)

    @classmethod
    def _patch_datamodel_ref(cls, props: Any, ref: str) -> None:
        """Tag only this component's model. Panel's own version searches all children, which takes 25 ms a plot."""
        if f"__ref:{ref}" not in props.tags:
            props.tags.append(f"__ref:{ref}")


def mend_write_queue() -> None:
    """Patch Panel so that it sends every queued message.

    Panel 1.9 holds back a message that is queued while the one before is being written, until some later change.
    """

    async def write_queued(document: Document) -> None:
        if document in panel_documents._WRITE_MSGS:
            panel_documents._WRITE_BLOCK[document] = True  # the last write cleared this, so Panel would send nothing
        await _write_queued(document)

    panel_documents._dispatch_msgs = write_queued


class Inbox:
    """A queue of callbacks that jobs send to a tab. They wait until the page has loaded, or Panel could lose them."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._loop = asyncio.get_running_loop()
        self._waiting: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._connected = False

    def connect(self) -> None:
        """Start running callbacks, now that the page has loaded."""
        self._connected = True
        self.post(lambda: None)

    def post(self, callback: Callable[[], None]) -> None:
        """Queue a callback. This may be called from any thread."""
        self._waiting.put(callback)
        if self._connected:
            with suppress(RuntimeError):  # the server has stopped
                self._loop.call_soon_threadsafe(self._wake)

    def run_waiting(self) -> None:
        """Run the callbacks that are queued now. Later ones wait, so that a fast job cannot shut out Cancel."""
        for _ in range(self._waiting.qsize()):
            self._waiting.get()()

    def _wake(self) -> None:
        """Ask Bokeh to run the queue. Call this on the event loop: from another thread, Panel can lose the request."""
        with suppress(AttributeError, RuntimeError):  # the tab has closed
            self._document.add_next_tick_callback(self._run_in_page)

    def _run_in_page(self) -> None:
        with set_curdoc(self._document), pn.io.hold(self._document):
            self.run_waiting()
            _drop_changes_to_removed_models(self._document)


def _drop_changes_to_removed_models(document: Document) -> None:
    """Drop held changes to models that have left the document. The page would refuse the whole patch for them."""
    held = document.callbacks._held_events
    held[:] = [event for event in held if not hasattr(event, "model") or event.model.document is document]
