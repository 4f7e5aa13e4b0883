"""The Export menu, and handing files to the browser."""

import base64
from typing import Annotated, Any

from msgspec import Meta, Struct

from hypermod.formats.files import File
from hypermod.support.progress import Progress
from hypermod_explorer.export.anonymising.columns import review_lines
from hypermod_explorer.export.anonymising.data import reviews_of
from hypermod_explorer.export.formats import (
    DAY_FILM,
    DAY_PAGE,
    EVERY_FIGURE,
    EVERY_FORMAT,
    FIGURE,
    FIGURES,
    FILM,
    FORMATS,
    PAGE,
    PAIR_PAGE,
    SLIDES,
    ExportFormat,
    ExportKind,
    format_for,
)
from hypermod_explorer.export.options import FigureOptions, Links, Panels, width_in_mm
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.writing import download_of, preview_of
from hypermod_explorer.model.tabs import DAY_TAB, PAIR_TAB, REPORTS
from hypermod_explorer.scene.names import class_columns
from hypermod_explorer.scene.scene import FIGURE_UP_TO, scene_of
from hypermod_explorer.state.tab import Notice, TabState
from hypermod_explorer.ui.bridge import ScriptView
from hypermod_explorer.ui.channel import message

_FILMS_AND_PAGES = {DAY_TAB: (DAY_FILM, DAY_PAGE), PAIR_TAB: (PAIR_PAGE,)}  # of the tabs that have their own


class Look(Struct, frozen=True):
    """The choices in assets/page/figure-form.js."""

    title: Annotated[str, Meta(max_length=300)] | None = None
    panels: Panels = "both"
    links: Links | None = None
    width: str = "two-columns"

    def options_for(self, kind: ExportKind) -> FigureOptions:
        if kind is FIGURE:
            return FigureOptions(self.title, self.panels, self.links, width_in_mm(self.width))
        return FigureOptions(panels=self.panels, links=self.links) if kind is SLIDES else FigureOptions()


_USUAL_LOOK = Look()


class ExportMenu(ScriptView):
    script = "page/export.js"
    style_names = ("page", "export")

    def __init__(self, state: TabState) -> None:
        super().__init__(state, align="center")
        self._jobs = state.side_jobs()
        self._previews = state.side_jobs()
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
        left_out = {FILM, PAGE, DAY_FILM, DAY_PAGE, PAIR_PAGE} - set(_FILMS_AND_PAGES.get(view_state.tab, (FILM, PAGE)))
        rows = _rows(named, self.state.anonymise, left_out)
        self.publish(hasLabels=bool(analysis and class_columns(analysis.dataset.hypergraph)))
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
    def preview(self, figure: str, look: Look) -> None:
        state = self.state
        view = state.here()
        if not (view and figure in FIGURES):
            return
        request = ExportRequest(view, state.workspace, figure, state.anonymise)

        def work(progress: Progress) -> dict[str, str]:
            request.options = look.options_for(FIGURE)
            with state.shared.executor(figure in REPORTS) as executor:
                request.progress = progress
                request.executor = executor
                preview = preview_of(request)
            size = f"{request.options.width:,.0f} × {preview.height:,.0f} mm, with type of at least 7 pt."
            return {
                "picture": "data:image/png;base64," + base64.b64encode(preview.picture).decode(),
                "title": preview.usual_title,
                "words": " ".join([size, *dict.fromkeys(request.warnings)]),
            }

        self._previews.start(
            work, lambda shown: self.emit("preview", shown), lambda words: self.emit("preview", {"words": words})
        )

    @message()
    def close(self) -> None:
        self._previews.cancel()

    @message()
    def export(self, suffix: str, figure: str, look: Look = _USUAL_LOOK) -> None:
        state = self.state
        view = state.here()
        if not (view and suffix in FORMATS and figure in EVERY_FIGURE):
            return
        request = ExportRequest(view, state.workspace, figure, state.anonymise)

        def work(progress: Progress) -> File:
            request.options = look.options_for(format_for(suffix, figure).kind)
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


def _rows(named: bool, anonymise: bool, left_out: set[ExportKind]) -> list[dict[str, Any]]:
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
    """Say whether a kind of export holds ids. `named` is whether the drawing shows them."""
    if kind.ids == "never" or (kind is DAY_FILM and not named):
        return {"ids": "No ids", "hasIds": False}
    if anonymise:
        return {"ids": "Ids replaced", "hasIds": False}
    return {"ids": "Has ids" if named or kind.ids == "always" else "Ids in step captions", "hasIds": True}
