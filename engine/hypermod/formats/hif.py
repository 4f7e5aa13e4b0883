"""The Hypergraph Interchange Format, in and out."""

import json
import math
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from hypermod._internal.saving import save_text
from hypermod._internal.text import as_text, is_missing, listed, tidy
from hypermod.errors import InputError
from hypermod.formats.options import Reading
from hypermod.hypergraph import Hypergraph
from hypermod.meetings import Meetings

Rule = tuple[Callable[[Any], bool], str]
_ID: Rule = (lambda v: type(v) in (str, int) or (type(v) is float and v.is_integer()), "text or a whole number")
_NUMBER: Rule = (lambda v: type(v) in (int, float), "a number")
_OBJECT: Rule = (lambda v: isinstance(v, dict), "an object")
_LIST: Rule = (lambda v: isinstance(v, list), "a list")
_DIRECTION: Rule = (lambda v: v in ("head", "tail"), "head or tail")
_KIND: Rule = (lambda v: v in ("undirected", "directed", "asc"), "undirected, directed or asc")
_TOP = {"network-type": _KIND, "metadata": _OBJECT, "incidences": _LIST, "nodes": _LIST, "edges": _LIST}
_RECORDS = {"incidences": ("edge", "node"), "nodes": ("node",), "edges": ("edge",)}


def read_hif(name: str, document: Any, reading: Reading) -> Meetings:
    _validate(name, document)
    reading.format = "hif"
    reading.notes.append(f"{name} is in the Hypergraph Interchange Format. Node attributes are the labels.")
    groups: dict[str | int, list[str]] = {edge["edge"]: [] for edge in document.get("edges", ())}
    for incidence in document["incidences"]:
        groups.setdefault(incidence["edge"], []).append(_id(incidence["node"]))
    nodes = {incidence["node"] for incidence in document["incidences"]}
    if "" in map(_id, nodes):
        raise InputError(f"{name} has a node whose id is empty.")
    if twins := sorted(as_text(node) for node in nodes if not isinstance(node, str) and as_text(node) in nodes):
        reading.warnings.append(f"{name} has {listed(twins)} both as a number and as text: each is read as one person.")
    if any("direction" in incidence for incidence in document["incidences"]):
        reading.warnings.append(f"{name} is directed. Heads and tails count alike as members.")

    blank = "nil" if "default_attrs" in document.get("metadata", {}) else None  # HyperNetX's word for missing
    for node in document.get("nodes", ()):
        add_attributes(_id(node["node"]), node.get("attrs", {}), reading, blank)
    weight_of = {
        edge["edge"]: edge.get("attrs", {}).get("weight", edge.get("weight", 1)) for edge in document.get("edges", ())
    }
    return Meetings.from_groups(
        groups.values(), weights=usable_weights([weight_of.get(edge, 1) for edge in groups], reading)
    )


def _id(node: object) -> str:
    return tidy(as_text(node))


def add_attributes(node: object, attributes: dict[str, Any], reading: Reading, blank: str | None = None) -> None:
    for column, value in attributes.items():
        if isinstance(value, dict | list | set | tuple):
            reading.set_aside("nested attributes", 1)
        elif not is_missing(value) and value != blank:
            reading.labels.setdefault(str(column), {})[as_text(node)] = tidy(as_text(value))


def usable_weights(weights: list[Any], reading: Reading) -> list[float] | None:
    try:
        if all(math.isfinite(weight) and weight > 0 for weight in weights):
            return weights
    except (TypeError, OverflowError):
        pass
    reading.warnings.append("Some edge weights are not numbers above 0, so every group counts once.")
    return None


def write_hif(hypergraph: Hypergraph, path: str | os.PathLike[str]) -> None:
    """Write the people, their labels and the distinct groups, each with how often it met as its weight."""
    save_text(Path(path), hif_text(hypergraph))


def hif_text(hypergraph: Hypergraph) -> str:
    edges: list[dict[str, Any]] = []
    incidences: list[dict[str, Any]] = []
    for uniform in map(hypergraph.uniform, hypergraph.edge_counts):
        for group, weight in zip(uniform.groups(), uniform.weights.tolist(), strict=True):
            incidences += ({"edge": len(edges), "node": node} for node in group)
            # XGI reads the weight from the attributes only, and HyperNetX from the edge only.
            edges.append({"edge": len(edges), "weight": weight, "attrs": {"weight": weight}})
    labels = hypergraph.labels.items()
    nodes = [
        {"node": node, "attrs": {column: values[node] for column, values in labels if node in values}}
        for node in hypergraph.nodes
    ]
    about = hypergraph.about
    metadata = {"name": about.title} | ({"credit": about.credit} if about.credit else {})
    document = {"network-type": "undirected", "metadata": metadata, "nodes": nodes, "edges": edges}
    return json.dumps(document | {"incidences": incidences})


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
