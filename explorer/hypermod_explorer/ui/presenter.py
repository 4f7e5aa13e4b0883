"""The full-screen presentation. All slides are sent to the browser first, so that none waits for the server."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import panel as pn

from hypermod.support.progress import Progress
from hypermod_explorer.export.pages.talk import deck_of, slides_of
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import View
from hypermod_explorer.ui.bridge import ScriptView, plot_panes
from hypermod_explorer.ui.channel import Index, Reply, message
from hypermod_explorer.ui.day import PieceIndex


class Presentation(ScriptView):
    script = "page/presenter.js"
    style_names = ("theatre", "present", "overview", "day")
    slides: Sequence[Slide] = ()

    @message(about="deck")
    def piece(self, slide: Index, index: PieceIndex, reply: Reply) -> None:
        view = self.slides[slide].day if slide < len(self.slides) else None
        if view:
            reply(view.day.piece(index))


class Presenter(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self.layout = pn.Column(width=0, height=0, margin=0)
        self._presentation: Presentation | None = None
        self.follow(self._prepare, "presenting")

    def _prepare(self) -> None:
        state = self.state
        view = self.state.here()
        if state.presenting and view:
            marks = state.workspace.bookmarks if state.presenting == "bookmarks" else ()

            def prepare(progress: Progress) -> tuple[Sequence[Slide], dict[str, Any]]:
                slides = slides_of(ExportRequest(view, progress=progress), marks or [_whole_run(view, progress)])
                return slides, deck_of(slides, bool(marks), progress)

            state.tasks.start(prepare, lambda prepared: self._open(*prepared))
        if state.presenting:
            state.presenting = ""

    def _open(self, slides: Sequence[Slide], deck: dict[str, Any]) -> None:
        self._presentation = self._presentation or Presentation(
            self.state, plot_panes("left", "right") | plot_panes("day")
        )
        self._presentation.slides = slides
        self._presentation.resend(deck=deck)
        if not len(self.layout):
            self.layout.append(self._presentation)


def _whole_run(view: Bookmark, progress: Progress) -> Bookmark:
    """Turn a view of one step in Learn into the same run in Explore, so that the arrow keys can step through it."""
    if view.view_state.view != "learn":
        return view
    shown = learn_content(view.analysis, view.view_state, view.sandboxes, progress)
    if not (shown.stepper and shown.stop) or shown.stepper.result is not shown.analysis.spectral_results[0]:
        return view
    reached = shown.stepper.q_at(shown.stop._replace(move=0)) - 1e-12
    step = next((index for index, one in enumerate(scene_of(shown.analysis).frames) if (one.q or 0) >= reached), None)
    return Bookmark(shown.analysis, replace(view.view_state.in_explore(), step=step), renames=view.renames)
