"""Frames: for each beat, who changes community, in which colour, and what stands out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hypermod import Phase, Result, Step
from hypermod._internal.arrays import Ints, offsets_of
from hypermod.matching import numbered_like
from hypermod_explorer.scene import captions
from hypermod_explorer.scene.colours import ALONE, ColourPool
from hypermod_explorer.scene.step_groups import GroupKind, StepGroup, step_groups

MOST_FRAMES = 44
_TOLD_IN_FULL = 6  # components; the others share a frame


@dataclass
class Frame:
    """A change from the frame before. Nodes and communities are numbered across all that is drawn."""

    phase: str  # a key of captions.TITLES
    caption: str
    q: float | None  # None where several components are shown and none is in hand
    nodes: list[int] = field(default_factory=list)
    communities: list[int] = field(default_factory=list)  # where each of `nodes` goes
    colours: dict[int, str] = field(default_factory=dict)  # of the communities whose colour changes
    scores: dict[int, float] = field(default_factory=dict)  # of the components whose Q changes
    focus: list[int] = field(default_factory=list)  # the communities being worked on; none means all
    ringed: list[int] = field(default_factory=list)
    trial: str = ""  # the colour that the ringed nodes would have taken, in a step that was rejected
    rejected: bool = False


class ShownPartition:
    """One component: the trace's own community numbers, and the steadier ones that are shown."""

    def __init__(self, index: int, first: int, result: Result) -> None:
        assert result.trace is not None
        self.index, self.first, self.ids = index, first, result.component.nodes
        self.traced = result.trace.before(0)
        self.shown = self.traced.copy()
        self.colours: dict[int, str] = {}
        self.q = result.trace.start_q
        self.told = 0
        self.vector = captions.vector_name(result.component)


def frames_of(spectral_results: Sequence[Result], searched: Sequence[Result] | None) -> list[Frame]:
    """The run of the paper's method on each component, and then the search's if there was one."""
    firsts = offsets_of([len(result.membership) for result in spectral_results]).tolist()
    partitions = [ShownPartition(index, firsts[index], result) for index, result in enumerate(spectral_results)]
    colour_pool, alone = ColourPool(), len(spectral_results) == 1
    frames = [Frame("start", captions.opening(spectral_results, partitions[0].q), partitions[0].q if alone else None)]
    for partition in partitions:
        advance(partition, (), frames[0], colour_pool)
        frames[0].nodes += range(partition.first, partition.first + len(partition.ids))
        frames[0].communities += [partition.first] * len(partition.ids)

    frames += _run(partitions, spectral_results, colour_pool, MOST_FRAMES)
    frames.append(Frame("result", captions.closing(spectral_results), spectral_results[0].q if alone else None))
    if searched:
        before = [partition.shown for partition in partitions]
        frames += _run(partitions, searched, colour_pool, MOST_FRAMES // 3)
        moved = np.flatnonzero(
            np.concatenate([partition.shown != old for partition, old in zip(partitions, before, strict=True)])
        )
        words = captions.search_closing(spectral_results, searched, len(moved))
        frames.append(Frame("result", words, searched[0].q if alone else None, ringed=moved.tolist()))
    return frames


def partition_at(frames: Sequence[Frame], index: int) -> tuple[Ints, dict[int, str]]:
    """Each node's community at a frame, and each community's colour."""
    membership = np.zeros(len(frames[0].nodes), dtype=np.int32)
    colours: dict[int, str] = {}
    for frame in frames[: index + 1]:
        membership[frame.nodes] = frame.communities
        colours.update(frame.colours)
    return membership, colours


def _run(
    partitions: list[ShownPartition], results: Sequence[Result], colour_pool: ColourPool, most: int
) -> list[Frame]:
    untold = []
    for partition, result in zip(partitions, results, strict=True):
        assert result.trace is not None
        if steps := result.trace[partition.told :]:
            untold.append((partition, steps))
        partition.told = len(result.trace)
    eventful = [partition for partition, steps in untold if len(partitions) == 1 or any(step.kept for step in steps)][
        :_TOLD_IN_FULL
    ]

    frames, rest = [], Frame("summary", "", None)
    for partition, steps in untold:
        if partition not in eventful:
            advance(partition, steps, rest, colour_pool)
            continue
        for group in step_groups(steps, max(most // len(eventful), 5)):
            frames.append(frame := _frame(partition, group, colour_pool))
            if len(partitions) > 1:
                frame.caption = f"Component {partition.index + 1}: {frame.caption}"
                frame.focus = frame.focus or (np.unique(partition.shown) + partition.first).tolist()
    if others := len(untold) - len(eventful):
        rest.caption = captions.other_components(others, bool(rest.nodes))
        frames.append(rest)
    return frames


def advance(partition: ShownPartition, steps: Sequence[Step], frame: Frame, colour_pool: ColourPool) -> Ints:
    """Make the steps, and write what changes into the frame. Returns the nodes that change community."""
    moved: Ints = np.empty(0, dtype=np.int32)
    if kept := [step for step in steps if step.kept]:
        for step in kept:
            step.apply(partition.traced)
        shown = numbered_like(partition.shown, partition.traced)
        moved, partition.shown, partition.q = np.flatnonzero(shown != partition.shown), shown, kept[-1].q
        frame.nodes += (moved + partition.first).tolist()
        frame.communities += (shown[moved] + partition.first).tolist()
    frame.scores[partition.index] = partition.q

    sizes = np.bincount(partition.shown, minlength=len(partition.shown))
    for community in [community for community in partition.colours if sizes[community] < 2]:
        colour_pool.give_back(partition.colours.pop(community))
    for community in np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes > 1)].tolist():
        if community not in partition.colours:
            frame.colours[partition.first + community] = partition.colours[community] = colour_pool.take()
    return moved


def _frame(partition: ShownPartition, group: StepGroup, colour_pool: ColourPool) -> Frame:
    lead, before, count = group.lead, partition.q, len(np.unique(partition.shown))
    larger, smaller = sides_of(partition.traced, lead)
    phase = {GroupKind.BLOCKED: "block", GroupKind.SUMMARY: "summary"}.get(group.kind, lead.phase.value)
    frame = Frame(phase, "", group.steps[-1].q)
    moved = advance(partition, group.steps, frame, colour_pool)

    if group.kind in (GroupKind.REJECTED, GroupKind.BLOCKED):
        frame.rejected, frame.ringed = True, (smaller + partition.first).tolist()
        if lead.phase is Phase.MERGE:
            frame.trial = partition.colours.get(int(partition.shown[larger[0]])) or colour_pool.next()
        else:
            frame.trial = colour_pool.next() if len(smaller) > 1 else ALONE
    else:
        frame.ringed = frame.nodes
    if group.kind is not GroupKind.SUMMARY and lead.phase is not Phase.SEARCH:
        frame.focus = (np.unique(partition.shown[np.concatenate((larger, smaller, moved))]) + partition.first).tolist()
    movers = [partition.ids[node] for node in moved.tolist()]
    founded = len(np.unique(partition.shown)) > count
    facts = captions.Facts(before, partition.q, movers, (len(larger), len(smaller)), founded, partition.vector)
    frame.caption = captions.caption(group, facts)
    return frame


def sides_of(membership: Ints, step: Step) -> list[Ints]:
    """The two sets of nodes that a step is about, larger first, as they stand before it."""
    if step.phase is Phase.BISECTION:
        sides = [np.setdiff1d(np.flatnonzero(membership == step.community), step.nodes), step.nodes]
    elif len(step.sources):
        sides = [np.flatnonzero(membership == community) for community in (step.targets[0], step.sources[0])]
    else:
        sides = [step.nodes, step.nodes]
    return sorted(sides, key=len, reverse=True)
