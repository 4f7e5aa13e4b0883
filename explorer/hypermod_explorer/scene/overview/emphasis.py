"""Works out what the overview highlights at one frame, for figures. assets/overview/emphasis.js does so on screen."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from hypermod_explorer.scene.drawing.marks import Marks
from hypermod_explorer.scene.overview.circles import Mark, Picture
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.scene.steps.frames import partition_at
from hypermod_explorer.theme import THEME


@dataclass(frozen=True)
class MarkedPicture:
    picture: Picture
    label: dict[str, Any] | None
    column: int  # the label's place among the scene's
    own_names: Mapping[int, str]
    selected: Sequence[float]  # for each circle, the share of its people who are selected
    strengths: Sequence[float]

    def slices(self, mark: Mark) -> list[tuple[str, int]] | None:
        """Return the colour and the number of people of each of a circle's larger labels."""
        if not self.label:
            return None
        return [(self.label["colours"][value], people) for value, people in mark["mixes"][self.column]["slices"]]


def marked_picture(
    scene: Scene, frame: int, label: dict[str, Any] | None, selection: Collection[str], user_marks: Marks
) -> MarkedPicture:
    overview = scene.setting["overview"]
    picture = overview["pictures"][overview["pictureAt"][frame]]
    marks = picture["marks"]
    membership, _ = partition_at(scene.frames, frame)
    place_of = np.full(membership.max() + 1, len(marks) - 1)
    keys = [mark["key"] for mark in marks if mark["letter"]]
    place_of[keys] = np.arange(len(keys))

    chosen = set(selection)
    is_chosen = [node in chosen for node in scene.setting["ids"]]
    sizes = [mark["size"] for mark in marks]
    selected = np.bincount(place_of[membership], is_chosen) / sizes
    focus = scene.frames[frame].focus
    is_lit = selected > 0 if selected.any() else np.isin(np.arange(len(marks)), place_of[focus]) | (not focus)
    strengths = np.where(is_lit, 1, THEME.overview.unlit)
    if user_marks.shades:
        shades = [1 if shade is None else shade for shade in user_marks.shades]
        strengths = np.where(is_lit, np.bincount(place_of[membership], shades) / sizes, strengths)
    own_names = user_marks.own[frame] if user_marks.own else {}
    column = scene.setting["labels"].index(label) if label else 0
    return MarkedPicture(picture, label, column, own_names, selected.tolist(), strengths.tolist())
