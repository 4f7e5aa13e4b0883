"""Writing a workspace to a .hypermod file."""

import json
import zipfile
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from pathlib import Path

import msgspec

from hypermod.datasets import ENTRIES
from hypermod.hypergraph import meetings_of
from hypermod.support.progress import Progress
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved import MANIFEST, VERSION, schema
from hypermod_explorer.export.saved.meetings import meetings_csv
from hypermod_explorer.export.saved.members import Members
from hypermod_explorer.export.saved.results import saved_result
from hypermod_explorer.model.analysis import Analysis, default_positions_of
from hypermod_explorer.model.periods import known_periods
from hypermod_explorer.model.pinning import pinned_in
from hypermod_explorer.model.reference import known_reference
from hypermod_explorer.model.sandbox import Draft
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.workspace import Bookmark, Workspace


def write_saved(request: ExportRequest, path: Path) -> None:
    write_workspace(replace(request.workspace, opening=request.view), path, request.progress)


def write_workspace(workspace: Workspace, path: Path, progress: Progress) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        write_members(workspace, Members(archive.writestr), progress)


def write_members(workspace: Workspace, members: Members, progress: Progress) -> None:
    """Write every member of the file. The manifest comes last, so an interrupted write cannot pass for a whole one."""
    assert workspace.opening
    for bookmark in (workspace.opening, *workspace.bookmarks):
        _ = bookmark.analysis.letters  # this works out the reference, which is saved with the data
    writer = _Writer(members, progress)
    view = writer.bookmark(workspace.opening)
    bookmarks = tuple(map(writer.bookmark, workspace.bookmarks))
    for dataset in workspace.datasets.values():
        writer.dataset(dataset)
    manifest = schema.Manifest(VERSION, version("hypermod"), data=writer.data, view=view, bookmarks=bookmarks)
    _add_names_and_periods(manifest, workspace, workspace.opening)
    writer.json(MANIFEST, manifest)


def _add_names_and_periods(manifest: schema.Manifest, workspace: Workspace, view: Bookmark) -> None:
    """Add the periods that are known, and the user's names, including those in built-in data that the file lacks."""
    datasets = [*workspace.datasets.values(), *(one.analysis.dataset for one in (view, *workspace.bookmarks))]
    origins = {name: name for name in ENTRIES} | {dataset.key: dataset.origin for dataset in datasets}
    manifest.renames = tuple(
        schema.SavedRename(key, sorted(members), name)
        for key, origin in sorted(origins.items())
        for members, name in workspace.renames.by_origin.get(origin, {}).items()
    )
    manifest.period_names = tuple(
        schema.SavedPeriodName(key, start, end, name)
        for key, origin in sorted(origins.items())
        for (start, end), name in workspace.renames.periods_by_origin.get(origin, {}).items()
    )
    for dataset in datasets:
        if periods := known_periods(dataset):
            manifest.periods[dataset.key] = [schema.SavedPeriod(*period) for period in periods]


class _Writer:
    def __init__(self, members: Members, progress: Progress) -> None:
        self._members = members
        self._progress = progress
        self.data: dict[str, str] = {}  # a data set's key → its file

    def json(self, name: str, content: msgspec.Struct) -> None:
        """Write a JSON member. Python's encoder is used because msgspec's refuses ids with lone surrogates."""
        self._progress("Saving", None)
        self._members.put(name, json.dumps(msgspec.to_builtins(content), allow_nan=False, separators=(",", ":")))

    def bookmark(self, bookmark: Bookmark) -> schema.SavedBookmark:
        self.dataset(bookmark.analysis.dataset)
        analysis = self._analysis(bookmark.analysis)
        sandboxes = []
        for settings, sandbox in bookmark.sandboxes.items():
            draft = self._members.once(sandbox.draft, "draft", partial(self._write_draft, sandbox.draft))
            sandboxes.append(schema.SavedSandbox(settings, draft))
        saved = schema.SavedBookmark(analysis, bookmark.view_state, tuple(sandboxes), bookmark.title, bookmark.note)
        if pinned := pinned_in(bookmark, self._progress):
            saved.pinned = self._analysis(pinned)
        return saved

    def dataset(self, dataset: Dataset) -> None:
        self.data[dataset.key] = self._members.once(dataset.key, "data", partial(self._write_dataset, dataset))

    def _analysis(self, analysis: Analysis) -> str:
        return self._members.once(analysis, "outcome", partial(self._write_analysis, analysis))

    def _write_dataset(self, dataset: Dataset, stem: str) -> None:
        hypergraph = dataset.hypergraph
        meetings = meetings_of(hypergraph)
        positions = default_positions_of(dataset, self._progress)
        self._members.put(f"{stem}.csv", meetings_csv(meetings))
        content = schema.SavedDataset(
            about=hypergraph.about,
            people=list(hypergraph.nodes),
            labels={column: dict(values) for column, values in hypergraph.labels.items()},
            meetings=f"{stem}.csv",
            from_contacts=meetings.from_contacts,
            home=[positions[node] for node in hypergraph.nodes] if positions else None,
            origin=str(dataset.origin) if dataset.origin in ENTRIES else "",
            letters={
                part: [list(map(letter_of.get, hypergraph.nodes)) for letter_of in partitions]
                for part, partitions in known_reference(dataset).items()
            },
        )
        self.json(f"{stem}.json", content)

    def _write_analysis(self, analysis: Analysis, stem: str) -> None:
        others = [one for one in analysis.listed if one not in analysis.base_results]
        is_drawn = not (analysis.is_too_large_to_draw and analysis.is_overview)
        content = schema.SavedAnalysis(
            settings=analysis.settings,
            positions=[points.tolist() for points in analysis.positions.laid_out(self._progress)] if is_drawn else None,
            outer=self._analysis(analysis.outer) if analysis.outer else None,
            base_results=list(map(saved_result, analysis.base_results)),
            searched=list(map(saved_result, analysis.searched)) if analysis.searched else None,
            listed={one.component.number: saved_result(one) for one in others},
        )
        self.json(f"{stem}.json", content)

    def _write_draft(self, draft: Draft, stem: str) -> None:
        content = schema.SavedDraft(
            groups=list(map(list, draft.part.groups())),
            weights=draft.part.weights.tolist(),
            membership=draft.membership.tolist(),
            positions=draft.positions.tolist(),
            paper=saved_result(draft.paper),
            words=draft.words,
            run=saved_result(draft.run) if draft.run else None,
        )
        self.json(f"{stem}.json", content)
