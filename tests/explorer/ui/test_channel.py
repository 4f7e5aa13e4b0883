import json
from typing import Annotated

import msgspec
import numpy as np
import pytest

from hypermod_explorer.ui.channel import Channel, Reply, message


class Line:
    """A view and its script in one: it notes the calls that it gets, and the updates that are posted."""

    def __init__(self):
        self.calls = []
        self.updates = []
        self.channel = Channel(self, lambda text: self.updates.append(json.loads(text)))

    def send(self, name, seen=0, **fields):
        self.channel.receive(json.dumps({"name": name, "fields": fields, "number": 7, "seen": seen}))

    @message()
    def move(self, at: Annotated[int, msgspec.Meta(ge=0)], by: int = 1) -> None:
        self.calls.append((at, by))

    @message(about="scene")
    def select(self, person: str, reply: Reply) -> None:
        reply(person)


def test_a_late_script_gets_what_it_missed_and_no_more():
    line = Line()
    line.channel.publish({"scene": "large", "step": 1}, changed_only=True)
    snapshot = json.loads(line.channel.snapshot())
    line.channel.publish({"scene": "large", "step": 2}, changed_only=True)
    line.channel.emit("file", b"abc")
    assert (snapshot["state"], line.updates) == ({"scene": "large", "step": 1}, [])
    line.send(None, seen=snapshot["version"])
    assert [update.get("state") or update["event"] for update in line.updates] == [{"step": 2}, ["file", "YWJj"]]


@pytest.mark.parametrize(("changed_only", "count"), [(True, 1), (False, 2)])
def test_the_same_value_is_sent_again_only_on_request(changed_only, count):
    line = Line()
    line.send(None)
    for _ in range(2):
        line.channel.publish({"step": 1}, changed_only)
    assert len(line.updates) == count


@pytest.mark.parametrize(
    ("name", "fields", "cause"),
    [
        ("move", {"at": -1}, ">= 0"),
        ("move", {"at": "1"}, "Expected `int`"),
        ("move", {}, "missing required field `at`"),
        ("move", {"at": 1, "to": 2}, "unknown field `to`"),
        ("send", {}, "no method called 'send'"),
    ],
)
def test_a_wrong_message_is_refused_with_its_cause(name, fields, cause):
    line = Line()
    line.send(name, **fields)
    line.send("move", at=0)
    assert cause in line.updates[0]["error"]
    assert line.calls == [(0, 1)]


def test_a_message_about_a_replaced_value_is_dropped():
    line = Line()
    for values in ({"scene": "old"}, {"scene": "new"}, {"step": 1}):
        line.channel.publish(values, changed_only=True)
    line.send("select", seen=1, person="from the old scene")
    line.send("select", seen=2, person="\ud800")
    assert [update["reply"] for update in line.updates] == [[7, "\ud800"]]


@pytest.mark.parametrize("text", ["Zoë", "\ud800"])
def test_what_can_be_published(text):
    line = Line()
    line.channel.publish({"all": [text, np.arange(2), np.float64(0.5), msgspec.Raw('{"a":1}')]}, changed_only=True)
    assert json.loads(line.channel.snapshot())["state"]["all"] == [text, [0, 1], 0.5, {"a": 1}]
