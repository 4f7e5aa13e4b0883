"""Reads the Hypergraph Interchange Format."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hypermod.data import limits
from hypermod.data.clock import Clock
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.json_text import parse_json
from hypermod.formats.log import NotDataError, ReadLog
from hypermod.formats.readers.attributes import Attributes, add_attributes, attributed_groups, id_text, with_people
from hypermod.support.text import as_text, listed

Rule = tuple[Callable[[Any], bool], str]
_ID: Rule = (lambda v: type(v) in (str, int) or (type(v) is float and v.is_integer()), "text or a whole number")
_NUMBER: Rule = (lambda v: type(v) in (int, float), "a number")
_OBJECT: Rule = (lambda v: isinstance(v, dict), "an object")
_LIST: Rule = (lambda v: isinstance(v, list), "a list")
_DIRECTION: Rule = (lambda v: v in ("head", "tail"), "head or tail")
_KIND: Rule = (lambda v: v in ("undirected", "directed", "asc"), "undirected, directed or asc")
_TOP = {"network-type": _KIND, "metadata": _OBJECT, "incidences": _LIST, "nodes": _LIST, "edges": _LIST}
_WRITTEN = {"weight", "times", "weights"}
_LATEST = 1e11  # seconds; a later date cannot be written
_RECORDS = {"incidences": ("edge", "node"), "nodes": ("node",), "edges": ("edge",)}


def is_hif(content: FileContent) -> bool:
    """Accept any JSON that is not a list. This format is tried last, and its schema then says what is wrong."""
    return not content.is_text and content.json is not None and not isinstance(content.json, list)


def read_hif(content: FileContent, log: ReadLog) -> Meetings:
    name = content.name
    document = parse_json(content.file, log) if content.json is None else content.json
    if isinstance(document, dict) and not document.keys() & _TOP.keys():
        raise NotDataError(
            f"{name} is not valid HIF: the top level lacks the field 'incidences'. "
            "Nor is it any other JSON that hypermod reads: it seems to hold something else."
        )
    _validate(name, document)
    log.notes.append(f"{name} is in the Hypergraph Interchange Format. Node attributes are the labels.")
    groups: dict[str | int, list[str]] = {edge["edge"]: [] for edge in document.get("edges", ())}
    for incidence in document["incidences"]:
        groups.setdefault(incidence["edge"], []).append(id_text(incidence["node"]))
    nodes = {incidence["node"] for incidence in document["incidences"]}
    if "" in map(id_text, nodes):
        raise InputError(f"{name} has a node whose id is empty.")
    twins = sorted(as_text(node) for node in nodes if not isinstance(node, str) and as_text(node) in nodes)
    if twins:
        log.warnings.append(f"{name} has {listed(twins)} both as a number and as text: each is read as one person.")
    if any("direction" in incidence for incidence in document["incidences"]):
        log.warnings.append(f"{name} is directed. Heads and tails count alike as members.")

    blank = "nil" if "default_attrs" in document.get("metadata", {}) else None  # HyperNetX's word for missing
    for node in document.get("nodes", ()):
        add_attributes(id_text(node["node"]), node.get("attrs", {}), log, blank)
    facts = {edge["edge"]: _attributes(edge) for edge in document.get("edges", ())}
    attributes = [facts.get(edge, {}) for edge in groups]
    listed_nodes = [id_text(node["node"]) for node in document.get("nodes", ())]
    if attributes and all(_are_numbers(one.get("times")) for one in attributes):
        log.set_aside("attributes of groups", len({key for one in attributes for key in one} - _WRITTEN))
        meetings = _timed_meetings(list(groups.values()), attributes, name)
        return with_people(_with_clock(meetings, document.get("metadata", {}).get("time"), log), listed_nodes)
    return attributed_groups(name, groups.values(), attributes, listed_nodes, log)


def _attributes(edge: dict[str, Any]) -> Attributes:
    attributes: dict[str, Any] = edge.get("attrs", {})
    return {"weight": edge["weight"]} | attributes if "weight" in edge else attributes


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e300


def _are_numbers(values: Any) -> bool:
    return isinstance(values, list) and bool(values) and all(map(_is_number, values))


def _timed_meetings(groups: list[list[str]], attributes: list[Attributes], name: str) -> Meetings:
    """Read the groups as hypermod writes them, each with a list of its times and perhaps of their weights."""
    places = sum(len(group) * len(one["times"]) for group, one in zip(groups, attributes, strict=True))
    limits.check(places, limits.CELLS, "places in groups", name)
    weights = []
    for one in attributes:
        count = len(one["times"])
        if _are_numbers(one.get("weights")) and len(one["weights"]) == count:
            weights += one["weights"]
        else:
            weights += [one["weight"] / count if _is_number(one.get("weight")) else 1] * count
    repeated = (group for group, one in zip(groups, attributes, strict=True) for _ in one["times"])
    times = [time for one in attributes for time in one["times"]]
    if max(map(abs, times)) > _LATEST:
        raise InputError(f"{name} has a time that is neither seconds nor Unix time.")
    return Meetings.from_groups(repeated, times, None if set(weights) == {1} else weights)


def _with_clock(meetings: Meetings, facts: Any, log: ReadLog) -> Meetings:
    log.notes.append("Each group's attribute 'times' says when it met, in seconds.")
    if not isinstance(facts, dict):
        return meetings
    if _is_number(facts.get("offset")) and abs(facts["offset"]) < _LATEST and isinstance(facts.get("note"), str):
        log.clock = Clock(float(facts["offset"]), facts.get("dated") is True, facts["note"])
    if _is_number(facts.get("tick")) and facts["tick"] > 0:
        log.tick = float(facts["tick"])
    return replace(meetings, from_contacts=facts.get("cliques") is True)


def _validate(name: str, document: Any) -> None:
    _check(name, "the top level", document, _TOP, ("incidences",))
    for section, keys in _RECORDS.items():
        rules = dict.fromkeys(keys, _ID) | {"weight": _NUMBER, "attrs": _OBJECT}
        if section == "incidences":
            rules["direction"] = _DIRECTION
        for index, record in enumerate(document.get(section, ())):
            _check(name, f"{section}[{index}]", record, rules, keys)


def _check(name: str, where: str, record: Any, rules: dict[str, Rule], required: tuple[str, ...]) -> None:
    def refuse(cause: str) -> InputError:
        return InputError(f"{name} is not valid HIF: {where} {cause}.")

    if not isinstance(record, dict):
        raise refuse("must be an object")
    for key in required:
        if key not in record:
            raise refuse(f"lacks the field {key!r}")
    for key, value in record.items():
        if key not in rules:
            raise refuse(f"has the field {key!r:.60}, which the format does not allow")
        if not rules[key][0](value):
            raise refuse(f"has {value!r:.60} as {key!r}, which must be {rules[key][1]}")
