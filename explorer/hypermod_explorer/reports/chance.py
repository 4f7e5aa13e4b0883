"""The "Is it real?" report, which compares the result with random rewirings of the data."""

from functools import partial

import numpy as np
import pandas as pd

from hypermod import Hypergraph, Result
from hypermod.analysis import Chance, chance
from hypermod.analysis.significance import rewiring_number
from hypermod.component import ALL as ALL_SIZES
from hypermod.hypergraph import amended
from hypermod.support.text import counted
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.reports.chart import ACCENT, SOFT, WARM, Axis, Chart, Line, Open, Shape, Text, box, count_axis
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.scene.steps.captions import decimals

RULE_OF_THUMB = 0.2  # the paper takes a Q above this as a sign of communities
_BINS = 110


def chance_in_words(found: Chance) -> str:
    words = f"{counted(found.samples, 'random hypergraph')}, in which everyone keeps their number of groups, "
    if found.evidence is None:
        words += f"scored {decimals(found.null_mean, 3)} ± {decimals(found.null_sd, 3)}. "
    else:
        words += f"were each fitted afresh, and a scale stood out in {np.count_nonzero(found.null) or 'none'}. "
    words += f"{found.as_high or 'None'} reached the data's {found.statistic} of {_number(found, found.observed)}, "
    words += f"so p = {found.p:.2g}"
    return words + ("." if found.as_high else ", the smallest p that this many samples can give.")


def _number(found: Chance, value: float, places: int = 4) -> str:
    return decimals(value, places) if found.evidence is None else f"{value:,.0f}"


def against_chance(request: ReportRequest) -> Report:
    result = request.result

    def report_of(found: Chance) -> Report:
        apart = f"{found.apart:,} fell apart, and were" if found.apart else "A sample that falls apart is"
        text = f"{chance_in_words(found)} {apart} scored as a whole, with the same number of groups as the data."
        name = found.statistic.lower()
        numbers = range(1, found.samples + 1)
        table = pd.DataFrame({"sample": numbers, name: found.null, f"observed_{name}": found.observed})
        return Report(
            found.verdict,
            request.scope + text,
            [[_histogram(found, result, request.analysis.settings)]],
            tables={"samples": table},
            hint="Click a bar to open one of its samples.",
        )

    return report_of(chance(result, request.view_state.samples, **request.sampling(report_of)))


def _histogram(found: Chance, result: Result, chosen: Settings) -> Chart:
    seed = chosen.seed
    settings = {"k": chosen.k, **chosen.detect_options}
    null = np.array(found.null)
    low = min(0, null.min(), found.observed)
    high = max(null.max(), found.observed, RULE_OF_THUMB)
    margin = 0.05 * (high - low)
    edges = np.linspace(low - margin, high + margin, _BINS + 1)
    bins = np.searchsorted(edges, null) - 1
    top = 1.22 * np.bincount(bins).max()
    chart = Chart("", Axis(edges[0], edges[-1], found.statistic), count_axis(top, "rewired samples"))
    for place, first, count in zip(*np.unique(bins, return_index=True, return_counts=True), strict=True):
        tip = f"{counted(count, 'sample')} with {found.statistic} near {_number(found, null[first], 3)}"
        sample = Open(partial(_rewired, result, seed, int(first)), settings)
        chart.shapes.append(Shape(box(edges[place], 0, edges[place + 1], count), ACCENT, 0.8, tip, sample))
    _mark(chart, found.observed, f"the data: {_number(found, found.observed)}", WARM, 0.96 * top)
    if result.resolution == 1 and result.component.k != ALL_SIZES:
        _mark(chart, RULE_OF_THUMB, "0.2, the paper's rule of thumb", SOFT, 0.89 * top)
    return chart


def _mark(chart: Chart, x: float, words: str, colour: str, height: float) -> None:
    """Draw a labelled vertical line, with its label on the side that has more room."""
    is_data = colour == WARM
    chart.lines.append(Line([(x, 0), (x, height + 0.03 * chart.y.high)], colour, 3 if is_data else 1, 1, not is_data))
    gap = (chart.x.high - chart.x.low) / 88
    if x > (chart.x.low + chart.x.high) / 2:
        chart.texts.append(Text(x - gap, height, words, colour, "right"))
    else:
        chart.texts.append(Text(x + gap, height, words, colour, "left"))


def _rewired(result: Result, seed: int, number: int) -> Hypergraph:
    """Rebuild one of the test's random samples, so that it can be opened."""
    part = result.component
    groups = [[part.nodes[node] for node in edge] for edge in rewiring_number(part.edges, seed, number).tolist()]
    sample = Hypergraph(groups, labels=part.labels, weights=part.weights)
    return amended(sample, title=f"Simulated rewiring {number + 1}")
