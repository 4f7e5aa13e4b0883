"""Where the data comes from and how it was read, with a preview in which to correct that."""

from dataclasses import replace
from typing import Any

import param
from panel.custom import JSComponent

from hypermod import InputError
from hypermod.formats.options import FORMATS, ROLES, ReadOptions
from hypermod.formats.preview import preview_of
from hypermod_explorer.assets import script
from hypermod_explorer.model.store import Source
from hypermod_explorer.scene.summary import reading_sentences
from hypermod_explorer.state.opening import open_source
from hypermod_explorer.state.tab import TabState
from hypermod_explorer.ui.base import STYLE, View, without_flags


class ReadingComponent(JSComponent):
    content = param.Dict({})

    _esm = script("page/reading.js")
    _stylesheets = STYLE


class ReadingDialog(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self.layout = self._dialog = ReadingComponent(margin=0, height=0)
        self._previews = state.side_jobs()
        self._dialog.on_msg(self._act)
        self.follow(self._show, "previewing", "analysis", "refused")

    def _source(self) -> Source | None:
        return self.state.refused or (self.state.analysis.dataset.source if self.state.analysis else None)

    def _act(self, event: Any) -> None:
        source = self._source()
        if event.data == "close" or not source:
            self.state.previewing = False
            return
        try:
            open_source(self.state, replace(source, options=ReadOptions(**event.data)))
        except InputError as error:
            self._dialog.content = self._dialog.content | {"problem": str(error)}

    def _show(self) -> None:
        self._previews.cancel()
        state, source = self.state, self._source()
        if not state.previewing or not (state.refused or state.analysis):
            self._dialog.content = {}
            return
        if state.refused:
            problem = without_flags(state.notice.text) if state.notice else ""
            content: dict[str, Any] = {"title": state.refused.files[0].name, "sentences": [], "problem": problem}
        elif state.analysis:
            data = state.analysis.dataset.hypergraph
            sentences = [data.about.description, data.about.credit, *reading_sentences(data), *data.about.warnings]
            content = {"title": data.about.title, "sentences": [without_flags(text) for text in sentences if text]}
        if not source:
            self._dialog.content = content
            return
        content |= {"options": vars(source.options), "formats": FORMATS, "roles": list(ROLES)}
        self._previews.start(
            lambda progress: preview_of(source.files, source.options, progress),
            lambda preview: setattr(self._dialog, "content", content | {"preview": preview and vars(preview)}),
            lambda message: setattr(self._dialog, "content", content | {"problem": message}),
        )
