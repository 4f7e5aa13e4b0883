"""Reads the JSON of the xgi-data collection."""

from hypermod.data.meetings import Meetings
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.attributes import add_attributes, attributed_groups, expect, id_text, member_ids
from hypermod.support.text import counted


def is_xgi_data(content: FileContent) -> bool:
    return isinstance(content.json, dict) and "edge-dict" in content.json


def read_xgi_data(content: FileContent, log: ReadLog) -> Meetings:
    name = content.name
    document = expect(content.json, dict, name, "the top level")
    edges = expect(document.get("edge-dict"), dict, name, "edge-dict")
    nodes = expect(document.get("node-data", {}), dict, name, "node-data")
    facts = expect(document.get("edge-data", {}), dict, name, "edge-data")
    log.notes.append(f"{name} is xgi-data JSON with {counted(len(edges), 'group')}. Node attributes are the labels.")
    for node, attributes in nodes.items():
        add_attributes(id_text(node), expect(attributes, dict, name, f"node {node:.40}"), log)
    groups = [member_ids(members, name, f"edge {edge:.40}") for edge, members in edges.items()]
    attributes = [expect(facts.get(edge, {}), dict, name, f"the data of edge {edge:.40}") for edge in edges]
    return attributed_groups(name, groups, attributes, map(id_text, nodes), log)
