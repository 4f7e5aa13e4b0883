"""The one step that anonymises an export. It runs before the writer, which is given only the anonymous copy."""

from collections.abc import Iterable
from dataclasses import replace

from hypermod_explorer.export.anonymising.columns import review_lines
from hypermod_explorer.export.anonymising.copies import AnonymousCopy
from hypermod_explorer.export.anonymising.data import Anonymiser, reviews_of
from hypermod_explorer.export.anonymising.views import anonymous_views
from hypermod_explorer.export.anonymising.workspace import anonymous_workspace, datasets_in
from hypermod_explorer.export.formats import EACH_SIZE, FIGURE, LESSON, SAVE, SLIDES, TALK, TEXT, ExportKind
from hypermod_explorer.export.request import DRAWINGS, SHADING_TAB, ExportRequest, ResultSet
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.tabs import DAY_TAB, PAIR_TAB
from hypermod_explorer.model.workspace import Bookmark, Workspace


def anonymous_request(request: ExportRequest, kind: ExportKind) -> ExportRequest:
    """Return a request that holds only what this kind of export needs, and all of that under pseudonyms."""
    if kind is LESSON:  # it has none of the user's data
        return request
    if kind is SAVE:
        whole = replace(request.workspace, opening=request.view)
        workspace = anonymous_workspace(whole, request.progress, request.warnings)
        assert workspace.opening
        view = workspace.opening
    elif kind is TEXT:  # the paragraph states the settings, so they must still leave people out
        analysis = request.view.analysis
        copy = AnonymousCopy(analysis.dataset, analysis.settings.without, request.progress, reopenable=True)
        view = Bookmark(copy.analysis(analysis))
        workspace = Workspace()
    else:
        shown = _views_shown(request, kind)
        if request.options.title:  # it is redacted as a bookmark's title is
            shown = (replace(shown[0], title=request.options.title), *shown[1:])
        views = anonymous_views(shown, request.progress, request.executor, request.warnings)
        view = views[0]
        if request.options.title:
            request = replace(request, options=replace(request.options, title=view.title))
        request = replace(request, size_views=tuple(views) if _shows_each_size(request, kind) else ())
        workspace = Workspace(tuple(views) if _shows_bookmarks(request, kind) else ())
    return replace(request, view=view, workspace=workspace, anonymise=False)


def anonymous_results(result_set: ResultSet, dataset: Dataset) -> ResultSet:
    """Return results on a slice of the data set under pseudonyms, without the user's names for communities."""
    anonymiser = Anonymiser(dataset)
    results = list(map(anonymiser.result, result_set.results))
    return ResultSet(anonymiser.hypergraph(result_set.hypergraph), results, letters=result_set.letters)


def datasets_exported(request: ExportRequest, kind: ExportKind) -> list[Dataset]:
    if kind is LESSON:
        return []
    if kind is SAVE:
        return list(datasets_in(request.workspace, (request.view, *request.workspace.bookmarks)).values())
    views = request.workspace.bookmarks if _shows_bookmarks(request, kind) else (request.view,)
    return list(dict.fromkeys(view.analysis.dataset for view in views))


def summary_lines(datasets: Iterable[Dataset]) -> list[str]:
    """Return what the user is told after an anonymised export: which label columns were kept, mapped and dropped."""
    lines = []
    for dataset in datasets:
        lines.append(f"Anonymised “{dataset.hypergraph.about.title}”.")
        lines += review_lines(reviews_of(dataset))
    return lines


def _shows_bookmarks(request: ExportRequest, kind: ExportKind) -> bool:
    return kind in (SLIDES, TALK) and bool(request.workspace.bookmarks)


def _shows_each_size(request: ExportRequest, kind: ExportKind) -> bool:
    return kind is FIGURE and request.figure == EACH_SIZE


def _views_shown(request: ExportRequest, kind: ExportKind) -> tuple[Bookmark, ...]:
    """Return the views that the writer will draw, so that no report is worked out or checked in vain."""
    if _shows_bookmarks(request, kind):
        return request.workspace.bookmarks
    if _shows_each_size(request, kind):
        return request.views_by_size()
    view = request.view
    if kind in (SLIDES, TALK):
        return (view,)
    is_of_a_tab = (kind is FIGURE and request.figure not in DRAWINGS) or request.figure in (DAY_TAB, PAIR_TAB)
    if is_of_a_tab:
        return (request.exported_view,)
    if view.view_state.tab == SHADING_TAB:
        return (view,)
    return (replace(view, view_state=view.view_state.in_explore()),)
