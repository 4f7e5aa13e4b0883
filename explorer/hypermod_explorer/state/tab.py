"""One tab's state: the user's choices, and what follows from them."""

import secrets
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import param

from hypermod import Hypergraph, InputError
from hypermod._internal.progress import Progress, silent
from hypermod.datasets import ENTRIES
from hypermod.formats.building import with_label_files
from hypermod.formats.bundle import sounds_like_labels
from hypermod.formats.files import File
from hypermod.formats.options import ReadOptions
from hypermod_explorer.export.saved.reading import is_saved, read_workspace
from hypermod_explorer.learn.content import Sandboxes
from hypermod_explorer.learn.sandbox import Sandbox
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.settings import Settings, settings_from
from hypermod_explorer.model.store import Dataset, DatasetStore, Source
from hypermod_explorer.model.url_query import Query
from hypermod_explorer.model.view_state import ViewState, view_state_from
from hypermod_explorer.state.jobs import Dispatch, Jobs, Value
from hypermod_explorer.state.workspace import Bookmark, Workspace


class TabState(param.Parameterized):
    """Views call the methods and watch the parameters. A choice that fails or is cancelled is taken back."""

    settings: Settings = param.Parameter(Settings())
    analysis: Analysis | None = param.Parameter(None)
    view_state: ViewState = param.Parameter(ViewState())
    sandboxes: Sandboxes = param.Parameter({})
    bookmarks: tuple[Bookmark, ...] = param.Parameter(())
    shades: Mapping[str, float] | None = param.Parameter(None, doc="How strongly to draw each person, from 0 to 1")
    work: tuple[str, float | None] | None = param.Parameter(None, doc="Towards the next outcome")
    task: tuple[str, float | None] | None = param.Parameter(None, doc="Other long work, such as an export")
    notice: tuple[str, str] | None = param.Parameter(None, doc="Its kind and its text")
    refused: Source | None = param.Parameter(None, doc="Files that could not be read")
    download: File | None = param.Parameter(None, doc="For the browser to save")
    anonymise = param.Boolean(False)
    previewing = param.Boolean(False)
    slicing = param.Boolean(False)
    presenting = param.String("", doc="While it lasts: 'view' or 'bookmarks'")

    def __init__(self, store: DatasetStore, dispatch: Dispatch) -> None:
        super().__init__()
        self.store, self.dispatch = store, dispatch
        self.own: dict[str, Dataset] = {store.launched.key: store.launched} if store.launched else {}
        self._jobs = Jobs(dispatch, lambda *work: setattr(self, "work", work))
        self._tasks = Jobs(dispatch, lambda *task: setattr(self, "task", task))
        self._side_jobs: list[Jobs] = []
        self._token = secrets.token_hex(8)
        self._untouched = True
        self._left: dict[str, Settings] = {}  # by data set, where the user was before a look at a sample

    @property
    def address(self) -> str:
        """The query that brings this tab back."""
        if not self.analysis:
            return ""
        workspace = f"desk={self._token}" if self.store.workspaces.find(self._token) else ""
        return "&".join(filter(None, (self.analysis.settings.query(), self.view_state.query(), workspace)))

    @property
    def workspace(self) -> Workspace:
        return Workspace(self.bookmarks, self.sandboxes, dict(self.own))

    def open_address(self, query: Query) -> None:
        workspace = self.store.workspaces.find(query.get("desk", [""])[0]) or self.store.workspace or Workspace()
        view_state, odd_view_state = view_state_from(query)
        first = "example" if view_state.view == "learn" and self.store.first == Settings().data else self.store.first
        settings, odd_settings = settings_from(query, first)
        if workspace.opening and not query:
            settings, view_state = workspace.opening.analysis.settings, workspace.opening.view_state
        ignored = ", ".join(odd_settings + odd_view_state)
        remark = f"Part of the address was ignored: {ignored}." if ignored else ""
        if "desk" in query and not self.store.workspaces.find(query["desk"][0]):
            remark += " Bookmarks last only while hypermod runs. Export ▸ Save keeps them in a file."
        self.own |= workspace.own
        self._keep(view_state=view_state, bookmarks=workspace.bookmarks, sandboxes=workspace.sandboxes)
        self.begin(settings, remark.strip())

    def begin(self, settings: Settings, remark: str = "") -> None:
        """Show these choices, or else the nearest thing that can be shown."""

        def failed(message: str) -> None:
            plainer = [Settings(settings.data), Settings(self.store.first), Settings()]
            if fallback := next(iter(plainer[plainer.index(settings) + 1 :] if settings in plainer else plainer), None):
                self.begin(fallback, remark or message)
            else:
                self._take_back(message)

        self._untouched = settings in (Settings(), Settings(k=3))
        self.param.update(settings=settings, slicing=bool(settings.start or settings.end))
        self._start(lambda progress: self._analyse(settings, progress), failed, remark, keep_step=True)

    def enter(self, view: str) -> None:
        """Learn opens on the worked example, unless the user has chosen something to look at."""
        if view != self.view_state.view:
            self.go(view=view, step=None)
        if view == "learn" and self._untouched:
            self.choose(data="example")

    def go(self, **changes: Any) -> None:
        self.view_state = replace(self.view_state, **changes).settled()

    def keep_sandbox(self, subject: Settings, sandbox: Sandbox) -> None:
        self._keep(sandboxes={**self.sandboxes, subject: sandbox})

    def keep_bookmarks(self, bookmarks: Iterable[Bookmark]) -> None:
        self._keep(bookmarks=tuple(bookmarks))

    def here(self) -> Bookmark | None:
        return Bookmark(self.analysis, self.view_state, self.sandboxes) if self.analysis else None

    def recall(self, bookmark: Bookmark) -> None:
        self._jobs.cancel()
        self._untouched = False
        analysis, sandboxes = bookmark.analysis, dict(self.sandboxes)
        if analysis.dataset.key not in ENTRIES:
            self.own[analysis.dataset.key] = analysis.dataset
        for subject, marked in bookmark.sandboxes.items() if bookmark.view_state.view == "learn" else ():
            if (later := sandboxes.get(subject, marked)).draft is not marked.draft:
                marked = later.then(marked.draft)  # so that later edits are only an Undo away
            sandboxes[subject] = marked
        self.slicing = bool(analysis.settings.start or analysis.settings.end)
        self._keep(
            settings=analysis.settings,
            analysis=analysis,
            view_state=bookmark.view_state,
            sandboxes=sandboxes,
            work=None,
        )

    def run(self, work: Callable[[Progress], Value], done: Callable[[Value], None]) -> None:
        """Long work that changes no choice, with the page's progress bar and Cancel."""

        def finished(value: Value) -> None:
            self.task = None
            done(value)

        self.task = ("Working", None)
        self._tasks.start(work, finished, lambda message: self.param.update(task=None, notice=("error", message)))

    def side_jobs(self, report: Progress = silent) -> Jobs:
        """For a view's own work, which ends with the tab."""
        self._side_jobs.append(jobs := Jobs(self.dispatch, report))
        return jobs

    def complain(self, message: str) -> None:
        self.notice = ("error", message)

    def choose(self, **changes: Any) -> None:
        if "data" in changes and changes["data"] != self.settings.data:
            settings = replace(self._left.pop(changes["data"], Settings()), **changes)
        else:
            afresh: dict[str, Any] = {"component": 1} if "k" in changes else {}
            if changes.keys() - {"links", "layout"}:
                afresh["method"] = "spectral"
            if (settings := replace(self.settings, **changes)) == self.settings:
                return
            settings = replace(settings, **(afresh | changes))
        self.settings = settings
        self._start(lambda progress: self._analyse(settings, progress), self._take_back)

    def drop(self, files: Sequence[File]) -> None:
        """Open files as data, or as the open data's labels if that is what they are."""
        source, analysis = Source(files), self.analysis
        if saved := next(filter(is_saved, files), None):
            self.work = ("Opening", None)
            self._jobs.start(lambda progress: read_workspace(saved, self.store, progress), self._adopt, self._take_back)
            return

        def work(progress: Progress) -> Analysis:
            if analysis and all(map(sounds_like_labels, files)):
                return self._labelled(analysis, files, progress)
            try:
                return self._read(source, progress)
            except InputError:
                if analysis and analysis.dataset.key in self.own:
                    with suppress(InputError):
                        return self._labelled(analysis, files, progress)
                raise

        self._start(work, lambda message: self._refuse(source, message))

    def read(self, source: Source) -> None:
        self._start(lambda progress: self._read(source, progress), lambda message: self._refuse(source, message))

    def add_labels(self, files: Sequence[File]) -> None:
        if analysis := self.analysis:
            self._start(lambda progress: self._labelled(analysis, files, progress), self._take_back)

    def open_sample(self, make: Callable[[], Hypergraph]) -> None:
        self._left[self.settings.data] = self.settings
        self.go(view="explore", step=None, selection=())
        self._start(lambda progress: analyse(self.store.add(make(), None), Settings(), progress), self._take_back)

    def cancel(self) -> None:
        self._jobs.cancel()
        self._tasks.cancel()
        self.task = None
        self._take_back("")
        if not self.analysis:
            self.notice = ("info", "Stopped. Pick a data set, or open a file.")

    def close(self) -> None:
        for jobs in (self._jobs, self._tasks, *self._side_jobs):
            jobs.cancel()

    def _keep(self, **changes: Any) -> None:
        """Change parameters, and leave what the user has made where a reload finds it."""
        with param.parameterized.batch_call_watchers(self):
            self.param.update(**changes)
            made = self.bookmarks or self.sandboxes or any(key.startswith("upload-") for key in self.own)
            if made or self.store.workspaces.find(self._token):
                self.store.workspaces.put(self._token, self.workspace)

    def _adopt(self, workspace: Workspace) -> None:
        """A saved file's bookmarks come after those that are there."""
        assert workspace.opening
        self.own |= workspace.own
        self._keep(
            bookmarks=self.bookmarks + workspace.bookmarks,
            sandboxes={**self.sandboxes, **workspace.sandboxes},
            notice=None,
        )
        self.recall(workspace.opening)

    def _analyse(self, settings: Settings, progress: Progress) -> Analysis:
        return analyse(self.own.get(settings.data) or self.store.open(settings.data, progress), settings, progress)

    def _read(self, source: Source, progress: Progress) -> Analysis:
        return analyse(self.store.add(source.read(progress), source), Settings(), progress)

    def _labelled(self, analysis: Analysis, files: Sequence[File], progress: Progress) -> Analysis:
        source = analysis.dataset.source
        hypergraph = with_label_files(analysis.dataset.hypergraph, files, ReadOptions())
        dataset = self.store.add(hypergraph, source and replace(source, labels=(*source.labels, *files)))
        return analyse(dataset, analysis.settings, progress)

    def _start(
        self,
        work: Callable[[Progress], Analysis],
        failed: Callable[[str], None],
        remark: str = "",
        keep_step: bool = False,
    ) -> None:
        self._untouched &= keep_step
        self.work = ("Working", None)
        self._jobs.start(work, lambda analysis: self._show(analysis, remark, keep_step), failed)

    def _show(self, analysis: Analysis, remark: str, keep_step: bool) -> None:
        dataset, about = analysis.dataset, analysis.dataset.hypergraph.about
        is_new = not self.analysis or self.analysis.dataset is not dataset
        if is_new and dataset.key.startswith("upload-"):  # a file read again takes its older self's place
            self.own = {key: old for key, old in self.own.items() if old.hypergraph.about.title != about.title}
            self.own[dataset.key] = dataset
        text = " ".join(filter(None, (remark, analysis.remark, *(about.warnings if is_new else ()))))
        notice = ("warning", text) if text else None
        view_state = (
            self.view_state if keep_step or self.view_state.tab == "lesson" else replace(self.view_state, step=None)
        )
        self._keep(
            settings=analysis.settings, analysis=analysis, view_state=view_state, work=None, notice=notice, refused=None
        )

    def _take_back(self, message: str) -> None:
        settings = self.analysis.settings if self.analysis else Settings(data="")
        self.param.update(settings=settings, work=None, notice=("error", message) if message else None)

    def _refuse(self, source: Source, message: str) -> None:
        self._take_back(message)
        self.refused = source
