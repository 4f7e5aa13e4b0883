"""What the tabs of one server share."""

import secrets
from concurrent.futures import Executor
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field

from cachetools import TTLCache

from hypermod_explorer.model.cache import MB, Cache
from hypermod_explorer.model.store import DatasetStore
from hypermod_explorer.model.workspace import Workspace
from hypermod_explorer.state.history import History

_CLOSED_BYTES = 2_000 * MB  # for the workspaces of closed tabs, which a reload may ask for
_DOWNLOAD_SECONDS = 600  # how long an export waits to be fetched
_MOST_DOWNLOADS = 32


class WorkspaceStore:
    """The workspaces in memory, by the token in a tab's address. An open tab's workspace is never dropped."""

    def __init__(self) -> None:
        self._open: dict[str, Workspace] = {}
        self._closed = Cache(_CLOSED_BYTES)

    def find(self, token: str) -> Workspace | None:
        found: Workspace | None = self._open.get(token) or self._closed.find(token)
        return found

    def token_for_writing(self, token: str) -> str:
        """Return the same token if its workspace belongs to a closed tab, and otherwise a new one."""
        if token not in self._open and self.find(token):
            return token
        return secrets.token_hex(8)

    def put(self, token: str, workspace: Workspace) -> None:
        self._open[token] = workspace

    def close(self, token: str) -> None:
        self._closed.put(token, self._open.pop(token))


class Downloads:
    """Exports on their way to a page. Each can be fetched once, by an address that only its tab is told."""

    ROUTE = "download"

    def __init__(self) -> None:
        self._waiting: TTLCache[str, bytes] = TTLCache(maxsize=_MOST_DOWNLOADS, ttl=_DOWNLOAD_SECONDS)

    def address_for(self, data: bytes) -> str:
        """Hold the data, and return the relative address from which it can be fetched."""
        key = secrets.token_hex(16)
        self._waiting[key] = data
        return f"{self.ROUTE}/{key}"

    def take(self, key: str) -> bytes | None:
        return self._waiting.pop(key, None)


@dataclass
class Shared:
    """The data sets, workspaces and services that all tabs of one server use."""

    datasets: DatasetStore = field(default_factory=DatasetStore)
    launched: Workspace | None = None  # the content of a saved file that the command line named
    scheduler: str | None = None  # the address of a Dask scheduler that runs the ensembles
    history: History | None = None
    downloads: Downloads = field(default_factory=Downloads)
    workspaces: WorkspaceStore = field(default_factory=WorkspaceStore)

    def executor(self, for_ensemble: bool = True) -> AbstractContextManager[Executor | None]:
        """Return a context that gives the Dask executor, or None to run on local cores."""
        if not (for_ensemble and self.scheduler):
            return nullcontext()
        from hypermod.analysis.ensemble import cluster  # this loads pandas, which would delay the first picture

        return cluster(self.scheduler)


class WorkspaceToken:
    """A tab's key to its workspace. A tab only reads it until its first change, so a reload makes no copy."""

    def __init__(self, store: WorkspaceStore, value: str = "") -> None:
        self._store = store
        self.value = value
        self._writes = False

    def keep(self, workspace: Workspace) -> None:
        """Store the workspace under this token, or under a new one if another tab is writing to it."""
        if workspace.is_empty and not self.value:
            return
        if not self._writes:
            self.value = self._store.token_for_writing(self.value)
            self._writes = True
        self._store.put(self.value, workspace)

    def close(self) -> None:
        if self._writes:
            self._store.close(self.value)
            self._writes = False
