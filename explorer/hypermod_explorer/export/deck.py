"""A bookmark as a slide: what Present shows, and what the figures and the slides draw."""

from concurrent.futures import Executor
from dataclasses import dataclass, replace
from typing import Any

from hypermod import InputError
from hypermod._internal.progress import Progress
from hypermod_explorer.desk import Bookmark
from hypermod_explorer.export.anonymous import anonymised, identifies
from hypermod_explorer.learning.board import board_of
from hypermod_explorer.place import SIMULATED_TABS, TABS
from hypermod_explorer.reports.answers import REPORTS, report_of
from hypermod_explorer.reports.report import Brief, Report
from hypermod_explorer.story.scene import Scene


@dataclass(frozen=True)
class Slide:
    title: str
    note: str
    scene: Scene
    frame: int
    label: str
    selection: tuple[str, ...]
    report: Report | None = None  # in place of the drawings
    source: str = ""  # the data's name and credit

    @property
    def label_shown(self) -> dict[str, Any] | None:
        labels = self.scene.setting["labels"]
        return next((label for label in labels if label["name"] == self.label), labels[0] if labels else None)


def suggested_title(bookmark: Bookmark) -> str:
    place, subject = bookmark.place, bookmark.outcome.scene.setting["title"]
    if place.tab in (*SIMULATED_TABS, "lesson"):
        return TABS[place.view][place.tab]
    return f"{subject}: {TABS[place.view][place.tab].lower()}" if place.tab else subject


def slide_of(bookmark: Bookmark, anonymise: bool, progress: Progress, executor: Executor | None = None) -> Slide:
    report = None
    if bookmark.place.tab in REPORTS:  # from the real ids, on whose order its random numbers depend
        brief = Brief(bookmark.outcome, bookmark.place, progress, executor)
        if anonymise and bookmark.place.tab == "labels":
            check_label(brief)
        report = report_of(brief)
    elif anonymise:
        bookmark = anonymised(bookmark)
    place, scene = bookmark.place, bookmark.outcome.scene
    if place.view == "learn":
        board = board_of(bookmark.outcome, place, bookmark.sandboxes, progress)
        caption = board.frame.caption or board.content["lesson"]["text"][-1]
        scene = replace(board.scene, frames=[replace(board.frame, caption=caption)])
    source = "" if place.tab in SIMULATED_TABS else f"{scene.setting['title']}. {scene.setting['credit']}".strip()
    title, frame = bookmark.title or suggested_title(bookmark), scene.frame_number(place.step)
    return Slide(title, bookmark.note, scene, frame, place.label, place.selection, report, source)


def check_label(brief: Brief) -> None:
    if brief.column and identifies(brief.outcome.dataset.hypergraph.labels[brief.column]):
        raise InputError(f"The label {brief.column!r} would tell who is who. Pick another, or keep the ids.")
