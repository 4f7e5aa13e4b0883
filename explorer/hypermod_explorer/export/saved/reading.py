"""A file into a desk. Nothing in it is trusted: the kernels check no bounds."""

import io
import zipfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from hypermod import Component, Hypergraph, InputError, Phase, Result, Step, Trace
from hypermod._internal.arrays import Floats, Ints, Ragged, offsets_of
from hypermod._internal.progress import Progress
from hypermod.about import About
from hypermod.clock import Clock
from hypermod.errors import LimitError
from hypermod.formats.files import File, unpacked
from hypermod.formats.json_text import parse_json
from hypermod.formats.options import Reading, ReadOptions
from hypermod.hypergraph import assemble, labels_as_text
from hypermod.meetings import Meetings
from hypermod.score import objective_of, ranked, score
from hypermod_explorer.export.saved import MANIFEST, VERSION
from hypermod_explorer.learn.sandbox import Draft, Sandbox
from hypermod_explorer.model import settings, view_state
from hypermod_explorer.model.analysis import Analysis, analyse, pin, slice_of
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.state.workspace import Bookmark, Workspace

SUFFIX = ".hypermod"
_SETTINGS = ("method", "resolution", "weighted", "seed", "effort")


def is_saved(file: File) -> bool:
    with suppress(zipfile.BadZipFile, OSError, ValueError), zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        return MANIFEST in archive.namelist() or file.name.lower().endswith(SUFFIX)
    return file.name.lower().endswith(SUFFIX)


def read_workspace(file: File, store: DatasetStore, progress: Progress) -> Workspace:
    members = {member.name: member for member in unpacked([file])}
    if MANIFEST not in members:
        raise InputError(f"{file.name} is not a file that hypermod saved, or it is damaged: it has no {MANIFEST}.")
    reader, newer = _Reader(members, store, progress), None
    try:
        manifest = reader.json(MANIFEST)
        if manifest["version"] <= VERSION:
            return reader.workspace(manifest)
        newer = f"hypermod {manifest.get('written_by', '')!s:.20}".strip() + f" in format {manifest['version']}"
    except LimitError:
        raise
    except (InputError, LookupError, TypeError, ValueError, AttributeError, ArithmeticError, AssertionError) as error:
        cause = (
            f"{error} is missing" if isinstance(error, KeyError) else str(error).rstrip(".") or "it contradicts itself"
        )
        raise InputError(f"{file.name} is damaged: {cause:.200}.") from None
    raise InputError(f"{file.name} was saved by {newer}, and this one reads up to {VERSION}. Update hypermod.")


class _Reader:
    def __init__(self, members: dict[str, File], store: DatasetStore, progress: Progress) -> None:
        self._members, self._store, self._progress = members, store, progress
        self._datasets: dict[str, Dataset] = {}
        self._analysis_in: Callable[[str], Analysis] = cache(self._analysis)
        self._sandbox_in: Callable[[str, str], Sandbox] = cache(self._sandbox)

    def json(self, name: str) -> Any:
        self._progress("Opening", None)
        return parse_json(self._members[name], Reading(ReadOptions(encoding="utf-8")))

    def workspace(self, manifest: dict[str, Any]) -> Workspace:
        self._datasets = {key: self._dataset(self.json(name)) for key, name in manifest["data"].items()}
        view, own = self._bookmark(manifest["view"]), {one.key: one for one in self._datasets.values()}
        return Workspace(tuple(map(self._bookmark, manifest["bookmarks"])), view.sandboxes, own, view)

    def _dataset(self, content: dict[str, Any]) -> Dataset:
        people = [str(person) for person in content["people"]]
        rows = [line.split(",") for line in self._members[content["meetings"]].data.decode().splitlines()[1:]]
        groups = [row[2].split() for row in rows]
        members = _numbers([int(member) for group in groups for member in group], len(people))
        times, weights = (_reals([float(row[at]) for row in rows]) if rows[0][at] else None for at in (0, 1))
        if weights is not None and not (weights > 0).all():
            raise ValueError("a weight is not above 0")
        meetings = Meetings(
            people, Ragged(offsets_of(list(map(len, groups))), members), times, weights, content["from_contacts"]
        )
        facts = content["about"]
        texts = {name: str(facts[name]) for name in ("title", "description", "credit", "format")}
        lists = {name: tuple(map(str, facts[name])) for name in ("reading", "warnings")}
        clock = Clock(float(facts["clock"]["offset"]), bool(facts["clock"]["dated"]), str(facts["clock"]["note"]))
        about = About(**facts | texts | lists | {"clock": clock})
        dataset = self._store.add(assemble(meetings, labels_as_text(content["labels"]), about), None)
        home = content["home"] and map(tuple, _points(content["home"], len(people)).tolist())
        dataset.basics.pin("home", home and dict(zip(people, home, strict=True)))
        return dataset

    def _settings(self, fields: dict[str, Any]) -> settings.Settings:
        known = self._datasets.get(fields["data"])
        chosen = settings.Settings(**_checked(fields, settings.PARSERS), without=tuple(map(str, fields["without"])))
        return replace(chosen, data=known.key) if known else chosen

    def _analysis(self, name: str) -> Analysis:
        content = self.json(name)
        dataset, chosen = self._datasets[content["choices"]["data"]], self._settings(content["choices"])
        sliced = slice_of(dataset, chosen)
        parts = sliced.uniform(chosen.k or 0).components()
        parts = parts if chosen.component == settings.ALL else [parts[chosen.component - 1]]
        spectral_results, searched = (
            content[key] and [_result(one, part) for one, part in zip(content[key], parts, strict=True)]
            for key in ("papers", "searched")
        )
        positions = [_points(one, len(part.nodes)) for one, part in zip(content["positions"], parts, strict=True)]
        pin(dataset, chosen, spectral_results, searched, positions)
        return analyse(dataset, chosen, self._progress)

    def _bookmark(self, content: dict[str, Any]) -> Bookmark:
        fields = content["place"]
        where = view_state.ViewState(
            **_checked(fields, view_state.PARSERS), selection=tuple(map(str, fields["selection"]))
        ).settled()
        sandboxes = {
            self._settings(one["choices"]): self._sandbox_in(one["draft"], one["choices"]["data"])
            for one in content["sandboxes"]
        }
        analysis = self._analysis_in(content["outcome"])
        return Bookmark(analysis, where, sandboxes, str(content["title"]), str(content["note"]))

    def _sandbox(self, name: str, data: str) -> Sandbox:
        content, dataset = self.json(name), self._datasets.get(data)
        whole = Hypergraph(content["groups"], weights=content["weights"])
        (part,) = whole.uniform(*whole.edge_counts).components()
        part, count = replace(part, labels=dataset.hypergraph.labels if dataset else {}), len(part.nodes)
        membership = _numbers(content["membership"], 2 * count + 64).reshape(count)
        paper, run = _result(content["paper"], part), content["run"] and _result(content["run"], part)
        return Sandbox((Draft(paper, membership, _points(content["positions"], count), str(content["words"]), run),))


def _checked(fields: dict[str, Any], parsers: dict[str, Callable[[str], object]]) -> dict[str, Any]:
    """By the same rules as the page's address."""
    texts = {name: "all" if (name, fields[name]) == ("component", settings.ALL) else fields[name] for name in parsers}
    return {name: None if text is None else parsers[name](str(text)) for name, text in texts.items()}


def _numbers(values: Any, below: int) -> Ints:
    numbers = np.array(values, dtype=np.int32).reshape(len(values))
    if len(numbers) and not 0 <= numbers.min() <= numbers.max() < below:
        raise ValueError("a person or community is out of range")
    return numbers


def _reals(values: Any) -> Floats:
    if not np.isfinite(reals := np.array(values, dtype=np.float64)).all():
        raise ValueError("a number is not finite")
    return reals


def _points(values: Any, count: int) -> Floats:
    return _reals(values).reshape(count, 2)


def _result(content: dict[str, Any], part: Component) -> Result:
    count, options = len(part.nodes), _checked(content, {name: settings.PARSERS[name] for name in _SETTINGS})
    steps = [_step(step, count) for step in content["steps"]]
    trace = Trace(count, float(content["start_q"]), steps, _numbers(content["start"], count + 1).reshape(count))
    membership, objective = ranked(trace.end()), objective_of(part, options["resolution"], options["weighted"])
    if membership.tolist() != content["membership"] or not abs(score(objective, membership) - content["q"]) < 1e-9:
        raise ValueError("a partition does not fit its data")
    return Result(part, q=content["q"], membership=membership, trace=trace, note=str(content["note"]), **options)


def _step(content: dict[str, Any], count: int) -> Step:
    return Step(
        Phase(content["phase"]),
        int(_numbers([content["community"] + 1], count + 2)[0]) - 1,
        float(content["q"]),
        _numbers(content["nodes"], count),
        _numbers(content["sources"], count + 1),
        _numbers(content["targets"], count + 1),
        _reals(content["gains"]),
        int(content["kept"]),
        None if content["vector"] is None else _reals(content["vector"]),
        None if content["singular_value"] is None else float(content["singular_value"]),
        str(content["origin"]),
    )
