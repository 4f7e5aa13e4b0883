"""The clique projection as GraphML, with the attributes from which Gephi and Cytoscape take positions and colours."""

from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np

from hypermod._internal.text import printable
from hypermod.projection import project
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.scene.colours import channels
from hypermod_explorer.scene.frame_style import community_style
from hypermod_explorer.scene.scene import scene_of

_SPACING = 24  # Gephi's units between the nearest two nodes
_TYPES = {str: "string", int: "int", float: "double"}


def write_graphml(request: ExportRequest, path: Path) -> None:
    analysis = request.shown.analysis
    scene, labels = scene_of(analysis), analysis.sliced.labels
    style = community_style(scene, scene.frame_number(request.shown.view_state.in_explore().step))
    root = ElementTree.Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph, keys = ElementTree.Element("graph", edgedefault="undirected"), dict[tuple[str, str], str]()

    def describe(element: ElementTree.Element, attributes: dict[str, Any]) -> None:
        for name, value in attributes.items():
            if (element.tag, name) not in keys:  # Gephi knows x, y, r, g and b by their keys' ids
                keys[element.tag, name] = key = name if name.isascii() and name.isalpha() else f"d{len(keys)}"
                kind = {"for": element.tag, "attr.name": printable(name), "attr.type": _TYPES[type(value)]}
                ElementTree.SubElement(root, "key", kind, id=key)
            ElementTree.SubElement(element, "data", key=keys[element.tag, name]).text = printable(str(value))

    describe(graph, {"name": scene.setting["title"], "credit": scene.setting["credit"]})
    place, ranks = 0, {group: rank for rank, group in enumerate(style.entries, 1)}
    for part in (result.component for result in analysis.results):
        request.progress("Writing GraphML", place / len(style.groups))
        ids = list(map(printable, part.nodes))
        for node, name in zip(part.nodes, ids, strict=True):
            (x, y), group = (_SPACING * scene.positions[place]).round(2).tolist(), int(style.groups[place])
            colour = style.entries[group].colour
            own = {"label": name, "component": part.number, "community": ranks[group], "x": x, "y": y, "size": 10.0}
            own |= {"color": colour, **dict(zip("rgb", channels(colour), strict=True))}
            taken = {*own, "name", "credit", "weight"}
            theirs = {
                f"{key} (label)" if key in taken else key: one[node] for key, one in labels.items() if node in one
            }
            describe(ElementTree.SubElement(graph, "node", id=name), own | theirs)
            place += 1
        weights = part.weights if analysis.settings.weighted else np.ones(len(part.edges))
        links = project(part.edges, weights, len(ids))
        for one, other, weight in zip(
            links.owners().tolist(), links.neighbours.tolist(), links.weights.tolist(), strict=True
        ):
            if one < other:
                describe(ElementTree.SubElement(graph, "edge", source=ids[one], target=ids[other]), {"weight": weight})
    root.append(graph)
    ElementTree.ElementTree(root).write(path, "utf-8", xml_declaration=True)
