"""The "Play the day" tab, which replays a contact log."""

import math
from collections.abc import Hashable
from dataclasses import replace
from typing import Annotated, Any

from msgspec import Meta

from hypermod import InputError
from hypermod.support.progress import Progress
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.tabs import DAY_TAB
from hypermod_explorer.model.view_state import Seconds, ViewState
from hypermod_explorer.scene.day.colouring import settings_around
from hypermod_explorer.scene.day.day import DayView, day_view
from hypermod_explorer.state.tab import Notice, TabState
from hypermod_explorer.ui.bridge import ScriptView, plot_panes
from hypermod_explorer.ui.channel import Reply, message
from hypermod_explorer.ui.contact_fields import changes_for, contact_fields

PieceIndex = Annotated[int, Meta(ge=-(2**53), le=2**53)]
_CONTROLS = ("group_by", "tick")


class DayPlayerView(ScriptView):
    script = "contacts/day.js"
    style_names = ("theatre", "day")

    def __init__(self, state: TabState) -> None:
        super().__init__(state, plot_panes("day"), sizing_mode="stretch_both")
        self.publish(content=None, colouring=None, wanted=None, fields=[], hasWindow=False, problem="", working=False)
        self._jobs = state.side_jobs()
        self._view: DayView | None = None
        self._asked: Hashable = None
        self._playback: Hashable = None  # the moment, speed and selection that the page last had
        self.follow(self._follow, "analysis", "view_state", "workspace")

    def _follow(self) -> None:
        analysis = self.state.analysis
        view_state = self.state.view_state
        self.publish(inSight=view_state.tab == DAY_TAB)
        if not analysis or view_state.tab != DAY_TAB:
            return
        renames = self.state.workspace.renames
        asked = (analysis, view_state.tick, view_state.group_by, view_state.label, view_state.around, renames)
        if asked != self._asked:
            self._asked = asked
            self._prepare(analysis, view_state, renames)
        elif self._view and _playback_of(view_state) != self._playback:
            self.resend(wanted=self._with_playback(self._view).playback)

    def _prepare(self, analysis: Analysis, view_state: ViewState, renames: Renames) -> None:
        def work(progress: Progress) -> DayView:
            return day_view(analysis, replace(view_state, at=""), progress, renames)

        self.publish(working=True)
        self._jobs.start(work, lambda view: self._show(view, analysis), self._fail)

    def _show(self, view: DayView, analysis: Analysis) -> None:
        view_state = self.state.view_state
        if not self._view or self._view.day is not view.day:
            self.resend(content=self._with_playback(view).content, colouring=None, wanted=None)
        else:
            self.resend(colouring=view.colours)
            if _playback_of(view_state) != self._playback:
                self.resend(wanted=self._with_playback(view).playback)
        self._view = view
        fields = contact_fields(_CONTROLS, analysis.dataset, view_state)
        self.publish(fields=fields, hasWindow=view.colouring.has_window, problem="", working=False)

    def _fail(self, cause: str) -> None:
        if self.state.view_state.around:
            self.state.notice = Notice("warning", cause)
            self.state.go(around="")
            return
        self._view = None
        self.publish(content=None, problem=cause, working=False)

    def _with_playback(self, view: DayView) -> DayView:
        """Return the day at the view state's moment and speed, and note that the page is being sent them."""
        view_state = self.state.view_state
        self._playback = _playback_of(view_state)
        try:
            return view.with_playback(view_state)
        except InputError:  # the moment belongs to another data set
            self.state.dispatch(lambda: self.state.go(at=""))
            return view.with_playback(replace(view_state, at=""))

    @message(about="content")
    def rest(self, time: float, speed: Seconds, selection: tuple[str, ...], names: bool) -> None:
        """Record where playback stopped, so that the address and bookmarks have it."""
        if not self._view:
            return
        is_usual = speed == self._view.day.log.usual_speed
        at = self._written(time)
        changes: dict[str, Any] = {
            "at": at,
            "speed": None if is_usual else speed,
            "selection": selection,
            "no_names": not names,
        }
        self._playback = _playback_of(replace(self.state.view_state, **changes))
        self.state.go(**changes)

    @message(about="content")
    def piece(self, index: PieceIndex, reply: Reply) -> None:
        """Send the meetings of one span of time."""
        if self._view:
            reply(self._view.day.piece(index))

    @message(about="content")
    def around(self, time: float) -> None:
        """Colour people by the communities of the time around this moment."""
        if self._view:
            self.state.go(group_by="community", around=self._written(time))

    @message(about="content")
    def explore(self) -> None:
        """Open Explore on the window of time whose communities colour the day."""
        state = self.state
        if not (self._view and state.analysis and state.view_state.around):
            return
        settings = settings_around(state.analysis, state.view_state.around, self._view.day.log.step)
        state.choose(start=settings.start, end=settings.end, component=settings.component, method=settings.method)
        state.go(view="explore", step=None, around="")
        state.slicing = True

    @message()
    def control(self, name: str, value: str) -> None:
        if name not in _CONTROLS:
            return
        try:
            self.state.go(**changes_for(name, value))
        except InputError as error:
            self.state.complain(str(error))

    def _written(self, time: float) -> str:
        """Write a time as the address has it, limited to the span of the log."""
        assert self._view
        day = self._view.day
        within = min(max(time, day.log.stretches[0, 0]), day.log.stretches[-1, 1])
        return day.clock.write(math.floor(within) if day.log.step >= 1 else within)


def _playback_of(view_state: ViewState) -> Hashable:
    return view_state.at, view_state.speed, view_state.selection, view_state.no_names
