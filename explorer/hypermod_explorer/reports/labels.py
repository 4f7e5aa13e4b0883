"""The "Against the labels" report: how far the communities agree with a label, such as the class."""

from collections import defaultdict

import pandas as pd

from hypermod.analysis import describe, label_scores
from hypermod.analysis.labels import as_crosstab, label_values, overlaps
from hypermod.support.text import counted, label_in_words
from hypermod_explorer.reports.chart import (
    ACCENT,
    INK,
    PAPER,
    Axis,
    Chart,
    Select,
    Shape,
    Text,
    box,
    label_ticks,
    needs_slant,
)
from hypermod_explorer.reports.pooling import pooling_note, shown_of
from hypermod_explorer.reports.report import MOST_ROWS, Listing, Report, ReportRequest, Row, community_colours
from hypermod_explorer.scene.drawing.colours import ALONE
from hypermod_explorer.scene.names import CommunityName
from hypermod_explorer.scene.steps.captions import decimals

_GATHERED = 0.5  # the share of a label that one community must hold, for the label to stand on the diagonal
_POOLED = "\0"  # stands for all the pooled labels
_HALF_CELL = 0.47


def against_labels(request: ReportRequest) -> Report:
    result = request.result
    column = request.column
    if column is None:
        return Report("This data has no labels.", "Add a class list, and the communities are compared with it.")
    if column not in result.agreement:
        return Report(f"Nobody in this component has a {column}.", "Pick another label, component or group size.")
    scores = label_scores(result)
    cells = overlaps(result, column)
    colours = community_colours(request.analysis)
    names = request.names()
    sentences = describe(result, column)
    own = scores.set_index("label").loc[column]
    headline = f"Agreement with {column}: AMI {decimals(own['ami'], 2)}, ARI {decimals(own['ari'], 2)}."
    text = f"1 is full agreement and 0 is chance. The labels themselves would score Q = {decimals(own['q'])}, "
    text += f"and the communities score {decimals(result.q)}."
    charts = []
    if len(result.communities) == 1:
        headline = "Everyone is in one community."
        text = "So there is no division to compare with the labels."
    elif own["values"] == 1:
        headline = f"Everyone here has the same {column}."
        text = "So it says nothing about the communities."
    else:
        chart, notes = _heat_map(request, cells)
        charts = [[chart]]
        text = " ".join([text, *notes])
    makeups = [
        Row([names[number].short, f"{len(members):,}", sentences[number]], colours[number], Select(members))
        for number, members in enumerate(result.communities[:MOST_ROWS])
    ]
    figures = [
        Row([row.label, decimals(row.ami, 2), decimals(row.ari, 2), decimals(row.q)]) for row in scores.itertuples()
    ]
    communities = pd.DataFrame({"people": map(len, result.communities), "made_of": sentences}).rename(lambda n: n + 1)
    communities["name"] = [name.text for name in names]
    return Report(
        headline,
        request.scope + text,
        charts,
        listings=[Listing(["Community", "People", "Made of"], makeups), Listing(["Label", "AMI", "ARI", "Q"], figures)],
        hint="Click a cell to see its people.",
        tables={
            "overlaps": cells.sort_values("community", kind="stable").rename(columns={"of": "with_this_label"}),
            "scores": scores,
            "communities": communities.reset_index(names="community"),
        },
    )


def _heat_map(request: ReportRequest, cells: pd.DataFrame) -> tuple[Chart, list[str]]:
    """Return the chart of people by community and label, and the sentences that say what it pools."""
    result = request.result
    column = request.column or ""
    communities = request.names()[: shown_of(len(result.communities))]
    by_size = cells.drop_duplicates("label").sort_values("of", ascending=False, kind="stable")["label"].tolist()
    shown = set(by_size[: shown_of(len(by_size))])
    members = defaultdict(list)
    values = label_values(result.component, column)
    for node, number, label in zip(result.component.nodes, result.membership.tolist(), values, strict=True):
        members[min(number, len(communities)), label if label in shown else _POOLED].append(node)

    labels = _along_diagonal(cells[cells["label"].isin(shown)], len(communities))
    row_names = [name.short for name in communities]
    notes = []
    if smallest := result.communities[len(communities) :]:
        row_names.append("pooled")
        notes.append(pooling_note(f"The {len(smallest):,} smallest communities", sum(map(len, smallest)), "a grey row"))
    if rarest := by_size[len(shown) :]:
        labels.append(_POOLED)
        people = sum(value not in shown for value in values)
        notes.append(pooling_note(f"The {len(rarest):,} rarest labels", people, "a grey column"))

    label_names = ["pooled" if label == _POOLED else label for label in labels]
    strip = 0.025 * len(labels)  # the width of the communities' colours
    chart = Chart(
        "People by community and label. The stronger a cell, the more of its label it holds.",
        Axis(-0.5 - 1.4 * strip, len(labels) - 0.5, column, label_ticks(label_names), slanted=needs_slant(label_names)),
        Axis(len(row_names) - 0.5, -0.5, "community", label_ticks(row_names)),
        text_rows=len(row_names),
    )
    for row, (name, colour) in enumerate(zip(communities, community_colours(request.analysis), strict=False)):
        swatch = box(-0.5 - 1.2 * strip, row - _HALF_CELL, -0.5 - 0.2 * strip, row + _HALF_CELL)
        chart.shapes.append(Shape(swatch, colour, 1, name.text, Select(result.communities[row])))
    for place, label in enumerate(labels):
        _draw_column(chart, place, column, label, [members[row, label] for row in range(len(row_names))], communities)
    return chart, notes


def _draw_column(
    chart: Chart, place: int, column: str, label: str, cells: list[list[str]], communities: list[CommunityName]
) -> None:
    """Draw one label's cells. A pooled cell is grey and unshaded, since its share says nothing about any community."""
    whose = "the pooled labels" if label == _POOLED else label_in_words(column, label)
    total = sum(map(len, cells))
    for row, people in enumerate(cells):
        share = len(people) / total
        where = communities[row].short if row < len(communities) else "the pooled communities"
        tip = f"{counted(len(people), 'person')} of {whose} in {where}: {share:.0%}"
        is_pooled = label == _POOLED or row == len(communities)
        colour, alpha = (ALONE, 0.3) if is_pooled else (ACCENT, 0.14 + 0.86 * share if people else 0.04)
        cell = box(place - _HALF_CELL, row - _HALF_CELL, place + _HALF_CELL, row + _HALF_CELL)
        chart.shapes.append(Shape(cell, colour, alpha, tip, Select(people)))
        if people:
            chart.texts.append(Text(place, row, f"{len(people):,}", PAPER if share > 0.55 and not is_pooled else INK))


def _along_diagonal(cells: pd.DataFrame, rows: int) -> list[str]:
    """Order the labels by the row that holds most of each. One that is spread, as teachers are, comes last."""
    gathered = set(cells.loc[cells["people"] >= _GATHERED * cells["of"], "label"])
    table = as_crosstab(cells.assign(community=cells["community"].clip(1, rows + 1)))
    return sorted(table.columns, key=lambda label: label not in gathered)
