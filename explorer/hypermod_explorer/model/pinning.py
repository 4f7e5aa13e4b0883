"""The pinned result, which "Side by side" shows beside the result on show.

A pin is kept in the view state as entries such as "k=3" and "from=day 2", with the keys of the page's address. It
names a result of the same data set, so that it can be bookmarked and saved as any other choice is.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from hypermod import InputError
from hypermod.support.progress import Progress
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.declaration import Affects, defaults
from hypermod_explorer.model.settings import SETTINGS, WITH_A_FIT, Settings
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.model.workspace import Bookmark

Pin = tuple[str, ...]
_DEFAULTS = defaults(Settings, Affects.RESULTS & ~Affects.QUICK)
_BY_KEY = {SETTINGS[name].address_key: SETTINGS[name] for name in _DEFAULTS}


def pin_of(settings: Settings) -> Pin:
    """Return the pin of the result that these settings give.

    >>> pin_of(Settings(k=3, start="day 2"))
    ('k=3', 'component=1', 'from=day 2')
    """
    always = ("component", *(WITH_A_FIT if settings.is_fitted else ()))  # so that no pin is empty or implies more
    entries = []
    for key, declared in _BY_KEY.items():
        value = getattr(settings, declared.name)
        if value != declared.default or declared.name in always:
            entries += [f"{key}={declared.written(one)}" for one in (value if declared.is_repeated else [value])]
    return tuple(entries)


def with_pin(settings: Settings, pin: Sequence[str]) -> Settings:
    """Return the settings of a pinned result. Only the data and the way of drawing are taken from `settings`."""
    return replace(settings, **_DEFAULTS, quick=False).with_given(_values_in(pin))


def pin_differing(shown: Settings, differences: Sequence[str]) -> Pin:
    """Return the pin of a result that differs from the one on show only as these entries say, as `--pin` gives them."""
    given = _values_in(differences)
    implied: dict[str, Any] = {"start": "", "end": ""} if given.keys() & {"start", "end"} else {}
    if not (shown.is_fitted and "resolution" in given) and given.get("resolution") != "auto":
        implied["method"] = shown.method  # the page would go back to the paper's method
    return pin_of(shown.changed(**implied | given))


def pinned_analysis(dataset: Dataset, pin: Pin, progress: Progress) -> Analysis:
    return dataset.cache.get(("pinned result", pin), lambda: analyse(dataset, with_pin(Settings(), pin), progress))


def pinned_in(bookmark: Bookmark, progress: Progress) -> Analysis | None:
    """Return a bookmark's pinned result, or None if it has no pin or one that its data cannot answer."""
    with suppress(InputError):
        if bookmark.view_state.pin:
            return pinned_analysis(bookmark.analysis.dataset, bookmark.view_state.pin, progress)
    return None


def keep_pinned(dataset: Dataset, pin: Pin, analysis: Analysis) -> None:
    """Make this analysis the data set's answer to a pin, as an anonymous copy must."""
    dataset.cache.pin(("pinned result", pin), analysis)


def _values_in(entries: Sequence[str]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for entry in entries:
        key, equals, text = entry.partition("=")
        declared = _BY_KEY.get(key.strip())
        if not (declared and equals):
            keys = ", ".join(_BY_KEY)
            raise InputError(f"A pin is a setting such as k=2, and not {entry[:40]!r}. The settings are: {keys}.")
        if declared.is_repeated:
            values[declared.name] = (*values.get(declared.name, ()), *filter(None, [text]))
        else:
            values[declared.name] = declared.parsed(text, f"The pinned {key}")
    return values
