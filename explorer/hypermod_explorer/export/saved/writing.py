"""A desk into a file."""

import json
import math
import zipfile
from collections.abc import Hashable
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path
from typing import Any

from hypermod import Result, Step
from hypermod._internal.progress import Progress
from hypermod.hypergraph import meetings_of
from hypermod_explorer.export.saved import MANIFEST, VERSION
from hypermod_explorer.learn.content import Sandboxes
from hypermod_explorer.learn.sandbox import Draft
from hypermod_explorer.model.analysis import Analysis, homes_of
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.state.workspace import Bookmark, Workspace


def write_workspace(workspace: Workspace, path: Path, progress: Progress) -> None:
    assert workspace.opening
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        writer = _Writer(archive, progress)
        manifest = {
            "format": "hypermod",
            "version": VERSION,
            "written_by": version("hypermod"),
            "view": writer.bookmark(workspace.opening),
            "bookmarks": list(map(writer.bookmark, workspace.bookmarks)),
        }
        for dataset in workspace.own.values():
            writer.dataset(dataset)
        writer.json(MANIFEST, manifest | {"data": writer.keys})


class _Writer:
    """Writes each data set, outcome and draft once, however many bookmarks share it."""

    def __init__(self, archive: zipfile.ZipFile, progress: Progress) -> None:
        self._archive, self._progress = archive, progress
        self._names: dict[Hashable, str] = {}
        self.keys: dict[str, str] = {}  # the name by which choices know a data set → its file

    def json(self, name: str, content: object) -> str:
        self._progress("Saving", None)
        self._archive.writestr(name, json.dumps(content, allow_nan=False, separators=(",", ":")))
        return name

    def bookmark(self, bookmark: Bookmark) -> dict[str, Any]:
        return {
            "title": bookmark.title,
            "note": bookmark.note,
            "outcome": self._analysis(bookmark.analysis),
            "place": asdict(bookmark.view_state),
            "sandboxes": self._sandboxes(bookmark.sandboxes),
        }

    def dataset(self, dataset: Dataset) -> None:
        if dataset.key in self.keys:
            return
        hypergraph, name = dataset.hypergraph, f"data-{len(self.keys) + 1}"
        meetings, home = meetings_of(hypergraph), homes_of(dataset, self._progress)
        blank = [""] * meetings.groups.height
        times, weights = (blank if values is None else values.tolist() for values in (meetings.times, meetings.weights))
        members, offsets = list(map(str, meetings.groups.values.tolist())), meetings.groups.offsets.tolist()
        rows = (
            f"{times[row]},{weights[row]},{' '.join(members[offsets[row] : offsets[row + 1]])}\n"
            for row in range(len(blank))
        )
        self._archive.writestr(f"{name}.csv", "time,weight,members\n" + "".join(rows))
        content = {
            "about": asdict(hypergraph.about),
            "people": hypergraph.nodes,
            "labels": hypergraph.labels,
            "meetings": f"{name}.csv",
            "from_contacts": meetings.from_contacts,
            "home": home and [home[node] for node in hypergraph.nodes],
        }
        self.keys[dataset.key] = self.json(f"{name}.json", content)

    def _analysis(self, analysis: Analysis) -> str:
        if analysis not in self._names:
            self.dataset(analysis.dataset)
            content = {
                "choices": asdict(analysis.settings),
                "positions": [points.tolist() for points in analysis.positions],
                "papers": list(map(_result, analysis.spectral_results)),
                "searched": list(map(_result, analysis.results)) if analysis.settings.method == "search" else None,
            }
            self._names[analysis] = self.json(f"outcome-{len(self._names) + 1}.json", content)
        return self._names[analysis]

    def _sandboxes(self, sandboxes: Sandboxes) -> list[dict[str, Any]]:
        return [{"choices": asdict(subject), "draft": self._draft(one.draft)} for subject, one in sandboxes.items()]

    def _draft(self, draft: Draft) -> str:
        if draft not in self._names:
            content = {
                "groups": draft.part.groups(),
                "weights": draft.part.weights.tolist(),
                "membership": draft.membership.tolist(),
                "positions": draft.positions.tolist(),
                "words": draft.words,
                "paper": _result(draft.paper),
                "run": draft.run and _result(draft.run),
            }
            self._names[draft] = self.json(f"draft-{len(self._names) + 1}.json", content)
        return self._names[draft]


def _result(result: Result) -> dict[str, Any]:
    assert result.trace is not None
    return result.settings | {
        "q": result.q,
        "note": result.note,
        "membership": result.membership.tolist(),
        "start": result.trace.before(0).tolist(),
        "start_q": result.trace.start_q,
        "steps": list(map(_step, result.trace)),
    }


def _step(step: Step) -> dict[str, Any]:
    fields = {name: value.tolist() if hasattr(value, "tolist") else value for name, value in vars(step).items()}
    return fields | ({"singular_value": "inf"} if step.singular_value == math.inf else {})
