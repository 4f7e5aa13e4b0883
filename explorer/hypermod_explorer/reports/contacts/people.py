"""The "Person by person" report: how partners and contact vary between people, and who has almost none."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from hypermod.analysis.contacts import totals_by_person
from hypermod.support.text import counted
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.reports.chart import ACCENT, WARM, Axis, Chart, Select, Shape, box, count_axis
from hypermod_explorer.reports.contacts.data import ContactData, sentences
from hypermod_explorer.reports.report import MOST_ROWS, Listing, Report, ReportRequest, Row
from hypermod_explorer.scene.contacts import lack_of_times
from hypermod_explorer.scene.durations import duration_text, rounded, unit_for
from hypermod_explorer.scene.names import called

_ALMOST_NONE = 0.1  # share of the median contact
_BINS = 30
_ROSTER_ONLY = "labels without a person"  # as the readers count them


def report(request: ReportRequest) -> Report:
    return person_by_person(ContactData.of(request))


def person_by_person(data: ContactData) -> Report:
    is_timed = data.tick is not None
    column = "seconds" if is_timed else "groups"
    table = _everyone(data, column)
    quiet = table[table["almost_none"]]
    median = table.loc[table[column] > 0, column].median()
    usual = duration_text(median) if is_timed else f"{rounded(median)} groups"
    who = "One person has" if len(quiet) == 1 else f"{len(quiet):,} people have"
    verdict = f"{who} almost no contact: under" if len(quiet) else "Everyone's contact is at least"
    roster_only = data.dataset.hypergraph.about.set_aside.get(_ROSTER_ONLY)
    text = sentences(
        "A dead badge or an absence looks just like a lonely person." if is_timed and len(quiet) else "",
        "Medians leave out people with no contact." if (table[column] == 0).any() else "",
        f"The list of labels has {counted(roster_only, 'more id')} with no contact at all." if roster_only else "",
        "Time is summed over partners." if is_timed else f"{lack_of_times(data.dataset)}, so groups are counted.",
        data.tick_note,
    )
    length, unit = unit_for(table[column].max() / 4) if is_timed else (1, "")
    partners = _spread(table["partners"], rounded, "partners")
    written = duration_text if is_timed else rounded
    contact = _spread(table[column], written, "in contact" if is_timed else "groups")
    label = f"time in contact ({unit})" if is_timed else "distinct groups"
    charts = [
        [_histogram(partners, table, table["partners"], "distinct partners", "partners")],
        [_histogram(contact, table, table[column] / length, label, unit or "groups")],
    ]
    return Report(
        f"{verdict} a tenth of the median, which is {usual}.",
        text,
        charts,
        key=[("Almost no contact", WARM), ("Everyone else", ACCENT)] if len(quiet) else [],
        listings=quiet_listings(data, table, partial(called, data.dataset.hypergraph)),
        tables={"people": table},
        hint="Click a bar to see its people.",
    )


def _everyone(data: ContactData, column: str) -> pd.DataFrame:
    """Return each person's totals, with zeros for those who have no contact in the slice.

    People who are left out by their label or their community are not listed.
    """
    table = totals_by_person(data.sliced, data.totals)
    least = _ALMOST_NONE * table[column].median()
    settings = data.settings
    nodes = (data.sliced if settings.inside else slice_of(data.dataset, Settings(without=settings.without))).nodes
    counts = table.columns.difference(["node", "first", "last"])
    everyone = table.set_index("node").reindex(pd.Index(nodes, name="node")).reset_index()
    everyone[counts] = everyone[counts].fillna(0).astype(table[counts].dtypes)
    return everyone.assign(almost_none=everyone[column] < least)


def quiet_listings(data: ContactData, table: pd.DataFrame, name_of: Callable[[str], str] = str) -> list[Listing]:
    """List the people with almost no contact, if there are any."""
    quiet = table[table["almost_none"]].sort_values("seconds" if "seconds" in table else "groups", kind="stable")
    clock = data.sliced.about.clock
    header = ["Almost no contact", "Partners", *(["Time", "Days", "Last seen"] if "seconds" in quiet else ["Groups"])]
    rows = []
    for row in quiet[:MOST_ROWS].itertuples():
        if "seconds" in quiet:
            rest = [duration_text(row.seconds), str(row.days), clock.write(row.last) if row.days else "–"]
        else:
            rest = [f"{row.groups:,}"]
        rows.append(Row([name_of(row.node), f"{row.partners:,}", *rest], action=Select([row.node])))
    return [Listing(header, rows)] if rows else []


def _spread(values: pd.Series, written: Callable[[float], str], what: str) -> str:
    low, median, high = map(written, (values.min(), values[values > 0].median(), values.max()))
    return f"People have from {low} to {high} {what}, with a median of {median}."


def _histogram(title: str, table: pd.DataFrame, values: pd.Series, label: str, unit: str) -> Chart:
    widths = (step * 10.0**power for power in range(-3, 300) for step in (1, 2, 5))
    least = 1 if (values % 1 == 0).all() else 0
    width = next(width for width in widths if width >= least and width * _BINS > values.max())
    bins = table.groupby((values / width + 1e-9).astype(int))
    chart = Chart(title, Axis(0, (max(bins.groups) + 1) * width, label), count_axis(1.05 * bins.size().max(), "people"))
    for place, people in bins:
        left = place * width
        bottom = 0
        for is_quiet, colour in ((True, WARM), (False, ACCENT)):
            nodes = people.loc[people["almost_none"] == is_quiet, "node"].tolist()
            if nodes:
                tip = f"{counted(len(nodes), 'person')} with {left:g} to under {left + width:g} {unit}"
                bar = box(left + 0.04 * width, bottom, left + 0.96 * width, bottom + len(nodes))
                chart.shapes.append(Shape(bar, colour, 1, tip, Select(nodes)))
            bottom += len(nodes)
    return chart
