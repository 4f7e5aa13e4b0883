"""What an export is asked for."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import cached_property

from hypermod import Hypergraph, Result
from hypermod.support.progress import Progress, silent
from hypermod_explorer.export.anonymising.results import Pseudonyms, anonymised
from hypermod_explorer.export.slides.slide import Slide, slide_of
from hypermod_explorer.model.settings import Drawing
from hypermod_explorer.model.tabs import DAY_TAB, REPORTS
from hypermod_explorer.model.workspace import Bookmark, Workspace
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import report_of

DRAWINGS: Mapping[str, Drawing] = {"communities": "people", "steps": "people", "overview": "overview"}  # by figure
_SHADING_TAB = "stability"


@dataclass
class ExportRequest:
    view: Bookmark
    workspace: Workspace = field(default_factory=Workspace)
    figure: str = "view"  # or "communities", "steps", "overview", "day", or the tab of a report
    anonymise: bool = False
    progress: Progress = silent
    executor: Executor | None = None
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def shown(self) -> Bookmark:
        """The view, with the ids that are to be written."""
        return anonymised(self.view) if self.anonymise else self.view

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
        if view.view_state.tab == _SHADING_TAB:
            shades = report_of(ReportRequest(view.analysis, view.view_state, self.progress, self.executor)).shades
        in_explore = replace(view, view_state=view.view_state.in_explore())
        return slide_of(in_explore, self.anonymise, self.progress, self.executor, shades)

    def slide(self, bookmark: Bookmark) -> Slide:
        return slide_of(bookmark, self.anonymise, self.progress, self.executor)


@dataclass(frozen=True)
class ResultSet:
    """All that the tables and HIF need. Unlike a request, it can hold every size, and needs no layout."""

    hypergraph: Hypergraph
    results: Sequence[Result]
    names: Sequence[Sequence[str]] = ()  # of each result's communities, if the user has named any

    def anonymised(self, whole: Hypergraph) -> "ResultSet":
        names = Pseudonyms(whole)
        hypergraph = names.hypergraph(self.hypergraph)
        return ResultSet(hypergraph, [names.result(result, hypergraph.labels)[0] for result in self.results])
