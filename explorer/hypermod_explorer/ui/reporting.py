"""What the views that show a report have in common."""

from contextlib import suppress
from functools import partial
from typing import Any

from hypermod_explorer.export.writing import table_download
from hypermod_explorer.reports.chart import Action, Choose, Open, Select
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.state.opening import open_sample
from hypermod_explorer.state.tab import TabState


def as_content(report: Report) -> dict[str, Any]:
    """All but the charts, for assets/reports/listings.js."""
    listings = [
        {"header": list(one.header), "rows": [[list(row.cells), row.colour, bool(row.action)] for row in one.rows]}
        for one in report.listings
    ]
    return {
        "headline": report.headline,
        "text": f"{report.text} {report.hint}".strip(),
        "key": report.key,
        "listings": listings,
        "tables": list(report.tables),
        "charts": [chart.title or chart.y.label or "chart" for row in report.charts for chart in row],
        "sample": bool(report.sample),
    }


def respond(state: TabState, report: Report, asked: dict[str, Any]) -> None:
    """To a click on a row, on a table's download, or on the report's sample."""
    if asked.get("table") in report.tables and state.analysis:
        name, request, anonymise = asked["table"], ReportRequest(state.analysis, state.view_state), state.anonymise
        state.tasks.start(
            lambda _: table_download(report.tables[name], name, request, anonymise), partial(setattr, state, "download")
        )
    elif "row" in asked:
        listing, row = asked["row"]
        with suppress(IndexError):  # a click on a listing that has just been replaced
            act(state, report.listings[listing].rows[row].action)
    elif "sample" in asked:
        act(state, report.sample)


def act(state: TabState, action: Action) -> None:
    match action:
        case Select(people):
            again = (
                len(people) > 1
                and set(people) == set(state.view_state.selection)
                and state.view_state.view != "explore"
            )
            state.go(selection=() if again else tuple(people))
        case Choose(changes):
            state.choose(**changes, method=state.settings.method)
        case Open():
            open_sample(state, action)
