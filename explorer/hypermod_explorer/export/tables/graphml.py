"""The clique projection as GraphML.

Gephi takes positions and colours from its attributes. Cytoscape ignores them in drawing, and reads them as columns.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement

from hypermod import Result
from hypermod.data.weights import edge_weights
from hypermod.partitions.projection import project
from hypermod.support.text import printable
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.scene.drawing.colours import channels
from hypermod_explorer.scene.drawing.marks import marks_of
from hypermod_explorer.scene.names import chosen_column
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.scene.steps.frame_style import community_style

_SPACING = 24  # Gephi's units between the nearest two nodes
_TYPES = {str: "string", int: "int", float: "double"}
_OWN_KEYS = "name credit label component community community_name x y size color r g b weight".split()
# Gephi goes by a key's id or its name, and some of its versions ignore case.
_GEPHI_KEYS = "id timeset nodelabel z xpos ypos zpos".split()
_CYTOSCAPE_KEYS = ("shared name", "selected", "suid")


class _Document:
    """A GraphML document that declares each attribute when it is first used."""

    def __init__(self) -> None:
        self.graph = Element("graph", edgedefault="undirected")
        self._keys: dict[str, Element] = {}

    def describe(self, element: Element, attributes: Mapping[str, object]) -> None:
        for name, value in attributes.items():
            if name not in self._keys:
                key_id = name if name in _OWN_KEYS else f"d{len(self._keys)}"
                kind = {"for": element.tag, "attr.name": name, "attr.type": _TYPES[type(value)]}
                self._keys[name] = Element("key", kind, id=key_id)
            data = SubElement(element, "data", key=self._keys[name].attrib["id"])
            data.text = printable(str(value))

    def write(self, path: Path) -> None:
        root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
        root.extend([*self._keys.values(), self.graph])
        ElementTree(root).write(path, "utf-8", xml_declaration=True)


def write_graphml(request: ExportRequest, path: Path) -> None:
    analysis = request.view.analysis.drawn_as("people")
    scene = scene_of(analysis, request.progress)
    view_state = request.view.view_state.in_explore()
    marks = marks_of(scene, [], (), request.view.renames.of(analysis.dataset))
    column = chosen_column(analysis.sliced, view_state.label)
    style = community_style(scene, scene.frame_number(view_state.step), (), marks, column)
    ranks = {group: rank for rank, (group, _) in enumerate(Counter(style.groups.tolist()).most_common(), 1)}
    labels = dict(zip(_column_names(analysis.sliced.labels), analysis.sliced.labels.values(), strict=True))

    document = _Document()
    document.describe(document.graph, {"name": scene.setting["title"], "credit": scene.setting["credit"]})
    place = 0
    for result in analysis.results:
        request.progress("Writing GraphML", place / len(style.groups))
        for node in result.component.nodes:
            group = int(style.groups[place])
            x, y = (_SPACING * scene.positions[place]).round(2).tolist()
            colour = style.entries[group].colour
            element = SubElement(document.graph, "node", id=printable(node))
            document.describe(element, {"label": node, "component": result.component.number, "community": ranks[group]})
            document.describe(element, {"community_name": style.entries[group].name})
            document.describe(element, {"x": x, "y": y, "size": 10.0, "color": colour})
            document.describe(element, dict(zip("rgb", channels(colour), strict=True)))
            document.describe(element, {name: values[node] for name, values in labels.items() if node in values})
            place += 1
        _add_links(document, result)
    document.write(path)


def _column_names(labels: Iterable[str]) -> list[str]:
    """Return a distinct column name for each label, which neither Gephi nor Cytoscape reserves for itself."""
    taken = {*_OWN_KEYS, *_GEPHI_KEYS, *_CYTOSCAPE_KEYS}
    names = []
    for label in labels:
        name = printable(label).strip()
        while name.lower() in taken:
            name += " (label)"
        taken.add(name.lower())
        names.append(name)
    return names


def _add_links(document: _Document, result: Result) -> None:
    part = result.component
    ids = [printable(node) for node in part.nodes]
    links = project(part.edges, edge_weights(part.weights, result.weights), len(ids))
    rows = zip(links.owners().tolist(), links.neighbours.tolist(), links.weights.tolist(), strict=True)
    for one, other, weight in rows:
        if one < other:
            element = SubElement(document.graph, "edge", source=ids[one], target=ids[other])
            document.describe(element, {"weight": weight})
