"""The status bar: progress with a Cancel button, warnings and errors."""

from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import without_flags
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message


class StatusBar(ScriptView):
    script = "page/status.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, sizing_mode="stretch_width")
        self.follow(self._show, "work", "task", "notice", "refused", "analysis")

    @message()
    def cancel(self) -> None:
        self.state.cancel()

    @message()
    def dismiss(self) -> None:
        self.state.param.update(notice=None, refused=None)

    @message()
    def preview(self) -> None:
        self.state.param.update(previewing=True, previewing_shown=False)

    def _show(self) -> None:
        notice = []
        if self.state.notice:
            kind, text = self.state.notice
            page_text = without_flags(text)
            offers_preview = text != page_text or (", line " in text and bool(self.state.refused))
            notice = [kind, page_text, offers_preview]
        is_first_look = self.state.analysis and self.state.analysis.settings.quick  # the breadcrumbs show its progress
        work = None if is_first_look else self.state.work
        self.publish(work=work or self.state.task or [], notice=notice)
