"""GML, through NetworkX."""

import re

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.graphs import network_of
from hypermod.formats.readers.network import read_network

_GRAPH = re.compile(r"^[ \t]*graph\s*\[", re.MULTILINE)


def is_gml(content: FileContent) -> bool:
    return bool(_GRAPH.search(content.opening[:4000])) and not content.xml_root


def read_gml(content: FileContent, log: ReadLog) -> Meetings:
    import networkx

    limits.check(len(content.file.data), limits.GML_BYTES, "bytes for GML", content.name)
    # NetworkX takes only ASCII, and refuses a repeated edge unless the file says that it may have some.
    text = content.text().encode("ascii", "xmlcharrefreplace").decode()
    text = _GRAPH.sub(r"\g<0> multigraph 1 ", text, count=1)
    try:
        graph = networkx.parse_gml(text, label=None)
    except RecursionError:
        raise InputError(f"{content.name} is not valid GML: it is nested too deeply.") from None
    except (networkx.NetworkXError, ValueError, TypeError, AttributeError, LookupError, OverflowError) as error:
        raise InputError(f"{content.name} is not valid GML: {error!s:.200}.") from None
    labels = {node: str(label) for node, label in graph.nodes(data="label")}
    if all(map(str.isdigit, labels.values())) and len(set(labels.values())) == len(labels):
        graph = networkx.relabel_nodes(graph, labels)  # NetworkX writes its ids as labels, and numbers the nodes anew
    return read_network(network_of(content.name, graph), "a GML network", log)
