"""The Contacts, Compare and Chance views: the report for the tab that is open."""

import time
from collections.abc import Hashable
from functools import partial

from hypermod import InputError
from hypermod.support.progress import Progress
from hypermod_explorer.model.tabs import REPORTS
from hypermod_explorer.model.view_state import VIEW_STATE
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.reports.report_cache import report_key, report_of
from hypermod_explorer.state.jobs import STARTING
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.channel import message
from hypermod_explorer.ui.charts import ChartGrid, load_holoviews
from hypermod_explorer.ui.contact_fields import changes_for, contact_fields
from hypermod_explorer.ui.fields import field_of
from hypermod_explorer.ui.reporting import ReportingView, act, report_content

_OWN_CONTROLS = ("windows", "samples", "noise")  # any other option gets the control that its declaration names
_PAUSE = 3  # partial reports are skipped for this many times as long as the last one took to draw


class ReportView(ReportingView):
    script = "reports/report.js"

    def __init__(self, state: TabState) -> None:
        grid = ChartGrid(partial(act, state), state.dispatch)
        super().__init__(state, {"charts": grid.layout}, sizing_mode="stretch_both")
        self.publish(content={}, controls={}, fields=[], work=[], stopped=False)
        self._grid = grid
        self._jobs = state.side_jobs(lambda *work: self.publish(work=work))
        self._key: Hashable = None
        self._tab = ""
        self._latest: Report | None = None
        self._pause_ends = 0.0
        self.follow(self._ask, "analysis", "view_state", "workspace")

    def _ask(self) -> None:
        """Start computing the open tab's report, unless it is the one already asked for."""
        analysis = self.state.analysis
        view_state = self.state.view_state
        renames = self.state.workspace.renames
        key = (
            analysis and view_state.tab in REPORTS and report_key(ReportRequest(analysis, view_state, renames=renames))
        )
        if key == self._key:
            return
        self._key = key
        self.state.shades = None
        if not (analysis and key):
            self._jobs.cancel()
            self._latest = None
            return
        options = {name: getattr(view_state, name) for name in REPORTS[view_state.tab].options}
        fields = [field_of(VIEW_STATE[name], value) for name, value in options.items() if VIEW_STATE[name].control]
        self.publish(
            controls={name: value for name, value in options.items() if name in _OWN_CONTROLS},
            fields=contact_fields(options, analysis.dataset, view_state) if view_state.view == "contacts" else fields,
            work=STARTING,
            stopped=False,
        )
        if view_state.tab != self._tab:
            self._show(Report(""))
        self._tab = view_state.tab

        def so_far(report: Report) -> None:
            self._jobs.post(partial(self._show_so_far, report))

        def work(progress: Progress) -> Report:
            load_holoviews()
            with self.state.shared.executor(REPORTS[view_state.tab].ensemble) as executor:
                return report_of(ReportRequest(analysis, view_state, progress, executor, so_far, renames))

        self._jobs.start(work, self._finish, lambda cause: self._finish(Report(cause)))

    def _show_so_far(self, report: Report) -> None:
        """Show a partial report, unless one was just drawn. Drawing blocks the event loop, and would delay Cancel."""
        if time.monotonic() >= self._pause_ends:
            self._show(report)

    def _show(self, report: Report) -> None:
        """Queue a report for drawing. Only the latest is drawn, since reports can arrive faster than that."""
        self._latest = report
        self.state.dispatch(lambda: self._draw(report) if self._latest is report else None)

    def _draw(self, report: Report) -> None:
        started = time.monotonic()
        self.report = report
        self._grid.show(report.charts, report.heights)
        ended = time.monotonic()
        self._pause_ends = ended + _PAUSE * (ended - started)
        self.publish(content=report_content(report))
        self.state.shades = report.shades

    def _finish(self, report: Report) -> None:
        self._show(report)
        key = self._key
        self.state.dispatch(lambda: self.publish(work=[]) if self._key == key else None)  # once it is drawn

    @message()
    def cancel(self) -> None:
        self._jobs.cancel()
        self.publish(work=[], stopped=True)

    @message()
    def again(self) -> None:
        self._key = None
        self._ask()

    @message()
    def clear(self) -> None:
        self.state.go(selection=())

    @message()
    def control(self, name: str, value: str) -> None:
        if name not in VIEW_STATE:
            return
        try:
            self.state.go(**changes_for(name, value))
        except InputError as error:
            self.state.complain(str(error))

    @message()
    def sample(self) -> None:
        act(self.state, self.report.sample)
