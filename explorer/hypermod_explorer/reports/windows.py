"""The windows of time that "Across time" compares: days, equal windows, or the periods."""

from typing import NamedTuple

import numpy as np

from hypermod import Hypergraph, InputError
from hypermod.analysis.across import Spans, time_windows
from hypermod.data.clock import DAY
from hypermod.support.text import listed
from hypermod_explorer.model.periods import periods_of, slice_to
from hypermod_explorer.reports.pair_choices import slice_to_day
from hypermod_explorer.reports.report import ReportRequest

_MOST_PERIODS = 14  # with more columns, the ARIs between them no longer fit a laptop's screen


class Windows(NamedTuple):
    spans: Spans
    captions: dict[str, str]  # by heading: the words under a column, where they say more than the heading
    slices: dict[str, dict[str, str]]  # by heading: the changes to the settings that show just this window, if any do
    note: str


def windows_of(request: ReportRequest) -> Windows:
    wanted = request.view_state.windows
    sliced = request.analysis.sliced
    if wanted == "periods":
        return _periods(request)
    spans = time_windows(sliced, wanted)
    clock = sliced.about.clock
    settings = request.analysis.settings
    captions = {}
    slices = {}
    overnight = []
    for heading, span in spans.items():
        first, last = _meeting_range(sliced, span)
        nights = int(np.ptp(clock.local(np.array([first, last])) // DAY))
        if nights:
            captions[heading] = f"{heading}\n+ {'a night' if nights == 1 else f'{nights:,} nights'}"
            overnight.append((heading, nights, clock.describe(first, last)))
        if heading == clock.day(first) and not (settings.start or settings.end):
            slices[heading] = slice_to_day(clock, first)
        elif not (nights and (settings.start or settings.end)):  # the same hours of two days are not one range
            slices[heading] = {"start": clock.write(first), "end": clock.write(min(span[1], last + 1))}
    return Windows(spans, captions, {} if settings.inside else slices, _overnight_note(overnight))


def _meeting_range(hypergraph: Hypergraph, span: tuple[float, float]) -> tuple[float, float]:
    """Return the times of the first and the last meeting in a span that has any."""
    assert hypergraph.times is not None
    times = hypergraph.times[(span[0] <= hypergraph.times) & (hypergraph.times < span[1])]
    return float(times.min()), float(times.max())


def _overnight_note(overnight: list[tuple[str, int, str]]) -> str:
    if not overnight:
        return ""
    if len(overnight) > 1:
        return f"The windows from {listed([heading for heading, _, _ in overnight], 4)} each span a night or more."
    _, nights, when = overnight[0]
    return f"One window spans {'a night' if nights == 1 else f'{nights:,} nights'}: {when}."


def _periods(request: ReportRequest) -> Windows:
    """Return the first periods that have a meeting in the slice."""
    dataset = request.analysis.dataset
    title = dataset.hypergraph.about.title
    times = request.analysis.sliced.times
    if times is None:
        raise InputError(f"{title} has no times, so there is nothing to follow over time.")
    periods = periods_of(dataset, request.progress)
    if not periods:
        raise InputError(f"No periods stand out in {title}. Compare days or equal windows instead.")
    periods = [period for period in periods if ((period.start <= times) & (times < period.end)).any()]
    if not periods:
        raise InputError("No period has a meeting in this slice.")
    clock = dataset.hypergraph.about.clock
    own_names = request.renames.period_names(dataset)
    spans = {}
    captions = {}
    slices = {}
    for period in periods[:_MOST_PERIODS]:
        start = f"{clock.day(period.start)} {clock.hour(period.start)}"
        name = own_names.get((period.start, period.end), period.kind)
        heading = f"{start} ({name})"
        spans[heading] = (period.start, period.end)
        captions[heading] = f"{start}\n{name}"
        slices[heading] = slice_to(dataset, period)
    note = "Periods go beyond the paper."
    if len(periods) > _MOST_PERIODS:
        note += f" These are the first {_MOST_PERIODS} of {len(periods):,}; slice the time to see later ones."
    settings = request.analysis.settings
    return Windows(spans, captions, {} if settings.inside or settings.start or settings.end else slices, note)
