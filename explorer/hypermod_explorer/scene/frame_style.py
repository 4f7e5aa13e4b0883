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
    return FrameStyle(groups, entries, fills, _lit(scene, selection, focus), frame.ringed, scores)


def label_style(scene: Scene, label: dict[str, Any], selection: Collection[str] = ()) -> FrameStyle:
    groups = np.array(label["of"])
    counts = zip(*np.unique(groups, return_counts=True), strict=True)
    entries = {int(key): LegendEntry(label["values"][key], label["colours"][key], int(size)) for key, size in counts}
    fills = [entries[group].colour for group in label["of"]]
    return FrameStyle(groups, entries, fills, _lit(scene, selection, np.ones(len(groups), dtype=bool)))


def _lit(scene: Scene, selection: Collection[str], otherwise: Flags) -> Flags:
    chosen = set(selection)
    selected = np.array([node in chosen for node in scene.setting["ids"]])
    return selected if selected.any() else otherwise
