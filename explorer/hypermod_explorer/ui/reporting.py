"""The base class of the views that show a report, and the handling of clicks on reports."""

from contextlib import suppress
from functools import partial
from typing import Any

from hypermod_explorer.export.writing import table_download
from hypermod_explorer.reports.chart import Action, Choose, Open, Select
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.state.opening import open_sample
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import Index, message


class ReportingView(ScriptView):
    """A view that answers clicks on a report's rows and download links."""

    style_names = ("reports",)
    report = Report("")

    @message()
    def row(self, listing: Index, row: Index) -> None:
        with suppress(IndexError):  # a click on a listing that has just been replaced
            act(self.state, self.report.listings[listing].rows[row].action)

    @message()
    def table(self, name: str) -> None:
        state = self.state
        if name not in self.report.tables or not state.analysis:
            return
        request = ReportRequest(state.analysis, state.view_state)
        download = partial(table_download, self.report.tables[name], name, request, state.anonymise)
        state.tasks.start(lambda _: download(), partial(setattr, state, "download"))


def report_content(report: Report) -> dict[str, Any]:
    """Return everything in a report except its charts, for assets/reports/listings.js."""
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
        "textRows": max((chart.text_rows for row in report.charts for chart in row), default=0),
        "sample": bool(report.sample),
    }


def act(state: TabState, action: Action) -> None:
    """Carry out a click's action. Outside Explore, a second click on the same people clears the selection."""
    match action:
        case Select(people):
            is_second_click = (
                len(people) > 1
                and set(people) == set(state.view_state.selection)
                and state.view_state.view != "explore"
            )
            state.go(selection=() if is_second_click else tuple(people))
        case Choose(changes):
            state.choose(**{"method": state.settings.method, **changes})
        case Open():
            open_sample(state, action)
