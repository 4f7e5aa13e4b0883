"""The Contacts, Compare and Chance views: the charts and controls of the tab that is open."""

from functools import partial

from hypermod import InputError
from hypermod_explorer.model.tabs import PAIR_TAB, REPORTS, SIZES_TAB, TIME_TAB
from hypermod_explorer.model.view_state import VIEW_STATE
from hypermod_explorer.reports.content import report_content
from hypermod_explorer.reports.report import Report
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.channel import message
from hypermod_explorer.ui.charts import ChartGrid, load_holoviews
from hypermod_explorer.ui.contact_fields import changes_for, contact_fields
from hypermod_explorer.ui.fields import field_of
from hypermod_explorer.ui.reporting import act
from hypermod_explorer.ui.tab_report import TabReportView

_OWN_CONTROLS = ("windows", "samples", "noise")  # any other option gets the control that its declaration names


class ReportView(TabReportView):
    script = "reports/report.js"
    tabs = REPORTS.keys() - {PAIR_TAB}

    def __init__(self, state: TabState) -> None:
        grid = ChartGrid(partial(act, state), state.dispatch)
        super().__init__(state, {"charts": grid.layout})
        self.publish(controls={}, fields=[])
        self._grid = grid
        self.follow_reports()

    def prepare(self) -> None:
        load_holoviews()

    def present(self, report: Report) -> None:
        self._grid.show(report.charts, report.heights)
        self.publish(content=report_content(report))

    def show_controls(self) -> None:
        assert self.state.analysis
        view_state = self.state.view_state
        options = {name: getattr(view_state, name) for name in REPORTS[view_state.tab].options}
        controls = {name: value for name, value in options.items() if name in _OWN_CONTROLS}
        if view_state.tab == SIZES_TAB:  # the control of the windows also switches between time and sizes
            controls["windows"] = SIZES_TAB
        fields = [field_of(VIEW_STATE[name], value) for name, value in options.items() if VIEW_STATE[name].control]
        if view_state.view == "contacts":
            fields = contact_fields(options, self.state.analysis.dataset, view_state)
        self.publish(controls=controls, fields=fields)

    @message()
    def clear(self) -> None:
        self.state.go(selection=())

    @message()
    def control(self, name: str, value: str) -> None:
        if name not in VIEW_STATE:
            return
        try:
            if name != "windows":
                self.state.go(**changes_for(name, value))
            elif value == SIZES_TAB:
                self.state.go(tab=SIZES_TAB)
            else:
                self.state.go(tab=TIME_TAB, **changes_for(name, value))
        except InputError as error:
            self.state.complain(str(error))

    @message()
    def sample(self) -> None:
        act(self.state, self.report.sample)
