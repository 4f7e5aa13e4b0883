"""The parts from which motion.py builds a clip: the state of the run, keyframes and labels."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from hypermod import Phase, Result
from hypermod.support.arrays import Ints
from hypermod_explorer.model.letters import letter
from hypermod_explorer.scene.drawing.colours import community_colour
from hypermod_explorer.scene.steps import arrangements
from hypermod_explorer.scene.steps.keyframes import Clip, Keyframe, Label, Move

LETTER_SIZE = 0.15
TEXT_SIZE = 0.075


@dataclass
class RunState:
    """The state of the run while a frame's clips are made, one after another."""

    result: Result
    traced: Ints  # this component's partition, by the trace's numbers
    shown: Ints  # everybody's letter now
    after: Ints  # everybody's letter at the frame
    q: float
    spare: int
    first: int
    component: int

    @property
    def dot(self) -> float:
        return arrangements.dot_width(len(self.shown))

    def letter_of(self, members: Ints) -> int:
        return int(self.shown[members[0] + self.first])

    def clip(self, phase: Phase, moves: list[Move], focus: Sequence[int], **parts: Any) -> Clip:
        """Return a clip that starts from the present state. `parts` replace its empty defaults."""
        differing = np.flatnonzero(self.shown != self.after)
        start = Move(nodes=differing.tolist(), communities=self.shown[differing].tolist(), q=self.q)
        touched = {*focus, *self.after[differing].tolist()}
        for move in (start, *moves):
            touched.update(move["communities"])
        defaults: dict[str, Any] = {
            "phase": phase.value,
            "component": self.component,
            "start": start,
            "moves": moves,
            "colours": {community: community_colour(community) for community in sorted(touched)},
            "letters": {community: letter(community) for community in sorted(touched)},
            "focus": sorted(set(focus)),
            "rings": False,
            "layouts": [[]],
            "peak": 0,
        }
        defaults |= {name: [] for name in ("travellers", "axis", "cut", "groups", "curve", "bars")}
        return cast(Clip, defaults | parts)


class KeyframeList:
    """Builds keyframes, each as a change from the one before."""

    def __init__(self, note: str) -> None:
        self.keyframes = [
            Keyframe(ms=0, made=0, veil=0, away=0, layout=0, reveal=0, status="trial", note=note, labels=[])
        ]

    def after(self, ms: int, **changes: Any) -> None:
        """Reach these values over so many milliseconds. With 0 they jump, and with no changes all holds still."""
        last = self.keyframes[-1]
        self.keyframes.append(cast(Keyframe, {**last, **changes, "ms": last["ms"] + ms}))


def label(x: float, y: float, text: str, size: float = TEXT_SIZE) -> Label:
    return Label(x=round(float(x), 3), y=round(float(y), 3), size=size, text=text)


def name_label(x: float, y: float, shown: Ints, community: int) -> Label:
    """Name a community as the legend does, where a community of one has no letter."""
    if np.count_nonzero(shown == community) == 1:
        return label(x, y, "alone")
    return label(x, y, letter(community), LETTER_SIZE)
