"""The line above the views. It shows the path into a community, and warns that a first look is not the result."""

from urllib.parse import parse_qs

from hypermod_explorer.scene.trail import breadcrumb_names, inside_sentence
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.state.trail import go_out, revisit, run_the_method
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import Index, message


class Breadcrumbs(ScriptView):
    script = "page/trail.js"
    style_names = ("trail",)

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width")
        self.follow(self._show_path, "analysis", "workspace")
        self.follow(self._show_first_look, "analysis", "work")

    def _show_path(self) -> None:
        analysis = self.state.analysis
        self.publish(
            levels=breadcrumb_names(analysis, self.state.workspace.renames) if analysis and analysis.outer else [],
            sentence=inside_sentence(analysis) if analysis else "",
        )

    def _show_first_look(self) -> None:
        """Show the progress of the method in this line, since the usual progress box would hide the first look."""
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
