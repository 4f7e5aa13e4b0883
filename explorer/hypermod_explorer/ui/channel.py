"""The Python end of the connection to a script. It sends state, events and replies, and validates messages.

assets/core/bridge.js is the other end. Nothing here knows of Panel.
"""

import inspect
import json
import logging
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Annotated, Any, NamedTuple, TypeVar, get_type_hints

import msgspec

from hypermod_explorer.json_text import json_of

Index = Annotated[int, msgspec.Meta(ge=0)]
Reply = Callable[[Any], None]
_Method = TypeVar("_Method", bound=Callable[..., None])
_MARK = "message_about"


def message(about: str = "") -> Callable[[_Method], _Method]:
    """Mark a method that the script may call by name. Its parameters' annotations validate the message's fields.

    A parameter called `reply` is not a field: it is a function that answers `bridge.ask`, now or later. `about` names
    a published value, and the message is dropped if the script sent it before it saw that value's latest version.
    """

    def mark(method: _Method) -> _Method:
        setattr(method, _MARK, about)
        return method

    return mark


class _Envelope(msgspec.Struct):
    name: str | None  # None asks for all that the script has missed
    fields: dict[str, Any]
    number: int
    seen: int  # the version that the script had


class _Published(NamedTuple):
    text: str
    version: int


class Channel:
    """A connection that holds everything back until the script asks for it, so that a slow page loses nothing."""

    def __init__(self, receiver: object, post: Callable[[str], None]) -> None:
        self._receiver = receiver
        self._post = post
        self._values: dict[str, _Published] = {}
        self._version = 0
        self._last_received = 0
        self._connected = False
        self._early_events: list[str] = []

    def snapshot(self) -> str:
        """Return all published values and their version, as JSON."""
        return f'{{"version":{self._version},"state":{self._state_since(0)}}}'

    def publish(self, values: Mapping[str, Any], changed_only: bool) -> None:
        before = self._version
        for name, value in values.items():
            text = json_of(value)
            if not (changed_only and name in self._values and self._values[name].text == text):
                self._version = before + 1
                self._values[name] = _Published(text, self._version)
        if self._connected and self._version > before:
            self._send("state", self._state_since(before))

    def emit(self, name: str, payload: Any) -> None:
        event = json_of([name, payload])
        if self._connected:
            self._send("event", event)
        else:
            self._early_events.append(event)

    def receive(self, text: str) -> None:
        try:
            envelope = msgspec.convert(json.loads(text), _Envelope)  # msgspec's own parser refuses lone surrogates
            self._last_received = envelope.number
            call = self._call_for(envelope)
        except (TypeError, ValueError, msgspec.ValidationError) as error:
            complaint = f"{type(self._receiver).__name__} refused a message: {error}"
            logging.getLogger(__name__).warning(complaint)
            self._send("error", json_of(complaint))
        else:
            call()

    def _call_for(self, envelope: _Envelope) -> Callable[[], None]:
        """Validate a message, and return the call that handles it."""
        if envelope.name is None:
            return partial(self._connect, envelope.seen)
        method: Any = getattr(type(self._receiver), envelope.name, None)
        if not hasattr(method, _MARK):
            raise ValueError(f"it has no method called {envelope.name!r}")
        arguments = msgspec.structs.asdict(msgspec.convert(envelope.fields, _fields_of(method)))
        published = self._values.get(getattr(method, _MARK))
        if published and published.version > envelope.seen:
            return lambda: None
        if "reply" in inspect.signature(method).parameters:
            arguments["reply"] = lambda answer: self._send("reply", json_of([envelope.number, answer]))
        return partial(method, self._receiver, **arguments)

    def _connect(self, seen: int) -> None:
        self._connected = True
        if self._version > seen:
            self._send("state", self._state_since(seen))
        while self._early_events:
            self._send("event", self._early_events.pop(0))

    def _state_since(self, version: int) -> str:
        newer = [f'"{name}":{value.text}' for name, value in self._values.items() if value.version > version]
        return "{" + ",".join(newer) + "}"

    def _send(self, kind: str, content: str) -> None:
        self._post(f'{{"version":{self._version},"heard":{self._last_received},"{kind}":{content}}}')


@cache
def _fields_of(method: Callable[..., None]) -> type[msgspec.Struct]:
    """Return a struct type with a field for each parameter of a message's method."""
    types = get_type_hints(method, include_extras=True)
    fields: list[Any] = []
    for name, parameter in inspect.signature(method).parameters.items():
        if name not in ("self", "reply"):
            default = msgspec.NODEFAULT if parameter.default is parameter.empty else parameter.default
            fields.append((name, types[name], default))
    return msgspec.defstruct(method.__name__, fields, kw_only=True, forbid_unknown_fields=True)
