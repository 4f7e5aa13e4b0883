"""Views under pseudonyms, for exports that show them: figures, films, web pages, slides and reports' tables."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import cache
from typing import Any

from hypermod import InputError
from hypermod.support.progress import Progress
from hypermod.support.text import natural_key
from hypermod_explorer.export.anonymising.copies import AnonymousCopy, with_results_of
from hypermod_explorer.export.anonymising.data import reviews_of
from hypermod_explorer.export.anonymising.workspace import redactor_for, warn_of_redaction
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.pinning import keep_pinned, pinned_in
from hypermod_explorer.model.reference import borrow_reference
from hypermod_explorer.model.sandbox import Sandbox, Sandboxes
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.tabs import DAY_TAB, PAIR_TAB, REPORTS
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.model.workspace import Bookmark
from hypermod_explorer.reports.report import ReportRequest
from hypermod_explorer.reports.report_cache import report_key, report_of
from hypermod_explorer.scene.contacts import column_of
from hypermod_explorer.scene.names import chosen_column, column_on_show

_TABS_ABOUT_A_LABEL = ("labels", "mixing", "alike", DAY_TAB)


def check_label(dataset: Dataset, view_state: ViewState) -> None:
    """Refuse a view that is about a dropped column, since another column in its place would be another finding."""
    if view_state.tab not in _TABS_ABOUT_A_LABEL:
        return
    if view_state.view == "contacts":
        column = column_of(dataset, view_state)
    else:
        column = chosen_column(dataset.hypergraph, view_state.label)
    if any(review.name == column and review.action == "dropped" for review in reviews_of(dataset)):
        raise InputError(f"The label {column!r} would tell who is who. Pick another, or keep the ids.")


def anonymous_views(
    views: Sequence[Bookmark], progress: Progress, executor: Executor | None, warnings: list[str]
) -> list[Bookmark]:
    """Return copies of the views. The user's names for communities are dropped, as they may tell who is in them."""

    @cache
    def copy_of(dataset: Dataset, without: tuple[str, ...]) -> AnonymousCopy:
        copy = AnonymousCopy(dataset, without, progress)
        copy.keep_default_positions()
        borrow_reference(copy.dataset, dataset, copy.pseudonyms.__getitem__)
        return copy

    @cache  # bookmarks of one analysis then share one scene, as they do on the screen
    def analysis_of(old: Analysis) -> Analysis:
        return copy_of(old.dataset, old.settings.without).analysis(old)

    for view in views:
        column = view.view_state.label
        if view.view_state.view != "contacts":
            column = column_on_show(view.analysis, column) or ""
        check_label(view.analysis.dataset, replace(view.view_state, label=column))
    copies = [copy_of(view.analysis.dataset, view.analysis.settings.without) for view in views]
    redactor = redactor_for(dict.fromkeys(copies))
    anonymous: list[Bookmark] = []
    for old, copy in zip(views, copies, strict=True):
        analysis = analysis_of(old.analysis)
        new = Bookmark(
            analysis=analysis,
            view_state=copy.view_state(old.view_state),
            sandboxes=_sandboxes(old, analysis, copy),
            title=redactor.redacted(old.title),
            note=redactor.redacted(old.note),
        )
        if old.view_state.tab == PAIR_TAB and (pinned := pinned_in(old, progress)):
            new = _with_pinned(new, analysis_of(pinned), place=len(anonymous))
        _pin_sampled_report(old.analysis, ReportRequest(analysis, new.view_state, progress, executor), copy)
        anonymous.append(new)
    warn_of_redaction(redactor, warnings)
    return anonymous


def _with_pinned(view: Bookmark, pinned: Analysis, place: int) -> Bookmark:
    """Return the view with this result pinned. It may be of another copy, so no settings could lead to it."""
    pin = (f"the result beside view {place}",)
    keep_pinned(view.analysis.dataset, pin, pinned)
    return replace(view, view_state=replace(view.view_state, pin=pin))


def _sandboxes(old: Bookmark, new: Analysis, copy: AnonymousCopy) -> Sandboxes:
    """Return the sandboxes that a view can show. The lesson's are made from its own examples, not the user's data."""
    if old.view_state.shows_lesson_data:
        return old.sandboxes
    sandbox = old.sandboxes.get(old.analysis.settings.sandbox_key)
    return {new.settings.sandbox_key: Sandbox((copy.draft(sandbox.draft),))} if sandbox else {}


def _pin_sampled_report(old: Analysis, request: ReportRequest, copy: AnonymousCopy) -> None:
    """Work out a report that draws random samples in the people's old order, so that it has the screen's numbers."""
    kind = REPORTS.get(request.view_state.tab)
    if not kind or not kind.ensemble or kind.simulated:
        return
    key = report_key(request)
    if copy.dataset.cache.find(key):
        return
    analysis = with_results_of(old, request.analysis, copy.anonymiser.result_in_old_order)
    scratch = replace(copy.dataset)  # it has a cache of its own, so nothing in the old order stays in the copy's
    borrow_reference(scratch, old.dataset, copy.pseudonyms.__getitem__)
    report = report_of(replace(request, analysis=replace(analysis, dataset=scratch)))
    tables = {name: _sorted_by_pseudonym(table) for name, table in report.tables.items()}
    copy.dataset.cache.pin(key, replace(report, tables=tables, listings=[]))


def _sorted_by_pseudonym(table: Any) -> Any:
    if "node" not in table:
        return table
    keys = list(map(natural_key, table["node"]))
    return table.iloc[sorted(range(len(keys)), key=keys.__getitem__)]
