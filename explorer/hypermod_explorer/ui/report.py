"""The Compare and Chance views: the report for the tab that is open."""

from collections.abc import Hashable
from functools import partial
from typing import Any

import param
from panel.custom import Child

from hypermod._internal.progress import Progress
from hypermod.analysis.ensemble import cluster
from hypermod_explorer.assets import script, styles
from hypermod_explorer.model.tabs import REPORTS
from hypermod_explorer.model.view_state import VIEW_STATE
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.reports.report_cache import report_key, report_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import View, WithPlots
from hypermod_explorer.ui.charts import ChartGrid, figure_of
from hypermod_explorer.ui.reporting import act, as_content, respond

_CONTROLS = ("windows", "samples", "noise")
Drawn = tuple[Report, list[Any]]


class ReportComponent(WithPlots):
    charts = Child()
    content = param.Dict({})
    controls = param.Dict({}, doc="The settings that this report has, with their values")
    work = param.List([], doc="The task, and its share done if known")
    stopped = param.Boolean(False)

    _esm = script("reports/report.js")
    _stylesheets = styles("reports")


class ReportView(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self._grid = ChartGrid(partial(act, state))
        self.layout = self._pane = ReportComponent(charts=self._grid.__panel__(), sizing_mode="stretch_both", margin=0)
        self._pane.on_msg(lambda event: self._answer(event.data))
        self._jobs = state.side_jobs(lambda *work: setattr(self._pane, "work", list(work)))
        self._key: Hashable = None
        self._report, self._tab = Report(""), ""
        self._latest: Drawn | None = None
        self.follow(self._ask, "analysis", "view_state")

    def _ask(self) -> None:
        analysis, view_state = self.state.analysis, self.state.view_state
        key = analysis and view_state.tab in REPORTS and report_key(ReportRequest(analysis, view_state))
        if key == self._key:
            return
        self._key, self.state.shades = key, None
        if not (analysis and key):
            self._jobs.cancel()
            self._latest = None
            return
        scheduler = self.state.shared.scheduler if REPORTS[view_state.tab].ensemble else None
        controls = {name: getattr(view_state, name) for name in _CONTROLS if name in REPORTS[view_state.tab].options}
        self._pane.param.update(controls=controls, work=["Working", None], stopped=False)
        if view_state.tab != self._tab:
            self._show((Report(""), []))
        self._tab = view_state.tab

        def so_far(report: Report) -> None:
            self._jobs.post(partial(self._show, _drawn(report)))

        def work(progress: Progress) -> Drawn:
            with cluster(scheduler) as executor:
                return _drawn(report_of(ReportRequest(analysis, view_state, progress, executor, so_far)))

        self._jobs.start(work, self._finish, lambda message: self._finish((Report(message), [])))

    def _show(self, drawn: Drawn) -> None:
        """After all that is waiting, and only the last: the page fails on changes to a chart that never reached it."""
        self._latest = drawn
        self.state.dispatch(lambda: self._draw(*drawn) if self._latest is drawn else None)

    def _draw(self, report: Report, figures: list[Any]) -> None:
        self._report = report
        self._grid.show(report.charts, figures, report.heights)
        self._pane.content, self.state.shades = as_content(report), report.shades

    def _finish(self, drawn: Drawn) -> None:
        self._show(drawn)
        self._pane.work = []

    def _answer(self, asked: dict[str, Any]) -> None:
        if "cancel" in asked:
            self._jobs.cancel()
            self._pane.param.update(work=[], stopped=True)
        elif "clear" in asked:
            self.state.go(selection=())
        elif "again" in asked:
            self._key = None
            self._ask()
        elif asked.get("control") in _CONTROLS:
            self.state.go(**{asked["control"]: VIEW_STATE[asked["control"]].parsed(str(asked["value"]))})
        else:
            respond(self.state, self._report, asked)


def _drawn(report: Report) -> Drawn:
    return report, [figure_of(chart) for row in report.charts for chart in row]
