"""The report for a tab, worked out once for all who ask the same."""

from collections.abc import Callable, Hashable
from pkgutil import resolve_name

from hypermod import InputError
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.tabs import REPORTS
from hypermod_explorer.reports.report import Report, ReportRequest


def report_key(request: ReportRequest) -> Hashable:
    """Equal for two requests if they have the same report."""
    kind = REPORTS[request.view_state.tab]
    options = (getattr(request.view_state, name) for name in kind.options)
    own_names = frozenset(request.renames.of(request.analysis.dataset).items()) if kind.named else None
    return request.analysis.settings.key(Affects.DATA | Affects.RESULTS), kind.name, own_names, *options


def make_report(request: ReportRequest) -> Report:
    """The function sees only the options that it declares, so its key cannot leave one out."""
    kind = REPORTS[request.view_state.tab]
    if request.analysis.settings.quick and kind.view in ("compare", "chance") and not kind.simulated:
        raise InputError("This is about the method's result, and only a first look is on show.")
    make: Callable[[ReportRequest], Report] = resolve_name(f"{__package__}.{kind.function}")
    return make(request.with_only(kind.options))


def report_of(request: ReportRequest) -> Report:
    """Data that cannot answer the question gets a sentence in place of the charts."""
    try:
        return request.analysis.dataset.cache.get(report_key(request), lambda: make_report(request))
    except InputError as error:
        return Report(str(error))
