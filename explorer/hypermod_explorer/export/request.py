"""What an export is asked for."""

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace

from hypermod import Hypergraph, Result
from hypermod.support.progress import Progress, silent
from hypermod_explorer.export.formats import EACH_SIZE
from hypermod_explorer.export.options import FigureOptions
from hypermod_explorer.export.slides.slide import Slide, slide_of
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.settings import ALL, Drawing
from hypermod_explorer.model.tabs import DAY_TAB, REPORTS
from hypermod_explorer.model.workspace import Bookmark, Workspace
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import report_of
from hypermod_explorer.scene.names import column_on_show

# The figures of the result, each with the way in which it draws the communities.
DRAWINGS: Mapping[str, Drawing] = {
    "communities": "people",
    "steps": "people",
    EACH_SIZE: "people",
    "overview": "overview",
}
_MOST_SIZES = 8  # panels; with one for the labels, they fill a page
SHADING_TAB = "stability"  # the report that shades the people in the drawings


@dataclass
class ExportRequest:
    view: Bookmark
    workspace: Workspace = field(default_factory=Workspace)
    figure: str = "view"  # a key of `formats.FIGURES`
    anonymise: bool = False  # acted on by `writing.write`, so writers can ignore it
    progress: Progress = silent
    executor: Executor | None = None
    warnings: list[str] = field(default_factory=list)  # filled in while the export is written
    remarks: list[str] = field(default_factory=list)  # likewise: the columns that anonymising kept and dropped
    options: FigureOptions = field(default_factory=FigureOptions)
    size_views: tuple[Bookmark, ...] = ()  # what `views_by_size` returns, once anonymising has replaced it

    @property
    def exported_view(self) -> Bookmark:
        """Return the view, on the tab that shows the figure which is asked for."""
        view_state = self.view.view_state
        if self.figure in DRAWINGS:
            view_state = view_state.in_explore()
        elif self.figure == DAY_TAB:
            view_state = replace(view_state, view="contacts", tab=DAY_TAB)
        elif self.figure in REPORTS:
            view_state = replace(view_state, view=REPORTS[self.figure].view, tab=self.figure)
        return replace(self.view, view_state=view_state)

    def drawings(self) -> Slide:
        """Return the slide of the people as Explore has them. From a report that shades them, the shading stays."""
        view = self.view
        if self.figure in DRAWINGS:
            view = replace(view, analysis=view.analysis.drawn_as(DRAWINGS[self.figure]))
        shades = None
        if view.view_state.tab == SHADING_TAB:
            shades = report_of(ReportRequest(view.analysis, view.view_state, self.progress, self.executor)).shades
        return self.slide(replace(view, view_state=view.view_state.in_explore()), shades)

    def slide(self, bookmark: Bookmark, shades: Mapping[str, float] | None = None) -> Slide:
        analysis = bookmark.analysis
        links = self.options.links
        if links in ("lines", "density") and links != analysis.settings.links:
            bookmark = replace(bookmark, analysis=replace(analysis, settings=replace(analysis.settings, links=links)))
        return replace(slide_of(bookmark, self.progress, self.executor, shades), options=self.options)

    def views_by_size(self) -> tuple[Bookmark, ...]:
        """Return the view of the result at each group size, for the smallest few sizes."""
        if self.size_views:
            return self.size_views
        label = column_on_show(self.view.analysis, self.view.view_state.label) or ""  # the same in every panel
        view_state = replace(self.view.view_state.in_explore(), step=None, label=label)
        sizes = list(self.view.analysis.sliced.edge_counts)[:_MOST_SIZES]
        return tuple(replace(self.view, analysis=self._at_size(k), view_state=view_state) for k in sizes)

    def _at_size(self, k: int) -> Analysis:
        """Analyse the largest component, or all of them where the largest has no more than half of the people."""
        analysis = self.view.analysis
        groups = analysis.sliced.uniform(k)
        is_fragmented = 2 * len(groups.components()[0].nodes) <= len(groups.nodes)
        settings = replace(analysis.settings, k=k, component=ALL if is_fragmented else 1, quick=False, drawing="people")
        return analyse(analysis.dataset, settings, self.progress)


@dataclass(frozen=True)
class ResultSet:
    """The input of the table and HIF writers. Unlike a request, it can hold every size, and needs no layout."""

    hypergraph: Hypergraph
    results: Sequence[Result]
    names: Sequence[Sequence[str]] = ()  # of each result's communities, if the user has named any
    letters: Sequence[Sequence[str]] = ()  # of each result's communities, as the page shows them
