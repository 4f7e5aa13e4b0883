"""Makes the report for a tab, and caches it for equal requests."""

from collections.abc import Callable, Hashable
from pkgutil import resolve_name

from hypermod import InputError
from hypermod_explorer.model.declaration import Affects
from hypermod_explorer.model.tabs import REPORTS
from hypermod_explorer.reports.report import Report, ReportRequest


def report_key(request: ReportRequest) -> Hashable:
    """Return a key that is equal for two requests only if they give the same report."""
    kind = REPORTS[request.view_state.tab]
    options = (getattr(request.view_state, name) for name in kind.options)
    dataset = request.analysis.dataset
    names = (*request.renames.of(dataset).items(), *request.renames.period_names(dataset).items())
    own_names = frozenset(names) if kind.named else None
    return request.analysis.settings.key(Affects.DATA | Affects.RESULTS), kind.name, own_names, *options


def make_report(request: ReportRequest) -> Report:
    """Make the tab's report. Its function sees only the options it declares, so the cache key cannot miss one."""
    kind = REPORTS[request.view_state.tab]
    if request.analysis.settings.quick and kind.view in ("compare", "chance") and not kind.simulated:
        raise InputError("This report needs the method's result, and so far only a first look is on show.")
    make: Callable[[ReportRequest], Report] = resolve_name(f"{__package__}.{kind.function}")
    return make(request.with_only(kind.options))


def report_of(request: ReportRequest) -> Report:
    """Return the cached report. If the data cannot answer the question, the report only says why."""
    try:
        return request.analysis.dataset.cache.get(report_key(request), lambda: make_report(request))
    except InputError as error:
        return Report(str(error))
