import asyncio
import threading
from types import SimpleNamespace

import pytest
from bokeh.document import Document
from panel.io import document as panel_documents

from hypermod_explorer.server.panel_compat import Inbox, mend_write_queue


class Connection:
    """Stands in for a tab's websocket, and is its own socket."""

    protocol = SimpleNamespace(create=lambda kind, events: events)

    def __init__(self):
        self._socket = self


@pytest.mark.parametrize("turns", range(6))
def test_a_message_is_sent_whenever_it_is_queued(turns, monkeypatch):
    sent, document, tab = [], Document(), Connection()

    def write(connection, msg):
        sent.extend(msg)
        return [asyncio.sleep(0)]

    async def queue_two():
        panel_documents.schedule_write_events(document, [tab], ["first"])
        for _ in range(turns):
            await asyncio.sleep(0)
        panel_documents.schedule_write_events(document, [tab], ["second"])
        await asyncio.gather(*asyncio.all_tasks() - {asyncio.current_task()})

    monkeypatch.setitem(panel_documents.extra_socket_handlers, Connection, write)
    mend_write_queue()
    asyncio.run(queue_two())
    assert sent == ["first", "second"]


def test_a_job_touches_the_document_only_from_the_event_loop():
    threads = []

    async def post_from_a_job():
        inbox = Inbox(SimpleNamespace(add_next_tick_callback=lambda _: threads.append(threading.current_thread())))
        inbox.connect()
        await asyncio.to_thread(inbox.post, print)

    asyncio.run(post_from_a_job())
    assert threads == [threading.current_thread()] * 2
