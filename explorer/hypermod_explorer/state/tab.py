"""One tab's state: the user's settings, and what follows from them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal, NamedTuple

import param

from hypermod.datasets import ENTRIES
from hypermod.formats.files import File
from hypermod.support.progress import Progress, silent
from hypermod_explorer.model.analysis import Analysis, analyse, first_look
from hypermod_explorer.model.sandbox import Sandbox
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, Source
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark, Workspace
from hypermod_explorer.scene.activity import activity_of
from hypermod_explorer.scene.levels import has_no_scale, no_scale_sentences
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.state.jobs import STARTING, Dispatch, Jobs, Status
from hypermod_explorer.state.shared import Shared, WorkspaceToken
from hypermod_explorer.state.tasks import Tasks

_FINDING = Status("Finding communities", None)
_VIEW_FIELDS_OF_DATA = ("label", "selection", "tick", "at", "speed", "around", "pin")  # each data set keeps its own


class Notice(NamedTuple):
    kind: Literal["info", "warning", "error"]
    text: str


class TabState(param.Parameterized):
    """The state of one browser tab. Views call its methods and watch its parameters.

    If a choice fails or is cancelled, the settings return to those of the analysis on show.
    """

    settings: Settings = param.Parameter(Settings(), doc="The latest choice; the analysis may lag behind")
    analysis: Analysis | None = param.Parameter(None)
    view_state: ViewState = param.Parameter(ViewState(), doc="The one place that holds the current step")
    workspace: Workspace = param.Parameter(Workspace())
    shades: Mapping[str, float] | None = param.Parameter(None, doc="How strongly to draw each person, from 0 to 1")
    work: Status | None = param.Parameter(None, doc="The progress of the next analysis")
    task: Status | None = param.Parameter(None, doc="The progress of other work, such as an export")
    notice: Notice | None = param.Parameter(None)
    refused: Source | None = param.Parameter(None, doc="Files that could not be read")
    download: File | None = param.Parameter(None, doc="A file for the browser to save")
    anonymise = param.Boolean(False)
    previewing = param.Boolean(False)
    previewing_shown = param.Boolean(False, doc="Whether the preview is of the data on show, and not of refused files")
    slicing = param.Boolean(False)
    presenting = param.String("", doc="What is being presented: 'view', 'bookmarks', or '' for nothing")

    def __init__(self, shared: Shared, dispatch: Dispatch) -> None:
        super().__init__()
        self.shared = shared
        self.dispatch = dispatch
        self.token = WorkspaceToken(shared.workspaces)
        self.jobs = Jobs(dispatch, lambda *status: setattr(self, "work", Status(*status)))
        self.tasks = Tasks(dispatch, lambda status: setattr(self, "task", status), self.complain)
        self._last_seen: dict[str, tuple[Settings, ViewState]] = {}  # by data set: how the user left it
        self._side_jobs: list[Jobs] = []
        self._untouched = True  # whether the user has yet to choose anything to look at
        self._view_is_given = False  # whether the analysis under way comes with a view, as from an address

    # Settings

    def begin(self, settings: Settings, remark: str = "") -> None:
        """Show the tab's first analysis. If these settings fail, fall back on the defaults, and then on other data."""
        candidates = (settings, Settings(settings.data), Settings(self.shared.datasets.first), Settings())
        self._try_in_turn(list(dict.fromkeys(candidates)), remark)

    def choose(self, **changes: Any) -> None:
        """Change some settings and analyse again. Another data set starts from the settings that it last had."""
        if changes.get("data", self.settings.data) != self.settings.data:
            self.remember_shown()
            last_settings, _ = self._last_seen.get(changes["data"], (Settings(), None))
            settings = replace(last_settings, **changes)
        else:
            settings = self.settings.changed(**changes)
        if settings != self.settings:
            self.visit(settings)

    def remember_shown(self) -> None:
        """Note how the data on show is being looked at, so that picking it again brings that back."""
        if self.analysis:
            self._last_seen[self.analysis.dataset.key] = (self.analysis.settings, self.view_state)

    def visit(self, settings: Settings, keep_step: bool = False) -> None:
        """Show exactly these settings."""
        self.settings = settings
        self.start(lambda progress: self._analyse(settings, progress), keep_step=keep_step)

    def analysed(self, dataset: Dataset, settings: Settings, progress: Progress) -> Analysis:
        """Return the analysis, and show a first look meanwhile if it is slow. Call this from work given to `start`.

        A fit in which no scale stands out has nothing to show, so it gives way to the paper's method.
        """
        first = first_look(dataset, settings, progress)
        if first:
            _prepare(first, progress)
            self.jobs.post(lambda: self._show(first, "", keep_step=True, work=_FINDING))
        analysis = analyse(dataset, settings, progress)
        if not has_no_scale(analysis):
            return analysis
        paper = self.analysed(dataset, analysis.settings.by_the_paper, progress)
        return replace(paper, remark=f"{no_scale_sentences(analysis.results[0])} The paper's method is shown instead.")

    def start(
        self,
        work: Callable[[Progress], Analysis],
        failed: Callable[[str], None] | None = None,
        remark: str = "",
        keep_step: bool = False,
    ) -> None:
        """Show the analysis that `work` returns, unless a newer choice comes first."""
        if not keep_step:
            self._untouched = False
        self._view_is_given = keep_step
        self.work = STARTING
        self.jobs.start(
            lambda progress: _prepare(work(progress), progress),
            lambda analysis: self._show(analysis, remark, keep_step),
            failed or self.take_back,
        )

    def take_back(self, message: str = "") -> None:
        """Give up the work on a choice, and return to the settings that are on show."""
        self.jobs.cancel()
        settings = self.analysis.settings if self.analysis else Settings(data="")
        self.param.update(settings=settings, work=None, notice=Notice("error", message) if message else None)

    def cancel(self) -> None:
        """Cancel the work whose progress is on show, and leave any other running."""
        if not self.work:
            self.tasks.cancel_newest()
            return
        self.take_back()
        if not self.analysis:
            self.notice = Notice("info", "Stopped. Pick a data set, or open a file.")

    # Where the user is looking

    def go(self, **changes: Any) -> None:
        """Change fields of the view state, which needs no new analysis."""
        self.view_state = replace(self.view_state, **changes).settled()

    def enter(self, view: str) -> None:
        """Switch to a view. Learn opens on the worked example, unless the user has chosen something to look at."""
        if view != self.view_state.view:
            self.go(view=view, step=None)
        if view == "learn" and self._untouched:
            self.choose(data="example")

    # The workspace

    def keep(self, **changes: Any) -> None:
        """Change the workspace, and leave it where a reload finds it."""
        workspace = replace(self.workspace, **changes).with_shared_renames()
        self.token.keep(workspace)
        self.workspace = workspace

    def keep_sandbox(self, key: Settings, sandbox: Sandbox) -> None:
        self.keep(sandboxes={**self.workspace.sandboxes, key: sandbox})

    def keep_bookmarks(self, bookmarks: Iterable[Bookmark]) -> None:
        self.keep(bookmarks=tuple(bookmarks))

    def here(self) -> Bookmark | None:
        """Return a bookmark of what is on show, or None before the first analysis."""
        if not self.analysis:
            return None
        return Bookmark(self.analysis, self.view_state, self.workspace.sandboxes, renames=self.workspace.renames)

    def recall(self, bookmark: Bookmark) -> None:
        """Show a bookmark at once, from the analysis that it holds."""
        self.jobs.cancel()
        self._untouched = False
        self.remember_shown()
        analysis = bookmark.analysis
        datasets = dict(self.workspace.datasets)
        if analysis.dataset.key not in ENTRIES:
            datasets[analysis.dataset.key] = analysis.dataset
        sandboxes = dict(self.workspace.sandboxes)
        if bookmark.view_state.view == "learn":
            for key, marked in bookmark.sandboxes.items():
                current = sandboxes.get(key, marked)
                # The bookmark's draft is added as a new step, so Undo brings later edits back.
                sandboxes[key] = marked if current.draft is marked.draft else current.then(marked.draft)
        with param.parameterized.batch_call_watchers(self):
            self.keep(datasets=datasets, sandboxes=sandboxes)
            self.param.update(settings=analysis.settings, analysis=analysis, view_state=bookmark.view_state)
            self.param.update(work=None, slicing=analysis.settings.is_sliced_by_time)

    # Other work

    def side_jobs(self, report: Progress = silent) -> Jobs:
        """Return a new job runner for a view's own work. Its job is cancelled when the tab closes."""
        jobs = Jobs(self.dispatch, report)
        self._side_jobs.append(jobs)
        return jobs

    def complain(self, message: str) -> None:
        """Show an error message."""
        self.notice = Notice("error", message)

    def close(self) -> None:
        """Cancel all of the tab's work, and leave its workspace for a reload to take over."""
        for jobs in (self.jobs, *self._side_jobs):
            jobs.cancel()
        self.tasks.cancel_all()
        self.token.close()

    def _try_in_turn(self, candidates: Sequence[Settings], remark: str) -> None:
        """Show the first of the candidates that can be analysed, and say why the earlier ones failed."""
        settings, *rest = candidates

        def failed(message: str) -> None:
            if rest:
                self._try_in_turn(rest, remark if message in remark else f"{remark} {message}".strip())
            else:
                self.take_back(message)

        self._untouched = settings in (Settings(), Settings(k=3))
        self.param.update(settings=settings, slicing=settings.is_sliced_by_time)
        self.start(lambda progress: self._analyse(settings, progress), failed, remark, keep_step=True)

    def _analyse(self, settings: Settings, progress: Progress) -> Analysis:
        dataset = self.workspace.datasets.get(settings.data) or self.shared.datasets.open(settings.data, progress)
        return self.analysed(dataset, settings, progress)

    def _show(self, analysis: Analysis, remark: str, keep_step: bool, work: Status | None = None) -> None:
        """Put an analysis on show. If a view fails to draw it, put the previous one back."""
        dataset = analysis.dataset
        is_new = not self.analysis or self.analysis.dataset is not dataset or self.analysis.settings.quick
        warnings = dataset.hypergraph.about.warnings if is_new else ()
        text = " ".join(filter(None, (remark, analysis.remark, *warnings)))
        view_state = self.view_state
        if not keep_step and view_state.tab != "lesson":
            view_state = replace(view_state, step=None, from_lesson=False)
        slicing = self.slicing or analysis.settings.is_sliced_by_time
        if not self._view_is_given and self.analysis and self.analysis.dataset.origin != dataset.origin:
            self.remember_shown()
            view_state = self._view_of_other_data(dataset, view_state)
        last_good = {"analysis": self.analysis, "view_state": self.view_state}
        try:
            with param.parameterized.batch_call_watchers(self):
                if dataset.is_upload and dataset.key not in self.workspace.datasets:
                    self.keep(datasets=self.workspace.datasets_with(dataset))
                self.param.update(settings=analysis.settings, analysis=analysis, view_state=view_state, slicing=slicing)
                self.param.update(work=work, notice=Notice("warning", text) if text else None, refused=None)
        except Exception:  # a view cannot show it
            self.param.update(**last_good)
            raise

    def _view_of_other_data(self, dataset: Dataset, current: ViewState) -> ViewState:
        """Return the current view with the choices that were last made for `dataset`."""
        if dataset.key not in self._last_seen:  # the label and the selection may suit it too, but the times will not
            return replace(current, tick=None, at="", speed=None, around="", pin=())
        _, last = self._last_seen[dataset.key]
        return replace(current, **{name: getattr(last, name) for name in _VIEW_FIELDS_OF_DATA})


def _prepare(analysis: Analysis, progress: Progress) -> Analysis:
    """Compute and cache what the page will draw, so that the event loop need not. Return the same analysis."""
    progress("Drawing", None)
    scene_of(analysis, progress)
    activity_of(analysis.dataset)
    return analysis
