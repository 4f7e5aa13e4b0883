"""What the user's choices add to a scene: a selected person's groups, shading, and community names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hypermod import Component
from hypermod.data.edges import Edges
from hypermod.support.arrays import Floats
from hypermod_explorer.model.renames import NamesByMembers
from hypermod_explorer.scene.drawing.outlines import distinct_among, outlines_of
from hypermod_explorer.scene.scene import Scene, outlined_edges, shifted
from hypermod_explorer.scene.steps.frames import Frame

FADING = "In the drawing, people fade as the share of runs in which they stay with their community falls to a half."
_MOST_GROUPS = 30  # groups of the selected person whose members are lit
_MOST_OUTLINES = 8  # they all pass around that person, where more would merge


@dataclass(frozen=True)
class Marks:
    groups: dict[str, Any] | None = None  # the groups of the one selected person, with their outlines
    shades: list[float | None] | None = None  # how strongly to draw each person, from 0 to 1
    own: list[dict[int, str]] | None = None  # the user's names for communities, at each frame
    note: str = ""  # explains the shades, which describe the result and so show only at the last frame


NO_MARKS = Marks()


def marks_of(
    scene: Scene,
    parts: Sequence[Component],
    selection: Sequence[str],
    names: NamesByMembers,
    shades: Mapping[str, float] | None = None,
) -> Marks:
    ids = scene.setting["ids"]
    return Marks(
        groups=_groups_of(scene, parts, selection[0]) if len(selection) == 1 and len(scene.positions) else None,
        shades=[shades.get(node) for node in ids] if shades else None,
        own=own_names(ids, scene.frames, names),
        note=FADING if shades else "",
    )


def own_names(ids: Sequence[str], frames: Sequence[Frame], names: NamesByMembers) -> list[dict[int, str]] | None:
    """Return the user's names for communities at each frame. A name needs exactly the people it was given to."""
    places = {node: place for place, node in enumerate(ids)} if names else {}
    named = [
        (np.array([places[node] for node in members]), name)
        for members, name in names.items()
        if members <= places.keys()
    ]
    if not named:
        return None
    membership = np.zeros(len(ids), dtype=np.int32)
    by_frame = []
    for frame in frames:
        membership[frame.nodes] = frame.communities
        sizes = np.bincount(membership)
        found = {}
        for nodes, name in named:
            community = int(membership[nodes[0]])
            if sizes[community] == len(nodes) and (membership[nodes] == community).all():
                found[community] = name
        by_frame.append(found)
    return by_frame


def _groups_of(scene: Scene, parts: Sequence[Component], person: str) -> dict[str, Any] | None:
    """Return the groups of three or more in which a person met most often, with outlines for a few."""
    first = 0
    for part in parts:
        if person in part.nodes and part.sizes[-1] > 2:
            node = part.nodes.index(person)
            own = part.members.containing(node)
            own = own[part.members.sizes[own] > 2]  # a pair is drawn as a line already
            most = own[np.argsort(-part.weights[own], kind="stable")[:_MOST_GROUPS]]
            return _partly_outlined(shifted(part.members[most], first), scene.positions) | {"person": first + node}
        first += len(part.nodes)
    return None


def _partly_outlined(edges: Edges, positions: Floats) -> dict[str, Any]:
    """Outline the edges that can be told apart, and list those first."""
    outlines = outlines_of(edges, positions) if len(edges) else []
    chosen = distinct_among(outlines, _MOST_OUTLINES)
    order = np.argsort(~np.isin(np.arange(len(edges)), chosen), kind="stable")
    return outlined_edges(edges[order], [outlines[place] for place in chosen])
