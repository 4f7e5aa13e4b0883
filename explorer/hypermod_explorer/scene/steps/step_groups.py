"""Groups a trace's steps so that each group is worth one frame.

A turn is the work on one community: its bisection, and the refinement and merging that follow.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby

from hypermod import Phase, Step

_FRUITLESS_SHOWN = 3  # turns in a row that gain nothing; of more, only the first is shown and the rest are summed up


class GroupKind(Enum):
    KEPT = auto()  # a step, or all the passes of one refinement
    REJECTED = auto()  # a bisection or a merge
    BLOCKED = auto()  # a whole turn that gained nothing
    SUMMARY = auto()  # many turns


@dataclass(frozen=True)
class StepGroup:
    kind: GroupKind
    steps: Sequence[Step]

    @property
    def lead(self) -> Step:
        return self.steps[0]


def step_groups(steps: Sequence[Step], most: int) -> list[StepGroup]:
    """Group the steps into at most `most` groups. A rejected merge that repeats the last one is left out."""
    groups: list[StepGroup] = []
    tried_merge = None
    for fruitless, run in groupby(_turns(steps), key=lambda turn: turn[-1].phase is Phase.BLOCK and not _gains(turn)):
        turns = list(run)
        if fruitless:
            shown = turns if len(turns) <= _FRUITLESS_SHOWN else turns[:1]
            groups += [StepGroup(GroupKind.BLOCKED, turn) for turn in shown]
            rest = [step for turn in turns[len(shown) :] for step in turn]
            if rest:
                groups.append(StepGroup(GroupKind.SUMMARY, rest))
            continue
        for group in (group for turn in turns for group in _within(turn)):
            if group.kind is GroupKind.REJECTED and group.lead.phase is Phase.MERGE:
                before = tried_merge
                tried_merge = round(float(group.lead.gains[0]), 12)
                if tried_merge == before:  # the same merge as last time
                    continue
            groups.append(group)
    return groups if len(groups) <= most else _thinned(groups, most)


def blocked_despite_gain(steps: Sequence[Step]) -> list[bool]:
    """Return whether each turn that ends in blocking kept a step. Over several sizes, a tiny gain still blocks."""
    return [_gains(turn) for turn in _turns(steps) if turn[-1].phase is Phase.BLOCK]


def _gains(turn: Sequence[Step]) -> bool:
    return any(step.kept for step in turn)


def _turns(steps: Sequence[Step]) -> Iterator[Sequence[Step]]:
    starts = [index for index, step in enumerate(steps) if step.phase in (Phase.BISECTION, Phase.SEARCH)]
    for start, end in zip(starts, [*starts[1:], len(steps)], strict=False):
        yield steps[start:end]


def _within(turn: Sequence[Step]) -> Iterator[StepGroup]:
    for phase, run in groupby(turn, key=lambda step: step.phase):
        passes = list(run)
        kept = [step for step in passes if step.kept]
        if kept:
            yield StepGroup(GroupKind.KEPT, kept)
        elif phase in (Phase.BISECTION, Phase.MERGE):
            yield StepGroup(GroupKind.REJECTED, passes)


def _thinned(groups: list[StepGroup], most: int) -> list[StepGroup]:
    """Keep the first few groups and those that gain most, and replace the others with summaries."""
    gains = [
        after.steps[-1].q - before.steps[-1].q for before, after in zip([groups[0], *groups], groups, strict=False)
    ]
    ranked = sorted(range(len(groups)), key=lambda index: (index >= most // 8, -gains[index]))
    shown = set(ranked[: (most - 1) // 2])
    thinned: list[StepGroup] = []
    for is_shown, indices in groupby(range(len(groups)), key=shown.__contains__):
        run = [groups[index] for index in indices]
        if is_shown or len(run) == 1:
            thinned += run
        else:
            thinned.append(StepGroup(GroupKind.SUMMARY, [step for group in run for step in group.steps]))
    return thinned
