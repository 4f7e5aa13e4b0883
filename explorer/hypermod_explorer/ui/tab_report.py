"""The base class of the views that work out the open tab's report off the event loop."""

import time
from collections.abc import Collection, Hashable, Mapping
from functools import partial
from typing import Any, ClassVar

from hypermod.support.progress import Progress
from hypermod_explorer.model.tabs import REPORTS
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.reports.report_cache import report_key, report_of
from hypermod_explorer.state.jobs import STARTING
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.channel import message
from hypermod_explorer.ui.reporting import ReportingView

_PAUSE = 3  # partial reports are skipped for this many times as long as the last one took to draw


class TabReportView(ReportingView):
    """A view of the reports of some tabs. A subclass calls `follow_reports` once it is ready to show them."""

    tabs: ClassVar[Collection[str]]

    def __init__(self, state: TabState, children: Mapping[str, Any]) -> None:
        super().__init__(state, children, sizing_mode="stretch_both")
        self.publish(content={}, work=[], stopped=False)
        self._jobs = state.side_jobs(lambda *work: self.publish(work=work))
        self._key: Hashable = None
        self._tab = ""
        self._latest: Report | None = None
        self._pause_ends = 0.0

    def follow_reports(self) -> None:
        self.follow(self._ask, "analysis", "view_state", "workspace")

    def present(self, report: Report) -> None:
        """Put a report on the screen."""
        raise NotImplementedError

    def show_controls(self) -> None:
        """Show the controls of the report that is about to be worked out."""

    def prepare(self) -> None:
        """Do slow work that `present` needs. This runs off the event loop."""

    def _ask(self) -> None:
        """Start computing the open tab's report, unless it is the one already asked for."""
        analysis = self.state.analysis
        view_state = self.state.view_state
        renames = self.state.workspace.renames
        is_wanted = view_state.tab in self.tabs
        key = analysis and is_wanted and report_key(ReportRequest(analysis, view_state, renames=renames))
        if key == self._key:
            return
        self._key = key
        self.state.shades = None
        if not (analysis and key):
            self._jobs.cancel()
            self._latest = None
            return
        self.show_controls()
        self.publish(work=STARTING, stopped=False)
        if view_state.tab != self._tab:
            self._show(Report(""))
        self._tab = view_state.tab

        def so_far(report: Report) -> None:
            self._jobs.post(partial(self._show_so_far, report))

        def work(progress: Progress) -> Report:
            self.prepare()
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
        self.present(report)
        ended = time.monotonic()
        self._pause_ends = ended + _PAUSE * (ended - started)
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
