"""Across sizes and across time."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from hypermod.analysis import across_sizes, across_time, flows
from hypermod.analysis.across import Columns, heading_of
from hypermod.component import ALL as ALL_SIZES
from hypermod.data.edges import Edges
from hypermod.layout.positions import SHARED_UP_TO, DefaultPositions, shared_positions
from hypermod_explorer.model.analysis import default_positions_of
from hypermod_explorer.reports.alluvial import (
    ABSENT_COLOUR,
    SMALL,
    Names,
    alluvial,
    band_colour,
    bands_of,
    matched_letters,
)
from hypermod_explorer.reports.report import Listing, Report, ReportRequest, Row
from hypermod_explorer.reports.sketch import sketch
from hypermod_explorer.scene.drawing.colours import ALONE
from hypermod_explorer.scene.names import CommunityName
from hypermod_explorer.scene.steps.captions import decimals, groups_of

_MOST_SIZES = 6


def by_size(request: ReportRequest) -> Report:
    sliced = request.analysis.sliced
    k = request.result.component.k if request.result.component.k != ALL_SIZES else min(sliced.edge_counts)
    if len(sliced.edge_counts) == 1:
        return Report(f"All groups here are of {k}.", "So there is no other size to compare with.")
    sizes = sorted(sorted(sliced.edge_counts, key=lambda size: abs(size - k))[:_MOST_SIZES])
    dataset = request.analysis.dataset
    home = default_positions_of(dataset, request.progress) or shared_positions(dataset.hypergraph, 0, request.progress)
    text = "Letters and colours are matched by overlap. All, with every size together, goes beyond the paper."
    if len(sizes) < len(sliced.edge_counts):
        text += f" Of {len(sliced.edge_counts)} sizes, the {len(sizes)} nearest to k = {k} are shown."
    if not home:
        text += f" With over {SHARED_UP_TO[0]:,} people there are no positions for all sizes, and so no drawings."

    def report_of(columns: Columns) -> Report:
        return _flow_report(request, columns, "How the communities change with the size of the groups.", text, home)

    def find() -> Columns:
        return across_sizes(sliced, [*sizes, ALL_SIZES], **request.running(report_of), **request.result.settings)

    return report_of(request.cached("every size", find))  # kept, since each selection draws them again


def by_time(request: ReportRequest) -> Report:
    k = request.result.component.k

    def report_of(columns: Columns) -> Report:
        text = "The method runs on each window alone. Letters and colours are matched by overlap."
        return _flow_report(request, columns, f"How the communities among {groups_of(k)} change over time.", text, None)

    def find() -> Columns:
        options = request.running(report_of) | request.result.settings
        return across_time(request.analysis.sliced, k, request.view_state.windows, **options)

    columns = request.cached(("windows", request.view_state.windows), find)
    if len(columns) == 1:
        return Report("All the meetings fall in one window.", "Ask for more windows, or widen the slice.")
    return report_of(columns)


def _flow_report(
    request: ReportRequest, columns: Columns, headline: str, text: str, home: DefaultPositions | None
) -> Report:
    table = flows(columns, request.analysis.sliced.nodes)
    people = table["node"].tolist()
    bands = bands_of(table)
    chosen = set(request.view_state.selection)
    names = _band_names(request, people, bands)
    summary = pd.DataFrame([_summary(heading, results, len(people)) for heading, results in columns.items()])
    report = Report(
        headline, text, [[alluvial(people, bands, names, chosen)]], tables={"people": table, "summary": summary}
    )
    report.hint = "Click a band to see its people; Esc shows everyone again."
    report.key = [("no group there", ABSENT_COLOUR)]
    if any(SMALL in column for column in bands.values()):
        report.key.append(("small communities, together", ALONE))
    if home:
        positions = np.array([home[node] for node in people])
        index = {node: row for row, node in enumerate(people)}
        sketches = []
        for heading, results in columns.items():
            parts = [result.component for result in results]
            edges = Edges.joined(
                [part.members.mapped(np.array([index[node] for node in part.nodes])) for part in parts]
            )
            paints = [band_colour(names[heading], band) if band else None for band in bands[heading]]
            title = f"{heading}: Q = {decimals(results[0].q, 3)}" + (" (largest)" if len(parts) > 1 else "")
            sketches.append(sketch(title, people, positions, edges, paints, chosen, 920 / max(len(columns), 4)))
        report.charts = [sketches, *report.charts]
        report.heights = (4, 5)
    else:
        rows = [
            Row([heading, *(f"{n:,}" for n in counts), "" if q != q else decimals(q)])
            for heading, *counts, q in summary.to_numpy()
        ]
        report.listings = [Listing(["", "Without a group", "Components", "Communities", "Q of the largest"], rows)]
    return report


def _band_names(request: ReportRequest, people: list[str], bands: Mapping[str, list[str]]) -> Names:
    drawn = zip(request.result.communities, request.names(), strict=True)
    known = {node: name.number for members, name in drawn for node in members}
    letters = matched_letters(bands, heading_of(request.result.component.k), list(map(known.get, people)))
    own_names = request.renames.of(request.analysis.dataset)

    def own_name(heading: str, band: str) -> str:
        members = (person for person, theirs in zip(people, bands[heading], strict=True) if theirs == band)
        return own_names.get(frozenset(members), "") if own_names else ""

    return {
        heading: {band: CommunityName(number, own=own_name(heading, band)) for band, number in column.items()}
        for heading, column in letters.items()
    }


def _summary(heading: str, results: list[Any], everyone: int) -> Mapping[str, Any]:
    return {
        "at": heading,
        "without_a_group": everyone - sum(len(result.membership) for result in results),
        "components": len(results),
        "communities": sum(len(result.communities) for result in results),
        "q_of_largest": results[0].q if results else np.nan,
    }
