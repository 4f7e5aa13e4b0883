"""A line above the views: the way into a community, and that a first look is not the method's answer."""

from urllib.parse import parse_qs

from hypermod_explorer.model.communities import FIRST_LOOK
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
        self.follow(self._show, "analysis", "workspace", "work")

    def _show(self) -> None:
        analysis = self.state.analysis
        is_first_look = bool(analysis and analysis.settings.quick)
        self.publish(
            levels=trail_names(analysis, self.state.workspace.renames) if analysis and analysis.outer else [],
            sentence=inside_sentence(analysis) if analysis else "",
            firstLook=FIRST_LOOK if is_first_look else "",
            running=self.state.work is not None,
        )

    @message()
    def go_out(self, depth: Index) -> None:
        go_out(self.state, depth)

    @message()
    def run_the_method(self) -> None:
        run_the_method(self.state)

    @message()
    def revisit(self, query: str) -> None:
        revisit(self.state, parse_qs(query))
