"""The "How long" report: the durations of meetings, by group size."""

import numpy as np
import pandas as pd

from hypermod.analysis import meeting_durations
from hypermod.support.text import counted, listed
from hypermod_explorer.reports.chart import PAPER, Axis, Chart, Dot, Line
from hypermod_explorer.reports.contacts.alike import groups_of_size
from hypermod_explorer.reports.contacts.data import ContactData, percent, sentences
from hypermod_explorer.reports.report import Listing, Report, ReportRequest, Row
from hypermod_explorer.scene.contacts import lack_of_times
from hypermod_explorer.scene.drawing.colours import COMMUNITY_COLOURS
from hypermod_explorer.scene.durations import ROUND_DURATIONS, duration_text

_MOST_DRAWN = 6  # sizes
_MOST_NAMED = 3
_MOST_DOTS = 60  # on a line
_MOST_TICKS = 12


def report(request: ReportRequest) -> Report:
    return how_long(ContactData.of(request))


def how_long(data: ContactData) -> Report:
    if data.tick is None:
        return Report(f"{lack_of_times(data.dataset)}, so it does not say how long meetings last.")
    table = meeting_durations(data.sliced, tick=data.tick)
    sizes = dict(list(table.groupby("k")))
    means = {k: np.average(rows["seconds"], weights=rows["meetings"]) for k, rows in sizes.items()}
    named = [f"{duration_text(means[k])} for {groups_of_size(k)}" for k in list(sizes)[:_MOST_NAMED]]
    contacts = int(data.totals.amounts["contacts"].sum())
    mean_contact = duration_text(float(data.totals.amounts["seconds"].sum()) / contacts)
    text = sentences(
        "A meeting ends when somebody joins or leaves.",
        "A contact between two people can outlast it.",
        f"The data has {counted(contacts, 'contact')}, lasting {mean_contact} on average.",
        "Larger sizes are in the table." if len(sizes) > _MOST_DRAWN else "",
        data.tick_note,
    )
    drawn = dict(list(sizes.items())[:_MOST_DRAWN])
    rows = [
        Row([str(k), f"{own['meetings'].sum():,}", *map(duration_text, (_median(own), means[k], own["seconds"].max()))])
        for k, own in sizes.items()
    ]
    return Report(
        f"On average, a meeting lasts {listed(named)}.",
        text,
        [[_chart(drawn, _title(table, data.tick))]],
        key=[(groups_of_size(k), colour) for k, colour in zip(drawn, COMMUNITY_COLOURS, strict=False)],
        listings=[Listing(["Size", "Meetings", "Median", "Mean", "Longest"], rows)],
        tables={"durations": table},
    )


def _median(rows: pd.DataFrame) -> float:
    """Return the median duration, from rows that count the meetings of each duration."""
    so_far = np.cumsum(rows["meetings"].to_numpy())
    middles = np.searchsorted(so_far, ((so_far[-1] + 1) // 2, so_far[-1] // 2 + 1))
    return float(rows["seconds"].iloc[middles].mean())


def _title(table: pd.DataFrame, tick: float) -> str:
    share = table.loc[table["seconds"] == tick, "meetings"].sum() / table["meetings"].sum()
    return f"{percent(share)} of all meetings last one tick, and the longest {duration_text(table['seconds'].max())}."


def _chart(sizes: dict[int, pd.DataFrame], title: str) -> Chart:
    """Plot the share of meetings that last at least each duration. Both axes are logarithmic, as the tail is long."""
    shortest = min(rows["seconds"].min() for rows in sizes.values()) / 1.2
    longest = max(rows["seconds"].max() for rows in sizes.values()) * 1.2
    marks = [one for one in ROUND_DURATIONS if shortest <= one <= longest] or [shortest * 1.2]
    marks = marks[:: 1 + len(marks) // _MOST_TICKS]
    depth = max(np.log10(rows["meetings"].sum()) for rows in sizes.values()) + 0.2
    shares = {float(-power): f"1 in {10**power:,}" if power else "all" for power in range(int(depth) + 1)}
    chart = Chart(
        title,
        Axis(np.log10(shortest), np.log10(longest), "duration", {np.log10(one): duration_text(one) for one in marks}),
        Axis(-depth, 0.15, "meetings that last at least this long", shares),
    )
    for (k, rows), colour in zip(sizes.items(), COMMUNITY_COLOURS, strict=False):
        seconds = rows["seconds"].to_numpy()
        at_least = np.cumsum(rows["meetings"].to_numpy()[::-1])[::-1]
        points = np.log10(np.column_stack((seconds, at_least / at_least[0])))
        chart.lines.append(Line(points, colour))
        for place in np.unique(np.geomspace(1, len(points), _MOST_DOTS).round().astype(int)) - 1:
            tip = f"{at_least[place]:,} meetings of {groups_of_size(k)} last {duration_text(seconds[place])} or more"
            chart.dots.append(Dot(points[place, 0], points[place, 1], colour, PAPER, 7, 1, tip))
    return chart
