"""A workspace into a file."""

import json
import zipfile
from collections.abc import Hashable
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

import msgspec

from hypermod import InputError
from hypermod._internal.progress import Progress
from hypermod.hypergraph import meetings_of
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved import MANIFEST, VERSION, schema
from hypermod_explorer.export.saved.meetings import meetings_csv
from hypermod_explorer.export.saved.results import saved_result
from hypermod_explorer.model.analysis import Analysis, homes_of
from hypermod_explorer.model.sandbox import Draft
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.workspace import Bookmark, Workspace


def write_saved(request: ExportRequest, path: Path) -> None:
    if request.anonymise:
        raise InputError("A .hypermod file always keeps the ids. Export anonymised HIF, open that, and save it.")
    write_workspace(replace(request.workspace, opening=request.view), path, request.progress)


def write_workspace(workspace: Workspace, path: Path, progress: Progress) -> None:
    assert workspace.opening
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        writer = _Writer(archive, progress)
        view = writer.bookmark(workspace.opening)
        bookmarks = tuple(map(writer.bookmark, workspace.bookmarks))
        for dataset in workspace.datasets.values():
            writer.dataset(dataset)
        manifest = schema.Manifest(VERSION, version("hypermod"), data=writer.data, view=view, bookmarks=bookmarks)
        writer.json(MANIFEST, manifest)


class _Writer:
    """Writes each data set, analysis and draft once, however many bookmarks share it."""

    def __init__(self, archive: zipfile.ZipFile, progress: Progress) -> None:
        self._archive = archive
        self._progress = progress
        self._names: dict[Hashable, str] = {}
        self.data: dict[str, str] = {}  # a data set's key → its file

    def json(self, name: str, content: msgspec.Struct) -> str:
        """By Python's encoder, which unlike msgspec's takes any id, even one with half a character."""
        self._progress("Saving", None)
        self._archive.writestr(name, json.dumps(msgspec.to_builtins(content), allow_nan=False, separators=(",", ":")))
        return name

    def bookmark(self, bookmark: Bookmark) -> schema.SavedBookmark:
        analysis = self._analysis(bookmark.analysis)
        sandboxes = [schema.SavedSandbox(key, self._draft(one.draft)) for key, one in bookmark.sandboxes.items()]
        return schema.SavedBookmark(analysis, bookmark.view_state, tuple(sandboxes), bookmark.title, bookmark.note)

    def dataset(self, dataset: Dataset) -> None:
        if dataset.key in self.data:
            return
        name = f"data-{len(self.data) + 1}"
        hypergraph = dataset.hypergraph
        meetings = meetings_of(hypergraph)
        homes = homes_of(dataset, self._progress)
        self._archive.writestr(f"{name}.csv", meetings_csv(meetings))
        content = schema.SavedDataset(
            about=hypergraph.about,
            people=list(hypergraph.nodes),
            labels={column: dict(values) for column, values in hypergraph.labels.items()},
            meetings=f"{name}.csv",
            from_contacts=meetings.from_contacts,
            home=[homes[node] for node in hypergraph.nodes] if homes else None,
        )
        self.data[dataset.key] = self.json(f"{name}.json", content)

    def _analysis(self, analysis: Analysis) -> str:
        if analysis not in self._names:
            self.dataset(analysis.dataset)
            others = [one for one in analysis.listed if one not in analysis.detected]
            content = schema.SavedAnalysis(
                settings=analysis.settings,
                positions=[points.tolist() for points in analysis.positions],
                detected=list(map(saved_result, analysis.detected)),
                searched=list(map(saved_result, analysis.searched)) if analysis.searched else None,
                listed={one.component.number: saved_result(one) for one in others},
            )
            self._names[analysis] = self.json(f"outcome-{len(self._names) + 1}.json", content)
        return self._names[analysis]

    def _draft(self, draft: Draft) -> str:
        if draft not in self._names:
            content = schema.SavedDraft(
                groups=list(map(list, draft.part.groups())),
                weights=draft.part.weights.tolist(),
                membership=draft.membership.tolist(),
                positions=draft.positions.tolist(),
                paper=saved_result(draft.paper),
                words=draft.words,
                run=saved_result(draft.run) if draft.run else None,
            )
            self._names[draft] = self.json(f"draft-{len(self._names) + 1}.json", content)
        return self._names[draft]
