"""The figure of a result that was found in Python, without the explorer's settings or server."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hypermod import Component, Hypergraph, InputError, Result, Trace
from hypermod.component import ALL
from hypermod.hypergraph import amended, components_of
from hypermod.layout.positions import default_positions, place
from hypermod.support.arrays import Ints
from hypermod.support.text import listed
from hypermod_explorer.export.figures.figure import panels_sheet
from hypermod_explorer.export.figures.panel import panels_of
from hypermod_explorer.export.figures.sheet import drawing
from hypermod_explorer.export.options import FigureOptions
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.model.analysis import Analysis, Positions
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.scene.names import class_columns
from hypermod_explorer.scene.steps.captions import groups_of
from hypermod_explorer.scene.subject import method_sentences


class _AnalysisAlone(Analysis):
    """An analysis without its whole data set. It has no views to agree with, so letters follow the result's order."""

    def letters_in(self, results: Sequence[Result]) -> Ints:
        return results[0].membership


def figure_of(result: Result, label: str | None, data: Hypergraph | None, options: FigureOptions) -> Any:
    """Return the Matplotlib figure that `hypermod_explorer.plot` describes."""
    if not isinstance(result, Result):
        raise InputError(f"plot draws one result of hypermod.detect, and not a {type(result).__name__}.")
    part = result.component
    columns = class_columns(part)
    if label is not None and label not in columns:
        advice = f"Choose from: {listed(columns)}." if columns else "This data has none."
        raise InputError(f"There is no label {label!r}. {advice}")
    if data is not None and not set(part.nodes) <= set(data.nodes):
        raise InputError("Some of the result's people are not in this data. Pass the data in which it was found.")

    request = ExportRequest(Bookmark(_analysis_of(result, data), ViewState(label=label or "")), options=options)
    slide = request.drawings()
    if data is None:
        slide = replace(slide, subject=groups_of(part.k).capitalize())
    elif not _is_component_of(data, part):
        # The usual remark says why people are missing, which is not known for a slice that was made elsewhere.
        remark = f"Found in a slice of the data. {len(part.nodes):,} of {len(data.nodes):,} people are drawn."
        slide = replace(slide, remarks=(remark, *method_sentences(result)))
    with drawing(request.warnings) as missing:
        sheet = panels_sheet(slide, panels_of(slide), request.progress, "", missing)
    for warning in request.warnings:
        warnings.warn(warning, stacklevel=3)
    return sheet.figure


def _is_component_of(data: Hypergraph, part: Component) -> bool:
    if part.k != ALL and part.k not in data.edge_counts:  # leaving people out can make groups of a new size
        return False
    people = set(part.nodes)
    return any(len(one.edges) == len(part.edges) and set(one.nodes) == people for one in components_of(data, part.k))


def _analysis_of(result: Result, data: Hypergraph | None) -> Analysis:
    part = result.component
    whole = Hypergraph(part.groups(), weights=part.weights) if data is None else data
    whole = amended(whole, part.labels)
    # Only the result is drawn, so its steps, which may not have been recorded, are left out.
    trace = Trace(len(part.nodes), result.q, (), result.membership)
    results = [replace(result, trace=trace, scales=(), rank=0)]
    settings = Settings("result", part.k, resolution=result.resolution)
    positions = Positions(lambda progress: place([part], default_positions(whole, 0, progress), 0, progress))
    kind = _AnalysisAlone if data is None else Analysis
    return kind(Dataset("result", whole), settings, whole, results, results, positions)
