"""The way into a community. Each entry of `Settings.inside` is a letter and the settings that found that community.

So "B k=3 method=search" still means the same people after the settings have been changed inside. A letter alone
stands for the settings at hand.
"""

import re
from dataclasses import replace
from typing import Any

from hypermod import InputError
from hypermod_explorer.model.declaration import Affects, defaults
from hypermod_explorer.model.settings import SETTINGS, Settings

DEEPEST = 20  # levels
_LETTER = re.compile("[A-Z]{1,5}")
_OF_A_LEVEL = defaults(Settings, Affects.RESULTS & ~Affects.SLICE | Affects.DRAWING)


def trail_into(outer: Settings, letter: str) -> tuple[str, ...]:
    """The value of `inside` for a community that these settings find."""
    differing = [name for name, default in _OF_A_LEVEL.items() if getattr(outer, name) != default]
    pairs = [f"{name}={SETTINGS[name].written(getattr(outer, name))}" for name in differing]
    return *outer.inside, " ".join([letter, *pairs])


def innermost_letter(settings: Settings) -> str:
    letter = settings.inside[-1].partition(" ")[0].upper()
    if not _LETTER.fullmatch(letter):
        raise InputError(f"A community to go inside is named by its letter, such as B, and not {letter[:40]!r}.")
    return letter


def number_of(letter: str) -> int:
    """
    >>> number_of("A"), number_of("Z"), number_of("AA")
    (0, 25, 26)
    """
    return (number_of(letter[:-1]) + 1) * 26 + ord(letter[-1]) - ord("A") if letter else -1


def outer_settings(settings: Settings) -> Settings:
    """One level further out."""
    if len(settings.inside) > DEEPEST:
        raise InputError(f"The way inside can be {DEEPEST} communities deep, and this one is {len(settings.inside)}.")
    pairs = settings.inside[-1].split()[1:]
    outer = replace(settings, inside=settings.inside[:-1], component=1, scale=1, layout=0)
    return replace(outer, **_OF_A_LEVEL | dict(map(_setting_in, pairs))) if pairs else outer


def outermost_settings(settings: Settings) -> Settings:
    return outermost_settings(outer_settings(settings)) if settings.inside else settings


def _setting_in(pair: str) -> tuple[str, Any]:
    name, _, text = pair.partition("=")
    if name not in _OF_A_LEVEL:
        raise InputError(f"After a community's letter come settings such as k=3, and not {pair[:40]!r}.")
    return name, SETTINGS[name].parsed(text)
