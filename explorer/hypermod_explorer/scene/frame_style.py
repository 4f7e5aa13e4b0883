"""What a scene looks like at one frame, for the figures. assets/theatre/moment.js does the same for the screen."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from hypermod._internal.arrays import Flags, Ints
from hypermod_explorer.scene.colours import ALONE
from hypermod_explorer.scene.frames import partition_at
from hypermod_explorer.scene.scene import Scene


class LegendEntry(NamedTuple):
    name: str  # empty for a community
    colour: str
    size: int


@dataclass(frozen=True)
class FrameStyle:
    groups: Ints
    entries: dict[int, LegendEntry]  # by group, in the legend's order
    fills: list[str]
    lit: Flags
    selected: list[int]
    ringed: list[int] = field(default_factory=list)
    scores: dict[int, float] = field(default_factory=dict)  # by component


def community_style(scene: Scene, index: int, selection: Collection[str] = ()) -> FrameStyle:
    (groups, colours), frame = partition_at(scene.frames, index), scene.frames[index]
    keys, firsts, sizes = np.unique(groups, return_index=True, return_counts=True)
    entries = {
        int(keys[one]): LegendEntry("", colours[keys[one]] if sizes[one] > 1 else ALONE, int(sizes[one]))
        for one in np.lexsort((firsts, -sizes))
    }
    fills = [entries[group].colour for group in groups.tolist()]
    for node in frame.ringed if frame.trial else ():
        fills[node] = frame.trial
    scores = {part: q for earlier in scene.frames[: index + 1] for part, q in earlier.scores.items()}
    focus = np.isin(groups, frame.focus) | (not frame.focus)
    selected = _selected(scene, selection)
    return FrameStyle(groups, entries, fills, _lit(selected, focus), selected, frame.ringed, scores)


def label_style(scene: Scene, label: dict[str, Any], selection: Collection[str] = ()) -> FrameStyle:
    groups = np.array(label["of"])
    counts = zip(*np.unique(groups, return_counts=True), strict=True)
    entries = {int(key): LegendEntry(label["values"][key], label["colours"][key], int(size)) for key, size in counts}
    fills = [entries[group].colour for group in label["of"]]
    selected = _selected(scene, selection)
    return FrameStyle(groups, entries, fills, _lit(selected, np.ones(len(groups), dtype=bool)), selected)


def _selected(scene: Scene, selection: Collection[str]) -> list[int]:
    chosen = set(selection)
    return [place for place, node in enumerate(scene.setting["ids"]) if node in chosen]


def _lit(selected: list[int], otherwise: Flags) -> Flags:
    return np.isin(np.arange(len(otherwise)), selected) if selected else otherwise
