import asyncio
import inspect
import re
import threading
from functools import partial
from types import SimpleNamespace

import panel as pn
import pytest
from bokeh.document import Document
from bokeh.models import Column
from bokeh.plotting import figure
from panel.custom import JSComponent
from panel.io import document as panel_documents

from hypermod_explorer.server import panel_compat
from hypermod_explorer.server.panel_compat import Inbox, mend_write_queue
from tests.support import ROOT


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


def run_in_page(document, *callbacks):
    """One turn of an inbox that holds these. Gives the changes that would go to the browser."""
    changes, turns = [], []
    document.on_change(lambda change: changes.append(change))
    document.add_next_tick_callback = turns.append

    async def one_turn():
        inbox = Inbox(document)
        for callback in callbacks:
            inbox.post(partial(callback, inbox))
        inbox.connect()
        await asyncio.sleep(0)
        turns[0]()

    asyncio.run(one_turn())
    return changes


def test_the_page_hears_nothing_of_a_plot_that_came_and_went_in_one_turn(monkeypatch):
    document, column, first, second = Document(), Column(), figure(), figure()
    document.add_root(column)
    monkeypatch.setitem(pn.state._connected, document, True)
    monkeypatch.setitem(pn.state._thread_id_, document, threading.get_ident())
    changes = run_in_page(
        document,
        lambda _: column.update(children=[first]),
        lambda _: first.title.update(text="first"),
        lambda _: column.update(children=[second]),
        lambda _: second.title.update(text="second"),
    )
    assert [(change.model, change.new) for change in changes] == [(column, [second]), (second.title, "second")]


def test_a_job_that_keeps_posting_does_not_keep_the_turn():
    runs = []

    def post_again(inbox):
        runs.append(len(runs))
        if len(runs) < 100:
            inbox.post(partial(post_again, inbox))

    run_in_page(Document(), post_again)
    assert runs == [0]


@pytest.mark.parametrize(
    ("owner", "name", "parameters"),
    [
        (JSComponent, "_esm", None),
        (JSComponent, "_send_msg", ["self", "data"]),
        (JSComponent, "_patch_datamodel_ref", ["props", "ref"]),
        (panel_documents, "_WRITE_MSGS", None),
        (panel_documents, "_WRITE_BLOCK", None),
        (panel_compat, "_write_queued", ["doc"]),  # Panel's own _dispatch_msgs
    ],
)
def test_panel_still_has_the_private_names_that_are_used(owner, name, parameters):
    advice = f"Panel {pn.__version__} has changed {name}: mend server/panel_compat.py"
    assert hasattr(owner, name), advice
    assert parameters is None or list(inspect.signature(getattr(owner, name)).parameters) == parameters, advice


def test_the_shortcut_marks_a_component_as_panel_does():
    def tags(kind):
        model = kind().get_root()
        return [tag.replace(model.ref["id"], "root") for tag in model.data.tags]

    class Plain(JSComponent):
        _esm = "export function render() {}"

    assert tags(panel_compat.ScriptHost) == tags(Plain), "Panel has changed _patch_datamodel_ref"


def test_no_other_module_uses_panels_private_names():
    owners = (JSComponent, pn.Column, pn.viewable.Viewer, pn.state, panel_documents)
    private = {name for owner in owners for name in dir(owner) if re.match("_[a-zA-Z]", name)}
    for path in (ROOT / "explorer").rglob("*.py"):
        source = path.read_text("utf-8")
        if path.name != "panel_compat.py" and re.search(r"^(import|from) panel\b", source, re.MULTILINE):
            used = re.findall(r"(?<!self)\.(_\w+)|^    (_\w+) =|import (_\w+)", source, re.MULTILINE)
            assert not private & {name for names in used for name in names}, path.name
