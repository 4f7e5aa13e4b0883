"""What an export is asked for."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace

from hypermod import Hypergraph, Result
from hypermod.support.progress import Progress, silent
from hypermod_explorer.export.slides.slide import Slide, slide_of
from hypermod_explorer.model.settings import Drawing
from hypermod_explorer.model.tabs import DAY_TAB, REPORTS
from hypermod_explorer.model.workspace import Bookmark, Workspace
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import report_of

DRAWINGS: Mapping[str, Drawing] = {"communities": "people", "steps": "people", "overview": "overview"}  # by figure
SHADING_TAB = "stability"  # the report that shades the people in the drawings


@dataclass
class ExportRequest:
    view: Bookmark
    workspace: Workspace = field(default_factory=Workspace)
    figure: str = "view"  # or "communities", "steps", "overview", "day", or the tab of a report
    anonymise: bool = False  # acted on by `writing.write`, so writers can ignore it
    progress: Progress = silent
    executor: Executor | None = None
    warnings: list[str] = field(default_factory=list)  # filled in while the export is written
    remarks: list[str] = field(default_factory=list)  # likewise: the columns that anonymising kept and dropped

    @property
    def exported_view(self) -> Bookmark:
        """The view, turned to the figure that is asked for."""
        view_state = self.view.view_state
        if self.figure in DRAWINGS:
            view_state = view_state.in_explore()
        elif self.figure == DAY_TAB:
            view_state = replace(view_state, view="contacts", tab=DAY_TAB)
        elif self.figure in REPORTS:
            view_state = replace(view_state, view=REPORTS[self.figure].view, tab=self.figure)
        return replace(self.view, view_state=view_state)

    def drawings(self) -> Slide:
        """The view's people, as Explore has them. From a report that shades them, they keep their shading."""
        view = self.view
        if self.figure in DRAWINGS:
            view = replace(view, analysis=view.analysis.drawn_as(DRAWINGS[self.figure]))
        shades = None
        if view.view_state.tab == SHADING_TAB:
            shades = report_of(ReportRequest(view.analysis, view.view_state, self.progress, self.executor)).shades
        in_explore = replace(view, view_state=view.view_state.in_explore())
        return slide_of(in_explore, self.progress, self.executor, shades)

    def slide(self, bookmark: Bookmark) -> Slide:
        return slide_of(bookmark, self.progress, self.executor)


@dataclass(frozen=True)
class ResultSet:
    """All that the tables and HIF need. Unlike a request, it can hold every size, and needs no layout."""

    hypergraph: Hypergraph
    results: Sequence[Result]
    names: Sequence[Sequence[str]] = ()  # of each result's communities, if the user has named any
    letters: Sequence[Sequence[str]] = ()  # of each result's communities, as the page shows them
