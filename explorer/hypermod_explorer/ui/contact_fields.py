"""The controls of the Contacts view, whose options depend on the data."""

from collections.abc import Collection
from typing import Any

from hypermod.support.text import as_text, shortened
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import VIEW_STATE, ViewState
from hypermod_explorer.scene.contacts import column_of, tick_of
from hypermod_explorer.scene.names import class_columns
from hypermod_explorer.ui.fields import field_of, value_of

_LABEL = "label:"  # before a column's name, which may itself be "community"
_MEASURES = {"time": "Time in contact", "contacts": "Contacts", "partners": "Distinct partners"}
_UNTIMED_MEASURES = {"time": "Groups", "partners": "Distinct partners"}


def contact_fields(options: Collection[str], dataset: Dataset, view_state: ViewState) -> list[dict[str, Any]]:
    tick = tick_of(dataset, view_state)
    column = column_of(dataset, view_state)
    groupings = {_LABEL + name: shortened(name, 24) for name in class_columns(dataset.hypergraph)}
    measures = _MEASURES if tick else _UNTIMED_MEASURES
    per_person = "Per person and day" if tick else "Per person"
    fields = [
        _select("group_by", groupings | {"community": "community"}, "community" if column is None else _LABEL + column),
        _select("measure", measures, view_state.measure if view_state.measure in measures else "time"),
        _select("per", {"total": "In total", "person": per_person, "chance": "Against chance"}, view_state.per),
    ]
    if dataset.hypergraph.times is not None:
        fields.append(field_of(VIEW_STATE["tick"], as_text(tick or "")))
    return [field for field in fields if field["name"] in options]


def changes_for(name: str, text: str) -> dict[str, Any]:
    """Return the changes to the view state that an entry in a control asks for. An empty tick means the data's own."""
    if name == "group_by" and text.startswith(_LABEL):
        return {"group_by": "label", "label": text.removeprefix(_LABEL), "around": ""}
    if name == "tick" and not text.strip():
        return {"tick": None}
    return {name: value_of(VIEW_STATE[name], text)} | ({"around": ""} if name == "group_by" else {})


def _select(name: str, options: dict[str, str], chosen: str) -> dict[str, Any]:
    return field_of(VIEW_STATE[name], chosen) | {"options": list(options), "names": list(options.values())}
