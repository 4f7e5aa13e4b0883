"""Everything that Learn shows at one step."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy as np

from hypermod import Result
from hypermod.detection import objective_behind
from hypermod.hypergraph import amended
from hypermod.support.arrays import Floats
from hypermod.support.progress import Progress, silent
from hypermod_explorer.learn.lesson import LESSONS
from hypermod_explorer.learn.lesson_data import is_lesson_data, practice_copy, subject
from hypermod_explorer.learn.page import ALL_PANELS, Lesson, Page
from hypermod_explorer.learn.resolution_limit import level_frames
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

_MOST_TARGETS = 16  # communities with a "Move to" button, so that the buttons fit in three rows


@dataclass(frozen=True)
class LearnContent:
    """The drawing, its frame and the data of the panels around it."""

    analysis: Analysis  # of the lesson's data, or of the user's
    scene: Scene  # without frames; the same object for as long as the drawing stays the same
    frame: Frame
    content: dict[str, Any] = field(default_factory=dict)  # what the script shows around the drawing
    sandbox: Sandbox | None = None
    stepper: Stepper | None = None
    stop: Stop | None = None
    page: Page | None = None  # in the lesson


def lesson_at(view_state: ViewState) -> Lesson:
    """Return the scene that the view state names, or the last if its number is too high."""
    return LESSONS[min(view_state.scene, len(LESSONS)) - 1]


def learn_content(
    analysis: Analysis | None, view_state: ViewState, sandboxes: Sandboxes, progress: Progress = silent
) -> LearnContent:
    """Work out what one of Learn's tabs shows. With no analysis, that is the lesson."""
    if view_state.from_lesson:
        lesson = lesson_at(view_state)
        analysis = practice_copy(lesson.practice or lesson.subject)
    if view_state.tab == "lesson" or analysis is None:
        return _lesson(view_state, sandboxes, progress)
    if not analysis.spectral_results:  # Learn is about the paper's steps, and a sandbox needs a fixed γ
        analysis = analyse(analysis.dataset, analysis.settings.by_the_paper, progress)
    analysis.positions.laid_out(progress)
    page = Page((), "", mode="challenge" if view_state.tab == "sandbox" else "steps", detail=view_state.detail)
    shown = _content(analysis, view_state, page, sandboxes, progress)
    shown.content["panels"] = ALL_PANELS
    return shown


def _lesson(view_state: ViewState, sandboxes: Sandboxes, progress: Progress) -> LearnContent:
    lesson = lesson_at(view_state)
    analysis = subject(lesson.subject)
    page = lesson.page(_stepper(analysis, analysis.spectral_results[0], progress))
    shown = _content(analysis, view_state, page, sandboxes, progress)
    shown.content["panels"] = page.panels
    shown.content["lesson"] = asdict(replace(page, levels=())) | {
        "number": LESSONS.index(lesson) + 1,
        "titles": [one.title for one in LESSONS],
        "is_at_opening": view_state.step is None,
    }
    return replace(shown, page=page)


def _content(
    analysis: Analysis, view_state: ViewState, page: Page, sandboxes: Sandboxes, progress: Progress
) -> LearnContent:
    if page.mode == "picture":
        return _picture(analysis, with_links=not page.groups_only)
    if page.mode == "levels":
        return _levels(analysis, page.levels, view_state.step or 0)
    if page.mode == "steps":
        stepper = _stepper(analysis, analysis.spectral_results[0], progress)
        return _steps(analysis, stepper, analysis.positions[0], view_state, page)
    sandbox = sandboxes.get(analysis.settings.sandbox_key) or Sandbox((_first_draft(analysis, page, progress),))
    run = sandbox.draft.run
    if view_state.step is None or not run:
        return _sandbox(analysis, sandbox)
    shown = _steps(analysis, _stepper(analysis, run, progress), sandbox.draft.positions, view_state, page)
    shown.content["watching"] = True
    return shown


def _first_draft(analysis: Analysis, page: Page, progress: Progress) -> Draft:
    paper = analysis.spectral_results[0]
    found = paper.membership  # a draft's letters are its community numbers, so they cannot be Explore's
    if is_lesson_data(analysis):
        stepper = _stepper(analysis, paper, progress)
        found = stepper.namings[-1].numbers[stepper.trace.end()].astype(np.int32)
    if page.mode == "sandbox":
        return Draft(paper, np.zeros_like(found), analysis.positions[0], "Everyone is in one community.")
    return Draft(paper, found, analysis.positions[0], "This is the method's partition.", paper)


def _stepper(analysis: Analysis, result: Result, progress: Progress) -> Stepper:
    def make() -> Stepper:
        if is_lesson_data(analysis) or result is not analysis.spectral_results[0]:
            return Stepper(result, progress, is_lesson_data(analysis))
        return Stepper(
            result, progress, letters=analysis.letters_in(analysis.spectral_results)[: len(result.membership)]
        )

    return analysis.dataset.cache.get(result, make)


def _scene(analysis: Analysis, results: Sequence[Result], placed: Sequence[Floats], is_edited: bool = False) -> Scene:
    parts = tuple(result.component for result in results)
    whole = amended(analysis.dataset.hypergraph, title=analysis.sliced.about.title)
    allow_tangle = is_edited or is_lesson_data(analysis)  # the sandbox and the lesson are about the groups themselves
    key = parts, placed[0].tobytes(), allow_tangle
    return analysis.dataset.cache.get(key, lambda: empty_scene(parts, placed, whole, allow_tangle=allow_tangle))


def _picture(analysis: Analysis, with_links: bool) -> LearnContent:
    """Show the people and their groups, with no communities."""
    scene = _scene(analysis, analysis.spectral_results, analysis.positions.laid_out())
    if not with_links:
        unlinked = replace(scene, setting=scene.setting | {"links": [[], []], "linkNote": ""})
        scene = analysis.dataset.cache.get((scene, "without links"), lambda: unlinked)
    everyone = range(len(scene.positions))
    frame = Frame("start", "", None, list(everyone), [0] * len(everyone), {0: THEME.neutral.ungrouped}, letters={0: ""})
    return LearnContent(analysis, scene, frame, {"mode": "picture"})


def _levels(analysis: Analysis, levels: Sequence[Result], index: int) -> LearnContent:
    """Show one level. The others' frames come too, so that the script can list them all."""
    frames = level_frames(levels)
    index = min(index, len(frames) - 1)
    content = {"mode": "levels", "index": index, "levels": [vars(frame) for frame in frames]}
    scene = _scene(analysis, analysis.spectral_results, analysis.positions.laid_out())
    return LearnContent(analysis, scene, frames[index], content)


def _steps(analysis: Analysis, stepper: Stepper, positions: Floats, view_state: ViewState, page: Page) -> LearnContent:
    """Show one stop of a run: the one in the view state, or else the one at which the page opens."""
    if view_state.step is None:
        detail = page.detail
        index = stepper.index_of(page.point, detail)
    else:
        detail = view_state.detail
        index = min(view_state.step, len(stepper.points[detail]) - 1)
    stop = stepper.stop(index, detail)
    frame = frame_at(stepper, stop)
    steps_finished = stop.last if stop.move else stop.last + 1
    content = {
        "mode": "steps",
        "detail": detail,
        "index": index,
        "reel": analysis.dataset.cache.get((stepper, detail), lambda: stepper.timeline(detail)),
        "inside": step_details(stepper, stop),
        "terms": terms(stepper.objective, frame),
        "tree": stepper.tree(steps_finished),
    }
    scene = _scene(analysis, [stepper.result], [positions])
    return LearnContent(analysis, scene, frame, content, stepper=stepper, stop=stop)


def _sandbox(analysis: Analysis, sandbox: Sandbox) -> LearnContent:
    draft = sandbox.draft
    sizes = np.bincount(draft.membership)
    frame = whole_frame("result", draft.words, draft.q, draft.membership, draft.part)
    largest = sorted(frame.letters, key=lambda number: -sizes[number])[:_MOST_TARGETS]
    content = {
        "mode": "sandbox",
        "terms": terms(objective_behind(draft.paper), frame),
        "before": sandbox.drafts[sandbox.at - 1].q if sandbox.at else None,
        "toBeat": draft.paper.q,
        "targets": [{"number": number, "name": letter(number)} for number in sorted(largest)],
        "canUndo": sandbox.at > 0,
        "canRedo": sandbox.at + 1 < len(sandbox.drafts),
        "canWatch": draft.run is not None,
        "groups": "\n".join(map(typed, draft.part.groups())) if is_editable(draft) else None,
    }
    scene = _scene(analysis, [draft.paper], [draft.positions], is_edited=True)
    return LearnContent(analysis, scene, frame, content, sandbox)
