"""The chart of meetings over time, with a range to drag and periods to click."""

from typing import Any, Literal

from hypermod import InputError
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.periods import known_periods, periods_of, slice_to, sliced_period
from hypermod_explorer.model.renames import LONGEST_NAME
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.tabs import SIMULATED_TABS
from hypermod_explorer.scene.activity import Activity, activity_of
from hypermod_explorer.scene.day.periods import period_bands
from hypermod_explorer.scene.day.timeline import Timeline
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message


class TimeSlice(ScriptView):
    script = "page/time-slice.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width")
        self.publish(chart={}, periods=None)
        self._jobs = state.side_jobs()
        self._drawn: object = None
        self._searched: Dataset | None = None  # the data set whose periods were last asked for
        self.follow(self._show, "settings", "analysis", "slicing", "view_state", "workspace")

    @message()
    def choose(self, start: str, end: str) -> None:
        self.state.choose(start=start, end=end)

    @message()
    def everything(self) -> None:
        self.state.choose(start="", end="", during="")

    @message()
    def during(self, kind: Literal["", "apart", "mixing"]) -> None:
        """Keep the periods of one kind. A slice to a single period gives way, and any other range of time stays."""
        analysis = self.state.analysis
        if analysis and sliced_period(analysis.dataset, analysis.settings):
            self.state.choose(start="", end="", during=kind)
        else:
            self.state.choose(during=kind)

    @message()
    def period(self, start: float) -> None:
        """Slice to the period that begins at this time."""
        if self.state.analysis:
            dataset = self.state.analysis.dataset
            period = next((one for one in known_periods(dataset) or () if one.start == start), None)
            if period:
                self.state.choose(**slice_to(dataset, period))

    @message()
    def rename(self, start: float, end: float, name: str) -> None:
        """Name the period with this start and end."""
        analysis = self.state.analysis
        if not analysis or (start, end) not in {one[:2] for one in known_periods(analysis.dataset) or ()}:
            return
        try:
            self.state.keep(
                renames=self.state.workspace.renames.with_period_name(analysis.dataset.origin, (start, end), name)
            )
        except InputError as error:
            self.state.complain(str(error))

    def _show(self) -> None:
        state = self.state
        analysis = state.analysis
        periods = analysis and known_periods(analysis.dataset)
        drawn = (analysis, state.settings, state.slicing, state.view_state.tab, state.workspace.renames, periods)
        if self._drawn == drawn:
            return
        self._drawn = drawn
        in_sight = state.view_state.view != "learn" and state.view_state.tab not in SIMULATED_TABS
        activity = activity_of(analysis.dataset) if analysis and in_sight and state.slicing else None
        if not (analysis and activity):
            self.publish(chart={}, periods=None)
        elif analysis.settings == state.settings:
            if periods is None:
                self._find_periods(analysis.dataset)
            settings = analysis.settings
            intervals = [one[:2] for one in periods or () if one.kind == settings.during] if settings.during else None
            chart = activity.chart(settings.start, settings.end, intervals)
            chart |= {"start": settings.start, "end": settings.end}
            # A refused range is drawn back to what it was.
            self.resend(chart=chart, periods=self._periods(analysis, activity))

    def _find_periods(self, dataset: Dataset) -> None:
        if self._searched is not dataset:
            self._searched = dataset
            self._jobs.start(
                lambda progress: periods_of(dataset, progress), lambda _: self._show(), self.state.complain
            )

    def _periods(self, analysis: Analysis, activity: Activity) -> dict[str, Any]:
        """Return the data for assets/page/period-picker.js."""
        dataset = analysis.dataset
        periods = known_periods(dataset)
        names = self.state.workspace.renames.period_names(dataset)
        bands = period_bands(periods or (), names, Timeline.of(activity), activity.clock)
        sliced = sliced_period(dataset, analysis.settings)
        return {
            "bands": [band._asdict() for band in bands],
            "note": "Finding periods…" if periods is None else "No periods stand out.",
            "during": analysis.settings.during,
            "sliced": sliced.start if sliced else None,
            "longestName": LONGEST_NAME,
        }
