"""The "Side by side" tab of Compare: two drawings with one zoom and one selection."""

from hypermod_explorer.model.tabs import PAIR_TAB
from hypermod_explorer.reports.chart import ShowPair
from hypermod_explorer.reports.content import pair_content
from hypermod_explorer.reports.pair_choices import pair_choices
from hypermod_explorer.reports.report import Report
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import plot_panes
from hypermod_explorer.ui.channel import message
from hypermod_explorer.ui.reporting import act
from hypermod_explorer.ui.tab_report import TabReportView


class PairView(TabReportView):
    script = "reports/pair.js"
    style_names = ("theatre", "reports", "pair")
    tabs = (PAIR_TAB,)

    def __init__(self, state: TabState) -> None:
        super().__init__(state, plot_panes("pinned", "shown"))
        self._choices: dict[str, ShowPair] = {}
        self._offered_for: object = None
        self.follow(self._show_place, "analysis", "view_state")
        self.follow_reports()

    def present(self, report: Report) -> None:
        self.publish(content=pair_content(report))

    def _show_place(self) -> None:
        analysis = self.state.analysis
        view_state = self.state.view_state
        if not analysis or view_state.tab != PAIR_TAB:
            return
        if self._offered_for != (analysis, view_state.pin):
            self._offered_for = (analysis, view_state.pin)
            self._choices = pair_choices(analysis, view_state.pin)
        spot = {"selection": view_state.selection, "label": view_state.label, "names": not view_state.no_names}
        self.publish(choices=list(self._choices), spot=spot)

    @message()
    def choose(self, words: str) -> None:
        act(self.state, self._choices.get(words))

    @message()
    def rest(self, selection: tuple[str, ...], names: bool) -> None:
        self.state.go(selection=selection, no_names=not names)
