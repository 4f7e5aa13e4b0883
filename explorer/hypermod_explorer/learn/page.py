"""What a scene of the lesson is made of."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from hypermod import Phase
from hypermod_explorer.learn.stepper import Stepper


@dataclass(frozen=True)
class Question:
    ask: str
    options: Sequence[str]
    right: str
    because: str
    point: int | None = None  # where the answer can be seen


@dataclass(frozen=True)
class Page:
    text: Sequence[str]
    task: str
    question: Question | None = None
    mode: str = "steps"  # or "picture", "sandbox" from one community, or "challenge" from the method's result
    detail: str = "passes"
    point: int = 0


@dataclass(frozen=True)
class Lesson:
    title: str
    subject: str  # a built-in data set, or a key of lesson_data.LESSON_DATA
    page: Callable[[Stepper], Page]


def find_step(stepper: Stepper, phase: Phase, kept: bool, after: int = -1) -> int:
    steps = enumerate(stepper.trace)
    return next(index for index, step in steps if index > after and step.phase is phase and bool(step.kept) == kept)
