"""The line that says that work is kept on this machine, and offers to restore earlier work."""

from hypermod_explorer.state.history import History
from hypermod_explorer.state.restoring import forget, restore
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message


class HistoryLine(ScriptView):
    script = "page/history-line.js"
    style_names = ("history-line",)

    def __init__(self, state: TabState, history: History) -> None:
        super().__init__(state, sizing_mode="stretch_width")
        self._history = history
        self.follow(self._show, "workspace")
        history.listen(self)

    def history_changed(self) -> None:
        self.state.dispatch(self._show)

    @message(about="offer")
    def restore(self) -> None:
        work = self._history.offer_to(self.state.workspace)
        if work:
            restore(self.state, self._history, work)

    @message()
    def forget(self) -> None:
        forget(self.state, self._history)

    def _show(self) -> None:
        token = self.state.token.value
        work = self._history.offer_to(self.state.workspace)
        self.publish(
            offer={"summary": work.summary, "time": work.time} if work else None,
            isKept=token in self._history.kept,
            problem=self._history.problems.get(token, ""),
            folder=str(self._history.root),
        )
