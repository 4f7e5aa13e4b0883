"""Reads GraphML, with its hyperedges."""

from contextlib import suppress
from typing import Any

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.attributes import attributed_groups, id_text
from hypermod.formats.readers.network import Network, add_node_labels, read_network
from hypermod.formats.xml_text import XmlElement, xml_elements
from hypermod.support.text import counted


def is_graphml(content: FileContent) -> bool:
    return content.xml_root == "graphml"


def read_graphml(content: FileContent, log: ReadLog) -> Meetings:
    network = Network(content.name)
    keys = _Keys()
    hyperedges = []
    graph_ended = False
    for element in xml_elements(content.file, ("key", "node", "edge", "hyperedge", "graph"), log):
        own = element.attributes
        if element.tag == "key":
            keys.declare(element)
        elif element.tag == "graph":
            graph_ended = True
            network.directed |= own.get("edgedefault") == "directed"
        elif element.tag == "node":
            node = id_text(own.get("id", ""))
            if node in network.nodes and graph_ended:
                raise InputError(
                    f"{content.name} holds several graphs that use the same ids, as an export of several Network "
                    "Canvas interviews does. Different people would be merged, so save each graph as its own file."
                )
            network.nodes[node] = keys.values(element)
        elif element.tag == "edge":
            network.add_edge(element.line, own.get("source"), own.get("target"), keys.values(element))
        else:
            members = [id_text(end.attributes.get("node", "")) for end in element.find("endpoint")]
            hyperedges.append((members, keys.values(element)))
    if not hyperedges:
        return read_network(network, "a GraphML network", log)
    groups = hyperedges + [([edge.source, edge.target], dict(edge.attributes)) for edge in network.edges]
    log.notes.append(f"{content.name} is GraphML with {counted(len(groups), 'group')}, as hyperedges and edges.")
    add_node_labels(network.nodes, log)
    attributes = [values for _, values in groups]
    return attributed_groups(content.name, (members for members, _ in groups), attributes, network.nodes, log)


class _Keys:
    """Holds the names and defaults of the attributes that the file declares."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}
        self._defaults: dict[str, dict[str, str]] = {}  # by the tag that they are for

    def declare(self, key: XmlElement) -> None:
        own = key.attributes
        name = own.get("attr.name") or own.get("id", "")
        self._names[own.get("id", "")] = name
        for default in key.find("default"):
            self._defaults.setdefault(own.get("for", "all"), {})[name] = "".join(default.text)

    def values(self, element: XmlElement) -> dict[str, Any]:
        values: dict[str, Any] = self._defaults.get("all", {}) | self._defaults.get(element.tag, {})
        for data in (child for child in element.children if child.tag == "data"):
            key = data.attributes.get("key", "")
            if not data.children:
                values[self._names.get(key, key)] = "".join(data.text).strip() or None
            for label in data.find("NodeLabel"):  # yEd's
                values.setdefault("label", "".join(label.text))
        if isinstance(values.get("weight"), str):
            with suppress(ValueError):
                values["weight"] = float(values["weight"])
        return values
