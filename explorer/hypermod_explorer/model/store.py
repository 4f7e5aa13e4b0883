"""The data sets that the server holds. An address can name only these, and never a path."""

import hashlib
import secrets
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from hypermod import Component, Hypergraph, InputError, datasets
from hypermod.formats.building import from_files, with_label_files
from hypermod.formats.files import File
from hypermod.formats.options import ReadOptions
from hypermod.support.progress import Progress
from hypermod_explorer.model.cache import MB, Cache, bytes_in

_UPLOAD = "upload-"
_NAMED_BYTES = 200 * MB
_UPLOAD_BYTES = 500 * MB  # kept so that a page can be reloaded; an open tab holds on to its own data anyway
_LEAST_CACHE_BYTES = 48 * MB
_CACHE_PER_DATA_BYTE = 6


@dataclass(frozen=True)
class Source:
    """The files as the user gave them, kept so that they can be read again with other options."""

    files: Sequence[File]
    labels: Sequence[File] = ()
    options: ReadOptions = field(default_factory=ReadOptions)

    def read(self, progress: Progress) -> Hypergraph:
        hypergraph = from_files(self.files, self.options, progress)
        return with_label_files(hypergraph, self.labels, self.options) if self.labels else hypergraph

    def digest(self) -> Hashable:
        """Return the files' names and checksums, which identify them however they are read."""
        return tuple((file.name, hashlib.sha256(file.data).digest()) for file in self.files)


@dataclass(frozen=True)
class SampleOrigin:
    """Marks a data set as a random sample that was opened from a chart."""

    title: str


@dataclass(frozen=True, eq=False)
class Dataset:
    """A hypergraph that the explorer has open, with the cache of what was computed from it."""

    key: str
    hypergraph: Hypergraph
    source: Source | None = None
    origin: Hashable = field(default_factory=object)  # the same for the same files, however read or labelled

    @property
    def is_upload(self) -> bool:
        return self.key.startswith(_UPLOAD)

    @property
    def is_sample(self) -> bool:
        """Return whether this is a random sample that was opened from a chart."""
        return isinstance(self.origin, SampleOrigin)

    @cached_property
    def cache(self) -> Cache:
        """Return the cache of everything computed from this data set."""
        most_bytes = max(_LEAST_CACHE_BYTES, _CACHE_PER_DATA_BYTE * bytes_in(self.hypergraph))
        return Cache(most_bytes, held_elsewhere=(Dataset, Hypergraph, Component))


class DatasetStore:
    def __init__(self, launched: Dataset | None = None, first: str = "simulated-school") -> None:
        if launched and not launched.hypergraph.nodes:
            raise InputError(f"{launched.hypergraph.about.title} has nothing to draw.")
        self.launched = launched  # the data given on the command line, unless it is a built-in data set
        self.first = launched.key if launched else first
        self._named = Cache(_NAMED_BYTES)
        self._uploads = Cache(_UPLOAD_BYTES)

    @classmethod
    def starting_on(cls, name: str, progress: Progress) -> "DatasetStore":
        """Return a store that opens on this data set. It is read now, so that errors come before the server starts."""
        store = cls(first=name)
        store.open(name, progress)
        return store

    def open(self, key: str, progress: Progress) -> Dataset:
        if self.launched and key == self.launched.key:
            return self.launched
        if key in datasets.ENTRIES:
            return self._named.get(key, lambda: Dataset(key, datasets.load(key, progress=progress), origin=key))
        upload: Dataset | None = self._uploads.find(key)
        if not upload:
            raise InputError(f"There is no data set {key[:60]!r} here. To see a file, drop it on the page.")
        return upload

    def add(self, hypergraph: Hypergraph, source: Source | None = None, origin: Hashable = None) -> Dataset:
        key = _UPLOAD + secrets.token_hex(8)  # so that no other tab can guess it
        return self._uploads.put(key, Dataset(key, hypergraph, source, origin or key))
