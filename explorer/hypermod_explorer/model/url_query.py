"""Writes the settings and the view state into the query of the page's address, and reads them back."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from hypermod.errors import InputError
from hypermod_explorer.model.declaration import SWITCH_WORDS, declarations
from hypermod_explorer.model.settings import WITH_A_FIT, Settings
from hypermod_explorer.model.view_state import ViewState

Query = Mapping[str, Sequence[str]]
_MOST_SELECTED = 400  # people; a server refuses a very long address


def query_of(settings: Settings, view_state: ViewState) -> str:
    if len(view_state.selection) > _MOST_SELECTED:
        view_state = replace(view_state, selection=())
    always = ("data", "component", *(WITH_A_FIT if settings.is_fitted else ()))
    return urlencode(_pairs(settings, always) + _pairs(view_state), errors="replace")


def settings_from(query: Query, data: str) -> tuple[Settings, list[str]]:
    """Return the settings in an address, and the parts of it that could not be read."""
    values, ignored = _values(query, Settings)
    return Settings(data).with_given(values), ignored


def view_state_from(query: Query) -> tuple[ViewState, list[str]]:
    """Return the view state in an address, and the parts of it that could not be read."""
    values, ignored = _values(query, ViewState)
    if values.get("view") == "learn" and "tab" not in values and ("data" in query or "step" in query):
        values["tab"] = "steps"
    return ViewState(**values).settled(), ignored


def _pairs(record: Any, always: Collection[str] = ()) -> list[tuple[str, str]]:
    """Return the address keys and values of the fields that differ from their defaults or are named in `always`."""
    pairs = []
    for declared in declarations(record.__class__).values():
        value = getattr(record, declared.name)
        switch = next((name for name, meant in declared.switches.items() if meant == value), None)
        if switch:
            pairs.append((switch, "1"))
        elif value != declared.default or declared.name in always:
            values = value if declared.is_repeated else (value,)
            pairs += [(declared.address_key, declared.written(one)) for one in values]
    return pairs


def _values(query: Query, record_type: type) -> tuple[dict[str, Any], list[str]]:
    """Return the values that a query gives for a record's fields, and the parts that could not be read."""
    values: dict[str, Any] = {}
    ignored = []
    for declared in declarations(record_type).values():
        for switch, meant in declared.switches.items():
            for text in query.get(switch, ())[:1]:
                if text.lower() in SWITCH_WORDS:
                    values[declared.name] = meant if SWITCH_WORDS[text.lower()] else declared.default
                else:
                    ignored.append(f"{switch}={text[:40]}")
        texts = query.get(declared.address_key)
        if not texts:
            continue
        try:
            values[declared.name] = tuple(texts) if declared.is_repeated else declared.parsed(texts[0])
        except InputError:
            ignored.append(f"{declared.address_key}={texts[0][:40]}")
    return values, ignored
