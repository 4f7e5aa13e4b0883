"""Reading a .hypermod file into a workspace. Everything in the file is checked before it is used."""

import io
import zipfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import TypeVar

import msgspec
import numpy as np

from hypermod import Component, Hypergraph, InputError, Result
from hypermod.component import ALL as ALL_SIZES
from hypermod.data.timetable import Period
from hypermod.datasets import ENTRIES
from hypermod.errors import LimitError
from hypermod.formats.files import File, unpacked
from hypermod.formats.json_text import parse_json
from hypermod.formats.log import ReadLog
from hypermod.formats.options import ReadOptions
from hypermod.hypergraph import assemble
from hypermod.support.arrays import Floats
from hypermod.support.progress import Progress
from hypermod_explorer.export.saved import MANIFEST, SUFFIX, VERSION, Damage, require, schema
from hypermod_explorer.export.saved.meetings import restored_meetings
from hypermod_explorer.export.saved.migrations import migrate
from hypermod_explorer.export.saved.results import indices, restored_result
from hypermod_explorer.model.analysis import Analysis, analyse, pin_default_positions, pin_positions
from hypermod_explorer.model.communities import pin_results
from hypermod_explorer.model.periods import pin_periods
from hypermod_explorer.model.reference import pin_reference
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.sandbox import Draft, Sandbox
from hypermod_explorer.model.selection import components_of, shown_components, slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.model.trail import DEEPEST
from hypermod_explorer.model.workspace import Bookmark, Workspace

Part = TypeVar("Part")
_SPARE_NUMBERS = 64  # a sandbox's community numbers outlive the people who are removed


def is_saved(file: File) -> bool:
    with suppress(zipfile.BadZipFile, OSError, ValueError), zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        return MANIFEST in archive.namelist() or file.name.lower().endswith(SUFFIX)
    return file.name.lower().endswith(SUFFIX)


def read_workspace(file: File, store: DatasetStore, progress: Progress) -> Workspace:
    members = {member.name: member for member in unpacked([file])}
    if MANIFEST not in members:
        raise InputError(f"{file.name} is not a file that hypermod saved, or it is damaged: it has no {MANIFEST}.")
    reader = _Reader(members, store, progress)
    try:
        header = reader.json(MANIFEST, schema.Header)
        if header.version <= VERSION:
            return reader.workspace(header.version)
    except LimitError:
        raise
    except (Damage, InputError) as error:
        raise InputError(f"{file.name} is damaged: {str(error).rstrip('.'):.200}.") from None
    writer = f"hypermod {header.written_by:.20}".strip()
    raise InputError(
        f"{file.name} was saved by {writer} in format {header.version}, and this one reads up to {VERSION}. "
        "Update hypermod."
    )


class _Reader:
    def __init__(self, members: dict[str, File], store: DatasetStore, progress: Progress) -> None:
        self._members = members
        self._store = store
        self._progress = progress
        self._version = VERSION
        self._datasets: dict[str, Dataset] = {}  # by their keys in the file
        self._analysis_in: Callable[[str, int], Analysis] = cache(self._analysis)
        self._sandbox_in: Callable[[str, Settings], Sandbox] = cache(self._sandbox)

    def json(self, name: str, kind: type[Part]) -> Part:
        self._progress("Opening", None)
        content = parse_json(self._member(name), ReadLog(ReadOptions(encoding="utf-8")))
        migrate(content, kind, self._version)
        try:
            return msgspec.convert(content, kind, str_keys=True)
        except msgspec.ValidationError as error:
            raise Damage(f"in {name}: {error}") from None

    def workspace(self, version: int) -> Workspace:
        self._version = version
        manifest = self.json(MANIFEST, schema.Manifest)
        self._datasets = {key: self._dataset(key, name) for key, name in manifest.data.items()}
        for key, periods in manifest.periods.items():
            require(key in self._datasets, "the data of some periods is missing")
            pin_periods(self._datasets[key], _periods(periods))
        view = self._bookmark(manifest.view)
        bookmarks = tuple(map(self._bookmark, manifest.bookmarks))
        renames = Renames()
        for saved in manifest.renames:
            dataset = self._datasets.get(saved.data)
            require((dataset or saved.data in ENTRIES) and saved.members, "a community's name is of nobody")
            renames = renames.with_name_at(dataset.origin if dataset else saved.data, saved.members, saved.name)
        for named in manifest.period_names:
            dataset = self._datasets.get(named.data)
            require(dataset or named.data in ENTRIES, "the data of a period's name is missing")
            origin = dataset.origin if dataset else named.data
            renames = renames.with_period_name(origin, (named.start, named.end), named.name)
        datasets = {one.key: one for one in self._datasets.values()}
        return Workspace(bookmarks, view.sandboxes, datasets, view, renames).with_shared_renames()

    def _member(self, name: str) -> File:
        require(name in self._members, f"{name!r} is missing")
        return self._members[name]

    def _dataset(self, key: str, name: str) -> Dataset:
        saved = self.json(name, schema.SavedDataset)
        require(len(set(saved.people)) == len(saved.people), "a person is listed twice")
        meetings = restored_meetings(saved, self._member(saved.meetings).data)
        # A copy of a built-in data set shares the names of its communities with the original.
        origin = key if saved.origin is None else saved.origin
        hypergraph = assemble(meetings, saved.labels, saved.about)
        dataset = self._store.add(hypergraph, origin=origin if origin in ENTRIES else None)
        require(not saved.home or len(saved.home) == len(saved.people), "the positions do not fit their data")
        pin_default_positions(dataset, dict(zip(saved.people, saved.home, strict=True)) if saved.home else None)
        for part, partitions in saved.letters.items():
            pin_reference(dataset, part, [_letter_of(saved.people, letters) for letters in partitions])
        return dataset

    def _rekeyed(self, settings: Settings) -> Settings:
        """Return the settings with the new key that the store has given their data set."""
        known = self._datasets.get(settings.data)
        return replace(settings, data=known.key) if known else settings

    def _analysis(self, name: str, depth: int) -> Analysis:
        """Read an analysis. It must be nested in fewer than `depth` communities, which rules out cycles."""
        saved = self.json(name, schema.SavedAnalysis)
        require(saved.settings.k, f"{name} has no group size")
        require(saved.settings.data in self._datasets, f"the data of {name} is missing")
        dataset = self._datasets[saved.settings.data]
        settings = self._rekeyed(saved.settings)
        require(len(settings.inside) < depth, f"{name} lies inside itself")
        if saved.outer:  # its results say who is inside
            self._analysis_in(saved.outer, len(settings.inside))
        sliced = slice_of(dataset, settings, self._progress)
        shown = shown_components(sliced, settings)
        require(shown, "a partition does not fit its data")
        if saved.positions is not None:
            require(len(saved.positions) == len(shown), "the positions do not fit their data")
            pin_positions(dataset, settings, list(map(_positions, saved.positions, shown)))
        others = [part for part in components_of(sliced, settings) if part.number in saved.listed]
        listed = [restored_result(saved.listed[part.number], part) for part in others]
        searched = None if saved.searched is None else _results(saved.searched, shown)
        pin_results(dataset, settings, listed + _results(saved.base_results, shown), searched)
        return analyse(dataset, settings, self._progress)

    def _bookmark(self, saved: schema.SavedBookmark) -> Bookmark:
        sandboxes = {self._rekeyed(one.settings): self._sandbox_in(one.draft, one.settings) for one in saved.sandboxes}
        if saved.pinned:  # reading it makes it the data set's answer to the pin
            self._analysis_in(saved.pinned, DEEPEST + 1)
        analysis = self._analysis_in(saved.analysis, DEEPEST + 1)
        return Bookmark(analysis, saved.view_state.settled(), sandboxes, saved.title, saved.note)

    def _sandbox(self, name: str, settings: Settings) -> Sandbox:
        saved = self.json(name, schema.SavedDraft)
        whole = Hypergraph(saved.groups, weights=saved.weights)
        parts = whole.components() if settings.k == ALL_SIZES else _uniform_components(whole)
        require(len(parts) == 1, "a sandbox is not one component")
        dataset = self._datasets.get(settings.data)
        part = replace(parts[0], labels=dataset.hypergraph.labels if dataset else {})
        require(len(saved.membership) == len(part.nodes), "a partition does not fit its data")
        draft = Draft(
            paper=restored_result(saved.paper, part),
            membership=indices(saved.membership, 2 * len(part.nodes) + _SPARE_NUMBERS),
            positions=_positions(saved.positions, part),
            words=saved.words,
            run=restored_result(saved.run, part) if saved.run else None,
        )
        return Sandbox((draft,))


def _periods(saved: Sequence[schema.SavedPeriod]) -> list[Period]:
    periods = [Period(*msgspec.structs.astuple(one)) for one in saved]
    bounds = [time for period in periods for time in (period.start, period.end)]
    require(bounds == sorted(bounds) and all(one.start < one.end for one in periods), "the periods are out of order")
    require(all(one.crossing_ticks <= one.ticks for one in periods), "a period's counts do not add up")
    require(any(one.crossing_ticks for one in periods), "no period has contact between communities")
    return periods


def _uniform_components(whole: Hypergraph) -> list[Component]:
    return [part for k in whole.edge_counts for part in whole.uniform(k).components()]


def _letter_of(people: Sequence[str], letters: Sequence[int | None]) -> dict[str, int]:
    require(len(letters) == len(people), "the letters do not fit their data")
    return {person: number for person, number in zip(people, letters, strict=True) if number is not None}


def _positions(points: schema.Points, part: Component) -> Floats:
    require(len(points) == len(part.nodes), "the positions do not fit their data")
    return np.array(points, dtype=np.float64)


def _results(saved: Sequence[schema.SavedResult], parts: Sequence[Component]) -> list[Result]:
    require(len(saved) == len(parts), "a partition does not fit its data")
    return [restored_result(one, part) for one, part in zip(saved, parts, strict=True)]
