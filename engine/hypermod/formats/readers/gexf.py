"""Reads GEXF, Gephi's format, from version 1.0 to 1.3, with its times."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from hypermod.data.meetings import Meetings
from hypermod.formats.content import FileContent
from hypermod.formats.guessing.names import role_of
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
            title = own.get("title") or own.get("id", "")
            if owner == "edge" and title == "Weight":  # Gephi's title for the edge's own weight
                title = "weight"
            declared.setdefault(owner, {})[own.get("id", "")] = (title, default)
        elif element.tag == "node":
            values = _values(element, declared["node"], log)
            network.nodes[id_text(own.get("id", ""))] = values | {
                "name" if "label" in values else "label": own.get("label")
            }
        else:
            _add_edge(network, element, declared["edge"], log)
    meetings = read_network(network, "a GEXF network", log)
    if log.tick is not None and any(edge.attributes.get("end") for edge in network.edges):
        log.notes.append(
            "GEXF defines an end as part of its span, but some files, such as SocioPatterns', leave it out. "
            "So the spans themselves decided how the ends were taken."
        )
    return meetings


def _add_edge(network: Network, element: XmlElement, declared: Declared, log: ReadLog) -> None:
    """Add an edge once for each span in which it is present, with the weight that it has then."""
    own = element.attributes
    network.directed |= own.get("type") == "directed"
    title, weights = _changing_weight(element, declared)
    values = _values(element, declared, log, skipped=title)
    values |= {key: own[key] for key in ("weight", "label", "kind") if own.get(key)}
    spans = _spans_of(element.find("spell", "slice")) or _spans_of([element])
    if weights:
        overlaps = [(_overlap(span, held), weight) for held, weight in weights for span in spans or [held]]
        rows = [{title: weight, "start": span[0], "end": span[1]} for span, weight in overlaps if span]
    else:
        rows = [{"start": start, "end": end} for start, end in spans or _spans_of(element.find("attvalue"))] or [{}]
    for row in rows:
        network.add_edge(element.line, own.get("source"), own.get("target"), values | row)


def _title_of(value: XmlElement, declared: Declared) -> str:
    """Return the title of the attribute that an <attvalue> belongs to."""
    key = value.attributes.get("for", value.attributes.get("id", ""))
    title, _ = declared.get(key, (key, None))
    return title


def _values(element: XmlElement, declared: Declared, log: ReadLog, skipped: str | None = None) -> dict[str, Any]:
    """Return the attributes of a node or an edge. One that changes over time keeps its first value."""
    values: dict[str, Any] = {}
    for child in element.find("attvalue"):
        title = _title_of(child, declared)
        value = child.attributes.get("value")
        if values.setdefault(title, value) != value and title != skipped:
            log.set_aside("later values of attributes that change", 1)
    return {title: default for title, default in declared.values() if default is not None} | values


def _changing_weight(edge: XmlElement, declared: Declared) -> tuple[str, list[tuple[Span, str]]]:
    """Return the title of the edge's weight, and each of its values with the span in which that value holds."""
    found: dict[str, list[tuple[Span, str]]] = {}
    for child in edge.find("attvalue"):
        title = _title_of(child, declared)
        if _is_strength(title):
            for span in _own_spans(child.attributes):
                found.setdefault(title, []).append((span, child.attributes.get("value", "")))
    title = "weight" if "weight" in found else next(iter(found), "")
    return title, found.get(title, [])


@lru_cache(maxsize=256)
def _is_strength(title: str) -> bool:
    return role_of(title) in ("weight", "signal", "distance")


def _overlap(first: Span, second: Span) -> Span | None:
    """Return the time that two spans share, or None. A blank start or end is open."""
    start = max(filter(None, (first[0], second[0])), key=_time_order, default="")
    end = min(filter(None, (first[1], second[1])), key=_time_order, default="")
    if not start or not end or _time_order(start) < _time_order(end):
        return start, end
    has_instant = first[0] == first[1] or second[0] == second[1]
    return (start, end) if has_instant and _time_order(start) == _time_order(end) else None


def _time_order(time: str) -> tuple[float, str]:
    """Return a key that sorts numbers by their value. GEXF's dates sort as text."""
    try:
        return float(time), ""
    except ValueError:
        return 0, time


def _spans_of(elements: Iterable[XmlElement]) -> list[Span]:
    return list(dict.fromkeys(span for element in elements for span in _own_spans(element.attributes)))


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
