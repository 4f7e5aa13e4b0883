"""The views, put together."""

import base64
from typing import Any

import panel as pn
import panel_material_ui as mui
from panel.util import edit_readonly

from hypermod_explorer.assets import asset
from hypermod_explorer.model.tabs import REPORTS, SIMULATED_TABS
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import OnDemand
from hypermod_explorer.ui.bookmarks import Bookmarks
from hypermod_explorer.ui.data_picker import DataPicker
from hypermod_explorer.ui.drawings import DrawingsView
from hypermod_explorer.ui.export_menu import ExportMenu
from hypermod_explorer.ui.learn import Learn
from hypermod_explorer.ui.navigation import Tabs, ViewButtons
from hypermod_explorer.ui.opener import Opener
from hypermod_explorer.ui.part_picker import PartPicker
from hypermod_explorer.ui.person_card import PersonCard
from hypermod_explorer.ui.presenter import Presenter
from hypermod_explorer.ui.reading_dialog import ReadingDialog
from hypermod_explorer.ui.report import ReportView
from hypermod_explorer.ui.settings_panel import SettingsPanel
from hypermod_explorer.ui.status import StatusBar
from hypermod_explorer.ui.time_slice import TimeSlice

_LOGO = "data:image/svg+xml;base64," + base64.b64encode(asset("logo.svg").encode()).decode()
_WITHOUT_DATA = ("lesson", *SIMULATED_TABS)
_WITHOUT_DRAWINGS = tuple(kind.name for kind in REPORTS.values() if not kind.drawings)
_THEME = {
    "palette": {"primary": {"main": "#23406e"}},
    "shape": {"borderRadius": 6},
    "typography": {"fontSize": 12.5, "button": {"textTransform": "none", "fontSize": "13px"}},
    "mixins": {"toolbar": {"minHeight": 46}},
}
_LOOK = {
    "& .MuiToolbar-root": {"minHeight": "46px !important"},
    "& .header": {"boxShadow": "none"},
    "& .title": {"fontSize": "20px", "fontWeight": 700},
    "& .logo": {"height": "28px !important", "padding": "0 !important"},
    "& .MuiLinearProgress-root": {"display": "none"},
    "@media (max-width: 860px)": {"& .title, & .logo": {"display": "none"}},
    "& .sidebar": {"backgroundColor": "#f6f7fa"},
}


def page(state: TabState) -> pn.viewable.Viewable:
    drawings = OnDemand(
        state, DrawingsView, lambda: state.view_state.view != "learn" and state.view_state.tab not in _WITHOUT_DRAWINGS
    )
    learn = OnDemand(state, Learn, lambda: state.view_state.view == "learn")
    report = OnDemand(state, ReportView, lambda: state.view_state.tab in REPORTS)
    report.layout.styles = {"flex": "1.75 1 0", "min-width": "min(100%, 440px)", "box-shadow": "-1px 0 #dde1e8"}
    body = pn.Row(drawings, learn, report, sizing_mode="stretch_both", margin=0)
    main = pn.Column(
        StatusBar(state),
        Tabs(state),
        TimeSlice(state),
        body,
        ReadingDialog(state),
        Presenter(state),
        sizing_mode="stretch_both",
        margin=0,
    )
    whole = mui.Page(
        title="hypermod",
        logo=_LOGO,
        favicon=_LOGO,
        header=[ViewButtons(state), pn.layout.HSpacer(), Bookmarks(state), ExportMenu(state)],
        sidebar=[DataPicker(state, Opener(state)), PartPicker(state), PersonCard(state), SettingsPanel(state)],
        sidebar_width=288,
        sidebar_resizable=False,
        sidebar_open=state.view_state.tab not in _WITHOUT_DATA,
        main=[main],
        busy_indicator=None,
        theme_toggle=False,
        theme_config=_THEME,
        sx=_LOOK,
    )

    # Left to follow the whole server's busy flag, every tab's page is walked twice at each message from any of them.
    with edit_readonly(whole):
        whole.busy = pn.rx(False)

    def fold_sidebar(event: Any) -> None:
        if (event.old.tab in _WITHOUT_DATA) != (event.new.tab in _WITHOUT_DATA):
            whole.sidebar_open = event.new.tab not in _WITHOUT_DATA

    state.param.watch(fold_sidebar, "view_state")
    return whole
