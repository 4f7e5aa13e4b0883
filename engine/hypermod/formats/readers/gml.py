"""Reads GML, through NetworkX."""

import re
from typing import Any

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.attributes import id_text
from hypermod.formats.readers.graphs import network_of
from hypermod.formats.readers.network import read_network

_GRAPH = re.compile(r"^[ \t]*graph\s*\[", re.MULTILINE)
# Strings and comments are matched first, so that the numbers inside them are left alone.
_UNUSUAL_NUMBER = re.compile(r'"[^"]*"|#.*|(?<![\w.])(?:(?P<digits>\d+)(?=[eE][+-]?\d)|(?P<word>Inf|NaN|inf|nan)\b)')


def is_gml(content: FileContent) -> bool:
    return bool(_GRAPH.search(content.opening[:4000])) and not content.xml_root


def read_gml(content: FileContent, log: ReadLog) -> Meetings:
    import networkx

    limits.check(len(content.file.data), limits.GML_BYTES, "bytes for GML", content.name)
    # NetworkX takes only ASCII, and refuses a repeated edge unless the file says that it may have some.
    text = content.text().encode("ascii", "xmlcharrefreplace").decode()
    text = _GRAPH.sub(r"\g<0> multigraph 1 ", text, count=1)
    text = _UNUSUAL_NUMBER.sub(_respelt, text)
    try:
        graph = networkx.parse_gml(text, label=None)
    except RecursionError:
        raise InputError(f"{content.name} is not valid GML: it is nested too deeply.") from None
    except (networkx.NetworkXError, ValueError, TypeError, AttributeError, LookupError, OverflowError) as error:
        raise InputError(f"{content.name} is not valid GML: {error!s:.200}.") from None
    ids = _labels_as_ids(graph)
    if ids:
        graph = networkx.relabel_nodes(graph, ids)
        for node, attributes in graph.nodes(data=True):
            del attributes["label"]
            attributes.setdefault("name", node)
        log.notes.append("The nodes' labels are their ids, as in NetworkX.")
    return read_network(network_of(content.name, graph), "a GML network", log)


def _respelt(match: re.Match[str]) -> str:
    """Spell a number as NetworkX needs it. NetworkX reads igraph's 5e-05 as 5, and knows only INF and NAN."""
    if match["digits"]:
        return f"{match[0]}.0"
    return match[0].upper() if match["word"] else match[0]


def _labels_as_ids(graph: Any) -> dict[Any, str]:
    """Return each node's label if the labels are the real ids, and otherwise nothing.

    NetworkX writes its ids as labels, and numbers the nodes from 0.
    """
    labels = {node: id_text(label) for node, label in graph.nodes(data="label", default="")}
    if not all(labels.values()) or len(set(labels.values())) < len(labels):
        return {}
    is_renumbered = list(labels) == list(range(len(labels)))
    return labels if is_renumbered or all(map(str.isdigit, labels.values())) else {}
