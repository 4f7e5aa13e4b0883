"""Is it real, and is it stable?"""

from functools import partial

import numpy as np
import pandas as pd

from hypermod import Hypergraph, Result
from hypermod._internal.text import counted
from hypermod.analysis import Chance, chance, stability
from hypermod.analysis.resampling import KEPT
from hypermod.analysis.significance import rewiring_number
from hypermod.hypergraph import amended
from hypermod_explorer.reports.chart import (
    ACCENT,
    SOFT,
    WARM,
    Axis,
    Chart,
    Line,
    Open,
    Select,
    Shape,
    Text,
    box,
    count_axis,
)
from hypermod_explorer.reports.report import MOST_ROWS, Listing, Report, ReportRequest, Row, community_colours
from hypermod_explorer.scene.captions import decimals

RULE_OF_THUMB = 0.2
_BINS = 110
_SURE = 0.9


def chance_in_words(found: Chance) -> str:
    words = f"{counted(found.samples, 'random hypergraph')} with the same degrees scored "
    words += f"{decimals(found.null_mean, 3)} ± {decimals(found.null_sd, 3)}. "
    words += f"{found.as_high or 'None'} reached the data's Q of {decimals(found.q)}, so p = {found.p:.2g}"
    return words + ("." if found.as_high else ", the least that so many samples can show.")


def chance_report(request: ReportRequest) -> Report:
    result = request.result

    def report_of(found: Chance) -> Report:
        apart = f"{found.apart:,} fell apart, and were" if found.apart else "A sample that falls apart is"
        text = f"{chance_in_words(found)} {apart} scored in one piece, with the same m as the data."
        table = pd.DataFrame({"sample": range(1, found.samples + 1), "q": found.null, "observed_q": found.q})
        return Report(
            found.verdict,
            request.scope + text,
            [[_histogram(found, result, request.analysis.settings.seed)]],
            tables={"samples": table},
            hint="Click a bar to open one.",
        )

    return report_of(chance(result, request.view_state.samples, **request.sampling(report_of)))


def _histogram(found: Chance, result: Result, seed: int) -> Chart:
    null = np.array(found.null)
    low, high = min(0, null.min(), found.q), max(null.max(), found.q, RULE_OF_THUMB)
    margin = 0.05 * (high - low)
    edges = np.linspace(low - margin, high + margin, _BINS + 1)
    bins = np.searchsorted(edges, null) - 1
    top = 1.22 * np.bincount(bins).max()
    chart = Chart("", Axis(edges[0], edges[-1], "Q"), count_axis(top, "rewired samples"))
    for place, first, count in zip(*np.unique(bins, return_index=True, return_counts=True), strict=True):
        tip = f"{counted(count, 'sample')} with Q near {decimals(null[first], 3)}"
        sample = Open(partial(_rewired, result, seed, int(first)))
        chart.shapes.append(Shape(box(edges[place], 0, edges[place + 1], count), ACCENT, 0.8, tip, sample))
    for q, colour, words, height in (
        (found.q, WARM, f"the data: {decimals(found.q)}", 0.96),
        (RULE_OF_THUMB, SOFT, "0.2, the paper's rule of thumb", 0.89),
    ):
        if colour == WARM or result.resolution == 1:
            chart.lines.append(
                Line([(q, 0), (q, top * (height + 0.03))], colour, 3 if colour == WARM else 1, 1, colour == SOFT)
            )
            to_left = q > (low + high) / 2
            chart.texts.append(
                Text(
                    q + margin / 4 * (-1 if to_left else 1), top * height, words, colour, "right" if to_left else "left"
                )
            )
    return chart


def _rewired(result: Result, seed: int, number: int) -> Hypergraph:
    part = result.component
    groups = [[part.nodes[node] for node in edge] for edge in rewiring_number(part.edges, seed, number).tolist()]
    sample = Hypergraph(groups, labels=part.labels, weights=part.weights)
    return amended(sample, title=f"Simulated rewiring {number + 1}")


def stability_report(request: ReportRequest) -> Report:
    result, colours = request.result, community_colours(request.analysis)
    if len(result.communities) == 1:
        return Report("Everyone is in one community.", "So there is no division whose stability could be tested.")
    labels = result.component.labels.get(request.column or "", {})

    def report_of(table: pd.DataFrame) -> Report:
        known = table.dropna()
        sure = int((known["stability"] >= _SURE).sum())
        text = f"Each of {counted(int(table['runs'].max()), 'run')} keeps a random {KEPT:.0%} of the groups, with its "
        text += "own seed and order of people."
        rows = [
            Row([node, labels.get(node, ""), str(number), f"{share:.0%}"], colours[number - 1], Select([node]))
            for node, number, share, _ in known[known["stability"] < 1].head(MOST_ROWS).itertuples(index=False)
        ]
        return Report(
            f"{sure:,} of {len(table):,} people stay with their community in at least {_SURE:.0%} of the runs.",
            request.scope + text,
            [[_stability_bars(known, colours)]],
            listings=[Listing(["Least certain", request.column or "", "Community", "Stays"], rows)] if rows else [],
            tables={"stability": table},
            hint="In the drawings, people fade to white as their share falls to a half.",
            shades=dict(zip(known["node"], (2 * known["stability"] - 1).clip(0), strict=True)),
        )

    def find() -> pd.DataFrame:
        return stability(result, request.view_state.samples, **request.sampling(report_of))

    key = (request.analysis.settings, "resamples", request.view_state.samples)  # the same for every label
    return report_of(request.analysis.dataset.views.get(key, find))


def _stability_bars(table: pd.DataFrame, colours: list[str]) -> Chart:
    """A bar for each set of people with the same community and the same share, as wide as they are many."""
    ticks = {share: f"{share:.0%}" for share in (0, 0.25, 0.5, 0.75, 1)}
    chart = Chart("", Axis(0, len(table), "people, by community"), Axis(0, 1.02, "stays with their community", ticks))
    table, left = table.assign(community=table["community"].clip(1, MOST_ROWS), share=table["stability"].round(2)), 0
    for (number, share), people in table.sort_values(["community", "share"], ascending=[True, False]).groupby(
        ["community", "share"], sort=False
    )["node"]:
        tip = f"{counted(len(people), 'person')} of community {number}{'+' * int(number == MOST_ROWS)}: {share:.0%}"
        bar = box(left, 0, left + len(people), max(share, 0.01))
        chart.shapes.append(Shape(bar, colours[number - 1], 1, tip, Select(people.tolist())))
        left += len(people)
    return chart
