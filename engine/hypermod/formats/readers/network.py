"""Reads the nodes and edges of any network format as a table of edges."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.guessing.layouts import format_of, given_layout
from hypermod.formats.guessing.matrices import people_in_rows
from hypermod.formats.guessing.names import plain_name, role_of
from hypermod.formats.labels import are_names
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.readers.attributes import add_attributes, id_text, with_people
from hypermod.formats.readers.tabular import read_layout
from hypermod.formats.tables.layout import TableLayout
from hypermod.formats.tables.numbers import numbers_of
from hypermod.formats.tables.table import Row, Table, table_of
from hypermod.formats.tables.times import is_value
from hypermod.support.text import counted, is_missing

_DRAWING = {"x", "y", "z", "r", "g", "b", "size", "color", "colour", "graphics", "viz", "pos", "_pos", "shape"}
_MODE_ATTRIBUTES = ("bipartite", "type", "mode", "kind", "nodetype")
_MODES = ("The first mode is the people", "The second mode is the people")
_FIRST_MODE = {"0", "false"}


class NetworkEdge(NamedTuple):
    line: int
    source: str
    target: str
    attributes: Mapping[str, Any]


@dataclass
class Network:
    name: str
    nodes: dict[str, dict[str, Any]] = field(default_factory=dict)
    edges: list[NetworkEdge] = field(default_factory=list)
    directed: bool = False
    first_mode: set[str] | None = None  # where the file says that it has two modes

    def add_edge(self, line: int, source: object, target: object, attributes: Mapping[str, Any]) -> None:
        if is_missing(source) or is_missing(target) or not id_text(source) or not id_text(target):
            raise InputError(f"{self.name}, line {line}: the edge lacks a source or a target.")
        self.edges.append(NetworkEdge(line, id_text(source), id_text(target), attributes))
        limits.check(len(self.edges), limits.ROWS, "rows", self.name)


def read_network(network: Network, kind: str, log: ReadLog) -> Meetings:
    """Read a network's meetings and labels. `kind` is its format in words, as in "a GEXF network"."""
    if not network.edges:
        raise InputError(f"{network.name} is {kind} without edges, so it has no group of two or more people.")
    first_mode = _first_mode(network) if network.first_mode is None else network.first_mode
    columns = list(dict.fromkeys(key for edge in network.edges for key in edge.attributes))
    limits.check(len(columns) * len(network.edges), limits.CELLS, "cells", network.name)
    table = table_of(network.name, _rows(network, columns, first_mode))
    roles = [_edge_role(name, table, index, log) for index, name in enumerate(columns, 2)]
    layout = edge_layout(table, ["source", "target", *columns], roles, first_mode is not None, log)
    if layout.format == "pairs" and not log.options.columns:
        layout = _with_one_weight(layout, log)
    if network.directed and layout.format != "membership":
        log.notes.append("The network is directed. An edge counts alike in either direction.")
    meetings = read_layout(layout, f"{network.name} is {kind} of {counted(len(table), 'edge')}.", log)
    groups = {cell for column in layout.columns("group") for cell in table.texts(column)}.difference(meetings.ids)
    people = {node: attributes for node, attributes in network.nodes.items() if node not in groups}
    add_node_labels(people, log)
    if groups:  # the mode is the same for everyone who is left
        log.labels = {column: values for column, values in log.labels.items() if not _is_mode(column, values)}
    return with_people(meetings, people)


def edge_layout(table: Table, header: list[str], roles: list[str], two_mode: bool, log: ReadLog) -> TableLayout:
    """Return the layout of a table of edges, given the roles of the columns after the first two."""
    if log.options.columns:
        return replace(given_layout(table, header, log), from_network=True)
    wanted = log.options.format
    ends = ["person", "person"]
    if wanted == "membership" or (two_mode and wanted not in ("pairs", "contacts")):
        ends = ["person", "group"] if people_in_rows(table.name, "rows", log, _MODES) else ["group", "person"]
        mode = "first" if ends[0] == "person" else "second"
        log.notes.append(f"The network has two modes. The {mode} is read as the people, and the other as their groups.")
    found = "pairs" if wanted == "pairs" else format_of(ends + roles) or "pairs"
    if found == "contacts":
        log.offer(
            Alternative("Groups at each time", {"format": "contacts"}), Alternative("Pairs alone", {"format": "pairs"})
        )
    return TableLayout(table, header, found, ends + roles, from_network=True)


def _with_one_weight(layout: TableLayout, log: ReadLog) -> TableLayout:
    """Choose among the attributes that could weigh an edge. The one called weight wins, unless it never varies."""
    columns = layout.columns("weight") + layout.columns("duration")
    varied = [column for column in columns if len(layout.body.distinct(layout.body.column(column))[0]) > 1]
    if len(columns) < 2 or not varied:
        return layout
    varied.sort(key=lambda column: plain_name(layout.name(column)) != "weight")
    choices = [layout.with_roles(dict.fromkeys(columns, "skip") | {column: "weight"}) for column in varied]
    if len(varied) > 1:
        words = [f"The weight is {layout.title(column)}" for column in varied]
        advice = log.offer(*(Alternative(one, {"columns": roles}) for one, roles in zip(words, choices, strict=True)))
        log.notes.append(f"More than one attribute could be the weight. {advice}")
    return replace(layout, roles=choices[0].split(","))


def add_node_labels(nodes: Mapping[str, Mapping[str, Any]], log: ReadLog) -> None:
    drawing = {key for attributes in nodes.values() for key in attributes} & _DRAWING
    if not drawing & {"x", "pos", "_pos", "graphics", "viz"}:  # without positions, a size or colour is about the person
        drawing = set()
    log.set_aside("attributes for drawing", len(drawing))
    for node, attributes in nodes.items():
        add_attributes(node, {key: value for key, value in attributes.items() if key not in drawing}, log)
    # hypermod's own GraphML has "name (label)", since Cytoscape takes "name" for itself
    for column in ("name", "name (label)", "Name", "label", "Label"):
        values = log.labels.get(column, {})
        repeats_ids = all(node == value for node, value in values.items())
        if values and repeats_ids and (column != "name" or all(map(str.isdigit, values))):
            del log.labels[column]
        elif values and (column == "name" or ("name" not in log.labels and are_names(values.values()))):
            log.labels["name"] = log.labels.pop(column)


def _rows(network: Network, columns: list[str], first_mode: set[str] | None) -> Iterator[Row]:
    defaults = ["1" if plain_name(str(column)) == "weight" else "" for column in columns]
    for edge in network.edges:
        ends = [edge.source, edge.target]
        if first_mode is not None:
            if (edge.source in first_mode) == (edge.target in first_mode):
                raise InputError(f"{network.name}, line {edge.line}: the edge joins two nodes of the same mode.")
            ends = ends if edge.source in first_mode else ends[::-1]
        values = [edge.attributes.get(column) for column in columns]
        cells = [default if value is None else id_text(value) for value, default in zip(values, defaults, strict=True)]
        yield edge.line, ends + cells


def _edge_role(name: str, table: Table, column: int, log: ReadLog) -> str:
    role = "time" if plain_name(name) == "date" else role_of(name)
    texts, _ = table.distinct(table.column(column))
    if role in ("start", "end"):
        return role if any(texts) and all(map(is_value, filter(None, texts))) else "skip"
    if role == "time":
        return role if all(map(is_value, texts)) else "skip"
    if role in ("weight", "duration") and not (numbers_of(texts) >= 0).all():
        log.warnings.append(f"The edges' {name} is not always a number from 0 up, so it was not used.")
        return "skip"
    return role if role in ("weight", "duration", "signal", "distance") else "skip"


def _is_mode(column: str, values: Mapping[str, str]) -> bool:
    return plain_name(column) in _MODE_ATTRIBUTES and len(set(values.values())) == 1


def _first_mode(network: Network) -> set[str] | None:
    """Return one side's nodes, if an attribute such as `bipartite` splits the nodes and every edge crosses."""
    sample = next(iter(network.nodes.values()), {})
    for key in (key for key in sample if plain_name(str(key)) in _MODE_ATTRIBUTES):
        modes = {node: id_text(attributes.get(key, "")).lower() for node, attributes in network.nodes.items()}
        values = list(dict.fromkeys(modes.values()))
        crossing = all({modes.get(edge.source), modes.get(edge.target)} == set(values) for edge in network.edges)
        if len(values) == 2 and crossing:
            first = max(
                values,
                key=lambda value: (value in _FIRST_MODE or role_of(value) == "person", role_of(value) != "group"),
            )
            return {node for node, mode in modes.items() if mode == first}
    return None
