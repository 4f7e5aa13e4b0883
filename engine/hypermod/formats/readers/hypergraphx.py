"""Reads the JSON of hypergraphx: a list of nodes and edges, which early versions wrote as strings."""

import json
from typing import Any

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.attributes import add_attributes, attributed_groups, expect, id_text, member_ids
from hypermod.support.text import counted


def is_hypergraphx(content: FileContent) -> bool:
    if not isinstance(content.json, list) or not content.json:
        return False
    first = _record(content.json[0])
    last = _record(content.json[-1])
    if not isinstance(first, dict) or not isinstance(last, dict):
        return False
    members = last.get("interaction", last.get("name"))
    return "hypergraph_type" in first or (last.get("type") == "edge" and isinstance(members, list))


def read_hypergraphx(content: FileContent, log: ReadLog) -> Meetings:
    name = content.name
    nodes = []
    groups = []
    attributes = []
    for number, item in enumerate(expect(content.json, list, name, "the top level"), 1):
        where = f"item {number}"
        record = expect(_record(item), dict, name, where)
        own = {key: value for key, value in record.items() if key not in ("type", "idx", "interaction", "metadata")}
        facts = expect(record.get("metadata") or {}, dict, name, f"the metadata of {where}")
        if record.get("type") == "node":
            node = record["idx"] if "idx" in record else own.pop("name", None)
            nodes.append(id_text(expect(node, str | int | float, name, f"the id of {where}")))
            add_attributes(nodes[-1], own | facts, log)
        elif record.get("type") == "edge":
            groups.append(
                member_ids(record["interaction"] if "interaction" in record else own.pop("name", None), name, where)
            )
            attributes.append(own | facts)
        elif not record.keys() & {"hypergraph_type", "hypergraph_metadata"}:
            raise InputError(f"{name}: {where} is neither a node nor an edge: {item!r:.80}")
    log.notes.append(f"{name} is hypergraphx JSON with {counted(len(groups), 'group')}. Node metadata are the labels.")
    return attributed_groups(name, groups, attributes, nodes, log)


def _record(item: Any) -> Any:
    try:
        return json.loads(item) if isinstance(item, str) else item
    except (ValueError, RecursionError):
        return item
