"""A line above the views: the way into a community, and that a first look is not the method's answer."""

from urllib.parse import parse_qs

from hypermod_explorer.scene.trail import inside_sentence, trail_names
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.state.trail import go_out, revisit, run_the_method
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import Index, message


class Trail(ScriptView):
    script = "page/trail.js"
    style_names = ("trail",)

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width")
        self.follow(self._show_trail, "analysis", "workspace")
        self.follow(self._show_first_look, "analysis", "work")

    def _show_trail(self) -> None:
        analysis = self.state.analysis
        self.publish(
            levels=trail_names(analysis, self.state.workspace.renames) if analysis and analysis.outer else [],
            sentence=inside_sentence(analysis) if analysis else "",
        )

    def _show_first_look(self) -> None:
        """The progress of the work is told here, since its usual box would hide the picture."""
        is_first_look = bool(self.state.analysis and self.state.analysis.settings.quick)
        work = self.state.work if is_first_look else None
        self.publish(isFirstLook=is_first_look, work=work.task if work else "")

    @message()
    def go_out(self, depth: Index) -> None:
        go_out(self.state, depth)

    @message()
    def run_the_method(self) -> None:
        run_the_method(self.state)

    @message()
    def stop(self) -> None:
        self.state.cancel()

    @message()
    def revisit(self, query: str) -> None:
        revisit(self.state, parse_qs(query))
