"""Adjacency lists: a person a line, and then that person's neighbours."""

import re

from hypermod.data.meetings import Meetings
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.network import Network, read_network
from hypermod.formats.tables.delimited import text_table

_NETWORKX_HEADING = re.compile(r"#.*\n# GMT .*\n#.*\n(?!\S+ \d+\r?\n\S+ \{)")  # but not its form of several lines


def is_adjacency_list(content: FileContent) -> bool:
    """Only by its name or by NetworkX's heading, since its lines look like groups."""
    return content.name.lower().endswith(".adjlist") or bool(_NETWORKX_HEADING.match(content.opening))


def read_adjacency_list(content: FileContent, log: ReadLog) -> Meetings:
    table = text_table(content.file, log)
    network = Network(content.name)
    seen = set()
    for index, line in enumerate(table.lines.tolist()):
        person, *neighbours = table.row(index)
        network.nodes[person] = {}
        for other in filter(None, neighbours):
            if (other, person) not in seen:  # an edge may be listed under both of its people
                seen.add((person, other))
                network.add_edge(line, person, other, {})
    return read_network(network, "an adjacency list", log)
