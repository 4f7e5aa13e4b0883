"""The "Across sizes" and "Across time" reports: the communities at each size or in each window, and who moves."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from hypermod import Result
from hypermod.analysis import across_sizes, across_time, flows
from hypermod.analysis.across import Columns, heading_of
from hypermod.component import ALL as ALL_SIZES
from hypermod_explorer.reports.agreement import ALIKE, Agreement, agreement_of, verdict
from hypermod_explorer.reports.alluvial import ABSENT_COLOUR, POOLED, alluvial, with_small_pooled
from hypermod_explorer.reports.chart import Action
from hypermod_explorer.reports.flow_names import named_columns
from hypermod_explorer.reports.pair_choices import pair_with
from hypermod_explorer.reports.pooling import MOST_IN_FULL, pooling_note
from hypermod_explorer.reports.report import Listing, Report, ReportRequest, Row
from hypermod_explorer.reports.windows import windows_of
from hypermod_explorer.scene.drawing.colours import ALONE
from hypermod_explorer.scene.steps.captions import decimals, groups_of

_MOST_SIZES = 6
_NAMED_ARI_UP_TO = 7  # columns; with more, only the number fits above a gap
_HOW = "ARI compares neighbours over the people in both: 1 is full agreement, and 0 is chance."


def by_size(request: ReportRequest) -> Report:
    sliced = request.analysis.sliced
    k = request.result.component.k if request.result.component.k != ALL_SIZES else min(sliced.edge_counts)
    if len(sliced.edge_counts) == 1:
        return Report(f"All groups here are of {k}.", "So there is no other size to compare with.")
    sizes = sorted(sorted(sliced.edge_counts, key=lambda size: abs(size - k))[:_MOST_SIZES])
    text = f"{_HOW} All, with every size together, goes beyond the paper."
    if len(sizes) < len(sliced.edge_counts):
        text += f" Of {len(sliced.edge_counts)} sizes, the {len(sizes)} nearest to k = {k} are shown."

    compared: list[int | str] = [*sizes, ALL_SIZES]

    def report_of(results: Columns) -> Report:
        return _flow_report(request, results, text, {}, {heading_of(size): {"k": size} for size in compared})

    def find() -> Columns:
        return across_sizes(sliced, compared, **request.running(report_of), **request.result.settings)

    return report_of(request.cached("every size", find))  # kept, since each selection draws them again


def by_time(request: ReportRequest) -> Report:
    k = request.result.component.k
    windows = windows_of(request)
    if len(windows.spans) == 1:
        return Report("All the meetings fall in one window.", "Ask for more windows, or widen the slice.")
    text = f"Each window's {groups_of(k)} are analysed alone. {_HOW} {windows.note}".strip()

    def report_of(results: Columns) -> Report:
        return _flow_report(request, results, text, windows.captions, windows.slices)

    def find() -> Columns:
        options = request.running(report_of) | request.result.settings
        return across_time(request.analysis.sliced, k, windows.spans, **options)

    return report_of(request.cached(("windows", *windows.spans.items()), find))


def _flow_report(
    request: ReportRequest,
    results: Columns,
    text: str,
    captions: Mapping[str, str],
    changes: Mapping[str, dict[str, Any]],
) -> Report:
    """Both mappings are by heading: fuller words for a column, and the changes to the settings that show it."""
    table = flows(results, request.analysis.sliced.nodes)
    people = table["node"].tolist()
    columns = with_small_pooled(named_columns(request, results, table, captions))
    neighbours = {(left, right): agreement_of(results[left], results[right]) for left, right in pairwise(results)}
    prefix = "ARI " if len(columns) <= _NAMED_ARI_UP_TO else ""
    pairs = [
        pair_with(request.analysis.settings, changes[left], changes[right])
        if {left, right} <= changes.keys() and one.both
        else None
        for (left, right), one in neighbours.items()
    ]
    between = [
        (one.written and prefix + one.written, pair) for one, pair in zip(neighbours.values(), pairs, strict=True)
    ]
    summary = pd.DataFrame([_summary(heading, found, len(people)) for heading, found in results.items()])
    agreement = pd.DataFrame([{"from": left, "to": right, **one.row} for (left, right), one in neighbours.items()])
    report = Report(
        _headline(neighbours),
        text,
        [[alluvial(people, columns, between, set(request.view_state.selection))]],
        key=[("no group there", ABSENT_COLOUR)],
        listings=[_listing(summary, list(neighbours.values()), pairs)],
        tables={"people": table, "summary": summary, "agreement": agreement},
        hint="Click a band to see its people" + (", or an ARI to see both results." if any(pairs) else "."),
    )
    pooled = sum(POOLED in bands for bands in zip(*(column.bands for column in columns), strict=True))
    if pooled:
        what = f"Communities that are not among any column's {MOST_IN_FULL} largest"
        report.text += " " + pooling_note(what, pooled, "grey")
        report.key.append(("pooled", ALONE))
    return report


def _headline(neighbours: Mapping[tuple[str, str], Agreement]) -> str:
    """State how well the neighbours agree, or with several pairs, between which the most people change company."""
    known = {headings: one for headings, one in neighbours.items() if one.ari is not None}
    if not known:
        return "No two neighbours have enough people in common to be compared."
    (left, right), least = min(known.items(), key=lambda item: item[1].ari or 0)
    if len(neighbours) == 1:
        return verdict(left, right, least)
    if (least.ari or 0) >= ALIKE:
        return f"The communities hold from each column to the next: ARI {least.written} or more."
    (left, right), most = max(known.items(), key=lambda item: (len(item[1].changed), -(item[1].ari or 0)))
    return f"The largest change is from {left} to {right}: ARI {most.written}."


def _listing(summary: pd.DataFrame, agreements: Sequence[Agreement], pairs: Sequence[Action]) -> Listing:
    aris = ["", *(one.written for one in agreements)]
    rows = [
        Row([heading, ari, *(f"{number:,}" for number in counts), "" if np.isnan(q) else decimals(q)], action=pair)
        for (heading, *counts, q), ari, pair in zip(summary.to_numpy(), aris, [None, *pairs], strict=True)
    ]
    return Listing(
        ["", "ARI with the previous", "Without a group", "Components", "Communities", "Q of the largest"], rows
    )


def _summary(heading: str, results: list[Result], everyone: int) -> Mapping[str, Any]:
    return {
        "at": heading,
        "without_a_group": everyone - sum(len(result.membership) for result in results),
        "components": len(results),
        "communities": sum(len(result.communities) for result in results),
        "q_of_largest": results[0].q if results else np.nan,
    }
