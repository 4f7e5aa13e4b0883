"""Frames: for each beat, who changes community, in which colour, and what stands out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hypermod import Phase, Result, Step
from hypermod._internal.arrays import Ints, offsets_of
from hypermod.matching import numbered_like
from hypermod_explorer.story import captions
from hypermod_explorer.story.beats import Beat, Kind, beats_of
from hypermod_explorer.story.colours import ALONE, Paints

MOST_BEATS = 44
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


class Cast:
    """One component: the trace's own community numbers, and the steadier ones that are shown."""

    def __init__(self, index: int, first: int, result: Result) -> None:
        assert result.trace is not None
        self.index, self.first, self.ids = index, first, result.component.nodes
        self.traced = result.trace.before(0)
        self.shown = self.traced.copy()
        self.colours: dict[int, str] = {}
        self.q = result.trace.start_q
        self.told = 0


def frames_of(papers: Sequence[Result], searched: Sequence[Result] | None) -> list[Frame]:
    """The run of the paper's method on each component, and then the search's if there was one."""
    firsts = offsets_of([len(result.membership) for result in papers]).tolist()
    casts = [Cast(index, firsts[index], result) for index, result in enumerate(papers)]
    paints, alone = Paints(), len(papers) == 1
    frames = [Frame("start", captions.opening(papers, casts[0].q), casts[0].q if alone else None)]
    for cast in casts:
        advance(cast, (), frames[0], paints)
        frames[0].nodes += range(cast.first, cast.first + len(cast.ids))
        frames[0].communities += [cast.first] * len(cast.ids)

    frames += _run(casts, papers, paints, MOST_BEATS)
    frames.append(Frame("result", captions.closing(papers), papers[0].q if alone else None))
    if searched:
        before = [cast.shown for cast in casts]
        frames += _run(casts, searched, paints, MOST_BEATS // 3)
        moved = np.flatnonzero(np.concatenate([cast.shown != old for cast, old in zip(casts, before, strict=True)]))
        words = captions.search_closing(papers, searched, len(moved))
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


def _run(casts: list[Cast], results: Sequence[Result], paints: Paints, most: int) -> list[Frame]:
    untold = []
    for cast, result in zip(casts, results, strict=True):
        assert result.trace is not None
        if steps := result.trace[cast.told :]:
            untold.append((cast, steps))
        cast.told = len(result.trace)
    eventful = [cast for cast, steps in untold if len(casts) == 1 or any(step.kept for step in steps)][:_TOLD_IN_FULL]

    frames, rest = [], Frame("summary", "", None)
    for cast, steps in untold:
        if cast not in eventful:
            advance(cast, steps, rest, paints)
            continue
        for beat in beats_of(steps, max(most // len(eventful), 5)):
            frames.append(frame := _frame(cast, beat, paints))
            if len(casts) > 1:
                frame.caption = f"Component {cast.index + 1}: {frame.caption}"
                frame.focus = frame.focus or (np.unique(cast.shown) + cast.first).tolist()
    if others := len(untold) - len(eventful):
        rest.caption = captions.other_components(others, bool(rest.nodes))
        frames.append(rest)
    return frames


def advance(cast: Cast, steps: Sequence[Step], frame: Frame, paints: Paints) -> Ints:
    """Make the steps, and write what changes into the frame. Returns the nodes that change community."""
    moved: Ints = np.empty(0, dtype=np.int32)
    if kept := [step for step in steps if step.kept]:
        for step in kept:
            step.apply(cast.traced)
        shown = numbered_like(cast.shown, cast.traced)
        moved, cast.shown, cast.q = np.flatnonzero(shown != cast.shown), shown, kept[-1].q
        frame.nodes += (moved + cast.first).tolist()
        frame.communities += (shown[moved] + cast.first).tolist()
    frame.scores[cast.index] = cast.q

    sizes = np.bincount(cast.shown, minlength=len(cast.shown))
    for community in [community for community in cast.colours if sizes[community] < 2]:
        paints.give_back(cast.colours.pop(community))
    for community in np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes > 1)].tolist():
        if community not in cast.colours:
            frame.colours[cast.first + community] = cast.colours[community] = paints.take()
    return moved


def _frame(cast: Cast, beat: Beat, paints: Paints) -> Frame:
    lead, before, count = beat.lead, cast.q, len(np.unique(cast.shown))
    larger, smaller = sides_of(cast.traced, lead)
    phase = {Kind.BLOCKED: "block", Kind.SUMMARY: "summary"}.get(beat.kind, lead.phase.value)
    frame = Frame(phase, "", beat.steps[-1].q)
    moved = advance(cast, beat.steps, frame, paints)

    if beat.kind in (Kind.REJECTED, Kind.BLOCKED):
        frame.rejected, frame.ringed = True, (smaller + cast.first).tolist()
        if lead.phase is Phase.MERGE:
            frame.trial = cast.colours.get(int(cast.shown[larger[0]])) or paints.next()
        else:
            frame.trial = paints.next() if len(smaller) > 1 else ALONE
    else:
        frame.ringed = frame.nodes
    if beat.kind is not Kind.SUMMARY and lead.phase is not Phase.SEARCH:
        frame.focus = (np.unique(cast.shown[np.concatenate((larger, smaller, moved))]) + cast.first).tolist()
    movers = [cast.ids[node] for node in moved.tolist()]
    facts = captions.Facts(before, cast.q, movers, (len(larger), len(smaller)), len(np.unique(cast.shown)) > count)
    frame.caption = captions.caption(beat, facts)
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
