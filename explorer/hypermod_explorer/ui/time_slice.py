"""The chart of meetings over time, with a range to drag."""

from hypermod_explorer.model.tabs import SIMULATED_TABS
from hypermod_explorer.scene.activity import activity_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message


class TimeSlice(ScriptView):
    script = "page/time-slice.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width")
        self.publish(chart={})
        self._drawn: object = None
        self.follow(self._show, "settings", "analysis", "slicing", "view_state")

    @message()
    def choose(self, start: str, end: str) -> None:
        self.state.choose(start=start, end=end)

    def _show(self) -> None:
        analysis = self.state.analysis
        view_state = self.state.view_state
        drawn = (analysis, self.state.settings, self.state.slicing, view_state.tab)
        if self._drawn == drawn:
            return
        self._drawn = drawn
        in_sight = self.state.view_state.view != "learn" and self.state.view_state.tab not in SIMULATED_TABS
        activity = activity_of(analysis.dataset) if analysis and in_sight and self.state.slicing else None
        if not (analysis and activity):
            self.publish(chart={})
        elif analysis.settings == self.state.settings:
            start = analysis.settings.start
            end = analysis.settings.end
            chart = activity.chart(start, end) | {"start": start, "end": end}
            self.resend(chart=chart)  # a refused range is drawn back to what it was
