"""The lesson as one web page, with every step that it can show worked out beforehand."""

import base64
import gzip
from dataclasses import replace
from pathlib import Path
from typing import Any

from msgspec import Raw

from hypermod import Phase
from hypermod.datasets.catalogue import PAPER
from hypermod.support.progress import Progress
from hypermod_explorer.export.pages.offline import offline_page
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.json_text import json_of
from hypermod_explorer.learn.content import LearnContent, learn_content
from hypermod_explorer.learn.lesson import LESSONS
from hypermod_explorer.learn.sandbox import as_solved
from hypermod_explorer.learn.step_details import settling
from hypermod_explorer.learn.stepper import Stepper
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.drawing.plots import linked_figures

_MOVES_TIMES_PEOPLE = 12_000  # limits the file's size: a run's later single moves are left out


def write_lesson(request: ExportRequest, path: Path) -> None:
    scenes = []
    drawings: dict[str, int] = {}  # each distinct drawing's JSON → its index
    runs: dict[str, dict[str, Any]] = {}
    for number, lesson in enumerate(LESSONS, 1):
        request.progress("Preparing the lesson", (number - 1) / len(LESSONS))
        view_state = ViewState("learn", "lesson", number)
        opening = learn_content(None, view_state, {})
        scenes.append(
            {
                "subject": lesson.subject,
                "drawing": drawings.setdefault(opening.scene.json, len(drawings)),
                "board": _board(opening),
                "solved": _solved_board(opening, view_state),
            }
        )
        if opening.stepper and lesson.subject not in runs:
            runs[lesson.subject] = _recorded_run(opening.stepper, view_state, request.progress)
    recording = {"scenes": scenes, "drawings": [Raw(drawing) for drawing in drawings], "runs": runs}
    packed = gzip.compress(json_of(recording).encode(), mtime=0)
    page = offline_page(
        "learn/offline-lesson.js",
        base64.b64encode(packed).decode(),
        title="Communities in hypergraphs: a lesson",
        credit=f"The method: {PAPER}",
        style_names=["theatre", "learn", "offline-lesson"],
        plots=linked_figures(1),
    )
    path.write_bytes(page)


def _board(shown: LearnContent) -> dict[str, Any]:
    return shown.content | {"frame": vars(shown.frame)}


def _solved_board(opening: LearnContent, view_state: ViewState) -> dict[str, Any] | None:
    """Return the board that shows the solution of a scene's exercise, if it has one."""
    if not (opening.sandbox and opening.page and opening.page.solution):
        return None
    solved = opening.sandbox.then(as_solved(opening.sandbox.draft, opening.page.solution))
    return _board(learn_content(None, view_state, {opening.analysis.settings.sandbox_key: solved}))


def _recorded_run(stepper: Stepper, view_state: ViewState, progress: Progress) -> dict[str, Any]:
    """Record a run: its stops at each detail, and the power iteration of each bisection."""
    details = {}
    vectors = {}
    for detail, points in stepper.points.items():
        count = _MOVES_TIMES_PEOPLE // len(stepper.result.membership) if detail == "moves" else len(points)
        boards = []
        for index in range(min(count, len(points))):
            progress("Preparing the lesson", (view_state.scene - 1) / len(LESSONS))
            shown = learn_content(None, replace(view_state, detail=detail, step=index), {})  # type: ignore[arg-type]
            assert shown.stop
            step = shown.stop.first
            if 0 <= step < len(stepper.trace) and stepper.trace[step].phase is Phase.BISECTION and step not in vectors:
                vectors[step] = settling(stepper, shown.stop)
            boards.append(
                {key: value for key, value in _board(shown).items() if key not in ("reel", "lesson", "panels")}
            )
            boards[-1]["step"] = step
        details[detail] = {"points": points, "reel": stepper.timeline(detail), "boards": boards}
    return {"details": details, "vectors": vectors}
