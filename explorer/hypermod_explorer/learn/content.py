"""Everything that Learn shows at one step."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from hypermod import Result
from hypermod.detection import objective_behind
from hypermod.hypergraph import amended
from hypermod.support.arrays import Floats
from hypermod.support.progress import Progress, silent
from hypermod_explorer.learn.lesson import LESSONS
from hypermod_explorer.learn.lesson_data import subject
from hypermod_explorer.learn.page import Lesson, Page
from hypermod_explorer.learn.sandbox import is_editable, typed
from hypermod_explorer.learn.step_details import step_details, terms
from hypermod_explorer.learn.stepper import Stepper, Stop
from hypermod_explorer.learn.stop_frames import frame_at, whole_frame
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.letters import letter
from hypermod_explorer.model.sandbox import Draft, Sandbox, Sandboxes
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.scene import Scene, empty_scene
from hypermod_explorer.scene.steps.frames import Frame
from hypermod_explorer.theme import THEME

_MOST_TARGETS = 16


@dataclass(frozen=True)
class LearnContent:
    analysis: Analysis  # the lesson's, or the user's
    scene: Scene  # without frames; the same object for as long as the drawing stays the same
    frame: Frame
    content: dict[str, Any] = field(default_factory=dict)
    sandbox: Sandbox | None = None
    stepper: Stepper | None = None
    stop: Stop | None = None


def lesson_at(view_state: ViewState) -> Lesson:
    return LESSONS[min(view_state.scene, len(LESSONS)) - 1]


def learn_content(
    analysis: Analysis | None, view_state: ViewState, sandboxes: Sandboxes, progress: Progress = silent
) -> LearnContent:
    if view_state.tab == "lesson" or analysis is None:
        lesson = lesson_at(view_state)
        analysis = subject(lesson.subject)
        page = lesson.page(_stepper(analysis, analysis.spectral_results[0], progress))
        shown = _content(analysis, view_state, page, sandboxes, progress)
        titles = [one.title for one in LESSONS]
        shown.content["lesson"] = asdict(page) | {"number": LESSONS.index(lesson) + 1, "titles": titles}
        return shown
    if not analysis.spectral_results:  # Learn is about the paper's steps, and a sandbox needs a Q that holds still
        analysis = analyse(analysis.dataset, analysis.settings.by_the_paper, progress)
    analysis.positions.laid_out(progress)
    page = Page((), "", mode="challenge" if view_state.tab == "sandbox" else "steps", detail=view_state.detail)
    return _content(analysis, view_state, page, sandboxes, progress)


def _content(
    analysis: Analysis, view_state: ViewState, page: Page, sandboxes: Sandboxes, progress: Progress
) -> LearnContent:
    if page.mode == "picture":
        return _picture(analysis)
    paper = analysis.spectral_results[0]
    positions = analysis.positions[0]
    if page.mode == "steps":
        return _steps(analysis, _stepper(analysis, paper, progress), positions, view_state, page)
    sandbox = sandboxes.get(analysis.settings.sandbox_key)
    if not sandbox:
        stepper = _stepper(analysis, paper, progress)
        found = stepper.namings[-1].numbers[stepper.trace.end()].astype(np.int32)
        first = Draft(paper, found, positions, "This is the method's partition.", paper)
        if page.mode == "sandbox":
            first = Draft(paper, np.zeros_like(found), positions, "Everyone is in one community.")
        sandbox = Sandbox((first,))
    run = sandbox.draft.run
    if view_state.step is None or not run:
        return _sandbox(analysis, sandbox)
    shown = _steps(analysis, _stepper(analysis, run, progress), sandbox.draft.positions, view_state, page)
    shown.content["watching"] = True
    return shown


def _stepper(analysis: Analysis, result: Result, progress: Progress) -> Stepper:
    return analysis.dataset.cache.get(result, lambda: Stepper(result, progress))


def _scene(analysis: Analysis, results: Sequence[Result], placed: Sequence[Floats]) -> Scene:
    parts = tuple(result.component for result in results)
    whole = amended(analysis.dataset.hypergraph, title=analysis.sliced.about.title)
    return analysis.dataset.cache.get((parts, placed[0].tobytes()), lambda: empty_scene(parts, placed, whole))


def _picture(analysis: Analysis) -> LearnContent:
    scene = _scene(analysis, analysis.spectral_results, analysis.positions.laid_out())
    everyone = range(len(scene.positions))
    frame = Frame("start", "", None, list(everyone), [0] * len(everyone), {0: THEME.neutral.ungrouped}, letters={0: ""})
    return LearnContent(analysis, scene, frame, {"mode": "picture"})


def _steps(analysis: Analysis, stepper: Stepper, positions: Floats, view_state: ViewState, page: Page) -> LearnContent:
    detail = page.detail if view_state.step is None else view_state.detail
    index = (
        stepper.index_of(page.point, detail)
        if view_state.step is None
        else min(view_state.step, len(stepper.points[detail]) - 1)
    )
    stop = stepper.stop(index, detail)
    frame = frame_at(stepper, stop)
    content = {
        "mode": "steps",
        "detail": detail,
        "index": index,
        "reel": analysis.dataset.cache.get((stepper, detail), lambda: stepper.timeline(detail)),
        "inside": step_details(stepper, stop),
        "terms": terms(stepper.objective, frame),
        "tree": stepper.tree(stop.last + (not stop.move)),
    }
    return LearnContent(
        analysis, _scene(analysis, [stepper.result], [positions]), frame, content, stepper=stepper, stop=stop
    )


def _sandbox(analysis: Analysis, sandbox: Sandbox) -> LearnContent:
    draft = sandbox.draft
    sizes = np.bincount(sandbox.draft.membership)
    frame = whole_frame("result", draft.words, draft.q, draft.membership, draft.part)
    content = {
        "mode": "sandbox",
        "terms": terms(objective_behind(draft.paper), frame),
        "before": sandbox.drafts[sandbox.at - 1].q if sandbox.at else None,
        "toBeat": draft.paper.q,
        "targets": [
            {"number": number, "name": letter(number)}
            for number in sorted(sorted(frame.letters, key=lambda number: -sizes[number])[:_MOST_TARGETS])
        ],
        "canUndo": sandbox.at > 0,
        "canRedo": sandbox.at + 1 < len(sandbox.drafts),
        "canWatch": draft.run is not None,
        "groups": "\n".join(map(typed, draft.part.groups())) if is_editable(draft) else None,
    }
    return LearnContent(analysis, _scene(analysis, [draft.paper], [draft.positions]), frame, content, sandbox)
