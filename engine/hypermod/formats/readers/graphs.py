"""Reads NetworkX's graphs: in memory, as node-link JSON, as edge lists and as adjacency lists."""

import ast
import re
import warnings
from dataclasses import replace
from functools import lru_cache
from typing import Any

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.attributes import expect, id_text
from hypermod.formats.readers.network import Network, read_network
from hypermod.formats.readers.tabular import read_tabular

_EDGE_LINE = re.compile(r"([^{]++)(\{.*\})")
_NUMPY_SCALAR = re.compile(r"np\.\w+\(([^()]*)\)")
_ADJACENCY_HEADING = re.compile(r"#.*\n# GMT .*\n#.*\n(?!\S+ \d+\r?\n\S+ \{)")  # but not NetworkX's multiline form
_LONGEST_ATTRIBUTES = 10_000  # characters


def network_of(name: str, graph: Any) -> Network:
    nodes = {id_text(node): _text_keys(attributes) for node, attributes in graph.nodes(data=True)}
    if len(nodes) < len(graph):
        raise InputError(f"{name} has two nodes whose ids are the same as text.")
    network = Network(name, nodes, directed=graph.is_directed())
    for number, (source, target, attributes) in enumerate(graph.edges(data=True), 1):
        network.add_edge(number, source, target, _text_keys(attributes))
    return network


def _text_keys(attributes: dict[Any, Any]) -> dict[str, Any]:
    return {str(key): value for key, value in attributes.items()}


def is_edge_list(content: FileContent) -> bool:
    lines = content.first_lines[:20]
    return bool(lines) and all(re.match(r"[^\s{]+[ \t,;]+[^{]+[ \t,;]\{(\}|'[^']*': )", line[:500]) for line in lines)


def read_edge_list(content: FileContent, log: ReadLog) -> Meetings:
    network = Network(content.name)
    parsed = lru_cache(maxsize=4096)(_attributes)
    for number, line in enumerate(map(str.strip, content.text().split("\n")), 1):
        match = _EDGE_LINE.fullmatch(line)
        if not line or line.startswith("# ") or (line.startswith("#") and not match):
            continue
        ends = match[1][:-1].split(None if match[1][-1] == " " else match[1][-1]) if match else []
        attributes = parsed(match[2]) if match else None
        if len(ends) != 2 or attributes is None:
            raise InputError(f"{content.name}, line {number}: expected two ids and a dictionary: {line[:80]!r}")
        network.add_edge(number, ends[0], ends[1], attributes)
    return read_network(network, "a NetworkX edge list", log)


def _attributes(text: str) -> dict[str, Any] | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            value = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text[:_LONGEST_ATTRIBUTES]))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None
    return _text_keys(value) if isinstance(value, dict) else None


def is_adjacency_list(content: FileContent) -> bool:
    """Recognise an adjacency list by its name or by NetworkX's heading, since its lines look like groups."""
    return content.name.lower().endswith(".adjlist") or bool(_ADJACENCY_HEADING.match(content.opening))


def read_adjacency_list(content: FileContent, log: ReadLog) -> Meetings:
    log.options = replace(log.options, format="adjlist", header=bool(log.options.header))
    return read_tabular(content.table(), log)


def is_node_link(content: FileContent) -> bool:
    document = content.json
    if not isinstance(document, dict) or "nodes" not in document or "incidences" in document:
        return False
    links = document.get("links", document.get("edges"))
    return isinstance(links, list) and any(isinstance(link, dict) and "source" in link for link in links[:1])


def read_node_link(content: FileContent, log: ReadLog) -> Meetings:
    """Read the JSON of NetworkX, D3 or Graphology. Links refer to nodes without ids by their place in the list."""
    name = content.name
    document = expect(content.json, dict, name, "the top level")
    network = Network(name, directed=document.get("directed") is True)
    links = expect(document.get("links", document.get("edges")), list, name, "links")
    ends = {id_text(expect(link, dict, name, "a link").get("source")) for link in links}
    nodes = [
        _flattened(expect(node, dict, name, "a node")) for node in expect(document.get("nodes"), list, name, "nodes")
    ]
    keys = (key for key in ("id", "key", "name") if ends <= {id_text(node.get(key)) for node in nodes})
    key = next(keys, None)
    for place, node in enumerate(nodes):
        network.nodes[id_text(node.pop(key, place) if key else place)] = node
    for number, link in enumerate(map(_flattened, links), 1):
        source, target = (
            expect(link.pop(end, None), str | int, name, f"a link's {end}") for end in ("source", "target")
        )
        if id_text(source) not in network.nodes and nodes:
            raise InputError(f"{name}: link {number} starts at {source!r:.60}, which is not among the nodes.")
        network.add_edge(number, source, target, link)
    return read_network(network, "a node-link network", log)


def _flattened(record: dict[str, Any]) -> dict[str, Any]:
    inner = record.get("attributes")
    own = {key: value for key, value in record.items() if key != "attributes"}
    return inner | own if isinstance(inner, dict) else own
