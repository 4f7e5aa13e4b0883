"""The report for a place."""

from collections.abc import Callable, Hashable

from hypermod import InputError
from hypermod_explorer.reports.across import by_resolution, by_size, by_time
from hypermod_explorer.reports.certainty import chance_report, stability_report
from hypermod_explorer.reports.labels import against_labels
from hypermod_explorer.reports.labs import at_random, with_planted_groups
from hypermod_explorer.reports.report import Report, ReportRequest

# By tab: its report, and the fields of a place on which that depends.
REPORTS: dict[str, tuple[Callable[[ReportRequest], Report], tuple[str, ...]]] = {
    "labels": (against_labels, ("label",)),
    "sizes": (by_size, ("selection",)),
    "time": (by_time, ("windows",)),
    "resolution": (by_resolution, ("label",)),
    "chance": (chance_report, ("samples",)),
    "stability": (stability_report, ("samples", "label")),
    "lab": (at_random, ()),
    "planted": (with_planted_groups, ("noise",)),
}


def question_of(request: ReportRequest) -> Hashable:
    """Equal for two briefs if they have the same report."""
    tab = request.view_state.tab
    return request.analysis.settings, tab, *(getattr(request.view_state, field) for field in REPORTS[tab][1])


def report_of(request: ReportRequest) -> Report:
    """Data that cannot answer the question gets a sentence in place of the charts."""
    try:
        return request.analysis.dataset.views.get(
            question_of(request), lambda: REPORTS[request.view_state.tab][0](request)
        )
    except InputError as error:
        return Report(str(error))
