"""The "Side by side" report: the pinned result beside the one on show, and who differs between them."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from hypermod.component import ALL as ALL_SIZES
from hypermod.support.text import counted, natural_key
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.methods import SPECTRAL
from hypermod_explorer.model.pinning import pin_of, pinned_analysis
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.reports.agreement import Agreement, agreement_of, verdict
from hypermod_explorer.reports.chart import Select
from hypermod_explorer.reports.pair_titles import subtitle_of, titles_of
from hypermod_explorer.reports.report import Listing, Report, ReportRequest, Row
from hypermod_explorer.scene.names import CommunityName, all_community_names, called
from hypermod_explorer.scene.pair import Side, pair_scene

_MOST_LISTED = 400  # people; the table to download has them all
_WHAT_TO_CHANGE = "change the slice, the group size, the method or the level"
_CHANGED = "changed company"


def side_by_side(request: ReportRequest) -> Report:
    shown = request.analysis
    pin = request.view_state.pin
    if not pin:
        report = Report("No result is pinned yet.", f"Pin one, and then {_WHAT_TO_CHANGE}, to see both.")
        return _with_drawings(report, request, None, _side(request, shown, "the result on show"), [])
    pinned = pinned_analysis(shown.dataset, pin, request.progress)
    titles = titles_of(pinned, shown, request.renames)
    first, second = _side(request, pinned, titles[0]), _side(request, shown, titles[1])
    agreement = agreement_of(pinned.results, shown.results)
    people = _people_table(first, second, agreement)
    report = Report(
        verdict(*titles, agreement),
        " ".join(filter(None, (_differences(agreement, titles), _beyond_the_paper(first, second), pinned.remark))),
        listings=_listings(request, people),
        tables={"people": people, "agreement": pd.DataFrame([{"from": titles[0], "to": titles[1], **agreement.row}])},
        people_sets=_people_sets(agreement),
    )
    if pin_of(pinned.settings) == pin_of(shown.settings) and not report.people_sets:
        report.headline = f"Pinned. Now {_WHAT_TO_CHANGE}."
    return _with_drawings(report, request, first, second, agreement.changed)


def _side(request: ReportRequest, analysis: Analysis, title: str) -> Side:
    return Side(analysis, title, subtitle_of(analysis), all_community_names(analysis, request.column, request.renames))


def _with_drawings(
    report: Report, request: ReportRequest, pinned: Side | None, shown: Side, changed: Sequence[str]
) -> Report:
    pair = pair_scene(pinned, shown, changed, request.progress)
    if not pair:
        report.text += " There are too many people to draw."
    elif not pair.has_every_link:
        report.text += " Where there are too many links to draw, only the people are drawn."
    return replace(report, pair=pair)


def _differences(agreement: Agreement, titles: Sequence[str]) -> str:
    text = f"The results have {counted(agreement.both, 'person')} in common, and ARI is over those."
    if agreement.changed:
        text += f" Of them, {len(agreement.changed):,} changed company: the fewest who must move for the two to agree."
    elif agreement.both:
        text += " Nobody changed company."
    for ids, title in zip((agreement.only_first, agreement.only_second), titles, strict=True):
        if ids:
            text += f" Another {len(ids):,} {'is' if len(ids) == 1 else 'are'} only in {title}."
    return text


def _beyond_the_paper(pinned: Side, shown: Side) -> str:
    def goes_beyond(settings: Settings) -> bool:
        return settings.is_fitted or settings.k == ALL_SIZES or settings.method != SPECTRAL or bool(settings.during)

    titles = [side.title for side in (pinned, shown) if goes_beyond(side.analysis.settings)]
    if len(titles) == 2:
        return "Both go beyond the paper."
    return f"Of the two, {titles[0]} goes beyond the paper." if titles else ""


def _people_sets(agreement: Agreement) -> list[tuple[str, Sequence[str]]]:
    sets = {_CHANGED: agreement.changed, "only on the left": agreement.only_first}
    sets["only on the right"] = agreement.only_second
    return [(f"{len(ids):,} {words}", ids) for words, ids in sets.items() if ids]


def _people_table(pinned: Side, shown: Side, agreement: Agreement) -> pd.DataFrame:
    """Return a row for everyone in either result, with their letter in each. Those who differ come first."""
    first, second = _name_by_person(pinned), _name_by_person(shown)
    changes = {_CHANGED: agreement.changed, "only pinned": agreement.only_first, "only on show": agreement.only_second}
    changes["none"] = list((first.keys() & second.keys()) - set(agreement.changed))
    rows = [
        (node, *(names[node].letter if node in names else "" for names in (first, second)), change)
        for change, nodes in changes.items()
        for node in sorted(nodes, key=natural_key)
    ]
    return pd.DataFrame(rows, columns=["node", "pinned", "on_show", "change"])


def _name_by_person(side: Side) -> dict[str, CommunityName]:
    return {node: name for name, members in side.communities for node in members}


def _listings(request: ReportRequest, people: pd.DataFrame) -> list[Listing]:
    whole = request.analysis.dataset.hypergraph
    labels = whole.labels.get(request.column or "", {})
    differing = people[people["change"] != "none"]
    rows = [
        Row([called(whole, node), labels.get(node, ""), first or "–", second or "–"], action=Select([node]))
        for node, first, second, _ in differing.head(_MOST_LISTED).itertuples(index=False)
    ]
    who = "Who differs" if len(rows) == len(differing) else f"The first {len(rows)} who differ"
    return [Listing([who, request.column or "", "Pinned", "On show"], rows)] if rows else []
