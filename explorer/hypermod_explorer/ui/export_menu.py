"""The Export menu, and handing files to the browser."""

import base64
from typing import Any

import param
from panel.custom import JSComponent

from hypermod._internal.progress import Progress
from hypermod.analysis.ensemble import cluster
from hypermod.formats.files import File
from hypermod_explorer.assets import script
from hypermod_explorer.export.formats import FIGURES, FORMATS
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.writing import download_of
from hypermod_explorer.model.tabs import REPORTS
from hypermod_explorer.scene.scene import scene_of
from hypermod_explorer.state.tab import Notice, TabState
from hypermod_explorer.ui.base import STYLE, View


class ExportComponent(JSComponent):
    figures = param.List([], doc="Pairs of a figure's key and its name")
    named = param.Boolean(False, doc="Whether the drawing shows ids")
    file = param.List([], doc="A serial number, a name and the bytes in base 64")

    _esm = script("page/export.js")
    _stylesheets = STYLE


class ExportMenu(View):
    def __init__(self, state: TabState) -> None:
        super().__init__(state)
        self.layout = self._menu = ExportComponent(margin=0, align="center")
        self._menu.on_msg(lambda event: self._answer(event.data))
        self._serial = 0
        self.follow(self._show, "analysis", "view_state")
        self.follow(self._hand_over, "download")

    def _show(self) -> None:
        analysis, view_state = self.state.analysis, self.state.view_state
        names = {key: title for key, title in FIGURES.items() if key != "view" or view_state.view == "learn"}
        first = [(view_state.tab, names[view_state.tab])] if view_state.tab in REPORTS else []
        figures = list((dict(first) | names).items()) if analysis else []
        self._menu.param.update(figures=figures, named=bool(analysis and scene_of(analysis).setting["named"]))

    def _hand_over(self) -> None:
        if file := self.state.download:
            self._serial += 1
            self._menu.file = [self._serial, file.name, base64.b64encode(file.data).decode()]
            self.state.download = None

    def _answer(self, asked: dict[str, Any]) -> None:
        state, view = self.state, self.state.here()
        if "saved" in asked:
            self._menu.file = []
        elif "anonymise" in asked:
            state.anonymise = bool(asked["anonymise"])
        elif view and asked["suffix"] in FORMATS and asked["figure"] in FIGURES:
            request = ExportRequest(
                view, state.workspace, asked["figure"], state.anonymise and FORMATS[asked["suffix"]].can_anonymise
            )

            def work(progress: Progress) -> File:
                with cluster(state.shared.scheduler if request.figure in REPORTS else None) as executor:
                    request.progress, request.executor = progress, executor
                    return download_of(request, asked["suffix"])

            def done(file: File) -> None:
                state.download = file
                if request.warnings:
                    state.notice = Notice("warning", " ".join(dict.fromkeys(request.warnings)))

            state.tasks.start(work, done)
