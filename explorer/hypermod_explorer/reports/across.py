"""Across sizes, across time and across resolution."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from hypermod._internal.text import as_text, counted, listed
from hypermod.analysis import across_resolution, across_sizes, across_time, flows
from hypermod.analysis.across import RESOLUTIONS, Columns
from hypermod.layout.positions import SHARED_UP_TO, Home, shared_positions
from hypermod_explorer.model.analysis import homes_of
from hypermod_explorer.reports.alluvial import ABSENT_COLOUR, SMALL, alluvial, bands_of, matched_colours
from hypermod_explorer.reports.chart import ACCENT, PAPER, SOFT, WARM, Axis, Chart, Choose, Dot, Line, count_axis
from hypermod_explorer.reports.report import Listing, Report, ReportRequest, Row, community_colours
from hypermod_explorer.reports.sketch import sketch
from hypermod_explorer.scene.captions import decimals
from hypermod_explorer.scene.colours import ALONE

_MOST_SIZES = 6


def by_size(request: ReportRequest) -> Report:
    sliced, k = request.analysis.sliced, request.result.component.k
    if len(sliced.edge_counts) == 1:
        return Report(f"All groups here are of {k}.", "So there is no other size to compare with.")
    sizes = sorted(sorted(sliced.edge_counts, key=lambda size: abs(size - k))[:_MOST_SIZES])
    dataset = request.analysis.dataset
    home = homes_of(dataset, request.progress) or shared_positions(dataset.hypergraph, 0, request.progress)
    text = "Colours are matched by overlap."
    if len(sizes) < len(sliced.edge_counts):
        text += f" Of {len(sliced.edge_counts)} sizes, the {len(sizes)} nearest to k = {k} are shown."
    if not home:
        text += f" With over {SHARED_UP_TO[0]:,} people there are no positions for all sizes, and so no drawings."

    def report_of(columns: Columns) -> Report:
        return _flow_report(request, columns, "How the communities change with the size of the groups.", text, home)

    def find() -> Columns:
        return across_sizes(sliced, sizes, **request.running(report_of), **request.result.settings)

    return report_of(request.cached("every size", find))  # kept, since each selection draws them again


def by_time(request: ReportRequest) -> Report:
    k = request.result.component.k

    def report_of(columns: Columns) -> Report:
        text = "The method runs on each window alone. Colours are matched by overlap."
        return _flow_report(request, columns, f"How the communities at k = {k} change over time.", text, None)

    def find() -> Columns:
        options = request.running(report_of) | request.result.settings
        return across_time(request.analysis.sliced, k, request.view_state.windows, **options)

    columns = request.cached(("windows", request.view_state.windows), find)
    if len(columns) == 1:
        return Report("All the meetings fall in one window.", "Ask for more windows, or widen the slice.")
    return report_of(columns)


def _flow_report(request: ReportRequest, columns: Columns, headline: str, text: str, home: Home | None) -> Report:
    table = flows(columns, request.analysis.sliced.nodes)
    people, bands, chosen = table["node"].tolist(), bands_of(table), set(request.view_state.selection)
    drawn = zip(request.result.communities, community_colours(request.analysis), strict=True)
    known = {node: colour for members, colour in drawn for node in members}
    colours = matched_colours(bands, f"k = {request.result.component.k}", list(map(known.get, people)))
    summary = pd.DataFrame([_summary(heading, results, len(people)) for heading, results in columns.items()])
    report = Report(
        headline, text, [[alluvial(people, bands, colours, chosen)]], tables={"people": table, "summary": summary}
    )
    report.hint = "Click a band to see its people; Esc shows everyone again."
    report.key = [("no group there", ABSENT_COLOUR)]
    if any(SMALL in column for column in bands.values()):
        report.key.append(("small communities, together", ALONE))
    if home:
        positions, index = np.array([home[node] for node in people]), {node: row for row, node in enumerate(people)}
        sketches = []
        for heading, results in columns.items():
            parts = [result.component for result in results]
            edges = np.concatenate([np.array([index[node] for node in part.nodes])[part.edges] for part in parts])
            paints = [colours[heading][band] if band else None for band in bands[heading]]
            title = f"{heading}: Q = {decimals(results[0].q, 3)}" + (" in its largest part" if len(parts) > 1 else "")
            sketches.append(sketch(title, people, positions, edges, paints, chosen, 920 / max(len(columns), 4)))
        report.charts, report.heights = [sketches, *report.charts], (4, 5)
    else:
        rows = [
            Row([heading, *(f"{n:,}" for n in counts), "" if q != q else decimals(q)])
            for heading, *counts, q in summary.to_numpy()
        ]
        report.listings = [Listing(["", "Without a group", "Components", "Communities", "Q of the largest"], rows)]
    return report


def _summary(heading: str, results: list[Any], everyone: int) -> Mapping[str, Any]:
    return {
        "at": heading,
        "without_a_group": everyone - sum(len(result.membership) for result in results),
        "components": len(results),
        "communities": sum(len(result.communities) for result in results),
        "q_of_largest": results[0].q if results else np.nan,
    }


def by_resolution(request: ReportRequest) -> Report:
    result, ami = request.result, f"ami {request.column}"

    def report_of(table: pd.DataFrame) -> Report:
        text = "A higher γ tends to give more and smaller communities."
        counts = table["communities"]
        charts = [
            [_curve(table, "communities", count_axis(1.08 * counts.max() + 0.5, "communities"), result.resolution)]
        ]
        headline = f"Between {counts.min():,} and {counted(int(counts.max()), 'community')}, over the γ tried."
        if counts.nunique() == 1:
            headline = f"{counted(int(counts.max()), 'community')} at every γ tried."
        if ami in table:
            best = table.loc[table[ami].idxmax()]
            found = counted(int(best["communities"]), "community")
            headline = f"Of those tried, γ = {best['resolution']:g} agrees best with {request.column}: "
            headline += f"{found}, AMI {decimals(best[ami], 2)}."
            y = Axis(min(table[ami].min(), 0) - 0.05, 1.05, f"AMI with {listed([request.column])}")
            charts.append([_curve(table, ami, y, result.resolution)])
        else:
            text += " Without labels there is no AMI to show."
        return Report(
            headline, request.scope + text, charts, tables={"resolutions": table}, hint="Click a point to use that γ."
        )

    def find() -> pd.DataFrame:
        return across_resolution(result, executor=request.executor, **request.running(report_of))

    # The sweep is the same whichever γ is in use.
    key = (result.component, tuple((result.settings | {"resolution": None}).values()))
    return report_of(request.analysis.dataset.cache.get(key, find))


def _curve(table: pd.DataFrame, column: str, y: Axis, in_use: float) -> Chart:
    ticks = {float(gamma): as_text(float(gamma)) for gamma in (0.25, 0.5, 1, 2, 4, 8, 16, 32, 64)}
    chart = Chart("", Axis(RESOLUTIONS[0] / 1.2, RESOLUTIONS[-1] * 1.2, "resolution γ", ticks, log=True), y)
    chart.lines = [
        Line([(in_use, y.low), (in_use, y.high)], SOFT, 1, dashed=True),
        Line(table[["resolution", column]].to_numpy(dtype=float), ACCENT),
    ]
    for gamma, value in zip(table["resolution"].tolist(), table[column].tolist(), strict=True):
        tip = f"γ = {gamma:g}: {round(value, 2):g} {y.label}"
        colour = WARM if gamma == in_use else ACCENT
        chart.dots.append(Dot(gamma, value, colour, PAPER, 13, 1, tip, Choose({"resolution": gamma})))
    return chart
