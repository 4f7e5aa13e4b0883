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
_MOST_MOVES = 100_000  # a longer run takes seconds to write, so it is written only if it is bookmarked or comes first


class Listener(Protocol):
    def history_changed(self) -> None:
        """React to a change in what is kept. This may be called from any thread."""


class History:
    """One server's history: it writes the tabs' workspaces to disk, and lists those of earlier runs.

    The public attributes are replaced and never changed in place, so the event loop can read them without a lock.
    """

    def __init__(self, root: Path) -> None:
        self.root = root
        self.earlier: list[KeptWork] = []  # the work of servers that have ended, newest first
        self.kept: frozenset[str] = frozenset()  # the tokens of this run's workspaces that are on disk
        self.problems: dict[str, str] = {}  # by token, why a workspace could not be written
        self.is_on = True
        self._folder = HistoryFolder(root)
        self._disk_lock = threading.Lock()
        self._memory_lock = threading.Lock()  # never held while the disk is in use
        self._waiting: dict[str, tuple[Workspace, Bookmark]] = {}
        self._timer: threading.Timer | None = None
        self._views: dict[str, Bookmark] = {}  # by token, the view that was last written
        self._failed: dict[str, Workspace] = {}  # by token, the workspace that could not be written
        self._restored: dict[Path, frozenset[str]] = {}  # by folder, the keys that its data sets got when restored
        self._listeners: WeakSet[Listener] = WeakSet()
        with suppress(OSError):  # a folder that cannot be used is reported at the first writing
            self._folder.prune_earlier()
        self._refresh()

    def listen(self, listener: Listener) -> None:
        with self._memory_lock:
            self._listeners.add(listener)

    def keep(self, token: str, workspace: Workspace, view: Bookmark) -> None:
        """Schedule a workspace, and the view that it is to open on, to be written shortly."""
        with self._memory_lock:
            if not self._waiting:
                self._timer = threading.Timer(_DELAY, self.flush)
                self._timer.daemon = False  # so Python finishes it before it exits
                self._timer.start()
            self._waiting[token] = (workspace, view)

    def flush(self) -> None:
        """Write all scheduled workspaces now."""
        with self._disk_lock:
            with self._memory_lock:
                waiting = self._waiting
                self._waiting = {}
            if not waiting or not self.is_on:
                return
            for token, (workspace, view) in waiting.items():
                if self._failed.get(token) is not workspace:  # a mere change of view would only fail again
                    self._try_to_write(token, workspace, view)
            self._refresh()

    def offer_to(self, workspace: Workspace) -> KeptWork | None:
        """Return the newest earlier work that has not been restored into this workspace yet."""
        return next((work for work in self.earlier if not self._is_restored_in(work, workspace)), None)

    def earlier_with(self, token: str) -> KeptWork | None:
        """Return the earlier work that had this token in its address."""
        return next((work for work in self.earlier if work.token == token), None)

    def read(self, work: KeptWork, store: DatasetStore, progress: Progress) -> Workspace:
        """Read earlier work back. It stays on disk until a workspace that includes it has been written."""
        workspace = read_workspace(work.as_file(), store, progress)
        self._restored[work.folder] = frozenset(workspace.datasets)
        return workspace

    def forget(self) -> None:
        """Delete all kept work, except that of other running servers.

        If this run had work of its own to keep, the history is turned off, or the next click would write it again.
        """
        with self._disk_lock:
            if self.kept or self.problems or self._waiting:
                self.is_on = False
            self.problems = {}
            try:
                for work in self._folder.own() + self._folder.earlier():
                    self._folder.remove(work.folder)
            except OSError as error:
                raise InputError(f"{self.root} could not be emptied: {error.strerror}.") from None
            finally:
                self._refresh()

    def close(self) -> None:
        """Write what is waiting, and leave this server's work for the next one to offer."""
        if self._timer:
            self._timer.cancel()
        self.flush()
        self._folder.release()

    def _is_restored_in(self, work: KeptWork, workspace: Workspace) -> bool:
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
            if self._is_restored_in(work, workspace):
                self._folder.remove(work.folder)
        self._folder.prune_own(token)

    def _view_to_keep(self, token: str, view: Bookmark) -> Bookmark:
        """Return `view`, or the view last written if this one shows a new run that is too long to write."""
        last = self._views.get(token)
        if not last or last.analysis is view.analysis or last.analysis.dataset is not view.analysis.dataset:
            return view
        results = {*view.analysis.base_results, *view.analysis.results}
        moves = sum(len(step.sources) for result in results for step in result.trace or ())
        return last if moves > _MOST_MOVES else view

    def _refresh(self) -> None:
        """List the folder again, and tell the listeners."""
        with suppress(OSError):  # a folder that cannot be read has nothing to offer
            self.kept = frozenset(work.token for work in self._folder.own())
            self.earlier = self._folder.earlier()
        self._views = {token: view for token, view in self._views.items() if token in self.kept}
        with self._memory_lock:
            listeners = list(self._listeners)
        for listener in listeners:
            listener.history_changed()


def _summary_of(workspace: Workspace, view: Bookmark) -> str:
    title = view.analysis.dataset.hypergraph.about.title
    return f"{title}, {counted(len(workspace.bookmarks), 'bookmark')}" if workspace.bookmarks else title


def _cause_of(error: BaseException) -> str:
    """Return a few words on why writing failed, without the file's long path."""
    cause = error.__context__ if isinstance(error.__context__, OSError) else error
    if isinstance(cause, OSError) and cause.strerror:
        return cause.strerror.lower()
    return str(error) if isinstance(error, InputError) else type(error).__name__
