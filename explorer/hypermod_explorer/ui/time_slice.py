"""The chart of meetings over time, with a range to drag."""

import param
from panel.custom import JSComponent

from hypermod_explorer.assets import script
from hypermod_explorer.model.tabs import SIMULATED_TABS
from hypermod_explorer.scene.activity import activity_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import STYLE, View


class TimeSliceComponent(JSComponent):
    chart = param.Dict({})

    _esm = script("page/time-slice.js")
    _stylesheets = STYLE


class TimeSlice(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self.layout = self._chart = TimeSliceComponent(sizing_mode="stretch_width", margin=0)
        self._chart.on_msg(lambda event: state.choose(start=str(event.data["start"]), end=str(event.data["end"])))
        self._serial = 0
        self._drawn: object = None
        self.follow(self._show, "settings", "analysis", "slicing", "view_state")

    def _show(self) -> None:
        analysis, view_state = self.state.analysis, self.state.view_state
        if self._drawn == (drawn := (analysis, self.state.settings, self.state.slicing, view_state.tab)):
            return
        self._drawn = drawn
        in_sight = self.state.view_state.view != "learn" and self.state.view_state.tab not in SIMULATED_TABS
        activity = activity_of(analysis.dataset) if analysis and in_sight and self.state.slicing else None
        if not (analysis and activity):
            self._chart.chart = {}
        elif analysis.settings == self.state.settings:
            start, end = analysis.settings.start, analysis.settings.end
            self._serial += 1  # so that a refused range is drawn back to what it was
            self._chart.chart = activity.chart(start, end) | {"start": start, "end": end, "serial": self._serial}
