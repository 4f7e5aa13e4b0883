"""The cards that describe a person or a community, and the one that lists bridges and surprises."""

from collections.abc import Sequence
from functools import partial

import pandas as pd

from hypermod import Result
from hypermod.analysis import bridges, community_shares, describe, person, surprises
from hypermod.component import ALL as ALL_SIZES
from hypermod.support.text import counted, listed
from hypermod_explorer.reports.chart import Select
from hypermod_explorer.reports.report import MOST_ROWS, Listing, Report, ReportRequest, Row, community_colours
from hypermod_explorer.scene.names import PERSON_NAME, CommunityName, called
from hypermod_explorer.scene.steps.captions import decimals, signed

_FEW = 6  # partners on a person's card, which lists twice as many moves
_MOST_MEMBERS = 500


def card_of(request: ReportRequest) -> Report | None:
    """Return the card for the selection, or None unless it is one person or exactly one community."""
    chosen = request.view_state.selection
    for which, result in enumerate(request.analysis.results if chosen else ()):
        if chosen[0] in result.component.nodes:
            number = int(result.membership[result.component.nodes.index(chosen[0])])
            colours = community_colours(request.analysis, which)
            if len(chosen) == 1:
                card = _person(result, chosen[0], colours, request.names(which))
                card.tables["letters"] = request.letters_table(which)
                return card
            if set(chosen) == set(result.communities[number]):
                return _community(result, number, colours[number], request.column, request.names(which)[number])
    return None


def _person(result: Result, node: str, colours: Sequence[str], names: Sequence[CommunityName]) -> Report:
    name_of = partial(called, result.component)
    found = person(result, node)
    colour_of = _colour_by_node(result, colours)
    own = result.communities[found.community - 1]
    facts = [Row(["id", node])] if name_of(node) != node else []
    facts += [Row([column, value]) for column, value in found.labels.items() if column != PERSON_NAME]
    facts.append(Row([names[found.community - 1].text, counted(len(own), "person")], colour_of[node], Select(own)))
    moves = [
        Row([names[to - 1].text, signed(change)], colours[to - 1], Select(result.communities[to - 1]))
        for to, change in list(found.moves.items())[: 2 * _FEW]
    ]
    partners = [
        Row([name_of(other), f"{meetings:g}"], colour_of[other], Select([other]))
        for other, meetings in list(found.partners.items())[:_FEW]
    ]
    groups = [
        Row([listed([name_of(other) for other in group if other != node]), f"{meetings:g}"], action=Select(group))
        for group, meetings in list(found.groups.items())[:MOST_ROWS]
    ]
    listings = [
        Listing([], facts),
        Listing(["If moved to", "Change in Q"], moves),
        Listing(["Meets most", "Meetings"], partners),
        Listing(["In a group with", "Meetings"], groups if result.component.sizes[-1] > 2 else []),
    ]
    size = "" if result.component.k == ALL_SIZES else f" of {result.component.k}"
    text = f"In {counted(len(found.groups), 'group')}{size}, "
    text += f"with {counted(len(found.partners), 'person')}."
    tables = {
        "moves": pd.DataFrame(list(found.moves.items()), columns=["community", "change_in_q"]),
        "partners": pd.DataFrame(list(found.partners.items()), columns=["node", "meetings"]),
    }
    return Report(name_of(node), text, listings=[listing for listing in listings if listing.rows], tables=tables)


def _community(result: Result, number: int, colour: str, column: str | None, name: CommunityName) -> Report:
    shares = community_shares(result).iloc[number]
    members = result.communities[number]
    text = counted(len(members), "person") + (f": {describe(result, column)[number]}." if column else ".")
    inside = "Weight of the groups inside" if result.weights != "once" or result.fit else "Groups inside"
    expected = "Expected by chance" if result.resolution == 1 else "Expected by chance, times γ"
    facts = [
        Row([inside, f"{shares['inside']:,g}"]),
        Row([expected, f"{shares['expected']:,.1f}"]),
        Row(["Share of Q", f"{decimals(shares['q'])} of {decimals(result.q)}"]),
    ]
    labels = result.component.labels.get(column or "", {})
    rows = [
        Row([called(result.component, node), labels.get(node, "")], colour, Select([node]))
        for node in members[:_MOST_MEMBERS]
    ]
    heading = "Members" if len(rows) == len(members) else f"The first {len(rows)} members"
    facts.append(Row(["Number in tables", str(number + 1)]))
    return Report(
        name.text, text, listings=[Listing([], facts), Listing([heading, column or ""], rows)], community=name
    )


def standouts(request: ReportRequest) -> Report:
    """List the bridges, whose groups span communities, and the surprises, who are apart from most of their label."""
    result = request.result
    column = request.column
    colour_of = _colour_by_node(result, community_colours(request.analysis))
    names = request.names()
    name_of = partial(called, result.component)
    report = Report("Bridges and surprises", request.scope, tables={"bridges": bridges(result)})
    if column is None:
        report.text += "Surprises need labels, and this data has none. "
    else:
        apart = report.tables["surprises"] = surprises(result, column)
        report.text += f"{_people_who(len(apart), 'is', 'are')} apart from most of their {column}. "
        rows = [
            Row(
                [
                    name_of(row.node),
                    row.label,
                    f"{names[row.community - 1].letter}, not {names[row.most_are_in - 1].letter}",
                ],
                colour_of[row.node],
                Select([row.node]),
            )
            for row in apart.head(MOST_ROWS).itertuples()
        ]
        report.listings.append(Listing(["Surprises", column, "Community"], rows))
    spanning = report.tables["bridges"]
    report.text += f"{_people_who(len(spanning), 'has', 'have')} groups that span communities."
    labels = result.component.labels.get(column or "", {})
    rows = [
        Row(
            [name_of(row.node), labels.get(row.node, ""), f"{row.spanning:,} of {row.groups:,}"],
            colour_of[row.node],
            Select([row.node]),
        )
        for row in spanning.head(MOST_ROWS // 2).itertuples()
    ]
    report.listings.append(Listing(["Bridges", column or "", "Groups that span"], rows))
    report.listings = [listing for listing in report.listings if listing.rows]
    report.tables["letters"] = request.letters_table()
    return report


def _people_who(count: int, singular: str, plural: str) -> str:
    """Begin a sentence with a number of people and the matching form of a verb."""
    if not count:
        return f"Nobody {singular}"
    return f"{counted(count, 'person')} {singular if count == 1 else plural}"


def _colour_by_node(result: Result, colours: Sequence[str]) -> dict[str, str]:
    return dict(zip(result.component.nodes, (colours[number] for number in result.membership.tolist()), strict=True))
