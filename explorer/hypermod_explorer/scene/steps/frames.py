"""A frame is one stop of the player. It says who changes community, the new names and colours, and who stands out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hypermod import Component, Phase, Step
from hypermod.support.arrays import Ints
from hypermod_explorer.model.letters import letter
from hypermod_explorer.scene.drawing.colours import community_colour
from hypermod_explorer.scene.names import LabelCounter, called
from hypermod_explorer.scene.steps import captions
from hypermod_explorer.scene.steps.keyframes import Clip


@dataclass
class Frame:
    """The changes from the frame before. People are numbered across the drawing, and communities by letter."""

    phase: str  # a key of captions.TITLES
    caption: str
    q: float | None  # None where several components are shown and the frame is about no single one
    nodes: list[int] = field(default_factory=list)
    communities: list[int] = field(default_factory=list)  # where each of `nodes` goes
    colours: dict[int, str] = field(default_factory=dict)  # of the communities that are new
    scores: dict[int, float] = field(default_factory=dict)  # of the components whose Q changes
    focus: list[int] = field(default_factory=list)  # the communities being worked on; none means all
    ringed: list[int] = field(default_factory=list)  # the people who moved
    rejected: bool = False
    letters: dict[int, str] = field(default_factory=dict)  # of the communities that are new
    made_of: dict[str, dict[int, str]] = field(default_factory=dict)  # by label column, of the communities that change
    hurried: bool = False  # Play passes over it, since it changes nothing and one like it was shown
    motion: list[Clip] = field(default_factory=list)  # what Play shows on the way to this frame


def partition_at(frames: Sequence[Frame], index: int) -> tuple[Ints, dict[int, str]]:
    """Return each node's community at a frame, and each community's colour."""
    membership = np.zeros(len(frames[0].nodes), dtype=np.int32)
    colours: dict[int, str] = {}
    for frame in frames[: index + 1]:
        membership[frame.nodes] = frame.communities
        colours.update(frame.colours)
    return membership, colours


def with_changes(frame: Frame, before: Ints | None, after: Ints, labels: LabelCounter) -> Frame:
    """Write into the frame what differs between the nodes' letters before and after it."""
    moved = np.arange(len(after)) if before is None else np.flatnonzero(before != after)
    frame.nodes = moved.tolist()
    frame.communities = after[moved].tolist()
    changed = np.unique(after[moved])
    new = changed
    if before is not None and len(moved):
        new = np.setdiff1d(changed, before)
        changed = np.union1d(changed, np.intersect1d(before[moved], after))
    frame.colours = {community: community_colour(community) for community in new.tolist()}
    frame.letters = {community: letter(community) for community in new.tolist()}
    frame.made_of = labels.made_of(after, changed.tolist())
    return frame


def sides_of(membership: Ints, step: Step) -> list[Ints]:
    """Return the two sets of nodes that a step parts, joins or moves between, the larger first."""
    if step.phase is Phase.BISECTION:
        sides = [np.setdiff1d(np.flatnonzero(membership == step.community), step.nodes), step.nodes]
    elif len(step.sources):
        sides = [np.flatnonzero(membership == community) for community in (step.targets[0], step.sources[0])]
    else:
        sides = [step.nodes, step.nodes]
    return sorted(sides, key=len, reverse=True)


def facts_of(
    part: Component, sides: Sequence[Ints], letters: tuple[Ints, Ints], scores: tuple[float, float]
) -> captions.Facts:
    """Gather the facts for a step's caption. `letters` and `scores` are pairs: before the step, and after it."""
    before, after = letters
    larger, smaller = sides
    moved = np.flatnonzero(before != after)
    movers = [part.nodes[node] for node in moved.tolist()]
    if len(movers) <= captions.NAMED_MOVERS:
        movers = [called(part, node) for node in movers]
    founded = len(np.unique(after)) > len(np.unique(before))

    def letter_of(side: Ints, shown: Ints) -> str:
        return letter(int(shown[side[0]])) if len(side) else ""

    apart = after if founded else before
    targets = np.setdiff1d(after[moved], before) if founded else np.unique(after[moved])
    return captions.Facts(
        *scores,
        movers=movers,
        sizes=(len(larger), len(smaller)),
        letters=(letter_of(larger, apart), letter_of(smaller, apart)),
        source=letter_of(larger, before),
        targets=list(map(letter, targets.tolist())),
        founded=founded,
        vector=captions.vector_name(part),
    )
