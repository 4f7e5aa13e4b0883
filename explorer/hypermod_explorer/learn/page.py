"""The parts of which a scene of the lesson is made."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from hypermod import Phase, Result
from hypermod.spectral.inspection import Change, change_between
from hypermod_explorer.learn.stepper import Stepper

# What can stand around the drawing. The first four are the insides of the four kinds of step.
Panel = Literal[
    "bisection",
    "refinement",
    "turns",
    "merging",
    "player",
    "reason",  # a step's ΔQ, worked out
    "terms",  # Q's formula
    "schedule",
    "tree",
    "detail",  # the switch between phases, passes and moves
    "groups",  # a card for each group
    "table",  # groups seen minus groups expected
    "rounds",  # power iteration, with its numbers
    "levels",  # the communities of each level, one inside another
]
Mode = Literal[
    "steps",
    "picture",
    "sandbox",  # starts from one community
    "challenge",  # a sandbox that starts from the method's result
    "levels",  # a partition for each of the page's levels
]
INSIDES: tuple[Panel, ...] = ("bisection", "refinement", "turns", "merging")
ALL_PANELS: tuple[Panel, ...] = (*INSIDES, "player", "reason", "terms", "schedule", "tree", "detail")


@dataclass(frozen=True)
class Question:
    """A prediction that the student makes before seeing the answer."""

    ask: str
    options: Sequence[str]
    right: str
    because: str
    point: int | None = None  # the point of the run, or the level, at which the answer can be seen
    hides_task: bool = True  # the task waits for the answer, which it would give away
    hides_inside: bool = False  # the inside of the step on show has no bearing on the question, so it waits too
    hides_outcome: bool = False  # the step is drawn already, so its Q and its caption wait for the answer


@dataclass(frozen=True)
class LeadIn:
    """A page that prepares for a scene. It is shown before the scene's own page, with everyone in one community."""

    title: str
    text: Sequence[str]
    task: str
    panels: Sequence[Panel]


@dataclass(frozen=True)
class Solution:
    """A partition that solves a scene's exercise. It is shown only on request."""

    communities: Sequence[Sequence[str]]
    words: str


@dataclass(frozen=True)
class Page:
    """A scene's text, and what is shown beside it."""

    text: Sequence[str]
    task: str
    question: Question | None = None
    mode: Mode = "steps"
    panels: Sequence[Panel] = ()
    detail: str = "passes"
    point: int = 0  # the point of the run at which the scene opens
    lead_ins: Sequence[LeadIn] = ()
    worked_cut: dict[str, Any] | None = None  # the numbers for the panels "table" and "rounds"
    solution: Solution | None = None
    levels: Sequence[Result] = ()  # from coarse to fine
    groups_only: bool = False  # draw no links, and at first only outlines that do not overlap


@dataclass(frozen=True)
class Lesson:
    """A scene of the lesson. Its page is written from the run on its data."""

    title: str
    subject: str  # a built-in data set, or a key of lesson_data.LESSON_DATA
    page: Callable[[Stepper], Page]
    practice: str = ""  # the data for Learn's other tabs, if the subject has several components


def find_step(stepper: Stepper, phase: Phase, kept: bool, after: int = -1) -> int:
    """Return the index of the first step of a phase that was kept, or of the first that was not."""
    steps = enumerate(stepper.trace)
    return next(index for index, step in steps if index > after and step.phase is phase and bool(step.kept) == kept)


def change_after(stepper: Stepper, index: int, moves: int) -> Change:
    """Return what the first moves of a step do to Q."""
    before = stepper.trace.before(index)
    after = before.copy()
    stepper.trace[index].apply(after, moves)
    return change_between(stepper.objective, before, after)


def people_in_words(stepper: Stepper, nodes: Sequence[int]) -> str:
    """Return the nodes' ids as a set, such as "{1, 2, 3}"."""
    return "{" + ", ".join(stepper.result.component.nodes[node] for node in sorted(nodes)) + "}"
