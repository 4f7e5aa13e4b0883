"""The server's side of Explore's drawings and player."""

from dataclasses import replace
from typing import Any

import numpy as np
from msgspec import Raw

from hypermod import Phase, Result
from hypermod.support.progress import Progress
from hypermod_explorer.model.alternatives import FittedAnswer, differing_fit, quick_search
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.methods import SEARCH, SPECTRAL
from hypermod_explorer.model.settings import Drawing, Settings
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.drawing.density import Viewport, density_pictures
from hypermod_explorer.scene.drawing.marks import marks_of
from hypermod_explorer.scene.scene import run_of, scene_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.state.trail import choose_drawing, go_inside
from hypermod_explorer.state.warm_up import start_warm_up
from hypermod_explorer.ui.bridge import ScriptView, plot_panes
from hypermod_explorer.ui.channel import Index, Reply, message

_MOST_PIXELS = 2_500  # along a side of a density picture
_MERGE_EXAMPLE = "merge-example"


class DrawingsView(ScriptView):
    """Sends a scene and where to open it as `staged`, and a later change of step or selection as `wanted`."""

    script = "page/stage.js"
    style_names = ("theatre", "overview")

    def __init__(self, state: TabState) -> None:
        super().__init__(state, plot_panes("left", "right"), sizing_mode="stretch_both")
        self._pictures = state.side_jobs()
        self._alternatives = state.side_jobs()
        self._fitted: FittedAnswer | None = None
        self._analysis: Analysis | None = None
        self._script_is_moving = False
        state.param.watch(self._show, ["analysis", "view_state", "shades", "workspace"], onlychanged=False)
        self._show()
        self.follow(self._show_work, "work", "analysis")

    def _show_work(self) -> None:
        """Mark the drawings as busy during work, unless they show a first look, which stays usable meanwhile."""
        analysis = self.state.analysis
        self.publish(busy=self.state.work is not None and not (analysis and analysis.settings.quick))

    def _show(self, *changes: Any) -> None:
        analysis = self.state.analysis
        view_state = self.state.view_state
        self.publish(compact=view_state.view != "explore")
        if not analysis:
            return
        scene = scene_of(analysis)
        spot = _spot_of(view_state)
        moved = any(change.name == "view_state" and _spot_of(change.old) != spot for change in changes)
        parts = [result.component for result in analysis.results]
        own_names = self.state.workspace.renames.of(analysis.dataset)
        marks = marks_of(scene, parts, view_state.selection, own_names, self.state.shades)
        if analysis is not self._analysis:
            self._pictures.cancel()
            self._alternatives.cancel()
            self.publish(alternatives=None)
            staged = {"scene": Raw(scene.json), "spot": spot, "fitted": not analysis.spectral_results}
            self.resend(staged=staged, wanted=None, marks=marks)
        elif moved and not self._script_is_moving:
            self.resend(wanted=spot)
        self.publish(marks=marks)
        self._analysis = analysis

    @message(about="staged")
    def search(self) -> None:
        self.state.choose(method=SEARCH)

    @message(about="staged")
    def drawn(self) -> None:
        """Work out the search's Q and the fitted answer, now that the picture is on the screen."""
        analysis = self._analysis
        assert analysis
        if analysis.settings.quick:
            return

        def find(progress: Progress) -> tuple[Result | None, FittedAnswer | None]:
            return quick_search(analysis, progress), differing_fit(analysis, progress)

        self._alternatives.start(find, lambda found: self._offer(*found), self.state.complain)

    def _offer(self, searched: Result | None, fitted: FittedAnswer | None) -> None:
        self._fitted = fitted
        self.publish(alternatives={"search": searched and searched.q, "fit": fitted.sentence if fitted else ""})
        start_warm_up()

    @message(about="staged")
    def enter(self, letter: str, end: Index) -> None:
        """Go inside a community. `end` is 0 if it belongs to the run's first result, and 1 for the search's."""
        assert self._analysis
        self._alternatives.cancel()  # on large data, they would hold it up
        settings = self._analysis.settings
        go_inside(
            self.state,
            replace(settings, method=SPECTRAL) if settings.refines_paper_result and not end else settings,
            letter,
        )

    @message(about="staged")
    def visit_neighbour(self, letter: str) -> None:
        if self._analysis and self._analysis.outer:
            go_inside(self.state, self._analysis.outer.settings, letter)

    @message(about="staged")
    def draw(self, drawing: Drawing) -> None:
        choose_drawing(self.state, drawing)

    @message(about="staged")
    def lay_out(self, fresh: bool) -> None:
        self.state.choose(layout=int(fresh))

    @message(about="staged")
    def show_merge(self) -> None:
        """Open the example whose run keeps a merge, at that step."""
        settings = Settings(_MERGE_EXAMPLE)

        def find_merge(progress: Progress) -> int:
            dataset = self.state.shared.datasets.open(settings.data, progress)
            frames = run_of(analyse(dataset, settings, progress)).frames
            return [frame.phase == Phase.MERGE and not frame.rejected for frame in frames].index(True)

        def open_at(step: int) -> None:
            self.state.go(step=step)
            self.state.visit(settings, keep_step=True)

        self._alternatives.start(find_merge, open_at, self.state.complain)

    @message(about="staged")
    def show_fit(self) -> None:
        if self._fitted:
            self.state.choose(**vars(self._fitted.settings))

    @message(about="staged")
    def rest(self, step: Index | None, label: str, selection: tuple[str, ...], names: bool = True) -> None:
        if self.state.view_state.view != "explore":
            step = self.state.view_state.step
        self._script_is_moving = True  # an echo would pull a player that has moved on back
        try:
            self.state.go(step=step, label=label, selection=selection, no_names=not names)
        finally:
            self._script_is_moving = False

    @message(about="staged")
    def density(
        self, frame: Index, bounds: tuple[float, float, float, float], pixels: tuple[int, int], reply: Reply
    ) -> None:
        if not self._analysis:
            return
        scene = scene_of(self._analysis)
        width, height = np.clip(pixels, 2, _MOST_PIXELS).tolist()
        view = Viewport(*bounds, width, height)
        self._pictures.start(
            lambda progress: density_pictures(scene, frame, view, progress), reply, self.state.complain
        )


def _spot_of(view_state: ViewState) -> dict[str, Any]:
    step = view_state.in_explore().step
    return {
        "step": step,
        "label": view_state.label,
        "inFileOrder": view_state.view == "contacts",  # its tables need no result, so they cannot take the best match
        "selection": view_state.selection,
        "names": not view_state.no_names,
    }
