"""The Export menu, and handing files to the browser."""

from typing import Any

from hypermod.formats.files import File
from hypermod.support.progress import Progress
from hypermod_explorer.export.anonymising.columns import review_lines
from hypermod_explorer.export.anonymising.data import reviews_of
from hypermod_explorer.export.formats import (
    DAY_FILM,
    DAY_PAGE,
    EVERY_FIGURE,
    EVERY_FORMAT,
    FIGURES,
    FILM,
    FORMATS,
    PAGE,
    ExportFormat,
    ExportKind,
)
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.writing import download_of
from hypermod_explorer.model.tabs import DAY_TAB, REPORTS
from hypermod_explorer.scene.scene import FIGURE_UP_TO, scene_of
from hypermod_explorer.state.tab import Notice, TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message


class ExportMenu(ScriptView):
    script = "page/export.js"

    def __init__(self, state: TabState) -> None:
        super().__init__(state, align="center")
        self._jobs = state.side_jobs()
        self.follow(self._show, "analysis", "view_state", "anonymise")
        self.follow(self._list_columns, "analysis", "anonymise")
        self.follow(self._hand_over, "download")

    def _show(self) -> None:
        analysis = self.state.analysis
        view_state = self.state.view_state
        names = {key: title for key, title in FIGURES.items() if key != "view" or view_state.view == "learn"}
        first = {view_state.tab: names[view_state.tab]} if view_state.tab in (*REPORTS, DAY_TAB) else {}
        named = bool(analysis and scene_of(analysis).setting["named"])
        if analysis and view_state.tab == DAY_TAB:
            named |= len(analysis.sliced.nodes) <= FIGURE_UP_TO[0]
        rows = _rows(named, self.state.anonymise, (FILM, PAGE) if view_state.tab == DAY_TAB else (DAY_FILM, DAY_PAGE))
        self.publish(figures=list((first | names).items()) if analysis else [], rows=rows)

    def _list_columns(self) -> None:
        """Show what anonymising will do with each label column, before anything is exported."""
        self._jobs.cancel()
        self.publish(columns=[])
        if self.state.analysis and self.state.anonymise:
            dataset = self.state.analysis.dataset
            self._jobs.start(
                lambda _: review_lines(reviews_of(dataset)),
                lambda lines: self.publish(columns=lines),
                self.state.complain,
            )

    def _hand_over(self) -> None:
        file = self.state.download
        if file:
            self.emit("file", {"name": file.name, "address": self.state.shared.downloads.address_for(file.data)})
            self.state.download = None

    @message()
    def lost(self, name: str) -> None:
        self.state.complain(f"{name} did not reach the browser. Export it again, or use the command hypermod export.")

    @message()
    def anonymise(self, on: bool) -> None:
        self.state.anonymise = on

    @message()
    def export(self, suffix: str, figure: str) -> None:
        state = self.state
        view = state.here()
        if not (view and suffix in FORMATS and figure in EVERY_FIGURE):
            return
        request = ExportRequest(view, state.workspace, figure, state.anonymise)

        def work(progress: Progress) -> File:
            with state.shared.executor(figure in REPORTS) as executor:
                request.progress = progress
                request.executor = executor
                return download_of(request, suffix)

        def done(file: File) -> None:
            state.download = file
            text = " ".join([*dict.fromkeys(request.warnings), *request.remarks])
            if text:
                state.notice = Notice("warning" if request.warnings else "info", text)

        state.tasks.start(work, done)


def _rows(named: bool, anonymise: bool, left_out: tuple[ExportKind, ...]) -> list[dict[str, Any]]:
    kinds: dict[ExportKind, list[ExportFormat]] = {}
    for one in EVERY_FORMAT:
        if one.name and one.kind not in left_out:
            kinds.setdefault(one.kind, []).append(one)
    return [
        {
            "title": kind.title,
            "description": kind.description,
            "formats": [[one.name, one.suffix, "view" if kind in (FILM, PAGE) else one.figure] for one in formats],
            **_ids_note(kind, named, anonymise),
        }
        for kind, formats in kinds.items()
    ]


def _ids_note(kind: ExportKind, named: bool, anonymise: bool) -> dict[str, Any]:
    """`named` is whether the drawing shows ids."""
    if kind.ids == "never" or (kind is DAY_FILM and not named):
        return {"ids": "No ids", "hasIds": False}
    if anonymise:
        return {"ids": "Ids replaced", "hasIds": False}
    return {"ids": "Has ids" if named or kind.ids == "always" else "Ids in step captions", "hasIds": True}
