"""Everything that Learn shows at one place."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from hypermod import Result
from hypermod._internal.arrays import Floats
from hypermod._internal.progress import Progress, silent
from hypermod.detection import objective_behind
from hypermod_explorer.choices import Choices
from hypermod_explorer.learning.insides import inside_of, terms
from hypermod_explorer.learning.lesson import LESSONS, Lesson, Page
from hypermod_explorer.learning.moments import moment_at, whole_frame
from hypermod_explorer.learning.sandbox import Draft, Sandbox, typed
from hypermod_explorer.learning.subjects import subject
from hypermod_explorer.learning.walk import Stop, Walk, letter
from hypermod_explorer.outcome import Outcome
from hypermod_explorer.place import Place
from hypermod_explorer.story.colours import COMMUNITY_COLOURS
from hypermod_explorer.story.frames import Frame
from hypermod_explorer.story.scene import Scene, empty_scene

Sandboxes = Mapping[Choices, Sandbox]
_MOST_TARGETS = 16
_PLAIN = "#8fa6c9"  # everyone's colour where there are no communities yet


@dataclass(frozen=True)
class Board:
    outcome: Outcome  # the lesson's, or the user's
    scene: Scene  # without frames; the same object for as long as the drawing stays the same
    frame: Frame
    content: dict[str, Any] = field(default_factory=dict)
    sandbox: Sandbox | None = None
    walk: Walk | None = None
    stop: Stop | None = None


def lesson_at(place: Place) -> Lesson:
    return LESSONS[min(place.scene, len(LESSONS)) - 1]


def board_of(outcome: Outcome | None, place: Place, sandboxes: Sandboxes, progress: Progress = silent) -> Board:
    if place.tab == "lesson" or outcome is None:
        outcome = subject((lesson := lesson_at(place)).subject)
        page = lesson.page(_walk(outcome, outcome.papers[0], progress))
        board = _board(outcome, place, page, sandboxes, progress)
        titles = [one.title for one in LESSONS]
        board.content["lesson"] = asdict(page) | {"number": LESSONS.index(lesson) + 1, "titles": titles}
        return board
    page = Page((), "", mode="challenge" if place.tab == "sandbox" else "steps", detail=place.detail)
    return _board(outcome, place, page, sandboxes, progress)


def _board(outcome: Outcome, place: Place, page: Page, sandboxes: Sandboxes, progress: Progress) -> Board:
    if page.mode == "picture":
        return _picture(outcome)
    paper, positions = outcome.papers[0], outcome.positions[0]
    if page.mode == "steps":
        return _steps(outcome, _walk(outcome, paper, progress), positions, place, page)
    if not (sandbox := sandboxes.get(outcome.choices.subject)):
        walk = _walk(outcome, paper, progress)
        found = walk.namings[-1].numbers[walk.trace.end()].astype(np.int32)
        first = Draft(paper, found, positions, "This is the method's partition.", paper)
        if page.mode == "sandbox":
            first = Draft(paper, np.zeros_like(found), positions, "Everyone is in one community.")
        sandbox = Sandbox((first,))
    if place.step is None or not (run := sandbox.draft.run):
        return _sandbox(outcome, sandbox)
    board = _steps(outcome, _walk(outcome, run, progress), sandbox.draft.positions, place, page)
    board.content["watching"] = True
    return board


def _walk(outcome: Outcome, result: Result, progress: Progress) -> Walk:
    return outcome.dataset.views.get(result, lambda: Walk(result, progress))


def _scene(outcome: Outcome, results: Sequence[Result], placed: Sequence[Floats]) -> Scene:
    parts = tuple(result.component for result in results)
    whole = outcome.dataset.hypergraph
    return outcome.dataset.views.get((parts, placed[0].tobytes()), lambda: empty_scene(parts, placed, whole))


def _picture(outcome: Outcome) -> Board:
    scene = _scene(outcome, outcome.papers, outcome.positions)
    frame = whole_frame("start", "", 0.0, np.zeros(len(scene.positions), dtype=np.int32), [(0, _PLAIN)])
    return Board(outcome, scene, replace(frame, q=None, scores={}), {"mode": "picture"})


def _steps(outcome: Outcome, walk: Walk, positions: Floats, place: Place, page: Page) -> Board:
    detail = page.detail if place.step is None else place.detail
    index = walk.index_of(page.point, detail) if place.step is None else min(place.step, len(walk.points[detail]) - 1)
    stop = walk.stop(index, detail)
    frame = moment_at(walk, stop)
    content = {
        "mode": "steps",
        "detail": detail,
        "index": index,
        "reel": outcome.dataset.views.get((walk, detail), lambda: walk.reel(detail)),
        "inside": inside_of(walk, stop),
        "terms": terms(walk.objective, frame),
        "tree": walk.tree(stop.last + (not stop.move)),
    }
    return Board(outcome, _scene(outcome, [walk.result], [positions]), frame, content, walk=walk, stop=stop)


def _sandbox(outcome: Outcome, sandbox: Sandbox) -> Board:
    draft, sizes = sandbox.draft, np.bincount(sandbox.draft.membership)
    colours = {number: COMMUNITY_COLOURS[number % len(COMMUNITY_COLOURS)] for number in np.flatnonzero(sizes).tolist()}
    frame = whole_frame("result", draft.words, draft.q, draft.membership, colours.items())
    content = {
        "mode": "sandbox",
        "terms": terms(objective_behind(draft.paper), frame),
        "before": sandbox.drafts[sandbox.at - 1].q if sandbox.at else None,
        "toBeat": draft.paper.q,
        "targets": [
            {"number": number, "name": letter(number)}
            for number in sorted(sorted(colours, key=lambda number: -sizes[number])[:_MOST_TARGETS])
        ],
        "canUndo": sandbox.at > 0,
        "canRedo": sandbox.at + 1 < len(sandbox.drafts),
        "canWatch": draft.run is not None,
        "groups": "\n".join(map(typed, draft.part.groups())) if draft.is_small else None,
    }
    return Board(outcome, _scene(outcome, [draft.paper], [draft.positions]), frame, content, sandbox)
