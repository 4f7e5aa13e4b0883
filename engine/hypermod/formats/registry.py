"""Lists the file formats. To add one, write its module in `readers`, and name it here and in `format_names`."""

from collections.abc import Callable
from dataclasses import dataclass

from hypermod.data.meetings import Meetings
from hypermod.formats.content import FileContent
from hypermod.formats.format_names import LAYOUTS
from hypermod.formats.log import ReadLog
from hypermod.formats.readers import (
    bracketed,
    gexf,
    gml,
    graphml,
    graphs,
    hif,
    hmetis,
    hypergraphx,
    intervals,
    json_groups,
    konect,
    matrix_market,
    pajek,
    xgi_data,
)


@dataclass(frozen=True)
class FileFormat:
    name: str
    recognise: Callable[[FileContent], bool]
    read: Callable[[FileContent, ReadLog], Meetings]
    certain: bool = True  # whether a file that is recognised cannot also be a plain table


# In the order in which they are tried. What none of them recognises is a table.
FILE_FORMATS = (
    FileFormat("gexf", gexf.is_gexf, gexf.read_gexf),
    FileFormat("graphml", graphml.is_graphml, graphml.read_graphml),
    FileFormat("mtx", matrix_market.is_matrix_market, matrix_market.read_matrix_market),
    FileFormat("konect", konect.is_konect, konect.read_konect),
    FileFormat("pajek", pajek.is_pajek, pajek.read_pajek),
    FileFormat("gml", gml.is_gml, gml.read_gml),
    FileFormat("edgelist", graphs.is_edge_list, graphs.read_edge_list),
    FileFormat("adjlist", graphs.is_adjacency_list, graphs.read_adjacency_list, certain=False),
    FileFormat("hmetis", hmetis.is_hmetis, hmetis.read_hmetis, certain=False),
    FileFormat("xgi", xgi_data.is_xgi_data, xgi_data.read_xgi_data),
    FileFormat("hypergraphx", hypergraphx.is_hypergraphx, hypergraphx.read_hypergraphx),
    FileFormat("node-link", graphs.is_node_link, graphs.read_node_link),
    FileFormat("intervals", intervals.is_intervals, intervals.read_intervals),
    FileFormat("groups", json_groups.is_json_groups, json_groups.read_json_groups),
    FileFormat("groups", bracketed.is_bracketed, bracketed.read_bracketed),
    FileFormat("hif", hif.is_hif, hif.read_hif),
)


def format_of(content: FileContent, log: ReadLog) -> FileFormat | None:
    """Return the format that the user named or that the content shows, or None for a table."""
    wanted = log.options.format
    if wanted and wanted not in LAYOUTS:
        return next(one for one in FILE_FORMATS if one.name == wanted)
    as_table = bool(wanted or log.options.columns)
    return next((one for one in FILE_FORMATS if (one.certain or not as_table) and one.recognise(content)), None)
