"""The "Groups of one kind" report: for each size, the share of groups whose members all have the same label."""

import pandas as pd

from hypermod.analysis.mixing import alike_of
from hypermod.support.text import counted, listed
from hypermod_explorer.reports.chart import ACCENT, Axis, Chart, Shape, Text, box
from hypermod_explorer.reports.contacts.data import ContactData, percent, sentences
from hypermod_explorer.reports.report import Listing, Report, ReportRequest, Row
from hypermod_explorer.scene.drawing.colours import ALONE

_MOST_DRAWN = 8  # sizes
_MOST_NAMED = 3  # sizes in a heading
_ENOUGH = 30  # groups; a share of fewer says little
_BAR = 0.38  # the width of a bar


def report(request: ReportRequest) -> Report:
    return alike_groups(ContactData.of(request))


def alike_groups(data: ContactData) -> Report:
    table = alike_of(data.sliced, data.labelling)
    if table.empty:
        return Report(f"There is no group in which everyone's {data.kind} is known.", tables={"sizes": table})
    drawn = table[:_MOST_DRAWN]
    enough = drawn[drawn["groups"] >= _ENOUGH]
    named = (drawn if enough.empty else enough)[:_MOST_NAMED]
    shares = [f"{percent(row.alike)} of {groups_of_size(row.k)}" for row in named.itertuples()]
    by_chance = listed(list(map(percent, named["expected"])))
    text = sentences(
        f"Each distinct group counts once, and only if every member's {data.kind} is known.",
        f"Pale bars are based on fewer than {_ENOUGH} groups." if len(enough) < len(drawn) else "",
        "Larger sizes are in the table." if len(drawn) < len(table) else "",
        data.grouping_note,
    )
    rows = [
        Row([str(row.k), f"{row.groups:,}", percent(row.alike), percent(row.expected)]) for row in table.itertuples()
    ]
    return Report(
        f"{listed(shares)} are all of one {data.kind}. Chance would give {by_chance}.",
        text,
        [[_bars(drawn, _title(enough), data.kind)]],
        key=[("In the data", ACCENT), ("By chance", ALONE)],
        listings=[Listing(["Size", "Groups", f"Of one {data.kind}", "By chance"], rows)],
        tables={"sizes": table},
    )


def groups_of_size(k: int) -> str:
    return {2: "pairs", 3: "triples"}.get(k, f"groups of {k}")


def _title(enough: pd.DataFrame) -> str:
    if enough.empty:
        return f"No size has {_ENOUGH} groups, so these shares say little."
    named = enough[:_MOST_NAMED]
    ratios = [f"{row.alike / row.expected:,.1f} for {groups_of_size(row.k)}" for row in named.itertuples()]
    return f"The observed share divided by the chance share is {listed(ratios)}."


def _bars(table: pd.DataFrame, title: str, kind: str) -> Chart:
    is_roomy = len(table) <= _MOST_DRAWN / 2
    names = {place: groups_of_size(k) if is_roomy else str(k) for place, k in enumerate(table["k"])}
    shares = {step / 4: f"{step / 4:.0%}" for step in range(5)}
    chart = Chart(title, Axis(-0.6, len(table) - 0.4, "group size", dict(names.items())), Axis(0, 1.08, "", shares))
    for place, row in enumerate(table.itertuples()):
        alpha = 1 if row.groups >= _ENOUGH else 0.4
        tip = (
            f"{percent(row.alike)} of {counted(row.groups, 'group')} of {row.k} are of one {kind}. "
            f"By chance: {percent(row.expected)}."
        )
        for left, share, colour in ((place - _BAR, row.alike, ACCENT), (place, row.expected, ALONE)):
            chart.shapes.append(Shape(box(left, 0, left + _BAR, share), colour, alpha, tip))
            chart.texts.append(Text(left + _BAR / 2, share + 0.04, percent(share)))
    return chart
