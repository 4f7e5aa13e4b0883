"""The data sets that the server holds. An address can name only these, and never a path."""

import secrets
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from hypermod import Hypergraph, InputError, datasets
from hypermod._internal.progress import Progress
from hypermod.formats.building import from_files, with_label_files
from hypermod.formats.files import File
from hypermod.formats.options import ReadOptions

Value = TypeVar("Value")
_UPLOADS_KEPT = 6  # for reloads; a tab that is open keeps its own whatever happens here
_WORKSPACES_KEPT = 32
_ABSENT = object()


class Recent:
    """The last few values worked out. Tabs share them, so they are never changed."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._values: OrderedDict[Hashable, Any] = OrderedDict()
        self._pinned: dict[Hashable, Any] = {}
        self._lock = threading.Lock()

    def pin(self, key: Hashable, value: Value) -> Value:
        """A value from a saved file, which is never forgotten or worked out again. The first for a key stays."""
        pinned: Value = self._pinned.setdefault(key, value)
        return pinned

    def find(self, key: Hashable, otherwise: object = None) -> Any:
        with self._lock:
            return self._pinned.get(key, self._values.get(key, otherwise))

    def put(self, key: Hashable, value: Value) -> Value:
        with self._lock:
            self._values[key] = value
            self._values.move_to_end(key)
            while len(self._values) > self._size:
                self._values.popitem(last=False)
        return value

    def get(self, key: Hashable, make: Callable[[], Value]) -> Value:
        known = self.find(key, _ABSENT)
        return self.put(key, make() if known is _ABSENT else known)  # made unlocked, so as to hold up no other tab


@dataclass(frozen=True)
class Source:
    """Files as the user gave them, kept so that they can be read again another way."""

    files: Sequence[File]
    labels: Sequence[File] = ()
    options: ReadOptions = field(default_factory=ReadOptions)

    def read(self, progress: Progress) -> Hypergraph:
        hypergraph = from_files(self.files, self.options, progress)
        return with_label_files(hypergraph, self.labels, self.options) if self.labels else hypergraph


@dataclass(frozen=True, eq=False)
class Dataset:
    key: str
    hypergraph: Hypergraph
    source: Source | None = None
    basics: Recent = field(default_factory=lambda: Recent(2))  # positions and the chart of activity
    slices: Recent = field(default_factory=lambda: Recent(3))
    results: Recent = field(default_factory=lambda: Recent(16))
    views: Recent = field(default_factory=lambda: Recent(24))  # what Learn, Compare and Chance have worked out


class DatasetStore:
    def __init__(self, launched: Dataset | None = None, first: str = "simulated-school") -> None:
        self.launched = launched  # what the command line named, if it was not just a name
        self.first = launched.key if launched else first
        self.workspace: Any = None  # of the saved file that the command line named
        self.scheduler: str | None = None  # of Dask, for ensembles
        self._named = Recent(len(datasets.ENTRIES))
        self._uploads = Recent(_UPLOADS_KEPT)
        self.workspaces = Recent(_WORKSPACES_KEPT)  # by the token in a tab's address

    def open(self, key: str, progress: Progress) -> Dataset:
        if self.launched and key == self.launched.key:
            return self.launched
        if key in datasets.ENTRIES:
            return self._named.get(key, lambda: Dataset(key, datasets.load(key, progress=progress)))

        def missing() -> Dataset:
            raise InputError(f"There is no data set {key[:60]!r} here. To see a file, drop it on the page.")

        return self._uploads.get(key, missing)

    def add(self, hypergraph: Hypergraph, source: Source | None) -> Dataset:
        key = f"upload-{secrets.token_hex(8)}"  # so that no other tab can guess it
        return self._uploads.get(key, lambda: Dataset(key, hypergraph, source))
