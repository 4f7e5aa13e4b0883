"""Keeping each tab's workspace on disk, off the event loop, so that a crash or a restart loses nothing."""

import logging
import threading
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Protocol
from weakref import WeakSet

from hypermod import InputError
from hypermod.support.progress import Progress
from hypermod.support.text import counted
from hypermod_explorer.export.saved.reading import read_workspace
from hypermod_explorer.model.store import DatasetStore
from hypermod_explorer.model.workspace import Bookmark, Workspace
from hypermod_explorer.state.history_folder import HistoryFolder, KeptWork

_DELAY = 1.0  # seconds, so that a run of clicks is written once
_MOST_MOVES = 100_000  # of a run that is written just because it is on show


class Listener(Protocol):
    def history_changed(self) -> None:
        """Called from any thread."""


class History:
    """Its attributes are replaced whole, so the event loop reads them without waiting for the disk."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.earlier: list[KeptWork] = []  # of servers that have ended, newest first
        self.kept: frozenset[str] = frozenset()  # tokens
        self.problems: dict[str, str] = {}  # by token, why its workspace is not kept
        self.is_on = True
        self._folder = HistoryFolder(root)
        self._disk = threading.Lock()
        self._memory = threading.Lock()  # held only for moments
        self._waiting: dict[str, tuple[Workspace, Bookmark]] = {}
        self._timer: threading.Timer | None = None
        self._views: dict[str, Bookmark] = {}  # as last written
        self._failed: dict[str, Workspace] = {}
        self._restored: dict[Path, frozenset[str]] = {}  # the keys that each one's data was given when it was read
        self._listeners: WeakSet[Listener] = WeakSet()
        with suppress(OSError):  # a folder that cannot be used is reported at the first writing
            self._folder.prune_earlier()
        self._look()

    def listen(self, listener: Listener) -> None:
        with self._memory:
            self._listeners.add(listener)

    def keep(self, token: str, workspace: Workspace, view: Bookmark) -> None:
        with self._memory:
            if not self._waiting:
                self._timer = threading.Timer(_DELAY, self.flush)
                self._timer.daemon = False  # so Python finishes it before it exits
                self._timer.start()
            self._waiting[token] = (workspace, view)

    def flush(self) -> None:
        with self._disk:
            with self._memory:
                waiting = self._waiting
                self._waiting = {}
            if not waiting or not self.is_on:
                return
            for token, (workspace, view) in waiting.items():
                if self._failed.get(token) is not workspace:  # a mere change of view would only fail again
                    self._try_to_write(token, workspace, view)
            self._look()

    def offer_to(self, workspace: Workspace) -> KeptWork | None:
        """The newest earlier work that it does not hold already."""
        return next((work for work in self.earlier if not self._is_in(work, workspace)), None)

    def earlier_with(self, token: str) -> KeptWork | None:
        return next((work for work in self.earlier if work.token == token), None)

    def read(self, work: KeptWork, store: DatasetStore, progress: Progress) -> Workspace:
        """It stays on disk until a workspace that holds it has been written."""
        workspace = read_workspace(work.as_file(), store, progress)
        self._restored[work.folder] = frozenset(workspace.datasets)
        return workspace

    def forget(self) -> None:
        """All but what other running servers keep. If any was of this run, nothing more is kept."""
        with self._disk:
            self.is_on = self.is_on and not (self.kept or self.problems or self._waiting)
            self.problems = {}
            try:
                for work in self._folder.own() + self._folder.earlier():
                    self._folder.remove(work.folder)
            except OSError as error:
                raise InputError(f"{self.root} could not be emptied: {error.strerror}.") from None
            finally:
                self._look()

    def close(self) -> None:
        """Write what is waiting, and leave this server's work for the next one to offer."""
        if self._timer:
            self._timer.cancel()
        self.flush()
        self._folder.release()

    def _is_in(self, work: KeptWork, workspace: Workspace) -> bool:
        keys = self._restored.get(work.folder)
        return keys is not None and keys <= workspace.datasets.keys()

    def _try_to_write(self, token: str, workspace: Workspace, view: Bookmark) -> None:
        try:
            self._write(token, workspace, view)
        except Exception as error:
            if not isinstance(error, InputError | OSError | MemoryError):
                logging.getLogger("hypermod").error("The history could not be written", exc_info=error)
            self._failed[token] = workspace
            self.problems = self.problems | {token: _cause_of(error)}
        else:
            self._failed.pop(token, None)
            self.problems = {other: cause for other, cause in self.problems.items() if other != token}

    def _write(self, token: str, workspace: Workspace, view: Bookmark) -> None:
        own_data = {key: dataset for key, dataset in workspace.datasets.items() if not dataset.is_sample}
        view = self._view_to_keep(token, view)
        opening = replace(view, sandboxes=workspace.sandboxes, renames=workspace.renames)
        own = replace(workspace, datasets=own_data, opening=opening)
        if own.is_empty:
            self._folder.remove_own(token)
            return
        self._folder.write(token, own, _summary_of(own, view))
        self._views[token] = view
        for work in self.earlier:
            if self._is_in(work, workspace):
                self._folder.remove(work.folder)
        self._folder.prune_own(token)

    def _view_to_keep(self, token: str, view: Bookmark) -> Bookmark:
        """A long run takes seconds to write and can be worked out again, so a mere look at one is not kept."""
        last = self._views.get(token)
        if not last or last.analysis is view.analysis or last.analysis.dataset is not view.analysis.dataset:
            return view
        results = {*view.analysis.base_results, *view.analysis.results}
        moves = sum(len(step.sources) for result in results for step in result.trace or ())
        return last if moves > _MOST_MOVES else view

    def _look(self) -> None:
        with suppress(OSError):  # a folder that cannot be read has nothing to offer
            self.kept = frozenset(work.token for work in self._folder.own())
            self.earlier = self._folder.earlier()
        self._views = {token: view for token, view in self._views.items() if token in self.kept}
        with self._memory:
            listeners = list(self._listeners)
        for listener in listeners:
            listener.history_changed()


def _summary_of(workspace: Workspace, view: Bookmark) -> str:
    title = view.analysis.dataset.hypergraph.about.title
    return f"{title}, {counted(len(workspace.bookmarks), 'bookmark')}" if workspace.bookmarks else title


def _cause_of(error: BaseException) -> str:
    """Without the path, which is long."""
    cause = error.__context__ if isinstance(error.__context__, OSError) else error
    if isinstance(cause, OSError) and cause.strerror:
        return cause.strerror.lower()
    return str(error) if isinstance(error, InputError) else type(error).__name__
