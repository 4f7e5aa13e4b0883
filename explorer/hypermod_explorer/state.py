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
from hypermod_explorer.address import Query
from hypermod_explorer.choices import Choices, choices_from
from hypermod_explorer.desk import Bookmark, Desk
from hypermod_explorer.jobs import Dispatch, Jobs, Value
from hypermod_explorer.learning.board import Sandboxes
from hypermod_explorer.learning.sandbox import Sandbox
from hypermod_explorer.library import Dataset, Library, Source
from hypermod_explorer.outcome import Outcome, work_out
from hypermod_explorer.place import Place, place_from
from hypermod_explorer.saved.reading import is_saved, read_desk


class State(param.Parameterized):
    """Views call the methods and watch the parameters. A choice that fails or is cancelled is taken back."""

    choices: Choices = param.Parameter(Choices())
    outcome: Outcome | None = param.Parameter(None)
    place: Place = param.Parameter(Place())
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

    def __init__(self, library: Library, dispatch: Dispatch) -> None:
        super().__init__()
        self.library, self.dispatch = library, dispatch
        self.own: dict[str, Dataset] = {library.launched.key: library.launched} if library.launched else {}
        self._jobs = Jobs(dispatch, lambda *work: setattr(self, "work", work))
        self._tasks = Jobs(dispatch, lambda *task: setattr(self, "task", task))
        self._side_jobs: list[Jobs] = []
        self._token = secrets.token_hex(8)
        self._untouched = True
        self._left: dict[str, Choices] = {}  # by data set, where the user was before a look at a sample

    @property
    def address(self) -> str:
        """The query that brings this tab back."""
        if not self.outcome:
            return ""
        desk = f"desk={self._token}" if self.library.desks.find(self._token) else ""
        return "&".join(filter(None, (self.outcome.choices.query(), self.place.query(), desk)))

    @property
    def desk(self) -> Desk:
        return Desk(self.bookmarks, self.sandboxes, dict(self.own))

    def open_address(self, query: Query) -> None:
        desk = self.library.desks.find(query.get("desk", [""])[0]) or self.library.desk or Desk()
        place, odd_place = place_from(query)
        first = "example" if place.view == "learn" and self.library.first == Choices().data else self.library.first
        choices, odd_choices = choices_from(query, first)
        if desk.opening and not query:
            choices, place = desk.opening.outcome.choices, desk.opening.place
        ignored = ", ".join(odd_choices + odd_place)
        remark = f"Part of the address was ignored: {ignored}." if ignored else ""
        if "desk" in query and not self.library.desks.find(query["desk"][0]):
            remark += " Bookmarks last only while hypermod runs. Export ▸ Save keeps them in a file."
        self.own |= desk.own
        self._keep(place=place, bookmarks=desk.bookmarks, sandboxes=desk.sandboxes)
        self.begin(choices, remark.strip())

    def begin(self, choices: Choices, remark: str = "") -> None:
        """Show these choices, or else the nearest thing that can be shown."""

        def failed(message: str) -> None:
            plainer = [Choices(choices.data), Choices(self.library.first), Choices()]
            if fallback := next(iter(plainer[plainer.index(choices) + 1 :] if choices in plainer else plainer), None):
                self.begin(fallback, remark or message)
            else:
                self._take_back(message)

        self._untouched = choices in (Choices(), Choices(k=3))
        self.param.update(choices=choices, slicing=bool(choices.start or choices.end))
        self._start(lambda progress: self._work_out(choices, progress), failed, remark, keep_step=True)

    def enter(self, view: str) -> None:
        """Learn opens on the worked example, unless the user has chosen something to look at."""
        if view != self.place.view:
            self.go(view=view, step=None)
        if view == "learn" and self._untouched:
            self.choose(data="example")

    def go(self, **changes: Any) -> None:
        self.place = replace(self.place, **changes).settled()

    def keep_sandbox(self, subject: Choices, sandbox: Sandbox) -> None:
        self._keep(sandboxes={**self.sandboxes, subject: sandbox})

    def keep_bookmarks(self, bookmarks: Iterable[Bookmark]) -> None:
        self._keep(bookmarks=tuple(bookmarks))

    def here(self) -> Bookmark | None:
        return Bookmark(self.outcome, self.place, self.sandboxes) if self.outcome else None

    def recall(self, bookmark: Bookmark) -> None:
        self._jobs.cancel()
        self._untouched = False
        outcome, sandboxes = bookmark.outcome, dict(self.sandboxes)
        if outcome.dataset.key not in ENTRIES:
            self.own[outcome.dataset.key] = outcome.dataset
        for subject, marked in bookmark.sandboxes.items() if bookmark.place.view == "learn" else ():
            if (later := sandboxes.get(subject, marked)).draft is not marked.draft:
                marked = later.then(marked.draft)  # so that later edits are only an Undo away
            sandboxes[subject] = marked
        self.slicing = bool(outcome.choices.start or outcome.choices.end)
        self._keep(choices=outcome.choices, outcome=outcome, place=bookmark.place, sandboxes=sandboxes, work=None)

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
        if "data" in changes and changes["data"] != self.choices.data:
            choices = replace(self._left.pop(changes["data"], Choices()), **changes)
        else:
            afresh: dict[str, Any] = {"component": 1} if "k" in changes else {}
            if changes.keys() - {"links", "layout"}:
                afresh["method"] = "spectral"
            if (choices := replace(self.choices, **changes)) == self.choices:
                return
            choices = replace(choices, **(afresh | changes))
        self.choices = choices
        self._start(lambda progress: self._work_out(choices, progress), self._take_back)

    def drop(self, files: Sequence[File]) -> None:
        """Open files as data, or as the open data's labels if that is what they are."""
        source, outcome = Source(files), self.outcome
        if saved := next(filter(is_saved, files), None):
            self.work = ("Opening", None)
            self._jobs.start(lambda progress: read_desk(saved, self.library, progress), self._adopt, self._take_back)
            return

        def work(progress: Progress) -> Outcome:
            if outcome and all(map(sounds_like_labels, files)):
                return self._labelled(outcome, files, progress)
            try:
                return self._read(source, progress)
            except InputError:
                if outcome and outcome.dataset.key in self.own:
                    with suppress(InputError):
                        return self._labelled(outcome, files, progress)
                raise

        self._start(work, lambda message: self._refuse(source, message))

    def read(self, source: Source) -> None:
        self._start(lambda progress: self._read(source, progress), lambda message: self._refuse(source, message))

    def add_labels(self, files: Sequence[File]) -> None:
        if outcome := self.outcome:
            self._start(lambda progress: self._labelled(outcome, files, progress), self._take_back)

    def open_sample(self, make: Callable[[], Hypergraph]) -> None:
        self._left[self.choices.data] = self.choices
        self.go(view="explore", step=None, selection=())
        self._start(lambda progress: work_out(self.library.add(make(), None), Choices(), progress), self._take_back)

    def cancel(self) -> None:
        self._jobs.cancel()
        self._tasks.cancel()
        self.task = None
        self._take_back("")
        if not self.outcome:
            self.notice = ("info", "Stopped. Pick a data set, or open a file.")

    def close(self) -> None:
        for jobs in (self._jobs, self._tasks, *self._side_jobs):
            jobs.cancel()

    def _keep(self, **changes: Any) -> None:
        """Change parameters, and leave what the user has made where a reload finds it."""
        with param.parameterized.batch_call_watchers(self):
            self.param.update(**changes)
            made = self.bookmarks or self.sandboxes or any(key.startswith("upload-") for key in self.own)
            if made or self.library.desks.find(self._token):
                self.library.desks.put(self._token, self.desk)

    def _adopt(self, desk: Desk) -> None:
        """A saved file's bookmarks come after those that are there."""
        assert desk.opening
        self.own |= desk.own
        self._keep(
            bookmarks=self.bookmarks + desk.bookmarks, sandboxes={**self.sandboxes, **desk.sandboxes}, notice=None
        )
        self.recall(desk.opening)

    def _work_out(self, choices: Choices, progress: Progress) -> Outcome:
        return work_out(self.own.get(choices.data) or self.library.open(choices.data, progress), choices, progress)

    def _read(self, source: Source, progress: Progress) -> Outcome:
        return work_out(self.library.add(source.read(progress), source), Choices(), progress)

    def _labelled(self, outcome: Outcome, files: Sequence[File], progress: Progress) -> Outcome:
        source = outcome.dataset.source
        hypergraph = with_label_files(outcome.dataset.hypergraph, files, ReadOptions())
        dataset = self.library.add(hypergraph, source and replace(source, labels=(*source.labels, *files)))
        return work_out(dataset, outcome.choices, progress)

    def _start(
        self,
        work: Callable[[Progress], Outcome],
        failed: Callable[[str], None],
        remark: str = "",
        keep_step: bool = False,
    ) -> None:
        self._untouched &= keep_step
        self.work = ("Working", None)
        self._jobs.start(work, lambda outcome: self._show(outcome, remark, keep_step), failed)

    def _show(self, outcome: Outcome, remark: str, keep_step: bool) -> None:
        dataset, about = outcome.dataset, outcome.dataset.hypergraph.about
        is_new = not self.outcome or self.outcome.dataset is not dataset
        if is_new and dataset.key.startswith("upload-"):  # a file read again takes its older self's place
            self.own = {key: old for key, old in self.own.items() if old.hypergraph.about.title != about.title}
            self.own[dataset.key] = dataset
        text = " ".join(filter(None, (remark, outcome.remark, *(about.warnings if is_new else ()))))
        notice = ("warning", text) if text else None
        place = self.place if keep_step or self.place.tab == "lesson" else replace(self.place, step=None)
        self._keep(choices=outcome.choices, outcome=outcome, place=place, work=None, notice=notice, refused=None)

    def _take_back(self, message: str) -> None:
        choices = self.outcome.choices if self.outcome else Choices(data="")
        self.param.update(choices=choices, work=None, notice=("error", message) if message else None)

    def _refuse(self, source: Source, message: str) -> None:
        self._take_back(message)
        self.refused = source
