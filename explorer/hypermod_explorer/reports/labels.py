"""Against the labels."""

from collections import defaultdict

import pandas as pd

from hypermod.analysis import describe, label_scores
from hypermod.analysis.labels import as_crosstab, label_values, overlaps
from hypermod.support.text import counted
from hypermod_explorer.reports.chart import ACCENT, INK, PAPER, Axis, Chart, Select, Shape, Text, box, label_ticks
from hypermod_explorer.reports.report import MOST_ROWS, Listing, Report, ReportRequest, Row, community_colours
from hypermod_explorer.scene.names import CommunityName
from hypermod_explorer.scene.steps.captions import decimals

_MOST_COMMUNITIES = 14  # in the heat map
_MOST_LABELS = 20  # in the heat map
_GATHERED = 0.5  # of a label, in one community
_REST = "\0"  # stands for all the other labels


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
    if len(result.communities) == 1:
        headline = "Everyone is in one community."
        text = "So there is no division to compare with the labels."
    elif own["values"] == 1:
        headline = f"Everyone here has the same {column}."
        text = "So it says nothing about the communities."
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
        [[_heat_map(request, cells, colours, names)]] if len(result.communities) > 1 and own["values"] > 1 else [],
        listings=[Listing(["Community", "People", "Made of"], makeups), Listing(["Label", "AMI", "ARI", "Q"], figures)],
        hint="Click a cell to see its people.",
        tables={
            "overlaps": cells.sort_values("community", kind="stable").rename(columns={"of": "with_this_label"}),
            "scores": scores,
            "communities": communities.reset_index(names="community"),
        },
    )


def _heat_map(
    request: ReportRequest, cells: pd.DataFrame, colours: list[str], communities: list[CommunityName]
) -> Chart:
    result = request.result
    common = set(cells.drop_duplicates("label").nlargest(_MOST_LABELS, "of")["label"])
    members = defaultdict(list)
    values = label_values(result.component, request.column)
    for node, number, label in zip(result.component.nodes, result.membership.tolist(), values, strict=True):
        members[min(number, _MOST_COMMUNITIES), label if label in common else _REST].append(node)
    shown = cells[cells["label"].isin(common)].assign(
        community=lambda all: all["community"].clip(1, _MOST_COMMUNITIES + 1)
    )
    labels = [*_along_diagonal(shown), *[_REST] * any(label == _REST for _, label in members)]
    rows = min(len(result.communities), _MOST_COMMUNITIES + 1)
    names = ["others" if label == _REST else label for label in labels]
    row_names = [communities[row].short if row < _MOST_COMMUNITIES else "others" for row in range(rows)]
    strip = 0.025 * len(labels)  # of the communities' colours
    chart = Chart(
        "People by community and label. The stronger a cell, the more of its label it holds.",
        Axis(
            -0.5 - 1.4 * strip,
            len(labels) - 0.5,
            request.column or "",
            label_ticks(names),
            slanted=len("".join(names)) > 48,
        ),
        Axis(rows - 0.5, -0.5, "community", label_ticks(row_names)),
    )
    for row in range(rows):
        if row < _MOST_COMMUNITIES:
            tip = communities[row].text
            everyone = Select(result.communities[row])
            chart.shapes.append(
                Shape(
                    box(-0.5 - 1.2 * strip, row - 0.47, -0.5 - 0.2 * strip, row + 0.47), colours[row], 1, tip, everyone
                )
            )
        for place, label in enumerate(labels):
            people = members.get((row, label), [])
            share = len(people) / sum(len(members.get((other, label), ())) for other in range(rows))
            tip = f"{counted(len(people), 'person')} of {names[place]} in {row_names[row]}: {share:.0%}"
            cell = box(place - 0.47, row - 0.47, place + 0.47, row + 0.47)
            chart.shapes.append(Shape(cell, ACCENT, 0.14 + 0.86 * share if people else 0.04, tip, Select(people)))
            if people:
                chart.texts.append(Text(place, row, f"{len(people):,}", PAPER if share > 0.55 else INK))
    return chart


def _along_diagonal(cells: pd.DataFrame) -> list[str]:
    """A label that is spread over many communities, as teachers are, has no place on the diagonal and comes last."""
    gathered = set(cells.loc[cells["people"] >= _GATHERED * cells["of"], "label"])
    return sorted(as_crosstab(cells).columns, key=lambda label: label not in gathered)
