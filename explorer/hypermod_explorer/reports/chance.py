"""Is it real?"""

from functools import partial

import numpy as np
import pandas as pd

from hypermod import Hypergraph, Result
from hypermod._internal.text import counted
from hypermod.analysis import Chance, chance
from hypermod.analysis.significance import rewiring_number
from hypermod.hypergraph import amended
from hypermod_explorer.reports.chart import ACCENT, SOFT, WARM, Axis, Chart, Line, Open, Shape, Text, box, count_axis
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.scene.captions import decimals

RULE_OF_THUMB = 0.2
_BINS = 110


def chance_in_words(found: Chance) -> str:
    words = f"{counted(found.samples, 'random hypergraph')}, in which everyone has as many groups, scored "
    words += f"{decimals(found.null_mean, 3)} ± {decimals(found.null_sd, 3)}. "
    words += f"{found.as_high or 'None'} reached the data's Q of {decimals(found.q)}, so p = {found.p:.2g}"
    return words + ("." if found.as_high else ", the least that so many samples can show.")


def against_chance(request: ReportRequest) -> Report:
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
        sample = Open(partial(_rewired, result, seed, int(first)), {"k": result.component.k, **result.settings})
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
