"""Assembles the page from its views."""

import panel as pn
from bokeh.document import Document

from hypermod_explorer.model.tabs import DAY_TAB, REPORTS
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import OnDemand
from hypermod_explorer.ui.bookmarks import Bookmarks
from hypermod_explorer.ui.breadcrumbs import Breadcrumbs
from hypermod_explorer.ui.data_picker import DataPicker
from hypermod_explorer.ui.day import DayPlayerView
from hypermod_explorer.ui.drawings import DrawingsView
from hypermod_explorer.ui.export_menu import ExportMenu
from hypermod_explorer.ui.history_line import HistoryLine
from hypermod_explorer.ui.learn import Learn
from hypermod_explorer.ui.navigation import Tabs, ViewButtons
from hypermod_explorer.ui.pair import PairView
from hypermod_explorer.ui.part_picker import PartPicker
from hypermod_explorer.ui.person_card import PersonCard
from hypermod_explorer.ui.presenter import Presenter
from hypermod_explorer.ui.reading_dialog import ReadingDialog
from hypermod_explorer.ui.report import ReportView
from hypermod_explorer.ui.settings_panel import SettingsPanel
from hypermod_explorer.ui.shell import add_shell
from hypermod_explorer.ui.status import StatusBar
from hypermod_explorer.ui.time_slice import TimeSlice

_WITHOUT_DRAWINGS = (DAY_TAB, *(kind.name for kind in REPORTS.values() if not kind.drawings))


def page(state: TabState, document: Document) -> pn.viewable.Viewable:
    drawings = OnDemand(
        state, DrawingsView, lambda: state.view_state.view != "learn" and state.view_state.tab not in _WITHOUT_DRAWINGS
    )
    learn = OnDemand(state, Learn, lambda: state.view_state.view == "learn")
    day = OnDemand(state, DayPlayerView, lambda: state.view_state.tab == DAY_TAB)
    pair = OnDemand(state, PairView, lambda: state.view_state.tab in PairView.tabs)
    report = OnDemand(state, ReportView, lambda: state.view_state.tab in ReportView.tabs)
    report.layout.styles = {"flex": "1.75 1 0", "min-width": "min(100%, 440px)", "box-shadow": "-1px 0 var(--rule)"}
    body = pn.Row(drawings, learn, day, pair, report, sizing_mode="stretch_both", margin=0)
    main = pn.Column(
        StatusBar(state),
        Breadcrumbs(state),
        Tabs(state),
        TimeSlice(state),
        body,
        ReadingDialog(state),
        Presenter(state),
        sizing_mode="stretch_both",
        margin=0,
    )
    header = pn.Row(
        ViewButtons(state),
        pn.layout.HSpacer(),
        Bookmarks(state),
        ExportMenu(state),
        sizing_mode="stretch_width",
        margin=0,
    )
    sidebar = pn.Column(
        DataPicker(state),
        PartPicker(state),
        PersonCard(state),
        SettingsPanel(state),
        sizing_mode="stretch_width",
        margin=0,
    )
    if state.shared.history:
        sidebar.append(HistoryLine(state, state.shared.history))
    add_shell(document, state, header, sidebar, main)
    return main
