"""GEXF, Gephi's format, from version 1.0 to 1.3, with its times."""

from typing import Any

from hypermod.data.meetings import Meetings
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.attributes import id_text
from hypermod.formats.readers.network import Network, read_network
from hypermod.formats.tables.cell_lists import timeset_lists
from hypermod.formats.xml_text import XmlElement, xml_elements

Span = tuple[str, str]
Declared = dict[str, tuple[str, str | None]]  # an attribute's id → its title and its default


def is_gexf(content: FileContent) -> bool:
    return content.xml_root == "gexf"


def read_gexf(content: FileContent, log: ReadLog) -> Meetings:
    network = Network(content.name)
    declared: dict[str, Declared] = {"node": {}, "edge": {}}
    for element in xml_elements(content.file, ("attribute", "node", "edge", "graph"), log):
        own = element.attributes
        if element.tag == "graph":
            network.directed |= own.get("defaultedgetype") == "directed"
        elif element.tag == "attribute":
            owner = element.parent.attributes.get("class", "node") if element.parent else "node"
            default = next(("".join(one.text) for one in element.find("default")), None)
            declared.setdefault(owner, {})[own.get("id", "")] = (own.get("title") or own.get("id", ""), default)
        elif element.tag == "node":
            values = _values(element, declared["node"], log)
            network.nodes[id_text(own.get("id", ""))] = values | {
                "name" if "label" in values else "label": own.get("label")
            }
        else:
            _add_edge(network, element, declared["edge"], log)
    return read_network(network, "a GEXF network", log)


def _add_edge(network: Network, element: XmlElement, declared: Declared, log: ReadLog) -> None:
    own = element.attributes
    values = _values(element, declared, log) | {key: own[key] for key in ("weight", "label", "kind") if own.get(key)}
    network.directed |= own.get("type") == "directed"
    timed = [{"start": start, "end": end} for start, end in _spans(element)]
    for times in timed or [{}]:
        network.add_edge(element.line, own.get("source"), own.get("target"), values | times)


def _values(element: XmlElement, declared: Declared, log: ReadLog) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for child in element.find("attvalue"):
        key = child.attributes.get("for", child.attributes.get("id", ""))
        title, _ = declared.get(key, (key, None))
        value = child.attributes.get("value")
        if values.setdefault(title, value) != value:
            log.set_aside("later values of attributes that change", 1)
    return {title: default for title, default in declared.values() if default is not None} | values


def _spans(edge: XmlElement) -> list[Span]:
    """When an edge is there: by its spells, or else its own times, or else those of its attributes' values."""
    for holders in (edge.find("spell", "slice"), [edge], edge.find("attvalue")):
        spans = [span for holder in holders for span in _own_spans(holder.attributes)]
        if spans:
            return list(dict.fromkeys(spans))
    return []


def _own_spans(own: dict[str, str]) -> list[Span]:
    if "timestamp" in own:
        return [(own["timestamp"], own["timestamp"])]
    if "timestamps" in own:
        return [(time, time) for times in timeset_lists(own["timestamps"]) for time in times]
    if "intervals" in own:
        return [(_finite(times[0]), _finite(times[-1])) for times in timeset_lists(own["intervals"])]
    start = _finite(own.get("start") or own.get("startopen") or own.get("datefrom") or "")
    end = _finite(own.get("end") or own.get("endopen") or own.get("dateto") or "")
    return [(start, end)] if start or end else []


def _finite(time: str) -> str:
    return "" if "inf" in time.lower() else time
