"""The path from the whole data set down to a community, as `Settings.inside` stores it.

Each entry is a community's letter, followed by the settings that found it. So "B k=3 method=search" still means the
same people after the settings have been changed inside B. A letter alone uses the current settings.

A stored letter goes by size within its own run (`final_letters`), so that it holds whatever the data set's reference
turns out to be. A typed letter is the one on the page if it is marked, as in "@B", or nested, or alone on a slice.
"""

import re
from dataclasses import replace
from typing import Any

from hypermod import InputError
from hypermod_explorer.model.declaration import Affects, defaults
from hypermod_explorer.model.letters import LETTER
from hypermod_explorer.model.settings import SETTINGS, Settings

DEEPEST = 20  # levels of communities within communities; it bounds the work that an address can ask for
AS_SHOWN = "@"
_LEVEL_DEFAULTS = defaults(Settings, Affects.RESULTS & ~Affects.SLICE | Affects.DRAWING)


def trail_into(outer: Settings, letter: str) -> tuple[str, ...]:
    """Return the value of `Settings.inside` that leads into a community found with these settings."""
    differing = [name for name, default in _LEVEL_DEFAULTS.items() if getattr(outer, name) != default]
    pairs = [f"{name}={SETTINGS[name].written(getattr(outer, name))}" for name in differing]
    return *outer.inside, " ".join([letter, *pairs])


def innermost_letter(settings: Settings) -> str:
    """Return the letter of the community that the settings are directly inside, without any mark before it."""
    text = settings.inside[-1].partition(" ")[0].removeprefix(AS_SHOWN).upper()
    letter = re.sub(r"(?<=\d)[A-Z]$", lambda suffix: suffix[0].lower(), text)
    if not LETTER.fullmatch(letter):
        raise InputError(f"A community to go inside is named by its letter, such as B, and not {letter[:40]!r}.")
    return letter


def is_letter_as_shown(settings: Settings, outer: Settings) -> bool:
    """Return whether the innermost letter is the one on the page, or else one that goes by size."""
    word, *pairs = settings.inside[-1].split()
    if word.startswith(AS_SHOWN) or not word.isalpha():
        return True
    is_sliced = outer.key(Affects.SLICE) != Settings(inside=outer.inside).key(Affects.SLICE)
    return is_sliced and not pairs


def outer_settings(settings: Settings) -> Settings:
    """Return the settings one level further out."""
    if len(settings.inside) > DEEPEST:
        raise InputError(f"The way inside can be {DEEPEST} communities deep, and this one is {len(settings.inside)}.")
    pairs = settings.inside[-1].split()[1:]
    outer = replace(settings, inside=settings.inside[:-1], component=1, scale=1, layout=0)
    if not pairs:
        return outer
    given = dict(map(_parsed_setting, pairs))
    return replace(outer, **(_LEVEL_DEFAULTS | given))


def _parsed_setting(pair: str) -> tuple[str, Any]:
    name, _, text = pair.partition("=")
    if name not in _LEVEL_DEFAULTS:
        raise InputError(f"After a community's letter come settings such as k=3, and not {pair[:40]!r}.")
    return name, SETTINGS[name].parsed(text)
