"""A bookmark as a slide: what Present shows, and what the figures and the slides draw."""

from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from typing import Any

from hypermod import InputError
from hypermod.support.progress import Progress
from hypermod_explorer.export.options import FigureOptions
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.model.tabs import DAY_TAB, PAIR_TAB, REPORTS, SIMULATED_TABS, TABS
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.reports.pair_titles import times_compared
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.reports.report_cache import report_of
from hypermod_explorer.scene.day.day import DayView, day_view
from hypermod_explorer.scene.drawing.marks import NO_MARKS, Marks, marks_of
from hypermod_explorer.scene.scene import Scene, run_of, scene_of
from hypermod_explorer.scene.steps.frame_style import FrameStyle, community_style, label_style
from hypermod_explorer.scene.subject import method_sentences, slice_name, subject_of, undrawn_sentence


@dataclass(frozen=True)
class Slide:
    title: str
    note: str
    scene: Scene
    frame: int
    label: str
    selection: tuple[str, ...]
    report: Report | None = None  # in place of the drawings
    subject: str = ""  # names the data and its slice; empty for a report that brings its own data
    day: DayView | None = None  # in place of the drawings
    marks: Marks = NO_MARKS
    names: bool = True  # whether they are written on the drawings
    remarks: tuple[str, ...] = ()  # sentences on who is not drawn, and on how the method departs from the paper's
    options: FigureOptions = field(default_factory=FigureOptions)
    link_note: str | None = None  # replaces what the scene says about its links

    @property
    def footer(self) -> str:
        """Return the remarks, how the links are drawn, and the data's credit."""
        links = self.scene.setting["linkNote"] if self.link_note is None else self.link_note
        if self.options.links == "none":
            links = "Links are not drawn." if len(self.scene.links[0]) else ""
        credit = self.scene.setting["credit"] if self.subject else ""
        return " ".join(filter(None, [*self.remarks, links, credit]))

    @property
    def source(self) -> str:
        """Return the footer for a picture whose title may not name its subject."""
        return f"{self.subject}. {self.footer}".strip() if self.subject else ""

    @property
    def label_shown(self) -> dict[str, Any] | None:
        labels = self.scene.setting["labels"]
        return next((label for label in labels if label["name"] == self.label), labels[0] if labels else None)

    @property
    def column(self) -> str:
        return self.label_shown["name"] if self.label_shown else ""

    @property
    def marks_shown(self) -> Marks:
        """Return the marks at this frame. Shading describes the result, so earlier frames have none."""
        return self.marks if self.frame == len(self.scene.frames) - 1 else replace(self.marks, shades=None, note="")

    @property
    def spot(self) -> dict[str, Any]:
        """Return the state in which a player opens the scene."""
        return {"step": self.frame, "label": self.label, "selection": self.selection, "names": self.names}

    def required_day(self) -> DayView:
        if not self.day:
            raise InputError(self.report.headline if self.report else "This is no view of a day.")
        return self.day

    def styles(self) -> list[FrameStyle]:
        """Return the style of the communities' drawing, and that of the labels' if there are labels."""
        marks = self.marks_shown
        styles = [community_style(self.scene, self.frame, self.selection, marks, self.column)]
        if self.label_shown:
            styles.append(replace(label_style(self.scene, self.label_shown, self.selection, marks), squares=True))
        return styles

    def chosen_styles(self) -> list[FrameStyle]:
        """Return the styles of the panels that the options ask for."""
        panels = self.options.panels
        styles = [style for style in self.styles() if panels == "both" or style.is_label == (panels == "labels")]
        if not styles:
            raise InputError("This data has no labels, so there is no panel of labels to draw.")
        return styles


def _subject_of(bookmark: Bookmark) -> str:
    view_state = bookmark.view_state
    if view_state.tab == PAIR_TAB:  # each of its drawings names its own slice and size
        return bookmark.analysis.dataset.hypergraph.about.title
    has_every_size = view_state.view == "contacts" or view_state.tab in ("sizes", "levels")  # they name their own
    return (slice_name if has_every_size else subject_of)(bookmark.analysis, bookmark.renames)


def suggested_title(bookmark: Bookmark) -> str:
    view_state = bookmark.view_state
    subject = _subject_of(bookmark)
    if view_state.tab in SIMULATED_TABS or view_state.shows_lesson_data:
        return TABS[view_state.view][view_state.tab]
    if view_state.tab == PAIR_TAB and (times := times_compared(bookmark.analysis.settings, view_state.pin)):
        return f"{subject}: {times}"
    return f"{subject}: {TABS[view_state.view][view_state.tab].lower()}" if view_state.tab else subject


def slide_of(
    bookmark: Bookmark, progress: Progress, executor: Executor | None = None, shades: Mapping[str, float] | None = None
) -> Slide:
    report = None
    day = None
    if bookmark.view_state.tab in REPORTS:
        request = ReportRequest(bookmark.analysis, bookmark.view_state, progress, executor, renames=bookmark.renames)
        report = report_of(request)
        shades = report.shades
    elif bookmark.view_state.tab == DAY_TAB:
        try:
            day = day_view(bookmark.analysis, bookmark.view_state, progress, bookmark.renames)
        except InputError as error:  # as for a report, so that one such bookmark does not stop a talk
            report = Report(str(error))
    view_state = bookmark.view_state
    is_drawn = view_state.view == "explore" or shades
    scene = scene_of(bookmark.analysis, progress) if is_drawn else run_of(bookmark.analysis)
    parts = [result.component for result in bookmark.analysis.results]
    own_names = bookmark.renames.of(bookmark.analysis.dataset)
    if view_state.view == "learn":
        shown = learn_content(bookmark.analysis, view_state, bookmark.sandboxes, progress)
        caption = shown.frame.caption or shown.content["lesson"]["text"][-1]
        scene = replace(shown.scene, frames=[replace(shown.frame, caption=caption)])
        parts = []  # Learn outlines every group already, or none
        own_names = bookmark.renames.of(shown.analysis.dataset)
    subject = scene.setting["title"] if view_state.shows_lesson_data else _subject_of(bookmark)
    if view_state.tab in SIMULATED_TABS:
        subject = ""
    title = bookmark.title or suggested_title(bookmark)
    frame = scene.frame_number(view_state.step)
    slide = Slide(title, bookmark.note, scene, frame, view_state.label, view_state.selection, report, subject, day)
    marks = marks_of(scene, parts, view_state.selection, own_names, shades)
    return replace(slide, marks=marks, names=not view_state.no_names, remarks=_remarks_on(bookmark))


def _remarks_on(bookmark: Bookmark) -> tuple[str, ...]:
    view_state = bookmark.view_state
    analysis = bookmark.analysis
    if view_state.view in ("contacts", "learn") or view_state.tab in (*SIMULATED_TABS, PAIR_TAB):
        return ()
    undrawn = undrawn_sentence(analysis) if view_state.view == "explore" else ""
    return undrawn, *([] if analysis.settings.quick else method_sentences(analysis.results[0]))
