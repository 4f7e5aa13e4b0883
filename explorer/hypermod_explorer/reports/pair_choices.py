"""The pairs of results that one click puts side by side."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from hypermod import InputError
from hypermod.data.clock import DAY, Clock
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.methods import SEARCH, SPECTRAL
from hypermod_explorer.model.periods import known_periods
from hypermod_explorer.model.pinning import Pin, pin_of, with_pin
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.reports.chart import ShowPair


def pair_choices(analysis: Analysis, pin: Pin) -> dict[str, ShowPair]:
    """Return the choices that this data offers, by the words on their buttons."""
    shown = analysis.settings
    choices = {"Pin this result": ShowPair(shown, shown)}
    whole = analysis.dataset.hypergraph
    if whole.times is not None:
        periods = known_periods(analysis.dataset)
        if periods is None or periods:
            apart, mixing = ({"start": "", "end": "", "during": kind} for kind in ("apart", "mixing"))
            choices["Apart beside mixing"] = pair_with(replace(shown, inside=()), apart, mixing)
        clock = whole.about.clock
        days = clock.local(whole.times) // DAY
        later = whole.times[days > days.min()]
        if len(later):
            first, second = (slice_to_day(clock, float(times.min())) | {"during": ""} for times in (whole.times, later))
            choices["Day beside day"] = pair_with(replace(shown, inside=()), first, second)
    if shown.starts_with_paper:
        choices["Paper beside search"] = ShowPair(replace(shown, method=SPECTRAL), replace(shown, method=SEARCH))
    if pin and pin != pin_of(shown):
        with suppress(InputError):  # a pin that cannot be read can still be replaced
            choices["Swap"] = ShowPair(shown, with_pin(shown, pin))
    return choices


def pair_with(settings: Settings, pinned: dict[str, Any], shown: dict[str, Any]) -> ShowPair:
    """Return two variations of the settings. Both show every component, since a slice can fall apart anywhere."""
    whole = replace(settings, component=ALL, scale=1)
    return ShowPair(replace(whole, **pinned), replace(whole, **shown))


def slice_to_day(clock: Clock, time: float) -> dict[str, str]:
    """Return the changes to the settings that slice the data to the day of this time."""
    local = float(clock.local(np.array(time))) // DAY * DAY
    start, end = (clock.write(clock.time_at(midnight)) for midnight in (local, local + DAY))
    day = start.removesuffix(" 00:00")
    return {"start": day, "end": day if day != start else end}
