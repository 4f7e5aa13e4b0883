"""The periods of a data set, in which its communities keep apart or mix.

They are always found in the whole log, so they stay the same whatever slice, size or method is on show.
"""

from collections.abc import Sequence

from hypermod import InputError
from hypermod.data.slicing import in_window
from hypermod.data.ticks import instants_of
from hypermod.data.timetable import Kind, Period, Timetable
from hypermod.support.progress import Progress, silent
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import Dataset

_TIMETABLE = "timetable"
_PINNED = "pinned periods"
_ORIGINAL = "periods of another data set"


def timetable_of(dataset: Dataset, progress: Progress = silent) -> Timetable:
    """Return the periods with their bins. The first call fits the communities, so keep it off the event loop."""
    if original := dataset.cache.find(_ORIGINAL):
        return timetable_of(original, progress)
    # Pinned, because slices and names refer to these periods, and they take little room.
    timetable: Timetable = dataset.cache.find(_TIMETABLE) or dataset.cache.pin(_TIMETABLE, _find(dataset, progress))
    return timetable._replace(periods=dataset.cache.find(_PINNED, timetable.periods))


def periods_of(dataset: Dataset, progress: Progress = silent) -> Sequence[Period]:
    """Return the periods in order. There are none if none stand out, or if the data has no times."""
    known = known_periods(dataset)
    return timetable_of(dataset, progress).periods if known is None else known


def known_periods(dataset: Dataset) -> Sequence[Period] | None:
    """Return the periods if they have been found already, and otherwise None."""
    if original := dataset.cache.find(_ORIGINAL):
        return known_periods(original)
    timetable = dataset.cache.find(_TIMETABLE)
    known: Sequence[Period] | None = dataset.cache.find(_PINNED, timetable.periods if timetable else None)
    return known


def pin_periods(dataset: Dataset, periods: Sequence[Period]) -> None:
    """Make a data set use these periods, such as those of a saved file, whatever this release would find."""
    dataset.cache.pin(_PINNED, periods)


def share_periods(original: Dataset, copy: Dataset) -> None:
    """Make a copy use the periods of its original. Under other ids, the fit could break its ties another way."""
    copy.cache.pin(_ORIGINAL, original)


def intervals_of(dataset: Dataset, kind: Kind, progress: Progress = silent) -> list[tuple[float, float]]:
    """Return the start and the end of each period of one kind, or raise InputError if there is no such period."""
    title = dataset.hypergraph.about.title
    if dataset.hypergraph.times is None:
        raise InputError(f"{title} has no times, so it has no periods.")
    intervals = [(one.start, one.end) for one in periods_of(dataset, progress) if one.kind == kind]
    if not intervals:
        raise InputError(f"No periods stand out in {title}, so there is no time of that kind to keep.")
    return intervals


def slice_to(dataset: Dataset, period: Period) -> dict[str, str]:
    """Return the changes to the settings that slice the data to one period."""
    write = dataset.hypergraph.about.clock.write
    return {"start": write(period.start), "end": write(period.end), "during": ""}


def sliced_period(dataset: Dataset, settings: Settings) -> Period | None:
    """Return the known period that the settings slice to exactly, if there is one."""
    times = dataset.hypergraph.times
    periods = known_periods(dataset)
    if times is None or not (periods and settings.start and settings.end):
        return None
    clock = dataset.hypergraph.about.clock
    first = float(times.min())
    bounds = clock.read(settings.start, first), clock.read(settings.end, first, is_end=True)
    return next((one for one in periods if bounds == ((one.start, False), (one.end, False))), None)


def periods_in_slice(dataset: Dataset, settings: Settings, periods: Sequence[Period]) -> list[Period]:
    """Return the periods that have a meeting within the settings' times, and are of the kind that they keep."""
    hypergraph = dataset.hypergraph
    assert hypergraph.times is not None
    instants = instants_of(hypergraph.times)
    kept = instants[in_window(instants, hypergraph.about.clock, settings.start or None, settings.end or None)]
    return [
        period
        for period in periods
        if settings.during in ("", period.kind) and kept.searchsorted(period.start) < kept.searchsorted(period.end)
    ]


def _find(dataset: Dataset, progress: Progress) -> Timetable:
    from hypermod.analysis.periods import find_timetable, fitted_communities  # it loads pandas, which is slow

    hypergraph = dataset.hypergraph
    if hypergraph.times is None:
        return Timetable([], None)
    return find_timetable(hypergraph, fitted_communities(hypergraph, progress=progress), progress)
