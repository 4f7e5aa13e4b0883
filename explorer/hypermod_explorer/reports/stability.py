"""The "Is it stable?" report: how often each person stays with their community when groups are left out."""

import pandas as pd

from hypermod.analysis import stability
from hypermod.analysis.resampling import KEPT
from hypermod.support.text import counted
from hypermod_explorer.reports.chart import Axis, Chart, Select, Shape, box
from hypermod_explorer.reports.report import MOST_ROWS, Listing, Report, ReportRequest, Row, community_colours
from hypermod_explorer.scene.drawing.marks import FADING
from hypermod_explorer.scene.names import CommunityName, called

_SURE = 0.9  # share of the runs in which a person must stay to count as stable
_NAMED_SHARE = 0.03  # share of everyone that a community needs for its letter to fit under its bars


def under_resampling(request: ReportRequest) -> Report:
    result = request.result
    colours = community_colours(request.analysis)
    if len(result.communities) == 1:
        return Report("Everyone is in one community.", "So there is no division whose stability could be tested.")
    labels = result.component.labels.get(request.column or "", {})
    names = request.names()
    letters = request.letters_table()

    def report_of(table: pd.DataFrame) -> Report:
        known = table.dropna()
        sure = int((known["stability"] >= _SURE).sum())
        text = f"Each run keeps a random {KEPT:.0%} of the groups, with its own seed and order of people. "
        if result.fit is not None:
            text += "It fits the scale afresh. "
        text += f"A person takes part in up to {counted(int(table['runs'].max()), 'run')}."
        rows = [
            Row(
                [called(result.component, node), labels.get(node, ""), names[number - 1].short, f"{share:.0%}"],
                colours[number - 1],
                Select([node]),
            )
            for node, number, share, _ in known[known["stability"] < 1].head(MOST_ROWS).itertuples(index=False)
        ]
        return Report(
            f"{sure:,} of {len(table):,} people stay with their community in at least {_SURE:.0%} of the runs.",
            request.scope + text,
            [[_stability_bars(known, colours, names)]],
            listings=[Listing(["Least certain", request.column or "", "Community", "Stays"], rows)] if rows else [],
            tables={"stability": table, "letters": letters},
            hint=FADING,
            shades=dict(zip(known["node"], (2 * known["stability"] - 1).clip(0), strict=True)),
        )

    def find() -> pd.DataFrame:
        return stability(result, request.view_state.samples, **request.sampling(report_of))

    return report_of(request.cached(("resamples", request.view_state.samples), find))  # the same for every label


def _stability_bars(table: pd.DataFrame, colours: list[str], names: list[CommunityName]) -> Chart:
    """Draw a bar for each set of people with the same community and stability, as wide as their number."""
    ticks = {share: f"{share:.0%}" for share in (0, 0.25, 0.5, 0.75, 1)}
    sizes = table["community"].value_counts().sort_index()
    middles = sizes.cumsum() - sizes / 2
    letters = {
        float(middles[number]): names[number - 1].letter
        for number in sizes.index[sizes >= _NAMED_SHARE * len(table)]
        if number < MOST_ROWS
    }
    x = Axis(0, len(table), "people, by community", letters or None)
    chart = Chart("", x, Axis(0, 1.02, "stays with their community", ticks))
    table = table.assign(community=table["community"].clip(1, MOST_ROWS), share=table["stability"].round(2))
    left = 0
    table = table.sort_values(["community", "share"], ascending=[True, False])
    for (number, share), people in table.groupby(["community", "share"], sort=False)["node"]:
        where = names[number - 1].text if number < MOST_ROWS else "the smallest communities"
        tip = f"{counted(len(people), 'person')} of {where}: {share:.0%}"
        bar = box(left, 0, left + len(people), max(share, 0.01))
        chart.shapes.append(Shape(bar, colours[number - 1], 1, tip, Select(people.tolist())))
        left += len(people)
    return chart
