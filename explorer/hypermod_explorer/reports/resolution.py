"""The "Across resolution" report: the number of communities, and their agreement with a label, at each γ."""

from collections.abc import Callable
from typing import Any, NamedTuple

import pandas as pd

from hypermod import Result, detect
from hypermod.analysis import across_resolution
from hypermod.analysis.across import RESOLUTIONS
from hypermod.component import ALL as ALL_SIZES
from hypermod.detection import accepted_scales
from hypermod.support.text import as_text, counted, listed
from hypermod_explorer.reports.chart import ACCENT, PAPER, SOFT, WARM, Axis, Chart, Choose, Dot, Line, Text, count_axis
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.scene.steps.captions import decimals

_AT_A_TIME = 3  # resolutions that are run between two checks on whether to stop
_TINY = 5  # the sweep on all sizes stops once communities average fewer people than this
_TICKS = {float(gamma): as_text(float(gamma)) for gamma in (0.25, 0.5, 1, 2, 4, 8, 16, 32, 64)}


class ScaleMark(NamedTuple):
    resolution: float
    communities: int


def by_resolution(request: ReportRequest) -> Report:
    result = request.result
    cache = request.analysis.dataset.cache
    key = (result.component, result.method, result.weights, result.seed, result.effort)  # the same at every γ
    scales = request.analysis.scales
    if result.fit is None:
        scales = cache.get(("scales", key), lambda: _fitted_scales(result, request))

    def report_of(table: pd.DataFrame) -> Report:
        return _report(request, table, scales)

    return report_of(cache.get(("sweep", key), lambda: _sweep(request, report_of)))


def _sweep(request: ReportRequest, report_of: Callable[[pd.DataFrame], Report]) -> pd.DataFrame:
    """Run the method at each γ. On all sizes, stop once communities are tiny, as later runs are the slowest."""
    result = request.result
    if result.component.k != ALL_SIZES:
        return across_resolution(result, executor=request.executor, **request.running(report_of))
    tables = []
    for first in range(0, len(RESOLUTIONS), _AT_A_TIME):
        request.progress("Resolutions", first / len(RESOLUTIONS))
        some = RESOLUTIONS[first : first + _AT_A_TIME]
        tables.append(across_resolution(result, some, executor=request.executor, progress=request.progress))
        table = pd.concat(tables, ignore_index=True)
        if table["communities"].iloc[-1] * _TINY > len(result.membership):
            break
        if request.show:
            request.show(report_of(table))
    return table


def _fitted_scales(result: Result, request: ReportRequest) -> list[Result]:
    """Fit the scales with the same weights as the sweep, so that their γ can be marked on it."""
    options: dict[str, Any] = result.settings | {"method": "search", "resolution": "auto", "weights": result.weights}
    fitted = detect(result.component, **options, record=False, progress=request.progress)
    return accepted_scales(fitted)


def _report(request: ReportRequest, table: pd.DataFrame, scales: list[Result]) -> Report:
    counts = table["communities"]
    marks = [mark for mark in (_mark_of(scale, table) for scale in scales) if mark]
    charts = [_curve(table, "communities", count_axis(1.2 * counts.max() + 0.5, "communities"), request.result, marks)]
    for mark in marks:
        words = f"fitted: {mark.communities:,}"
        charts[0].texts.append(Text(mark.resolution, 0.95 * charts[0].y.high, words, WARM))
    headline = f"Between {counts.min():,} and {counted(int(counts.max()), 'community')}, over the γ tried."
    if counts.nunique() == 1:
        headline = f"{counted(int(counts.max()), 'community')} at every γ tried."
    text = f"A higher γ tends to give more and smaller communities. {_scales_in_words(scales, marks)}"

    ami = f"ami {request.column}"
    if ami in table:
        best = table.loc[table[ami].idxmax()]
        headline = f"Of those tried, γ = {best['resolution']:g} agrees best with {request.column}: "
        headline += f"{counted(int(best['communities']), 'community')}, AMI {decimals(best[ami], 2)}."
        y = Axis(min(table[ami].min(), 0) - 0.05, 1.05, f"AMI with {listed([request.column])}")
        charts.append(_curve(table, ami, y, request.result, marks))
    else:
        text += " Without labels there is no AMI to show."
    rows = [[chart] for chart in charts]
    return Report(headline, request.scope + text, rows, tables={"resolutions": table}, hint="Click a point to use it.")


def _mark_of(scale: Result, table: pd.DataFrame) -> ScaleMark | None:
    """Return where to mark a fitted scale, or None if it lies outside the sweep.

    A fit of one size is marked at its γ. A fit of several sizes has a γ for each, so it is marked where the sweep has
    the same number of communities.
    """
    assert scale.fit
    count = len(scale.communities)
    if len(scale.fit) == 1:
        (gamma,) = (one["gamma"] for one in scale.fit.values())
        return ScaleMark(gamma, count) if RESOLUTIONS[0] <= gamma <= RESOLUTIONS[-1] else None
    alike = table.loc[table["communities"] == count, "resolution"].tolist()
    return ScaleMark(alike[len(alike) // 2], count) if alike else None


def _scales_in_words(scales: list[Result], marks: list[ScaleMark]) -> str:
    if not scales:
        return "With these weights, no fitted scale stands out."
    counts = listed([len(scale.communities) for scale in scales])
    words = f"With these weights, a fit that goes beyond the paper supports {counts} communities"
    if len(scales[0].component.sizes) > 1 and marks:
        words += ", marked where the curve has that many"
    return words + ("." if len(marks) == len(scales) else f"; {len(scales) - len(marks)} cannot be marked.")


def _curve(table: pd.DataFrame, column: str, y: Axis, result: Result, marks: list[ScaleMark]) -> Chart:
    chart = Chart("", Axis(RESOLUTIONS[0] / 1.2, RESOLUTIONS[-1] * 1.2, "resolution γ", _TICKS, log=True), y)
    if result.fit is None:
        chart.lines.append(Line([(result.resolution, y.low), (result.resolution, y.high)], SOFT, 1, dashed=True))
    top = y.low + 0.9 * (y.high - y.low)
    chart.lines += [Line([(mark.resolution, y.low), (mark.resolution, top)], WARM, 1.5) for mark in marks]
    chart.lines.append(Line(table[["resolution", column]].to_numpy(dtype=float), ACCENT))
    for gamma, value in zip(table["resolution"].tolist(), table[column].tolist(), strict=True):
        tip = f"γ = {gamma:g}: {round(value, 2):g} {y.label}"
        colour = WARM if gamma == result.resolution else ACCENT
        use = Choose({"resolution": gamma, "weights": result.weights})
        chart.dots.append(Dot(gamma, value, colour, PAPER, 13, 1, tip, use))
    return chart
