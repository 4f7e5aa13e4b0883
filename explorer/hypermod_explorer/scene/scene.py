"""Builds a scene: the drawing and its frames, as plain data for the player and the figures."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from hypermod import Component, Hypergraph
from hypermod.data.edges import Edges
from hypermod.hypergraph import UNKNOWN
from hypermod.support.arrays import Floats, Ints, offsets_of
from hypermod.support.progress import Progress, silent
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.communities import FIRST_LOOK
from hypermod_explorer.scene.drawing.colours import ALONE
from hypermod_explorer.scene.drawing.label_colours import colours_beside, label_colours
from hypermod_explorer.scene.drawing.links import links_of
from hypermod_explorer.scene.drawing.outlines import can_be_told_apart, outlines_of
from hypermod_explorer.scene.names import (
    MOST_COLUMNS,
    PERSON_NAME,
    best_column,
    called,
    chosen_column,
    class_columns,
    column_on_show,
)
from hypermod_explorer.scene.overview.circles import Subject, overview_of
from hypermod_explorer.scene.overview.mix import LabelColumn
from hypermod_explorer.scene.overview.outside import edges_on_show, ids_on_show, outside_of
from hypermod_explorer.scene.steps.captions import TITLES, VERDICTS, groups_of, keeps_merge, resolution_words
from hypermod_explorer.scene.steps.frames import Frame
from hypermod_explorer.scene.steps.run_frames import frames_of, pace_of
from hypermod_explorer.scene.subject import subject_of
from hypermod_explorer.theme import THEME

LINES_UP_TO = 30_000  # links; more are drawn as a density
FIGURE_UP_TO = (64, 48)  # nodes and edges of a drawing that shows its ids and its hyperedges
_RINGED = re.compile(r"The (\S+) who moved (?:is|are) ringed\.")  # the overview has nobody to ring
_TANGLED = "Outlines are left out where they would tangle."
_CAPTIONED = 24  # components
_scenes: WeakKeyDictionary[Analysis, "Scene"] = WeakKeyDictionary()
_runs: WeakKeyDictionary[Analysis, "Scene"] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Scene:
    positions: Floats
    links: tuple[Ints, Ints]
    setting: dict[str, Any]  # all that stays the same from frame to frame
    frames: Sequence[Frame] = ()
    ends: Sequence[dict[str, Any]] = ()  # the frames of the paper's result and the search's, and their agreement
    strengths: Floats | None = None  # of the links, from 0 to 1, unless all are drawn alike

    @cached_property
    def json(self) -> str:
        run = {"frames": [vars(frame) for frame in self.frames], "ends": self.ends, "pace": self.pace}
        return json.dumps(self.setting | run, separators=(",", ":"))

    @property
    def pace(self) -> int:
        """Return how many milliseconds Play stays on a frame that has no motion."""
        return pace_of(self.frames)

    def frame_number(self, step: int | None) -> int:
        return len(self.frames) - 1 if step is None else min(step, len(self.frames) - 1)


def scene_of(analysis: Analysis, progress: Progress = silent) -> Scene:
    """Return the scene that shows every person, or else the overview. It is built once for each analysis."""
    if analysis not in _scenes:
        _scenes[analysis] = _with_overview(analysis) if analysis.is_overview else _with_people(analysis, progress)
    return _scenes[analysis]


def run_of(analysis: Analysis) -> Scene:
    """Return a scene with the people, their labels and the frames, but no positions or links. It needs no layout."""
    if analysis not in _runs:
        _runs[analysis] = _run(analysis)
    return _runs[analysis]


def _run(analysis: Analysis) -> Scene:
    first_run = analysis.spectral_results or analysis.results
    letters = [analysis.letters_in(first_run), analysis.letters] if analysis.searched else [analysis.letters]
    frames = frames_of(first_run, analysis.searched, letters)
    title = subject_of(analysis)
    if analysis.settings.quick:  # it has no steps
        frames = [replace(frames[0], phase="result", caption=FIRST_LOOK)]
    last_frames = [index for index, frame in enumerate(frames) if frame.phase == "result"]
    ends = [
        {"frame": index, "agreement": results[0].agreement if len(results) == 1 else {}}
        for index, results in zip(last_frames, (first_run, analysis.results), strict=False)
    ]
    people = scene_of_people(ids_on_show(analysis), np.empty((0, 2)), analysis.dataset.hypergraph)
    setting: dict[str, Any] = people.setting | {"title": title, "links": [[], []], "componentCount": len(first_run)}
    setting |= _labels_beside(analysis, people.setting["labels"])
    setting["isFirstLook"] = analysis.settings.quick
    setting["keptNoMerge"] = not analysis.settings.quick and not keeps_merge(first_run)
    is_usual_scale = analysis.settings.resolution == 1 or len(first_run) > 1
    setting["resolution"] = "" if is_usual_scale else resolution_words(first_run[0])
    return replace(people, setting=setting, frames=frames, ends=ends)


def _labels_beside(analysis: Analysis, labels: list[dict[str, Any]]) -> dict[str, Any]:
    """Return the scene's labels in colours that suit the result. The one to show by default comes first."""
    whole = analysis.dataset.hypergraph
    first = column_on_show(analysis, None)
    labels = [in_colours_beside(analysis, label) for label in sorted(labels, key=lambda label: label["name"] != first)]
    best = best_column(analysis.results[0]) if len(labels) > 1 else None
    return {"labels": labels, "bestLabel": best, "firstLabel": chosen_column(whole, None)}


def in_colours_beside(analysis: Analysis, label: dict[str, Any]) -> dict[str, Any]:
    """Return a label in which each value that is the same people as a community has that community's colour."""
    whole = analysis.dataset.hypergraph
    column = label["name"]
    values = [whole.labels[column].get(node, UNKNOWN) for node in ids_on_show(analysis)]
    colours = colours_beside({UNKNOWN: 0} | whole.label_counts(column), column, values, analysis.letters)
    return label | {"colours": [colours[value] for value in label["values"]]}


def _with_overview(analysis: Analysis) -> Scene:
    run = run_of(analysis)
    outside = outside_of(analysis)
    columns = [LabelColumn(label["name"], label["values"], np.array(label["of"])) for label in run.setting["labels"]]
    overview = overview_of(run.frames, Subject(edges_on_show(analysis), columns, outside))
    neighbours = {"neighbours": outside.neighbours} if outside else {}
    frames = [
        replace(frame, caption=_RINGED.sub(lambda found: f"{found[1].capitalize()} moved.", frame.caption), motion=[])
        for frame in run.frames
    ]
    return replace(run, setting=run.setting | {"overview": overview} | neighbours, frames=frames)


def _with_people(analysis: Analysis, progress: Progress) -> Scene:
    run = run_of(analysis)
    parts = [result.component for result in analysis.results]
    density = analysis.settings.links == "density"
    drawing = empty_scene(parts, analysis.positions.laid_out(progress), analysis.dataset.hypergraph, density)
    of_the_run = ("title", "isFirstLook", "keptNoMerge", "resolution", "labels", "bestLabel", "firstLabel")
    setting = drawing.setting | {name: run.setting[name] for name in of_the_run}
    setting["layout"] = analysis.layout_to_mention(progress)
    if setting["people"] and setting["named"]:  # Learn keeps to the ids, by which its groups are typed
        setting["written"] = list(map(_abridged, setting["people"]))
    outside = outside_of(analysis)
    if outside:
        setting |= {"neighbours": outside.neighbours, "ties": outside.ties(np.arange(len(drawing.positions)))}
    return replace(drawing, setting=setting, frames=run.frames, ends=run.ends)


def empty_scene(
    parts: Sequence[Component],
    placed: Sequence[Floats],
    whole: Hypergraph,
    density: bool = False,
    allow_tangle: bool = False,
) -> Scene:
    """Return the people and their links, without frames. A few groups are outlined, if they can be told apart."""
    ids = [node for part in parts for node in part.nodes]
    positions = np.concatenate(placed)
    firsts = offsets_of([len(part.nodes) for part in parts])
    edges = Edges.joined([shifted(part.members, first) for part, first in zip(parts, firsts, strict=False)])
    links = links_of(edges, np.concatenate([part.weights for part in parts]), len(ids))

    density = density or len(links.first) > LINES_UP_TO
    people = scene_of_people(ids, positions, whole).setting
    has_few_groups = people["named"] and len(edges) <= FIGURE_UP_TO[1] and edges.sizes.max() > 2 and not density
    outlines = outlines_of(edges, positions) if has_few_groups else []
    is_tangle = bool(outlines) and not allow_tangle and not can_be_told_apart(outlines, positions)
    if is_tangle:
        outlines = []
    if outlines:  # they show the groups themselves, and the links recede
        links = links.unweighted()
    setting = people | {
        "title": f"{whole.about.title}, {groups_of(parts[0].k)}",
        **(links.as_density() if density else links.as_lines()),
        **outlined_edges(edges if outlines else edges[:0], outlines),
        "componentCount": len(parts),
        "captions": [_below(points) for points in placed[:_CAPTIONED]] if len(parts) > 1 else [],
    }
    if is_tangle:
        setting["linkNote"] = f"{setting['linkNote']} {_TANGLED}".strip()
    return Scene(positions, links.ends, setting, strengths=links.strengths)


def scene_of_people(ids: list[str], positions: Floats, whole: Hypergraph) -> Scene:
    """Return a scene of people alone, without links, groups or frames."""
    named = len(ids) <= FIGURE_UP_TO[0]
    setting = {
        "title": whole.about.title,
        "credit": whole.about.credit,
        "ids": ids,
        "x": _rounded(positions[:, 0]),
        "y": _rounded(positions[:, 1]),
        "people": [called(whole, node) for node in ids] if PERSON_NAME in whole.labels else None,
        "named": named,
        "written": list(map(_abridged, ids)) if named else [],
        "links": None,
        "linkNote": "",
        "edges": [],
        "outlines": [],
        "componentCount": 1,
        "captions": [],
        "labels": [label_of(whole, column, ids) for column in class_columns(whole)[:MOST_COLUMNS]],
        "alone": ALONE,
        "titles": TITLES,
        "verdicts": VERDICTS,
    }
    nobody = np.empty(0, dtype=np.int32)
    return Scene(positions, (nobody, nobody), setting)


def shifted(edges: Edges, first: int) -> Edges:
    """Renumber a component's nodes from `first`, as in a drawing of several components."""
    return Edges(edges.starts, edges.pins + first)


def outlined_edges(edges: Edges, outlines: Sequence[Floats]) -> dict[str, Any]:
    """Return edges and outlines as the drawings take them. There may be outlines for only the first edges."""
    return {"edges": edges.tolist(), "outlines": [_rounded(outline.T) for outline in outlines]}


def _abridged(name: str) -> str:
    """Shorten a name to fit a node. The middle goes, since names often differ only at their ends."""
    half = THEME.names.letters // 2
    return name if len(name) <= 2 * half else f"{name[:half]}…{name[1 - half :]}"


def _rounded(values: Floats) -> Any:
    return values.round(3).tolist()


def _below(points: Floats) -> Any:
    return _rounded(np.array([(points[:, 0].min() + points[:, 0].max()) / 2, points[:, 1].min() - 1.0]))


def label_of(whole: Hypergraph, column: str, ids: list[str]) -> dict[str, Any]:
    """Describe a label column. Colours come from the whole data set, so that a class keeps its own at every k."""
    counts = whole.label_counts(column)
    values = whole.labels[column]
    if UNKNOWN not in counts and not all(node in values for node in ids):  # people added in the sandbox
        counts[UNKNOWN] = 0
    colours = label_colours(counts, column)
    numbers = {value: number for number, value in enumerate(counts)}
    return {
        "name": column,
        "values": list(counts),
        "meanings": [whole.about.meanings.get(value, "") for value in counts],
        "colours": [colours[value] for value in counts],
        "of": [numbers[values.get(node, UNKNOWN)] for node in ids],
    }
