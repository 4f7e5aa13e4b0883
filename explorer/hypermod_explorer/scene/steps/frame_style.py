"""Works out a frame's colours and legend for the figures, as assets/theatre/moment.js does for the screen."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from hypermod.support.arrays import Flags, Ints
from hypermod_explorer.model.letters import letter_order
from hypermod_explorer.scene.drawing.colours import ALONE
from hypermod_explorer.scene.drawing.marks import NO_MARKS, Marks
from hypermod_explorer.scene.names import CommunityName
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.scene.steps.frames import partition_at
from hypermod_explorer.scene.steps.keyframes import Clip


class LegendEntry(NamedTuple):
    name: str
    colour: str
    size: int
    short: str  # for the legend
    forms: tuple[str, ...]  # what a drawing may write, shortest first


@dataclass(frozen=True)
class FrameStyle:
    groups: Ints
    entries: dict[int, LegendEntry]  # by group, in the legend's order
    fills: list[str]
    lit: Flags  # false for the people who are dimmed
    selected: list[int]
    marks: Marks = NO_MARKS
    ringed: list[int] = field(default_factory=list)
    scores: dict[int, float] = field(default_factory=dict)  # by component
    is_label: bool = False
    squares: bool = False  # labels get squares beside the communities, so that their colours are not confused


def community_style(
    scene: Scene, index: int, selection: Collection[str] = (), marks: Marks = NO_MARKS, column: str | None = None
) -> FrameStyle:
    """Return the style of the communities at a frame. They are named after the label `column`, or else the first."""
    groups, colours = partition_at(scene.frames, index)
    frame = scene.frames[index]
    if column is None:
        column = next((label["name"] for label in scene.setting["labels"]), "")
    made_of: dict[int, str] = {}
    scores: dict[int, float] = {}
    lettered: dict[int, str] = {}
    for earlier in scene.frames[: index + 1]:
        made_of.update(earlier.made_of.get(column, {}))
        scores.update(earlier.scores)
        lettered.update(earlier.letters)
    own = marks.own[index] if marks.own else {}

    def entry(community: int, size: int) -> LegendEntry:
        colour = colours[community] if size > 1 else ALONE
        if not lettered[community]:  # a picture of the groups alone
            return LegendEntry("", colour, size, "", ())
        name = CommunityName(community, made_of.get(community, ""), own.get(community, ""))
        return LegendEntry(name.text, colour, size, name.short, tuple(dict.fromkeys((name.letter, name.text))))

    entries = {community: entry(community, size) for community, size in _by_letter(groups)}
    fills = [entries[group].colour for group in groups.tolist()]
    focus = np.isin(groups, frame.focus) | (not frame.focus)
    selected = _selected(scene, selection)
    return FrameStyle(groups, entries, fills, _lit(selected, marks, focus), selected, marks, frame.ringed, scores)


def style_during(rest: FrameStyle, clip: Clip, made: int) -> FrameStyle:
    """Return the style once so many of a clip's moves are made. `rest` is the style of the clip's frame."""
    groups = rest.groups.copy()
    moves = [clip["start"], *clip["moves"][:made]]
    for move in moves:
        groups[move["nodes"]] = move["communities"]

    def entry(community: int, size: int) -> LegendEntry:
        if community not in clip["letters"]:
            return rest.entries[community]
        name = clip["letters"][community]  # its members are changing, so it has no fuller name
        return LegendEntry(name, clip["colours"][community] if size > 1 else ALONE, size, name, (name,))

    entries = {community: entry(community, size) for community, size in _by_letter(groups)}
    return replace(
        rest,
        groups=groups,
        entries=entries,
        fills=[entries[group].colour for group in groups.tolist()],
        lit=_lit(rest.selected, rest.marks, np.isin(groups, clip["focus"])),
        ringed=[node for move in moves[1:] for node in move["nodes"]] if clip["rings"] else [],
        scores=rest.scores | {clip["component"]: moves[-1]["q"]},
    )


def _by_letter(groups: Ints) -> list[tuple[int, int]]:
    """Return each community with its size, in the legend's order, which keeps B1 beside B2."""
    keys, sizes = np.unique(groups, return_counts=True)
    return sorted(zip(keys.tolist(), sizes.tolist(), strict=True), key=lambda entry: letter_order(entry[0]))


def label_style(
    scene: Scene, label: dict[str, Any], selection: Collection[str] = (), marks: Marks = NO_MARKS
) -> FrameStyle:
    groups = np.array(label["of"])
    entries = {}
    for key, size in zip(*np.unique(groups, return_counts=True), strict=True):
        name = label["values"][key]
        colour = label["colours"][key]
        entries[int(key)] = LegendEntry(name, colour, int(size), name, () if colour == ALONE else (name,))
    fills = [entries[group].colour for group in label["of"]]
    selected = _selected(scene, selection)
    lit = _lit(selected, marks, np.ones(len(groups), dtype=bool))
    return FrameStyle(groups, entries, fills, lit, selected, marks, is_label=True)


def _selected(scene: Scene, selection: Collection[str]) -> list[int]:
    chosen = set(selection)
    return [place for place, node in enumerate(scene.setting["ids"]) if node in chosen]


def _lit(selected: list[int], marks: Marks, otherwise: Flags) -> Flags:
    partners = [node for edge in marks.groups["edges"] for node in edge] if marks.groups else []
    return np.isin(np.arange(len(otherwise)), selected + partners) if selected else otherwise
