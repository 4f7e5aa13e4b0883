"""The "Periods" report: when the communities keep apart, and when they mix."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from hypermod.analysis.periods import period_table
from hypermod.data.clock import DAY, Clock
from hypermod.data.timetable import ContactBins, Period
from hypermod.support.progress import Progress
from hypermod.support.text import counted, shortened
from hypermod_explorer.model.periods import periods_in_slice, slice_to, timetable_of
from hypermod_explorer.model.renames import NamesByTimes
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.reports.chart import ACCENT, INK, SOFT, WARM, Axis, Chart, Choose, Line, Shape, Text, box
from hypermod_explorer.reports.contacts.data import percent, sentences
from hypermod_explorer.reports.report import MOST_ROWS, Listing, Report, ReportRequest, Row
from hypermod_explorer.scene.activity import activity_of
from hypermod_explorer.scene.contacts import lack_of_times
from hypermod_explorer.scene.day.periods import period_bands
from hypermod_explorer.scene.day.timeline import Timeline
from hypermod_explorer.scene.durations import duration_text

_COLOURS: dict[str, str] = {"apart": SOFT, "mixing": WARM}
_OPACITIES = {"apart": 0.1, "mixing": 0.28}
_HEADROOM = 1.12  # times the highest share; the names stand above it
_LETTER_WIDTH = 0.0075  # as a share of the chart's width, on a laptop
_MOST_DARK_BINS = 300  # the line through more bins is faint, or it would hide the periods
_LONGEST_LABEL = 24  # characters of a name on the chart


def report(request: ReportRequest) -> Report:
    analysis = request.analysis
    names = request.renames.period_names(analysis.dataset)
    return periods_report(analysis.dataset, analysis.settings, names, request.progress)


def periods_report(dataset: Dataset, settings: Settings, names: NamesByTimes, progress: Progress) -> Report:
    """Describe the periods of the whole log, and mark those that the slice reaches."""
    hypergraph = dataset.hypergraph
    clock = hypergraph.about.clock
    activity = activity_of(dataset)
    if activity is None:
        return Report(f"{lack_of_times(dataset)}, so it has no periods.", tables=_tables([], names, clock))
    periods, bins, communities = timetable_of(dataset, progress)
    if bins is None:
        cause = "The fit found no communities to tell apart, so no contact can cross between them."
        return Report("No periods stand out.", cause, tables=_tables([], names, clock))
    timeline = Timeline.of(activity)
    chart = _chart(dataset, periods, names, bins, timeline)
    method = (
        f"These are the {communities:,} communities that fit the whole log, so a low share is no test of them. "
        f"Contact is counted in bins of {_length(bins.width)}. This goes beyond the paper."
    )
    if not periods:
        return Report(_flat_headline(bins), method, [[chart]], tables=_tables([], names, clock))
    key = list(_COLOURS.items())
    if settings.is_sliced_by_time:
        _mark_slice(chart, periods_in_slice(dataset, settings, periods), timeline)
        key.append(("periods in the slice", ACCENT))
    return Report(
        _headline(periods),
        sentences(_contrast(periods), method),
        [[chart]],
        key=key,
        listings=[_listing(dataset, periods, names)],
        tables=_tables(periods, names, clock),
        hint="Click a period to slice to it, and to name it.",
    )


def listed_periods(dataset: Dataset, settings: Settings, names: NamesByTimes, progress: Progress) -> Report:
    """Return the report with only the rows of the periods that the slice reaches, for `hypermod periods`."""
    whole = periods_report(dataset, settings, names, progress)
    if not whole.listings:
        return whole
    kept = periods_in_slice(dataset, settings, timetable_of(dataset).periods)
    tables = _tables(kept, names, dataset.hypergraph.about.clock)
    return replace(whole, listings=[_listing(dataset, kept, names)], tables=tables)


def _headline(periods: Sequence[Period]) -> str:
    mixing = [one for one in periods if one.kind == "mixing"]
    time = sum(one.end - one.start for one in mixing) / sum(one.end - one.start for one in periods)
    contact = sum(one.crossing_ticks for one in mixing) / sum(one.crossing_ticks for one in periods)
    return (
        f"Communities mix in {counted(len(mixing), 'period')}: "
        f"{percent(time)} of the recorded time holds {percent(contact)} of the contact between them."
    )


def _contrast(periods: Sequence[Period]) -> str:
    def crossing(kind: str) -> str:
        own = [one for one in periods if one.kind == kind]
        return percent(sum(one.crossing_ticks for one in own) / max(sum(one.ticks for one in own), 1))

    mixing, apart = crossing("mixing"), crossing("apart")
    return f"In those periods {mixing} of the contact is between communities, and at other times {apart}."


def _flat_headline(bins: ContactBins) -> str:
    share = bins.crossing_ticks.sum() / bins.ticks.sum()
    if not share:
        return "No periods stand out: the communities never meet each other."
    return f"No periods stand out: {percent(share)} of the contact is between communities, with no clear change."


def _length(seconds: float) -> str:
    return duration_text(seconds) if seconds % DAY else counted(int(seconds // DAY), "day")


def _tables(periods: Sequence[Period], names: NamesByTimes, clock: Clock) -> dict[str, pd.DataFrame]:
    """Return the periods in the log's own seconds, and again by the clock."""
    table = period_table(periods)
    own_names = [names.get((one.start, one.end), "") for one in periods]
    timetable = pd.DataFrame(
        {
            "from": [clock.write(one.start) for one in periods],
            "to": [clock.write(one.end) for one in periods],
            "kind": table["kind"],
            "name": own_names,
            "ticks": [one.ticks for one in periods],
            "crossing_ticks": [one.crossing_ticks for one in periods],
        }
    )
    return {"periods": table.assign(name=own_names) if any(own_names) else table, "timetable": timetable}


def _listing(dataset: Dataset, periods: Sequence[Period], names: NamesByTimes) -> Listing:
    clock = dataset.hypergraph.about.clock
    own_names = [names.get((one.start, one.end), "") for one in periods]
    columns = 5 if any(own_names) else 4
    rows = []
    for period, name in zip(periods[:MOST_ROWS], own_names, strict=False):
        times = clock.describe(period.start, period.end)
        cells = [times, period.kind, _length(period.end - period.start), percent(period.crossing), name]
        rows.append(Row(cells[:columns], _COLOURS[period.kind], Choose(slice_to(dataset, period))))
    when = "When" if len(periods) <= MOST_ROWS else f"When (the first {MOST_ROWS} of {len(periods):,})"
    return Listing([when, "Kind", "Length", "Between communities", "Name"][:columns], rows)


def _chart(
    dataset: Dataset, periods: Sequence[Period], names: NamesByTimes, bins: ContactBins, timeline: Timeline
) -> Chart:
    """Plot each bin's share of crossing contact, over a band and a level line for each period."""
    shares = bins.crossing_ticks / bins.ticks
    highest = max(np.ceil(shares.max() * 5) / 5, 0.2)
    top = highest * _HEADROOM
    chart = Chart(
        "The share of contact that is between communities, in each bin (thin line) and each period (thick line)"
        if periods
        else "The share of contact that is between communities, in each bin",
        Axis(0, 1, "", {place / timeline.length: text for place, text in sorted(timeline.marks)}),
        Axis(-0.03 * top, top, "", {share: f"{share:.0%}" for share in np.linspace(0, highest, 5).tolist()}),
    )
    middles = [sum(timeline.shares_of(start, end)) / 2 for start, end in zip(bins.starts, bins.ends, strict=True)]
    points = np.insert(np.column_stack((middles, shares)), bins.stretches[1:-1], np.nan, axis=0)
    chart.lines.append(Line(points, SOFT, 1.2, 1.0 if len(shares) <= _MOST_DARK_BINS else 0.4))
    by_start = {one.start: one for one in periods}
    lettered_up_to = 0.0
    for band in period_bands(periods, names, timeline, dataset.hypergraph.about.clock):
        period = by_start[band.start]
        action = Choose(slice_to(dataset, period))
        outline = box(band.left, 0, band.right, top)
        chart.shapes.append(Shape(outline, _COLOURS[band.kind], _OPACITIES[band.kind], band.tip, action))
        level = [(band.left, period.crossing), (band.right, period.crossing)]
        chart.lines.append(Line(level, WARM if band.kind == "mixing" else INK, 3))
        label = shortened(band.name, _LONGEST_LABEL)
        reach = _LETTER_WIDTH * len(label) / 2
        middle = float(np.clip((band.left + band.right) / 2, reach, 1 - reach))
        if label and middle - reach >= lettered_up_to:
            chart.texts.append(Text(middle, (highest + top) / 2, label))
            lettered_up_to = middle + reach
    return chart


def _mark_slice(chart: Chart, periods: Sequence[Period], timeline: Timeline) -> None:
    for period in periods:
        left, right = timeline.shares_of(period.start, period.end)
        chart.shapes.append(Shape(box(left, chart.y.low, right, 0), ACCENT, tip="This period is in the slice."))
