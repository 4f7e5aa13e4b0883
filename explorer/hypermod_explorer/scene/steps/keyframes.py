"""The plain data that describes a step's motion, and the pose that it gives at any time.

assets/theatre/pose.js interpolates the same data in the browser. Neither knows what a bisection or a merge is.
Places are on a stage whose centre is (0, 0), with x from −1 to 1 and y within ± `THEME.motion.half_height`.
"""

from bisect import bisect_right
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypedDict

import numpy as np

from hypermod.support.arrays import Floats

Status = Literal["trial", "kept", "rejected"]
Point = tuple[float, float]


class Move(TypedDict):
    """People who change community at the same instant."""

    nodes: list[int]
    communities: list[int]
    q: float  # after the move


class Label(TypedDict):
    """Text on the stage, centred on its place."""

    x: float
    y: float
    size: float
    text: str


class Bar(TypedDict):
    """The gain or the cost of a merge."""

    text: str
    share: float  # of the longer bar
    status: Status  # what this bar argues for, which gives it its colour


class Keyframe(TypedDict):
    """The state of a clip at one time. Numbers are interpolated, and words hold until the next keyframe."""

    ms: int
    made: int  # how many of the clip's moves are in force
    veil: float  # 1 hides the links
    away: float  # 0 with the travellers in their own places, and 1 with them on the stage
    layout: int  # which of the clip's layouts gives their places on the stage
    reveal: float  # how much of the cut, the curve, the bars and the groups is drawn
    status: Status
    note: str
    labels: list[Label]


class Clip(TypedDict):
    """The motion of one bisection, one pass of refinement or one merge. Communities are numbered by letter."""

    phase: str
    component: int
    start: Move  # leads from the frame's own partition back to the one at which the clip starts
    moves: list[Move]
    colours: dict[int, str]  # of every community that the moves or the start touch
    letters: dict[int, str]
    focus: list[int]  # the communities that are not dimmed
    rings: bool  # whether those who have moved are ringed
    travellers: list[int]  # the people who leave their places
    layouts: list[list[Point]]  # each has a place for every traveller
    axis: list[Point]  # two ends, or none
    cut: list[Point]  # likewise; it grows from the first
    groups: list[list[int]]  # those to mark, as places in `travellers`
    curve: list[Point]  # the running gain before any move and after each, within the unit square
    peak: int  # the curve's point up to which moves are kept
    bars: list[Bar]
    keyframes: list[Keyframe]


class Pose(NamedTuple):
    """What a motion shows at one instant."""

    clip: Clip
    keyframe: Keyframe  # the last one reached, for its words
    made: int
    veil: float
    away: float
    reveal: float
    places: Floats  # of the travellers, on the stage

    @property
    def q(self) -> float:
        return (self.clip["moves"][self.made - 1] if self.made else self.clip["start"])["q"]

    @property
    def just_moved(self) -> list[int]:
        """Return the people of the last move in force, while a pass is still being tried."""
        is_moving = self.clip["rings"] and self.keyframe["status"] == "trial" and self.made > 0
        return self.clip["moves"][self.made - 1]["nodes"] if is_moving else []

    def looks_like(self, other: "Pose") -> bool:
        """Return whether nothing has changed between two poses, as while a motion holds still."""
        numbers, other_numbers = ((pose.made, pose.veil, pose.away, pose.reveal) for pose in (self, other))
        is_alike = self.keyframe is other.keyframe and numbers == other_numbers
        return is_alike and np.array_equal(self.places, other.places)


def duration_of(motion: Sequence[Clip]) -> int:
    """Return the length of a motion in milliseconds."""
    return sum(clip["keyframes"][-1]["ms"] for clip in motion)


def last_pose(motion: Sequence[Clip]) -> Pose | None:
    """Return the pose at which a motion ends, or None for a step that has no motion."""
    return pose_at(motion, duration_of(motion)) if motion else None


def pose_at(motion: Sequence[Clip], ms: float) -> Pose:
    """Return the pose at a time since the motion began. Past its end, return the last pose."""
    clip = motion[-1]
    for earlier in motion[:-1]:
        if ms < duration_of([earlier]):
            clip = earlier
            break
        ms -= duration_of([earlier])

    keyframes = clip["keyframes"]
    index = bisect_right([keyframe["ms"] for keyframe in keyframes], ms) - 1
    last = keyframes[index]
    coming = keyframes[min(index + 1, len(keyframes) - 1)]
    share = 0.0 if coming is last else (ms - last["ms"]) / (coming["ms"] - last["ms"])
    eased = share * share * (3 - 2 * share)

    def between(start: float, end: float, progress: float) -> float:
        return start + (end - start) * progress

    origins, targets = (np.reshape(clip["layouts"][keyframe["layout"]], (-1, 2)) for keyframe in (last, coming))
    return Pose(
        clip,
        last,
        made=int(between(last["made"], coming["made"], share) + 0.5),
        veil=between(last["veil"], coming["veil"], share),
        away=between(last["away"], coming["away"], eased),
        reveal=between(last["reveal"], coming["reveal"], share),
        places=origins + (targets - origins) * eased,
    )
