"""What to call each of two results. A title names only what sets its result apart from the other."""

from collections.abc import Callable, Hashable
from functools import partial

from hypermod import InputError
from hypermod.component import ALL as ALL_SIZES
from hypermod.support.text import counted, listed
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.methods import SPECTRAL
from hypermod_explorer.model.periods import sliced_period
from hypermod_explorer.model.pinning import Pin, with_pin
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.selection import components_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.steps.captions import groups_of

_DURING = {"apart": "the time apart", "mixing": "the mixing time"}
_WEIGHTS = {"once": "each group once", "meetings": "weights by meetings", "log": "log weights"}


def titles_of(pinned: Analysis, shown: Analysis, renames: Renames) -> tuple[str, str]:
    """Return the titles of the pinned result and of the one on show, such as "day 1" and "day 2"."""
    differing = [words for key, words in _ASPECTS if key(pinned) != key(shown)]
    if _time(pinned.settings) != _time(shown.settings):
        differing.insert(0, partial(_named_time, renames=renames))
    if pinned.settings.is_fitted == shown.settings.is_fitted and pinned.settings.weights != shown.settings.weights:
        differing.append(lambda analysis: _WEIGHTS[analysis.settings.weights])
    first, second = (_joined([words(analysis) for words in differing]) for analysis in (pinned, shown))
    return (first, second) if first != second else ("the pinned result", "the result on show")


def times_compared(shown: Settings, pin: Pin) -> str:
    """Return words such as "day 1 beside day 2", or "" if no result of another time is pinned."""
    try:
        first, second = _time(with_pin(shown, pin)), _time(shown)
    except InputError:  # the report itself says what is wrong with the pin
        return ""
    return f"{first} beside {second}" if pin and first != second else ""


def subtitle_of(analysis: Analysis) -> str:
    """Return a result's number of communities, its group size and its method."""
    count = sum(len(result.communities) for result in analysis.results)
    method = "fitted" if analysis.settings.is_fitted else _unfitted_method(analysis.settings)
    return f"{counted(count, 'community')}, {groups_of(analysis.settings.k)}, {method}"


def _joined(phrases: list[str]) -> str:
    """Put all but the first phrase in brackets, so that the whole can be the subject of a sentence."""
    return f"{phrases[0]} ({', '.join(phrases[1:])})" if len(phrases) > 1 else "".join(phrases)


def _named_time(analysis: Analysis, renames: Renames) -> str:
    """Return the slice of time in words, with the user's name for it if it is a named period."""
    period = sliced_period(analysis.dataset, analysis.settings)
    name = period and renames.period_names(analysis.dataset).get((period.start, period.end))
    if period and name:
        return f"{name} on {analysis.sliced.about.clock.day(period.start)}"
    return _time(analysis.settings)


def _time(settings: Settings) -> str:
    start, end = settings.start, settings.end
    if start and end:
        day, _, hour = start.rpartition(" ")
        until = end.removeprefix(f"{day} ") if ":" in hour else end  # "day 1 12:00 to 13:00"
        span = start if start == end else f"{start} to {until}"
    else:
        span = f"the time from {start}" if start else f"the time up to {end}" if end else ""
    if settings.during:
        return _DURING[settings.during] + (f" of {span}" if span else "")
    return span or "the whole log"


def _method(analysis: Analysis) -> str:
    if analysis.settings.is_fitted:
        return f"the fitted level of {len(analysis.results[0].communities):,}"
    return _unfitted_method(analysis.settings)


def _unfitted_method(settings: Settings) -> str:
    method = "the paper's method" if settings.method == SPECTRAL else "the search"
    return method if settings.resolution == 1 else f"{method} at γ = {settings.resolution:g}"


def _component(analysis: Analysis) -> str:
    is_whole = len(analysis.results) == len(components_of(analysis.sliced, analysis.settings))
    return "all components" if is_whole else f"component {analysis.results[0].component.number}"


def _people(analysis: Analysis) -> str:
    without = analysis.settings.without
    return f"everyone but {listed(without, 3)}" if without else "everyone"


def _inside(analysis: Analysis) -> str:
    return analysis.sliced.about.title if analysis.settings.inside else "all communities"


def _size(analysis: Analysis) -> str:
    return "k = All" if analysis.settings.k == ALL_SIZES else f"k = {analysis.settings.k}"


def _least_meetings(analysis: Analysis) -> str:
    return f"groups with at least {counted(analysis.settings.min_meetings, 'meeting')}"


def _sampling(analysis: Analysis) -> str:
    return f"seed {analysis.settings.seed} at effort {analysis.settings.effort:g}"


def _method_key(analysis: Analysis) -> Hashable:
    return analysis.settings.resolution, analysis.settings.method, analysis.settings.scale


# Each other way in which two results can differ: what tells that they do, and the words for one of them.
_ASPECTS: list[tuple[Callable[[Analysis], Hashable], Callable[[Analysis], str]]] = [
    *((words, words) for words in (_people, _inside, _least_meetings, _size)),
    (_method_key, _method),
    *((words, words) for words in (_sampling, _component)),
]
